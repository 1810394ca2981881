package shortcut_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// starsOfAPass adds nothing within blocks, which leaves the stars of the clusters.
const starsOfAPass = `
import ("pram/graph"; "pram/shortcut/shallow")
func Main(g graph.Graph, beta int, c shallow.Constants) (stars []graph.Arc) {
	stars, _ = shallow.Pass(g, beta, c, func(graph.Graph) ([]graph.Arc, int) { return nil, 0 })
	return stars
}`

func TestClustersKeepWithinTheirDiameter(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, starsOfAPass)
	farthest := 0
	for seed := range harness.Scaled[uint64](30, 300) {
		r := rand.New(rand.NewPCG(seed, 11))
		g, beta := harness.DeepGraph(t, r, 120), 1+r.IntN(8)
		if seed%3 == 0 {
			g = harness.Open(t, fmt.Sprint("cycles:n=120,size=", 2+r.IntN(20)))
		}
		for _, a := range harness.Audit(t, p, g, seed, fmt.Sprint("beta=", beta), "lambda=4").Arcs(t) {
			hops := harness.HopsFrom(g.Out(), a.From)[a.To]
			if hops > 4*beta/2 {
				t.Fatalf("seed %d: a star joins %v, %d hops apart, where λβ is %d", seed, a, hops, 4*beta)
			}
			farthest = max(farthest, hops)
		}
	}
	if farthest < 6 {
		t.Errorf("no cluster reached beyond %d hops", farthest)
	}
}

func TestFewArcsPointBackwards(t *testing.T) {
	t.Parallel()
	p, g := enginetest.Load(t, starsOfAPass), harness.Open(t, "cycles:n=600,size=600")
	// The cycle is too long for a cluster, so it must be cut.
	few := harness.Audit(t, p, g, 1, "beta=32").Tallies["backward arcs"].Sum
	many := harness.Audit(t, p, g, 1, "beta=2").Tallies["backward arcs"].Sum
	if few == 0 || few > g.M()/16 || many < 2*few {
		t.Errorf("%d arcs point backwards for β = 32, and %d for β = 2", few, many)
	}
}

// Each vertex reaches 95% of the cycle, and one sample always makes some seem light.
func TestDecompositionOutlastsMisleadingSamples(t *testing.T) {
	t.Parallel()
	got := harness.Audit(t, enginetest.Load(t, starsOfAPass), harness.Open(t, "cycles:n=100,size=100"), 1, "beta=47", "samples=1", "cut=1e-9")
	if stars := len(got.Arcs(t)); stars != 2*99 {
		t.Errorf("the stars have %d arcs", stars)
	}
}

// Given a method that leaves β hops, each call must get a DAG of hopbound λβ.
func TestBlocksKeepTheirPromise(t *testing.T) {
	t.Parallel()
	const main = `
func Main(g graph.Graph, beta int, c Constants) (given []graph.Graph) {
	calls := stack.New[graph.Graph]()
	Pass(g, beta, c, func(dag graph.Graph) ([]graph.Arc, int) {
		calls.Push(dag)
		tags, _ := many.Search(dag, array.Iota(dag.N), func(int) int { return dag.N })
		return concat.Map(dag.N, func(v int) []graph.Arc {
			far := compact.Filter(tags[v], func(tag many.Tag) bool { return tag.Hops > beta })
			return array.Of(len(far), func(i int) graph.Arc { return graph.Arc{From: far[i].Source, To: v} })
		}), 0
	})
	return calls.Items()
}`
	const imports = `import ("pram/search/many";`
	// The decomposition cuts long paths. The strong components in its place do not.
	drivers := []*programs.Program{
		harness.Inside(t, "shortcut/shallow", main, "import (", imports),
		harness.Inside(t, "shortcut/shallow", main, "import (", imports, "o := Decompose(g, promise/2, c)", "o := components.Strong(g)"),
	}
	merged := 0
	for seed := range harness.Scaled[uint64](18, 200) {
		r := rand.New(rand.NewPCG(seed, 12))
		g, beta, lambda := harness.LongGraph(t, r, 60+r.IntN(40)), 1+r.IntN(3), 3+r.IntN(8)
		if seed%3 == 0 {
			g = harness.DeepGraph(t, r, 100)
		}
		run := harness.Audit(t, drivers[seed%2], g, seed, fmt.Sprint("beta=", beta), fmt.Sprint("lambda=", lambda))
		given := harness.ResultsOf[struct{ Given []harness.ReturnedGraph }](t, run).Given
		for call, dag := range given {
			for u := range dag.N {
				back := harness.HopsFrom(dag.In, u)
				for v, hops := range harness.HopsFrom(dag.Out, u) {
					if u != v && hops != harness.Unreachable && (hops > lambda*beta || back[v] != harness.Unreachable) {
						t.Fatalf("seed %d, call %d: %d is %d hops from %d and %d back, where λβ is %d", seed, call, v, hops, u, back[v], lambda*beta)
					}
				}
			}
		}
		merged += len(given) - 1
	}
	if merged < 18 {
		t.Errorf("blocks were merged only %d times", merged)
	}
}

func TestABPSContractsComponents(t *testing.T) {
	t.Parallel()
	const n, size = 384, 16
	g := harness.Open(t, fmt.Sprintf("cycles:n=%d,size=%d", n, size))
	got := harness.Audit(t, harness.Catalogued(t, "shortcut/abps"), g, 1)
	if contracted, hops := got.Tallies["contracted vertices"].Max, got.Figure("hopbound"); contracted != n-n/size || hops > 12 {
		t.Errorf("%d vertices are contracted, and %d hops left", contracted, hops)
	}
	shortened, starred := harness.WithArcs(t, g, got.Arcs(t)), make([]bool, n)
	for centre := range n {
		from, to := harness.HopsFrom(shortened.Out(), centre), harness.HopsFrom(shortened.In(), centre)
		star := slices.DeleteFunc(harness.AllVertices(g), func(v int) bool { return max(from[v], to[v]) > 1 })
		for _, v := range star {
			starred[v] = starred[v] || len(star) == size
		}
	}
	if v := slices.Index(starred, false); v >= 0 {
		t.Errorf("the component of %d has no star", v)
	}
}

// Section 5 of ABPS says that stars at most double the hops of the contracted DAG.
func TestStarsCanTripleTheHops(t *testing.T) {
	t.Parallel()
	const components, size = 10, 5
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/shortcut/shallow")
//pram:problem shortcut
func Main(g graph.Graph, centre []int) (stars []graph.Arc) { return shallow.Stars(centre) }`)
	var arcs []graph.Arc
	var centre []int
	for v := range components * size {
		if centre = append(centre, v/size*size+size/2); v > 0 {
			arcs = append(arcs, graph.Arc{From: v - 1, To: v})
		}
		if v%size == 0 {
			arcs = append(arcs, graph.Arc{From: v + size - 1, To: v})
		}
	}
	if hops := harness.Audit(t, p, harness.GraphOf(t, len(centre), arcs), 1, "centre="+harness.ListOf(centre...)).Figure("hopbound"); hops != 3*(components-1)+2 {
		t.Errorf("%d hops between components become %d", components-1, hops)
	}
}
