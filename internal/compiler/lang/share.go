package lang

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// shareVariables gives a cell to each register that a parallel loop assigns but
// does not declare. The value moves in before the loop and out after it, both
// for free; inside the loop, every read is a Load and every write a Store.
func (l *lowerer) shareVariables(f *ir.Func) {
	declared := map[*ir.Reg]bool{}
	for _, r := range f.Params {
		declared[r] = true
	}
	var rewrite func([]*ir.Instr) []*ir.Instr
	rewrite = func(body []*ir.Instr) []*ir.Instr {
		var out []*ir.Instr
		for _, in := range body {
			var after []*ir.Instr
			if in.Parallel() {
				for _, r := range assignedAmong(in.Body, declared) {
					enter, leave := l.share(in, r)
					out, after = append(out, enter...), append(after, leave)
				}
			}
			for _, r := range in.Dst {
				declared[r] = true
			}
			in.Body, in.Else = rewrite(in.Body), rewrite(in.Else)
			out = append(append(out, in), after...)
		}
		return out
	}
	f.Body = rewrite(f.Body)
}

func assignedAmong(body []*ir.Instr, among map[*ir.Reg]bool) []*ir.Reg {
	var regs []*ir.Reg
	ir.Walk(body, func(in *ir.Instr) {
		for _, r := range in.Dst {
			if among[r] && !slices.Contains(regs, r) {
				regs = append(regs, r)
			}
		}
	})
	return regs
}

// share moves r to a cell within loop, and returns the instructions to put
// before and after the loop.
func (l *lowerer) share(loop *ir.Instr, r *ir.Reg) (enter []*ir.Instr, leave *ir.Instr) {
	cell, zero := &ir.Reg{Type: ir.SliceOf(r.Type)}, intConst(0)
	if l.cells[loop] == nil {
		l.cells[loop] = map[*ir.Reg]*ir.Reg{}
	}
	l.cells[loop][r] = cell
	ir.Walk(loop.Body, func(in *ir.Instr) {
		switch {
		case in.Op != ir.Move:
		case in.Dst[0] == r && in.Free:
			l.fatalAt(in.Site, writeInFreeCode)
		case in.Dst[0] == r:
			in.Op, in.Dst, in.Args = ir.Store, nil, []*ir.Reg{cell, zero, in.Args[0]}
		case in.Args[0] == r:
			in.Op, in.Args = ir.Load, []*ir.Reg{cell, zero}
		}
	})
	enter = []*ir.Instr{
		{Op: ir.Make, Dst: []*ir.Reg{cell}, Args: []*ir.Reg{intConst(1)}, Text: r.Name, Free: true, Site: loop.Site},
		{Op: ir.Store, Args: []*ir.Reg{cell, zero, r}, Free: true, Site: loop.Site},
	}
	return enter, &ir.Instr{Op: ir.Load, Dst: []*ir.Reg{r}, Args: []*ir.Reg{cell, zero}, Free: true, Site: loop.Site}
}
