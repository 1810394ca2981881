package sim

// A frame holds the registers of one call.
type frame struct {
	words  []int
	slices []slice
}

// A chunk is a piece of the stack that frames are carved from. The slices of no
// frame are clear.
type chunk struct {
	frame
	below *chunk
}

// pushFrame carves a frame from m.free. Restoring that and m.chunk pops it.
func (m *interpreter) pushFrame(f *function) frame {
	if !m.free.fits(f) {
		m.pushChunk(f)
	}
	pushed := frame{m.free.words[:f.words+1], m.free.slices[:f.slices]}
	m.free = frame{m.free.words[f.words:], m.free.slices[f.slices:]}
	copy(pushed.words, f.constants)
	return pushed
}

// fits leaves a word over, which lets an instruction read operands that it does not have.
func (room *frame) fits(f *function) bool {
	return len(room.words) > f.words && len(room.slices) >= f.slices
}

// pushChunk starts small, as most runs are, and doubles up to a bound.
func (m *interpreter) pushChunk(f *function) {
	next := m.spareChunk
	if m.spareChunk = nil; next == nil || !next.fits(f) {
		frames := 1
		if m.chunk != nil {
			frames += min(2*(len(m.chunk.words)+len(m.chunk.slices)), 1<<12) / (f.words + f.slices)
		}
		words, slices := frames*f.words+32, frames*f.slices+8
		m.reserve(words*wordSize+slices*sliceSize, 1)
		next = &chunk{frame: frame{make([]int, words), make([]slice, slices)}}
	}
	next.below = m.chunk
	m.chunk, m.free = next, next.frame
}
