package lang

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// simplify removes instructions that cost nothing and do nothing. It never
// touches one that has a cost, so work and span stay those of the source.
func simplify(f *ir.Func) {
	f.Body = trimJumps(f.Body, nil)
	f.Body = dropOverwritten(f.Body)
	propagateCopies(f)
	lives, _ := ir.Lives(f.Body, f.Params, f.Results)
	f.Body = coalesce(f.Body, lives)
}

// trimJumps drops what follows an Exit, exits to where control goes anyway, and
// blocks that nothing exits. The labels in next end where body ends.
func trimJumps(body []*ir.Instr, next []ir.Label) []*ir.Instr {
	if i := slices.IndexFunc(body, func(in *ir.Instr) bool { return in.Op == ir.Exit }); i >= 0 {
		if slices.Contains(next, body[i].Label) {
			body = body[:i]
		} else {
			body = body[:i+1]
		}
	}
	var out []*ir.Instr
	for i, in := range body {
		var following []ir.Label
		if i == len(body)-1 && (in.Op == ir.If || in.Op == ir.Block) {
			following = slices.Clip(next)
		}
		if in.Op == ir.Block {
			following = append(following, in.Label)
		}
		in.Body, in.Else = trimJumps(in.Body, following), trimJumps(in.Else, following)
		exited := func(inner *ir.Instr) bool { return inner.Op == ir.Exit && inner.Label == in.Label }
		if in.Op == ir.Block && !ir.Contains(in.Body, exited) {
			out = append(out, in.Body...)
		} else {
			out = append(out, in)
		}
		if len(out) > 0 && out[len(out)-1].Op == ir.Exit {
			break
		}
	}
	return out
}

// dropOverwritten drops a Move whose register is assigned again further down
// the same list before anything else mentions it or jumps. Most are the zero
// values of results.
func dropOverwritten(body []*ir.Instr) []*ir.Instr {
	unread := map[*ir.Reg]*ir.Instr{}
	dead := map[*ir.Instr]bool{}
	for _, in := range body {
		in.Body, in.Else = dropOverwritten(in.Body), dropOverwritten(in.Else)
		var inside []ir.Label
		ir.Walk([]*ir.Instr{in}, func(inner *ir.Instr) {
			for _, r := range inner.Args {
				delete(unread, r)
			}
			if inner != in {
				for _, r := range inner.Dst {
					delete(unread, r)
				}
			}
			if inner.Op == ir.Block {
				inside = append(inside, inner.Label)
			} else if inner.Op == ir.Exit && !slices.Contains(inside, inner.Label) {
				clear(unread)
			}
		})
		for _, r := range in.Dst {
			if move := unread[r]; move != nil {
				dead[move] = true
			}
			delete(unread, r)
		}
		if in.Op == ir.Move {
			unread[in.Dst[0]] = in
		}
	}
	return slices.DeleteFunc(body, func(in *ir.Instr) bool { return dead[in] })
}

// propagateCopies replaces a copy by its source wherever the source keeps its
// value for as long as the copy is needed.
func propagateCopies(f *ir.Func) {
	lives, numbers := ir.Lives(f.Body, f.Params, f.Results)
	source := map[*ir.Reg]*ir.Reg{}
	replace := func(regs []*ir.Reg) []*ir.Reg {
		regs = slices.Clone(regs)
		for i, r := range regs {
			if s := source[r]; s != nil {
				regs[i] = s
			}
		}
		return regs
	}
	steady := func(r *ir.Reg, from, until int) bool {
		if r.Const {
			return true
		}
		assigned := lives[r].Assigned
		next, _ := slices.BinarySearch(assigned, from)
		return next == len(assigned) || assigned[next] >= until
	}
	var rewrite func([]*ir.Instr) []*ir.Instr
	rewrite = func(body []*ir.Instr) []*ir.Instr {
		var out []*ir.Instr
		for _, in := range body {
			in.Args = replace(in.Args)
			if in.Op == ir.Move {
				if copied := lives[in.Dst[0]]; len(copied.Assigned) == 1 && steady(in.Args[0], numbers[in], copied.Last) {
					source[in.Dst[0]] = in.Args[0]
					continue
				}
			}
			in.Body, in.Else = rewrite(in.Body), rewrite(in.Else)
			out = append(out, in)
		}
		return out
	}
	f.Body = rewrite(f.Body)
	f.Results = replace(f.Results)
}

// coalesce lets an instruction write its result where the next one moves it.
func coalesce(body []*ir.Instr, lives map[*ir.Reg]*ir.Life) []*ir.Instr {
	var out []*ir.Instr
	for _, in := range body {
		in.Body, in.Else = coalesce(in.Body, lives), coalesce(in.Else, lives)
		if in.Op == ir.Move && len(out) > 0 {
			before, moved := out[len(out)-1], in.Args[0]
			if !before.Parallel() && len(before.Dst) == 1 && before.Dst[0] == moved &&
				lives[moved].Uses == 1 && len(lives[moved].Assigned) == 1 {
				before.Dst = in.Dst
				continue
			}
		}
		out = append(out, in)
	}
	return out
}
