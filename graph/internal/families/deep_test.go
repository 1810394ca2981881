package families_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestDeepFamilyShapes(t *testing.T) {
	type shape struct{ n, m, reached, depth int }
	for spec, want := range map[string]shape{
		"dense:n=1":           {1, 0, 1, 0},
		"dense:n=3":           {3, 2, 3, 2},
		"dense:n=101,m=955":   {101, 955, 101, 10},
		"dense:n=30,m=435":    {30, 435, 30, 1},
		"broom:n=1":           {1, 0, 1, 0},
		"broom:n=1000":        {1000, 999, 550, 100},
		"broom:n=9,spine=9":   {9, 8, 9, 8},
		"broom:n=10,spine=1":  {10, 9, 6, 1},
		"cycles:n=1":          {1, 0, 1, 0},
		"cycles:n=100":        {100, 99 + 7, 100, 99},
		"cycles:n=9,size=1":   {9, 8, 9, 8},
		"cycles:n=9,size=2":   {9, 8 + 4, 9, 8},
		"cycles:n=9,size=100": {9, 9, 9, 8},

		"circulant:n=1":             {1, 0, 1, 0},
		"circulant:n=2":             {2, 2, 2, 1},
		"circulant:n=102":           {102, 408, 102, 26},
		"circulant:n=9,degree=1":    {9, 9, 9, 8},
		"circulant:n=9,degree=8":    {9, 72, 9, 1},
		"circulant:n=9,degree=9":    {9, 72, 9, 1},
		"circulant:n=9,degree=2^62": {9, 72, 9, 1},
	} {
		for seed := range uint64(5) {
			g := graphtest.MustOpen(t, spec, seed)
			got := shape{n: g.N(), m: g.M()}
			if got.reached, got.depth = graphtest.Search(g, g.DefaultSource()); got != want {
				t.Errorf("%s, seed %d: got %+v, want %+v", spec, seed, got, want)
			}
		}
	}
}

func TestDenseHasItsArcsAndItsDepth(t *testing.T) {
	const n = 60
	for m := n - 1; m <= n*(n-1)/2; m += 7 {
		g := graphtest.MustOpen(t, fmt.Sprintf("dense:n=%d,m=%d", n, m), uint64(m))
		if reached, depth := graphtest.Search(g, g.DefaultSource()); g.M() != m || reached != n || depth < n*n/m/2 {
			t.Errorf("m=%d: %d arcs, %d reached, depth %d", m, g.M(), reached, depth)
		}
	}
}

func TestCyclesFormAChain(t *testing.T) {
	g := graphtest.MustOpen(t, "cycles:n=8,size=3", 1)
	reached := make([]int, g.N())
	for v := range reached {
		reached[v], _ = graphtest.Search(g, v)
	}
	if slices.Sort(reached); !slices.Equal(reached, []int{2, 2, 5, 5, 5, 8, 8, 8}) {
		t.Errorf("the vertices reach %v", reached)
	}
}

func TestCirculantLooksTheSameFromEveryVertex(t *testing.T) {
	g := graphtest.MustOpen(t, "circulant:n=20,degree=3", 1)
	for v := range g.N() {
		out, in := g.Out().Offset[v+1]-g.Out().Offset[v], g.In().Offset[v+1]-g.In().Offset[v]
		if reached, depth := graphtest.Search(g, v); out != 3 || in != 3 || reached != 20 || depth != 7 {
			t.Errorf("vertex %d has the degrees %d and %d, and reaches %d at depth %d", v, out, in, reached, depth)
		}
	}
}

func TestImpossibleParameters(t *testing.T) {
	for spec, want := range map[string]string{
		"dense:n=10,m=8":               "with n=10, m must be from 9 to 45",
		"dense:n=10,m=46":              "with n=10, m must be from 9 to 45",
		"dense:n=2^20,m=2^38":          "memory limit",
		"broom:n=10,spine=11":          "spine must be from 1 to 10",
		"cycles:n=10,size=0":           "size must be from 1",
		"circulant:n=9,degree=0":       "degree must be at least 1",
		"circulant:n=2^20,degree=2^20": "memory limit",
		"lattice:r=3":                  "or both r and d",
		"lattice:r=2,d=3":              "r must be odd",
		"lattice:n=7":                  "n must be at least 8",
		"lattice:n=99,r=3,d=5":         "with r=3 and d=5, n must be at least 1536",
		"lattice:n=99,product=2":       "product must be from 0 to 1",
		"lattice:r=9999,d=9999":        "more than the limit",
		"planted:l=5":                  "or both l and r",
		"planted:n=5":                  "n must be at least 6",
		"planted:n=20,r=16":            "n must be at least 21",
		"planted:n=20,l=5,r=5":         "l + s + r is 14, but n is 20",
		"planted:n=20,s=0":             "s must be from 1",
		"planted:n=20,degree=4":        "with s=4, degree must be from 5",
		"planted:n=20,directed=2":      "directed must be from 0 to 1",
		"planted:n=2^20,s=2^19":        "memory limit",
	} {
		_, err := graph.Open(spec, 1)
		graphtest.WantError(t, err, want)
	}
}

// Stored results depend on these graphs: fix the generator, not the digest.
func TestDeepAndPlantedFamiliesNeverChange(t *testing.T) {
	for spec, want := range map[string]string{
		"dense:n=500":              "67aca4bb2486c13b",
		"broom:n=500":              "d16bd1401de755e6",
		"lattice:n=6000":           "f64055becc02ad2d",
		"lattice:n=500,product=1":  "3c679de5606d6bfa",
		"cycles:n=500":             "296a405887b8d2a8",
		"circulant:n=500":          "758482d4803336ba",
		"planted:n=500":            "6d4f10bfbd76e60e",
		"planted:n=500,directed=0": "6fa50f4410febaa4",
	} {
		g := graphtest.MustOpen(t, spec, 1)
		digest := sha256.Sum256(fmt.Append(nil, g.DefaultSource(), graphtest.ArcsOf(g.Out())))
		if got := fmt.Sprintf("%x", digest[:8]); got != want {
			t.Errorf("%s: got digest %s, want %s", spec, got, want)
		}
	}
}
