package prim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestMergingIsStableAndTheHeapSorts(t *testing.T) {
	t.Parallel()
	// The items are positions in keys. The heap pops once after every third push.
	p := enginetest.Load(t, `
import ("pram/prim/array"; "pram/prim/heap"; "pram/prim/merge"; "pram/prim/stack")
func Main(keys []int, cut int) (sorted, merged, popped []int) {
	less := func(i, j int) bool { return keys[i] < keys[j] }
	items, queue, out := array.Iota(len(keys)), heap.New[int](), stack.New[int]()
	pop := func() {
		key, i := queue.Pop()
		assert(key == keys[i])
		out.Push(i)
	}
	for i, key := range keys {
		if queue.Push(key, i); i%3 == 2 {
			pop()
		}
	}
	for queue.Len() > 0 {
		pop()
	}
	return merge.Sort(array.Iota(len(keys)), less), merge.Two(merge.Sort(items[:cut], less), merge.Sort(items[cut:], less), less), out.Items()
}`)
	for n := range 150 {
		r := rand.New(rand.NewPCG(uint64(n), 20))
		keys := harness.RandomInts(r, n, 1+n%4*n/3)
		run := harness.Audit(t, p, nil, 1, fmt.Sprint("cut=", r.IntN(n+1)), "keys="+harness.ListOf(keys...))
		got := harness.ResultsOf[struct{ Sorted, Merged, Popped []int }](t, run)
		var items, waiting, wantPopped, gotPopped []int
		for i, key := range keys {
			items, waiting = append(items, i), append(waiting, key)
			if slices.Sort(waiting); i%3 == 2 {
				wantPopped, waiting = append(wantPopped, waiting[0]), waiting[1:]
			}
		}
		for _, i := range got.Popped {
			gotPopped = append(gotPopped, keys[i])
		}
		if slices.Sort(got.Popped); !slices.Equal(gotPopped, append(wantPopped, waiting...)) || !slices.Equal(got.Popped, items) {
			t.Fatalf("the heap turns %v into %v", keys, gotPopped)
		}
		if slices.SortStableFunc(items, func(i, j int) int { return keys[i] - keys[j] }); !slices.Equal(got.Sorted, items) || !slices.Equal(got.Merged, items) {
			t.Fatalf("the order of %v is %v, not %+v", keys, items, got)
		}
	}
}

func TestArrayPrograms(t *testing.T) {
	harness.EachProgram(t, "prim", func(t *testing.T, p *programs.Program) {
		for n := range 70 {
			enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Seed: uint64(n)}, fmt.Sprintf("a=random:%d:%d", n, 2+n%5*n)))
		}
		for _, a := range []string{"", "0", "7", "0,0,0", "-9223372036854775808,5,9223372036854775807,-1,0", "random:1000:2^62", "iota:1024", "random:20011"} {
			enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, "a="+a))
		}
	})
}

func TestArrayProgramsKeepToTheirBounds(t *testing.T) {
	harness.EachProgram(t, "prim", func(t *testing.T, p *programs.Program) {
		input := func(n int) string { return fmt.Sprintf("a=random:%d:2^30", n) }
		if p.Name == "prim/radix-sort" { // random keys are told apart by their first digits
			input = keysThatNeedEveryDigit
		}
		smallWork, smallSpan := harness.PerBound(t, p, input(1<<7))
		largeWork, largeSpan := harness.PerBound(t, p, input(1<<15))
		// One more factor of log n would double a ratio.
		if largeWork > 1.5*smallWork || largeSpan > 1.5*smallSpan {
			t.Errorf("over their bounds, work went from %.1f to %.1f and span from %.1f to %.1f", smallWork, largeWork, smallSpan, largeSpan)
		}
	})
}

// keysThatNeedEveryDigit returns the powers of two, and then zeros.
func keysThatNeedEveryDigit(n int) string {
	keys := make([]int, n)
	for bit := range 64 {
		keys[bit] = 1 << bit
	}
	return "a=" + harness.ListOf(keys...)
}

func TestRadixSortHasPolylogarithmicSpan(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import "pram/prim/radix-sort"
//pram:problem sort
func Main(a []int, wide bool) (sorted []int) {
	if wide {
		return radix.ByWideDigits(a, 24, func(x int) int { return x })
	}
	return radix.By(a, 24, func(x int) int { return x })
}`)
	small, large := harness.Audit(t, p, nil, 1, "a=random:2^12:2^24", "wide=false").Cost, harness.Audit(t, p, nil, 1, "a=random:2^18:2^24", "wide=false").Cost
	wide := harness.Audit(t, p, nil, 1, "a=random:2^18:2^24", "wide=true").Cost
	if 10*large.Span > 12*small.Span || 2*large.Span > wide.Span || wide.Work >= large.Work {
		t.Errorf("2^12 keys cost %+v and 2^18 cost %+v, or %+v by wide digits", small, large, wide)
	}
}

// Keys that agree in most bits make buckets too large for one task, and long runs of ties.
func TestRadixSortOnClusteredKeys(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "prim/radix-sort")
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 21))
		keys := []int{int(r.Uint64())}
		for range r.IntN(600) {
			keys = append(keys, keys[r.IntN(len(keys))]^int(r.Uint64()>>r.IntN(70)))
		}
		args := []string{"a=" + harness.ListOf(keys...), fmt.Sprint("width=", 1+r.IntN(12)), fmt.Sprint("block=", 1<<r.IntN(11))}
		got := harness.ResultsOf[struct{ Sorted []int }](t, harness.Audit(t, p, nil, seed, args...)).Sorted
		if slices.Sort(keys); !slices.Equal(got, keys) {
			t.Fatalf("seed %d, %v: got %v, want %v", seed, args[1:], got, keys)
		}
	}
}
