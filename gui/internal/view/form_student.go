package view

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/theme"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/ui"
	"seminarmatch/xlsxio"
)

// studentForm adds or changes a student.
type studentForm struct {
	*form
	old                       xlsxio.Student
	id, name, priority, seats *ui.Entry
	wishes, fixed, excluded   []*ui.Entry
	rules                     bool
}

func (w *Window) addStudent() { w.showStudentForm(w.text("form.new-student"), xlsxio.Student{}) }

func (w *Window) editStudent(row int) {
	w.showStudentForm(w.text("form.student"), w.session.Class().Student(row))
}

func (w *Window) showStudentForm(title string, old xlsxio.Student) {
	const leastWishes = 3
	f := &studentForm{form: w.newForm(title), old: old}
	f.id, f.name = f.entry("form.student-id", old.ID), f.entry("column.name", old.Name)
	f.priority, f.seats = f.numberEntry("form.priority", old.Priority, 0), f.numberEntry("form.needs", old.Seats, 0)
	for _, tier := range old.Wishes {
		f.addWish(strings.Join(tier, tie))
	}
	for len(f.wishes) < leastWishes {
		f.addWish("")
	}
	f.fixed, f.excluded = f.entries("column.fixed", old.Fixed), f.entries("column.excluded", old.Excluded)
	f.rules = old.Priority != 0 || old.Seats > 1 || len(old.Fixed)+len(old.Excluded) > 0
	f.show(f.fields, f.save, f.id)
}

func (f *studentForm) addWish(text string) {
	f.wishes = append(f.wishes, ui.NewEntry(f.choiceName(len(f.wishes)+1), text))
}

// entries makes one for each seminar, and an empty one for the next.
func (f *studentForm) entries(id string, seminars []string) (entries []*ui.Entry) {
	for i, seminar := range slices.Concat(seminars, []string{""}) {
		entries = append(entries, ui.NewEntry(f.text(id)+pick(i == 0, "", " "+strconv.Itoa(i+1)), seminar))
	}
	return entries
}

func (f *studentForm) fields() ui.Object {
	further := ui.Action{Label: f.text("form.add-wish"), Icon: theme.ContentAddIcon(), Do: func() {
		f.addWish("")
		f.draw()
		f.native.Canvas().Focus(f.wishes[len(f.wishes)-1])
	}}
	return ui.Column(ui.Gap,
		ui.Grid(200, ui.Gap, field(f.id), field(f.name)),
		f.seminarLines(f.wishes),
		ui.Row(ui.Gap, ui.Link(further), ui.Grow(ui.Small.Right().Text(f.text("form.ties")))),
		f.more(&f.rules, "form.student-rules", f.fixed[0], func() ui.Object {
			return ui.Column(ui.Gap, f.seminarLines(slices.Concat(f.fixed, f.excluded)), ui.Grid(200, ui.Gap, field(f.priority), field(f.seats)))
		}))
}

func (f *studentForm) seminarLines(entries []*ui.Entry) ui.Object {
	class, lines := f.session.Class(), make([]ui.Object, len(entries))
	for i, entry := range entries {
		entry.OnChanged = func(string) { f.draw() }
		var title ui.Object
		if text := class.TitleOf(typed(entry)); class.Uses.Title {
			title = ui.Grow(ui.Quiet.Line(pick(text == typed(entry), "", text)))
		}
		lines[i] = ui.Row(ui.Gap, ui.Sized(136, 0, ui.Label.Text(entry.Name())), ui.Grow(ui.Combo(entry, f.suggest)), title)
	}
	return ui.Column(6, lines...)
}

// suggest lists the seminars that match what is typed or, if that names one already or none at all, the first of all.
func (f *studentForm) suggest(text string) []ui.Suggestion {
	const most = 60
	class := f.session.Class()
	part := pick(class.HasSeminar(text), "", strings.ToLower(strings.TrimSpace(text)))
	var found []ui.Suggestion
	for i := 0; i < class.Seminars() && len(found) < most; i++ {
		if seminar := class.Seminar(i); strings.Contains(strings.ToLower(seminarName(seminar)), part) {
			found = append(found, ui.Suggestion{Label: seminarName(seminar), Text: seminar.ID})
		}
	}
	if len(found) == 0 && part != "" {
		return f.suggest("")
	}
	return found
}

func (f *studentForm) save() {
	student := xlsxio.Student{
		ID: typed(f.id), Name: typed(f.name), Fixed: filled(f.fixed), Excluded: filled(f.excluded),
		Priority: f.number(f.priority, 0), Seats: f.number(f.seats, 0),
	}
	for i, entry := range f.wishes {
		if i < len(f.old.Wishes) && entry.Text == strings.Join(f.old.Wishes[i], tie) {
			student.Wishes = append(student.Wishes, f.old.Wishes[i])
		} else if typed(entry) != "" {
			student.Wishes = append(student.Wishes, []string{typed(entry)})
		}
	}
	for _, entry := range slices.Concat(f.wishes, f.fixed, f.excluded) {
		f.checkSeminars(entry)
	}
	f.submit(xlsxio.PutStudent(f.old.ID, student))
}

// checkSeminars refuses an unknown seminar that was typed here. One that came from the file may stay.
func (f *studentForm) checkSeminars(entry *ui.Entry) {
	class, before := f.session.Class(), slices.Concat(slices.Concat(f.old.Wishes...), f.old.Fixed, f.old.Excluded)
	known := func(text string) bool { return text == "" || class.Offers(text) || slices.Contains(before, text) }
	if known(typed(entry)) {
		return
	}
	for part := range strings.SplitSeq(typed(entry), strings.TrimSpace(tie)) {
		if part = strings.TrimSpace(part); !known(part) {
			f.refuse(f.text("form.not-a-seminar", assets.String("Field", entry.Name()), assets.String("Text", part)))
		}
	}
}

func filled(entries []*ui.Entry) (texts []string) {
	for _, entry := range entries {
		if typed(entry) != "" {
			texts = append(texts, typed(entry))
		}
	}
	return texts
}
