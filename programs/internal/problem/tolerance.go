package problem

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A tolerance is eps as an exact fraction.
type tolerance struct{ num, den *big.Int }

// newTolerance takes eps as the decimal that it prints as, so 0.3 is 3/10. One
// that is not positive is 0.
func newTolerance(eps float64) tolerance {
	if !(eps > 0) {
		eps = 0
	}
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(min(eps, 1<<63), 'g', -1, 64))
	return tolerance{exact.Num(), exact.Denom()}
}

// most returns (1+eps)·d rounded down, or math.MaxInt if that is less.
func (t tolerance) most(d int) int {
	slack := uint64(math.MaxUint64)
	if t.num.IsUint64() && t.den.IsUint64() {
		if hi, lo := bits.Mul64(uint64(d), t.num.Uint64()); hi < t.den.Uint64() {
			slack, _ = bits.Div64(hi, lo, t.den.Uint64())
		}
	} else if x := big.NewInt(int64(d)); x.Quo(x.Mul(x, t.num), t.den).IsUint64() {
		slack = x.Uint64()
	}
	return d + int(min(slack, uint64(math.MaxInt-d)))
}
