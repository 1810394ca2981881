package plots

import "math"

// An interval is a range of positions on one axis.
type interval struct{ lo, hi float64 }

var emptyInterval = interval{math.Inf(1), math.Inf(-1)}

func (i interval) with(v float64) interval { return interval{min(i.lo, v), max(i.hi, v)} }

func (i interval) widened(by float64) interval { return interval{i.lo - by, i.hi + by} }

func (i interval) length() float64 { return i.hi - i.lo }

func (i interval) magnitude() float64 { return max(-i.lo, i.hi) }

// padded adds a share of the length at each end, so that no marker touches an
// axis. Even a single value gets room for labels around it.
func (i interval) padded(s Scale, share float64) interval {
	switch {
	case s != Linear && i.length() == 0:
		return i.widened(0.35)
	case s != Linear:
		return i.widened(max(share*i.length(), 0.005))
	case i.magnitude() < 1/largestLinear:
		return i.widened(1)
	case i.length() <= 1e-12*i.magnitude():
		return i.widened(i.magnitude() / 2)
	}
	return i.widened(share * i.length())
}

// reach is how far an axis may grow beyond the measurements to show a curve.
func (i interval) reach(s Scale) interval {
	if s == Linear {
		return i.widened(max(i.length(), i.magnitude()))
	}
	return i.widened(max(i.length()/2, 0.6))
}

// A window is a rectangle of positions.
type window struct{ x, y interval }

func (w window) with(p position) window { return window{w.x.with(p.x), w.y.with(p.y)} }

// windowFor frames the measurements, and as much of the bounds and references
// as leaves those readable.
func windowFor(curves []curve, guides []guide, pl plane) window {
	data, padding := window{emptyInterval, emptyInterval}, 0.04
	var lines [][]position
	for _, c := range curves {
		for _, m := range c.marks {
			data = data.with(pl.position(m.x.low, m.y.low)).with(pl.position(m.x.high, m.y.high))
			if m.label != "" {
				padding = 0.08
			}
		}
		for _, f := range c.fits {
			lines = append(lines, f.line)
		}
	}
	for _, g := range guides {
		lines = append(lines, g.lines...)
	}
	reach := window{data.x.reach(pl.x), data.y.reach(pl.y)}
	if pl.shares {
		data.y, reach.y = interval{0, 1}, interval{0, 1}
	}

	w := data
	for _, line := range lines {
		// X grows only for a curve that passes neither over nor under the data.
		parts := window{data.x, reach.y}.clip(line)
		if parts == nil {
			parts = reach.clip(line)
		}
		for _, part := range parts {
			for _, p := range part {
				w = w.with(p)
			}
		}
	}
	return window{w.x.padded(pl.x, padding), w.y.padded(pl.y, padding)}
}

// clip returns the parts of the line that lie in the window, by Liang and
// Barsky's method. Gonum clips after scaling to the page, which can overflow.
func (w window) clip(line []position) (parts [][]position) {
	if len(line) == 1 {
		line = []position{line[0], line[0]}
	}
	joined := false
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		onX, onY := w.x.crossing(a.x, b.x), w.y.crossing(a.y, b.y)
		enter, leave := max(0, onX.lo, onY.lo), min(1, onX.hi, onY.hi)
		if enter > leave {
			joined = false
			continue
		}
		at := func(t float64) position {
			return position{w.x.clamp(a.x + t*(b.x-a.x)), w.y.clamp(a.y + t*(b.y-a.y))}
		}
		if !joined {
			parts = append(parts, []position{at(enter)})
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], at(leave))
		joined = leave == 1
	}
	return parts
}

// crossing returns the t for which a + t·(b − a) lies in the interval.
func (i interval) crossing(a, b float64) interval {
	if a != b {
		return emptyInterval.with((i.lo - a) / (b - a)).with((i.hi - a) / (b - a))
	}
	if i.clamp(a) == a {
		return interval{0, 1}
	}
	return emptyInterval
}

func (i interval) clamp(v float64) float64 { return min(max(v, i.lo), i.hi) }
