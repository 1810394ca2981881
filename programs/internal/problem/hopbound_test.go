package problem

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

func TestSampledHopboundOnAGridWithHubs(t *testing.T) {
	const side, hubs = 48, 60
	var arcs []graph.Arc
	for v := range side * side {
		if v%side+1 < side {
			arcs = append(arcs, graph.Arc{From: v, To: v + 1})
		}
		if v+side < side*side {
			arcs = append(arcs, graph.Arc{From: v, To: v + side})
		}
	}
	g := mustGraph(t, side*side, arcs)
	for seed := range uint64(5) {
		var shortcuts []Arc
		for _, hub := range rand.New(rand.NewPCG(seed, 0)).Perm(g.N())[:hubs] {
			for v := range g.N() {
				if v >= hub && v%side >= hub%side {
					shortcuts = append(shortcuts, Arc{hub, v})
				} else if v < hub && v%side <= hub%side {
					shortcuts = append(shortcuts, Arc{v, hub})
				}
			}
		}
		want, exact := Hopbound(g, shortcuts)
		const budget = 1 << 20
		hops, sampleIsExact := hopbound(g, shortcuts, budget)
		if !exact || sampleIsExact || hops > want || 4*hops < 3*want {
			t.Errorf("seed %d: %d hops (exact: %t) from a sample, and %d (%t) from all", seed, hops, sampleIsExact, want, exact)
		}
		if again, _ := hopbound(g, slices.Repeat(shortcuts, 10), budget); again != hops {
			t.Errorf("seed %d: repeated shortcuts change the sample's hops from %d to %d", seed, hops, again)
		}
	}
}
