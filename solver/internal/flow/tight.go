package flow

import "seminarmatch/solver/internal/bucket"

// A tightGraph holds the moves that cost nothing at today's prices. Its tokens, the movers,
// are numbered afresh so that they lie close together in memory.
type tightGraph struct {
	lists    Lists        // by mover: its tight options
	token    []int32      // by mover
	at       []int32      // by mover: its bin
	visitors bucket.Lists // by bin: the movers that sit there or could

	// Only these can be movers: those of the last round, and the tokens in bins that have become dearer since.
	moved      []bool // by token
	raised     []bool // by bin
	candidates []int32

	level       []int32 // by bin: the fewest arcs to a deficit
	nextEdge    []int32 // by bin: where push goes on
	nextVisitor []int32
	queue       []int32
}

func (g *tightGraph) reset(bins, tokens, options int) {
	g.lists.Options = bucket.Resized(g.lists.Options, options)
	g.moved, g.raised = bucket.Resized(g.moved, tokens), bucket.Resized(g.raised, bins)
	for bin := range g.raised {
		g.raised[bin] = true
	}
	g.candidates = bucket.Resized(g.candidates, tokens+1)
	g.level, g.nextEdge, g.nextVisitor = bucket.Resized(g.level, bins), bucket.Resized(g.nextEdge, bins), bucket.Resized(g.nextVisitor, bins)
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

	start, options, movers := bucket.Resized(g.lists.Start, count+2), g.lists.Options[:0], 0
	start[0] = 0
	for _, token := range g.candidates[:count] {
		options = n.appendTight(options, token, n.lists.Of(token))
		hasChoice := one(len(options) > int(start[movers])+1)
		options = options[:len(options)-1+hasChoice]
		start[movers+1], g.candidates[movers] = int32(len(options)), token
		movers += hasChoice
	}
	g.lists, g.token, g.at = Lists{start[:movers+1], options}, g.candidates[:movers], bucket.Resized(g.at, movers)
	for mover, token := range g.token {
		g.at[mover], g.moved[token] = n.seat[token].Bin, true
	}
}

// appendTight appends those of a token's options that are as good, at today's prices, as its seat.
// It writes each option and then counts it or not, as a branch there could not be predicted;
// so tight must have room for them all.
func (n *Network) appendTight(tight []Option, token int32, options []Option) []Option {
	rates, price, size := n.ratesOf(token), n.price, len(tight)
	paid := rates[n.seat[token].Label].cost + price[n.seat[token].Bin]
	tight = tight[:size+len(options)]
	for _, option := range options {
		rate := rates[option.Label]
		if rate.floor > paid {
			break
		}
		tight[size] = option
		size += one(rate.cost+price[option.Bin] == paid)
	}
	return tight[:size]
}

func (g *tightGraph) listVisitors() {
	g.visitors.Reset(len(g.level))
	for _, option := range g.lists.Options {
		g.visitors.Count(option.Bin)
	}
	g.visitors.Allot()
	for mover := range g.lists.Tokens() {
		for _, option := range g.lists.Of(mover) {
			g.visitors.Put(option.Bin, mover)
		}
	}
}

func one(is bool) int {
	if is {
		return 1
	}
	return 0
}
