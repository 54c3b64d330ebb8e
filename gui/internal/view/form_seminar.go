package view

import (
	"fyne.io/fyne/v2/theme"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/ui"
	"seminarmatch/xlsxio"
)

// seminarForm adds or changes a seminar, and its lecturer's limit.
type seminarForm struct {
	*form
	old                            xlsxio.Seminar
	id, name, capacity             *ui.Entry
	minimum, lecturer, limit, slot *ui.Entry
	mustRun, minimumForAll, rules  bool
}

func (w *Window) addSeminar() {
	w.showSeminarForm(w.text("form.new-seminar"), xlsxio.Seminar{Capacity: xlsxio.NoCapacity})
}

func (w *Window) editSeminar(row int) {
	w.showSeminarForm(w.text("form.seminar"), w.session.Class().Seminar(row))
}

func (w *Window) showSeminarForm(title string, old xlsxio.Seminar) {
	f := &seminarForm{form: w.newForm(title), old: old, mustRun: old.MustRun}
	f.id, f.name = f.entry("form.seminar-id", old.ID), f.entry("form.seminar-title", old.Title)
	f.capacity, f.minimum = f.numberEntry("column.capacity", old.Capacity, xlsxio.NoCapacity), f.numberEntry("form.minimum", old.Minimum, 0)
	f.lecturer, f.slot = f.entry("column.lecturer", old.Lecturer), f.entry("form.slot", old.Slot)
	f.limit = f.numberEntry("form.limit", f.limitOf(old.Lecturer), xlsxio.NoCapacity)
	f.lecturer.OnChanged = func(string) {
		f.limit.SetText(f.numberEntry("form.limit", f.limitOf(typed(f.lecturer)), xlsxio.NoCapacity).Text)
	}
	f.rules = old.Minimum > 0 || old.MustRun || old.Lecturer != "" || old.Slot != ""
	f.show(f.fields, f.save, pick(old.ID == "", f.id, f.capacity))
}

func (f *seminarForm) limitOf(name string) int {
	for _, lecturer := range f.session.Class().Lecturers() {
		if lecturer.Name == name {
			return lecturer.Capacity
		}
	}
	return xlsxio.NoCapacity
}

func (f *seminarForm) fields() ui.Object {
	return ui.Column(ui.Gap,
		ui.Grid(200, ui.Gap, field(f.id), field(f.capacity)),
		field(f.name),
		f.more(&f.rules, "form.seminar-rules", f.minimum, func() ui.Object {
			return ui.Column(ui.Gap,
				ui.Grid(250, ui.Gap, field(f.minimum), field(f.slot)),
				ui.Check(f.text("form.minimum-for-all"), "", f.minimumForAll, f.tick(&f.minimumForAll)),
				ui.Grid(250, ui.Gap, field(f.lecturer), field(f.limit)),
				ui.Check(f.text("column.must-run"), f.text("form.must-run-note"), f.mustRun, f.tick(&f.mustRun)))
		}))
}

func (f *seminarForm) save() {
	seminar := xlsxio.Seminar{
		ID: typed(f.id), Title: typed(f.name), Lecturer: typed(f.lecturer), Slot: typed(f.slot), MustRun: f.mustRun,
		Capacity: f.number(f.capacity, xlsxio.NoCapacity), Minimum: f.number(f.minimum, 0),
	}
	edits := []xlsxio.Edit{xlsxio.PutSeminar(f.old.ID, seminar)}
	if f.minimumForAll {
		edits = append(edits, xlsxio.SetMinimum(seminar.Minimum))
	}
	if limit := f.number(f.limit, xlsxio.NoCapacity); limit != f.limitOf(seminar.Lecturer) {
		edits = append(edits, xlsxio.PutLecturer(xlsxio.Lecturer{Name: seminar.Lecturer, Capacity: limit}))
	}
	f.submit(edits...)
}

// capacityForm asks for the capacities that the file lacks: one for all, then the exceptions.
type capacityForm struct {
	*form
	all        *ui.Entry
	seminars   []xlsxio.Seminar
	exceptions []*ui.Entry // by seminars
}

func (w *Window) enterCapacities() {
	const mostExceptions = 60
	class := w.session.Class()
	f := &capacityForm{form: w.newForm(w.text("capacities.title"))}
	f.all = f.entry("capacities.all", "")
	if len(class.Unstated) <= mostExceptions {
		for _, index := range class.Unstated {
			f.seminars = append(f.seminars, class.Seminar(index))
			f.exceptions = append(f.exceptions, ui.NewEntry(seminarName(class.Seminar(index)), ""))
		}
	}
	f.all.OnChanged = func(text string) {
		for _, entry := range f.exceptions {
			entry.SetPlaceHolder(text)
		}
	}
	f.show(f.fields, f.save, f.all)
}

func (f *capacityForm) fields() ui.Object {
	class := f.session.Class()
	line := func(style ui.Style, entry *ui.Entry) ui.Object {
		return ui.Row(ui.Gap, ui.Grow(style.Text(entry.Name())), ui.Sized(90, 0, entry))
	}
	lines := []ui.Object{line(ui.Strong, f.all), ui.Line(), ui.Label.Text(f.text(pick(f.exceptions == nil, "capacities.later", "capacities.exceptions")))}
	for _, entry := range f.exceptions {
		lines = append(lines, line(ui.Body, entry))
	}
	fromFile := ui.Action{Label: f.text("capacities.from-file"), Icon: theme.FolderOpenIcon(), Do: when(class.Path() != "", func() {
		f.dialog.Close()
		f.chooseSeminarFile()
	})}
	about := f.text("capacities.text", assets.Count(len(class.Unstated)), assets.Number("Students", class.Students()))
	return ui.Column(ui.Gap, ui.Body.Text(about), ui.Row(0, ui.Secondary(fromFile)), ui.Column(6, lines...))
}

func (f *capacityForm) save() {
	var edits []xlsxio.Edit
	for i, seminar := range f.seminars {
		if seminar.Capacity = f.number(f.exceptions[i], xlsxio.NoCapacity); seminar.Capacity != xlsxio.NoCapacity {
			edits = append(edits, xlsxio.PutSeminar(seminar.ID, seminar))
		}
	}
	if all := f.number(f.all, xlsxio.NoCapacity); all != xlsxio.NoCapacity {
		edits = append(edits, xlsxio.SetCapacity(all))
	} else if len(edits) < len(f.session.Class().Unstated) {
		f.refuse(f.text("capacities.missing"))
	}
	f.submit(edits...)
}
