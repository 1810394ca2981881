package bench

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/sim"
)

const (
	randomGraph   = "random:n=2^20,m=2^23"
	weightedGraph = randomGraph + ",weights=1..255"
)

// inTasks makes the interpreter keep a stamp for every access, which it need not
// do for the same loop outside a fork.
const inTasks = `import "pram/prim/hillis-steele"
//pram:model EREW
func Main(a []int) { for task := range fork(2) { if task == 0 { scan.Main(a) } } }`

func BenchmarkHillisSteele(b *testing.B) {
	const n = 1 << 20
	a, input := make([]int, n), fmt.Sprint("a=iota:", n)
	plainLoop := timing(func() { hillisSteele(a) })
	for _, c := range [][2]string{{"sim", "prim/hillis-steele"}, {"sim-in-a-task", inTasks}} {
		b.Run(c[0], func(b *testing.B) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			run := onSim(b, bind(b, c[1], nil, input))
			run()
			runtime.ReadMemStats(&after)
			compare(b, plainLoop, side{"ratio", run})
			// All that was allocated, which the peak cannot exceed.
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/n, "bytes/element")
		})
	}
	b.Run("native", func(b *testing.B) { compareNative(b, bind(b, "prim/hillis-steele", nil, input), plainLoop) })
}

func BenchmarkSimDijkstra(b *testing.B) {
	g := generate(b, weightedGraph)
	compare(b, timing(func() { dijkstra(g) }), side{"ratio", onSim(b, bind(b, "sssp/dijkstra", g))})
}

func BenchmarkSimJLS(b *testing.B) {
	job := bind(b, "reach/jls", generate(b, "layered:n=2^16,width=4"))
	compare(b, onNative(b, job, native.Options{Workers: 2}), side{"ratio", onSim(b, job)})
}

func BenchmarkPrefixSums(b *testing.B) {
	runtime.GC()
	a := rand.Perm(1 << 24)
	job := bind(b, "prim/prefix-sums", nil, "a=random:2^24")
	b.Run("new-slice", func(b *testing.B) { compareNative(b, job, timing(func() { prefixSums(make([]int, len(a)), a) })) })
	// The program works in place, so this is the harder baseline.
	b.Run("in-place", func(b *testing.B) {
		compareNative(b, job, timing(func() { prefixSums(a, a) }), parlay(b, "scan", a)...)
	})
}

func BenchmarkRadixSort(b *testing.B) {
	keys, sorted := make([]int, 1<<24), make([]int, 1<<24)
	for i := range keys {
		keys[i] = rand.Int()
	}
	compareNative(b, bind(b, "prim/radix-sort", nil, "a=random:2^24:9223372036854775807"), func() float64 {
		copy(sorted, keys)
		return timing(func() { slices.Sort(sorted) })()
	}, parlay(b, "sort", keys)...)
}

func BenchmarkBFS(b *testing.B) {
	for _, c := range [][2]string{{"random", randomGraph}, {"grid", "grid:n=2^20"}, {"layered", "layered:n=2^20,width=4"}} {
		b.Run(c[0], func(b *testing.B) {
			g := generate(b, c[1])
			compareNative(b, bind(b, "reach/bfs-direction", g), timing(func() { breadthFirst(g) }), gap(b, "PRAMLAB_GAP_BFS", g, false)...)
		})
	}
}

func BenchmarkDeltaStepping(b *testing.B) {
	g := generate(b, weightedGraph)
	compareNative(b, bind(b, "sssp/delta-stepping", g), timing(func() { dijkstra(g) }), gap(b, "PRAMLAB_GAP_SSSP", g, true, "-d", "8")...)
}

func BenchmarkFork(b *testing.B) {
	for _, c := range [][2]string{
		{"wide", `func Main() (mixed []int) {
			mixed = make([]int, 1<<12)
			for i := range fork(len(mixed)) {
				x := i
				for range 1 << 16 { x = x*6364136223846793005 + x>>33 }
				mixed[i] = x
			}
			return mixed
		}`},
		{"recursive", `func Main() (x int) { return fibonacci(35) }
		func fibonacci(n int) int {
			if n < 2 { return n }
			halves := make([]int, 2)
			for i := range fork(2) { halves[i] = fibonacci(n - 1 - i) }
			return halves[0] + halves[1]
		}`},
	} {
		b.Run(c[0], func(b *testing.B) {
			job := bind(b, c[1], nil)
			compareNative(b, job, onNative(b, job, native.Options{Workers: 1, NoCount: true}))
		})
	}
}

// BenchmarkSimTiny shows the fixed cost of a run.
func BenchmarkSimTiny(b *testing.B) {
	job := bind(b, "prim/hillis-steele", nil, "a=iota:4")
	b.ReportAllocs()
	for b.Loop() {
		if _, err := sim.Run(b.Context(), job); err != nil {
			b.Fatal(err)
		}
	}
}
