package problem

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/pramlab/pramlab/graph"
)

// hopboundEffort is how many vertices and arcs Hopbound looks at before it
// settles for a lower bound.
const hopboundEffort = 1 << 29

// Hopbound returns the most arcs that any vertex needs to reach another, in g
// with the shortcuts added. It is exact if there was time to search from every
// vertex, and otherwise a lower bound from a sample.
func Hopbound(g *graph.Graph, shortcuts []Arc) (hops int, exact bool) {
	return hopbound(g, shortcuts, hopboundEffort)
}

func hopbound(g *graph.Graph, shortcuts []Arc, budget int) (hops int, exact bool) {
	arcs := withShortcuts(g, shortcuts)
	s, left := newBatchSearcher(arcs), budget
	for batch := range spread((g.N() + batchSize - 1) / batchSize) {
		farthest, effort, finished := s.from(batch*batchSize, min((batch+1)*batchSize, g.N()), left)
		if hops, left = max(hops, farthest), left-effort; !finished {
			// On a large graph the batches have covered only a few places.
			return max(hops, bounce(arcs, budget/8)), false
		}
	}
	return hops, true
}

// bounce returns the longest distance found by searching from a sample of the
// vertices, then backwards from the farthest vertex found, and so on to and fro
// while the distance grows.
func bounce(arcs graph.Adjacency, budget int) (hops int) {
	const leastSample = 4
	searchers, sampled := [2]*searcher{newSearcher(arcs), newSearcher(reversed(arcs))}, 0
	for first := range spread(len(arcs.Offset) - 1) {
		if sampled++; sampled > leastSample && budget <= 0 {
			break
		}
		for start, turn, longest := first, 0, -1; ; turn++ {
			s := searchers[turn%2]
			farthest, effort := s.from(start)
			if budget -= effort; farthest <= longest {
				break
			}
			start, longest, hops = int(s.queue[len(s.queue)-1]), farthest, max(hops, farthest)
		}
	}
	return hops
}

// spread yields 0 to n-1, from 0, so that every prefix is evenly spaced. It
// reverses the bits of a counter.
func spread(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		width := bits.Len(uint(n))
		for i := range uint(1) << width {
			if x := int(bits.Reverse(i) >> (bits.UintSize - width)); x < n && !yield(x) {
				return
			}
		}
	}
}

// withShortcuts returns the out-arcs of g and the shortcuts, without repeats.
// It renumbers the vertices in topological order, so that those with close
// numbers have similar distances and a search stays in the cache.
func withShortcuts(g *graph.Graph, shortcuts []Arc) graph.Adjacency {
	order, _ := strongComponents(g)
	number := make([]int, g.N())
	for i, v := range order {
		number[v] = i
	}
	offset := make([]int, g.N()+1)
	for _, a := range shortcuts {
		offset[number[a.From]+1]++
	}
	for i, v := range order {
		offset[i+1] += offset[i] + len(neighbours(g.Out(), v))
	}
	heads, next := make([]int, offset[g.N()]), slices.Clone(offset)
	add := func(from, to int) {
		heads[next[number[from]]] = number[to]
		next[number[from]]++
	}
	for _, u := range order {
		for _, v := range neighbours(g.Out(), u) {
			add(u, v)
		}
	}
	for _, a := range shortcuts {
		add(a.From, a.To)
	}

	kept, lastTail := heads[:0], slices.Repeat([]int{-1}, g.N())
	for u := range g.N() {
		all := heads[offset[u]:offset[u+1]]
		offset[u] = len(kept)
		for _, v := range all {
			if lastTail[v] != u {
				lastTail[v], kept = u, append(kept, v)
			}
		}
	}
	offset[g.N()] = len(kept)
	return graph.Adjacency{Offset: offset, Vertex: kept}
}

func reversed(arcs graph.Adjacency) graph.Adjacency {
	n := len(arcs.Offset) - 1
	offset := make([]int, n+1)
	for _, v := range arcs.Vertex {
		offset[v+1]++
	}
	for v := range n {
		offset[v+1] += offset[v]
	}
	tails, next := make([]int, len(arcs.Vertex)), slices.Clone(offset)
	for u := range n {
		for _, v := range neighbours(arcs, u) {
			tails[next[v]] = u
			next[v]++
		}
	}
	return graph.Adjacency{Offset: offset, Vertex: tails}
}
