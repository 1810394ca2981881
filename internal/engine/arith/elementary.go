package arith

import (
	"math"
	"math/bits"
)

// Package math's logarithms and powers differ between machines. These use only
// operations that IEEE 754 defines to the bit. They carry about 70 bits and round
// once, so they err by less than 0.51 ulp, and a result that fits is exact.

// steps is how many points of a table lie between 1 and 2.
const steps = 256

// ln2Hi has 34 bits, so its product with a count of steps is exact.
const (
	ln2Hi   = 0x1.62e42fef8p-1
	ln2Lo   = math.Ln2 - ln2Hi
	log2EHi = 0x1.71547652b82fep0
	log2ELo = math.Log2E - log2EHi
)

const leastNormal = 0x1p-1022

// lnTable holds ln(i/steps) for i/steps from 3/4 to 3/2.
var lnTable = func() (table [steps*3/2 + 1]pair) {
	for i := steps + 1; i < len(table); i++ {
		table[i] = table[i-1].plus(lnRatio(float64(i), float64(i-1)))
	}
	for i := steps - 1; i >= steps*3/4; i-- {
		table[i] = table[i+1].plus(lnRatio(float64(i), float64(i+1)))
	}
	return table
}()

// expTable holds 2^(i/steps).
var expTable = func() (table [steps]pair) {
	table[0], table[1] = pair{1, 0}, pair{0x1.00b1afa5abcbfp+0, -0x1.4f6b2a7609f71p-55}
	for i := 2; i < steps; i++ {
		table[i] = table[i-1].times(table[1])
	}
	return table
}()

// lnRatio returns ln(a/b) for a ratio within 1% of 1, as 2·atanh((a-b)/(a+b)).
func lnRatio(a, b float64) pair {
	above, below := a-b, exactSum(a, b)
	u := above / below.hi
	back := exactProduct(u, below.hi)
	rest := (above - back.hi - back.lo - float64(u*below.lo)) / below.hi
	square := float64(u * u)
	series := mulAdd(square, mulAdd(square, mulAdd(square, 1.0/9, 1.0/7), 1.0/5), 1.0/3)
	rest = mulAdd(square, mulAdd(u, series, rest), rest)
	return pair{u + u, rest + rest}
}

// lnParts writes a positive, finite x as m·2^exponent, and returns ln m. As m lies
// around 1, adding the exponent's share cancels little.
func lnParts(x float64) (lnM pair, exponent float64) {
	m, e := math.Frexp(x)
	if m < 0.75 {
		m, e = m+m, e-1
	}
	i := int(mulAdd(m, steps, 0.5))
	return lnTable[i].plus(lnRatio(float64(m*steps), float64(i))), float64(e)
}

func lnPair(x float64) pair {
	lnM, exponent := lnParts(x)
	return lnM.plus(pair{float64(exponent * ln2Hi), float64(exponent * ln2Lo)})
}

// ordinary reports whether x is positive and finite. For other arguments, package
// math specifies its results.
func ordinary(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// Ln returns the natural logarithm of x.
func Ln(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	return lnPair(x).hi
}

// FloatLog2 returns the binary logarithm of x.
func FloatLog2(x float64) float64 {
	if !ordinary(x) {
		return math.Log(x)
	}
	lnM, exponent := lnParts(x)
	return lnM.times(pair{log2EHi, log2ELo}).plus(pair{exponent, 0}).hi
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return expPair(pair{x, 0})
}

// Beyond ±expRange, an exponential is infinite or zero.
const expRange = 746

func expPair(x pair) float64 {
	if x.hi > expRange {
		return math.Inf(1)
	} else if x.hi < -expRange {
		return 0
	}
	// x = k·ln(2)/steps + r
	k := math.Floor(mulAdd(x.hi, steps/math.Ln2, 0.5))
	r := exactSum(mulAdd(k, -ln2Hi/steps, x.hi), mulAdd(k, -ln2Lo/steps, x.lo))
	series := mulAdd(r.hi, mulAdd(r.hi, mulAdd(r.hi, mulAdd(r.hi, 1.0/720, 1.0/120), 1.0/24), 1.0/6), 0.5)
	expR := orderedSum(1, r.hi)
	expR.lo += mulAdd(r.hi, mulAdd(r.hi, series, r.lo), r.lo)
	i := int(k) & (steps - 1)
	return scaled(expTable[i].times(orderedSum(expR.hi, expR.lo)), (int(k)-i)/steps)
}

// scaled returns x·2^exponent for a positive x, rounded once.
func scaled(x pair, exponent int) float64 {
	if result := math.Ldexp(x.hi, exponent); result > leastNormal {
		return result
	}
	// Subnormal numbers, in units of leastNormal, are spaced as those above 1.
	s := exactSum(1, math.Ldexp(x.hi, exponent+1022))
	return float64((s.hi + (s.lo + math.Ldexp(x.lo, exponent+1022)) - 1) * leastNormal)
}

// FloatPow returns x to the power y, with the special cases of math.Pow.
func FloatPow(x, y float64) float64 {
	switch {
	case !ordinary(math.Abs(x)) || !ordinary(math.Abs(y)) || x == 1:
		return math.Pow(x, y)
	case x < 0 && y != math.Floor(y):
		return math.NaN()
	case x < 0 && math.Abs(y) < 1<<53 && int(y)%2 != 0:
		return -FloatPow(-x, y)
	case x < 0:
		return FloatPow(-x, y)
	case y == 2: // these three agree with the operations that they stand for
		return float64(x * x)
	case y == -1:
		return 1 / x
	case y == 0.5:
		return math.Sqrt(x)
	}
	if power, ok := shortPower(x, y); ok {
		return power
	}
	lnX := lnPair(x)
	if rough := float64(lnX.hi * y); math.Abs(rough) > expRange {
		return Exp(rough) // y may be too large to cut in halves
	}
	return expPair(lnX.times(pair{y, 0}))
}

// shortPower computes a whole power that has at most 63 significant bits. Some,
// such as 10^23, lie halfway between two floats, where no approximation can tell
// which way to round.
func shortPower(x, y float64) (power float64, ok bool) {
	if y != math.Floor(y) || math.Abs(y) > 1<<11 {
		return 0, false
	}
	m, exponent := math.Frexp(x)
	n, digits := int(y), int(float64(m*(1<<53)))
	zeros := bits.TrailingZeros(uint(digits))
	odd, exponent := digits>>zeros, exponent-53+zeros
	product := 1
	for i := 0; odd > 1 && i != n; i++ {
		over, next := bits.Mul(uint(product), uint(odd))
		if product = int(next); n < 0 || over != 0 || product < 0 {
			return 0, false
		}
	}
	return scaled(exactSum(float64(product&^0x7ff), float64(product&0x7ff)), exponent*n), true
}
