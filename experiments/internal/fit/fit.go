// Package fit estimates the exponent of a power law, with a bootstrap interval.
package fit

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// MinPoints is the fewest distinct values of x that are fitted. Through two, any
// curve is a power law.
const MinPoints = 3

const resamples = 2000

// Samples holds the repetitions of y at each x.
type Samples map[float64][]float64

// Add records a finite sample whose x has a logarithm. A y of 0 counts towards the median.
func (s Samples) Add(x, y float64) {
	if x > 0 && !math.IsInf(x, 1) && !math.IsInf(y, 0) && !math.IsNaN(y) {
		s[x] = append(s[x], y)
	}
}

// A Power is the slope of log y against log x, for x in [From, To].
type Power struct {
	Exponent, Low, High float64
	From, To            float64
	Points              int
}

// Enough reports whether there were enough points for an exponent.
func (p Power) Enough() bool { return p.Points >= MinPoints }

// Median returns the median of one value or more.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// PowerLaw fits a least-squares line to the positive medians. The interval holds the middle
// 95% of the slopes of resamples, which draw the values of x and then the
// repetitions at each, so that it reflects curvature as well as chance. The same
// samples always give the same interval.
func PowerLaw(samples Samples) Power {
	xs := slices.DeleteFunc(slices.Sorted(maps.Keys(samples)), func(x float64) bool { return Median(samples[x]) <= 0 })
	p := Power{Points: len(xs)}
	if len(xs) > 0 {
		p.From, p.To = xs[0], xs[len(xs)-1]
	}
	if !p.Enough() {
		return p
	}
	logX, logY := make([]float64, len(xs)), make([]float64, len(xs))
	slope := func() float64 {
		_, beta := stat.LinearRegression(logX, logY, nil, false)
		return beta
	}
	repetitions := make([][]float64, len(xs))
	for i, x := range xs {
		repetitions[i] = slices.Sorted(slices.Values(samples[x]))
		logX[i], logY[i] = math.Log(x), math.Log(Median(repetitions[i]))
	}
	p.Exponent = slope()

	random := rand.NewPCG(1, 1)
	below := func(n int) int { return int(random.Uint64() % uint64(n)) }
	var slopes, drawn []float64
	for len(slopes) < resamples {
		for i := range xs {
			at := below(len(xs))
			for drawn = drawn[:0]; len(drawn) == 0 || Median(drawn) <= 0; {
				drawn = drawn[:0]
				for range repetitions[at] {
					drawn = append(drawn, repetitions[at][below(len(repetitions[at]))])
				}
			}
			logX[i], logY[i] = math.Log(xs[at]), math.Log(Median(drawn))
		}
		if slices.Min(logX) < slices.Max(logX) {
			slopes = append(slopes, slope())
		} else if slices.Min(xs) >= slices.Max(xs)*(1-1e-9) {
			return Power{From: p.From, To: p.To, Points: 1} // their logarithms may all be equal
		}
	}
	slices.Sort(slopes)
	p.Low = min(p.Exponent, stat.Quantile(0.025, stat.Empirical, slopes, nil))
	p.High = max(p.Exponent, stat.Quantile(0.975, stat.Empirical, slopes, nil))
	return p
}
