package families

import (
	"fmt"
	"math"
)

var trapFamily = Family{
	Name:    "trap",
	Summary: "a weighted path with forward decoys, 2 to 3 times as heavy as their distance",
	options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
	arcs:    pathArcs,
	weights: &decoyWeights,
	decoys:  trapDecoys,
	rooted:  true,
}

func trapDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 1, math.MaxInt, defaultDecoyDegree)
	return heavyDecoys(pathGround{n: n, reach: n}, degree-1), err
}
