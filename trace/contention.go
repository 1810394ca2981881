package trace

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A Cell is a cell that parallel processors touched.
type Cell struct {
	Name string `json:"cell"` // as in "a[3].x"
	// Shared counts the accesses that were parallel to an earlier one, and Writes
	// those among them that wrote.
	Accesses int `json:"accesses"`
	Shared   int `json:"shared"`
	Writes   int `json:"shared_writes"`
	// AtOnce is the most processors seen to touch it in one step. Tasks are not
	// compared step by step, so among them it is a lower bound.
	AtOnce int    `json:"at_once"`
	At     string `json:"at"` // the last shared access
}

const maxHotCells = 32

// contention finds the cells with the most shared accesses. Like the audit, it numbers
// instructions, and keeps for each cell one access that is parallel to the running
// one if any is.
type contention struct {
	observe.Nothing
	serial int
	splits []branches

	unwatched int

	hot   map[cellKey]*hotCell
	floor int // a cell needs more shared accesses than this to be among the hot
}

// The instructions from start up to running are in a split's earlier branches.
type branches struct{ start, running int }

type cellKey struct{ array, cell int }

type hotCell struct {
	name  string
	notes []int
	site  *ir.Site
}

// A cell's notes.
const (
	keptNote = iota
	accessesNote
	sharedNote
	writesNote
	clockNote
	togetherNote
	atOnceNote
	notesPerCell
)

func (c *contention) Open(scope observe.Scope, _ *ir.Instr, _ int) {
	switch c.serial++; scope {
	case observe.Split:
		c.splits = append(c.splits, branches{c.serial, c.serial})
	case observe.Task, observe.Arm:
		c.splits[len(c.splits)-1].running = c.serial
	}
}

func (c *contention) Close(scope observe.Scope, _ int) {
	if scope == observe.Split {
		c.splits = c.splits[:len(c.splits)-1]
	}
}

func (c *contention) parallel(serial int) bool {
	i := sort.Search(len(c.splits), func(i int) bool { return c.splits[i].start > serial }) - 1
	return serial == c.serial || i >= 0 && serial < c.splits[i].running
}

func (c *contention) Step(s *observe.Step) {
	if !isAccess(s) {
		return
	}
	c.serial++
	for lane := range s.Count {
		x := s.Access(lane)
		if x.Array == nil || !c.watch(x.Array, s) {
			continue
		}
		notes := x.Array.Notes[x.Cell*notesPerCell:][:notesPerCell]
		if notes[accessesNote]++; notes[clockNote] != s.Clock {
			notes[clockNote], notes[togetherNote] = s.Clock, 0
		}
		notes[togetherNote]++
		if notes[atOnceNote] = max(notes[atOnceNote], notes[togetherNote]); !c.parallel(notes[keptNote]) {
			notes[keptNote] = c.serial
			continue
		}
		if notes[sharedNote]++; s.In.Op == ir.Store {
			notes[writesNote]++
		}
		if notes[sharedNote] > c.floor {
			c.promote(x, s.In, notes)
		}
	}
}

// watch gives an array its notes, unless they would take the room that the run needs.
func (c *contention) watch(a *observe.Array, s *observe.Step) bool {
	if cells := a.Length * len(a.Elem.Leaves); a.Notes == nil && s.Spares(cells*notesPerCell) {
		a.Notes = make([]int, cells*notesPerCell)
	} else if a.Notes == nil {
		a.Notes, c.unwatched = []int{}, c.unwatched+1
	}
	return len(a.Notes) > 0
}

func (c *contention) promote(x observe.Access, in *ir.Instr, notes []int) {
	key := cellKey{x.Array.Serial, x.Cell}
	if known := c.hot[key]; known != nil {
		known.site = in.Site
		return
	}
	leaves := x.Array.Elem.Leaves
	name := fmt.Sprintf("%s[%d]%s", cmp.Or(x.Array.Name, in.Text), x.Cell/len(leaves), leaves[x.Cell%len(leaves)].Path)
	if c.hot[key] = (&hotCell{name, notes, in.Site}); len(c.hot) >= 4*maxHotCells {
		ranked := c.ranked()
		c.floor = c.hot[ranked[maxHotCells-1]].notes[sharedNote]
		for _, key := range ranked[maxHotCells:] {
			delete(c.hot, key)
		}
	}
}

func (c *contention) ranked() (keys []cellKey) {
	for key := range c.hot {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b cellKey) int {
		return cmp.Or(c.hot[b].notes[sharedNote]-c.hot[a].notes[sharedNote], a.array-b.array, a.cell-b.cell)
	})
	return keys
}

func (c *contention) finish() []Cell {
	cells := []Cell{}
	for _, key := range c.ranked()[:min(len(c.hot), maxHotCells)] {
		h := c.hot[key]
		at := fmt.Sprintf("%s:%d", h.site.File, h.site.Line)
		cells = append(cells, Cell{h.name, h.notes[accessesNote], h.notes[sharedNote], h.notes[writesNote], h.notes[atOnceNote], at})
	}
	return cells
}
