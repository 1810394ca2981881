// Package sim runs a PRAM program in lock step, counts its work and span, and
// audits every memory access against the model's rules.
//
// One processor runs as bytecode (scalar.go), and so do the tasks of a fork,
// one after another. The processors of a pardo run a column at a time: each
// instruction for all of them before the next (team.go). audit.go explains how
// one stamp per cell finds every conflict.
package sim

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// A Result is a run's outcome and its audit.
type Result struct {
	programs.Outcome
	// Conflicts is empty just if the run obeyed its model. After the first
	// conflict, neither the results nor this list need be complete.
	Conflicts []Conflict
	// Satisfied lists the models that allow every access of the run, and
	// Weakest is the first of EREW, CREW, CRCW-common and the run's own among
	// them. Only Audit sets them, and only for a run that finished.
	Satisfied []models.Model
	Weakest   models.Model
}

// Run interprets a job. Conflicts are no error: they are in the result. If the
// run stops early, with a *programs.Fault, a *programs.LimitError or the
// context's error, the result holds what was found until then.
func Run(ctx context.Context, job *programs.Job) (*Result, error) {
	return run(ctx, job, false)
}

// Audit is Run, but also finds which other models the run satisfies. It needs
// more memory, to compare the values of shared writes.
func Audit(ctx context.Context, job *programs.Job) (*Result, error) {
	return run(ctx, job, true)
}

func run(ctx context.Context, job *programs.Job, classify bool) (*Result, error) {
	if !slices.Contains(models.All(), job.Model) {
		return &Result{}, fmt.Errorf("unknown model %q", job.Model)
	}
	code, _ := machine.Open(job.Call)
	observer := machine.ObserverOf(job.Call)
	sharedReads := job.Model.SharedReads() && !classify
	m := newInterpreter(ctx, job, compiled(code, variant{observed: observer != nil, sharedReads: sharedReads}), classify)
	if observer != nil {
		m.observation = &observation{Observer: observer, m: m}
	}
	result := &Result{Outcome: programs.Outcome{Counted: true}}
	err := m.guard(func() {
		entry := m.load(job.Call, job.Seed)
		start := time.Now()
		defer func() { result.Seconds = time.Since(start).Seconds() }()
		m.runEntry(entry)
		m.checkWork(nil)
		result.Results = m.results(entry, code)
	})
	m.ledger.Close()
	result.Cost = models.Cost{Work: m.work(), Span: m.clock}
	result.Tallies = m.recordedTallies()
	if classify && err == nil && !m.helperBroken {
		for _, model := range models.All() {
			if model.Objection(m.sharing, job.Model) == "" {
				result.Satisfied = append(result.Satisfied, model)
			}
		}
		result.Weakest = models.Weakest(result.Satisfied, job.Model)
	}
	if meetings := m.meetings; len(meetings) > 0 && !errors.Is(err, context.Canceled) {
		result.Conflicts = explain(job, compiled(code, variant{witnessed: true, sharedReads: sharedReads}), meetings)
	}
	return result, err
}
