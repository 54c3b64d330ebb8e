package xlsxio

import (
	"context"

	"seminarmatch/assets"
	"seminarmatch/xlsxio/internal/edit"
	"seminarmatch/xlsxio/internal/report"
)

const plainExtension = ".xlsx"

// plainWorkbook writes the class, with all its edits, in the plain layout.
func (d *Document) plainWorkbook(ctx context.Context, lang assets.Language) ([]byte, error) {
	class := d.class
	input := &report.Input{OtherHeaders: class.OtherHeaders}
	for i := range class.Students {
		s := edit.StudentOf(&class.Students[i])
		input.Students = append(input.Students, report.InputStudent{
			Student: report.Student{ID: s.ID, Name: s.Name, Other: class.Students[i].Other},
			Wishes:  s.Wishes, Priority: s.Priority, Seats: s.Seats, Fixed: s.Fixed, Excluded: s.Excluded})
	}
	for _, s := range class.Seminars {
		input.Seminars = append(input.Seminars, report.InputSeminar{ID: s.ID, Title: s.Title, Lecturer: s.Lecturer, Slot: s.Slot,
			Capacity: s.Capacity, Minimum: s.Minimum, MustRun: s.MustRun})
	}
	for _, l := range class.Lecturers {
		input.Lecturers = append(input.Lecturers, report.InputLecturer{Name: l.Name, Capacity: l.Capacity})
	}
	for _, r := range class.Rankings {
		input.Rankings = append(input.Rankings, report.InputRanking{Seminar: r.Seminar, Student: r.Student, Rank: int(r.Rank)})
	}
	return report.New(ctx, input, lang)
}
