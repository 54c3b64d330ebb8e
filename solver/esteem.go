package solver

import (
	"cmp"
	"math"
	"slices"

	"seminarmatch/solver/internal/bucket"
)

// esteem tells how the seminars rank the students: by their own rankings or, where they give none, by Priority.
type esteem struct {
	in        *Instance
	rankings  []Ranking // by student, then seminar, then rank
	byStudent bucket.Lists
	ranks     []bool // by seminar: it has a ranking of its own
}

func newEsteem(in *Instance) *esteem {
	e := &esteem{in: in, rankings: slices.Clone(in.Rankings), ranks: make([]bool, in.Seminars())}
	slices.SortFunc(e.rankings, func(a, b Ranking) int {
		return cmp.Or(cmp.Compare(a.Student, b.Student), cmp.Compare(a.Seminar, b.Seminar), cmp.Compare(a.Rank, b.Rank))
	})
	e.byStudent = bucket.Group(in.Students(), e.rankings, func(r Ranking) int32 { return r.Student })
	for _, ranking := range e.rankings {
		e.ranks[ranking.Seminar] = true
	}
	return e
}

// place is least for the best student. A seminar that ranks puts its unranked wishers last,
// and has no opinion of other unranked students.
func (e *esteem) place(seminar, student int32) (place int64, known bool) {
	if !e.ranks[seminar] {
		return int64(e.in.priorityOf(student)), true
	}
	own := e.byStudent.Of(student)
	if at, found := slices.BinarySearchFunc(own, seminar, func(i, seminar int32) int { return int(e.rankings[i].Seminar - seminar) }); found {
		return int64(e.rankings[own[at]].Rank), true
	}
	return math.MaxInt32, e.in.rankOf(student, seminar) > 0
}
