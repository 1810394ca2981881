package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

func isScalar(t *ir.Type) bool { return t.Kind != ir.Slice && t.Kind != ir.Struct }

// goType returns the Go type of a register.
func (g *generator) goType(t *ir.Type) string {
	if t.Kind == ir.Slice {
		return "[]" + g.elementType(t.Elem)
	}
	return t.Shape()
}

// elementType returns the Go type of a slice's elements: a scalar, or a struct
// with one field per leaf.
func (g *generator) elementType(t *ir.Type) string {
	if isScalar(t) {
		return t.Shape()
	}
	if !slices.Contains(g.elems, t) {
		g.elems = append(g.elems, t)
	}
	return fmt.Sprint("e", slices.Index(g.elems, t))
}

func (g *generator) elementTypes() {
	for i := 0; i < len(g.elems); i++ { // a declaration may add to the list
		g.emit("type e%d struct {", i)
		for number, leaf := range g.elems[i].Leaves {
			g.emit("f%d %s", number, g.goType(leaf.Type))
		}
		g.emit("}")
	}
}

// leafOf selects a leaf of an element of type t.
func leafOf(element string, t *ir.Type, leaf int) string {
	if isScalar(t) {
		return element
	}
	return fmt.Sprintf("%s.f%d", element, leaf)
}

func (g *generator) operand(r *ir.Reg) string {
	if !r.Const {
		if g.regs[r] == 0 {
			g.regs[r] = len(g.regs) + 1
		}
		return fmt.Sprint("r", g.regs[r])
	}
	switch r.Type.Kind {
	case ir.Bool:
		return fmt.Sprint(r.Word != 0)
	case ir.Float:
		return fmt.Sprintf("arith.Float(%d)", r.Word)
	case ir.Slice:
		return g.goType(r.Type) + "(nil)"
	}
	return fmt.Sprint(r.Word)
}

// opaque is operand, but an integer constant is not one to the Go compiler.
func (g *generator) opaque(r *ir.Reg) string {
	if r.Const && r.Type.Kind == ir.Int {
		return fmt.Sprintf("rt.Var(%d)", r.Word)
	}
	return g.operand(r)
}

func (g *generator) arithmetic(in *ir.Instr) string {
	if in.Op == ir.BothTrue && g.operand(in.Args[0]) == g.operand(in.Args[1]) {
		return g.operand(in.Args[0]) // go vet objects to x && x
	}
	var operands []any
	for i, r := range in.Args {
		longShift := (in.Op == ir.Shl || in.Op == ir.Shr) && r.Word >= 64 // and to these
		if i == 0 || r.Word <= 0 || longShift {
			operands = append(operands, g.opaque(r))
		} else {
			operands = append(operands, g.operand(r))
		}
	}
	return fmt.Sprintf(in.Op.Info().Go, operands...)
}

// cell returns the Go expression for what a Load or Store touches.
func (g *generator) cell(in *ir.Instr) string {
	element := fmt.Sprintf("%s[%s]", g.operand(in.Args[0]), g.opaque(in.Args[1]))
	return leafOf(element, in.Args[0].Type.Elem, in.Leaf)
}

// main emits the entry point, which reads the arguments and writes the results.
func (g *generator) main() {
	entry := g.program.Funcs[0]
	params, results := g.variables(entry.Params), entry.Results
	g.emit("func main() {")
	g.emit("rt.Main(%d, func(in *rt.Reader, random int) func(*rt.Task) (int, func(*rt.Writer)) {", len(g.tallies))
	var names []string
	for i, r := range results {
		names = append(names, fmt.Sprint("result", i))
		g.emit("var %s %s", names[i], g.goType(r.Type))
	}
	for i, r := range entry.Params {
		if g.program.Seeded && i == len(entry.Params)-1 {
			g.emit("%s := random", params[i].name)
			results, names[len(names)-1] = results[:len(results)-1], "_"
			g.emit("_ = result%d", len(results))
		} else {
			g.emit("%s := %s", params[i].name, g.reading(r.Type))
		}
	}
	if g.Count {
		names = append(names, "span")
	}
	g.emit("return func(t *rt.Task) (span int, write func(*rt.Writer)) {")
	g.emit("%sf0(t%s)", assignmentTo(names), arguments(params))
	g.emit("return span, func(out *rt.Writer) {")
	for i, r := range results {
		g.emit("%s", g.writing(r.Type, names[i]))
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
func wireMethod(t *ir.Type) string {
	if t.Kind == ir.Slice && t.Elem.Kind == ir.Int {
		return "Ints"
	}
	return map[ir.Kind]string{ir.Int: "Int", ir.Bool: "Bool", ir.Float: "Float"}[t.Kind]
}

func (g *generator) reading(t *ir.Type) string {
	if method := wireMethod(t); method != "" {
		return "in." + method + "()"
	}
	var leaves []string
	for i, leaf := range t.Elem.Leaves {
		leaves = append(leaves, leafOf("(*e)", t.Elem, i)+" = "+g.reading(leaf.Type))
	}
	return fmt.Sprintf("rt.ReadSlice(in, func(e *%s) { %s })", g.elementType(t.Elem), strings.Join(leaves, "; "))
}

func (g *generator) writing(t *ir.Type, value string) string {
	if method := wireMethod(t); method != "" {
		return fmt.Sprintf("out.%s(%s)", method, value)
	}
	var leaves []string
	for i, leaf := range t.Elem.Leaves {
		leaves = append(leaves, g.writing(leaf.Type, leafOf("(*e)", t.Elem, i)))
	}
	return fmt.Sprintf("rt.WriteSlice(out, %s, func(e *%s) { %s })", value, g.elementType(t.Elem), strings.Join(leaves, "; "))
}
