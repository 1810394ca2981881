package sim

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// registerStep runs, on the active lanes, an instruction that neither branches
// nor touches a cell. Operand columns are copied before the result's column is
// prepared, since the two may share a slot.
func (m *interpreter) registerStep(in *instr, active selection) {
	t := m.team
	switch {
	case in.Op == ir.Assert, in.Op == ir.Tally:
		x := &t.words[in.args[0].index]
		for i := range active.count {
			if m.lane = active.lane(i); in.Op == ir.Tally {
				m.tally(in.tally, x.at(m.lane))
			} else if x.at(m.lane) == 0 {
				m.failAssert(in, nil)
			}
		}
	case in.Op == ir.Print:
		for i := 0; i < active.count && m.printer.Open(); i++ {
			m.lane = active.lane(i)
			m.print(in, nil)
		}
	case in.Op == ir.Make:
		length, out := t.words[in.args[0].index], m.bufferedSlices(in, active)
		for i := range active.count {
			m.lane = active.lane(i)
			out[m.lane] = m.make(in, length.at(m.lane))
		}
	case in.Op == ir.Len:
		from := &t.slices[in.args[0].index]
		if from.uniform && t.replaces(in, active) {
			t.words[in.dst[0].index].setSymbolic(from.value.length, 0)
			return
		}
		out := m.buffered(in, active).buffer
		for i := range active.count {
			out[active.lane(i)] = from.at(active.lane(i)).length
		}
	case in.dst[0].isSlice:
		m.sliceStep(in, active)
	default:
		m.wordStep(in, active)
	}
}

// sliceStep runs a Reslice, or a Move of a slice.
func (m *interpreter) sliceStep(in *instr, active selection) {
	t := m.team
	from := t.slices[in.args[0].index]
	result, uniform := from.at, from.uniform
	if in.Op == ir.Reslice {
		lo, hi := &t.words[in.args[1].index], &t.words[in.args[2].index]
		result = func(lane int) slice { return m.reslice(in, from.at(lane), lo.at(lane), hi.at(lane)) }
		uniform = uniform && lo.uniform() && hi.uniform()
	}
	if to := &t.slices[in.dst[0].index]; uniform && t.replaces(in, active) {
		to.uniform, to.value = true, result(m.lane)
		return
	}
	out := m.bufferedSlices(in, active)
	for i := range active.count {
		m.lane = active.lane(i)
		out[m.lane] = result(m.lane)
	}
}

// wordStep runs arithmetic, or a Move of a word.
func (m *interpreter) wordStep(in *instr, active selection) {
	t := m.team
	operands := [3]column{{symbolic: true}, {symbolic: true}, {symbolic: true}}
	for i, arg := range in.args {
		operands[i] = t.words[arg.index]
	}
	if t.replaces(in, active) {
		if base, stride, ok := symbolicResult(in.Op, &operands); ok {
			t.words[in.dst[0].index].setSymbolic(base, stride)
			return
		}
	}
	result := m.buffered(in, active)
	var values [3][]int
	for i := 0; i < active.count; i += tileSize {
		tile := active.tile(i)
		out := result.target(tile, m.scratch[3])
		for k := range values {
			if k >= len(in.args) {
				values[k] = out // an absent operand may be anything
			} else if i == 0 || !operands[k].uniform() {
				values[k] = operands[k].gather(tile, m.scratch[k])
			}
		}
		if !kernel(in.Op, out, values[0], values[1]) && !(operands[1].uniform() && kernelWith(in.Op, out, values[0], operands[1].base)) {
			eval := in.Op.Info().Eval
			for k := range out {
				m.lane = tile.lane(k)
				out[k] = eval(values[0][k], values[1][k], values[2][k])
			}
		}
		result.scatter(tile, out)
	}
}

// symbolicResult computes a result for all lanes at once, if it is again of the
// form base + stride*lane.
func symbolicResult(op ir.Op, operands *[3]column) (base, stride int, ok bool) {
	a, b, c := &operands[0], &operands[1], &operands[2]
	switch {
	case !a.symbolic || !b.symbolic || !c.symbolic:
		return 0, 0, false
	case op == ir.Move:
		return a.base, a.stride, true
	case op == ir.Add:
		return a.base + b.base, a.stride + b.stride, true
	case op == ir.Sub:
		return a.base - b.base, a.stride - b.stride, true
	case op == ir.Mul && (a.stride == 0 || b.stride == 0):
		return a.base * b.base, a.base*b.stride + a.stride*b.base, true
	case a.stride == 0 && b.stride == 0 && c.stride == 0:
		return op.Info().Eval(a.base, b.base, c.base), 0, true
	}
	return 0, 0, false
}
