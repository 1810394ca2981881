package families

import (
	"fmt"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
)

const (
	defaultWidth  = 4
	defaultDegree = 2
)

var layeredFamily = Family{
	Name:    "layered",
	Summary: "a source, then layers; each vertex has degree arcs to the next layer",
	options: []option{{"width", fmt.Sprint(defaultWidth)}, {"degree", fmt.Sprint(defaultDegree)}},
	arcs:    layeredArcs,
	rooted:  true,
}

// layeredArcs joins vertex 0 to the whole first layer, and gives every vertex
// one arc straight ahead beside its random ones. Vertex 0 thus reaches all
// others, whatever the width and the degree.
func layeredArcs(n int, s settings, r *rng) ([]build.Arc, error) {
	width, err := s.bounded("width", 1, budget.MaxVertices, defaultWidth)
	if err != nil {
		return nil, err
	}
	degree, err := s.bounded("degree", 1, width, min(defaultDegree, width))
	if err != nil {
		return nil, fmt.Errorf("with width=%d, %w", width, err)
	}
	fullLayers, leftOver := (n-1)/width, (n-1)%width
	m := min(width, n-1)
	if fullLayers > 0 {
		m += width * ((fullLayers-1)*degree + min(degree, leftOver))
	}
	if err := s.reserve(n, m); err != nil {
		return nil, err
	}

	arcs := make([]build.Arc, 0, m)
	for v := range min(width, n-1) {
		arcs = append(arcs, unitArc(0, 1+v))
	}
	for next := 1 + width; next < n; next += width {
		size := min(width, n-next)
		for column := range width {
			from := next - width + column
			arcs = append(arcs, unitArc(from, next+column%size))
			r.distinct(min(degree, size)-1, size-1, func(skip int) {
				arcs = append(arcs, unitArc(from, next+(column+1+skip)%size))
			})
		}
	}
	return arcs, nil
}
