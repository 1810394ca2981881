package shortcut_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

type jlsNode struct{ Vertex, Depth, Fringes int }

// jlsComponents spells each weak component that has an arc, and sorts them. It
// tells disjoint unions of subproblems apart, however their nodes are numbered.
func jlsComponents(nodes []jlsNode, arcs []harness.Arc) (components []string) {
	parent := make([]int, len(nodes))
	for x := range parent {
		parent[x] = x
	}
	root := func(x int) int {
		for parent[x] != x {
			x = parent[x]
		}
		return x
	}
	for _, a := range arcs {
		parent[root(a.From)] = root(a.To)
	}
	byRoot := map[int][]string{}
	for _, a := range arcs {
		byRoot[root(a.From)] = append(byRoot[root(a.From)], fmt.Sprint(nodes[a.From], nodes[a.To]))
	}
	for _, spelt := range byRoot {
		slices.Sort(spelt)
		components = append(components, strings.Join(spelt, ", "))
	}
	slices.Sort(components)
	return components
}

func TestJLSLevelGivesThePapersSubproblems(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/jls", `
func Main(g graph.Graph, pivots, hops []int, maxFringes int) (derived graph.Graph, heirs []Node, arcs []graph.Arc) {
	l := Level{G: g, radii: array.Filled(g.N, partition.Radius{hops[0], hops[1], hops[2]})}
	l.Nodes = array.Of(g.N, func(x int) Node { return Node{x, 3, 1} })
	l.Ancestors, l.Descendants, _ = many.BothWays(g, pivots, l.Radius)
	derived, heirs = l.subproblems(4, maxFringes)
	return derived, heirs, l.Shortcuts(l.Ancestors, l.Descendants)
}`)
	ringArcs, coreArcs := 0, 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 3))
		g := harness.DeepGraph(t, r, 80)
		pivots, maxFringes := harness.SampleOf(r, g.N(), 6), 1+min(seed%8, 1)
		inner, scale := r.IntN(5), 1+r.IntN(3)
		radius := harness.JLSRadius{Inner: inner, Core: inner + scale, Outer: inner + 2*scale}

		top := harness.JLSCall{Vertices: harness.AllVertices(g), Depth: 3, Fringes: 1}
		shortcuts, calls := top.Level(t, g, func(v int) bool { return slices.Contains(pivots, v) }, radius, maxFringes > 1)
		var nodes []jlsNode
		var arcs []harness.Arc
		for _, call := range calls {
			induced := harness.InducedBy(t, g, call.Vertices)
			for _, a := range harness.ArcsOf(induced.Out()) {
				arcs = append(arcs, harness.Arc{From: len(nodes) + a.From, To: len(nodes) + a.To})
			}
			for _, v := range call.Vertices {
				nodes = append(nodes, jlsNode{v, call.Depth, call.Fringes})
			}
			if call.Fringes > 0 {
				ringArcs += induced.M()
			} else {
				coreArcs += induced.M()
			}
		}

		hops := harness.ListOf(radius.Inner, radius.Core, radius.Outer)
		got := harness.ResultsOf[struct {
			Derived harness.ReturnedGraph
			Heirs   []jlsNode
			Arcs    []harness.Arc
		}](t, harness.Audit(t, p, g, seed, "pivots="+harness.ListOf(pivots...), "hops="+hops, fmt.Sprint("maxFringes=", maxFringes)))
		if got, want := jlsComponents(got.Heirs, got.Derived.Arcs(t)), jlsComponents(nodes, arcs); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the subproblems are\n%q, want\n%q", seed, got, want)
		}
		harness.SameArcs(t, seed, got.Arcs, shortcuts)
	}
	if min(ringArcs, coreArcs) < 1000 {
		t.Errorf("the cases had only %d arcs in rings and %d in the sets V_i", ringArcs, coreArcs)
	}
}

// With its coins fixed, the level-at-a-time loop must find the shortcuts of the
// paper's recursion: no more and no fewer.
func TestJLSEqualsThePapersRecursion(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/jls", `
func Main(g graph.Graph, kappa, shrink, scale float64) (arcs []graph.Arc) {
	arcs, _ = RecurseBeside(g, Constants{K: 2, Oversample: 1, Kappa: kappa, Shrink: shrink, Scale: scale},
		func(x Node) bool { return (37*x.Vertex+11*x.Fringes)%32 < 2<<(2*x.Depth) }, Nothing)
	return arcs
}`,
		"place := chance.Uniform()", "place := 0.5")
	nested := 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 4))
		g := harness.DeepGraph(t, r, 60)
		kappa, shrink, scale := 4.6+float64(r.IntN(2)), 1.02, 1+float64(r.IntN(3))/2

		var want []harness.Arc
		calls := []harness.JLSCall{{Vertices: harness.AllVertices(g)}}
		for ; len(calls) > 0; calls = calls[1:] {
			c := calls[0]
			middle := kappa * (math.Pow(shrink, float64(-2*c.Depth)) + math.Pow(shrink, float64(-2*c.Depth-1))) / 2
			radius := harness.JLSRadius{Inner: int((middle - 1) * scale), Core: int(middle * scale), Outer: int((middle + 1) * scale)}
			isPivot := func(v int) bool { return (37*v+11*c.Fringes)%32 < 2<<(2*c.Depth) }
			shortcuts, more := c.Level(t, g, isPivot, radius, float64(c.Fringes+1) <= math.Log2(float64(g.N())))
			want, calls = append(want, shortcuts...), append(calls, more...)
			if c.Fringes > 1 {
				nested++
			}
		}

		got := harness.Audit(t, p, g, seed, fmt.Sprint("kappa=", kappa), fmt.Sprint("shrink=", shrink), fmt.Sprint("scale=", scale))
		harness.SameArcs(t, seed, got.Arcs(t), want)
	}
	if nested == 0 {
		t.Error("no case had a fringe within a fringe")
	}
}

func TestJLSRadiiSpanThePapersIntervals(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/jls", `
func Main(n int) (radii []partition.Radius) {
	c := Constants{Kappa: 1024, Shrink: 2, Scale: 10}
	return []partition.Radius{c.radius(n, 0, 0), c.radius(n, 0, 0.5), c.radius(n, 0, 1), c.radius(n, 1, 0), c.radius(n, 1, 1)}
}`)
	for _, n := range []int{1 << 20, 5120} {
		var want []harness.JLSRadius
		for _, kappa := range []int{1024, 768, 512, 256, 128} {
			want = append(want, harness.JLSRadius{Inner: min(10*(kappa-1), n), Core: min(10*kappa, n), Outer: min(10*(kappa+1), n)})
		}
		if got := harness.ResultsOf[struct{ Radii []harness.JLSRadius }](t, harness.Audit(t, p, nil, 1, fmt.Sprint("n=", n))).Radii; !slices.Equal(got, want) {
			t.Errorf("n = %d: the radii are %v, want %v", n, got, want)
		}
	}
}

func TestJLSRecursesOnFringesWithItsDefaults(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/search/many"; "pram/shortcut/jls")
func Main(g graph.Graph, c jls.Constants) (rounds int) {
	_, rounds = jls.ParallelSCBeside(g, c, func(l jls.Level) ([]graph.Arc, int) {
		for x := range fork(l.G.N) {
			if l.Nodes[x].Fringes > 0 {
				arcs := many.Shortcuts(x, l.Ancestors[x], l.Descendants[x], l.Vertex)
				tally("fringe shortcuts", len(arcs))
			}
		}
		return nil, 0
	})
	return rounds
}`)
	for _, spec := range []string{"path:n=4096", "layered:n=4096,width=4"} {
		got := harness.Audit(t, p, harness.Open(t, spec), 1).Tallies
		if nodes, shortcuts := got["fringe nodes"].Sum, got["fringe shortcuts"].Sum; nodes == 0 || nodes > 4096 || shortcuts == 0 {
			t.Errorf("%s has %d fringe nodes, which add %d shortcuts", spec, nodes, shortcuts)
		}
	}
}

// With every vertex a pivot and κ at its least, a ring of an expander is most of it.
func TestJLSStopsFringesThatMultiply(t *testing.T) {
	t.Parallel()
	got := harness.Audit(t, harness.Catalogued(t, "shortcut/jls"), harness.Open(t, "random:n=96,m=250"), 1, "kappa=4", "scale=1", "oversample=96", "lastRate=0")
	if crowded, nodes := got.Tallies["crowded levels"].Sum, got.Tallies["fringe nodes"].Sum; crowded == 0 || nodes > 96*96 {
		t.Errorf("%d crowded levels and %d fringe nodes", crowded, nodes)
	}
}

// ABPS state JLS without the label X. A cycle is then its own subproblem for ever.
func TestJLSNeedsTheLabelXOnACycle(t *testing.T) {
	const main = `
func Main(g graph.Graph) (rounds int) {
	_, rounds = ParallelSCBeside(g, Unlimited(2, 1, 1), Nothing)
	return rounds
}`
	in := programs.Input{Graph: harness.Open(t, "cycles:n=5,size=5"), Limits: programs.Limits{Work: 1 << 20}}
	enginetest.Clean(t, enginetest.Bind(t, harness.Inside(t, "shortcut/jls", main), in))
	partition, _ := programs.Source("shortcut/partition")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("partition.pram", bytes.Replace(partition, []byte("survives = false"), nil, 1), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := sim.Run(t.Context(), enginetest.Bind(t, harness.Inside(t, "shortcut/jls", main, `"pram/shortcut/partition"`, `"./partition"`), in))
	if _, stopped := errors.AsType[*programs.LimitError](err); !stopped {
		t.Errorf("without the label X, the run ends with %v", err)
	}
}
