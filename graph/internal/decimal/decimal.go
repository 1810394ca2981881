// Package decimal reads and spells the numbers of graph files exactly, without floats.
package decimal

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// MaxPlaces covers every float64, and bounds the length of a printed weight.
const MaxPlaces = 400

var (
	ErrSyntax   = errors.New("not a decimal number")
	ErrOverflow = errors.New("too many digits")
)

// A Number is exactly units / 10^places, with no more places than it needs.
type Number struct {
	Units, Places int
	Negative      bool // as written: it may have been rounded to 0 since
	Excess        int  // with ErrOverflow, how many places must go for it to fit
}

// Parse reads a number such as -12, 0.5, 0,5 or 1e-3, rounded to so many
// places unless round is nil. With ErrOverflow, the units are not valid.
func Parse(field []byte, round *int) (d Number, err error) {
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
			d.Places++
		}
		if c != '0' || len(digits) > 0 {
			digits = append(digits, c)
		}
	}
	exponent, ok := parseExponent(field)
	if empty || !ok {
		return Number{}, ErrSyntax
	}
	d.Places -= exponent
	d.Negative = minus && len(digits) > 0

	if round != nil && d.Places > *round {
		digits, d.Places = dropDigits(digits, d.Places-*round), *round
	}
	for len(digits) > 0 && digits[len(digits)-1] == '0' {
		digits, d.Places = digits[:len(digits)-1], d.Places-1
	}
	if len(digits) == 0 {
		return Number{Negative: d.Negative}, nil
	}
	if d.Units, ok = Natural(digits); ok && d.Places < 0 {
		d.Units, ok = Shift(d.Units, -d.Places)
		d.Places = 0
	}
	if !ok || d.Places > MaxPlaces {
		const safeDigits = 18
		d.Excess = max(len(digits)-safeDigits, d.Places-MaxPlaces)
		return d, ErrOverflow
	}
	if minus {
		d.Units = -d.Units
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
	exponent, ok = Natural(digits)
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

// Format spells units / 10^places exactly, without trailing zeros.
func Format(units, places int) string {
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

// IsNonZero is true of what is no number, too.
func IsNonZero(field []byte) bool {
	d, err := Parse(field, nil)
	return err != nil || d.Units != 0
}

// IsNumber reports whether a text is a decimal number, however large.
func IsNumber(cell string) bool {
	_, err := Parse([]byte(cell), nil)
	return err != ErrSyntax
}
