package solver

import (
	"context"
	"slices"

	"seminarmatch/solver/internal/branch"
	"seminarmatch/solver/internal/flow"
)

// chooseSeminars searches for the best choice of seminars to cancel, and then solves with those closed.
func (p *problem) chooseSeminars(ctx context.Context, stages []stage, options Options) (outcome, error) {
	var measures []stage
	for _, m := range slices.Concat(stages...) {
		measures = append(measures, stage{m})
	}
	with := func(links []flow.Link) *problem {
		decided := *p
		decided.links = links
		return &decided
	}
	search := branch.Search{
		Bins: p.bins, Lists: p.lists, Links: slices.Clone(p.links), Minimum: make([]int32, p.Seminars()),
		Measures: slices.Collect(p.objectives(measures)),
		Relax:    func(links []flow.Link) (*flow.Network, error) { return with(links).minimize(ctx, stages) },
		Stop:     options.Stop,
	}
	for seminar := range int32(p.Seminars()) {
		if link := p.linkOf(seminar); p.bound(seminar) {
			search.Links[link].Low = p.shortfall(seminar)
		} else {
			search.Minimum[link] = p.minimumOf(seminar)
		}
	}
	report := func(gap branch.Gap) *Search {
		found := &Search{Proven: gap.Amount == 0}
		if kind := measures[gap.Measure%len(measures)][0].kind; gap.Measure < len(measures) && (kind == CostsPlaced || kind == CostsSeats) {
			found.GapPlaced = int(gap.Amount)
		} else {
			found.GapCost = int(gap.Amount)
		}
		return found
	}
	if options.Progress != nil {
		search.Progress = func(nodes int, gap branch.Gap) { options.Progress(Progress{Done: nodes, Search: report(gap)}) }
	}
	links, gap, err := search.Run()
	if err != nil {
		return outcome{}, err
	}
	best, err := with(links).optimum(ctx, stages)
	best.search = report(gap)
	return best, err
}

func (t *terms) cancellations(l loads, search *Search) (cancelled []Cancellation) {
	if !t.inForce(RuleMinimum) {
		return nil
	}
	wishers := make([]int, t.Seminars())
	for student := range int32(t.Students()) {
		for _, wish := range t.WishesOf(student) {
			if wish.Seminar != None && t.allows(student, wish.Seminar) {
				wishers[wish.Seminar]++
			}
		}
	}
	for seminar := range int32(t.Seminars()) {
		if !t.cancelled(seminar, l) {
			continue
		}
		why := NoGainFound
		if wishers[seminar] < int(t.minimumOf(seminar)) {
			why = TooFewWishers
		} else if search != nil && search.Proven {
			why = NoGain
		}
		cancelled = append(cancelled, Cancellation{Seminar: seminar, Wishers: wishers[seminar], Why: why})
	}
	return cancelled
}
