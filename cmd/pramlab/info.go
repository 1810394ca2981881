package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/report"
)

// infoRecord is what info --json prints.
type infoRecord struct {
	Version int    `json:"format"`
	Graph   string `json:"graph"`
	graph.Info
}

func infoCommand() *cobra.Command {
	var flags runFlags
	var asJSON bool
	c := &cobra.Command{
		Use:   "info GRAPH",
		Short: "Say how a graph was read, and what was dropped",
		Example: `  pramlab info roads.gr.gz
  pramlab info flights.csv --columns origin,destination,miles --json
  pramlab gen grid:n=4096 --out - | pramlab info -`,
		Args: graphArg,
		RunE: func(c *cobra.Command, args []string) error {
			flags.graph = args[0]
			g, err := graph.Load(c.Context(), flags.graph, flags.graphOptions(c, flags.input.Seed))
			if err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(c.OutOrStdout()).Encode(infoRecord{1, args[0], g.Info()})
			}
			printInfo(c.OutOrStdout(), g.Info())
			return nil
		},
	}
	flags.addGraphOnly(c)
	c.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return c
}

func graphArg(c *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("%s takes one graph: a file, - for standard input, or a family such as grid:n=4096", c.CommandPath())
	}
	return nil
}

func printInfo(w io.Writer, info graph.Info) {
	if info.Family != "" {
		report.Field(w, "family", info.Family)
	} else {
		report.Field(w, "format", joinSome(string(info.Format), info.Encoding, info.Compression))
	}
	if info.Columns != nil {
		report.Field(w, "columns", joinSome(strings.Join(info.Columns, ", "), counted(info.Skipped, "rows of titles and headers: %d")))
	}
	report.Field(w, "vertices", joinSome(report.Grouped.Sprint(info.Vertices), counted(info.Isolated, "%d of them isolated")))
	report.Field(w, "arcs", report.Grouped.Sprint(info.Arcs))
	read := report.Grouped.Sprintf("%d arcs", info.Read)
	if info.Undirected {
		read += ", two for each undirected edge"
	}
	report.Field(w, "read", read)
	report.Field(w, "dropped", report.Grouped.Sprintf("loops: %d; parallel arcs: %d", info.Loops, info.Parallel))
	report.Field(w, "weights", describeWeights(info.Weights))
	if info.Attributes != nil && (!info.Weights.Given || len(info.Attributes) > 1) {
		report.Field(w, "attributes", strings.Join(info.Attributes, ", "))
	}
	report.Field(w, "source", info.Source)
	if info.Target != "" {
		report.Field(w, "target", info.Target)
	}
}

func describeWeights(weights graph.WeightInfo) string {
	switch {
	case weights.Fault != "":
		return "unusable: " + weights.Fault
	case !weights.Given:
		return "none given, so all are 1"
	}
	scale := "scaled by 10^%d"
	if weights.Rounded {
		scale = "rounded to %d decimals"
	}
	text := joinSome(cmp.Or(weights.Min, "none")+" to "+cmp.Or(weights.Max, "none"), counted(weights.Decimals, scale), counted(weights.Missing, "%d missing and taken as 1"))
	if weights.From != "" {
		text += ", from the attribute " + weights.From
	}
	return text
}

// counted formats a count, unless it is 0.
func counted(count int, format string) string {
	if count == 0 {
		return ""
	}
	return report.Grouped.Sprintf(format, count)
}

// joinSome joins the parts that are not empty.
func joinSome(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}
