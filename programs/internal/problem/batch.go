package problem

import "github.com/pramlab/pramlab/graph"

const batchSize = 64

// A batchSearcher does breadth-first searches from batchSize sources at once,
// with a bit for each. Those that come to a vertex in the same level share the
// look at its arcs.
type batchSearcher struct {
	arcs           graph.Adjacency
	seen, arriving []uint64 // by vertex
	touched        []int    // the vertices with a bit in seen
}

func newBatchSearcher(arcs graph.Adjacency) *batchSearcher {
	n := len(arcs.Offset) - 1
	return &batchSearcher{arcs: arcs, seen: make([]uint64, n), arriving: make([]uint64, n)}
}

// from returns the longest distance from one of the vertices lo to hi-1, and how
// many vertices and arcs it looked at. It gives up between levels, once that is
// over the budget.
func (s *batchSearcher) from(lo, hi, budget int) (farthest, effort int, finished bool) {
	type visit struct {
		vertex  int
		sources uint64
	}
	seen, arriving := s.seen, s.arriving
	for _, v := range s.touched {
		seen[v] = 0
	}
	s.touched = s.touched[:0]
	var level []visit
	for v := lo; v < hi; v++ {
		seen[v] = 1 << (v - lo)
		level, s.touched = append(level, visit{v, seen[v]}), append(s.touched, v)
	}
	var next []int
	for ; effort <= budget; farthest++ {
		for _, u := range level {
			heads := neighbours(s.arcs, u.vertex)
			effort += 1 + len(heads)
			for _, v := range heads {
				if fresh := u.sources &^ seen[v]; fresh != 0 {
					if seen[v] == 0 {
						s.touched = append(s.touched, v)
					}
					if arriving[v] == 0 {
						next = append(next, v)
					}
					seen[v], arriving[v] = seen[v]|fresh, arriving[v]|fresh
				}
			}
		}
		if len(next) == 0 {
			return farthest, effort, true
		}
		level = level[:0]
		for _, v := range next {
			level, arriving[v] = append(level, visit{v, arriving[v]}), 0
		}
		next = next[:0]
	}
	return farthest, effort, false
}
