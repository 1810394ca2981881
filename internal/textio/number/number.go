// Package number reads integers as people type them in flags.
package number

import (
	"errors"
	"fmt"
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

// Seed reads the seed of random choices.
func Seed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a seed, which is an integer from 0 on", text)
	}
	return seed, nil
}

// Places reads a number of decimal places, as graph.Options.Round takes it.
func Places(text string) (*int, error) {
	digits, err := strconv.Atoi(text)
	if err != nil {
		return nil, errors.New("write a number of decimal places, such as 3")
	}
	return &digits, nil
}
