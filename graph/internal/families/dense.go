package families

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/build"
)

var denseFamily = Family{
	Name:    "dense",
	Summary: "exactly m arcs in a band: each vertex has arcs to the next m/n or so",
	options: []option{{"m", "n^1.5/4"}},
	arcs:    denseArcs,
	rooted:  true,
}

// denseArcs joins each vertex to the next few, as many as m allows. The arcs
// left over span one place more, and start at random. No arc spans more than
// about m/n places, so the depth is about n²/m.
func denseArcs(n int, s settings, r *rng) ([]build.Arc, error) {
	fallback := max(n-1, int(float64(n)*math.Sqrt(float64(n))/4))
	m, err := s.bounded("m", n-1, n*(n-1)/2, fallback)
	if err != nil {
		return nil, fmt.Errorf("with n=%d, %w", n, err)
	}
	if err := s.reserve(n, m); err != nil {
		return nil, err
	}
	arcs := make([]build.Arc, 0, m)
	for span := 1; len(arcs) < m; span++ {
		add := func(from int) { arcs = append(arcs, unitArc(from, from+span)) }
		if left := m - len(arcs); left < n-span {
			r.distinct(left, n-span, add)
			break
		}
		for from := range n - span {
			add(from)
		}
	}
	return arcs, nil
}
