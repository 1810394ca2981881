package programs_test

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// Tests that hopsets and hubs do their job, on graphs whose shortest paths have far
// more hops than β. Each has a control without the mechanism.

func deepInput(t *testing.T, spec string) programs.Input {
	return programs.Input{Graph: open(t, spec), Seed: 1}
}

func TestHopsetsKeepTheirPromiseOnDeepGraphs(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=4096", "path:n=4096,weights=1..100", "layered:n=2048,weights=1..100", "trap:n=700,degree=2"} {
		in := deepInput(t, spec)
		bare := natively(t, catalogued(t, "hopset/folklore"), in, "samples=0", "eps=0.25").figure("hopbound")
		for _, name := range []string{"hopset/cfr", "hopset/abps"} {
			got := natively(t, catalogued(t, name), in)
			hops, beta := got.figure("hopbound"), got.figure("hopbound_promised")
			if hops > beta || !got.value("hopbound_exact").Bool() || bare < 2*beta {
				t.Errorf("on %s, %s leaves %d of %d hops, and promises %d", spec, name, hops, bare, beta)
			}
		}
	}
}

func TestCFRsRecursionBeatsItsFirstLevel(t *testing.T) {
	t.Parallel()
	first := inside(t, "hopset/cfr", `
//pram:problem hopset
//pram:param rho=1
//pram:param beta=4*sqrt(n)
func Main(g graph.Graph, c Constants, rho float64, beta int) (hopset []arcs.Arc, rounds int) { return libraryMain(g, c, rho, beta) }`,
		"max(reduce.Max(level, 0)-c.Ahead, 0)", "0")
	// On a shorter path, the shortcutters of level 0 are within reach of each other.
	in := deepInput(t, "path:n=65536")
	whole := natively(t, catalogued(t, "hopset/cfr"), in)
	with, without := whole.figure("hopbound"), natively(t, first, in).figure("hopbound")
	if fringes := whole.Tallies["fringe nodes"].Count; 4*with > without || fringes == 0 {
		t.Errorf("the recursion leaves %d hops, with %d vertices in fringes, and its first level %d", with, fringes, without)
	}
}

func TestRhoShortensTheSearchesOfCFR(t *testing.T) {
	t.Parallel()
	in, p := deepInput(t, "grid:n=1024,weights=1..100"), catalogued(t, "hopset/cfr")
	plain, oversampled := natively(t, p, in), natively(t, p, in, "rho=2")
	if hops, beta := oversampled.figure("hopbound"), oversampled.figure("hopbound_promised"); hops > beta {
		t.Errorf("ρ = 2 leaves %d hops, and promises %d", hops, beta)
	}
	if before, after := plain.figure("rounds"), oversampled.figure("rounds"); 10*after > 6*before {
		t.Errorf("ρ = 1 takes %d rounds, and ρ = 2 takes %d", before, after)
	}
}

func TestPruningShortensADenseMesh(t *testing.T) {
	t.Parallel()
	in, p := deepInput(t, "mesh:n=1024,degree=64"), catalogued(t, "hopset/abps")
	pruned, control := natively(t, p, in), natively(t, p, in, "rho=1")
	if with, without := pruned.figure("hopbound"), control.figure("hopbound"); 10*with > 7*without || control.Tallies["pruning arcs"].Sum > 0 {
		t.Errorf("pruning leaves %d hops, and the control %d", with, without)
	}
	if all, first := pruned.figure("rounds"), pruned.Tallies["decomposition rounds"].Max; first == 0 || all <= first {
		t.Errorf("of %d rounds, %d are the decomposition's", all, first)
	}
}

func TestApproxNeedsItsHopset(t *testing.T) {
	t.Parallel()
	p := catalogued(t, "sssp/approx")
	for _, finish := range []string{"finish=relax", "finish=rounded"} {
		// On a path the control goes on until it has reached everything.
		in := deepInput(t, "path:n=8192,weights=1..100")
		with, without := natively(t, p, in, finish), natively(t, p, in, finish, "hopset=none")
		if with.Tallies["repeated searches"].Count > 0 || without.Tallies["repeated searches"].Count == 0 || 2*with.Cost.Span > without.Cost.Span {
			t.Errorf("with %s the span is %d, and %d without the hopset", finish, with.Cost.Span, without.Cost.Span)
		}

		// In a trap it reaches everything in time, by paths that are too long.
		in = deepInput(t, "trap:n=700,degree=3")
		if natively(t, p, in, finish).Tallies["repeated searches"].Count > 0 {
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
	g := unitPath(t, n, graph.Arc{To: n - 1, Weight: 2 * n})
	got := audit(t, catalogued(t, "sssp/approx"), g, 1, "hopset=none", "beta=8")
	if repeated := got.Tallies["repeated searches"].Count; repeated != 1 {
		t.Errorf("the search was repeated %d times", repeated)
	}
}

func TestHubsShortenTheSearch(t *testing.T) {
	t.Parallel()
	const hops = 32
	p := catalogued(t, "sssp/hubs")
	for _, spec := range []string{"path:n=1024,weights=1..100", "layered:n=1024,weights=1..100", "trap:n=1024", "path:n=1024,weights=0..1"} {
		in := deepInput(t, spec)
		with, without := natively(t, p, in), natively(t, p, in, "oversample=0")
		if last := with.Tallies["last rounds"].Max; last > hops+1 || 3*with.figure("rounds") > without.figure("rounds") {
			t.Errorf("on %s there are %d rounds, %d in the last search, and %d without hubs", spec, with.figure("rounds"), last, without.figure("rounds"))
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
		audit(t, catalogued(t, "sssp/hubs"), graphOf(t, n+2, arcs), seed, "hops=3", "oversample=0.4")
	}
}

func TestRelaxingTakesAnyLengthThatFits(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/sssp/bellman-ford")
func Main(g graph.Graph) (distance, parent []int, rounds int) { return bellmanford.Main(g, 0) }`)
	const heavy = 1 << 60
	g := graphOf(t, 4, []graph.Arc{{To: 1, Weight: heavy}, {To: 2, Weight: heavy}, {From: 1, To: 3, Weight: heavy}, {From: 2, To: 3, Weight: 1}})
	if got := audit(t, p, g, 1).Results[0].Value.Ints(); got[3] != heavy+1 {
		t.Errorf("the distances are %v", got)
	}
}
