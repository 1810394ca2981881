package sim

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/models"
)

// memoryStep runs a Load or a Store on the active lanes, as one step.
func (m *interpreter) memoryStep(in *instr, active selection) {
	t := m.team
	from, index := t.slices[in.args[0].index], t.words[in.args[1].index]
	write, audited := in.Op == ir.Store, in.steps != 0
	// Larger strides could wrap around, and so repeat an index.
	regular := from.uniform && index.symbolic && index.stride > -1<<31 && index.stride < 1<<31
	distinct := regular && index.stride != 0
	crowded := active.count > 1 && !distinct && in.need&watch.Step != 0
	watched := (crowded || in.need&watch.Branches != 0) &&
		(!from.uniform || from.value.length > 0 && m.watched(from.value.array, write, crowded))

	if audited {
		m.step = m.now
		m.now += stamp(active.count) * tick
		for m.witness.next < m.now {
			m.lane = active.lane(int((m.witness.next - m.step) / tick))
			m.testify(in, from.at(m.lane), index.at(m.lane))
		}
	}
	x := columnAccess{in: in, from: from, index: index, watched: watched, crowded: crowded}
	switch {
	case !from.uniform || in.kind == models.Header || watched && (!m.plain || write && m.layers[0].values):
		m.prepareResult(&x, active)
		m.accessByLane(&x, active, 0)
	case regular && active.list == nil && from.value.spans(index, active) && (distinct || !watched):
		if watched {
			m.stampStrided(in, active, from.value, index)
		}
		m.stridedAccess(in, active, from.value, index)
	default:
		m.prepareResult(&x, active)
		m.accessByTile(&x, active)
	}
	m.step = endOfTime
}

// spans reports whether a symbolic index is good in all of a run of lanes.
func (s slice) spans(index column, lanes selection) bool {
	return uint(index.at(lanes.first)) < uint(s.length) && uint(index.at(lanes.first+lanes.count-1)) < uint(s.length)
}

// stridedAccess moves words between a run of lanes and evenly spaced cells.
func (m *interpreter) stridedAccess(in *instr, active selection, s slice, index column) {
	t, words := m.team, s.array.words
	at, gap := (s.offset+index.at(active.first))*in.stride+in.at, index.stride*in.stride
	if in.Op == ir.Store {
		values := &t.words[in.args[2].index]
		for i := 0; i < active.count; i += tileSize {
			tile := values.gather(active.tile(i), m.scratch[0])
			if gap == 1 {
				at += copy(words[at:], tile)
				continue
			}
			for _, value := range tile {
				words[at] = value
				at += gap
			}
		}
		return
	}
	if gap == 0 && t.replaces(in, active) {
		t.words[in.dst[0].index].setSymbolic(words[at], 0)
		return
	}
	out := m.buffered(in, active).buffer[active.first:][:active.count]
	if gap == 1 {
		copy(out, words[at:])
		return
	}
	for i := range out {
		out[i] = words[at]
		at += gap
	}
}

// A columnAccess is a step in progress. Its operands are copies, as the result
// may take their slots.
type columnAccess struct {
	in               *instr
	from             sliceColumn
	index            column
	watched, crowded bool
	loaded           *column
	loadedSlices     []slice
}

func (m *interpreter) prepareResult(x *columnAccess, active selection) {
	switch {
	case x.in.Op == ir.Store:
	case x.in.kind == models.Header:
		x.loadedSlices = m.bufferedSlices(x.in, active)
	default:
		x.loaded = m.buffered(x.in, active)
	}
}

// accessByTile moves words to or from one slice. From the first lane of a tile
// that has a bad index or meets another access, it leaves it to accessByLane.
func (m *interpreter) accessByTile(x *columnAccess, active selection) {
	in, s := x.in, x.from.value
	for i := 0; i < active.count; i += tileSize {
		tile := active.tile(i)
		indices := x.index.gather(tile, m.scratch[0])
		for k, index := range indices {
			if uint(index) >= uint(s.length) {
				indices = indices[:k]
				break
			}
		}
		if x.watched && len(indices) > 0 {
			indices = indices[:m.stampQuiet(in, s, indices, m.step+stamp(i)*tick+in.number)]
		}
		if quiet := tile.part(0, len(indices)); quiet.count > 0 {
			words, stride := s.array.words[s.offset*in.stride+in.at:], in.stride
			if in.Op == ir.Store {
				for k, value := range m.team.words[in.args[2].index].gather(quiet, m.scratch[1]) {
					words[indices[k]*stride] = value
				}
			} else {
				out := x.loaded.target(quiet, m.scratch[1])
				for k, index := range indices {
					out[k] = words[index*stride]
				}
				x.loaded.scatter(quiet, out)
			}
		}
		m.accessByLane(x, tile.part(len(indices), tile.count), i+len(indices))
	}
}

// accessByLane is the general case: each lane in turn, lowest first. So many
// lanes of the step have been done before these.
func (m *interpreter) accessByLane(x *columnAccess, lanes selection, before int) {
	t, in := m.team, x.in
	write, header := in.Op == ir.Store, in.kind == models.Header
	for i := range lanes.count {
		lane := lanes.lane(i)
		s, element := x.from.at(lane), x.index.at(lane)
		if m.lane = lane; uint(element) >= uint(s.length) {
			panic(outOfRange{in, s.length, element})
		}
		element += s.offset
		a, at := s.array, element*in.stride+in.at
		one := access{a, element*in.cells + in.Leaf, m.step + stamp(before+i)*tick + in.number}
		audit := x.watched && (x.from.uniform || m.watched(a, write, x.crowded))
		switch {
		case !write:
			if header {
				x.loadedSlices[lane] = a.slices[at]
			} else {
				x.loaded.buffer[lane] = a.words[at]
			}
			if audit {
				m.read(one, x.crowded)
			}
		case header:
			if a.slices[at] = t.slices[in.args[2].index].at(lane); audit {
				m.write(one, in.kind, 0, 0, x.crowded)
			}
		case audit:
			a.words[at] = m.write(one, in.kind, a.words[at], t.words[in.args[2].index].at(lane), x.crowded)
		default:
			a.words[at] = t.words[in.args[2].index].at(lane)
		}
	}
}

// stampsOf returns the run's own stamps of an array: those of in's kind, and those of
// the other, which may be nil.
func (m *interpreter) stampsOf(in *instr, a *array) (own, other []stamp) {
	sh, _ := m.shadowOf(0, access{array: a}, in.Op == ir.Store)
	if in.Op == ir.Store {
		return sh.writes, sh.reads
	}
	return sh.reads, sh.writes
}

// stampStrided audits a run of lanes that touch distinct, evenly spaced cells. The run's
// own layer must be the only one, and must not compare values.
func (m *interpreter) stampStrided(in *instr, active selection, s slice, index column) {
	own, other := m.stampsOf(in, s.array)
	if other == nil {
		other = own
	}
	x := access{s.array, (s.offset+index.at(active.first))*in.cells + in.Leaf, m.step + in.number}
	for gap := index.stride * in.cells; ; x.cell, x.stamp = x.cell+gap, x.stamp+tick {
		if x.cell, x.stamp = stampUndoubted(own, other, m.doubt, x.cell, gap, x.stamp, m.now); x.stamp >= m.now {
			return
		}
		if in.Op == ir.Store {
			m.write(x, in.kind, 0, 0, false)
		} else {
			m.read(x, false)
		}
	}
}

// stampUndoubted stamps cells until next reaches end or one has a stamp in doubt, and
// returns where it stopped.
func stampUndoubted(own, other []stamp, doubt window, cell, gap int, next, end stamp) (int, stamp) {
	other = other[:len(own)]
	for ; next < end && !doubt.holds(own[cell]) && !doubt.holds(other[cell]); cell, next = cell+gap, next+tick {
		own[cell] = next
	}
	return cell, next
}

// stampQuiet does what read and write would do for consecutive lanes, as long as
// that is no more than to leave a stamp, and returns how many lanes it did. The
// run's own layer must be the only one, and must not compare values.
func (m *interpreter) stampQuiet(in *instr, s slice, indices []int, next stamp) int {
	own, other := m.stampsOf(in, s.array)
	first, cells := s.offset*in.cells+in.Leaf, in.cells
	mayShare := in.Op == ir.Load && !m.exclusiveReads && m.sharing&models.Reads != 0
	for k, index := range indices {
		cell := first + index*cells
		if other != nil && m.acrossBranches(other[cell]) {
			return k
		}
		if earlier := own[cell]; earlier < m.step && !m.acrossBranches(earlier) {
			own[cell] = next
		} else if !mayShare {
			return k
		}
		next += tick
	}
	return len(indices)
}
