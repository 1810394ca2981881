package reach_test

import (
	"math"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

type jlsResults struct {
	Reached               []bool
	Passes, Rounds, Depth int
}

// jlsReach runs reach/jls, checks what it reached, and returns the depth of BFS too.
func jlsReach(t *testing.T, in programs.Input, args ...string) (got jlsResults, depth int) {
	t.Helper()
	got = harness.ResultsOf[jlsResults](t, harness.AuditInput(t, harness.Catalogued(t, "reach/jls"), in, args...))
	for v, hops := range harness.HopsFrom(in.Graph.Out(), in.Graph.DefaultSource()) {
		if got.Reached[v] != (hops != harness.Unreachable) {
			t.Fatalf("seed %d: reached[%d] is %t", in.Seed, v, got.Reached[v])
		}
		if hops != harness.Unreachable {
			depth = max(depth, hops)
		}
	}
	return got, depth
}

func TestJLSShortensDeepGraphsInOnePass(t *testing.T) {
	t.Parallel()
	for seed, spec := range []string{"path:n=4096", "layered:n=4096,width=2", "layered:n=4096,width=4"} {
		got, depth := jlsReach(t, programs.Input{Graph: harness.Open(t, spec), Seed: uint64(seed)})
		if got.Passes != 1 || got.Depth > depth/16 || got.Rounds > 12*64 {
			t.Errorf("%s: %d passes and %d rounds bring the depth from %d to %d", spec, got.Passes, got.Rounds, depth, got.Depth)
		}
	}
}

func TestJLSRepeatsUntilTheSearchEnds(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=256", "layered:n=256,width=2"} {
		for seed := range uint64(3) {
			got, _ := jlsReach(t, programs.Input{Graph: harness.Open(t, spec), Seed: seed}, "hops=3")
			if got.Passes < 2 {
				t.Errorf("%s, seed %d: %d passes left depth %d", spec, seed, got.Passes, got.Depth)
			}
		}
	}
}

// The printed constants make every vertex of a tiny graph a pivot, with no limit
// on its search, so the shortcuts complete the transitive closure.
func TestJLSWithThePapersConstants(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=1", "path:n=2", "path:n=6", "grid:n=9", "random:n=6,m=9"} {
		g := harness.Open(t, spec)
		got, depth := jlsReach(t, programs.Input{Graph: g, Seed: 1, Constants: programs.Paper})
		passes := int(math.Ceil(10 * max(1, math.Log2(float64(g.N())))))
		if got.Passes != passes || got.Depth != min(depth, 1) {
			t.Errorf("%s: %d passes bring the depth from %d to %d, want %d passes and at most one hop", spec, got.Passes, depth, got.Depth, passes)
		}
	}
}

func TestJLSNeedsItsShortcutsOnADeepGraph(t *testing.T) {
	t.Parallel()
	in := programs.Input{Graph: harness.Open(t, "layered:n=65536,width=4"), Seed: 1}
	jls, bfs := harness.Natively(t, harness.Catalogued(t, "reach/jls"), in), harness.Natively(t, harness.Catalogued(t, "reach/bfs"), in)
	if reached, passes := jls.Figure("reached"), jls.Figure("passes"); reached != 65536 || passes != 1 {
		t.Errorf("reached %d vertices in %d passes", reached, passes)
	}
	if with, without := jls.Figure("depth"), bfs.Figure("depth"); with > 1024 || without != 16384 {
		t.Errorf("the depth is %d with shortcuts and %d without", with, without)
	}
	if jls.Cost.Span >= bfs.Cost.Span {
		t.Errorf("the span is %d, and that of BFS %d", jls.Cost.Span, bfs.Cost.Span)
	}
	if *harness.Thorough {
		enginetest.Both(t, jls.Job)
		enginetest.Both(t, bfs.Job)
	}
}

// Tests that shortcuts do their job, and that more work buys less span. They assert
// the passes and the hops, since the last search makes any shortcuts look right.

func TestJLSKeepsToOnePassAndItsCosts(t *testing.T) {
	t.Parallel()
	for spec, most := range map[string]struct{ hops, span, work int }{
		"path:n=16384":    {512, 165e3, 90e6},
		"layered:n=16384": {128, 135e3, 160e6},
	} {
		var spans, works []int
		for seed := range uint64(3) {
			g, err := graph.Open(spec, seed+1)
			if err != nil {
				t.Fatal(err)
			}
			got := harness.Natively(t, harness.Catalogued(t, "reach/jls"), programs.Input{Graph: g, Seed: seed + 1})
			if got.Figure("passes") != 1 || got.Figure("depth") > most.hops {
				t.Errorf("%s: %d passes leave %d hops", spec, got.Figure("passes"), got.Figure("depth"))
			}
			spans, works = append(spans, got.Cost.Span), append(works, got.Cost.Work)
		}
		slices.Sort(spans)
		if slices.Sort(works); spans[1] > most.span || works[1] > most.work {
			t.Errorf("%s: the spans are %v, and the works %v", spec, spans, works)
		}
	}
}
