package promises

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

// These are uses of the library that a release allows, and that no signature shows.

func TestWithArcsCompletesAGraph(t *testing.T) {
	p := enginetest.Load(t, `import ("pram/graph"; "pram/search/derive")
func Main() (out, in []int) {
	half := graph.Graph{N: 3, Out: graph.Adjacency{Offset: []int{0, 2, 3, 3}, Vertex: []int{2, 1, 2}}}
	g := derive.WithArcs(half, []graph.Arc{{2, 0}, {0, 1}, {1, 1}})
	return g.Out.Vertex, g.In.Vertex
}`)
	got := enginetest.JSON(enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{})).Results)
	if want := `{"out":[1,2,2,0],"in":[2,0,0,1]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnExtraOfJLSMayWriteItsLevel(t *testing.T) {
	// The split passes each node's depth on, so the second level sees the first one's write.
	p := enginetest.Load(t, `import ("pram/graph"; "pram/shortcut/jls")
//pram:problem shortcut
func Main(g graph.Graph, c jls.Constants) (shortcuts []graph.Arc) {
	first := true
	shortcuts, _ = jls.ParallelSC(g, c, func(l jls.Level) ([]graph.Arc, int) {
		if first {
			for x := range pardo(l.G.N) {
				l.Nodes[x].Depth = 9
			}
		} else {
			tally("later depths", min(l.Nodes[0].Depth, 9))
		}
		first = false
		return nil, 0
	})
	return shortcuts
}`)
	job := enginetest.Bind(t, p, programs.Input{Graph: must(graph.Open("path:n=200", 1))}, "lastRate=0")
	if depths := enginetest.Clean(t, job).Tallies["later depths"]; depths.Count == 0 || depths.Sum != 9*depths.Count {
		t.Errorf("the later levels have the depths %+v", depths)
	}
}

func TestJLSRecursesAlikeInSequenceAndBesideItsExtra(t *testing.T) {
	// With fixed pivots and shrink=1, no random draw matters.
	p := enginetest.Load(t, `import ("pram/graph"; "pram/shortcut/jls")
func Main(g graph.Graph, c jls.Constants) {
	isPivot := func(x jls.Node) bool { return (37*x.Vertex+11*x.Fringes)%32 < 1<<min(2*x.Depth, 5) }
	extra := func(l jls.Level) ([]graph.Arc, int) { return []graph.Arc{{l.G.N, l.G.M()}}, 1 }
	a, aRounds := jls.Recurse(g, c, isPivot, extra)
	b, bRounds := jls.RecurseBeside(g, c, isPivot, extra)
	assert(len(a) > g.N && len(a) == len(b) && aRounds == bRounds)
	for i := range a {
		assert(a[i] == b[i])
	}
}`)
	for _, lastRate := range []string{"0", "0.3"} {
		in := programs.Input{Graph: must(graph.Open("layered:n=300", 1))}
		enginetest.Clean(t, enginetest.Bind(t, p, in, "shrink=1", "kappa=4", "minHops=2", "lastRate="+lastRate))
	}
}
