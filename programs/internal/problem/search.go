package problem

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph"
)

func neighbours(side graph.Adjacency, v int) []int {
	return side.Vertex[side.Offset[v]:side.Offset[v+1]]
}

// findArc returns the place in side.Vertex of the arc between u and v, if v is
// a neighbour of u.
func findArc(side graph.Adjacency, u, v int) (place int, found bool) {
	i, found := slices.BinarySearch(neighbours(side, u), v)
	return side.Offset[u] + i, found
}

func isVertex(g *graph.Graph, v int) bool { return v >= 0 && v < g.N() }

func onePerVertex(g *graph.Graph, elements int) error {
	if elements != g.N() {
		return fmt.Errorf("the result has %d elements for %d vertices", elements, g.N())
	}
	return nil
}

// A searcher does breadth-first searches, each at the cost of what it reaches.
type searcher struct {
	arcs  graph.Adjacency
	hops  []int32 // one more than the distance from the last source, or 0
	queue []int32
}

func newSearcher(arcs graph.Adjacency) *searcher {
	return &searcher{arcs: arcs, hops: make([]int32, len(arcs.Offset)-1)}
}

// from returns the distance of the farthest vertex that source reaches, and how
// many vertices and arcs the search looked at.
func (s *searcher) from(source int) (farthest, effort int) {
	for _, v := range s.queue {
		s.hops[v] = 0
	}
	s.queue, s.hops[source] = append(s.queue[:0], int32(source)), 1
	for head := 0; head < len(s.queue); head++ {
		u := s.queue[head]
		next := neighbours(s.arcs, int(u))
		for _, v := range next {
			if s.hops[v] == 0 {
				s.queue, s.hops[v] = append(s.queue, int32(v)), s.hops[u]+1
			}
		}
		farthest, effort = int(s.hops[u])-1, effort+1+len(next)
	}
	return farthest, effort
}
