package families_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/families"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestFamilyShapes(t *testing.T) {
	type shape struct{ n, m, reached, depth int }
	for spec, want := range map[string]shape{
		"path:n=1":                         {1, 0, 1, 0},
		"path:n=10^2":                      {100, 99, 100, 99},
		"grid:n=1":                         {1, 0, 1, 0},
		"grid:n=2^12":                      {4096, 2 * 64 * 63, 4096, 126},
		"grid:n=10":                        {10, 13, 10, 4},
		"layered:n=1":                      {1, 0, 1, 0},
		"layered:n=3":                      {3, 2, 3, 1},
		"layered:n=401":                    {401, 4 + 99*4*2, 401, 100},
		"layered:n=10":                     {10, 4 + 8 + 4, 10, 3},
		"layered:n=9,width=1":              {9, 8, 9, 8},
		"layered:n=301,width=100,degree=1": {301, 300, 301, 3},
		"layered: n=16, width=5, degree=5": {16, 5 + 2*25, 16, 3},
		"random:n=1":                       {1, 0, 1, 0},
		"random:n=3":                       {3, 6, 3, 1},
		"random:n=9,m=0":                   {9, 0, 1, 0},
		"random:n=900,m=1":                 {900, 1, 2, 1},
		"random:n=30,m=870":                {30, 870, 30, 1},
	} {
		for seed := range uint64(5) {
			g := graphtest.MustOpen(t, spec, seed)
			got := shape{n: g.N(), m: g.M()}
			got.reached, got.depth = graphtest.Search(g, g.DefaultSource())
			if got != want {
				t.Errorf("%s, seed %d: got %+v, want %+v", spec, seed, got, want)
			}
		}
	}
}

func TestRandomSourceReachesTheGiantComponent(t *testing.T) {
	for seed := range uint64(30) {
		g := graphtest.MustOpen(t, "random:n=1000,m=2000", seed)
		if reached, _ := graphtest.Search(g, g.DefaultSource()); g.M() != 2000 || reached < 700 {
			t.Errorf("seed %d: %d arcs, %d vertices reached", seed, g.M(), reached)
		}
	}
}

func TestSeeds(t *testing.T) {
	for _, f := range graph.Families() {
		spec := f.Name + ":n=50"
		seven := graphtest.Describe(graphtest.MustOpen(t, spec, 7))
		if graphtest.Describe(graphtest.MustOpen(t, spec, 8)) == seven {
			t.Errorf("%s: seeds 7 and 8 give the same graph", spec)
		}
		if graphtest.Describe(graphtest.MustOpen(t, spec+",seed=7", 8)) != seven {
			t.Errorf("%s: seed=7 does not override the argument", spec)
		}
	}
}

func TestWeightsLeaveTheArcsAlone(t *testing.T) {
	for _, f := range graph.Families() {
		plain, weighted := graphtest.MustOpen(t, f.Name+":n=200", 3), graphtest.MustOpen(t, f.Name+":n=200,weights=0..2^2", 3)
		if !slices.Equal(plain.Out().Vertex, weighted.Out().Vertex) || plain.DefaultSource() != weighted.DefaultSource() {
			t.Errorf("%s: weights change the arcs", f.Name)
		}
		// Decoys are heavier than the range.
		if w := weighted.Info().Weights; w.Min != "0" || w.Max != "4" && !families.HasDecoys(f.Name) {
			t.Errorf("%s: got weights %+v", f.Name, w)
		}
	}
}

// checkDigests compares the graph of each spec, with the seed 1, with its digest.
func checkDigests(t *testing.T, digests map[string]string) {
	t.Helper()
	for spec, want := range digests {
		digest := sha256.Sum256([]byte(graphtest.Describe(graphtest.MustOpen(t, spec, 1))))
		if got := fmt.Sprintf("%x", digest[:8]); got != want {
			t.Errorf("%s: got digest %s, want %s", spec, got, want)
		}
	}
}

// Stored results depend on these graphs: fix the generator, not the digest.
func TestFamiliesNeverChange(t *testing.T) {
	checkDigests(t, map[string]string{
		"path:n=500":                     "05f31906329b1715",
		"grid:n=500":                     "36873d4df3aa03e3",
		"layered:n=500":                  "d5bdb52ac8d18930",
		"layered:n=500,width=9,degree=5": "2d4897bd29f429ac",
		"random:n=500":                   "e99d2505591a5a50",
	})
}

func TestBadSpecs(t *testing.T) {
	for spec, want := range map[string]string{
		"":                                      "no graph given",
		"gird:n=4":                              `unknown graph family "gird"; the families are path, layered, grid, random`,
		"gird":                                  "nor is it a graph family (path, layered, grid, random",
		"grid":                                  "grid:n=4096",
		"random:m=4":                            "number of vertices is missing",
		"grid:4096":                             "not of the form key=value",
		"layered:n=4,w=2":                       `unknown key "w"; the keys are n, width, degree, seed, weights`,
		"grid:n=4,n=4":                          "n is given twice",
		"grid:n=0":                              "grid:n=0: n must be at least 1, not 0",
		"grid:n=-3":                             "non-negative integer",
		"grid:n=2^":                             "such as 4096 or 2^12",
		"grid:n=10^12":                          "--max-memory",
		"grid:n=2^64":                           "too large",
		"grid:n=0^99999999999":                  "not 0",
		"layered:n=9,width=0":                   "width must be from 1",
		"layered:n=9,degree=5":                  "with width=4, degree must be from 1 to 4",
		"layered:n=2^26,width=2^20,degree=2^20": "--max-memory",
		"random:n=3,m=7":                        "with n=3, m must be from 0 to 6",
		"random:n=2^20,m=2^39":                  "--max-memory",
		"path:n=3,weights=5":                    "weights must be LO..HI",
		"path:n=3,weights=5..4":                 "weights must be LO..HI",
		"path:n=3,weights=-1..9223372036854775807": "narrow it",
		"path:n=3,weights=1..2,weights=1..2":       "given twice",
	} {
		_, err := graph.Open(spec, 1)
		graphtest.WantError(t, err, want)
	}
}

func TestFamiliesSurviveRoundTrips(t *testing.T) {
	for _, f := range graph.Families() {
		weights := "-5..5"
		if families.HasDecoys(f.Name) {
			weights = "0..5"
		}
		graphtest.CheckRoundTrip(t, graphtest.MustOpen(t, f.Name+":n=40", 1))
		graphtest.CheckRoundTrip(t, graphtest.MustOpen(t, f.Name+":n=40,weights="+weights, 1))
	}
}
