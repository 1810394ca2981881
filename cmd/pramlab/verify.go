package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/runs"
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
			report, err := verify.Verify(c.Context(), p, options)
			if err != nil {
				return err
			}
			printFindings(c.ErrOrStderr(), report)
			if !asJSON {
				printVerdict(c.OutOrStdout(), report, all)
			} else if err := json.NewEncoder(c.OutOrStdout()).Encode(report); err != nil {
				return err
			}
			if report.Verdict == verify.Failed {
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

// printFindings prints the warnings, and the usual report of a run that failed.
func printFindings(w io.Writer, r *verify.Report) {
	if r.Missing != "" {
		fmt.Fprintln(w, "warning:", r.Missing)
	}
	for _, warning := range r.Warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
	if r.Counterexample != nil {
		printProblems(w, r.Counterexample.Record)
	}
}

func printVerdict(w io.Writer, r *verify.Report, all bool) {
	printField(w, "program", fmt.Sprintf("%s (%s)", r.Program.Name, r.Model))
	switch open := len(r.Open()); r.Verdict {
	case verify.Failed:
		printCounterexample(w, r.Counterexample)
	case verify.Proved:
		printField(w, "verdict", fmt.Sprintf("proved: no input breaks %s, and %s", r.Model, describeHunt(r.Tried)))
	default:
		printField(w, "verdict", fmt.Sprintf("tested: %s, but %s open", describeHunt(r.Tried), howMany(open, "access is", "accesses are")))
	}
	if r.Verdict != verify.Failed || all {
		printAccesses(w, r, all)
	}
	printTried(w, r)
	printField(w, "elapsed", time.Duration(r.Seconds*float64(time.Second)).Round(time.Millisecond).String())
}

func howMany(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return grouped.Sprint(n) + " " + many
}

func describeHunt(t verify.Tried) string {
	if t.Finished == 0 {
		return "NO RUN FINISHED"
	}
	return "the hunt found nothing"
}

func printCounterexample(w io.Writer, c *verify.Counterexample) {
	what := map[runs.Status]string{runs.Conflicted: "a conflict", runs.Faulted: "a fault", runs.Wrong: "a wrong answer"}[c.Record.Status]
	if !c.Shrunk {
		what += "; the budget ended before shrinking did"
	}
	printField(w, "verdict", "failed: "+what)
	printField(w, "repeat", c.Command())
	if job := c.Record.Job; job.Generated != nil {
		printField(w, "input", describeGenerated(job))
		for _, arg := range job.Arguments() {
			if slices.Contains(job.Generated, arg.Name) {
				printField(w, arg.Name, abridge(arg.Value))
			}
		}
	}
	if c.OtherSeeds > 0 {
		printField(w, "luck", fmt.Sprintf("it fails with %d of the next %d seeds too", c.OtherSeedsFailed, c.OtherSeeds))
	}
}

func printAccesses(w io.Writer, r *verify.Report, all bool) {
	listed := r.Open()
	printField(w, "accesses", grouped.Sprintf("%d of %d proved", len(r.Accesses)-len(listed), len(r.Accesses)))
	someProved, shown := len(listed) < len(r.Accesses), 20
	if all {
		listed, shown = slices.Clone(r.Accesses), len(r.Accesses)
	}
	// The user's own lines go before the library's.
	rank := func(a verify.Access) int {
		if strings.HasPrefix(a.At.File, lang.LibraryPrefix) && a.At.File != lang.LibraryPrefix+r.Program.Name+".pram" {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(listed, func(a, b verify.Access) int { return rank(a) - rank(b) })
	for _, a := range listed[:min(len(listed), shown)] {
		text := fmt.Sprintf("%s %s %s", a.At, map[bool]string{true: "writes", false: "reads"}[a.Write], a.Array)
		if a.Proved {
			printField(w, "proved", text)
			continue
		} else if a.Partner.Line != 0 && a.Partner != a.At {
			text += ", and may meet " + a.Partner.String()
		}
		printField(w, "open", text+": "+a.Reason)
	}
	if len(listed) > shown {
		printField(w, "", fmt.Sprintf("and %d more; --accesses lists them all", len(listed)-shown))
	}
	for i := 0; someProved && i < len(r.Assumptions); i++ {
		printField(w, "assuming", r.Assumptions[i])
	}
}

func printTried(w io.Writer, r *verify.Report) {
	t := r.Tried
	text := howMany(t.Inputs, "input", "inputs")
	if t.Largest > 0 {
		text += grouped.Sprintf(", up to n = %d", t.Largest)
	}
	if t.Hinted > 0 {
		text += grouped.Sprintf("; %d from the solver", t.Hinted)
	}
	if printField(w, "tried", text); r.Verdict == verify.Failed {
		return
	}
	if r.Program.Problem == "" && r.Program.Checker == "" {
		printField(w, "checker", "none, so no answer was checked")
	} else {
		printField(w, "checker", grouped.Sprintf("right on %d", t.Checked))
	}
	if t.Discarded > 0 {
		reason, _, _ := strings.Cut(t.Refusal, "\n")
		printField(w, "discarded", grouped.Sprintf("%d, the first as %s", t.Discarded, reason))
	}
	if t.Limited > 0 {
		reason, _, _ := strings.Cut(t.Limit, "\n")
		printField(w, "limited", grouped.Sprintf("%d, which may be costly or endless; one by %s", t.Limited, reason))
		printField(w, "", verify.Command(r.Program, t.LimitFlags))
	}
}
