package smt

import (
	"fmt"
	"strconv"
	"strings"
)

// A script is SMT-LIB text in which each term has a name.
type script struct {
	strings.Builder
	sort     string
	literal  func(int) string
	declared map[string]bool
	numbers  map[*Term]int
	inline   map[*Term]string // the terms that are spelt out where they are used
}

func (s *script) name(t *Term) string {
	switch t.Op {
	case Const:
		return s.literal(t.Value)
	case Truth:
		return fmt.Sprint(t.Value != 0)
	}
	if text := s.inline[t]; text != "" {
		return text
	}
	return "t" + strconv.Itoa(s.number(t))
}

// number counts within the script, so that two calls of one function tend to give one text.
func (s *script) number(t *Term) int {
	if s.numbers[t] == 0 {
		s.numbers[t] = len(s.numbers) + 1
	}
	return s.numbers[t]
}

func (s *script) names(terms []*Term) (names []string) {
	for _, t := range terms {
		names = append(names, s.name(t))
	}
	return names
}

func form(head string, args ...string) string {
	return "(" + head + " " + strings.Join(args, " ") + ")"
}

// assert takes a fact in which $1 to $4 stand for the operands.
func (s *script) assert(fact string, operands ...string) {
	s.WriteString("(assert ")
	for {
		before, after, found := strings.Cut(fact, "$")
		if s.WriteString(before); !found {
			break
		}
		s.WriteString(operands[after[0]-'1'])
		fact = after[1:]
	}
	s.WriteString(")\n")
}

func newScript(sort string, literal func(int) string) script {
	return script{sort: sort, literal: literal, declared: map[string]bool{}, inline: map[*Term]string{}, numbers: map[*Term]int{}}
}

// define names a term, unless it is short. Each name costs Z3 far more than some text.
func (s *script) define(t *Term, value string) {
	const short = 100
	if value != "" && len(value) <= short {
		s.inline[t] = value
		return
	}
	sort := s.sort
	if t.Op >= Truth {
		sort = "Bool"
	}
	if fmt.Fprintf(s, "(declare-const %s %s)\n", s.name(t), sort); value != "" {
		s.assert("(= $1 $2)", s.name(t), value)
	}
}

// unknown applies a function of which the solver knows nothing.
func (s *script) unknown(function string, args ...string) string {
	if !s.declared[function] {
		s.declared[function] = true
		fmt.Fprintf(s, "(declare-fun %s (%s) %s)\n", function, strings.Repeat(s.sort+" ", len(args)), s.sort)
	}
	return form(function, args...)
}

var connectives = map[Op]string{Ite: "ite", Eq: "=", Not: "not", Both: "and", Either: "or"}

// shared returns the value of a term that both encodings spell alike.
func (s *script) shared(t *Term, args []string) (value string, is bool) {
	switch {
	case t.Op == Var:
		return "", true
	case t.Op == Apply:
		return s.unknown(fmt.Sprint("f", t.Value), args...), true
	case connectives[t.Op] != "":
		return form(connectives[t.Op], args...), true
	}
	return "", false
}

var vectorOps = map[Op]string{
	Add: "bvadd", Sub: "bvsub", Mul: "bvmul", Div: "bvsdiv", Rem: "bvsrem", And: "bvand", Or: "bvor", Xor: "bvxor",
	Shr: "bvashr", Lt: "bvslt", Le: "bvsle",
}

// inVectors spells terms as vectors of 64 bits. Products and quotients of two unknowns are
// slow there, so unless it is exact, only their ranges are known.
func inVectors(terms []*Term, b *bounds, exact bool) *script {
	s := new(newScript("(_ BitVec 64)", func(x int) string { return fmt.Sprintf("#x%016x", uint(x)) }))
	for _, t := range terms {
		if t.constant() {
			continue
		}
		args := s.names(t.Args)
		value, shared := s.shared(t, args)
		switch {
		case shared:
		case t.Op == Log2 || t.Op == Sqrt, !exact && (t.Op == Mul && t.Args[0].Op != Pow2 && t.Args[1].Op != Pow2 || t.Op == Div || t.Op == Rem) && t.Args[1].Op != Const:
			value = s.unknown(fmt.Sprint("op", t.Op), args...)
		case t.Op == Div || t.Op == Rem:
			value = form("ite", form("=", args[1], s.literal(0)), s.literal(0), form(vectorOps[t.Op], args...))
		case t.Op == Pow2:
			value = form("bvshl", s.literal(1), args[0])
		case t.Op == Progress: // it may hold by wrapping too, so it is only implied
			s.define(t, "")
			s.assert("(=> $1 (= $2 (bvadd $3 $4)))", s.name(t), args[0], args[1], form("bvmul", args[2:]...))
			continue
		default:
			value = form(vectorOps[t.Op], args...)
		}
		s.define(t, value)
		if within := b.of[t]; t.Op < Truth && within != Any {
			s.assert("(and (bvsle $1 $2) (bvsle $2 $3))", s.literal(within.Low), s.name(t), s.literal(within.High))
		}
	}
	return s
}
