package problem

import (
	"fmt"
	"regexp"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var spanningTreeProblem = &Problem{
	signature: "(g graph.Graph, source int, ...) (parent []int, ...)",
	graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`),
	searches: true, judge: judgeSpanningTree,
}

func judgeSpanningTree(in *Instance, result Value, answer *Answer) {
	parent, count := result.Ints(), 0
	for _, p := range parent {
		if p != NoParent {
			count++
		}
	}
	answer.Wrong = checkSpanningTree(in.Graph, in.search(), parent)
	answer.summarise(Result{Name: "reached", Value: machine.Int(count)})
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "parent"})
		for v := 0; more && v < len(parent); v++ {
			if parent[v] == v {
				more = yield([]string{in.vertexName(v), ""})
			} else if parent[v] != NoParent {
				more = yield([]string{in.vertexName(v), in.vertexName(parent[v])})
			}
		}
	}
}

// NoParent marks a vertex outside the tree.
const NoParent = -1

// checkSpanningTree checks that parent is a tree of g's arcs on just the vertices
// that the search finds. The source is its own parent. The arcs lead away from
// it, or towards it in a backward search.
func checkSpanningTree(g *graph.Graph, search Search, parent []int) error {
	if err := onePerVertex(g, len(parent)); err != nil {
		return err
	}
	if parent[search.Source] != search.Source {
		return fmt.Errorf("the source %s should be its own parent", g.Name(search.Source))
	}
	for v, p := range parent {
		if p == NoParent || v == search.Source {
			continue
		}
		if !isVertex(g, p) {
			return fmt.Errorf("the parent of %s is %d, which is outside the graph's %d vertices", g.Name(v), p, g.N())
		}
		tail, head := search.ends(p, v)
		if _, found := findArc(g.Out(), tail, head); !found {
			return fmt.Errorf("the parent of %s is %s, but there is no arc from %s to %s", g.Name(v), g.Name(p), g.Name(tail), g.Name(head))
		}
		if parent[p] == NoParent {
			return fmt.Errorf("the parent of %s is %s, which is not in the tree", g.Name(v), g.Name(p))
		}
	}
	// A climb that meets an earlier one goes on to the source as that did.
	climb := make([]int, g.N()) // one more than the start of the first climb through each vertex
	for start, p := range parent {
		for v := start; p != NoParent && v != search.Source && climb[v] == 0; v = parent[v] {
			if climb[v] = start + 1; climb[parent[v]] == start+1 {
				return fmt.Errorf("vertex %s is its own ancestor", g.Name(v))
			}
		}
	}
	return search.finds(g, "in the tree", func(v int) bool { return parent[v] != NoParent })
}
