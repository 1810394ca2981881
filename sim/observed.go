package sim

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A run that is observed has bytecode of its own, with an opObserve wherever there is
// something to tell. Other runs pay only a test for each column of a pardo.

// An event is what an opObserve tells. It is the instruction's a, and its b is a scope.
const (
	stepEvent int32 = iota
	openEvent
	closeEvent
)

// scoped assembles a Call or a Fork among the events of its scopes.
func (a *assembler) scoped(in *instr) {
	tell := func(event int32, scope observe.Scope) {
		a.add(bytecode{op: opObserve, a: event, b: int32(scope), in: in})
	}
	c := plain(in)
	a.add(bytecode{op: opNothing, steps: c.steps}) // the scope starts after this step
	if c.steps = 0; in.Op == ir.Call {
		tell(openEvent, observe.Call)
		a.add(c)
		tell(closeEvent, observe.Call)
		return
	}
	tell(openEvent, observe.Split)
	start := a.add(c)
	tell(openEvent, observe.Task)
	a.list(in.body)
	tell(closeEvent, observe.Task)
	a.add(bytecode{op: opEnd})
	a.land(start)
	tell(closeEvent, observe.Split)
}

// An observation is the state of an observed run, and the lanes of its step.
type observation struct {
	observe.Observer
	m      *interpreter
	arrays int
	held   int // bytes of the observer that have been charged
	step   observe.Step
	in     *instr
	frame  *frame // nil in a pardo
	active selection
}

func (o *observation) tell(c *bytecode, f *frame) {
	switch scope := observe.Scope(c.b); c.a {
	case stepEvent:
		o.tellStep(c.in, f, selection{count: 1})
	case openEvent:
		o.Open(scope, c.in.Instr, o.m.clock)
	case closeEvent:
		o.Close(scope, o.m.clock)
	}
}

func (o *observation) tellStep(in *instr, f *frame, active selection) {
	o.in, o.frame, o.active = in, f, active
	o.step = observe.Step{In: in.Instr, Clock: o.m.clock, Count: active.count, Work: active.count, Lanes: o}
	// An absurd count is about to stop the run, and must not spoil the sums.
	room := o.m.limits.Memory
	for lane := 0; lane < active.count && (in.Op == ir.Make || in.Parallel()); lane++ {
		count, each := o.word(in.args[0], lane), 1
		if in.Op == ir.Make {
			each = len(in.origin.elem.Leaves)
		} else {
			count = arith.Range(count, o.word(in.args[1], lane))
		}
		if count > 0 && count <= room/max(each, 1)/wordSize {
			o.step.Work += count * each
		}
	}
	o.Step(&o.step)
}

// charge counts what the observer has come to hold, if the run is observed.
func (o *observation) charge() {
	if o != nil {
		held := o.Held()
		o.m.reserve(max(held-o.held, 0), 1)
		o.held = held
	}
}

func (o *observation) Poll() { o.m.refuel(o.in.Instr) }

func (o *observation) Spares(words int) bool { return o.m.ledger.Spares(words, wordSize) }

func (o *observation) word(at slot, lane int) int {
	if o.frame != nil {
		return o.frame.words[at.index]
	}
	return o.m.team.words[at.index].at(o.active.lane(lane))
}

func (o *observation) slice(at slot, lane int) slice {
	if o.frame != nil {
		return o.frame.slices[at.index]
	}
	return o.m.team.slices[at.index].at(o.active.lane(lane))
}

func (o *observation) value(at slot, lane int) observe.Value {
	if at.isSlice {
		return o.slice(at, lane).value()
	}
	return observe.Value{Word: o.word(at, lane)}
}

func (o *observation) Register(lane int, r *ir.Reg) observe.Value {
	return o.value(o.in.slots[r], lane)
}

func (o *observation) Processor(lane int, path []int) []int {
	return o.m.team.appendIndices(append(path, o.m.tasks...), o.active.lane(lane))
}

func (o *observation) Access(lane int) observe.Access {
	s, index := o.slice(o.in.args[0], lane), o.word(o.in.args[1], lane)
	if uint(index) >= uint(s.length) {
		return observe.Access{}
	}
	x := observe.Access{Array: s.array.origin.observed, Cell: (s.offset+index)*o.in.cells + o.in.Leaf}
	if o.in.Op == ir.Load {
		x.Value = s.array.value(x.Cell)
	} else {
		x.Value = o.value(o.in.args[2], lane)
	}
	return x
}

func (s slice) value() observe.Value {
	if s.length == 0 {
		return observe.Value{}
	}
	return observe.Value{Array: s.array.origin.observed, Offset: s.offset, Length: s.length}
}

func (a *array) value(cell int) observe.Value {
	elem := a.origin.elem
	element, leaf := cell/len(elem.Leaves), elem.Leaves[cell%len(elem.Leaves)]
	if leaf.Type.Kind == ir.Slice {
		return a.slices[element*elem.Slices+leaf.Slot].value()
	}
	return observe.Value{Word: a.words[element*elem.Words+leaf.Slot]}
}

// adopt gives a new array an origin of its own, which leads to its description.
func (o *observation) adopt(a *array) {
	o.arrays++
	own := *a.origin
	own.observed = &observe.Array{
		Serial: o.arrays, Name: own.name, Elem: own.elem, Length: a.length,
		Input: o.m.doing == nil, Born: o.m.clock - 1, Read: a.value,
	}
	a.origin = &own
	o.Made(own.observed)
}

// enter and leave bracket a scope within a pardo, if the run is observed. What an
// assert or a tally does is not told.
func (o *observation) enter(scope observe.Scope, in *instr) {
	if o != nil && in.steps > 0 {
		o.Open(scope, in.Instr, o.m.clock)
	}
}

func (o *observation) leave(scope observe.Scope, in *instr) {
	if o != nil && in.steps > 0 {
		o.Close(scope, o.m.clock)
	}
}
