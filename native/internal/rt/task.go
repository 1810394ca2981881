// Package rt is the runtime of generated programs: the worker pool, the
// bookkeeping of a pardo that is cut at barriers, and the two ways to run: as
// a child process (Main) or within the caller's (Call).
// It is compiled into every program, with Go 1.22 or later.
package rt

import (
	"math"
	"sync/atomic"

	"github.com/pramlab/pramlab/internal/engine/heap"
)

// A Task is the state of one worker. Generated code passes it everywhere.
type Task struct {
	Work  int // done by this worker; spans travel in return values instead
	Depth int // of recursive calls

	pool     *pool
	grain    int // the least work worth sharing
	maxDepth int
	unspent  int // work not yet added to pool.spent
	budget   heap.Budget
	tallies  []Tally
	printed  int     // lines
	spare    [][]int // columns to use again
	arenas   [64]arena

	ceiling atomic.Int64 // see Poll
	frames  int          // see Push

	_     [64]byte // idle workers poll offer, so it gets a cache line to itself
	offer atomic.Pointer[loop]
	_     [64]byte
}

// A Tally sums up the calls of the tally built-in with one name.
type Tally struct{ Count, Sum, Max int }

func (t *Tally) add(other Tally) {
	t.Count, t.Sum, t.Max = t.Count+other.Count, t.Sum+other.Sum, max(t.Max, other.Max)
}

func newTallies(n int) []Tally {
	tallies := make([]Tally, n, n+8) // spare room keeps workers off one cache line
	for i := range tallies {
		tallies[i].Max = math.MinInt
	}
	return tallies
}

// Tally records x in the tally with the given number.
func (t *Task) Tally(number, x int) { t.tallies[number].add(Tally{1, x, x}) }

// Reserve stops the run unless count items of the given size fit in memory.
func (t *Task) Reserve(count int, size uintptr) {
	if count < 0 {
		panic(negativeLength(count))
	}
	if !t.budget.Allows(count, int(size)) {
		panic(OutOfMemory)
	}
}

// Start refuses more processors than could each have a register.
func (t *Task) Start(count int) int {
	if count > t.budget.Limit/8 {
		panic(OutOfMemory)
	}
	return count
}

// Enter begins a call of a recursive function, which ends with Depth--.
func (t *Task) Enter() {
	if t.Depth++; t.Depth > t.maxDepth {
		panic(TooDeep)
	}
}

// Spend reports work as it is done. Only code with a work limit calls it.
func (t *Task) Spend(work int) {
	if t.unspent += work; t.unspent > 1<<14 {
		t.report()
	}
}

func (t *Task) report() {
	if t.pool.spent.Add(int64(t.unspent)) > int64(t.pool.settings.MaxWork) {
		panic(TooMuchWork)
	}
	t.unspent = 0
}

// Poll stops a worker whose work, with what it has yet to add, is above its
// ceiling. One test thus serves Call as a work limit and, with a negative
// ceiling, as the signal to stop. A child process has no ceiling.
func (t *Task) Poll(pending int) {
	if int64(t.Work+pending) > t.ceiling.Load() {
		panic(TooMuchWork)
	}
}

// Assert is the assert built-in. Its line tells the message.
func Assert(ok bool) {
	if !ok {
		panic(AssertionFailed)
	}
}

// Var hides a constant from the Go compiler, which would refuse an overflow or
// a bad index that the program is to meet only at run time.
func Var(constant int) int { return constant }
