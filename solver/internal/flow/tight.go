package flow

import (
	"slices"

	"seminarmatch/solver/internal/bucket"
)

// A tightGraph holds the moves that cost nothing at today's prices. Its tokens, the movers,
// are numbered afresh so that they lie close together in memory.
type tightGraph struct {
	lists Lists   // by mover: its tight options
	token []int32 // by mover

	// Only these can be movers: those of the last round or picked out since, and the tokens in bins that have become dearer.
	moved      []bool // by token
	raised     []bool // by bin
	candidates []int32
}

func (g *tightGraph) reset(bins, tokens int) {
	g.moved, g.raised = bucket.Resized(g.moved, tokens), bucket.Resized(g.raised, bins)
	for bin := range g.raised {
		g.raised[bin] = true
	}
	g.candidates = bucket.Resized(g.candidates, tokens+1)
}

// collectTight goes through the tokens in the order in which they lie in memory. That is
// several times as quick as going by bins, even where that would leave many out.
func (n *Network) collectTight() {
	g := &n.tight
	count := 0
	for token, seat := range n.seat {
		g.candidates[count] = int32(token)
		count += one(g.moved[token]) | one(g.raised[seat.Bin])
	}
	clear(g.moved)
	clear(g.raised)

	start, tight := bucket.Resized(g.lists.Start, count+2), g.lists.Options[:cap(g.lists.Options)]
	lists, price, movers, size := n.lists, n.price, 0, 0
	start[0] = 0
	for _, token := range g.candidates[:count] {
		options := lists.Of(token)
		if size+len(options) > len(tight) {
			// Few moves are tight, or nearly all: fresh memory is dear, and so is growing step by step.
			room := len(lists.Options)
			if len(tight) == 0 {
				room = min(room, len(n.seat)+len(options))
			}
			tight = append(make([]Option, 0, room), tight[:size]...)[:room]
		}
		found := copyTight(tight[size:], options, n.seat[token], n.ratesOf(token), price)
		hasChoice := one(found > 1)
		size += found * hasChoice
		start[movers+1], g.candidates[movers] = int32(size), token
		movers += hasChoice
	}
	g.lists, g.token = Lists{start[:movers+1], tight[:size]}, g.candidates[:movers]
	for _, token := range g.token {
		g.moved[token] = true
	}
}

// copyTight copies the options that are as good, at these prices, as the seat, and returns their number.
// It writes each option and then counts it or not, as a branch there could not be predicted.
func copyTight(into, options []Option, seat Option, rates []rate, price []int64) (found int) {
	paid := rates[seat.Label].cost + price[seat.Bin]
	for _, option := range options {
		if rates[option.Label].floor > paid {
			break
		}
		into[found] = option
		found += one(rates[option.Label].cost+price[option.Bin] == paid)
	}
	return found
}

func (n *Network) appendTight(tight []Option, token int32, options []Option) []Option {
	tight = slices.Grow(tight, len(options))
	return tight[:len(tight)+copyTight(tight[len(tight):cap(tight)], options, n.seat[token], n.ratesOf(token), n.price)]
}

func one(is bool) int {
	if is {
		return 1
	}
	return 0
}
