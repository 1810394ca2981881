package main

import (
	"encoding/json"
	"fmt"
	"go/doc"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

type catalogueEntry struct {
	Name    string           `json:"name"`
	Summary string           `json:"summary"`
	Problem string           `json:"problem"`
	Model   models.Model     `json:"model"`
	Work    string           `json:"work"`
	Span    string           `json:"span"`
	Hops    string           `json:"hops,omitempty"`
	Params  []programs.Param `json:"params"`
}

func listCommand() *cobra.Command {
	var asJSON bool
	c := &cobra.Command{
		Use:     "list",
		Short:   "List the library's programs, with their models and bounds",
		Example: "  pramlab list\n  pramlab list --json",
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			var entries []catalogueEntry
			for _, name := range programs.Catalogue() {
				p, err := programs.Load(name)
				if err != nil {
					return err
				}
				entries = append(entries, catalogueEntry{name, new(doc.Package).Synopsis(p.Doc), p.Problem, p.Model, p.Work, p.Span, p.Hops, p.Params})
			}
			if asJSON {
				return json.NewEncoder(c.OutOrStdout()).Encode(entries)
			}
			table := tabwriter.NewWriter(c.OutOrStdout(), 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "PROGRAM\tPROBLEM\tMODEL\tWORK\tSPAN")
			for _, e := range entries {
				fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", e.Name, e.Problem, e.Model, e.Work, e.Span)
			}
			return table.Flush()
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "print JSON, with each program's summary and parameters")
	return c
}

func showCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "show PROGRAM",
		Short:   "Print the source of a program, or of a library file that it imports",
		Example: "  pramlab show reach/jls\n  pramlab show search/frontier\n  pramlab show prim/sort > mine.pram",
		Args:    programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			text, err := programs.Source(args[0])
			if err == nil {
				_, err = c.OutOrStdout().Write(text)
			}
			return err
		},
	}
}
