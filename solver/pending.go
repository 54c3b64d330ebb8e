package solver

import (
	"context"
	"errors"
	"time"
)

// A Mechanism describes one way to choose a matching.
type Mechanism struct {
	ID           string
	Main         bool // offered first; the others are for special needs
	TacticsProof bool // no student gains by a list that is not their true one
	MayFail      bool // its result may be an Obstacle
	TwoSided     bool // it uses the seminars' rankings
	Online       bool // it decides as students arrive
}

// Mechanisms lists all mechanisms, the default first.
func Mechanisms() []Mechanism {
	return []Mechanism{{ID: "min-cost", Main: true}, {ID: "greedy", Main: true}, {ID: "generous", Main: true}, {ID: "popular", Main: true, MayFail: true},
		{ID: "lottery", Main: true, TacticsProof: true}, {ID: "rank-maximal"}, {ID: "near-popular"}, {ID: "pareto"}, {ID: "serial", TacticsProof: true},
		{ID: "stable", TwoSided: true, TacticsProof: true}, {ID: "stable-seminars", TwoSided: true},
		{ID: "ranking", Online: true}, {ID: "online-greedy", Online: true}, {ID: "online-random", Online: true}}
}

// A Rule names one of the Rules that not every mechanism can honour.
type Rule string

// The rules that a mechanism may refuse.
const (
	RulePriority  Rule = "priority"
	RuleMinimum   Rule = "minimum" // Minimum or MustRun
	RuleLecturers Rule = "lecturers"
	RuleSeats     Rule = "seats" // more than one for a student
)

// A RefusalError says that a mechanism cannot honour a rule in force, and names one that can.
type RefusalError struct {
	Mechanism, Instead string
	Rule               Rule
}

func (e *RefusalError) Error() string { return e.Mechanism + " cannot honour " + string(e.Rule) }

// Refuses returns why the mechanism cannot run on the instance, or nil if it can.
func (m Mechanism) Refuses(*Instance) *RefusalError { return nil }

// A ContradictionError holds the findings of Diagnose that prevent a run.
type ContradictionError struct{ Findings []Finding }

func (e *ContradictionError) Error() string { return "the rules contradict each other" }

// ErrBrokenPromise means that the verifier rejected a mechanism's result. That is a bug.
var ErrBrokenPromise = errors.New("the result failed verification")

// Solve runs a mechanism, verifies its matching and explains it. Its errors are *RefusalError,
// *ContradictionError, ErrBrokenPromise, the context's, and a plain one for a malformed call.
func Solve(ctx context.Context, in *Instance, mechanism string, options Options) (*Result, error) {
	return nil, errors.ErrUnsupported
}

// Judge measures and verifies any matching, also one that breaks rules.
func Judge(ctx context.Context, in *Instance, seats []Pair) (*Result, error) {
	return nil, errors.ErrUnsupported
}

// Diagnose returns the warnings and contradictions that are known before a run of the mechanism.
func Diagnose(ctx context.Context, in *Instance, mechanism string) ([]Finding, error) {
	return nil, nil
}

// WaitingLists returns, by seminar, the students who would rather be there than where they are:
// by priority, then those without a seat, then by the rank of the wish, then by the lottery.
func WaitingLists(in *Instance, result *Result) [][]int32 { return make([][]int32, in.Seminars()) }

// HeadToHead counts the students who prefer their seats in a, and those who prefer them in b.
func HeadToHead(in *Instance, a, b *Result) (forA, forB int) { return 0, 0 }

// A Standing is one mechanism's row in a comparison. Its figures are means over Runs seeds.
type Standing struct {
	Mechanism string
	Refusal   *RefusalError // if set, it did not run
	NoAnswer  bool          // no popular matching exists
	Runs      int           // 0 in those two cases

	Placed, RankSum, AverageRank, WorstRank, AUPCR float64
	Profile                                        []float64
	Margin                                         float64 // it has a meaning unless Popular is Undefined

	// Each is Yes if the verifier confirmed it in every run.
	MaximumSize, ParetoOptimal, Popular, RankMaximal, MinimumCost, Stable Answer

	// Prefer[j] students like this mechanism's result better than that of the j-th standing.
	Prefer []float64
	Time   time.Duration // of one run
}

// Compare runs every mechanism on the seeds options.Seed, options.Seed+1, ... on all cores.
// The two-sided mechanisms take part only if there are rankings or priorities.
func Compare(ctx context.Context, in *Instance, runs int, options Options) ([]Standing, error) {
	return nil, errors.ErrUnsupported
}
