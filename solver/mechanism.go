package solver

import (
	"context"
	"fmt"
	"slices"

	"seminarmatch/solver/internal/flow"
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

// A Rule names one of the Rules that not every mechanism can honour.
type Rule string

// The rules that a mechanism may refuse.
const (
	RulePriority  Rule = "priority"
	RuleMinimum   Rule = "minimum" // Minimum or MustRun
	RuleLecturers Rule = "lecturers"
	RuleSeats     Rule = "seats" // more than one for a student
)

// A mechanism is an entry of the table.
type mechanism struct {
	Mechanism
	queue   queue
	run     runner
	refuses []Rule
	promise func(*Verdict) Answer // what the verifier must confirm besides the rules; nil for nothing
	// rewardsShortLists is set where a student without a fallback is served before one who has one.
	rewardsShortLists bool
}

// A runner decides a problem.
type runner func(context.Context, *problem, Options) (outcome, error)

type outcome struct {
	chosen   []flow.Option // by token
	explain  explainer
	obstacle *Obstacle // in place of the two above
	search   *Search
}

// defaultMechanism honours every rule.
const defaultMechanism = "min-cost"

var (
	oneSeatRules = []Rule{RuleSeats, RuleMinimum}
	popularRules = []Rule{RuleSeats, RuleMinimum, RuleLecturers}
	onlineRules  = []Rule{RuleSeats, RuleMinimum, RuleLecturers, RulePriority}
)

var mechanisms = []mechanism{
	{Mechanism{ID: defaultMechanism, Main: true}, byPriorityAndLot, optimal(minCostStages), nil, isMinimumCost, true},
	{Mechanism{ID: "greedy", Main: true}, byPriorityAndLot, optimal(greedyStages), nil, isGreedy, true},
	{Mechanism{ID: "generous", Main: true}, byPriorityAndLot, generous, nil, isGenerous, true},
	{Mechanism{ID: "popular", Main: true, MayFail: true}, byPriorityAndLot, popular, popularRules, isPopular, true},
	{Mechanism{ID: "lottery", Main: true, TacticsProof: true}, byPriorityAndLot, inTurn(LaterInDraw), oneSeatRules, isParetoOptimal, false},
	{Mechanism{ID: "rank-maximal"}, byPriorityAndLot, optimal(rankMaximalStages), nil, isRankMaximal, true},
	{Mechanism{ID: "near-popular"}, byPriorityAndLot, nearPopular, popularRules, isParetoOptimal, true},
	{Mechanism{ID: "pareto"}, byPriorityAndLot, pareto, oneSeatRules, isLargestParetoOptimal, true},
	{Mechanism{ID: "serial", TacticsProof: true}, byPriorityAndArrival, inTurn(LaterInLine), oneSeatRules, isParetoOptimal, false},
	{Mechanism{ID: "stable", TwoSided: true, TacticsProof: true}, byLot, stable(studentsPropose), oneSeatRules, isStable, false},
	{Mechanism{ID: "stable-seminars", TwoSided: true}, byLot, stable(seminarsPropose), oneSeatRules, isStable, false},
	{Mechanism{ID: "ranking", Online: true}, byPriorityAndArrival, online(pickByRanking), onlineRules, nil, false},
	{Mechanism{ID: "online-greedy", Online: true}, byPriorityAndArrival, online(pickBest), onlineRules, nil, false},
	{Mechanism{ID: "online-random", Online: true}, byPriorityAndArrival, online(pickAtRandom), onlineRules, nil, false},
}

func isMinimumCost(v *Verdict) Answer   { return v.MinimumCost.Answer }
func isGreedy(v *Verdict) Answer        { return v.Greedy.Answer }
func isGenerous(v *Verdict) Answer      { return v.Generous.Answer }
func isRankMaximal(v *Verdict) Answer   { return v.RankMaximal.Answer }
func isPopular(v *Verdict) Answer       { return v.Popular.Answer }
func isParetoOptimal(v *Verdict) Answer { return v.ParetoOptimal.Answer }
func isStable(v *Verdict) Answer        { return v.Stable.Answer }

func isLargestParetoOptimal(v *Verdict) Answer {
	return both(v.MaximumSize.Answer, v.ParetoOptimal.Answer)
}

func both(a, b Answer) Answer {
	if a == Yes {
		return b
	}
	return a
}

// Mechanisms lists all mechanisms, the default first.
func Mechanisms() []Mechanism {
	list := make([]Mechanism, len(mechanisms))
	for i, m := range mechanisms {
		list[i] = m.Mechanism
	}
	return list
}

func findMechanism(id string) (*mechanism, error) {
	if i := slices.IndexFunc(mechanisms, func(m mechanism) bool { return m.ID == id }); i >= 0 {
		return &mechanisms[i], nil
	}
	return nil, fmt.Errorf("solver: there is no mechanism %q", id)
}

// A RefusalError says that a mechanism cannot honour a rule in force, and names one that can.
type RefusalError struct {
	Mechanism, Instead string
	Rule               Rule
}

func (e *RefusalError) Error() string { return e.Mechanism + " cannot honour " + string(e.Rule) }

// Refuses returns why the mechanism cannot run on the instance, or nil if it can.
func (m Mechanism) Refuses(in *Instance) *RefusalError {
	entry, err := findMechanism(m.ID)
	if err != nil {
		return nil
	}
	if i := slices.IndexFunc(entry.refuses, in.inForce); i >= 0 {
		return &RefusalError{Mechanism: m.ID, Instead: defaultMechanism, Rule: entry.refuses[i]}
	}
	return nil
}

// problem sets up what the mechanism has to decide. Those that honour every rule weigh the
// published seats themselves; the others are given them.
func (m *mechanism) problem(t *terms, seed uint64) *problem {
	d := draft{seed: seed, queue: m.queue(t.Instance, seed)}
	if len(t.Published) > 0 {
		if d.keep = m.refuses == nil; !d.keep {
			t = t.keeping(d.queue)
		}
	}
	return newProblem(t, d)
}
