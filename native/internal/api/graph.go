package api

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A Graph is a digraph on the vertices 0 to N-1, without loops or parallel arcs.
// [NewGraph] makes one. It is the same type in every compiled package.
type Graph = struct {
	N       int
	Out, In Adjacency
}

// An Adjacency holds the arcs on one side of each vertex. The neighbours of v are
// Vertex[Offset[v]:Offset[v+1]], in increasing order, and the same range of Weight
// holds the weights of their arcs.
type Adjacency = struct{ Offset, Vertex, Weight []int }

// An Arc leads from one vertex to another.
type Arc = struct{ From, To, Weight int }

// NewGraph returns the graph with the given arcs on n vertices. It drops loops and
// keeps the lightest of parallel arcs. It neither changes nor retains arcs.
func NewGraph(n int, arcs []Arc) (Graph, error) {
	if n < 0 || n > math.MaxInt32 {
		return Graph{}, fmt.Errorf("a graph has from 0 to %d vertices, not %d", math.MaxInt32, n)
	}
	kept := make([]Arc, 0, len(arcs))
	for i, a := range arcs {
		if min(a.From, a.To) < 0 || max(a.From, a.To) >= n {
			return Graph{}, fmt.Errorf("arc %d (%d -> %d) has an end outside the graph's %d vertices", i, a.From, a.To, n)
		}
		if a.From != a.To {
			kept = append(kept, a)
		}
	}
	slices.SortFunc(kept, func(a, b Arc) int {
		return cmp.Or(a.From-b.From, a.To-b.To, cmp.Compare(a.Weight, b.Weight))
	})
	kept = slices.CompactFunc(kept, func(a, b Arc) bool { return a.From == b.From && a.To == b.To })
	out := groupByTail(n, kept)
	for i, a := range kept {
		kept[i].From, kept[i].To = a.To, a.From
	}
	return Graph{N: n, Out: out, In: groupByTail(n, kept)}, nil
}

// groupByTail keeps the order of each vertex's arcs.
func groupByTail(n int, arcs []Arc) Adjacency {
	side := Adjacency{Offset: make([]int, n+1), Vertex: make([]int, len(arcs)), Weight: make([]int, len(arcs))}
	for _, a := range arcs {
		side.Offset[a.From+1]++
	}
	for v := range n {
		side.Offset[v+1] += side.Offset[v]
	}
	next := slices.Clone(side.Offset)
	for _, a := range arcs {
		side.Vertex[next[a.From]], side.Weight[next[a.From]] = a.To, a.Weight
		next[a.From]++
	}
	return side
}
