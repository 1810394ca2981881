package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

func isScalar(t *ir.Type) bool { return t.Kind != ir.Slice && t.Kind != ir.Struct }

// A layout is the type of a register or a cell, with its class if it is a slice.
type layout struct {
	*ir.Type
	class *alias.Class
}

func (g *generator) layoutOf(r *ir.Reg) layout { return layout{r.Type, g.classes.Of(r)} }

// leaves returns the layouts of the cells of an element.
func leaves(class *alias.Class) (cells []layout) {
	for i, leaf := range class.Elem.Leaves {
		cells = append(cells, layout{leaf.Type, class.Inner(i)})
	}
	return cells
}

// goType returns the Go type of a register.
func (g *generator) goType(r *ir.Reg) string { return g.spell(g.layoutOf(r)) }

func (g *generator) spell(l layout) string {
	if l.Kind == ir.Slice {
		return "[]" + g.elementType(l.class)
	}
	return l.Shape()
}

func (g *generator) cellType(l layout) string {
	if l.Kind == ir.Slice {
		return "rt.Stored[" + g.elementType(l.class) + "]"
	}
	return l.Shape()
}

// toCell returns a value as a cell holds it.
func toCell(t *ir.Type, value string) string {
	if t.Kind == ir.Slice {
		return "rt.Store(" + value + ")"
	}
	return value
}

// fromCell is the inverse of toCell.
func fromCell(t *ir.Type, cell string) string {
	if t.Kind == ir.Slice {
		return cell + ".Slice()"
	}
	return cell
}

// bare reports whether the elements of a class are scalars with nothing beside them.
func (g *generator) bare(class *alias.Class) bool { return isScalar(class.Elem) && !g.marked(class, 0) }

// elementType returns the Go type of a class's elements: a scalar, or a struct
// with one field per leaf, and the audit's marks beside those that it watches.
func (g *generator) elementType(class *alias.Class) string {
	if g.narrow[class] {
		return "int32"
	}
	if g.bare(class) {
		return class.Elem.Shape()
	}
	if !slices.Contains(g.elems, class) {
		g.elems = append(g.elems, class)
	}
	return fmt.Sprint("e", slices.Index(g.elems, class))
}

func (g *generator) elementTypes() {
	for i := 0; i < len(g.elems); i++ { // a declaration may add to the list
		g.emit("type e%d struct {", i)
		for number, cell := range leaves(g.elems[i]) {
			if g.emit("f%d %s", number, g.cellType(cell)); !g.marked(g.elems[i], number) {
				continue
			}
			if g.emit("m%d audit.Marks[%s]", number, g.stampType()); g.comparesAt(cell.Type) {
				g.emit("d%d %s", number, g.stampType())
			}
		}
		g.emit("}")
	}
}

// leafOf selects a leaf of an element of a class.
func (g *generator) leafOf(element string, class *alias.Class, leaf int) string {
	if g.bare(class) {
		return element
	}
	return fmt.Sprintf("%s.f%d", element, leaf)
}
