package formula

import (
	"cmp"
	"math"
)

// An Order is the growth of x^Power · (log x)^Log · (log log x)^LogLog · (log* x)^LogStar.
// Log is +Inf where any power of the logarithm is allowed.
type Order struct{ Power, Log, LogLog, LogStar float64 }

// Powers that differ by less are the same, as 2.81 and 0.67 stand for log 7 and 2/3.
const samePower = 0.005

// Compare returns −1, 0 or 1 as o grows slower than p, alike, or faster.
func (o Order) Compare(p Order) int {
	compare := func(x, y float64) int {
		if math.Abs(x-y) < samePower {
			return 0
		}
		return cmp.Compare(x, y)
	}
	return cmp.Or(compare(o.Power, p.Power), compare(o.Log, p.Log), compare(o.LogLog, p.LogLog), compare(o.LogStar, p.LogStar))
}

// At returns the value at x, with logarithms as formulas have them. Log must be finite.
func (o Order) At(x float64) float64 {
	log := unaryFunctions["log"]
	return math.Pow(x, o.Power) * math.Pow(log(x), o.Log) * math.Pow(log(log(x)), o.LogLog) * math.Pow(logStar(x), o.LogStar)
}

// times returns the order of o · p^exponent.
func (o Order) times(p Order, exponent float64) Order {
	return Order{o.Power + exponent*p.Power, o.Log + exponent*p.Log, o.LogLog + exponent*p.LogLog, o.LogStar + exponent*p.LogStar}
}

// HidesLogarithms reports whether the formula has a factor polylog.
func (f *Formula) HidesLogarithms() bool {
	return f.root.has(func(t *term) bool { return t.x != nil && t.name == "polylog" })
}

func (t *term) has(wanted func(*term) bool) bool {
	return t != nil && (wanted(t) || t.x.has(wanted) || t.y.has(wanted))
}

// Order returns how the formula grows when the given variables grow so, and the others
// stay fixed. The values are those at the largest size. It reports false if the
// formula's form does not tell, as for 2^n or m-n.
func (f *Formula) Order(growing map[string]Order, values Values) (Order, bool) {
	o := f.root.order(growing, values)
	return o, !math.IsNaN(o.Power+o.Log) && !math.IsInf(o.Log, -1)
}

func (t *term) isFixed(growing map[string]Order) bool {
	return !t.has(func(t *term) bool {
		_, grows := growing[t.name]
		return t.variable && grows || t.x != nil && t.name == "polylog"
	})
}

func (t *term) order(growing map[string]Order, values Values) Order {
	if t.isFixed(growing) || t.variable {
		if t.variable {
			return growing[t.name]
		}
		return Order{}
	}
	unknown := Order{Power: math.NaN()}
	x := t.x.order(growing, values)
	if math.IsNaN(x.Power) {
		return unknown
	}
	if t.y == nil {
		switch grows := x.Compare(Order{}) > 0; {
		case t.name == "polylog":
			return Order{Log: math.Inf(1)}
		case t.name == "sqrt":
			return Order{}.times(x, 0.5)
		case t.name == "-" || t.name == "ln" && !grows:
			return unknown
		case !grows:
			return Order{}
		case t.name != "logstar" && x.Power > 0:
			return Order{Log: 1}
		case t.name != "logstar" && x.Log > 0:
			return Order{LogLog: 1}
		}
		return Order{LogStar: 1}
	}
	y := t.y.order(growing, values)
	left, right := t.x.eval(values), t.y.eval(values)
	switch {
	case math.IsNaN(y.Power):
		return unknown
	case t.name == "*" && left*right == 0 || t.name == "^" && right == 0:
		return Order{}
	case t.name == "*":
		return x.times(y, 1)
	case t.name == "/":
		return x.times(y, -1)
	case t.name == "^" && t.y.isFixed(growing):
		return Order{}.times(x, right)
	case t.name == "^" || t.name == "-" && x.Compare(y) <= 0:
		return unknown
	case t.name == "min": // a cap that no size has reached says nothing of these sizes
		if left < right || left == right && x.Compare(y) > 0 {
			return x
		}
		return y
	case x.Compare(y) < 0:
		return y
	}
	return x
}
