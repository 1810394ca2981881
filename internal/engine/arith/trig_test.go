package arith

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// bigPi has the 1400 bits that the largest float needs, by the method of Gauss and Legendre.
var bigPi = func() *big.Float {
	of := func(x float64) *big.Float { return wide(x).SetPrec(1400) }
	a, b, t := of(1), of(0).Sqrt(of(0.5)), of(0.25)
	for round := range 12 {
		mean := of(0).Quo(of(0).Add(a, b), of(2))
		gap := of(0).Sub(a, mean)
		a, b = mean, of(0).Sqrt(of(0).Mul(a, b))
		t.Sub(t, gap.SetMantExp(gap.Mul(gap, gap), round))
	}
	return a.Quo(a.Mul(a, a), t)
}()

// bigSinCos takes whole turns off x, and sums the Taylor series.
func bigSinCos(x float64) (sin, cos *big.Float) {
	turn := new(big.Float).Add(bigPi, bigPi)
	turns, _ := new(big.Float).Quo(wide(x), turn).Int(nil)
	rest := wide(0).Sub(wide(x), turn.Mul(turn, new(big.Float).SetInt(turns)))
	sin, cos, term := wide(0), wide(0), wide(1)
	for n := 0.0; n < 100; n += 2 {
		cos.Add(cos, term)
		sin.Add(sin, term.Quo(term.Mul(term, rest), wide(n+1)))
		term.Quo(term.Mul(term, rest), wide(-n-2))
	}
	return sin, cos
}

// bigAtan2 turns the point back by a rough angle. What is left is its own tangent.
func bigAtan2(y, x float64) *big.Float {
	rough := math.Copysign(math.Atan2(math.Abs(y), x), y)
	sin, cos := bigSinCos(rough)
	up := wide(0).Sub(wide(0).Mul(wide(y), cos), wide(0).Mul(wide(x), sin))
	across := wide(0).Add(wide(0).Mul(wide(x), cos), wide(0).Mul(wide(y), sin))
	return up.Add(up.Quo(up, across), wide(rough))
}

// angles draws the same arguments on every machine, the first being the float nearest to a multiple of π/2.
func angles(count int) []float64 {
	random := rand.New(rand.NewPCG(3, 4))
	drawn := []float64{0x1.6ac5b262ca1ffp+849, math.MaxFloat64, math.Pi / 4, math.Nextafter(math.Pi/4, 1), 1e22, 5e-324}
	for i := range count {
		x := [...]float64{
			Float(1 + random.IntN(FloatWord(math.MaxFloat64))),
			random.Float64(),
			random.Float64() * 7,
			random.Float64() * 7,
			math.Ldexp(random.Float64(), random.IntN(140)-70),
			float64(1+random.IntN(1<<20)) * (math.Pi / 2),
			float64(1+random.IntN(128)) / 128,
		}[i%7]
		drawn = append(drawn, math.Copysign(x, float64(random.IntN(2)-1)))
	}
	return drawn
}

func TestTrigonometryAgainstBigFloats(t *testing.T) {
	worst, drawn := map[string]float64{}, angles(5000)
	for i, x := range drawn {
		sin, cos := bigSinCos(x)
		y := drawn[(i+1+i%8)%len(drawn)]
		for name, distance := range map[string]float64{
			"sin": ulps(Sin(x), sin), "cos": ulps(Cos(x), cos), "atan2": ulps(Atan2(y, x), bigAtan2(y, x)),
		} {
			if worst[name] = max(worst[name], distance); !(distance < 0.51) {
				t.Fatalf("%s is %v ulp off on x = %v, y = %v", name, distance, x, y)
			}
		}
	}
	t.Log(worst)
}

// Stored counts depend on these bits.
func TestTrigonometryKeepsItsBits(t *testing.T) {
	hash, drawn := fnv.New64a(), angles(50000)
	for i, x := range drawn[1:] {
		fmt.Fprintln(hash, FloatWord(Sin(x)), FloatWord(Cos(x)), FloatWord(Atan2(drawn[i], x)))
	}
	if got := hash.Sum64(); got != 0x240af4ef6f4c23c9 {
		t.Errorf("the results hash to %#x", got)
	}
}

func TestTrigonometricSpecialCasesAreThoseOfMath(t *testing.T) {
	edges := []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN()}
	for _, x := range edges {
		if FloatWord(Sin(x)) != FloatWord(math.Sin(x)) || FloatWord(Cos(x)) != FloatWord(math.Cos(x)) {
			t.Errorf("sin and cos of %v are %v and %v", x, Sin(x), Cos(x))
		}
		for _, y := range append(edges, 1, -1) {
			if FloatWord(Atan2(y, x)) != FloatWord(math.Atan2(y, x)) || FloatWord(Atan2(x, y)) != FloatWord(math.Atan2(x, y)) {
				t.Errorf("atan2 of %v and %v is %v, and the other way round %v", y, x, Atan2(y, x), Atan2(x, y))
			}
		}
	}
}
