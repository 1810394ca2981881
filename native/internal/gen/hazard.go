package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/models"
)

// Lanes may run a stretch of a pardo one after another, in any order, unless
// one lane's access could meet another lane's in a different step, with a write
// among them. This file finds those hazards. Without an audit it may assume
// that the program passes one, so the arms of an If do not affect each other. With an
// audit, whatever it must compare is a hazard too, or a cell's one stamp would not do.

// An origin is what is known of where a slice points.
type origin struct {
	// root is a register from outside the pardo, or the result of a Make in
	// it, that the slice lies within. It is nil if there is no telling.
	root *ir.Reg
	made *team // the team whose lanes made root, if any
}

// A linear is a line in the lane number, first + stride*lane, as two Go expressions that
// hold outside the phases.
type linear struct{ first, stride string }

// trace notes the origin or the linear form of what an instruction computes.
func (t *team) trace(in *ir.Instr) {
	if len(in.Dst) == 0 || len(t.g.lives[in.Dst[0]].Assigned) > 1 {
		return
	}
	dst := in.Dst[0]
	switch {
	case in.Op == ir.Make:
		t.origins[dst] = origin{dst, t}
	case dst.Type.Kind == ir.Slice && (in.Op == ir.Move || in.Op == ir.Reslice):
		t.origins[dst] = t.originOf(in.Args[0])
	case in.Op == ir.Len && t.owners[in.Args[0]] == nil:
		t.lines[dst] = linear{"len(" + t.g.operand(in.Args[0]) + ")", "0"}
	case in.Op == ir.Add || in.Op == ir.Sub || in.Op == ir.Mul:
		a, aKnown := t.lineOf(in.Args[0])
		b, bKnown := t.lineOf(in.Args[1])
		const maxText = 400 // expressions double with each reuse
		if aKnown && bKnown && len(a.first+a.stride+b.first+b.stride) < maxText {
			t.traceArithmetic(in, a, b)
		}
	}
}

func (t *team) traceArithmetic(in *ir.Instr, a, b linear) {
	apply := func(x, y string) string { return "(" + fmt.Sprintf(in.Op.Info().Go, x, y) + ")" }
	result := linear{apply(a.first, b.first), "0"}
	switch {
	case a.stride == "0" && b.stride == "0":
	case in.Op != ir.Mul && b.stride == "0":
		result.stride = a.stride
	case in.Op != ir.Mul:
		result.stride = apply(a.stride, b.stride)
	case b.stride == "0":
		result.stride = apply(a.stride, b.first)
	case a.stride == "0":
		result.stride = apply(a.first, b.stride)
	default:
		return
	}
	t.lines[in.Dst[0]] = result
}

func (t *team) originOf(r *ir.Reg) origin {
	if t.owners[r] == nil {
		return origin{root: r}
	}
	return t.origins[r]
}

func (t *team) lineOf(r *ir.Reg) (linear, bool) {
	if t.owners[r] == nil {
		return linear{t.g.opaque(r), "0"}, true
	}
	line, known := t.lines[r]
	return line, known
}

// sweepOf returns the index of an access as a line, if it is one and the slice
// is the same in all lanes.
func (t *team) sweepOf(in *ir.Instr) (linear, bool) {
	line, known := t.lineOf(in.Args[1])
	return line, known && t.parent == nil && t.owners[in.Args[0]] == nil
}

func (t *team) footprint(in *ir.Instr) string {
	root := t.g.operand(t.originOf(in.Args[0]).root)
	if line, known := t.sweepOf(in); known {
		return fmt.Sprintf("rt.Sweep(%s, %s, %s, %s)", root, line.first, line.stride, t.name("width"))
	}
	return fmt.Sprintf("rt.Anywhere(%s)", root)
}

// apart tells whether two accesses, or one with itself, stay out of each other's
// way across lanes: for certain, or if a condition holds at run time, or not.
func (t *team) apart(x, y *ir.Instr) (possible bool, condition string) {
	if t.g.classes.Touched(x) != t.g.classes.Touched(y) {
		return true, ""
	}
	a, b := t.originOf(x.Args[0]), t.originOf(y.Args[0])
	xLine, xSweeps := t.sweepOf(x)
	yLine, ySweeps := t.sweepOf(y)
	switch {
	case a.root == nil || b.root == nil:
		return false, ""
	case a.made != nil || b.made != nil:
		return a.root != b.root || a.made == t, ""
	case a.root != b.root:
	case !xSweeps || !ySweeps:
		return false, ""
	case xLine == yLine && (xLine.stride == "0" || xLine.stride == unitStride):
		return xLine.stride == unitStride, ""
	}
	return true, fmt.Sprintf("rt.Apart(%s, %s)", t.footprint(x), t.footprint(y))
}

const unitStride = "rt.Var(1)"

// resolves reports whether the write rule needs more than a plain store.
func (g *generator) resolves(in *ir.Instr) bool {
	if in.Op != ir.Store || in.Free {
		return false
	}
	kind := in.Cell().Type.Kind
	return g.Writes == models.Priority && kind != ir.Slice || g.Writes.Combines() && kind == ir.Int
}

// A stretch is consecutive instructions that lanes can run without a barrier,
// provided that its conditions hold.
type stretch struct {
	body       []*ir.Instr
	accesses   []*ir.Instr
	conditions []string
	runs       int
	window     *ir.Instr // the Loop that it may hold though steps are counted
}

const (
	maxRuns       = 62 // the runs reached are bits of an int
	maxConditions = 32
)

// extend returns s with one more instruction, or false if that needs a barrier.
// Unless it is hopeful, it takes no conditions.
func (t *team) extend(s stretch, next *ir.Instr, hopeful bool) (stretch, bool) {
	ok := true
	g := t.g
	separate := func(x, y *ir.Instr) {
		possible, condition := t.apart(x, y)
		if condition != "" && !slices.Contains(s.conditions, condition) {
			s.conditions = append(slices.Clip(s.conditions), condition)
		}
		ok = ok && possible && (condition == "" || hopeful && len(s.conditions) <= maxConditions)
	}
	require := func(x, y *ir.Instr) {
		if x.Op == ir.Store || y.Op == ir.Store || g.crowded(x) && g.need(y) != 0 || g.crowded(y) && g.need(x) != 0 {
			separate(x, y)
		}
	}
	separateArms := func(in *ir.Instr) {
		ir.Walk(in.Body, func(x *ir.Instr) {
			ir.Walk(in.Else, func(y *ir.Instr) {
				if !x.Accesses() || !y.Accesses() || g.need(x) == 0 || g.need(y) == 0 {
					return
				}
				if require(x, y); g.audit.Exclusive[x] {
					separate(x, y)
				}
			})
		})
	}
	// visit returns before with the accesses of body added.
	var visit func(body, before []*ir.Instr, looping bool) []*ir.Instr
	visit = func(body, before []*ir.Instr, looping bool) []*ir.Instr {
		for _, in := range body {
			if in.Op == ir.If && g.need(in) != 0 {
				separateArms(in)
			}
			switch {
			case in.Op == ir.Pardo, g.prints(in), in.Op == ir.Loop && g.Count && in != s.window:
				ok = false
			case in.Accesses():
				for _, earlier := range before {
					require(earlier, in)
				}
				if looping || t.g.resolves(in) {
					require(in, in)
				}
				before = append(slices.Clip(before), in)
			case in.Op == ir.If && !looping:
				s.runs += 3
				then := visit(in.Body, before, false)
				before = append(slices.Clip(then), visit(in.Else, before, false)[len(before):]...)
			case len(in.Body)+len(in.Else) > 0:
				s.runs += 3
				inner := looping || in.Op == ir.Loop
				before = visit(in.Else, visit(in.Body, before, inner), inner)
			}
			if !ok {
				break
			}
		}
		return before
	}
	s.accesses = visit([]*ir.Instr{next}, s.accesses, false)
	s.body = append(slices.Clip(s.body), next)
	return s, ok && (s.runs < maxRuns || !t.g.Count)
}
