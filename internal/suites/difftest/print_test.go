package difftest

// This file prints syntax trees as source, one statement to a line.

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
)

const preamble = "package gen\n\ntype pair struct{ x, y int }"

type printer struct {
	lines     []string
	indent    int
	labels    map[stmt]string
	functions []*function // those printed or still to print
	mentioned map[*variable]bool
}

// source prints the program, and gives each statement its line.
func (p *program) source() string { return printFile(p.model, p.main).text() }

// printFile prints the functions and the helpers that they call. The first
// function gets the model, if there is one.
func printFile(model models.Model, functions ...*function) *printer {
	p := &printer{
		lines:     strings.Split(preamble, "\n"),
		labels:    map[stmt]string{},
		functions: functions,
		mentioned: map[*variable]bool{},
	}
	for i := 0; i < len(p.functions); i++ {
		f := p.functions[i]
		p.line("")
		if i > 0 {
			model = f.model
		}
		if model != "" {
			p.line("//pram:model " + string(model))
		}
		p.line("func " + f.name + signature(f) + " {")
		p.functionBody(f)
		p.line("}")
	}
	return p
}

func (p *printer) text() string { return strings.Join(p.lines, "\n") + "\n" }

func (p *printer) line(text string) {
	p.lines = append(p.lines, strings.Repeat("\t", p.indent)+text)
}

// open prints the line on which s stands.
func (p *printer) open(s stmt, text string) {
	if label, ok := p.labels[s]; ok {
		p.line(label + ":")
	}
	p.line(text)
	s.at().line = len(p.lines)
}

func signature(f *function) string {
	list := func(variables []*variable) string {
		var parts []string
		for _, v := range variables {
			parts = append(parts, v.name+" "+string(v.typ))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	if len(f.results) == 0 {
		return list(f.params)
	}
	return list(f.params) + " " + list(f.results)
}

func (p *printer) functionBody(f *function) {
	walk(f.body, func(s stmt) {
		if j, ok := s.(*jump); ok && j.labelled && p.labels[j.target] == "" {
			p.labels[j.target] = fmt.Sprint("label", len(p.labels))
		}
	})
	body := kept(f.body)
	returns := false
	if len(body) > 0 {
		_, returns = body[len(body)-1].(*jump)
	}
	if len(f.results) > 0 && !returns {
		body = append(body, &jump{op: token.RETURN})
	}
	p.block(body)
}

func (p *printer) block(list []stmt) {
	p.indent++
	for _, s := range kept(list) {
		p.stmt(s)
	}
	p.indent--
}

func (p *printer) loop(s stmt, header string, body []stmt) {
	p.open(s, "for "+header+" {")
	p.block(body)
	p.line("}")
}

func (p *printer) stmt(s stmt) {
	switch s := s.(type) {
	case *define:
		if s.value == nil {
			p.open(s, "var "+s.variable.name+" "+string(s.variable.typ))
		} else {
			p.open(s, s.variable.name+" := "+p.expr(s.value))
		}
	case *assign:
		p.open(s, p.assignment(s))
	case *callStmt:
		p.callStmt(s)
	case *tallyStmt:
		p.open(s, fmt.Sprintf("tally(%q, %s)", s.name, p.expr(s.value)))
	case *assertStmt:
		p.open(s, "assert("+p.expr(s.cond)+")")
	case *ifStmt:
		p.ifChain(s, "if ")
	case *switchStmt:
		p.open(s, strings.TrimSpace("switch "+p.expr(s.tag))+" {")
		for _, c := range kept(s.clauses) {
			p.stmt(c)
		}
		p.line("}")
	case *clause:
		if len(s.values) == 0 {
			p.open(s, "default:")
		} else {
			p.open(s, "case "+p.list(s.values)+":")
		}
		p.block(s.body)
	case *forStmt:
		post := p.assignment(s.post)
		p.loop(s, fmt.Sprintf("%s := %s; %s; %s", s.counter.name, p.expr(s.from), p.expr(s.cond), post), s.body)
	case *rangeStmt:
		names := s.index.name
		if s.item != nil {
			names += ", " + s.item.name
		}
		p.loop(s, names+" := range "+p.expr(s.over), s.body)
	case *parallel:
		name, bounds := "pardo", []expr{s.lo, s.hi}
		if s.fork {
			name = "fork"
		}
		if s.lo == nil {
			bounds = bounds[1:]
		}
		p.loop(s, s.index.name+" := range "+name+"("+p.list(bounds)+")", s.body)
	case *jump:
		operand := p.expr(s.value)
		if s.labelled {
			operand = p.labels[s.target]
		}
		p.open(s, strings.TrimSpace(s.op.String()+" "+operand))
	}
}

func (p *printer) assignment(s *assign) string {
	op, targets, values := s.op, s.targets, s.values
	switch {
	case op == token.ASSIGN:
		return p.list(targets) + " = " + p.list(values)
	case (op == token.ADD || op == token.SUB) && values[0] == number(1):
		return p.list(targets) + op.String() + op.String()
	}
	return p.list(targets) + " " + op.String() + "= " + p.list(values)
}

// callStmt prints a call, whose last argument may be a function literal.
func (p *printer) callStmt(s *callStmt) {
	last := len(s.call.args) - 1
	literal, ok := s.call.args[last].(*function)
	if !ok {
		p.open(s, p.expr(s.call))
		return
	}
	p.open(s, p.expr(s.call.callee)+"("+p.list(s.call.args[:last])+", func"+signature(literal)+" {")
	p.functionBody(literal)
	p.line("})")
}

func (p *printer) ifChain(s *ifStmt, keyword string) {
	p.open(s, keyword+p.expr(s.cond)+" {")
	p.block(s.then)
	otherwise := kept(s.otherwise)
	if len(otherwise) == 1 {
		if next, ok := otherwise[0].(*ifStmt); ok {
			p.ifChain(next, "} else if ")
			return
		}
	}
	if len(otherwise) > 0 {
		p.line("} else {")
		p.block(otherwise)
	}
	p.line("}")
}

func (p *printer) list(exprs []expr) string {
	var parts []string
	for _, e := range exprs {
		parts = append(parts, p.expr(e))
	}
	return strings.Join(parts, ", ")
}

// expr returns the text of e, which is empty if e is nil.
func (p *printer) expr(e expr) string {
	switch e := e.(type) {
	case number, truth:
		return fmt.Sprint(e)
	case *variable:
		p.mentioned[e] = true
		return e.name
	case *function:
		if !slices.Contains(p.functions, e) {
			p.functions = append(p.functions, e)
		}
		return e.name
	case unary:
		return e.op.String() + "(" + p.expr(e.x) + ")"
	case binary:
		return p.operand(e.x, e.op.Precedence()) + " " + e.op.String() + " " + p.operand(e.y, e.op.Precedence()+1)
	case builtin:
		return e.name + "(" + p.list(e.args) + ")"
	case element:
		return p.expr(e.slice) + "[" + p.expr(e.index) + "]"
	case field:
		return p.expr(e.pair) + "." + pairFields[e.index]
	case window:
		return p.expr(e.slice) + "[" + p.expr(e.lo) + ":" + p.expr(e.hi) + "]"
	case makeSlice:
		return "make(" + string(e.typ) + ", " + p.expr(e.length) + ")"
	case composite:
		// Without parentheses a struct literal cannot stand in an if's header.
		if e.typ == pairType {
			return "(pair{" + p.list(e.parts) + "})"
		}
		return string(e.typ) + "{" + p.list(e.parts) + "}"
	case call:
		return p.expr(e.callee) + "(" + p.list(e.args) + ")"
	}
	return ""
}

func (p *printer) operand(e expr, precedence int) string {
	if b, ok := e.(binary); ok && b.op.Precedence() < precedence {
		return "(" + p.expr(e) + ")"
	}
	return p.expr(e)
}
