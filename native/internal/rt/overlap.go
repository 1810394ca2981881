package rt

import "unsafe"

// A Footprint says which elements one instruction of a pardo may touch, by
// their addresses in bytes.
type Footprint struct {
	low, high int // they lie in [low, high)
	// If the stride is not 0, lane i touches only first + i*stride.
	first, stride int
}

// Storing a pointer here, which never happens, keeps its target off the stack.
var escape struct {
	ever bool
	to   unsafe.Pointer
}

// address puts s on the heap, as a stack may move between two footprints.
func address[T any](s []T) int {
	first := unsafe.Pointer(unsafe.SliceData(s))
	if escape.ever {
		escape.to = first
	}
	return int(uintptr(first))
}

// Anywhere is the footprint of an access to s whose index is not known.
func Anywhere[T any](s []T) Footprint {
	low := address(s)
	return Footprint{low: low, high: low + len(s)*int(unsafe.Sizeof(s[0]))}
}

// Sweep is the footprint of s[first + stride*i] for each lane i.
func Sweep[T any](s []T, first, stride, width int) Footprint {
	f := Anywhere(s)
	const small = 1 << 31 // below it, nothing here overflows
	last := first + stride*(width-1)
	if max(first, stride, width, last) >= small || min(first, stride, last) <= -small {
		return f
	}
	base, size := f.low, int(unsafe.Sizeof(s[0]))
	f.low, f.high = max(f.low, base+min(first, last)*size), min(f.high, base+(max(first, last)+1)*size)
	f.first, f.stride = base+first*size, stride*size
	return f
}

// Apart reports whether no lane of a touches what another lane of b does.
func Apart(a, b Footprint) bool {
	if a.high <= b.low || b.high <= a.low {
		return true
	}
	return a.stride != 0 && a.stride == b.stride && (a.first == b.first || (a.first-b.first)%a.stride != 0)
}
