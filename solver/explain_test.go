package solver_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seminarmatch/solver"
)

// granting narrows the oracle to the matchings that grant the wish of a reason, with the same seminars running as in m.
func (o *oracle) granting(reason solver.Reason, m matching) *oracle {
	return o.only(func(other matching) bool {
		for seminar := range o.Seminars() {
			if or(o.Minimum, seminar, 0) > 1 && (m.load(seminar) == 0) != (other.load(seminar) == 0) {
				return false
			}
		}
		return other[reason.Student]>>reason.Seminar&1 == 1
	})
}

// costOf is the reason that enumeration gives.
func (o *oracle) costOf(mechanism string, m matching, impossible solver.ReasonKind) (kind solver.ReasonKind, amount, rank int) {
	best := o.best(func(m matching) []figure { return o.fullScore(mechanism, m) })
	if best == nil {
		return impossible, 0, 0
	}
	for i, own := range o.fullScore(mechanism, m) {
		if loss := best[i].value - own.value; loss != 0 && i < len(o.score(mechanism, m, everybody)) {
			return own.kind, loss, own.rank
		} else if loss != 0 {
			return solver.LostPriority, 0, 0
		}
	}
	return solver.LostLottery, 0, 0
}

func byMechanism(reason solver.Reason) bool {
	return reason.Seminar != solver.None && reason.Kind != solver.HasFixedSeat && reason.Kind != solver.HasKeptSeat
}

func TestReasonsByCostAgreeWithEnumeration(t *testing.T) {
	t.Parallel()
	seen := map[solver.ReasonKind]bool{}
	check := func(t *testing.T, o *oracle, result *solver.Result, m matching, impossible solver.ReasonKind) {
		for _, reason := range result.Reasons {
			if seen[reason.Kind] = true; !byMechanism(reason) {
				continue
			}
			granting := o.granting(reason, m)
			kind, amount, rank := granting.costOf(result.Mechanism, m, impossible)
			if reason.Kind == solver.Impossible {
				kind, amount, rank = granting.costOf(result.Mechanism, m, solver.Impossible)
			}
			if reason.Kind != kind || int(reason.Amount) != amount || int(reason.AtRank) != rank {
				t.Errorf("%s gave %v and %+v; want %s by %d at rank %d", result.Mechanism, m, reason, kind, amount, rank)
			}
			if reason.Other == solver.None || o.Seats != nil {
				continue
			}
			givingWay := granting.only(func(other matching) bool {
				to := o.felt(other, int(reason.Other))
				return other[reason.Other] != m[reason.Other] && (to == int(reason.OtherTo) || reason.OtherTo == 0 && other[reason.Other] == 0)
			})
			if k, a, _ := givingWay.costOf(result.Mechanism, m, impossible); k != kind || a != amount || o.felt(m, int(reason.Other)) != int(reason.OtherFrom) {
				t.Errorf("%s gave %v and %+v, but with that student giving way it is %s by %d", result.Mechanism, m, reason, k, a)
			}
		}
	}
	for _, allowed := range []rules{{priority: true}, allRules} {
		forSmallClasses(t, 2000, allowed, func(t *testing.T, o *oracle, seed uint64) {
			for _, mechanism := range optimalMechanisms {
				if result, m := solveIfFeasible(t, o, mechanism, seed); m != nil {
					check(t, o, result, m, solver.Impossible)
				}
			}
		})
	}
	forSmallClasses(t, 2000, rules{fixed: true, priority: true}, func(t *testing.T, o *oracle, seed uint64) {
		if result, m := solveIfFeasible(t, o, "popular", seed); m != nil {
			check(t, o.only(o.popular), result, m, solver.NotPopular)
		}
	})
	for _, kind := range []solver.ReasonKind{
		solver.Impossible, solver.CostsKept, solver.CostsPlaced, solver.CostsSeats, solver.CostsRankSum, solver.CostsGood,
		solver.CostsBad, solver.NotPopular, solver.LostPriority, solver.LostLottery, solver.TooFewWishes, solver.NoWishes,
	} {
		if !seen[kind] {
			t.Errorf("no reason of the kind %s came up", kind)
		}
	}
}

func TestEverybodyWhoMissedTheirFirstChoiceHasATrueReason(t *testing.T) {
	t.Parallel()
	forSmallClasses(t, 1500, rules{fixed: true, lecturers: true, priority: true}, func(t *testing.T, o *oracle, seed uint64) {
		o.arriveInSomeOrder(seed)
		for _, mechanism := range solver.Mechanisms() {
			if mechanism.Refuses(o.Instance) != nil {
				continue
			}
			result, m := solveIfFeasible(t, o, mechanism.ID, seed)
			for student := range m {
				i := slices.IndexFunc(result.Reasons, func(r solver.Reason) bool { return int(r.Student) == student })
				if (i >= 0) != (o.felt(m, student) != 1) {
					t.Errorf("%s gave %v and the reasons %+v", mechanism.ID, m, result.Reasons)
				} else if i >= 0 && byMechanism(result.Reasons[i]) && !o.confirms(result.Reasons[i], m) {
					t.Errorf("%s gave %v and the false reason %+v", mechanism.ID, m, result.Reasons[i])
				}
			}
		}
	})
}

func (o *oracle) confirms(reason solver.Reason, m matching) bool {
	student, seminar := int(reason.Student), int(reason.Seminar)
	if o.rank(student, seminar) != int(reason.Rank) || (reason.Limit == solver.SeminarFull) != (m.load(seminar) == o.Capacity[seminar]) {
		return false
	}
	grantsWithoutHarm := func(to []int) bool {
		return slices.ContainsFunc(o.granting(reason, m).all, func(other matching) bool {
			return !slices.ContainsFunc(to, func(s int) bool { return o.felt(other, s) > o.felt(m, s) })
		})
	}
	line := o.line()
	before := line[:slices.Index(line, student)]
	switch reason.Kind {
	case solver.HarmsOther, solver.LaterInDraw:
		return !grantsWithoutHarm(line)
	case solver.LaterInLine, solver.ArrivalRule:
		// The online mechanisms move nobody, so only the seats taken by then count.
		taken := int32(0)
		for other, set := range m {
			if slices.Contains(before, other) || setOf(o.Fixed, other) != 0 {
				taken += int32(set >> seminar & 1)
			}
		}
		if reason.Kind == solver.ArrivalRule {
			return taken < o.Capacity[seminar]
		}
		return int(reason.Amount) == len(before)+1 && (taken == o.Capacity[seminar] || !grantsWithoutHarm(before))
	case solver.Outranked, solver.OutrankedDraw:
		tied := false
		for other, set := range m {
			rival := set == 1<<seminar || reason.Limit == solver.LecturerFull && set != 0 && o.Lecturer[members(set)[0]] == o.Lecturer[seminar]
			tied = tied || rival && setOf(o.Fixed, other) == 0 && o.place(seminar, other) >= o.place(seminar, student)
		}
		return tied == (reason.Kind == solver.OutrankedDraw)
	}
	return reason.Kind != solver.AsItStands && reason.Kind != ""
}

func TestReasonsNameWhatBarredAWish(t *testing.T) {
	in := class([]int32{0, 5, 5, 5}, "? D", "A D", "B D", "C D", "")
	in.Excluded, in.Minimum = []solver.Pair{{Student: 2, Seminar: 1}}, []int32{0, 0, 2, 0}
	barred := func(student int32, bar solver.Bar, seminar int32) solver.Reason {
		return solver.Reason{Student: student, Bar: bar, BarredSeminar: seminar, Seminar: solver.None, Other: solver.None}
	}
	want := []solver.Reason{
		barred(0, solver.BarUnknown, solver.None), barred(1, solver.BarClosed, 0), barred(2, solver.BarExcluded, 1),
		barred(3, solver.BarCancelled, 2), barred(4, "", solver.None),
	}
	want[4].Kind = solver.NoWishes
	result := solve(t, in, "min-cost", 1)
	if diff := cmp.Diff(want, result.Reasons); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]solver.Cancellation{{Seminar: 2, Wishers: 1, Why: solver.TooFewWishers}}, result.Cancelled); diff != "" {
		t.Error(diff)
	}
}

func TestGainsAgreeWithEnumeration(t *testing.T) {
	t.Parallel()
	forSmallClasses(t, 2000, rules{fixed: true, lecturers: true, seats: true}, func(t *testing.T, o *oracle, seed uint64) {
		result, m := solveIfFeasible(t, o, "min-cost", seed)
		if m == nil {
			return
		}
		score := func(m matching) []figure { return o.score("min-cost", m, everybody) }
		for seminar, capacity := range o.Capacity {
			i := slices.IndexFunc(result.Gains, func(gain solver.SeatGain) bool { return int(gain.Seminar) == seminar })
			if (i >= 0) != (m.load(seminar) == capacity) {
				t.Errorf("%v has the gains %+v", m, result.Gains)
			} else if i >= 0 {
				wider := *o.Instance
				wider.Capacity = slices.Clone(o.Capacity)
				wider.Capacity[seminar]++
				now, then := score(m), newOracle(&wider).best(score)
				want := solver.SeatGain{Seminar: int32(seminar), Placed: max(now[1].value-then[1].value, now[2].value-then[2].value), RankSum: then[3].value - now[3].value}
				if result.Gains[i] != want {
					t.Errorf("%v: got %+v, want %+v", m, result.Gains[i], want)
				}
			}
		}
	})
}
