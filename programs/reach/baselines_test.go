package reach_test

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestUYNeedsItsSecondLevel(t *testing.T) {
	t.Parallel()
	const n, rho, hops = 1024, 48, 22
	got := harness.Audit(t, harness.Catalogued(t, "reach/uy"), harness.Open(t, fmt.Sprint("path:n=", n)), 1, fmt.Sprint("rho=", rho))
	first, second := got.Tallies["first-level hubs"].Max, got.Tallies["second-level hubs"].Max
	if second < 2 || second > first/2 || first > n/2 {
		t.Errorf("the levels have %d and %d hubs", first, second)
	}
	// Without the closure, the source's two searches would get no further than
	// hops² vertices, and the last search hops more.
	if reached, passes := got.Figure("reached"), got.Figure("passes"); reached <= hops*hops+hops || passes != 1 {
		t.Errorf("reached %d vertices in %d passes", reached, passes)
	}
	if rounds, squarings := got.Figure("rounds"), got.Tallies["squarings"].Max; rounds > 4*hops || squarings < 2 {
		t.Errorf("%d rounds and %d squarings", rounds, squarings)
	}
}

func TestUYRestartsWhenStarvedOfHubs(t *testing.T) {
	t.Parallel()
	p, g := harness.Catalogued(t, "reach/uy"), harness.Open(t, "path:n=512")
	for seed := range uint64(5) {
		got := harness.Audit(t, p, g, seed, "rho=16", "oversample=0.01")
		// Eight doublings bring the rate to that at which failure is rare.
		if passes, leaving := got.Figure("passes"), got.Tallies["arcs leaving"]; passes < 2 || passes > 9 || leaving.Sum < passes-1 {
			t.Errorf("seed %d: %d passes, with arcs leaving %+v", seed, passes, leaving)
		}
	}
}

func TestBaselinesTradeWorkForSpan(t *testing.T) {
	for name, n := range map[string]int{"reach/uy": 4096, "reach/spencer": 1024} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p, g := harness.Catalogued(t, name), harness.Open(t, fmt.Sprint("path:n=", n))
			last := harness.Audit(t, p, g, 1, "rho=1").Cost
			for _, rho := range []string{"rho=4", "rho=16"} {
				cost := harness.Audit(t, p, g, 1, rho).Cost
				if 4*cost.Span > 3*last.Span || cost.Work < last.Work*3/2 {
					t.Errorf("%s takes the cost from %+v to %+v", rho, last, cost)
				}
				last = cost
			}
		})
	}
}

func TestBaselinesKeepToTheirBounds(t *testing.T) {
	// Over 16 times the vertices, a stray factor of √n would show as 4. The bounds
	// leave out logarithms, each of which shows as 1.5.
	const slack = 2
	for name, args := range map[string][]string{
		"reach/uy":             {"rho=4"},
		"reach/spencer":        {"rho=4"},
		"shortcut/folklore":    nil,
		"shortcut/fineman-seq": nil,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := harness.Catalogued(t, name)
			for family, generate := range map[string]func(n int) *graph.Graph{
				"path": func(n int) *graph.Graph { return harness.Open(t, fmt.Sprint("path:n=", n)) },
				"hubs": func(n int) *graph.Graph { return harness.HubGraph(t, n) },
			} {
				smallWork, smallSpan := harness.Audit(t, p, generate(256), 1, args...).PerBound()
				largeWork, largeSpan := harness.Audit(t, p, generate(4096), 1, args...).PerBound()
				if largeWork > slack*smallWork || largeSpan > slack*smallSpan {
					t.Errorf("on %s, work over its bound went from %.0f to %.0f, and span from %.0f to %.0f", family, smallWork, largeWork, smallSpan, largeSpan)
				}
			}
		})
	}
}

// baselineSpencer is the method at its plainest: it tests every vertex at every
// level of every phase. It returns what each phase expands.
func baselineSpencer(g *graph.Graph, rho int) (phases []int, promotions, entries int) {
	type set = map[int]bool
	out, top := g.Out(), bits.Len(uint(rho-1))
	lists, level := map[int]set{}, make([]int, g.N())
	for v := range g.N() {
		lists[v] = set{v: true}
		for _, u := range out.Vertex[out.Offset[v]:out.Offset[v+1]] {
			lists[v][u] = true
		}
	}
	unite := func(vertices set) set {
		union := set{}
		for v := range vertices {
			maps.Copy(union, lists[v])
		}
		return union
	}
	for frontier := (set{g.DefaultSource(): true}); len(frontier) > 0; {
		for j := range top {
			promoted := map[int]set{}
			for v, list := range lists {
				ready := level[v] == j
				for u := range list {
					ready = ready && len(lists[u]) <= rho && level[u] >= j
				}
				if ready {
					promoted[v] = unite(list)
				}
			}
			for v, union := range promoted {
				promotions, entries = promotions+1, entries+len(union)-len(lists[v])
				lists[v], level[v] = union, j+1
			}
		}
		expanded := set{}
		isExpanded := func(v int, _ bool) bool { return expanded[v] }
		for range top + 2 {
			maps.Copy(expanded, frontier)
			frontier = unite(frontier)
			maps.DeleteFunc(frontier, isExpanded)
		}
		for v, list := range lists {
			if maps.DeleteFunc(list, isExpanded); expanded[v] {
				delete(lists, v)
			}
		}
		phases = append(phases, len(expanded))
	}
	return phases, promotions, entries
}

func TestSpencerMissesNoPromotion(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "reach/spencer")
	graphs := []*graph.Graph{harness.HubGraph(t, 100)}
	for _, spec := range []string{"path:n=150", "grid:n=256", "layered:n=200,width=3", "layered:n=240,width=6,degree=3"} {
		graphs = append(graphs, harness.Open(t, spec))
	}
	for seed := range uint64(20) {
		graphs = append(graphs, randomGraph(t, seed))
	}
	var promotions, late, becameSmall int
	for i, g := range graphs {
		for _, rho := range []int{2, 3, 5, 8} {
			rho = min(rho, g.N())
			got := harness.Audit(t, p, g, 1, fmt.Sprint("rho=", rho))
			phases, promoted, entries := baselineSpencer(g, rho)
			have := []int{got.Figure("passes"), got.Tallies["expanded"].Max, got.Tallies["promoted"].Sum, got.Figure("shortcuts")}
			if want := []int{len(phases), slices.Max(phases), promoted, entries}; !slices.Equal(have, want) {
				t.Errorf("graph %d, rho=%d: the phases, largest phase, promotions and entries are %v, want %v", i, rho, have, want)
			}
			if len(phases) > 1 && slices.Min(phases[:len(phases)-1]) <= rho {
				t.Errorf("graph %d, rho=%d: the phases expand %v", i, rho, phases)
			}
			promotions, late, becameSmall = promotions+promoted, late+len(phases)-1, becameSmall+got.Tallies["became small"].Sum
		}
	}
	if min(promotions, late, becameSmall) < 100 {
		t.Errorf("only %d promotions, %d later phases and %d lists that became small", promotions, late, becameSmall)
	}
}

func TestSpencerTestsOnlyWhatChanged(t *testing.T) {
	t.Parallel()
	const n, top = 512, 2
	got := harness.Audit(t, harness.Catalogued(t, "reach/spencer"), harness.HubGraph(t, n), 1, "rho=4")
	if phases, tested := got.Figure("passes"), got.Tallies["tested"].Sum; phases < 16 || tested > 2*top*n {
		t.Errorf("%d tests in %d phases", tested, phases)
	}
	if level := got.Tallies["level"].Max; level != top {
		t.Errorf("the highest level is %d, want %d", level, top)
	}
}

// randomGraph is a ShallowGraph of up to 121 vertices.
func randomGraph(t *testing.T, seed uint64) *graph.Graph {
	return harness.ShallowGraph(t, seed, 1+int(seed%4)*40)
}
