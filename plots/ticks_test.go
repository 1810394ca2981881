package plots

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestTickLabels(t *testing.T) {
	for _, test := range []struct {
		scale  Scale
		values []float64
		x, y   string
	}{
		{Log, []float64{1, 16}, "1 2 4 8 16", "1 2 5 10"},
		{Log, []float64{1 << 10, 1 << 14}, "2¹⁰ 2¹¹ 2¹² 2¹³ 2¹⁴", "1000 2000 5000 10000"},
		{Log, []float64{1, 1 << 20}, "2⁰ 2² 2⁴ 2⁶ 2⁸ 2¹⁰ 2¹² 2¹⁴ 2¹⁶ 2¹⁸ 2²⁰", "10⁰ 10¹ 10² 10³ 10⁴ 10⁵ 10⁶"},
		{Log, []float64{31, 47}, "31 47", "35 40 45"},
		{Log, []float64{0.05, 0.1, 0.5, 1}, "0.05 0.1 0.5 1", "0.05 0.1 0.2 0.5 1"},
		{Log, []float64{1, 2, 3, 4}, "1 2 3 4", "1 2 3 4"},
		{Log, []float64{1, 2}, "1 2", "1 2"},
		{Log, []float64{2e9, 3e9}, "2×10⁹ 2.5×10⁹ 3×10⁹", "2×10⁹ 2.5×10⁹ 3×10⁹"},
		{Log, []float64{7}, "7", "5 10 15"},
		{Linear, []float64{1, 6}, "1 2 3 4 5 6", "1 2 3 4 5 6"},
		{Linear, []float64{1, 2}, "1 2", "1 2"},
		{Linear, []float64{0}, "−1 0 1", "−1 0 1"},
		{Linear, []float64{-0.3, 0.3}, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3", "−0.3 −0.2 −0.1 0 0.1 0.2 0.3"},
	} {
		f := figureOf()
		f.XScale, f.YScale = test.scale, test.scale
		for _, v := range test.values {
			f.Series[0].Samples = append(f.Series[0].Samples, Point{v, v})
		}
		c, _ := newChart(f)
		xTicks, yTicks := c.ticks()
		if x, y := strings.Join(labels(xTicks), " "), strings.Join(labels(yTicks), " "); x != test.x || y != test.y {
			t.Errorf("%v: got %q and %q, want %q and %q", test.values, x, y, test.x, test.y)
		}
	}
}

func TestEveryRangeGetsAFewDistinctLabels(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		from, length := 30*r.Float64()-15, math.Pow(10, 6*r.Float64()-4)
		for _, scale := range []Scale{Log, Linear} {
			span := interval{from, from + length}.padded(scale, 0.04)
			got := labels(roundTicks(scale, span, false))
			if len(got) < minLabels || len(got) > maxLabels || len(slices.Compact(slices.Clone(got))) != len(got) {
				t.Fatalf("%v on scale %d has the labels %q", span, scale, got)
			}
		}
	}
}
