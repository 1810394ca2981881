package families_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/families"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

// dijkstra returns the distances from source, or -1, and the fewest arcs on a shortest path.
func dijkstra(g *graph.Graph, source int) (distance, hops []int) {
	distance, hops = slices.Repeat([]int{-1}, g.N()), make([]int, g.N())
	distance[source] = 0
	less := func(d, h, v int) bool { return d < distance[v] || d == distance[v] && h < hops[v] }
	out := g.Out()
	for open := []int{source}; len(open) > 0; {
		best := 0
		for i, v := range open {
			if less(distance[v], hops[v], open[best]) {
				best = i
			}
		}
		u := open[best]
		open = slices.Delete(open, best, best+1)
		for i := out.Offset[u]; i < out.Offset[u+1]; i++ {
			v, d := out.Vertex[i], distance[u]+out.Weight[i]
			if distance[v] < 0 {
				open = append(open, v)
			} else if !less(d, hops[u]+1, v) {
				continue
			}
			distance[v], hops[v] = d, hops[u]+1
		}
	}
	return distance, hops
}

func arcsFrom(g *graph.Graph, u int) map[int]int {
	out, weights := g.Out(), map[int]int{}
	for i := out.Offset[u]; i < out.Offset[u+1]; i++ {
		weights[out.Vertex[i]] = out.Weight[i]
	}
	return weights
}

// checkDecoys compares a member of a family with the path or grid under it, at
// every stride-th vertex.
func checkDecoys(t *testing.T, family string, n, degree int, weights string, stride int) {
	t.Helper()
	spec := fmt.Sprintf("%s:n=%d,degree=%d,weights=%s", family, n, degree, weights)
	under, own := "path", 1
	if family == "mesh" {
		under, own = "grid", 2
	}
	g, base := graphtest.MustOpen(t, spec, 5), graphtest.MustOpen(t, fmt.Sprintf("%s:n=%d,weights=%s", under, n, weights), 5)
	if g.N() != n || g.DefaultSource() != base.DefaultSource() || g.Info().Read != g.M() {
		t.Fatalf("%s: wrong size or source, or repeated arcs", spec)
	}
	got, _ := dijkstra(g, g.DefaultSource())
	if want, _ := dijkstra(base, g.DefaultSource()); !slices.Equal(got, want) {
		t.Fatalf("%s: the decoys change the distances", spec)
	}
	// Both graphs have the same shuffle, and neither has drawn anything before it.
	number, place := families.Shuffle(5, n), make([]int, n)
	for i, v := range number {
		place[v] = i
	}
	side := families.GridSide(n)
	for i := 0; i < n; i += stride {
		u := number[i]
		distance, hops := dijkstra(base, u)
		allowed := func(v int) bool {
			switch j := place[v]; family {
			case "mesh":
				return hops[v] >= 2 && j/side-i/side < 64 && j%side-i%side < 64
			case "near":
				return hops[v] >= 2 && hops[v] <= 3*degree
			}
			return hops[v] >= 2
		}
		room := 0
		for v := range n {
			if allowed(v) {
				room++
			}
		}
		decoys := arcsFrom(g, u)
		for v, want := range arcsFrom(base, u) {
			if w, ok := decoys[v]; !ok || w != want {
				t.Fatalf("%s: the arc %d>%d is not that of %s", spec, u, v, under)
			}
			delete(decoys, v)
		}
		if want := min(degree-own, room); len(decoys) != want {
			t.Fatalf("%s: %d has %d decoys, want %d", spec, u, len(decoys), want)
		}
		for v, w := range decoys {
			lo, hi := 2*distance[v], 3*distance[v]
			if family == "near" {
				lo, hi = distance[v]+1, distance[v]+3
			}
			if !allowed(v) || w < lo || w > hi {
				t.Fatalf("%s: %d>%d weighs %d, over %d arcs of length %d", spec, u, v, w, hops[v], distance[v])
			}
		}
	}
}

func TestDecoys(t *testing.T) {
	for _, family := range []string{"trap", "mesh", "near"} {
		for _, n := range []int{1, 2, 3, 4, 5, 7, 10, 13, 16, 90} {
			for _, degree := range []int{2, 4, 9, 1000} {
				for _, weights := range []string{"1..100", "0..0", "0..1", "1..1", "2^40..2^48"} {
					checkDecoys(t, family, n, degree, weights, 1)
				}
			}
		}
	}
	checkDecoys(t, "trap", 50, 1, "1..100", 1)
	checkDecoys(t, "near", 50, 1, "1..100", 1)
	checkDecoys(t, "mesh", 4096, 256, "1..100", 61)
	// This grid is wider and taller than the window, and its last row is short.
	checkDecoys(t, "mesh", 6350, 40, "1..100", 37)
}

func TestDecoyDefaults(t *testing.T) {
	for family, weights := range map[string]string{"trap": "1..100", "mesh": "1..100", "near": "999000..1001000"} {
		if graphtest.Describe(graphtest.MustOpen(t, family+":n=99", 1)) != graphtest.Describe(graphtest.MustOpen(t, family+":n=99,degree=4,weights="+weights, 1)) {
			t.Errorf("%s: the defaults are not degree=4,weights=%s", family, weights)
		}
	}
}

func TestDecoysLeaveShortestPathsDeep(t *testing.T) {
	for spec, want := range map[string]struct{ least, most, hops int }{
		"trap:n=1024":           {2, 64, 1023},
		"trap:n=1024,degree=32": {2, 24, 1023},
		"mesh:n=1024,degree=32": {2, 16, 62},
		"near:n=1024":           {1023 / 12, 1023 / 4, 1023},
	} {
		for seed := range uint64(5) {
			g := graphtest.MustOpen(t, spec, seed)
			reached, depth := graphtest.Search(g, g.DefaultSource())
			_, hops := dijkstra(g, g.DefaultSource())
			if reached != g.N() || depth < want.least || depth > want.most || slices.Max(hops) != want.hops {
				t.Errorf("%s, seed %d: %d reached at depth %d, by shortest paths of %d arcs", spec, seed, reached, depth, slices.Max(hops))
			}
		}
	}
}

func TestDecoysWithReverseAndUndirected(t *testing.T) {
	for spec, under := range map[string]string{"trap": "path", "mesh": "grid", "near": "path"} {
		for _, opts := range []graph.Options{{Reverse: true}, {Undirected: true}} {
			var distances [2][]int
			for i, name := range []string{spec, under} {
				g, err := graph.Load(t.Context(), name+":n=200,weights=1..9", opts)
				if err != nil {
					t.Fatal(err)
				}
				distances[i], _ = dijkstra(g, 7)
			}
			if !slices.Equal(distances[0], distances[1]) {
				t.Errorf("%s with %+v: the decoys change the distances", spec, opts)
			}
		}
	}
}

func TestTheLargestWeightsDoNotOverflow(t *testing.T) {
	for family, most := range map[string]int{"trap": math.MaxInt / 3 / 99, "mesh": math.MaxInt / 3 / 18, "near": (math.MaxInt - 3) / 12} {
		spec := func(w int) string { return fmt.Sprintf("%s:n=100,weights=%d..%d", family, w, w) }
		g := graphtest.MustOpen(t, spec(most), 1)
		if least := slices.Min(g.Out().Weight); least != most {
			t.Errorf("%s: the least weight is %d", spec(most), least)
		}
		if !slices.Equal(g.Out().Vertex, graphtest.MustOpen(t, family+":n=100", 1).Out().Vertex) {
			t.Errorf("%s: weights change the arcs", spec(most))
		}
		graphtest.WantError(t, g.CheckWeights(true), "the length of a path could overflow")
		_, err := graph.Open(spec(most+1), 1)
		graphtest.WantError(t, err, fmt.Sprint("could overflow 64 bits; keep weights to at most ", most))
	}
}

func TestBadDecoySpecs(t *testing.T) {
	for spec, want := range map[string]string{
		"trap:n=9,degree=0":       "degree must be at least 1",
		"mesh:n=9,degree=1":       "degree must be at least 2",
		"near:n=9,degree=0":       "degree must be at least 1",
		"trap:n=9,weights=-1..1":  "weights must be 0 or more",
		"mesh:n=10^12":            "--max-memory",
		"trap:n=2^16,degree=2^62": "--max-memory",
		"mesh:n=2^16,degree=2^62": "--max-memory",
		"near:n=2^16,degree=2^62": "--max-memory",
	} {
		_, err := graph.Load(t.Context(), spec, graph.Options{MaxMemory: 1 << 28})
		graphtest.WantError(t, err, want)
	}
}

// Stored results depend on these graphs: fix the generator, not the digest.
func TestDecoyFamiliesNeverChange(t *testing.T) {
	checkDigests(t, map[string]string{
		"trap:n=500":  "73742d5c69103ae2",
		"mesh:n=5000": "6b2dc504847c8140",
		"near:n=500":  "25f5ba0694a38aa1",
	})
}
