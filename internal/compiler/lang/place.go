package lang

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A place is where a value lives: in registers, or in the cells of one slice
// element. Selecting a field narrows it, so a[i].x touches one cell.
type place struct {
	pos   token.Pos
	shape *ir.Type

	regs    []*ir.Reg
	guarded bool // a variable that the arguments of assert, print and tally may not assign

	slice, index *ir.Reg
	firstLeaf    int
	text         string // how the source spells the slice
}

const writeInFreeCode = "the arguments of assert, print and tally may write nothing: compute the value before the call"

// place evaluates the operands of e, and does not yet read what e denotes.
func (l *lowerer) place(e ast.Expr) place {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v, ok := l.info.Uses[e].(*types.Var); ok {
			known := l.frame.vars[v]
			return place{pos: e.Pos(), shape: l.shapeOf(e), regs: known.regs, guarded: l.free && !known.free}
		}
	case *ast.IndexExpr:
		shape := l.shapeOf(e.X)
		slice := l.scalar(e.X)
		return place{pos: e.Pos(), shape: shape.Elem, slice: slice, index: l.scalar(e.Index), text: types.ExprString(e.X)}
	case *ast.SelectorExpr:
		if selection := l.info.Selections[e]; selection != nil {
			return l.place(e.X).field(selection.Index()...)
		}
	}
	shape := l.shapeOf(e)
	return place{pos: e.Pos(), shape: shape, regs: l.expr(e).as(shape)}
}

// field follows a path of field numbers.
func (p place) field(path ...int) place {
	for _, i := range path {
		first := p.shape.FirstLeaf(i)
		p.shape = p.shape.Fields[i].Type
		if p.firstLeaf += first; p.slice == nil {
			p.regs = p.regs[first : first+len(p.shape.Leaves)]
		}
	}
	return p
}

func (l *lowerer) read(p place) value {
	regs := newRegs(p.shape, "")
	if p.slice == nil {
		l.move(p.pos, regs, p.regs)
		return value{regs: regs}
	}
	l.checkCellless(p)
	for i, r := range regs {
		l.emit(p.pos, &ir.Instr{
			Op: ir.Load, Dst: []*ir.Reg{r}, Args: []*ir.Reg{p.slice, p.index}, Leaf: p.firstLeaf + i, Text: p.text,
		})
	}
	return value{regs: regs}
}

func (l *lowerer) write(p place, v value) {
	if p.guarded || l.free && p.slice != nil {
		l.refuseInObserver(p.pos, writeInFreeCode)
	}
	if p.slice == nil {
		l.move(p.pos, p.regs, v.as(p.shape))
		return
	}
	l.checkCellless(p)
	for i, r := range v.as(p.shape) {
		l.emit(p.pos, &ir.Instr{Op: ir.Store, Args: []*ir.Reg{p.slice, p.index, r}, Leaf: p.firstLeaf + i, Text: p.text})
	}
}

// checkCellless checks the index of an empty struct, which no access will.
func (l *lowerer) checkCellless(p place) {
	if len(p.shape.Leaves) == 0 {
		next := l.freeOp(p.pos, ir.Add, ir.IntType, p.index, intConst(1))
		l.op(p.pos, ir.Reslice, p.slice.Type, p.slice, p.index, next)
	}
}
