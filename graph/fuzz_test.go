package graph

import (
	"slices"
	"strings"
	"testing"
)

// fuzzReader requires an error that names the file, or a sound graph that can be
// written and read back.
func fuzzReader(f *testing.F, format Format, seeds ...[]readCase) {
	for _, c := range slices.Concat(seeds...) {
		if len(c.text) < 1000 {
			f.Add(c.content())
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		g, err := parse("g", content, Options{Format: format, MaxMemory: 1 << 18})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "g:") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		checkNames(t, g)
		if arcs := arcsOf(g.Out()); !slices.Equal(arcs, simplified(arcs)) {
			t.Fatalf("the arcs are not simple and sorted: %v", arcs)
		}
		if info := g.Info(); info.Parallel < 0 {
			t.Fatalf("got %+v", info)
		}
		checkRoundTrip(t, g)
	})
}

func FuzzDetection(f *testing.F) { fuzzReader(f, "", allCases, []readCase{{text: gzipped("1 2")}}) }
func FuzzTable(f *testing.F) {
	fuzzReader(f, CSV, edgeListCases, csvCases, attributeCases, casesOf(tableGuesses))
}
func FuzzMatrixMarket(f *testing.F) {
	fuzzReader(f, MatrixMarket, matrixMarketCases, casesOf(formatGuesses))
}
func FuzzDIMACS(f *testing.F)          { fuzzReader(f, DIMACS, dimacsCases, casesOf(formatGuesses)) }
func FuzzMETIS(f *testing.F)           { fuzzReader(f, METIS, metisCases) }
func FuzzAdjacencyGraph(f *testing.F)  { fuzzReader(f, AdjacencyGraph, adjacencyCases) }
func FuzzDOT(f *testing.F)             { fuzzReader(f, DOT, dotCases, attributeCases) }
func FuzzGraphML(f *testing.F)         { fuzzReader(f, GraphML, graphMLCases, attributeCases) }
func FuzzAdjacencyList(f *testing.F)   { fuzzReader(f, AdjacencyList, casesOf(formatGuesses)) }
func FuzzAdjacencyMatrix(f *testing.F) { fuzzReader(f, AdjacencyMatrix, casesOf(formatGuesses)) }
func FuzzTGF(f *testing.F)             { fuzzReader(f, TGF, casesOf(formatGuesses)) }
func FuzzLGL(f *testing.F)             { fuzzReader(f, LGL, casesOf(formatGuesses)) }
