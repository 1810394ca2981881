package experiments

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func (t *task) budget() store.Budget {
	limits := t.input.Limits
	return store.Budget{Seconds: t.options.Timeout.Seconds(), Work: limits.Work, Memory: limits.Memory, Depth: limits.Depth, CheckWork: t.input.CheckWork}
}

// memory returns the limit in force, whose default differs between machines.
func (t *task) memory() int { return machine.WithDefaults(t.input.Limits).Memory }

func (t *task) wantsAudit(row *store.Row) bool {
	if t.options.Native.Audit {
		return row.Seconds != nil && !row.Audited && row.AuditMemory < t.memory()
	}
	return row.Status == store.OK && !row.Audited && row.Work != nil && *row.Work <= t.sweep.AuditWork
}

// outOfMemory goes by the reason, which is all that the earliest rows have.
func outOfMemory(row *store.Row) bool {
	return row.Status == store.Limit && strings.Contains(row.Reason(), "--max-memory")
}

func memoryLimit(r *runs.Record) *programs.LimitError {
	if limit, is := errors.AsType[*programs.LimitError](r.Err); is && limit.Flag == "--max-memory" {
		return limit
	}
	return nil
}

// passedOwnMemory reports whether a run met the limit of its budget, and neither a
// full machine nor a graph's separate limit.
func (t *task) passedOwnMemory(r *runs.Record) bool {
	limit := memoryLimit(r)
	return limit != nil && !limit.Crowded && (r.Job != nil || t.sweep.GraphOptions.MaxMemory == 0)
}

// restsOnDefaultMemory reports whether a row's verdict is one that only the machine
// which would make the run can keep or reject.
func (t *task) restsOnDefaultMemory(row *store.Row) bool {
	return row.OwnMemory > 0 && row.Budget == t.budget() && row.Budget.Memory == 0
}

// doneBy reports whether a stored row spares the run. One that was stopped does so
// only while the budget stays the same, and if memory may be the cause, only if the
// run is known to have had to itself at least what it would have now.
func (t *task) doneBy(row *store.Row) bool {
	switch {
	case row == nil || row.Stopped() && row.Budget != t.budget():
		return false
	case row.Died || outOfMemory(row):
		return row.OwnMemory >= t.memory()
	}
	return !t.wantsAudit(row)
}

func (t *task) attempt(alone bool) store.Attempt {
	return store.Attempt{Budget: t.budget(), Memory: t.memory(), Alone: alone}
}

// fatality returns an error if the run has twice been all that a process did when it
// died. Once proves little, since anyone may kill a command.
func (t *task) fatality(unfinished []store.Attempt) error {
	deaths := 0
	for _, attempt := range unfinished {
		if attempt.Alone && attempt.Budget == t.budget() && attempt.Memory >= t.memory() {
			deaths++
		}
	}
	if deaths < 2 {
		return nil
	}
	return fmt.Errorf("pramlab died twice during this run, perhaps as the system had less memory than the limit of %s: another --max-memory or --timeout tries it again", machine.Bytes(t.memory()))
}
