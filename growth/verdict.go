package growth

import (
	"math"
	"slices"
)

// A trial is the fits of a series, set against the order of a bound.
type trial struct {
	series
	bound order
	fits  []fit // the best first
}

func newTrial(s series, bound order, candidates []form) trial {
	return trial{s, bound, s.fitAll(candidates)}
}

func (t trial) isAbove(f *fit) bool { return f.lead().Compare(t.bound) > 0 }

// isBarelyAbove reports whether a fit is above the bound by its leading term alone.
func (t trial) isBarelyAbove(f *fit) bool {
	return t.isAbove(f) && !slices.ContainsFunc(f.bases[1:], func(b *basis) bool { return b.ripple == nil && b.Compare(t.bound) > 0 })
}

func (t trial) hidesLogarithms() bool { return math.IsInf(t.bound.Log, 1) }

func (t trial) verdict() Verdict {
	if len(t.fits) == 0 || t.reach() < leastReach {
		return Undecided
	}
	sure, doubtful := 0.99, 0.04
	if t.fits[0].isLimitedByNoise() { // more seeds are an easy remedy
		doubtful = 0.012
	}
	if len(t.points) < 7 { // few sizes may all lie on one slope of a sawtooth
		sure = 0.999
	}
	switch above := share(t.fits, t.isAbove); {
	case above > sure && share(t.fits, t.mayNotExceed) < 0.5:
		return Exceeds
	case above < 0.4 && share(t.fits, t.mayNotHold) < doubtful && len(t.points) >= sizesToHold:
		return Within
	}
	return Undecided
}

// mayNotExceed reports whether a fit that is above the bound could be the work of a
// program that is not.
func (t trial) mayNotExceed(f *fit) bool {
	if !t.isBarelyAbove(f) {
		return false
	}
	c, lead := f.coefficients[0], f.lead()
	part := f.part(c)
	// Work of n/b·log n is linear if the block b is log n, and b may stay at one power of 4 for long.
	const blockSteps = 10
	if t.whole && !(f.exact && c > 0.99) && lead.Power > 0 && lead.Log > 0 && lead.Power == t.bound.Power && part < 1./3 && c*log(t.last().x) < blockSteps && log(t.last().x) < 2.5*log(t.points[f.start].x) {
		return true
	}
	switch {
	case f.exact:
		return false
	case lead.LogLog > 0 && lead.Log > 0, !t.hidesLogarithms() && t.gain(lead.At) < 1.03*t.gain(t.bound.At):
		return true // at these sizes it hardly gains on the bound
	}
	// A few steps can pass for a faint trend.
	return part < 0.5 && (f.start > 0 || c < 8*f.doubt)
}

// mayNotHold reports whether a fit speaks against the bound.
func (t trial) mayNotHold(f *fit) bool {
	if t.isAbove(f) {
		return !t.isBarelyAbove(f) || !f.isSlight()
	}
	return !t.hidesLogarithms() && (t.outpaces(f) || t.mayClimbOn(f))
}

// outpaces reports whether a fit is under the bound only in the limit, as log³ n is under
// n^(1/3), and still gains on it at these sizes. Unless it is exact, that is no evidence.
func (t trial) outpaces(f *fit) bool {
	if f.exact || f.lead().Compare(order{}) <= 0 {
		return false
	}
	growing := func(x float64) (y float64) {
		for i, b := range f.bases {
			if b.ripple == nil && b.order != (order{}) {
				y += f.coefficients[i] * b.At(x)
			}
		}
		return y
	}
	allowed := t.gain(t.bound.At)
	return t.gain(f.lead().At) > 1.001*allowed || t.gain(growing) > allowed*math.Pow(t.gain(log), 1./3)
}

// mayClimbOn reports whether a base case ends in a step up of a term that meets the bound.
// A factor log log n looks just so, until its next step at the square of that size.
func (t trial) mayClimbOn(f *fit) bool {
	if f.start < 2 || f.lead().Compare(t.bound) != 0 || f.lead().Log != 0 || t.last().x > math.Pow(t.points[f.start].x, 2) {
		return false
	}
	before, step := t.points[f.start-1], t.unit()/2
	if f.lead().Power > 0 {
		step = f.coefficients[0] * f.lead().At(before.x) / 20
	}
	return f.at(before.x)-before.y > step
}

func (t trial) judgement(variable string) Judgement {
	j := Judgement{Verdict: t.verdict()}
	best := bestOf(t.fits, func(f *fit) bool { return j.Verdict == Undecided || t.isAbove(f) == (j.Verdict == Exceeds) })
	if best == nil {
		j.Verdict, j.Size = Undecided, t.last().x*8
		j.Advice = advice(variable, j, t.series)
		return j
	}
	if j.Law = best.law(variable); j.Verdict == Undecided {
		if rival := bestOf(t.fits, func(f *fit) bool { return t.isAbove(f) != t.isAbove(best) }); rival != nil {
			j.Rival = rival.law(variable)
		}
		j.Size, j.Seeds = t.sizeToDecide(best), t.seedsToDecide(best)
		j.Advice = advice(variable, j, t.series)
	}
	return j
}
