package problem

import (
	"slices"

	"github.com/pramlab/pramlab/graph"
)

// The efforts of StretchHopbound, in looks at an arc: how much it spends before it
// settles for a lower bound, and what a visit to a vertex is worth in each search.
const (
	stretchEffort     = 1 << 30
	dijkstraEffort    = 32
	bellmanFordEffort = 8
)

// StretchHopbound returns the most arcs that any vertex needs to reach another
// within 1+eps times their distance, in g with a hopset that has passed [Hopset].
// It is exact if there was time to search from every vertex, and otherwise a lower
// bound from a sample spread over the topological order.
func StretchHopbound(g *graph.Graph, hopset []graph.Arc, eps float64) (hops int, exact bool) {
	return stretchHopbound(g, hopset, eps, stretchEffort)
}

func stretchHopbound(g *graph.Graph, hopset []graph.Arc, eps float64, budget int) (hops int, exact bool) {
	arcs, allowed := withHopset(g, hopset), newTolerance(eps)
	order, _ := strongComponents(g)
	var sources []int
	for i := range spread(g.N()) {
		sources = append(sources, order[i])
	}
	// The budget is settled between batches, so that the cores do not change the answer.
	const leastBatch, largestBatch = 2, 256
	var crew team[hopCounter]
	for size, costliest := leastBatch, 1; len(sources) > 0; size = max(leastBatch, min(2*size, largestBatch, budget/costliest)) {
		counts := make([]hopCount, min(size, len(sources)))
		crew.share(len(counts), func(c *hopCounter, i int) bool {
			counts[i] = c.from(g, arcs, allowed, sources[i], budget)
			return true
		})
		finished := true
		for _, c := range counts {
			hops, finished = max(hops, c.hops), finished && c.finished
			budget, costliest = budget-c.effort, max(costliest, c.effort)
		}
		if sources = sources[len(counts):]; !finished || budget <= 0 && len(sources) > 0 {
			return hops, false
		}
	}
	return hops, true
}

func withHopset(g *graph.Graph, hopset []graph.Arc) graph.Adjacency {
	return gather(g.N(), g.N(), func(yield func(graph.Arc) bool) {
		for u := range g.N() {
			weights := weightsOf(g.Out(), u)
			for i, v := range neighbours(g.Out(), u) {
				if !yield(graph.Arc{From: u, To: v, Weight: weights[i]}) {
					return
				}
			}
		}
		for _, a := range hopset {
			if !yield(a) {
				return
			}
		}
	})
}

// A hopCount is what one source needs, or a lower bound if it is not finished.
type hopCount struct {
	hops, effort int
	finished     bool
}

// A hopCounter is the room that one goroutine needs to count hops.
type hopCounter struct {
	truth        *dijkstra
	length, goal []int  // by vertex: the shortest path so far, and the longest allowed
	improved     []bool // in this hop
	level        []queued
	next         []int
}

// from runs Bellman and Ford's method on arcs, a hop at a time, until all that
// source reaches is within the tolerance or the effort is over the budget.
func (c *hopCounter) from(g *graph.Graph, arcs graph.Adjacency, allowed tolerance, source, budget int) (count hopCount) {
	if n := g.N(); c.truth == nil {
		c.truth, c.length, c.goal, c.improved = newDijkstra(n), make([]int, n), make([]int, n), make([]bool, n)
	}
	length, goal, improved, left := c.length, c.goal, c.improved, -1
	for v := range c.truth.from(g.Out(), source, far) {
		length[v], goal[v] = far, min(allowed.most(c.truth.length[v]), far-1)
		left++
		count.effort += dijkstraEffort + len(neighbours(g.Out(), v))
	}
	length[source] = 0
	level, next := append(c.level[:0], queued{0, source}), c.next
	for ; left > 0 && count.effort <= budget; count.hops++ {
		next = next[:0]
		for _, u := range level {
			weights := weightsOf(arcs, u.vertex)
			count.effort += bellmanFordEffort + len(weights)
			for i, v := range neighbours(arcs, u.vertex) {
				if old := length[v]; weights[i] < old-u.length { // a sum could overflow
					if length[v] = u.length + weights[i]; old > goal[v] && length[v] <= goal[v] {
						left--
					}
					if !improved[v] {
						improved[v], next = true, append(next, v)
					}
				}
			}
		}
		level = slices.Grow(level[:0], len(next))
		for _, v := range next {
			improved[v], level = false, append(level, queued{length[v], v})
		}
	}
	c.level, c.next, count.finished = level, next, left == 0
	return count
}
