package trace

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// The largest graph that is drawn.
const maxVertices, maxArcs = 200, 2000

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

// A census counts a run's instructions, and the names of its arrays.
type census struct {
	observe.Nothing
	steps int
	names map[string]bool
}

func (c *census) Step(*observe.Step)    { c.steps++ }
func (c *census) Made(a *observe.Array) { c.names[a.Name] = true }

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
	timeline, seen := newTimeline(), &census{names: map[string]bool{}}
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
	again := &replayer{job: job, options: options, steps: seen.steps}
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
	r.values = scout.values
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
	doc.addGraph(job, filter.Colour)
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

func (d *document) addGraph(job *programs.Job, colour string) {
	g := job.Graph()
	if g == nil || g.N() == 0 {
		return
	}
	if g.N() > maxVertices || g.M() > maxArcs {
		d.LeftOut = append(d.LeftOut, fmt.Sprintf("The graph is not drawn, as it has over %d vertices or %d arcs.", maxVertices, maxArcs))
		return
	}
	d.Graph = &drawing{Arcs: [][2]int{}, Source: g.DefaultSource(), Colour: colour}
	code, args := machine.Open(job.Call)
	if i := slices.IndexFunc(code.Params, func(p ir.Field) bool { return p.Name == "source" }); job.Program.TakesVertex("source") {
		d.Graph.Source = args[i].Int()
	}
	out := g.Out()
	for v := range g.N() {
		d.Graph.Names = append(d.Graph.Names, g.Name(v))
		for _, w := range out.Vertex[out.Offset[v]:out.Offset[v+1]] {
			d.Graph.Arcs = append(d.Graph.Arcs, [2]int{v, w})
		}
	}
}
