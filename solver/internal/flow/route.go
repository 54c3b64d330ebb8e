package flow

import "seminarmatch/solver/internal/bucket"

// A tightGraph holds the moves that cost nothing at today's prices, as far as an excess can reach by them.
// Its tokens, the movers, are numbered afresh so that they lie close together in memory.
type tightGraph struct {
	lists    Lists        // by mover: its tight options
	token    []int32      // by mover
	at       []int32      // by mover: its bin
	visitors bucket.Lists // by bin: the movers that sit there or could

	region   []int32 // the bins reached
	inRegion []bool

	level       []int32 // by bin: the fewest arcs to a deficit
	nextLink    []int32 // by bin: where push goes on
	nextVisitor []int32
	queue       []int32
}

const unreached = -2

// routeExcess is a maximum flow from the excesses to the deficits along tight arcs, by blocking flows.
// Levels count from the deficits, so that one round serves near and distant excesses alike.
func (n *Network) routeExcess() {
	n.collectTight()
	g := &n.tight
	for n.assignLevels() {
		for _, bin := range g.region {
			if n.excess[bin] > 0 && g.level[bin] != unreached {
				n.excess[bin] -= n.push(bin, n.excess[bin])
			}
		}
	}
}

func (n *Network) collectTight() {
	g := &n.tight
	g.reset(n.bins())
	for bin, excess := range n.excess {
		if excess > 0 {
			g.include(int32(bin))
		}
	}
	for i := 0; i < len(g.region); i++ {
		bin := g.region[i]
		if bin == Sink && n.excess[Sink] < 0 {
			continue // flow ends here; if the deficit runs out, the next round looks beyond
		}
		for _, link := range n.touches.Of(bin) {
			if to, room, cost := n.along(link, bin); room > 0 && cost == 0 {
				g.include(to)
			}
		}
		for _, token := range n.members.Of(bin) {
			n.collectMover(token, bin)
		}
	}
	g.visitors.Allot()
	for mover := range g.lists.Tokens() {
		for _, option := range g.lists.Of(mover) {
			g.visitors.Put(option.Bin, mover)
		}
	}
}

func (n *Network) collectMover(token, bin int32) {
	g := &n.tight
	first := len(g.lists.Options)
	g.lists.Options = n.appendTight(g.lists.Options, token, n.lists.Of(token))
	if len(g.lists.Options) == first+1 {
		g.lists.Options = g.lists.Options[:first]
		return
	}
	for _, option := range g.lists.Options[first:] {
		g.include(option.Bin)
		g.visitors.Count(option.Bin)
	}
	g.lists.End()
	g.token, g.at = append(g.token, token), append(g.at, bin)
}

func (g *tightGraph) reset(bins int32) {
	g.lists.Start, g.lists.Options = append(g.lists.Start[:0], 0), g.lists.Options[:0]
	g.token, g.at, g.region = g.token[:0], g.at[:0], g.region[:0]
	g.visitors.Reset(int(bins))
	g.inRegion = bucket.Resized(g.inRegion, int(bins))
	clear(g.inRegion)
	g.level = bucket.Resized(g.level, int(bins))
	for bin := range g.level {
		g.level[bin] = unreached
	}
	g.nextLink, g.nextVisitor = bucket.Resized(g.nextLink, int(bins)), bucket.Resized(g.nextVisitor, int(bins))
}

func (g *tightGraph) include(bin int32) {
	if !g.inRegion[bin] {
		g.inRegion[bin] = true
		g.region = append(g.region, bin)
	}
}

// assignLevels searches backwards from the deficits, and reports whether it met an excess.
func (n *Network) assignLevels() bool {
	g := &n.tight
	queue, waiting := g.queue[:0], 0
	for _, bin := range g.region {
		g.level[bin], g.nextLink[bin], g.nextVisitor[bin] = unreached, 0, 0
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
		for _, link := range n.touches.Of(bin) {
			from, _, _ := n.along(link, bin)
			if _, room, cost := n.along(link, from); room > 0 && cost == 0 && g.inRegion[from] && g.level[from] == unreached {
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
	for links := n.touches.Of(bin); int(g.nextLink[bin]) < len(links); g.nextLink[bin]++ {
		link := links[g.nextLink[bin]]
		if to, room, cost := n.along(link, bin); room > 0 && cost == 0 && g.level[to] == below {
			sent := n.push(to, min(left, room))
			if n.links[link].From == bin {
				n.flow[link] += sent
			} else {
				n.flow[link] -= sent
			}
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
