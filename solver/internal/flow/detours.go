package flow

import (
	"cmp"
	"slices"
)

// Detours answers "what would it cost?" about an optimal flow: shortest paths in its residual
// graph, with parallel moves merged. It is a snapshot, and may be shared among goroutines.
type Detours struct {
	start []int32
	arcs  []detourArc // by bin, cheapest first
	price []int64
}

type detourArc struct {
	cost int64 // reduced
	Step
}

// A Step moves a token to an option or, if Token is -1, sends a unit along a link to that bin.
type Step struct {
	Token int32
	To    Option
}

// A Detour is a cheapest way to send one unit between two bins.
type Detour struct {
	Exists bool
	Cost   int64
	First  Step // the first that moves a token; Token is -1 if none does
}

// Detours takes the snapshot.
func (n *Network) Detours() *Detours {
	n.listMembers()
	d := &Detours{start: make([]int32, 1, n.bins()+1), arcs: make([]detourArc, 0, min(len(n.lists.Options), len(n.price)*len(n.price))+len(n.edges)), price: slices.Clone(n.price)}
	arcTo := make([]int32, n.bins()) // 1 + the index of the last arc into a bin
	for bin := range n.bins() {
		first := int32(len(d.arcs))
		offer := func(cost int64, step Step) {
			if known := arcTo[step.To.Bin]; known <= first {
				d.arcs = append(d.arcs, detourArc{cost, step})
				arcTo[step.To.Bin] = int32(len(d.arcs))
			} else if cost < d.arcs[known-1].cost {
				d.arcs[known-1] = detourArc{cost, step}
			}
		}
		for _, edge := range n.leaving.Of(bin) {
			if to, room, cost := n.along(edge, bin); room > 0 {
				offer(cost, Step{Token: -1, To: Option{Bin: to}})
			}
		}
		for _, token := range n.members.Of(bin) {
			rates := n.ratesOf(token)
			paid := rates[n.seat[token].Label].cost + n.price[bin]
			for _, option := range n.lists.Of(token) {
				offer(rates[option.Label].cost+n.price[option.Bin]-paid, Step{token, option})
			}
		}
		slices.SortFunc(d.arcs[first:], func(a, b detourArc) int { return cmp.Compare(a.cost, b.cost) })
		d.start = append(d.start, int32(len(d.arcs)))
	}
	return d
}

func (d *Detours) arcsOf(bin int32) []detourArc { return d.arcs[d.start[bin]:d.start[bin+1]] }

// A Scout searches one Detours for one goroutine.
type Scout struct {
	*Detours
	search search
	first  []Step
	wanted []bool

	Work int // so far, in arcs looked at or their equivalent
}

// Scout returns a new searcher.
func (d *Detours) Scout() *Scout {
	return &Scout{Detours: d, first: make([]Step, len(d.price)), wanted: make([]bool, len(d.price))}
}

// From returns the cheapest detour from source to each of targets.
func (s *Scout) From(source int32, targets []int32) []Detour {
	s.search.reset(int32(len(s.price)))
	s.Work += len(s.price) / 8
	s.search.reach(source, 0)
	s.first[source] = Step{Token: -1}
	var distinct []int32
	for _, target := range targets {
		if !s.wanted[target] {
			s.wanted[target] = true
			distinct = append(distinct, target)
		}
	}
	// Nothing beyond the furthest target matters.
	for limit := s.furthest(distinct); ; {
		bin, found := s.search.settle(limit)
		if !found {
			break
		}
		s.Work += 12
		if s.scan(bin, limit) {
			limit = s.furthest(distinct)
		}
	}
	detours := make([]Detour, len(targets))
	for i, target := range targets {
		s.wanted[target] = false
		if reduced := s.search.distance[target]; reduced < far {
			detours[i] = Detour{Exists: true, Cost: reduced + s.price[source] - s.price[target], First: s.first[target]}
		}
	}
	return detours
}

// scan reports whether it came nearer to a target.
func (s *Scout) scan(bin int32, limit int64) (nearer bool) {
	distance := s.search.distance
	for _, arc := range s.arcsOf(bin) {
		s.Work++
		there, to := distance[bin]+arc.cost, arc.To.Bin
		if there >= limit {
			break
		}
		if there < distance[to] {
			s.search.reach(to, there)
			if s.first[to] = s.first[bin]; s.first[to].Token < 0 {
				s.first[to] = arc.Step
			}
			nearer = nearer || s.wanted[to]
		}
	}
	return nearer
}

func (s *Scout) furthest(targets []int32) int64 {
	var limit int64
	for _, target := range targets {
		if limit = max(limit, s.search.distance[target]); limit == far {
			break
		}
	}
	return limit
}
