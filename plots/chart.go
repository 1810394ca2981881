package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A chart is everything between the axes.
type chart struct {
	plane  plane
	curves []curve
	guides []guide
	window window
}

func newChart(f Figure) (chart, error) {
	c := chart{plane: planeOf(f)}
	for i, s := range f.Series {
		c.curves = append(c.curves, newCurve(s, styleOf(i), c.plane))
	}
	if !slices.ContainsFunc(c.curves, curve.hasData) {
		return chart{}, ErrNothingToDraw
	}
	for i, r := range f.References {
		c.guides = append(c.guides, guide{r.Name, c.plane.lines(r.Points), referenceLine(i)})
	}
	c.window = windowFor(c.curves, c.guides, c.plane)
	return c, nil
}

// draw draws references and bounds, then the measurements, which
// nothing may hide.
func (c chart) draw(canvas draw.Canvas) {
	area := &area{Canvas: canvas}
	place := func(at position) vg.Point {
		return vg.Point{X: canvas.X(c.window.x.share(at.x)), Y: canvas.Y(c.window.y.share(at.y))}
	}
	drawClipped := func(sty draw.LineStyle, line []position) {
		for _, part := range c.window.clip(line) {
			points := make([]vg.Point, len(part))
			for i, at := range part {
				points[i] = place(at)
			}
			if len(line) == 1 { // a lone point becomes a short level line
				points[0].X = max(points[0].X-10, canvas.Min.X)
				points[1].X = min(points[1].X+10, canvas.Max.X)
			}
			area.stroke(sty, points...)
		}
	}
	for _, curve := range c.curves {
		for i, f := range curve.fits {
			drawClipped(curve.style.boundLine(i), f.line)
		}
	}
	for _, g := range c.guides {
		for _, line := range g.lines {
			drawClipped(g.style, line)
		}
	}
	for _, curve := range c.curves {
		for _, line := range curve.law.lines {
			drawClipped(curve.law.style, line)
		}
	}
	var tags []tag
	for i, curve := range c.curves {
		medians := curve.draw(area, func(x, y float64) vg.Point {
			return place(c.plane.position(x, y)).Add(vg.Point{X: c.shift(i)})
		})
		tags = append(tags, curve.tags(medians)...)
	}
	// Merged labels are the longest, so they choose first.
	slices.SortStableFunc(tags, func(a, b tag) int { return len(b.labels) - len(a.labels) })
	for _, t := range tags {
		area.label(t)
	}
}

// shift moves the i'th series of shares sideways, as shares often coincide at 0 and 1.
func (c chart) shift(i int) vg.Length {
	if !c.plane.shares {
		return 0
	}
	n := vg.Length(len(c.curves))
	return (vg.Length(i) - (n-1)/2) * min(4, 20/n)
}

// draw returns where it put the markers.
func (c curve) draw(a *area, place func(x, y float64) vg.Point) (medians []vg.Point) {
	bar := func(from, to, serif vg.Point) {
		if distance(from, to) > 1 {
			a.stroke(c.style.barLine(), from, to)
			a.stroke(c.style.barLine(), from.Sub(serif), from.Add(serif))
			a.stroke(c.style.barLine(), to.Sub(serif), to.Add(serif))
		}
	}
	for _, m := range c.marks {
		medians = append(medians, place(m.x.middle, m.y.middle))
		bar(place(m.x.middle, m.y.low), place(m.x.middle, m.y.high), vg.Point{X: 2.5})
		bar(place(m.x.low, m.y.middle), place(m.x.high, m.y.middle), vg.Point{Y: 2.5})
	}
	a.stroke(c.joiningLine(), medians...)
	for _, at := range medians {
		a.marker(c.style, at)
	}
	return medians
}
