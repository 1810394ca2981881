package plots

import (
	"fmt"
	"slices"
)

// notes say what the chart's marks mean, and what it leaves out.
func (c chart) notes() (notes []string) {
	repeated, fitted, leftOut := false, false, 0
	for _, curve := range c.curves {
		repeated = repeated || slices.ContainsFunc(curve.marks, func(m mark) bool { return len(m.samples) > 1 })
		fitted = fitted || slices.ContainsFunc(curve.fits, func(f fit) bool { return f.line != nil })
		leftOut += curve.leftOut
	}
	switch {
	case c.plane.shares:
		note := "Markers show the share of runs; bars span its 95% Wilson interval."
		if len(c.curves) > 1 {
			note += " Series are set slightly apart sideways."
		}
		notes = append(notes, note)
	case repeated:
		notes = append(notes, "Markers show the median of the repetitions; bars span the least to the greatest.")
	}
	if fitted {
		notes = append(notes, "Each bound's constant c is fitted to the measurements.")
	}
	if leftOut > 0 {
		notes = append(notes, fmt.Sprintf("Samples left out as not %s: %d.", c.plane.demand(), leftOut))
	}
	return notes
}

// demand says what a sample must be to be shown.
func (pl plane) demand() string {
	switch {
	case pl.shares:
		return "0 or 1, or off the horizontal scale"
	case pl.x == Linear && pl.y == Linear:
		return "finite"
	}
	return "positive and finite"
}
