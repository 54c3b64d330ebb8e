// Package layout finds out how a file's tables are laid out, and reads the class from them.
package layout

import (
	"context"
	"errors"

	"seminarmatch/assets"
	"seminarmatch/xlsxio/internal/grid"
	"seminarmatch/xlsxio/internal/notice"
	"seminarmatch/xlsxio/internal/roster"
)

// Options are what the user has said about a file.
type Options struct {
	Reading     Reading      // stored, corrected in part, or zero
	SeminarFile *grid.Book   // a second file that lists the seminars, or nil
	Skip        []string     // sheets of the main file that are no input; they are not even parsed
	Capacity    *int         // for seminars that state none
	Spellings   []notice.Fix // those that the user has accepted
	SharedID    SharedID
}

// SharedID is the answer to finding different students under one ID.
type SharedID string

// The answers. With none, the notice "shared-id" is an error and all are kept.
const (
	KeepAll    SharedID = "separate" // they are different people
	KeepLatest SharedID = "latest"   // they are one person, whose later answer counts
)

// A Result is the best reading of a file. It is complete also if some Notices are errors.
type Result struct {
	Roster  *roster.Roster // never nil
	Reading Reading

	// Notices are those about the reading. Roster.Check has the others.
	Notices []notice.Notice

	// Questions are the points on which other readings are as plausible as this one.
	Questions []Question
}

// A Question belongs to the error notice with the same code.
type Question struct {
	Code    string   // "ambiguous-sheet", "ambiguous-seminars", "ambiguous-ranking" or "ambiguous-scale"
	Answers []Answer // the first is the one in Result.Reading
}

// An Answer settles a Question when its Reading is passed in the Options.
type Answer struct {
	Label   assets.Message
	Reading Reading
}

// Read detects what the options leave open and reads the class. Its errors are the context's, or a
// *notice.Failure for a damaged sheet or a file beyond the limits; all else is told by notices.
func Read(ctx context.Context, book *grid.Book, options Options) (*Result, error) {
	return nil, errors.ErrUnsupported
}
