package programs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/programs"
)

// With the levels fixed, the shortcuts must be those of Algorithm 1: from all the
// shortcutters, in subproblems that only the pivots decide.
func TestCFREqualsThePapersRecursion(t *testing.T) {
	t.Parallel()
	p := inside(t, "shortcut/cfr", `
func Main(g graph.Graph, c Constants) (arcs []graph.Arc) {
	arcs, _ = recurse(g, c)
	return arcs
}`, "chance.Uniform() >= c.Rate(g.N, level[v])", "level[v] < ilog2(1+v%31)")
	level := func(v int) int { return int(math.Log2(float64(1 + v%31))) }
	extra := 0
	for seed := range scaled[uint64](40, 300) {
		r := rand.New(rand.NewPCG(seed, 8))
		g, c := deepGraph(t, r, 60), []struct{ rho, ahead int }{{1, 0}, {2, 0}, {3, 1}, {4, 1}, {8, 2}}[seed%5]
		scale := []int{1, 2, 100}[seed%3]
		radius := jlsRadius{4 * scale, 5 * scale, 6 * scale}

		var want, fromPivots []plainArc
		for calls := []jlsCall{{vertices: allVertices(g)}}; len(calls) > 0; calls = calls[1:] {
			call := calls[0]
			withFringes := float64(call.fringes+1) <= math.Log2(float64(g.N()))
			own, more := call.level(t, g, func(v int) bool { return level(v) == call.depth }, radius, withFringes)
			shortcuts, _ := call.level(t, g, func(v int) bool { return level(v) <= call.depth+c.ahead }, radius, false)
			want, fromPivots, calls = append(want, shortcuts...), append(fromPivots, own...), append(calls, more...)
		}
		got := audit(t, p, g, seed, "k=4", "lastRate=0", "minHops=2", "kappa=5", "shrink=1", fmt.Sprint("scale=", scale), fmt.Sprint("rho=", c.rho))
		sameArcs(t, seed, got.arcs(t), want)
		extra += len(arcSet(want)) - len(arcSet(fromPivots))
	}
	if extra < 500 {
		t.Errorf("the shortcutters added only %d arcs to those of the pivots", extra)
	}
}

func TestTruncatedSearchesFindTheFirstVertices(t *testing.T) {
	t.Parallel()
	p := inside(t, "shortcut/abps-bfs", `
func Main(g graph.Graph, count int) (arcs []graph.Arc) {
	l := jls.Level{G: g, Nodes: make([]jls.Node, g.N)}
	for x := range pardo(g.N) {
		l.Nodes[x].Vertex = 2 * x
	}
	return concat.Map(g.N, func(x int) []graph.Arc { return truncatedSearch(l, x, count) })
}`)
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 9))
		g, count := deepGraph(t, r, 60), 1+r.IntN(20)
		var want []plainArc
		for v := range g.N() {
			found, out := []int{v}, g.Out()
			for i := 0; i < len(found); i++ {
				for _, w := range out.Vertex[out.Offset[found[i]]:out.Offset[found[i]+1]] {
					if len(found) < count && !slices.Contains(found, w) {
						if found = append(found, w); i > 0 {
							want = append(want, plainArc{2 * v, 2 * w})
						}
					}
				}
			}
		}
		sameArcs(t, seed, audit(t, p, g, seed, fmt.Sprint("count=", count)).arcs(t), want)
	}
}

func TestTCPruningClosesTheSmallBalls(t *testing.T) {
	t.Parallel()
	p := inside(t, "shortcut/abps", `
func Main(g graph.Graph, pivots []int, largest, product int) (arcs []graph.Arc) {
	l := jls.Level{G: g, Nodes: array.Of(g.N, func(x int) jls.Node { return jls.Node{Vertex: 2 * x} })}
	l.Ancestors, l.Descendants, _ = many.BothWays(g, pivots, func(int) int { return g.N })
	return CloseBalls(l, largest, product)
}`)
	closed, spared := 0, 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 10))
		g := deepGraph(t, r, 60)
		pivots, largest := sampleOf(r, g.N(), 5), 1+r.IntN(40)
		var want []plainArc
		for _, pivot := range pivots {
			from, to := hopsFrom(g.Out(), pivot), hopsFrom(g.In(), pivot)
			ball := slices.DeleteFunc(allVertices(g), func(v int) bool { return min(from[v], to[v]) == unreachable })
			if len(ball) > largest {
				spared++
				continue
			}
			induced := inducedBy(t, g, ball)
			for i, u := range ball {
				for j, hops := range hopsFrom(induced.Out(), i) {
					if 1 < hops && hops != unreachable {
						want = append(want, plainArc{2 * u, 2 * ball[j]})
					}
				}
			}
			closed++
		}
		got := audit(t, p, g, seed, "pivots="+listOf(pivots...), fmt.Sprint("largest=", largest), fmt.Sprint("product=", seed%2))
		sameArcs(t, seed, got.arcs(t), want)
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
			with, without := audit(t, catalogued(t, c.name), open(t, spec), 1), audit(t, catalogued(t, c.name), open(t, spec), 1, c.off)
			if on, off := with.Tallies[c.tally].Sum, without.Tallies[c.tally].Sum; on < 100 || off != 0 {
				t.Errorf("%s on %s has %d %s, and %d with %s", c.name, spec, on, c.tally, off, c.off)
			}
			if on, off := with.figure("shortcuts"), without.figure("shortcuts"); on <= off {
				t.Errorf("%s on %s adds %d shortcuts, and %d with %s", c.name, spec, on, off, c.off)
			}
		}
	}
}

func TestRhoCutsTheHopsOfTheGrid(t *testing.T) {
	t.Parallel()
	g := open(t, "grid:n=16384")
	for _, name := range []string{"shortcut/cfr", "shortcut/abps-bfs", "shortcut/abps"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range scaled[uint64](1, 3) {
				in := programs.Input{Graph: g, Seed: 1 + seed}
				one, eight := natively(t, catalogued(t, name), in, "rho=1"), natively(t, catalogued(t, name), in, "rho=8")
				before, after := one.figure("hopbound"), eight.figure("hopbound")
				if *thorough && !eight.value("hopbound_exact").Bool() { // a lower bound proves nothing here
					after = hopbound(withArcs(t, g, eight.arcs(t)))
				}
				t.Logf("seed %d: rho=1 leaves %d hops, and rho=8 leaves %d", in.Seed, before, after)
				if 10*after > 6*before {
					t.Error("want at most 0.6 of the hops")
				}
			}
		})
	}
}
