package build_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestWeights(t *testing.T) {
	graphtest.CheckCases(t, []graphtest.Case{
		{Text: "1 2 / 2 3 4 / 3 4 0.25 / 4 5 / 5 6 -1e2", Want: "6: 1>2:1 2>3:4 3>4:0.25 4>5:1 5>6:-100"},
		{Text: "1 2 1e-30 / 2 3 0", Want: "3: 1>2:0.000000000000000000000000000001 2>3:0"},
		{Text: "1 2 9223372036854775807", Want: "2: 1>2:9223372036854775807"},
		{Text: "1 2 3 / 2 2 NaN / 1 1 1e-40", Want: "2: 1>2:3"},
		{Text: "1 2 1e-30 / 2 3 0.995 / 3 4 -0.125", Want: "4: 1>2:0 2>3:1 3>4:-0.13", Opts: graph.Options{Round: new(2)}},
		{Text: "1 2 2.5", Want: "2: 1>2:3", Opts: graph.Options{Round: new(0)}},

		{Text: "1 2 5 / 2 3 NaN", Want: `weights stdin:2: weight "NaN" is not a number`},
		{Text: "1 2 9223372036854775808", Want: "weights stdin:1:…does not fit"},
		{Text: "1 2 5 / 2 3 1e-30", Want: "weights stdin:…--round DIGITS", Opts: graph.Options{Round: new(30)}},
		{Text: "1 2 0.12345678901234567890123", Want: "weights stdin:1:…--round DIGITS", Opts: graph.Options{Round: new(22)}},
		{Text: "1 2 5 / 2 3 6.000000000000000001", Want: "weights stdin:2:…length of a path…--round DIGITS", Opts: graph.Options{Round: new(18)}},
		{Text: "1 2 0.5 / 2 3 9e18", Want: "weights stdin:2:…--round DIGITS"},
	})
}

func TestWeightsAreRoundedToFit(t *testing.T) {
	graphtest.CheckCases(t, []graphtest.Case{
		{Text: "1 2 0.0017748622025346439 / 2 3 12.5", Want: "3: 1>2:0.001774862203 2>3:12.5"},
		{Text: "1 2 -12.5 / 2 3 -0.0017748622025346439 / 3 4", Want: "4: 1>2:-12.5 2>3:-0.001774862203 3>4:1"},
		{Text: "1 2 5 / 2 3 1e-30", Want: "3: 1>2:5 2>3:0"},
		{Text: "1 2 1e-30 / 2 3", Want: "3: 1>2:0 2>3:1"},
		{Text: "1 2 1e-999 / 2 3 2", Want: "3: 1>2:0 2>3:2"},
		{Text: "1 2 0.12345678901234567890123", Want: "2: 1>2:0.12345678901235"},
		{Text: "1 2 9.999999999999999999e-01", Want: "2: 1>2:1"},
		{Text: "1 2 5 / 2 3 6.000000000000000001", Want: "3: 1>2:5 2>3:6"},
		{Text: "1 2 0.0017748622025346439 / 2 3 0.5", Want: "3: 1>2:0.0017748622025346439 2>3:0.5"},
	})
}

func TestRoundedLeavesTheGraphAlone(t *testing.T) {
	const text = "1 2 0.0017748622025346439\n2 3 0.5"
	g, _ := graphtest.Read(text, graph.Options{})
	rounded := g.Rounded()
	if got := graphtest.ListArcs(rounded) + ", " + graphtest.ListArcs(g); got != "1>2:0.0017748622025 2>3:0.5, 1>2:0.0017748622025346439 2>3:0.5" {
		t.Error(got)
	}
	if !slices.Equal(rounded.In().Weight, rounded.Out().Weight) || rounded.Rounded() != rounded || g.Info().Weights.Rounded {
		t.Errorf("got %+v", rounded)
	}
	if g, _ = graphtest.Read(text, graph.Options{Round: new(19)}); g.Rounded() != g {
		t.Error("the decimals were fixed")
	}
}

func TestRoundedFloatsAreNearest(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var text strings.Builder
		floats := make([]float64, 30)
		for v := range floats {
			floats[v] = float64(r.IntN(1<<53)-1<<52) / float64(int(1)<<(35+r.IntN(27)))
			fmt.Fprintln(&text, v, v+1, floats[v])
		}
		g, err := graphtest.Read("# from to weight\n"+text.String(), graph.Options{})
		if err != nil || g.CheckWeights(false) != nil || g.Decimals() < build.SparedDecimals {
			t.Fatalf("%s in\n%s", graphtest.Outcome(g, err), &text)
		}
		unit := math.Pow10(g.Decimals())
		for v, w := range g.Out().Weight {
			if math.Abs(float64(w)-floats[v]*unit) > 0.51 {
				t.Fatalf("%v became %s", floats[v], g.FormatWeight(w))
			}
		}
	}
}

func TestNegativeWeightsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"1 2 -0\n2 3 -4\n3 4 -5":               "stdin:2: weight -4 is negative",
		"1 2 1\n2 2 -1":                        "stdin:2: weight -1 is negative",
		"1 2 x\n2 3 -1e-999":                   "stdin:2: weight -1e-999 is negative",
		"digraph{\nedge[weight=-2]\na->b}":     "stdin:2: weight -2 is negative",
		"WeightedAdjacencyGraph 2 1 0 1 1\n-3": "stdin:2: weight -3 is negative",
		graphtest.Banner + "coordinate real skew-symmetric\n2 2 1\n2 1 3": "stdin:3: weight -3 is negative",
	} {
		g, err := graphtest.Read(text, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		graphtest.WantError(t, g.CheckWeights(true), want)
	}
	graphtest.WantError(t, graphtest.MustOpen(t, "path:n=2,weights=-3..-3", 1).CheckWeights(true), "negative weight -3")
}
