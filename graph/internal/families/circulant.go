package families

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/build"
)

var circulantFamily = Family{
	Name:    "circulant",
	Summary: "a ring, deep and highly connected: each vertex has arcs to the next degree",
	options: []option{{"degree", fmt.Sprint(defaultCirculantDegree)}},
	arcs:    circulantArcs,
	rooted:  true,
}

const defaultCirculantDegree = 4

// circulantArcs joins each vertex of a ring to the next degree, or to all the
// others if they are fewer.
func circulantArcs(n int, s settings, _ *rng) ([]build.Arc, error) {
	degree, err := s.bounded("degree", 1, math.MaxInt, defaultCirculantDegree)
	if err != nil {
		return nil, err
	}
	degree = min(degree, n-1)
	if err := s.reserve(n, n*degree); err != nil {
		return nil, err
	}
	arcs := make([]build.Arc, 0, n*degree)
	for v := range n {
		for ahead := 1; ahead <= degree; ahead++ {
			arcs = append(arcs, unitArc(v, (v+ahead)%n))
		}
	}
	return arcs, nil
}
