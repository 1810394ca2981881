package sim

import "github.com/pramlab/pramlab/internal/compiler/ir"

// A function is bytecode for one processor.
type function struct {
	layout
	code            []bytecode
	params, results []slot
}

// A bytecode is one instruction. Its operands are the offsets of slots in bytes,
// except that a jump's c is the distance to its target.
type bytecode struct {
	op           opcode
	steps        uint8
	dst, a, b, c int32
	stride, at   uint16 // as in the instr of a Load or Store
	in           *instr
}

type opcode uint8

const (
	opNothing opcode = iota
	opEnd            // of a function, a task or a bound helper
	opJump
	opRepeat // a jump back
	opRepeatLt
	opJumpIf
	opJumpUnless
	opJumpEq
	opJumpNe
	opJumpLt
	opJumpLe
	opMove
	opMoveSlice
	opAdd
	opSub
	opMul
	opAnd
	opOr
	opMin
	opShr
	opEq
	opNe
	opLt
	opLe
	opXor
	opMax
	opDiv
	opRem
	opEval // any other arithmetic
	opLen
	opReslice
	opMake
	opLoad // this and the next three only number their access
	opLoadSlice
	opStore
	opStoreSlice
	opLoadWatched // these four audit it, or do nothing if it is free
	opLoadSliceWatched
	opStoreWatched
	opStoreSliceWatched
	opAssert
	opPrint
	opTally
	opCall
	opFork // c is where its body ends
	opBind // likewise
	opPardo
	opWitness // keeps the slice of the next access, whose result may take its slot
	opObserve
	// These do the next instruction too, which stays in place for the jumps that lead to it.
	opMulThenAdd
	opAddThenRepeatLt
)

var opcodes = map[ir.Op]opcode{
	ir.Step: opNothing, ir.Move: opMove, ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul, ir.And: opAnd,
	ir.Or: opOr, ir.Min: opMin, ir.Max: opMax, ir.Xor: opXor, ir.Shr: opShr, ir.Div: opDiv, ir.Rem: opRem,
	ir.Eq: opEq, ir.Ne: opNe, ir.Lt: opLt, ir.Le: opLe, ir.Len: opLen, ir.Reslice: opReslice, ir.Make: opMake,
	ir.Load: opLoad, ir.Store: opStore, ir.Assert: opAssert, ir.Print: opPrint, ir.Tally: opTally,
	ir.Call: opCall, ir.Fork: opFork, ir.Bind: opBind, ir.Pardo: opPardo,
}

var comparingJumps = map[ir.Op]opcode{ir.Eq: opJumpEq, ir.Ne: opJumpNe, ir.Lt: opJumpLt, ir.Le: opJumpLe}

type assembler struct {
	code  []bytecode
	exits map[ir.Label][]int // jumps that wait for the end of a block
	// landing is the last place that a jump leads to. An instruction there
	// cannot take over the steps of the one before it.
	landing   int
	observing bool
	witnessed bool
}

func assemble(body []*instr, v variant) []bytecode {
	a := assembler{exits: map[ir.Label][]int{}, observing: v.observed, witnessed: v.witnessed}
	a.list(body)
	a.add(bytecode{op: opEnd})
	for i := range len(a.code) - 1 {
		pair(&a.code[i], &a.code[i+1])
	}
	return a.code
}

// pair lets an instruction do the next too, if its result is that one's first operand.
func pair(c, next *bytecode) {
	if next.op == opAdd && next.b == c.dst {
		next.a, next.b = next.b, next.a
	}
	switch {
	case next.a != c.dst:
	case c.op == opMul && next.op == opAdd:
		c.op = opMulThenAdd
	case c.op == opAdd && next.op == opRepeatLt:
		c.op = opAddThenRepeatLt
	}
}

func (a *assembler) add(c bytecode) int {
	if last := len(a.code) - 1; last >= a.landing && a.code[last].op == opNothing && a.code[last].steps < 100 {
		c.steps, a.code = c.steps+a.code[last].steps, a.code[:last]
	}
	a.code = append(a.code, c)
	return len(a.code) - 1
}

// land points a jump at the next instruction.
func (a *assembler) land(jump int) {
	a.landing = len(a.code)
	a.code[jump].c = int32(a.landing-jump) * bytecodeSize
}

func (s slot) offset() int32 {
	if s.isSlice {
		return s.index * int32(sliceSize)
	}
	return s.index * wordSize
}

// loop assembles a Loop. If it starts with a test that leaves it, the jump back
// makes that test too, which saves an instruction a round.
func (a *assembler) loop(in *instr) {
	top := len(a.code)
	a.landing = top
	a.list(in.body)
	back := bytecode{op: opRepeat, in: in}
	test := a.code[top]
	if body := in.body; len(body) < 2 || !body[0].condOnly || test.op != opJumpLe ||
		len(body[1].body) > 0 || len(body[1].alt) != 1 || body[1].alt[0].Op != ir.Exit {
		at := a.add(back)
		a.code[at].c = int32(top-at) * bytecodeSize
		return
	}
	back.op, back.steps, back.a, back.b = opRepeatLt, test.steps, test.b, test.a
	at := a.add(back)
	a.code[at].c = int32(top+1-at) * bytecodeSize
	a.list(in.body[1].alt)
}

func (a *assembler) list(body []*instr) {
	for i := 0; i < len(body); i++ {
		in := body[i]
		if a.witnessed && in.need != 0 {
			a.add(bytecode{op: opWitness, a: in.args[0].offset()})
		}
		if a.observing && in.steps > 0 {
			a.add(bytecode{op: opObserve, a: stepEvent, in: in})
		}
		if a.observing && in.steps > 0 && (in.Op == ir.Call || in.Op == ir.Fork) {
			a.scoped(in)
			continue
		}
		if op, compares := comparingJumps[in.Op]; compares && in.condOnly {
			i++
			a.branch(body[i], bytecode{op: op, steps: uint8(in.steps), a: in.args[0].offset(), b: in.args[1].offset()})
			continue
		}
		switch in.Op {
		case ir.If:
			a.branch(in, bytecode{op: opJumpIf, a: in.args[0].offset()})
		case ir.Loop:
			a.loop(in)
		case ir.Block:
			a.list(in.body)
			for _, jump := range a.exits[in.Label] {
				a.land(jump)
			}
		case ir.Exit:
			a.exits[in.Label] = append(a.exits[in.Label], a.add(bytecode{op: opJump}))
		case ir.Fork, ir.Bind:
			start := a.add(plain(in))
			a.list(in.body)
			a.add(bytecode{op: opEnd})
			a.land(start)
		default:
			a.add(plain(in))
		}
	}
}

// branch assembles an If, given the jump that is taken when it holds.
func (a *assembler) branch(in *instr, whenTrue bytecode) {
	whenTrue.steps += uint8(in.steps)
	isExit := func(arm []*instr) bool { return len(arm) == 1 && arm[0].Op == ir.Exit }
	// The jump leads to the far arm, and the near one follows it directly.
	jump, near, far := opposite(whenTrue), in.body, in.alt
	if isExit(near) || len(near) == 0 && !isExit(far) {
		jump, near, far = whenTrue, far, near
	}
	test := a.add(jump)
	a.list(near)
	switch {
	case isExit(far):
		a.exits[far[0].Label] = append(a.exits[far[0].Label], test)
	case len(far) == 0:
		a.land(test)
	default:
		skip := a.add(bytecode{op: opJump})
		a.land(test)
		a.list(far)
		a.land(skip)
	}
}

func opposite(jump bytecode) bytecode {
	switch jump.op {
	case opJumpIf:
		jump.op = opJumpUnless
	case opJumpEq:
		jump.op = opJumpNe
	case opJumpNe:
		jump.op = opJumpEq
	case opJumpLt:
		jump.op, jump.a, jump.b = opJumpLe, jump.b, jump.a
	case opJumpLe:
		jump.op, jump.a, jump.b = opJumpLt, jump.b, jump.a
	}
	return jump
}

func plain(in *instr) bytecode {
	op, known := opcodes[in.Op]
	switch {
	case !known:
		op = opEval
	case op == opMove && in.dst[0].isSlice:
		op = opMoveSlice
	case op == opLoad && in.dst[0].isSlice:
		op = opLoadSlice
	case op == opStore && in.args[2].isSlice:
		op = opStoreSlice
	}
	if in.Accesses() && (in.need != 0 || in.Free) {
		op += opLoadWatched - opLoad
	}
	c := bytecode{op: op, steps: uint8(in.steps), stride: uint16(in.stride), at: uint16(in.at), in: in}
	for i, operand := range []*int32{&c.a, &c.b, &c.c} {
		if i < len(in.args) {
			*operand = in.args[i].offset()
		}
	}
	if len(in.dst) > 0 {
		c.dst = in.dst[0].offset()
	}
	return c
}
