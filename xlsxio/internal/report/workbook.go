// Package report turns display content into sheets, adds them to a workbook held in memory,
// and reads back what it stored there. It touches no file: package safefile does that.
// Its errors are *notice.Failure, or the context's.
package report

import (
	"context"
	"errors"

	"seminarmatch/assets"
	"seminarmatch/xlsxio/internal/notice"
)

// A Workbook is a file's content, seen as a place for our sheets. Nothing changes it.
type Workbook struct{}

// Open looks at a file's content, of whatever format. It never fails: for what is not
// a workbook that can take our sheets, Locked says why, and nothing is found in it.
func Open(data []byte) *Workbook { return &Workbook{} }

// Locked returns nil if the workbook can take our sheets. Otherwise it returns a notice which says
// why not (CSV, ODS, encrypted, Strict, signed, protected, shared) and that the results go
// into a separate workbook, of that file name.
func (w *Workbook) Locked(separate string) *notice.Notice { return nil }

// Extension is the one that a copy of the workbook must have: ".xlsx" or ".xlsm", ".xltx" or ".xltm".
func (w *Workbook) Extension() string { return ".xlsx" }

// NotInput names the sheets that are ours, those kept after a hand edit, and the template's help.
func (w *Workbook) NotInput() []string { return nil }

// Settings returns the stored rows, or nil if there are none.
func (w *Workbook) Settings() ([][]string, error) { return nil, nil }

// An Assignment is our Assignment sheet as it stands.
type Assignment struct {
	Sheet  string
	Edited bool // its content is no longer what we wrote
	Rows   []AssignmentRow
}

// An AssignmentRow has a student, a seminar or both, as the cells have them.
type AssignmentRow struct {
	Student, Seminar         string
	StudentCell, SeminarCell string // as in "C7"
}

// Assignment reads our Assignment sheet, or returns nil if there is none.
func (w *Workbook) Assignment() (*Assignment, error) { return nil, nil }

// Output is a finished and checked workbook.
type Output struct {
	Data    []byte
	Sheets  []string        // the names of the visible sheets that were written
	Notices []notice.Notice // about sheets that were kept because they had been edited
}

// Add returns the workbook with the content's sheets added or replaced.
func (w *Workbook) Add(ctx context.Context, content Content) (*Output, error) {
	return nil, errors.ErrUnsupported
}

// New returns a workbook that holds the input in the plain layout, with headers in the language.
// To put results into it too, Open it and Add them.
func New(ctx context.Context, input *Input, lang assets.Language) ([]byte, error) {
	return nil, errors.ErrUnsupported
}

// Template returns an empty workbook in the plain layout, with drop-down lists and a help sheet.
func Template(lang assets.Language) ([]byte, error) { return nil, errors.ErrUnsupported }
