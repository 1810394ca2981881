package lang

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// markUpdate notes on the write just emitted what it does with the old value.
func (l *lowerer) markUpdate(update ir.Update) {
	if update != ir.Replaces {
		(*l.list)[len(*l.list)-1].Update = update
	}
}

func updateBy(op token.Token) ir.Update {
	if op == token.ADD || op == token.SUB {
		return ir.Adds
	}
	return ir.Combines
}

// updateIn says what target = value does with the old value, as far as their spelling shows.
func (w *world) updateIn(target string, value ast.Expr) ir.Update {
	var operands []ast.Expr
	most := ir.Combines
	switch e := ast.Unparen(value).(type) {
	case *ast.BinaryExpr:
		operands, most = []ast.Expr{e.X, e.Y}, updateBy(e.Op)
	case *ast.CallExpr:
		if name := w.builtinName(e.Fun); name == "min" || name == "max" {
			operands = e.Args
		}
	}
	found := ir.Replaces
	for _, operand := range operands {
		switch operand := ast.Unparen(operand).(type) {
		case *ast.BinaryExpr, *ast.CallExpr:
			found = max(found, w.updateIn(target, operand))
		default:
			if types.ExprString(operand) == target {
				found = ir.Adds
			}
		}
	}
	return min(found, most)
}
