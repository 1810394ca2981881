package problem

import (
	"math/rand/v2"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

func TestArrayCheckers(t *testing.T) {
	a := []int{3, 0, -12, 3}
	for name, c := range map[string]struct {
		checker func(a, got []int) error
		right   []int
	}{
		"prefix sums": {checkPrefixSums, []int{3, 3, -9, -6}},
		"segmented":   {checkSegmentedSums, []int{3, 0, -12, -9}},
		"compacted":   {checkCompacted, []int{3, -12, 3}},
		"broadcast":   {checkBroadcast, []int{3, 3, 3, 3}},
		"sorted":      {checkSorted, []int{-12, 0, 3, 3}},
		"digits":      {checkDigits, []int{3, 0, 1, 2, 3}},
		"reversed":    {checkReversed, []int{3, -12, 0, 3}},
		"distinct":    {checkDistinct, []int{3, 0, -12}},
	} {
		if err := c.checker(a, c.right); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if c.checker(a, c.right[1:]) == nil || c.checker(a, append([]int{c.right[0] - 1}, c.right[1:]...)) == nil {
			t.Errorf("%s accepts a wrong answer", name)
		}
	}
}

// distances is Floyd and Warshall's method, with n for no path.
func distances(n int, arcs []graph.Arc) [][]int {
	d := make([][]int, n)
	for u := range d {
		d[u] = make([]int, n)
		for v := range n {
			if u != v {
				d[u][v] = n
			}
		}
	}
	for _, a := range arcs {
		d[a.From][a.To] = min(d[a.From][a.To], 1)
	}
	for via := range n {
		for u := range n {
			for v := range n {
				d[u][v] = min(d[u][v], d[u][via]+d[via][v])
			}
		}
	}
	return d
}

func TestGraphCheckersAgainstAllPairs(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(200) // more than one batch of 64 components
		arcs := make([]graph.Arc, n+r.IntN(n))
		for i := range arcs {
			arcs[i] = graph.Arc{From: r.IntN(n), To: r.IntN(n)}
		}
		g, err := graph.FromArcs(n, arcs)
		if err != nil {
			t.Fatal(err)
		}
		d := distances(n, arcs)

		reached := make([]bool, n)
		for v := range n {
			reached[v] = d[0][v] < n
		}
		flipped := r.IntN(n)
		right := checkReach(g, Search{}, reached)
		reached[flipped] = !reached[flipped]
		if right != nil || checkReach(g, Search{}, reached) == nil || checkReach(g, Search{}, reached[1:]) == nil {
			t.Errorf("seed %d: Reach says %v of the right answer, or accepts a wrong one", seed, right)
		}

		var shortcuts []Arc
		for range 100 {
			u, v := r.IntN(n), r.IntN(n)
			if err := checkShortcuts(g, append(shortcuts, Arc{u, v})); (err == nil) != (d[u][v] < n) {
				t.Fatalf("seed %d: %d to %d at distance %d of %d: %v", seed, u, v, d[u][v], n, err)
			} else if err == nil {
				shortcuts, arcs = append(shortcuts, Arc{u, v}), append(arcs, graph.Arc{From: u, To: v})
			}
		}
		if checkShortcuts(g, []Arc{{0, n}}) == nil {
			t.Error("Shortcuts accepts a vertex outside the graph")
		}

		want := 0
		for _, row := range distances(n, arcs) {
			for _, hops := range row {
				want = max(want, hops%n)
			}
		}
		if hops, exact := Hopbound(g, shortcuts); hops != want || !exact {
			t.Errorf("seed %d: hopbound %d, exact %t; want %d", seed, hops, exact, want)
		}
		if hops, exact := hopbound(g, shortcuts, 0); hops > want || exact && hops != want {
			t.Errorf("seed %d: sampled hopbound %d, exact %t, of %d vertices; the true one is %d", seed, hops, exact, n, want)
		}
	}
}
