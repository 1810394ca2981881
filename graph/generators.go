package graph

import (
	"fmt"
	"math"
)

// Published results name their graphs by spec and seed, so the number and order
// of a generator's random draws must never change.

const (
	defaultWidth   = 4
	defaultDegree  = 2
	defaultDensity = 4 // arcs per vertex of a random graph
)

func unitArc(from, to int) Arc { return Arc{From: from, To: to, Weight: 1} }

func pathArcs(n int, _ settings, _ *rng) ([]Arc, error) {
	arcs := make([]Arc, n-1)
	for v := range arcs {
		arcs[v] = unitArc(v, v+1)
	}
	return arcs, nil
}

func gridSide(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

// gridArcs fills rows of ⌈√n⌉ vertices; the last may be short.
func gridArcs(n int, s settings, _ *rng) ([]Arc, error) {
	if err := s.reserve(n, 2*n); err != nil {
		return nil, err
	}
	side := gridSide(n)
	arcs := make([]Arc, 0, 2*n)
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

// layeredArcs joins vertex 0 to the whole first layer, and gives every vertex
// one arc straight ahead beside its random ones. Vertex 0 thus reaches all
// others, whatever the width and the degree.
func layeredArcs(n int, s settings, r *rng) ([]Arc, error) {
	width, err := s.bounded("width", 1, maxVertices, defaultWidth)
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

	arcs := make([]Arc, 0, m)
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

// randomArcs draws from the n(n-1) ordered pairs of different vertices.
func randomArcs(n int, s settings, r *rng) ([]Arc, error) {
	pairs := n * (n - 1)
	m, err := s.bounded("m", 0, pairs, min(defaultDensity*n, pairs))
	if err != nil {
		return nil, fmt.Errorf("with n=%d, %w", n, err)
	}
	if err := s.reserve(n, m); err != nil {
		return nil, err
	}
	arcs := make([]Arc, 0, m)
	r.distinct(m, pairs, func(pair int) {
		from, skip := pair%n, pair/n
		arcs = append(arcs, unitArc(from, (from+1+skip)%n))
	})
	return arcs, nil
}
