package shortcut_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// A fringe is 1/d of its search's radius, and d starts near h·N_k·N_L. So these tests
// take few groups and layers, and some start the recursion at a small h.
const finemanTopLevel = "h := radix.Bits(n - 1)"

// requireThickFringes requires one fringe copy for every ten nodes of the levels.
func requireThickFringes(t *testing.T, fringes, nodes int) {
	t.Helper()
	if 10*fringes < nodes {
		t.Errorf("only %d fringe copies for %d nodes", fringes, nodes)
	}
}

// The shortcuts of later levels show which subproblems the fringes join, and those of
// later groups that they stay alive.
func TestFinemanEqualsThePaperWithThickFringes(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name      string
		n, levels int
		growth    float64
		edits     []string
	}{
		{"two groups", 128, 7, 64, nil},
		{"two levels", 400, 2, 14, []string{finemanTopLevel, "h := 2"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p, fringes, nodes := finemanWithFixedCoins(t, c.edits...), 0, 0
			for seed := range harness.Scaled[uint64](4, 40) {
				g := harness.LongGraph(t, rand.New(rand.NewPCG(seed, 8)), c.n)
				want := finemanRun{g: g, growth: c.growth, scale: 1.5 + float64(seed%4)/2, layers: 2}
				nodes += want.check(t, p, seed, c.levels).Tallies["level nodes"].Sum
				fringes += want.fringes
			}
			requireThickFringes(t, fringes, nodes)
		})
	}
}

// combGraph is a spine with a tooth, a path of the given hops, beside each arc. Every
// other tooth is the bad case of section 4.1: the spine is joined to each of its even
// vertices, so the edge of a search can take just those. The rest are joined at their
// ends, and only a fringe of the full thickness covers them.
func combGraph(t *testing.T, spine, hops int) (g *graph.Graph, teeth [][]int) {
	var arcs []graph.Arc
	n := spine
	for s := range spine - 1 {
		arcs = append(arcs, graph.Arc{From: s, To: s + 1})
		var tooth []int
		for i := range hops + 1 {
			v, joined := n+i, s%2 == 0 && i%2 == 0
			if i > 0 {
				arcs = append(arcs, graph.Arc{From: v - 1, To: v})
			}
			if joined || i == 0 {
				arcs = append(arcs, graph.Arc{From: s, To: v})
			}
			if joined || i == hops {
				arcs = append(arcs, graph.Arc{From: v, To: s + 1})
			}
			tooth = append(tooth, v)
		}
		teeth, n = append(teeth, tooth), n+hops+1
	}
	return harness.GraphOf(t, n, arcs), teeth
}

// piecesOf returns the fewest subpaths, each within one subproblem, that make up a path.
func piecesOf(path []int, subproblems [][]int) (pieces int) {
	var shared []int
	for _, v := range path {
		shared = slices.DeleteFunc(shared, func(p int) bool { return !slices.Contains(subproblems[v], p) })
		if len(shared) == 0 {
			shared, pieces = slices.Clone(subproblems[v]), pieces+1
		}
	}
	return pieces
}

// Lemma 4.5: a path of D hops without a bridge loses one subpath to each search that
// reaches it. On the comb, that of the first search is the whole tooth.
func TestFinemanFringesKeepShortPathsWhole(t *testing.T) {
	t.Parallel()
	const hops = 4
	g, teeth := combGraph(t, 200, hops)
	// split counts the teeth by their pieces after one level, if searches end at outer.
	split := func(t *testing.T, outer string) (count [hops + 2]int, fringes, nodes int) {
		p := harness.Inside(t, "shortcut/fineman", `
func Main(g graph.Graph, c Constants) (members []graph.Arc, pivots []int) {
	seen := stack.New[[]int]()
	members, _ = ParSC(g, c, func(i Iteration) {
		seen.Push(compact.Filter(i.Reached, func(x int) bool { return many.Find(i.Ancestors[x], x) >= 0 }))
	})
	return members, concat.All(seen.Items())
}`,
			finemanTopLevel, "h := 1",
			"(d+1)*c.Scale", outer,
			"vertex = array.Gather(vertex, parent)",
			"return array.Of(g.N, func(x int) graph.Arc { return graph.Arc{parent[x], problem[x]} }), 0")
		for seed := range harness.Scaled[uint64](4, 40) {
			run := harness.Audit(t, p, g, seed, "growth=24", "layers=2", fmt.Sprint("scale=", hops))
			fringes, nodes = fringes+run.Tallies["fringe nodes"].Sum, nodes+run.Tallies["level nodes"].Sum
			got := harness.ResultsOf[struct {
				Members []harness.Arc // from a vertex to a subproblem
				Pivots  []int
			}](t, run)
			subproblems := make([][]int, g.N())
			for _, m := range got.Members {
				subproblems[m.From] = append(subproblems[m.From], m.To)
			}
			for _, tooth := range teeth {
				// Only its own vertices are bridges of a tooth.
				if !slices.ContainsFunc(got.Pivots, func(x int) bool { return slices.Contains(tooth, x) }) {
					count[piecesOf(tooth, subproblems)]++
				}
			}
		}
		t.Logf("teeth by pieces: %v", count)
		return count, fringes, nodes
	}
	t.Run("fringes", func(t *testing.T) {
		t.Parallel()
		count, fringes, nodes := split(t, "(d+1)*c.Scale")
		requireThickFringes(t, fringes, nodes)
		if count[1] < len(teeth) || slices.Max(count[2:]) > 0 {
			t.Errorf("teeth are split, or few are left; by pieces they are %v", count)
		}
	})
	t.Run("none", func(t *testing.T) {
		t.Parallel()
		if count, _, _ := split(t, "d*c.Scale"); count[hops+1] == 0 {
			t.Errorf("no tooth falls into single vertices; by pieces they are %v", count)
		}
	})
	t.Run("one hop short", func(t *testing.T) {
		t.Parallel()
		if count, _, _ := split(t, "(d+1)*c.Scale-1"); count[2] == 0 {
			t.Errorf("no tooth is cut in two; by pieces they are %v", count)
		}
	})
}
