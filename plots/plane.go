package plots

import "math"

// largestLinear leaves room to add and pad positions without overflow.
const largestLinear = 1e300

func (s Scale) shows(v float64) bool {
	if s == Linear {
		return math.Abs(v) <= largestLinear
	}
	return v > 0 && !math.IsInf(v, 1)
}

func (s Scale) position(v float64) float64 {
	if s == Linear {
		return v
	}
	return math.Log10(v)
}

// A position is a point with decimal logarithms in place of the coordinates on
// log axes. Gonum sees only positions, on linear axes: its log scale panics on
// degenerate ranges.
type position struct{ x, y float64 }

// A plane turns a figure's points into positions.
type plane struct {
	x, y   Scale
	shares bool
}

func planeOf(f Figure) plane {
	if f.Shares {
		return plane{f.XScale, Linear, true}
	}
	return plane{f.XScale, f.YScale, false}
}

func (pl plane) shows(p Point) bool { return pl.x.shows(p.X) && pl.y.shows(p.Y) }

func (pl plane) showsSample(p Point) bool {
	return pl.shows(p) && (!pl.shares || p.Y == 0 || p.Y == 1)
}

func (pl plane) position(x, y float64) position { return position{pl.x.position(x), pl.y.position(y)} }

// lines joins the points, with a gap for each that the plane cannot show.
func (pl plane) lines(points []Point) (lines [][]position) {
	joined := false
	for _, p := range points {
		if !pl.shows(p) {
			joined = false
			continue
		}
		if !joined {
			lines, joined = append(lines, nil), true
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], pl.position(p.X, p.Y))
	}
	return lines
}
