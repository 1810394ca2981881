package sim

import (
	"context"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
)

func init() { machine.RunErrand = runErrand }

// runErrand runs a checker or a generator, and drops what it counted and met.
func runErrand(ctx context.Context, e machine.Errand) (results []machine.Result, err error) {
	code, _ := machine.Open(e.Call)
	job := &programs.Job{Model: e.Model, Seed: e.Seed, Limits: e.Limits, Print: e.Print, MaxPrint: e.MaxPrint}
	m := newInterpreter(ctx, job, compiled(code, variant{sharedReads: e.Model.SharedReads()}), false)
	defer m.ledger.Close()
	err = m.guard(func() {
		entry := m.load(e.Call, e.Seed)
		m.runEntry(entry)
		m.checkWork(nil)
		for _, r := range m.results(entry, code) {
			results = append(results, machine.Result{Name: r.Name, Value: machine.Value(r.Value)})
		}
	})
	return results, err
}
