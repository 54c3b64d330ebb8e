package solver

import (
	"cmp"
	"math/bits"
	"slices"

	"seminarmatch/solver/internal/bucket"
)

// A lottery turns keys into tickets. The mechanisms see students and seminars only in the
// order of their tickets, so equals have equal chances and the order of the rows has no effect.
type lottery uint64

// The lotteries of one seed are independent of each other.
const (
	drawStudents = iota + 1
	drawSeminars
	drawSeats
)

func newLottery(seed, purpose uint64) lottery { return lottery(scramble(scramble(seed) + purpose)) }

func (l lottery) ticket(key uint64) uint64 { return scramble(scramble(key) ^ uint64(l)) }

// scramble is a step of SplitMix64: one to one, with every bit of the result depending on every bit of x.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// order lists the indices below count by ticket. Tickets are spread evenly, so sorting by their
// first bits leaves little to do; that is four times as quick as a comparison sort.
func (l lottery) order(count int, keys []uint64) []int32 {
	tickets := make([]uint64, count)
	shift := 64 - bits.Len(uint(count))
	var sorted bucket.Lists
	sorted.Reset(1 << (64 - shift))
	for i := range tickets {
		tickets[i] = l.ticket(keyOf(keys, int32(i)))
		sorted.Count(int32(tickets[i] >> shift))
	}
	sorted.Allot()
	for i, ticket := range tickets {
		sorted.Put(int32(ticket>>shift), int32(i))
	}
	order := sorted.All()
	for i, index := range order {
		for ; i > 0 && tickets[order[i-1]] > tickets[index]; i-- {
			order[i] = order[i-1]
		}
		order[i] = index
	}
	return order
}

func keyOf(keys []uint64, index int32) uint64 {
	if len(keys) == 0 {
		return uint64(index)
	}
	return keys[index]
}

// A queue puts the students into the order in which a mechanism sees them.
type queue func(in *Instance, seed uint64) []int32

func byLot(in *Instance, seed uint64) []int32 {
	return newLottery(seed, drawStudents).order(in.Students(), in.StudentKey)
}

func byPriorityAndLot(in *Instance, seed uint64) []int32 { return in.sortByPriority(byLot(in, seed)) }

func byPriorityAndArrival(in *Instance, _ uint64) []int32 {
	students := make([]int32, in.Students())
	for i := range students {
		students[i] = int32(i)
	}
	if len(in.Arrival) > 0 {
		slices.SortStableFunc(students, func(a, b int32) int { return cmp.Compare(in.Arrival[a], in.Arrival[b]) })
	}
	return in.sortByPriority(students)
}

func (in *Instance) sortByPriority(students []int32) []int32 {
	if !in.inForce(RulePriority) {
		return students
	}
	keys := make([]int64, len(students))
	for place, student := range students {
		keys[place] = int64(in.priorityOf(student))<<32 | int64(place)
	}
	slices.Sort(keys)
	sorted := make([]int32, len(students))
	for i, key := range keys {
		sorted[i] = students[int32(key)]
	}
	return sorted
}
