// Package number reads integers as people type them in flags.
package number

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
)

// Parse reads a decimal integer or a power, such as "2^12". Its errors match
// strconv.ErrSyntax or strconv.ErrRange.
func Parse(text string) (int, error) {
	baseText, exponentText, isPower := strings.Cut(text, "^")
	if !isPower {
		return strconv.Atoi(text)
	}
	base, baseErr := strconv.ParseUint(baseText, 10, 63)
	exponent, exponentErr := strconv.ParseUint(exponentText, 10, 63)
	if err := errors.Join(baseErr, exponentErr); err != nil {
		return 0, err
	}
	// After 64 factors, a power has overflowed or is stuck at 0 or 1.
	power := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(min(exponent, 64))), nil)
	if !power.IsInt64() {
		return 0, strconv.ErrRange
	}
	return int(power.Int64()), nil
}
