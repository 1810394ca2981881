// Package placeholder fills in the {n} and {8*n} of an input's text.
package placeholder

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// A placeholder cannot be a JSON object, which is empty or has a colon.
var pattern = regexp.MustCompile(`\{[^{}":]*[^{}":\s][^{}":]*\}`)

// Variables returns the names that a text's placeholders use. A known name need not be a formula.
func Variables(text string, known func(name string) bool) (names []string, err error) {
	for _, braced := range pattern.FindAllString(text, -1) {
		inner := strings.Trim(braced, "{}")
		if known(inner) {
			names = append(names, inner)
			continue
		}
		f, err := formula.Parse(inner)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", text, err)
		}
		names = append(names, f.Variables...)
	}
	return names, nil
}

// Fill replaces each placeholder by a variable's text or a formula's value, which is rounded
// to an integer unless fractions are wanted. It also returns the variables that it used.
func Fill(text string, variables map[string]string, fractions bool) (filled string, used []string, err error) {
	filled = pattern.ReplaceAllStringFunc(text, func(braced string) string {
		inner := strings.Trim(braced, "{}")
		if value, known := variables[inner]; known {
			used = append(used, inner)
			return value
		}
		f, parseErr := formula.Parse(inner)
		if parseErr != nil {
			err = cmp.Or(err, fmt.Errorf("%s: %w", text, parseErr))
			return braced
		}
		values := formula.Values{}
		for _, name := range f.Variables {
			x, numeric := number.Float(variables[name])
			if used, values[name] = append(used, name), x; !numeric {
				err = cmp.Or(err, fmt.Errorf("%s needs a number, and %s is %q", braced, name, variables[name]))
			}
		}
		x, evalErr := f.Eval(values)
		if err = cmp.Or(err, evalErr); !fractions {
			x = math.Round(x)
		}
		return strconv.FormatFloat(x, 'f', -1, 64)
	})
	return filled, used, err
}
