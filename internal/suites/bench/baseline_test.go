package bench

import (
	"math"

	"github.com/pramlab/pramlab/graph"
)

// The baselines are plain sequential Go, on the arrays that the programs get.

// hillisSteele does the program's additions in place, from the right.
func hillisSteele(a []int) {
	for d := 1; d < len(a); d *= 2 {
		for i := len(a) - 1; i >= d; i-- {
			a[i] += a[i-d]
		}
	}
}

// kept stops the compiler from dropping a baseline's work.
var kept []int

func prefixSums(sums, a []int) {
	sum := 0
	for i, x := range a {
		sum += x
		sums[i] = sum
	}
	kept = sums
}

func breadthFirst(g *graph.Graph) {
	out, source := g.Out(), g.DefaultSource()
	reached, queue := make([]bool, g.N()), make([]int, 1, g.N())
	reached[source], queue[0] = true, source
	for head := 0; head < len(queue); head++ {
		u := queue[head]
		for _, v := range out.Vertex[out.Offset[u]:out.Offset[u+1]] {
			if !reached[v] {
				reached[v], queue = true, append(queue, v)
			}
		}
	}
	kept = queue
}

// dijkstra keeps a binary heap of its own, as container/heap would box each entry.
func dijkstra(g *graph.Graph) {
	type entry struct{ distance, vertex int }
	out, source := g.Out(), g.DefaultSource()
	distance, parent := make([]int, g.N()), make([]int, g.N())
	for v := range distance {
		distance[v] = math.MaxInt
	}
	distance[source] = 0
	for heap := []entry{{0, source}}; len(heap) > 0; {
		top, last, at := heap[0], heap[len(heap)-1], 0
		heap = heap[:len(heap)-1]
		for below := 1; below < len(heap); at, below = below, 2*below+1 {
			if below+1 < len(heap) && heap[below+1].distance < heap[below].distance {
				below++
			}
			if last.distance <= heap[below].distance {
				break
			}
			heap[at] = heap[below]
		}
		if len(heap) > 0 {
			heap[at] = last
		}
		if top.distance > distance[top.vertex] {
			continue
		}
		for e := out.Offset[top.vertex]; e < out.Offset[top.vertex+1]; e++ {
			if next := (entry{top.distance + out.Weight[e], out.Vertex[e]}); next.distance < distance[next.vertex] {
				distance[next.vertex], parent[next.vertex] = next.distance, top.vertex
				heap = append(heap, next)
				at := len(heap) - 1
				for ; at > 0 && heap[(at-1)/2].distance > next.distance; at = (at - 1) / 2 {
					heap[at] = heap[(at-1)/2]
				}
				heap[at] = next
			}
		}
	}
	kept = parent
}
