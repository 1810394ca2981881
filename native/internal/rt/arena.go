package rt

import "unsafe"

const (
	shortArray = 64 // words
	// batch is how many arrays like the present one a new arena holds. One that lives on
	// keeps its arena, so short arrays take at most about so many times their own size.
	batch = 16
)

// Make returns zeroed elements that hold no slices. Short arrays from one place in the
// source tend to die together, so each place carves them from an arena of its own.
func Make[T any](t *Task, place, count int) []T {
	size := unsafe.Sizeof(*new(T))
	words := (count*int(size) + 7) / 8
	if uint(count) > 8*shortArray || uint(words-1) >= shortArray {
		t.Reserve(count, size)
		return make([]T, count)
	}
	arena := &t.arenas[uint(place)%uint(len(t.arenas))]
	if arena.used+words > len(arena.words) {
		t.Reserve(batch*words, 8)
		arena.words, arena.used = make([]int, batch*words), 0
	}
	first := (*T)(unsafe.Pointer(&arena.words[arena.used]))
	arena.used += words
	return unsafe.Slice(first, count)
}

type arena struct {
	words []int
	used  int
}

// A Stored is a slice in a cell. Its capacity is its length, so two words hold it.
type Stored[T any] struct {
	first  *T
	length int
}

// Store returns s as a cell holds it.
func Store[T any](s []T) Stored[T] { return Stored[T]{unsafe.SliceData(s), len(s)} }

// Slice is the inverse of Store.
func (s Stored[T]) Slice() []T { return unsafe.Slice(s.first, s.length) }
