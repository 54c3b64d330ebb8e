package flow

import "math"

const unreached = math.MaxInt32

// routeExcess is a maximum flow from the excesses to the deficits along tight arcs, by blocking flows.
// Levels count from the deficits, so that one round serves near and distant excesses alike.
// If some excess remains, the bins without a level are those from which no tight way leads to a deficit.
func (n *Network) routeExcess() {
	n.collectTight()
	g := &n.tight
	g.listVisitors()
	for sources := n.assignLevels(); len(sources) > 0; sources = n.assignLevels() {
		for _, bin := range sources {
			if g.level[bin] != unreached {
				n.excess[bin] -= n.push(bin, n.excess[bin])
			}
		}
	}
}

// assignLevels searches backwards from the deficits, and returns the bins with an excess that it met, nearest first.
func (n *Network) assignLevels() (sources []int32) {
	g := &n.tight
	level, queue, at := g.level, g.queue[:cap(g.queue)], g.at
	queued, waiting := 0, 0
	for bin, excess := range n.excess {
		level[bin], queue[queued] = int32(one(excess >= 0))*unreached, int32(bin)
		queued += one(excess < 0)
		waiting += one(excess > 0)
	}
	clear(g.nextEdge)
	clear(g.nextVisitor)
	met := 0 // the sources take the places in the queue that are done with
	for i := 0; i < queued && met < waiting; i++ {
		bin := queue[i]
		above := level[bin] + 1
		queue[met] = bin
		met += one(n.excess[bin] > 0)
		for _, edge := range n.leaving.Of(bin) {
			if from, room, cost := n.against(edge, bin); level[from] == unreached && room > 0 && cost == 0 {
				level[from], queue[queued] = above, from
				queued++
			}
		}
		for _, mover := range g.visitors.Of(bin) {
			from := at[mover]
			queue[queued] = from
			queued += one(level[from] == unreached)
			level[from] = min(level[from], above)
		}
	}
	return queue[:met]
}

// push sends up to amount from a bin down the levels, and returns how much went.
func (n *Network) push(bin, amount int32) int32 {
	g := &n.tight
	if g.level[bin] == 0 {
		taken := min(amount, -n.excess[bin])
		n.excess[bin] += taken
		return taken
	}
	left, below := amount, g.level[bin]-1
	for edges := n.leaving.Of(bin); int(g.nextEdge[bin]) < len(edges); g.nextEdge[bin]++ {
		edge := edges[g.nextEdge[bin]]
		if to, room, cost := n.along(edge, bin); room > 0 && cost == 0 && g.level[to] == below {
			sent := n.push(to, min(left, room))
			n.send(edge, sent)
			if left -= sent; left == 0 {
				return amount
			}
		}
	}
	for visitors := g.visitors.Of(bin); int(g.nextVisitor[bin]) < len(visitors); g.nextVisitor[bin]++ {
		mover := visitors[g.nextVisitor[bin]]
		if g.at[mover] != bin {
			continue
		}
		for _, option := range g.lists.Of(mover) {
			if g.level[option.Bin] == below && n.push(option.Bin, 1) == 1 {
				g.at[mover], n.seat[g.token[mover]] = option.Bin, option
				if left--; left == 0 {
					return amount
				}
				break
			}
		}
	}
	g.level[bin] = unreached
	return amount - left
}
