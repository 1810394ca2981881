package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/models"
)

// Audited code checks the accesses that package watch names, against the marks that
// lie beside their cells. What could meet runs on one worker, in the interpreter's
// order; every other loop is shared among the workers as usual.

// An auditing is what the generator knows of a run's audit.
type auditing struct {
	*watch.Plan
	compares bool // some rule in the run looks at the values of shared writes
	helpers  int
}

func (g *generator) planAudit() {
	g.audit = &auditing{Plan: watch.Find(g.program, g.classes, g.Audit.SharedReads()), compares: g.comparesValues(g.Audit)}
	for _, f := range g.program.Funcs {
		ir.Walk(f.Body, func(in *ir.Instr) {
			g.audit.compares = g.audit.compares || g.binds(in) && g.comparesValues(in.Model)
		})
	}
}

func (g *generator) need(in *ir.Instr) watch.Need {
	if g.audit == nil {
		return 0
	}
	return g.audit.Need(in)
}

func (g *generator) marked(class *alias.Class, leaf int) bool {
	return g.audit != nil && g.audit.Columns[alias.Column{Class: class, Leaf: leaf}]
}

// crowded reports whether the audit must tell apart the processors of an access's step.
func (g *generator) crowded(in *ir.Instr) bool { return g.need(in)&watch.Step != 0 }

// forbidden returns the ways to share a cell that a model objects to on this machine.
func (g *generator) forbidden(model models.Model) (set [2]uint64) {
	for s := range 2 * models.Header {
		if model.Objection(s, g.Audit) != "" {
			set[s/64] |= 1 << (s % 64)
		}
	}
	return set
}

func (g *generator) rules(model models.Model) string {
	return fmt.Sprintf("audit.Rules{Model: %d, Forbidden: %#v}", slices.Index(models.All(), model), g.forbidden(model))
}

func (g *generator) comparesValues(model models.Model) bool {
	allows := func(s models.Sharing) bool { return model.Objection(s, g.Audit) == "" }
	return allows(models.Writes) && !allows(models.Writes|models.Unequal)
}

// binds reports whether in calls a helper that forbids more than the run does.
func (g *generator) binds(in *ir.Instr) bool {
	if g.audit == nil || in.Op != ir.Bind {
		return false
	}
	run, helper := g.forbidden(g.Audit), g.forbidden(in.Model)
	return helper[0]&^run[0]|helper[1]&^run[1] != 0
}

// steersAudit reports whether body, or what it calls, changes the auditor's state.
func (g *generator) steersAudit(body []*ir.Instr) bool {
	return g.audit != nil && reaches(body, map[*ir.Func]bool{}, func(in *ir.Instr) bool {
		return g.crowded(in) || g.binds(in) || !in.Accesses() && g.need(in) != 0
	})
}

// branching emits a call of the auditor, if the branches of a Fork or an If may meet.
func (g *generator) branching(in *ir.Instr, method string) {
	if g.need(in) != 0 {
		g.emit("auditor.%s()", method)
	}
}

func (g *generator) stampType() string {
	if g.WideStamps {
		return "uint64"
	}
	return "uint32"
}

// A helperCall is a helper that each lane of a team has called, and whose pardo is running.
type helperCall struct {
	variable
	callers *team
}

func (t *team) bind(in *ir.Instr, body func()) {
	g := t.g
	if !g.binds(in) || !ir.Contains(in.Body, (*ir.Instr).Parallel) {
		body()
		return
	}
	g.audit.helpers++
	call := helperCall{variable{fmt.Sprint("helper", g.audit.helpers), "*audit.Helper[" + g.stampType() + "]"}, t}
	g.emit("%s := auditor.Calls(%s); _ = %[1]s", call.name, g.rules(in.Model))
	t.calls = append(t.calls, call)
	body()
	t.calls = t.calls[:len(t.calls)-1]
}

// check emits the audit of an access, before it is made. The phase is nil outside a pardo.
func (g *generator) check(in *ir.Instr, p *phase) {
	if g.need(in) == 0 {
		return
	}
	marks, own := fmt.Sprint("cell.m", in.Leaf), "Read"
	if in.Op == ir.Store {
		own = "Write"
	}
	g.emit("{")
	g.emit("cell := &%s[%s]", g.operand(in.Args[0]), g.opaque(in.Args[1]))
	step, stamp := "audit.Alone", "auditor.Now"
	doubt := fmt.Sprintf("%[1]s.Write-auditor.Oldest < auditor.Width || %[1]s.Read-auditor.Oldest < auditor.Width", marks)
	if g.crowded(in) && !p.windowed {
		step = p.newStep()
		stamp, doubt = step, fmt.Sprintf("%s.%s == %s || %s", marks, own, step, doubt)
	}
	ordinary, arguments := fmt.Sprintf("%s.%s = %s", marks, own, stamp), step
	var doubtful string
	switch {
	case in.Op == ir.Store:
		differs := "nil"
		if g.emit("change := %s", g.change(in)); g.comparesAt(in.Cell().Type) {
			differs = fmt.Sprint("&cell.d", in.Leaf)
			ordinary = fmt.Sprintf("if change.Old != change.New { cell.d%d = %s.Write }; %s", in.Leaf, marks, ordinary)
		}
		doubtful, arguments = fmt.Sprintf("Write(&%s, %s, %s, change)", marks, differs, step), step+", change"
	case g.audit.Exclusive[in]:
		doubtful = fmt.Sprintf("ReadExclusively(&%s, %s)", marks, step)
	default:
		doubtful = fmt.Sprintf("Read(&%s)", marks)
	}
	g.emit("if %s { auditor.%s } else { %s }", doubt, doubtful, ordinary)
	if p != nil {
		for _, call := range p.team.calls {
			if call.callers != p.team {
				p.need(call.variable)
				g.emit("%s.%s(&%s, int(%s), %s)", call.name, own, marks, p.team.laneIn(call.callers, p.need), arguments)
			}
		}
	}
	g.emit("}")
}

func (g *generator) comparesAt(cell *ir.Type) bool { return g.audit.compares && cell.Kind != ir.Slice }

// change describes a Store to the element called cell.
func (g *generator) change(in *ir.Instr) string {
	kind, word := in.CellSharing(), "%s"
	switch in.Cell().Type.Kind {
	case ir.Bool:
		word = "arith.BoolWord(%s)"
	case ir.Float:
		word = "arith.FloatWord(%s)"
	}
	if !g.comparesAt(in.Cell().Type) {
		return fmt.Sprintf("audit.Change{Kind: %d}", kind)
	}
	return fmt.Sprintf("audit.Change{Kind: %d, Old: "+word+", New: "+word+"}", kind, fmt.Sprint("cell.f", in.Leaf), g.operand(in.Args[2]))
}

// newStep returns the stamp of one more step of the phase.
func (p *phase) newStep() string {
	p.need(variable{"steps", p.team.g.stampType()})
	p.steps++
	return fmt.Sprintf("steps+%d", p.steps-1)
}
