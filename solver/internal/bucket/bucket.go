// Package bucket groups indices by a key, in two flat slices.
package bucket

// Lists is a counting sort: Reset, Count each item, Allot, then Put each item.
type Lists struct {
	start []int32 // shifted by one until all items are put
	items []int32
}

// Group sorts the indices of items by their key. An item with a negative key is left out.
func Group[T any](keys int, items []T, key func(T) int32) Lists {
	var lists Lists
	lists.Reset(keys)
	for _, item := range items {
		if k := key(item); k >= 0 {
			lists.Count(k)
		}
	}
	lists.Allot()
	for i, item := range items {
		if k := key(item); k >= 0 {
			lists.Put(k, int32(i))
		}
	}
	return lists
}

// Reset empties the lists and keeps their memory.
func (l *Lists) Reset(keys int) {
	l.start = Resized(l.start, keys+2)
	clear(l.start)
}

// Count announces an item.
func (l *Lists) Count(key int32) { l.start[key+2]++ }

// Allot makes room for the announced items.
func (l *Lists) Allot() {
	for i := 2; i < len(l.start); i++ {
		l.start[i] += l.start[i-1]
	}
	l.items = Resized(l.items, int(l.start[len(l.start)-1]))
}

// Put adds an announced item.
func (l *Lists) Put(key, item int32) {
	l.items[l.start[key+1]] = item
	l.start[key+1]++
}

// Of returns one key's items, in the order in which they were put. The zero Lists has none.
func (l *Lists) Of(key int32) []int32 {
	if len(l.items) == 0 {
		return nil
	}
	return l.items[l.start[key]:l.start[key+1]]
}

// All returns all items, by key.
func (l *Lists) All() []int32 { return l.items }

// Resized reuses a slice's memory where it can. The contents are not defined.
func Resized[T any](slice []T, length int) []T {
	if cap(slice) >= length {
		return slice[:length]
	}
	return make([]T, length, max(length, 2*cap(slice)))
}
