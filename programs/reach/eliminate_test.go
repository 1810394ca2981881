package reach_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

// A raced run is one of reach/eliminate, with its span over that of reach/bfs.
type raced struct {
	Passes, Rounds, Core int
	SearchWon            bool
	OverBFS              float64
}

func raceOn(t *testing.T, g *graph.Graph, args ...string) raced {
	t.Helper()
	run := harness.Audit(t, harness.Catalogued(t, "reach/eliminate"), g, 1, args...)
	got := harness.ResultsOf[raced](t, run)
	got.OverBFS = float64(run.Cost.Span) / float64(harness.Audit(t, harness.Catalogued(t, "reach/bfs"), g, 1).Cost.Span)
	return got
}

func TestEliminateLetsBFSWinOnShallowGraphs(t *testing.T) {
	t.Parallel()
	random := harness.Open(t, "random:n=1024")
	if got := raceOn(t, random); !got.SearchWon || got.Rounds != 0 || got.OverBFS > 1.01 {
		t.Errorf("within its head start: %+v", got)
	}
	if got := raceOn(t, random, "head=0"); !got.SearchWon || got.Rounds == 0 {
		t.Errorf("against elimination: %+v", got)
	}
	if got := raceOn(t, harness.Open(t, "dense:n=512"), "degree=0"); !got.SearchWon || got.Passes != 0 || got.OverBFS > 1.2 {
		t.Errorf("against the search of the core: %+v", got)
	}
	if got := raceOn(t, random, "head=0", "heat=1"); got.OverBFS < 2 {
		t.Errorf("with the search held back: %+v", got)
	}
}

func TestEliminateShrinksAPath(t *testing.T) {
	t.Parallel()
	g := harness.Open(t, "path:n=2048")
	if got := raceOn(t, g); got.SearchWon || got.Core > 11 || got.Rounds > 24 || got.Passes != 0 || got.OverBFS > 0.1 {
		t.Errorf("with elimination: %+v", got)
	}
	if got := raceOn(t, g, "degree=0"); got.Core != g.N() || got.OverBFS < 0.2 {
		t.Errorf("without: %+v", got)
	}
}

// Every vertex that goes has two neighbours whose lists are as long as the path.
func TestEliminateIsNotSlowedByHighDegrees(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "reach/eliminate")
	small, large := harness.Audit(t, p, harness.HubGraph(t, 512), 1), harness.Audit(t, p, harness.HubGraph(t, 4096), 1)
	if core := large.Figure("core"); core > 11 || large.Cost.Span > 3*small.Cost.Span {
		t.Errorf("8 times the vertices take the span from %d to %d, and leave a core of %d", small.Cost.Span, large.Cost.Span, core)
	}
}

func TestEliminateHandsAStuckCoreToHubs(t *testing.T) {
	t.Parallel()
	g := harness.Open(t, "layered:n=4096,width=2,degree=2") // 4 arcs at each vertex
	if got := raceOn(t, g, "degree=3"); got.Core < g.N()*9/10 || got.Passes == 0 || got.SearchWon || got.OverBFS > 0.7 {
		t.Errorf("with hubs: %+v", got)
	}
	if got := raceOn(t, g, "degree=3", "hops=4096"); got.Passes != 0 || got.OverBFS < 1 {
		t.Errorf("without: %+v", got)
	}
}

// bandedGraph has three short arcs from each vertex, mostly forward. So vertex 0
// tends to reach far, and to miss some vertices on the way.
func bandedGraph(t *testing.T, seed uint64, n int) *graph.Graph {
	r := rand.New(rand.NewPCG(seed, 0))
	arcs := make([]graph.Arc, 3*n)
	for i := range arcs {
		arcs[i] = graph.Arc{From: i / 3, To: min(max(i/3-1+r.IntN(6), 0), n-1)}
	}
	return harness.GraphOf(t, n, arcs)
}

func TestEliminateWithHubsForced(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "reach/eliminate")
	substituted, overtaken := 0, 0
	for seed := range harness.Scaled[uint64](60, 600) {
		g, backward := bandedGraph(t, seed, 20+int(seed%60)), seed%4 == 0
		in := programs.Input{Graph: g, Seed: seed, Source: "0"}
		if backward {
			in.Source = fmt.Sprint(g.N() - 1)
		}
		run := harness.AuditInput(t, p, in, "head=0", "heat=1", fmt.Sprint("degree=", 2+seed%3), fmt.Sprint("hops=", 1+seed%7), fmt.Sprint("backward=", backward))
		switch got := harness.ResultsOf[raced](t, run); {
		case got.Passes > 0 && got.SearchWon:
			overtaken++
		case got.Passes > 0 && got.Core < g.N() && run.Figure("reached") < g.N():
			substituted++
		}
	}
	if substituted < 15 || overtaken == 0 {
		t.Errorf("the hubs were substituted back %d times and overtaken %d times", substituted, overtaken)
	}
}

// Now and then a sample leaves a gap of more than hops in this path.
func TestEliminateSamplesAgainAfterBadLuck(t *testing.T) {
	t.Parallel()
	p, g := harness.Catalogued(t, "reach/eliminate"), harness.Open(t, "path:n=300")
	for seed := range uint64(200) {
		if got := harness.ResultsOf[raced](t, harness.Audit(t, p, g, seed, "degree=0", "hops=30")); got.Passes > 1 && !got.SearchWon {
			return
		}
	}
	t.Error("no pass failed")
}

func TestEliminateKeepsToItsBounds(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "reach/eliminate")
	for _, degree := range []string{"degree=0", "degree=2"} {
		smallWork, smallSpan := harness.Audit(t, p, harness.Open(t, "path:n=256"), 1, degree).PerBound()
		largeWork, largeSpan := harness.Audit(t, p, harness.Open(t, "path:n=4096"), 1, degree).PerBound()
		// A stray factor of √n would show as 4, and each logarithm left out as 1.5.
		if largeWork > 2*smallWork || largeSpan > 2*smallSpan {
			t.Errorf("%s: over their bounds, work went from %.1f to %.1f and span from %.1f to %.1f", degree, smallWork, largeWork, smallSpan, largeSpan)
		}
	}
}

func TestEliminateParameters(t *testing.T) {
	t.Parallel()
	p, g := harness.Catalogued(t, "reach/eliminate"), harness.Open(t, "cycles:n=100")
	for _, arg := range []string{"heat=0", "hops=0", "head=-1", "degree=-1"} {
		_, err := sim.Run(t.Context(), enginetest.Bind(t, p, programs.Input{Graph: g}, "head=1", arg))
		parameter, _, _ := strings.Cut(arg, "=")
		if err == nil || !strings.Contains(err.Error(), parameter+" ") || !strings.Contains(err.Error(), " must ") {
			t.Errorf("%s: %v", arg, err)
		}
	}
	for _, parameter := range []string{"heat", "hops", "head", "degree"} {
		harness.Audit(t, p, g, 1, "head=1", parameter+"=9223372036854775807")
	}
}
