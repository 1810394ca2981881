package programs_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

type jlsNode struct{ Vertex, Depth, Fringes int }

type jlsRadius struct{ Inner, Core, Outer int }

// A jlsCall is a call of Algorithm 12 on the subgraph that vertices induce.
type jlsCall struct {
	vertices       []int
	depth, fringes int
}

// level is lines 9 to 33 of Algorithm 12, with the recursive calls returned
// instead of made. It leaves out the shortcuts that are loops or arcs already.
func (c jlsCall) level(t *testing.T, g *graph.Graph, isPivot func(v int) bool, r jlsRadius, withFringes bool) (shortcuts []plainArc, calls []jlsCall) {
	t.Helper()
	induced := inducedBy(t, g, c.vertices)
	labels := make([]string, len(c.vertices))
	for i, v := range c.vertices {
		if !isPivot(v) {
			continue
		}
		from, to := hopsFrom(induced.Out(), i), hopsFrom(induced.In(), i)
		var ring []int
		for j, w := range c.vertices {
			if 1 < from[j] && from[j] <= r.Outer {
				shortcuts = append(shortcuts, plainArc{v, w})
			}
			if 1 < to[j] && to[j] <= r.Outer {
				shortcuts = append(shortcuts, plainArc{w, v})
			}
			switch descendant, ancestor := from[j] <= r.Core, to[j] <= r.Core; {
			case descendant && ancestor:
				labels[j] += " X"
			case descendant: // as printed, the wrong way round
				labels[j] += fmt.Sprint(" Anc", v)
			case ancestor:
				labels[j] += fmt.Sprint(" Des", v)
			}
			related := func(hops int) bool { return from[j] <= hops || to[j] <= hops }
			if related(r.Outer) && !related(r.Inner) {
				ring = append(ring, w)
			}
		}
		if withFringes && len(ring) > 0 {
			calls = append(calls, jlsCall{ring, c.depth, c.fringes + 1})
		}
	}
	classes := map[string][]int{}
	for j, w := range c.vertices {
		if !strings.Contains(labels[j], "X") {
			classes[labels[j]] = append(classes[labels[j]], w)
		}
	}
	for _, label := range slices.Sorted(maps.Keys(classes)) {
		calls = append(calls, jlsCall{classes[label], c.depth + 1, 0})
	}
	return shortcuts, calls
}

// jlsComponents spells each weak component that has an arc, and sorts them. It
// tells disjoint unions of subproblems apart, however their nodes are numbered.
func jlsComponents(nodes []jlsNode, arcs []plainArc) (components []string) {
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
	p := inside(t, "shortcut/jls", `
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
		g := deepGraph(t, r, 80)
		pivots, maxFringes := sampleOf(r, g.N(), 6), 1+min(seed%8, 1)
		inner, scale := r.IntN(5), 1+r.IntN(3)
		radius := jlsRadius{inner, inner + scale, inner + 2*scale}

		top := jlsCall{allVertices(g), 3, 1}
		shortcuts, calls := top.level(t, g, func(v int) bool { return slices.Contains(pivots, v) }, radius, maxFringes > 1)
		var nodes []jlsNode
		var arcs []plainArc
		for _, call := range calls {
			induced := inducedBy(t, g, call.vertices)
			for _, a := range arcsOf(induced.Out()) {
				arcs = append(arcs, plainArc{len(nodes) + a.From, len(nodes) + a.To})
			}
			for _, v := range call.vertices {
				nodes = append(nodes, jlsNode{v, call.depth, call.fringes})
			}
			if call.fringes > 0 {
				ringArcs += induced.M()
			} else {
				coreArcs += induced.M()
			}
		}

		hops := listOf(radius.Inner, radius.Core, radius.Outer)
		got := resultsOf[struct {
			Derived returnedGraph
			Heirs   []jlsNode
			Arcs    []plainArc
		}](t, audit(t, p, g, seed, "pivots="+listOf(pivots...), "hops="+hops, fmt.Sprint("maxFringes=", maxFringes)))
		if got, want := jlsComponents(got.Heirs, got.Derived.arcs(t)), jlsComponents(nodes, arcs); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the subproblems are\n%q, want\n%q", seed, got, want)
		}
		sameArcs(t, seed, got.Arcs, shortcuts)
	}
	if min(ringArcs, coreArcs) < 1000 {
		t.Errorf("the cases had only %d arcs in rings and %d in the sets V_i", ringArcs, coreArcs)
	}
}

// With its coins fixed, the level-at-a-time loop must find the shortcuts of the
// paper's recursion: no more and no fewer.
func TestJLSEqualsThePapersRecursion(t *testing.T) {
	t.Parallel()
	p := inside(t, "shortcut/jls", `
func Main(g graph.Graph, kappa, shrink, scale float64) (arcs []graph.Arc) {
	arcs, _ = ParallelSC(g, Constants{K: 2, Oversample: 1, Kappa: kappa, Shrink: shrink, Scale: scale}, Nothing)
	return arcs
}`,
		"chance.Uniform() < c.Rate(g.N, x.Depth)", "(37*x.Vertex+11*x.Fringes)%32 < 2<<(2*x.Depth)",
		"place := chance.Uniform()", "place := 0.5")
	nested := 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 4))
		g := deepGraph(t, r, 60)
		kappa, shrink, scale := 4.6+float64(r.IntN(2)), 1.02, 1+float64(r.IntN(3))/2

		var want []plainArc
		calls := []jlsCall{{vertices: allVertices(g)}}
		for ; len(calls) > 0; calls = calls[1:] {
			c := calls[0]
			middle := kappa * (math.Pow(shrink, float64(-2*c.depth)) + math.Pow(shrink, float64(-2*c.depth-1))) / 2
			radius := jlsRadius{int((middle - 1) * scale), int(middle * scale), int((middle + 1) * scale)}
			isPivot := func(v int) bool { return (37*v+11*c.fringes)%32 < 2<<(2*c.depth) }
			shortcuts, more := c.level(t, g, isPivot, radius, float64(c.fringes+1) <= math.Log2(float64(g.N())))
			want, calls = append(want, shortcuts...), append(calls, more...)
			if c.fringes > 1 {
				nested++
			}
		}

		got := audit(t, p, g, seed, fmt.Sprint("kappa=", kappa), fmt.Sprint("shrink=", shrink), fmt.Sprint("scale=", scale))
		sameArcs(t, seed, got.arcs(t), want)
	}
	if nested == 0 {
		t.Error("no case had a fringe within a fringe")
	}
}

func TestJLSRadiiSpanThePapersIntervals(t *testing.T) {
	t.Parallel()
	p := inside(t, "shortcut/jls", `
func Main(n int) (radii []partition.Radius) {
	c := Constants{Kappa: 1024, Shrink: 2, Scale: 10}
	return []partition.Radius{c.radius(n, 0, 0), c.radius(n, 0, 0.5), c.radius(n, 0, 1), c.radius(n, 1, 0), c.radius(n, 1, 1)}
}`)
	for _, n := range []int{1 << 20, 5120} {
		var want []jlsRadius
		for _, kappa := range []int{1024, 768, 512, 256, 128} {
			want = append(want, jlsRadius{min(10*(kappa-1), n), min(10*kappa, n), min(10*(kappa+1), n)})
		}
		if got := resultsOf[struct{ Radii []jlsRadius }](t, audit(t, p, nil, 1, fmt.Sprint("n=", n))).Radii; !slices.Equal(got, want) {
			t.Errorf("n = %d: the radii are %v, want %v", n, got, want)
		}
	}
}

func TestJLSRecursesOnFringesWithItsDefaults(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/search/many"; "pram/shortcut/jls")
func Main(g graph.Graph, c jls.Constants) (rounds int) {
	_, rounds = jls.ParallelSC(g, c, func(l jls.Level) ([]graph.Arc, int) {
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
		got := audit(t, p, open(t, spec), 1).Tallies
		if nodes, shortcuts := got["fringe nodes"].Sum, got["fringe shortcuts"].Sum; nodes == 0 || nodes > 4096 || shortcuts == 0 {
			t.Errorf("%s has %d fringe nodes, which add %d shortcuts", spec, nodes, shortcuts)
		}
	}
}

// With every vertex a pivot and κ at its least, a ring of an expander is most of it.
func TestJLSStopsFringesThatMultiply(t *testing.T) {
	t.Parallel()
	got := audit(t, catalogued(t, "shortcut/jls"), open(t, "random:n=96,m=250"), 1, "kappa=4", "scale=1", "oversample=96", "lastRate=0")
	if crowded, nodes := got.Tallies["crowded levels"].Sum, got.Tallies["fringe nodes"].Sum; crowded == 0 || nodes > 96*96 {
		t.Errorf("%d crowded levels and %d fringe nodes", crowded, nodes)
	}
}

// ABPS state JLS without the label X. A cycle is then its own subproblem for ever.
func TestJLSNeedsTheLabelXOnACycle(t *testing.T) {
	const main = `
func Main(g graph.Graph) (rounds int) {
	_, rounds = ParallelSC(g, Unlimited(2, 1, 1), Nothing)
	return rounds
}`
	in := programs.Input{Graph: open(t, "cycles:n=5,size=5"), Limits: programs.Limits{Work: 1 << 20}}
	enginetest.Clean(t, enginetest.Bind(t, inside(t, "shortcut/jls", main), in))
	partition, _ := programs.Source("shortcut/partition")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("partition.pram", bytes.Replace(partition, []byte("survives = false"), nil, 1), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := sim.Run(t.Context(), enginetest.Bind(t, inside(t, "shortcut/jls", main, `"pram/shortcut/partition"`, `"./partition"`), in))
	if _, stopped := errors.AsType[*programs.LimitError](err); !stopped {
		t.Errorf("without the label X, the run ends with %v", err)
	}
}

type jlsResults struct {
	Reached               []bool
	Passes, Rounds, Depth int
}

// jlsReach runs reach/jls, checks what it reached, and returns the depth of BFS too.
func jlsReach(t *testing.T, in programs.Input, args ...string) (got jlsResults, depth int) {
	t.Helper()
	got = resultsOf[jlsResults](t, auditInput(t, catalogued(t, "reach/jls"), in, args...))
	for v, hops := range hopsFrom(in.Graph.Out(), in.Graph.DefaultSource()) {
		if got.Reached[v] != (hops != unreachable) {
			t.Fatalf("seed %d: reached[%d] is %t", in.Seed, v, got.Reached[v])
		}
		if hops != unreachable {
			depth = max(depth, hops)
		}
	}
	return got, depth
}

func TestJLSShortensDeepGraphsInOnePass(t *testing.T) {
	t.Parallel()
	for seed, spec := range []string{"path:n=4096", "layered:n=4096,width=2", "layered:n=4096,width=4"} {
		got, depth := jlsReach(t, programs.Input{Graph: open(t, spec), Seed: uint64(seed)})
		if got.Passes != 1 || got.Depth > depth/16 || got.Rounds > 12*64 {
			t.Errorf("%s: %d passes and %d rounds bring the depth from %d to %d", spec, got.Passes, got.Rounds, depth, got.Depth)
		}
	}
}

func TestJLSRepeatsUntilTheSearchEnds(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=256", "layered:n=256,width=2"} {
		for seed := range uint64(3) {
			got, _ := jlsReach(t, programs.Input{Graph: open(t, spec), Seed: seed}, "hops=3")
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
		g := open(t, spec)
		got, depth := jlsReach(t, programs.Input{Graph: g, Seed: 1, Constants: programs.Paper})
		passes := int(math.Ceil(10 * max(1, math.Log2(float64(g.N())))))
		if got.Passes != passes || got.Depth != min(depth, 1) {
			t.Errorf("%s: %d passes bring the depth from %d to %d, want %d passes and at most one hop", spec, got.Passes, depth, got.Depth, passes)
		}
	}
}
