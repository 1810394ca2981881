package plots

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A curve is a series made ready to draw.
type curve struct {
	name    string
	spreads []spread
	leftOut int
	bound   *fit // may be nil
	style   style
}

func newCurve(s Series, st style) curve {
	spreads, leftOut := summarise(s.Samples)
	c := curve{name: s.Name, spreads: spreads, leftOut: leftOut, style: st}
	if len(s.Bounds) > 0 {
		c.bound = fitBound(&s.Bounds[0], spreads)
	}
	return c
}

func (c curve) hasData() bool { return len(c.spreads) > 0 }

// extremes returns points whose bounding box is that of the curve and its bound.
func (c curve) extremes() (points []logPoint) {
	for _, s := range c.spreads {
		points = append(points, logOf(s.x, s.low), logOf(s.x, s.high))
	}
	if c.bound != nil {
		points = append(points, c.bound.points...)
	}
	return points
}

// A dataLayer is the plot.Plotter for everything between the axes.
type dataLayer []curve

// Plot draws the grid, then all bounds, then the measurements, which nothing may hide.
func (curves dataLayer) Plot(canvas draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&canvas)
	place := func(at logPoint) vg.Point { return vg.Point{X: toX(at.x), Y: toY(at.y)} }

	for _, t := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		if !t.IsMinor() {
			canvas.StrokeLine2(gridLine, toX(t.Value), canvas.Min.Y, toX(t.Value), canvas.Max.Y)
		}
	}
	for _, t := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if !t.IsMinor() {
			canvas.StrokeLine2(gridLine, canvas.Min.X, toY(t.Value), canvas.Max.X, toY(t.Value))
		}
	}
	for _, c := range curves {
		c.drawBound(canvas, place)
	}
	for _, c := range curves {
		c.drawMeasurements(canvas, place)
	}
}

func (c curve) drawBound(canvas draw.Canvas, place func(logPoint) vg.Point) {
	if c.bound == nil {
		return
	}
	line := make([]vg.Point, len(c.bound.points))
	for i, p := range c.bound.points {
		line[i] = place(p)
	}
	canvas.StrokeLines(c.style.boundLine(), line)
}

func (c curve) drawMeasurements(canvas draw.Canvas, place func(logPoint) vg.Point) {
	const serif = 3.5
	medians := make([]vg.Point, len(c.spreads))
	for i, s := range c.spreads {
		medians[i] = place(logOf(s.x, s.median))
		if s.low < s.high {
			low, high := place(logOf(s.x, s.low)), place(logOf(s.x, s.high))
			bar := c.style.barLine()
			canvas.StrokeLine2(bar, low.X, low.Y, high.X, high.Y)
			canvas.StrokeLine2(bar, low.X-serif, low.Y, low.X+serif, low.Y)
			canvas.StrokeLine2(bar, high.X-serif, high.Y, high.X+serif, high.Y)
		}
	}
	if len(medians) > 1 {
		canvas.StrokeLines(c.style.medianLine(), medians)
	}
	for _, at := range medians {
		c.style.drawMarker(canvas, at)
	}
}
