package problem

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// disjointSets is a union-find structure: each vertex's parent.
type disjointSets []int

func singletons(n int) disjointSets {
	sets := make(disjointSets, n)
	for v := range sets {
		sets[v] = v
	}
	return sets
}

func (s disjointSets) find(v int) int {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// unite reports whether u and v were apart.
func (s disjointSets) unite(u, v int) bool {
	u, v = s.find(u), s.find(v)
	s[u] = v
	return u != v
}

var connectedProblem = &Problem{
	signature: "(g graph.Graph, ...) (component []int, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]int$`),
	judge: judgeConnected,
}

func judgeConnected(in *Instance, result Value, answer *Answer) {
	component, sizes, largest := result.Ints(), map[int]int{}, 0
	for _, c := range component {
		sizes[c]++
		largest = max(largest, sizes[c])
	}
	answer.Wrong = checkConnectedComponents(in.Graph, component)
	answer.summarise(Result{Name: "components", Value: machine.Int(len(sizes))}, Result{Name: "largest", Value: machine.Int(largest)})
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "component"})
		for v := 0; more && v < len(component); v++ {
			more = yield([]string{in.vertexName(v), in.vertexName(component[v])})
		}
	}
}

// checkConnectedComponents checks that component names each component of g, taken as
// undirected, by one of its own vertices.
func checkConnectedComponents(g *graph.Graph, component []int) error {
	if err := onePerVertex(g, len(component)); err != nil {
		return err
	}
	sets := singletons(g.N())
	for u := range g.N() {
		for _, v := range neighbours(g.Out(), u) {
			if sets.unite(u, v); component[u] != component[v] {
				return fmt.Errorf("the neighbours %s and %s are put in different components", g.Name(u), g.Name(v))
			}
		}
	}
	for v, name := range component {
		if !isVertex(g, name) {
			return fmt.Errorf("vertex %s has component %d, which is outside the graph's %d vertices", g.Name(v), name, g.N())
		}
		if sets.find(v) != sets.find(name) {
			return fmt.Errorf("vertex %s is put with %s, but no path joins them", g.Name(v), g.Name(name))
		}
	}
	return nil
}

var forestProblem = &Problem{
	signature: "(g graph.Graph, ...) (forest []struct{ From, To, Weight int }, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]\{From int, To int, Weight int\}$`),
	judge: judgeForest,
}

func judgeForest(in *Instance, result Value, answer *Answer) {
	forest := elements(result, func(e Value) graph.Arc {
		return graph.Arc{From: e.Field("From").Int(), To: e.Field("To").Int(), Weight: e.Field("Weight").Int()}
	})
	var weight, term big.Int
	for _, e := range forest {
		weight.Add(&weight, term.SetInt64(int64(e.Weight)))
	}
	answer.Wrong = checkMinimumSpanningForest(in.Graph, forest)
	answer.summarise(
		Result{Name: "edges", Value: machine.Int(len(forest))},
		Result{Name: "trees", Value: machine.Int(in.Graph.N() - len(forest))},
		Result{Name: "weight", Value: lengthValue(in.Graph, &weight)},
	)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to", "weight"})
		for i := 0; more && i < len(forest); i++ {
			e := forest[i]
			more = yield([]string{in.vertexName(e.From), in.vertexName(e.To), in.Graph.FormatWeight(e.Weight)})
		}
	}
}

// checkMinimumSpanningForest checks a forest of g's arcs, each in either direction.
func checkMinimumSpanningForest(g *graph.Graph, forest []graph.Arc) error {
	out := g.Out()
	has := func(u, v, weight int) bool {
		at, found := findArc(out, u, v)
		return found && out.Weight[at] == weight
	}
	sets := singletons(g.N())
	for _, e := range forest {
		switch {
		case !isVertex(g, e.From) || !isVertex(g, e.To):
			return fmt.Errorf("the edge from %d to %d leaves the graph's %d vertices", e.From, e.To, g.N())
		case !has(e.From, e.To, e.Weight) && !has(e.To, e.From, e.Weight):
			return fmt.Errorf("no edge of weight %s joins %s and %s", g.FormatWeight(e.Weight), g.Name(e.From), g.Name(e.To))
		case !sets.unite(e.From, e.To):
			return fmt.Errorf("the edge between %s and %s closes a cycle", g.Name(e.From), g.Name(e.To))
		}
	}
	// The forest is minimum if its edges of at most each edge's weight join that edge's ends.
	edges := make([]graph.Arc, 0, g.M())
	for u := range g.N() {
		for at := out.Offset[u]; at < out.Offset[u+1]; at++ {
			edges = append(edges, graph.Arc{From: u, To: out.Vertex[at], Weight: out.Weight[at]})
		}
	}
	byWeight := func(x, y graph.Arc) int { return cmp.Compare(x.Weight, y.Weight) }
	slices.SortFunc(edges, byWeight)
	rest, light := slices.SortedFunc(slices.Values(forest), byWeight), singletons(g.N())
	for _, e := range edges {
		for ; len(rest) > 0 && rest[0].Weight <= e.Weight; rest = rest[1:] {
			light.unite(rest[0].From, rest[0].To)
		}
		if sets.find(e.From) != sets.find(e.To) {
			return fmt.Errorf("the forest does not join the neighbours %s and %s", g.Name(e.From), g.Name(e.To))
		}
		if light.find(e.From) != light.find(e.To) {
			return fmt.Errorf("the edge between %s and %s is lighter than one on the forest's path between them", g.Name(e.From), g.Name(e.To))
		}
	}
	return nil
}

var independentSetProblem = &Problem{
	signature: "(g graph.Graph, ...) (chosen []bool, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]bool$`),
	judge: judgeIndependentSet,
}

func judgeIndependentSet(in *Instance, result Value, answer *Answer) {
	chosen := elements(result, Value.Bool)
	answer.Wrong = checkMaximalIndependentSet(in.Graph, chosen)
	in.presentSet(answer, "size", chosen)
}

// checkMaximalIndependentSet checks that no two chosen vertices are neighbours, by an
// arc in either direction, and that every other vertex has a chosen neighbour.
func checkMaximalIndependentSet(g *graph.Graph, chosen []bool) error {
	if err := onePerVertex(g, len(chosen)); err != nil {
		return err
	}
	for v := range chosen {
		around := slices.Concat(neighbours(g.Out(), v), neighbours(g.In(), v))
		switch i := slices.IndexFunc(around, func(u int) bool { return chosen[u] }); {
		case chosen[v] && i >= 0:
			return fmt.Errorf("the neighbours %s and %s are both chosen", g.Name(v), g.Name(around[i]))
		case !chosen[v] && i < 0:
			return fmt.Errorf("vertex %s could be added: it has no chosen neighbour", g.Name(v))
		}
	}
	return nil
}
