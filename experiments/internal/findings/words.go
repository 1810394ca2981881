package findings

import (
	"cmp"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/plots"
)

var shortLabels = map[string]string{
	"work/work_bound": "work over its declared bound", "span/span_bound": "span over its declared bound",
}

var axisLabels = map[string]string{
	"work": "work (processor-steps)", "span": "span (steps)", "m": "m (arcs)", "shortcuts": "shortcuts added", "hopbound": "hopbound (hops)",
}

func shortLabel(quantity string) string { return cmp.Or(shortLabels[quantity], typeset(quantity)) }

// typeset writes a formula for a figure or the report.
func typeset(text string) string { return plots.Superscripts(formula.Typeset(text)) }

func axisLabel(quantity string) string { return cmp.Or(axisLabels[quantity], shortLabel(quantity)) }

// capital leaves the names of users' quantities as they are.
func capital(label string) string {
	if first, _, _ := strings.Cut(label, " "); slices.Contains([]string{"work", "span", "hopbound", "seconds"}, first) {
		return string(unicode.ToUpper(rune(label[0]))) + label[1:]
	}
	return label
}

func joinWords(words ...string) string {
	return strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), " ")
}

// decimal writes an integer in full, and anything else to six digits.
func decimal(x float64) string {
	if math.Abs(x) >= 1e5 && math.Abs(x) < 1e19 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

func places(x float64, digits int) string {
	scale := math.Pow10(digits)
	return strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', digits, 64) // adding 0 drops the sign of −0
}

// legible writes a number for the eye: in groups up to ten million, and else to three digits.
func legible(x float64) string {
	switch size := math.Abs(x); {
	case x < 0:
		return "−" + legible(size)
	case size >= 1e7 && !math.IsInf(x, 0) || 0 < size && size < 1e-3:
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 2, 64), "e")
		power, _ := strconv.Atoi(exponent)
		return plots.Superscripts(mantissa + "×10^" + strconv.Itoa(power))
	case size >= 999.5:
		return message.NewPrinter(language.English).Sprintf("%.0f", x)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// pretty writes a size, and a large power of two as one.
func pretty(x float64) string {
	fraction, exponent := math.Frexp(x)
	if fraction != 0.5 || x < 1024 {
		return legible(x)
	}
	return plots.Superscripts("2^" + strconv.Itoa(exponent-1))
}

// readable drops the idle n={n}, and the braces of a placeholder that is a whole
// value. It moves the fixed variables that it finds into the text.
func readable(text string, fixed map[string]string) string {
	for name, value := range maps.Clone(fixed) {
		if braced := "{" + name + "}"; strings.Contains(text, braced) {
			text = strings.ReplaceAll(text, braced, value)
			delete(fixed, name)
		}
	}
	text = strings.TrimSuffix(strings.ReplaceAll(text, ":n={n},", ":"), ":n={n}")
	return regexp.MustCompile(`([=:])\{([^{}":]+)\}($|[, ])`).ReplaceAllString(text, "$1$2$3")
}

// slug makes text fit to be part of a file's name.
func slug(text string) string {
	text = strings.Trim(regexp.MustCompile(`[^A-Za-z0-9_]+`).ReplaceAllString(text, "-"), "-")
	return cmp.Or(text[:min(len(text), 80)], "figure")
}

// graphName returns a family's name, or a file's without its folder and extensions.
func graphName(spec string) string {
	name, _, _ := strings.Cut(spec, ":")
	name, _, _ = strings.Cut(filepath.Base(name), ".")
	return name
}
