package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

const (
	tickLabelSize vg.Length = 9.5
	tickLength    vg.Length = 4
)

var axisLine = draw.LineStyle{Color: sheet.Black, Width: 0.5}

// drawWithAxes puts the chart between ticked axes, and returns where it went. The page
// writes their names, which may need wrapping. Gonum's root package could draw axes, but
// it links 4 MB of fonts that no figure uses, which the playground would have to download.
func (c chart) drawWithAxes(frame draw.Canvas) (inner draw.Canvas) {
	const labelGap = 3
	xs, ys := c.ticks()
	var widestY vg.Length
	for _, t := range ys {
		widestY = max(widestY, fonts.Width(t.Label, tickLabelSize))
	}
	inner = draw.Crop(frame, widestY+labelGap+tickLength, 0, 1.5*tickLabelSize+tickLength, -tickLabelSize/2)
	for _, t := range xs { // a label at the end must not stick out
		if share := vg.Length(c.window.x.share(t.Value)); share > 0.5 {
			room := frame.Max.X - inner.Min.X - fonts.Width(t.Label, tickLabelSize)/2
			inner.Max.X = min(inner.Max.X, inner.Min.X+room/share)
		}
	}
	corner := inner.Min
	write := func(t tick, at vg.Point, align sheet.Alignment) {
		if !t.isMinor() {
			sheet.Write(inner, sheet.Inscription{Text: t.Label, At: at, Size: tickLabelSize, Colour: sheet.Black, Align: align})
		}
	}
	for _, t := range xs {
		x := inner.X(c.window.x.share(t.Value))
		if inner.StrokeLine2(axisLine, x, corner.Y-t.length(), x, corner.Y); !t.isMinor() {
			inner.StrokeLine2(gridLine, x, corner.Y, x, inner.Max.Y)
		}
		write(t, vg.Point{X: x, Y: corner.Y - tickLength - 1.1*tickLabelSize}, sheet.Centred)
	}
	for _, t := range ys {
		y := inner.Y(c.window.y.share(t.Value))
		if inner.StrokeLine2(axisLine, corner.X-t.length(), y, corner.X, y); !t.isMinor() {
			inner.StrokeLine2(gridLine, corner.X, y, inner.Max.X, y)
		}
		write(t, vg.Point{X: corner.X - tickLength - labelGap, Y: y - middleHeight*tickLabelSize}, sheet.FlushRight)
	}
	inner.StrokeLines(axisLine, []vg.Point{{X: corner.X, Y: inner.Max.Y}, corner, {X: inner.Max.X, Y: corner.Y}})
	c.draw(inner)
	return inner
}

// share says how far through the interval a position lies.
func (i interval) share(position float64) float64 { return (position - i.lo) / i.length() }

func (t tick) length() vg.Length {
	if t.isMinor() {
		return tickLength / 2
	}
	return tickLength
}

func (c chart) ticks() (x, y []tick) {
	var samples []Point
	swept := true // whether X was chosen, not measured
	for _, curve := range c.curves {
		swept = swept && !curve.isPath
		for _, m := range curve.marks {
			samples = append(samples, m.samples...)
		}
	}
	xs, ys := coordinates(samples)
	slices.Sort(xs)
	xs = slices.Compact(xs)

	x = roundTicks(c.plane.x, c.window.x, every(xs, isWhole))
	if swept && c.plane.x != Linear {
		if every(xs, isPowerOfTwo) {
			x = binaryTicks(c.window.x.lo, c.window.x.hi)
		} else if own := ticksAt(xs); own != nil && !crowded(own, c.window.x) {
			x = own
		}
	}
	return thinned(x, c.window.x), roundTicks(c.plane.y, c.window.y, !c.plane.shares && every(ys, isWhole))
}

// roundTicks marks round numbers, and for whole data only integers.
func roundTicks(s Scale, span interval, whole bool) []tick {
	if s == Linear {
		return linearTicks(span.lo, span.hi, whole)
	}
	ticks := decimalTicks(span.lo, span.hi)
	// An axis that a curve has taken well below 1 needs its fractions.
	if whole && span.lo > -0.5 {
		return wholeTicks(ticks)
	}
	return ticks
}

// crowded reports whether labels would touch on the X axis.
func crowded(ticks []tick, span interval) bool {
	const shortestAxis, gap = pageWidth - 100, 5
	end := vg.Length(math.Inf(-1))
	for _, t := range ticks {
		if t.isMinor() {
			continue
		}
		at, half := shortestAxis*vg.Length(span.share(t.Value)), fonts.Width(t.Label, tickLabelSize)/2
		if at-half < end+gap {
			return true
		}
		end = at + half
	}
	return false
}

// thinned drops every other label until the rest fit on the X axis.
func thinned(ticks []tick, span interval) []tick {
	for crowded(ticks, span) {
		drop := false
		for i, t := range ticks {
			if !t.isMinor() {
				if drop {
					ticks[i].Label = ""
				}
				drop = !drop
			}
		}
	}
	return ticks
}

func isWhole(v float64) bool { return v == math.Trunc(v) }

func every(values []float64, holds func(float64) bool) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !holds(v) })
}
