package flow

import "seminarmatch/solver/internal/bucket"

// roads are the tight arcs, laid out by bin for the searches of one round.
//
// A tight link, or a mover with just two options, as most have, is a pair of lanes. A search reads a
// bin's lanes in one run through memory. Any other mover is listed as a visitor of each of its options.
type roads struct {
	lanes     []lane
	firstLane []int32 // by bin
	laneOf    []int32 // by mover with two options, and after the movers by tight link: the lane along it
	links     []int32 // the tight ones

	visitors bucket.Lists // by bin
	at       []int32      // by mover: its bin

	level       []int32 // by bin: the fewest arcs to a deficit
	nextLane    []int32 // by bin: where push goes on
	nextVisitor []int32
	queue       []int32
}

// A lane repeats the room of its twin, the way back.
type lane struct{ to, twin, room, roomBack int32 }

func (r *roads) reset(bins int) {
	r.firstLane, r.queue = bucket.Resized(r.firstLane, bins+1), bucket.Resized(r.queue, bins+1)
	r.level, r.nextLane, r.nextVisitor = bucket.Resized(r.level, bins), bucket.Resized(r.nextLane, bins), bucket.Resized(r.nextVisitor, bins)
}

func (n *Network) layRoads() {
	r, movers := &n.roads, &n.tight.lists
	n.allotRoads()
	for i, link := range r.links {
		along, against := n.edges[2*link], n.edges[2*link+1]
		r.laneOf[int(movers.Tokens())+i] = r.addLanes(against.to, along.to, along.room, against.room)
	}
	for mover := range movers.Tokens() {
		options, at := movers.Of(mover), n.seat[n.tight.token[mover]].Bin
		if len(options) == 2 {
			atFirst := int32(one(at == options[0].Bin))
			r.laneOf[mover] = r.addLanes(options[0].Bin, options[1].Bin, atFirst, 1-atFirst)
			continue
		}
		r.at[mover] = at
		for _, option := range options {
			r.visitors.Put(option.Bin, mover)
		}
	}
}

// allotRoads counts each bin's lanes and visitors, and makes room for them.
func (n *Network) allotRoads() {
	r, movers := &n.roads, &n.tight.lists
	clear(r.firstLane)
	r.visitors.Reset(int(n.bins()))
	r.links = r.links[:0]
	for i, link := range n.links {
		if _, _, cost := n.along(int32(2*i), link.From); cost == 0 {
			r.links = append(r.links, int32(i))
			r.firstLane[link.From+1]++
			r.firstLane[link.To+1]++
		}
	}
	for mover := range movers.Tokens() {
		options := movers.Of(mover)
		if len(options) == 2 {
			r.firstLane[options[0].Bin+1]++
			r.firstLane[options[1].Bin+1]++
			continue
		}
		for _, option := range options {
			r.visitors.Count(option.Bin)
		}
	}
	for bin := range n.bins() {
		r.firstLane[bin+1] += r.firstLane[bin]
	}
	copy(r.nextLane, r.firstLane)
	r.visitors.Allot()
	r.lanes = bucket.Resized(r.lanes, int(r.firstLane[n.bins()]))
	r.at, r.laneOf = bucket.Resized(r.at, int(movers.Tokens())), bucket.Resized(r.laneOf, int(movers.Tokens())+len(r.links))
}

func (r *roads) addLanes(from, to, room, roomBack int32) (along int32) {
	along, against := r.nextLane[from], r.nextLane[to]
	r.nextLane[from], r.nextLane[to] = along+1, against+1
	r.lanes[along], r.lanes[against] = lane{to, against, room, roomBack}, lane{from, along, roomBack, room}
	return along
}

// readRoads carries what went along the lanes over to the seats and the links.
func (n *Network) readRoads() {
	r, movers := &n.roads, &n.tight.lists
	for mover := range movers.Tokens() {
		if options := movers.Of(mover); len(options) == 2 {
			n.seat[n.tight.token[mover]] = options[r.lanes[r.laneOf[mover]].roomBack]
		}
	}
	for i, link := range r.links {
		lane := r.lanes[r.laneOf[int(movers.Tokens())+i]]
		n.edges[2*link].room, n.edges[2*link+1].room = lane.room, lane.roomBack
	}
}
