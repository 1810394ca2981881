package lang

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// pruneRegisters removes the parameters, results and copies whose values reach
// nothing but other such copies. Passing a struct passes all its leaves, so
// there are many. The entry keeps its signature, and notes what it ignores.
func pruneRegisters(p *ir.Program) {
	needed := findNeeds(p)
	entry := p.Funcs[0]
	params, results := map[*ir.Func][]bool{}, map[*ir.Func][]bool{}
	for _, f := range p.Funcs {
		for _, r := range f.Params {
			params[f] = append(params[f], f == entry || needed[need{reg: r}])
		}
		for i := range f.Results {
			results[f] = append(results[f], needed[need{function: f, result: i}])
		}
	}
	for _, r := range entry.Params {
		p.Ignored = append(p.Ignored, !needed[need{reg: r}])
	}
	var prune func([]*ir.Instr) []*ir.Instr
	prune = func(body []*ir.Instr) []*ir.Instr {
		for _, in := range body {
			if in.Op == ir.Call {
				in.Args, in.Dst = keep(in.Args, params[in.Callee]), keep(in.Dst, results[in.Callee])
			}
			in.Body, in.Else = prune(in.Body), prune(in.Else)
		}
		return slices.DeleteFunc(body, func(in *ir.Instr) bool { return in.Op == ir.Move && !needed[need{reg: in.Dst[0]}] })
	}
	for _, f := range p.Funcs {
		f.Params, f.Results, f.Body = keep(f.Params, params[f]), keep(f.Results, results[f]), prune(f.Body)
	}
}

func keep(regs []*ir.Reg, wanted []bool) (kept []*ir.Reg) {
	for i, r := range regs {
		if wanted[i] {
			kept = append(kept, r)
		}
	}
	return kept
}

// A need is a register, or one result of a function.
type need struct {
	reg      *ir.Reg
	function *ir.Func
	result   int
}

func findNeeds(p *ir.Program) map[need]bool {
	implies := map[need][]need{}
	link := func(from, to need) { implies[from] = append(implies[from], to) }
	var work []need
	for _, f := range p.Funcs {
		for i, r := range f.Results {
			link(need{function: f, result: i}, need{reg: r})
			if f == p.Funcs[0] {
				work = append(work, need{function: f, result: i})
			}
		}
		ir.Walk(f.Body, func(in *ir.Instr) {
			switch in.Op {
			case ir.Move:
				link(need{reg: in.Dst[0]}, need{reg: in.Args[0]})
			case ir.Call:
				for i, r := range in.Args {
					link(need{reg: in.Callee.Params[i]}, need{reg: r})
				}
				for i, r := range in.Dst { // what stays assigned must stay declared
					link(need{reg: r}, need{function: in.Callee, result: i})
					link(need{function: in.Callee, result: i}, need{reg: r})
				}
			default:
				for _, r := range in.Dst {
					work = append(work, need{reg: r})
				}
				for _, r := range in.Args {
					work = append(work, need{reg: r})
				}
			}
		})
	}
	needed := map[need]bool{}
	for len(work) > 0 {
		n := work[len(work)-1]
		if work = work[:len(work)-1]; !needed[n] {
			needed[n], work = true, append(work, implies[n]...)
		}
	}
	return needed
}
