package arith

import (
	"math"
	"math/bits"
)

// These work as those of elementary.go do, and are as accurate.

// trigSteps is how many points of a table lie between 0 and 1.
const trigSteps = 64

const halfPiHi = 0x1.921fb54442d18p0

var halfPi = pair{halfPiHi, math.Pi/2 - halfPiHi}

// twoOverPi holds 2/π: a word before the point, and enough after it for the largest float.
var twoOverPi = [...]uint64{
	0, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041, 0xfe5163abdebbc561,
	0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e, 0xe88235f52ebb4484, 0xe99c7026b45f7e41,
	0x3991d639835339f4, 0x9c845f8bbdf9283b, 0x1ff897ffde05980f, 0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7,
	0x4f463f669e5fea2d, 0x7527bac7ebe5f17b, 0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab,
}

// An angle is known by its sine and cosine.
type angle struct{ sin, cos pair }

func (a angle) plus(b angle) angle {
	return angle{a.sin.times(b.cos).plus(a.cos.times(b.sin)), a.cos.times(b.cos).plus(a.sin.times(b.sin).negated())}
}

// angleTable holds the angles i/trigSteps up to π/4.
var angleTable = func() (table [trigSteps*4/5 + 1]angle) {
	var step angle
	for n, term := 0.0, (pair{1, 0}); n < 14; n += 2 {
		step.cos, term = step.cos.plus(term), term.over(pair{float64((n + 1) * trigSteps), 0})
		step.sin, term = step.sin.plus(term), term.over(pair{float64((n + 2) * -trigSteps), 0})
	}
	table[0].cos.hi = 1
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1].plus(step)
	}
	return table
}()

// nearest writes an x ≥ 0 as i/trigSteps + rest.
func nearest(x pair) (i int, rest pair) {
	i = int(mulAdd(x.hi, trigSteps, 0.5))
	return i, exactSum(mulAdd(float64(i), -1.0/trigSteps, x.hi), x.lo)
}

// angleOf needs an x from 0 to π/4.
func angleOf(x pair) angle {
	i, d := nearest(x)
	square := float64(d.hi * d.hi)
	sinSeries := float64(square * mulAdd(square, mulAdd(square, -1.0/5040, 1.0/120), -1.0/6))
	cosSeries := float64(square * mulAdd(square, mulAdd(square, -1.0/720, 1.0/24), -0.5))
	return angleTable[i].plus(angle{orderedSum(d.hi, mulAdd(d.hi, sinSeries, d.lo)), orderedSum(1, cosSeries)})
}

// reduced writes a finite x ≥ 0 as quarters·π/2 ± rest, modulo 2π, with rest at most π/4.
// It multiplies by just the 192 bits of 2/π that matter (Payne and Hanek 1983). No float is
// within 2^-62 of a multiple of π/2, so over 70 bits of rest are right.
func reduced(x float64) (quarters int, rest pair, minus bool) {
	if x <= math.Pi/4 {
		return 0, pair{x, 0}, false
	}
	m, exponent := math.Frexp(x)
	digits, skipped := uint64(int(float64(m*(1<<53)))), uint(exponent-53-2+64)
	window := func(i uint) uint64 {
		return twoOverPi[skipped/64+i]<<(skipped%64) | twoOverPi[skipped/64+i+1]>>(64-skipped%64)
	}
	fromLo, lo := bits.Mul64(digits, window(2))
	fromMid, mid := bits.Mul64(digits, window(1))
	mid, carry := bits.Add64(mid, fromLo, 0)
	hi := digits*window(0) + fromMid + carry // its first two bits are before the point

	quarters, minus = int((hi+1<<61)>>62), hi>>61&1 == 1
	if minus {
		hi, mid, lo = ^hi, ^mid, ^lo
	}
	const mask = 1<<48 - 1
	unit := 0x1p-46
	for _, part := range [...]uint64{hi << 2 >> 18, (hi<<32 | mid>>32) & mask, (mid<<16 | lo>>48) & mask, lo & mask} {
		rest, unit = rest.plus(pair{float64(float64(int(part)) * unit), 0}), float64(unit*0x1p-48)
	}
	return quarters, rest.times(halfPi), minus
}

// turnedSine returns the sine of x + quarters·π/2 for an x ≥ 0.
func turnedSine(x float64, quarters int) float64 {
	if !(x <= math.MaxFloat64) {
		return math.NaN()
	}
	more, rest, minus := reduced(x)
	a := angleOf(rest)
	if minus {
		a.sin.hi = -a.sin.hi
	}
	return [...]float64{a.sin.hi, a.cos.hi, -a.sin.hi, -a.cos.hi}[(quarters+more)%4]
}

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	switch {
	case math.Abs(x) < 0x1p-30:
		return x
	case x < 0:
		return turnedSine(-x, 2)
	}
	return turnedSine(x, 0)
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return turnedSine(math.Abs(x), 1) }

// smallAtan needs a u of at most 1/trigSteps in magnitude.
func smallAtan(u pair) pair {
	square := float64(u.hi * u.hi)
	series := mulAdd(square, mulAdd(square, mulAdd(square, mulAdd(square, -1.0/11, 1.0/9), -1.0/7), 1.0/5), -1.0/3)
	return orderedSum(u.hi, mulAdd(u.hi, float64(square*series), u.lo))
}

// atanTable holds the arc tangents of i/trigSteps up to 1.
var atanTable = func() (table [trigSteps + 1]pair) {
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1].plus(smallAtan(pair{trigSteps, 0}.over(pair{float64(trigSteps*trigSteps + i*(i-1)), 0})))
	}
	return table
}()

// atanRatio returns the arc tangent of a/b for finite 0 < a ≤ b.
func atanRatio(a, b float64) pair {
	if t := float64(a / b); t < 0x1p-60 {
		return pair{t, 0}
	}
	m, exponent := math.Frexp(b)
	t := pair{math.Ldexp(a, -exponent), 0}.over(pair{m, 0})
	i, rest := nearest(t)
	below := t.times(pair{float64(float64(i) / trigSteps), 0}).plus(pair{1, 0})
	return atanTable[i].plus(smallAtan(rest.over(below)))
}

// Atan2 returns the angle of the point (x, y), from -π to π, with the special cases of math.Atan2.
func Atan2(y, x float64) float64 {
	up, across := math.Abs(y), math.Abs(x)
	if !ordinary(up) || !ordinary(across) {
		return math.Atan2(y, x)
	}
	turn := atanRatio(min(up, across), max(up, across))
	if up > across {
		turn = halfPi.plus(turn.negated())
	}
	if x < 0 {
		turn = halfPi.plus(halfPi).plus(turn.negated())
	}
	return math.Copysign(turn.hi, y)
}
