package lang

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

var numericBuiltins = map[string]numericOp{
	"abs": {ir.Abs, ir.FAbs}, "min": {ir.Min, ir.FMin}, "max": {ir.Max, ir.FMax},
	"ilog2": {onInt: ir.ILog2}, "isqrt": {onInt: ir.ISqrt}, "ipow": {onInt: ir.IPow}, "muldiv": {onInt: ir.MulDiv},
	"log2": {onFloat: ir.Log2}, "ln": {onFloat: ir.Ln}, "exp": {onFloat: ir.Exp}, "sqrt": {onFloat: ir.Sqrt},
	"pow": {onFloat: ir.Pow}, "floor": {onFloat: ir.Floor}, "ceil": {onFloat: ir.Ceil},
	"sin": {onFloat: ir.Sin}, "cos": {onFloat: ir.Cos}, "atan2": {onFloat: ir.Atan2},
}

func (l *lowerer) builtin(name string, call *ast.CallExpr) []value {
	pos := call.Pos()
	switch name {
	case "make":
		return []value{single(l.makeSlice(call, l.shapeOf(call), l.scalar(call.Args[1])))}
	case "assert", "require":
		l.observe(call, func() { l.assert(call, name == "require") })
		return nil
	case "print", "println":
		l.observe(call, func() { l.print(call) })
		return nil
	case "tally":
		label := l.text(call.Args[0])
		l.observe(call, func() { l.emit(pos, &ir.Instr{Op: ir.Tally, Text: label, Args: flatten(l.values(call.Args[1:]))}) })
		return nil
	}
	args := flatten(l.values(call.Args))
	t := args[0].Type
	op := numericBuiltins[name].on(t)
	switch name {
	case "len":
		return []value{single(l.op(pos, ir.Len, ir.IntType, args...))}
	case "random":
		if l.free {
			l.refuseInObserver(pos, "the arguments of assert, print and tally may not draw random numbers: draw before the call")
		}
		return []value{single(l.op(pos, ir.Random, t, args...))}
	case "min", "max":
		allConstant := !slices.ContainsFunc(args, func(r *ir.Reg) bool { return !r.Const })
		best := args[0]
		for _, r := range args[1:max(len(args)-1, 1)] {
			if best = l.freeOp(pos, op, t, best, r); allConstant {
				best = l.folded(best)
			}
		}
		args = []*ir.Reg{best, args[len(args)-1]}
	}
	return []value{single(l.folded(l.op(pos, op, t, args...)))}
}

// observe lets fill emit an assert, a print or a tally, whose arguments are evaluated for free.
func (l *lowerer) observe(call *ast.CallExpr, fill func()) {
	outer := l.free
	// A companion is not counted, and its work limit is to stop every loop.
	if l.free = isMain(l.entry); !outer {
		l.observer = l.site(call.Pos())
	}
	fill()
	l.free = outer
}

// refuseInObserver reports an error, and the assert, print or tally that led to it.
func (l *lowerer) refuseInObserver(pos token.Pos, message string) {
	site := *l.site(pos)
	if site.Caller = l.observer; site.Line == l.observer.Line && site.File == l.observer.File {
		site.Caller = nil
	}
	l.fatalAt(&site, message)
}

func (l *lowerer) text(e ast.Expr) string {
	v := l.info.Types[e].Value
	if v == nil {
		l.fatalf(e.Pos(), "%s", noStrings)
	}
	return constant.StringVal(v)
}

func (l *lowerer) convert(call *ast.CallExpr) value {
	v := l.values(call.Args)[0]
	if v.fn != nil {
		return v
	}
	to := l.shapeOf(call)
	regs := v.as(to)
	switch {
	case to.Kind == ir.Float && regs[0].Type.Kind == ir.Int:
		return single(l.folded(l.freeOp(call.Pos(), ir.ToFloat, to, regs[0])))
	case to.Kind == ir.Int && regs[0].Type.Kind == ir.Float:
		return single(l.folded(l.freeOp(call.Pos(), ir.ToInt, to, regs[0])))
	}
	return value{regs: regs}
}
