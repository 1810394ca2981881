package graph

import (
	"slices"
	"strings"
	"testing"
)

var writable = []Format{EdgeList, CSV, "tsv", MatrixMarket, DIMACS, AdjacencyGraph, DOT}

// checkRoundTrip requires that every format gives g back, or says what it loses.
func checkRoundTrip(t *testing.T, g *Graph) {
	t.Helper()
	for _, format := range writable {
		var text strings.Builder
		losses, err := g.Write(&text, format)
		if err != nil {
			t.Fatal(err)
		}
		if g.M() == 0 {
			continue
		}
		back, err := parse("g", text.String(), Options{})
		if err != nil {
			t.Fatalf("%s: %v in\n%.500s", format, err, &text)
		}
		same := back.N() == g.N() && slices.Equal(sortedArcs(back), sortedArcs(g))
		if back.M() != g.M() || !same && losses == nil {
			t.Fatalf("%s: got %.300s\nwant %.300s\nlosses %q, text\n%.500s", format, listArcs(back), listArcs(g), losses, &text)
		}
	}
}

// sortedArcs ignores the numbering: "007" is a number in an edge list, and text in CSV.
func sortedArcs(g *Graph) []string {
	return slices.Sorted(strings.FieldsSeq(listArcs(g)))
}

var allCases = slices.Concat(edgeListCases, csvCases, matrixMarketCases, dimacsCases, metisCases, adjacencyCases, dotCases, graphMLCases,
	attributeCases, casesOf(tableGuesses), casesOf(formatGuesses))

func TestRoundTrips(t *testing.T) {
	for _, f := range families {
		weights := "-5..5"
		if f.decoys != nil {
			weights = "0..5"
		}
		checkRoundTrip(t, mustOpen(t, f.name+":n=40", 1))
		checkRoundTrip(t, mustOpen(t, f.name+":n=40,weights="+weights, 1))
	}
	for _, name := range []string{`=1+1`, `'=x`, `a\\b`, `a\"b`, `x];y`, `#`, `# c`, `%d,e`, `a;b`, `digraph`, `&lt;`, ` `, ``, "a\nb", `from`, `1.0`, `007`, `{`} {
		g, err := parse("g", `digraph{"`+name+`"->7->"`+name+`"; 8->7}`, Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrip(t, g)
	}
}

func TestLossesAreReported(t *testing.T) {
	g, err := parse("g", `digraph { a -> "=b" [weight=0.5]; alone }`, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		format       Format
		text, losses string
	}{
		{EdgeList, "# from_name to_name weight\na =b 0.5\n", "without arcs"},
		{CSV, "from,to,weight\na,'=b,0.5\n", "without arcs"},
		{MatrixMarket, mm + "coordinate real general\n3 3 1\n2 1 0.5\n", `"a" is now 2`},
		{DIMACS, "p sp 3 1\na 2 1 5\n", "multiplied by 10^1"},
		{DOT, "digraph {\n\t\"alone\";\n\t\"a\" -> \"=b\" [weight=0.5];\n}\n", ""},
	} {
		var text strings.Builder
		losses, err := g.Write(&text, c.format)
		if got := strings.Join(losses, "\n"); err != nil || text.String() != c.text || !strings.Contains(got, c.losses) || c.losses == "" && got != "" {
			t.Errorf("%s: got %q, losses %q, error %v", c.format, &text, losses, err)
		}
	}
	_, err = g.Write(&strings.Builder{}, METIS)
	wantError(t, err, "cannot write")
}
