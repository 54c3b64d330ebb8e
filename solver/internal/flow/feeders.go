package flow

import "seminarmatch/solver/internal/bucket"

// Feeders marks the targets, and the bins from which a unit can get to one of them
// at any cost without passing the sink.
func (n *Network) Feeders(targets []int32) []bool {
	var suitors bucket.Lists // by bin: the bins whose tokens could move there
	suitors.Reset(int(n.bins()))
	for _, option := range n.lists.Options {
		suitors.Count(option.Bin)
	}
	suitors.Allot()
	for token, seat := range n.seat {
		for _, option := range n.lists.Of(int32(token)) {
			suitors.Put(option.Bin, seat.Bin)
		}
	}

	feeds := make([]bool, n.bins())
	var queue []int32
	mark := func(bin int32) {
		if bin != Sink && !feeds[bin] {
			feeds[bin] = true
			queue = append(queue, bin)
		}
	}
	for _, bin := range targets {
		mark(bin)
	}
	for i := 0; i < len(queue); i++ {
		for _, from := range suitors.Of(queue[i]) {
			mark(from)
		}
		for _, link := range n.touches.Of(queue[i]) {
			from, _, _ := n.along(link, queue[i])
			if _, room, _ := n.along(link, from); room > 0 {
				mark(from)
			}
		}
	}
	return feeds
}
