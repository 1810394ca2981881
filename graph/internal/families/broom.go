package families

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/build"
)

var broomFamily = Family{
	Name:    "broom",
	Summary: "a path whose vertices have private ancestors and descendants",
	options: []option{{"spine", "n^(2/3)"}},
	arcs:    broomArcs,
	rooted:  true,
}

// broomArcs makes a path, the spine, from vertex 0. The other vertices are dealt
// to the spine's vertices in turn, as a descendant and an ancestor for each.
func broomArcs(n int, s settings, _ *rng) ([]build.Arc, error) {
	spine, err := s.bounded("spine", 1, n, int(math.Round(math.Cbrt(float64(n*n)))))
	if err != nil {
		return nil, fmt.Errorf("with n=%d, %w", n, err)
	}
	arcs := make([]build.Arc, 0, n-1)
	for v := 1; v < spine; v++ {
		arcs = append(arcs, unitArc(v-1, v))
	}
	for i := range n - spine {
		if owner, leaf := i/2%spine, spine+i; i%2 == 0 {
			arcs = append(arcs, unitArc(owner, leaf))
		} else {
			arcs = append(arcs, unitArc(leaf, owner))
		}
	}
	return arcs, nil
}
