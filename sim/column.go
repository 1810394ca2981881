package sim

// A column is one register of every processor in a team, indexed by lane.
// While it is symbolic its value follows from the lane, and its buffer rests.
type column struct {
	symbolic     bool
	base, stride int // the value is base + stride*lane
	buffer       []int
}

func (c *column) uniform() bool { return c.symbolic && c.stride == 0 }

func (c *column) at(lane int) int {
	if c.symbolic {
		return c.base + c.stride*lane
	}
	return c.buffer[lane]
}

func (c *column) setSymbolic(base, stride int) { c.symbolic, c.base, c.stride = true, base, stride }

// A sliceColumn is a column of slices, which may be the same in every lane.
type sliceColumn struct {
	uniform bool
	value   slice
	buffer  []slice
}

func (c *sliceColumn) at(lane int) slice {
	if c.uniform {
		return c.value
	}
	return c.buffer[lane]
}

// A selection is the lanes that are active, in ascending order: those listed,
// or if there is no list, count lanes from first on.
type selection struct {
	first, count int
	list         []int32
}

func selectListed(list []int32) selection {
	if len(list) == 0 {
		return selection{}
	}
	if first := int(list[0]); int(list[len(list)-1])-first == len(list)-1 {
		return selection{first: first, count: len(list)}
	}
	return selection{count: len(list), list: list}
}

func (s selection) lane(i int) int {
	if s.list == nil {
		return s.first + i
	}
	return int(s.list[i])
}

// divide lists first the lanes whose condition is 1, of which there are so many, and then
// the others. It does not branch on the condition, which is hard to predict.
func (s selection) divide(conditions []int, lanes []int32, holding int) {
	yes, no := 0, holding
	for i := range s.count {
		lane := s.lane(i)
		holds := conditions[lane]
		lanes[no+(yes-no)&-holds] = int32(lane)
		yes, no = yes+holds, no+1-holds
	}
}

// tileSize is how many lanes an instruction gathers and computes at a time.
const tileSize = 512

// tile returns the part of s that starts with its lane number i.
func (s selection) tile(i int) selection { return s.part(i, min(i+tileSize, s.count)) }

func (s selection) part(from, to int) selection {
	if s.list == nil {
		return selection{first: s.first + from, count: to - from}
	}
	return selection{count: to - from, list: s.list[from:to]}
}

// gather returns the column's values in the lanes of a tile, using scratch
// unless they already lie side by side.
func (c *column) gather(tile selection, scratch []int) []int {
	out := scratch[:tile.count]
	switch {
	case !c.symbolic && tile.list == nil:
		return c.buffer[tile.first:][:tile.count]
	case !c.symbolic:
		buffer := c.buffer
		for i, lane := range tile.list[:len(out)] {
			out[i] = buffer[lane]
		}
	case tile.list == nil || c.stride == 0:
		value, stride := c.at(tile.first), c.stride
		for i := range out {
			out[i] = value
			value += stride
		}
	default:
		for i, lane := range tile.list {
			out[i] = c.base + c.stride*int(lane)
		}
	}
	return out
}

// target returns where to compute a tile's values; scatter then stores them.
func (c *column) target(tile selection, scratch []int) []int {
	if tile.list == nil {
		return c.buffer[tile.first:][:tile.count]
	}
	return scratch[:tile.count]
}

func (c *column) scatter(tile selection, values []int) {
	buffer, values := c.buffer, values[:len(tile.list)]
	for i, lane := range tile.list {
		buffer[lane] = values[i]
	}
}

// replaces reports whether an instruction may set its result in all lanes. If
// the register is assigned again, a few lanes must not make it symbolic:
// filling it in would then cost as much as the whole team.
func (t *team) replaces(in *instr, active selection) bool {
	return in.onlyAssign || active.count == t.width
}

// buffered returns the column of an instruction's result, ready to be assigned
// lane by lane.
func (m *interpreter) buffered(in *instr, active selection) *column {
	t := m.team
	c := &t.words[in.dst[0].index]
	c.buffer = grown(m, c.buffer, t.width, wordSize)
	if c.symbolic && !in.declares && active.count < t.width {
		for lane := range c.buffer {
			c.buffer[lane] = c.at(lane)
		}
	}
	c.symbolic = false
	return c
}

// bufferedSlices is buffered for a result that is a slice.
func (m *interpreter) bufferedSlices(in *instr, active selection) []slice {
	t := m.team
	c := &t.slices[in.dst[0].index]
	c.buffer = grown(m, c.buffer, t.width, sliceSize)
	if c.uniform && !in.declares && active.count < t.width {
		for lane := range c.buffer {
			c.buffer[lane] = c.value
		}
	}
	c.uniform = false
	return c.buffer
}

// grown returns a buffer of the given length, which is the old one if it fits.
func grown[T int | int32 | slice](m *interpreter, old []T, length, size int) []T {
	if cap(old) >= length {
		return old[:length]
	}
	m.reserve(length+length/8, size)
	return make([]T, length, length+length/8)
}
