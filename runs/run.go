// Package runs makes one run of a program on either engine, checks its answer,
// and keeps what it did as a [Record].
package runs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// An Engine names a way to run programs.
type Engine string

// The engines.
const (
	Sim    Engine = "sim"    // the auditing interpreter
	Native Engine = "native" // generated Go on goroutines, which audits if it is asked to
)

// Options say how to run a job. The zero value is the interpreter.
type Options struct {
	Engine  Engine
	Native  native.Options
	Timeout time.Duration // for the run alone, without building; a //pram:check function has as long again
	// Processors, if positive, has the interpreter also time the run on a machine of so many.
	Processors int
	// Progress, if set, is told when building, running and checking begin, and
	// now and then of the interpreter's work so far.
	Progress func(stage string, work int)

	classify bool
}

// A Status says how a run ended.
type Status string

// The statuses. Where several apply, the first after OK is given.
const (
	OK         Status = "ok"
	Conflicted Status = "conflict"
	Faulted    Status = "fault"   // a bad index, a failed assert or the like
	Refused    Status = "refused" // the input fails a require
	Limited    Status = "limit"
	Wrong      Status = "wrong" // the checker rejected the answer
	// Uncompiled is only for the rows of a sweep.
	Uncompiled Status = "compile-error"
)

// A Record is what one run did. It marshals to the JSON of docs/reference/commands.md.
type Record struct {
	Job     *programs.Job
	Engine  Engine
	Outcome programs.Outcome
	Answer  *programs.Answer // nil if the run did not finish
	Status  Status
	Err     error // the fault, the limit or the checker's objection

	// Audited says that the run has a verdict: it ended with each access checked, or it has Conflicts.
	Audited   bool
	Conflicts []sim.Conflict

	// These come only from Audit.
	Satisfied  []models.Model
	Weakest    models.Model
	MissedHops []uint64 // the seeds whose runs left more hops than promised

	Schedule *models.Schedule // with Options.Processors, if the run finished

	audits int // how many runs those three speak for
}

// Check says why the options do not go together, or returns nil.
func (o Options) Check() error {
	switch {
	case o.Engine != "" && o.Engine != Sim && o.Engine != Native:
		return fmt.Errorf("unknown engine %q: use %s or %s", o.Engine, Sim, Native)
	case o.Engine == Native && o.classify:
		return errors.New("only the sim engine finds the models that a run satisfies; run --engine native --audit checks its own")
	case o.Engine != Native && (o.Native.Workers != 0 || o.Native.NoCount):
		return errors.New("--workers and --no-count need --engine native")
	case o.Engine == Native && o.Processors > 0:
		return errors.New("--processors needs the work of each step, which only --engine sim knows; --workers sets the goroutines of a native run")
	case o.Timeout < 0 || o.Processors < 0:
		return errors.New("the timeout and the processors cannot be negative")
	}
	return nil
}

// Run runs a job and checks its answer. Whatever the program does is in the
// record; an error means that it could not be run, or that ctx ended.
func Run(ctx context.Context, job *programs.Job, options Options) (*Record, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	if options.Progress == nil {
		options.Progress = func(string, int) {}
	}
	record := &Record{Job: job, Engine: cmp.Or(options.Engine, Sim), Status: OK}
	record.Err = record.execute(ctx, options)
	if record.Err == nil {
		options.Progress("checking", 0)
		record.check(ctx, options)
	}
	var fault *programs.Fault
	var limit *programs.LimitError
	switch {
	case record.Err == nil, record.Status == Wrong, errors.Is(record.Err, errUnexplained):
	case errors.As(record.Err, &fault) && fault.Refusal:
		record.Status = Refused
	case errors.As(record.Err, &fault):
		record.Status = Faulted
	case errors.As(record.Err, &limit) && ctx.Err() == nil:
		record.Status = Limited
	default:
		return nil, record.Err
	}
	if len(record.Conflicts) > 0 {
		record.Status = Conflicted
	}
	record.Audited = (record.Engine == Sim || options.Native.Audit) && (record.Answer != nil || len(record.Conflicts) > 0)
	return record, nil
}

func (r *Record) check(ctx context.Context, options Options) {
	ctx, cancel := options.Deadline(ctx)
	defer cancel()
	r.Answer = r.Job.CheckContext(ctx, &r.Outcome)
	if r.Err = r.Answer.Unchecked; r.Answer.Wrong != nil {
		r.Status, r.Err = Wrong, fmt.Errorf("wrong answer: %w", r.Answer.Wrong)
	}
}

func (r *Record) execute(ctx context.Context, options Options) error {
	if r.Engine == Native {
		options.Progress("building", 0)
		if err := native.Build(ctx, r.Job, options.Native); err != nil {
			return err
		}
	}
	options.Progress("running", 0)
	if r.Engine == Native {
		return r.runNatively(ctx, options)
	}
	return r.interpret(ctx, options)
}

// Deadline returns a context that ends after the Timeout, as for [programs.Program.BindContext].
func (o Options) Deadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.Timeout > 0 {
		return context.WithTimeout(ctx, o.Timeout)
	}
	return ctx, func() {}
}

func (r *Record) interpret(ctx context.Context, options Options) error {
	ctx, cancel := options.Deadline(ctx)
	defer cancel()
	interpret := sim.Run
	if options.classify {
		interpret = sim.Audit
	}
	job := *r.Job
	job.Progress = func(work int) { options.Progress("running", work) }
	rounds, p := 0, options.Processors
	if p > 0 {
		job.Call = machine.Observed(job.Call, &observe.Clock{Each: func(step observe.Load) { rounds += (step.Work-1)/p + 1 }})
	}
	result, err := interpret(ctx, &job)
	if p > 0 && err == nil {
		r.Schedule = &models.Schedule{Work: result.Cost.Work, Span: result.Cost.Span, Processors: p, Time: rounds}
	}
	r.Outcome, r.Conflicts, r.Satisfied, r.Weakest = result.Outcome, result.Conflicts, result.Satisfied, result.Weakest
	return err
}
