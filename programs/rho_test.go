package programs_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

// Tests that shortcuts do their job, and that more work buys less span. They assert
// the passes and the hops, since the last search makes any shortcuts look right.

func TestJLSKeepsToOnePassAndItsCosts(t *testing.T) {
	t.Parallel()
	for spec, most := range map[string]struct{ hops, span, work int }{
		"path:n=16384":    {512, 165e3, 90e6},
		"layered:n=16384": {128, 135e3, 160e6},
	} {
		var spans, works []int
		for seed := range uint64(3) {
			g, err := graph.Open(spec, seed+1)
			if err != nil {
				t.Fatal(err)
			}
			got := natively(t, catalogued(t, "reach/jls"), programs.Input{Graph: g, Seed: seed + 1})
			if got.figure("passes") != 1 || got.figure("depth") > most.hops {
				t.Errorf("%s: %d passes leave %d hops", spec, got.figure("passes"), got.figure("depth"))
			}
			spans, works = append(spans, got.Cost.Span), append(works, got.Cost.Work)
		}
		slices.Sort(spans)
		if slices.Sort(works); spans[1] > most.span || works[1] > most.work {
			t.Errorf("%s: the spans are %v, and the works %v", spec, spans, works)
		}
	}
}

func TestRhoBuysSpan(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, spec string
		rhos       []int
		gain       float64
	}{
		{"reach/cfr", "grid:n=16384", []int{1, 2, 4, 8}, 2.5},
		{"reach/abps-limited", "grid:n=16384", []int{1, 2, 4, 8}, 1.7},
		{"reach/abps", "layered:n=8192", []int{1, 4}, 1.5},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			var runs []checkedRun
			for i, rho := range c.rhos {
				got := natively(t, catalogued(t, c.name), deepInput(t, c.spec), fmt.Sprint("rho=", rho))
				if got.figure("passes") != 1 || got.figure("depth") > 128 || i > 0 && got.Cost.Span >= runs[i-1].Cost.Span {
					t.Errorf("ρ = %d: %d passes leave %d hops, in span %d", rho, got.figure("passes"), got.figure("depth"), got.Cost.Span)
				}
				runs = append(runs, got)
			}
			if first, last := runs[0].Cost.Span, runs[len(runs)-1].Cost.Span; float64(first) < c.gain*float64(last) {
				t.Errorf("the span falls from %d to %d", first, last)
			}
		})
	}
}

// The controls have the same short searches, without what ρ adds to them.
func TestShortcuttersAndClosedBallsDoTheirJob(t *testing.T) {
	t.Parallel()
	in := deepInput(t, "grid:n=16384")
	control := natively(t, catalogued(t, "reach/jls"), in, "scale=0.5", "minHops=2", "lastRate=0.003", "hops=999").figure("depth")
	if with := natively(t, catalogued(t, "reach/cfr"), in, "rho=8").figure("depth"); 2*with > control {
		t.Errorf("shortcutters leave %d hops, and the pivots alone %d", with, control)
	}
	control = natively(t, catalogued(t, "reach/jls"), in, "scale=0.5", "minHops=2", "hops=999").figure("depth")
	pruned := natively(t, catalogued(t, "reach/abps-limited"), in, "rho=8")
	if with := pruned.figure("depth"); 10*with > 7*control || pruned.Tallies["closed balls"].Count == 0 {
		t.Errorf("closed balls leave %d hops, and the pivots alone %d", with, control)
	}
}

func TestShortcuttersSearchBesideThePivots(t *testing.T) {
	t.Parallel()
	// So many pivots leave only one level.
	got := audit(t, catalogued(t, "shortcut/cfr"), open(t, "path:n=200"), 1, "rho=4", "scale=4", "shrink=1", "oversample=8")
	if rounds := got.figure("rounds"); got.Tallies["pivots"].Count != 1 || got.Tallies["shortcutters"].Sum == 0 || rounds > 34 {
		t.Errorf("searches of 33 hops take %d rounds, with the tallies %v", rounds, got.Tallies)
	}
}

func TestCFRKeepsItsPromiseAtAnyRho(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=256", "path:n=1024", "layered:n=1024", "broom:n=1024"} {
		for _, rho := range []string{"rho=1", "rho=2", "rho=4", "rho=8"} {
			got := natively(t, catalogued(t, "shortcut/cfr"), deepInput(t, spec), rho)
			if hops, promised := got.figure("hopbound"), got.figure("hopbound_promised"); hops > promised {
				t.Errorf("%s with %s: %d hops are left, and %d promised", spec, rho, hops, promised)
			}
		}
	}
}

func TestOneSearchFindsSchudysSplit(t *testing.T) {
	t.Parallel()
	p := inside(t, "digraph/components", `
func Main(g graph.Graph) (order, earliest []int, split int) {
	order = chance.Permutation(g.N)
	earliest = earliestAncestors(g, order)
	return order, earliest, median(g, earliest)
}`)
	for seed := range uint64(60) {
		g := shallowGraph(t, seed, 50)
		got := resultsOf[struct {
			Order, Earliest []int
			Split           int
		}](t, audit(t, p, g, seed))
		want, size, split := slices.Repeat([]int{-1}, g.N()), 0, -1
		for i, source := range got.Order {
			for v, hops := range hopsFrom(g.Out(), source) {
				if hops != unreachable && want[v] < 0 {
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

func TestRadixSortHasPolylogarithmicSpan(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import "pram/prim/radix-sort"
//pram:problem sort
func Main(a []int, wide bool) (sorted []int) {
	if wide {
		return radix.ByWideDigits(a, 24, func(x int) int { return x })
	}
	return radix.By(a, 24, func(x int) int { return x })
}`)
	small, large := audit(t, p, nil, 1, "a=random:2^12:2^24", "wide=false").Cost, audit(t, p, nil, 1, "a=random:2^18:2^24", "wide=false").Cost
	wide := audit(t, p, nil, 1, "a=random:2^18:2^24", "wide=true").Cost
	if 10*large.Span > 12*small.Span || 2*large.Span > wide.Span || wide.Work >= large.Work {
		t.Errorf("2^12 keys cost %+v and 2^18 cost %+v, or %+v by wide digits", small, large, wide)
	}
}
