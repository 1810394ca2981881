package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

func genCommand() *cobra.Command {
	var flags runFlags
	var output outputFlags
	var to string
	c := &cobra.Command{
		Use:   "gen GRAPH --out FILE",
		Short: "Write a generated graph to a file, or convert a file",
		Long: `Gen writes a graph in the format of --to, or else of the extension of --out:
.txt, .el or .wel (edge list), .csv, .tsv, .mtx, .gr, .adj or .dot, and then
perhaps .gz. It says what that format cannot hold.`,
		Example: `  pramlab gen layered:n=2^16,weights=1..100 --out layered.gr
  pramlab gen flights.csv --out flights.dot
  pramlab gen roads.graphml --round 2 --to matrix-market --out -`,
		Args: graphArg,
		RunE: func(c *cobra.Command, args []string) error {
			format, err := outputFormat(output.path, to)
			if err := cmp.Or(err, checkOutput(output.path)); err != nil {
				return err
			}
			flags.graph = args[0]
			g, err := graph.Load(c.Context(), flags.graph, flags.graphOptions(c, flags.input.Seed))
			if err != nil {
				return err
			}
			var losses []string
			write := func(w io.Writer) (err error) {
				losses, err = g.Write(interruptible{c.Context(), w}, format)
				return err
			}
			switch {
			case output.path == "-":
				err = write(c.OutOrStdout())
			case strings.EqualFold(filepath.Ext(output.path), ".gz"):
				err = atomicfile.Write(output.path, gzipped(write))
			default:
				err = atomicfile.Write(output.path, write)
			}
			if err != nil {
				return err
			}
			for _, loss := range losses {
				warn(c, loss)
			}
			return nil
		},
	}
	c.Flags().StringVar(&output.path, "out", "", "write to `FILE`, or with - to standard output")
	c.Flags().StringVar(&to, "to", "", "write the format `F`: edge-list, csv, tsv, matrix-market, dimacs, adjacency-graph or dot")
	flags.addGraphOnly(c)
	return c
}

// outputFormat finds the format before a long load can go to waste.
func outputFormat(path, to string) (graph.Format, error) {
	lower := strings.ToLower(path)
	extension := strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(lower, ".gz")), ".")
	switch {
	case path == "":
		return "", errors.New("gen needs --out FILE, or --out - for standard output")
	case strings.HasSuffix(lower, ".bz2"):
		return "", errors.New("gen cannot write bzip2: end the name in .gz")
	}
	format := graph.Format(cmp.Or(to, extension, string(graph.EdgeList)))
	empty, err := graph.FromArcs(0, nil)
	if err == nil {
		_, err = empty.Write(io.Discard, format)
	}
	if err != nil {
		return "", fmt.Errorf("%w; name one with --to", err)
	}
	return format, nil
}

func gzipped(write func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error {
		packer := gzip.NewWriter(w)
		if err := write(packer); err != nil {
			return err
		}
		return packer.Close()
	}
}

// An interruptible writer fails once its context has ended.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
