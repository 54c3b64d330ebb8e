package layout

import (
	"cmp"
	"slices"

	"seminarmatch/assets"
	"seminarmatch/xlsxio/internal/notice"
	"seminarmatch/xlsxio/internal/roster"
)

// A register finds students by ID, also without its leading zeros, by e-mail address or by name.
type register map[string]int

const ambiguous = -1

func newRegister(students []roster.Student) register {
	all := make(register, 2*len(students))
	for i := range students {
		number, _ := roster.FoldNumber(students[i].ID)
		for _, key := range append(filter(students[i].Other, isAddress), number, students[i].Name) {
			if other, taken := all[roster.Fold(key)]; taken && other != i {
				all[roster.Fold(key)] = ambiguous
			} else if key != "" {
				all[roster.Fold(key)] = i
			}
		}
	}
	for i := range students {
		all[roster.Fold(students[i].ID)] = i
	}
	return all
}

func (all register) find(text string) (student int, found bool) {
	if student, found = all[roster.Fold(text)]; !found {
		number, _ := roster.FoldNumber(text)
		student, found = all[number]
	}
	return student, found && student != ambiguous
}

// matching is the share of a column's entries that pass a test.
func (c *column) matching(test func(text string) bool) float64 {
	return share(len(filter(c.cells, func(cell *content) bool { return isStated(cell) && test(cell.text) })), c.stated)
}

func (all register) has(text string) bool {
	_, found := all.find(text)
	return found
}

// otherFrames returns the frames that may hold a further table: those given, or else all that are not in use.
func (r *reader) otherFrames(given *Table, used []*frame) []*frame {
	if given.isGiven() {
		if frames := r.framesFor(given); given.Sheet != "" || given.Found() {
			return frames
		}
	}
	frames := slices.Concat(r.framesFor(&Table{}), r.framesFor(&Table{SecondFile: true}))
	return filter(frames, func(f *frame) bool {
		return f.age() == 0 && len(f.body) > 0 && !slices.ContainsFunc(used, f.sharesCells)
	})
}

// joinStudentList adds what a list of the students, beside a row a wish, has: names, rules, and students without wishes.
func (r *reader) joinStudentList(wishes *plan) *frame {
	if wishes.shape != RowPerWish && !r.given.Students.isGiven() {
		return nil
	}
	list := r.findStudentList(wishes)
	if list == nil {
		return nil
	}
	r.report(list.frame, list.place(r.given.Students))
	r.result.Reading.Students = list.describe(list.roles, Other)
	r.selectRows(list)
	students, headers := r.describeStudents(list, r.settleDuplicates(list, r.readEntries(list)))
	listed, joined := newRegister(students), map[int]bool{}
	for _, wisher := range r.class.Students {
		index, found := listed.find(wisher.ID)
		if !found || joined[index] {
			r.note(wisher.ID, notice.Warning, "student-not-listed", r.class.Place(wisher.At), assets.String("Student", wisher.ID), assets.String("Sheet", list.Sheet))
			index, students = len(students), append(students, roster.Student{ID: wisher.ID, At: wisher.At, Other: make([]string, len(headers))})
		}
		joined[index] = true
		join(&students[index], wisher)
	}
	r.class.Students, r.class.OtherHeaders = students, append(headers, r.class.OtherHeaders...)
	return list.frame
}

func join(student *roster.Student, wisher roster.Student) {
	student.Wishes, student.Other = wisher.Wishes, append(student.Other, wisher.Other...)
	student.Name, student.Arrival = cmp.Or(student.Name, wisher.Name), cmp.Or(wisher.Arrival, student.Arrival)
	student.Fixed, student.Excluded = append(student.Fixed, wisher.Fixed...), append(student.Excluded, wisher.Excluded...)
	if student.Priority == 0 && wisher.Priority != 0 {
		student.Priority, student.PriorityAt = wisher.Priority, wisher.PriorityAt
	}
	if student.Seats == 0 && wisher.Seats != 0 {
		student.Seats, student.SeatsAt = wisher.Seats, wisher.SeatsAt
	}
}

func (r *reader) findStudentList(wishes *plan) *plan {
	used := []*frame{wishes.frame}
	if wishes.list != nil {
		used = append(used, wishes.list.frame)
	}
	wishers, seminars := newRegister(r.class.Students), r.knownSeminars()
	var lists []*plan
	for _, f := range filter(r.otherFrames(&r.given.Students, used), func(f *frame) bool { return f.orientation == cmp.Or(r.given.Students.Orientation, Upright) }) {
		list := &plan{frame: f, roles: f.place(r.given.Students).roles}
		list.roles.findPeople(f, false)
		lists = append(lists, list)
	}
	return bestOf(lists, func(list *plan) float64 {
		known := 0.0
		for _, index := range list.roles.each(StudentID, Email, Name) {
			known = max(known, points(list.column(index).variety() > 0.8, list.column(index).matching(wishers.has)))
		}
		// A list that gives students a seminar, or rates them by seminar, is a result or the seminars' rankings.
		aboutSeminars := slices.ContainsFunc(list.roles.free(list.frame), func(c *column) bool {
			return c.mentions(aboutResult) || seminars.hits(c) >= 0.5 && (!c.mostly(numeric) || c.mentions(aboutSeminar)) || seminars.lists(c.header)
		})
		return points(r.given.Students.isGiven(), 1) + points(known >= 0.3 && !aboutSeminars, known+points(list.name.mentions(aboutPerson), 1))
	})
}

// readLecturers reads the list that sets limits to the seminars' lecturers.
func (r *reader) readLecturers(used []*frame) *frame {
	teaching := map[string]bool{}
	for _, seminar := range r.class.Seminars {
		teaching[roster.Fold(seminar.Lecturer)] = seminar.Lecturer != ""
	}
	found := map[*frame]roles{}
	f := bestOf(r.otherFrames(&r.given.Lecturers, used), func(f *frame) float64 {
		all := f.place(r.given.Lecturers).roles
		all.award(f, Lecturer, func(c *column) float64 {
			known := c.matching(func(text string) bool { return teaching[roster.Fold(text)] })
			return points(c.variety() > 0.7 || f.name.mentions(aboutLecturer), points(known >= 0.3, 2*known)+points(c.is(aboutLecturer), 1))
		})
		all.award(f, Capacity, suitsCapacity)
		named := f.name.mentions(aboutLecturer)
		all.award(f, Capacity, func(c *column) float64 {
			return points(named && len(f.columns) == 2 && c.mostly(numeric) && !c.mentions(aboutDetail), 1)
		})
		found[f] = all
		return points(all.first(Lecturer) >= 0 && all.first(Capacity) >= 0 && (named || !f.has(aboutSeminar, aboutTitle)), 1+points(named, 1))
	})
	if f != nil {
		r.report(f, f.place(r.given.Lecturers))
		r.result.Reading.Lecturers = f.describe(found[f], Ignore)
		r.readLimits(f, found[f].first(Lecturer), found[f].first(Capacity))
	}
	return f
}

func (r *reader) readLimits(f *frame, names, limits int) {
	seen := map[string]int{}
	for _, row := range f.body {
		name, limit := f.content(row, names), f.content(row, limits)
		if name == nil || isSum(name) || limit == nil || limit.none && limit.key != "0" || f.repeatsHeader(row) {
			continue
		}
		capacity, valid := limit.count()
		earlier, twice := seen[name.key]
		switch {
		case !valid:
			r.note(name.key, notice.Error, "bad-lecturer-limit", f.Place(row, limits), roster.Quote("Lecturer", name.text), roster.Quote("Text", limit.text))
		case twice && earlier != capacity:
			r.note(name.key, notice.Error, "duplicate-lecturer", f.Place(row, names), roster.Quote("Lecturer", name.text))
		case !twice:
			seen[name.key] = capacity
			r.class.Lecturers = append(r.class.Lecturers, roster.Lecturer{Name: name.text, Capacity: capacity, At: f.cell(row, names), CapacityAt: f.cell(row, limits)})
		}
	}
	if len(r.class.Lecturers) > 0 && !slices.ContainsFunc(r.class.Seminars, func(s roster.Seminar) bool { return s.Lecturer != "" }) {
		r.note("", notice.Warning, "lecturers-unused", f.top(names))
	}
}
