package lemma_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

func TestGraphPrograms(t *testing.T) { harness.GraphPrograms(t, "lemma") }

type lemmaJLSLevel struct{ Nodes, Reach, Labels, Visits, Fringe int }

// add counts a subproblem from its distances between all pairs.
func (l *lemmaJLSLevel) add(g *graph.Graph, isPivot func(x int) bool, r harness.JLSRadius) {
	for x := range g.N() {
		to, from := harness.HopsFrom(g.Out(), x), harness.HopsFrom(g.In(), x)
		descendants, ancestors, labels, visits, fringe := 0, 0, 0, 0, 0
		for y := range g.N() {
			if to[y] <= r.Outer {
				descendants++
			}
			if from[y] <= r.Outer {
				ancestors++
			}
			if hops := min(to[y], from[y]); isPivot(y) && hops <= r.Outer {
				if visits++; hops <= r.Core {
					labels++
				}
				if hops > r.Inner {
					fringe++
				}
			}
		}
		if reach := max(descendants, ancestors); reach > 1 {
			*l = lemmaJLSLevel{l.Nodes + 1, max(l.Reach, reach), max(l.Labels, labels), l.Visits + visits, l.Fringe + fringe}
		}
	}
}

// With its coins fixed, the run has the subproblems of the paper's recursion.
func TestLemmaJLSMeasuresThePapersSubproblems(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "lemma/jls", `
func Main(g graph.Graph, level int, limited bool) (nodes, reach, labels, visits, fringe int) {
	_, nodes, reach, labels, visits, fringe = libraryMain(g, level, limited, jls.Constants{K: 2, Oversample: 1, Kappa: 4, Shrink: 1, Scale: 1})
	return nodes, reach, labels, visits, fringe
}`,
		"jls.ParallelSCBeside(g, c, ", "jls.RecurseBeside(g, c, func(x jls.Node) bool { return (37*x.Vertex+11*x.Fringes)%32 < 2<<(2*x.Depth) }, ")
	deepNodes, fringes := 0, 0
	for seed := range harness.Scaled[uint64](40, 400) {
		g, limited := harness.DeepGraph(t, rand.New(rand.NewPCG(seed, 8)), 60), seed%2 == 0
		radius := harness.JLSRadius{Inner: g.N(), Core: g.N(), Outer: g.N()}
		if limited {
			radius = harness.JLSRadius{Inner: 3, Core: 4, Outer: 5}
		}
		var want [4]lemmaJLSLevel
		for calls := []harness.JLSCall{{Vertices: harness.AllVertices(g)}}; len(calls) > 0; calls = calls[1:] {
			c := calls[0]
			isPivot := func(v int) bool { return (37*v+11*c.Fringes)%32 < 2<<(2*c.Depth) }
			want[c.Depth].add(harness.InducedBy(t, g, c.Vertices), func(x int) bool { return isPivot(c.Vertices[x]) }, radius)
			_, more := c.Level(t, g, isPivot, radius, float64(c.Fringes+1) <= math.Log2(float64(g.N())))
			calls = append(calls, more...)
		}
		labels := max(want[0].Labels, want[1].Labels, want[2].Labels)
		for level, want := range want {
			run := harness.Audit(t, p, g, seed, fmt.Sprint("level=", level), fmt.Sprint("limited=", limited))
			if got := harness.ResultsOf[lemmaJLSLevel](t, run); got != want || run.Tallies["labels"].Max != labels {
				t.Fatalf("seed %d, level %d: %+v and the tallies %v, want %+v and at most %d labels", seed, level, got, run.Tallies, want, labels)
			}
			fringes += want.Fringe
		}
		deepNodes += want[2].Nodes
	}
	if min(deepNodes, fringes) < 50 {
		t.Errorf("the cases had only %d nodes at level 2, and %d in fringes", deepNodes, fringes)
	}
}

// The catalogue's tests run lemma/jls only without a limit.
func TestLemmaJLSCountsTheFringesThatAreMade(t *testing.T) {
	t.Parallel()
	p, g := harness.Catalogued(t, "lemma/jls"), harness.Open(t, "grid:n=256")
	counted, made := 0, 0
	for level := range 4 { // level 3 has the rate 1
		args := []string{"limited=true", "kappa=8", fmt.Sprint("level=", level)}
		run := harness.Audit(t, p, g, 1, args...)
		counted, made = counted+run.Figure("fringe"), run.Tallies["fringe nodes"].Sum
		if level == 1 {
			enginetest.Both(t, run.Job)
		}
	}
	if counted != made || made == 0 {
		t.Errorf("the levels count %d nodes in fringes, and the run made %d", counted, made)
	}
}

// A lemmaTree is Algorithm 2 of Fineman 2020, with the pivots of a run.
type lemmaTree struct {
	g              *graph.Graph
	pivots         []int
	active, pieces []int // at each level
	taken          int   // active vertices that an unrelated pivot removed
}

func (r *lemmaTree) grow(t *testing.T, vertices, path []int, level int) {
	// relation has 1 for each vertex that a source reaches, plus 2 if it reaches one.
	relation := func(sources ...int) map[int]int {
		g, kinds := harness.InducedBy(t, r.g, vertices), map[int]int{}
		for _, source := range sources {
			for i, side := range []graph.Adjacency{g.Out(), g.In()} {
				for y, hops := range harness.HopsFrom(side, slices.Index(vertices, source)) {
					if hops != harness.Unreachable {
						kinds[vertices[y]] |= 1 << i
					}
				}
			}
		}
		return kinds
	}
	only := func(among []int, kinds map[int]int, kind int) []int {
		return slices.DeleteFunc(slices.Clone(among), func(v int) bool { return kinds[v] != kind })
	}
	active := len(relation(path...))
	r.active[level] += active
	r.pieces[level]++
	for {
		x := r.pivots[slices.IndexFunc(r.pivots, func(v int) bool { return slices.Contains(vertices, v) })]
		toPath, toPivot := relation(path...), relation(x)
		if toPath[x] == 0 {
			vertices = only(vertices, toPivot, 0)
			continue
		}
		r.taken += active - len(toPath)
		for kind := range 3 {
			if piece := only(path, toPivot, kind); toPath[x] != 3 && len(piece) > 0 {
				r.grow(t, only(vertices, toPivot, kind), piece, level+1)
			}
		}
		return
	}
}

func TestLemmaFinemanFollowsTheFlattenedTree(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "lemma/fineman", `
func Main(g graph.Graph, source int) (path, pivots, active, pieces []int) {
	path, active, pieces = farthestPath(g, source), make([]int, g.N), make([]int, g.N)
	t, seen := newTree(g, path), stack.New[int]()
	finemanseq.SeqSC(g, g.N, stack.New[graph.Arc](), func(x int, descendants, ancestors []int) {
		seen.Push(x)
		t.pivot(x, descendants, ancestors)
	})
	for _, p := range t.nodes.Items()[root:] {
		active[p.level] += p.active
		pieces[p.level]++
	}
	return path, seen.Items(), active, pieces
}`)
	deep, taken := 0, 0
	for seed := range harness.Scaled[uint64](150, 1500) {
		g := harness.DeepGraph(t, rand.New(rand.NewPCG(seed, 9)), 60)
		if seed%3 > 0 {
			g = harness.Open(t, fmt.Sprint([]string{"broom:n=80,spine=8", "random:n=80,m=100"}[seed%3-1], ",seed=", seed))
		}
		got := harness.ResultsOf[struct{ Path, Pivots, Active, Pieces []int }](t, harness.Audit(t, p, g, seed))
		hops := harness.HopsFrom(g.Out(), got.Path[0])
		for i, v := range got.Path[1:] {
			if hops[v] != i+1 || harness.HopsFrom(g.Out(), got.Path[i])[v] != 1 {
				t.Fatalf("seed %d: %v is no shortest path", seed, got.Path)
			}
		}
		if slices.Contains(hops, len(got.Path)) {
			t.Fatalf("seed %d: a vertex lies beyond the end of %v", seed, got.Path)
		}
		want := lemmaTree{g: g, pivots: got.Pivots, active: make([]int, g.N()), pieces: make([]int, g.N())}
		want.grow(t, harness.AllVertices(g), got.Path, 0)
		if !slices.Equal(got.Active, want.active) || !slices.Equal(got.Pieces, want.pieces) {
			t.Fatalf("seed %d: active\n%v in the pieces\n%v, want\n%v in\n%v", seed, got.Active, got.Pieces, want.active, want.pieces)
		}
		deep, taken = deep+want.pieces[min(3, g.N()-1)], taken+want.taken
	}
	if min(deep, taken) < 20 {
		t.Errorf("the cases had only %d pieces at level 3, and %d vertices taken by unrelated pivots", deep, taken)
	}
}

// The path is 0, 1. One related pivot in three is its ancestor 2, which leaves each
// of them a piece by itself. The others are bridges. Vertex 3 is unrelated.
func TestLemmaFinemanAveragesItsRuns(t *testing.T) {
	t.Parallel()
	g := harness.GraphOf(t, 4, []graph.Arc{{From: 0, To: 1}, {From: 2, To: 1}})
	for level, want := range [][3]float64{{3, 3, 1}, {2. / 3, 3, 2. / 3}, {0, 2. / 3, 0}} {
		run := harness.AuditInput(t, harness.Catalogued(t, "lemma/fineman"), programs.Input{Graph: g, Source: "0"}, "runs=2000", fmt.Sprint("level=", level))
		got := harness.ResultsOf[struct{ Related, Active, Before, Pieces float64 }](t, run)
		if got.Related != 3 || max(math.Abs(got.Active-want[0]), math.Abs(got.Before-want[1]), math.Abs(got.Pieces-want[2])) > 0.08 {
			t.Errorf("level %d has %+v, want about %v", level, got, want)
		}
	}
}

// On one cycle the first search finds every vertex both ways, and ends the run.
func TestLemmaTalliesOfFineman(t *testing.T) {
	t.Parallel()
	got := harness.Audit(t, harness.Catalogued(t, "shortcut/fineman"), harness.Open(t, "cycles:n=40,size=40"), 1).Tallies
	if nodes, tags := got["level nodes"], got["tags"]; nodes.Count != 1 || nodes.Sum != 40 || tags.Count != 40 || tags.Max != 2*got["pivots"].Sum {
		t.Errorf("the tallies are %v", got)
	}
}

func TestLemmaProgramsRejectBadParameters(t *testing.T) {
	t.Parallel()
	for _, c := range [][2]string{{"lemma/jls", "level=-1"}, {"lemma/jls", "k=1"}, {"lemma/fineman", "level=-1"}, {"lemma/fineman", "runs=0"}} {
		_, err := sim.Run(t.Context(), enginetest.Bind(t, harness.Catalogued(t, c[0]), programs.Input{Graph: harness.Open(t, "path:n=8")}, c[1]))
		if parameter, _, _ := strings.Cut(c[1], "="); err == nil || !strings.Contains(err.Error(), parameter+" must ") {
			t.Errorf("%s with %s: %v", c[0], c[1], err)
		}
	}
}
