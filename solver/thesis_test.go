package solver_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seminarmatch/solver"
)

// These are the claims about popular matchings and least weight that are often made, and are false.

func ones(seminars int) []int32 { return slices.Repeat([]int32{1}, seminars) }

func TestAPopularMatchingMayLeaveAStudentUnplaced(t *testing.T) {
	if result := solve(t, class(ones(1), "A", "A"), "popular", 1); result.Obstacle != nil || result.Metrics.Placed != 1 {
		t.Errorf("got %+v", result)
	}
}

func TestTheLargestPopularMatchingNeedNotBeMaximum(t *testing.T) {
	in := class(ones(3), "A", "A B", "B C")
	result := solve(t, in, "popular", 1)
	if result.Metrics.Placed != 2 || result.Verdict.MaximumSize.Answer != solver.No || solve(t, in, "min-cost", 1).Metrics.Placed != 3 {
		t.Errorf("got %+v", result)
	}
}

func TestPopularCanBeGamed(t *testing.T) {
	honest := solve(t, class(ones(3), "A", "B C", "A B C"), "popular", 1).Seats[2]
	tactical := solve(t, class(ones(3), "A", "B C", "B"), "popular", 1).Seats[2]
	if honest.Seminar != 2 || tactical.Seminar != 1 {
		t.Errorf("the third student gets %+v by the true list and %+v by the short one", honest, tactical)
	}
}

func TestLeastRankSumIsNotRankMaximal(t *testing.T) {
	in := class(ones(3), "A ? ? C", "B C", "A B ? C")
	least, maximal := solve(t, in, "min-cost", 1), solve(t, in, "rank-maximal", 1)
	if least.Metrics.RankSum != 5 || maximal.Metrics.RankSum != 6 || least.Verdict.RankMaximal.Answer != solver.No {
		t.Errorf("min-cost has the profile %v, rank-maximal %v", least.Metrics.Profile, maximal.Metrics.Profile)
	}
}

func TestThreeEqualListsHaveNoPopularMatching(t *testing.T) {
	in := class(ones(3), "A B C", "A B C", "A B C")
	want := &solver.Obstacle{Students: []int32{0, 1, 2}, Seminars: []int32{0, 1}, Seats: 2, Cure: []solver.ExtraSeats{{Seminar: 0, Seats: 1}}}
	if diff := cmp.Diff(want, solve(t, in, "popular", 1).Obstacle); diff != "" {
		t.Error(diff)
	}
	if margin := solve(t, in, "near-popular", 1).Verdict.Margin; margin != 1 {
		t.Errorf("near-popular has the margin %d, want 1", margin)
	}
}

func TestAClosedSeminarIsNobodysFirstChoice(t *testing.T) {
	result := solve(t, class([]int32{0, 1, 2}, "A B C", "B C", "B C"), "popular", 1)
	if result.Obstacle != nil || result.Metrics.Placed != 3 {
		t.Errorf("got %+v", result)
	}
}
