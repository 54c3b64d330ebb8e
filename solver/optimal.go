package solver

import (
	"context"
	"iter"

	"seminarmatch/solver/internal/flow"
)

// The four mechanisms that honour every rule differ only in their stages.

func minCostStages(p *problem) []stage { return []stage{append(p.mostPlaced(), p.rankSum())} }

func rankMaximalStages(p *problem) (stages []stage) {
	for rank := int32(1); rank <= p.worst; rank++ {
		stages = append(stages, stage{p.beyond(rank, CostsGood, rank)})
	}
	return stages
}

func greedyStages(p *problem) []stage { return afterMostPlaced(p, rankMaximalStages(p)[:p.worst-1]) }

func afterMostPlaced(p *problem, stages []stage) []stage {
	if len(stages) == 0 {
		return []stage{p.mostPlaced()}
	}
	stages[0] = append(p.mostPlaced(), stages[0]...)
	return stages
}

// optimal makes a mechanism of stages.
func optimal(stagesOf func(*problem) []stage) runner {
	return func(ctx context.Context, p *problem, options Options) (outcome, error) {
		stages := stagesOf(p)
		if p.classes > 1 {
			stages = append([]stage{{byClass()}}, stages...)
		}
		if p.inForce(RuleMinimum) {
			return p.chooseSeminars(ctx, stages, options)
		}
		return p.optimum(ctx, stages)
	}
}

func (p *problem) optimum(ctx context.Context, stages []stage) (outcome, error) {
	network, err := p.minimize(ctx, stages)
	if err != nil {
		return outcome{}, err
	}
	return outcome{chosen: network.Seats(), explain: p.explainByCost(stages, network, Impossible)}, nil
}

// minimize works through the stages: for everybody, and then for each priority group in turn.
func (p *problem) minimize(ctx context.Context, stages []stage) (*flow.Network, error) {
	network := p.network()
	solved, restricted := false, false
	for objective := range p.objectives(stages) {
		if solved && !restricted {
			network.Restrict()
			restricted = true
		}
		if solved && network.Decided(objective) {
			continue
		}
		if err := network.Minimize(ctx, objective); err != nil {
			return nil, err
		}
		solved, restricted = true, false
	}
	return network, nil
}

// objectives leaves out the last priority group, whose figures follow from the others'.
func (p *problem) objectives(stages []stage) iter.Seq[flow.Objective] {
	return func(yield func(flow.Objective) bool) {
		objectives := make([]flow.Objective, len(stages))
		for i, s := range stages {
			if objectives[i] = p.objective(s); !yield(objectives[i]) {
				return
			}
		}
		if !p.inForce(RulePriority) {
			return
		}
		first := int32(0)
		for token := range p.lists.Tokens() {
			if p.priorityOf(p.owner[token]) == p.priorityOf(p.owner[first]) {
				continue
			}
			for _, objective := range objectives {
				if !yield(flow.Objective{Cost: objective.Cost, First: first, End: token}) {
					return
				}
			}
			first = token
		}
	}
}
