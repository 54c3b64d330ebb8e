// Package layout finds out how a file's tables are laid out, and reads the class from them.
package layout

import (
	"context"
	"slices"
	"strconv"
	"strings"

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
	class := &roster.Roster{}
	result := &Result{Roster: class, Reading: Reading{Shape: ColumnPerRank}}
	for _, source := range []*grid.Book{book, options.SeminarFile} {
		if source == nil {
			continue
		}
		for _, sheet := range source.Sheets {
			if source == book && slices.Contains(options.Skip, sheet) {
				continue
			}
			table, err := source.Table(ctx, sheet)
			if err != nil {
				return nil, err
			}
			readPlain(table, source != book, result)
		}
	}
	directory := roster.NewDirectory(class.Seminars)
	for _, student := range class.Students {
		for i, wish := range student.Wishes {
			if seminar, found := directory.Find(wish.Seminar); found {
				student.Wishes[i].Seminar = class.Seminars[seminar].ID
			}
		}
	}
	return result, nil
}

func readPlain(table *grid.Table, second bool, result *Result) {
	class, headers := result.Roster, table.Row(0)
	class.Sheets = append(class.Sheets, notice.Place{File: table.File, Sheet: table.Sheet})
	at := func(row, column int) roster.Cell {
		return roster.Cell{Row: int32(row + 1), Column: uint16(column + 1), Sheet: uint16(len(class.Sheets) - 1)}
	}
	found := Table{Sheet: table.Sheet, SecondFile: second, Orientation: Upright, HeaderRow: 1}
	if capacity := slices.Index(headers, "Capacity"); capacity > 0 && headers[0] == "Seminar" {
		result.Reading.Seminars = found
		for row := 1; row < table.Rows(); row++ {
			seats, _ := strconv.Atoi(table.Text(row, capacity))
			class.Seminars = append(class.Seminars, roster.Seminar{ID: table.Text(row, 0), Capacity: seats, At: at(row, 0), CapacityAt: at(row, capacity)})
		}
	}
	if first := slices.Index(headers, "Choice 1"); first > 0 {
		result.Reading.Wishes = found
		for row := 1; row < table.Rows(); row++ {
			student := roster.Student{ID: table.Text(row, 0), Name: table.Text(row, slices.Index(headers, "Name")), At: at(row, 0)}
			for column := first; column < len(headers) && strings.HasPrefix(headers[column], "Choice"); column++ {
				for name := range strings.SplitSeq(table.Text(row, column), " = ") {
					if name != "" {
						student.Wishes = append(student.Wishes, roster.Wish{Seminar: name, Rank: int32(column - first + 1), At: at(row, column)})
					}
				}
			}
			class.Students = append(class.Students, student)
		}
	}
}
