package pack

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
)

// A param is a parameter of Main and a field of Input.
type param struct {
	ir.Field
	goName   string
	declared *lang.Param // nil unless it has a default, and so is a pointer
	ignored  []bool      // by leaf
	vertex   bool
}

func (p param) isGraph() bool { return p.Type.Shape() == ir.GraphShape }

func (p param) isChoice() bool {
	return p.declared != nil && p.declared.Choices != nil && p.Type.Kind == ir.Int
}

// pointer returns an expression for a pointer to the parameter's value.
func (p param) pointer() string {
	if p.declared == nil {
		return "&in." + p.goName
	}
	return "in." + p.goName
}

func (p param) leaves() []string {
	switch {
	case p.isChoice():
		return []string{"int(*in." + p.goName + ")"}
	case p.declared != nil:
		return []string{"*in." + p.goName}
	}
	return leaves("in."+p.goName, p.Type)
}

func paramsOf(spec Spec) []param {
	unit, _ := lang.Unseal(spec.Program.Compiled())
	var params []param
	ignored := unit.Code.Ignored
	for i, name := range fieldNames(unit.Code.Params) {
		field := unit.Code.Params[i]
		p := param{Field: field, goName: name, vertex: spec.Program.TakesVertex(field.Name)}
		p.ignored, ignored = ignored[:len(field.Type.Leaves)], ignored[len(field.Type.Leaves):]
		if d := slices.IndexFunc(unit.Params, func(d lang.Param) bool { return d.Name == field.Name }); d >= 0 && !p.vertex {
			p.declared = &unit.Params[d]
		}
		params = append(params, p)
	}
	return params
}

// inputField returns the declaration of p in Input.
func (s *typeSet) inputField(p param) string {
	goType, doc := s.spell(p.Type, p.goName), fmt.Sprintf("%s is the parameter %s.", p.goName, p.Name)
	if p.vertex {
		doc = fmt.Sprintf("%s is the %s vertex.", p.goName, p.Name)
	}
	if p.isChoice() {
		goType = s.choiceType(p)
	}
	if d := p.declared; d != nil {
		goType, doc = "*"+goType, doc+" If nil, it is "+d.Default.Text
		if d.Paper != nil {
			doc += ", or under Paper " + d.Paper.Text
		}
		doc += "."
	}
	return fmt.Sprintf("%s%s %s\n", comment(doc), p.goName, goType)
}

func (s *typeSet) choiceType(p param) string {
	name := s.scope.claim(p.goName + "Choice")
	fmt.Fprintf(&s.decls, "\n// %s is a value of Input.%s.\ntype %[1]s int\n\n// The values of Input.%[2]s.\nconst (\n", name, p.goName)
	for i, choice := range p.declared.Choices {
		fmt.Fprintf(&s.decls, "%s %s = %d %s", s.scope.claim(p.goName+camel(choice)), name, i, comment(choice))
	}
	s.decls.WriteString(")\n")
	return name
}

// binding returns the statements that check the Input in and complete it, with
// the host.Binder b. They follow programs.Bind.
func binding(spec Spec, params []param) string {
	var out strings.Builder
	emit := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	unit, lengthBits := lang.Unseal(spec.Program.Compiled())
	graph := slices.IndexFunc(params, param.isGraph)
	for _, p := range params {
		switch {
		case p.isGraph():
			const outWeight, inWeight = 3, 6 // among its leaves
			weighted := lengthBits != 0 || !p.ignored[outWeight] || !p.ignored[inWeight]
			emit("b.Graph(%q, in.%[1]s, %t, %d)", p.goName, weighted, lengthBits)
		case p.Type.Kind == ir.Int || p.Type.Kind == ir.Float:
			emit("host_Note(b, %q, %s)", p.Name, p.pointer())
		}
	}
	for _, p := range params {
		if p.vertex {
			emit(`host_Below(b, %q, %s, in.%s.N, "vertices")`, p.goName, p.pointer(), params[graph].goName)
		} else if p.isChoice() {
			emit(`host_Below(b, %q, %s, %d, "choices")`, p.goName, p.pointer(), len(p.declared.Choices))
		}
	}
	if graph >= 0 {
		emit(`b.Size("n", in.%s.N); b.Size("m", len(in.%[1]s.Out.Vertex))`, params[graph].goName)
	} else if first := slices.IndexFunc(params, func(p param) bool { return p.Type.Kind == ir.Slice }); first >= 0 && !slices.ContainsFunc(params, func(p param) bool { return p.Name == "n" && !p.IsGraph() }) {
		emit(`b.Size("n", len(in.%s))`, params[first].goName)
	}
	for _, d := range unit.Params {
		p := params[slices.IndexFunc(params, func(p param) bool { return p.Name == d.Name })]
		practical, paper := arithmetic(d, d.Default), arithmetic(d, cmp.Or(d.Paper, d.Default))
		switch {
		case p.vertex:
		case p.Type.Kind == ir.Bool:
			emit("host_Bool(b, &in.%s, %t, %t)", p.goName, practical == "1", paper == "1")
		default:
			emit("host_%s(b, &in.%s, host_Default{Name: %q, Scope: %q, Practical: %q, Paper: %q})",
				map[ir.Kind]string{ir.Int: "Int", ir.Float: "Float"}[p.Type.Kind], p.goName, d.Name, d.Scope, practical, paper)
		}
	}
	return out.String()
}

// arithmetic returns text that parses as f. That of a choice is its position.
func arithmetic(d lang.Param, f *formula.Formula) string {
	if d.Choices != nil {
		return fmt.Sprint(slices.Index(d.Choices, f.Text))
	}
	return f.Text
}
