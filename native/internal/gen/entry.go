package gen

import (
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// main emits the entry point, which reads the arguments and writes the results.
func (g *generator) main() {
	entry := g.program.Funcs[0]
	params, results := g.variables(entry.Params), entry.Results
	if g.audit != nil {
		g.emit("var auditor audit.Auditor[%s]", g.stampType())
	}
	g.emit("func main() {")
	g.emit("rt.Main(%d, func(in *rt.Reader, settings rt.Settings) func(*rt.Task) (int, func(*rt.Writer)) {", len(g.tallies))
	if g.audit != nil {
		g.emit("auditor.Start(%s, %s(settings.FirstStamp))", g.rules(g.Audit), g.stampType())
	}
	var names []string
	for i, r := range results {
		names = append(names, fmt.Sprint("result", i))
		g.emit("var %s %s", names[i], g.goType(r))
	}
	for i, r := range entry.Params {
		if g.program.Seeded && i == len(entry.Params)-1 {
			g.emit("%s := settings.RandomState", params[i].name)
			results, names[len(names)-1] = results[:len(results)-1], "_"
			g.emit("_ = result%d", len(results))
		} else {
			g.emit("%s := %s", params[i].name, g.reading(g.layoutOf(r)))
		}
	}
	if g.Count {
		names = append(names, "span")
	}
	g.emit("return func(t *rt.Task) (span int, write func(*rt.Writer)) {")
	g.emit("%sf0(t%s)", assignmentTo(names), arguments(params))
	g.emit("return span, func(out *rt.Writer) {")
	for i, r := range results {
		g.emit("%s", g.writing(g.layoutOf(r), names[i]))
	}
	g.emit("}")
	g.emit("}")
	g.emit("})")
	g.emit("}")
}

func assignmentTo(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return strings.Join(names, ", ") + " = "
}

// wireMethod returns the method of rt.Reader and rt.Writer for t, if it has one.
func (g *generator) wireMethod(t layout) string {
	if t.Kind == ir.Slice && t.Elem.Kind == ir.Int && g.bare(t.class) {
		return "Ints"
	}
	return map[ir.Kind]string{ir.Int: "Int", ir.Bool: "Bool", ir.Float: "Float"}[t.Kind]
}

func (g *generator) reading(t layout) string {
	if g.narrow[t.class] {
		return "in.NarrowInts()"
	}
	if method := g.wireMethod(t); method != "" {
		return "in." + method + "()"
	}
	var cells []string
	for i, leaf := range leaves(t.class) {
		cells = append(cells, g.leafOf("(*e)", t.class, i)+" = "+toCell(leaf.Type, g.reading(leaf)))
	}
	return fmt.Sprintf("rt.ReadSlice(in, func(e *%s) { %s })", g.elementType(t.class), strings.Join(cells, "; "))
}

func (g *generator) writing(t layout, value string) string {
	if method := g.wireMethod(t); method != "" {
		return fmt.Sprintf("out.%s(%s)", method, value)
	}
	var cells []string
	for i, leaf := range leaves(t.class) {
		cells = append(cells, g.writing(leaf, fromCell(leaf.Type, g.leafOf("(*e)", t.class, i))))
	}
	return fmt.Sprintf("rt.WriteSlice(out, %s, func(e *%s) { %s })", value, g.elementType(t.class), strings.Join(cells, "; "))
}
