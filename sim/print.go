package sim

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/spell"
)

// print carries out a Print for the running processor, whose frame is nil in a pardo.
func (m *interpreter) print(in *instr, f *frame) {
	if m.printer.Open() {
		line := in.Message.Line(m.operands(in.args, f), m.printer.Max)
		m.printer.Print(fmt.Sprintf("[step %d, processor %s] %s", m.clock, m.processor(), line))
	}
}

// failAssert ends the run at an Assert. The frame is nil in a pardo.
func (m *interpreter) failAssert(in *instr, f *frame) {
	if in.Message == nil {
		m.fail(in.Instr, machine.AssertionFailed(in.Instr))
	}
	m.fail(in.Instr, in.Message.Line(m.operands(in.args[1:], f), spell.AssertElements))
}

// A leaf is a word or a slice.
type leaf struct {
	word int
	slice
}

// shown is some registers or an element, as a message reads them.
type shown []leaf

func (m *interpreter) operands(slots []slot, f *frame) shown {
	values := make(shown, len(slots))
	for i, s := range slots {
		switch {
		case f != nil && s.isSlice:
			values[i].slice = f.slices[s.index]
		case f != nil:
			values[i].word = f.words[s.index]
		case s.isSlice:
			values[i].slice = m.team.slices[s.index].at(m.lane)
		default:
			values[i].word = m.team.words[s.index].at(m.lane)
		}
	}
	return values
}

func (s shown) Word(i int) int { return s[i].word }

func (s shown) Slice(i int) (int, func(int) spell.Leaves) { return s[i].length, s[i].element }

func (s slice) element(index int) spell.Leaves {
	elem, at := s.array.origin.elem, s.offset+index
	values := make(shown, len(elem.Leaves))
	for i, l := range elem.Leaves {
		if l.Type.Kind == ir.Slice {
			values[i].slice = s.array.slices[at*elem.Slices+l.Slot]
		} else {
			values[i].word = s.array.words[at*elem.Words+l.Slot]
		}
	}
	return values
}
