package solver

import (
	"cmp"
	"slices"

	"seminarmatch/solver/internal/flow"
)

// A tokenBuilder writes a problem's lists.
type tokenBuilder struct {
	*problem
	keep    bool
	usable  []int32     // by seminar + 1: its bin, or 0 if wishes for it are left out
	charges []flow.Link // they go after the links that drain a bin each
}

func (b *tokenBuilder) addStudent(student int32) {
	first := len(b.lists.Options)
	b.lists.Options = appendWishes(b.lists.Options, b.WishesOf(student), b.usable)
	seated := len(b.given.of(student)) > 0
	if seated || len(b.excluded.of(student)) > 0 {
		allowed := slices.DeleteFunc(b.lists.Options[first:], func(o flow.Option) bool { return !b.allows(student, b.seminarIn[o.Bin]) })
		b.lists.Options = b.lists.Options[:first+len(allowed)]
	}
	last := flow.Option{Bin: flow.Sink, Label: b.unplaced()}
	if b.keep {
		b.putPublishedFirst(student, first)
		last.Label += b.stride()
	}
	switch need := b.need(student); {
	case need > 1 && len(b.lists.Options) > first:
		b.splitBySlot(student, first, last.Label-1)
		return
	case need > 0 && seated:
		last.Label-- // spare
	}
	b.endToken(student, last)
}

// appendWishes orders equally good wishes by the lottery, whatever their order in the cell.
func appendWishes(options []flow.Option, wishes []Wish, usable []int32) []flow.Option {
	first, tied, rank := len(options), false, int32(0)
	for _, wish := range wishes {
		if bin := usable[wish.Seminar+1]; bin != 0 {
			options = append(options, flow.Option{Bin: bin, Label: wish.Rank})
			tied, rank = tied || wish.Rank == rank, wish.Rank
		}
	}
	if tied {
		sortOptions(options[first:])
	}
	return options
}

func sortOptions(options []flow.Option) {
	key := func(o flow.Option) int64 { return int64(o.Label)<<32 | int64(o.Bin) }
	if len(options) > 128 {
		slices.SortFunc(options, func(a, b flow.Option) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	// Lists are short and in order but for their ties, which suits an insertion sort.
	for i, option := range options {
		for ; i > 0 && key(options[i-1]) > key(option); i-- {
			options[i] = options[i-1]
		}
		options[i] = option
	}
}

func (b *tokenBuilder) putPublishedFirst(student int32, first int) {
	for i, option := range b.lists.Options[first:] {
		if !b.published.has(student, b.seminarIn[option.Bin]) {
			b.lists.Options[first+i].Label += b.stride()
		}
	}
	for _, seminar := range b.published.of(student) {
		if bin := b.usable[seminar+1]; bin != 0 && b.rankOf(student, seminar) == 0 && b.allows(student, seminar) {
			b.lists.Add(flow.Option{Bin: bin, Label: b.worst})
		}
	}
	sortOptions(b.lists.Options[first:])
}

// splitBySlot turns the options from first on into a token for each slot.
func (b *tokenBuilder) splitBySlot(student int32, first int, spare int32) {
	options := slices.Clone(b.lists.Options[first:])
	b.lists.Options = b.lists.Options[:first]
	own, tokens := b.bins, int32(0)
	for len(options) > 0 {
		head := b.seminarIn[options[0].Bin]
		options = slices.DeleteFunc(options, func(option flow.Option) bool {
			together := b.clash(head, b.seminarIn[option.Bin])
			if together {
				b.lists.Add(option)
			}
			return together
		})
		b.endToken(student, flow.Option{Bin: own, Label: spare})
		tokens++
	}
	if idle := max(tokens-b.need(student), 0); len(b.given.of(student)) > 0 {
		b.addBin(idle, tokens)
	} else {
		b.addBin(idle, tokens-1)
		b.charges = append(b.charges, flow.Link{From: own, To: flow.Sink, High: 1, Charged: true, Owner: b.lists.Tokens() - 1})
	}
}

func (b *tokenBuilder) endToken(student int32, last flow.Option) {
	b.lists.Add(last)
	b.lists.End()
	b.owner = append(b.owner, student)
}
