package notice

// A Tally collects notices and joins like ones, so that its size does not grow with the input.
// The zero Tally is ready for use.
type Tally struct {
	notices []Notice
	groups  map[group]int // indices of notices
	byCode  map[string][]int
}

type group struct{ code, subject string }

const (
	mostSubjects = 20 // of one code; the last notice stands for the rest too
	mostPlaces   = 8
)

// Add counts a notice as one more case of those with its code and subject.
func (t *Tally) Add(subject string, n Notice) {
	index, known := t.groups[group{n.Code, subject}]
	if alike := t.byCode[n.Code]; !known && len(alike) == mostSubjects {
		index, known = alike[mostSubjects-1], true
	}
	if known {
		first := &t.notices[index]
		first.Count = max(first.Count, 1) + 1
		if len(first.Also) < mostPlaces && n.Place != (Place{}) {
			first.Also = append(first.Also, n.Place)
		}
		return
	}
	if t.groups == nil {
		t.groups, t.byCode = map[group]int{}, map[string][]int{}
	}
	t.groups[group{n.Code, subject}] = len(t.notices)
	t.byCode[n.Code] = append(t.byCode[n.Code], len(t.notices))
	t.notices = append(t.notices, n)
}

// Notices returns one notice for each group, in the order of their first cases.
func (t *Tally) Notices() []Notice { return t.notices }
