package smt

import (
	"math"
	"math/bits"
)

// bounds are ranges that terms must lie in if all of some facts hold. They show that
// most operations cannot wrap, which spares the solver those cases.
type bounds struct {
	of         map[*Term]Range
	impossible bool
}

// bound takes the terms of the facts, arguments first.
func bound(facts, terms []*Term) *bounds {
	const rounds = 6
	b := &bounds{of: make(map[*Term]Range, len(terms))}
	for round, changed := 0, true; changed && round < rounds && !b.impossible; round++ {
		changed = false
		for _, t := range terms {
			if t.Op < Truth {
				r, _ := b.result(t)
				b.narrow(t, r)
			}
		}
		for _, fact := range facts {
			changed = b.impossible || b.assume(fact) || changed
		}
	}
	return b
}

func (b *bounds) narrow(t *Term, to Range) (changed bool) {
	old, known := b.of[t]
	if known {
		to = Range{max(old.Low, to.Low), min(old.High, to.High)}
	}
	if to.Low > to.High {
		b.impossible = true
		return false
	}
	b.of[t] = to
	return to != old
}

// require narrows a term, and through a constant that is added without wrapping, its operand.
func (b *bounds) require(t *Term, to Range) bool {
	if !b.narrow(t, to) {
		return false
	}
	if t.Op != Add && t.Op != Sub || t.Args[1].Op != Const {
		return true
	}
	// Wrapping is one to one, so a range that moves back without it holds the operand.
	undo := map[Op]Op{Add: Sub, Sub: Add}[t.Op]
	if r, exact := corners(undo, b.of[t], b.of[t.Args[1]]); exact {
		b.require(t.Args[0], r)
	}
	return true
}

func (b *bounds) assume(fact *Term) (changed bool) {
	if fact.Op != Eq && fact.Op != Lt && fact.Op != Le {
		b.impossible = fact.is(0)
		return false
	}
	x, y := fact.Args[0], fact.Args[1]
	left, right := Range{math.MinInt, b.of[y].High}, Range{b.of[x].Low, math.MaxInt}
	switch {
	case fact.Op == Eq:
		left, right = b.of[y], b.of[x]
	case fact.Op == Lt && (left.High == math.MinInt || right.Low == math.MaxInt):
		b.impossible = true
	case fact.Op == Lt:
		left.High, right.Low = left.High-1, right.Low+1
	}
	changed = b.require(x, left)
	return b.require(y, right) || changed
}

// result returns the range of a term by those of its arguments, and whether it surely does not wrap.
func (b *bounds) result(t *Term) (r Range, exact bool) {
	switch t.Op {
	case Const:
		return Range{t.Value, t.Value}, true
	case Var, Apply:
		return t.Range, true
	case Ite:
		return b.choice(t), true
	}
	x, y := b.of[t.Args[0]], b.of[t.Args[len(t.Args)-1]]
	towardsZero := Range{min(x.Low, 0), max(x.High, 0)}
	switch {
	case t.Op == Add || t.Op == Sub || t.Op == Mul, t.Op == Div && y.Low > 0:
		return corners(t.Op, x, y)
	case t.Op == Div && y.Low == 0:
		return towardsZero, true
	case t.Op == Div && x.Low > math.MinInt:
		most := max(-x.Low, x.High)
		return Range{-most, most}, true
	case t.Op == Div:
		return Any, false
	case t.Op == Rem && y.Low > math.MinInt:
		most := max(-y.Low, y.High, 1) - 1
		return Range{max(towardsZero.Low, -most), min(towardsZero.High, most)}, true
	case t.Op == Shr && y.Low == y.High:
		return Range{evaluate(Shr, x.Low, y.Low), evaluate(Shr, x.High, y.Low)}, true
	case t.Op == Rem, t.Op == Shr:
		return towardsZero, true
	case t.Op == And && x.Low >= 0 && y.Low >= 0:
		return Range{0, min(x.High, y.High)}, true
	case t.Op == And && x.Low >= 0:
		return Range{0, x.High}, true
	case t.Op == And && y.Low >= 0:
		return Range{0, y.High}, true
	case (t.Op == Or || t.Op == Xor) && x.Low >= 0 && y.Low >= 0:
		return Range{0, 1<<bits.Len(uint(x.High|y.High)) - 1}, true
	case t.Op == Log2, t.Op == Sqrt, t.Op == Pow2 && x.Low >= 0 && x.High < 63:
		return Range{evaluate(t.Op, x.Low, 0), evaluate(t.Op, x.High, 0)}, true
	}
	return Any, true
}

// choice knows a minimum and a maximum by their conditions.
func (b *bounds) choice(t *Term) Range {
	when, x, y := t.Args[0], b.of[t.Args[1]], b.of[t.Args[2]]
	if when.Op == Lt || when.Op == Le {
		switch [2]*Term(t.Args[1:]) {
		case [2]*Term(when.Args):
			return Range{min(x.Low, y.Low), min(x.High, y.High)}
		case [2]*Term{when.Args[1], when.Args[0]}:
			return Range{max(x.Low, y.Low), max(x.High, y.High)}
		}
	}
	return Range{min(x.Low, y.Low), max(x.High, y.High)}
}

// corners serves the operations that are monotone in each argument.
func corners(op Op, x, y Range) (r Range, exact bool) {
	r = Range{math.MaxInt, math.MinInt}
	for _, a := range [2]int{x.Low, x.High} {
		for _, b := range [2]int{y.Low, y.High} {
			c := evaluate(op, a, b)
			if op == Add && c > a != (b > 0) || op == Sub && c < a != (b > 0) ||
				op == Mul && a != 0 && (c/a != b || a == -1 && b == math.MinInt) {
				return Any, false
			}
			r = Range{min(r.Low, c), max(r.High, c)}
		}
	}
	return r, true
}
