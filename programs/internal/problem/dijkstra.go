package problem

import (
	"iter"
	"math"
	"math/bits"

	"github.com/pramlab/pramlab/graph"
)

// far is the length of no path.
const far = math.MaxInt

type queued struct{ length, vertex int }

// A radixHeap is a priority queue that takes no length below the last one out.
// Bucket b holds the lengths whose highest difference from that is in bit b-1.
type radixHeap struct {
	buckets [64][]queued
	filled  uint64 // a bit for each bucket in use
	last    int
}

func (h *radixHeap) reset() {
	for ; h.filled != 0; h.filled &= h.filled - 1 {
		b := bits.TrailingZeros64(h.filled)
		h.buckets[b] = h.buckets[b][:0]
	}
	h.last = 0
}

func (h *radixHeap) push(q queued) {
	b := bits.Len(uint(q.length ^ h.last))
	h.buckets[b], h.filled = append(h.buckets[b], q), h.filled|1<<b
}

func (h *radixHeap) pop() queued {
	b := bits.TrailingZeros64(h.filled)
	bucket, least := h.buckets[b], len(h.buckets[b])-1
	if b == 0 && least > 0 {
		h.buckets[0] = bucket[:least]
		return bucket[least]
	}
	for i, q := range bucket {
		if q.length < bucket[least].length {
			least = i
		}
	}
	h.buckets[b], h.filled, h.last = bucket[:0], h.filled&^(1<<b), bucket[least].length
	for i, q := range bucket {
		if i != least {
			h.push(q)
		}
	}
	return bucket[least]
}

// A dijkstra does Dijkstra's searches, each at the cost of what it reaches.
type dijkstra struct {
	length  []int // of the shortest path so far from the last source, or far
	touched []int // the vertices that are not far
	heap    radixHeap
}

func newDijkstra(n int) *dijkstra {
	s := &dijkstra{length: make([]int, n)}
	for v := range s.length {
		s.length[v] = far
	}
	return s
}

// from yields the vertices within radius of source, nearest first. The length of
// each is then its distance.
func (s *dijkstra) from(arcs graph.Adjacency, source, radius int) iter.Seq[int] {
	return func(yield func(int) bool) {
		length := s.length
		for _, v := range s.touched {
			length[v] = far
		}
		s.touched, length[source] = append(s.touched[:0], source), 0
		s.heap.reset()
		for s.heap.push(queued{0, source}); s.heap.filled != 0; {
			q := s.heap.pop()
			if q.length > length[q.vertex] {
				continue
			}
			if !yield(q.vertex) {
				return
			}
			weights := weightsOf(arcs, q.vertex)
			for i, v := range neighbours(arcs, q.vertex) {
				if through := q.length + weights[i]; through < length[v] && through <= radius {
					if length[v] == far {
						s.touched = append(s.touched, v)
					}
					length[v] = through
					s.heap.push(queued{through, v})
				}
			}
		}
	}
}

// distancesFrom returns the distance of each vertex from source, or far.
func distancesFrom(g *graph.Graph, source int) []int {
	s := newDijkstra(g.N())
	for range s.from(g.Out(), source, far) {
	}
	return s.length
}

// weightsOf returns the weights of the arcs that neighbours lists.
func weightsOf(side graph.Adjacency, v int) []int {
	return side.Weight[side.Offset[v]:side.Offset[v+1]]
}
