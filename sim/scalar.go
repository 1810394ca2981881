package sim

import (
	"unsafe"

	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
)

func (m *interpreter) runEntry(f frame) { m.run(&m.program.entry.code[0], &f) }

// Registers and instructions are reached without bounds checks, which would take a
// third of the time. The assembler only makes slots and targets that exist.
type registers struct{ words, slices unsafe.Pointer }

func (r registers) word(offset int32) *int    { return (*int)(unsafe.Add(r.words, offset)) }
func (r registers) slice(offset int32) *slice { return (*slice)(unsafe.Add(r.slices, offset)) }

const bytecodeSize = int32(unsafe.Sizeof(bytecode{}))

// on returns the instruction so many bytes on.
func (c *bytecode) on(bytes int32) *bytecode {
	return (*bytecode)(unsafe.Add(unsafe.Pointer(c), bytes))
}

// run interprets code from c to the matching opEnd, as one processor.
func (m *interpreter) run(c *bytecode, f *frame) {
	r := registers{unsafe.Pointer(&f.words[0]), unsafe.Pointer(&f.slices[0])}
	clock := m.clock // to add in memory would make each instruction wait for the last
	for ; ; c = c.on(bytecodeSize) {
	again:
		clock += int(c.steps)
		m.clock = clock
		switch c.op {
		case opNothing:
		case opEnd:
			return
		case opJump:
			goto jump
		case opRepeat:
			goto repeat
		case opAddThenRepeatLt:
			sum := *r.word(c.a) + *r.word(c.b)
			*r.word(c.dst) = sum
			if c, clock = m.following(c, clock); sum < *r.word(c.b) {
				goto repeat
			}
		case opRepeatLt:
			if *r.word(c.a) < *r.word(c.b) {
				goto repeat
			}
		case opJumpIf:
			if *r.word(c.a) != 0 {
				goto jump
			}
		case opJumpUnless:
			if *r.word(c.a) == 0 {
				goto jump
			}
		case opJumpEq:
			if *r.word(c.a) == *r.word(c.b) {
				goto jump
			}
		case opJumpNe:
			if *r.word(c.a) != *r.word(c.b) {
				goto jump
			}
		case opJumpLt:
			if *r.word(c.a) < *r.word(c.b) {
				goto jump
			}
		case opJumpLe:
			if *r.word(c.a) <= *r.word(c.b) {
				goto jump
			}
		case opMove:
			*r.word(c.dst) = *r.word(c.a)
		case opMoveSlice:
			*r.slice(c.dst) = *r.slice(c.a)
		case opMulThenAdd:
			product := *r.word(c.a) * *r.word(c.b)
			*r.word(c.dst) = product
			c, clock = m.following(c, clock)
			*r.word(c.dst) = product + *r.word(c.b)
		case opAdd:
			*r.word(c.dst) = *r.word(c.a) + *r.word(c.b)
		case opSub:
			*r.word(c.dst) = *r.word(c.a) - *r.word(c.b)
		case opMul:
			*r.word(c.dst) = *r.word(c.a) * *r.word(c.b)
		case opAnd:
			*r.word(c.dst) = *r.word(c.a) & *r.word(c.b)
		case opOr:
			*r.word(c.dst) = *r.word(c.a) | *r.word(c.b)
		case opMin:
			*r.word(c.dst) = min(*r.word(c.a), *r.word(c.b))
		case opEq:
			*r.word(c.dst) = arith.BoolWord(*r.word(c.a) == *r.word(c.b))
		case opLt:
			*r.word(c.dst) = arith.BoolWord(*r.word(c.a) < *r.word(c.b))
		case opNe:
			*r.word(c.dst) = arith.BoolWord(*r.word(c.a) != *r.word(c.b))
		case opLe:
			*r.word(c.dst) = arith.BoolWord(*r.word(c.a) <= *r.word(c.b))
		case opXor:
			*r.word(c.dst) = *r.word(c.a) ^ *r.word(c.b)
		case opMax:
			*r.word(c.dst) = max(*r.word(c.a), *r.word(c.b))
		case opShr:
			if *r.word(c.b) < 0 {
				goto eval
			}
			*r.word(c.dst) = *r.word(c.a) >> *r.word(c.b)
		case opDiv:
			if *r.word(c.b) <= 0 {
				goto eval
			}
			*r.word(c.dst) = *r.word(c.a) / *r.word(c.b)
		case opRem:
			if *r.word(c.b) <= 0 {
				goto eval
			}
			*r.word(c.dst) = *r.word(c.a) % *r.word(c.b)
		case opEval:
			goto eval
		case opLen:
			*r.word(c.dst) = r.slice(c.a).length
		case opReslice:
			s, lo, hi := r.slice(c.a), *r.word(c.b), *r.word(c.c)
			if uint(hi) > uint(s.length) || uint(lo) > uint(hi) {
				m.reslice(c.in, *s, lo, hi)
			}
			*r.slice(c.dst) = slice{s.array, s.offset + lo, hi - lo}
		case opMake:
			*r.slice(c.dst) = m.make(c.in, *r.word(c.a))
		case opLoad:
			a, element := m.element(c, r)
			*r.word(c.dst) = a.words[element*int(c.stride)+int(c.at)]
			m.number(a)
		case opLoadSlice:
			a, element := m.element(c, r)
			*r.slice(c.dst) = a.slices[element*int(c.stride)+int(c.at)]
			m.number(a)
		case opStore:
			a, element := m.element(c, r)
			a.words[element*int(c.stride)+int(c.at)] = *r.word(c.c)
			m.number(a)
		case opStoreSlice:
			a, element := m.element(c, r)
			a.slices[element*int(c.stride)+int(c.at)] = *r.slice(c.c)
			m.number(a)
		case opLoadWatched:
			a, element := m.element(c, r)
			if *r.word(c.dst) = a.words[element*int(c.stride)+int(c.at)]; a.born < m.branch {
				m.readAlone(c.in, a, element)
			}
		case opLoadSliceWatched:
			a, element := m.element(c, r)
			if *r.slice(c.dst) = a.slices[element*int(c.stride)+int(c.at)]; a.born < m.branch {
				m.readAlone(c.in, a, element)
			}
		case opStoreWatched:
			a, element := m.element(c, r)
			cell, value := &a.words[element*int(c.stride)+int(c.at)], *r.word(c.c)
			if a.born < m.branch {
				value = m.writeAlone(c.in, a, element, *cell, value)
			}
			*cell = value
		case opStoreSliceWatched:
			a, element := m.element(c, r)
			if a.slices[element*int(c.stride)+int(c.at)] = *r.slice(c.c); a.born < m.branch {
				m.writeAlone(c.in, a, element, 0, 0)
			}
		case opAssert:
			if *r.word(c.a) == 0 {
				m.failAssert(c.in, f)
			}
		case opPrint:
			m.print(c.in, f)
		case opTally:
			m.tally(c.in.tally, *r.word(c.a))
		case opCall:
			m.call(c.in, *f)
			clock = m.clock
		case opFork:
			m.fork(c, f, *r.word(c.a), *r.word(c.b), r.word(c.dst))
			clock = m.clock
			goto jump
		case opBind:
			layers := m.bind(c.in.Instr)
			m.run(c.on(bytecodeSize), f)
			m.unbind(layers)
			clock = m.clock
			goto jump
		case opPardo:
			m.pardo(c.in, *f)
			clock = m.clock
		case opWitness:
			m.witness.slice = *r.slice(c.a)
		case opObserve:
			m.observation.tell(c, f)
		}
		continue
	eval:
		m.doing = c.in.Instr
		*r.word(c.dst) = c.in.Op.Info().Eval(*r.word(c.a), *r.word(c.b), *r.word(c.c))
		continue
	repeat:
		m.burn(1, c.in.Instr)
	jump:
		c = c.on(c.c)
		goto again
	}
}

// following starts the second instruction of a pair.
func (m *interpreter) following(c *bytecode, clock int) (*bytecode, int) {
	c = c.on(bytecodeSize)
	m.clock = clock + int(c.steps)
	return c, m.clock
}

// element returns the array that a Load or Store touches, and the element there.
func (m *interpreter) element(c *bytecode, r registers) (*array, int) {
	s, index := (*slice)(unsafe.Add(r.slices, c.a)), *(*int)(unsafe.Add(r.words, c.b))
	if uint(index) >= uint(s.length) {
		panic(outOfRange{c.in, s.length, index})
	}
	return s.array, s.offset + index
}

// number passes over an access outside any pardo that needs no stamp.
func (m *interpreter) number(a *array) {
	if a.born < m.branch {
		m.now += tick
	}
}

// readAlone audits a read outside any pardo. It does the commonest cases itself.
func (m *interpreter) readAlone(in *instr, a *array, element int) {
	if in.steps == 0 {
		return
	}
	if sh, cell := a.stamps, element*in.cells+in.Leaf; m.plain && sh != nil && m.now != m.witness.next {
		if sh.reads != nil && (sh.writes == nil || !m.acrossBranches(sh.writes[cell])) {
			if !m.acrossBranches(sh.reads[cell]) {
				sh.reads[cell] = m.now + in.number
				m.now += tick
				return
			}
			if !m.exclusiveReads {
				m.sharing |= models.Reads
				m.now += tick
				return
			}
		}
	}
	m.read(m.stampAlone(in, a, element), false)
}

// writeAlone is readAlone for a write. It returns what the cell is to hold.
func (m *interpreter) writeAlone(in *instr, a *array, element, old, value int) int {
	if in.steps == 0 {
		return value
	}
	if sh, cell := a.stamps, element*in.cells+in.Leaf; m.plain && sh != nil && m.now != m.witness.next {
		if sh.writes != nil && !m.acrossBranches(sh.writes[cell]) && (sh.reads == nil || !m.acrossBranches(sh.reads[cell])) {
			if sh.values != nil {
				sh.values[cell].follow(sh.writes[cell], value)
				sh.values[cell].holder = m.now + in.number
			}
			sh.writes[cell] = m.now + in.number
			m.now += tick
			return value
		}
	}
	return m.write(m.stampAlone(in, a, element), in.kind, old, value, false)
}

// stampAlone numbers an access made outside any pardo.
func (m *interpreter) stampAlone(in *instr, a *array, element int) access {
	if m.now == m.witness.next {
		m.testify(in, m.witness.slice, element-m.witness.slice.offset)
	}
	m.now += tick
	return access{a, element*in.cells + in.Leaf, m.now - tick + in.number}
}

// fork runs the tasks of an opFork. They can share their starter's frame, as they
// assign only registers of their own.
func (m *interpreter) fork(c *bytecode, f *frame, lo, hi int, index *int) {
	count := arith.Range(lo, hi)
	if m.startProcessors(c.in, count); count == 0 {
		return
	}
	if count > 1 {
		m.split()
	}
	depth := len(m.tasks)
	m.tasks = append(m.tasks, lo)
	j := join{m.clock, m.clock}
	for i := lo; i < hi; i++ {
		if count > 1 {
			m.nextBranch()
		}
		m.burn(1, c.in.Instr)
		m.tasks[depth], *index = i, i
		m.run(c.on(bytecodeSize), f)
		m.rewind(&j)
	}
	m.finish(j)
	if m.tasks = m.tasks[:depth]; count > 1 {
		m.rejoin()
	}
}

// startProcessors counts the work of starting processors. Each must have room
// for a register, which refuses an absurd count at once.
func (m *interpreter) startProcessors(in *instr, count int) {
	if m.doing = in.Instr; count > m.limits.Memory/wordSize {
		m.stopAt(in.Instr, boundary.MemoryExceeded(m.limits))
	}
	m.surplus += in.steps * count
}

func (m *interpreter) call(in *instr, caller frame) {
	if len(m.calls) >= m.limits.Depth {
		m.stopAt(in.Instr, boundary.DepthExceeded(m.limits))
	}
	m.burn(1, in.Instr)
	m.doing = in.Instr
	free, top := m.free, m.chunk
	callee := m.pushFrame(in.callee)
	pass(callee, in.callee.params, caller, in.args)
	m.calls = append(m.calls, in.Site)
	if len(m.calls)%callsPerYield == 0 {
		machine.Yield()
	}
	if len(m.calls)%callsPerGoroutine == 0 {
		m.runOnNewStack(in.callee.code, callee)
	} else {
		m.run(&in.callee.code[0], &callee)
	}
	m.calls = m.calls[:len(m.calls)-1]
	pass(caller, in.dst, callee, in.callee.results)
	clear(callee.slices)
	if m.free = free; m.chunk != top {
		m.chunk, m.spareChunk = top, m.chunk
	}
}

func pass(to frame, dst []slot, from frame, src []slot) {
	for i, d := range dst {
		if d.isSlice {
			to.slices[d.index] = from.slices[src[i].index]
		} else {
			to.words[d.index] = from.words[src[i].index]
		}
	}
}

// Deep recursion is spread over goroutines, as Go caps the stack of each.
const callsPerGoroutine = 1 << 12

// A browser's stack holds so many, each within several forks.
const callsPerYield = 1 << 6

func (m *interpreter) runOnNewStack(code []bytecode, f frame) {
	m.reserve(callsPerGoroutine, 1<<10)
	done := make(chan *halt)
	go func() {
		finished := false
		err := m.guard(func() { m.run(&code[0], &f); finished = true })
		if finished {
			done <- nil
		} else {
			done <- &halt{err}
		}
	}()
	if stop := <-done; stop != nil {
		panic(*stop)
	}
}
