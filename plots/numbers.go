package plots

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/plots/internal/fonts"
)

var exponents = regexp.MustCompile(`\^(\([-−]?[\d./]+\)|[-−]?\d+(\.\d+)?)`)

// Superscripts turns the numbers after carets, as in n^(2/3) or 2^20, into characters
// that figures and reports show raised.
func Superscripts(text string) string {
	return exponents.ReplaceAllStringFunc(text, func(exponent string) string { return fonts.Raise(strings.Trim(exponent, "^()")) })
}

// Numbers come as digits × 10^exponent, so that no rounding error shows in a label.

// positional writes 25 × 10^2 as "2500".
func positional(digits, exponent int) string {
	value := float64(digits) * math.Pow10(max(exponent, 0)) / math.Pow10(max(-exponent, 0))
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// scientific writes 25 × 10^2 as "2.5×10³".
func scientific(digits, exponent int) string {
	decimals := len(strconv.Itoa(digits)) - 1
	mantissa, power := positional(digits, -decimals), "10"+fonts.Superscript(exponent+decimals)
	if mantissa == "1" {
		return power
	}
	return mantissa + "×" + power
}

// signed extends positional or scientific to zero and negative numbers.
func signed(label func(digits, exponent int) string, digits, exponent int) string {
	switch {
	case digits == 0:
		return "0"
	case digits < 0:
		return "−" + label(-digits, exponent)
	}
	return label(digits, exponent)
}

// threeDigits writes the number with the given decimal logarithm, rounded.
func threeDigits(log float64) string {
	exponent := int(math.Floor(log)) - 2
	digits := int(math.Round(math.Pow(10, log-float64(exponent))))
	if math.Abs(log) < 4 {
		return positional(digits, exponent)
	}
	return scientific(digits, exponent)
}
