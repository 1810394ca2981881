package hopset_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestRadiiMinimiseTheirFringes(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants, pivots []int, unit int) (radii []partition.Radius) {
	above, below, _ := rounded.BothWays(g, rounded.Rounding{1000, 1000}, pivots, 4000)
	return array.Gather(chooseRadii(c, pivots, distances(above), distances(below), float64(unit)), pivots)
}`)
	const eta, window, unit = 32, 8, 5
	g, cost := harness.Open(t, "grid:n=400,weights=1..60"), func(weight int) int { return weight + 1 }
	pivots := rand.New(rand.NewPCG(1, 23)).Perm(g.N())[:40]
	radii := harness.ResultsOf[struct {
		Radii []struct{ Inner, Core, Outer int }
	}](t, harness.Audit(t, p, g, 1, "k=2", fmt.Sprint("eta=", eta), "pivots="+harness.ListOf(pivots...), fmt.Sprint("unit=", unit))).Radii
	chosen, printed, windows := 0, 0, map[int]bool{}
	for i, r := range radii {
		from, to := harness.LevelsFrom(g.Out(), pivots[i], cost), harness.LevelsFrom(g.In(), pivots[i], cost)
		fringe := func(eta, unit int) (size int) {
			for v := range from {
				if d := min(from[v], to[v]); d > (eta-1)*unit && d <= (eta+1)*unit {
					size++
				}
			}
			return size
		}
		best := func(lowest, unit int) int {
			best := lowest
			for eta := lowest; eta <= lowest+window; eta++ {
				if fringe(eta, unit) < fringe(best, unit) {
					best = eta
				}
			}
			return best
		}
		// Two windows share each multiple of their width.
		own := r.Core / unit
		lowest := min(own/window*window, 2*eta-window)
		if own == lowest && own > eta && best(lowest, unit) != own {
			lowest -= window
		}
		if lowest < eta || r.Core != best(lowest, unit)*unit || r.Inner != r.Core-unit || r.Outer != r.Core+unit {
			t.Errorf("pivot %d has the radii %+v, but η = %d is best from %d on", pivots[i], r, best(lowest, unit), lowest)
		}
		chosen, printed, windows[lowest] = chosen+fringe(own, unit), printed+fringe(best(lowest, 1), unit), true
	}
	// Step 3(b) as printed, without D_r, minimises some other set.
	if chosen == 0 || 4*printed < 5*chosen || len(windows) != eta/window {
		t.Errorf("the fringes have %d vertices, or %d without D_r, and %d windows were drawn", chosen, printed, len(windows))
	}
}

func TestCFRRecursesIntoFringes(t *testing.T) {
	t.Parallel()
	// The pivot 0 labels the path up to η·unit, and its fringe lies across that point.
	p := harness.Inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants) (union graph.Graph, original []int) {
	union, original, _ = split(g, c, rounded.Rounding{1000, 1000}, []int{0}, 4)
	return union, original
}`)
	const n = 200
	got := harness.ResultsOf[struct {
		Union    harness.ReturnedGraph
		Original []int
	}](t, harness.Audit(t, p, harness.UnitPath(t, n), 1))
	copies := make([]int, n-1)
	for _, a := range got.Union.Arcs(t) {
		copies[got.Original[a.From]]++
	}
	want := append([]int{0}, slices.Repeat([]int{1}, n-2)...)
	if at := slices.Index(copies, 2); at >= 0 {
		want[at], want[at+2] = 2, 2
	}
	if !slices.Contains(copies, 2) || !slices.Equal(copies, want) {
		t.Errorf("the arcs of the path have %v copies", copies)
	}
}

func TestShortcuttersSearchBeforeTheyArePivots(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants) (hopset []arcs.Arc, rounds int) {
	return recurse(g, c, array.Of(g.N, levelOf), rounded.Rounding{1 << 20, 1 << 20}, func(graph.Graph) []arcs.Arc { return nil })
}
func levelOf(v int) int {
	switch v {
	case 16:
		return 0
	case 40:
		return 1
	case 30:
		return 2
	case 50:
		return 3
	}
	return 60
}`)
	for ahead, spans := range []map[int][2]int{
		{16: {0, 63}, 40: {17, 63}, 30: {17, 39}, 50: {41, 63}},
		{16: {0, 63}, 40: {0, 63}, 30: {17, 63}, 50: {41, 63}},
		{16: {0, 63}, 40: {0, 63}, 30: {0, 63}, 50: {17, 63}},
	} {
		var want []harness.Arc
		for centre, span := range spans {
			for v := span[0]; v <= span[1]; v++ {
				want = append(want, harness.Arc{From: min(v, centre), To: max(v, centre)})
			}
		}
		isLoop := func(a harness.Arc) bool { return a.From == a.To }
		got := harness.Audit(t, p, harness.UnitPath(t, 64), 1, fmt.Sprint("ahead=", ahead)).Arcs(t)
		harness.SameArcs(t, uint64(ahead), slices.DeleteFunc(got, isLoop), slices.DeleteFunc(want, isLoop))
	}
}
