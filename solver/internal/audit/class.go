// Package audit tests a feasible matching against the definitions of the properties.
//
// It shares no search code with the mechanisms and takes none of their word: a matching is
// optimal if the graph of possible moves has no improving cycle, and such a cycle is the witness.
package audit

import "math"

// None stands for no seat, no lecturer or no slot.
const None = -1

// A Choice is a seminar that a student may be given.
type Choice struct {
	Seminar int32
	Rank    int16
	Held    bool
}

// A Seminar must have between Least and Most students.
type Seminar struct{ Least, Most, Lecturer, Slot int32 }

// A Student has the choices Class.Choices[First:End], best first.
type Student struct {
	First, End int32
	Need       int32 // seats to be chosen
	Seated     bool  // they have a seat beside those
}

// A Class is what was left to decide, with the decision marked in it.
type Class struct {
	Students  []Student
	Choices   []Choice
	Seminars  []Seminar
	Lecturers []int32 // their limits
}

// A Move takes a student from one seminar to another; either may be None.
type Move struct{ Student, From, To int32 }

func (c *Class) choicesOf(student int32) []Choice {
	return c.Choices[c.Students[student].First:c.Students[student].End]
}

// seatOf is for students who need one seat. Without it, their rank is worse than any.
func (c *Class) seatOf(student int32) Choice {
	for _, choice := range c.choicesOf(student) {
		if choice.Held {
			return choice
		}
	}
	return Choice{Seminar: None, Rank: math.MaxInt16}
}

func (c *Class) loads() (bySeminar, byLecturer []int32) {
	bySeminar, byLecturer = make([]int32, len(c.Seminars)), make([]int32, len(c.Lecturers))
	for _, choice := range c.Choices {
		if choice.Held {
			bySeminar[choice.Seminar]++
			if lecturer := c.Seminars[choice.Seminar].Lecturer; lecturer != None {
				byLecturer[lecturer]++
			}
		}
	}
	return bySeminar, byLecturer
}

// The nodes of a graph are the outside (where students without a seat are), the seminars,
// the lecturers, and then students as needed.
const outside = 0

func seminarNode(seminar int32) int32 { return seminar + 1 }

func (c *Class) lecturerNode(lecturer int32) int32 {
	if lecturer == None {
		return outside
	}
	return int32(len(c.Seminars)) + 1 + lecturer
}

func (c *Class) sharedNodes() int32 { return int32(1 + len(c.Seminars) + len(c.Lecturers)) }
