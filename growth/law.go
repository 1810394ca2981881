package growth

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// A Term is Coefficient · x^Power · (log x)^Log · (log log x)^LogLog · (log* x)^LogStar.
// Logarithms are binary, and at least 1.
type Term struct{ Coefficient, Power, Log, LogLog, LogStar float64 }

func (t Term) order() formula.Order {
	return formula.Order{Power: t.Power, Log: t.Log, LogLog: t.LogLog, LogStar: t.LogStar}
}

// A Law is a sum of terms in one variable. The zero Law stands for none.
type Law struct {
	Variable string
	Terms    []Term // the leading one first
	// Exact says that the terms give every measurement, and that some were not needed to find them.
	Exact bool
	// Error is the share by which the same terms miss the largest size, when fitted to the others.
	Error float64
}

// At returns the law's value.
func (l Law) At(x float64) (y float64) {
	for _, t := range l.Terms {
		y += t.Coefficient * t.order().At(x)
	}
	return y
}

// String writes the law to be read, as in 5·n·log n − 4n.
func (l Law) String() string {
	return l.join(" + ", " − ", func(t Term) string {
		coefficient, growth := l.rounded(t.Coefficient), formula.Typeset(l.growth(t))
		switch {
		case growth == "1":
			return coefficient
		case strings.HasPrefix(growth, "1/"):
			return coefficient + growth[1:]
		case coefficient == "1":
			return growth
		case len([]rune(strings.TrimRight(growth, "²³⁴⁵⁶"))) == 1 && !strings.Contains(coefficient, "^"):
			return coefficient + growth
		}
		return coefficient + "·" + growth
	})
}

// Formula writes the law as a directive or a figure would take it, as in 5*n*log(n)-4*n.
func (l Law) Formula() string {
	return l.join("+", "-", func(t Term) string {
		digits := 6
		if l.Exact {
			digits = 9
		}
		coefficient := strconv.FormatFloat(significant(math.Abs(t.Coefficient), digits), 'f', -1, 64)
		return strings.TrimSuffix(strings.Replace(coefficient+"*"+l.growth(t), "*1/", "/", 1), "*1")
	})
}

// Leading writes the leading term as a formula, without its coefficient.
func (l Law) Leading() string {
	if len(l.Terms) == 0 {
		return ""
	}
	return l.growth(l.Terms[0])
}

func (l Law) join(plus, minus string, magnitude func(Term) string) string {
	var b strings.Builder
	for i, t := range l.Terms {
		if t.Coefficient < 0 {
			b.WriteString(minus)
		} else if i > 0 {
			b.WriteString(plus)
		}
		b.WriteString(magnitude(t))
	}
	return b.String()
}

func (l Law) growth(t Term) string {
	x := l.Variable
	if strings.ContainsAny(x, "+-*/^ ") {
		x = "(" + x + ")"
	}
	var above, below []string
	for i, exponent := range []float64{t.Power, t.Log, t.LogLog, t.LogStar} {
		factor := fmt.Sprintf([]string{"%s", "log(%s)", "log(log(%s))", "logstar(%s)"}[i], x)
		if size := math.Abs(exponent); i == 0 && size == 0.5 {
			factor = "sqrt(" + x + ")"
		} else if size != 1 {
			factor += "^" + fraction(size)
		}
		if exponent > 0 {
			above = append(above, factor)
		} else if exponent < 0 {
			below = append(below, factor)
		}
	}
	return strings.Join(slices.Insert(below, 0, cmp.Or(strings.Join(above, "*"), "1")), "/")
}

func fraction(x float64) string {
	for below := 2.0; below <= 4 && x != math.Round(x); below++ {
		if above := math.Round(x * below); math.Abs(above-x*below) < 1e-9 {
			return fmt.Sprintf("(%g/%g)", above, below)
		}
	}
	return strconv.FormatFloat(significant(x, 4), 'f', -1, 64)
}

func significant(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return x
}

// rounded keeps three digits of a coefficient's magnitude, or all of a whole one that is exact.
func (l Law) rounded(c float64) string {
	c = math.Abs(c)
	if whole := math.Round(c); l.Exact && whole > 0 && math.Abs(c-whole) < 1e-3 {
		return strconv.FormatFloat(whole, 'f', 0, 64)
	}
	if c = significant(c, 3); c < 1e-3 || c >= 1e6 {
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(c, 'e', 2, 64), "e")
		power, _ := strconv.Atoi(exponent)
		return strings.Replace(fmt.Sprintf("%s×10^%d", mantissa, power), "-", "−", 1)
	}
	return strconv.FormatFloat(c, 'f', -1, 64)
}
