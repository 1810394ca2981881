package graph

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// maxDecimals covers every float64, and bounds the length of a printed weight.
const maxDecimals = 400

var (
	errNotDecimal = errors.New("not a decimal number")
	errOverflow   = errors.New("too many digits")
)

// A decimal is exactly units / 10^places, with no more places than it needs.
type decimal struct {
	units, places int
	negative      bool // as written: it may have been rounded to 0 since
	excess        int  // with errOverflow, how many places must go for it to fit
}

// parseDecimal reads a number such as -12, 0.5, 0,5 or 1e-3, rounded to so many
// places unless round is nil. With errOverflow, the units are not valid.
func parseDecimal(field []byte, round *int) (d decimal, err error) {
	var buffer [32]byte
	minus, field := cutSign(field)
	digits, marked, empty := buffer[:0], false, true // digits has no leading zeros
	for ; len(field) > 0; field = field[1:] {
		c := field[0]
		if (c == '.' || c == ',') && !marked {
			marked = true
			continue
		}
		if c < '0' || c > '9' {
			break
		}
		if empty = false; marked {
			d.places++
		}
		if c != '0' || len(digits) > 0 {
			digits = append(digits, c)
		}
	}
	exponent, ok := parseExponent(field)
	if empty || !ok {
		return decimal{}, errNotDecimal
	}
	d.places -= exponent
	d.negative = minus && len(digits) > 0

	if round != nil && d.places > *round {
		digits, d.places = dropDigits(digits, d.places-*round), *round
	}
	for len(digits) > 0 && digits[len(digits)-1] == '0' {
		digits, d.places = digits[:len(digits)-1], d.places-1
	}
	if len(digits) == 0 {
		return decimal{negative: d.negative}, nil
	}
	if d.units, ok = parseNatural(digits); ok && d.places < 0 {
		d.units, ok = shift(d.units, -d.places)
		d.places = 0
	}
	if !ok || d.places > maxDecimals {
		const safeDigits = 18
		d.excess = max(len(digits)-safeDigits, d.places-maxDecimals)
		return d, errOverflow
	}
	if minus {
		d.units = -d.units
	}
	return d, nil
}

func cutSign(field []byte) (minus bool, rest []byte) {
	const typographicMinus = "\u2212"
	switch {
	case len(field) > 0 && (field[0] == '-' || field[0] == '+'):
		return field[0] == '-', field[1:]
	case len(field) > len(typographicMinus) && string(field[:len(typographicMinus)]) == typographicMinus:
		return true, field[len(typographicMinus):]
	}
	return false, field
}

// parseExponent reads nothing, or a suffix such as "e-3". Fortran writes "D-3".
func parseExponent(suffix []byte) (exponent int, ok bool) {
	if len(suffix) == 0 {
		return 0, true
	}
	minus, digits := cutSign(suffix[1:])
	exponent, ok = parseNatural(digits)
	if exponent = min(exponent, math.MaxInt/2); minus {
		exponent = -exponent
	}
	return exponent, ok && strings.IndexByte("eEdD", suffix[0]) >= 0
}

// dropDigits divides by 10^count, and rounds halves up.
func dropDigits(digits []byte, count int) []byte {
	if count > len(digits) {
		return nil
	}
	kept := digits[:len(digits)-count]
	if digits[len(kept)] < '5' {
		return kept
	}
	for i := len(kept) - 1; i >= 0; i-- {
		if kept[i] != '9' {
			kept[i]++
			return kept
		}
		kept[i] = '0'
	}
	kept = append(kept, '0')
	kept[0] = '1'
	return kept
}

// shift multiplies x by 10^places, if the product fits.
func shift(x, places int) (product int, ok bool) {
	for ; places > 0 && x != 0; places-- {
		if x > math.MaxInt/10 || x < -math.MaxInt/10 {
			return 0, false
		}
		x *= 10
	}
	return x, true
}

// formatDecimal spells units / 10^places exactly, without trailing zeros.
func formatDecimal(units, places int) string {
	text := strconv.Itoa(units)
	if places == 0 {
		return text
	}
	digits := strings.TrimPrefix(text, "-")
	sign := text[:len(text)-len(digits)]
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	point := len(digits) - places
	return sign + digits[:point] + strings.TrimRight("."+digits[point:], ".0")
}
