package audit

import "seminarmatch/solver/internal/bucket"

// An arc is one possible change. Every other feasible matching differs from this one by cycles of arcs.
type arc struct {
	from, to     int32
	student      int32 // None where only a load changes
	lost, gained int32 // ranks; 0 for no seat
	placed       int8  // the change in students with a seat
}

// A graph holds arcs sorted by the node that they leave.
type graph struct {
	nodes int32
	arcs  []arc
}

func (c *Class) possibleMoves() graph {
	g := graph{nodes: c.sharedNodes()}
	g.arcs = make([]arc, 0, len(c.Choices)+2*int(g.nodes))
	loads, lecturerLoads := c.loads()
	for i, seminar := range c.Seminars {
		g.addLoad(seminarNode(int32(i)), c.lecturerNode(seminar.Lecturer), loads[i] < seminar.Most, loads[i] > seminar.Least)
	}
	for i, limit := range c.Lecturers {
		g.addLoad(c.lecturerNode(int32(i)), outside, lecturerLoads[i] < limit, lecturerLoads[i] > 0)
	}
	for i, student := range c.Students {
		if student.Need > 1 {
			g.addSeveralSeats(c, int32(i))
		} else {
			g.addOneSeat(c, int32(i))
		}
	}

	order := bucket.Group(int(g.nodes), g.arcs, func(a arc) int32 { return a.from })
	sorted := make([]arc, len(g.arcs))
	for i, index := range order.All() {
		sorted[i] = g.arcs[index]
	}
	return graph{g.nodes, sorted}
}

func (g *graph) addLoad(node, parent int32, canGrow, canShrink bool) {
	if canGrow {
		g.arcs = append(g.arcs, arc{from: node, to: parent, student: None})
	}
	if canShrink {
		g.arcs = append(g.arcs, arc{from: parent, to: node, student: None})
	}
}

func (g *graph) addOneSeat(c *Class, student int32) {
	move := arc{from: outside, student: student}
	weight := int8(1)
	if c.Students[student].Seated {
		weight = 0
	}
	if seat := c.seatOf(student); seat.Seminar == None {
		move.placed = weight
	} else {
		move.from, move.lost = seminarNode(seat.Seminar), seat.Rank
		g.arcs = append(g.arcs, arc{from: move.from, to: outside, student: student, lost: seat.Rank, placed: -weight})
	}
	for _, choice := range c.choicesOf(student) {
		if !choice.Held {
			move.to, move.gained = seminarNode(choice.Seminar), choice.Rank
			g.arcs = append(g.arcs, move)
		}
	}
}

// addSeveralSeats gives the student a node, through which they give up one seat and take another.
// A seminar in a slot that they use can only be had in exchange for the seat in that slot.
func (g *graph) addSeveralSeats(c *Class, student int32) {
	node := g.nodes
	g.nodes++
	var held []Choice
	for _, choice := range c.choicesOf(student) {
		if choice.Held {
			held = append(held, choice)
			g.arcs = append(g.arcs, arc{from: seminarNode(choice.Seminar), to: node, student: student, lost: choice.Rank})
		}
	}
	for _, choice := range c.choicesOf(student) {
		if choice.Held {
			continue
		}
		move := arc{from: node, to: seminarNode(choice.Seminar), student: student, gained: choice.Rank}
		for _, seat := range held {
			if slot := c.Seminars[seat.Seminar].Slot; slot != None && slot == c.Seminars[choice.Seminar].Slot {
				move.from, move.lost = seminarNode(seat.Seminar), seat.Rank
			}
		}
		g.arcs = append(g.arcs, move)
	}
	more, fewer := arc{from: outside, to: node, student: None}, arc{from: node, to: outside, student: None}
	if !c.Students[student].Seated && len(held) == 0 {
		more.placed = 1
	} else if !c.Students[student].Seated && len(held) == 1 {
		fewer.placed = -1
	}
	if int32(len(held)) < c.Students[student].Need {
		g.arcs = append(g.arcs, more)
	}
	if len(held) > 0 {
		g.arcs = append(g.arcs, fewer)
	}
}

// movesOf puts a cycle into the terms of the class. It starts with a student who gains, if one does.
func movesOf(cycle []arc) []Move {
	start := 0
	for i, a := range cycle {
		if a.gained != 0 && a.lost == 0 {
			start = i
			if before := (i + len(cycle) - 1) % len(cycle); cycle[before].student == a.student {
				start = before
			}
			break
		} else if a.gained != 0 && a.gained < a.lost {
			start = i
		}
	}
	var moves []Move
	for i := range cycle {
		a := cycle[(start+i)%len(cycle)]
		if a.student == None {
			continue
		}
		move := Move{Student: a.student, From: None, To: None}
		if a.lost != 0 {
			move.From = a.from - 1
		}
		if a.gained != 0 {
			move.To = a.to - 1
		}
		if last := len(moves) - 1; last >= 0 && moves[last].Student == a.student && moves[last].To == None && move.From == None {
			moves[last].To = move.To
		} else {
			moves = append(moves, move)
		}
	}
	return moves
}
