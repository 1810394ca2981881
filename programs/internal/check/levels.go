package check

import (
	"fmt"

	"github.com/pramlab/pramlab/graph"
)

// Levels checks the hops from source to each vertex, or Unreached.
func Levels(g *graph.Graph, source int, level []int) error {
	if err := onePerVertex(g, len(level)); err != nil {
		return err
	}
	truth := newSearcher(g.Out())
	truth.from(source)
	for v, got := range level {
		if want := int(truth.hops[v]) - 1; got != want {
			return fmt.Errorf("vertex %s has level %d and should have %d", g.Name(v), got, want)
		}
	}
	return nil
}
