package lang

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// threadRandomState makes each processor's random state a register, so that no
// engine or schedule can affect a draw. Functions that draw take the state and
// return it. A parallel loop that draws advances its starter's state, and
// splits one off for each index.
func threadRandomState(p *ir.Program) {
	t := threader{drawing: map[*ir.Func]bool{}}
	for grew := true; grew; {
		grew = false
		for _, f := range p.Funcs {
			if !t.drawing[f] && t.draws(f.Body) {
				t.drawing[f], grew = true, true
			}
		}
	}
	for f := range t.drawing {
		state := &ir.Reg{Type: ir.IntType}
		f.Params, f.Results = append(f.Params, state), append(f.Results, state)
		f.Body = t.thread(f.Body, state)
	}
	p.Seeded = t.drawing[p.Funcs[0]]
}

type threader struct{ drawing map[*ir.Func]bool }

func (t threader) draws(body []*ir.Instr) bool {
	return ir.Contains(body, func(in *ir.Instr) bool { return in.Op == ir.Random || t.drawing[in.Callee] })
}

func (t threader) thread(body []*ir.Instr, state *ir.Reg) []*ir.Instr {
	var out []*ir.Instr
	for _, in := range body {
		derive := func(op ir.Op, dst, with *ir.Reg) *ir.Instr {
			return &ir.Instr{Op: op, Dst: []*ir.Reg{dst}, Args: []*ir.Reg{state, with}, Free: true, Site: in.Site}
		}
		switch {
		case in.Op == ir.Random:
			out = append(out, derive(ir.Add, state, intConst(arith.Stride)))
			in.Args = []*ir.Reg{state, in.Args[0]}
		case t.drawing[in.Callee]:
			in.Args, in.Dst = append(in.Args, state), append(in.Dst, state)
		case !in.Parallel():
			in.Body, in.Else = t.thread(in.Body, state), t.thread(in.Else, state)
		case t.draws(in.Body):
			out = append(out, derive(ir.Add, state, intConst(arith.Stride)))
			own := &ir.Reg{Type: ir.IntType}
			in.Body = append([]*ir.Instr{derive(ir.Split, own, in.Dst[0])}, t.thread(in.Body, own)...)
		}
		out = append(out, in)
	}
	return out
}
