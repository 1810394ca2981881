package shortcut_test

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// finemanGroups is line 5 of Algorithm 5: the sizes of X_1 to X_2k.
func finemanGroups(n int, growth float64) []int {
	var rising []int
	left := n
	for left > 0 {
		size := int(math.Pow(1+growth, float64(len(rising)+1)))
		rising, left = append(rising, size), left-2*size
	}
	k := len(rising)
	sizes := slices.Concat(rising, rising)
	slices.Reverse(sizes[k:])
	middle := left + 2*rising[k-1]
	sizes[k-1], sizes[k] = (middle+1)/2, middle/2
	return sizes
}

// A finemanRun is Algorithm 5 as printed, with its coins fixed: the permutation is
// descending, and d depends on h and i. It leaves out loops and arcs of the graph.
type finemanRun struct {
	g             *graph.Graph
	growth, scale float64
	layers        int

	shortcuts       []harness.Arc
	fringes, losses int // vertices in a fringe, and taken from a later core search
}

func (r *finemanRun) parSC(t *testing.T, vertices []int, h int) {
	if h == 0 || len(vertices) < 2 {
		return
	}
	order, iterations := slices.Clone(vertices), len(finemanGroups(r.g.N(), r.growth))
	slices.Reverse(order)
	for before, size := range finemanGroups(len(vertices), r.growth) {
		i := before + 1
		d := 1 + h*iterations*r.layers - i*r.layers + (h+i)%(r.layers-1)
		core, outer := int(float64(d)*r.scale), int(float64(d+1)*r.scale)
		live, taken := harness.InducedBy(t, r.g, vertices), map[int]bool{}
		for _, pivot := range order[:size] {
			x := slices.Index(vertices, pivot)
			if x < 0 {
				continue
			}
			hops := [2][]int{harness.HopsFrom(live.Out(), x), harness.HopsFrom(live.In(), x)}
			for side, arc := range []func(v int) harness.Arc{
				func(v int) harness.Arc { return harness.Arc{From: pivot, To: v} },
				func(v int) harness.Arc { return harness.Arc{From: v, To: pivot} },
			} {
				var subproblem []int
				for y, v := range vertices {
					away := hops[side][y]
					if 1 < away && away <= outer {
						r.shortcuts = append(r.shortcuts, arc(v))
					}
					switch {
					case away > outer:
					case away > core:
						subproblem, r.fringes = append(subproblem, v), r.fringes+1
					case taken[v]:
						r.losses++
					case hops[1-side][y] > core:
						subproblem = append(subproblem, v)
					}
				}
				r.parSC(t, subproblem, h-1)
			}
			for y, v := range vertices {
				taken[v] = taken[v] || min(hops[0][y], hops[1][y]) <= core
			}
		}
		order, vertices = order[size:], slices.DeleteFunc(slices.Clone(vertices), func(v int) bool { return taken[v] })
	}
}

// finemanWithFixedCoins is ParSC with the coins of a finemanRun, and further edits.
func finemanWithFixedCoins(t *testing.T, edits ...string) *programs.Program {
	return harness.Inside(t, "shortcut/fineman", `
func Main(g graph.Graph, c Constants) (arcs []graph.Arc) {
	arcs, _ = ParSC(g, c, func(Iteration) {})
	return arcs
}`, append(edits,
		"chance.Permutation(n)", "array.Of(n, func(i int) int { return n - 1 - i })",
		"random(c.Layers-1)", "(h+i)%(c.Layers-1)")...)
}

// check makes the run, and requires the same shortcuts and as many fringe copies of p.
func (r *finemanRun) check(t *testing.T, p *programs.Program, seed uint64, levels int) harness.Run {
	t.Helper()
	r.parSC(t, harness.AllVertices(r.g), levels)
	got := harness.Audit(t, p, r.g, seed, "budget=1e9", fmt.Sprint("growth=", r.growth), fmt.Sprint("scale=", r.scale), fmt.Sprint("layers=", r.layers))
	harness.SameArcs(t, seed, got.Arcs(t), r.shortcuts)
	if got := got.Tallies["fringe nodes"].Sum; got != r.fringes {
		t.Fatalf("seed %d: %d fringe nodes, want %d", seed, got, r.fringes)
	}
	return got
}

// With its coins fixed, the level-at-a-time loop must find the shortcuts of the
// paper's recursion, with its groups, radii and fringes, where the first search wins.
func TestFinemanEqualsThePapersRecursion(t *testing.T) {
	t.Parallel()
	p := finemanWithFixedCoins(t)
	fringes, losses := 0, 0
	for seed := range harness.Scaled[uint64](24, 200) {
		r := rand.New(rand.NewPCG(seed, 6))
		want := finemanRun{g: harness.DeepGraph(t, r, 80), growth: []float64{0.3, 1, 3}[r.IntN(3)], scale: 1, layers: 3}
		if seed%2 == 0 { // few groups and layers bring the radii below the graph's depth
			want = finemanRun{g: harness.LongGraph(t, r, 200+r.IntN(200)), growth: float64(4 + r.IntN(12)), scale: 1 + float64(r.IntN(3))/2, layers: 2 + r.IntN(2)}
		}
		want.check(t, p, seed, bits.Len(uint(want.g.N()-1)))
		fringes, losses = fringes+want.fringes, losses+want.losses
	}
	if min(fringes, losses) < 50 {
		t.Errorf("the cases had only %d vertices in fringes, and %d that an earlier search won", fringes, losses)
	}
}

func TestFinemanPivotGroupsGrowAndShrink(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/fineman", `
func Main(problem []int, growth float64) (order, groups, position []int) {
	return pivotGroups(problem, 3, groupEnds(len(problem), growth))
}`)
	if got, want := finemanGroups(41, 1), []int{2, 4, 8, 7, 6, 8, 4, 2}; !slices.Equal(got, want) {
		t.Fatalf("the reference gives the sizes %v, want %v", got, want)
	}
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 7))
		growth, problem := []float64{0.01, 0.3, 1, 5}[seed%4], make([]int, 1+r.IntN(300))
		for x := range problem {
			problem[x] = min(r.IntN(8), 2)
		}
		got := harness.ResultsOf[struct{ Order, Groups, Position []int }](t, harness.Audit(t, p, nil, seed, "problem="+harness.ListOf(problem...), fmt.Sprint("growth=", growth)))
		if !slices.IsSorted(got.Groups) || len(problem) > 20 && slices.IsSorted(got.Position) {
			t.Fatalf("seed %d: the groups are %v, and the positions %v", seed, got.Groups, got.Position)
		}
		groupsOf := map[int][]int{}
		for i, x := range got.Order {
			groupsOf[problem[x]] = append(groupsOf[problem[x]], got.Groups[i])
		}
		for which, groups := range groupsOf {
			var want []int
			for before, size := range finemanGroups(len(groups), growth) {
				want = append(want, slices.Repeat([]int{before + 1}, size)...)
			}
			if !slices.Equal(groups, want) {
				t.Fatalf("seed %d: subproblem %d has the groups\n%v, want\n%v", seed, which, groups, want)
			}
		}
	}
}

func TestFinemanRadiiAreRandomAndFall(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "shortcut/fineman", `
func Main(g graph.Graph, c Constants) (radii []int) {
	seen := stack.New[int]()
	ParSC(g, c, func(i Iteration) { seen.Push(i.core) })
	return seen.Items()
}`,
		"type Iteration struct {", "type Iteration struct {\ncore int",
		"observe(Iteration{", "observe(Iteration{core, ")
	// Few vertices of a broom are related, so each level takes several iterations.
	radii, layers := harness.ResultsOf[struct{ Radii []int }](t, harness.Audit(t, p, harness.Open(t, "broom:n=1024"), 1)).Radii, map[int]bool{}
	for i, radius := range radii {
		if layers[radius%3] = true; i > 0 && radius+1 >= radii[i-1] {
			t.Fatalf("the radii do not fall past each other's fringes: %v", radii)
		}
	}
	if len(radii) < 20 || !layers[1] || !layers[2] || layers[0] {
		t.Errorf("with 3 layers, the radii are %v", radii)
	}
}

func TestFinemanHasFringesWithItsDefaults(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=2048", "layered:n=2048,width=2"} {
		got := harness.Audit(t, harness.Catalogued(t, "shortcut/fineman"), harness.Open(t, spec), 1).Tallies
		if got["fringe nodes"].Sum == 0 || got["aborted runs"].Sum > 0 {
			t.Errorf("%s gives the tallies %v", spec, got)
		}
	}
}

func TestFinemanAbortsAndStillAnswers(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "shortcut/fineman")
	g := harness.Open(t, "path:n=256")
	full := harness.Audit(t, p, g, 1)
	// The levels hold fewer than 8 times the graph, and the shortcuts more than 8n.
	early, late := harness.Audit(t, p, g, 1, "budget=1.5"), harness.Audit(t, p, g, 1, "budget=8")
	for _, got := range []harness.Run{early, late} {
		if aborted, shortcuts := got.Tallies["aborted runs"].Sum, got.Figure("shortcuts"); aborted != 1 || shortcuts != 0 {
			t.Errorf("%d aborted runs leave %d shortcuts", aborted, shortcuts)
		}
	}
	if a, b, c := early.Figure("rounds"), late.Figure("rounds"), full.Figure("rounds"); a >= c || b != c || full.Figure("hopbound") > 40 {
		t.Errorf("the aborted runs take %d and %d rounds, and the full one %d for %d hops", a, b, c, full.Figure("hopbound"))
	}
	got := harness.Audit(t, harness.Catalogued(t, "reach/fineman"), g, 1, "budget=1.5")
	if passes := got.Figure("passes"); passes < 2 || got.Tallies["aborted runs"].Sum != passes || got.Figure("reached") != g.N() {
		t.Errorf("%d passes reach %d vertices, with the tallies %v", passes, got.Figure("reached"), got.Tallies)
	}
}
