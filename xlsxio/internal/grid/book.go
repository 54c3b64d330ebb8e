// Package grid reads workbooks and files of separated values into tables of text.
// It tells formats apart by their content, and works in memory only.
package grid

import (
	"context"
	"errors"
)

// A Format is a kind of file.
type Format string

// The formats that can be read.
const (
	XLSX Format = "xlsx" // also with macros, and Strict
	ODS  Format = "ods"
	CSV  Format = "csv" // with any usual separator
)

// MaxFileSize is the size in bytes beyond which a file is refused, packed or unpacked.
const MaxFileSize = 2 << 30

// A Book is an opened file. Its methods may be called from several goroutines.
type Book struct {
	Format    Format
	Encrypted bool
	Sheets    []string          // the names of those that hold cells, in order; one empty name for CSV
	Names     map[string]string // a workbook's defined names, with what they refer to
}

// Options are what Open needs besides the file.
type Options struct {
	Password string
	Label    string // the file's name in notices; empty for the main file
}

// Open reads a file's list of sheets. Its errors are the context's or a *notice.Failure,
// among them "password-needed" and "password-wrong".
func Open(ctx context.Context, data []byte, options Options) (*Book, error) {
	return nil, errors.ErrUnsupported
}

// Table returns one of the Sheets, which is parsed when it is first asked for.
// Its errors are the context's or a *notice.Failure.
func (b *Book) Table(ctx context.Context, sheet string) (*Table, error) {
	return nil, errors.ErrUnsupported
}
