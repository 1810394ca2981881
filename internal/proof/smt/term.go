// Package smt states facts about 64-bit integers that wrap, and asks Z3 whether they
// can hold together. Only numbers reach the solver, never a user's text.
//
// Every operation is total, so that a term on a path that is not taken constrains
// nothing: a quotient or remainder by 0 is 0, and a negative shift is a long one.
package smt

import (
	"math"
	"math/bits"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// An Op is the operation of a term.
type Op uint8

// The operations. Those from Truth on give truth values, and the others integers.
const (
	Const Op = iota
	Var      // Value is its number
	Apply    // an unknown function, whose number is Value
	Add
	Sub
	Mul
	Div
	Rem
	And
	Or
	Xor
	Shr
	Pow2 // 1 << Args[0]
	Log2
	Sqrt
	Ite

	Truth // Value is 0 or 1
	Eq
	Lt
	Le
	Not
	Both
	Either
	// Progress says that Args[0] is Args[1] + Args[2]*Args[3] without any wrapping.
	Progress
)

// A Range is the integers from Low to High.
type Range struct{ Low, High int }

// Any is the range of all integers.
var Any = Range{math.MinInt, math.MaxInt}

// A Term is an expression. Equal terms of one [Terms] are the same pointer.
type Term struct {
	key
	Args   []*Term
	number int
}

type key struct {
	Op    Op
	Value int
	Range Range // of a Var or an Apply
	args  [4]*Term
}

// Terms makes terms, and simplifies them as it does.
type Terms struct {
	known       map[key]*Term
	True, False *Term
}

// NewTerms returns an empty store.
func NewTerms() *Terms {
	s := &Terms{known: map[key]*Term{}}
	s.True, s.False = s.intern(key{Op: Truth, Value: 1}), s.intern(key{Op: Truth})
	return s
}

func (s *Terms) intern(k key, args ...*Term) *Term {
	copy(k.args[:], args)
	t := s.known[k]
	if t == nil {
		t = &Term{key: k, number: len(s.known)}
		t.Args, s.known[k] = t.args[:len(args)], t
	}
	return t
}

// Int returns a constant.
func (s *Terms) Int(x int) *Term { return s.intern(key{Op: Const, Value: x}) }

// Bool returns a truth value.
func (s *Terms) Bool(x bool) *Term { return s.intern(key{Op: Truth, Value: arith.BoolWord(x)}) }

// Var returns the unknown with a number.
func (s *Terms) Var(number int, within Range) *Term {
	return s.intern(key{Op: Var, Value: number, Range: within})
}

// Apply returns the value of an unknown function. One number always takes as many arguments.
func (s *Terms) Apply(function int, within Range, args ...*Term) *Term {
	return s.intern(key{Op: Apply, Value: function, Range: within}, args...)
}

// With returns t's operation on other arguments.
func (s *Terms) With(t *Term, args []*Term) *Term {
	if t.Op == Apply {
		return s.Apply(t.Value, t.Range, args...)
	}
	return s.New(t.Op, args...)
}

// Implies returns "a implies b".
func (s *Terms) Implies(a, b *Term) *Term { return s.New(Either, s.New(Not, a), b) }

// Ne returns "a is not b".
func (s *Terms) Ne(a, b *Term) *Term { return s.New(Not, s.New(Eq, a, b)) }

// All returns the conjunction of facts.
func (s *Terms) All(facts ...*Term) *Term {
	all := s.True
	for _, fact := range facts {
		all = s.New(Both, all, fact)
	}
	return all
}

// Choose is Ite, for truth values too.
func (s *Terms) Choose(when, yes, no *Term) *Term {
	if yes.Op >= Truth && yes != no {
		return s.New(Either, s.New(Both, when, yes), s.New(Both, s.New(Not, when), no))
	}
	return s.New(Ite, when, yes, no)
}

// Word returns 0 or 1 for a truth value, and an integer as it is.
func (s *Terms) Word(t *Term) *Term {
	if t.Op >= Truth {
		return s.New(Ite, t, s.Int(1), s.Int(0))
	}
	return t
}

func (t *Term) constant() bool { return t.Op == Const || t.Op == Truth }

func (t *Term) is(x int) bool { return t.constant() && t.Value == x }

// New returns an operation on terms.
func (s *Terms) New(op Op, args ...*Term) *Term {
	a, b := args[0], args[min(1, len(args)-1)]
	if op != Ite && op != Progress && a.constant() && b.constant() {
		if op >= Truth {
			return s.Bool(evaluate(op, a.Value, b.Value) != 0)
		}
		return s.Int(evaluate(op, a.Value, b.Value))
	}
	switch op {
	case Add, Mul, And, Or, Xor, Eq, Both, Either:
		if a.constant() || !b.constant() && a.number > b.number {
			a, b, args = b, a, []*Term{b, a}
		}
	}
	switch {
	case op == Ite && (a.is(1) || b == args[2]):
		return b
	case op == Ite && a.is(0):
		return args[2]
	case op == Not && a.Op == Not:
		return a.Args[0]
	case op == Not && a.Op == Lt:
		return s.New(Le, a.Args[1], a.Args[0])
	case op == Not && a.Op == Le:
		return s.New(Lt, a.Args[1], a.Args[0])
	case (op == Eq || op == Le || op == Lt) && a == b:
		return s.Bool(op != Lt)
	case (op == Both || op == Either) && a == s.New(Not, b):
		return s.Bool(op == Either)
	case (op == Both || op == Either) && a == b,
		b.is(0) && (op == Add || op == Sub || op == Or || op == Xor || op == Shr || op == Either),
		b.is(1) && (op == Mul || op == Div || op == Both):
		return a
	case b.is(0) && (op == Mul || op == And || op == Both), b.is(1) && op == Either:
		return b
	case op == Sub && a == b:
		return s.Int(0)
	case op == Xor && b.is(-1):
		return s.New(Sub, b, a)
	}
	return s.intern(key{Op: op}, args...)
}

func evaluate(op Op, a, b int) int {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case Div, Rem:
		if b == 0 {
			return 0
		} else if op == Div {
			return a / b
		}
		return a % b
	case And, Both:
		return a & b
	case Or, Either:
		return a | b
	case Xor:
		return a ^ b
	case Shr:
		return a >> uint(b)
	case Pow2:
		return 1 << uint(a)
	case Log2:
		return bits.Len(uint(max(a, 1))) - 1
	case Sqrt:
		return arith.Sqrt(max(a, 0))
	case Eq:
		return arith.BoolWord(a == b)
	case Lt:
		return arith.BoolWord(a < b)
	case Le:
		return arith.BoolWord(a <= b)
	}
	return 1 - a
}

// Visit calls f for each distinct term within the roots, arguments first.
func Visit(roots []*Term, f func(*Term)) {
	seen := map[*Term]bool{}
	var visit func(*Term)
	visit = func(t *Term) {
		if !seen[t] {
			seen[t] = true
			for _, arg := range t.Args {
				visit(arg)
			}
			f(t)
		}
	}
	for _, root := range roots {
		visit(root)
	}
}

// Conjuncts returns the distinct facts that t is the conjunction of.
func Conjuncts(t *Term) (facts []*Term) {
	seen := map[*Term]bool{}
	var split func(*Term)
	split = func(t *Term) {
		if seen[t] {
			return
		}
		if seen[t] = true; t.Op != Both {
			facts = append(facts, t)
			return
		}
		split(t.Args[0])
		split(t.Args[1])
	}
	split(t)
	return facts
}
