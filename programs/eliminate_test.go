package programs_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// shallowOrDeep alternates between the two kinds of random graph.
func shallowOrDeep(t *testing.T, seed uint64, most int) *graph.Graph {
	if seed%2 == 0 {
		return shallowGraph(t, seed, most)
	}
	return deepGraph(t, rand.New(rand.NewPCG(seed, 0)), most)
}

func TestBFSResumesWhereItStopped(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/reach/bfs")
func Main(g graph.Graph, stride int) (stop []int) {
	stop = make([]int, g.N)
	for search, i := bfs.Start(g, []int{0}), 1; !search.Complete(); i++ {
		search = search.Until(i * stride)
		for v := range pardo(g.N) {
			if search.Reached[v] && stop[v] == 0 {
				stop[v] = i
			}
		}
	}
	return stop
}`)
	for seed := range uint64(30) {
		g, stride := shallowOrDeep(t, seed, 120), 1+int(seed%3)
		want := make([]int, g.N())
		for v, hops := range hopsFrom(g.Out(), 0) {
			if hops != unreachable {
				want[v] = max(1, (hops+stride-1)/stride)
			}
		}
		if got := resultsOf[struct{ Stop []int }](t, audit(t, p, g, seed, fmt.Sprint("stride=", stride))).Stop; !slices.Equal(got, want) {
			t.Errorf("seed %d: the vertices are reached by the stops %v, want %v", seed, got, want)
		}
	}
}

func TestEliminationPreservesReachability(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/digraph/elimination"; "pram/graph"; "pram/reach/bfs"; "pram/search/derive"; "pram/search/sorted")
func Main(g graph.Graph, keep, degree, epochs int) (live []int, out, in []graph.Arc, reached []bool) {
	e := elimination.Of(g, keep, degree)
	for range epochs {
		e = e.Epoch()
	}
	core := e.Core()
	inCore, _, _ := bfs.Search(core, []int{sorted.Find(e.Live, keep)}, core.N)
	return e.Live, derive.Arcs(core), derive.Arcs(core.Reverse()), e.Substitute(inCore)
}`)
	removed, left := 0, 0
	for seed := range scaled[uint64](60, 600) {
		g := shallowOrDeep(t, seed, 80)
		keep, degree, epochs := int(seed)%g.N(), []int{2, 4, 6, 12, 1000}[seed%5], 1+seed%3
		got := resultsOf[struct {
			Live    []int
			Out, In []plainArc
			Reached []bool
		}](t, audit(t, p, g, seed, fmt.Sprint("keep=", keep), fmt.Sprint("degree=", degree), fmt.Sprint("epochs=", epochs)))
		removed, left = removed+g.N()-len(got.Live), left+len(got.Live)

		// graph.FromArcs sorts, and drops loops and repeats.
		core := withArcs(t, graphOf(t, len(got.Live), nil), got.Out)
		if !slices.Equal(got.Out, arcsOf(core.Out())) || !slices.Equal(got.In, arcsOf(core.In())) {
			t.Fatalf("seed %d: the core is malformed: out %v, in %v", seed, got.Out, got.In)
		}
		for x, u := range got.Live {
			before, after := hopsFrom(g.Out(), u), hopsFrom(core.Out(), x)
			for y, v := range got.Live {
				if (before[v] == unreachable) != (after[y] == unreachable) {
					t.Fatalf("seed %d: from %d to %d took %d hops, and takes %d in the core", seed, u, v, before[v], after[y])
				}
			}
		}
		for v, hops := range hopsFrom(g.Out(), keep) {
			if got.Reached[v] != (hops != unreachable) {
				t.Fatalf("seed %d: vertex %d, at %d hops, is substituted as %t", seed, v, hops, got.Reached[v])
			}
		}
	}
	if removed < 500 || left < 200 {
		t.Errorf("only %d vertices were removed and %d left", removed, left)
	}
}

// A raced run is one of reach/eliminate, with its span over that of reach/bfs.
type raced struct {
	Passes, Rounds, Core int
	SearchWon            bool
	OverBFS              float64
}

func raceOn(t *testing.T, g *graph.Graph, args ...string) raced {
	t.Helper()
	run := audit(t, catalogued(t, "reach/eliminate"), g, 1, args...)
	got := resultsOf[raced](t, run)
	got.OverBFS = float64(run.Cost.Span) / float64(audit(t, catalogued(t, "reach/bfs"), g, 1).Cost.Span)
	return got
}

func TestEliminateLetsBFSWinOnShallowGraphs(t *testing.T) {
	t.Parallel()
	random := open(t, "random:n=1024")
	if got := raceOn(t, random); !got.SearchWon || got.Rounds != 0 || got.OverBFS > 1.01 {
		t.Errorf("within its head start: %+v", got)
	}
	if got := raceOn(t, random, "head=0"); !got.SearchWon || got.Rounds == 0 {
		t.Errorf("against elimination: %+v", got)
	}
	if got := raceOn(t, open(t, "dense:n=512"), "degree=0"); !got.SearchWon || got.Passes != 0 || got.OverBFS > 1.2 {
		t.Errorf("against the search of the core: %+v", got)
	}
	if got := raceOn(t, random, "head=0", "heat=1"); got.OverBFS < 2 {
		t.Errorf("with the search held back: %+v", got)
	}
}

func TestEliminateShrinksAPath(t *testing.T) {
	t.Parallel()
	g := open(t, "path:n=2048")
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
	p := catalogued(t, "reach/eliminate")
	small, large := audit(t, p, baselineHubs(t, 512), 1), audit(t, p, baselineHubs(t, 4096), 1)
	if core := large.figure("core"); core > 11 || large.Cost.Span > 3*small.Cost.Span {
		t.Errorf("8 times the vertices take the span from %d to %d, and leave a core of %d", small.Cost.Span, large.Cost.Span, core)
	}
}

func TestEliminateHandsAStuckCoreToHubs(t *testing.T) {
	t.Parallel()
	g := open(t, "layered:n=4096,width=2,degree=2") // 4 arcs at each vertex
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
	return graphOf(t, n, arcs)
}

func TestEliminateWithHubsForced(t *testing.T) {
	t.Parallel()
	p := catalogued(t, "reach/eliminate")
	substituted, overtaken := 0, 0
	for seed := range scaled[uint64](60, 600) {
		g, backward := bandedGraph(t, seed, 20+int(seed%60)), seed%4 == 0
		in := programs.Input{Graph: g, Seed: seed, Source: "0"}
		if backward {
			in.Source = fmt.Sprint(g.N() - 1)
		}
		run := auditInput(t, p, in, "head=0", "heat=1", fmt.Sprint("degree=", 2+seed%3), fmt.Sprint("hops=", 1+seed%7), fmt.Sprint("backward=", backward))
		switch got := resultsOf[raced](t, run); {
		case got.Passes > 0 && got.SearchWon:
			overtaken++
		case got.Passes > 0 && got.Core < g.N() && run.figure("reached") < g.N():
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
	p, g := catalogued(t, "reach/eliminate"), open(t, "path:n=300")
	for seed := range uint64(200) {
		if got := resultsOf[raced](t, audit(t, p, g, seed, "degree=0", "hops=30")); got.Passes > 1 && !got.SearchWon {
			return
		}
	}
	t.Error("no pass failed")
}

func TestEliminateKeepsToItsBounds(t *testing.T) {
	t.Parallel()
	p := catalogued(t, "reach/eliminate")
	for _, degree := range []string{"degree=0", "degree=2"} {
		smallWork, smallSpan := audit(t, p, open(t, "path:n=256"), 1, degree).perBound()
		largeWork, largeSpan := audit(t, p, open(t, "path:n=4096"), 1, degree).perBound()
		// A stray factor of √n would show as 4, and each logarithm left out as 1.5.
		if largeWork > 2*smallWork || largeSpan > 2*smallSpan {
			t.Errorf("%s: over their bounds, work went from %.1f to %.1f and span from %.1f to %.1f", degree, smallWork, largeWork, smallSpan, largeSpan)
		}
	}
}

func TestEliminateParameters(t *testing.T) {
	t.Parallel()
	p, g := catalogued(t, "reach/eliminate"), open(t, "cycles:n=100")
	for _, arg := range []string{"heat=0", "hops=0", "head=-1", "degree=-1"} {
		_, err := sim.Run(t.Context(), enginetest.Bind(t, p, programs.Input{Graph: g}, "head=1", arg))
		parameter, _, _ := strings.Cut(arg, "=")
		if err == nil || !strings.Contains(err.Error(), parameter+" ") || !strings.Contains(err.Error(), " must ") {
			t.Errorf("%s: %v", arg, err)
		}
	}
	for _, parameter := range []string{"heat", "hops", "head", "degree"} {
		audit(t, p, g, 1, "head=1", parameter+"=9223372036854775807")
	}
}
