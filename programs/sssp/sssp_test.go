package sssp_test

import (
	"math"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestPathPrograms(t *testing.T) {
	harness.PathPrograms(t, []harness.PathProgram{
		{Name: "sssp/dijkstra", Sim: 280, Both: 20, Vertices: 100, RealArcs: math.MaxInt},
		{Name: "sssp/bellman-ford", Sim: 280, Both: 20, Vertices: 100, RealArcs: math.MaxInt},
		{Name: "sssp/delta-stepping", Sim: 280, Both: 20, Vertices: 100, RealArcs: math.MaxInt},
		{Name: "sssp/delta-stepping", Args: []string{"delta=1"}, Sim: 60, Both: 5, Vertices: 60},
		{Name: "sssp/delta-stepping", Args: []string{"delta=7"}, Sim: 60, Both: 5, Vertices: 60},
		{Name: "sssp/delta-stepping", Args: []string{"delta=9223372036854775807"}, Sim: 60, Both: 5, Vertices: 60},
		{Name: "sssp/hubs", Sim: 100, Both: 10, Vertices: 60, RealArcs: harness.Scaled(1000, 9000)},
		{Name: "sssp/hubs", Args: []string{"hops=2", "oversample=0.1"}, Sim: 60, Both: 3, Vertices: 60},
		{Name: "sssp/approx", Sim: harness.Scaled(5, 100), Both: harness.Scaled(10, 100), Vertices: 24, RealArcs: harness.Scaled(1000, math.MaxInt)},
		{Name: "sssp/approx", Args: []string{"finish=rounded"}, Sim: harness.Scaled(5, 100), Both: harness.Scaled(5, 100), Vertices: 24, RealArcs: harness.Scaled(1000, 9000)},
		{Name: "sssp/approx", Args: []string{"hopset=none", "beta=60"}, Sim: 20, Vertices: 60},
		{Name: "sssp/approx", Args: []string{"hopset=none", "beta=60", "finish=rounded"}, Sim: 30, Vertices: 60},
		{Name: "sssp/approx", Args: []string{"hopset=abps"}, Sim: harness.Scaled(0, 100), Both: harness.Scaled(8, 100), Vertices: 10, RealArcs: harness.Scaled(100, 6000)},
		{Name: "sssp/exact", Sim: harness.Scaled(5, 100), Both: harness.Scaled(10, 100), Vertices: 16, RealArcs: harness.Scaled(1000, 9000)},
		{Name: "sssp/exact", Args: []string{"hopset=abps", "finish=rounded"}, Sim: harness.Scaled(0, 100), Both: harness.Scaled(5, 100), Vertices: 8, RealArcs: harness.Scaled(100, 1000)},
	})
}

func TestPathProgramsRefuseBadParameters(t *testing.T) {
	harness.BadPathParameters(t, map[string]string{
		"sssp/delta-stepping": "delta=-1",
		"sssp/approx":         "eps=0 eps=1e-18 stride=1 stride=9223372036854775807,finish=rounded beta=0",
		"sssp/hubs":           "hops=0 oversample=-1",
		"sssp/exact":          "rho=0.5 beta=-1 stride=0",
	})
}

func TestPathProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	harness.UnusualPathParameters(t, map[string][]string{
		"sssp/approx": {"eps=1 stride=2 finish=rounded", "eps=1e-12", "eps=1e-12 finish=rounded", "beta=" + huge},
		"sssp/hubs":   {"hops=" + huge, "oversample=0", "oversample=inf"},
		"sssp/exact":  {"beta=1"},
	})
}

func TestPathProgramsOnTheHeaviestWeights(t *testing.T) {
	harness.OnTheHeaviestWeights(t, "sssp/dijkstra", "sssp/bellman-ford", "sssp/delta-stepping", "sssp/hubs", "sssp/approx")
}

func TestPathProgramsWithThePapersConstants(t *testing.T) {
	t.Parallel()
	harness.WithThePapersConstants(t, "sssp/approx", "sssp/approx hopset=abps", "sssp/exact", "sssp/exact hopset=abps")
}

// spokes has arcs from vertex 0 to the n others, of the given weights, and from
// those to one more.
func spokes(t *testing.T, n int, weight func(i int) int) *graph.Graph {
	var arcs []graph.Arc
	for i := range n {
		arcs = append(arcs, graph.Arc{To: i + 1, Weight: weight(i)}, graph.Arc{From: i + 1, To: n + 1, Weight: 1})
	}
	g, err := graph.FromArcs(n+2, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRoundsHaveLogarithmicSpanAtAnyDegree(t *testing.T) {
	for _, name := range []string{"sssp/bellman-ford", "sssp/delta-stepping"} {
		span := func(n int) int {
			in := programs.Input{Graph: spokes(t, n, func(int) int { return 1 })}
			return enginetest.Both(t, enginetest.Bind(t, enginetest.Load(t, name), in)).Cost.Span
		}
		if small, large := span(1<<7), span(1<<14); large > 3*small {
			t.Errorf("the span of %s goes from %d to %d", name, small, large)
		}
	}
}

func TestDeltaSteppingPaysOnlyForBucketsInUse(t *testing.T) {
	p := enginetest.Load(t, "sssp/delta-stepping")
	work := func(n int) int {
		job := enginetest.Bind(t, p, programs.Input{Graph: spokes(t, n, func(i int) int { return 1 + i*(1e9/n) })}, "delta=1")
		got := enginetest.Clean(t, job)
		if rounds := harness.SummaryInt(job, &got.Outcome, "rounds"); rounds != n+2 {
			t.Errorf("%d rounds for %d distances", rounds, n+2)
		}
		return got.Cost.Work
	}
	if small, large := work(1<<7), work(1<<11); large > 24*small {
		t.Errorf("16 times the buckets take the work from %d to %d", small, large)
	}
}
