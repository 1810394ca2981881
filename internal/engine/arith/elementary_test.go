package arith

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func wide(x float64) *big.Float { return new(big.Float).SetPrec(256).SetFloat64(x) }

// bigExp sums the Taylor series of x/2^20, and squares it 20 times.
func bigExp(x *big.Float) *big.Float {
	small, sum, term := wide(0).SetMantExp(x, -20), wide(1), wide(1)
	for i := 1.0; i < 22; i++ {
		sum.Add(sum, term.Quo(term.Mul(term, small), wide(i)))
	}
	for range 20 {
		sum.Mul(sum, sum)
	}
	return sum
}

// bigLn inverts bigExp by Newton's method.
func bigLn(x float64) *big.Float {
	m, e := math.Frexp(x)
	y := wide(math.Log(m) + float64(e)*math.Ln2)
	for range 2 {
		y.Add(y, wide(0).Sub(wide(0).Quo(wide(x), bigExp(y)), wide(1)))
	}
	return y
}

// ulps returns how far got is from want, in units of the last place.
func ulps(got float64, want *big.Float) float64 {
	if nearest, _ := want.Float64(); math.IsInf(nearest, 0) && got == nearest {
		return 0
	}
	distance := wide(0).Sub(wide(got), want)
	units, _ := distance.SetMantExp(distance, -max(want.MantExp(nil)-53, -1074)).Float64()
	return math.Abs(units)
}

// A sample holds arguments: x and y for FloatPow, x for the logarithms, and t for Exp.
type sample struct{ x, y, t float64 }

// samples draws the same arguments on every machine.
func samples(count int) []sample {
	random := rand.New(rand.NewPCG(1, 2))
	within := func(radius float64) float64 { return float64((float64(random.Float64()) - 0.5) * (2 * radius)) }
	var drawn []sample
	for i := range count {
		x := [...]float64{
			Float(1 + random.IntN(FloatWord(math.MaxFloat64))),
			Float(1 + random.IntN(1<<52)),
			1 + within(0.5),
			1 + within(0.01),
			1 + within(math.Ldexp(1, -random.IntN(45))),
			float64(2 + random.IntN(1<<20)),
		}[i%6]
		t := [...]float64{within(750), within(3), within(math.Ldexp(1, -random.IntN(60))), within(20) - 727, within(1) + 709}[i%5]
		y := t / Ln(x)
		if i%7 == 0 {
			y = math.Round(y)
		}
		drawn = append(drawn, sample{x, y, t})
	}
	return drawn
}

func TestElementaryFunctionsAgainstBigFloats(t *testing.T) {
	ln2, worst := bigLn(2), map[string]float64{}
	for _, s := range samples(6000) {
		ln := bigLn(s.x)
		for name, distance := range map[string]float64{
			"ln":   ulps(Ln(s.x), ln),
			"log2": ulps(FloatLog2(s.x), wide(0).Quo(ln, ln2)),
			"exp":  ulps(Exp(s.t), bigExp(wide(s.t))),
			"pow":  ulps(FloatPow(s.x, s.y), bigExp(wide(0).Mul(ln, wide(s.y)))),
		} {
			if worst[name] = max(worst[name], distance); distance >= 0.51 {
				t.Fatalf("%s is %v ulp off on %+v", name, distance, s)
			}
		}
	}
	t.Log(worst)
}

// Stored counts depend on these bits.
func TestElementaryFunctionsKeepTheirBits(t *testing.T) {
	hash := fnv.New64a()
	for _, s := range samples(50000) {
		fmt.Fprintln(hash, FloatWord(Ln(s.x)), FloatWord(FloatLog2(s.x)), FloatWord(Exp(s.t)), FloatWord(FloatPow(s.x, s.y)))
	}
	if got := hash.Sum64(); got != 0x3a33d12c3fd261c9 {
		t.Errorf("the results hash to %#x", got)
	}
}

func TestExactCases(t *testing.T) {
	expectPow := func(x, y, want float64) {
		t.Helper()
		if got := FloatPow(x, y); got != want {
			t.Errorf("pow(%v, %v) = %v, want %v", x, y, got, want)
		}
	}
	for e := -1080; e <= 1030; e++ {
		x := math.Ldexp(1, e)
		expectPow(2, float64(e), x)
		if got := FloatLog2(x); ordinary(x) && got != float64(e) {
			t.Errorf("log2(2^%d) = %v", e, got)
		}
	}
	for base := -100.0; base <= 100; base += 0.25 {
		power := wide(1).SetPrec(1000)
		for n := range 60 {
			want, _ := power.Float64()
			expectPow(base, float64(n), want)
			power.Mul(power, wide(base))
		}
	}
	for root := 1.0; root < 1000; root++ {
		expectPow(root*root*root*root, 0.25, root)
		expectPow(root*root, 1.5, root*root*root)
	}
	// The exponent is below a third, and the true power is 37 - 7.4e-15.
	expectPow(50653, 1.0/3, math.Nextafter(37, 0))
}

func TestSpecialCasesAreThoseOfMath(t *testing.T) {
	edges := []float64{0, 5e-324, 0.5, 1, 2, 3, 1<<53 - 1, 1 << 53, 1e300, math.MaxFloat64, math.Inf(1), math.NaN()}
	for _, x := range edges {
		edges = append(edges, -x)
	}
	expect := func(call string, got, want float64) {
		special := !ordinary(math.Abs(want)) || math.Abs(want) == 1
		if special && FloatWord(got) != FloatWord(want) || !special && !(got/want > 0) {
			t.Errorf("%s = %v, want %v", call, got, want)
		}
	}
	for _, x := range edges {
		expect(fmt.Sprint("ln ", x), Ln(x), math.Log(x))
		expect(fmt.Sprint("log2 ", x), FloatLog2(x), math.Log2(x))
		expect(fmt.Sprint("exp ", x), Exp(x), math.Exp(x))
		for _, y := range edges {
			expect(fmt.Sprint("pow ", x, y), FloatPow(x, y), math.Pow(x, y))
		}
	}
}

func BenchmarkElementary(b *testing.B) {
	for name, f := range map[string]func(float64) float64{
		"Ln": Ln, "FloatLog2": FloatLog2, "Exp": Exp, "math.Log": math.Log, "math.Exp": math.Exp,
		"FloatPow":       func(x float64) float64 { return FloatPow(x, 1.7) },
		"math.Pow":       func(x float64) float64 { return math.Pow(x, 1.7) },
		"FloatPow-whole": func(x float64) float64 { return FloatPow(4, math.Floor(x)) },
		"math.Pow-whole": func(x float64) float64 { return math.Pow(4, math.Floor(x)) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(0.1 + float64(i%1024)/100)
			}
		})
	}
}
