package problem

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// zeroCycle is 0→1 (30), 1⇄2 (0), 2→3 (20) and 0→3 (51), with 4 out of reach.
func zeroCycle(t *testing.T) *graph.Graph {
	var arcs []graph.Arc
	for _, a := range [][3]int{{0, 1, 30}, {1, 2, 0}, {2, 1, 0}, {2, 3, 20}, {0, 3, 51}, {4, 0, 1}} {
		arcs = append(arcs, graph.Arc{From: a[0], To: a[1], Weight: a[2]})
	}
	return mustGraph(t, 5, arcs)
}

func objects(err error, objection string) bool {
	if err == nil {
		return objection == ""
	}
	return objection != "" && strings.Contains(err.Error(), objection)
}

func TestShortestPaths(t *testing.T) {
	distance, parent := []int{0, 30, 30, 50, -1}, []int{0, 0, 1, 2, -1}
	for _, c := range []struct {
		distance, parent []int
		objection        string
	}{
		{distance, parent, ""},
		{nil, parent, "0 elements"},
		{distance, parent[:4], "4 elements"},
		{[]int{1, 31, 31, 51, -1}, parent, "distance of 0 is 1 and should be 0"},
		{[]int{0, 29, 29, 49, -1}, parent, "is 29 and should be 30"},
		{[]int{0, 30, 30, 51, -1}, []int{0, 0, 1, 0, -1}, "is 51 and should be 50"},
		{[]int{0, 30, 30, math.MinInt, -1}, parent, "is -9223372036854775808"},
		{[]int{0, 30, 30, -1, -1}, []int{0, 0, 1, -1, -1}, "3 has no distance"},
		{[]int{0, 30, 30, 50, math.MaxInt}, parent, "0 does not reach it"},
		{distance, []int{-1, 0, 1, 2, -1}, "its own parent"},
		{distance, []int{0, 2, 1, 2, -1}, "its own ancestor"},
		{distance, []int{0, 0, 1, 0, -1}, "parent 0 has length 51"},
		{distance, []int{0, 0, 0, 2, -1}, "no arc from 0 to 2"},
		{distance, []int{0, 0, 1, -1, -1}, "3 is not in the tree"},
		{distance, []int{0, 0, 1, 2, 4}, "no arc from 4 to 4"},
		{distance, []int{0, 0, 1, math.MinInt, -1}, "outside the graph"},
	} {
		if err := checkShortestPaths(zeroCycle(t), 0, c.distance, c.parent); !objects(err, c.objection) {
			t.Errorf("%+v: the objection is %v", c, err)
		}
	}
}

func TestApproximateDistances(t *testing.T) {
	for _, c := range []struct {
		distance     []int
		eps, stretch float64
		objection    string
	}{
		{[]int{0, 30, 30, 50, -1}, 0.3, 1, ""},
		{[]int{0, 39, 30, 51, -1}, 0.3, 1.3, ""},
		{[]int{0, 40, 30, 50, -1}, 0.3, 0, "is 40 and should be 30 to 39"},
		{[]int{0, 29, 30, 50, -1}, 0.3, 0, "is 29"},
		{[]int{1, 30, 30, 50, -1}, math.Inf(1), 0, "is 1 and should be 0"},
		{[]int{0, 31, 30, 50, -1}, math.NaN(), 0, "is 31"},
		{[]int{0, 30, 30, math.MaxInt, -1}, 0.3, 0, "50 to 65"},
		{[]int{0, 30, 30, -1, -1}, 0.3, 0, "has no distance"},
		{[]int{0, 30, 30, 50, -2}, 0.3, 0, "does not reach"},
	} {
		if stretch, err := checkApproximateDistances(zeroCycle(t), 0, c.eps, c.distance); !objects(err, c.objection) || stretch != c.stretch {
			t.Errorf("%+v: the stretch is %v and the objection %v", c, stretch, err)
		}
	}
}

func TestToleranceIsExact(t *testing.T) {
	for _, c := range []struct {
		eps     float64
		d, most int
	}{
		{0.25, 1<<58 + 7, 1<<58 + 1<<56 + 8},
		{0.1, 5e17 - 1, 55e16 - 2},
		{1.2345678901234567e-10, 1e17, 1e17 + 12345678},
		{1e-300, 1 << 58, 1 << 58},
		{32, 1 << 58, math.MaxInt},
		{1e300, 1 << 58, math.MaxInt},
		{-1, 7, 7},
	} {
		if most := newTolerance(c.eps).most(c.d); most != c.most {
			t.Errorf("%+v: got %d", c, most)
		}
	}
}

func TestHopsetObjections(t *testing.T) {
	for _, c := range []struct {
		from, to, weight int
		objection        string
	}{
		{0, 3, math.MaxInt, ""},
		{3, 3, 0, ""},
		{3, 3, -1, "weight -1, but the distance is 0"},
		{0, 3, 49, "from 0 to 3 has the weight 49, but the distance is 50"},
		{1, 3, math.MinInt, "from 1 to 3"},
		{3, 0, math.MaxInt, "from 3 to 0, but no path"},
		{0, 5, 1, "outside the graph"},
		{-1, 0, 1, "outside the graph"},
	} {
		g, hopset := zeroCycle(t), []graph.Arc{{From: 0, To: 3, Weight: 50}, {From: c.from, To: c.to, Weight: c.weight}, {From: 4, To: 3, Weight: math.MaxInt}}
		if err := checkHopset(g, hopset); !objects(err, c.objection) {
			t.Errorf("%+v: the objection is %v", c, err)
		} else if err == nil {
			if hops, exact := StretchHopbound(g, hopset, 0); hops != 3 || !exact {
				t.Errorf("%+v: %d hops (exact: %t)", c, hops, exact)
			}
		}
	}
}

// byHops returns the shortest lengths from source with at most 0, 1, ..., n arcs.
func byHops(n int, arcs []graph.Arc, source int) [][]int {
	rows := [][]int{slices.Repeat([]int{far}, n)}
	rows[0][source] = 0
	for h := range n {
		row := slices.Clone(rows[h])
		for _, a := range arcs {
			if rows[h][a.From] != far {
				row[a.To] = min(row[a.To], rows[h][a.From]+a.Weight)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func TestHopsetsAgainstAllPairs(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(20)
		arcs := make([]graph.Arc, r.IntN(3*n))
		for i := range arcs {
			arcs[i] = graph.Arc{From: r.IntN(n), To: r.IntN(n), Weight: r.IntN(4 << (seed % 5 * 8))}
		}
		g := mustGraph(t, n, arcs)
		var tight, hopset []graph.Arc
		for range r.IntN(4 * n) {
			u, v := r.IntN(n), r.IntN(n)
			if d := byHops(n, arcs, u)[n][v]; d != far {
				tight = append(tight, graph.Arc{From: u, To: v, Weight: d})
				hopset = append(hopset, graph.Arc{From: u, To: v, Weight: d + r.IntN(1+d/2)})
			}
		}
		if err := checkHopset(g, slices.Concat(hopset, tight)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, a := range tight {
			if a.Weight--; checkHopset(g, append(hopset, a)) == nil {
				t.Fatalf("seed %d: %v passes", seed, a)
			}
		}
		quarters, want := int(seed%3), 0
		for u := range n {
			rows := byHops(n, slices.Concat(arcs, hopset), u)
			for v, d := range rows[n] {
				for d != far && rows[want][v] > d+d*quarters/4 {
					want++
				}
			}
		}
		if hops, exact := StretchHopbound(g, hopset, float64(quarters)/4); hops != want || !exact {
			t.Fatalf("seed %d: %d hops (exact: %t), want %d", seed, hops, exact, want)
		}
		if hops, exact := stretchHopbound(g, hopset, float64(quarters)/4, 1000); hops > want || exact && hops < want {
			t.Fatalf("seed %d: %d hops (exact: %t) on a small budget, and %d in truth", seed, hops, exact, want)
		}
	}
}

func TestSampledStretchHopboundOnAPath(t *testing.T) {
	const n = 1000
	var arcs []graph.Arc
	for v := range n - 1 {
		arcs = append(arcs, graph.Arc{From: v + 1, To: v, Weight: 1})
	}
	if hops, exact := stretchHopbound(mustGraph(t, n, arcs), nil, 0, 100*n); hops != n-1 || exact {
		t.Errorf("%d hops (exact: %t)", hops, exact)
	}
}
