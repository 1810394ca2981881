package trace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/sim"
)

// A replayer runs a job again, each time within the job's limits.
type replayer struct {
	job     *programs.Job
	options runs.Options
	steps   int // the instructions that a replay may take: as many as each before it

	names map[int]string // that arrays take, by serial number

	// Once a limit has cut a replay short, stopped is that limit, and reach is how far
	// the last replay got.
	stopped *programs.LimitError
	reach   reach
}

// A reach says which steps a replay saw: all tasks of those before whole, and nothing after last.
type reach struct{ whole, last int }

// replay tells o of the run, up to the step last. A limit is no error.
func (p *replayer) replay(ctx context.Context, o observe.Observer, last func() int) error {
	if p.options.Progress != nil {
		p.options.Progress("recording", 0)
	}
	c := &cutoff{Observer: o, names: p.names, left: p.steps, last: last, reach: reach{last: -1}}
	limited, stop := context.WithCancel(ctx)
	defer stop()
	if c.stop = stop; p.options.Timeout > 0 {
		limited, stop = context.WithTimeout(limited, p.options.Timeout)
		defer stop()
	}
	again := *p.job
	again.Call, again.Progress, again.Print = machine.Observed(p.job.Call, c), nil, nil
	// The cutoff bounds the work. The limit is looked at only now and then, so it could strike sooner than it did.
	again.Limits.Work = math.MaxInt
	_, err := sim.Run(limited, &again)
	p.reach = c.reach
	// The first run has reported whatever happens after the last of its instructions.
	if limit, isLimit := errors.AsType[*programs.LimitError](err); isLimit && !c.ended && (c.left > 0 || c.inStep) {
		p.stopped, p.steps = limit, p.steps-c.left
		if c.inStep {
			p.steps--
		}
	}
	return ctx.Err()
}

// shortfall says what a limit kept out of a window, if anything.
func (p *replayer) shortfall(window interval) string {
	if p.stopped == nil || p.reach.whole > window.to {
		return ""
	}
	lack := "The later steps are missing"
	if p.reach.whole <= p.reach.last {
		lack = fmt.Sprintf("From step %d on, processors or whole steps are missing", p.reach.whole)
	}
	return fmt.Sprintf("%s, as recording was stopped: %s (%s sets it).", lack, p.stopped.Message, p.stopped.Flag)
}

// A cutoff ends a replay after the steps that matter, or where the one before it ended.
type cutoff struct {
	observe.Observer
	names  map[int]string
	left   int // instructions
	last   func() int
	splits int
	stop   func()
	ended  bool
	inStep bool // whether the observer is in the midst of one
	reach  reach
}

func (c *cutoff) Step(s *observe.Step) {
	if c.ended {
		return
	}
	if c.splits == 0 {
		c.reach.whole = s.Clock
	}
	if c.left == 0 || c.splits == 0 && s.Clock > c.last() {
		c.ended = true
		if r, records := c.Observer.(*recorder); records {
			r.freeze()
		}
		c.stop()
		return
	}
	c.left, c.reach.last, c.inStep = c.left-1, max(c.reach.last, s.Clock), true
	c.Observer.Step(s)
	if c.inStep = false; c.splits == 0 {
		c.reach.whole = s.Clock + 1
	}
}

func (c *cutoff) Made(a *observe.Array) {
	if !c.ended {
		a.Name = cmp.Or(c.names[a.Serial], a.Name)
		c.Observer.Made(a)
	}
}

func (c *cutoff) Open(scope observe.Scope, in *ir.Instr, clock int) {
	if scope == observe.Split {
		c.splits++
	}
	if !c.ended {
		c.Observer.Open(scope, in, clock)
	}
}

func (c *cutoff) Close(scope observe.Scope, clock int) {
	if scope == observe.Split {
		c.splits--
	}
	if !c.ended {
		c.Observer.Close(scope, clock)
	}
}
