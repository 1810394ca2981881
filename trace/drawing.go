package trace

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
)

// The largest graph that is drawn.
const maxVertices, maxArcs = 200, 2000

// A drafter draws a small input graph, and finds the arcs that a program adds to it: the
// structs with the fields From and To that it writes to memory, and that the input lacks.
type drafter struct {
	drawing  *drawing // nil if there is none
	tooLarge bool
	given    map[[2]int]bool
	added    map[[2]int]int // the first step that wrote each

	// The elements that the last step completed, whose outcome is not known yet.
	written   []element
	writeStep int
}

// An element is an array's cells for the ends of an arc.
type element struct {
	array    *observe.Array
	from, to int
}

func newDrafter(job *programs.Job, colour string) *drafter {
	g := job.Graph()
	if g == nil || g.N() == 0 {
		return &drafter{}
	}
	if g.N() > maxVertices || g.M() > maxArcs {
		return &drafter{tooLarge: true}
	}
	drawn := &drawing{Arcs: [][2]int{}, Source: g.DefaultSource(), Colour: colour}
	code, args := machine.Open(job.Call)
	if i := slices.IndexFunc(code.Params, func(p ir.Field) bool { return p.Name == "source" }); job.Program.TakesVertex("source") {
		drawn.Source = args[i].Int()
	}
	d, out := &drafter{drawing: drawn, given: map[[2]int]bool{}, added: map[[2]int]int{}}, g.Out()
	for v := range g.N() {
		drawn.Names = append(drawn.Names, g.Name(v))
		for _, w := range out.Vertex[out.Offset[v]:out.Offset[v+1]] {
			drawn.Arcs, d.given[[2]int{v, w}] = append(drawn.Arcs, [2]int{v, w}), true
		}
	}
	return d
}

func intField(t *ir.Type, path string) int {
	return slices.IndexFunc(t.Leaves, func(leaf ir.Leaf) bool { return leaf.Path == path && leaf.Type.Kind == ir.Int })
}

// step notes the arcs that a step completes. A struct is written a field at a time, so an
// element is whole when both its ends have been written, and again after each write of
// the later field.
func (d *drafter) step(s *observe.Step) {
	if d.settle(); d.drawing == nil || s.In.Op != ir.Store {
		return
	}
	elem := s.In.Args[0].Type.Elem
	from, to := intField(elem, ".From"), intField(elem, ".To")
	if min(from, to) < 0 || s.In.Leaf != from && s.In.Leaf != to {
		return
	}
	const earlier, later = 1, 2 // in an array's notes, the ends that have been written
	end := earlier
	if s.In.Leaf == max(from, to) {
		end = later
	}
	d.writeStep = s.Clock
	for lane := range s.Count {
		x := s.Access(lane)
		if x.Array == nil {
			continue
		}
		if x.Array.Notes == nil {
			x.Array.Notes = make([]int, x.Array.Length)
		}
		seen, first := &x.Array.Notes[x.Cell/len(elem.Leaves)], x.Cell-s.In.Leaf
		if *seen|end == earlier|later && (end == later || *seen == later) {
			d.written = append(d.written, element{x.Array, first + from, first + to})
		}
		*seen |= end
	}
}

func (d *drafter) settle() {
	for _, e := range d.written {
		arc := [2]int{e.array.Read(e.from).Word, e.array.Read(e.to).Word}
		if arc[0] == arc[1] || min(arc[0], arc[1]) < 0 || max(arc[0], arc[1]) >= len(d.drawing.Names) || d.given[arc] {
			continue
		}
		if step, known := d.added[arc]; !known || d.writeStep < step {
			d.added[arc] = d.writeStep
		}
	}
	clear(d.written)
	d.written = d.written[:0]
}

func (d *drafter) finish(doc *document) {
	if d.tooLarge {
		doc.LeftOut = append(doc.LeftOut, fmt.Sprintf("The graph is not drawn, as it has over %d vertices or %d arcs.", maxVertices, maxArcs))
	}
	if doc.Graph = d.drawing; d.drawing == nil {
		return
	}
	d.settle()
	maps.DeleteFunc(d.added, func(_ [2]int, step int) bool { return step > doc.To })
	arcs := slices.SortedFunc(maps.Keys(d.added), func(a, b [2]int) int { return cmp.Or(d.added[a]-d.added[b], a[0]-b[0], a[1]-b[1]) })
	for _, arc := range arcs[:min(len(arcs), maxArcs)] {
		doc.Graph.Added = append(doc.Graph.Added, addedArc{d.added[arc], arc})
	}
	if len(arcs) > maxArcs {
		doc.LeftOut = append(doc.LeftOut, fmt.Sprintf("Of the %d arcs that the program adds, the first %d are drawn.", len(arcs), maxArcs))
	}
}
