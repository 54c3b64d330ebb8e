package flow

// Freedom tells which moves an optimal flow allows at no cost: those between bins on a
// cycle of tight arcs. It is valid until the network changes.
type Freedom struct {
	network   *Network
	component []int32 // by bin, from 1
}

// Freedom finds the strongly connected components of the tight arcs, by Tarjan's method.
func (n *Network) Freedom() Freedom {
	n.listMembers()
	component, index := make([]int32, n.bins()), make([]int32, n.bins())
	var open []int32
	var tight []Option // a stack shared by the nested visits
	visited := int32(0)
	var visit func(bin int32) (earliest int32)
	visit = func(bin int32) int32 {
		visited++
		index[bin] = visited
		earliest, opened, first := visited, len(open), len(tight)
		open = append(open, bin)
		tight = n.appendTightArcs(tight, bin)
		for i, end := first, len(tight); i < end; i++ {
			if to := tight[i].Bin; index[to] == 0 {
				earliest = min(earliest, visit(to))
			} else if component[to] == 0 {
				earliest = min(earliest, index[to])
			}
		}
		tight = tight[:first]
		if earliest == index[bin] {
			for _, member := range open[opened:] {
				component[member] = earliest
			}
			open = open[:opened]
		}
		return earliest
	}
	for bin := range n.bins() {
		if index[bin] == 0 {
			visit(bin)
		}
	}
	return Freedom{n, component}
}

func (n *Network) appendTightArcs(tight []Option, bin int32) []Option {
	for _, edge := range n.leaving.Of(bin) {
		if to, room, cost := n.along(edge, bin); room > 0 && cost == 0 {
			tight = append(tight, Option{Bin: to})
		}
	}
	for _, token := range n.members.Of(bin) {
		tight = n.appendTight(tight, token, n.lists.Of(token))
	}
	return tight
}

// Allows reports whether some optimal flow has the token in that bin.
func (f Freedom) Allows(token, bin int32) bool {
	n := f.network
	seat, rates := n.seat[token], n.ratesOf(token)
	for _, option := range n.lists.Of(token) {
		if option.Bin == bin {
			return f.component[bin] == f.component[seat.Bin] &&
				rates[option.Label].cost+n.price[bin] == rates[seat.Label].cost+n.price[seat.Bin]
		}
	}
	return false
}
