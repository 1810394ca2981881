package gen

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

func (g *generator) operand(r *ir.Reg) string {
	if !r.Const {
		if g.regs[r] == 0 {
			g.regs[r] = len(g.regs) + 1
		}
		return fmt.Sprint("r", g.regs[r])
	}
	switch r.Type.Kind {
	case ir.Bool:
		return fmt.Sprint(r.Word != 0)
	case ir.Float:
		return fmt.Sprintf("arith.Float(%d)", r.Word)
	case ir.Slice:
		return g.goType(r) + "(nil)"
	}
	return fmt.Sprint(r.Word)
}

// opaque is operand, but an integer constant is not one to the Go compiler.
func (g *generator) opaque(r *ir.Reg) string {
	if r.Const && r.Type.Kind == ir.Int {
		return fmt.Sprintf("rt.Var(%d)", r.Word)
	}
	return g.operand(r)
}

func (g *generator) arithmetic(in *ir.Instr) string {
	if in.Op == ir.BothTrue && g.operand(in.Args[0]) == g.operand(in.Args[1]) {
		return g.operand(in.Args[0]) // go vet objects to x && x
	}
	var operands []any
	for i, r := range in.Args {
		longShift := (in.Op == ir.Shl || in.Op == ir.Shr) && r.Word >= 64 // and to these
		if i == 0 || r.Word <= 0 || longShift {
			operands = append(operands, g.opaque(r))
		} else {
			operands = append(operands, g.operand(r))
		}
	}
	return fmt.Sprintf(in.Op.Info().Go, operands...)
}

// cell returns the Go expression for what a Load or Store touches.
func (g *generator) cell(in *ir.Instr) string {
	element := fmt.Sprintf("%s[%s]", g.operand(in.Args[0]), g.opaque(in.Args[1]))
	if g.narrow[g.classes.Of(in.Args[0])] {
		return "int(" + element + ")"
	}
	return g.leafOf(element, g.classes.Of(in.Args[0]), in.Leaf)
}
