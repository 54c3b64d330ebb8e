package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seminarmatch/solver"
)

func judge(t *testing.T, in *solver.Instance, seats []solver.Pair) *solver.Result {
	t.Helper()
	result, err := solver.Judge(t.Context(), in, seats)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (m matching) after(moves []solver.Move) matching {
	m = slices.Clone(m)
	for _, move := range moves {
		if move.From != solver.None {
			m[move.Student] &^= 1 << move.From
		}
	}
	for _, move := range moves {
		if move.To != solver.None {
			m[move.Student] |= 1 << move.To
		}
	}
	return m
}

// samples picks matchings of all qualities: random ones, and each mechanism's, which the others reject.
func (o *oracle) samples(t *testing.T, seed uint64) (samples []matching) {
	r := rand.New(rand.NewPCG(seed, 2))
	for range min(len(o.all), 3) {
		samples = append(samples, o.all[r.IntN(len(o.all))])
	}
	for _, mechanism := range solver.Mechanisms()[:8] {
		if result, err := solver.Solve(t.Context(), o.Instance, mechanism.ID, solver.Options{Seed: seed}); err == nil && result.Obstacle == nil {
			samples = append(samples, matchingOf(o.Instance, result))
		}
	}
	slices.SortFunc(samples, slices.Compare)
	return slices.CompactFunc(samples, slices.Equal)
}

func TestVerifierAgreesWithEnumeration(t *testing.T) {
	for name, allowed := range map[string]rules{
		"one seat":      {fixed: true, lecturers: true, published: true, priority: true, rankings: true},
		"several seats": {fixed: true, lecturers: true, published: true, seats: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			forSmallClasses(t, 2000, allowed, func(t *testing.T, o *oracle, seed uint64) {
				for _, m := range o.samples(t, seed) {
					checkVerdict(t, o.settled(m), m, judge(t, o.Instance, m.pairs()).Verdict)
				}
			})
		})
	}
}

func checkVerdict(t *testing.T, o *oracle, m matching, v solver.Verdict) {
	t.Helper()
	check := func(name string, p solver.Property, holds bool, better func(rival matching) bool) {
		if p.Answer == solver.Undefined || holds != (p.Answer == solver.Yes) {
			t.Errorf("%v: %s is %v, but the answer is %v", m, name, holds, p.Answer)
		} else if rival := m.after(p.Witness); !holds && (!o.feasible(rival) || !better(rival)) {
			t.Errorf("%v: the witness %v against %s does no better", m, p.Witness, name)
		}
	}
	for name, p := range map[string]solver.Property{
		"size": v.MaximumSize, "min-cost": v.MinimumCost, "rank-maximal": v.RankMaximal, "greedy": v.Greedy, "generous": v.Generous,
	} {
		check(name, p, o.isBest(name, m), func(rival matching) bool {
			return compareScores(o.score(name, rival, everybody)[1:], o.score(name, m, everybody)[1:]) < 0
		})
	}
	if slices.ContainsFunc(o.Seats, func(seats int32) bool { return seats > 1 }) {
		if v.Popular.Answer != solver.Undefined || v.ParetoOptimal.Answer != solver.Undefined {
			t.Errorf("%v: votes are not defined with several seats", m)
		}
		return
	}
	check("Pareto-optimal", v.ParetoOptimal, o.paretoOptimal(m), func(rival matching) bool { return o.dominates(rival, m) })
	check("popular", v.Popular, o.popular(m), func(rival matching) bool {
		against, inFavour := o.votes(rival, m)
		return against-inFavour == v.Margin && v.Margin == o.margin(m)
	})
	if len(o.Rankings) > 0 {
		pair := v.Stable.Witness
		if o.stable(m) != (v.Stable.Answer == solver.Yes) || pair != nil && !o.blocks(m, int(pair[0].Student), int(pair[0].To)) {
			t.Errorf("%v: stable is %v, but the verdict %+v", m, o.stable(m), v.Stable)
		}
	}
}

func TestVerifierRejectsExactlyTheInfeasible(t *testing.T) {
	t.Parallel()
	forSmallClasses(t, 3000, allRules, func(t *testing.T, o *oracle, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 3))
		for _, m := range o.all[max(len(o.all)-3, 0):] {
			spoiled := slices.Clone(m)
			spoiled[r.IntN(len(m))] ^= 1 << r.IntN(o.Seminars())
			if broken := judge(t, o.Instance, spoiled.pairs()).Verdict.Broken; (broken == nil) != o.feasible(spoiled) {
				t.Errorf("%v: feasible is %v, but the broken rules are %+v", spoiled, o.feasible(spoiled), broken)
			}
		}
	})
}

func TestBrokenRulesNameWhoAndWhere(t *testing.T) {
	in := class([]int32{1, 3, 3}, "A B", "A C", "B", "C")
	in.Rules = solver.Rules{
		Minimum: []int32{0, 3, 0}, Slot: []int32{0, 0, solver.None}, Lecturer: []int32{0, 0, solver.None}, LecturerCapacity: []int32{2},
		Excluded: []solver.Pair{{Student: 1, Seminar: 0}}, Fixed: []solver.Pair{{Student: 3, Seminar: 2}},
	}
	verdict := judge(t, in, matching{0b011, 0b001, 0b100, 0}.pairs()).Verdict
	want := solver.Verdict{Broken: []solver.Finding{
		{Kind: solver.Overfull, Students: []int32{0, 1}, Seminars: []int32{0}, Have: 2, Limit: 1},
		{Kind: solver.BelowMinimum, Students: []int32{0}, Seminars: []int32{1}, Have: 1, Limit: 3},
		{Kind: solver.LecturerOverfull, Have: 3, Limit: 2},
		{Kind: solver.SlotClash, Students: []int32{0}, Seminars: []int32{0, 1}},
		{Kind: solver.TooManySeats, Students: []int32{0}, Seminars: []int32{0, 1}, Have: 2, Limit: 1},
		{Kind: solver.SeatExcluded, Students: []int32{1}, Seminars: []int32{0}},
		{Kind: solver.NotWished, Students: []int32{2}, Seminars: []int32{2}},
		{Kind: solver.FixedMissing, Students: []int32{3}, Seminars: []int32{2}},
	}}
	if diff := cmp.Diff(want, verdict); diff != "" {
		t.Error(diff)
	}
}

func TestARepeatedSeatIsOneFault(t *testing.T) {
	got := judge(t, class([]int32{2}, "A"), []solver.Pair{{}, {}}).Verdict.Broken
	if diff := cmp.Diff([]solver.Finding{{Kind: solver.SeatTwice, Students: []int32{0}, Seminars: []int32{0}}}, got); diff != "" {
		t.Error(diff)
	}
}
