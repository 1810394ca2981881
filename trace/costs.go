package trace

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A node is a site within a chain of calls that were not inlined. A call that
// recurs is folded into its first, so that the tree stays small.
type node struct {
	parent     *node
	site       *ir.Site // nil at the root
	children   map[*ir.Site]*node
	work, span int
	slot       int // scratch for compact: its position in the path, from 1
}

// costs gives each node its work, and its steps on the critical path. That path goes
// through the longest task or arm of each split: the first, if several tie.
type costs struct {
	observe.Nothing
	nodes  []*node // parents first
	caller *node
	calls  []*node // what caller was before each open call

	// path holds, for each open split, the steps of its longest finished branch and
	// then those of the running one.
	path   []stretch
	splits []split
}

type stretch struct {
	node  *node
	steps int
}

type split struct {
	longest, running int // where those branches start in the path
	end              int // of the longest, on the clock
	limit            int // the length at which the running one is compacted
}

const shortPath = 1 << 12

func newCosts() *costs {
	root := &node{}
	return &costs{nodes: []*node{root}, caller: root}
}

func (c *costs) Held() int { return 16*cap(c.path) + 128*len(c.nodes) }

func (c *costs) child(site *ir.Site) *node {
	n := c.caller.children[site]
	if n == nil {
		if n = (&node{parent: c.caller, site: site}); c.caller.children == nil {
			c.caller.children = map[*ir.Site]*node{}
		}
		c.caller.children[site], c.nodes = n, append(c.nodes, n)
	}
	return n
}

func (c *costs) Step(s *observe.Step) {
	n := c.child(s.In.Site)
	if n.work += s.Work; len(c.splits) == 0 {
		n.span++
		return
	}
	c.path = append(c.path, stretch{n, 1})
	if top := &c.splits[len(c.splits)-1]; len(c.path)-top.running > top.limit {
		c.compact(top.running)
		top.limit = 2*(len(c.path)-top.running) + shortPath
	}
}

// compact leaves one stretch for each node in the path's tail.
func (c *costs) compact(from int) {
	merged := c.path[:from]
	for _, s := range c.path[from:] {
		if s.node.slot == 0 {
			merged = append(merged, s)
			s.node.slot = len(merged)
		} else {
			merged[s.node.slot-1].steps += s.steps
		}
	}
	for _, s := range merged[from:] {
		s.node.slot = 0
	}
	c.path = merged
}

func (c *costs) Open(scope observe.Scope, in *ir.Instr, clock int) {
	switch scope {
	case observe.Call:
		c.calls = append(c.calls, c.caller)
		for outer := c.caller; outer != nil; outer = outer.parent {
			if outer.site == in.Site {
				c.caller = outer
				return
			}
		}
		c.caller = c.child(in.Site)
	case observe.Split:
		c.splits = append(c.splits, split{longest: len(c.path), running: len(c.path), end: clock, limit: shortPath})
	}
}

func (c *costs) Close(scope observe.Scope, clock int) {
	switch scope {
	case observe.Call:
		c.caller, c.calls = c.calls[len(c.calls)-1], c.calls[:len(c.calls)-1]
	case observe.Task, observe.Arm:
		c.endBranch(clock)
	case observe.Split:
		c.endSplit()
	}
}

func (c *costs) endBranch(clock int) {
	top := &c.splits[len(c.splits)-1]
	if clock > top.end {
		if top.end = clock; top.running > top.longest {
			c.path = append(c.path[:top.longest], c.path[top.running:]...)
		}
		top.running = len(c.path)
	}
	c.path = c.path[:top.running]
}

func (c *costs) endSplit() {
	if c.splits = c.splits[:len(c.splits)-1]; len(c.splits) == 0 {
		for _, s := range c.path {
			s.node.span += s.steps
		}
		c.path = c.path[:0]
	}
}

// finish closes the splits that a run which stopped early left open.
func (c *costs) finish() {
	for len(c.splits) > 0 {
		top, lengths := &c.splits[len(c.splits)-1], [2]int{}
		for i, branch := range [][]stretch{c.path[top.longest:top.running], c.path[top.running:]} {
			for _, s := range branch {
				lengths[i] += s.steps
			}
		}
		top.end = lengths[0]
		c.endBranch(lengths[1])
		c.endSplit()
	}
}
