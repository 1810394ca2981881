package families

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
)

var latticeFamily = Family{
	Name:    "lattice",
	Summary: "layers of a torus with many unique paths, which are hard to shortcut",
	options: []option{{"r", "to fit"}, {"d", "to fit"}, {"product", "0"}},
	size:    latticeSize,
	arcs:    latticeArcs,
	rooted:  true,
}

// maxLatticeSetting keeps the arithmetic on r and d from overflowing.
const maxLatticeSetting = 1 << 15

// A lattice is a hard instance for shortcuts, after Hesse and after Huang and
// Pettie. A vertex is a layer and a point of a torus, and an arc adds one of a
// few directions to the point. No direction is an average of others, so d steps
// in one direction are the only path between their ends.
type lattice struct {
	r, d   int // directions lie in [0, r]²; the torus has side rd+1
	tori   int // 2 in the product, whose layers move two points in turn; else 1
	layers int
}

type direction struct{ x, y int }

// leastLayers is how many layers the unique paths span.
func (l lattice) leastLayers() int { return l.tori*l.d + 1 }

// width is the number of vertices in a layer, or just above budget.MaxVertices if more.
func (l lattice) width() int {
	side, width := l.r*l.d+1, 1
	for range 2 * l.tori {
		width = min(width*side, budget.MaxVertices+1)
	}
	return width
}

func (l lattice) leastVertices() int { return l.width() * l.leastLayers() }

// chooseLattice fills in what the settings leave open.
func chooseLattice(s settings) (lattice, error) {
	n, nErr := s.bounded("n", 1, budget.MaxVertices, 0)
	r, rErr := s.bounded("r", 1, maxLatticeSetting, 0)
	d, dErr := s.bounded("d", 1, maxLatticeSetting, 0)
	product, productErr := s.bounded("product", 0, 1, 0)
	l := lattice{r: max(r, 1), d: max(d, 1), tori: 1 + product}
	switch err := cmp.Or(nErr, rErr, dErr, productErr); {
	case err != nil:
		return l, err
	case l.r%2 == 0:
		return l, fmt.Errorf("r must be odd, not %d", r)
	case n == 0 && (r == 0 || d == 0):
		return l, errors.New("the size is missing; give n, as in lattice:n=4096, or both r and d")
	case l.leastVertices() > budget.MaxVertices:
		return l, fmt.Errorf("r=%d and d=%d need more than the limit of %d vertices", l.r, l.d, budget.MaxVertices)
	case n == 0:
		n = l.leastVertices()
	case n < l.leastVertices():
		return l, fmt.Errorf("with r=%d and d=%d, n must be at least %d, not %d", l.r, l.d, l.leastVertices(), n)
	}
	if r == 0 {
		l.r = balancedRadius(n, d, l.tori)
	}
	if d == 0 {
		for longer := l; longer.leastVertices() <= n; longer.d++ {
			l = longer
		}
	}
	l.layers = (n + l.width()/2) / l.width()
	return l, nil
}

// balancedRadius aims at as many directions as a unique path has arcs, since the
// unique paths then match the graph's size in number. It takes as many as fit in
// n vertices, with the least r. A d of 0 is free to grow with them.
func balancedRadius(n, d, tori int) (best int) {
	best, most := 1, len(directions(1))
	for r := 3; d == 0 || most < tori*d; r += 2 {
		count := len(directions(r))
		if count <= most {
			continue
		}
		if (lattice{r: r, d: cmp.Or(d, count/tori), tori: tori}).leastVertices() > n {
			break
		}
		best, most = r, count
	}
	return best
}

// directions returns the strict corners of the convex hull of the points of
// [0, r]² with (2x-r)² + (2y-r)² ≤ r²+1, for an odd r.
func directions(r int) []direction {
	var hull []direction
	for x := range r + 1 {
		halfChord := int(math.Sqrt(float64(r*r + 1 - (2*x-r)*(2*x-r))))
		top := direction{x, (r + halfChord) / 2}
		for len(hull) >= 2 {
			a, b := hull[len(hull)-2], hull[len(hull)-1]
			if (b.y-a.y)*(top.x-a.x) > (top.y-a.y)*(b.x-a.x) {
				break
			}
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, top)
	}
	// An odd r puts no point on the axis, so the halves share no corner.
	for _, upper := range hull {
		hull = append(hull, direction{upper.x, r - upper.y})
	}
	return hull
}

func latticeSize(s settings) (int, error) {
	l, err := chooseLattice(s)
	return l.layers * l.width(), err
}

// latticeArcs numbers the vertices by layer. Within a layer, the coordinates are
// the digits of the number, with the torus's side as the base.
func latticeArcs(n int, s settings, _ *rng) ([]build.Arc, error) {
	l, err := chooseLattice(s)
	if err != nil {
		return nil, err
	}
	side, width, steps := l.r*l.d+1, l.width(), directions(l.r)
	m := (n - width) * len(steps)
	if err := s.reserve(n, m); err != nil {
		return nil, err
	}
	arcs := make([]build.Arc, 0, m)
	for v := range n - width {
		unit := 1 // the place value of the point that moves
		if v/width%l.tori == 1 {
			unit = side * side
		}
		point := v / unit % (side * side)
		for _, step := range steps {
			moved := (point%side+step.x)%side + (point/side+step.y)%side*side
			arcs = append(arcs, unitArc(v, v+width+(moved-point)*unit))
		}
	}
	return arcs, nil
}
