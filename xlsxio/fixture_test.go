package xlsxio

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"seminarmatch/assets"
)

const english = assets.English

// The small class has one best result: Ada in Logic, Bea in Graphs, Cem and Dov in Robots.
const (
	smallStudents = `Student ID,Name,Choice 1,Choice 2
		1,Ada,Logic
		2,Bea,Logic,Graphs
		3,Cem,Robots,Graphs
		4,Dov,Robots,Logic`
	smallSeminars = `Seminar,Capacity
		Logic,1
		Graphs,2
		Robots,2`
)

var smallSeats = map[string]string{"1": "Logic", "2": "Graphs", "3": "Robots", "4": "Robots"}

// must ends a test at an error, in the words that a user would get.
func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(fmt.Sprintf("%v: %s", err, NoticesOf(err)[0].Text(english)))
	}
	return value
}

func ok(err error) { must(0, err) }

func want[Value any](t *testing.T, what string, got, wanted Value) {
	t.Helper()
	if diff := cmp.Diff(wanted, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func wantFailure(t *testing.T, err error, code string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want %s", code)
	}
	wantNotice(t, NoticesOf(err), code)
}

func wantNotice(t *testing.T, notices []Notice, code string) Notice {
	t.Helper()
	i := slices.IndexFunc(notices, func(n Notice) bool { return n.Code == code })
	if i < 0 {
		t.Fatalf("no notice %s among %v", code, codes(notices))
	}
	NoticeText(english, notices[i]) // the catalogue panics for a text or an argument that it lacks
	NoticeText(assets.German, notices[i])
	return notices[i]
}

func codes(notices []Notice) []string {
	var all []string
	for _, n := range notices {
		all = append(all, n.Code)
	}
	return all
}

// workbook writes sheets that are given by their names and their comma-separated rows, in turn.
func workbook(t *testing.T, sheets ...string) string {
	t.Helper()
	book := excelize.NewFile()
	ok(book.SetSheetName("Sheet1", sheets[0]))
	for sheet := range slices.Chunk(sheets, 2) {
		must(book.NewSheet(sheet[0]))
		for row, line := range strings.Split(sheet[1], "\n") {
			ok(book.SetSheetRow(sheet[0], fmt.Sprint("A", row+1), new(strings.Split(strings.TrimSpace(line), ","))))
		}
	}
	path := filepath.Join(t.TempDir(), "class.xlsx")
	ok(book.SaveAs(path))
	return path
}

func smallWorkbook(t *testing.T) string {
	t.Helper()
	return workbook(t, "Students", smallStudents, "Seminars", smallSeminars)
}

func textFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	ok(os.WriteFile(path, []byte(strings.ReplaceAll(content, "\t", "")+"\n"), 0o600))
	return path
}

// inExcel changes a workbook as another program would.
func inExcel(path string, change func(*excelize.File)) {
	book := must(excelize.OpenFile(path))
	change(book)
	ok(book.Save())
	ok(book.Close())
}

func setCell(path, sheet, cell, value string) {
	inExcel(path, func(book *excelize.File) { ok(book.SetCellStr(sheet, cell, value)) })
}

// setSeat edits the Assignment sheet by hand, and returns the cell.
func setSeat(path, student, seminar string) string {
	rows := rowsOf(path, "Assignment")
	row := slices.IndexFunc(rows, func(cells []string) bool { return cells[0] == student })
	cell := must(excelize.CoordinatesToCellName(slices.Index(rows[0], "Seminar")+1, row+1))
	setCell(path, "Assignment", cell, seminar)
	return cell
}

func rowsOf(path, sheet string) [][]string {
	book := must(excelize.OpenFile(path))
	defer book.Close()
	return must(book.GetRows(sheet))
}

func sheetsOf(path string) []string {
	book := must(excelize.OpenFile(path))
	defer book.Close()
	return book.GetSheetList()
}

func open(t *testing.T, path string) *Document {
	t.Helper()
	return must(Open(t.Context(), path, OpenOptions{}))
}

func with(t *testing.T, d *Document, change func(*Settings)) *Document {
	t.Helper()
	settings := d.Settings()
	change(&settings)
	return must(d.WithSettings(t.Context(), settings))
}

func edited(t *testing.T, d *Document, edits ...Edit) *Document {
	t.Helper()
	return must(d.Edit(t.Context(), edits...))
}

func run(t *testing.T, d *Document) *Result {
	t.Helper()
	return must(d.Run(t.Context(), RunOptions{}))
}

func save(t *testing.T, result *Result) Saved {
	t.Helper()
	return must(result.Document().Save(t.Context(), SaveOptions{Result: result}))
}

// solve assigns the class in a file and saves the result.
func solve(t *testing.T, path string) *Result {
	t.Helper()
	result := run(t, open(t, path))
	save(t, result)
	return result
}

// seats maps the IDs of the students who have seats to those of their seminars.
func seats(result *Result) map[string]string {
	byStudent := map[string]string{}
	for _, seat := range result.Seats {
		id, _ := result.Document().StudentName(int(seat.Student))
		byStudent[id] = strings.TrimSpace(byStudent[id] + " " + result.Document().Seminar(int(seat.Seminar)).ID)
	}
	return byStudent
}

func exampleWorkbook(t *testing.T) string {
	t.Helper()
	return must(must(Example(t.Context(), english)).Save(t.Context(), SaveOptions{Path: filepath.Join(t.TempDir(), "example.xlsx")})).Path
}

func copyFile(t *testing.T, from string) string {
	t.Helper()
	to := filepath.Join(t.TempDir(), filepath.Base(from))
	ok(os.WriteFile(to, must(os.ReadFile(from)), 0o600))
	return to
}
