package families_test

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

// reachedWithout returns the set that start reaches outside the removed set.
func reachedWithout(side graph.Adjacency, start int, removed uint) uint {
	seen := removed | 1<<start
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, v := range side.Vertex[side.Offset[queue[0]]:side.Offset[queue[0]+1]] {
			if seen>>v&1 == 0 {
				seen, queue = seen|1<<v, append(queue, v)
			}
		}
	}
	return seen &^ removed
}

// separators tries every set of at most the given size.
func separators(g *graph.Graph, size int) (found []uint) {
	all := uint(1)<<g.N() - 1
	for removed := range all {
		if start := bits.TrailingZeros(^removed); bits.OnesCount(removed) <= size &&
			reachedWithout(g.Out(), start, removed)&reachedWithout(g.In(), start, removed) != all&^removed {
			found = append(found, removed)
		}
	}
	return found
}

func TestPlantedSeparatorIsTheOnlySmallOne(t *testing.T) {
	for _, sides := range [][2]int{{1, 1}, {1, 11}, {11, 1}, {2, 9}, {9, 2}, {6, 6}} {
		for seed := range 48 {
			l, r, s, directed := sides[0], sides[1], 1+seed%4, seed/4%2
			spec := fmt.Sprintf("planted:l=%d,s=%d,r=%d,degree=%d,directed=%d", l, s, r, s+1+seed%3, directed)
			g := graphtest.MustOpen(t, spec, uint64(seed))
			found := separators(g, s)
			if g.N() != l+s+r || len(found) != 1 || bits.OnesCount(found[0]) != s {
				t.Fatalf("%s, seed %d: %d vertices, and the separators %b", spec, seed, g.N(), found)
			}
			if side := bits.OnesCount(reachedWithout(g.Out(), g.DefaultSource(), found[0])); side != l {
				t.Errorf("%s, seed %d: the source's side has %d vertices", spec, seed, side)
			}
			if symmetric := slices.Equal(graphtest.ArcsOf(g.Out()), graphtest.ArcsOf(g.In())); symmetric != (directed == 0) {
				t.Errorf("%s, seed %d: symmetric is %t", spec, seed, symmetric)
			}
		}
	}
}

func TestPlantedSizesFollowFromN(t *testing.T) {
	for short, full := range map[string]string{"n=41": "l=18,r=19", "n=40,l=2": "l=2,r=34", "n=40,r=2": "n=40,l=34,r=2"} {
		if !slices.Equal(graphtest.ArcsOf(graphtest.MustOpen(t, "planted:"+short, 1).Out()), graphtest.ArcsOf(graphtest.MustOpen(t, "planted:"+full, 1).Out())) {
			t.Errorf("%s differs from %s", short, full)
		}
	}
	for _, spec := range []string{"planted:n=1000,degree=10", "planted:n=1000,degree=10,directed=0"} {
		if m := graphtest.MustOpen(t, spec, 1).M(); m < 10000 || m > 10600 {
			t.Errorf("%s has %d arcs", spec, m)
		}
	}
}
