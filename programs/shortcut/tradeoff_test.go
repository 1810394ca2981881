package shortcut_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestShortcuttersSearchBesideThePivots(t *testing.T) {
	t.Parallel()
	// So many pivots leave only one level.
	got := harness.Audit(t, harness.Catalogued(t, "shortcut/cfr"), harness.Open(t, "path:n=200"), 1, "rho=4", "scale=4", "shrink=1", "oversample=8")
	if rounds := got.Figure("rounds"); got.Tallies["pivots"].Count != 1 || got.Tallies["shortcutters"].Sum == 0 || rounds > 34 {
		t.Errorf("searches of 33 hops take %d rounds, with the tallies %v", rounds, got.Tallies)
	}
}

func TestCFRKeepsItsPromiseAtAnyRho(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=256", "path:n=1024", "layered:n=1024", "broom:n=1024"} {
		for _, rho := range []string{"rho=1", "rho=2", "rho=4", "rho=8"} {
			got := harness.Natively(t, harness.Catalogued(t, "shortcut/cfr"), harness.DeepInput(t, spec), rho)
			if hops, promised := got.Figure("hopbound"), got.Figure("hopbound_promised"); hops > promised {
				t.Errorf("%s with %s: %d hops are left, and %d promised", spec, rho, hops, promised)
			}
		}
	}
}

// With the levels fixed, the shortcuts must be those of Algorithm 1: from all the
// shortcutters, in subproblems that only the pivots decide.
func TestCFREqualsThePapersRecursion(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/cfr", `
func Main(g graph.Graph, c Constants) (arcs []graph.Arc) {
	arcs, _ = recurse(g, c)
	return arcs
}`, "chance.Uniform() >= c.Rate(g.N, level[v])", "level[v] < ilog2(1+v%31)")
	level := func(v int) int { return int(math.Log2(float64(1 + v%31))) }
	extra := 0
	for seed := range harness.Scaled[uint64](40, 300) {
		r := rand.New(rand.NewPCG(seed, 8))
		g, c := harness.DeepGraph(t, r, 60), []struct{ rho, ahead int }{{1, 0}, {2, 0}, {3, 1}, {4, 1}, {8, 2}}[seed%5]
		scale := []int{1, 2, 100}[seed%3]
		radius := harness.JLSRadius{Inner: 4 * scale, Core: 5 * scale, Outer: 6 * scale}

		var want, fromPivots []harness.Arc
		for calls := []harness.JLSCall{{Vertices: harness.AllVertices(g)}}; len(calls) > 0; calls = calls[1:] {
			call := calls[0]
			withFringes := float64(call.Fringes+1) <= math.Log2(float64(g.N()))
			own, more := call.Level(t, g, func(v int) bool { return level(v) == call.Depth }, radius, withFringes)
			shortcuts, _ := call.Level(t, g, func(v int) bool { return level(v) <= call.Depth+c.ahead }, radius, false)
			want, fromPivots, calls = append(want, shortcuts...), append(fromPivots, own...), append(calls, more...)
		}
		got := harness.Audit(t, p, g, seed, "k=4", "lastRate=0", "minHops=2", "kappa=5", "shrink=1", fmt.Sprint("scale=", scale), fmt.Sprint("rho=", c.rho))
		harness.SameArcs(t, seed, got.Arcs(t), want)
		extra += len(harness.ArcSet(want)) - len(harness.ArcSet(fromPivots))
	}
	if extra < 500 {
		t.Errorf("the shortcutters added only %d arcs to those of the pivots", extra)
	}
}

func TestTruncatedSearchesFindTheFirstVertices(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/abps-bfs", `
func Main(g graph.Graph, count int) (arcs []graph.Arc) {
	l := jls.Level{G: g, Nodes: make([]jls.Node, g.N)}
	for x := range pardo(g.N) {
		l.Nodes[x].Vertex = 2 * x
	}
	return concat.Map(g.N, func(x int) []graph.Arc { return truncatedSearch(l, x, count) })
}`)
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 9))
		g, count := harness.DeepGraph(t, r, 60), 1+r.IntN(20)
		var want []harness.Arc
		for v := range g.N() {
			found, out := []int{v}, g.Out()
			for i := 0; i < len(found); i++ {
				for _, w := range out.Vertex[out.Offset[found[i]]:out.Offset[found[i]+1]] {
					if len(found) < count && !slices.Contains(found, w) {
						if found = append(found, w); i > 0 {
							want = append(want, harness.Arc{From: 2 * v, To: 2 * w})
						}
					}
				}
			}
		}
		harness.SameArcs(t, seed, harness.Audit(t, p, g, seed, fmt.Sprint("count=", count)).Arcs(t), want)
	}
}

func TestTCPruningClosesTheSmallBalls(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/abps", `
func Main(g graph.Graph, pivots []int, largest, product int) (arcs []graph.Arc) {
	l := jls.Level{G: g, Nodes: array.Of(g.N, func(x int) jls.Node { return jls.Node{Vertex: 2 * x} })}
	l.Ancestors, l.Descendants, _ = many.BothWays(g, pivots, func(int) int { return g.N })
	return CloseBalls(l, largest, product)
}`)
	closed, spared := 0, 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 10))
		g := harness.DeepGraph(t, r, 60)
		pivots, largest := harness.SampleOf(r, g.N(), 5), 1+r.IntN(40)
		var want []harness.Arc
		for _, pivot := range pivots {
			from, to := harness.HopsFrom(g.Out(), pivot), harness.HopsFrom(g.In(), pivot)
			ball := slices.DeleteFunc(harness.AllVertices(g), func(v int) bool { return min(from[v], to[v]) == harness.Unreachable })
			if len(ball) > largest {
				spared++
				continue
			}
			induced := harness.InducedBy(t, g, ball)
			for i, u := range ball {
				for j, hops := range harness.HopsFrom(induced.Out(), i) {
					if 1 < hops && hops != harness.Unreachable {
						want = append(want, harness.Arc{From: 2 * u, To: 2 * ball[j]})
					}
				}
			}
			closed++
		}
		got := harness.Audit(t, p, g, seed, "pivots="+harness.ListOf(pivots...), fmt.Sprint("largest=", largest), fmt.Sprint("product=", seed%2))
		harness.SameArcs(t, seed, got.Arcs(t), want)
	}
	if min(closed, spared) < 30 {
		t.Errorf("only %d balls were closed, and %d too large", closed, spared)
	}
}

// Each program's own mechanism must add to the shortcuts of JLS with its defaults.
func TestTradeOffsAddArcsByDefault(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, tally, off string }{
		{"shortcut/cfr", "shortcutters", "rho=1"},
		{"shortcut/abps-bfs", "pruning arcs", "rho=1"},
		{"shortcut/abps", "pruning arcs", "ball=0"},
	} {
		for _, spec := range []string{"path:n=400", "grid:n=400"} {
			with, without := harness.Audit(t, harness.Catalogued(t, c.name), harness.Open(t, spec), 1), harness.Audit(t, harness.Catalogued(t, c.name), harness.Open(t, spec), 1, c.off)
			if on, off := with.Tallies[c.tally].Sum, without.Tallies[c.tally].Sum; on < 100 || off != 0 {
				t.Errorf("%s on %s has %d %s, and %d with %s", c.name, spec, on, c.tally, off, c.off)
			}
			if on, off := with.Figure("shortcuts"), without.Figure("shortcuts"); on <= off {
				t.Errorf("%s on %s adds %d shortcuts, and %d with %s", c.name, spec, on, off, c.off)
			}
		}
	}
}

func TestRhoCutsTheHopsOfTheGrid(t *testing.T) {
	t.Parallel()
	g := harness.Open(t, "grid:n=16384")
	for _, name := range []string{"shortcut/cfr", "shortcut/abps-bfs", "shortcut/abps"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range harness.Scaled[uint64](1, 3) {
				in := programs.Input{Graph: g, Seed: 1 + seed}
				one, eight := harness.Natively(t, harness.Catalogued(t, name), in, "rho=1"), harness.Natively(t, harness.Catalogued(t, name), in, "rho=8")
				before, after := one.Figure("hopbound"), eight.Figure("hopbound")
				if *harness.Thorough && !eight.Value("hopbound_exact").Bool() { // a lower bound proves nothing here
					after = hopbound(harness.WithArcs(t, g, eight.Arcs(t)))
				}
				t.Logf("seed %d: rho=1 leaves %d hops, and rho=8 leaves %d", in.Seed, before, after)
				if 10*after > 6*before {
					t.Error("want at most 0.6 of the hops")
				}
			}
		})
	}
}

// hopbound returns the most hops that any vertex needs to reach another.
func hopbound(g *graph.Graph) (most int) {
	for source := range g.N() {
		for _, hops := range harness.HopsFrom(g.Out(), source) {
			if hops != harness.Unreachable {
				most = max(most, hops)
			}
		}
	}
	return most
}
