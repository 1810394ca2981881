package sssp_test

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestApproxNeedsItsHopset(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "sssp/approx")
	for _, finish := range []string{"finish=relax", "finish=rounded"} {
		// On a path the control goes on until it has reached everything.
		in := harness.DeepInput(t, "path:n=8192,weights=1..100")
		with, without := harness.Natively(t, p, in, finish), harness.Natively(t, p, in, finish, "hopset=none")
		if with.Tallies["repeated searches"].Count > 0 || without.Tallies["repeated searches"].Count == 0 || 2*with.Cost.Span > without.Cost.Span {
			t.Errorf("with %s the span is %d, and %d without the hopset", finish, with.Cost.Span, without.Cost.Span)
		}

		// In a trap it reaches everything in time, by paths that are too long.
		in = harness.DeepInput(t, "trap:n=700,degree=3")
		if harness.Natively(t, p, in, finish).Tallies["repeated searches"].Count > 0 {
			t.Errorf("with %s, the search of the trap was repeated", finish)
		}
		job := enginetest.Bind(t, p, in, finish, "hopset=none", "beta=30")
		got, err := native.Run(t.Context(), job, native.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		if job.Check(got).Wrong == nil && got.Tallies["repeated searches"].Count == 0 {
			t.Errorf("with %s, the trap needs no hopset", finish)
		}
	}
}

func TestApproxSearchesOnIfAnArcProvesItWrong(t *testing.T) {
	t.Parallel()
	// Within β hops all is reached, but the last vertex only by a detour.
	const n = 10
	g := harness.UnitPath(t, n, graph.Arc{To: n - 1, Weight: 2 * n})
	got := harness.Audit(t, harness.Catalogued(t, "sssp/approx"), g, 1, "hopset=none", "beta=8")
	if repeated := got.Tallies["repeated searches"].Count; repeated != 1 {
		t.Errorf("the search was repeated %d times", repeated)
	}
}

func TestHubsShortenTheSearch(t *testing.T) {
	t.Parallel()
	const hops = 32
	p := harness.Catalogued(t, "sssp/hubs")
	for _, spec := range []string{"path:n=1024,weights=1..100", "layered:n=1024,weights=1..100", "trap:n=1024", "path:n=1024,weights=0..1"} {
		in := harness.DeepInput(t, spec)
		with, without := harness.Natively(t, p, in), harness.Natively(t, p, in, "oversample=0")
		if last := with.Tallies["last rounds"].Max; last > hops+1 || 3*with.Figure("rounds") > without.Figure("rounds") {
			t.Errorf("on %s there are %d rounds, %d in the last search, and %d without hubs", spec, with.Figure("rounds"), last, without.Figure("rounds"))
		}
	}
}

// Every path between hubs takes the heavy arc, so two of them exceed the limit.
func TestHubsTakeTheHeaviestWeights(t *testing.T) {
	t.Parallel()
	const n = 60
	arcs := []graph.Arc{{From: n, To: n + 1, Weight: 1<<59 - 4*n}}
	for v := range n {
		arcs = append(arcs, graph.Arc{From: v, To: n, Weight: 1}, graph.Arc{From: n + 1, To: v, Weight: 1})
	}
	for seed := range uint64(5) {
		harness.Audit(t, harness.Catalogued(t, "sssp/hubs"), harness.GraphOf(t, n+2, arcs), seed, "hops=3", "oversample=0.4")
	}
}

func TestRelaxingTakesAnyLengthThatFits(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/sssp/bellman-ford")
func Main(g graph.Graph) (distance, parent []int, rounds int) { return bellmanford.Main(g, 0) }`)
	const heavy = 1 << 60
	g := harness.GraphOf(t, 4, []graph.Arc{{To: 1, Weight: heavy}, {To: 2, Weight: heavy}, {From: 1, To: 3, Weight: heavy}, {From: 2, To: 3, Weight: 1}})
	if got := harness.Audit(t, p, g, 1).Results[0].Value.Ints(); got[3] != heavy+1 {
		t.Errorf("the distances are %v", got)
	}
}
