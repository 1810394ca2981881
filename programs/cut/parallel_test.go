package cut_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func (r cutRun) count(tally string) int { return r.outcome.Tallies[tally].Count }

func TestCutConnectivitySearchesRunBesideTheRest(t *testing.T) {
	in := cutInput(t, "circulant:n=1024", 1)
	search := enginetest.Clean(t, enginetest.Bind(t, enginetest.Load(t, "reach/bfs"), in)).Cost.Span
	cutEach(t, cutDeciders, func(t *testing.T, p *programs.Program) {
		if !p.TakesArg("alpha") {
			if span := cutOnSim(t, p, in, "k=1").outcome.Cost.Span; span < 2*search {
				t.Errorf("two searches in turn take %d steps, and one %d", span, search)
			}
			return
		}
		// With k = 2 the longest flow is two searches, where all in turn would be four.
		for k := 1; k <= 2; k++ {
			got := cutOnSim(t, p, in, fmt.Sprint("k=", k), "method=bfs", "pairs=1", "samples=0")
			if span := got.outcome.Cost.Span; span > k*search+search/2 {
				t.Errorf("k = %d takes %d steps, and one search %d", k, span, search)
			}
		}
	})
}

func TestCutsOfDisconnectedGraphs(t *testing.T) {
	const half = 32 // too deep for the first look
	rings := func(u, v int) bool { return u/half == v/half && (v-u+half)%half <= 2 }
	cases := []struct {
		name    string
		n       int
		has     func(u, v int) bool
		sampled bool // whether the degrees and the first look let the parallel programs go on
	}{
		{"two rings", 2 * half, rings, true},
		{"arcs from the first", 2 * half, func(u, v int) bool { return rings(u, v) || v == u+half }, true},
		{"arcs to the first", 2 * half, func(u, v int) bool { return rings(u, v) || u == v+half }, true},
		{"an isolated vertex", half + 1, rings, false},
		{"two cliques", 8, func(u, v int) bool { return u/4 == v/4 }, false},
		{"two pairs", 4, func(u, v int) bool { return u/2 == v/2 }, false},
	}
	cutEach(t, cutDeciders, func(t *testing.T, p *programs.Program) {
		searches := []string{""}
		if p.TakesArg("alpha") {
			searches = []string{"method=bfs alpha=4", "direct=1 alpha=4", "direct=0 alpha=4 method=fineman"}
		}
		for _, c := range cases {
			for _, search := range searches {
				in := programs.Input{Graph: cutGraph(t, c.n, c.has), Seed: 1}
				got := cutOnBoth(t, p, in, strings.Fields("k=2 pairs=0.5 samples=0.5 "+search)...)
				if got.Phase != "disconnected" || got.size() != 0 || got.Scale != 0 || got.Reversed || got.ErrorBound != 0 {
					t.Errorf("%s, %s: got %s", c.name, search, enginetest.JSON(got.answer.Summary))
				}
				if all := got.count("direct searches") + got.count("method searches"); search != "" && (all > 2) != c.sampled {
					t.Errorf("%s, %s: %d searches", c.name, search, all)
				}
			}
		}
	})
}

// cutFlowMain makes the flow of cut/st, but with a direct search.
const cutFlowMain = `
//pram:problem st-cut
func Main(g graph.Graph, source, target, k int, s Search) (cut []int, found bool, paths [][]int) {
	f := New(g, source)
	cut, found, ends := f.Augment(target, k, s)
	if !found {
		paths = f.Paths(ends, target)
	}
	return cut, found, paths
}`

func TestCutDirectSearchesStopAtTheTarget(t *testing.T) {
	p, in := cutVariant(t, "cut/flow", cutFlowMain), cutRing(t, 400)
	in.Source, in.Target = "0", "10"
	whole := enginetest.Clean(t, enginetest.Bind(t, enginetest.Load(t, "reach/bfs"), cutRing(t, 400))).Cost.Span
	for _, method := range []string{"method=bfs", "method=jls"} {
		got := cutOnSim(t, p, in, "k=2", method)
		if got.answer.Wrong != nil || got.count("stopped searches") != 2 || got.count("method searches") != 0 || got.outcome.Cost.Span > whole/2 {
			t.Errorf("%s: %v, with the tallies %v, in %d steps against %d", method, got.answer.Wrong, got.outcome.Tallies, got.outcome.Cost.Span, whole)
		}
	}
}

func TestCutDirectSearchesStopAtTheBudget(t *testing.T) {
	const main = `
func Main(g graph.Graph, source, scale, unit int, s Search) (cut []int, found bool) {
	return Near(g, source, scale, sampling.Plan{Unit: sampling.Unit(unit), K: 3, Repeats: 1}, s)
}`
	p, in := cutVariant(t, "cut/flow", main), cutInput(t, "circulant:n=200", 1)
	// Six levels hold 25 vertices and 100 arcs, or a few less once there are paths.
	for args, stopped := range map[string]int{"unit=1 scale=4": 3, "unit=0 scale=16": 3, "unit=1 scale=16": 0, "unit=0 scale=64": 0} {
		got := enginetest.Clean(t, enginetest.Bind(t, p, in, append(strings.Fields(args), "direct=6")...)).Tallies
		if got["stopped searches"].Count != stopped || got["method searches"].Count != 3-stopped {
			t.Errorf("%s: the tallies are %v", args, got)
		}
	}
}

// The error bound needs a path from a side of weight x to end outside with probability
// 1 - x/kν, though a search that stops at its budget samples from less.
func TestCutStoppedSearchesEscapeAsOftenAsPromised(t *testing.T) {
	const main = `
func Main(g graph.Graph, source, tries int, s Search) (done bool) {
	for i := range fork(tries) {
		if cut, found := Near(g, source, 4, sampling.Plan{Unit: sampling.Vertices, K: 2, Repeats: 1}, s); found {
			tally("cut vertices", len(cut))
		}
	}
	return true
}`
	const tries = 400
	job := enginetest.Bind(t, cutVariant(t, "cut/flow", main), cutInput(t, "planted:n=40,s=1,degree=2,l=4", 1), fmt.Sprint("tries=", tries), "direct=40")
	got := enginetest.Clean(t, job).Tallies
	if cuts := got["cut vertices"]; cuts.Count < tries*45/100 || cuts.Sum != cuts.Count || got["stopped searches"].Count != 2*tries-cuts.Count {
		t.Errorf("half of %d tries should find the cut, and all other searches stop: %v", tries, got)
	}
}

func TestCutPartialTreesAreKept(t *testing.T) {
	p, in := cutVariant(t, "cut/flow", cutFlowMain), cutRing(t, 200)
	in.Source, in.Target = "0", "190"
	unpacked := func(direct string) int {
		got := cutOnSim(t, p, in, "k=1", direct)
		if got.answer.Wrong != nil {
			t.Fatal(got.answer.Wrong)
		}
		return got.count("unpacked shortcuts")
	}
	// 80 levels leave the method 39 vertices.
	if rest, all := unpacked("direct=80"), unpacked("direct=0"); rest == 0 || rest > 39 || all < 100 {
		t.Errorf("shortcuts reach %d vertices beyond the direct tree, and %d without one", rest, all)
	}
	got := cutOnSim(t, p, in, "k=3", "direct=80")
	if got.answer.Wrong != nil || got.size() != 2 || got.count("kept trees") != 1 || got.count("method searches") != 3 {
		t.Errorf("the cut is %s, with the tallies %v", got.Cut, got.outcome.Tallies)
	}
}

// Random flows meet paths that cross and undo each other, at every depth of the direct search.
func TestCutResidualGraphsFollowTheirDefinition(t *testing.T) {
	const checked = `
func (f Flow) checkedResidual() graph.Graph {
	arcs := make([]graph.Arc, f.g.N+f.g.M())
	for u := range pardo(f.g.N) {
		arcs[f.g.M()+u] = graph.Arc{From: u, To: f.from[u]}
	}
	derive.EachArc(f.g, func(e, u, v int) { arcs[e] = graph.Arc{From: u, To: f.from[v]} })
	for e := range pardo(len(arcs)) {
		if f.started[0] && arcs[e].To == f.source {
			arcs[e].From = f.source
		}
	}
	got, want := f.residual(), derive.FromArcs(f.g.N, arcs)
	same := func(a, b graph.Adjacency) bool { return sorted.Equal(a.Offset, b.Offset) && sorted.Equal(a.Vertex, b.Vertex) }
	assert(same(got.Out, want.Out) && same(got.In, want.In), "the residual graph is wrong")
	return got
}

func Main(g graph.Graph, source, scale int, s Search) (cut []int, found bool) {
	return Near(g, source, scale, sampling.Plan{Unit: sampling.Vertices, K: 6, Repeats: 1}, s)
}`
	p := cutVariant(t, "cut/flow", checked, "search.until(f.residual()", "search.until(f.checkedResidual()")
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 7))
		in := cutInput(t, []string{"random:n=24,m=120", "circulant:n=24,degree=5"}[seed%2], seed)
		enginetest.Clean(t, enginetest.Bind(t, p, in, fmt.Sprint("scale=", 1+r.IntN(3)), fmt.Sprint("direct=", r.IntN(4))))
	}
}

func TestCutShortcutsBeatBFSOnACirculant(t *testing.T) {
	t.Parallel()
	p, in := enginetest.Load(t, "cut/parallel-vertex"), cutInput(t, "circulant:n=2^13", 1)
	run := func(method string) cutRun { return cutOnNative(t, p, in, "k=4", "pairs=0.25", "samples=0", method) }
	with, without := run("method=jls"), run("method=bfs")
	if with.Found || with.count("kept trees") <= 2 || with.count("method searches") < 6 || with.count("unpacked shortcuts") < with.count("method searches")*in.Graph.N()/2 {
		t.Errorf("found is %t, with the tallies %v", with.Found, with.outcome.Tallies)
	}
	if without.Found || without.count("stopped searches") == 0 || without.count("pivots") != 0 {
		t.Errorf("by BFS, found is %t, with the tallies %v", without.Found, without.outcome.Tallies)
	}
	if t.Log(with.outcome.Cost, without.outcome.Cost); 5*with.outcome.Cost.Span > 4*without.outcome.Cost.Span {
		t.Errorf("the span is %d with shortcuts, and %d without", with.outcome.Cost.Span, without.outcome.Cost.Span)
	}
}
