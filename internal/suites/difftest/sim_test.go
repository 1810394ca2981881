package difftest

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

const usualSeeds = 2800

var seedCount = flag.Int("seeds", usualSeeds, "how many random programs the interpreter runs")

func modelOf(seed int) models.Model { return models.All()[seed%len(models.All())] }

func TestSimAgreesWithReference(t *testing.T) {
	seen := census{}
	failures := 0
	for seed := *firstSeed; seed < *firstSeed+*seedCount; seed++ {
		p := generate(seed, options{model: modelOf(seed), cells: usualCells, risky: seed%5 == 0})
		if !trySim(t, seed, p, seen) {
			if failures++; failures == 3 {
				t.FailNow()
			}
		}
	}
	if *seedCount >= usualSeeds {
		seen.requireQuotas(t, *seedCount)
	}
}

// Wide loops reach whatever an engine does only to long columns.
func TestSimAgreesWithReferenceOnWideLoops(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seedCount/50; seed++ {
		if !trySim(t, seed, generate(seed, options{model: modelOf(seed), cells: 300}), census{}) {
			return
		}
	}
}

// trySim checks the program under its own model, and now and then under another
// that it was not pruned for.
func trySim(t *testing.T, seed int, p *program, seen census) bool {
	compiled, err := compile(p.source())
	if err != nil {
		t.Error(report(seed, p, p.model, err, func() error { _, err := compile(p.source()); return err }))
		return false
	}
	machines := []models.Model{p.model}
	if seed%3 == 0 {
		machines = append(machines, modelOf(seed/len(models.All())))
	}
	for _, machine := range machines {
		check := func(compiled *programs.Program, seen census) error {
			return checkSim(t.Context(), compiled, p, machine, seed, seen)
		}
		if err := check(compiled, seen); err != nil {
			t.Error(report(seed, p, machine, err, func() error {
				if compiled, err := compile(p.source()); err == nil {
					return check(compiled, census{})
				}
				return nil
			}))
			return false
		}
	}
	return true
}

func checkSim(ctx context.Context, compiled *programs.Program, p *program, machine models.Model, seed int, seen census) error {
	want := judge(p, machine)
	if want.guess != nil {
		return nil
	}
	certain := want.conflictsAreCertain(p, machine)
	seen.add(want, machine, certain)

	input := programs.Input{Args: p.args(), Seed: uint64(seed)}
	if machine != p.model {
		input.Model = machine
	}
	for _, audits := range []bool{false, true} {
		job, err := compiled.Bind(input)
		if err != nil {
			return err
		}
		run, name := sim.Run, "Run"
		if audits {
			run, name = sim.Audit, "Audit"
		}
		got, err := run(ctx, job)
		fault, faulted := errors.AsType[*programs.Fault](err)
		switch {
		case err != nil && !faulted:
		case faulted:
			err = compareFault(fault, p.risk, got, want, certain)
		default:
			err = compareRun(got, want, certain)
			if audits && err == nil && got.Weakest != want.weakest {
				err = fmt.Errorf("weakest model %q, want %q", got.Weakest, want.weakest)
			}
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// compareFault checks a run that stopped early.
func compareFault(fault *programs.Fault, risk stmt, got *sim.Result, want *verdict, certain bool) error {
	switch {
	case risk == nil || risk.at().line != fault.At.Line || certain && want.fault == nil:
		return fmt.Errorf("unexpected fault: %w", fault)
	case certain:
		return compareReports(got.Conflicts, want.conflicts)
	}
	return nil
}

// compareRun checks a run that came to its end.
func compareRun(got *sim.Result, want *verdict, certain bool) error {
	switch {
	case want.fault != nil && certain:
		return fmt.Errorf("no fault, want one on line %d", want.fault.at().line)
	case len(want.conflicts) > 0 && len(got.Conflicts) == 0:
		return fmt.Errorf("no conflict, want one of %v", linesOf(want.conflicts))
	case !certain:
		return nil
	case len(got.Conflicts) > 0:
		return compareReports(got.Conflicts, want.conflicts)
	case got.Cost != want.cost:
		return fmt.Errorf("cost %+v, want %+v", got.Cost, want.cost)
	}
	return compareResults(got.Results, got.Tallies, want)
}

// conflictLines is a conflict as both sides can name it. The line of the read
// comes first if the other access writes, and otherwise the lower line.
type conflictLines struct {
	kind          conflictKind
	first, second int
}

func newConflictLines(kind conflictKind, first, second int) conflictLines {
	if kind != readWrite && second < first {
		first, second = second, first
	}
	return conflictLines{kind, first, second}
}

func linesOf(conflicts []conflict) (lines []conflictLines) {
	for _, c := range conflicts {
		lines = append(lines, newConflictLines(c.kind, c.first.at().line, c.second.at().line))
	}
	return lines
}

// compareReports checks that every reported conflict is real.
func compareReports(reports []sim.Conflict, conflicts []conflict) error {
	real := linesOf(conflicts)
	for _, c := range reports {
		a, b := c.Accesses[0], c.Accesses[1]
		if a.Write {
			a, b = b, a
		}
		kind := []conflictKind{readRead, readWrite, writeWrite}[bit(a.Write)+bit(b.Write)]
		if string(c.Kind) != string(kind) || a.Processor == b.Processor {
			return fmt.Errorf("report contradicts itself: %+v", c)
		}
		if c.Array == "" || c.Index < 0 || c.Index > c.Origin.Index || c.Repair == "" || a.Step != b.Step && c.Why == "" {
			return fmt.Errorf("report explains too little: %+v", c)
		}
		if lines := newConflictLines(kind, a.At.Line, b.At.Line); !slices.Contains(real, lines) {
			return fmt.Errorf("conflict %v on %s[%d] is not among the real ones %v", lines, c.Array, c.Index, real)
		}
	}
	return nil
}
