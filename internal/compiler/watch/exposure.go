package watch

import (
	"iter"
	"math/bits"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// An array is exposed to a region if it may have been made outside the region's
// running branch. Exposure flows with the slices, through calls and stored headers,
// and grows wherever a region uses a register that was declared outside it.

// A region is a Fork, a Pardo, or an If within a pardo.
type region struct {
	*ir.Instr
	number    int
	outer     *region // in the same function
	context   *flow   // the regions that it may run in
	exclusive bool    // whether shared reads between its branches matter
	arms      map[alias.Column][2][]*access
	indices   *indices
	exposures map[*ir.Reg]*flow
}

// exclusiveReads is the number of a region that stands for every call of a helper that
// forbids shared reads, or for the whole run.
const exclusiveReads = 0

// An access is a Load or Store that the audit covers.
type access struct {
	*ir.Instr
	column          alias.Column
	place           *place
	array           *flow
	exposed, within set
}

// A place is a branch of a region, or with no region, a function's or a helper's body.
type place struct {
	outer   *place
	region  *region
	arm     int
	context *flow
}

// arm returns the arm of r that x stands in.
func (x *access) arm(r *region) int {
	at := x.place
	for at.region != r {
		at = at.outer
	}
	return at.arm
}

// A flow is a set of regions that includes those of the flows that feed it.
type flow struct {
	set
	feeds []*flow
}

type surveyor struct {
	classes  *alias.Classes
	regions  []*region
	accesses []*access

	flows    []*flow
	regs     map[*ir.Reg]*flow
	stored   map[alias.Column]*flow
	contexts map[*ir.Func]*flow
	declared map[*ir.Reg]*place
}

func survey(p *ir.Program, classes *alias.Classes, sharedReads bool) *surveyor {
	s := &surveyor{
		classes: classes, regions: []*region{exclusiveReads: nil}, regs: map[*ir.Reg]*flow{},
		stored: map[alias.Column]*flow{}, contexts: map[*ir.Func]*flow{}, declared: map[*ir.Reg]*place{},
	}
	if !sharedReads {
		flowOf(s, s.contexts, p.Funcs[0]).add(exclusiveReads)
	}
	for _, f := range p.Funcs {
		top := &place{context: flowOf(s, s.contexts, f)}
		for _, r := range f.Params {
			s.declared[r] = top
		}
		s.list(f.Body, top, nil)
	}
	s.spread()
	for _, x := range s.accesses {
		x.exposed, x.within = x.array.set, x.place.context.set
	}
	for _, r := range s.regions[1:] {
		r.exclusive = r.context.has(exclusiveReads)
	}
	return s
}

func flowOf[Key comparable](s *surveyor, flows map[Key]*flow, key Key) *flow {
	if flows[key] == nil {
		flows[key] = s.newFlow()
	}
	return flows[key]
}

func (s *surveyor) newFlow(from ...*flow) *flow {
	f := &flow{}
	s.flows = append(s.flows, f)
	f.takes(from...)
	return f
}

func (f *flow) takes(from ...*flow) {
	for _, source := range from {
		source.feeds = append(source.feeds, f)
	}
}

// use returns the exposure of the array in r, where r is used.
func (s *surveyor) use(r *ir.Reg, at *place) *flow {
	f := s.newFlow(flowOf(s, s.regs, r))
	for home := s.declared[r]; !r.Const && at != home && at != nil; at = at.outer {
		if at.region != nil {
			f.add(at.region.number)
		}
	}
	return f
}

func (s *surveyor) enter(at *place, r *region, arm, number int) *place {
	inner := &place{outer: at, region: r, arm: arm, context: s.newFlow(at.context)}
	inner.context.add(number)
	return inner
}

func (s *surveyor) list(body []*ir.Instr, at *place, outer *region) {
	for _, in := range body {
		for _, r := range in.Dst {
			if s.declared[r] == nil {
				s.declared[r] = at
			}
		}
		switch {
		case in.Parallel(), in.Op == ir.If && outer != nil && outer.Op != ir.Fork && len(in.Body) > 0 && len(in.Else) > 0:
			r := &region{
				Instr: in, number: len(s.regions), outer: outer, context: at.context,
				arms: map[alias.Column][2][]*access{}, exposures: s.regs,
			}
			s.regions = append(s.regions, r)
			s.list(in.Body, s.enter(at, r, 0, r.number), r)
			s.list(in.Else, s.enter(at, r, 1, r.number), r)
		case in.Op == ir.Bind && !in.Model.SharedReads():
			s.list(in.Body, s.enter(at, nil, 0, exclusiveReads), outer)
		default:
			s.follow(in, at)
			s.list(in.Body, at, outer)
			s.list(in.Else, at, outer)
		}
	}
}

func (s *surveyor) follow(in *ir.Instr, at *place) {
	assign := func(dst, from *ir.Reg) {
		if dst.Type.Kind == ir.Slice {
			flowOf(s, s.regs, dst).takes(s.use(from, at))
		}
	}
	switch in.Op {
	case ir.Move, ir.Reslice:
		assign(in.Dst[0], in.Args[0])
	case ir.Call:
		flowOf(s, s.contexts, in.Callee).takes(at.context)
		for i, r := range in.Args {
			assign(in.Callee.Params[i], r)
		}
		for i, r := range in.Dst {
			if r.Type.Kind == ir.Slice {
				flowOf(s, s.regs, r).takes(flowOf(s, s.regs, in.Callee.Results[i]))
			}
		}
	case ir.Load, ir.Store:
		x := &access{Instr: in, column: s.classes.Touched(in), place: at, array: s.use(in.Args[0], at)}
		if !in.Free {
			s.accesses = append(s.accesses, x)
		}
		if in.Cell().Type.Kind != ir.Slice {
			return
		}
		// What is stored in a shared array may be loaded by the branch that made that array.
		if stored := flowOf(s, s.stored, x.column); in.Op == ir.Store {
			stored.takes(x.array, s.use(in.Args[2], at))
		} else {
			flowOf(s, s.regs, in.Dst[0]).takes(x.array, stored)
		}
	}
}

func (s *surveyor) spread() {
	waiting := s.flows
	for len(waiting) > 0 {
		f := waiting[0]
		waiting = waiting[1:]
		for _, next := range f.feeds {
			if next.include(f.set) {
				waiting = append(waiting, next)
			}
		}
	}
}

// A set holds numbers of regions.
type set []uint64

func (s set) has(n int) bool { return n/64 < len(s) && s[n/64]>>(n%64)&1 != 0 }

func (s *set) grow(words int) { *s = append(*s, make(set, max(words-len(*s), 0))...) }

func (s *set) add(n int) {
	s.grow(n/64 + 1)
	(*s)[n/64] |= 1 << (n % 64)
}

// include adds the members of other, and reports whether any was new.
func (s *set) include(other set) (grew bool) {
	s.grow(len(other))
	for i, word := range other {
		grew = grew || word&^(*s)[i] != 0
		(*s)[i] |= word
	}
	return grew
}

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
