package trace

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// An array has many names in its life: the one that it is made under, and those of the
// variables, expressions and results that hold it. A filter may use any, and the trace then uses that one.

// A namer finds the arrays that come to have the wanted names.
type namer struct {
	observe.Nothing
	wanted []string
	// The library's primitives have names of their own for the arrays that they are passed.
	own, inner names
	selector   *selector
	holders    map[*ir.Variable][]holder
}

// A holder is a variable, or a field of one, with a wanted name.
type holder struct {
	name string
	reg  *ir.Reg
}

// names holds every name that was met, and the serial numbers of a wanted one's arrays.
type names map[string]map[int]bool

func (all names) add(name string) {
	if all[name] == nil {
		all[name] = map[int]bool{}
	}
}

func (n *namer) note(among names, name string, a *observe.Array) {
	if a == nil || name == "" {
		return
	}
	if among.add(name); slices.Contains(n.wanted, name) {
		among[name][a.Serial] = true
	}
}

// lanes returns how many of a step's processors could tell something new of a name.
func (n *namer) lanes(s *observe.Step, among names, name string) int {
	if among[name] != nil && !slices.Contains(n.wanted, name) {
		return 0
	}
	return s.Count
}

func (n *namer) Made(a *observe.Array) { n.note(n.own, a.Name, a) }

func (n *namer) Returned(name string, a *observe.Array) { n.note(n.own, name, a) }

func (n *namer) Step(s *observe.Step) {
	among := n.own
	if n.selector.isPrimitive(s.In.Site.File) {
		among = n.inner
	}
	if isAccess(s) && s.In.Text != "" {
		for lane := range n.lanes(s, among, s.In.Text) {
			n.note(among, s.In.Text, s.Access(lane).Array)
		}
	}
	for _, h := range n.holdersFrom(s.In.Visible, among) {
		for lane := range s.Count {
			n.note(among, h.name, s.Register(lane, h.reg).Array)
		}
	}
}

// holdersFrom returns the holders among v and the variables outside it, and notes the names of all their slices.
func (n *namer) holdersFrom(v *ir.Variable, among names) []holder {
	holders, known := n.holders[v]
	if known || v == nil {
		return holders
	}
	holders = slices.Clip(n.holdersFrom(v.Outer, among))
	for i, leaf := range v.Type.Leaves {
		if leaf.Type.Kind != ir.Slice || v.Homes[i].Shared {
			continue
		}
		name := v.Name + leaf.Path
		if among.add(name); slices.Contains(n.wanted, name) {
			holders = append(holders, holder{name, v.Homes[i].Reg})
		}
	}
	n.holders[v] = holders
	return holders
}

func (n *namer) Held() (bytes int) {
	for _, name := range n.wanted {
		bytes += 32 * (len(n.own[name]) + len(n.inner[name]))
	}
	return bytes
}

// findArrays has the replays that follow give the arrays of the filter its names for them.
// Those in made are known to exist, even if a limit stops this replay.
func (s *selector) findArrays(ctx context.Context, again *replayer, made map[string]bool) error {
	wanted := slices.DeleteFunc(append(slices.Clone(s.Arrays), s.Colour), func(name string) bool { return name == "" })
	if len(wanted) == 0 {
		return nil
	}
	n := &namer{wanted: wanted, own: names{}, inner: names{}, selector: s, holders: map[*ir.Variable][]holder{}}
	for name := range made {
		n.own.add(name)
	}
	search := *again // a limit that it meets beyond the window must not cut the trace
	if err := search.replay(ctx, n, func() int { return math.MaxInt }); err != nil {
		return err
	}
	delete(n.own, "")
	s.picked, again.names = map[int]bool{}, map[int]string{}
	for i, name := range wanted { // the colour is last, so an array with two names takes that
		serials := n.own[name]
		if serials == nil {
			serials = n.inner[name]
		}
		if serials == nil && search.stopped != nil {
			return fmt.Errorf("the search for the array %q was stopped: %w", name, search.stopped)
		} else if serials == nil {
			return fmt.Errorf("the run has no array %q; its arrays have the names: %s", name, cmp.Or(strings.Join(slices.Sorted(maps.Keys(n.own)), ", "), "there are none"))
		}
		for serial := range serials {
			if again.names[serial] = name; i < len(s.Arrays) {
				s.picked[serial] = true
			}
		}
	}
	return nil
}
