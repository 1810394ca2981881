package trace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// A Filter keeps a trace bounded. The zero value keeps a small run whole, and of a
// large one the steps around its first conflict, or else its first steps. Within
// the steps that are kept, both accesses of a conflict are, whatever else it says.
type Filter struct {
	// Steps is a range such as "100..200", "100.." or "150". Steps count from 0.
	Steps string
	// Processors are names such as "main", "3" or "0..7.2", in which an index may be a
	// range or *. A name also selects the processors that it starts.
	Processors []string
	// Arrays, if there are any, has only the accesses kept to arrays that ever have these names.
	Arrays []string
	// Colour names the array that colours a small graph's vertices.
	Colour string
	// OverPrimitives leaves out the steps of the library's primitives, pram/prim/..., but not those
	// of Main's file or of the functions that they are passed. It has no effect with Arrays, or
	// if the run faults within a primitive.
	OverPrimitives bool

	MaxEvents     int // about so many processor-steps in all; 150,000 by default
	MaxProcessors int // in one step; by default 64, unless the whole run fits
	MaxCells      int // whose values are kept, from the start of each array; 512 by default
}

const maxArrays = 100 // of MaxCells cells, whose values are kept; or more that are shorter

// An interval includes both its ends.
type interval struct{ from, to int }

func (r interval) has(x int) bool { return r.from <= x && x <= r.to }

func parseInterval(text string, whole interval) (interval, error) {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	var fromErr, toErr error
	if from != "" {
		whole.from, fromErr = number.Parse(from)
	}
	if to != "" {
		whole.to, toErr = number.Parse(to)
	}
	if fromErr != nil || toErr != nil || whole.to < whole.from {
		return whole, fmt.Errorf("%q is not a range such as 100..200", text)
	}
	return whole, nil
}

// A selector is a filter that has been read.
type selector struct {
	Filter
	steps      interval
	picked     map[int]bool // the serial numbers of Arrays
	processors [][]interval // an empty one is main
	path       []int
	mainFile   string
	lastStep   int // of the run, which is kept even within a primitive, to show how memory ends
}

func (f Filter) parse() (s *selector, err error) {
	if min(f.MaxEvents, f.MaxProcessors, f.MaxCells) < 0 {
		return nil, errors.New("a limit cannot be negative")
	}
	f.MaxEvents, f.MaxProcessors, f.MaxCells = min(cmp.Or(f.MaxEvents, 150_000), 1<<40), cmp.Or(f.MaxProcessors, 64), cmp.Or(f.MaxCells, 512)
	s = &selector{Filter: f}
	if s.steps, err = parseInterval(f.Steps, interval{0, math.MaxInt}); err != nil || s.steps.from < 0 {
		return nil, fmt.Errorf("the steps %q are not a range such as 100..200", f.Steps)
	}
	for _, name := range f.Processors {
		var pattern []interval
		// A dot parts indices, and two make a range.
		for index := range strings.SplitSeq(strings.ReplaceAll(name, "..", ":"), ".") {
			r, err := parseInterval(strings.NewReplacer(":", "..", "*", "..").Replace(index), interval{math.MinInt, math.MaxInt})
			if name == "main" {
				break
			} else if err != nil || index == "" {
				return nil, fmt.Errorf("%q is not a processor such as main, 3, 0..7 or 2.*.1", name)
			}
			pattern = append(pattern, r)
		}
		s.processors = append(s.processors, pattern)
	}
	return s, nil
}

func (s *selector) selectsProcessor(path []int) bool {
	return s.processors == nil || slices.ContainsFunc(s.processors, func(pattern []interval) bool {
		return len(path) >= len(pattern) && (len(pattern) > 0 || len(path) == 0) &&
			slices.EqualFunc(pattern, path[:len(pattern)], interval.has)
	})
}

func isAccess(s *observe.Step) bool { return s.In.Op == ir.Load || s.In.Op == ir.Store }

func (s *selector) selectsArray(a *observe.Array) bool {
	return len(s.Arrays) == 0 || a != nil && s.picked[a.Serial]
}

// isPrimitive reports whether a file is one of the library's primitives, and not Main's own.
func (s *selector) isPrimitive(file string) bool {
	return strings.HasPrefix(file, lang.LibraryPrefix+"prim/") && file != s.mainFile
}

func (s *selector) stepsOver(at *ir.Site) bool { return s.OverPrimitives && s.isPrimitive(at.File) }

func (s *selector) skips(step *observe.Step) bool {
	return s.stepsOver(step.In.Site) && step.Clock != s.lastStep
}

// selects reports whether the filters of processors and arrays let a lane through.
func (s *selector) selects(step *observe.Step, lane int) bool {
	if len(s.Arrays) > 0 && !(isAccess(step) && s.selectsArray(step.Access(lane).Array)) {
		return false
	}
	if s.processors != nil {
		s.path = step.Processor(lane, s.path[:0])
	}
	return s.selectsProcessor(s.path)
}

func processorName(path []int) string {
	if len(path) == 0 {
		return "main"
	}
	names := make([]string, len(path))
	for i, index := range path {
		names[i] = strconv.Itoa(index)
	}
	return strings.Join(names, ".")
}
