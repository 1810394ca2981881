package families

import (
	"fmt"
	"math"
	"testing"

	"github.com/pramlab/pramlab/graph/internal/budget"
)

func latticeSettings(t *testing.T, text string) (settings, lattice) {
	t.Helper()
	f, _ := Find("lattice")
	s, err := parseSettings(text, f.keys(), budget.New(t.Context(), math.MaxInt))
	if err != nil {
		t.Fatal(err)
	}
	l, err := chooseLattice(s)
	if err != nil {
		t.Fatal(err)
	}
	return s, l
}

func TestLatticeSizes(t *testing.T) {
	for text, want := range map[string][2]int{
		"r=1,d=9":           {1000, 3600},
		"n=1000":            {1000, 3600},
		"n=2040,r=1,d=9":    {2000, 7600},
		"r=3,d=22":          {103247, 790064},
		"n=103247,r=3":      {103247, 790064},
		"r=3,d=47":          {967872, 7581664},
		"r=3,d=5,product=1": {720896, 5242880},
	} {
		s, l := latticeSettings(t, text)
		n := l.layers * l.width()
		if arcs, err := latticeArcs(n, s, nil); err != nil || n != want[0] || len(arcs) != want[1] {
			t.Errorf("%s: got %d vertices, %d arcs and error %v; want %v", text, n, len(arcs), err, want)
		}
	}
	for r, want := range map[int]int{1: 4, 3: 8, 7: 12, 9: 16} {
		if got := directions(r); len(got) != want {
			t.Errorf("r=%d has the directions %v, want %d", r, got, want)
		}
	}
}

func TestLatticeComesNearN(t *testing.T) {
	for _, keys := range []string{"", ",product=1", ",r=3", ",d=2"} {
		for n := 1 << 10; n <= 1<<30; n *= 2 {
			_, l := latticeSettings(t, fmt.Sprintf("n=%d%s", n, keys))
			if got := l.layers * l.width(); l.layers < l.leastLayers() || 10*max(got-n, n-got) > n {
				t.Errorf("n=%d%s gives %+v, of %d vertices", n, keys, l, got)
			}
		}
	}
}

func TestLatticePathsAreUnique(t *testing.T) {
	for _, text := range []string{"r=1,d=9", "r=3,d=4", "r=7,d=3", "r=9,d=2", "r=1,d=3,product=1", "r=3,d=2,product=1"} {
		s, l := latticeSettings(t, text)
		side, width := l.r*l.d+1, l.width()
		arcs, err := latticeArcs(l.leastVertices(), s, nil)
		if err != nil {
			t.Fatal(err)
		}
		for start := 0; start < width; start += 1 + width/20 {
			paths := make([]int, l.leastVertices())
			paths[start] = 1
			for _, a := range arcs { // they come layer by layer
				paths[a.To] += paths[a.From]
			}
			ends := []int{l.leastVertices() - width}
			for torus, unit := 0, 1; torus < l.tori; torus, unit = torus+1, unit*side*side {
				var moved []int
				for _, step := range directions(l.r) {
					x, y := (start/unit+l.d*step.x)%side, (start/unit/side+l.d*step.y)%side
					for _, end := range ends {
						moved = append(moved, end+(x+y*side)*unit)
					}
				}
				ends = moved
			}
			for _, end := range ends {
				if paths[end] != 1 {
					t.Fatalf("%s: %d paths from %d to %d", text, paths[end], start, end)
				}
			}
		}
	}
}
