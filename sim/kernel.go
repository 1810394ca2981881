package sim

import (
	"math/bits"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// kernel computes the commonest operations without a call per lane. It returns
// false for the others.
func kernel(op ir.Op, out, a, b []int) bool {
	a, b = a[:len(out)], b[:len(out)]
	switch op {
	case ir.Move:
		copy(out, a)
	case ir.Add:
		for i := range out {
			out[i] = a[i] + b[i]
		}
	case ir.Sub:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	case ir.Mul:
		for i := range out {
			out[i] = a[i] * b[i]
		}
	case ir.And, ir.BothTrue:
		for i := range out {
			out[i] = a[i] & b[i]
		}
	case ir.Or:
		for i := range out {
			out[i] = a[i] | b[i]
		}
	case ir.Min:
		for i := range out {
			out[i] = min(a[i], b[i])
		}
	case ir.Max:
		for i := range out {
			out[i] = max(a[i], b[i])
		}
	case ir.Xor:
		for i := range out {
			out[i] = a[i] ^ b[i]
		}
	case ir.Eq:
		for i := range out {
			out[i] = arith.BoolWord(a[i] == b[i])
		}
	case ir.Ne:
		for i := range out {
			out[i] = arith.BoolWord(a[i] != b[i])
		}
	case ir.Lt:
		for i := range out {
			out[i] = arith.BoolWord(a[i] < b[i])
		}
	case ir.Le:
		for i := range out {
			out[i] = arith.BoolWord(a[i] <= b[i])
		}
	default:
		return false
	}
	return true
}

// kernelWith is kernel for the operations that may fault, where all lanes have the
// second operand b and it is harmless.
func kernelWith(op ir.Op, out, a []int, b int) bool {
	a = a[:len(out)]
	// Division by a power of two is a shift, after a negative number is rounded up.
	power, log := b&(b-1) == 0, bits.TrailingZeros(uint(b))&63
	switch {
	case b <= 0:
		return false
	case op == ir.Div && power:
		for i, x := range a {
			out[i] = (x + x>>63&(b-1)) >> log
		}
	case op == ir.Rem && power:
		for i, x := range a {
			out[i] = x - (x+x>>63&(b-1))&-b
		}
	case op == ir.Div:
		for i, x := range a {
			out[i] = x / b
		}
	case op == ir.Rem:
		for i, x := range a {
			out[i] = x % b
		}
	case op == ir.Shr:
		for i, x := range a {
			out[i] = x >> b
		}
	case op == ir.Shl:
		for i, x := range a {
			out[i] = x << b
		}
	default:
		return false
	}
	return true
}
