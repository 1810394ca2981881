package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A strand is the code of one processor: a function, a task, or a lane within
// one phase of a pardo, in which case phase is set.
type strand struct {
	phase *phase
	open  []ir.Label // the blocks around the instruction, within the strand
	owed  int        // steps that were taken before it, and are not yet counted
}

// straightRun returns how many instructions from the start of body run whenever
// the first does, and their steps.
func straightRun(body []*ir.Instr) (length, steps int) {
	for _, in := range body {
		length, steps = length+1, steps+in.Steps()
		if len(in.Body)+len(in.Else) > 0 && !in.Parallel() {
			break
		}
	}
	return length, steps
}

// sequence emits instructions for one processor. In a phase it returns their
// span, as a Go expression in the set of runs that some lane reached.
//
// The steps of a run are added to c as late as can be: past an If of which one arm
// only leaves, they are still owed. So a simple loop adds once a round.
func (g *generator) sequence(body []*ir.Instr, st *strand) (span string) {
	terms := []string{"0"}
	owed := st.owed
	for len(body) > 0 {
		length, steps := straightRun(body)
		if p := st.phase; g.Count && steps > 0 && p != nil {
			g.emit("reached |= 1 << %d", p.runs)
			terms = append(terms, fmt.Sprintf("(reached>>%d&1)*%d", p.runs, steps))
			p.runs++
		}
		owed += steps
		for _, in := range body[:length] {
			inner := strand{phase: st.phase, open: st.open}
			switch {
			case in.Op == ir.If && onlyLeaves(in):
				inner.owed = owed
			case in.Op == ir.Exit || len(in.Body)+len(in.Else) > 0 && !in.Parallel():
				g.charge(owed)
				owed = 0
			}
			if nested := g.statement(in, &inner); nested != "" {
				terms = append(terms, nested)
			}
		}
		body = body[length:]
	}
	g.charge(owed)
	return strings.Join(terms, " + ")
}

// onlyLeaves reports whether one arm of an If is empty and the other ends in an Exit.
func onlyLeaves(in *ir.Instr) bool {
	arm := slices.Concat(in.Body, in.Else)
	return len(arm) > 0 && (len(in.Body) == 0 || len(in.Else) == 0) && arm[len(arm)-1].Op == ir.Exit
}

func (g *generator) charge(steps int) {
	if g.Count && steps > 0 {
		if g.emit("c += %d", steps); g.LimitWork {
			g.emit("t.Spend(%d)", steps)
		}
	}
}

func (g *generator) declare(r *ir.Reg) {
	if !g.declared[r] {
		g.declared[r] = true
		g.emit("var %[1]s %[2]s; _ = %[1]s", g.operand(r), g.goType(r))
	}
}

// statement emits one instruction, and returns the span of those nested in it.
func (g *generator) statement(in *ir.Instr, st *strand) (span string) {
	g.from = in
	switch in.Op {
	case ir.If:
		g.emit("if %s {", g.operand(in.Args[0]))
		arm := func(body []*ir.Instr) string {
			if len(body) == 0 {
				return "0"
			}
			return g.sequence(body, st)
		}
		then := arm(in.Body)
		g.emit("} else {")
		span = fmt.Sprintf("max(%s, %s)", then, arm(in.Else))
		g.emit("}")
	case ir.Loop:
		if counter := steadyCounter(in); counter != nil && g.Count && !g.LimitWork {
			g.steadyLoop(in, counter)
			break
		}
		g.forever("c")
		g.sequence(in.Body, st)
		g.emit("}")
	case ir.Bind:
		g.emit("{")
		bound := st.phase == nil && g.binds(in)
		if bound {
			g.emit("helpers := auditor.Bind(%s)", g.rules(in.Model))
		}
		if span = g.sequence(in.Body, st); bound {
			g.emit("auditor.Unbind(helpers)")
		}
		g.emit("}")
	case ir.Block:
		g.emit("l%d: switch { default:", in.Label)
		span = g.sequence(in.Body, &strand{phase: st.phase, open: append(slices.Clip(st.open), in.Label)})
		g.emit("}")
	case ir.Exit:
		if slices.Contains(st.open, in.Label) {
			g.emit("%s", g.jump(fmt.Sprint("break l", in.Label)))
		} else {
			st.phase.leave(in.Label)
		}
	case ir.Fork:
		g.fork(in)
	case ir.Pardo:
		g.pardo(in)
	default:
		for _, r := range in.Dst {
			g.declare(r)
		}
		g.check(in, st.phase)
		g.simple(in)
		if st.phase != nil && len(in.Dst) > 0 {
			st.phase.save(in.Dst[0])
		}
	}
	return span
}

func (g *generator) simple(in *ir.Instr) {
	var dst []string
	for _, r := range in.Dst {
		dst = append(dst, g.operand(r))
	}
	switch in.Op {
	case ir.Step:
	case ir.Move:
		if in.Dst[0] != in.Args[0] {
			g.emit("%s = %s", dst[0], g.operand(in.Args[0]))
		}
	case ir.Len:
		g.emit("%s = len(%s)", dst[0], g.operand(in.Args[0]))
	case ir.Reslice: // the capacity stays the length, so Go checks against the length
		g.emit("%s = %s[%s:%s:%[4]s]", dst[0], g.operand(in.Args[0]), g.opaque(in.Args[1]), g.opaque(in.Args[2]))
	case ir.Make:
		length, t := g.opaque(in.Args[0]), in.Dst[0].Type
		if g.places++; t.Elem.Slices == 0 {
			g.emit("%s = rt.Make[%s](t, %d, %s)", dst[0], g.elementType(g.classes.Of(in.Dst[0])), g.places, length)
		} else {
			g.emit("t.Reserve(%s, unsafe.Sizeof(%s[0]))", length, dst[0])
			g.emit("%s = make(%s, %s)", dst[0], g.goType(in.Dst[0]), length)
		}
		g.counting("t.Work += %s * %d", length, in.Steps()*len(t.Elem.Leaves))
	case ir.Load:
		g.emit("%s = %s", dst[0], fromCell(in.Cell().Type, g.cell(in)))
	case ir.Store:
		g.emit("%s = %s", g.cell(in), toCell(in.Cell().Type, g.operand(in.Args[2])))
	case ir.Assert:
		g.assert(in)
	case ir.Print:
		g.print(in)
	case ir.Tally:
		g.emit("t.Tally(%d, %s)", slices.Index(g.tallies, in.Text), g.operand(in.Args[0]))
	case ir.Call:
		call := fmt.Sprintf("%s(t%s)", g.functionName(in.Callee), arguments(g.variables(in.Args)))
		if g.Count {
			g.emit("{ var span int; %s%s; s += span }", assignmentTo(append(dst, "span")), call)
		} else {
			g.emit("%s%s", assignmentTo(dst), call)
		}
	default:
		g.emit("%s = %s", dst[0], g.arithmetic(in))
	}
}

func (g *generator) fork(in *ir.Instr) {
	inputs := ir.Inputs(in.Body, in.Dst[0])
	body := lifted{name: g.liftedName(), vars: g.variables(inputs), weight: weigh(in.Body), merge: "rt.Longest"}
	body.alone = g.steersAudit([]*ir.Instr{in}) || g.mayPrint(in.Body)
	g.separately(func() {
		g.emit("func %s(t *rt.Task, from, to int%s) (longest int) {", body.name, parameters(body.vars))
		g.counting("work := 0")
		g.emit("for index := from; index < to; index++ {")
		if body.weight == 0 {
			g.poll("work")
		}
		g.branching(in, "Branch")
		g.counting("c, s := 0, 0")
		g.declare(in.Dst[0])
		g.emit("%s = index", g.operand(in.Dst[0]))
		g.sequence(in.Body, &strand{})
		g.counting("work, longest = work+c, max(longest, c+s)")
		g.emit("}")
		g.counting("t.Work += work")
		g.emit("return longest")
		g.emit("}")
	})
	g.emit("if count := t.Start(arith.Range(%s, %s)); count > 0 {", g.operand(in.Args[0]), g.operand(in.Args[1]))
	g.counting("t.Work += count * %d", in.Steps())
	g.branching(in, "Split")
	g.launch(body, "longest", g.opaque(in.Args[0]), "count")
	g.branching(in, "Rejoin")
	g.counting("s += longest")
	g.emit("}")
}

// A lifted function runs a range of a parallel loop's iterations.
type lifted struct {
	name   string
	vars   []variable
	weight int
	merge  string
	alone  bool // it is not to be shared among workers
}

func (g *generator) liftedName() string {
	g.lifted++
	return fmt.Sprint("loop", g.lifted)
}

// weigh returns the work of one iteration, or 0 if it may be any.
func weigh(body []*ir.Instr) int {
	weight := 1
	unknown := ir.Contains(body, func(in *ir.Instr) bool {
		weight++
		return in.Op == ir.Loop || in.Op == ir.Call || in.Op == ir.Make || in.Parallel()
	})
	if unknown {
		return 0
	}
	return weight
}

// launch runs count iterations of body from lo on, and declares their summary.
func (g *generator) launch(body lifted, summary, lo, count string) {
	args := arguments(body.vars)
	g.emit("var %[1]s int; _ = %[1]s", summary)
	alone := fmt.Sprintf("%s = %s(t, %s, %[3]s+%s%s)", summary, body.name, lo, count, args)
	if body.alone {
		g.emit("%s", alone)
		return
	}
	if g.audit != nil {
		// A second worker must fetch the marks that the first has just written, so
		// only a very wide loop repays it.
		body.weight = 1 + body.weight/32
	}
	g.emit("if t.Alone(%s, %d) {", count, body.weight)
	g.emit("%s", alone)
	g.emit("} else {")
	if args != "" { // else the closure would move the variables themselves to the heap
		g.emit("%s := %[1]s", args[2:])
	}
	g.emit("%s = t.Share(%s, %s, %d, %s, func(t *rt.Task, from, to int) int { return %s(t, from, to%s) })",
		summary, lo, count, body.weight, body.merge, body.name, args)
	g.emit("}")
}
