package fit

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestIntervalCoversTheTrueExponent(t *testing.T) {
	random, covered, width := rand.New(rand.NewPCG(1, 2)), 0, 0.0
	const trials = 100
	for range trials {
		samples := Samples{}
		for x := 64.0; x <= 8192; x *= 2 {
			for range 3 {
				samples.Add(x, 5*math.Pow(x, 0.7)*math.Exp(0.2*random.NormFloat64()))
			}
		}
		p := PowerLaw(samples)
		if width += (p.High - p.Low) / trials; p.Low <= 0.7 && 0.7 <= p.High {
			covered++
		}
	}
	if covered < 90 || width > 0.25 {
		t.Errorf("%d of %d intervals cover 0.7, and their mean width is %.2f", covered, trials, width)
	}
}

func TestCurvatureWidensTheInterval(t *testing.T) {
	straight, curved := Samples{}, Samples{}
	for x := 4.0; x <= 4096; x *= 2 {
		straight.Add(x, x*x)
		curved.Add(x, x*x+1000*x)
	}
	if p := PowerLaw(straight); math.Abs(p.Low-2) > 1e-9 || math.Abs(p.High-2) > 1e-9 {
		t.Errorf("x² gives %+v", p)
	}
	if p := PowerLaw(curved); p.Low < 1 || p.High > 2 || p.High-p.Low < 0.1 {
		t.Errorf("x² + 1000x gives %+v", p)
	}
}

func TestTooFewPoints(t *testing.T) {
	samples := Samples{}
	for _, sample := range [][2]float64{{1, 1}, {1, 2}, {2, 4}, {0, 1}, {3, 0}, {4, math.NaN()}, {math.Inf(1), 1}} {
		samples.Add(sample[0], sample[1])
	}
	if p := PowerLaw(samples); p.Enough() || PowerLaw(nil).Enough() {
		t.Errorf("got %+v", p)
	}
	if p := PowerLaw(Samples{1e18: {1}, 1e18 + 128: {2}, 1e18 + 256: {3}}); p.Enough() {
		t.Errorf("values with one logarithm gave %+v", p)
	}
}

func TestZerosCountTowardsAMedian(t *testing.T) {
	samples := Samples{}
	for x := 1.0; x <= 16; x *= 2 {
		for _, y := range []float64{0, 0, x, x * x, x * x} {
			samples.Add(x, y)
		}
	}
	samples[32] = []float64{0, 0, 5}
	if p := PowerLaw(samples); math.Abs(p.Exponent-1) > 1e-9 || p.To != 16 {
		t.Errorf("got %+v", p)
	}
}
