package difftest

// This file is the reference's memory, which remembers every access.

import (
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
)

// A word is the content of one cell.
type word struct {
	n       int      // an int, a bool as 0 or 1, or a slice's length
	cells   []cell   // a slice's elements
	closure *closure // a function argument
	unsure  bool     // another correct run may hold something else here
}

// width returns the cells per element of a slice. No generated slice is empty.
func (w word) width() int { return len(w.cells) / w.n }

type closure struct {
	function *function
	env      *binding
}

type cell struct {
	word
	typ      typ
	element  bool // of a slice, as opposed to a variable
	accesses []*access
	last     []*access // the writes that no other write comes after
	open     bool      // any of the last writes may have won
}

type access struct {
	serial int
	stmt   stmt
	write  bool
	value  word
	free   bool
	path   []turn
	step   int // the same for the accesses of one instruction of one crew
	calls  []*boundary
}

// A turn is a step down the series-parallel tree: into one task of one
// execution of a fork, or one arm of one execution of an if.
type turn struct{ node, branch int }

type timing string

const (
	ordered  timing = "ordered"
	oneStep  timing = "in one step"
	sideways timing = "across tasks or arms"
)

func timingOf(a, b *access) timing {
	if a.step == b.step {
		return oneStep
	}
	for i := range min(len(a.path), len(b.path)) {
		if a.path[i].node != b.path[i].node {
			break
		}
		if a.path[i].branch != b.path[i].branch {
			return sideways
		}
	}
	return ordered
}

func newCells(t typ, count int) []cell {
	cells := make([]cell, count*t.width())
	if t == pairType {
		t = intType
	}
	for i := range cells {
		cells[i].typ = t
	}
	return cells
}

func newSlice(elem typ, length int) word {
	cells := newCells(elem, length)
	for i := range cells {
		cells[i].element = true
	}
	return word{n: length, cells: cells}
}

// writeRule returns what follows the hyphen in the model's name, if anything.
func writeRule(m models.Model) string {
	_, rule, _ := strings.Cut(string(m), "-")
	return rule
}

// candidates returns the numbers that the cell may hold, or nil if any.
func (c *cell) candidates() []int {
	if c.unsure {
		return nil
	}
	if !c.open {
		return []int{c.n}
	}
	var numbers []int
	for _, a := range c.last {
		numbers = append(numbers, a.value.n)
	}
	return numbers
}

// touch logs and charges one access per processor, unless the place is a
// register: then it returns nil.
func (r *reference) touch(at place, crew []*processor) []*access {
	if !at[0].element && !slices.Contains(crew[0].shared, at[0]) {
		return nil
	}
	r.step(crew)
	r.serials++
	step := r.serials
	accesses := make([]*access, len(crew))
	for i, c := range at {
		r.serials++
		accesses[i] = &access{serial: r.serials, stmt: r.current, free: r.free, path: r.path, step: step, calls: crew[i].calls}
		if len(c.accesses) == 0 {
			r.touched = append(r.touched, c)
		}
		c.accesses = append(c.accesses, accesses[i])
	}
	return accesses
}

func (r *reference) load(at place, crew []*processor) column {
	accesses := r.touch(at, crew)
	out := make(column, len(crew))
	for i, c := range at {
		out[i] = c.word
		if c.open || accesses != nil && r.doubted[accesses[i].serial] {
			out[i].unsure = true
		}
	}
	return out
}

func (r *reference) store(at place, values column, crew []*processor) {
	accesses := r.touch(at, crew)
	for i, c := range at {
		if accesses == nil {
			c.word, c.last, c.open = values[i], nil, false
			continue
		}
		accesses[i].write, accesses[i].value = true, values[i]
		r.write(c, accesses[i])
	}
}

// write resolves a write against the earlier ones that are parallel to it.
func (r *reference) write(c *cell, a *access) {
	c.last = slices.DeleteFunc(c.last, func(b *access) bool { return timingOf(a, b) == ordered })
	rule := writeRule(r.machine)
	joinsStep := len(c.last) > 0 && timingOf(a, c.last[len(c.last)-1]) == oneStep
	combines := joinsStep && c.typ == intType
	switch {
	case joinsStep && rule == "priority":
	case combines && rule == "min":
		c.n = min(c.n, a.value.n)
	case combines && rule == "max":
		c.n = max(c.n, a.value.n)
	case combines && rule == "sum":
		c.n += a.value.n
	default:
		c.word = a.value
	}
	c.last = append(c.last, a)
	c.unsure, c.open = false, false
	for _, b := range c.last {
		c.unsure = c.unsure || b.value.unsure || r.doubted[b.serial]
		c.open = c.open || rule == "arbitrary" && b.value.n != a.value.n
	}
}
