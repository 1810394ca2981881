package gen

import (
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A Mirror says where the caller's types Input and Output keep Main's values.
type Mirror struct {
	// Params and Results have an expression in the variable in or out for each leaf.
	Params, Results []string
	// Element returns the caller's type for t, and the selector of each leaf.
	Element func(t *ir.Type) (goType string, leaves []string)
}

// Hosted returns a program as declarations that follow header and run under
// rt.Call, from the function enter. As nothing can kill such code, it polls
// wherever it could go on for long; and as its user may vet it, it passes go vet.
func Hosted(p *ir.Program, options Options, header string, mirror Mirror) *Code {
	g := newGenerator(p, options)
	g.hosted = true
	return g.file(header, func() { g.enter(mirror) })
}

// hosting emits a line that only hosted code needs.
func (g *generator) hosting(text string) {
	if g.hosted {
		g.emit("%s", text)
	}
}

// poll emits a test for the end of the run, where pending work is not yet in t.Work.
func (g *generator) poll(pending string) {
	if !g.Count {
		pending = "0"
	}
	g.hosting("t.Poll(" + pending + ")")
}

// forever opens a loop without a test. Here and in jump, a constant condition
// hides from go vet that what follows may be unreachable.
func (g *generator) forever(pending string) {
	if !g.hosted {
		g.emit("for {")
		return
	}
	g.emit("for true {")
	g.poll(pending)
}

func (g *generator) jump(statement string) string {
	if g.hosted {
		return "if true { " + statement + " }"
	}
	return statement
}

// enter emits the entry point, which copies the arguments in and the results out.
func (g *generator) enter(mirror Mirror) {
	entry := g.program.Funcs[0]
	g.emit("func enter(t *rt.Task, in *Input, out *Output, random int) (span int) {")
	for i, r := range entry.Params {
		g.declare(r)
		switch {
		case i == len(mirror.Params):
			g.emit("%s = random", g.operand(r))
		case !g.program.Ignored[i]:
			g.emit("%s = %s", g.operand(r), g.copying(g.layoutOf(r), mirror.Params[i], mirror, true))
		}
	}
	var names []string
	for i, r := range entry.Results {
		if i == len(mirror.Results) { // the random state
			names = append(names, "_")
			break
		}
		names = append(names, fmt.Sprint("result", i))
		g.emit("var %s %s", names[i], g.goType(r))
	}
	if g.Count {
		names = append(names, "span")
	}
	g.emit("%sf0(t%s)", assignmentTo(names), arguments(g.variables(entry.Params)))
	for i, target := range mirror.Results {
		g.emit("%s = %s", target, g.copying(g.layoutOf(entry.Results[i]), names[i], mirror, false))
	}
	g.emit("return span")
	g.emit("}")
}

// copying returns a deep copy of a leaf, from the caller's types if inward, or else to them.
func (g *generator) copying(t layout, value string, mirror Mirror, inward bool) string {
	switch {
	case isScalar(t.Type):
		return value
	case isScalar(t.Elem):
		return fmt.Sprintf("rt.Clone(t, %s)", value)
	}
	theirType, selectors := mirror.Element(t.Elem)
	var cells []string
	for i, leaf := range leaves(t.class) {
		theirs, ours := "(*theirs)"+selectors[i], g.leafOf("ours", t.class, i)
		if inward {
			cells = append(cells, ours+" = "+toCell(leaf.Type, g.copying(leaf, theirs, mirror, inward)))
		} else {
			cells = append(cells, theirs+" = "+g.copying(leaf, fromCell(leaf.Type, ours), mirror, inward))
		}
	}
	from, to := "theirs *"+theirType, "ours *"+g.elementType(t.class)
	if !inward {
		from, to = to, from
	}
	return fmt.Sprintf("rt.Convert(t, %s, func(%s, %s) { %s })", value, from, to, strings.Join(cells, "; "))
}
