package findings

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLeadsAgreeWithTryingEveryNumberOfProcessors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		costs := make([]cost, 1+random.IntN(5))
		for i := range costs {
			span := float64(1 + random.IntN(20))
			costs[i] = cost{span + float64(random.IntN(200)), span}
		}
		found := leads(costs)
		for processors := 1.0; processors < 300; processors++ {
			at := slices.IndexFunc(found, func(l lead) bool { return l.from > processors })
			if at < 0 {
				at = len(found)
			}
			leader := costs[found[at-1].index]
			if slices.ContainsFunc(costs, func(c cost) bool { return c.time(processors) < leader.time(processors)-1e-9 }) {
				t.Fatalf("of %v, %v does not lead on %v processors: %v", costs, leader, processors, found)
			}
		}
	}
}
