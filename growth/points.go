package growth

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A point is the mean of the samples at one size.
type point struct {
	x, y     float64
	variance float64 // of that mean
	seeds    int
}

// A series is points in order of size.
type series struct {
	points []point
	whole  bool // all samples are whole numbers, as counts of steps are
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// newSeries leaves out samples that are not finite, or whose size is not positive.
func newSeries(samples []Sample, value func(Sample) float64) series {
	s, bySize := series{whole: true}, map[float64][]float64{}
	for _, sample := range samples {
		if y := value(sample); sample.X > 0 && finite(sample.X) && finite(y) {
			bySize[sample.X], s.whole = append(bySize[sample.X], y), s.whole && y == math.Round(y)
		}
	}
	for _, x := range slices.Sorted(maps.Keys(bySize)) {
		ys := slices.Sorted(slices.Values(bySize[x]))
		p := point{x: x, y: ys[0], seeds: len(ys)}
		if ys[0] != ys[len(ys)-1] {
			p.y, p.variance = stat.MeanVariance(ys, nil)
			p.variance /= float64(len(ys))
		}
		s.points = append(s.points, p)
	}
	return s.thinned()
}

// thinned drops sizes below 4, where logarithms have not begun to grow, and sizes close
// to a larger one, which share its rounding and so are no new evidence. It keeps
// enough to fit.
func (s series) thinned() series {
	const enough, apart = 8, 1.24
	for len(s.points) > sizesToHold+1 && s.points[0].x < 4 {
		s.points = s.points[1:]
	}
	ratio := min(apart, math.Pow(s.reach(), 0.5/enough))
	for i := len(s.points) - 2; i > 0 && len(s.points) > enough; i-- {
		if s.points[i].x*ratio > s.points[i+1].x {
			s.points = slices.Delete(s.points, i, i+1)
		}
	}
	return s
}

func (s series) last() point { return s.points[len(s.points)-1] }

// reach returns the largest size over the smallest.
func (s series) reach() float64 {
	if len(s.points) == 0 {
		return 1
	}
	return s.last().x / s.points[0].x
}

// unit returns the least growth that matters.
func (s series) unit() float64 {
	if s.whole {
		return 1
	}
	return math.Abs(s.last().y) / 100
}

// gain returns the factor by which a function grows over the upper half of the sizes.
func (s series) gain(at func(x float64) float64) float64 {
	return at(s.last().x) / at(s.points[(len(s.points)-1)/2].x)
}

func (s series) isConstant() bool {
	return !slices.ContainsFunc(s.points, func(p point) bool { return p.variance > 0 || p.y != s.last().y })
}

// powerOf returns the slope, on log-log axes, of those values that are positive.
func (s series) powerOf(value func(i int) float64) float64 {
	var xs, ys []float64
	for i, p := range s.points {
		if y := value(i); y > 0 && finite(y) {
			xs, ys = append(xs, math.Log(p.x)), append(ys, math.Log(y))
		}
	}
	if len(xs) < 2 {
		return 0
	}
	_, slope := stat.LinearRegression(xs, ys, nil, false)
	return slope
}

// incrementPower returns that by which the series' increments grow, which no constant can disguise.
func (s series) incrementPower() float64 {
	return s.powerOf(func(i int) float64 {
		if i == 0 {
			return 0
		}
		p, before := s.points[i], s.points[i-1]
		return math.Abs(p.y-before.y) / math.Log(p.x/before.x)
	})
}
