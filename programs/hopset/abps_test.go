package hopset_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// The graphs that sssp/exact makes may have paths too long for an int.
func TestPruningDoesNotWrap(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "hopset/abps", `
func Main(n int) (found []arcs.Arc) {
	return nearest.BothWays(arcs.Graph(n, array.Of(n-1, func(v int) arcs.Arc { return arcs.Arc{v, v + 1, 1 << 58} })), n)
}`)
	for _, a := range harness.ResultsOf[struct{ Found []graph.Arc }](t, harness.Audit(t, p, nil, 1, "n=40")).Found {
		if a.Weight < 1<<58 {
			t.Fatalf("the arc %+v is too light", a)
		}
	}
}

func TestWeightedClustersGetStars(t *testing.T) {
	t.Parallel()
	// Nothing is added within blocks, which leaves the stars.
	p := harness.Inside(t, "hopset/abps", `
func Main(g graph.Graph, s shallow.Constants, promise int) (stars []arcs.Arc, rounds int) {
	return pass(g, rounded.Rounding{1000, 1000}, promise, nil, s, func(int, graph.Graph) ([]arcs.Arc, int) { return nil, 0 })
}`, "DownTo(promise/2,", "DownTo(1,")
	const n, size, promise = 120, 6, 200
	g := harness.Open(t, fmt.Sprintf("cycles:n=%d,size=%d,weights=0..5", n, size))
	run := harness.Audit(t, p, g, 1, fmt.Sprint("promise=", promise))
	stars := harness.ResultsOf[struct{ Stars []graph.Arc }](t, run).Stars
	for _, a := range stars {
		d := harness.LengthsFrom(g.Out(), a.From)[a.To]
		if a.Weight != d || d > promise/2 || !slices.ContainsFunc(stars, func(b graph.Arc) bool { return b.From == a.To && b.To == a.From }) {
			t.Errorf("the arc %+v of a star spans the distance %d, or has no twin", a, d)
		}
	}
	clusters := run.Tallies["cluster size"]
	if clusters.Max != size || len(stars) == 0 || len(stars) != 2*(clusters.Sum-clusters.Count) {
		t.Errorf("the clusters are %+v, and their stars have %d arcs", clusters, len(stars))
	}
	if rounds := run.Figure("rounds"); rounds < size {
		t.Errorf("the decomposition reports %d rounds", rounds)
	}
	// This cycle is too long for a cluster, so it must be cut.
	ring := harness.Audit(t, p, harness.Open(t, "cycles:n=200,size=200,weights=0..5"), 1, fmt.Sprint("promise=", promise))
	if cut := ring.Tallies["backward arcs"].Sum; cut == 0 || cut > 200/4 {
		t.Errorf("%d arcs of the cycle point backwards", cut)
	}
}
