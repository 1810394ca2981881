package plots

import (
	"maps"
	"math"
	"slices"
)

// A spread summarises repetitions of one coordinate.
type spread struct{ low, middle, high float64 }

// rangeOf returns the least, the median and the greatest. It sorts the values.
func rangeOf(values []float64) spread {
	slices.Sort(values)
	n := len(values)
	below, above := values[(n-1)/2], values[n/2]
	return spread{values[0], below + (above-below)/2, values[n-1]}
}

// wilson returns the share of ones among zeros and ones, in its 95% Wilson interval.
func wilson(values []float64) spread {
	const z = 1.959963984540054
	n, ones := float64(len(values)), 0.0
	for _, v := range values {
		ones += v
	}
	share := ones / n
	centre := (ones + z*z/2) / (n + z*z)
	radius := z * math.Sqrt(ones*(1-share)+z*z/4) / (n + z*z)
	return spread{max(centre-radius, 0), share, min(centre+radius, 1)}
}

// groupByX gathers the points of each X, in increasing order.
func groupByX(points []Point) (groups []Stop) {
	byX := make(map[float64][]Point)
	for _, p := range points {
		byX[p.X] = append(byX[p.X], p)
	}
	for _, x := range slices.Sorted(maps.Keys(byX)) {
		groups = append(groups, Stop{Samples: byX[x]})
	}
	return groups
}

func coordinates(points []Point) (xs, ys []float64) {
	for _, p := range points {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	return xs, ys
}

func keep(points []Point, wanted func(Point) bool) []Point {
	return slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !wanted(p) })
}
