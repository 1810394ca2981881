package problem

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

func cutGraphs(t *testing.T, count, most int) (graphs []*graph.Graph) {
	r := rand.New(rand.NewPCG(6, 6))
	for range count {
		n, density := 1+r.IntN(most), 0.3+0.7*r.Float64()
		var arcs []graph.Arc
		for i := range n * n {
			if r.Float64() < density {
				arcs = append(arcs, graph.Arc{From: i / n, To: i % n})
			}
		}
		graphs = append(graphs, mustGraph(t, n, arcs))
	}
	return graphs
}

// closureWithout returns, as bits, what each vertex reaches outside removed.
func closureWithout(g *graph.Graph, removed uint) []uint {
	reach := make([]uint, g.N())
	for range g.N() {
		for u := range reach {
			reach[u] |= 1 << u
			for _, v := range neighbours(g.Out(), u) {
				if removed>>v&1 == 0 {
					reach[u] |= reach[v]
				}
			}
		}
	}
	return reach
}

func TestVertexCutCheckersOnEverySet(t *testing.T) {
	for i, g := range cutGraphs(t, 400, 8) {
		n, least := g.N(), g.N()+1
		var separators [][]int
		for removed := range uint(1) << n {
			var cut []int
			reach, separates := closureWithout(g, removed), false
			for v := range n {
				if removed>>v&1 == 1 {
					cut = append(cut, v)
				} else if reach[v]|removed != 1<<n-1 {
					separates = true
				}
			}
			if separates {
				least, separators = min(least, len(cut)), append(separators, cut)
			}
			if err := checkSeparator(g, cut, n+1); (err == nil) != separates || checkSeparator(g, cut, len(cut)) == nil {
				t.Fatalf("graph %d, cut %v: %v", i, cut, err)
			}
			between := removed&1 == 0 && (removed|reach[0])>>(n-1) == 0
			if err := checkSeparatorBetween(g, 0, n-1, cut, n+1); (err == nil) != between {
				t.Fatalf("graph %d, cut %v between the first and last vertex: %v", i, cut, err)
			}
		}
		for k := range n + 2 {
			if err := checkNoSeparator(g, k); (err == nil) != (k <= least) {
				t.Fatalf("graph %d, k = %d, least separator %d: %v", i, k, least, err)
			}
			if err := checkVertexConnectivity(g, k, nil, false); (err == nil) != (separators == nil && k == n-1) {
				t.Fatalf("graph %d, connectivity %d without a cut: %v", i, k, err)
			}
		}
		for _, cut := range separators {
			if err := checkVertexConnectivity(g, len(cut), cut, true); (err == nil) != (len(cut) == least) || checkVertexConnectivity(g, len(cut)+1, cut, true) == nil {
				t.Fatalf("graph %d, cut %v, least separator %d: %v", i, cut, least, err)
			}
		}
	}
}

func TestEdgeCutCheckerOnEverySide(t *testing.T) {
	for i, g := range cutGraphs(t, 200, 7) {
		n, least := g.N(), g.M()
		var cuts [][]Arc
		for side := uint(1); side < 1<<(n-1); side++ {
			var cut []Arc
			for pair := range n * n {
				u, v := pair/n, pair%n
				_, out := findArc(g.Out(), u, v)
				_, in := findArc(g.In(), u, v)
				if u < v && (out || in) && bits.OnesCount(side&(1<<u|1<<v)) == 1 {
					cut = append(cut, Arc{From: u, To: v})
				}
			}
			cuts, least = append(cuts, cut), min(least, len(cut))
		}
		for _, cut := range cuts {
			if err := checkMinimumEdgeCut(g, cut, true); (err == nil) != (len(cut) == least) {
				t.Fatalf("graph %d, cut %v, least cut %d: %v", i, cut, least, err)
			}
			if len(cut) == least && least > 0 && checkMinimumEdgeCut(g, cut[1:], true) == nil {
				t.Fatalf("graph %d: %v passes for a cut", i, cut[1:])
			}
		}
		if err := checkMinimumEdgeCut(g, nil, false); (err == nil) != (n == 1) {
			t.Fatalf("graph %d without a cut: %v", i, err)
		}
	}
}

func TestCutObjections(t *testing.T) {
	g := mustGraph(t, 4, []graph.Arc{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 2}, {From: 1, To: 3}, {From: 2, To: 3}, {From: 2, To: 0}})
	paths := func(paths ...[]int) error { return checkDisjointPaths(g, 0, 3, paths, 2) }
	for i, c := range []struct {
		err       error
		objection string
	}{
		{paths([]int{0, 1, 3}, []int{0, 2, 3}), ""},
		{checkDisjointPaths(g, 0, 1, [][]int{{0, 1}}, 5), ""},
		{paths([]int{0, 1, 3}), "only 1 of 2"},
		{paths([]int{0, 1, 2, 3}, []int{0, 2, 3}), "use 2 twice"},
		{paths([]int{0, 2, 0, 1, 3}), "use 0 twice"},
		{paths([]int{0, 3}), "the graph lacks"},
		{paths([]int{0, -1, 3}), "the graph lacks"},
		{paths([]int{1, 3}), "does not lead"},
		{paths([]int{0, 1}), "does not lead"},
		{paths(nil), "does not lead"},
		{checkSeparator(g, []int{1, 1}, 3), "twice"},
		{checkSeparator(g, []int{4}, 3), "outside"},
		{checkMinimumEdgeCut(g, []Arc{{From: 0, To: 3}}, true), "no edge"},
		{checkMinimumEdgeCut(g, []Arc{{From: 0, To: 4}}, true), "outside"},
		{checkMinimumEdgeCut(g, []Arc{{From: 0, To: 2}, {From: 2, To: 0}}, true), "twice"},
	} {
		if (c.err == nil) != (c.objection == "") || c.err != nil && !strings.Contains(c.err.Error(), c.objection) {
			t.Errorf("case %d: got %v, want %q", i, c.err, c.objection)
		}
	}
}

func TestCostlyClaimGetsNoVerdict(t *testing.T) {
	g, err := graph.Open("planted:n=2000,s=4", 1)
	if err != nil {
		t.Fatal(err)
	}
	if err := noSeparator(g, 4, 10000); !errors.Is(err, ErrTooCostly) {
		t.Errorf("on a small budget: %v", err)
	}
	if four, five := checkNoSeparator(g, 4), checkNoSeparator(g, 5); four != nil || five == nil || errors.Is(five, ErrTooCostly) {
		t.Errorf("k = 4: %v; k = 5: %v", four, five)
	}
}

// Most searches pass through the hub, and look at only a few of its arcs.
func TestEdgeCutsOfAStarGetVerdicts(t *testing.T) {
	const n = 2000
	order, _ := scattered(n)
	var arcs []graph.Arc
	for _, leaf := range order[:n-1] {
		arcs = append(arcs, graph.Arc{From: order[n-1], To: leaf})
	}
	g := mustGraph(t, n, arcs)
	if err := minimumEdgeCut(g, []Arc{{From: order[n-1], To: order[0]}}, true, 100*n); err != nil {
		t.Errorf("one edge: %v", err)
	}
	if err := minimumEdgeCut(g, nil, true, 0); err == nil || errors.Is(err, ErrTooCostly) {
		t.Errorf("no edge, and no budget: %v", err)
	}
}
