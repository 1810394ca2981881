package programs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
)

// The random streams of the companions. Neither is Main's, whose draws must not
// depend on its input.
const (
	generatorStream = iota + 1
	checkerStream
)

// run interprets a checker or a generator, whose data has about size words.
func (job *Job) run(ctx context.Context, c *lang.Companion, values []machine.Value, stream, size int) ([]machine.Result, error) {
	const baseWork, workPerWord = 1 << 32, 1 << 10
	limits := Limits{
		Work:   cmp.Or(job.CheckWork, baseWork+workPerWord*min(max(size, 0), math.MaxInt/2/workPerWord)),
		Memory: job.Limits.Memory,
		Depth:  max(job.Limits.Depth, machine.WithDefaults(Limits{}).Depth),
	}
	results, err := machine.RunErrand(ctx, machine.Errand{
		Call: machine.NewCall(c.Code, values), Model: cmp.Or(c.Model, models.CRCWPriority),
		Seed: uint64(arith.Split(int(job.Seed), stream)), Limits: limits, Print: job.Print, MaxPrint: job.MaxPrint,
	})
	if limit, stopped := errors.AsType[*LimitError](err); stopped && limit.Flag == "--max-work" {
		limit.Flag = "--max-check-work"
	}
	if fault, faulted := errors.AsType[*Fault](err); faulted && fault.Processor == "main" {
		fault.Processor = ""
	}
	return results, err
}

// runChecker adds the verdict of the program's //pram:check function to an answer.
func (job *Job) runChecker(ctx context.Context, results []Result, answer *Answer) {
	checker := job.Program.unit.Checker
	values, size := make([]machine.Value, len(checker.Code.Params)), 0
	for i, param := range checker.Code.Params {
		if values[i] = job.args[param.Name]; param.IsGraph() {
			values[i] = job.checkersGraph
		}
		for _, r := range results {
			if r.Name == param.Name && r.Value.Type() == param.Type.Shape() {
				values[i] = machine.Value(r.Value)
			}
		}
		if values[i].Type() != param.Type.Shape() {
			answer.Checked, answer.Unchecked = false, fmt.Errorf("the outcome has no result %s of type %s", param.Name, param.Type.Shape())
			return
		}
		words, _ := machine.Unfolded(values[i])
		size = min(size+words, math.MaxInt/4)
	}
	_, err := job.run(ctx, checker, values, checkerStream, size)
	switch fault, faulted := errors.AsType[*Fault](err); {
	case err == nil:
		answer.Checked = true
	case faulted && !fault.Refusal:
		// A bad index too is most often the answer's doing. The fault is not Main's, so it is not wrapped.
		answer.Checked, answer.Wrong = true, fmt.Errorf("%s", fault)
	default:
		answer.Checked, answer.Unchecked = false, fmt.Errorf("the checker %s reached no verdict: %w", checker.Name, err)
	}
}

// judges reports whether the verdict on an answer depends on a parameter of Main.
func (p *Program) judges(name string) bool {
	if p.unit.Checker != nil {
		if _, takes := ir.Named(p.unit.Checker.Code.Params, name); takes {
			return true
		}
	}
	return p.problem != nil && p.problem.Reads(name)
}
