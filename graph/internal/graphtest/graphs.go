package graphtest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// MustOpen ends the test if the graph cannot be loaded.
func MustOpen(t *testing.T, spec string, seed uint64) *graph.Graph {
	t.Helper()
	g, err := graph.Open(spec, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// ArcsOf lists the arcs of adj in stored order, each from the owner of its list.
func ArcsOf(adj graph.Adjacency) (arcs []graph.Arc) {
	for u := range len(adj.Offset) - 1 {
		for i := adj.Offset[u]; i < adj.Offset[u+1]; i++ {
			arcs = append(arcs, graph.Arc{From: u, To: adj.Vertex[i], Weight: adj.Weight[i]})
		}
	}
	return arcs
}

// Search returns how many vertices source reaches, and the largest distance in arcs.
func Search(g *graph.Graph, source int) (reached, depth int) {
	out := g.Out()
	level := map[int]int{source: 0}
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		depth = level[u]
		for _, v := range out.Vertex[out.Offset[u]:out.Offset[u+1]] {
			if _, seen := level[v]; !seen {
				level[v] = depth + 1
				queue = append(queue, v)
			}
		}
	}
	return len(level), depth
}

// WantError requires an error that contains a text.
func WantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

// CheckNames requires that Lookup undoes Name.
func CheckNames(t *testing.T, g *graph.Graph) {
	t.Helper()
	for v := range g.N() {
		if found, ok := g.Lookup(g.Name(v)); !ok || found != v {
			t.Fatalf("Lookup(%q) = %d, %t, want %d", g.Name(v), found, ok, v)
		}
	}
}

// Simplified does by sorting what FromArcs does by counting.
func Simplified(arcs []graph.Arc) []graph.Arc {
	arcs = slices.DeleteFunc(slices.Clone(arcs), func(a graph.Arc) bool { return a.From == a.To })
	slices.SortFunc(arcs, func(a, b graph.Arc) int {
		return cmp.Or(a.From-b.From, a.To-b.To, a.Weight-b.Weight)
	})
	return slices.CompactFunc(arcs, func(a, b graph.Arc) bool { return a.From == b.From && a.To == b.To })
}

// Describe prints the default source, then the arcs.
func Describe(g *graph.Graph) string { return "from " + g.Name(g.DefaultSource()) + " " + ListArcs(g) }

// ListArcs prints each arc as from>to:weight, by name.
func ListArcs(g *graph.Graph) string {
	var arcs []string
	for _, a := range ArcsOf(g.Out()) {
		arcs = append(arcs, fmt.Sprintf("%s>%s:%s", g.Name(a.From), g.Name(a.To), g.FormatWeight(a.Weight)))
	}
	return strings.Join(arcs, " ")
}
