package sim

import "unsafe"

// A chunk is a piece of the stacks that frames are carved from.
type chunk struct {
	below  *chunk
	words  int
	slices []slice // those of no frame are clear
}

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
	// An array is marked by negating its length, which spares each a field.
	var found []*array
	reach := func(slices ...slice) {
		for _, s := range slices {
			if a := s.array; a != nil && a.length > 0 {
				a.length, found = -a.length, append(found, a)
			}
		}
	}
	for c := m.chunk; c != nil; c = c.below {
		bytes += c.words*wordSize + len(c.slices)*sliceSize
		reach(c.slices...)
	}
	for _, t := range m.teams {
		bytes += 4*(cap(t.exits)+cap(t.starters)) + wordSize*cap(t.index.buffer)
		for _, c := range t.words {
			bytes += wordSize * cap(c.buffer)
		}
		for _, c := range t.slices {
			bytes += sliceSize * cap(c.buffer)
			reach(c.value)
			reach(c.buffer...)
		}
	}
	for _, l := range m.layers {
		bytes += len(l.stamps) * callerCellSize
		for key := range l.stamps {
			reach(slice{array: key.array})
		}
	}
	for i := 0; i < len(found); i++ {
		reach(found[i].slices...)
	}
	for _, a := range found {
		a.length = -a.length
		bytes += a.size()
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
