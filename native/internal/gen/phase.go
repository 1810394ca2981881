package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/models"
)

// A phase is a lifted function in which each active lane of a team runs a
// stretch of instructions on its own. Registers are local variables, and those
// that outlive the phase are written through to the team's columns.
type phase struct {
	lifted
	team     *team
	runs     int
	mentions map[*ir.Reg]int
	saved    []*ir.Reg
	leaves   bool
	windowed bool
	steps    int // that have a stamp of their own in the audit
}

// A pace says how a phase goes through its lanes.
type pace int

const (
	anyOrder pace = iota
	lastToFirst
	windowed // each lane runs several rounds of a loop
)

func (p *phase) need(v variable) {
	if !slices.Contains(p.vars, v) {
		p.vars = append(p.vars, v)
	}
}

// save follows an assignment to r.
func (p *phase) save(r *ir.Reg) {
	if life := p.team.g.lives[r]; !p.windowed && p.mentions[r] != life.Uses+len(life.Assigned) {
		p.keep(r)
	}
}

// keep writes r to its column.
func (p *phase) keep(r *ir.Reg) {
	t := p.team
	if !slices.Contains(p.saved, r) {
		p.saved = append(p.saved, r)
	}
	if !slices.Contains(t.columns, r) {
		t.columns = append(t.columns, r)
	}
	t.g.emit("%s = %s", t.fetch(r, p.need), t.g.operand(r))
}

// leave ends the lane's part in the phase, with an Exit to a label outside it.
func (p *phase) leave(label ir.Label) {
	t := p.team
	t.exits, t.thinned, p.leaves = true, true, true
	p.need(variable{t.name("exits"), "[]int32"})
	if t.g.emit("%s[lane] = %d", t.name("exits"), label); p.windowed {
		t.g.emit("rounds[round] |= reached; left = %s; %s", someLaneLeft, t.g.jump("break rounds"))
	} else {
		t.g.emit("reached |= %s; %s", someLaneLeft, t.g.jump("continue lanes"))
	}
}

// someLaneLeft is the bit of a phase's summary above those of its runs.
var someLaneLeft = fmt.Sprint("1 << ", maxRuns)

func (t *team) phase(body []*ir.Instr) {
	if len(body) > 0 {
		t.emitPhase(body, anyOrder, func(p *phase) string { return t.g.sequence(body, &strand{phase: p}) })
	}
}

// emitPhase lifts what write emits for one lane, which is made from body, and
// runs it on the active lanes.
func (t *team) emitPhase(body []*ir.Instr, pace pace, write func(*phase) (span string)) {
	g, active := t.g, t.name("active")
	p := &phase{team: t, mentions: map[*ir.Reg]int{}, windowed: pace == windowed}
	p.lifted = lifted{name: g.liftedName(), weight: weigh(body), merge: "rt.Reached", alone: pace == lastToFirst}
	if p.windowed {
		p.weight *= 16 // a guess at the rounds
		p.need(variable{"window", "[]int"})
	}
	laneAt := "i"
	if t.thinned {
		p.need(variable{active, "rt.Lanes"})
		laneAt = active + ".At(i)"
	}
	ir.Walk(body, func(in *ir.Instr) {
		for _, r := range slices.Concat(in.Dst, in.Args) {
			p.mentions[r]++
		}
	})
	var span string
	g.separately(func() {
		for _, r := range t.entering(body) {
			if value := t.fetch(r, p.need); t.owners[r] != nil {
				g.declare(r)
				g.emit("%s = %s", g.operand(r), value)
			}
		}
		span = write(p)
		lane := g.lines
		g.lines, g.from = nil, nil
		g.emit("func %s(t *rt.Task, from, to int%s) (reached int) {", p.name, parameters(p.vars))
		g.counting("c := 0")
		if p.windowed {
			g.emit("var rounds [rt.Window]int; left := 0")
		} else if p.leaves {
			g.emit("lanes:")
		}
		if pace == lastToFirst {
			g.emit("for i := to - 1; i >= from; i-- {")
		} else {
			g.emit("for i := from; i < to; i++ {")
		}
		g.emit("lane := %s; _ = lane", laneAt)
		g.lines = append(g.lines, lane...)
		g.emit("}")
		g.counting("t.Work += c")
		if p.windowed {
			g.emit("rt.MergeRounds(window, &rounds); reached = left")
		}
		g.emit("return reached")
		g.emit("}")
	})

	g.from = nil
	g.emit("if %s.Count > 0 {", active)
	for _, r := range p.saved {
		allocate := "Column"
		if r.Type.Kind == ir.Slice {
			allocate = "SliceColumn"
		}
		g.emit("%s = rt.%s(t, %[1]s, %[3]s)", t.column(r), allocate, t.name("width"))
	}
	if p.steps > 0 {
		g.emit("steps := auditor.Steps(%d)", p.steps)
		p.alone = true
	}
	if p.windowed {
		g.emit("window := rt.Column[int](t, nil, rt.Window); clear(window)")
	}
	g.launch(p.lifted, "reached", "0", active+".Count")
	if p.windowed {
		g.emit("for _, reached := range window { if reached == 0 { break }; s += %s }", span)
		g.emit("rt.Release(t, window)")
	} else {
		g.counting("s += %s", span)
	}
	if p.leaves && !t.final[body[len(body)-1]] {
		g.emit("if reached&(%s) != 0 { %s = %[2]s.Rejoin(t, %s, 0) }", someLaneLeft, active, t.name("exits"))
	}
	g.emit("}")
}

// entering returns the registers that body mentions but does not declare.
func (t *team) entering(body []*ir.Instr) []*ir.Reg {
	var regs []*ir.Reg
	seen := map[*ir.Reg]bool{}
	ir.Walk(body, func(in *ir.Instr) {
		for _, r := range slices.Concat(in.Args, in.Dst) {
			if !r.Const && !seen[r] && t.declarers[r] != in {
				regs = append(regs, r)
			}
			seen[r] = true
		}
	})
	return regs
}

// resolvedStore emits a Store on which lanes may meet, under a rule that picks
// or combines their values.
func (t *team) resolvedStore(in *ir.Instr) {
	g, body := t.g, []*ir.Instr{in}
	// Under priority the lowest lane writes last. Under the combining rules
	// this phase gives each cell a value that the next can safely fold into.
	order := anyOrder
	if g.Writes == models.Priority {
		order = lastToFirst
	}
	t.emitPhase(body, order, func(p *phase) string {
		g.from = in
		g.check(in, p)
		start := *in
		if g.Writes == models.Sum {
			start.Args = []*ir.Reg{in.Args[0], in.Args[1], {Type: ir.IntType, Const: true}}
		}
		return g.sequence([]*ir.Instr{&start}, &strand{phase: p})
	})
	combine := map[models.WriteRule]string{models.Min: "Min", models.Max: "Max", models.Sum: "Sum"}[g.Writes]
	if combine != "" {
		t.emitPhase(body, anyOrder, func(*phase) string {
			g.emit("rt.Combine%s(&%s, %s)", combine, g.cell(in), g.operand(in.Args[2]))
			return "0"
		})
	}
}
