package decimal

import (
	"bytes"
	"math"
	"slices"
)

// Natural reads a field of digits alone, if it fits in an int.
func Natural[Text string | []byte](field Text) (n int, ok bool) {
	for i := range len(field) {
		digit := int(field[i] - '0')
		if digit > 9 || n >= math.MaxInt/10 && n > (math.MaxInt-digit)/10 {
			return 0, false
		}
		n = n*10 + digit
	}
	return n, len(field) > 0
}

// IsDigits reports whether a field has digits and nothing else.
func IsDigits(field []byte) bool {
	return len(field) > 0 && !bytes.ContainsFunc(field, func(r rune) bool { return r < '0' || r > '9' })
}

// ID reads a natural number, and also an id that numerical tools have written as "7.0" or "7.0e+00".
func ID(field []byte) (id int, ok bool) {
	if id, ok := Natural(field); ok || !slices.Contains(field, '.') {
		return id, ok
	}
	d, err := Parse(field, nil)
	return d.Units, err == nil && !d.Negative && d.Places == 0
}

// IsID reports whether [ID] takes a text.
func IsID(cell string) bool {
	_, ok := ID([]byte(cell))
	return ok
}

// IsPadded reports whether digits have a leading zero.
func IsPadded(digits []byte) bool { return len(digits) > 1 && digits[0] == '0' }
