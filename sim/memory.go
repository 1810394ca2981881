package sim

import (
	"fmt"
	"unsafe"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
)

// An array is the memory of one make or input: element after element, with
// scalars in words and stored headers in slices.
type array struct {
	words  []int
	slices []slice
	born   stamp
	origin *origin
	length int
	// stamps is the shadow of the run's own layer, and leads to those of the
	// others. They are made on demand.
	stamps *shadow
}

// A tinyArray holds its words itself, which saves an allocation and a cache miss.
type tinyArray struct {
	array
	room [6]int
}

// An origin is what arrays from one place in the source have in common.
type origin struct {
	name     string
	elem     *ir.Type
	by       *ir.Instr  // the Make, or nil for an input
	calls    []*ir.Site // that led to it, known only while a conflict is explained
	observed *observe.Array
}

// A slice is a window on an array. An empty one may have no array.
type slice struct {
	array          *array
	offset, length int
}

const (
	wordSize  = 8
	sliceSize = int(unsafe.Sizeof(slice{}))
)

func (m *interpreter) allocate(from *origin, length int) slice {
	if length == 0 {
		return slice{}
	}
	elem := from.elem
	header := tinyArraySize
	if m.observation != nil {
		header += describedSize
	}
	m.reserve(1, header)
	m.reserve(length, elem.Words*wordSize+elem.Slices*sliceSize)
	var a *array
	if words := length * elem.Words; words <= len(tinyArray{}.room) {
		tiny := new(tinyArray)
		a, tiny.words = &tiny.array, tiny.room[:words]
	} else {
		a = &array{words: make([]int, words)}
	}
	a.born, a.origin, a.length = m.now, from, length
	if elem.Slices > 0 {
		a.slices = make([]slice, length*elem.Slices)
	}
	if m.observation != nil {
		m.observation.adopt(a)
	}
	return slice{array: a, length: length}
}

// make carries out a Make for the running processor, but for its one step.
func (m *interpreter) make(in *instr, length int) slice {
	if m.doing = in.Instr; length < 0 {
		m.fail(in.Instr, fmt.Sprintf("make with the negative length %d", length))
	}
	s := m.allocate(in.origin, length)
	if m.witness.births != nil && length > 0 {
		m.attend(s.array)
	}
	m.surplus += in.Steps() * length * len(in.origin.elem.Leaves)
	return s
}

func (m *interpreter) reslice(in *instr, s slice, lo, hi int) slice {
	if lo < 0 || lo > hi || hi > s.length {
		m.fail(in.Instr, fmt.Sprintf("bad slice bounds [%d:%d]: the length is %d", lo, hi, s.length))
	}
	return slice{s.array, s.offset + lo, hi - lo}
}

// outOfRange is the panic value of a bad index.
type outOfRange struct {
	in            *instr
	length, index int
}

// load makes the entry's frame, with its own copy of the arguments.
func (m *interpreter) load(call machine.Call, seed uint64) frame {
	code, args := machine.Open(call)
	entry := m.program.entry
	f := m.pushFrame(entry)
	slots := entry.params
	for i, param := range code.Params {
		data := machine.DataOf(args[i])
		for _, leaf := range param.Type.Leaves {
			if leaf.Type.Kind == ir.Slice {
				m.loadSlice(&f.slices[slots[0].index], param.Name+leaf.Path, leaf.Type.Elem, data.Slices[leaf.Slot])
			} else {
				f.words[slots[0].index] = data.Words[leaf.Slot]
			}
			slots = slots[1:]
		}
	}
	if code.Seeded {
		f.words[slots[0].index] = arith.Mix(int(seed))
	}
	return f
}

// loadSlice sets s before it loads the elements, so that a census finds them.
func (m *interpreter) loadSlice(s *slice, name string, elem *ir.Type, data machine.Data) {
	*s = m.allocate(&origin{name: name, elem: elem}, data.Len)
	for i := 0; i < data.Len && elem.Slices > 0; i++ {
		for _, leaf := range elem.Leaves {
			if at := i*elem.Slices + leaf.Slot; leaf.Type.Kind == ir.Slice {
				m.loadSlice(&s.array.slices[at], fmt.Sprintf("%s[%d]%s", name, i, leaf.Path), leaf.Type.Elem, data.Slices[at])
			}
		}
	}
	if data.Len > 0 {
		copy(s.array.words, data.Words)
	}
}

func (m *interpreter) results(f frame, code *ir.Program) []programs.Result {
	var data machine.Data
	slots, exported := m.program.entry.results, map[slice]machine.Data{}
	m.doing = nil
	for _, result := range code.Results {
		for _, leaf := range result.Type.Leaves {
			if leaf.Type.Kind == ir.Slice {
				s := f.slices[slots[0].index]
				if m.observation != nil && s.length > 0 {
					m.observation.Returned(result.Name+leaf.Path, s.array.origin.observed)
				}
				data.Slices = append(data.Slices, m.export(s, exported))
			} else {
				data.Words = append(data.Words, f.words[slots[0].index])
			}
			slots = slots[1:]
		}
	}
	return boundary.Results(code.Results, data)
}

// export leaves aliases as they are: they share their Data.
func (m *interpreter) export(s slice, exported map[slice]machine.Data) machine.Data {
	if s.length == 0 {
		return machine.Data{}
	}
	elem, end := s.array.origin.elem, s.offset+s.length
	data := machine.Data{Len: s.length, Words: s.array.words[s.offset*elem.Words : end*elem.Words]}
	if elem.Slices == 0 {
		return data
	}
	if known, found := exported[s]; found {
		return known
	}
	inner, before := s.array.slices[s.offset*elem.Slices:end*elem.Slices], m.loose
	m.reserve(len(inner), machine.DataSize)
	m.loose += len(inner) * machine.DataSize
	data.Slices = make([]machine.Data, len(inner))
	for i := range inner {
		data.Slices[i] = m.export(inner[i], exported)
	}
	if m.loose-before > 32*machine.DataSize { // a smaller one is cheaper to repeat than to remember
		exported[s] = data
	}
	return data
}
