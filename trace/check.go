package trace

import (
	"errors"
	"fmt"
	"slices"
)

// check finds a reference that leads nowhere, on which a writer or the page would fail.
func (d *document) check() (err error) {
	if len(d.Files) == 0 || d.Activity.Width < 1 || len(d.Activity.Mean) != len(d.Activity.Peak) {
		return errors.New("it lacks its source or its activity")
	}
	within := func(what string, i, least, count int) bool {
		if (i < least || i >= count) && err == nil {
			err = fmt.Errorf("it has no %s %d", what, i)
		}
		return err == nil
	}
	for i, p := range d.Places {
		within("file", p.File, 0, len(d.Files))
		within("earlier place", p.Caller, none, i)
	}
	for i, a := range d.Arrays {
		within("field in the array", i, 0, len(d.Arrays)*min(len(a.Fields), 1))
	}
	for _, e := range d.Events {
		within("processor", e.Processor, 0, len(d.Processors))
		within("place", e.Place, 0, len(d.Places))
		if e.Binding != nil {
			within("binding", *e.Binding, 0, len(d.Bindings))
		}
		if within("array", e.Array, none, len(d.Arrays)) && e.Array != none {
			a := d.Arrays[e.Array]
			within("cell", e.Cell, 0, a.Length*len(a.Fields))
		}
	}
	for i, b := range d.Bindings {
		within("earlier binding", b.Outer, none, i)
		if within("variable", b.Variable, 0, len(d.Variables)) {
			within("field", len(b.Values)-1, 0, len(d.Variables[b.Variable].Fields))
		}
	}
	for _, c := range d.Changes {
		if within("array", c.Array, 0, len(d.Arrays)) {
			within("cell", c.Cell, 0, len(d.Arrays[c.Array].Initial))
		}
	}
	for _, s := range d.Scopes {
		within("place", s.Place, 0, len(d.Places))
	}
	for _, c := range d.Conflicts {
		for _, a := range c.Accesses {
			within("place", a.Place, 0, len(d.Places))
			within("event", a.Event, none, len(d.Events))
		}
	}
	if g := d.Graph; g != nil {
		within("vertex", g.Source, 0, len(g.Names))
		arcs := slices.Clone(g.Arcs)
		for _, added := range g.Added {
			arcs = append(arcs, added.Arc)
		}
		for _, arc := range arcs {
			within("vertex", arc[0], 0, len(g.Names))
			within("vertex", arc[1], 0, len(g.Names))
		}
	}
	return err
}
