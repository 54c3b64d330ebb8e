package flow

// raisePrices makes the bins around the excess dearer, just until a way to a deficit costs nothing.
// It reports whether there is such a way.
func (n *Network) raisePrices() bool {
	n.listMembers()
	s := &n.search
	s.reset(n.bins())
	for bin, excess := range n.excess {
		if excess > 0 {
			s.reach(int32(bin), 0)
		}
	}
	shortest := int64(far)
	for {
		bin, found := s.settle(shortest)
		if !found {
			break
		}
		shortest = n.scan(bin, shortest)
	}
	if shortest == far {
		return false
	}
	for _, bin := range s.settled {
		n.price[bin] += shortest - s.distance[bin]
	}
	return true
}

// scan relaxes the arcs out of a bin, and returns the shortest distance to a deficit known by then.
func (n *Network) scan(bin int32, shortest int64) int64 {
	distance, price := n.search.distance, n.price
	here := distance[bin]
	for _, link := range n.touches.Of(bin) {
		if to, room, cost := n.along(link, bin); room > 0 && here+cost < distance[to] {
			shortest = min(shortest, n.reach(to, here+cost))
		}
	}
	for _, token := range n.members.Of(bin) {
		if shortest == here {
			break
		}
		rates := n.ratesOf(token)
		base := here - rates[n.seat[token].Label].cost - price[bin]
		for _, option := range n.lists.Of(token) {
			rate := rates[option.Label]
			if base+rate.floor >= shortest {
				break
			}
			if there := base + rate.cost + price[option.Bin]; there < distance[option.Bin] {
				shortest = min(shortest, n.reach(option.Bin, there))
			}
		}
	}
	return shortest
}

// reach opens a bin, and returns the distance of a deficit that is in it or one link away.
// Looking ahead so gives scan an early limit.
func (n *Network) reach(bin int32, distance int64) int64 {
	n.search.reach(bin, distance)
	if n.excess[bin] < 0 {
		return distance
	}
	if links := n.touches.Of(bin); len(links) > 0 {
		if to, room, cost := n.along(links[0], bin); room > 0 && n.excess[to] < 0 {
			return distance + cost
		}
	}
	return far
}

// Stuck returns, after ErrInfeasible, bins that hold more than can drain from them and that no token can leave.
func (n *Network) Stuck() []int32 { return n.search.settled }

// Excess returns how much of what a bin holds does not drain.
func (n *Network) Excess(bin int32) int32 { return n.excess[bin] }
