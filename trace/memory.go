package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// Of the arrays that no kept event touches, so many of the input's and of the
// colouring ones are shown.
const maxInputs, maxColourings = 16, 4

// A memory follows the values of some arrays up to the end of a window. With none to
// show, it finds which are worth it.
type memory struct {
	*selector
	window interval
	shown  map[int]bool // by serial number

	arrays     []array
	numbers    map[int]int // positions, by serial number
	unread     []*observe.Array
	changes    []change
	writes     []observe.Access // of the last step, whose outcome is not known yet
	writeStep  int
	inputs     []int
	colourings []int
	fresh      []int           // made within the window
	mentioned  []int           // by the variables of kept events
	sizes      map[int]int     // the cells of those, and of the arrays, by serial number
	skipping   bool            // whether the last step was within a primitive, and left out
	keptSteps  []int           // that have events, ascending
	latest     map[gapCell]int // positions of changes
	cells      int             // whose initial values are kept
	existing   int             // arrays made by its end
}

// A gapCell is a cell, in the steps without events before one of the keptSteps.
type gapCell struct{ gap, array, cell int }

func newMemory(s *selector, window interval, shown map[int]bool) *memory {
	return &memory{
		selector: s, window: window, shown: shown, arrays: []array{}, changes: []change{}, numbers: map[int]int{},
		sizes: map[int]int{}, latest: map[gapCell]int{},
	}
}

func (m *memory) made(a *observe.Array) {
	switch {
	case m.shown[a.Serial]:
		m.touch(a, "")
		m.unread = append(m.unread, a)
	case a.Name == m.Colour && m.Colour != "" && a.Born <= m.window.to:
		m.colourings = append(m.colourings[max(len(m.colourings)-maxColourings+1, 0):], a.Serial)
	case a.Input && m.selectsArray(a) && len(m.inputs) < maxInputs:
		m.inputs = append(m.inputs, a.Serial)
	case m.window.has(a.Born) && !m.skipping && m.selectsArray(a) && len(m.fresh) < maxArrays:
		m.fresh = append(m.fresh, a.Serial)
	}
	if a.Born <= m.window.to && m.selectsArray(a) {
		m.existing++
	}
}

// touch returns the position of an array in the trace. One without a name takes
// that of the expression through which it was reached.
func (m *memory) touch(a *observe.Array, expression string) int {
	i, known := m.numbers[a.Serial]
	if !known {
		i = len(m.arrays)
		kept := array{Name: a.Name, Serial: a.Serial, Length: a.Length, Born: max(a.Born, 0), Initial: []string{}}
		for _, leaf := range a.Elem.Leaves {
			kept.Fields = append(kept.Fields, leaf.Path)
		}
		if a.Input {
			kept.Born = none
		}
		m.numbers[a.Serial], m.arrays = i, append(m.arrays, kept)
		m.sizes[a.Serial] = a.Length * len(a.Elem.Leaves)
	}
	m.arrays[i].Name = cmp.Or(m.arrays[i].Name, expression)
	return i
}

// mention notes that a variable holds a slice of an array, which may be nil. One that was
// made before the window is shown only if a kept step touches it.
func (m *memory) mention(a *observe.Array) {
	if a != nil && m.window.has(a.Born) && m.sizes[a.Serial] == 0 && m.selectsArray(a) {
		m.mentioned, m.sizes[a.Serial] = append(m.mentioned, a.Serial), max(a.Length*len(a.Elem.Leaves), 1)
	}
}

func (m *memory) worthShowing() map[int]bool {
	shown := map[int]bool{}
	var touched, coloured []int
	for _, a := range m.arrays {
		if touched = append(touched, a.Serial); a.Name == m.Colour {
			coloured = append(coloured, a.Serial)
		}
	}
	const leastShare = 1.0 / 128 // of a long array's room, which any takes
	room := float64(maxArrays)
	for _, serial := range slices.Concat(m.colourings, m.inputs, coloured[:min(len(coloured), maxArrays/2)], touched, m.mentioned, m.fresh) {
		share := min(max(float64(cmp.Or(m.sizes[serial], m.MaxCells))/float64(m.MaxCells), leastShare), 1)
		if !shown[serial] && share <= room {
			shown[serial], room = true, room-share
		}
	}
	return shown
}

// readInitial is put off until the step after an array is made, as what fills the input
// or a shared variable is no step. Any longer would keep dead arrays in memory.
func (m *memory) readInitial() {
	for _, a := range m.unread {
		cells, kept := m.MaxCells, &m.arrays[m.numbers[a.Serial]]
		if a.Name == m.Colour {
			cells = max(cells, maxVertices*len(a.Elem.Leaves))
		}
		for cell := range min(cells, a.Length*len(a.Elem.Leaves)) {
			kept.Initial = append(kept.Initial, spell(a, cell, a.Read(cell)))
		}
		m.cells += len(kept.Initial)
	}
	m.unread = nil
}

func (m *memory) step(s *observe.Step) {
	m.skipping = m.skips(s)
	if m.freeze(); s.In.Op != ir.Store || len(m.shown) == 0 {
		return
	}
	m.writeStep = s.Clock
	for lane := range s.Count {
		x := s.Access(lane)
		if x.Array == nil || !m.shown[x.Array.Serial] {
			continue
		}
		if s.Clock <= m.window.to && x.Cell < len(m.arrays[m.numbers[x.Array.Serial]].Initial) {
			m.writes = append(m.writes, observe.Access{Array: x.Array, Cell: x.Cell})
		}
	}
}

// settle records what the last step's writes left, which the model decides.
func (m *memory) settle() {
	slices.SortFunc(m.writes, func(a, b observe.Access) int { return cmp.Or(a.Array.Serial-b.Array.Serial, a.Cell-b.Cell) })
	for _, x := range slices.Compact(m.writes) {
		i, value := m.numbers[x.Array.Serial], spell(x.Array, x.Cell, x.Array.Read(x.Cell))
		if m.writeStep < m.window.from {
			m.arrays[i].Initial[x.Cell] = value
		} else {
			m.note(change{m.writeStep, i, x.Cell, value})
		}
	}
	clear(m.writes)
	m.writes = m.writes[:0]
}

// note keeps a change. Where primitives are stepped over, it replaces one that no kept step can see.
func (m *memory) note(c change) {
	if gap, kept := slices.BinarySearch(m.keptSteps, c.Step); m.OverPrimitives && !kept {
		key := gapCell{gap, c.Array, c.Cell}
		if i, known := m.latest[key]; known {
			if m.changes[i].Step <= c.Step {
				m.changes[i] = c
			}
			return
		}
		m.latest[key] = len(m.changes)
	}
	m.changes = append(m.changes, c)
}

// freeze reads what is yet to be read, before the run goes on.
func (m *memory) freeze() {
	m.settle()
	m.readInitial()
}

func (m *memory) finish() ([]array, []change) {
	m.freeze()
	namesakes := map[string]int{}
	for _, a := range m.arrays {
		namesakes[a.Name]++
	}
	for i := range m.arrays {
		if a := &m.arrays[i]; namesakes[a.Name] > 1 || a.Name == "" {
			a.Label = fmt.Sprint(a.Name, "#", a.Serial)
		} else {
			a.Label = a.Name
		}
	}
	slices.SortStableFunc(m.changes, func(a, b change) int { return a.Step - b.Step })
	return m.arrays, m.changes
}

// spell writes a value of the given cell.
func spell(a *observe.Array, cell int, v observe.Value) string {
	return spellAs(a.Elem.Leaves[cell%len(a.Elem.Leaves)].Type.Kind, v)
}

func spellAs(kind ir.Kind, v observe.Value) string {
	switch {
	case kind == ir.Bool:
		return strconv.FormatBool(v.Word != 0)
	case kind == ir.Float:
		return strconv.FormatFloat(arith.Float(v.Word), 'g', -1, 64)
	case kind == ir.Slice && v.Array == nil:
		return "[]"
	case kind == ir.Slice:
		return fmt.Sprintf("%s#%d[%d:%d]", v.Array.Name, v.Array.Serial, v.Offset, v.Offset+v.Length)
	}
	return strconv.Itoa(v.Word)
}
