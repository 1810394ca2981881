package harness

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
)

// HubGraph is a path whose vertices all have an arc to one hub, and an arc
// from another at the path's end. A search along the path keeps shrinking the
// second hub's list, which stays large until the search is nearly over.
func HubGraph(t *testing.T, n int) *graph.Graph {
	t.Helper()
	fan, sink := n-2, n-1
	var arcs []graph.Arc
	for v := range fan {
		arcs = append(arcs, graph.Arc{From: v, To: v + 1}, graph.Arc{From: fan, To: v}, graph.Arc{From: v, To: sink})
	}
	return GraphOf(t, n, arcs)
}

// Tests that hopsets and hubs do their job, on graphs whose shortest paths have far
// more hops than β. Each has a control without the mechanism.

// DeepInput is a graph of a family, with a seed for the run.
func DeepInput(t *testing.T, spec string) programs.Input {
	return programs.Input{Graph: Open(t, spec), Seed: 1}
}

// ShallowOrDeep alternates between the two kinds of random graph.
func ShallowOrDeep(t *testing.T, seed uint64, most int) *graph.Graph {
	if seed%2 == 0 {
		return ShallowGraph(t, seed, most)
	}
	return DeepGraph(t, rand.New(rand.NewPCG(seed, 0)), most)
}

// LongGraph is a path in random order, with a few short arcs either way.
func LongGraph(t *testing.T, r *rand.Rand, n int) *graph.Graph {
	name := r.Perm(n)
	var arcs []graph.Arc
	for v := range n - 1 {
		arcs = append(arcs, graph.Arc{From: name[v], To: name[v+1]})
		if w := v - 3 + r.IntN(7); r.IntN(3) == 0 && 0 <= w && w < n {
			arcs = append(arcs, graph.Arc{From: name[v], To: name[w]})
		}
	}
	return GraphOf(t, n, arcs)
}

// UnitPath has arcs of weight 1 from each vertex to the next, and the others given.
func UnitPath(t *testing.T, n int, more ...graph.Arc) *graph.Graph {
	for v := 1; v < n; v++ {
		more = append(more, graph.Arc{From: v - 1, To: v, Weight: 1})
	}
	return GraphOf(t, n, more)
}

// RandomInts draws count numbers below limit.
func RandomInts(r *rand.Rand, count, limit int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = r.IntN(limit)
	}
	return numbers
}

// WeightedGraph has from 1 to most vertices, and just one for seed 0. The seed also
// picks its weights, and whether it has a long path, a hub, cycles of weight zero,
// and vertices that 0 cannot reach.
func WeightedGraph(t *testing.T, seed uint64, most int) *graph.Graph {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 1))
	n := 1 + r.IntN(most)
	if seed == 0 {
		n = 1
	}
	weight := []func() int{
		func() int { return 1 + r.IntN(255) },
		func() int { return r.IntN(3) },
		func() int { return int(math.Round(math.Pow(10, 9*r.Float64()))) },
		func() int { return []int{0, 1, 1e9}[r.IntN(3)] },
		func() int { return int(seed / 5 % 2) },
	}[seed%5]
	var arcs []graph.Arc
	join := func(u, v, weight int) { arcs = append(arcs, graph.Arc{From: u, To: v, Weight: weight}) }
	for range r.IntN(1 + n<<r.IntN(4)) {
		join(r.IntN(n), r.IntN(n), weight())
	}
	if r.IntN(3) > 0 {
		for v := 1; v < n; v++ {
			join(v-1, v, weight())
		}
		arcs = slices.DeleteFunc(arcs, func(a graph.Arc) bool { return seed%2 == 0 && a.To > a.From+2 })
	}
	if hub := r.IntN(n); seed%7 == 3 {
		for v := range n {
			join(v, hub, weight())
			join(hub, v, weight())
		}
	}
	if seed%3 == 1 {
		for cycle := range slices.Chunk(r.Perm(n)[:n/2], 2+r.IntN(4)) {
			for i, u := range cycle {
				join(u, cycle[(i+1)%len(cycle)], 0)
			}
		}
	}
	if cutOff := n - n/4; seed%4 == 2 {
		arcs = slices.DeleteFunc(arcs, func(a graph.Arc) bool { return a.From < cutOff && a.To >= cutOff })
	}
	g, err := graph.FromArcs(n, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// EdgeList reads a graph whose lines are divided by " / ".
func EdgeList(t *testing.T, lines string) *graph.Graph {
	t.Helper()
	g, err := graph.Load(t.Context(), "-", graph.Options{Stdin: strings.NewReader(strings.ReplaceAll(lines, " / ", "\n"))})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Open reads a file, or generates a family with seed 1.
func Open(t testing.TB, spec string) *graph.Graph {
	t.Helper()
	g, err := graph.Open(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// GraphOf is graph.FromArcs.
func GraphOf(t *testing.T, n int, arcs []graph.Arc) *graph.Graph {
	t.Helper()
	g, err := graph.FromArcs(n, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// ShallowGraph has cycles, unreachable parts and, now and then, a hub.
func ShallowGraph(t *testing.T, seed uint64, most int) *graph.Graph {
	r := rand.New(rand.NewPCG(seed, 0))
	n := 1 + r.IntN(most)
	arcs := make([]graph.Arc, r.IntN(1+n*(1+int(seed%5))))
	for i := range arcs {
		if arcs[i] = (graph.Arc{From: r.IntN(n), To: r.IntN(n)}); seed%3 == 0 && i%3 == 0 {
			arcs[i].To = n / 2
		}
	}
	return GraphOf(t, n, arcs)
}

// DeepGraph has mostly short arcs, so that distances are long. Some lead
// back and close cycles, and every other graph or so has a hub.
func DeepGraph(t *testing.T, r *rand.Rand, most int) *graph.Graph {
	t.Helper()
	n := 1 + r.IntN(most)
	name := r.Perm(n)
	var arcs []graph.Arc
	join := func(u, v int) { arcs = append(arcs, graph.Arc{From: name[u], To: name[v]}) }
	for range r.IntN(4 * n) {
		u := r.IntN(n)
		join(u, (u+n-1+r.IntN(5))%n)
	}
	if hub := r.IntN(n); r.IntN(2) == 0 {
		for range r.IntN(n) {
			join(r.IntN(n), hub)
		}
		for range r.IntN(n) {
			join(hub, r.IntN(n))
		}
	}
	return GraphOf(t, n, arcs)
}

// SampleOf returns up to most distinct vertices, in random order.
func SampleOf(r *rand.Rand, n, most int) []int { return r.Perm(n)[:r.IntN(min(n, most)+1)] }
