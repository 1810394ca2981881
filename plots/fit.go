package plots

import (
	"fmt"
	"math"
	"strings"
)

// A fit is a bound multiplied by a constant.
type fit struct {
	Bound
	logConstant float64
	line        []position // nil if there is too little of the bound to fit
}

// fitBound minimises the squared distance to the medians in log space, which
// makes the constant the geometric mean of their ratios to the bound.
func fitBound(bound Bound, measured []mark, pl plane) fit {
	medians := make(map[float64]float64, len(measured))
	for _, m := range measured {
		medians[m.x.middle] = m.y.middle
	}
	var line []position
	sum, shared := 0.0, 0
	for _, group := range groupByX(keep(bound.Values, plane{x: pl.x, y: Log}.shows)) {
		// A formula in m can differ between seeds, so it too has a median.
		xs, ys := coordinates(group.Samples)
		median, ok := medians[xs[0]]
		if !ok {
			continue
		}
		// Y stays a logarithm until it is scaled, so that it cannot overflow.
		log := math.Log10(rangeOf(ys).middle)
		line = append(line, position{pl.x.position(xs[0]), log})
		if median > 0 {
			sum += math.Log10(median) - log
			shared++
		}
	}
	if shared < 2 {
		return fit{Bound: bound}
	}
	logConstant := sum / float64(shared)
	for i := range line {
		line[i].y += logConstant
		if pl.y == Linear {
			line[i].y = min(math.Pow(10, line[i].y), largestLinear)
		}
	}
	return fit{bound, logConstant, line}
}

func (f fit) caption() string {
	name, formula := f.Name, f.Formula
	if name != "" {
		name += ": "
	}
	if f.line == nil {
		return name + formula + " (bound not drawn: too few points)"
	}
	if isSum(formula) {
		formula = "(" + formula + ")"
	}
	return fmt.Sprintf("%sc · %s, c\u00a0=\u00a0%s", name, formula, threeDigits(f.logConstant))
}

// isSum reports whether the formula adds or subtracts outside all brackets.
func isSum(formula string) bool {
	depth := 0
	for _, r := range formula {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth <= 0 && strings.ContainsRune("+-−", r):
			return true
		}
	}
	return false
}
