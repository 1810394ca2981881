package build

import (
	"context"
	"math/bits"
)

// adjacencies returns the sorted out-lists and in-lists of the arcs in blocks,
// which it empties, and the number of loops that it dropped. Transposing visits
// the vertices in order, so it sorts the lists it writes: no comparison is needed.
func adjacencies(ctx context.Context, n int, blocks []Block, weighted bool) (out, in Adjacency, loops int, err error) {
	s := newSorter(n)
	for _, block := range blocks {
		for _, l := range block.Links {
			if l.From == l.To {
				loops++
			} else {
				s.count(int(l.To))
			}
		}
	}
	m := countsToOffsets(s.next)
	in = makeAdjacency(n, m, weighted)
	for _, block := range blocks {
		for j, l := range block.Links {
			if l.From == l.To {
				continue
			}
			if i := s.place(in.Vertex, int(l.To), int(l.From)); weighted {
				in.Weight[i] = block.weights[j]
			}
		}
	}
	clear(blocks)
	s.finish(in)
	if err := ctx.Err(); err != nil {
		return out, in, 0, err
	}

	out = makeAdjacency(n, m, weighted)
	s.transpose(out, in)
	if err := ctx.Err(); err != nil {
		return out, in, 0, err
	}
	m = mergeParallel(out)
	out.Vertex, in.Vertex = out.Vertex[:m:m], in.Vertex[:m:m]
	s.transpose(in, out)
	if !weighted {
		out.Weight = make([]int, m)
		for i := range out.Weight {
			out.Weight[i] = 1
		}
		in.Weight = out.Weight
	}
	out.Weight, in.Weight = out.Weight[:m:m], in.Weight[:m:m]
	return out, in, loops, nil
}

func makeAdjacency(n, m int, weighted bool) Adjacency {
	adj := Adjacency{Offset: make([]int, n+1), Vertex: make([]int, m)}
	if weighted {
		adj.Weight = make([]int, m)
	}
	return adj
}

// A sorter groups arcs by the vertex that owns them, and keeps their order. Sending
// each arc straight to its list would miss the cache every time, so it takes two
// steps: into a few hundred buckets of consecutive owners, then within each bucket.
type sorter struct {
	shift           int   // an owner's bucket is owner >> shift
	next            []int // by bucket: first its count, then where its next arc goes
	packed, weights []int // a copy of one bucket
}

// ownerShift packs an arc into one int, as vertices have fewer than 32 bits.
const ownerShift = 32

func newSorter(n int) *sorter {
	const bucketBits = 8
	shift := max(bits.Len(uint(n))-bucketBits, 0)
	return &sorter{shift: shift, next: make([]int, n>>shift+1)}
}

func (s *sorter) count(owner int) { s.next[owner>>s.shift]++ }

// place puts an arc in its bucket, and returns where.
func (s *sorter) place(list []int, owner, neighbour int) int {
	next := &s.next[owner>>s.shift]
	list[*next] = owner<<ownerShift | neighbour
	*next++
	return *next - 1
}

// finish turns the buckets in adj into lists.
func (s *sorter) finish(adj Adjacency) {
	// The cursor of a list ends up where the next list starts.
	cursors, start := adj.Offset[1:], 0
	clear(cursors)
	for bucket, end := range s.next {
		s.packed = append(s.packed[:0], adj.Vertex[start:end]...)
		if adj.Weight != nil {
			s.weights = append(s.weights[:0], adj.Weight[start:end]...)
		}
		for _, arc := range s.packed {
			cursors[arc>>ownerShift]++
		}
		for v := bucket << s.shift; v < min((bucket+1)<<s.shift, len(cursors)); v++ {
			cursors[v], start = start, start+cursors[v]
		}
		for j, arc := range s.packed {
			i := cursors[arc>>ownerShift]
			cursors[arc>>ownerShift]++
			if adj.Vertex[i] = arc & (1<<ownerShift - 1); adj.Weight != nil {
				adj.Weight[i] = s.weights[j]
			}
		}
	}
}

// transpose fills dst with the reversed arcs of src.
func (s *sorter) transpose(dst, src Adjacency) {
	clear(s.next)
	for _, v := range src.Vertex {
		s.count(v)
	}
	countsToOffsets(s.next)
	for u := range len(src.Offset) - 1 {
		for j := src.Offset[u]; j < src.Offset[u+1]; j++ {
			if i := s.place(dst.Vertex, src.Vertex[j], u); src.Weight != nil {
				dst.Weight[i] = src.Weight[j]
			}
		}
	}
	s.finish(dst)
}

// mergeParallel keeps the lightest of equal neighbours in sorted lists, in place,
// and returns how many arcs are left.
func mergeParallel(adj Adjacency) (m int) {
	weighted := adj.Weight != nil
	for u := range len(adj.Offset) - 1 {
		lo, hi := adj.Offset[u], adj.Offset[u+1]
		adj.Offset[u] = m
		for i := lo; i < hi; i++ {
			if i > lo && adj.Vertex[i] == adj.Vertex[m-1] {
				if weighted {
					adj.Weight[m-1] = min(adj.Weight[m-1], adj.Weight[i])
				}
				continue
			}
			if adj.Vertex[m] = adj.Vertex[i]; weighted {
				adj.Weight[m] = adj.Weight[i]
			}
			m++
		}
	}
	adj.Offset[len(adj.Offset)-1] = m
	return m
}

// countsToOffsets replaces each count by the sum of those before it, and
// returns the total.
func countsToOffsets(counts []int) (total int) {
	for i, count := range counts {
		counts[i] = total
		total += count
	}
	return total
}
