// Package csvtext keeps users' text from turning into spreadsheet formulas.
package csvtext

import (
	"strconv"
	"strings"
)

// Cell returns text as it should stand in a CSV cell: with an apostrophe in
// front if a spreadsheet would evaluate it. Decimal numbers are left alone.
func Cell(text string) string {
	if text == "" || !strings.ContainsAny(text[:1], "=+-@\t\r") {
		return text
	}
	// Go also reads -inf, -0x1p4 and -1_000, which to a spreadsheet are formulas.
	if _, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text, "0123456789+-.eE") == "" {
		return text
	}
	return "'" + text
}
