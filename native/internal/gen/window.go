package gen

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// The span of a loop in a pardo is the sum over its rounds of what some lane reached in
// that round. If the lanes cannot affect each other, they need not wait for each other
// to count that: each runs a window of rounds alone, and notes what it reached in each.

// window emits one such window of a Loop for the active lanes.
func (t *team) window(loop *ir.Instr) {
	g := t.g
	t.emitPhase(loop.Body, windowed, func(p *phase) string {
		before := g.lines
		g.lines = nil
		g.emit("for round := range rounds {")
		g.emit("reached := 0")
		span := g.sequence(loop.Body, &strand{phase: p})
		g.emit("rounds[round] |= reached")
		g.emit("}")
		rounds := g.lines
		if g.lines = before; p.leaves {
			g.emit("rounds:")
		}
		g.lines = append(g.lines, rounds...)
		for _, r := range t.entering(loop.Body) {
			if ir.Contains(loop.Body, func(in *ir.Instr) bool { return slices.Contains(in.Dst, r) }) {
				p.keep(r)
			}
		}
		return span
	})
}
