package flow

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"seminarmatch/solver/internal/bucket"
)

// ErrInfeasible means that no flow meets the links' bounds.
var ErrInfeasible = errors.New("no feasible flow")

// patience is the number of rounds after which most of the excess is usually gone.
const patience = 6

// Minimize finds a flow of least cost. After ErrInfeasible, the excesses show what stands in the way.
func (n *Network) Minimize(ctx context.Context, objective Objective) error {
	n.objective = objective
	if n.mostlyTwins() {
		if err := n.minimizeShared(ctx); !errors.Is(err, ErrInfeasible) {
			return err
		}
	}
	return n.minimize(ctx)
}

func (n *Network) minimize(ctx context.Context) error {
	clear(n.price)
	n.startAtScale(0)
	initial := n.totalExcess()
	if err := n.rounds(ctx, patience); err != nil {
		return err
	}
	// Where many want the same long list, prices have far to go. Halving the costs halves that
	// way, and the prices for halved costs, doubled, are nearly right.
	if coarsest := bits.Len(uint(len(n.objective.Cost))) - 2; coarsest >= 3 && n.totalExcess() > initial/4*3 {
		clear(n.price)
		for shift := coarsest; shift > 0; shift-- {
			n.startAtScale(shift)
			if err := n.rounds(ctx, math.MaxInt); err != nil {
				return err
			}
			for bin := range n.price {
				n.price[bin] *= 2
			}
		}
		n.startAtScale(0)
	}
	return n.rounds(ctx, math.MaxInt)
}

func (n *Network) rounds(ctx context.Context, limit int) error {
	for round, before := 1, n.totalExcess(); before > 0 && round <= limit; round++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		n.routeExcess()
		left := n.totalExcess()
		if left == 0 {
			break
		}
		// A search costs several rounds, so a trickle gets one only now and then.
		if trickle := before-left <= before/64; left < before && (!trickle || round%4 != 0) {
			n.raiseByOne()
		} else if !n.raiseByDistance() {
			return ErrInfeasible
		}
		before = left
	}
	return nil
}

func (n *Network) totalExcess() (total int32) {
	for _, excess := range n.excess {
		total += max(excess, 0)
	}
	return total
}

// startAtScale divides the costs by 2^shift and makes every reduced cost non-negative, at the price of excesses.
func (n *Network) startAtScale(shift int) {
	costs := n.objective.Cost
	n.tariff, n.free = bucket.Resized(n.tariff, len(costs)), bucket.Resized(n.free, len(costs))
	floor := int64(far)
	for label := len(costs) - 1; label >= 0; label-- {
		floor = min(floor, costs[label]>>shift)
		n.tariff[label] = rate{costs[label] >> shift, floor}
	}
	for token := range n.lists.Tokens() {
		rates, seat := n.ratesOf(token), n.seat[token]
		if paid := rates[seat.Label].cost + n.price[seat.Bin]; paid > rates[1].floor {
			n.takeCheapest(token, rates, paid)
		}
	}
	for i, link := range n.links {
		toll := n.objective.Toll(link) >> shift
		n.edges[2*i].cost, n.edges[2*i+1].cost = toll, -toll
	}
	for i := range int32(len(n.edges)) {
		from := n.edges[i^1].to
		if to, room, cost := n.along(i, from); cost < 0 {
			n.send(i, room)
			n.excess[from] -= room
			n.excess[to] += room
		}
	}
	n.tight.reset(int(n.bins()), len(n.seat))
	n.roads.reset(int(n.bins()))
}

func (n *Network) takeCheapest(token int32, rates []rate, paid int64) {
	best := n.seat[token]
	for _, option := range n.lists.Of(token) {
		rate := rates[option.Label]
		if rate.floor >= paid {
			break
		}
		if price := rate.cost + n.price[option.Bin]; price < paid {
			best, paid = option, price
		}
	}
	n.excess[n.seat[token].Bin]--
	n.excess[best.Bin]++
	n.seat[token] = best
}
