package digraph_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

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
	for seed := range harness.Scaled[uint64](60, 600) {
		g := harness.ShallowOrDeep(t, seed, 80)
		keep, degree, epochs := int(seed)%g.N(), []int{2, 4, 6, 12, 1000}[seed%5], 1+seed%3
		got := harness.ResultsOf[struct {
			Live    []int
			Out, In []harness.Arc
			Reached []bool
		}](t, harness.Audit(t, p, g, seed, fmt.Sprint("keep=", keep), fmt.Sprint("degree=", degree), fmt.Sprint("epochs=", epochs)))
		removed, left = removed+g.N()-len(got.Live), left+len(got.Live)

		// graph.FromArcs sorts, and drops loops and repeats.
		core := harness.WithArcs(t, harness.GraphOf(t, len(got.Live), nil), got.Out)
		if !slices.Equal(got.Out, harness.ArcsOf(core.Out())) || !slices.Equal(got.In, harness.ArcsOf(core.In())) {
			t.Fatalf("seed %d: the core is malformed: out %v, in %v", seed, got.Out, got.In)
		}
		for x, u := range got.Live {
			before, after := harness.HopsFrom(g.Out(), u), harness.HopsFrom(core.Out(), x)
			for y, v := range got.Live {
				if (before[v] == harness.Unreachable) != (after[y] == harness.Unreachable) {
					t.Fatalf("seed %d: from %d to %d took %d hops, and takes %d in the core", seed, u, v, before[v], after[y])
				}
			}
		}
		for v, hops := range harness.HopsFrom(g.Out(), keep) {
			if got.Reached[v] != (hops != harness.Unreachable) {
				t.Fatalf("seed %d: vertex %d, at %d hops, is substituted as %t", seed, v, hops, got.Reached[v])
			}
		}
	}
	if removed < 500 || left < 200 {
		t.Errorf("only %d vertices were removed and %d left", removed, left)
	}
}
