// Package heap keeps a run within its memory limit. The native engine compiles
// a copy of it into every program.
package heap

import (
	"runtime"
	"runtime/metrics"
)

// A Budget approves allocations. It is for one goroutine at a time.
type Budget struct {
	Limit  int // bytes of live heap in the whole process
	Base   int // bytes of that heap that do not count
	credit int // bytes that may go by before the heap is measured again
}

// Allows reports whether count items of size bytes each fit within the limit.
func (b *Budget) Allows(count, size int) bool {
	// The first test keeps the product from overflowing.
	if count <= b.credit && count*size <= b.credit {
		b.credit -= count * size
		return true
	}
	return b.measure(count, size)
}

func (b *Budget) measure(count, size int) bool {
	if count > b.Limit/max(size, 1) {
		return false
	}
	if InUse()-b.Base+count*size > b.Limit {
		runtime.GC()
		if InUse()-b.Base+count*size > b.Limit {
			return false
		}
	}
	b.credit = min(b.Limit/32, 32<<20)
	return true
}

// InUse returns the bytes of the process's heap, garbage included.
func InUse() int { return metric("/memory/classes/heap/objects:bytes") }

// Stacks returns the bytes of all the process's goroutine stacks.
func Stacks() int { return metric("/memory/classes/heap/stacks:bytes") }

func metric(name string) int {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64())
}
