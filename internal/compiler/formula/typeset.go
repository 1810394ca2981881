package formula

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// Typeset writes a formula as a paper would: n*log(n)^2 as n·log² n. Text that is no
// formula stays as it is.
func Typeset(text string) string {
	f, err := Parse(text)
	if err != nil {
		return text
	}
	return f.root.within(asSum)
}

// A binding says how tightly typeset text holds together.
type binding int

const (
	asSum binding = iota
	asProduct
	asFunction // log n
	asPower    // n², √n
	asAtom
)

var greek = map[string]string{"alpha": "α", "beta": "β", "delta": "δ", "eps": "ε", "kappa": "κ", "lambda": "λ", "omega": "ω", "rho": "ρ"}

var logarithms = map[string]string{"log": "log", "ln": "ln", "logstar": "log*", "polylog": "polylog"}

// within typesets t, in brackets if it binds less tightly than its place needs.
func (t *term) within(needed binding) string {
	text, has := t.typeset()
	if has < needed {
		return "(" + text + ")"
	}
	return text
}

func (t *term) typeset() (string, binding) {
	switch {
	case t.x == nil:
		return cmp.Or(greek[t.name], t.name), asAtom
	case logarithms[t.name] != "":
		return t.logarithm(""), asFunction
	case t.name == "sqrt":
		return "√" + t.x.within(asAtom), asPower
	case t.y == nil:
		return "−" + t.x.within(asProduct), asSum
	}
	switch t.name {
	case "+":
		return t.x.within(asSum) + " + " + t.y.within(asSum), asSum
	case "-":
		return t.x.within(asSum) + " − " + t.y.within(asProduct), asSum
	case "*":
		left, right := t.x.within(asProduct), t.y.within(asFunction)
		if t.x.name == "/" {
			left = "(" + left + ")"
		}
		return left + "·" + right, asProduct
	case "/":
		return t.x.within(asProduct) + "/" + t.y.within(asFunction), asProduct
	case "^":
		exponent := Exponent(strings.ReplaceAll(t.y.within(asAtom), " ", ""))
		if t.x.x != nil && logarithms[t.x.name] != "" && !strings.HasPrefix(exponent, "^") {
			return t.x.logarithm(exponent), asFunction
		}
		return t.x.within(asAtom) + exponent, asPower
	}
	return t.name + "(" + t.x.within(asSum) + ", " + t.y.within(asSum) + ")", asAtom
}

func (t *term) logarithm(exponent string) string {
	operand, has := t.x.typeset()
	if has < asFunction {
		return logarithms[t.name] + exponent + "(" + operand + ")"
	}
	return logarithms[t.name] + exponent + " " + operand
}

// Exponent writes a digit raised, and anything else after a caret.
func Exponent(text string) string {
	if digit, size := utf8.DecodeRuneInString(text); size == len(text) && '0' <= digit && digit <= '9' {
		return string([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'])
	}
	return "^" + text
}
