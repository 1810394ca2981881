// Package experiments runs programs over many inputs, and keeps an [Experiment] as a
// folder of runs, figures and a report.
package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/pramlab/pramlab/experiments/internal/findings"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/runs"
)

// An Experiment is some sweeps that share a folder and a report. [Open] reads one
// from a file, which can also choose its figures.
type Experiment struct {
	Title, Description string
	Command            string // what the report gives to repeat it
	Sweeps             []Sweep
	// Baseline names a program that the others are compared with in span.
	Baseline string
	// Against, such as "m", replaces n as what work and span are drawn against.
	Against string

	figures []store.Figure
	file    string   // its text
	places  []string // of each sweep in it
}

// blame says where in the experiment's file a sweep stands.
func (e *Experiment) blame(s *Sweep, err error) error {
	for i, place := range e.places {
		if i < len(e.Sweeps) && &e.Sweeps[i] == s {
			return fmt.Errorf("%s: %w", place, err)
		}
	}
	return err
}

// A Schedule says which of an experiment's runs to make, and how.
type Schedule struct {
	Jobs int // how many untimed runs go side by side; 1 by default
	// If Shards is positive, only a share of the runs is made. The values of
	// Shard from 0 to Shards−1, or from 1 to Shards, cover them all.
	// A shard's runs count as alone only if $PRAMLAB_ALONE is 1, which says that it
	// has its machine to itself.
	Shard, Shards int
	// Progress, if set, is called before the first run and after each, never twice at once.
	Progress func(Progress)
	// Notice, if set, is told why the experiment waits.
	Notice func(string)
}

// Progress says how far an experiment has got.
type Progress struct {
	Done, Total int           // with the runs that were stored already
	Left        time.Duration // an estimate, or 0
	// Run describes the run that has just ended, and Record is its record, whose
	// Job is nil if its input could not be made. Before the first, both are zero.
	Run    string
	Record *runs.Record
}

// A Summary says what an experiment's folder holds.
type Summary struct {
	Paths   []string // of the files that were written
	Runs    int      // that are stored
	Missing int      // that are yet to be made
	// Status is that of the first run that failed, or OK.
	Status   runs.Status
	Warnings []string
	Findings []Finding // if the report was written
}

// A Finding is the growth law of a program's work, span or other metric on one kind of
// input, with the verdict on its bound. Bound is a formula; it and the verdict may be "".
type Finding struct {
	Program, Input, Metric, Bound string
	growth.Judgement
}

// Run makes the runs that dir does not hold yet, and stores each as it ends, so
// it may be killed at any moment and called again. A run that fails is stored with
// its reason. At the end it writes the tables, the figures and the report; a shard
// leaves the last two to the shard that finishes last.
func (e *Experiment) Run(ctx context.Context, dir string, schedule Schedule) (*Summary, error) {
	if schedule.Jobs < 0 || schedule.Shards < 0 || schedule.Shard < 0 || schedule.Shard > schedule.Shards {
		return nil, errors.New("the jobs cannot be negative, and the shard must be from 0 to the number of shards")
	}
	if schedule.Notice == nil {
		schedule.Notice = func(string) {}
	}
	p, err := e.prepare(ctx, store.Folder(dir), schedule.Notice)
	if err != nil {
		return nil, err
	}
	r := runner{planner: p, folder: store.Folder(dir), schedule: schedule}
	waiting := func() { schedule.Notice("waiting for another pramlab to finish in " + dir) }
	// Different shards share the folder, and each has a lock of its own.
	access := store.Exclusive
	if schedule.Shards > 0 {
		access = store.Shared
	}
	unlock, err := r.folder.Lock(ctx, "writer", access, waiting)
	if err != nil {
		return nil, err
	}
	defer unlock()
	if schedule.Shards > 0 {
		unlockShard, err := r.folder.Lock(ctx, fmt.Sprintf("shard-%d-of-%d", schedule.Shard%schedule.Shards, schedule.Shards), store.Exclusive, waiting)
		if err != nil {
			return nil, err
		}
		defer unlockShard()
	}
	if err := p.adopt(r.folder); err != nil {
		return nil, err
	}
	if err := r.run(ctx); err != nil {
		_, _ = publish(r.folder, p.plan, tableOnly) // the runs are safe without it
		return nil, err
	}
	if schedule.Shards > 0 {
		return publish(r.folder, p.plan, reportIfComplete)
	}
	return publish(r.folder, p.plan, report)
}

// prepare plans the experiment and makes its folder, unless its input is unusable.
func (e *Experiment) prepare(ctx context.Context, folder store.Folder, notice func(string)) (*planner, error) {
	p, err := e.expand(ctx, notice)
	if err != nil {
		return nil, err
	}
	p.announce("reading what the folder holds")
	rows, _, err := folder.ReadRows()
	if err != nil {
		return nil, err
	}
	undo, err := folder.Create()
	if err != nil {
		return nil, err
	}
	if err := e.tryInputs(ctx, p, folder, rows); err != nil {
		undo()
		return nil, err
	}
	return p, nil
}

// tryInputs finds a misspelt graph or argument, which would else fill the folder with
// failed runs. But a family whose first input is merely too small for it is to go on.
func (e *Experiment) tryInputs(ctx context.Context, p *planner, folder store.Folder, rows store.Rows) error {
	type input struct {
		sweep *Sweep
		graph string
	}
	tried, unusable, unfinished := map[family]bool{}, map[family]error{}, folder.Unfinished()
	for _, t := range p.tasks {
		if t.doneBy(rows[t.key]) || unfinished[t.key] != nil {
			tried[t.family] = true
		}
	}
	for _, t := range p.tasks {
		if tried[t.family] || t.uncompiled != nil || t.id.Seed != t.sweep.Seeds[0] || ctx.Err() != nil {
			continue
		}
		// Every shard gets here, so this attempt must never count towards giving up.
		if err := folder.Begin(t.key, t.attempt(false)); err != nil {
			return err
		}
		_, err := p.inputs.bind(ctx, t)
		if tried[t.family] = err == nil || t.statusOfInput(err) == runs.Limited; unusable[t.family] == nil {
			unusable[t.family] = err
		}
		if err := folder.End(t.key); err != nil {
			return err
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	// An input that one submission takes is no slip of the user's.
	taken := map[input]bool{}
	for f, usable := range tried {
		if usable && isSubmission(f.program) {
			taken[input{f.sweep, f.graph}] = true
		}
	}
	for _, t := range p.tasks {
		if !tried[t.family] && unusable[t.family] != nil && !taken[input{t.sweep, t.graph}] {
			return e.blame(t.sweep, unusable[t.family])
		}
	}
	return nil
}

// adopt makes the plan the folder's. Figures with a run that it lacks are removed.
func (p *planner) adopt(folder store.Folder) error {
	p.announce("storing the plan")
	unlock, err := folder.Lock(context.Background(), "tables", store.Exclusive, func() {})
	if err != nil {
		return err
	}
	defer unlock()
	if old, err := folder.PlannedKeys(); err == nil && slices.ContainsFunc(old, func(key store.Key) bool { return !p.known[key] }) {
		return cmp.Or(findings.Clear(folder), folder.WritePlan(p.plan))
	}
	return folder.WritePlan(p.plan)
}

// Plot writes the tables, figures and report of the runs stored in dir, and makes none.
func Plot(dir string) (*Summary, error) {
	folder := store.Folder(dir)
	plan, err := folder.ReadPlan()
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(folder.Path("runs"), 0o777); err != nil {
		return nil, err
	}
	return publish(folder, plan, report)
}

type extent int

const (
	tableOnly extent = iota
	reportIfComplete
	report
)

// publish reads the rows afresh under a lock, so that no writer replaces the
// tables by older ones.
func publish(folder store.Folder, plan *store.Plan, what extent) (*Summary, error) {
	unlock, err := folder.Lock(context.Background(), "tables", store.Exclusive, func() {})
	if err != nil {
		return nil, err
	}
	defer unlock()
	rows, damaged, err := folder.ReadRows()
	if err != nil {
		return nil, err
	}
	planned, others := plan.Current(rows)
	summary := &Summary{Paths: []string{folder.Path("results.csv")}, Runs: len(planned), Status: runs.OK, Warnings: damaged}
	for key, sweep := range plan.Runs() {
		if row := rows[key]; row == nil {
			summary.Missing++
		} else if summary.Status == runs.OK && !(sweep.MayMiss && row.Status == store.Wrong) {
			summary.Status = runs.Status(row.Status)
		}
	}
	if err := store.WriteResults(summary.Paths[0], append(planned, others...)); err != nil {
		return nil, err
	}
	if what == tableOnly || what == reportIfComplete && summary.Missing > 0 {
		return summary, nil
	}
	written, err := findings.Write(folder, plan, rows, summary.Missing, damaged)
	summary.Paths, summary.Warnings = append(summary.Paths, written.Paths...), written.Warnings
	summary.Findings = exported(written.Findings)
	return summary, err
}

func exported(found []findings.Finding) (all []Finding) {
	for _, f := range found {
		all = append(all, Finding(f))
	}
	return all
}
