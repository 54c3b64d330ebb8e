// Package guitest holds what the window's tests share: small classes as files, and a dispatcher.
package guitest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// A Class is the two sheets of the plain layout, as comma-separated lines.
type Class struct{ Students, Seminars string }

const (
	studentHeader = "Student ID,Name,Choice 1,Choice 2,Choice 3\n"
	students      = studentHeader + `001,Ada Abel,Logic,Graphs,Ethics
002,Ben Bode,Logic,Ethics,Graphs
003,Cem Celik,Graphs,Logic,Ethics
004,Dana Dorn,Graphs,Logic,Ethics`
)

var (
	// Good has one best result: all four placed with rank sum 5, and Ben Bode in Ethics, his second choice.
	Good = Class{students, "Seminar,Capacity\nLogic,1\nGraphs,2\nEthics,2"}
	// Mistyped is Good with "Grahps" as the first choice of Dana Dorn.
	Mistyped = Class{strings.Replace(students, "Dorn,Graphs", "Dorn,Grahps", 1), Good.Seminars}
	// Points has numbers that could be ranks or scores.
	Points = Class{`Name,Logic,Graphs,Ethics,Optics,Poetry
Ada Abel,30,60,100,0,0
Ben Bode,100,0,60,30,0
Cem Celik,60,100,0,0,30
Dana Dorn,100,30,60,0,0
Eva Ernst,0,0,30,100,60
Finn Falk,100,60,0,30,0
Gül Graf,0,100,0,60,30
Hao Hahn,60,0,30,0,100`, Good.Seminars}
	// Unpopular has no popular matching.
	Unpopular = Class{
		studentHeader + "001,Ada Abel,Logic,Graphs,Ethics\n002,Ben Bode,Logic,Graphs,Ethics\n003,Cem Celik,Logic,Graphs,Ethics",
		"Seminar,Capacity\nLogic,1\nGraphs,1\nEthics,1",
	}
)

// Workbook writes the class into a new folder and returns the file's path.
func (c Class) Workbook(t *testing.T, options ...excelize.Options) string {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	Must(t, book.SetSheetName("Sheet1", "Students"))
	_, err := book.NewSheet("Seminars")
	Must(t, err)
	for sheet, lines := range map[string]string{"Students": c.Students, "Seminars": c.Seminars} {
		for i, line := range strings.Split(lines, "\n") {
			cell, err := excelize.CoordinatesToCellName(1, i+1)
			Must(t, err)
			Must(t, book.SetSheetRow(sheet, cell, new(strings.Split(line, ","))))
		}
	}
	path := filepath.Join(t.TempDir(), "class.xlsx")
	Must(t, book.SaveAs(path, options...))
	return path
}

// Survey writes the students alone and the seminars alone, as two CSV files in a new folder.
func (c Class) Survey(t *testing.T) (students, seminars string) {
	t.Helper()
	folder := t.TempDir()
	students, seminars = filepath.Join(folder, "survey.csv"), filepath.Join(folder, "seminars.csv")
	Must(t, os.WriteFile(students, []byte(c.Students), 0o600))
	Must(t, os.WriteFile(seminars, []byte(c.Seminars), 0o600))
	return students, seminars
}

// Lock marks a workbook as open in Excel, and returns what closes it there.
func Lock(t *testing.T, path string) (unlock func()) {
	t.Helper()
	owner := filepath.Join(filepath.Dir(path), "~$"+filepath.Base(path))
	Must(t, os.WriteFile(owner, []byte("\x06Office"), 0o600))
	return func() { Must(t, os.Remove(owner)) }
}

// Replace changes a workbook as another program would: in the row of a sheet that starts with key, old becomes text.
func Replace(t *testing.T, path, sheet, key, old, text string) {
	t.Helper()
	book, err := excelize.OpenFile(path)
	Must(t, err)
	defer book.Close()
	rows, err := book.GetRows(sheet)
	Must(t, err)
	for y, row := range rows {
		for x, value := range row {
			if row[0] == key && value == old {
				cell, err := excelize.CoordinatesToCellName(x+1, y+1)
				Must(t, err)
				Must(t, book.SetCellStr(sheet, cell, text))
				Must(t, book.Save())
				return
			}
		}
	}
	t.Fatalf("no %q for %q in %q", old, key, rows)
}

// SavedSeats reads a workbook's Assignment sheet without the program's help: each student's seminar by their ID.
func SavedSeats(t *testing.T, path string) map[string]string {
	t.Helper()
	book, err := excelize.OpenFile(path)
	Must(t, err)
	defer book.Close()
	rows, err := book.GetRows("Assignment")
	Must(t, err)
	seats := map[string]string{}
	for x, title := range rows[0] {
		for _, row := range rows[1:] {
			if title == "Seminar" && x < len(row) {
				seats[row[0]] = row[x]
			}
		}
	}
	return seats
}

// GoodSeats is the best result for Good, in the form of SavedSeats.
var GoodSeats = map[string]string{"001": "Logic", "002": "Ethics", "003": "Graphs", "004": "Graphs"}

// Must ends the test at an error.
func Must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A Loop stands for the interface's goroutine, since Fyne's test driver runs what it is handed on the spot.
type Loop chan func()

// NewLoop makes a loop.
func NewLoop() Loop { return make(Loop, 1024) }

// Dispatch queues a function.
func (l Loop) Dispatch(do func()) { l <- do }

// RunUntil runs what is dispatched until a condition holds.
func (l Loop) RunUntil(t *testing.T, done func() bool) {
	t.Helper()
	patience := time.After(2 * time.Minute)
	for !done() {
		select {
		case do := <-l:
			do()
		case <-patience:
			t.Fatal("waited in vain")
		}
	}
}
