package flow

const unreached = -2

// routeExcess is a maximum flow from the excesses to the deficits along tight arcs, by blocking flows.
// Levels count from the deficits, so that one round serves near and distant excesses alike.
// If some excess remains, the bins without a level are those from which no tight way leads to a deficit.
func (n *Network) routeExcess() {
	n.collectTight()
	g := &n.tight
	g.listVisitors()
	for n.assignLevels() {
		for _, bin := range g.queue {
			if n.excess[bin] > 0 && g.level[bin] != unreached {
				n.excess[bin] -= n.push(bin, n.excess[bin])
			}
		}
	}
}

// assignLevels searches backwards from the deficits, and reports whether it met an excess.
func (n *Network) assignLevels() bool {
	g := &n.tight
	queue, waiting := g.queue[:0], 0
	for bin := range n.bins() {
		g.level[bin], g.nextEdge[bin], g.nextVisitor[bin] = unreached, 0, 0
		if n.excess[bin] < 0 {
			g.level[bin] = 0
			queue = append(queue, bin)
		} else if n.excess[bin] > 0 {
			waiting++
		}
	}
	met := 0
	for i := 0; i < len(queue) && met < waiting; i++ {
		bin, before := queue[i], len(queue)
		for _, edge := range n.leaving.Of(bin) {
			if from, room, cost := n.against(edge, bin); room > 0 && cost == 0 && g.level[from] == unreached {
				g.level[from] = g.level[bin] + 1
				queue = append(queue, from)
			}
		}
		for _, mover := range g.visitors.Of(bin) {
			if from := g.at[mover]; g.level[from] == unreached {
				g.level[from] = g.level[bin] + 1
				queue = append(queue, from)
			}
		}
		for _, from := range queue[before:] {
			if n.excess[from] > 0 {
				met++
			}
		}
	}
	g.queue = queue
	return met > 0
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
