package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/trace"
)

func traceCommand() *cobra.Command {
	var flags runFlags
	var filter trace.Filter
	var paths []string
	var intoPrimitives bool
	c := &cobra.Command{
		Use:   "trace PROGRAM|FILE" + trace.Extension,
		Short: "Record a run step by step, as a page, a table, or events for Perfetto",
		Long: `Trace records a run of the interpreter. Without --out it prints a table of the
steps. Of a large run it keeps the steps around the first conflict or the fault,
or else the first ones, and says what it left out. It steps over the library's
primitives. Given a stored trace in place of a program, it converts that.`,
		Example: `  pramlab trace mine.pram --arg a=3,1,2 --out mine.html
  pramlab trace reach/bfs --graph grid:n=25 --colour reached --out bfs.html --out bfs.json
  pramlab trace prim/sort --arg a=random:1000 --steps 100..120 --only 0..3`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			for _, path := range paths {
				if err := cmp.Or(trace.CheckName(path), checkOutput(path), flags.spareInputs(args[0], path)); err != nil {
					return err
				}
			}
			if strings.EqualFold(filepath.Ext(args[0]), trace.Extension) {
				if c.Flags().NFlag() > min(len(paths), 1) {
					return errors.New("a stored trace takes only --out: to filter it otherwise, record the run again")
				}
				stored, err := trace.Open(args[0])
				if err != nil {
					return err
				}
				return deliverTrace(c, stored, paths)
			}
			job, err := flags.load(c, args[0])
			if err != nil {
				return err
			}
			if filter.OverPrimitives = !intoPrimitives; paths == nil {
				filter.MaxEvents = cmp.Or(filter.MaxEvents, 1000) // a terminal holds less than a page
			}
			recorded, record, err := trace.Record(c.Context(), job, filter, flags.runOptions(c))
			if record != nil && (err != nil || paths != nil) {
				report.Problems(c.ErrOrStderr(), record)
			}
			if err == nil {
				err = deliverTrace(c, recorded, paths)
			}
			if err != nil {
				return err
			}
			if record.Status == runs.OK && recorded.Stopped() != nil {
				return limitReached
			}
			return exitFor(record.Status)
		},
	}
	own := c.Flags()
	own.StringArrayVar(&paths, "out", nil, "write `FILE`: a page (.html), a table (.txt), events for Perfetto (.json), or the trace itself ("+trace.Extension+"); may be repeated")
	own.StringVar(&filter.Steps, "steps", "", "keep the steps `FROM..TO`, counted from 0")
	own.StringSliceVar(&filter.Processors, "only", nil, "keep these `PROCESSORS` and those they start, as in main,3,0..7.2")
	own.StringSliceVar(&filter.Arrays, "arrays", nil, "keep only the accesses to these `ARRAYS`")
	own.StringVar(&filter.Colour, "colour", "", "colour a small graph's vertices by the `ARRAY` of this name")
	own.BoolVar(&intoPrimitives, "into-primitives", false, "keep the steps within the library's primitives too")
	own.Func("max-events", "keep about `N` processor-steps (default 150000, or 1000 without --out)", count(&filter.MaxEvents))
	own.Func("max-processors", "keep at most `N` processors of a step (default 64, or all if the whole run fits)", count(&filter.MaxProcessors))
	own.Func("max-cells", "keep the values of the first `N` cells of an array (default 512)", count(&filter.MaxCells))
	own.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "color", "colour", 1))
	})
	flags.addInput(c)
	return c
}

func deliverTrace(c *cobra.Command, t *trace.Trace, paths []string) error {
	if paths == nil {
		return t.WriteTable(c.OutOrStdout())
	}
	for _, sentence := range t.LeftOut() {
		fmt.Fprintln(c.ErrOrStderr(), "left out:", sentence)
	}
	for _, path := range paths {
		if err := t.Save(path); err != nil {
			return err
		}
		fmt.Fprintln(c.OutOrStdout(), "wrote", path)
	}
	return nil
}

func profileCommand() *cobra.Command {
	var flags runFlags
	var paths []string
	var asJSON bool
	top := 10
	c := &cobra.Command{
		Use:   "profile PROGRAM",
		Short: "Show where a run's work and span go, and its most contended cells",
		Example: `  pramlab profile reach/jls --graph path:n=4096
  pramlab profile mine.pram --arg a=random:1000 --out mine.pprof --out processors.png
  go tool pprof -top -sample_index span mine.pprof`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			for _, path := range paths {
				if err := cmp.Or(trace.CheckProfileName(path), checkFolderOf(path), flags.spareInputs(args[0], path)); err != nil {
					return err
				}
			}
			job, err := flags.load(c, args[0])
			if err != nil {
				return err
			}
			profile, record, err := trace.Measure(c.Context(), job, flags.runOptions(c))
			if err == nil {
				err = printProfile(c, profile, record, top, asJSON)
			}
			for i := 0; i < len(paths) && err == nil; i++ {
				var written []string
				if written, err = profile.Save(paths[i]); err == nil {
					fmt.Fprintln(c.ErrOrStderr(), "wrote", strings.Join(written, ", "))
				}
			}
			if err != nil {
				return err
			}
			return exitFor(record.Status)
		},
	}
	c.Flags().StringArrayVar(&paths, "out", nil, "write `FILE`: a profile for go tool pprof (.pprof), the active processors (.png, .svg, .pdf, .tex), a page (.html), the text (.txt), or a folder; may be repeated")
	c.Flags().Func("top", "print the first `N` functions, lines and cells (default 10)", count(&top))
	c.Flags().BoolVar(&asJSON, "json", false, "print the record as JSON, with the whole profile")
	flags.addInput(c)
	flags.addProcessors(c)
	return c
}

func printProfile(c *cobra.Command, profile *trace.Profile, record *runs.Record, top int, asJSON bool) error {
	out := c.OutOrStdout()
	refuseUnwritable(record, asJSON, false)
	if report.Problems(c.ErrOrStderr(), record); !asJSON {
		if report.Record(out, record); record.Answer == nil {
			fmt.Fprintln(out, "The run stopped early. This is its profile so far.")
		}
		return profile.WriteText(out, top)
	}
	more, err := json.Marshal(profile)
	if err != nil {
		return err
	}
	return printJSON(out, record, `,"profile":`+string(more))
}
