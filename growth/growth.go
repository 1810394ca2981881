// Package growth finds the law by which a measurement grows, such as 5·n·log n − 4n,
// and judges a bound by that law's leading term. It reads and writes no files.
//
// Some thousands of sums of terms n^a·log^b n compete. Each is weighed by how well it
// predicts every size from the smaller ones, and simple sums start ahead. A verdict needs
// nearly all of the weight on one side of the bound. Like any measurement, it speaks
// of the sizes and inputs that were run, and proves nothing.
package growth

import (
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// A Sample is one run. Several at one size are repetitions, one for each seed.
type Sample struct {
	X, Y float64 // the size and the measurement
	// Values has the bound's other variables, such as m, a parameter or a result.
	Values map[string]float64
}

func measurement(s Sample) float64 { return s.Y }

// A Verdict says how a measurement stands to its bound as the input grows.
type Verdict string

// The verdicts.
const (
	TooFew    Verdict = "too few points" // under three sizes
	Within    Verdict = "within"         // the leading term grows no faster than the bound
	Undecided Verdict = "undecided"      // laws on both sides of the bound predict about as well
	Exceeds   Verdict = "exceeds"        // the leading term grows faster
)

const (
	sizesToFit  = 3
	sizesToHold = 4 // for Within: three rounded values of one law often fit another exactly
	leastReach  = 4 // of the largest size over the smallest, for any verdict
)

// A Judgement is a verdict with its grounds.
type Judgement struct {
	Verdict Verdict
	Law     Law
	// The rest is set if there is no verdict yet. Rival is the best law on the other side
	// of the bound, if there is one. Going on to Size, or running so many Seeds, should
	// decide if Law is right; either is 0 where it would not. Advice says so in words.
	Rival  Law
	Size   float64
	Seeds  int
	Advice string
}

// Fit returns the law of the samples' means in the named variable. Under three sizes
// give the zero Law. It ignores samples that are not finite, or whose size is not positive.
func Fit(variable string, samples []Sample) Law {
	law, _ := newSeries(samples, measurement).law(variable)
	return law
}

// law also reports whether the leading term is beyond doubt.
func (s series) law(variable string) (l Law, sure bool) {
	if len(s.points) < sizesToFit {
		return Law{}, false
	}
	fits := s.fitAll(s.forms(nil))
	best := bestOf(fits, func(*fit) bool { return true })
	if best == nil {
		return Law{}, false
	}
	return best.law(variable), share(fits, func(f *fit) bool { return f.lead() == best.lead() || f.isSlight() && f.bases[1].order == best.lead() }) > 0.95
}

// bestOf returns the wanted fit to show, or nil if no point has tested any. Among so many,
// some long sum always fits by luck, so each term of an inexact one must bring more.
func bestOf(fits []fit, wanted func(*fit) bool) (best *fit) {
	merit := func(f *fit) float64 {
		if f.exact {
			return f.score
		}
		return f.score - float64(len(f.bases))*(0.5+2/float64(f.spare))
	}
	for i := range fits {
		if f := &fits[i]; f.spare > 0 && wanted(f) && (best == nil || merit(f) > merit(best)) {
			best = f
		}
	}
	return best
}

// share returns the part of all weight that the wanted fits have. The best is the first.
func share(fits []fit, wanted func(*fit) bool) float64 {
	part, all := 0.0, 0.0
	for i := range fits {
		weight := math.Exp(fits[i].score - fits[0].score)
		if all += weight; wanted(&fits[i]) {
			part += weight
		}
	}
	return part / all
}

// Judge finds the samples' law in the named variable, and sets it against a bound, which
// is a formula as in //pram:work. One with a factor polylog(n) is judged by the power alone.
// It is an error if the bound is no formula, or has no positive value at some sample.
func Judge(variable string, samples []Sample, bound string) (Judgement, error) {
	f, err := formula.Parse(bound)
	if err != nil {
		return Judgement{}, err
	}
	samples = slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool { return s.X <= 0 || !finite(s.X) || !finite(s.Y) })
	c := claim{variable, f}
	for _, s := range samples {
		if y, err := f.Eval(c.values(s)); err != nil {
			return Judgement{}, err
		} else if y <= 0 {
			return Judgement{}, fmt.Errorf("%s is %v at %s = %v", bound, y, variable, s.X)
		}
	}
	if measured := newSeries(samples, measurement); len(measured.points) < sizesToFit {
		return Judgement{Verdict: TooFew, Advice: fmt.Sprintf("%d or more sizes, each twice the last, should decide", sizesToHold+2)}, nil
	}
	return c.judge(samples), nil
}
