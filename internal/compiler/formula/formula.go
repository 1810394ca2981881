// Package formula reads and evaluates the arithmetic of directives, such as
// m*log(n) or n^(2/3). Go's parser will not do, as its ^ binds like +.
package formula

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// Values gives the variables of a formula.
type Values map[string]float64

// A Formula is a parsed expression.
type Formula struct {
	Text      string
	Variables []string
	root      *term
}

// A term is a number, a variable, or an operator or function with its operands.
type term struct {
	name     string // as it was written
	number   float64
	variable bool
	x, y     *term
}

func (t *term) eval(v Values) float64 {
	switch {
	case t.y != nil:
		return binaryFunctions[t.name](t.x.eval(v), t.y.eval(v))
	case t.x != nil:
		return unaryFunctions[t.name](t.x.eval(v))
	case t.variable:
		return v[t.name]
	}
	return t.number
}

// Eval returns the formula's value, or an error if a variable is missing or
// the value is not finite.
func (f *Formula) Eval(values Values) (float64, error) {
	for _, name := range f.Variables {
		if _, ok := values[name]; !ok {
			return 0, fmt.Errorf("%s needs %s, which this input does not have", f.Text, name)
		}
	}
	x := f.root.eval(values)
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%s is %v on this input", f.Text, x)
	}
	return x, nil
}

var unaryFunctions = map[string]func(float64) float64{
	// As in asymptotic bounds, log never brings a product down to zero.
	"log":     func(x float64) float64 { return arith.FloatLog2(max(x, 2)) },
	"ln":      arith.Ln,
	"sqrt":    math.Sqrt,
	"logstar": logStar,
	"polylog": func(float64) float64 { return 1 }, // it marks the logarithms that a bound leaves out
	"-":       func(x float64) float64 { return -x },
}

// logStar returns how many binary logarithms bring x down to 1 or less. Like log, it is at least 1.
func logStar(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 1) {
		return x
	}
	count := 1.0
	for _, tower := range [...]float64{2, 4, 16, 65536} { // the next is beyond any float
		if x > tower {
			count++
		}
	}
	return count
}

// The conversions keep Go from fusing a product into a sum.
var binaryFunctions = map[string]func(x, y float64) float64{
	"+":   func(x, y float64) float64 { return x + y },
	"-":   func(x, y float64) float64 { return x - y },
	"*":   func(x, y float64) float64 { return float64(x * y) },
	"/":   func(x, y float64) float64 { return float64(x / y) },
	"^":   arith.FloatPow,
	"min": math.Min,
	"max": math.Max,
}

var tokenPattern = regexp.MustCompile(`[0-9.]+(?:[eE][-+]?[0-9]+)?|[\pL_][\pL\pN_]*|\S`)

const maxTokens = 1000

// Parse reads a formula.
func Parse(text string) (*Formula, error) {
	p := parser{tokens: tokenPattern.FindAllString(text, -1)}
	if len(p.tokens) > maxTokens {
		return nil, fmt.Errorf("a formula has at most %d symbols", maxTokens)
	}
	root := p.sum()
	if len(p.tokens) > 0 {
		p.fail("unexpected %q", p.tokens[0])
	}
	if p.problem != "" {
		return nil, fmt.Errorf("formula %q: %s", text, p.problem)
	}
	return &Formula{Text: text, Variables: p.variables, root: root}, nil
}

type parser struct {
	tokens    []string
	variables []string
	problem   string
}

func (p *parser) fail(format, token string) {
	if p.problem == "" {
		p.problem = fmt.Sprintf(format, token)
	}
	p.tokens = nil
}

// take consumes the next token if it is one of those given.
func (p *parser) take(wanted ...string) (string, bool) {
	if len(p.tokens) == 0 || !slices.Contains(wanted, p.tokens[0]) {
		return "", false
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token, true
}

func (p *parser) expect(token string) {
	if _, ok := p.take(token); !ok {
		p.fail("missing %q", token)
	}
}

func apply(name string, x, y *term) *term { return &term{name: name, x: x, y: y} }

func (p *parser) chain(operand func() *term, operators ...string) *term {
	x := operand()
	for {
		op, ok := p.take(operators...)
		if !ok {
			return x
		}
		x = apply(op, x, operand())
	}
}

func (p *parser) sum() *term     { return p.chain(p.product, "+", "-") }
func (p *parser) product() *term { return p.chain(p.power, "*", "/") }

func (p *parser) power() *term {
	if _, ok := p.take("-"); ok {
		return apply("-", p.power(), nil)
	}
	x := p.atom()
	if _, ok := p.take("^"); ok {
		return apply("^", x, p.power())
	}
	return x
}

func (p *parser) atom() *term {
	if len(p.tokens) == 0 {
		p.fail("%s is missing at the end", "a value")
		return nil
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	if token == "(" {
		x := p.sum()
		p.expect(")")
		return x
	}
	if first, _ := utf8.DecodeRuneInString(token); !unicode.IsLetter(first) && first != '_' {
		number, err := strconv.ParseFloat(token, 64)
		if err != nil {
			p.fail("unexpected %q", token)
		}
		return &term{name: token, number: number}
	}
	if _, ok := p.take("("); ok {
		return p.call(token)
	}
	p.variables = append(p.variables, token)
	return &term{name: token, variable: true}
}

func (p *parser) call(name string) *term {
	x := p.sum()
	if unaryFunctions[name] != nil {
		p.expect(")")
		return apply(name, x, nil)
	}
	if binaryFunctions[name] == nil {
		p.fail("unknown function %s: use log, logstar, polylog, ln, sqrt, min or max", name)
	}
	p.expect(",")
	y := p.sum()
	p.expect(")")
	return apply(name, x, y)
}
