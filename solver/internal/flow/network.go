// Package flow is the minimum-cost flow behind every optimising mechanism.
//
// Each token sits in one of its options' bins; what a bin holds drains along links
// to the sink. A token is not a node: it is an arc from its bin to each of its other
// options. So searches run over the few bins (seminars), not the many tokens (students).
//
// Every bin has a price. The reduced cost of going from bin a to bin b is
//
//	cost + price[b] - price[a],
//
// where a token's cost is that of its new option less that of its old one. A flow
// is optimal if no reduced cost is negative and no bin has an excess. Minimize keeps
// the first condition and works towards the second: the primal-dual method. A round raises
// prices by one shortest-path search and then routes a maximum flow; small integer costs mean few rounds.
//
// No price exceeds the cost of a simple path by more than the same again, so int64
// holds as long as the costs along any simple path add up to less than 2^61.
package flow

import (
	"context"
	"errors"

	"seminarmatch/solver/internal/bucket"
)

// ErrInfeasible means that no flow meets the links' bounds.
var ErrInfeasible = errors.New("no feasible flow")

// A Network is a flow problem together with its current flow and prices.
type Network struct {
	lists   Lists
	private bool // whether lists may be overwritten
	links   []Link
	touches bucket.Lists // by bin, the links that start or end there

	seat   []Option // by token
	flow   []int32  // by link
	excess []int32  // by bin: what comes in less what goes out
	price  []int64  // by bin; never negative

	objective    Objective
	tariff, free []rate // by label, for the tokens that the objective covers and for the rest
	members      bucket.Lists
	search       search
	tight        tightGraph
}

// A rate is a label's cost, and the least cost of any label from it on. Since lists
// are sorted by label and prices are not negative, that floor ends a scan early.
type rate struct{ cost, floor int64 }

// New puts each token into its first option. It takes over links and never writes to lists.
func New(bins int32, lists Lists, links []Link) *Network {
	n := &Network{
		lists: lists, links: links,
		seat: make([]Option, lists.Tokens()), flow: make([]int32, len(links)),
		excess: make([]int32, bins), price: make([]int64, bins),
	}
	n.excess[Sink] = -lists.Tokens()
	for token := range n.seat {
		n.seat[token] = lists.Options[lists.Start[token]]
		n.excess[n.seat[token].Bin]++
	}
	n.touches.Reset(int(bins))
	for _, link := range links {
		n.touches.Count(link.From)
		n.touches.Count(link.To)
	}
	n.touches.Allot()
	for i, link := range links {
		n.touches.Put(link.From, int32(i))
		n.touches.Put(link.To, int32(i))
		n.setFlow(int32(i), link.Low)
	}
	return n
}

// Minimize finds a flow of least cost. It leaves tokens where they are as far as it easily can.
func (n *Network) Minimize(ctx context.Context, objective Objective) error {
	n.restart(objective)
	for n.hasExcess() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !n.raisePrices() {
			return ErrInfeasible
		}
		n.routeExcess()
	}
	return nil
}

// restart zeroes the prices and makes every reduced cost non-negative, at the price of excesses.
func (n *Network) restart(objective Objective) {
	n.setObjective(objective)
	clear(n.price)
	for token := objective.First; token < objective.End; token++ {
		best := n.seat[token]
		for _, option := range n.lists.Of(token) {
			if n.tariff[option.Label].floor >= n.tariff[best.Label].cost {
				break
			}
			if n.tariff[option.Label].cost < n.tariff[best.Label].cost {
				best = option
			}
		}
		n.move(token, best)
	}
	for i, link := range n.links {
		if n.objective.Toll(link) > 0 {
			n.setFlow(int32(i), link.Low)
		}
	}
}

func (n *Network) setObjective(objective Objective) {
	n.objective = objective
	n.tariff, n.free = bucket.Resized(n.tariff, len(objective.Cost)), bucket.Resized(n.free, len(objective.Cost))
	floor := int64(far)
	for label := len(n.tariff) - 1; label >= 0; label-- {
		floor = min(floor, objective.Cost[label])
		n.tariff[label] = rate{objective.Cost[label], floor}
	}
}

// Restrict gives up every option and link change that the last objective forbids: by complementary
// slackness, what remains are exactly its optimal flows. The next objective chooses among them.
func (n *Network) Restrict() {
	kept := Lists{Start: n.lists.Start, Options: n.lists.Options[:0]}
	if !n.private {
		kept = Lists{Start: make([]int32, len(n.lists.Start)), Options: make([]Option, 0, len(n.lists.Options))}
	}
	from := int32(0)
	for token := range n.lists.Tokens() {
		to := n.lists.Start[token+1]
		kept.Options = n.appendTight(kept.Options, token, n.lists.Options[from:to])
		kept.Start[token+1], from = int32(len(kept.Options)), to
	}
	n.lists, n.private = kept, true
	for i := range n.links {
		if link := &n.links[i]; n.reducedCost(*link) != 0 {
			link.Low, link.High = n.flow[i], n.flow[i]
		}
	}
}

// appendTight appends those of a token's options that are as good, at today's prices, as its seat.
func (n *Network) appendTight(tight []Option, token int32, options []Option) []Option {
	rates, price := n.ratesOf(token), n.price
	paid := rates[n.seat[token].Label].cost + price[n.seat[token].Bin]
	for _, option := range options {
		rate := rates[option.Label]
		if rate.floor > paid {
			break
		}
		if rate.cost+price[option.Bin] == paid {
			tight = append(tight, option)
		}
	}
	return tight
}

// Seats returns where each token sits. The slice is the network's own.
func (n *Network) Seats() []Option { return n.seat }

// Options returns what a token may still choose from.
func (n *Network) Options(token int32) []Option { return n.lists.Of(token) }

// Flow returns what a link carries.
func (n *Network) Flow(link int32) int32 { return n.flow[link] }

// Price returns a bin's price above that of the sink.
func (n *Network) Price(bin int32) int64 { return n.price[bin] - n.price[Sink] }

// Paid is the cost of a token's seat with its bin's price: the token's dual value.
func (n *Network) Paid(token int32) int64 {
	return n.ratesOf(token)[n.seat[token].Label].cost + n.Price(n.seat[token].Bin)
}

// Value measures the current flow by any objective.
func (n *Network) Value(objective Objective) int64 {
	var sum int64
	for _, seat := range n.seat[objective.First:objective.End] {
		sum += objective.Cost[seat.Label]
	}
	for i, link := range n.links {
		sum += objective.Toll(link) * int64(n.flow[i])
	}
	return sum
}

// Decided reports whether the objective has the same value for every flow that remains.
func (n *Network) Decided(objective Objective) bool {
	for token := objective.First; token < objective.End; token++ {
		for _, option := range n.lists.Of(token) {
			if objective.Cost[option.Label] != objective.Cost[n.seat[token].Label] {
				return false
			}
		}
	}
	for _, link := range n.links {
		if link.Low < link.High && objective.Toll(link) != 0 {
			return false
		}
	}
	return true
}

func (n *Network) bins() int32 { return int32(len(n.excess)) }

func (n *Network) hasExcess() bool {
	for _, excess := range n.excess {
		if excess > 0 {
			return true
		}
	}
	return false
}

func (n *Network) ratesOf(token int32) []rate {
	if n.objective.Covers(token) {
		return n.tariff
	}
	return n.free
}

func (n *Network) reducedCost(link Link) int64 {
	return n.objective.Toll(link) + n.price[link.To] - n.price[link.From]
}

// along looks at a link from one of its ends: the other end, how much more can go there, and at what reduced cost.
func (n *Network) along(i, from int32) (to, room int32, cost int64) {
	link := n.links[i]
	if link.From == from {
		return link.To, link.High - n.flow[i], n.reducedCost(link)
	}
	return link.From, n.flow[i] - link.Low, -n.reducedCost(link)
}

func (n *Network) setFlow(i, flow int32) {
	n.excess[n.links[i].From] -= flow - n.flow[i]
	n.excess[n.links[i].To] += flow - n.flow[i]
	n.flow[i] = flow
}

func (n *Network) move(token int32, to Option) {
	n.excess[n.seat[token].Bin]--
	n.excess[to.Bin]++
	n.seat[token] = to
}

// listMembers sorts the tokens that have a choice by the bin in which they sit.
func (n *Network) listMembers() {
	start := n.lists.Start
	n.members.Reset(int(n.bins()))
	for token, seat := range n.seat {
		if start[token+1]-start[token] > 1 {
			n.members.Count(seat.Bin)
		}
	}
	n.members.Allot()
	for token, seat := range n.seat {
		if start[token+1]-start[token] > 1 {
			n.members.Put(seat.Bin, int32(token))
		}
	}
}
