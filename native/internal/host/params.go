package host

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/native/internal/api"
)

// A Binder checks parameters and gives them their defaults. It keeps the first error.
type Binder struct {
	Err    error
	paper  bool
	values formula.Values
}

// NewBinder returns a Binder for a preset.
func NewBinder(constants api.Constants) *Binder {
	b := &Binder{paper: constants == api.Paper, values: formula.Values{}}
	if constants != "" && constants != api.Practical && !b.paper {
		b.fail("unknown constants %q: use Practical or Paper", constants)
	}
	return b
}

func (b *Binder) fail(format string, args ...any) {
	if b.Err == nil {
		b.Err = fmt.Errorf(format, args...)
	}
}

// Size sets the variable n or m, even if a parameter has that name.
func (b *Binder) Size(name string, size int) { b.values[name] = float64(size) }

// Note makes a parameter a variable of the formulas, unless it is nil or its name is taken.
func Note[T ~int | float64](b *Binder, name string, x *T) {
	if _, taken := b.values[name]; x != nil && !taken {
		b.values[name] = float64(*x)
	}
}

// Below checks a choice or a vertex, of which there are count, unless it is nil.
func Below[T ~int](b *Binder, name string, x *T, count int, what string) {
	if x != nil && (*x < 0 || int(*x) >= count) {
		b.fail("%s is %d, which is not one of the %d %s", name, *x, count, what)
	}
}

// A Default is a param directive.
type Default struct{ Name, Scope, Practical, Paper string }

func evaluate[T int | float64](b *Binder, d Default, eval func(*formula.Formula, formula.Values) (T, error)) (x T) {
	text := d.Practical
	if b.paper {
		text = d.Paper
	}
	f, err := formula.Parse(text)
	if err == nil {
		x, err = eval(f, b.values.Within(d.Scope))
	}
	if err != nil {
		b.fail("the default of %s: %w", d.Name, err)
	}
	Note(b, d.Name, &x)
	return x
}

// Int gives a nil parameter its default.
func Int[T ~int](b *Binder, x **T, d Default) {
	if *x == nil {
		*x = api.Ptr(T(evaluate(b, d, (*formula.Formula).EvalInt)))
	}
}

// Float is Int for a float64.
func Float(b *Binder, x **float64, d Default) {
	if *x == nil {
		*x = api.Ptr(evaluate(b, d, (*formula.Formula).Eval))
	}
}

// Bool is Int for a bool, which has no formula and is no variable.
func Bool(b *Binder, x **bool, practical, paper bool) {
	if *x == nil {
		*x = api.Ptr(b.paper && paper || !b.paper && practical)
	}
}
