package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
)

const tickLabelSize vg.Length = 9.5

// withAxes puts the chart between ticked axes. The page writes their names,
// which may need wrapping.
func (c chart) withAxes() *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	x, y := c.ticks()
	setUpAxis(&p.X, c.window.x, x)
	setUpAxis(&p.Y, c.window.y, y)
	p.Add(c)
	return p
}

func setUpAxis(axis *plot.Axis, span interval, ticks []plot.Tick) {
	axis.Min, axis.Max = span.lo, span.hi
	axis.Padding = 0
	axis.Tick.Marker = plot.ConstantTicks(ticks)
	axis.Tick.Length = 4
	axis.Tick.Label.Font.Size = tickLabelSize
	axis.Tick.Label.Handler = typesetter{}
}

func (c chart) ticks() (x, y []plot.Tick) {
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
func roundTicks(s Scale, span interval, whole bool) []plot.Tick {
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
func crowded(ticks []plot.Tick, span interval) bool {
	const shortestAxis, gap = pageWidth - 100, 5
	end := vg.Length(math.Inf(-1))
	for _, t := range ticks {
		if t.IsMinor() {
			continue
		}
		at, half := shortestAxis*vg.Length((t.Value-span.lo)/span.length()), fonts.Width(t.Label, tickLabelSize)/2
		if at-half < end+gap {
			return true
		}
		end = at + half
	}
	return false
}

// thinned drops every other label until the rest fit on the X axis.
func thinned(ticks []plot.Tick, span interval) []plot.Tick {
	for crowded(ticks, span) {
		drop := false
		for i, t := range ticks {
			if !t.IsMinor() {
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
