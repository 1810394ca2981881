package graph

import "slices"

// Info says where a graph came from, and what was read and dropped on the way.
type Info struct {
	Family      string `json:"family,omitempty"`      // of a generated graph
	Format      Format `json:"file_format,omitempty"` // of a file
	Compression string `json:"compression,omitempty"` // the layers from the inside out, as in "xz" or "tar+gzip"
	Encoding    string `json:"encoding,omitempty"`
	// Columns are the headers or positions that a table's tails, heads and weights were taken from.
	Columns []string `json:"columns,omitempty"`
	// Attributes are the names of what arcs have beside their ends: attributes, or other columns.
	Attributes []string `json:"attributes,omitempty"`
	// Skipped counts the titles and headers above a table's first arc.
	Skipped int `json:"skipped_rows"`
	// Undirected says that the file has edges, each of which gave two arcs.
	Undirected bool `json:"undirected"`

	Vertices int `json:"vertices"`
	Isolated int `json:"isolated"` // vertices without arcs
	Arcs     int `json:"arcs"`
	Read     int `json:"arcs_read"` // Arcs + Loops + Parallel
	Loops    int `json:"loops"`
	Parallel int `json:"parallel_arcs"`

	Weights WeightInfo `json:"weights"`
	Source  string     `json:"source"`           // the name of the default source
	Target  string     `json:"target,omitempty"` // that of the default target, if any
	// Warnings point out what was read as written, but may be a slip.
	Warnings []string `json:"warnings,omitempty"`
}

// WeightInfo describes the weights of a graph.
type WeightInfo struct {
	Given    bool   `json:"given"`          // otherwise all are 1
	From     string `json:"from,omitempty"` // the attribute, if it is one
	Missing  int    `json:"missing"`        // how many were taken as 1, if others were given
	Min      string `json:"min,omitempty"`  // in the file's units
	Max      string `json:"max,omitempty"`
	Decimals int    `json:"decimals"`
	Rounded  bool   `json:"rounded,omitempty"` // to Decimals places, unasked, as no more fit
	Fault    string `json:"fault,omitempty"`   // see [Graph.CheckWeights]
}

// Info describes g. It takes time O(N + M).
func (g *Graph) Info() Info {
	info := g.info
	info.Columns, info.Warnings = slices.Clone(info.Columns), slices.Clone(info.Warnings)
	info.Attributes = slices.Clone(info.Attributes)
	info.Vertices, info.Arcs, info.Parallel = g.n, g.M(), info.Read-info.Loops-g.M()
	for v := range g.n {
		if g.isolated(v) {
			info.Isolated++
		}
	}
	if g.n > 0 {
		info.Source = g.Name(g.source)
	}
	if !info.Weights.Given {
		info.Weights = WeightInfo{}
	}
	if g.M() > 0 && g.unusable == nil {
		info.Weights.Min, info.Weights.Max = g.FormatWeight(slices.Min(g.out.Weight)), g.FormatWeight(slices.Max(g.out.Weight))
	}
	if err := g.CheckWeights(false); err != nil {
		info.Weights.Fault = err.Error()
	}
	return info
}

func (g *Graph) isolated(v int) bool {
	return g.out.Offset[v] == g.out.Offset[v+1] && g.in.Offset[v] == g.in.Offset[v+1]
}
