package audit

import "slices"

// Improvements holds, for each property, moves that together do better, or nil if it holds.
type Improvements struct {
	MaximumSize, MinimumCost, RankMaximal, Greedy, Generous []Move
	ParetoOptimal                                           []Move // meaningful only if nobody needs several seats
}

// Improve tests the properties that compare a matching with all others.
func (c *Class) Improve() Improvements {
	all := c.possibleMoves()
	var found Improvements
	found.ParetoOptimal = all.improveForSome()
	found.RankMaximal = all.improveProfile(mostAtBestRanks)

	cycle, largest := all.improve(func(a *arc) int32 { return -int32(a.placed) })
	if cycle == nil {
		cycle, largest = largest.improve(func(a *arc) int32 { return count(a.lost != 0) - count(a.gained != 0) })
	}
	if cycle != nil {
		found.MaximumSize = movesOf(cycle)
		found.MinimumCost, found.Greedy, found.Generous = found.MaximumSize, found.MaximumSize, found.MaximumSize
		return found
	}
	cycle, _ = largest.improve(func(a *arc) int32 { return a.gained - a.lost })
	found.MinimumCost = movesOf(cycle)
	found.Greedy = largest.improveProfile(mostAtBestRanks)
	found.Generous = largest.improveProfile(fewestAtWorstRanks)
	return found
}

// improveForSome looks for moves by which a student gains and nobody loses.
func (g graph) improveForSome() []Move {
	harmless := graph{nodes: g.nodes}
	for _, a := range g.arcs {
		if a.lost == 0 || a.gained != 0 && a.gained <= a.lost {
			harmless.arcs = append(harmless.arcs, a)
		}
	}
	cycle, _ := harmless.improve(func(a *arc) int32 { return -count(a.gained != a.lost) })
	return movesOf(cycle)
}

// A direction is the cost of one seat at the rank that is being looked at.
type direction int32

const (
	mostAtBestRanks    direction = -1
	fewestAtWorstRanks direction = 1
)

// improveProfile goes rank by rank, each time among the cycles that leave the earlier ranks as they are.
func (g graph) improveProfile(sign direction) []Move {
	ranks := g.ranks()
	if sign == fewestAtWorstRanks {
		slices.Reverse(ranks)
	}
	for _, rank := range ranks {
		var cycle []arc
		cycle, g = g.improve(func(a *arc) int32 { return int32(sign) * (count(a.gained == rank) - count(a.lost == rank)) })
		if cycle != nil {
			return movesOf(cycle)
		}
	}
	return nil
}

// ranks lists those that any arc gives or takes, best first.
func (g graph) ranks() (ranks []int32) {
	var used []bool
	for _, a := range g.arcs {
		for int(max(a.lost, a.gained)) >= len(used) {
			used = append(used, false)
		}
		used[a.lost], used[a.gained] = true, true
	}
	for rank := 1; rank < len(used); rank++ {
		if used[rank] {
			ranks = append(ranks, int32(rank))
		}
	}
	return ranks
}

func count(is bool) int32 {
	if is {
		return 1
	}
	return 0
}
