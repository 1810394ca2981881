package experiments

import (
	"context"
	"fmt"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// measure makes the runs that one row needs: the run itself, its further timings, and
// its audit if that cannot be part of it.
func (t *task) measure(ctx context.Context, job *programs.Job, jobs int) (*runs.Record, *store.Row, error) {
	options := t.optionsAmong(jobs)
	options.Native.Audit = options.Native.Audit && !t.id.Timed() && t.id.Repeats == 0
	record, err := runs.Run(ctx, job, options)
	if err != nil {
		return nil, nil, err
	}
	auditMemory := 0
	if options.Engine == runs.Native && options.Native.Audit && jobs == 1 && memoryLimit(record) != nil {
		options.Native.Audit, auditMemory = false, t.memory()
		if record, err = runs.Run(ctx, job, options); err != nil {
			return nil, nil, err
		}
	}
	for i := 0; i < t.id.Repeats && record.Status == runs.OK; i++ {
		again, err := runs.Run(ctx, job, options)
		if err != nil {
			return nil, nil, err
		}
		if again.Status != runs.OK || again.Outcome.Seconds < record.Outcome.Seconds {
			record = again
		}
	}
	row := t.newRow(record)
	if row.AuditMemory = auditMemory; t.wantsAudit(row) {
		return t.audit(ctx, record, row)
	}
	return record, row, nil
}

// audit repeats a native run with an audit. What that finds wrong replaces it.
func (t *task) audit(ctx context.Context, native *runs.Record, row *store.Row) (*runs.Record, *store.Row, error) {
	job, options := *native.Job, t.options
	if job.Limits.Memory = t.input.Limits.Memory; !options.Native.Audit {
		options = runs.Options{Progress: t.options.Progress}
	}
	audited, err := runs.Run(ctx, &job, options)
	switch {
	case err != nil:
		return nil, nil, err
	case audited.Status == runs.Limited:
		if memoryLimit(audited) != nil && options.Native.Audit {
			row.AuditMemory = t.memory()
		}
		return native, row, nil
	case audited.Status != native.Status:
	case audited.Outcome.Cost != native.Outcome.Cost && job.Model.Writes() != models.Arbitrary:
		audited.Status = runs.Faulted
		audited.Err = fmt.Errorf("the engines disagree, which is a fault of pramlab: the audit counted %+v, and native %+v", audited.Outcome.Cost, native.Outcome.Cost)
	default:
		row.Audited = true
		return native, row, nil
	}
	return audited, t.newRow(audited), nil
}
