// Package verify finds an input that breaks a program, or proves that none breaks its model.
//
// [Verify] does two things side by side. It reasons about the program's accesses on all
// inputs, with the solver Z3 as a child process. And it hunts: it runs the interpreter on
// inputs made to hurt, and shrinks one that fails. docs/guides/verify.md describes both.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/proof/prove"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/verify/internal/hunt"
)

// DefaultBudget is the time that [Verify] takes at most, unless told otherwise.
const DefaultBudget = 10 * time.Second

// NoSolver, as [Options.Solver], does without Z3.
const NoSolver = "none"

// Options say what to hold fixed, and how long to go on. The zero value fixes nothing.
type Options struct {
	// Budget is the time for the proof and the hunt together. Shrinking may take a fifth more.
	Budget time.Duration
	// Inputs, if positive, ends the hunt after so many, and the solver's models.
	Inputs int
	// Solver is the path or name of Z3: by default $PRAMLAB_Z3, or else z3.
	Solver string

	// Args fixes parameters, as in [programs.Input].
	Args map[string]string
	// Graph fixes the graph, as a spec for [graph.Load]. A family follows each run's seed.
	Graph          string
	Reading        graph.Options
	Source, Target string
	Model          models.Model // replaces the program's
	Constants      programs.Constants
	// Seed decides the inputs. The seeds of the runs start from it.
	Seed uint64

	// These bound each run of the hunt. By default they follow from the size of its input, and from the budget.
	Limits    programs.Limits
	CheckWork int
	Timeout   time.Duration

	// Progress, if set, is told how many inputs have been tried.
	Progress func(inputs int)
}

// Verify gives its verdict on a program. Whatever the program does is in the report; an
// error means that the options do not suit it, or that ctx ended.
func Verify(ctx context.Context, p *programs.Program, o Options) (*Report, error) {
	if o.Budget < 0 || o.Timeout < 0 || o.Inputs < 0 {
		return nil, errors.New("the budget, the timeout and the inputs cannot be negative")
	}
	hunter, err := hunt.New(ctx, p, hunt.Settings{
		Args: o.Args, Graph: o.Graph, Reading: o.Reading, Source: o.Source, Target: o.Target,
		Model: o.Model, Constants: o.Constants, Seed: o.Seed, Limits: o.Limits, CheckWork: o.CheckWork,
	})
	if err != nil {
		return nil, err
	}
	start, budget := time.Now(), cmp.Or(o.Budget, DefaultBudget)
	hunter.Timeout, hunter.Progress = cmp.Or(o.Timeout, budget/3), o.Progress
	report := &Report{Program: p, Model: hunter.Model, Seed: o.Seed, Assumptions: slices.Clone(prove.Assumptions)}

	// The proof ends first, so that there is time to try the solver's models.
	proving, stopProof := context.WithDeadline(ctx, start.Add(budget/20*17))
	defer stopProof()
	news, proved := make(chan hunt.News, 1), make(chan *prove.Proof, 1)
	go func(q prove.Question) {
		proof := report.prove(proving, o.Solver, q)
		news <- hunt.News{Proved: proof.Complete(), Hints: proof.Hints}
		proved <- proof
	}(question(p, hunter, budget))

	hunting, stopHunt := context.WithDeadline(ctx, start.Add(budget))
	defer stopHunt()
	failure, err := hunter.Hunt(hunting, o.Inputs, news)
	if failure != nil {
		report.Counterexample = shrink(ctx, hunter, failure, max(budget-time.Since(start), budget/5))
	}
	if failure != nil || err != nil {
		grace := time.AfterFunc(budget/10-time.Since(start), stopProof) // a quick proof still says which accesses are open
		defer grace.Stop()
	}
	proof := <-proved
	if ctx.Err() != nil {
		return nil, machine.Interruption(ctx)
	} else if err != nil {
		return nil, err
	}
	report.conclude(proof, hunter)
	report.Seconds = time.Since(start).Seconds()
	return report, nil
}

func shrink(ctx context.Context, hunter *hunt.Hunter, failure *hunt.Failure, allowed time.Duration) *Counterexample {
	ctx, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	failure, finished := hunter.Shrink(ctx, failure)
	c := &Counterexample{Flags: failure.Flags, Record: failure.Record, Shrunk: finished}
	c.OtherSeeds, c.OtherSeedsFailed = hunter.Recurrence(ctx, failure)
	return c
}

// question asks about all inputs that have the scalars and the lengths that the user has fixed.
func question(p *programs.Program, hunter *hunt.Hunter, budget time.Duration) prove.Question {
	unit, _ := lang.Unseal(p.Compiled())
	q := prove.Question{Code: unit.Code, Model: hunter.Model, Fixed: map[int]int{}, Patience: budget / 5, Hints: true}
	if hunter.Sample == nil {
		return q
	}
	_, values := machine.Open(hunter.Sample.Call)
	first := 0
	for i, param := range unit.Code.Params {
		if _, fixed := hunter.Args[param.Name]; fixed {
			data := machine.DataOf(values[i])
			for j, leaf := range param.Type.Leaves {
				if leaf.Type.Kind == ir.Slice {
					q.Fixed[first+j] = data.Slices[leaf.Slot].Len
				} else {
					q.Fixed[first+j] = data.Words[leaf.Slot]
				}
			}
		}
		first += len(param.Type.Leaves)
	}
	return q
}

// prove asks the solver, or does without one that is missing or broken.
func (r *Report) prove(ctx context.Context, solver string, q prove.Question) *prove.Proof {
	name := cmp.Or(solver, os.Getenv("PRAMLAB_Z3"), "z3")
	switch path, err := exec.LookPath(name); {
	case name == NoSolver:
		r.Missing = "the solver Z3 is turned off"
	case err != nil:
		r.Missing = fmt.Sprintf("the solver Z3 was not found as %q: install it (on Debian, apt install z3), or name it with --z3 or PRAMLAB_Z3", name)
	default:
		z3 := &smt.Solver{Path: path}
		defer z3.Close()
		proof, err := prove.Prove(ctx, z3, q)
		if err == nil {
			r.Solver = path
			return proof
		}
		r.Missing = fmt.Sprintf("the solver Z3 failed: %v", err)
	}
	proof, _ := prove.Prove(ctx, nil, q) // only a solver fails
	return proof
}

func (r *Report) conclude(proof *prove.Proof, hunter *hunt.Hunter) {
	for _, a := range proof.Accesses {
		access := Access{At: locate(a.Site), Array: a.Array, Write: a.Write, Proved: a.Open == nil}
		if a.Open != nil {
			access.Reason, access.Partner, access.Loop = string(a.Open.Cause), locate(a.Open.Partner), locate(a.Open.Loop)
		}
		r.Accesses = append(r.Accesses, access)
	}
	r.Tried = Tried(hunter.Tried())
	if hunter.Sample != nil {
		r.Warnings = hunter.Sample.Warnings()
	}
	switch t := r.Tried; {
	case r.Counterexample != nil:
		if r.Verdict = Failed; proof.Complete() && r.Counterexample.Record.Status == runs.Conflicted {
			r.Warnings = append(r.Warnings, "every access was proved, and yet this input has a conflict: that is a fault of pramlab, so please report it with the program")
		}
		return
	case t.Finished > 0:
	case t.Discarded > 0 && t.Limited == 0:
		r.Warnings = append(r.Warnings, fmt.Sprintf("NOTHING WAS TESTED: all %d inputs were discarded, the first as %s; make valid ones with //pram:input, or fix a parameter with --arg", t.Inputs, t.Refusal))
	default:
		r.Warnings = append(r.Warnings, "NOTHING WAS TESTED: no run came to its end, so no answer was checked; the program may loop for ever, or need a larger --budget")
	}
	if r.Verdict = Tested; proof.Complete() {
		r.Verdict = Proved
	}
}

func locate(site *ir.Site) programs.Location {
	if site == nil {
		return programs.Location{}
	}
	return machine.Locate[programs.Location](site)[0]
}
