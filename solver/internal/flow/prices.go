package flow

import "seminarmatch/solver/internal/bucket"

// raiseByOne needs no search: costs are whole numbers, so every arc that is not tight has that much to spare.
// With ranks for costs, it is nearly always enough.
func (n *Network) raiseByOne() {
	for bin, level := range n.roads.level {
		if level == unreached {
			n.price[bin]++
			n.tight.raised[bin] = true
		}
	}
}

// raiseByDistance raises each bin by its distance to a deficit, which gives every excess that has
// a way there a tight one. It reports whether any has.
func (n *Network) raiseByDistance() bool {
	suitors, s := n.suitors(), &n.search
	s.reset(n.bins())
	waiting := 0
	for bin, excess := range n.excess {
		if waiting += one(excess > 0); excess < 0 {
			s.reach(int32(bin), 0)
		}
	}
	furthest := int64(-1)
	for bin, found := s.settle(far); found; bin, found = s.settle(far) {
		here := s.distance[bin]
		if n.excess[bin] > 0 {
			if furthest, waiting = here, waiting-1; waiting == 0 {
				break
			}
		}
		for _, edge := range n.leaving.Of(bin) {
			if from, room, cost := n.against(edge, bin); room > 0 && here+cost < s.distance[from] {
				s.reach(from, here+cost)
			}
		}
		for _, suitor := range suitors.of(bin) {
			if there := here + suitor.cost; there < s.distance[suitor.from] {
				s.reach(suitor.from, there)
			}
		}
	}
	if furthest < 0 {
		return false
	}
	for bin, distance := range s.distance {
		n.price[bin] += min(distance, furthest)
		n.tight.raised[bin] = distance > 0
	}
	return true
}

// suitors holds the tokens' arcs by the bin that they lead to.
type suitors struct {
	start []int32
	arcs  []suitor
}

type suitor struct {
	cost int64 // reduced
	from int32
}

func (s *suitors) of(bin int32) []suitor { return s.arcs[s.start[bin]:s.start[bin+1]] }

func (n *Network) suitors() *suitors {
	s := &n.arcsIn
	s.start = bucket.Resized(s.start, int(n.bins())+2)
	clear(s.start)
	for _, option := range n.lists.Options {
		s.start[option.Bin+2]++
	}
	for i := 2; i < len(s.start); i++ {
		s.start[i] += s.start[i-1]
	}
	s.arcs = bucket.Resized(s.arcs, len(n.lists.Options))
	for token, seat := range n.seat {
		rates := n.ratesOf(int32(token))
		paid := rates[seat.Label].cost + n.price[seat.Bin]
		for _, option := range n.lists.Of(int32(token)) {
			s.arcs[s.start[option.Bin+1]] = suitor{rates[option.Label].cost + n.price[option.Bin] - paid, seat.Bin}
			s.start[option.Bin+1]++
		}
	}
	return s
}
