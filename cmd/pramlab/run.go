package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// outputFlags say what to do with a record.
type outputFlags struct {
	path   string
	asJSON bool
}

func (f *outputFlags) add(c *cobra.Command) {
	c.Flags().StringVar(&f.path, "out", "", "write the whole answer to `FILE` as CSV")
	c.Flags().BoolVar(&f.asJSON, "json", false, "print the record as JSON")
}

// checkOutput spares the user a long run whose answer cannot be written.
func checkOutput(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("--out %s is a folder: name a file", path)
	}
	return checkFolderOf(path)
}

func checkFolderOf(path string) error {
	if _, err := os.Stat(filepath.Dir(filepath.Clean(path))); err != nil {
		return fmt.Errorf("--out %s: %w", path, err)
	}
	return nil
}

func (f *outputFlags) deliver(c *cobra.Command, record *runs.Record, print func()) error {
	refuseUnwritable(record, f.asJSON, f.path != "")
	report.Problems(c.ErrOrStderr(), record)
	if !f.asJSON {
		print()
	} else if err := printJSON(c.OutOrStdout(), record, ""); err != nil {
		return err
	}
	if f.path != "" && record.Answer != nil {
		if err := atomicfile.Write(f.path, record.Answer.WriteCSV); err != nil {
			return err
		}
	}
	return exitFor(record.Status)
}

func runCommand() *cobra.Command {
	var flags runFlags
	var output outputFlags
	c := &cobra.Command{
		Use:   "run PROGRAM",
		Short: "Run a program, count its work and span, and check its answer",
		Example: `  pramlab run prim/sort --arg a=3,1,2
  pramlab run mine.pram --arg a=random:1000 --model EREW --json
  pramlab run reach/bfs --graph votes.txt.gz --source 457 --out reached.csv
  pramlab run reach/jls --graph layered:n=65536,width=4 --engine native --workers 2`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			if err := cmp.Or(checkOutput(output.path), flags.spareInputs(args[0], output.path)); err != nil {
				return err
			}
			job, err := flags.load(c, args[0])
			if err != nil {
				return err
			}
			record, err := runs.Run(c.Context(), job, flags.runOptions(c))
			if err != nil {
				return err
			}
			return output.deliver(c, record, func() { report.Record(c.OutOrStdout(), record) })
		},
	}
	flags.addInput(c)
	flags.addEngine(c)
	flags.addProcessors(c)
	output.add(c)
	return c
}

func auditCommand() *cobra.Command {
	var flags runFlags
	var output outputFlags
	var seedCount int
	c := &cobra.Command{
		Use:   "audit PROGRAM",
		Short: "Find which models a run satisfies",
		Long: `Audit runs a program on the interpreter, under its own model, and finds which
models allow every access that it made. The verdict is about these runs alone:
another input or seed may share cells that they did not.`,
		Example: `  pramlab audit prim/sort --arg a=random:100
  pramlab audit reach/jls --graph grid:n=1024 --seeds 10 --json`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			if err := cmp.Or(checkOutput(output.path), flags.spareInputs(args[0], output.path)); err != nil {
				return err
			}
			p, err := flags.rules.Load(args[0])
			if err != nil {
				return err
			}
			seeds, err := flags.seeds(seedCount)
			if err != nil {
				return err
			}
			bind := func(seed uint64) (*programs.Job, error) { return flags.bind(c, p, seed) }
			record, err := runs.Audit(c.Context(), seeds, bind, flags.runOptions(c))
			if err != nil {
				return err
			}
			return output.deliver(c, record, func() { report.Audit(c.OutOrStdout(), record, seeds) })
		},
	}
	flags.addInput(c)
	c.Flags().IntVar(&seedCount, "seeds", 1, "audit `K` runs, with seeds from --seed on")
	flags.addProcessors(c)
	output.add(c)
	return c
}
