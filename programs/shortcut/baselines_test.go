package shortcut_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestFolkloreLeavesFewHopsOnAPath(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "shortcut/folklore")
	for _, n := range []int{900, 2500} {
		for seed := range uint64(3) {
			got := harness.Audit(t, p, harness.Open(t, fmt.Sprint("path:n=", n)), seed)
			root := math.Sqrt(float64(n))
			if hops := got.Figure("hopbound"); float64(hops) > 2*root*math.Log(float64(n)) {
				t.Errorf("n=%d, seed %d: %d hops are left", n, seed, hops)
			}
			if hubs, pairs := got.Tallies["hubs"].Sum, got.Tallies["related pairs"].Sum; float64(hubs) > root || pairs != hubs*(hubs-1)/2 {
				t.Errorf("n=%d, seed %d: %d hubs make %d pairs", n, seed, hubs, pairs)
			}
		}
	}
}

func TestFinemanSeqAddsFewShortcutsInALevel(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "shortcut/fineman-seq")
	for _, g := range []*graph.Graph{harness.Open(t, "path:n=512"), harness.Open(t, "grid:n=576"), harness.Open(t, "random:n=512"), harness.HubGraph(t, 512)} {
		got := harness.Audit(t, p, g, 1, "runs=2")
		if level := got.Tallies["shortcuts in a level"]; level.Max < g.N()/2 || level.Max > 2*g.N() || level.Sum < got.Figure("shortcuts") {
			t.Errorf("%d vertices get %d shortcuts, by level %+v", g.N(), got.Figure("shortcuts"), level)
		}
		if hops := got.Figure("hopbound"); float64(hops) > math.Pow(float64(g.N()), 2.0/3) {
			t.Errorf("%d vertices are left %d hops apart", g.N(), hops)
		}
	}
}

func TestFinemanSeqTruncates(t *testing.T) {
	t.Parallel()
	const n, levels = 1024, 10
	p, g := harness.Catalogued(t, "shortcut/fineman-seq"), harness.Open(t, fmt.Sprint("path:n=", n))
	capped, full := harness.Audit(t, p, g, 1), harness.Audit(t, p, g, 1, "truncate=false")
	// On a path every vertex is a pivot, unless its subproblem is cut off.
	if depth, cut := capped.Figure("depth"), capped.Tallies["truncated"].Sum; depth != levels || cut == 0 || cut+capped.Tallies["pivots"].Sum != n {
		t.Errorf("Algorithm 3 has depth %d and tallies %v", depth, capped.Tallies)
	}
	// Any two vertices of a path then meet at the first pivot between them.
	if depth, hops := full.Figure("depth"), full.Figure("hopbound"); depth <= levels || hops != 2 || full.Tallies["pivots"].Sum != n {
		t.Errorf("Algorithm 1 has depth %d, %d hops and tallies %v", depth, hops, full.Tallies)
	}
	if one, many := capped.Figure("hopbound"), harness.Audit(t, p, g, 1, "runs=6").Figure("hopbound"); many >= one {
		t.Errorf("one run leaves %d hops, and six leave %d", one, many)
	}
}
