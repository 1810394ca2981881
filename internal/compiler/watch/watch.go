// Package watch finds the accesses that an audit must watch. Both engines skip
// the others, which provably meet no access that a model could object to.
//
// Two accesses are parallel because of one region: a fork, a pardo, or an If
// within a pardo. An access is needless to watch for a region if
//
//   - its array was made within the running task, processor or arm (exposure.go),
//   - nothing in the region writes cells of its kind, and reads may be shared, or
//   - each task or processor keeps to indices of its own (index.go).
//
// An array that a task or an arm made can reach a parallel one only through a stored
// header. That is a conflict by itself, and it is watched.
package watch

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A Need is a set of reasons to watch an instruction.
type Need uint8

const (
	// Branches says of an access that it may meet one in a parallel task or arm,
	// and of a Fork or an If that accesses in its branches may meet.
	Branches Need = 1 << iota
	// Step says that processors may touch one cell in the step of this access.
	Step
)

// A Plan says what to watch in one program.
type Plan struct {
	needs map[*ir.Instr]Need
	// Columns holds the cells that some watched access may touch.
	Columns map[alias.Column]bool
	// Exclusive holds the loads that may run where a shared read matters.
	Exclusive map[*ir.Instr]bool
}

// Need returns why to watch an instruction, or 0.
func (p *Plan) Need(in *ir.Instr) Need { return p.needs[in] }

// Find makes the plan for a run. If sharedReads is false, two parallel reads of a
// cell matter everywhere, and otherwise only within helpers that forbid them.
func Find(program *ir.Program, classes *alias.Classes, sharedReads bool) *Plan {
	s := survey(program, classes, sharedReads)
	p := &Plan{needs: map[*ir.Instr]Need{}, Columns: map[alias.Column]bool{}, Exclusive: map[*ir.Instr]bool{}}
	type group struct {
		fork   *region
		column alias.Column
	}
	groups := map[group][]*access{}
	for _, x := range s.accesses {
		if x.Op == ir.Load && x.within.has(exclusiveReads) {
			p.Exclusive[x.Instr] = true
		}
		for number := range x.exposed.all() {
			switch r := s.regions[number]; {
			case r == nil || !x.within.has(number):
			case r.Op == ir.Fork:
				groups[group{r, x.column}] = append(groups[group{r, x.column}], x)
			case r.Op == ir.If:
				arms, arm := r.arms[x.column], x.arm(r)
				arms[arm] = append(arms[arm], x)
				r.arms[x.column] = arms
			case (x.Op == ir.Store || r.exclusive) && !r.keepsApart(x):
				p.watch(x, Step)
			}
		}
	}
	for g, accesses := range groups {
		if g.fork.cares(accesses) && !g.fork.keepsApart(accesses...) {
			p.watchBranches(g.fork, accesses)
		}
	}
	for _, r := range s.regions {
		if r != nil {
			p.compareArms(r)
		}
	}
	return p
}

func (p *Plan) watch(x *access, need Need) {
	p.needs[x.Instr] |= need
	p.Columns[x.column] = true
}

func (p *Plan) watchBranches(r *region, accesses []*access) {
	p.needs[r.Instr] = Branches
	for _, x := range accesses {
		p.watch(x, Branches)
	}
}

func (p *Plan) compareArms(r *region) {
	// Beyond so many pairs, a column's accesses are judged all at once, in linear time.
	const mostPairs = 1 << 10
	judge := func(accesses ...*access) {
		if r.cares(accesses) && !lanesApart(r, accesses) {
			p.watchBranches(r, accesses)
		}
	}
	for _, arms := range r.arms {
		if len(arms[0])*len(arms[1]) > mostPairs {
			judge(slices.Concat(arms[0], arms[1])...)
			continue
		}
		for _, x := range arms[0] {
			for _, y := range arms[1] {
				judge(x, y)
			}
		}
	}
}

// cares reports whether it would matter that the accesses met in branches of r.
func (r *region) cares(accesses []*access) bool {
	return r.exclusive || slices.ContainsFunc(accesses, func(x *access) bool { return x.Op == ir.Store })
}

// lanesApart reports whether two processors that reach the If r touch different cells
// in the accesses. Within a pardo a header can pass from one to another without a
// conflict, so it is not enough that one of the arrays is its processor's own.
func lanesApart(r *region, accesses []*access) bool {
	for team := r.outer; team != nil && team.Op != ir.Fork; team = team.outer {
		shared := slices.ContainsFunc(accesses, func(x *access) bool { return x.exposed.has(team.number) })
		if team.Op == ir.Pardo && shared && !team.keepsApart(accesses...) {
			return false
		}
	}
	return true
}
