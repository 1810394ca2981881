package cells

import (
	"bytes"
	"fmt"
)

// Marks watches numbers in which a point and a comma are both taken as the
// decimal mark, for signs that one of them groups thousands instead.
type Marks struct{ point, comma sighting }

type sighting struct {
	number  string // the first with this mark
	line    int
	decimal bool // some number has the mark where it cannot group thousands
}

// Note records a number.
func (m *Marks) Note(number []byte, line int) {
	for i, c := range number {
		if c != '.' && c != ',' {
			continue
		}
		seen := &m.point
		if c == ',' {
			seen = &m.comma
		}
		if seen.number == "" {
			seen.number, seen.line = string(number), line
		}
		if !seen.decimal {
			whole, fraction := bytes.TrimLeft(number[:i], "+-"), number[i+1:]
			seen.decimal = len(whole) == 0 || len(whole) > 3 || whole[0] == '0' || len(fraction) != 3 || bytes.ContainsAny(fraction, "eE")
		}
		return
	}
}

// Doubt returns a number's line and why it may have been misread, if one may.
// A table with semicolons is expected to have decimal commas, any other points.
func (m *Marks) Doubt(separator byte) (line int, err error) {
	unexpected := m.comma
	if separator == ';' {
		unexpected = m.point
	}
	switch {
	case m.point.number != "" && m.comma.number != "":
		return max(m.point.line, m.comma.line), fmt.Errorf("%s has a point and %s a comma; use one decimal mark, and no thousands separators", Quote(m.point.number), Quote(m.comma.number))
	case unexpected.number != "" && !unexpected.decimal:
		return unexpected.line, fmt.Errorf("%s may have a decimal mark or a thousands separator; remove the separators, or write a decimal as %s0", Quote(unexpected.number), unexpected.number)
	}
	return 0, nil
}
