package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// steadyCounter returns the register that counts a loop's rounds, if each takes the
// same steps: the loop is a test that leaves it, then straight code that ends by
// adding 1 to that register.
func steadyCounter(loop *ir.Instr) *ir.Reg {
	body := loop.Body
	if len(body) < 3 || body[1].Op != ir.If || len(body[1].Body) > 0 || len(body[1].Else) != 1 || body[1].Else[0].Op != ir.Exit {
		return nil
	}
	last := body[len(body)-1]
	if last.Op != ir.Add || last.Args[0] != last.Dst[0] || !last.Args[1].Const || last.Args[1].Word != 1 {
		return nil
	}
	unsteady := func(in *ir.Instr) bool {
		return in != body[1] && (len(in.Body)+len(in.Else) > 0 || in.Op == ir.If || in.Op == ir.Exit || in.Parallel() || slices.Contains(in.Dst, last.Dst[0]))
	}
	if slices.ContainsFunc(body[:len(body)-1], unsteady) {
		return nil
	}
	return last.Dst[0]
}

// steadyLoop emits such a loop. It counts by how far the counter has moved, so the
// rounds themselves pay nothing for it. An overflow on the way cancels out.
func (g *generator) steadyLoop(loop *ir.Instr, counter *ir.Reg) {
	test, round := loop.Body[0].Steps()+loop.Body[1].Steps(), 0
	for _, in := range loop.Body {
		round += in.Steps()
	}
	g.emit("c += %d - %d*%s", test, round, g.operand(counter))
	g.forever(fmt.Sprintf("c + %d*%s", round, g.operand(counter)))
	for _, in := range loop.Body {
		if in.Op != ir.If {
			g.statement(in, &strand{})
			continue
		}
		g.emit("if !%s { c += %d * %s; break l%d }", g.operand(in.Args[0]), round, g.operand(counter), in.Else[0].Label)
	}
	g.emit("}")
}
