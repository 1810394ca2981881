package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"
)

// A mark summarises the samples at one X, or of one stop.
type mark struct {
	x, y    spread
	samples []Point
	label   string
}

// A curve is a series made ready to draw.
type curve struct {
	name, remark string
	isPath       bool
	marks        []mark
	leftOut      int
	fits         []fit
	law          guide
	style        style
}

func newCurve(s Series, st style, pl plane) curve {
	if s.Style > 0 {
		st = styleOf(s.Style - 1)
	}
	st.bare = s.Bare
	c := curve{name: s.Name, remark: s.Remark, isPath: len(s.Stops) > 0, style: st}
	// A sample below a log axis still counts towards its median.
	showable := func(all []Point) []Point {
		kept := keep(all, func(p Point) bool {
			return pl.showsSample(p) || !pl.shares && pl.shows(Point{p.X, 1}) && p.Y <= 0 && !math.IsInf(p.Y, -1)
		})
		c.leftOut += len(all) - len(kept)
		return kept
	}
	stops := s.Stops
	if !c.isPath {
		stops = groupByX(showable(s.Samples))
	}
	summarise := rangeOf
	if pl.shares {
		summarise = wilson
	}
	for _, stop := range stops {
		if samples := showable(stop.Samples); len(samples) > 0 {
			xs, ys := coordinates(samples)
			m := mark{rangeOf(xs), summarise(ys), keep(samples, pl.shows), stop.Label}
			if !pl.shows(Point{m.x.middle, m.y.middle}) {
				c.leftOut += len(samples)
				continue
			}
			if c.leftOut += len(samples) - len(m.samples); len(m.samples) < len(samples) {
				_, shown := coordinates(m.samples)
				m.y.low = min(slices.Min(shown), m.y.middle)
			}
			c.marks = append(c.marks, m)
		}
	}
	if c.hasData() {
		c.law = guide{s.Law.Name, pl.lines(s.Law.Points), st.medianLine()}
		for _, bound := range s.Bounds {
			c.fits = append(c.fits, fitBound(bound, c.marks, pl))
		}
	}
	return c
}

func (c curve) hasData() bool { return len(c.marks) > 0 }

// joiningLine is the line through the medians.
func (c curve) joiningLine() draw.LineStyle {
	if c.law.lines != nil {
		return c.style.faintLine()
	}
	return c.style.medianLine()
}

// A guide is a reference or a law made ready to draw.
type guide struct {
	name  string
	lines [][]position
	style draw.LineStyle
}
