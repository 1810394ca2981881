package families

import (
	"fmt"

	"github.com/pramlab/pramlab/graph/internal/build"
)

const defaultDensity = 4 // arcs per vertex

var randomFamily = Family{
	Name:    "random",
	Summary: "m distinct arcs, chosen uniformly",
	options: []option{{"m", fmt.Sprintf("%dn", defaultDensity)}},
	arcs:    randomArcs,
}

// randomArcs draws from the n(n-1) ordered pairs of different vertices.
func randomArcs(n int, s settings, r *rng) ([]build.Arc, error) {
	pairs := n * (n - 1)
	m, err := s.bounded("m", 0, pairs, min(defaultDensity*n, pairs))
	if err != nil {
		return nil, fmt.Errorf("with n=%d, %w", n, err)
	}
	if err := s.reserve(n, m); err != nil {
		return nil, err
	}
	arcs := make([]build.Arc, 0, m)
	r.distinct(m, pairs, func(pair int) {
		from, skip := pair%n, pair/n
		arcs = append(arcs, unitArc(from, (from+1+skip)%n))
	})
	return arcs, nil
}
