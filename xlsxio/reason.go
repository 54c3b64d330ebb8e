package xlsxio

import (
	"cmp"
	"slices"

	"seminarmatch/assets"
	"seminarmatch/solver"
	"seminarmatch/xlsxio/internal/wording"
)

// Reason is what to tell a student about their seat. It is "" for those who got what they wanted most.
func (r *Result) Reason(lang assets.Language, student int) string {
	reason, missed := reasonOf(r.Result, student)
	if !missed {
		return ""
	}
	if solved := r.origin.solved; solved != nil && solved != r.Result && !r.ByHand(student) {
		// The mechanism's own reason holds as long as the same thing stands in the way.
		if first, _ := reasonOf(solved, student); first.Kind != "" && first.Seminar == reason.Seminar && first.Limit == reason.Limit {
			reason = first
		}
	}
	words, seats := r.doc.class.Reasons(lang), r.SeatsOf(student)
	text := words.Text(reason)
	switch {
	case !r.restIsFull(reason, seats):
	case len(seats) > 0 && seats[0].Rank > 0:
		text = words.Add(text, wording.BetterFull)
	default:
		text = words.Add(text, wording.OthersFull)
	}
	switch {
	case r.ByHand(student):
		return words.Add(text, wording.ByHand)
	case slices.ContainsFunc(seats, func(seat solver.Seat) bool { return seat.Origin == solver.FilledUp }):
		return words.Add(text, wording.FilledUp)
	}
	return text
}

func reasonOf(result *solver.Result, student int) (solver.Reason, bool) {
	i, found := slices.BinarySearchFunc(result.Reasons, student, func(r solver.Reason, student int) int { return cmp.Compare(int(r.Student), student) })
	if !found {
		return solver.Reason{}, false
	}
	return result.Reasons[i], true
}

// restIsFull reports whether a student who is told that one seminar is full missed more, and those are full too.
func (r *Result) restIsFull(reason solver.Reason, seats []solver.Seat) bool {
	if reason.Limit != solver.SeminarFull || reason.Kind == solver.HasFixedSeat || reason.Kind == solver.ArrivalRule || len(seats) > 1 {
		return false
	}
	missed := 0
	for _, wish := range r.instance.WishesOf(reason.Student) {
		if len(seats) > 0 && wish.Rank == seats[0].Rank {
			break
		}
		if wish.Seminar == solver.None || r.Metrics.Load[wish.Seminar] < max(int(r.instance.Capacity[wish.Seminar]), 1) {
			return false
		}
		missed++
	}
	return missed > 1
}
