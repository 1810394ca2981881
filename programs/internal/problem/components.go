package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var sccProblem = &Problem{
	signature: "(g graph.Graph, ...) (component []int, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]int$`),
	judge: judgeComponents,
}

func judgeComponents(in *Instance, result Value, answer *Answer) {
	component := result.Ints()
	sizes, count, largest := make([]int, len(component)), 0, 0
	for _, c := range component {
		if c >= 0 && c < len(sizes) {
			sizes[c]++
			count, largest = max(count, c+1), max(largest, sizes[c])
		}
	}
	acyclic := largest <= 1 // a graph has no loops
	answer.Wrong = checkComponents(in.Graph, component)
	answer.checkClaim("acyclic", acyclic)
	answer.summarise(
		Result{Name: "components", Value: machine.Int(count)},
		Result{Name: "largest", Value: machine.Int(largest)},
		Result{Name: "acyclic", Value: machine.Bool(acyclic)},
	)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "component"})
		for v := 0; more && v < len(component); v++ {
			more = yield([]string{in.vertexName(v), strconv.Itoa(component[v])})
		}
	}
}

// checkComponents checks that component numbers the strong components of g from 0,
// without gaps, so that no arc leads to a lower number.
func checkComponents(g *graph.Graph, component []int) error {
	if err := onePerVertex(g, len(component)); err != nil {
		return err
	}
	_, truth := strongComponents(g)
	count := 0
	for _, c := range truth {
		count = max(count, c+1)
	}
	// The arc test below keeps a component from being split, since its parts
	// lie on a cycle. With no two merged either, every number is in use.
	holder := slices.Repeat([]int{-1}, count)
	for v, c := range component {
		switch {
		case c < 0 || c >= count:
			return fmt.Errorf("vertex %s is in component %d, but the components are 0 to %d", g.Name(v), c, count-1)
		case holder[c] >= 0 && truth[holder[c]] != truth[v]:
			return fmt.Errorf("vertices %s and %s are both in component %d, but do not reach each other", g.Name(holder[c]), g.Name(v), c)
		}
		holder[c] = v
	}
	for u := range g.N() {
		for _, v := range neighbours(g.Out(), u) {
			if component[v] < component[u] {
				return fmt.Errorf("the arc from %s to %s leads from component %d back to %d", g.Name(u), g.Name(v), component[u], component[v])
			}
		}
	}
	return nil
}

// strongComponents numbers the components in topological order, by Kosaraju's
// two passes, and lists the vertices by that number.
func strongComponents(g *graph.Graph) (order, component []int) {
	out, in := g.Out(), g.In()
	next := slices.Clone(out.Offset) // each vertex's next arc to try
	visited := make([]bool, g.N())
	var finished, stack []int
	for root := range g.N() {
		if !visited[root] {
			visited[root], stack = true, append(stack, root)
		}
		for len(stack) > 0 {
			u := stack[len(stack)-1]
			if next[u] == out.Offset[u+1] {
				finished, stack = append(finished, u), stack[:len(stack)-1]
			} else if v := out.Vertex[next[u]]; visited[v] {
				next[u]++
			} else {
				visited[v], stack = true, append(stack, v)
			}
		}
	}
	component = slices.Repeat([]int{-1}, g.N())
	count := 0
	for _, root := range slices.Backward(finished) {
		if component[root] >= 0 {
			continue
		}
		component[root], order = count, append(order, root)
		for head := len(order) - 1; head < len(order); head++ {
			for _, v := range neighbours(in, order[head]) {
				if component[v] < 0 {
					component[v], order = count, append(order, v)
				}
			}
		}
		count++
	}
	return order, component
}
