package lang

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/spell"
)

// A part is an argument of print or assert: a constant string, or a value with its shape.
type part struct {
	text  string
	shape *ir.Type
	regs  []*ir.Reg
}

func (l *lowerer) parts(args []ast.Expr) (parts []part) {
	for _, e := range args {
		known := l.info.Types[e]
		if known.Value != nil && known.Value.Kind() == constant.String {
			parts = append(parts, part{text: constant.StringVal(known.Value)})
			continue
		}
		for i, v := range l.values([]ast.Expr{e}) {
			if v.fn != nil || known.IsNil() {
				l.fatalf(e.Pos(), "%s has no value to show: give a number, a bool, a slice, a struct or a constant string", types.ExprString(e))
			}
			t := known.Type
			if tuple, ok := t.(*types.Tuple); ok {
				t = tuple.At(i).Type()
			}
			shape := l.shape(l.concrete(t, e.Pos()), e.Pos())
			parts = append(parts, part{shape: shape, regs: v.as(shape)})
		}
	}
	return parts
}

func (l *lowerer) print(call *ast.CallExpr) {
	in := &ir.Instr{Op: ir.Print}
	in.Message, in.Args = l.message(call, "", l.parts(call.Args))
	l.emit(call.Pos(), in)
}

func (l *lowerer) assert(call *ast.CallExpr, blamesInput bool) {
	pos, first := call.Pos(), l.parts(call.Args[:1])
	ok := first[0].regs[0]
	var evaluation []*ir.Instr
	var parts []part
	l.into(&evaluation, func() { parts = append(first[1:], l.parts(call.Args[1:])...) })

	in := &ir.Instr{Op: ir.Assert, Args: []*ir.Reg{ok}, BlamesInput: blamesInput}
	if !slices.ContainsFunc(parts, func(p part) bool { return p.shape != nil }) {
		var texts []string
		for _, p := range parts {
			texts = append(texts, p.text)
		}
		in.Text = strings.Join(texts, " ")
		l.emit(pos, in)
		return
	}
	prefix := "assertion failed: "
	if blamesInput {
		prefix = ""
	}
	var shown []*ir.Reg
	in.Message, shown = l.message(call, prefix, parts)
	// The values are computed only on failure, as in assert(i == 0 || ..., a[i-1]) they may fault otherwise.
	for _, r := range shown {
		in.Args = append(in.Args, l.op(pos, ir.Move, r.Type, zeroes(r.Type)[0]))
	}
	l.branch(pos, ok, nil, func() {
		*l.list = evaluation
		l.move(pos, in.Args[1:], shown)
	})
	l.emit(pos, in)
}

// message returns how to spell parts with spaces between them, and their leaves.
func (l *lowerer) message(call *ast.CallExpr, prefix string, parts []part) (spell.Message, []*ir.Reg) {
	var elements []*ir.Type // whose forms follow the first
	fields := 0
	var form func(*ir.Type) string
	form = func(t *ir.Type) string {
		switch t.Kind {
		case ir.Slice:
			if !slices.Contains(elements, t.Elem) {
				elements = append(elements, t.Elem)
			}
			return fmt.Sprintf("%%[%d]", 1+slices.Index(elements, t.Elem))
		case ir.Struct:
			if fields += len(t.Fields); fields > maxParts {
				l.fatalf(call.Pos(), tooManyParts, "what this call shows", maxParts)
			}
			var named []string
			for _, f := range t.Fields {
				named = append(named, f.Name+":"+form(f.Type))
			}
			return "{" + strings.Join(named, " ") + "}"
		}
		return [...]string{ir.Int: "%d", ir.Bool: "%t", ir.Float: "%g"}[t.Kind]
	}
	var words []string
	var leaves []*ir.Reg
	for _, p := range parts {
		if p.shape == nil {
			words = append(words, strings.ReplaceAll(p.text, "%", "%%"))
		} else {
			words, leaves = append(words, form(p.shape)), append(leaves, p.regs...)
		}
	}
	message := spell.Message{prefix + strings.Join(words, " ")}
	for i := 0; i < len(elements); i++ { // a form may add to the list
		message = append(message, form(elements[i]))
	}
	return message, leaves
}
