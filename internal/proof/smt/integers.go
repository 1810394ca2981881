package smt

import (
	"fmt"
	"iter"
	"math/bits"
	"strconv"
)

// An integerScript spells terms as unbounded integers, with wrapping spelt out where it
// may happen. Operations on bits are unknown functions with some true laws. So are
// products, unless they are exact: the laws decide most indices in linear arithmetic.
type integerScript struct {
	script
	bounds *bounds
	exact  bool

	multiples map[string][]multiple // by one factor
	powers    []*Term
	xors      []*Term
	// What the script leaves out of the terms' meaning.
	hasProducts, hasBits bool
}

type multiple struct{ times, product string }

func integer(x int) string {
	if x < 0 {
		return fmt.Sprintf("(- %d)", -uint(x))
	}
	return strconv.Itoa(x)
}

func inIntegers(terms []*Term, b *bounds, exact bool) *integerScript {
	s := &integerScript{script: newScript("Int", integer), bounds: b, exact: exact, multiples: map[string][]multiple{}}
	for _, t := range terms {
		if t.constant() {
			continue
		}
		if s.define(t, s.value(t, s.names(t.Args))); t.Op < Truth {
			s.limit(t)
			s.laws(t)
		}
	}
	return s
}

// limit states a term's range, unless that follows from its arguments' by linear arithmetic.
func (s *integerScript) limit(t *Term) {
	r, exact := s.bounds.result(t)
	linear := t.Op == Add || t.Op == Sub || t.Op == Ite || t.Op == Mul && exact && t.Args[1].Op == Const
	if within := s.bounds.of[t]; !linear || within != r {
		s.assert("(<= $1 $2 $3)", integer(within.Low), s.name(t), integer(within.High))
	}
}

func (s *integerScript) value(t *Term, args []string) string {
	if value, shared := s.shared(t, args); shared {
		return value
	}
	second := t.Args[len(t.Args)-1]
	switch {
	case t.Op == Lt:
		return form("<", args...)
	case t.Op == Le:
		return form("<=", args...)
	case t.Op == Progress:
		return form("=", args[0], form("+", args[1], s.product(args[3], t.Args[2])))
	case t.Op == Add:
		return s.wrapped(t, form("+", args...))
	case t.Op == Sub:
		return s.wrapped(t, form("-", args...))
	case t.Op == Mul:
		product := s.product(args[0], second)
		if expanded := s.expanded(t.Args[0], second); expanded != product {
			s.assert("(= $1 $2)", product, expanded)
		}
		return s.wrapped(t, product)
	case t.Op == Div:
		return s.wrapped(t, s.quotient(t.Args[0], second))
	case t.Op == Rem:
		return form("ite", form("=", args[1], "0"), "0", form("-", args[0], s.product(s.quotient(t.Args[0], second), second)))
	case t.Op == Shr && second.Op == Const && uint(second.Value) < 63:
		return form("div", args[0], integer(1<<second.Value))
	case t.Op == And && second.Op == Const && second.Value > 0 && second.Value < Any.High && bits.OnesCount(uint(second.Value+1)) == 1:
		return form("mod", args[0], integer(second.Value+1))
	case t.Op == Xor && second.is(1):
		return form("+", args[0], "1", form("*", "(- 2)", form("mod", args[0], "2")))
	}
	s.hasBits = s.hasBits || t.Op != Log2 && t.Op != Sqrt
	return s.unknown(fmt.Sprint("op", t.Op), args...)
}

func (s *integerScript) wrapped(t *Term, value string) string {
	if _, exact := s.bounds.result(t); exact {
		return value
	}
	const lap = "18446744073709551616"
	low, high := integer(Any.Low), integer(Any.High)
	if t.Op == Add || t.Op == Sub {
		return form("ite", form(">", value, high), form("-", value, lap), form("ite", form("<", value, low), form("+", value, lap), value))
	}
	free := fmt.Sprint("free", s.number(t))
	fmt.Fprintf(s, "(declare-const %s Int)\n", free)
	if s.hasProducts = true; s.exact { // the term's range then decides how often it goes round
		free = form("-", value, form("*", lap, free))
	}
	return form("ite", form("<=", low, value, high), value, free)
}

// product returns x*y without wrapping.
func (s *integerScript) product(x string, y *Term) string {
	if y.Op == Const {
		return form("*", s.name(y), x)
	}
	return s.times(x, s.name(y))
}

// expanded is product with the constants taken out, so that the laws link 2*d*i to (2*i+1)*d.
func (s *integerScript) expanded(x, y *Term) string {
	for t, other := range both(x, y) {
		if y.Op == Const || t.Op != Add && t.Op != Sub && t.Op != Mul || t.Args[1].Op != Const {
			continue
		}
		if _, exact := s.bounds.result(t); exact {
			inner, constant := s.expanded(t.Args[0], other), s.name(t.Args[1])
			if t.Op == Mul {
				return form("*", constant, inner)
			}
			return form(map[Op]string{Add: "+", Sub: "-"}[t.Op], inner, form("*", constant, s.name(other)))
		}
	}
	return s.product(s.name(x), y)
}

func (s *integerScript) times(x, y string) string {
	const mostLaws = 12 // for one factor, as each multiple meets all others
	product := form("*", x, y)
	if s.hasProducts = true; !s.exact {
		product = s.unknown("times", x, y)
	}
	if s.declared[product] {
		return product
	}
	s.declared[product] = true
	for factor, times := range both(x, y) {
		known := s.multiples[factor]
		if known == nil {
			known = []multiple{{"0", "0"}, {"1", factor}}
		}
		for _, other := range known[:min(len(known), mostLaws)] {
			more, gap := form("-", times, other.times), form("-", product, other.product)
			s.assert(`(and (=> (= $1 0) (= $2 0)) (=> (= $1 1) (= $2 $3)) (=> (= $1 (- 1)) (= $2 (- $3)))
				(=> (> $1 0) (ite (> $3 0) (>= $2 $3) (<= $2 $3))) (=> (< $1 0) (ite (> $3 0) (<= $2 (- $3)) (>= $2 (- $3)))))`, more, gap, factor)
		}
		s.multiples[factor] = append(known, multiple{times, product})
	}
	return product
}

// both yields a pair in each order.
func both[T comparable](x, y T) iter.Seq2[T, T] {
	return func(yield func(T, T) bool) { _ = yield(x, y) && (x == y || yield(y, x)) }
}

// quotient returns x/y, rounded towards zero and without wrapping.
func (s *integerScript) quotient(x, y *Term) string {
	if y.Op == Const && y.Value > 0 && s.bounds.of[x].Low >= 0 {
		return form("div", s.name(x), s.name(y))
	}
	q := s.unknown("quotient", s.name(x), s.name(y))
	if !s.declared[q] {
		s.declared[q] = true
		rest := form("-", s.name(x), s.product(q, y))
		s.assert("(ite (= $2 0) (= $3 0) (ite (>= $1 0) (and (<= 0 $4) (< $4 (abs $2))) (and (<= $4 0) (< (- $4) (abs $2)))))", s.name(x), s.name(y), q, rest)
	}
	return q
}

// laws states what is true of an operation that the script leaves unknown.
func (s *integerScript) laws(t *Term) {
	operands := append([]string{s.name(t)}, s.names(t.Args)...)
	switch t.Op {
	case And:
		s.assert("(and (=> (>= $2 0) (<= 0 $1 $2)) (=> (>= $3 0) (<= 0 $1 $3)))", operands...)
	case Or:
		s.assert("(=> (and (>= $2 0) (>= $3 0)) (and (<= $2 $1) (<= $3 $1) (<= $1 (+ $2 $3))))", operands...)
	case Shr:
		s.assert("(ite (>= $2 0) (<= 0 $1 $2) (<= $2 $1 (- 1)))", operands...)
	case Log2:
		s.assert("(=> (> $2 0) (< $1 $2))", operands...)
	case Sqrt:
		s.assert("(=> (>= $2 0) (<= $3 $2 (+ $3 $1 $1)))", operands[0], operands[1], s.times(operands[0], operands[0]))
	case Pow2:
		s.assert("(and (=> (= $2 0) (= $1 1)) (ite (<= 0 $2 62) (> $1 $2) (<= $1 0)) (=> (< $1 0) (= $2 63)) (=> (<= 0 $2 31) (<= $1 2147483648)))", operands...)
		for _, other := range s.powers {
			for p, q := range both(t, other) {
				s.assert("(=> (and (<= 0 $2) (< $2 $4 63)) (ite (= (+ $2 1) $4) (= (* 2 $1) $3) (<= (* 4 $1) $3)))", s.name(p), s.name(p.Args[0]), s.name(q), s.name(q.Args[0]))
			}
		}
		s.powers = append(s.powers, t)
	case Xor:
		s.xorLaws(t)
	}
}

// xorLaws says that any two of x, y and x^y decide the third, and that 0 changes nothing.
func (s *integerScript) xorLaws(t *Term) {
	s.assert("(and (= (= $1 $2) (= $3 0)) (= (= $1 $3) (= $2 0)) (= (= $2 $3) (= $1 0)))", s.name(t), s.name(t.Args[0]), s.name(t.Args[1]))
	for _, other := range s.xors {
		for i, mask := range t.Args {
			for j, otherMask := range other.Args {
				if mask == otherMask {
					s.assert("(and (= (= $1 $3) (= $2 $4)) (= (= $1 $4) (= $2 $3)))", s.name(t), s.name(t.Args[1-i]), s.name(other), s.name(other.Args[1-j]))
				}
			}
		}
	}
	s.xors = append(s.xors, t)
}
