package trace

import (
	"maps"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A sizer finds the widest window of steps around a centre whose events and changes
// fit the filter's budget.
type sizer struct {
	observe.Nothing
	*selector
	centre int
	reach  int // no step further from the centre can be in the window
	loads  map[int]*load
	unseen int // writes since the last step that was not skipped
}

type load struct{ selected, writes int }

func (z *sizer) distance(step int) int { return max(step-z.centre, z.centre-step) }

func (z *sizer) last() int { return min(z.steps.to, z.centre+min(z.reach, math.MaxInt-z.centre)) }

func (z *sizer) Held() int { return 64 * len(z.loads) }

func (z *sizer) Step(s *observe.Step) {
	if !z.steps.has(s.Clock) || z.distance(s.Clock) > z.reach {
		return
	}
	var more load
	skipped := z.skips(s)
	for lane := 0; !skipped && lane < s.Count && more.selected < z.MaxProcessors; lane++ {
		if z.selects(s, lane) {
			more.selected++
		}
	}
	if s.In.Op == ir.Store {
		if a := s.Access(0).Array; z.selectsArray(a) || a != nil && a.Name == z.Colour {
			more.writes = min(s.Count, z.MaxCells)
		}
	}
	// Of the writes between two kept steps, only the last to each cell is kept.
	if !skipped {
		z.unseen = 0
	} else {
		more.writes = min(more.writes, z.MaxCells-z.unseen)
		z.unseen += more.writes
	}
	if more == (load{}) {
		return
	}
	if z.loads[s.Clock] == nil {
		z.loads[s.Clock] = &load{}
	}
	z.loads[s.Clock].selected += more.selected
	if z.loads[s.Clock].writes += more.writes; len(z.loads) > 2*z.MaxEvents+2 {
		z.narrow()
	}
}

// narrow forgets the steps that the budget cannot reach. The nearest always stays.
func (z *sizer) narrow() {
	spent := 0
	byDistance := func(a, b int) int { return z.distance(a) - z.distance(b) }
	nearestFirst := slices.SortedStableFunc(slices.Values(slices.Sorted(maps.Keys(z.loads))), byDistance)
	for _, step := range nearestFirst {
		l := z.loads[step]
		if spent += max(min(l.selected, z.MaxProcessors), l.writes); spent > z.MaxEvents {
			z.reach = max(z.distance(step)-1, z.distance(nearestFirst[0]))
			break
		}
	}
	maps.DeleteFunc(z.loads, func(step int, _ *load) bool { return z.distance(step) > z.reach })
}

func (z *sizer) window(span int) interval {
	z.narrow()
	return interval{max(z.steps.from, z.centre-z.reach), min(z.last(), span-1)}
}
