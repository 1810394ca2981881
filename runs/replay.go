package runs

import (
	"context"
	"errors"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// runNatively runs the job as generated code. An audited run that fails is replayed on
// the interpreter, which knows the processors and steps, and any conflict before a fault.
func (r *Record) runNatively(ctx context.Context, options Options) error {
	limited, cancel := options.Deadline(ctx)
	defer cancel()
	outcome, err := native.Run(limited, r.Job, options.Native)
	if outcome != nil {
		r.Outcome = *outcome
	}
	if err == nil {
		return nil
	}
	conflict, conflicted := errors.AsType[*native.ConflictError](err)
	_, faulted := errors.AsType[*programs.Fault](err)
	if !options.Native.Audit || !conflicted && !faulted {
		return err
	}
	options.Progress("explaining", 0)
	silent := *r.Job
	silent.Print = nil
	replay := Record{Job: &silent}
	replayErr := replay.interpret(ctx, options)
	_, faultedAgain := errors.AsType[*programs.Fault](replayErr)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(replay.Conflicts) > 0 || faulted && faultedAgain:
		r.Outcome, r.Conflicts = replay.Outcome, replay.Conflicts
		return replayErr
	case conflicted:
		r.Conflicts = []sim.Conflict{halfKnown(conflict)}
		return errUnexplained
	}
	return err
}

var errUnexplained = errors.New("the interpreter could not tell the other access: it met a limit first, or other arbitrary writes won")

func halfKnown(e *native.ConflictError) sim.Conflict {
	kind := sim.WriteWrite
	switch e.Sharing {
	case models.Reads:
		kind = sim.ReadRead
	case models.ReadAndWrite:
		kind = sim.ReadWrite
	}
	return sim.Conflict{
		Kind: kind, Rule: e.Rule, Array: e.Array, Index: -1, Count: 1, Repair: e.Repair,
		Accesses: [2]sim.Access{1: {Write: e.Write, At: e.At, Calls: e.Calls, Array: e.Array, Index: -1}},
	}
}
