package harness

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// A JLSRadius is a partition.Radius.
type JLSRadius struct{ Inner, Core, Outer int }

// A JLSCall is a call of Algorithm 12 on the subgraph that Vertices induce.
type JLSCall struct {
	Vertices       []int
	Depth, Fringes int
}

// Level is lines 9 to 33 of Algorithm 12, with the recursive calls returned
// instead of made. It leaves out the shortcuts that are loops or arcs already.
func (c JLSCall) Level(t *testing.T, g *graph.Graph, isPivot func(v int) bool, r JLSRadius, withFringes bool) (shortcuts []Arc, calls []JLSCall) {
	t.Helper()
	induced := InducedBy(t, g, c.Vertices)
	labels := make([]string, len(c.Vertices))
	for i, v := range c.Vertices {
		if !isPivot(v) {
			continue
		}
		from, to := HopsFrom(induced.Out(), i), HopsFrom(induced.In(), i)
		var ring []int
		for j, w := range c.Vertices {
			if 1 < from[j] && from[j] <= r.Outer {
				shortcuts = append(shortcuts, Arc{v, w})
			}
			if 1 < to[j] && to[j] <= r.Outer {
				shortcuts = append(shortcuts, Arc{w, v})
			}
			switch descendant, ancestor := from[j] <= r.Core, to[j] <= r.Core; {
			case descendant && ancestor:
				labels[j] += " X"
			case descendant: // as printed, the wrong way round
				labels[j] += fmt.Sprint(" Anc", v)
			case ancestor:
				labels[j] += fmt.Sprint(" Des", v)
			}
			related := func(hops int) bool { return from[j] <= hops || to[j] <= hops }
			if related(r.Outer) && !related(r.Inner) {
				ring = append(ring, w)
			}
		}
		if withFringes && len(ring) > 0 {
			calls = append(calls, JLSCall{ring, c.Depth, c.Fringes + 1})
		}
	}
	classes := map[string][]int{}
	for j, w := range c.Vertices {
		if !strings.Contains(labels[j], "X") {
			classes[labels[j]] = append(classes[labels[j]], w)
		}
	}
	for _, label := range slices.Sorted(maps.Keys(classes)) {
		calls = append(calls, JLSCall{classes[label], c.Depth + 1, 0})
	}
	return shortcuts, calls
}
