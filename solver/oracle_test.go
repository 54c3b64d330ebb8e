package solver_test

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"seminarmatch/solver"
)

// A matching holds each student's seminars as bits.
type matching []uint

// An oracle answers by the definitions alone, from the list of all feasible matchings.
type oracle struct {
	*solver.Instance
	all []matching
}

func newOracle(in *solver.Instance) *oracle {
	o := &oracle{Instance: in}
	m, load := make(matching, in.Students()), make([]int32, in.Seminars())
	var extend func(student int)
	extend = func(student int) {
		if student == len(m) {
			if o.loadsFit(m) {
				o.all = append(o.all, slices.Clone(m))
			}
			return
		}
		for set := range uint(1) << in.Seminars() {
			if !o.mayHave(student, set) || slices.ContainsFunc(members(set), func(j int) bool { return load[j] == in.Capacity[j] }) {
				continue
			}
			m[student] = set
			for _, seminar := range members(set) {
				load[seminar]++
			}
			extend(student + 1)
			for _, seminar := range members(set) {
				load[seminar]--
			}
		}
	}
	extend(0)
	return o
}

var memberLists = func() (lists [256][]int) {
	for set := range lists {
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			lists[set] = append(lists[set], bits.TrailingZeros(rest))
		}
	}
	return lists
}()

func members(set uint) []int { return memberLists[set] }

func setOf(pairs []solver.Pair, student int) (set uint) {
	for _, pair := range pairs {
		if int(pair.Student) == student {
			set |= 1 << pair.Seminar
		}
	}
	return set
}

func or(optional []int32, index int, otherwise int32) int32 {
	if optional == nil {
		return otherwise
	}
	return optional[index]
}

func (o *oracle) rank(student, seminar int) int {
	for _, wish := range o.WishesOf(int32(student)) {
		if int(wish.Seminar) == seminar {
			return int(wish.Rank)
		}
	}
	return 0
}

func (o *oracle) mayHave(student int, set uint) bool {
	fixed := setOf(o.Fixed, student)
	if set&fixed != fixed || set&setOf(o.Excluded, student) != 0 || len(members(set)) > int(or(o.Seats, student, 1)) {
		return false
	}
	for _, seminar := range members(set) {
		if o.rank(student, seminar) == 0 && (fixed|setOf(o.Published, student))>>seminar&1 == 0 {
			return false
		}
		for _, other := range members(set) {
			if slot := or(o.Slot, seminar, solver.None); other != seminar && slot != solver.None && slot == o.Slot[other] {
				return false
			}
		}
	}
	return true
}

func (m matching) load(seminar int) (load int32) {
	for _, set := range m {
		load += int32(set >> seminar & 1)
	}
	return load
}

func (o *oracle) lecturerLoad(m matching, lecturer int32) (load int32) {
	for seminar := range o.Seminars() {
		if o.Lecturer[seminar] == lecturer {
			load += m.load(seminar)
		}
	}
	return load
}

func (o *oracle) loadsFit(m matching) bool {
	for seminar := range o.Seminars() {
		load := m.load(seminar)
		if load > o.Capacity[seminar] || load > 0 && load < or(o.Minimum, seminar, 0) || load == 0 && o.MustRun != nil && o.MustRun[seminar] {
			return false
		}
	}
	for lecturer, limit := range o.LecturerCapacity {
		if o.lecturerLoad(m, int32(lecturer)) > limit {
			return false
		}
	}
	return true
}

func (o *oracle) feasible(m matching) bool {
	return slices.ContainsFunc(o.all, func(other matching) bool { return slices.Equal(m, other) })
}

// only narrows the oracle to some of its matchings.
func (o *oracle) only(keep func(matching) bool) *oracle {
	return &oracle{o.Instance, slices.DeleteFunc(slices.Clone(o.all), func(m matching) bool { return !keep(m) })}
}

// settled narrows it to the matchings with exactly the published seats that m has.
func (o *oracle) settled(m matching) *oracle {
	return o.only(func(other matching) bool {
		for student, set := range m {
			kept := set & setOf(o.Published, student)
			if other[student]&kept != kept || slices.ContainsFunc(members(other[student]&^set), func(j int) bool { return o.rank(student, j) == 0 }) {
				return false
			}
		}
		return true
	})
}

func matchingOf(in *solver.Instance, result *solver.Result) matching {
	m := make(matching, in.Students())
	for _, seat := range result.Seats {
		if seat.Origin != solver.FilledUp {
			m[seat.Student] |= 1 << seat.Seminar
		}
	}
	return m
}

func (m matching) pairs() (pairs []solver.Pair) {
	for student, set := range m {
		for _, seminar := range members(set) {
			pairs = append(pairs, solver.Pair{Student: int32(student), Seminar: int32(seminar)})
		}
	}
	return pairs
}

// A figure is one entry of a score, to be made small.
type figure struct {
	kind  solver.ReasonKind
	rank  int
	value int
}

func compareScores(a, b []figure) int {
	return slices.CompareFunc(a, b, func(a, b figure) int { return cmp.Compare(a.value, b.value) })
}

// unwishedRank is how a published seat counts that was not wished: after all wishes.
func (o *oracle) unwishedRank() int {
	worst := int32(1)
	for _, wish := range o.Wishes {
		worst = max(worst, wish.Rank)
	}
	return int(worst) + 1
}

const everybody = -1

// score is the objective of a mechanism over the students of one priority.
func (o *oracle) score(mechanism string, m matching, priority int32) []figure {
	var kept, placed, seats, sum int
	profile := make([]int, o.unwishedRank()+1)
	for student, set := range m {
		if priority != everybody && o.Priority[student] != priority {
			continue
		}
		placed += min(len(members(set)), 1)
		kept += len(members(set & setOf(o.Published, student)))
		for _, seminar := range members(set &^ setOf(o.Fixed, student)) {
			rank := cmp.Or(o.rank(student, seminar), len(profile)-1)
			seats, sum, profile[rank] = seats+1, sum+rank, profile[rank]+1
		}
	}
	score := []figure{{solver.CostsKept, 0, -kept}}
	if mechanism != "rank-maximal" {
		score = append(score, figure{solver.CostsPlaced, 0, -placed}, figure{solver.CostsSeats, 0, -seats})
	}
	switch mechanism {
	case "min-cost", "popular":
		score = append(score, figure{solver.CostsRankSum, 0, sum})
	case "rank-maximal", "greedy":
		for rank, count := range profile {
			score = append(score, figure{solver.CostsGood, rank, -count})
		}
	case "generous":
		for rank, count := range slices.Backward(profile) {
			score = append(score, figure{solver.CostsBad, rank, count})
		}
	}
	return score
}

// fullScore is the objective over everybody, and then over each priority in turn.
func (o *oracle) fullScore(mechanism string, m matching) []figure {
	score := o.score(mechanism, m, everybody)
	if o.Priority != nil {
		score = slices.Concat(score, o.score(mechanism, m, 1), o.score(mechanism, m, 2), o.score(mechanism, m, 0))
	}
	return score
}

// best is nil if there is no matching.
func (o *oracle) best(score func(matching) []figure) (best []figure) {
	for _, m := range o.all {
		if own := score(m); best == nil || compareScores(own, best) < 0 {
			best = own
		}
	}
	return best
}

func (o *oracle) isBest(mechanism string, m matching) bool {
	score := func(m matching) []figure { return o.score(mechanism, m, everybody)[1:] }
	return compareScores(score(m), o.best(score)) == 0
}

// felt is the rank of a student's one seat; no seat is worst.
func (o *oracle) felt(m matching, student int) int {
	if m[student] == 0 {
		return math.MaxInt
	}
	return o.rank(student, members(m[student])[0])
}

func (o *oracle) votes(a, b matching) (forA, forB int) {
	for student := range a {
		if order := cmp.Compare(o.felt(a, student), o.felt(b, student)); order < 0 {
			forA++
		} else if order > 0 {
			forB++
		}
	}
	return forA, forB
}

func (o *oracle) dominates(a, b matching) bool {
	forA, forB := o.votes(a, b)
	return forA > 0 && forB == 0
}

func (o *oracle) paretoOptimal(m matching) bool {
	return !slices.ContainsFunc(o.all, func(rival matching) bool { return o.dominates(rival, m) })
}

func (o *oracle) margin(m matching) (margin int) {
	for _, rival := range o.all {
		against, inFavour := o.votes(rival, m)
		margin = max(margin, against-inFavour)
	}
	return margin
}

func (o *oracle) popular(m matching) bool {
	return !slices.ContainsFunc(o.all, func(rival matching) bool {
		against, inFavour := o.votes(rival, m)
		return against > inFavour
	})
}

// place is how a seminar ranks a student, or 0 if it does not.
func (o *oracle) place(seminar, student int) int {
	ranks := false
	for _, r := range o.Rankings {
		if int(r.Seminar) == seminar && int(r.Student) == student {
			return int(r.Rank)
		}
		ranks = ranks || int(r.Seminar) == seminar
	}
	if !ranks {
		return cmp.Or(int(or(o.Priority, student, 0)), math.MaxInt)
	} else if o.rank(student, seminar) > 0 {
		return math.MaxInt
	}
	return 0
}

// blocks follows the definition for student-project allocation. Nobody is sent away from a given seat.
func (o *oracle) blocks(m matching, student, seminar int) bool {
	given := func(s int) bool { return m[s]&(setOf(o.Fixed, s)|setOf(o.Published, s)) != 0 }
	if rank := o.rank(student, seminar); given(student) || rank == 0 || rank >= o.felt(m, student) || setOf(o.Excluded, student)>>seminar&1 == 1 {
		return false
	}
	lecturer := or(o.Lecturer, seminar, solver.None)
	withLecturer := func(s int) bool { return m[s] != 0 && o.Lecturer[members(m[s])[0]] == lecturer }
	prefers := func(j, rival int) bool { return o.place(j, student) > 0 && o.place(j, student) < o.place(j, rival) }
	full := m.load(seminar) == o.Capacity[seminar]
	if !full && (lecturer == solver.None || o.lecturerLoad(m, lecturer) < o.LecturerCapacity[lecturer] || withLecturer(student)) {
		return true
	}
	for rival := range m {
		for j := range o.Seminars() {
			if !given(rival) && prefers(j, rival) && (full && j == seminar && m[rival] == 1<<j || !full && o.Lecturer[j] == lecturer && withLecturer(rival)) {
				return true
			}
		}
	}
	return false
}

func (o *oracle) stable(m matching) bool {
	for student := range m {
		for seminar := range o.Seminars() {
			if o.blocks(m, student, seminar) {
				return false
			}
		}
	}
	return true
}
