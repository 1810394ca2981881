package experiments

import (
	"context"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// These are the names of package runs, under which programs have known them here.
type (
	Engine  = runs.Engine
	Options = runs.Options
	Status  = runs.Status
	Record  = runs.Record
)

// The engines and statuses of package runs.
const (
	Sim    = runs.Sim
	Native = runs.Native

	OK         = runs.OK
	Conflicted = runs.Conflicted
	Faulted    = runs.Faulted
	Refused    = runs.Refused
	Limited    = runs.Limited
	Wrong      = runs.Wrong
)

// Run is [runs.Run].
func Run(ctx context.Context, job *programs.Job, options Options) (*Record, error) {
	return runs.Run(ctx, job, options)
}

// Audit is [runs.Audit].
func Audit(ctx context.Context, seeds []uint64, bind func(seed uint64) (*programs.Job, error), options Options) (*Record, error) {
	return runs.Audit(ctx, seeds, bind, options)
}
