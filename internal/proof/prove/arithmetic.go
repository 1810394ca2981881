package prove

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

var termOps = map[ir.Op]smt.Op{
	ir.Add: smt.Add, ir.Sub: smt.Sub, ir.Mul: smt.Mul, ir.Div: smt.Div, ir.Rem: smt.Rem,
	ir.And: smt.And, ir.Or: smt.Or, ir.Xor: smt.Xor, ir.Shr: smt.Shr, ir.Lt: smt.Lt, ir.Le: smt.Le, ir.Eq: smt.Eq,
}

// arithmetic returns the result of an operation, and notes that it did not fault. One that
// has no term is an unknown function, whose number is the operation's.
func (w *walker) arithmetic(in *ir.Instr, st *state, args []value) *smt.Term {
	if in.Op == ir.BothTrue {
		return w.All(args[0].word, args[1].word)
	}
	var words []*smt.Term
	for _, arg := range args {
		words = append(words, w.Word(arg.word))
	}
	a, b, zero := words[0], words[len(words)-1], w.Int(0)
	switch in.Op {
	case ir.Div, ir.Rem:
		st.know(w.Ne(b, zero))
	case ir.Shl, ir.Shr:
		st.know(w.New(smt.Le, zero, b))
	case ir.Lt, ir.Le, ir.Eq, ir.Ne, ir.Min, ir.Max:
		if w.compared != nil {
			add(w.compared, a, b)
		}
	}
	if op, direct := termOps[in.Op]; direct {
		return w.New(op, a, b)
	}
	switch in.Op {
	case ir.Ne:
		return w.Ne(a, b)
	case ir.AndNot:
		return w.New(smt.And, a, w.New(smt.Xor, b, w.Int(-1)))
	case ir.Shl:
		return w.New(smt.Mul, a, w.New(smt.Pow2, b))
	case ir.Min:
		return w.Choose(w.New(smt.Lt, a, b), a, b)
	case ir.Max:
		return w.Choose(w.New(smt.Lt, a, b), b, a)
	case ir.Abs:
		return w.Choose(w.New(smt.Lt, a, zero), w.New(smt.Sub, zero, a), a)
	case ir.ILog2:
		st.know(w.New(smt.Lt, zero, a))
		return w.New(smt.Log2, a)
	case ir.ISqrt:
		st.know(w.New(smt.Le, zero, a))
		return w.New(smt.Sqrt, a)
	case ir.IPow:
		if a == w.Int(2) {
			st.know(w.New(smt.Le, zero, b), w.New(smt.Le, b, w.Int(62)))
			return w.New(smt.Pow2, b)
		}
	}
	result := w.Apply(int(in.Op), smt.Any, words...)
	switch in.Op {
	case ir.Random:
		st.know(w.New(smt.Le, zero, result), w.New(smt.Lt, result, b))
	case ir.IPow:
		st.know(w.Implies(w.New(smt.Lt, zero, a), w.New(smt.Lt, zero, result)))
	}
	return w.typed(in.Dst[0].Type, result).word
}
