package arith

import (
	"math"
	"math/big"
	"testing"
)

var edges = []int{
	math.MinInt, math.MinInt + 1, -1 << 32, -7, -2, -1, 0, 1, 2, 3, 62, 63, 64, 65, 1 << 32,
	3037000499 * 3037000499, 3037000499*3037000499 - 1, math.MaxInt,
}

// agree requires f to return want, or to fault if want is nil or does not fit.
func agree(t *testing.T, want *big.Int, f func() int, args ...int) {
	t.Helper()
	defer func() {
		if _, faulted := recover().(Fault); faulted != (want == nil || !want.IsInt64()) {
			t.Errorf("%v: fault is %t, for the true value %v", args, faulted, want)
		}
	}()
	if got := f(); want != nil && big.NewInt(int64(got)).Cmp(want) != 0 {
		t.Errorf("%v: got %d, want %v", args, got, want)
	}
}

func TestAgainstBigIntegers(t *testing.T) {
	toBig := func(x int) *big.Int { return big.NewInt(int64(x)) }
	for _, a := range edges {
		var root *big.Int
		if a >= 0 {
			root = new(big.Int).Sqrt(toBig(a))
		}
		agree(t, root, func() int { return Sqrt(a) }, a)
		for _, b := range edges {
			var power *big.Int
			if b >= 0 && (b < 100 || -1 <= a && a <= 1) {
				power = new(big.Int).Exp(toBig(a), toBig(b), nil)
			}
			agree(t, power, func() int { return Pow(a, b) }, a, b)
			for _, c := range edges {
				var quotient *big.Int
				if c != 0 {
					quotient = new(big.Int).Quo(new(big.Int).Mul(toBig(a), toBig(b)), toBig(c))
				}
				agree(t, quotient, func() int { return MulDiv(a, b, c) }, a, b, c)
			}
		}
	}
}

// Without rejection, one residue would get a quarter of the draws.
func TestRandomIsUnbiasedForLargeLimits(t *testing.T) {
	const draws = 30000
	var byResidue [3]int
	for i := range draws {
		byResidue[Random(Split(1, i), 3<<61)%3]++
	}
	for _, count := range byResidue {
		if math.Abs(float64(count)-draws/3) > 400 {
			t.Fatalf("residues mod 3: %v", byResidue)
		}
	}
}
