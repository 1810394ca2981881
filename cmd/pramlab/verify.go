package main

import (
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/verify"
)

func verifyCommand() *cobra.Command {
	var flags runFlags
	var asJSON, all bool
	options := verify.Options{Budget: verify.DefaultBudget}
	c := &cobra.Command{
		Use:   "verify PROGRAM",
		Short: "Find an input that breaks a program, or prove that none breaks its model",
		Long: `Verify needs no input. It proves what it can of the program's accesses on all
inputs, with the solver Z3. Meanwhile it runs the program on inputs made to hurt,
and shrinks one that gives a conflict, a fault or a wrong answer. The flags for
input fix a part of it, and a require discards an input.

The verdict is failed (exit status 1), with a command that repeats the failure;
proved, if no input breaks the model and the hunt found nothing; or else tested.`,
		Example: `  pramlab verify prim/hillis-steele
  pramlab verify classic/bfs-printed
  pramlab verify mine.pram --model EREW --arg k=4 --budget 1m --json`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			p, err := flags.rules.Load(args[0])
			if err != nil {
				return err
			} else if err := flags.checkReading(c); err != nil {
				return err
			}
			in := flags.input
			options.Args, options.Source, options.Target, options.Model, options.Constants = in.Args, in.Source, in.Target, in.Model, in.Constants
			options.Seed, options.Limits, options.CheckWork, options.Timeout = in.Seed, in.Limits, in.CheckWork, flags.options.Timeout
			options.Graph, options.Reading = flags.graph, flags.graphOptions(c, in.Seed)
			options.Progress = statusOf(c).hunting
			found, err := verify.Verify(c.Context(), p, options)
			if err != nil {
				return err
			}
			report.Findings(c.ErrOrStderr(), found)
			if !asJSON {
				report.Verdict(c.OutOrStdout(), found, all)
			} else if err := json.NewEncoder(c.OutOrStdout()).Encode(found); err != nil {
				return err
			}
			if found.Verdict == verify.Failed {
				return programAtFault
			}
			return nil
		},
	}
	c.Flags().Func("budget", "prove and hunt for at most time `T`, as in 30s or 2m (default 10s)", func(text string) (err error) {
		if options.Budget, err = time.ParseDuration(text); err != nil {
			options.Budget, err = time.ParseDuration(text + "s")
		}
		if err != nil || options.Budget <= 0 {
			return errors.New("write a positive time, such as 30s or 2m")
		}
		return nil
	})
	c.Flags().Func("inputs", "end the hunt after `N` inputs (default: with the budget)", count(&options.Inputs))
	c.Flags().StringVar(&options.Solver, "z3", "", "the `PATH` of the solver, or none (default: $PRAMLAB_Z3, or z3)")
	c.Flags().BoolVar(&all, "accesses", false, "list every access with its verdict")
	c.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	flags.addInput(c)
	for _, name := range []string{"max-work", "max-memory", "max-check-work", "timeout"} {
		flag := c.Flags().Lookup(name)
		usage, _, _ := strings.Cut(flag.Usage, " (default")
		flag.Usage = usage + ", in each run of the hunt"
	}
	return c
}
