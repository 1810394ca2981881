package sim

import "unsafe"

const (
	arraySize      = int(unsafe.Sizeof(array{}))
	tinyArraySize  = int(unsafe.Sizeof(tinyArray{}))
	shadowSize     = int(unsafe.Sizeof(shadow{}))
	callerCellSize = 256 // an entry of layer.stamps, with its shadow
	describedSize  = 192 // what an observed run adds to an array
)

// census returns the bytes that the run holds: its stacks, its teams, and the arrays
// that they lead to, with their stamps.
func (m *interpreter) census() int {
	bytes := m.loose
	if m.observation != nil {
		bytes += m.observation.held
	}
	for c := m.chunk; c != nil; c = c.below {
		bytes += len(c.words)*wordSize + len(c.slices)*sliceSize
	}
	for _, t := range m.teams {
		bytes += 4*(cap(t.exits)+cap(t.starters)) + wordSize*cap(t.index.buffer)
		for _, list := range t.spareLists {
			bytes += 4 * cap(list)
		}
		for _, c := range t.words {
			bytes += wordSize * cap(c.buffer)
		}
		for _, c := range t.slices {
			bytes += sliceSize * cap(c.buffer)
		}
	}
	for _, l := range m.layers {
		bytes += len(l.stamps) * callerCellSize
	}
	bytes += m.flipArrays(1)
	m.flipArrays(-1)
	return bytes
}

// flipArrays negates each length of the given sign among the arrays within reach, and
// returns their bytes. Such a mark takes no memory, which is scarce when a census is due.
func (m *interpreter) flipArrays(sign int) (bytes int) {
	var waiting [][]slice
	reach := func(slices []slice) {
		for len(slices) > 0 || len(waiting) > 0 {
			if last := len(waiting) - 1; len(slices) == 0 {
				slices, waiting = waiting[last], waiting[:last]
			}
			a := slices[0].array
			if slices = slices[1:]; a == nil || a.length*sign < 0 {
				continue
			}
			if a.length, bytes = -a.length, bytes+a.size(); len(slices) > 0 {
				waiting = append(waiting, slices)
			}
			slices = a.slices
		}
	}
	for c := m.chunk; c != nil; c = c.below {
		reach(c.slices)
	}
	for _, t := range m.teams {
		for _, c := range t.slices {
			reach([]slice{c.value})
			reach(c.buffer)
		}
	}
	for _, l := range m.layers {
		for key := range l.stamps {
			reach([]slice{{array: key.array}})
		}
	}
	return bytes
}

func (a *array) size() int {
	bytes := max(arraySize+len(a.words)*wordSize, tinyArraySize) + len(a.slices)*sliceSize
	for sh := a.stamps; sh != nil; sh = sh.next {
		bytes += shadowSize + wordSize*(len(sh.reads)+len(sh.writes)+3*len(sh.values))
	}
	if described := a.origin.observed; described != nil {
		bytes += describedSize + wordSize*len(described.Notes)
	}
	return bytes
}
