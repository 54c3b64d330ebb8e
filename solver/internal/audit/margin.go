package audit

import "seminarmatch/solver/internal/bucket"

// Margin returns the greatest lead in votes that any matching has over this one and, unless that
// is 0, the moves to such a rival. Nobody may need several seats, and no seminar have a Least.
//
// Start from the rival in which nobody has a seat: all the placed vote against it. Seating one of them
// as well as now wins one vote back, and seating them better two; seating anybody else wins one.
// The best rival is a heaviest matching with these weights.
func (c *Class) Margin() (margin int, rival []Move) {
	first := c.sharedNodes()
	source := first + int32(len(c.Students))
	v := votes{source: source, edges: make([]edge, 0, 2*(int(source)+len(c.Choices)))}
	for i, seminar := range c.Seminars {
		v.add(seminarNode(int32(i)), c.lecturerNode(seminar.Lecturer), seminar.Most, 0)
	}
	for i, limit := range c.Lecturers {
		v.add(c.lecturerNode(int32(i)), outside, limit, 0)
	}
	for student := range int32(len(c.Students)) {
		seat := c.seatOf(student)
		margin -= int(count(seat.Seminar != None))
		v.add(source, first+student, 1, 0)
		for _, choice := range c.choicesOf(student) {
			if choice.Rank > seat.Rank {
				break
			}
			v.add(first+student, seminarNode(choice.Seminar), 1, count(seat.Seminar != None)+count(choice.Rank < seat.Rank))
		}
	}
	if margin += v.heaviestFlow(); margin == 0 {
		return 0, nil
	}
	for student := range int32(len(c.Students)) {
		move := Move{Student: student, From: c.seatOf(student).Seminar, To: None}
		for _, i := range v.leaving.Of(first + student) {
			if edge := v.edges[i]; edge.to != source && edge.room == 0 {
				move.To = edge.to - 1
			}
		}
		if move.From != move.To {
			rival = append(rival, move)
		}
	}
	return margin, rival
}

// votes is a flow network from source to the outside. Edge i^1 is the reverse of edge i.
type votes struct {
	source  int32
	edges   []edge
	leaving bucket.Lists

	best        []int32 // by node: the greatest weight of a path from the source
	level, next []int32
}

type edge struct{ to, room, weight int32 }

const unseen = -1 << 30

func (v *votes) add(from, to, room, weight int32) {
	v.edges = append(v.edges, edge{to, room, weight}, edge{from, 0, -weight})
}

// heaviestFlow fills all heaviest paths, for as long as they gain: twice at most, as none weighs more than 2.
func (v *votes) heaviestFlow() (weight int) {
	nodes := int(v.source) + 1
	v.leaving.Reset(nodes)
	for _, e := range v.edges {
		v.leaving.Count(e.to)
	}
	v.leaving.Allot()
	for i, e := range v.edges {
		v.leaving.Put(e.to, int32(i^1))
	}
	v.best, v.level, v.next = make([]int32, nodes), make([]int32, nodes), make([]int32, nodes)
	for v.weighPaths(); v.best[outside] > 0; v.weighPaths() {
		for v.layer() {
			for v.augment(v.source) {
				weight += int(v.best[outside])
			}
		}
	}
	return weight
}

func (v *votes) weighPaths() {
	for node := range v.best {
		v.best[node] = unseen
	}
	v.best[v.source] = 0
	queued := make([]bool, len(v.best))
	for queue := []int32{v.source}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		queued[node] = false
		for _, i := range v.leaving.Of(node) {
			if e := v.edges[i]; e.room > 0 && v.best[node]+e.weight > v.best[e.to] {
				v.best[e.to] = v.best[node] + e.weight
				if !queued[e.to] {
					queued[e.to], queue = true, append(queue, e.to)
				}
			}
		}
	}
}

// layer numbers the nodes by their distance to the outside along heaviest paths.
func (v *votes) layer() bool {
	clear(v.next)
	clear(v.level)
	v.level[outside] = 1
	for queue := []int32{outside}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		if node == v.source {
			continue
		}
		for _, i := range v.leaving.Of(node) {
			if from := v.edges[i].to; v.level[from] == 0 && v.usable(from, v.edges[i^1]) {
				v.level[from], queue = v.level[node]+1, append(queue, from)
			}
		}
	}
	return v.level[v.source] > 0
}

func (v *votes) usable(from int32, e edge) bool {
	return e.room > 0 && v.best[from]+e.weight == v.best[e.to]
}

// augment sends one unit down the levels. The source may use any level, so that one
// layering serves paths of all lengths.
func (v *votes) augment(node int32) bool {
	if node == outside {
		return true
	}
	for leaving := v.leaving.Of(node); int(v.next[node]) < len(leaving); v.next[node]++ {
		i := leaving[v.next[node]]
		e := v.edges[i]
		descends := e.to != v.source && v.level[e.to] > 0 && (node == v.source || v.level[e.to] == v.level[node]-1)
		if descends && v.usable(node, e) && v.augment(e.to) {
			v.edges[i].room--
			v.edges[i^1].room++
			return true
		}
	}
	return false
}
