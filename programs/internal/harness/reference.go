package harness

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// Tests of the mechanisms in the hopsets, and of the searches that they stand on.

// Unreachable is the distance to a vertex that cannot be reached.
const Unreachable = math.MaxInt

// An Arc is a graph.Arc of the library, without a weight.
type Arc struct{ From, To int }

// A ReturnedGraph is a graph.Graph as a program returns it.
type ReturnedGraph struct {
	N       int
	Out, In graph.Adjacency
}

// HopsFrom is a breadth-first search.
func HopsFrom(side graph.Adjacency, source int) []int {
	distance := slices.Repeat([]int{Unreachable}, len(side.Offset)-1)
	distance[source] = 0
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		for _, v := range side.Vertex[side.Offset[u]:side.Offset[u+1]] {
			if distance[v] == Unreachable {
				distance[v], queue = distance[u]+1, append(queue, v)
			}
		}
	}
	return distance
}

// ArcsOf lists the arcs of one side, in the order in which it stores them.
func ArcsOf(side graph.Adjacency) (arcs []Arc) {
	for u := range len(side.Offset) - 1 {
		for _, v := range side.Vertex[side.Offset[u]:side.Offset[u+1]] {
			arcs = append(arcs, Arc{u, v})
		}
	}
	return arcs
}

func compareArcs(a, b Arc) int { return cmp.Or(a.From-b.From, a.To-b.To) }

// ArcSet sorts a copy of arcs and drops its repeats.
func ArcSet(arcs []Arc) []Arc {
	return slices.Compact(slices.SortedFunc(slices.Values(arcs), compareArcs))
}

// Arcs lists the arcs of g, after checking that it is a valid graph.Graph.
func (g ReturnedGraph) Arcs(t *testing.T) []Arc {
	t.Helper()
	for _, side := range []graph.Adjacency{g.Out, g.In} {
		if len(side.Offset) != g.N+1 || side.Offset[0] != 0 || side.Offset[g.N] != len(side.Vertex) {
			t.Fatalf("offsets %v for %d vertices and %d arcs", side.Offset, g.N, len(side.Vertex))
		}
	}
	out := ArcsOf(g.Out)
	var turned []Arc
	for _, a := range out {
		turned = append(turned, Arc{a.To, a.From})
	}
	if !slices.Equal(out, ArcSet(out)) || !slices.Equal(ArcsOf(g.In), ArcSet(turned)) {
		t.Fatalf("the sides are out of order, repeat an arc or disagree: %+v", g)
	}
	return out
}

// InducedBy returns the subgraph on the given vertices, numbered by position.
func InducedBy(t *testing.T, g *graph.Graph, vertices []int) *graph.Graph {
	t.Helper()
	var arcs []graph.Arc
	for _, a := range ArcsOf(g.Out()) {
		if u, v := slices.Index(vertices, a.From), slices.Index(vertices, a.To); u >= 0 && v >= 0 {
			arcs = append(arcs, graph.Arc{From: u, To: v})
		}
	}
	return GraphOf(t, len(vertices), arcs)
}

// WithArcs returns g with more arcs.
func WithArcs(t *testing.T, g *graph.Graph, more []Arc) *graph.Graph {
	t.Helper()
	var arcs []graph.Arc
	for _, a := range slices.Concat(ArcsOf(g.Out()), more) {
		arcs = append(arcs, graph.Arc{From: a.From, To: a.To})
	}
	return GraphOf(t, g.N(), arcs)
}

// AllVertices returns 0 to n-1.
func AllVertices(g *graph.Graph) []int {
	vertices := make([]int, g.N())
	for v := range vertices {
		vertices[v] = v
	}
	return vertices
}

// SameArcs requires two lists to be equal as sets.
func SameArcs(t *testing.T, seed uint64, got, want []Arc) {
	t.Helper()
	if got, want := ArcSet(got), ArcSet(want); !slices.Equal(got, want) {
		t.Fatalf("seed %d: the arcs are\n%v, want\n%v", seed, got, want)
	}
}
