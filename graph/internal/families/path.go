package families

import "github.com/pramlab/pramlab/graph/internal/build"

var pathFamily = Family{
	Name:    "path",
	Summary: "one directed path through all the vertices",
	arcs:    pathArcs,
	rooted:  true,
}

func pathArcs(n int, _ settings, _ *rng) ([]build.Arc, error) {
	arcs := make([]build.Arc, n-1)
	for v := range arcs {
		arcs[v] = unitArc(v, v+1)
	}
	return arcs, nil
}
