package main

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/runs"
)

func sweepCommand() *cobra.Command {
	var flags runFlags
	var batch batchFlags
	var seedCount int
	var experiment experiments.Experiment
	sweep := experiments.Sweep{Grid: map[string][]string{}}
	c := &cobra.Command{
		Use:   "sweep PROGRAM... [--n SIZES] --out DIR",
		Short: "Run programs over sizes and parameters, and plot work and span against their bounds",
		Long: `Sweep is the short form of an experiment. It runs each program at each size, grid
value and seed. In --graph and --arg, {n} stands for the size, and {k} for the
grid's variable k. The size is also the n of a program's //pram:input function.
Each run is stored as it ends, so the same command resumes. A run that fails, or a
program that does not compile, is a row, and the sweep goes on. It prints the growth
law of work and span, and whether each is within its declared bound, exceeds it, or
is undecided. DIR/report.html has it all.`,
		Example: `  pramlab sweep prim/prefix-sums prim/hillis-steele --arg a=random:{n} --n 2^8..2^16 --out scans
  pramlab sweep reach/bfs reach/jls --graph path:n={n} --n 2^10..2^16 --seeds 3 --engine native --jobs 2 --out reach
  pramlab sweep shortcut/cfr --graph grid:n=1024 --grid rho=1..8 --out tradeoff
  pramlab sweep submissions/*.pram --problem task.pram --no-library --n 1,10,1000 --timeout 10s --out grades`,
		Args: programArgs(math.MaxInt),
		RunE: func(c *cobra.Command, names []string) (err error) {
			if sweep.Sizes == nil && len(sweep.Grid) == 0 || batch.dir == "" {
				return errors.New("a sweep needs --n, as in --n 2^10..2^16, or --grid; and --out with a folder")
			}
			if err := flags.checkReading(c); err != nil {
				return err
			}
			sweep.Graphs, sweep.GraphOptions, sweep.Input, sweep.Options = flags.graphs, flags.reading, flags.input, flags.options
			if sweep.Seeds, err = flags.seeds(seedCount); err != nil {
				return err
			}
			if err := sweep.Load(flags.rules, names...); err != nil {
				return err
			}
			experiment.Title, experiment.Sweeps = "Sweep of "+strings.Join(names, ", "), []experiments.Sweep{sweep}
			return batch.run(c, &experiment)
		},
	}
	c.Flags().Func("n", "the `SIZES`: a list such as 100,200, or a range such as 2^10..2^16, which doubles", func(text string) (err error) {
		sweep.Sizes, err = number.Sizes(text)
		return err
	})
	c.Flags().Func("grid", "vary a parameter, or model, constants, fork_cost or workers: `NAME=VALUES`, as in rho=1,3,9 or k=2..16", func(text string) (err error) {
		name, values, _ := strings.Cut(text, "=")
		if _, repeated := sweep.Grid[name]; repeated || name == "" || values == "" {
			return errors.New("write NAME=VALUES, once for each name")
		}
		sweep.Grid[name], err = number.Expand(strings.Split(values, ","))
		return err
	})
	c.Flags().IntVar(&seedCount, "seeds", 1, "run `K` seeds at each size, from --seed on")
	c.Flags().StringVar(&experiment.Against, "against", "", "draw work and span against `X`, such as m, in place of n")
	c.Flags().StringVar(&experiment.Baseline, "baseline", "", "say where each program overtakes this `PROGRAM` in span")
	c.Flags().Func("audit-work", "repeat each native run of at most `N` work on the interpreter, which audits it", count(&sweep.AuditWork))
	c.Flags().Func("timings", "make each timed run `K` times, and keep the fastest", count(&sweep.Timings))
	batch.add(c)
	flags.addInput(c)
	flags.addEngine(c)
	return c
}

func experimentCommand() *cobra.Command {
	var batch batchFlags
	var full, show bool
	var engine runs.Engine
	c := &cobra.Command{
		Use:   "experiment NAME|FILE.toml --out DIR",
		Short: "Run a ready-made experiment or your own, and write its report",
		Long: `Experiment runs the sweeps of a TOML file, and draws its figures. Each run is stored
as it ends, so the same command resumes. Without a name, it lists the ready-made
experiments. Each of those takes up to about three minutes, or longer with --full.`,
		Example: `  pramlab experiment reachability --jobs 2 --out reach
  pramlab experiment hopbound --show > mine.toml
  pramlab experiment mine.toml --full --slurm --tasks 40 --sbatch=--time=2:00:00 --out mine`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 && c.Flags().NFlag() > 0:
				return fmt.Errorf("name a file that ends in .toml, or one of %s", strings.Join(experiments.ReadyMade(), ", "))
			case len(args) == 0:
				return listExperiments(c)
			case show:
				text, err := experiments.Source(args[0])
				if err == nil {
					_, err = c.OutOrStdout().Write(text)
				}
				return err
			}
			size := experiments.Quick
			if full {
				size = experiments.Full
			}
			experiment, err := experiments.Open(args[0], size)
			if err != nil {
				return err
			}
			for i := 0; engine != "" && i < len(experiment.Sweeps); i++ {
				if err := experiment.Sweeps[i].UseEngine(engine); err != nil {
					return err
				}
			}
			if batch.dir == "" {
				return errors.New("an experiment needs --out with a folder")
			}
			return batch.run(c, experiment)
		},
	}
	c.Flags().SortFlags = false
	c.Flags().BoolVar(&full, "full", false, "run the full size, not the quick one")
	c.Flags().StringVar((*string)(&engine), "engine", "", "run every sweep on this `engine`: sim needs no Go, native is fast (default: as the file says)")
	c.Flags().BoolVar(&show, "show", false, "print the experiment's file, and run nothing")
	batch.add(c)
	return c
}

func listExperiments(c *cobra.Command) error {
	for _, name := range experiments.ReadyMade() {
		experiment, err := experiments.Open(name, experiments.Quick)
		if err != nil {
			return err
		}
		report.Field(c.OutOrStdout(), name, experiment.Title)
	}
	return nil
}

func plotCommand() *cobra.Command {
	var strict bool
	c := &cobra.Command{
		Use:     "plot DIR",
		Short:   "Redraw the figures and the report of a sweep or an experiment, without running",
		Example: "  pramlab plot reach",
		Args:    cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			summary, err := experiments.Plot(args[0])
			if printSummary(c, summary); err != nil {
				return err
			}
			return exitForBounds(summary, strict)
		},
	}
	addStrict(c, &strict)
	return c
}
