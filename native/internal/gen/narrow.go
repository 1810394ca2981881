package gen

import (
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// narrowClasses returns the classes whose cells may have 32 bits, which halves what a
// search of a graph waits for. They hold nothing but the input graph's lists of
// vertices, which package graph keeps below 2^31, and nothing is stored in them.
func (g *generator) narrowClasses() map[*alias.Class]bool {
	narrow, wide := map[*alias.Class]bool{}, map[*alias.Class]bool{}
	entry := g.program.Funcs[0]
	regs := entry.Params
	for _, param := range g.program.Params {
		for _, leaf := range param.Type.Leaves {
			if class := g.classes.Of(regs[0]); param.Type.Shape() == ir.GraphShape && strings.HasSuffix(leaf.Path, ".Vertex") {
				narrow[class] = true
			} else {
				widen(class, wide)
			}
			regs = regs[1:]
		}
	}
	for _, r := range entry.Results {
		widen(g.classes.Of(r), wide)
	}
	for _, f := range g.program.Funcs {
		ir.Walk(f.Body, func(in *ir.Instr) {
			switch in.Op {
			case ir.Make:
				wide[g.classes.Of(in.Dst[0])] = true
			case ir.Store:
				wide[g.classes.Of(in.Args[0])] = true
			}
		})
	}
	for class := range narrow {
		narrow[class] = !wide[class] && !g.marked(class, 0)
	}
	return narrow
}

// widen adds a class to wide, with all that its elements lead to.
func widen(class *alias.Class, wide map[*alias.Class]bool) {
	if class == nil || wide[class] {
		return
	}
	wide[class] = true
	for _, cell := range leaves(class) {
		widen(cell.class, wide)
	}
}
