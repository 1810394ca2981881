// Package arith holds the arithmetic that both engines must do alike. The
// native engine compiles a copy of it into every program.
package arith

import (
	"fmt"
	"math"
	"math/bits"
)

// A Fault is the panic value of an operation without a result. The engine
// that recovers it adds the source position.
type Fault string

// DivisionByZero is the fault of / and % on integers.
const DivisionByZero Fault = "division by zero"

// NegativeShift is the fault of << and >>.
const NegativeShift Fault = "shift by a negative amount"

// Abs returns |x|, which wraps for the least integer.
func Abs(x int) int { return max(x, -x) }

// Log2 returns ⌊log₂ n⌋.
func Log2(n int) int {
	if n < 1 {
		panic(Fault(fmt.Sprintf("ilog2(%d): the argument must be positive", n)))
	}
	return bits.Len(uint(n)) - 1
}

// Sqrt returns ⌊√n⌋.
func Sqrt(n int) int {
	if n < 0 {
		panic(Fault(fmt.Sprintf("isqrt(%d): the argument must not be negative", n)))
	}
	// The float root can be one off either way above 2^52.
	root := uint(math.Sqrt(float64(n))) + 1
	for root*root > uint(n) {
		root--
	}
	return int(root)
}

// Pow returns base to the power exponent.
func Pow(base, exponent int) int {
	if exponent < 0 {
		panic(Fault(fmt.Sprintf("ipow(%d, %d): the exponent must not be negative", base, exponent)))
	}
	// Bases 0 and ±1 depend only on parity, and all others overflow by 64.
	rounds := min(exponent, 64+exponent%2)
	power := 1
	for range rounds {
		next, ok := mulDiv(power, base, 1)
		if !ok {
			panic(Fault(fmt.Sprintf("ipow(%d, %d) overflows 64 bits", base, exponent)))
		}
		power = next
	}
	return power
}

// MulDiv returns a·b/c, rounded towards zero, from the 128-bit product.
func MulDiv(a, b, c int) int {
	if c == 0 {
		panic(DivisionByZero)
	}
	quotient, ok := mulDiv(a, b, c)
	if !ok {
		panic(Fault(fmt.Sprintf("muldiv(%d, %d, %d) overflows 64 bits", a, b, c)))
	}
	return quotient
}

func mulDiv(a, b, c int) (quotient int, fits bool) {
	hi, lo := bits.Mul(uint(Abs(a)), uint(Abs(b)))
	if hi >= uint(Abs(c)) {
		return 0, false
	}
	magnitude, _ := bits.Div(hi, lo, uint(Abs(c)))
	if (a < 0) != (b < 0) != (c < 0) {
		return -int(magnitude), magnitude <= 1<<63
	}
	return int(magnitude), magnitude < 1<<63
}

// ToInt truncates x. Go leaves the result open where it does not fit.
func ToInt(x float64) int {
	if !(x >= -(1<<63) && x < 1<<63) {
		panic(Fault(fmt.Sprintf("%v does not fit in an int", x)))
	}
	return int(x)
}

// Range returns how many integers lie in [lo, hi), at most the largest int.
func Range(lo, hi int) int {
	if hi <= lo {
		return 0
	}
	return int(min(uint(hi-lo), math.MaxInt))
}

// Float returns the float64 that a word holds.
func Float(word int) float64 { return math.Float64frombits(uint64(word)) }

// FloatWord returns the word that holds x. All NaNs get one word, as machines
// differ in their signs and payloads.
func FloatWord(x float64) int {
	if math.IsNaN(x) {
		x = math.NaN()
	}
	return int(math.Float64bits(x))
}

// BoolWord returns the word that holds b.
func BoolWord(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Stride advances a processor's random state. With Mix it makes the SplitMix64
// generator of Steele, Lea and Flood 2014.
const Stride = 0x9e3779b97f4a7c15 - 1<<64

// Mix scrambles a word, one to one.
func Mix(word int) int {
	x := uint64(word)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return int(x ^ x>>31)
}

// Split returns the random state of the processor with the given index.
func Split(state, index int) int { return Mix(Mix(^state) + index*Stride) }

// Random maps a random state to an integer in [0, n), without bias.
func Random(state, n int) int {
	if n < 1 {
		panic(Fault(fmt.Sprintf("random(%d): the argument must be positive", n)))
	}
	for word := Mix(state); ; word = Mix(word + Stride) {
		hi, lo := bits.Mul(uint(word), uint(n))
		if lo >= uint(n) || lo >= -uint(n)%uint(n) {
			return int(hi)
		}
	}
}
