package digraph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestGraphPrograms(t *testing.T) { harness.GraphPrograms(t, "digraph") }

func TestGraphProgramsRejectBadParameters(t *testing.T) {
	t.Parallel()
	harness.BadParameters(t, map[string]string{
		"digraph/spanning-tree": "hops=0",
	})
}

func TestGraphProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	harness.UnusualParameters(t, map[string][]string{
		"digraph/spanning-tree": {"hops=1 jls.copies=2", "hops=1 method=fineman fineman.budget=2", "hops=" + huge},
	})
}

// The checker allows only the graph's own arcs in the tree that comes out.
func TestUnpackingReplacesShortcuts(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "digraph/spanning-tree")
	graphs := []*graph.Graph{harness.Open(t, "path:n=256"), harness.Open(t, "grid:n=256"), harness.Open(t, "cycles:n=256"), harness.Open(t, "layered:n=256,width=2")}
	for _, method := range []string{"fineman", "jls"} {
		// With several passes, shortcuts stand for other shortcuts.
		for _, passes := range []string{"", "hops=1", method + ".repeats=2 " + method + ".copies=2"} {
			for i, g := range graphs {
				got := harness.Natively(t, p, programs.Input{Graph: g, Seed: uint64(i)}, strings.Fields("method="+method+" "+passes)...)
				if unpacked := got.Tallies["unpacked shortcuts"].Sum; unpacked < g.N()/4 || got.Figure("reached") != g.N() {
					t.Errorf("graph %d, %s %s: %d shortcuts are unpacked, for %d vertices", i, method, passes, unpacked, got.Figure("reached"))
				}
			}
		}
	}
}

// Splicing a path into a cycle can repeat a vertex, as in section 6 of Fineman 2020.
func TestUnpackingLeavesNoCycles(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "digraph/spanning-tree")
	for seed := range harness.Scaled[uint64](16, 200) {
		g := harness.LongGraph(t, rand.New(rand.NewPCG(seed, 15)), 60)
		harness.Audit(t, p, g, seed, "hops=2", "method="+[]string{"fineman", "jls"}[seed%2], fmt.Sprint("backward=", seed%4 > 1))
	}
}

func TestComponentsRecurseLogarithmicallyDeep(t *testing.T) {
	t.Parallel()
	for _, family := range []string{"path", "grid", "cycles", "broom"} {
		for _, logN := range []int{8, 12} {
			spec := fmt.Sprintf("%s:n=%d", family, 1<<logN)
			got := harness.Natively(t, harness.Catalogued(t, "digraph/scc"), programs.Input{Graph: harness.Open(t, spec), Seed: 1}, "method=bfs")
			if depth := got.Tallies["component depth"].Max; depth < 3 || depth > 2*logN {
				t.Errorf("%s: the recursion is %d deep", spec, depth)
			}
		}
	}
}

func TestShortcutsCutTheSpanOfComponents(t *testing.T) {
	t.Parallel()
	p, in := harness.Catalogued(t, "digraph/scc"), programs.Input{Graph: harness.Open(t, "path:n=8192"), Seed: 1}
	if with, without := harness.Natively(t, p, in, "method=jls").Cost.Span, harness.Natively(t, p, in, "method=bfs").Cost.Span; 4*with > 3*without {
		t.Errorf("the span is %d with shortcuts, and %d without", with, without)
	}
}

func TestOneSearchFindsSchudysSplit(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "digraph/components", `
func Main(g graph.Graph) (order, earliest []int, split int) {
	order = chance.Permutation(g.N)
	earliest = earliestAncestors(g, order)
	return order, earliest, median(g, earliest)
}`)
	for seed := range uint64(60) {
		g := harness.ShallowGraph(t, seed, 50)
		got := harness.ResultsOf[struct {
			Order, Earliest []int
			Split           int
		}](t, harness.Audit(t, p, g, seed))
		want, size, split := slices.Repeat([]int{-1}, g.N()), 0, -1
		for i, source := range got.Order {
			for v, hops := range harness.HopsFrom(g.Out(), source) {
				if hops != harness.Unreachable && want[v] < 0 {
					want[v], size = i, size+1+g.Out().Offset[v+1]-g.Out().Offset[v]
				}
			}
			if split < 0 && 2*size >= g.N()+g.M() {
				split = i
			}
		}
		if !slices.Equal(got.Earliest, want) || got.Split != split {
			t.Fatalf("seed %d: got %+v, want %v and %d", seed, got, want, split)
		}
	}
}
