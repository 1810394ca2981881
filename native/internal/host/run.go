package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/spell"
	"github.com/pramlab/pramlab/native/internal/api"
	"github.com/pramlab/pramlab/native/internal/rt"
)

// A Program describes generated code.
type Program struct {
	Counted  bool
	Tallies  []string
	Messages []spell.Message
	// Origin returns a place in the generated file. Lines count from there, so
	// a header that is added to the file does no harm.
	Origin func() (pc uintptr, file string, line int, ok bool)
	Sites  []Site
	Places []Place
}

// A Site is a generated line that may fault, or that calls a function.
type Site struct {
	Line, Place   int
	Text          string // an assertion's message, or the slice that is accessed
	Call, Refusal bool
}

// A Place is a location, and the place of the call that it was inlined at.
// Place 0 is nowhere.
type Place struct {
	At     api.Location
	Caller int
}

// Run calls enter, which returns the span.
func (p *Program) Run(ctx context.Context, options api.Options, enter func(t *rt.Task, random int) int) (api.Stats, error) {
	switch {
	case options.Workers < 0 || options.Workers > rt.MaxWorkers:
		return api.Stats{}, fmt.Errorf("the number of workers must be from 1 to %d, not %d", rt.MaxWorkers, options.Workers)
	case min(options.MaxWork, options.MaxMemory, options.MaxDepth) < 0:
		return api.Stats{}, errors.New("a limit cannot be negative")
	case options.MaxWork != 0 && !p.Counted:
		return api.Stats{}, errors.New("a package that was compiled with --no-count cannot limit work: use a context's deadline")
	}
	settings := rt.Settings{
		Workers: cmp.Or(options.Workers, runtime.GOMAXPROCS(0)), MaxWork: cmp.Or(options.MaxWork, math.MaxInt),
		MaxMemory: cmp.Or(options.MaxMemory, heap.DefaultLimit()), MaxDepth: cmp.Or(options.MaxDepth, 1<<20), Messages: p.Messages,
	}
	_, file, origin, _ := p.Origin()
	counts, err := rt.Call(ctx, settings, len(p.Tallies), file, func(t *rt.Task) int { return enter(t, arith.Mix(int(options.Seed))) })
	var failure *rt.Failure
	if errors.As(err, &failure) {
		if err = exceeded(failure.Status, settings); err == nil {
			err = p.fault(failure, origin)
		}
	}
	if err != nil {
		return api.Stats{}, err
	}
	stats := api.Stats{Work: counts.Work, Span: counts.Span, Tallies: map[string]api.Tally{}}
	for i, tally := range counts.Tallies {
		if tally.Count > 0 {
			stats.Tallies[p.Tallies[i]] = api.Tally(tally)
		}
	}
	return stats, nil
}

// exceeded returns nil unless the status is that of a limit.
func exceeded(status rt.Status, s rt.Settings) error {
	switch status {
	case rt.TooMuchWork:
		return &api.LimitError{Option: "MaxWork", Message: fmt.Sprintf("the run passed its work limit of %d", s.MaxWork)}
	case rt.OutOfMemory:
		return &api.LimitError{Option: "MaxMemory", Message: fmt.Sprintf("the run would pass its memory limit of %d bytes", s.MaxMemory)}
	case rt.TooDeep:
		return &api.LimitError{Option: "MaxDepth", Message: fmt.Sprintf("the recursion passed its limit of %d nested calls", s.MaxDepth)}
	case rt.OutOfStack:
		return &api.LimitError{Option: "MaxDepth", Message: "the recursion is too deep for a goroutine's stack"}
	}
	return nil
}

func (p *Program) fault(failure *rt.Failure, origin int) *api.Fault {
	sites := map[int]Site{}
	for _, site := range p.Sites {
		sites[origin+site.Line] = site
	}
	var culprit Site
	var stack []api.Location
	for _, line := range failure.Lines {
		site, known := sites[line]
		if known && stack == nil {
			culprit = site
		} else if !site.Call {
			continue
		}
		for place := site.Place; place != 0; place = p.Places[place].Caller {
			stack = append(stack, p.Places[place].At)
		}
	}
	fault := &api.Fault{Message: culprit.Text, Refusal: culprit.Refusal}
	if failure.Status == rt.Objected {
		fault.Message = failure.Message
	} else if failure.Status != rt.AssertionFailed {
		fault.Message = rt.Explain(failure.Message, culprit.Text)
	}
	if len(stack) > 0 {
		fault.At, fault.Calls = stack[0], stack[1:]
	}
	return fault
}
