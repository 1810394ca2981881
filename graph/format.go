package graph

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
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

type formatSpec struct {
	format     Format
	extensions []string
	parse      func(*parser) error
	write      func(*writer) // or nil
}

var formats = []formatSpec{
	{EdgeList, []string{"txt", "el", "wel", "edges", "edgelist", "snap", "konect"}, (*parser).table, (*writer).edgeList},
	{CSV, []string{"csv", "tsv"}, (*parser).table, (*writer).csv},
	{MatrixMarket, []string{"mtx", "mm"}, (*parser).matrixMarket, (*writer).matrixMarket},
	{DIMACS, []string{"gr", "col", "clq", "dimacs"}, (*parser).dimacs, (*writer).dimacs},
	{METIS, []string{"graph", "metis"}, (*parser).metis, nil},
	{AdjacencyGraph, []string{"adj", "pbbs"}, (*parser).adjacencyGraph, (*writer).adjacencyGraph},
	{DOT, []string{"dot", "gv"}, (*parser).dot, (*writer).dot},
	{GraphML, []string{"graphml"}, (*parser).graphML, nil},
	{GML, []string{"gml"}, (*parser).gml, nil},
	{Pajek, []string{"net", "paj"}, (*parser).pajek, nil},
	{AdjacencyList, []string{"adjlist"}, (*parser).adjacencyList, nil},
	{AdjacencyMatrix, nil, (*parser).adjacencyMatrix, nil},
	{TGF, []string{"tgf"}, (*parser).tgf, nil},
	{LGL, []string{"lgl"}, (*parser).lgl, nil},
}

// formatOf returns the format that a file's extension stands for, or "". It looks
// past those of compression.
func formatOf(path string) Format {
	if ext := extension(path); ext != "" {
		format, _ := parseFormat(Format(ext))
		return format
	}
	return ""
}

func extension(path string) string {
	path = strings.ToLower(path)
	for _, packed := range []string{".gz", ".bz2", ".xz", ".zst", ".zstd"} {
		path = strings.TrimSuffix(path, packed)
	}
	return strings.TrimPrefix(filepath.Ext(path), ".")
}

// parseFormat accepts a format's name or one of its extensions.
func parseFormat(name Format) (Format, error) {
	plain := strings.NewReplacer("-", "", "_", "", " ", "")
	wanted := plain.Replace(strings.ToLower(string(name)))
	for _, spec := range formats {
		if wanted == plain.Replace(string(spec.format)) || slices.Contains(spec.extensions, wanted) {
			return spec.format, nil
		}
	}
	return "", fmt.Errorf("unknown graph format %q; the formats are %s", name, formatNames(false))
}

func describeFormat(format Format) formatSpec {
	return formats[slices.IndexFunc(formats, func(spec formatSpec) bool { return spec.format == format })]
}

func formatNames(onlyWritable bool) string {
	var names []string
	for _, spec := range formats {
		if spec.write != nil || !onlyWritable {
			names = append(names, string(spec.format))
		}
	}
	return strings.Join(names, ", ")
}
