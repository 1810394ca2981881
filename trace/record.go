package trace

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// observed runs a job on the interpreter, with observers.
func observed(ctx context.Context, job *programs.Job, options runs.Options, observers ...observe.Observer) (*runs.Record, error) {
	if options.Engine == runs.Native {
		return nil, errors.New("only the sim engine traces and profiles")
	}
	watched := *job
	watched.Call = machine.Observed(job.Call, observe.All(observers))
	record, err := runs.Run(ctx, &watched, options)
	if err == nil {
		record.Job = job
	}
	return record, err
}

// A census counts a run's instructions and processor-steps, and finds the names of its arrays.
type census struct {
	observe.Nothing
	selector *selector
	steps    int
	events   int
	inner    int // the events within primitives, but for their writes, which may be kept as changes
	names    map[string]bool
}

func (c *census) Step(s *observe.Step) {
	c.steps++
	if c.events += s.Count; s.In.Op != ir.Store && c.selector.isPrimitive(s.In.Site.File) {
		c.inner += s.Count
	}
}

func (c *census) Made(a *observe.Array) { c.names[a.Name] = true }

// withVariables returns the job as compiled for tracing.
func withVariables(job *programs.Job) (*programs.Job, error) {
	unit, _ := lang.Unseal(job.Program.Compiled())
	code, err := unit.WithVariables()
	if err != nil {
		return nil, err
	}
	if job.ForkCost == programs.LogForks {
		code = code.WithLogForks()
	}
	traced := *job
	_, args := machine.Open(job.Call)
	traced.Call = machine.NewCall(code, args)
	return &traced, nil
}

// Record runs a job, and returns its trace beside its record. A run that faults or
// meets a limit is traced as far as it got.
//
// Tasks run one after another, so what happened in a step is known only at the end.
// To hold no more than the trace, Record replays the run as far as it must: to size
// the window of steps, to find the arrays that it touches, and to record it. Each
// replay has the run's limits: see [Trace.Stopped].
func Record(ctx context.Context, job *programs.Job, filter Filter, options runs.Options) (*Trace, *runs.Record, error) {
	chosen, err := filter.parse()
	if err != nil {
		return nil, nil, err
	}
	chosen.mainFile = newSource(job.Program).files[0].Name
	timeline, seen := newTimeline(), &census{selector: chosen, names: map[string]bool{}}
	record, err := observed(ctx, job, options, timeline, seen)
	if err != nil {
		return nil, nil, err
	}
	doc := document{
		Format: format, Program: job.Program.Name, Model: string(job.Model), Seed: job.Seed, Status: string(record.Status),
		Activity: timeline.finish(), Work: timeline.work, Span: timeline.steps,
	}
	if record.Err != nil {
		doc.Error = record.Err.Error()
	}
	if err := chosen.checkAgainst(job, doc.Span); err != nil {
		return nil, record, err
	}
	chosen.adapt(record, seen, doc.Span, filter.MaxProcessors == 0)
	traced, err := withVariables(job)
	if err != nil {
		return nil, record, err
	}
	again := &replayer{job: traced, options: options, steps: seen.steps}
	sizes := &sizer{selector: chosen, centre: chosen.centre(record, doc.Span), reach: math.MaxInt, loads: map[int]*load{}}
	if err := chosen.findArrays(ctx, again, seen.names); err != nil {
		return nil, record, err
	}
	if err := again.replay(ctx, sizes, sizes.last); err != nil {
		return nil, nil, err
	}
	window := sizes.window(doc.Span)
	scout := newRecorder(job, chosen, window, record.Conflicts, nil)
	// The scout goes on to the last conflict, for the values of its accesses.
	furthest := slices.Max(append(slices.Collect(maps.Keys(scout.involved)), window.to))
	if err := again.replay(ctx, scout, func() int { return furthest }); err != nil {
		return nil, nil, err
	}
	r := newRecorder(job, chosen, window, record.Conflicts, scout.memory.worthShowing())
	r.values, r.memory.keptSteps = scout.values, slices.Sorted(maps.Keys(scout.kept))
	if err := again.replay(ctx, r, func() int { return window.to }); err != nil {
		return nil, nil, err
	}
	t := &Trace{}
	if r.shortfall = again.shortfall(window); r.shortfall != "" {
		if again.reach.last < window.from {
			return nil, record, fmt.Errorf("recording was stopped before step %d, the first to keep: %w", window.from, again.stopped)
		}
		t.stopped, r.window.to = again.stopped, min(window.to, again.reach.last)
		r.scopes.window = r.window
	}
	r.finish(&doc)
	t.doc = doc
	return t, record, nil
}

func (s *selector) checkAgainst(job *programs.Job, span int) error {
	if s.Colour != "" && job.Graph() == nil {
		return errors.New("an array colours the vertices of a graph, and the program takes none")
	}
	if s.steps.from > 0 && s.steps.from >= span {
		return fmt.Errorf("the steps %s are after the run, which has %d", s.Steps, span)
	}
	return nil
}

// adapt settles what depends on the run: whether to step over primitives, and whether
// every processor can be kept.
func (s *selector) adapt(record *runs.Record, seen *census, span int, anyWidth bool) {
	fault, _ := errors.AsType[*programs.Fault](record.Err)
	if s.lastStep = span - 1; len(s.Arrays) > 0 || fault != nil && s.isPrimitive(fault.At.File) {
		s.OverPrimitives = false
	}
	events := seen.events
	if s.OverPrimitives {
		events -= seen.inner
	}
	if anyWidth && events <= s.MaxEvents {
		s.MaxProcessors = math.MaxInt
	}
}

// centre returns the step that the window is to be around.
func (s *selector) centre(record *runs.Record, span int) int {
	var fault *programs.Fault
	switch {
	case s.Steps != "":
		return s.steps.from
	case len(record.Conflicts) > 0:
		first := record.Conflicts[0].Accesses
		return max(first[0].Step, first[1].Step)
	case errors.As(record.Err, &fault):
		return max(min(record.Outcome.Cost.Span, span)-1, 0)
	}
	return 0
}
