package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph"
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

// ConnectedComponents checks that component names each component of g, taken as
// undirected, by one of its own vertices.
func ConnectedComponents(g *graph.Graph, component []int) error {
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

// MinimumSpanningForest checks a forest of g's arcs, each in either direction.
func MinimumSpanningForest(g *graph.Graph, forest []graph.Arc) error {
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

// MaximalIndependentSet checks that no two chosen vertices are neighbours, by an
// arc in either direction, and that every other vertex has a chosen neighbour.
func MaximalIndependentSet(g *graph.Graph, chosen []bool) error {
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
