package solver

import "seminarmatch/solver/internal/flow"

// A measure is one thing to be made as small as possible, summed over the tokens.
type measure struct {
	kind  ReasonKind // what it means when a wish would make it greater
	rank  int32      // for the measures of a profile
	cost  func(class, label int32) int64
	swing int64 // the most that one cycle of moves changes it by; needed only within a stage
}

// A stage is measures in falling importance, weighted so that one flow minimises them all.
// A mechanism is a list of stages, each of which chooses among the optima of those before it.
type stage []measure

// weights lets each measure outweigh twice what all later ones can change in one cycle. So a flow that is
// optimal for the sum is so for each in turn, and the cost of a cycle can be taken apart again by rounding.
func (s stage) weights() []int64 {
	weights := make([]int64, len(s))
	var later int64
	for i := len(s) - 1; i >= 0; i-- {
		weights[i] = 2*later + 1
		later += weights[i] * s[i].swing
	}
	return weights
}

// changes takes the cost of a cycle apart, by measure.
func (s stage) changes(cost int64) []int64 {
	changes := s.weights()
	for i, weight := range changes {
		if cost >= 0 {
			changes[i] = (cost + weight/2) / weight
		} else {
			changes[i] = (cost - weight/2) / weight
		}
		cost -= changes[i] * weight
	}
	return changes
}

func (p *problem) objective(s stage) flow.Objective {
	costs := make([]int64, p.classes*p.stride())
	for i, weight := range s.weights() {
		for label := range int32(len(costs)) {
			costs[label] += weight * s[i].cost(label/p.stride(), label%p.stride())
		}
	}
	return flow.Objective{Cost: costs, End: p.lists.Tokens()}
}

// mostPlaced puts students first and seats second. A cycle passes the sink once, so it changes each by 1 at most.
func (p *problem) mostPlaced() stage {
	if !p.inForce(RuleSeats) {
		return stage{p.beyond(p.worst, CostsPlaced, 0)}
	}
	return stage{
		{kind: CostsPlaced, swing: 1, cost: func(_, label int32) int64 { return one(label == 0 || label == p.unplaced()) }},
		{kind: CostsSeats, swing: 1, cost: func(_, label int32) int64 { return one(label > p.worst) }},
	}
}

func (p *problem) rankSum() measure {
	return measure{kind: CostsRankSum, swing: int64(p.worst) * int64(p.Seminars()+1), cost: func(_, label int32) int64 {
		return int64(label) * one(label <= p.worst)
	}}
}

// beyond counts the tokens without a seat of that rank or better. Once the better ranks (or, from the
// other end, the worse ones and the seats) are settled, that moves with the students at one rank; and
// a cost that rises along each list lets the searches stop early.
func (p *problem) beyond(rank int32, kind ReasonKind, about int32) measure {
	return measure{kind: kind, rank: about, swing: int64(p.Seminars() + 1), cost: func(_, label int32) int64 { return one(label > rank) }}
}

// byClass counts, under keep, the tokens that are not in a published seat.
func byClass() measure {
	return measure{kind: CostsKept, cost: func(class, label int32) int64 { return int64(class) * one(label != 0) }}
}

func one(is bool) int64 {
	if is {
		return 1
	}
	return 0
}
