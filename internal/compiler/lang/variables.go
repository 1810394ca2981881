package lang

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// WithVariables compiles the unit's texts again, for tracing. The program takes the same
// steps as Code, but keeps the free copies that stand for the source's variables. Each
// counted instruction has its [ir.Instr.Visible], and each site its [ir.Site.Loop].
func (u *Unit) WithVariables() (_ *ir.Program, err error) {
	w := newWorld(u.library, u.rules)
	defer w.catch(&err)
	w.tracing, w.loaded = true, u.Files
	code := w.lower(w.load(u.Files[0], false).main)
	return code, code.Verify()
}

// reveal brings a variable into scope.
func (l *lowerer) reveal(v *types.Var, regs []*ir.Reg) {
	if !l.tracing || len(regs) == 0 || v.Name() == "" || v.Name() == "_" {
		return
	}
	homes := make([]ir.Home, len(regs))
	for i, r := range regs {
		homes[i].Reg = r
	}
	shape := l.shape(l.concrete(v.Type(), v.Pos()), v.Pos())
	l.frame.visible = &ir.Variable{Name: v.Name(), Type: shape, Homes: homes, Outer: l.frame.visible}
}

// endScope hides the variables that were declared after outer.
func (f *frame) endScope(outer *ir.Variable) { f.visible = outer }

// hasScope reports whether what a statement declares ends with it.
func hasScope(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.BlockStmt, *ast.IfStmt, *ast.SwitchStmt, *ast.ForStmt:
		return true
	}
	return false
}

// enterLoop makes the sites that follow lead to the loop at pos. It returns the one around that.
func (l *lowerer) enterLoop(pos token.Pos) (outer *ir.Site) {
	if outer = l.frame.loop; l.tracing {
		l.frame.loop = l.site(pos)
		l.lastSite = nil
	}
	return outer
}

func (l *lowerer) leaveLoop(outer *ir.Site) {
	if l.tracing {
		l.frame.loop, l.lastSite = outer, nil
	}
}

// A rehousing leads variables to the cells that the enclosing parallel loops gave them.
type rehousing struct {
	cells map[*ir.Reg]*ir.Reg
	moved map[*ir.Variable]*ir.Variable
}

func (h rehousing) of(v *ir.Variable) *ir.Variable {
	if v == nil || len(h.cells) == 0 {
		return v
	}
	if h.moved[v] == nil {
		homes := slices.Clone(v.Homes)
		for i, home := range homes {
			if cell := h.cells[home.Reg]; cell != nil {
				homes[i] = ir.Home{Reg: cell, Shared: true}
			}
		}
		h.moved[v] = &ir.Variable{Name: v.Name, Type: v.Type, Homes: homes, Outer: h.of(v.Outer)}
	}
	return h.moved[v]
}

// keepVariables ends each list with a free step that uses the variables of its counted
// instructions. So an engine keeps their registers, and hands them on to a pardo.
func (l *lowerer) keepVariables(body []*ir.Instr, h rehousing) []*ir.Instr {
	keep, kept := &ir.Instr{Op: ir.Step, Free: true}, map[*ir.Variable]bool{}
	for _, in := range body {
		if in.Steps() == 0 {
			in.Visible = nil
		}
		in.Visible = h.of(in.Visible)
		for v := in.Visible; v != nil && !kept[v]; v = v.Outer {
			kept[v], keep.Site = true, in.Site
			for _, home := range v.Homes {
				keep.Args = append(keep.Args, home.Reg)
			}
		}
		inner := h
		if cells := l.cells[in]; cells != nil {
			maps.Copy(cells, h.cells)
			inner = rehousing{cells, map[*ir.Variable]*ir.Variable{}}
		}
		in.Body, in.Else = l.keepVariables(in.Body, inner), l.keepVariables(in.Else, inner)
	}
	if keep.Args == nil {
		return body
	}
	return append(body, keep)
}
