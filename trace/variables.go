package trace

import (
	"encoding/binary"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

const maxFields = 100 // of one variable, whose values are kept

// variables keeps what processors' variables hold before their steps. Few change from
// one step or processor to the next, so the lists of bindings share their tails.
type variables struct {
	memory   *memory
	declared []variable
	bindings []binding
	numbers  map[*ir.Variable]int
	known    map[string]int // positions of bindings, by their contents
	values   int            // in all the bindings

	key    []byte
	leaves []observe.Value
}

func newVariables(m *memory) *variables {
	return &variables{memory: m, numbers: map[*ir.Variable]int{}, known: map[string]int{}}
}

func (vs *variables) held() int { return 192*len(vs.bindings) + 64*vs.values }

// bind returns the position of v's binding in a lane, which leads to those of the outer variables.
func (vs *variables) bind(s *observe.Step, lane int, v *ir.Variable) int {
	if v == nil {
		return none
	}
	b := binding{Outer: vs.bind(s, lane, v.Outer), Variable: vs.declare(v)}
	vs.key, vs.leaves = appendNumbers(vs.key[:0], b.Outer, b.Variable), vs.leaves[:0]
	for _, home := range v.Homes[:min(len(v.Homes), maxFields)] {
		value := s.Register(lane, home.Reg)
		if vs.leaves = append(vs.leaves, value); value.Array == nil {
			vs.key = appendNumbers(vs.key, 0, value.Word)
		} else {
			vs.key = appendNumbers(vs.key, value.Array.Serial, value.Offset, value.Length)
		}
	}
	if i, known := vs.known[string(vs.key)]; known {
		return i
	}
	for i, value := range vs.leaves {
		b.Values = append(b.Values, spellAs(v.Homes[i].Reg.Type.Kind, value))
		vs.memory.mention(value.Array)
	}
	vs.known[string(vs.key)], vs.values = len(vs.bindings), vs.values+len(b.Values)
	vs.bindings = append(vs.bindings, b)
	return len(vs.bindings) - 1
}

func appendNumbers(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

func (vs *variables) declare(v *ir.Variable) int {
	if i, known := vs.numbers[v]; known {
		return i
	}
	kept := variable{Name: v.Name, Type: v.Type.Name}
	for i, leaf := range v.Type.Leaves {
		if kept.Fields = append(kept.Fields, leaf.Path); v.Homes[i].Shared {
			kept.Shared = append(kept.Shared, i)
		}
	}
	vs.numbers[v], vs.declared = len(vs.declared), append(vs.declared, kept)
	return len(vs.declared) - 1
}
