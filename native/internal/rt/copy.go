package rt

import "unsafe"

// Under Call, slices are copied on the way in and out. Generated code may assume
// that a slice's capacity is its length, which append would not give.

// Clone copies a slice of scalars.
func Clone[T scalar](t *Task, from []T) []T {
	t.Poll(0)
	t.Reserve(len(from), unsafe.Sizeof(from[0]))
	to := make([]T, len(from))
	copy(to, from)
	return to
}

// Convert copies a slice, given how to copy an element.
func Convert[From, To any](t *Task, from []From, element func(*From, *To)) (to []To) {
	t.Poll(0)
	t.Reserve(len(from), unsafe.Sizeof(to[0]))
	to = make([]To, len(from))
	for i := range from {
		element(&from[i], &to[i])
	}
	return to
}
