package observe

import "github.com/pramlab/pramlab/internal/compiler/ir"

// A Load is what all tasks together do in one step.
type Load struct{ Processors, Work int }

// A Clock puts a run's steps in order. It holds those of the outermost open split,
// to which a later task may still add.
type Clock struct {
	Nothing
	Each func(Load) // is called for each step in turn

	splits  int
	first   int // the step of pending[0]
	pending []Load
}

func (c *Clock) Step(s *Step) {
	if c.splits == 0 {
		c.first++
		c.Each(Load{s.Count, s.Work})
		return
	}
	if s.Clock-c.first == len(c.pending) {
		c.pending = append(c.pending, Load{})
	}
	load := &c.pending[s.Clock-c.first]
	load.Processors, load.Work = load.Processors+s.Count, load.Work+s.Work
}

func (c *Clock) Open(scope Scope, _ *ir.Instr, _ int) {
	if scope == Split {
		c.splits++
	}
}

func (c *Clock) Close(scope Scope, _ int) {
	if scope == Split {
		if c.splits--; c.splits == 0 {
			c.Flush()
		}
	}
}

func (c *Clock) Held() int { return 16 * cap(c.pending) }

// Flush gives up the steps that are held. A run that stopped early needs it.
func (c *Clock) Flush() {
	for _, load := range c.pending {
		c.Each(load)
	}
	c.first, c.pending = c.first+len(c.pending), c.pending[:0]
}
