package layout

import (
	"maps"
	"slices"
	"strings"

	"seminarmatch/xlsxio/internal/notice"
	"seminarmatch/xlsxio/internal/roster"
)

// A plan is the proposal that was chosen, with all that is needed to read its rows.
type plan struct {
	*frame
	roles  roles
	given  roles
	shape  Shape
	scale  Scale
	wishes []pick       // the Choice, Rating, Ranking or Seminar columns, best first
	list   *listing     // nil if the seminars come from the wishes
	facts  map[int]Role // the rows of a matrix that are about the seminars
	rows   []int        // those that are students'
}

func (r *reader) newPlan(chosen *proposal, listings []*listing) *plan {
	r.report(chosen.frame, chosen.placement)
	p := &plan{frame: chosen.frame, roles: maps.Clone(chosen.roles), given: chosen.roles, shape: chosen.shape}
	for index, column := range p.roles {
		if shapeOf[column.Role] != "" { // of another shape, unless it is among the picks
			p.roles[index] = Column{Role: Other}
		}
	}
	for _, picked := range chosen.picks {
		if p.roles[picked.index] = (Column{Role: picked.role, Rank: picked.rank}); shapeOf[picked.role] != "" && picked.role != Rank {
			p.wishes = append(p.wishes, picked)
		}
	}
	if p.shape == ColumnPerSeminar {
		p.facts = p.factRows(columnsOf(p.wishes))
	}
	p.list = r.chooseListing(p, filter(listings, func(l *listing) bool { return l.serves(p.frame) }))
	companions := p.companions()
	for _, c := range p.roles.free(p.frame) {
		if p.list.takes(p.frame, c) || p.shape == ColumnPerSeminar && companions[c.index] {
			p.roles[c.index] = Column{Role: Ignore}
		}
	}
	p.roles.findPeople(p.frame, p.shape == RowPerWish)
	return p
}

// agreement is the share of the wishes that a listing knows.
func (p *plan) agreement(l *listing) float64 {
	sum, count := 0.0, 0
	for _, wishes := range p.wishes {
		switch p.shape {
		case ColumnPerSeminar:
			sum, count = sum+points(l.isSubjectOf(wishes.column), 1), count+1
		case OneCell:
			sum, count = sum+l.listsIn(wishes.column).known, count+1
		default:
			sum, count = sum+l.hits(wishes.column)*float64(wishes.stated), count+wishes.stated
		}
	}
	return sum / float64(max(count, 1))
}

// isEvident reports whether a listing is one of seminars even if no wish names them.
func (l *listing) isEvident() bool {
	return l.second || l.roles.first(Capacity) >= 0 && l.age() == 0 && (l.capacities == nil && l.has(aboutSeminar, aboutTitle) || l.name.is(aboutSeminar)) ||
		l.name.is(aboutSeminar) && l.has(aboutSeminar)
}

// chooseListing takes the list that knows the wishes best, and asks if another does as well.
func (r *reader) chooseListing(p *plan, listings []*listing) *listing {
	scores := map[*listing]float64{}
	best := bestOf(listings, func(l *listing) float64 {
		agreement := p.agreement(l)
		// Any list that numbers its rows knows small numbers.
		_, byNumber := roster.FoldNumber(l.firstID())
		known := agreement >= 0.3 && (l.prior > 0.4 || !byNumber && l.prior >= 0 || l.roles.first(Capacity) >= 0 && rowOf(p.facts, Capacity) < 0)
		if known || r.given.Seminars.isGiven() || l.isEvident() && (l.second || rowOf(p.facts, Capacity) < 0) {
			scores[l] = 10 + 4*agreement + l.prior
		}
		return scores[l]
	})
	if best == nil {
		if r.options.SeminarFile != nil || r.given.Seminars.isGiven() {
			r.note("", notice.Error, "no-seminars-found", r.seminarSource())
		}
		return nil
	}
	r.askAboutListings(best, filter(listings, func(l *listing) bool { return scores[l] >= scores[best]-0.7 }))
	return best
}

func (l *listing) firstID() string {
	if len(l.seminars) == 0 {
		return ""
	}
	return l.seminars[0].ID
}

func (r *reader) seminarSource() notice.Place {
	place := notice.Place{Sheet: r.given.Seminars.Sheet}
	if at := slices.IndexFunc(r.views, func(v *view) bool { return v.second }); at >= 0 {
		place.File = r.views[at].File
	}
	return place
}

// selectRows keeps the rows of students, and tells of the sums, notes and further headers that it passes over.
func (r *reader) selectRows(p *plan) {
	const edge = 12
	who := p.roles.each(StudentID, Email, FirstName, Name, LastName)
	p.rows = make([]int, 0, len(p.body))
	for at, row := range p.body {
		if p.facts[row] != "" {
			continue
		}
		named := slices.ContainsFunc(who, func(index int) bool { return p.Value(row, index) != 0 })
		wishing := slices.ContainsFunc(p.wishes, func(c pick) bool { return p.Value(row, c.index) != 0 })
		doubtful := !named || !wishing || at < edge || at >= len(p.body)-edge || row > p.body[at-1]+1
		switch {
		case p.header != noHeader && p.repeatsHeader(row):
		case !doubtful || p.isStudent(at, who):
			if p.rows = append(p.rows, row); p.RowHidden(row) {
				r.note("", notice.Warning, "hidden-row", p.Place(row, p.columns[0].index))
			}
		default:
			r.reportSkipped(p, row)
		}
	}
	for _, row := range p.above {
		if p.facts[row] == "" && p.width(row) > 1 && slices.ContainsFunc(p.wishes, func(c pick) bool { return p.looksLikeWish(row, c) }) {
			r.note("", notice.Warning, "row-above-header", p.Place(row, p.wishes[0].index))
		}
	}
}

func (p *plan) looksLikeWish(row int, c pick) bool {
	cell := p.content(row, c.index)
	return isStated(cell) && c.counts[cell.key] > 0
}

// ownCells returns a row's cells, but for those of ignored columns.
func (p *plan) ownCells(row int) (cells []*content, first int) {
	for index := range p.Cells(row) {
		if cell := p.content(row, index); cell != nil && p.roles[index].Role != Ignore {
			if cells = append(cells, cell); len(cells) == 1 {
				first = index
			}
		}
	}
	return cells, first
}

func (r *reader) reportSkipped(p *plan, row int) {
	if cells, first := p.ownCells(row); len(cells) > 0 {
		r.note("", notice.Info, "row-without-student", p.Place(row, first), roster.Quote("Text", cells[0].text))
	}
}

func (p *plan) isStudent(at int, who []int) bool {
	row := p.body[at]
	cells, first := p.ownCells(row)
	names := filter(who, func(index int) bool {
		cell := p.content(row, index)
		return cell != nil && !isNoID(cell.text)
	})
	var wishes []*content
	for _, c := range p.wishes {
		if cell := p.content(row, c.index); isStated(cell) {
			wishes = append(wishes, cell)
		}
	}
	worded := slices.ContainsFunc(wishes, func(c *content) bool { return c.class == wording })
	switch {
	case len(cells) == 0 || len(names) == 0 && len(wishes) == 0 || strings.HasPrefix(cells[0].text, `{"ImportId"`):
		return false
	case len(p.rows) == 0 && p.isCaption(row):
		return false
	case len(names) <= 1 && isSum(cells[0]) && !worded && p.roles[first].Role != Choice && p.roles[first].Role != Seminar:
		return false
	case at < 3 && len(wishes) > 1 && p.shape != ColumnPerSeminar && !slices.ContainsFunc(wishes, func(c *content) bool { return !c.label().isNumberedChoice() || p.list.lists(c.text) }) &&
		!slices.ContainsFunc(p.wishes, func(c pick) bool {
			return isStated(p.content(row, c.index)) && c.counts[p.content(row, c.index).key] > 1
		}):
		return false // a second row of headers
	case len(p.rows) == 0 && !slices.ContainsFunc(cells, func(c *content) bool { return !c.none && !isAside(c.text) }):
		return false // hints under the headers
	case len(cells) == 1 && len(p.columns) > 1:
		isTitle := p.header == noHeader && len(wishes) == 0 && len(p.rows) == 0
		return !isTitle && !p.isNote(cells[0], p.column(first), at > 0 && row > p.body[at-1]+1)
	case len(names) == 0 && len(who) > 0 && p.shape != RowPerWish && !worded && at == len(p.body)-1:
		return !p.isUnlabelledSum(row)
	}
	return true
}

func isAside(text string) bool {
	return strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") || strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
}

// isNote judges the only cell of a row.
func (p *plan) isNote(cell *content, c *column, afterGap bool) bool {
	role := p.roles[c.index].Role
	switch {
	case isMarkedAsNote(cell.text):
		return true
	case shapeOf[role] != "":
		return c.counts[cell.key] <= 1 && !p.list.lists(cell.text) && (afterGap || role != Ranking && isSentence(cell.text))
	case role == Email:
		return cell.class != address
	case role == StudentID && strings.Contains(cell.text, " "):
		return len(filter(c.cells, func(other *content) bool { return other != nil && strings.Contains(other.text, " ") })) <= c.stated/4+1 && c.stated > 2
	}
	return isSentence(cell.text) && (afterGap || len(cell.label().words) > 6)
}

// isUnlabelledSum reports whether a row has a number that is higher than any student's.
func (p *plan) isUnlabelledSum(row int) bool {
	others := rate(columnsOf(p.wishes), p.sample, map[int]Role{row: Ignore})
	return slices.ContainsFunc(p.wishes, func(c pick) bool {
		cell := p.content(row, c.index)
		return cell != nil && cell.rating.value > others.highest && !p.list.lists(cell.text)
	})
}

// decideScale settles whether lower or higher numbers are better.
func (r *reader) decideScale(p *plan) {
	var tally ratingTally
	var texts []string
	rated := p.wishes[0].column
	switch rank := p.roles.first(Rank); {
	case p.shape == ColumnPerSeminar:
		tally = rate(columnsOf(p.wishes), p.sample, p.facts)
		// A seminar's own name, such as "Turning Points", says nothing about the scale.
		texts = []string{strings.Replace(rated.header, subjects(columnsOf(p.wishes), r.directory)[0], "", 1)}
	case p.shape == RowPerWish && rank >= 0:
		rated = p.column(rank)
		tally, texts = p.tallyGroups(p.rowsByStudent(p.roles.identity()), rank), []string{rated.header}
	default:
		return
	}
	for _, row := range filter(p.above, func(row int) bool { return p.facts[row] == "" }) {
		texts = append(texts, p.Row(row)...)
	}
	scale, certainty := tally.scale(len(r.class.Seminars), append(texts, p.Sheet))
	switch {
	case r.given.Scale != "":
		scale, certainty = r.given.Scale, evident
	case p.shape == ColumnPerSeminar && p.companions() != nil && 2*tally.worded <= tally.ratings:
		scale, certainty = Scores, evident
	}
	if p.scale = scale; certainty == assumed {
		r.note("", notice.Warning, "assumed-"+string(scale), p.top(rated.index))
	} else if certainty == open {
		r.askAboutScale(scale, p.top(rated.index))
	}
}
