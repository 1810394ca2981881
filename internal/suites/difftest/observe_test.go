package difftest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/sim"
	"github.com/pramlab/pramlab/trace"
)

// stored is what these tests read of a trace's file.
type stored struct {
	From, To, Work, Span int
	Processors           []string
	Arrays               []struct {
		Label   string
		Initial []string
	}
	Steps   []struct{ Step, Active int }
	Events  []cellEvent
	Changes []cellEvent
	Scopes  []struct {
		Track      string
		Start, End int
	}
	Conflicts []struct{ Accesses []struct{ Event int } }
}

type cellEvent struct {
	Step, Processor, Array, Cell int
	Op, Value                    string
}

func recordTrace(t *testing.T, job *programs.Job, filter trace.Filter) (s stored) {
	filter.MaxEvents, filter.MaxProcessors = 1<<30, 1<<30
	recorded, _, err := trace.Record(t.Context(), job, filter, runs.Options{})
	path := filepath.Join(t.TempDir(), "t"+trace.Extension)
	if err == nil {
		err = recorded.Save(path)
	}
	if err == nil {
		_, err = trace.Open(path)
	}
	if text, _ := os.ReadFile(path); err != nil || json.Unmarshal(text, &s) != nil {
		t.Fatal(err)
	}
	return s
}

// staleRead plays the changes back in the order of steps, and describes a read that
// did not get what its cell then holds.
func (s stored) staleRead() string {
	changes := s.Changes
	for _, e := range s.Events {
		for ; len(changes) > 0 && changes[0].Step < e.Step; changes = changes[1:] {
			s.Arrays[changes[0].Array].Initial[changes[0].Cell] = changes[0].Value
		}
		if e.Op == "read" && e.Cell < len(s.Arrays[e.Array].Initial) && s.Arrays[e.Array].Initial[e.Cell] != e.Value {
			return fmt.Sprintf("%+v, where the cell holds %s", e, s.Arrays[e.Array].Initial[e.Cell])
		}
	}
	return ""
}

func (s stored) actions(from int) (actions []string) {
	for _, e := range s.Events {
		if e.Step >= from {
			actions = append(actions, fmt.Sprint(e.Step, s.Processors[e.Processor], e.Op, e.Cell, e.Value))
		}
	}
	return actions
}

func (s stored) crossingScopes() bool {
	for i, a := range s.Scopes {
		for _, b := range s.Scopes[:i] {
			if a.Track == b.Track && (a.Start < b.Start && b.Start < a.End && a.End < b.End || b.Start < a.Start && a.Start < b.End && b.End < a.End) {
				return true
			}
		}
	}
	return false
}

func TestObserversAgreeWithTheRun(t *testing.T) {
	replayed, withConflicts := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*seedCount/14; seed++ {
		p := generate(seed, options{model: modelOf(seed), cells: usualCells, risky: seed%5 == 0})
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			compiled, err := compile(p.source())
			if err != nil {
				t.Fatal(err)
			}
			job, err := compiled.Bind(programs.Input{Args: p.args(), Seed: uint64(seed), ForkCost: []programs.ForkCost{"unit", "log"}[seed%2]})
			if err != nil {
				t.Fatal(err)
			}
			plain, fault := sim.Run(t.Context(), job)
			checkProfile(t, job, plain, fault)
			checkTracedCode(t, job, plain, fault)

			whole := recordTrace(t, job, trace.Filter{})
			active := 0
			for _, step := range whole.Steps {
				active += step.Active
			}
			if len(whole.Steps) != whole.Span || active != len(whole.Events) || whole.crossingScopes() {
				t.Errorf("%d steps of %d, %d events of %d, or scopes that do not nest", len(whole.Steps), whole.Span, len(whole.Events), active)
			}
			for _, c := range whole.Conflicts {
				withConflicts++
				if slices.ContainsFunc(c.Accesses, func(a struct{ Event int }) bool { return a.Event < 0 || whole.Events[a.Event].Array < 0 }) {
					t.Error("a conflict lacks an access")
				}
			}
			// Arbitrary writes by tasks need not be resolved in the order of their steps.
			if len(plain.Conflicts) > 0 || fault != nil || job.Model.Writes() == models.Arbitrary || whole.Span == 0 {
				return
			}
			replayed++
			from := whole.Span / 2
			tail, few := recordTrace(t, job, trace.Filter{Steps: fmt.Sprint(from, "..")}), recordTrace(t, job, trace.Filter{Processors: []string{"1"}})
			if diff := cmp.Diff(whole.actions(from), tail.actions(0)); diff != "" {
				t.Errorf("the second half (-of the whole +alone):\n%s", diff)
			}
			for _, s := range []stored{whole, tail, few} {
				if read := s.staleRead(); read != "" {
					t.Errorf("from step %d: %s", s.From, read)
				}
			}
		})
	}
	if *seedCount >= usualSeeds && (replayed < 40 || withConflicts < 20) {
		t.Errorf("only %d runs were played back, and %d conflicts found", replayed, withConflicts)
	}
}

// checkTracedCode runs the program as it is compiled for tracing.
func checkTracedCode(t *testing.T, job *programs.Job, plain *sim.Result, fault error) {
	unit, _ := lang.Unseal(job.Program.Compiled())
	code, err := unit.WithVariables()
	if err != nil {
		t.Fatal(err)
	}
	if job.ForkCost == programs.LogForks {
		code = code.WithLogForks()
	}
	traced := *job
	_, args := machine.Open(job.Call)
	traced.Call = machine.Observed(machine.NewCall(code, args), observe.Nothing{})
	got, err := sim.Run(t.Context(), &traced)
	if diff := cmp.Diff(plain.Conflicts, got.Conflicts); diff != "" || fmt.Sprint(got.Cost, got.Results, err) != fmt.Sprint(plain.Cost, plain.Results, fault) {
		t.Fatalf("keeping the variables changed the run to %v, %v, %v: %s", got.Cost, got.Results, err, diff)
	}
}

func checkProfile(t *testing.T, job *programs.Job, plain *sim.Result, fault error) {
	for _, p := range []int{1, 3, 1 << 40} {
		profile, record, err := trace.Measure(t.Context(), job, runs.Options{Processors: p})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(plain.Conflicts, record.Conflicts); diff != "" || record.Outcome.Cost != plain.Cost || fmt.Sprint(record.Outcome.Results) != fmt.Sprint(plain.Results) {
			t.Fatalf("observing changed the run: %s", diff)
		}
		for _, shares := range [][]trace.Share{profile.Functions, profile.Lines} {
			var sum models.Cost
			for _, s := range shares {
				sum.Work, sum.Span = sum.Work+s.Work, sum.Span+s.Span
			}
			if sum != (models.Cost{Work: profile.Work, Span: profile.Span}) || fault == nil && sum != plain.Cost {
				t.Fatalf("the shares add up to %+v of %d and %d, and the run cost %+v", sum, profile.Work, profile.Span, plain.Cost)
			}
		}
		if least, most := plain.Cost.TimeBounds(p); fault == nil && (record.Schedule.Time < least || record.Schedule.Time > most) {
			t.Errorf("the time on %d processors is %d, outside %d to %d", p, record.Schedule.Time, least, most)
		}
		if fault == nil && len(plain.Conflicts) == 0 && !job.Model.SharedReads() && job.Model.Writes() == models.Exclusive && len(profile.Cells) > 0 {
			t.Errorf("an EREW run shares %+v", profile.Cells[0])
		}
	}
}
