package listing

import (
	"slices"
	"strconv"
	"testing"
)

func people() *Listing {
	names, ranks := []string{"Zoë Weiß", "Örjan", "S10", "S9", "anna"}, []int{2, 10, 1, 2, 3}
	l := new(Listing)
	l.Set(len(names), []Column{
		{Title: "Name", Text: func(row int) string { return names[row] }},
		{Title: "Rank", Text: func(row int) string { return strconv.Itoa(ranks[row]) }, Number: func(row int) float64 { return float64(ranks[row]) }},
		{Title: "Why", Text: func(int) string { return "full" }, Prose: true},
	})
	return l
}

func expectRows(t *testing.T, l *Listing, what string, want ...int) {
	t.Helper()
	if !slices.Equal(l.shown, want) {
		t.Errorf("%s: rows %v, want %v", what, l.shown, want)
	}
}

func TestSearchIgnoresCaseAccentsAndProse(t *testing.T) {
	for query, want := range map[string][]int{"WEISS zoe": {0}, "orj": {1}, "s 2": {0, 3}, "full": nil, " ": {0, 1, 2, 3, 4}} {
		l := people()
		l.Search(query)
		expectRows(t, l, query, want...)
	}
}

func TestSortingCyclesAndOutlastsNewRows(t *testing.T) {
	l := people()
	l.SortBy(0)
	expectRows(t, l, "as in a phone book", 4, 1, 3, 2, 0)
	l.SortBy(1)
	expectRows(t, l, "by number", 2, 0, 3, 4, 1)
	l.SortBy(1)
	expectRows(t, l, "reversed", 1, 4, 0, 3, 2)
	l.Set(3, l.columns)
	expectRows(t, l, "fewer rows", 1, 0, 2)
	l.SortBy(1)
	expectRows(t, l, "in their own order", 0, 1, 2)
}

func TestCopiedTextStaysText(t *testing.T) {
	cells := []string{"=1+1", "a\tb", `say "hi"`, "plain"}
	var l Listing
	l.Set(len(cells), []Column{{Title: "Cell", Text: func(row int) string { return cells[row] }}})
	if got, want := l.Copy(), "Cell\n'=1+1\n\"a\tb\"\n\"say \"\"hi\"\"\"\nplain\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkSortAndSearch(b *testing.B) {
	columns := []Column{{Title: "ID", Text: func(row int) string { return "S" + strconv.Itoa(row*7919%100_000) }}}
	for b.Loop() {
		var l Listing
		l.Set(100_000, columns)
		l.SortBy(0)
		l.Search("77")
	}
}
