package rt

import (
	"math"
	"sync/atomic"
	"unsafe"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// Lanes are the active processors of a pardo, in ascending order: those listed,
// or without a list, the first Count.
type Lanes struct {
	Count int
	list  []int32
}

// All returns the lanes of a new team.
func All(width int) Lanes {
	if width > math.MaxInt32 {
		panic(OutOfMemory)
	}
	return Lanes{Count: width}
}

// At returns the lane at position i.
func (l Lanes) At(i int) int {
	if l.list == nil {
		return i
	}
	return int(l.list[i])
}

// Split divides the lanes by a condition.
func (l Lanes) Split(t *Task, cond func(lane int) bool) (yes, no Lanes) {
	holds := 0
	for i := range l.Count {
		holds += arith.BoolWord(cond(l.At(i)))
	}
	switch holds {
	case 0:
		return Lanes{}, l
	case l.Count:
		return l, Lanes{}
	}
	t.Reserve(l.Count, 4)
	list := make([]int32, l.Count)
	next := [2]int{holds, 0}
	for i := range l.Count {
		side := &next[arith.BoolWord(cond(l.At(i)))]
		list[*side] = int32(l.At(i))
		*side++
	}
	return Lanes{holds, list[:holds]}, Lanes{l.Count - holds, list[holds:]}
}

// Rejoin returns the lanes that have not left or that wait at the given label.
// A lane that has left holds its label in exits.
func (l Lanes) Rejoin(t *Task, exits []int32, label int32) Lanes {
	count := 0
	for i := range l.Count { // without branches, which would be a toss-up
		exit := &exits[l.At(i)]
		*exit &= int32(arith.BoolWord(*exit == label) - 1)
		count += arith.BoolWord(*exit == 0)
	}
	if count == l.Count {
		return l
	}
	if count == 0 {
		return Lanes{}
	}
	t.Reserve(count+1, 4)
	list, next := make([]int32, count+1), 0
	for i := range l.Count {
		lane := l.At(i)
		list[next] = int32(lane)
		next += arith.BoolWord(exits[lane] == 0)
	}
	return Lanes{count, list[:count]}
}

// Nest starts a nested pardo. It returns, for each new lane, the lane that
// started it and its index.
func (l Lanes) Nest(t *Task, bounds func(lane int) (lo, hi int)) (starters []int32, indices []int) {
	width := 0
	for i := range l.Count {
		width = All(width + t.Start(arith.Range(bounds(l.At(i))))).Count
	}
	starters, indices = Column(t, starters, width)[:0], Column(t, indices, width)[:0]
	for i := range l.Count {
		for index, hi := bounds(l.At(i)); index < hi; index++ {
			starters, indices = append(starters, int32(l.At(i))), append(indices, index)
		}
	}
	return starters, indices
}

// A scalar can live in memory that the garbage collector does not scan.
type scalar interface {
	int | int32 | bool | float64
}

// Column returns old if there is one, or else a column with unknown contents.
func Column[T scalar](t *Task, old []T, width int) []T {
	if old != nil || width == 0 {
		return old
	}
	words := (width*int(unsafe.Sizeof(old[0])) + 7) / 8
	var memory []int
	if last := len(t.spare) - 1; last >= 0 {
		memory, t.spare = t.spare[last], t.spare[:last]
	}
	if len(memory) < words {
		t.Reserve(words+words/8, 8)
		memory = make([]int, words+words/8)
	}
	capacity := len(memory) * 8 / int(unsafe.Sizeof(old[0]))
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), capacity)[:width]
}

// Release keeps a column for a later pardo.
func Release[T scalar](t *Task, column []T) {
	if cap(column) > 0 {
		words := cap(column) * int(unsafe.Sizeof(column[0])) / 8
		t.spare = append(t.spare, unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(column))), words))
	}
}

// SliceColumn is Column for a register that holds a slice.
func SliceColumn[T any](t *Task, old [][]T, width int) [][]T {
	if old != nil {
		return old
	}
	t.Reserve(width, unsafe.Sizeof(old[0]))
	return make([][]T, width)
}

// Window is how many rounds of a loop a lane runs without waiting for the others.
const Window = 256

// MergeRounds adds what some lanes reached in each round to what all did.
func MergeRounds(all []int, some *[Window]int) {
	for round, reached := range some {
		if reached == 0 {
			return
		}
		for cell := word(&all[round]); ; {
			if old := atomic.LoadInt64(cell); old|int64(reached) == old || atomic.CompareAndSwapInt64(cell, old, old|int64(reached)) {
				break
			}
		}
	}
}

func word(cell *int) *int64 { return (*int64)(unsafe.Pointer(cell)) }

// CombineSum is a write under the sum rule, to a cell that was set to 0.
func CombineSum(cell *int, x int) { atomic.AddInt64(word(cell), int64(x)) }

// CombineMin is a write under the min rule, to a cell that holds one of the
// values written.
func CombineMin(cell *int, x int) { lower(word(cell), int64(x), 0) }

// CombineMax is CombineMin for the max rule.
func CombineMax(cell *int, x int) { lower(word(cell), int64(x), -1) }

// lower stores x if it is less than the cell, both taken xor flip.
func lower(cell *int64, x, flip int64) {
	for {
		old := atomic.LoadInt64(cell)
		if old^flip <= x^flip || atomic.CompareAndSwapInt64(cell, old, x) {
			return
		}
	}
}
