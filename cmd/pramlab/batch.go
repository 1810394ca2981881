package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/internal/textio/text"
	"github.com/pramlab/pramlab/runs"
)

// batchFlags say where and how to run an experiment. None changes its counts.
type batchFlags struct {
	dir      string
	schedule experiments.Schedule
	slurm    bool
	strict   bool
	array    experiments.JobArray
}

func (f *batchFlags) add(c *cobra.Command) {
	flags := c.Flags()
	flags.StringVar(&f.dir, "out", "", "keep the runs, figures and report in the folder `DIR`")
	addStrict(c, &f.strict)
	flags.Func("jobs", "make `N` runs side by side; those with a number of workers or --no-count still run alone (default 1)", count(&f.schedule.Jobs))
	flags.Func("shard", "make only the share `I/N` of the runs; I goes from 1 to N, or from 0 to N-1", func(text string) error {
		s := &f.schedule
		if _, err := fmt.Sscanf(text+"\n", "%d/%d\n", &s.Shard, &s.Shards); err != nil || s.Shards < 1 || s.Shard < 0 || s.Shard > s.Shards {
			return errors.New("write I/N, such as 3/8, with I at most N")
		}
		return nil
	})
	flags.BoolVar(&f.slurm, "slurm", false, "run as a Slurm job array, and wait for it")
	flags.Func("tasks", "with --slurm, the `N` tasks of the array (default 16)", count(&f.array.Tasks))
	flags.StringArrayVar(&f.array.Options, "sbatch", nil, "with --slurm, pass an `OPTION` to sbatch, as in --sbatch=--partition=long")
}

type argsKey struct{}

// argsWithout returns the command's arguments, less the named flags and their values.
func argsWithout(c *cobra.Command, names ...string) (kept []string) {
	args, _ := c.Context().Value(argsKey{}).([]string)
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			return append(kept, args[i:]...)
		}
		name, _, hasValue := strings.Cut(strings.TrimPrefix(args[i], "--"), "=")
		flag, from := c.Flags().Lookup(name), i
		if flag == nil || !strings.HasPrefix(args[i], "--") {
			name = ""
		} else if !hasValue && flag.NoOptDefVal == "" {
			i++
		}
		if !slices.Contains(names, name) {
			kept = append(kept, args[from:i+1]...)
		}
	}
	return kept
}

func (f *batchFlags) run(c *cobra.Command, e *experiments.Experiment) (err error) {
	e.Command = text.ShellCommand(append([]string{"pramlab"}, argsWithout(c, "jobs", "shard", "slurm", "tasks", "sbatch")...)...)
	for i := range e.Sweeps {
		s := &e.Sweeps[i]
		s.Options.Progress, s.GraphOptions = statusOf(c).running, reporting(c, s.GraphOptions)
	}
	notice := func(text string) { fmt.Fprintln(c.ErrOrStderr(), text) }
	var summary *experiments.Summary
	switch {
	case f.slurm && f.schedule.Shards > 0:
		return errors.New("--slurm makes its own shards: leave out --shard")
	case f.slurm:
		executable, pathErr := os.Executable()
		if pathErr != nil {
			return pathErr
		}
		f.array.Command = append([]string{executable}, argsWithout(c, "slurm", "tasks", "sbatch", "strict")...)
		f.array.Jobs = f.schedule.Jobs
		if err := shareBuilds(f.dir); err != nil {
			return err
		}
		statusOf(c).setBatch("on Slurm")
		f.array.Notice = func(text string) { notice(text); statusOf(c).setActivity("waiting") }
		summary, err = e.Submit(c.Context(), f.dir, f.array)
	case f.array.Tasks > 0 || f.array.Options != nil:
		return errors.New("--tasks and --sbatch need --slurm")
	default:
		f.schedule.Notice, f.schedule.Progress = notice, progressPrinter(c)
		summary, err = e.Run(c.Context(), f.dir, f.schedule)
	}
	if printSummary(c, summary); err != nil {
		return err
	}
	if summary.Missing > 0 {
		notice(report.Grouped.Sprintf("%d runs are left to other shards; the last to finish writes the report, and so does pramlab plot", summary.Missing))
	}
	if summary.Status != runs.OK {
		notice("some runs failed: results.csv gives each one's reason")
	}
	return cmp.Or(exitForBounds(summary, f.strict), exitFor(summary.Status))
}

func addStrict(c *cobra.Command, strict *bool) {
	c.Flags().BoolVar(strict, "strict", false, "exit with status 1 if a program exceeds a bound")
}

func exitForBounds(summary *experiments.Summary, strict bool) error {
	if strict && slices.ContainsFunc(summary.Findings, func(f experiments.Finding) bool { return f.Verdict == growth.Exceeds }) {
		return programAtFault
	}
	return nil
}

// shareBuilds has native programs built in the one folder that the nodes are sure to
// see, unless the user names another, or there is no Go and the usual cache must serve.
func shareBuilds(dir string) error {
	if _, err := exec.LookPath("go"); err != nil || os.Getenv("PRAMLAB_CACHE") != "" {
		return nil
	}
	return os.Setenv("PRAMLAB_CACHE", filepath.Join(dir, "slurm", "cache"))
}

// progressPrinter reports each run that fails, and the first in full. Without a
// status line, it prints the progress now and then.
func progressPrinter(c *cobra.Command) func(experiments.Progress) {
	out, failed, lastLine := c.ErrOrStderr(), false, time.Now()
	return func(p experiments.Progress) {
		status := report.Grouped.Sprintf("%d of %d runs done", p.Done, p.Total)
		if p.Left > 0 {
			status += fmt.Sprintf(", about %v left", max(p.Left.Round(time.Second), time.Second))
		}
		statusOf(c).setBatch(status)
		switch r := p.Record; {
		case r == nil && p.Done > 0:
			fmt.Fprintln(out, "resuming:", status)
		case r != nil && r.Status != runs.OK:
			if fmt.Fprintf(out, "[%d/%d] %s: %s\n", p.Done, p.Total, p.Run, r.Status); !failed {
				report.Problems(out, r)
			}
			failed = true
		case statusOf(c) == nil && time.Since(lastLine) > 10*time.Second:
			fmt.Fprintln(out, status)
			lastLine = time.Now()
		}
	}
}

// printSummary gives the formats of a figure one line.
func printSummary(c *cobra.Command, summary *experiments.Summary) {
	for _, warning := range cmp.Or(summary, &experiments.Summary{}).Warnings {
		warn(c, warning)
	}
	for _, path := range cmp.Or(summary, &experiments.Summary{}).Paths {
		switch filepath.Ext(path) {
		case ".svg", ".pdf", ".tex":
		case ".png":
			fmt.Fprintln(c.OutOrStdout(), "wrote", path+", .svg, .pdf and .tex")
		default:
			fmt.Fprintln(c.OutOrStdout(), "wrote", path)
		}
	}
	report.Laws(c.OutOrStdout(), cmp.Or(summary, &experiments.Summary{}).Findings)
}
