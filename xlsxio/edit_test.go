package xlsxio

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"
)

// classOf lists all that a document says about its class.
func classOf(d *Document) (records []string) {
	for i := range d.Students() {
		records = append(records, fmt.Sprintf("%+v", d.Student(i)))
	}
	for i := range d.Seminars() {
		records = append(records, fmt.Sprintf("%+v", d.Seminar(i)))
	}
	return append(records, fmt.Sprint(d.Lecturers()))
}

func TestEditsComeBackAndLeaveTheSheetsAlone(t *testing.T) {
	path := smallWorkbook(t)
	original, sheet := open(t, path), rowsOf(path, "Students")
	before := classOf(original)
	d := edited(t, original,
		RemoveStudent("1"),
		PutSeminar("Logic", Seminar{ID: "L", Title: "Logic", Capacity: 2, Lecturer: "Stone"}),
		PutSeminar("", Seminar{ID: "Poetry", Capacity: NoCapacity}), SetCapacity(7),
		PutStudent("", Student{ID: " 5 ", Wishes: [][]string{{"logic = poetry"}, {""}, {"L"}, {"Robots"}}}),
		PutLecturer(Lecturer{Name: "Stone", Capacity: 1}))
	want(t, "wishes follow the ID", d.Student(0).Wishes, [][]string{{"L"}, {"Graphs"}})
	want(t, "typed wishes", d.Student(3), Student{ID: "5", Wishes: [][]string{{"L", "Poetry"}, {"Robots"}}})
	want(t, "capacity for all", d.Seminar(3).Capacity, 7)
	want(t, "the earlier version", classOf(original), before)

	save(t, run(t, d))
	for _, text := range []string{"1 was removed in SeminarMatch, and takes no part.", "Poetry was added in SeminarMatch, and is not in your sheets.",
		"Logic, Capacity: set to “2” in SeminarMatch, which counts instead of “1”."} {
		want(t, text, slices.Contains(slices.Concat(rowsOf(path, "Warnings")...), text), true)
	}
	again := open(t, path)
	wantNotice(t, again.Notices(), "edits-applied")
	want(t, "class", classOf(again), classOf(d))
	want(t, "sheet", rowsOf(path, "Students"), sheet)
	want(t, "without edits", classOf(edited(t, again, DropEdits())), before)
}

func TestAnEditSettlesTheNoticeOfItsCell(t *testing.T) {
	path := workbook(t, "Students", "Student ID,Choice 1,Priority,Seats,Status\n1,Logic,soon\n2,Logic,,many\n3,Graphs,,,withdrawn\n4,Graphs",
		"Seminars", "Seminar,Capacity,Minimum,Status\nLogic,3,some\nGraphs,3,,cancelled")
	flaws := func(d *Document) string {
		return strings.Join(slices.DeleteFunc(codes(d.Notices()), func(code string) bool { return !strings.HasPrefix(code, "bad-") && code != "withdrawn-row" }), " ")
	}
	d := open(t, path)
	want(t, "as read", flaws(d), "bad-priority bad-seats bad-minimum withdrawn-row withdrawn-row")
	d = edited(t, d, PutStudent("1", Student{ID: "1", Name: "Ann", Wishes: [][]string{{"Logic"}}}), RemoveStudent("2"), RemoveStudent("3"))
	want(t, "with another field changed", flaws(d), "bad-priority bad-minimum withdrawn-row")
	d = edited(t, d, PutStudent("1", Student{ID: "1", Wishes: [][]string{{"Logic"}}, Priority: 1}),
		PutSeminar("Logic", Seminar{ID: "Logic", Capacity: 3, Minimum: 1}), PutSeminar("Graphs", Seminar{ID: "Graphs"}))
	want(t, "with all corrected", flaws(d), "")
	save(t, run(t, d))
	want(t, "on reopening", flaws(open(t, path)), "")
}

func TestTheWorkbookWinsOverAnEdit(t *testing.T) {
	path := smallWorkbook(t)
	d := edited(t, open(t, path), AddSeats("Logic", 1), AddSeats("Graphs", 1), RemoveStudent("1"), FixSeat("2", "", "Graphs"),
		FixSeat("4", "", "Logic"), PutStudent("", Student{ID: "5", Name: "Eve"}))
	must(d.Save(t.Context(), SaveOptions{}))
	inExcel(path, func(book *excelize.File) {
		ok(book.SetCellInt("Seminars", "B2", 9))
		ok(book.SetCellStr("Students", "C2", "Robots"))
		ok(book.SetCellStr("Students", "B3", "Beatrix"))
		ok(book.SetSheetRow("Students", "A5", &[]string{"5", "Eva"}))
	})
	for _, again := range []*Document{open(t, path), must(d.Reload(t.Context()))} {
		want(t, "cell", PlaceText(wantNotice(t, again.Notices(), "edit-overruled").Place), "Seminars!B2")
		for _, code := range []string{"removal-outdated", "edit-orphaned", "edit-outdated"} {
			wantNotice(t, again.Notices(), code)
		}
		want(t, "capacities", []int{again.Seminar(0).Capacity, again.Seminar(1).Capacity}, []int{9, 3})
		want(t, "both changes", again.Student(1), Student{ID: "2", Name: "Beatrix", Wishes: [][]string{{"Logic"}, {"Graphs"}}, Fixed: []string{"Graphs"}})
		want(t, "students", again.Students(), 4)
	}
}

func TestEditsThatMakeNoSense(t *testing.T) {
	d := open(t, smallWorkbook(t))
	for _, c := range []struct {
		edit Edit
		code string
	}{
		{PutStudent("", Student{ID: " "}), "edit-without-id"},
		{PutStudent("1", Student{ID: "2"}), "edit-id-in-use"},
		{PutSeminar("", Seminar{ID: "LOGIC"}), "edit-id-in-use"},
		{PutStudent("1", Student{ID: "1", Priority: -1}), "edit-bad-number"},
		{SetCapacity(-2), "edit-bad-number"},
		{RemoveSeminar("Poetry"), "edit-not-found"},
		{SetSeminarFile(filepath.Join(t.TempDir(), "none.csv"), ""), "open-missing"},
	} {
		_, err := d.Edit(t.Context(), c.edit)
		wantFailure(t, err, c.code)
	}
}

func TestAcceptedSpellingIsStored(t *testing.T) {
	path := smallWorkbook(t)
	setCell(path, "Students", "C2", "Logik")
	d := open(t, path)
	n := wantNotice(t, d.Notices(), "unknown-seminar")
	student, _ := d.Locate(n.Place)
	want(t, "student of the notice", student, 0)
	_, seminar := d.Locate(Place{Sheet: "Seminars", Cell: "B4"})
	want(t, "seminar of a cell", seminar, 2)

	save(t, run(t, edited(t, d, AcceptSpelling(*n.Fix))))
	want(t, "seats", seats(run(t, open(t, path))), smallSeats)
}

func TestClassTypedInFromNothing(t *testing.T) {
	d := New()
	want(t, "ready", d.Ready(), false)
	result := run(t, edited(t, d, PutStudent("", Student{ID: "1", Wishes: [][]string{{"logic"}}}), PutSeminar("", Seminar{ID: "Logic", Capacity: 1})))
	want(t, "seats", seats(result), map[string]string{"1": "Logic"})

	_, err := result.Document().Save(t.Context(), SaveOptions{Result: result})
	wantFailure(t, err, "target-missing")
	saved := must(result.Document().Save(t.Context(), SaveOptions{Result: result, Path: filepath.Join(t.TempDir(), "typed")}))
	want(t, "name", filepath.Base(saved.Path), "typed.xlsx")
	want(t, "result fits", result.Fits(open(t, saved.Path)), true)
}

func drawEdit(t *rapid.T, d *Document) Edit {
	student := rapid.SampledFrom([]string{"1", "2", "3", "8", "9"})
	seminar := rapid.SampledFrom([]string{"Logic", "Graphs", "Robots", "Poetry", "Ethics"})
	number := rapid.IntRange(0, 2)
	newStudent := Student{ID: student.Draw(t, "id"), Wishes: rapid.SliceOfN(rapid.SliceOfN(seminar, 1, 2), 0, 2).Draw(t, "wishes")}
	newSeminar := Seminar{ID: seminar.Draw(t, "seminar"), Capacity: number.Draw(t, "capacity")}
	edits := []Edit{
		PutStudent("", newStudent), PutStudent(student.Draw(t, "old"), newStudent), RemoveStudent(newStudent.ID),
		PutSeminar("", newSeminar), PutSeminar(seminar.Draw(t, "old"), newSeminar), RemoveSeminar(newSeminar.ID),
		FixSeat(newStudent.ID, "", newSeminar.ID), PutLecturer(Lecturer{"Stone", newSeminar.Capacity - 1}), SetReading(d.Reading()),
	}
	return edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]
}

func TestAnyEditsGiveTheSameClassAfterReading(t *testing.T) {
	original := open(t, smallWorkbook(t))
	rapid.Check(t, func(t *rapid.T) {
		d := original
		for range rapid.IntRange(1, 12).Draw(t, "edits") {
			if next, err := d.Edit(t.Context(), drawEdit(t, d)); err == nil {
				d = next
			}
		}
		again := must(d.Reload(t.Context()))
		if !d.edits.Valid() || !slices.Equal(classOf(again), classOf(d)) || len(again.opening) > 0 {
			t.Fatalf("%v\nbecame\n%v\nwith %v", classOf(d), classOf(again), codes(again.opening))
		}
		if index := again.index(); len(index.students) != d.Students() || len(index.seminars) != d.Seminars() {
			t.Fatalf("an ID is there twice: %v", classOf(d))
		}
	})
}
