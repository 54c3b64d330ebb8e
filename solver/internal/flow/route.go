package flow

import (
	"math"
	"slices"
)

const unreached = math.MaxInt32

// routeExcess is a maximum flow from the excesses to the deficits along tight arcs, by blocking flows.
// Levels count from the deficits, so that one round serves near and distant excesses alike.
// If some excess remains, the bins without a level are those from which no tight way leads to a deficit.
func (n *Network) routeExcess() {
	n.collectTight()
	n.layRoads()
	for sources := n.assignLevels(); len(sources) > 0; sources = n.assignLevels() {
		for _, bin := range sources {
			if n.roads.level[bin] != unreached {
				n.excess[bin] -= n.push(bin, n.excess[bin])
			}
		}
	}
	n.readRoads()
}

// assignLevels searches backwards from the deficits, and returns the bins with an excess that it met, nearest first.
func (n *Network) assignLevels() (sources []int32) {
	r := &n.roads
	level, queue, at := r.level, r.queue[:cap(r.queue)], r.at
	queued, waiting := 0, 0
	for bin, excess := range n.excess {
		level[bin], queue[queued] = int32(one(excess >= 0))*unreached, int32(bin)
		queued += one(excess < 0)
		waiting += one(excess > 0)
	}
	copy(r.nextLane, r.firstLane)
	clear(r.nextVisitor)
	met := 0 // the sources take the places in the queue that are done with
	for i := 0; i < queued && met < waiting; i++ {
		bin := queue[i]
		above := level[bin] + 1
		queue[met] = bin
		met += one(n.excess[bin] > 0)
		for _, lane := range r.lanes[r.firstLane[bin]:r.firstLane[bin+1]] {
			found := one(level[lane.to] == unreached) & one(lane.roomBack > 0)
			queue[queued] = lane.to
			queued += found
			level[lane.to] += int32(found) * (above - unreached)
		}
		for _, mover := range r.visitors.Of(bin) {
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
	r := &n.roads
	if r.level[bin] == 0 {
		taken := min(amount, -n.excess[bin])
		n.excess[bin] += taken
		return taken
	}
	left, below := amount, r.level[bin]-1
	for i, end := r.nextLane[bin], r.firstLane[bin+1]; i < end; i++ {
		if lane := &r.lanes[i]; one(lane.room > 0)&one(r.level[lane.to] == below) != 0 {
			sent := n.push(lane.to, min(left, lane.room))
			if sent == 0 {
				continue
			}
			lane.room, lane.roomBack = lane.room-sent, lane.roomBack+sent
			r.lanes[lane.twin].room, r.lanes[lane.twin].roomBack = lane.roomBack, lane.room
			if left -= sent; left == 0 {
				r.nextLane[bin] = i
				return amount
			}
		}
	}
	r.nextLane[bin] = r.firstLane[bin+1]
	for visitors := r.visitors.Of(bin); int(r.nextVisitor[bin]) < len(visitors); r.nextVisitor[bin]++ {
		mover := visitors[r.nextVisitor[bin]]
		if r.at[mover] != bin {
			continue
		}
		// Fewer others want the later options. On lists that are ever longer parts of one, this saves most searches.
		for _, option := range slices.Backward(n.tight.lists.Of(mover)) {
			if r.level[option.Bin] == below && n.push(option.Bin, 1) == 1 {
				r.at[mover], n.seat[n.tight.token[mover]] = option.Bin, option
				if left--; left == 0 {
					return amount
				}
				break
			}
		}
	}
	r.level[bin] = unreached
	return amount - left
}
