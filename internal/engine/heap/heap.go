// Package heap keeps a run within its memory limit. The native engine compiles
// a copy of it into every program.
package heap

import (
	"runtime"
	"runtime/metrics"
	"sync"
)

// A Budget approves the allocations of a run that has the heap to itself. It is
// for one goroutine at a time.
type Budget struct {
	Limit   int // bytes of live heap in the whole process
	Base    int // bytes of that heap that do not count
	Sharers int // how many goroutines of the run have a Budget, if several
	credit  int // bytes that may go by before the heap is measured again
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

// measuring holds the others back while one collects, or their new garbage would
// pass for live.
var measuring sync.Mutex

func (b *Budget) measure(count, size int) bool {
	if count > b.Limit/max(size, 1) {
		return false
	}
	measuring.Lock()
	defer measuring.Unlock()
	bytes := count * size
	if (InUse()-b.Base > b.Limit-bytes || !mappable(bytes)) && (live()-b.Base > b.Limit-bytes || !mappable(bytes)) {
		return false
	}
	b.credit = min(creditFor(b.Limit), b.Limit/8/max(b.Sharers, 1))
	return true
}

func creditFor(limit int) int { return min(limit/32, 32<<20) }

// advising is held while the heap has blocks that only ask for huge pages.
var advising sync.Mutex

// live collects the garbage, and returns the bytes that are left.
func live() int {
	advising.Lock()
	defer advising.Unlock()
	runtime.GC()
	return InUse()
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
