package xlsxio

import (
	"slices"
	"testing"
)

// TestFormat1 opens a workbook that version 1.0.0 saved. The file must never be written again:
// it stands for the ones that users have.
func TestFormat1(t *testing.T) {
	path := copyFile(t, "testdata/format-1.xlsx")
	d := open(t, path)
	want(t, "settings", d.Settings(), Settings{Mechanism: "generous", Seed: 424242, FillUp: true, Keep: true})
	want(t, "input changed", d.InputChanged(), false)
	want(t, "sheet", d.Reading().Wishes.Sheet, "Spring")
	wantNotice(t, d.Notices(), "seminars-from-copy")

	var students []Student
	for i := range d.Students() {
		students = append(students, d.Student(i))
	}
	want(t, "students", students, []Student{
		{ID: "001", Name: "Ada", Wishes: [][]string{{"L"}}, Priority: 1},
		{ID: "002", Name: "Bea", Wishes: [][]string{{"L"}, {"Graphs"}}, Priority: 2},
		{ID: "003", Name: "Cem", Wishes: [][]string{{"Robots"}, {"Graphs"}}, Priority: 2, Excluded: []string{"L"}},
		{ID: "004", Name: "Dora", Wishes: [][]string{{"Robots"}, {"L"}}, Priority: 2, Fixed: []string{"Robots"}},
		{ID: "006", Name: "Finn", Wishes: [][]string{{"Poetry", "Graphs"}}, Seats: 2},
		{ID: "007", Name: "Gus"},
	})
	want(t, "seminars", []Seminar{d.Seminar(0), d.Seminar(1), d.Seminar(2), d.Seminar(3)}, []Seminar{
		{ID: "L", Title: "Logic", Capacity: 1, Lecturer: "Stone"}, {ID: "Graphs", Capacity: 3}, {ID: "Robots", Capacity: 2},
		{ID: "Poetry", Capacity: 2, Minimum: 1, MustRun: true, Slot: "Friday"},
	})
	want(t, "lecturers", d.Lecturers(), []Lecturer{{"Stone", 1}})

	checked := must(d.Check(t.Context()))
	standing := map[string]string{"001": "L", "003": "Graphs", "004": "Robots", "006": "Graphs Poetry", "007": "Poetry"}
	want(t, "seats", seats(checked), standing)
	want(t, "changed by hand, in the sheet and in the window", []bool{checked.ByHand(0), checked.ByHand(1), checked.ByHand(2)}, []bool{false, true, true})
	want(t, "changes since publishing", len(checked.Changes(english)), 5)

	saved := save(t, run(t, d))
	want(t, "sheets kept for their hand edits", len(keptSheets(saved.Path)), 1)
	cells := slices.Concat(rowsOf(path, "Metrics")...)
	for _, run := range []string{"Best overall", "Fewest bad choices; free seats filled up; published seats kept; 1 changed by hand"} {
		want(t, "on record: "+run, slices.Contains(cells, run), true)
	}
}
