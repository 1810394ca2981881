package main

import (
	_ "embed"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/verify"
)

//go:embed racy-sum.pram
var racySum []byte

const demoGraph = "layered:n=8192,width=4"

func demoCommand() *cobra.Command {
	var batch batchFlags
	c := &cobra.Command{
		Use:     "demo",
		Short:   "Show a conflict, verify two programs, audit and run reach/jls, and plot it against BFS",
		Example: "  pramlab demo\n  pramlab demo --out figures",
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) (err error) {
			if err := demoConflict(c); err != nil {
				return err
			}
			if err := demoVerify(c); err != nil {
				return err
			}
			sweep := experiments.Sweep{
				Graphs: []string{"path:n={n}"}, Sizes: []int{1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14, 1 << 15, 1 << 16, 1 << 17},
				Seeds: []uint64{1, 2, 3}, Options: runs.Options{Engine: runs.Native},
			}
			if err := demoEngines(c); errors.Is(err, native.ErrNoToolchain) {
				fmt.Fprintf(c.OutOrStdout(), "Skipped: %v.\n", err)
				sweep.Options.Engine, sweep.Sizes = runs.Sim, sweep.Sizes[:5]
			} else if err != nil {
				return err
			}
			fmt.Fprintf(c.OutOrStdout(), "\n5. Work and span of reach/bfs and reach/jls on paths of up to %d vertices\n\n", sweep.Sizes[len(sweep.Sizes)-1])
			if err := sweep.Load(programs.Rules{}, "reach/bfs", "reach/jls"); err != nil {
				return err
			}
			return batch.run(c, &experiments.Experiment{Title: "BFS and JLS on paths", Baseline: "reach/bfs", Sweeps: []experiments.Sweep{sweep}})
		},
	}
	c.Flags().StringVar(&batch.dir, "out", "pramlab-demo", "write the results and figures to the folder `DIR`")
	return c
}

func demoConflict(c *cobra.Command) error {
	fmt.Fprintf(c.OutOrStdout(), "1. A faulty program, on a = 3,1,2\n\n%s\n", racySum)
	p, err := programs.Compile("racy-sum.pram", racySum)
	if err != nil {
		return err
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"a": "3,1,2"}, Seed: 1})
	if err != nil {
		return err
	}
	record, err := runs.Run(c.Context(), job, runs.Options{})
	if err == nil {
		report.Problems(c.OutOrStdout(), record)
	}
	return err
}

func demoVerify(c *cobra.Command) error {
	out := c.OutOrStdout()
	fmt.Fprint(out, "2. With no input given: one that breaks a program, and a proof that none does\n\n")
	for _, name := range []string{"classic/bfs-printed", "prim/hillis-steele"} {
		p, err := programs.Load(name)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "pramlab verify %s\n\n", name)
		found, err := verify.Verify(c.Context(), p, verify.Options{Seed: 1, Progress: statusOf(c).hunting})
		if err != nil {
			return err
		}
		report.Findings(out, found)
		report.Verdict(out, found, false)
		fmt.Fprintln(out)
	}
	return nil
}

func demoEngines(c *cobra.Command) error {
	out := c.OutOrStdout()
	p, err := programs.Load("reach/jls")
	if err != nil {
		return err
	}
	flags, seeds := runFlags{graph: demoGraph}, []uint64{1}
	bind := func(seed uint64) (*programs.Job, error) { return flags.bind(c, p, seed) }

	fmt.Fprintf(out, "3. pramlab audit reach/jls --graph %s\n\n", demoGraph)
	audited, err := runs.Audit(c.Context(), seeds, bind, flags.runOptions(c))
	if err != nil {
		return err
	}
	report.Problems(c.ErrOrStderr(), audited)
	report.Audit(out, audited, seeds)

	fmt.Fprintf(out, "\n4. pramlab run reach/jls --graph %s --engine native\n\n", demoGraph)
	flags.options.Engine = runs.Native
	compiled, err := runs.Run(c.Context(), audited.Job, flags.runOptions(c))
	if err != nil {
		return err
	}
	report.Problems(c.ErrOrStderr(), compiled)
	report.Record(out, compiled)
	return errors.Join(exitFor(audited.Status), exitFor(compiled.Status))
}
