package plots

import "gonum.org/v1/plot/vg/draw"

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
	style        style
}

func newCurve(s Series, st style, pl plane) curve {
	st.bare = s.Bare
	c := curve{name: s.Name, remark: s.Remark, isPath: len(s.Stops) > 0, style: st}
	showable := func(all []Point) []Point {
		kept := keep(all, pl.showsSample)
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
			c.marks = append(c.marks, mark{rangeOf(xs), summarise(ys), samples, stop.Label})
		}
	}
	if c.hasData() {
		for _, bound := range s.Bounds {
			c.fits = append(c.fits, fitBound(bound, c.marks, pl))
		}
	}
	return c
}

func (c curve) hasData() bool { return len(c.marks) > 0 }

// A guide is a reference made ready to draw.
type guide struct {
	name  string
	lines [][]position
	style draw.LineStyle
}
