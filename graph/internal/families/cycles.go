package families

import (
	"fmt"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
)

var cyclesFamily = Family{
	Name:    "cycles",
	Summary: "a chain of strong components, each a cycle",
	options: []option{{"size", fmt.Sprint(defaultCycleSize)}},
	arcs:    cyclesArcs,
	rooted:  true,
}

const defaultCycleSize = 16

// cyclesArcs cuts a path into stretches of the given size, and closes each into
// a cycle. The last may be short.
func cyclesArcs(n int, s settings, r *rng) ([]build.Arc, error) {
	size, err := s.bounded("size", 1, budget.MaxVertices, defaultCycleSize)
	if err != nil {
		return nil, err
	}
	if err := s.reserve(n, n+n/size); err != nil {
		return nil, err
	}
	arcs, err := pathArcs(n, s, r)
	for first := 0; first < n; first += size {
		if last := min(first+size, n) - 1; last > first {
			arcs = append(arcs, unitArc(last, first))
		}
	}
	return arcs, err
}
