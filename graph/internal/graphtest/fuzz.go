package graphtest

import (
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// Fuzz requires an error that names the file, or a sound graph that can be
// written and read back.
func Fuzz(f *testing.F, format graph.Format, seeds ...[]Case) {
	for _, c := range slices.Concat(seeds...) {
		if len(c.Text) < 1000 {
			f.Add(c.content())
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		g, err := Read(content, graph.Options{Format: format, MaxMemory: 1 << 18})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "stdin:") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		CheckNames(t, g)
		if arcs := ArcsOf(g.Out()); !slices.Equal(arcs, Simplified(arcs)) {
			t.Fatalf("the arcs are not simple and sorted: %v", arcs)
		}
		if info := g.Info(); info.Parallel < 0 {
			t.Fatalf("got %+v", info)
		}
		CheckRoundTrip(t, g)
	})
}

var writable = []graph.Format{graph.EdgeList, graph.CSV, "tsv", graph.MatrixMarket, graph.DIMACS, graph.AdjacencyGraph, graph.DOT}

// CheckRoundTrip requires that every format gives g back, or says what it loses.
func CheckRoundTrip(t *testing.T, g *graph.Graph) {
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
		back, err := Read(text.String(), graph.Options{})
		if err != nil {
			t.Fatalf("%s: %v in\n%.500s", format, err, &text)
		}
		same := back.N() == g.N() && slices.Equal(sortedArcs(back), sortedArcs(g))
		if back.M() != g.M() || !same && losses == nil {
			t.Fatalf("%s: got %.300s\nwant %.300s\nlosses %q, text\n%.500s", format, ListArcs(back), ListArcs(g), losses, &text)
		}
	}
}

// sortedArcs ignores the numbering: "007" is a number in an edge list, and text in CSV.
func sortedArcs(g *graph.Graph) []string {
	return slices.Sorted(strings.FieldsSeq(ListArcs(g)))
}
