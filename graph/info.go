package graph

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/parse"
)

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
	built, origin := &g.built, g.built.Origin
	info := Info{
		Family: origin.Family, Format: Format(origin.Format), Compression: origin.Compression, Encoding: origin.Encoding,
		Columns: slices.Clone(origin.Columns), Attributes: slices.Clone(origin.Attributes),
		Skipped: origin.Skipped, Undirected: origin.Undirected,
		Vertices: g.N(), Isolated: built.CountIsolated(), Arcs: g.M(),
		Read: origin.Read, Loops: origin.Loops, Parallel: origin.Read - origin.Loops - g.M(),
		Target: origin.Target, Warnings: slices.Clone(origin.Warnings),
	}
	if g.N() > 0 {
		info.Source = g.Name(built.Source)
	}
	if w := origin.Weights; w.Given {
		info.Weights = WeightInfo{Given: true, From: w.From, Missing: w.Missing, Decimals: w.Decimals, Rounded: w.Rounded}
	}
	if g.M() > 0 && built.Unusable == nil {
		info.Weights.Min, info.Weights.Max = g.FormatWeight(slices.Min(built.Out.Weight)), g.FormatWeight(slices.Max(built.Out.Weight))
	}
	if err := g.CheckWeights(false); err != nil {
		info.Weights.Fault = err.Error()
	}
	return info
}

// Caveats says how g differs from its file in ways that may change a program's
// answer: loops were dropped or, if the program uses weights, they were absent,
// guessed or rounded. Unlike [Info.Warnings], they cast no doubt on the file.
func (g *Graph) Caveats(usesWeights bool) (caveats []string) {
	origin := g.built.Origin
	if origin.Format == "" {
		return nil
	}
	say := func(format string, args ...any) {
		caveats = append(caveats, origin.Path+": "+fmt.Sprintf(format, args...))
	}
	if loops := origin.Loops; loops == 1 {
		say("a loop was dropped")
	} else if loops > 1 {
		say("%d loops were dropped", loops)
	}
	if !usesWeights || g.built.Unusable != nil {
		return caveats
	}
	weights, seen := origin.Weights, "the arcs have no attributes"
	if len(origin.Attributes) > 0 {
		seen = fmt.Sprintf("the attributes are %s, and --columns picks the weight", parse.ListNames(origin.Attributes))
	}
	switch {
	case !weights.Given:
		say("no weights were found, so all are 1; %s", seen)
	case weights.Missing > 0 && len(origin.Attributes) == 0:
		say("%d of the weights are missing, and taken as 1", weights.Missing)
	case weights.Missing > 0:
		say("%d of the weights are missing, and taken as 1; %s", weights.Missing, seen)
	}
	if weights.Guessed != "" {
		say("the weights are taken from %s, for want of another attribute; --columns picks the weight", weights.Guessed)
	}
	if weights.Rounded {
		say("%s", g.built.Rounding())
	}
	return caveats
}
