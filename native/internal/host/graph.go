package host

import (
	"math"
	"slices"

	"github.com/pramlab/pramlab/native/internal/api"
)

// Graph checks a graph, which the caller may have filled in without NewGraph. If
// lengthBits is not 0, the weights must be 0 or more and sum to less than 2^lengthBits.
func (b *Binder) Graph(name string, g api.Graph, weighted bool, lengthBits int) {
	if !wellFormed(g.N, g.Out, weighted) || !wellFormed(g.N, g.In, weighted) || len(g.Out.Vertex) != len(g.In.Vertex) {
		b.fail("%s is not a well-formed graph: make it with NewGraph", name)
		return
	}
	if !weighted {
		return
	}
	var total, longestPath uint64 // a path leaves each vertex at most once
	for v := range g.N {
		var heaviest uint64
		for i := g.Out.Offset[v]; i < g.Out.Offset[v+1]; i++ {
			w := g.Out.Weight[i]
			heaviest, total = max(heaviest, uint64(max(w, -w))), total+uint64(w)
			switch {
			case lengthBits == 0:
			case w < 0:
				b.fail("the arc from %d to %d has the negative weight %d, and this program needs weights of 0 or more", v, g.Out.Vertex[i], w)
			case total >= 1<<lengthBits:
				b.fail("the weights must sum to less than 2^%d; use larger units", lengthBits)
			}
		}
		if longestPath += heaviest; longestPath > math.MaxInt {
			b.fail("the weights are so large that the length of a path could overflow 64 bits; use larger units")
		}
	}
}

func wellFormed(n int, side api.Adjacency, weighted bool) bool {
	if n < 0 || len(side.Offset) != n+1 || side.Offset[0] != 0 || side.Offset[n] != len(side.Vertex) ||
		!slices.IsSorted(side.Offset) || weighted && len(side.Weight) != len(side.Vertex) {
		return false
	}
	for v := range n {
		last := -1
		for _, u := range side.Vertex[side.Offset[v]:side.Offset[v+1]] {
			if u <= last || u >= n || u == v {
				return false
			}
			last = u
		}
	}
	return true
}
