package graph

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestWeights(t *testing.T) {
	checkCases(t, []readCase{
		{text: "1 2 / 2 3 4 / 3 4 0.25 / 4 5 / 5 6 -1e2", want: "6: 1>2:1 2>3:4 3>4:0.25 4>5:1 5>6:-100"},
		{text: "1 2 1e-30 / 2 3 0", want: "3: 1>2:0.000000000000000000000000000001 2>3:0"},
		{text: "1 2 9223372036854775807", want: "2: 1>2:9223372036854775807"},
		{text: "1 2 3 / 2 2 NaN / 1 1 1e-40", want: "2: 1>2:3"},
		{text: "1 2 1e-30 / 2 3 0.995 / 3 4 -0.125", want: "4: 1>2:0 2>3:1 3>4:-0.13", opts: Options{Round: new(2)}},
		{text: "1 2 2.5", want: "2: 1>2:3", opts: Options{Round: new(0)}},

		{text: "1 2 5 / 2 3 NaN", want: `weights g:2: weight "NaN" is not a number`},
		{text: "1 2 9223372036854775808", want: "weights g:1:…does not fit"},
		{text: "1 2 5 / 2 3 1e-30", want: "weights g:…--round DIGITS", opts: Options{Round: new(30)}},
		{text: "1 2 0.12345678901234567890123", want: "weights g:1:…--round DIGITS", opts: Options{Round: new(22)}},
		{text: "1 2 5 / 2 3 6.000000000000000001", want: "weights g:2:…length of a path…--round DIGITS", opts: Options{Round: new(18)}},
		{text: "1 2 0.5 / 2 3 9e18", want: "weights g:2:…--round DIGITS"},
	})
}

func TestWeightsAreRoundedToFit(t *testing.T) {
	checkCases(t, []readCase{
		{text: "1 2 0.0017748622025346439 / 2 3 12.5", want: "3: 1>2:0.001774862203 2>3:12.5"},
		{text: "1 2 -12.5 / 2 3 -0.0017748622025346439 / 3 4", want: "4: 1>2:-12.5 2>3:-0.001774862203 3>4:1"},
		{text: "1 2 5 / 2 3 1e-30", want: "3: 1>2:5 2>3:0"},
		{text: "1 2 1e-30 / 2 3", want: "3: 1>2:0 2>3:1"},
		{text: "1 2 1e-999 / 2 3 2", want: "3: 1>2:0 2>3:2"},
		{text: "1 2 0.12345678901234567890123", want: "2: 1>2:0.12345678901235"},
		{text: "1 2 9.999999999999999999e-01", want: "2: 1>2:1"},
		{text: "1 2 5 / 2 3 6.000000000000000001", want: "3: 1>2:5 2>3:6"},
		{text: "1 2 0.0017748622025346439 / 2 3 0.5", want: "3: 1>2:0.0017748622025346439 2>3:0.5"},
	})
}

func TestRoundedLeavesTheGraphAlone(t *testing.T) {
	const text = "1 2 0.0017748622025346439\n2 3 0.5"
	g, _ := parse("g", text, Options{})
	rounded := g.Rounded()
	if got := listArcs(rounded) + ", " + listArcs(g); got != "1>2:0.0017748622025 2>3:0.5, 1>2:0.0017748622025346439 2>3:0.5" {
		t.Error(got)
	}
	if !slices.Equal(rounded.In().Weight, rounded.Out().Weight) || rounded.Rounded() != rounded || g.Info().Weights.Rounded {
		t.Errorf("got %+v", rounded)
	}
	if g, _ = parse("g", text, Options{Round: new(19)}); g.Rounded() != g {
		t.Error("the decimals were fixed")
	}
}

func TestRoundedFloatsAreNearest(t *testing.T) {
	r := newRNG(1)
	for range 200 {
		var text strings.Builder
		floats := make([]float64, 30)
		for v := range floats {
			floats[v] = float64(r.below(1<<53)-1<<52) / float64(int(1)<<(35+r.below(27)))
			fmt.Fprintln(&text, v, v+1, floats[v])
		}
		g, err := parse("g", "# from to weight\n"+text.String(), Options{})
		if err != nil || g.CheckWeights(false) != nil || g.Decimals() < sparedDecimals {
			t.Fatalf("%s in\n%s", outcome(g, err), &text)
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
		"1 2 -0\n2 3 -4\n3 4 -5":                            "g:2: weight -4 is negative",
		"1 2 1\n2 2 -1":                                     "g:2: weight -1 is negative",
		"1 2 x\n2 3 -1e-999":                                "g:2: weight -1e-999 is negative",
		"digraph{\nedge[weight=-2]\na->b}":                  "g:2: weight -2 is negative",
		"WeightedAdjacencyGraph 2 1 0 1 1\n-3":              "g:2: weight -3 is negative",
		mm + "coordinate real skew-symmetric\n2 2 1\n2 1 3": "g:3: weight -3 is negative",
	} {
		g, err := parse("g", text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		wantError(t, g.CheckWeights(true), want)
	}
	wantError(t, mustOpen(t, "path:n=2,weights=-3..-3", 1).CheckWeights(true), "negative weight -3")
}

func TestDecimalsAgreeWithRationals(t *testing.T) {
	r := newRNG(1)
	for range 5000 {
		text := fmt.Sprintf("%d.%0*de%d", r.below(2000)-1000, r.below(5), r.below(1000), r.below(13)-6)
		exact, _ := new(big.Rat).SetString(text)
		places := r.below(14)
		want, _ := new(big.Rat).SetString(exact.FloatString(places))
		d, err := parseDecimal([]byte(text), &places)
		if got, _ := new(big.Rat).SetString(formatDecimal(d.units, d.places)); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("%s to %d places: got %+v, %v", text, places, d, err)
		}
	}
}
