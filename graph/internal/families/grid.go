package families

import (
	"math"

	"github.com/pramlab/pramlab/graph/internal/build"
)

var gridFamily = Family{
	Name:    "grid",
	Summary: "a square grid with arcs right and down",
	arcs:    gridArcs,
	rooted:  true,
}

func gridSide(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

// gridArcs fills rows of ⌈√n⌉ vertices; the last may be short.
func gridArcs(n int, s settings, _ *rng) ([]build.Arc, error) {
	if err := s.reserve(n, 2*n); err != nil {
		return nil, err
	}
	side := gridSide(n)
	arcs := make([]build.Arc, 0, 2*n)
	for v := range n {
		if right := v + 1; right < n && right%side != 0 {
			arcs = append(arcs, unitArc(v, right))
		}
		if down := v + side; down < n {
			arcs = append(arcs, unitArc(v, down))
		}
	}
	return arcs, nil
}
