package formats_test

import (
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func FuzzDetection(f *testing.F) {
	graphtest.Fuzz(f, "", allCases, []graphtest.Case{{Text: graphtest.Gzipped("1 2")}})
}

func FuzzAttributesAsTable(f *testing.F) { graphtest.Fuzz(f, graph.CSV, attributeCases) }

func FuzzMatrixMarket(f *testing.F) {
	graphtest.Fuzz(f, graph.MatrixMarket, matrixMarketCases, graphtest.CasesOf(formatGuesses))
}

func FuzzDIMACS(f *testing.F) {
	graphtest.Fuzz(f, graph.DIMACS, dimacsCases, graphtest.CasesOf(formatGuesses))
}

func FuzzMETIS(f *testing.F) { graphtest.Fuzz(f, graph.METIS, metisCases) }

func FuzzAdjacencyGraph(f *testing.F) { graphtest.Fuzz(f, graph.AdjacencyGraph, adjacencyCases) }

func FuzzDOT(f *testing.F) { graphtest.Fuzz(f, graph.DOT, dotCases, attributeCases) }

func FuzzGraphML(f *testing.F) { graphtest.Fuzz(f, graph.GraphML, graphMLCases, attributeCases) }

func FuzzAdjacencyList(f *testing.F) {
	graphtest.Fuzz(f, graph.AdjacencyList, graphtest.CasesOf(formatGuesses))
}

func FuzzAdjacencyMatrix(f *testing.F) {
	graphtest.Fuzz(f, graph.AdjacencyMatrix, graphtest.CasesOf(formatGuesses))
}

func FuzzTGF(f *testing.F) { graphtest.Fuzz(f, graph.TGF, graphtest.CasesOf(formatGuesses)) }

func FuzzLGL(f *testing.F) { graphtest.Fuzz(f, graph.LGL, graphtest.CasesOf(formatGuesses)) }

var allCases = slices.Concat(matrixMarketCases, dimacsCases, metisCases, adjacencyCases, dotCases, graphMLCases,
	attributeCases, graphtest.CasesOf(formatGuesses))
