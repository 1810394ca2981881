package lang

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

func single(r *ir.Reg) value { return value{regs: []*ir.Reg{r}} }

func flatten(values []value) []*ir.Reg {
	var regs []*ir.Reg
	for _, v := range values {
		regs = append(regs, v.regs...)
	}
	return regs
}

func one(t *ir.Type) *ir.Reg {
	if t.Kind == ir.Float {
		return &ir.Reg{Type: t, Const: true, Word: arith.FloatWord(1)}
	}
	return intConst(1)
}

// scalar evaluates an expression of one leaf: a number, a bool or a slice.
func (l *lowerer) scalar(e ast.Expr) *ir.Reg { return l.expr(e).regs[0] }

// values evaluates a list, in which a call stands for all its results.
func (l *lowerer) values(list []ast.Expr) []value {
	var values []value
	for _, e := range list {
		if _, tuple := l.info.TypeOf(e).(*types.Tuple); tuple {
			values = append(values, l.call(ast.Unparen(e).(*ast.CallExpr))...)
		} else {
			values = append(values, l.expr(e))
		}
	}
	return values
}

// expr evaluates e into registers that nothing else will assign. Their Const
// flag is set just when e is constant, which is what the cost table asks.
func (l *lowerer) expr(e ast.Expr) value {
	known := l.info.Types[e]
	switch {
	case known.Value != nil:
		return single(l.constant(e, known.Value))
	case known.IsNil():
		return value{}
	}
	if fn := l.functionValue(e); fn != nil {
		return value{fn: fn}
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return l.expr(e.X)
	case *ast.Ident, *ast.IndexExpr, *ast.SelectorExpr:
		return l.read(l.place(e))
	case *ast.CallExpr:
		return l.call(e)[0]
	case *ast.CompositeLit:
		return l.composite(e)
	case *ast.SliceExpr:
		return single(l.reslice(e))
	case *ast.UnaryExpr:
		return single(l.unary(e))
	case *ast.BinaryExpr:
		switch e.Op {
		case token.LAND, token.LOR:
			return single(l.shortCircuit(e.OpPos, e.Op, l.scalar(e.X), func() *ir.Reg { return l.scalar(e.Y) }))
		case token.EQL, token.NEQ:
			return single(l.equal(e.OpPos, e.Op, l.expr(e.X), l.expr(e.Y)))
		}
		return single(l.folded(l.binary(e.OpPos, e.Op, l.scalar(e.X), l.scalar(e.Y))))
	}
	l.fatalf(e.Pos(), "this expression is not in the language")
	return value{}
}

func (l *lowerer) constant(e ast.Expr, v constant.Value) *ir.Reg {
	t := l.typeOf(e)
	if basic, ok := t.(*types.Basic); ok && basic.Kind() == types.Uint {
		t = types.Typ[types.Int] // go/types gives this type to some shift counts
	}
	r := &ir.Reg{Type: l.shape(t, e.Pos()), Const: true}
	switch r.Type.Kind {
	case ir.Bool:
		r.Word = arith.BoolWord(constant.BoolVal(v))
	case ir.Float:
		x, _ := constant.Float64Val(v)
		r.Word = arith.FloatWord(x)
	default:
		n, exact := constant.Int64Val(constant.ToInt(v))
		if !exact {
			l.fatalf(e.Pos(), "constant %s does not fit in an int", v)
		}
		r.Word = int(n)
	}
	return r
}

// folded takes the result of the arithmetic just emitted. If all its operands
// are constant, as in sqrt(2) where go/types sees a call, it is free, and it
// becomes a constant unless it faults.
func (l *lowerer) folded(result *ir.Reg) (folded *ir.Reg) {
	last := len(*l.list) - 1
	in := (*l.list)[last]
	var words [3]int
	for i, r := range in.Args {
		if words[i] = r.Word; !r.Const {
			return result
		}
	}
	in.Free = true
	defer func() {
		if recover() != nil {
			folded = result
		}
	}()
	word := in.Op.Info().Eval(words[0], words[1], words[2])
	*l.list = (*l.list)[:last]
	return &ir.Reg{Type: result.Type, Const: true, Word: word}
}

func (l *lowerer) unary(e *ast.UnaryExpr) *ir.Reg {
	pos, x := e.Pos(), l.scalar(e.X)
	zero := zeroes(x.Type)[0]
	switch {
	case e.Op == token.NOT:
		return l.folded(l.op(pos, ir.Eq, x.Type, x, zero))
	case e.Op == token.XOR:
		return l.folded(l.op(pos, ir.Xor, x.Type, x, intConst(-1)))
	case e.Op == token.ADD && x.Type.Kind == ir.Float:
		return l.folded(l.op(pos, ir.FSub, x.Type, x, zero))
	case e.Op == token.ADD:
		return l.folded(l.op(pos, ir.Sub, x.Type, x, zero))
	case x.Type.Kind == ir.Float:
		return l.folded(l.op(pos, ir.FNeg, x.Type, x))
	}
	return l.folded(l.op(pos, ir.Sub, x.Type, zero, x))
}

// A numericOp is an operation's form for integers and for floats.
type numericOp struct{ onInt, onFloat ir.Op }

func (op numericOp) on(t *ir.Type) ir.Op {
	if t.Kind == ir.Float {
		return op.onFloat
	}
	return op.onInt
}

var operators = map[token.Token]numericOp{
	token.ADD: {ir.Add, ir.FAdd}, token.SUB: {ir.Sub, ir.FSub},
	token.MUL: {ir.Mul, ir.FMul}, token.QUO: {ir.Div, ir.FDiv},
	token.EQL: {ir.Eq, ir.FEq}, token.NEQ: {ir.Ne, ir.FNe},
	token.LSS: {ir.Lt, ir.FLt}, token.LEQ: {ir.Le, ir.FLe},
	token.REM: {onInt: ir.Rem}, token.AND: {onInt: ir.And}, token.OR: {onInt: ir.Or},
	token.XOR: {onInt: ir.Xor}, token.AND_NOT: {onInt: ir.AndNot},
	token.SHL: {onInt: ir.Shl}, token.SHR: {onInt: ir.Shr},
}

func (l *lowerer) binary(pos token.Pos, op token.Token, x, y *ir.Reg) *ir.Reg {
	result := x.Type
	switch op {
	case token.GTR:
		return l.binary(pos, token.LSS, y, x)
	case token.GEQ:
		return l.binary(pos, token.LEQ, y, x)
	case token.EQL, token.NEQ, token.LSS, token.LEQ:
		result = ir.BoolType
	case token.SHL, token.SHR:
		if y.Type.Kind == ir.Float { // Go allows a count such as 2.0
			y = intConst(int(arith.Float(y.Word)))
		}
	}
	return l.op(pos, operators[op].on(x.Type), result, x, y)
}

// equal compares two values in one step, however many leaves they have.
func (l *lowerer) equal(pos token.Pos, op token.Token, x, y value) *ir.Reg {
	if slices.ContainsFunc(x.regs, func(r *ir.Reg) bool { return r.Type.Kind == ir.Slice }) || x.fn != nil {
		l.fatalf(pos, "comparison with nil is not in the language: test len(a) == 0")
	}
	if len(x.regs) == 1 {
		return l.folded(l.binary(pos, op, x.regs[0], y.regs[0]))
	}
	yes := &ir.Reg{Type: ir.BoolType, Const: true, Word: 1}
	same := l.op(pos, ir.Move, ir.BoolType, yes)
	for i := range x.regs {
		leaf := l.freeOp(pos, operators[token.EQL].on(x.regs[i].Type), ir.BoolType, x.regs[i], y.regs[i])
		same = l.freeOp(pos, ir.BothTrue, ir.BoolType, same, leaf)
	}
	return l.binary(pos, op, same, yes)
}

// shortCircuit emits && or ||, whose step is the branch.
func (l *lowerer) shortCircuit(pos token.Pos, op token.Token, x *ir.Reg, y func() *ir.Reg) *ir.Reg {
	result := l.op(pos, ir.Move, ir.BoolType, x)
	rest := func() { l.move(pos, []*ir.Reg{result}, []*ir.Reg{y()}) }
	if op == token.LAND {
		l.branch(pos, result, rest, nil)
	} else {
		l.branch(pos, result, nil, rest)
	}
	return result
}

func (l *lowerer) reslice(e *ast.SliceExpr) *ir.Reg {
	slice, lo := l.scalar(e.X), intConst(0)
	if e.Low != nil {
		lo = l.scalar(e.Low)
	}
	if e.High == nil {
		return l.op(e.Pos(), ir.Reslice, slice.Type, slice, lo, l.op(e.Pos(), ir.Len, ir.IntType, slice))
	}
	return l.op(e.Pos(), ir.Reslice, slice.Type, slice, lo, l.scalar(e.High))
}

func (l *lowerer) composite(e *ast.CompositeLit) value {
	shape := l.shapeOf(e)
	if shape.Kind == ir.Slice {
		return single(l.sliceLiteral(e, shape))
	}
	regs := zeroes(shape)
	for i, element := range e.Elts {
		if keyed, ok := element.(*ast.KeyValueExpr); ok {
			name := keyed.Key.(*ast.Ident).Name
			i, element = slices.IndexFunc(shape.Fields, func(f ir.Field) bool { return f.Name == name }), keyed.Value
		}
		copy(regs[shape.FirstLeaf(i):], l.expr(element).regs)
	}
	return l.read(place{pos: e.Pos(), shape: shape, regs: regs})
}

func (l *lowerer) sliceLiteral(e *ast.CompositeLit, shape *ir.Type) *ir.Reg {
	var indices []int
	var elements []value
	next, length := 0, 0
	for _, element := range e.Elts {
		if keyed, ok := element.(*ast.KeyValueExpr); ok {
			next, element = l.scalar(keyed.Key).Word, keyed.Value
		}
		indices, elements = append(indices, next), append(elements, l.expr(element))
		next++
		length = max(length, next)
	}
	slice := l.makeSlice(e, shape, intConst(length))
	for i, element := range elements {
		l.write(place{pos: e.Elts[i].Pos(), shape: shape.Elem, slice: slice, index: intConst(indices[i])}, element)
	}
	return slice
}

func (l *lowerer) makeSlice(e ast.Expr, shape *ir.Type, length *ir.Reg) *ir.Reg {
	return l.compute(e.Pos(), shape, &ir.Instr{Op: ir.Make, Args: []*ir.Reg{length}, Text: l.arrayNames[e]})
}
