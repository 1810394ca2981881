package families

import (
	"fmt"
	"math"
)

const (
	nearReach     = 3 // a jump spans at most this many times the degree
	nearSurcharge = 3 // the most that a jump costs beyond its distance
)

var nearFamily = Family{
	Name:    "near",
	Summary: "a path of weights near 10^6, with short jumps that cost 1 to 3 more than it",
	options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
	arcs:    pathArcs,
	weights: &weightRange{999_000, 1_001_000},
	decoys:  nearDecoys,
	rooted:  true,
}

func nearDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 1, math.MaxInt, defaultDecoyDegree)
	return decoyPlan{
		ground:    pathGround{n: n, reach: nearReach * min(degree, n)},
		perVertex: degree - 1,
		price:     func(distance int, r *rng) int { return distance + 1 + r.below(nearSurcharge) },
		farthest:  math.MaxInt - nearSurcharge,
	}, err
}
