package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// The rows of an input are different arrays. They stay so if each store to their column
// takes an array that was made for it, as in rows[i] = make([]int, n).

// findAliased finds the columns of slices of which that is not sure.
func (s *survey) findAliased(p *ir.Program) {
	type assignment struct {
		*ir.Instr
		loop *ir.Instr // the innermost around it
	}
	assigned := map[*ir.Reg][]assignment{}
	var stores []assignment
	var visit func(body []*ir.Instr, loop *ir.Instr)
	visit = func(body []*ir.Instr, loop *ir.Instr) {
		for _, in := range body {
			for _, r := range in.Dst {
				assigned[r] = append(assigned[r], assignment{in, loop})
			}
			if in.Op == ir.Store && in.Cell().Type.Kind == ir.Slice && !in.Args[2].Const {
				stores = append(stores, assignment{in, loop})
			}
			if in.Op == ir.Loop || in.Parallel() {
				visit(in.Body, in)
			} else {
				visit(slices.Concat(in.Body, in.Else), loop)
			}
		}
	}
	for _, f := range p.Funcs {
		visit(f.Body, nil)
	}
	type use struct {
		source *ir.Instr
		column alias.Column
	}
	used := map[use]bool{}
	for _, store := range stores {
		column, value := s.classes.Touched(store.Instr), store.Args[2]
		// Each time the store runs, the one assignment must have run anew.
		sources := assigned[value]
		if len(sources) != 1 || sources[0].loop != store.loop || !slices.Equal(s.roots[value], []root{made}) {
			s.aliased[column] = true
			continue
		}
		source := sources[0].Instr
		fresh := source.Op == ir.Make || source.Op == ir.Call && !slices.Contains(s.funcs[source.Callee].stores, column) &&
			slices.Equal(s.roots[source.Callee.Results[slices.Index(source.Dst, value)]], []root{made})
		s.aliased[column] = s.aliased[column] || !fresh || used[use{source, column}]
		used[use{source, column}] = true
	}
}
