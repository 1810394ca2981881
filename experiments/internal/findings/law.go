package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/plots"
)

// judge finds the law of the readings along x, and the verdict on a bound unless that is the zero one.
func (d data) judge(x string, readings []reading, b bound) *growth.Judgement {
	claim := b.along(x, readings)
	var samples []growth.Sample
	for _, r := range readings {
		for i, values := range r.values {
			sample := growth.Sample{X: r.x, Y: r.samples[i].Y, Values: map[string]float64{}}
			if claim != nil {
				if y, err := claim.Eval(values); err != nil || y <= 0 {
					continue
				}
				for _, name := range claim.Variables {
					sample.Values[name] = values[name]
				}
			}
			samples = append(samples, sample)
		}
	}
	question := fmt.Sprint(x, cmp.Or(claim, &formula.Formula{}).Text, samples)
	if d.judged[question] == nil {
		d.judged[question] = judgement(x, samples, claim, readings)
	}
	return d.judged[question]
}

func judgement(x string, samples []growth.Sample, claim *formula.Formula, readings []reading) *growth.Judgement {
	if claim != nil {
		if j, err := growth.Judge(x, samples, claim.Text); err == nil {
			// Under a fixed n, m cannot grow for ever, and a cost may only be rising to a bound that was slack.
			if j.Verdict == growth.Exceeds && slices.Contains(claim.Variables, "n") && !rises(readings, newQuantity("n")) && !rises(readings, newQuantity(claim.Text)) {
				j.Verdict, j.Advice = growth.Undecided, "a sweep in which n grows too should decide"
			}
			return &j
		}
	}
	j := &growth.Judgement{Law: growth.Fit(x, samples)}
	if len(readings) < fit.MinPoints {
		j.Verdict = growth.TooFew
	}
	// Along a parameter a cost may fall and then rise, which no law of growth describes.
	strays := func(r reading) bool {
		return !slices.ContainsFunc(r.samples, func(p plots.Point) bool { return math.Abs(j.Law.At(r.x)-p.Y) <= 0.2*math.Abs(p.Y) })
	}
	if x != "n" && slices.ContainsFunc(readings, strays) {
		j.Law = growth.Law{}
	}
	return j
}

// rises reports whether a quantity is larger at the largest x than at the smallest.
func rises(readings []reading, q quantity) bool {
	byX := func(a, b reading) int { return cmp.Compare(a.x, b.x) }
	first, _ := q.of(slices.MinFunc(readings, byX).values[0])
	last, _ := q.of(slices.MaxFunc(readings, byX).values[0])
	return last > first
}

// along returns the formula to judge along x, or nil if x is no size. A parameter is
// none while the bound has a fixed n or m, which limits the values that make sense.
func (b bound) along(x string, readings []reading) *formula.Formula {
	claim, err := formula.Parse(b.formula)
	if err != nil {
		return nil
	}
	uses := func(name string) bool { return slices.Contains(claim.Variables, name) }
	if x != "n" && x != "m" && !rises(readings, newQuantity("n")) && (uses("n") || uses("m") || !uses(x)) {
		return nil
	}
	// A run's own value of a declared bound holds, should its row not give the same.
	for _, r := range readings {
		for _, values := range r.values {
			stored, err := b.quantity.of(values)
			if y, _ := claim.Eval(values); err == nil && math.Abs(y-stored) > 1e-9*stored {
				if claim.HidesLogarithms() {
					return newQuantity(b.quantity.text + "*polylog(1)").formula
				}
				return b.quantity.formula
			}
		}
	}
	return claim
}

// laws returns the fits that have a law or a verdict, with those of a program together.
func (a *analysis) laws() (laws []exponent) {
	rest := slices.DeleteFunc(slices.Clone(a.fits), func(e exponent) bool {
		return e.Law.Terms == nil && (e.bound == "" || e.Points <= 1 || e.Verdict == "")
	})
	for len(rest) > 0 {
		first := rest[0]
		rest = slices.DeleteFunc(rest, func(e exponent) bool {
			same := e.program == first.program && e.input() == first.input() && e.x == first.x
			if same {
				laws = append(laws, e)
			}
			return same
		})
	}
	return laws
}

// curve returns the law as it is drawn, if there is one.
func (e exponent) curve() plots.Reference {
	const pieces = 48
	curve := plots.Reference{Name: plots.Superscripts(e.equation())}
	for i := 0; e.Law.Terms != nil && e.Enough() && i <= pieces; i++ {
		x := min(e.From*math.Pow(e.To/e.From, float64(i)/pieces), e.To)
		curve.Points = append(curve.Points, plots.Point{X: x, Y: e.Law.At(x)})
	}
	return curve
}
