package graph

import (
	"io"

	"github.com/pramlab/pramlab/graph/internal/formats"
)

// A Format is a kind of graph file.
type Format string

// [Load] reads all these formats. [Graph.Write] writes EdgeList, CSV, MatrixMarket,
// DIMACS, AdjacencyGraph and DOT.
const (
	EdgeList        Format = "edge-list" // SNAP, KONECT and GAP
	CSV             Format = "csv"       // with commas, semicolons, tabs or bars
	MatrixMarket    Format = "matrix-market"
	DIMACS          Format = "dimacs"
	METIS           Format = "metis"
	AdjacencyGraph  Format = "adjacency-graph" // PBBS, weighted or not
	DOT             Format = "dot"
	GraphML         Format = "graphml"
	GML             Format = "gml"
	Pajek           Format = "pajek"
	AdjacencyList   Format = "adjacency-list" // NetworkX's
	AdjacencyMatrix Format = "adjacency-matrix"
	TGF             Format = "tgf"
	LGL             Format = "lgl"
)

// Write writes g in a format that [Load] reads back, and returns a sentence for
// each thing that the format cannot hold: names, isolated vertices, or decimals.
// The extension "tsv" stands for CSV with tabs.
func (g *Graph) Write(out io.Writer, format Format) (losses []string, err error) {
	return formats.Write(&g.built, out, string(format))
}
