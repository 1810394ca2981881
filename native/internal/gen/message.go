package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/spell"
)

// Lines are printed in the interpreter's order: a fork that may print runs on one worker,
// and in a pardo the starter prints for each lane in turn, between two barriers.

// Messages returns a program's messages, by the numbers that generated code gives them.
func Messages(p *ir.Program) (messages []spell.Message) {
	for _, in := range speakers(p) {
		messages = append(messages, in.Message)
	}
	return messages
}

func speakers(p *ir.Program) (found []*ir.Instr) {
	for _, f := range p.Funcs {
		ir.Walk(f.Body, func(in *ir.Instr) {
			if in.Message != nil {
				found = append(found, in)
			}
		})
	}
	return found
}

// spoken returns the arguments of Task.Print or Task.Object.
func (g *generator) spoken(in *ir.Instr, leaves []*ir.Reg, value func(*ir.Reg) string) string {
	if g.speakers == nil {
		g.speakers = speakers(g.program)
	}
	list := fmt.Sprint(slices.Index(g.speakers, in))
	for _, r := range leaves {
		list += ", " + value(r)
	}
	return list
}

func (g *generator) assert(in *ir.Instr) {
	if ok := g.operand(in.Args[0]); in.Message == nil {
		g.emit("rt.Assert(%s)", ok)
	} else {
		g.emit("if !%s { t.Object(%s) }", ok, g.spoken(in, in.Args[1:], g.operand))
	}
}

func (g *generator) prints(in *ir.Instr) bool { return g.Print && in.Op == ir.Print }

func (g *generator) mayPrint(body []*ir.Instr) bool {
	return g.Print && reaches(body, map[*ir.Func]bool{}, g.prints)
}

func (g *generator) print(in *ir.Instr) {
	if g.Print {
		g.emit("if t.Printing() { t.Print(%s) }", g.spoken(in, in.Args, g.operand))
	}
}

func (t *team) print(in *ir.Instr) {
	g, active := t.g, t.name("active")
	g.emit("for i := 0; i < %s.Count && t.Printing(); i++ {", active)
	g.emit("lane := %s.At(i); _ = lane", active)
	g.emit("t.Print(%s)", g.spoken(in, in.Args, t.value))
	g.emit("}")
}
