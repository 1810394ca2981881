package growth

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// A claim is a bound, along the variable of a sweep.
type claim struct {
	variable string
	bound    *formula.Formula
}

func (c claim) values(s Sample) formula.Values {
	values := formula.Values{}
	maps.Copy(values, s.Values)
	values[c.variable] = s.X
	return values
}

func (c claim) at(s Sample) float64 {
	y, _ := c.bound.Eval(c.values(s)) // Judge has tried it
	return y
}

// A course is how a bound grows along a sweep.
type course struct {
	order  order
	sure   bool                   // the order is beyond doubt
	smooth func(s Sample) float64 // the bound without its steps and noise, or nil if it has none
}

// course finds the order from the formula, so that a term counts even where the sizes are
// too small to show it. Variables that move with the size are given laws of their own.
func (c claim) course(samples []Sample) course {
	found, laws := course{sure: true}, map[string]Law{}
	growing := map[string]order{c.variable: {Power: 1}}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(c.bound.Variables))) {
		s := newSeries(samples, func(s Sample) float64 { return s.Values[name] })
		if name == c.variable || s.isConstant() {
			continue
		}
		law, sure := s.law(c.variable)
		if found.sure = found.sure && sure; law.Terms != nil {
			laws[name], growing[name] = law, law.Terms[0].order()
		}
		if !law.Exact {
			found.smooth = func(s Sample) float64 {
				values := c.values(s)
				for name, law := range laws {
					values[name] = law.At(s.X)
				}
				y, _ := c.bound.Eval(values)
				return y
			}
		}
	}
	largest := slices.MaxFunc(samples, func(a, b Sample) int { return cmp.Compare(a.X, b.X) })
	var known bool
	if found.order, known = c.bound.Order(growing, c.values(largest)); known {
		return found
	}
	law, sure := newSeries(samples, c.at).law(c.variable)
	if found = (course{sure: sure, smooth: func(s Sample) float64 { return law.At(s.X) }}); law.Terms != nil {
		found.order = law.Terms[0].order()
	}
	if c.bound.HidesLogarithms() {
		found.order.Log = math.Inf(1)
	}
	return found
}

func (c claim) judge(samples []Sample) Judgement {
	course, measured := c.course(samples), newSeries(samples, measurement)
	candidates := measured.forms(&course.order)
	j := newTrial(measured, course.order, candidates).judgement(c.variable)
	if course.sure && (j.Verdict != Undecided || course.smooth == nil) {
		return j
	}
	// The measurement may share the steps and the luck of a variable, such as a number of
	// rounds. Taking them out of both also cancels a mistake in that variable's law.
	smoothed := newSeries(samples, func(s Sample) float64 {
		if course.smooth == nil {
			return s.Y
		}
		return s.Y * course.smooth(s) / c.at(s)
	})
	second := newTrial(smoothed, course.order, candidates).judgement(c.variable)
	ratio := newSeries(samples, func(s Sample) float64 { return s.Y / c.at(s) })
	switch {
	case second.Verdict == Within && j.Verdict != Exceeds, second.Verdict == Exceeds && j.Verdict != Within && ratio.last().y > ratio.points[0].y:
		return Judgement{Verdict: second.Verdict, Law: j.Law}
	case j.Verdict != Undecided:
		second.Verdict, second.Law, second.Rival = Undecided, j.Law, Law{}
		second.Size = cmp.Or(second.Size, measured.last().x*16)
		second.Advice = advice(c.variable, second, measured)
		return second
	}
	return j
}
