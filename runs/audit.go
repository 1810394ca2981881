package runs

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// Audit runs the job that bind makes for each seed on the interpreter, and finds
// the models that all those runs satisfy. It returns the record of the first run
// that failed, or else of the first, with Satisfied, Weakest and MissedHops set
// for them all.
func Audit(ctx context.Context, seeds []uint64, bind func(seed uint64) (*programs.Job, error), options Options) (*Record, error) {
	if len(seeds) == 0 {
		return nil, errors.New("an audit needs at least one seed")
	}
	options.classify = true
	var shown *Record
	var missed []uint64
	satisfied := models.All()
	for _, seed := range seeds {
		job, err := bind(seed)
		if err != nil {
			return nil, err
		}
		record, err := Run(ctx, job, options)
		if err != nil {
			return nil, err
		}
		satisfied = slices.DeleteFunc(satisfied, func(m models.Model) bool { return !slices.Contains(record.Satisfied, m) })
		if a := record.Answer; a != nil && a.Hops != nil && a.Hops.Verdict == programs.PromiseMissed {
			missed = append(missed, seed)
		}
		if shown = cmp.Or(shown, record); shown.Status == OK && record.Status != OK {
			shown = record
		}
	}
	shown.Satisfied, shown.Weakest, shown.audits = satisfied, models.Weakest(satisfied, shown.Job.Model), len(seeds)
	shown.MissedHops = missed
	return shown, nil
}
