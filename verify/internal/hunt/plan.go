package hunt

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// The sizes that divide the streams.
const (
	largestTiny   = 8
	largestSmall  = 130
	largestMedium = 5000
	largestLarge  = 1<<22 + 2
)

// A stream is a series of inputs of like size. The hunt always takes from the one that has
// had the least of its share of the work, so the order seldom depends on the clock.
type stream struct {
	inputs func(luck *rand.Rand) iter.Seq[input]
	share  int
	climbs bool // it is not enough until it has been through its sizes

	next         func() (input, bool)
	spent, stale int
	ended        bool
}

// enough reports whether a stream has done what a proved program needs of it.
func (h *Hunter) enough(s *stream) bool {
	const workPerShare = 1 << 27
	return s.spent/s.share >= workPerShare && (h.climbed || !s.climbs)
}

func (h *Hunter) streams() []*stream {
	const headStart = 300 * costPerRun // a small input that fails is quicker to shrink
	return []*stream{
		{inputs: h.everyTiny, share: 1},
		{inputs: h.tiny, share: 2},
		{inputs: h.small, share: 2},
		{inputs: h.medium, share: 2, spent: headStart},
		{inputs: h.large, share: 6, climbs: true, spent: 6 * headStart},
	}
}

// anyStyle returns a new style, or often one that the program has accepted.
func (h *Hunter) anyStyle(luck *rand.Rand) uint64 {
	if len(h.accepted) > 0 && luck.IntN(h.tried.Inputs+1) < h.tried.Discarded*5/4 && !oneIn(luck, 5) {
		return pick(luck, h.accepted...)
	}
	return luck.Uint64() | 1
}

// sized draws an input of size n, or as often of a size that the user has fixed.
func (h *Hunter) sized(n int, style uint64, luck *rand.Rand) input {
	if len(h.anchors) > 0 && oneIn(luck, 2) {
		n = pick(luck, h.anchors...)
	}
	return h.draw(n, style, luck)
}

// everyTiny has each graph of up to four vertices. Without a graph it has each array of
// up to five indices, and each of up to five signs.
func (h *Hunter) everyTiny(luck *rand.Rand) iter.Seq[input] {
	if h.drawsGraph {
		return h.everyGraph(luck)
	}
	first := slices.IndexFunc(h.params, func(p param) bool { return p.t.Kind == ir.Slice && isScalar(p.t.Elem) })
	return func(yield func(input) bool) {
		for n := 0; n <= 5 && first >= 0; n++ {
			for _, digits := range []struct{ base, least int }{{3, -1}, {n, 0}} {
				for code := range arith.Pow(digits.base, n) {
					in, t := h.draw(n, plain, luck), h.params[first].t
					in.args = in.args.with(first, listOf(t, n, func(i int) value {
						return whole(t.Elem, digits.least+code/arith.Pow(digits.base, i)%digits.base)
					}))
					if !yield(in) {
						return
					}
				}
			}
		}
	}
}

func (h *Hunter) everyGraph(luck *rand.Rand) iter.Seq[input] {
	return func(yield func(input) bool) {
		for n := h.leastVertices(); n <= 4; n++ {
			for _, code := range luck.Perm(1 << (n * (n - 1))) {
				in, d := h.draw(n, plain, luck), drawer{space: h.space, n: n, isPlain: true, luck: luck}
				in.graph = d.sketched(n, func(_, _ int) bool {
					has := code&1 != 0
					code >>= 1
					return has
				})
				if !yield(in) {
					return
				}
			}
		}
	}
}

func (h *Hunter) tiny(luck *rand.Rand) iter.Seq[input] {
	return func(yield func(input) bool) {
		for i := 0; yield(h.sized(i%(largestTiny+1), h.anyStyle(luck), luck)); i++ {
		}
	}
}

// small goes through every size again and again, at first in the plain style.
func (h *Hunter) small(luck *rand.Rand) iter.Seq[input] {
	return func(yield func(input) bool) {
		for n := 0; n <= largestSmall; n++ {
			if !yield(h.draw(n, plain, luck)) {
				return
			}
		}
		for i := 0; yield(h.sized(largestTiny+1+i*37%(largestSmall-largestTiny), h.anyStyle(luck), luck)); i++ {
		}
	}
}

func (h *Hunter) medium(luck *rand.Rand) iter.Seq[input] {
	return func(yield func(input) bool) {
		sizes := slices.Concat(h.constantSizes(), []int{255, 256, 257, 509, 512, 513, 1000, 1023, 1024, 1025, 2048, 2053, 4095, 4096, 4097})
		if h.climb(sizes, largestSmall, largestMedium, luck, yield) {
			for yield(h.sized(h.notableSize(largestSmall, largestMedium, luck), h.anyStyle(luck), luck)) {
			}
		}
	}
}

// large climbs to 2^17, tries other styles there, climbs on to 2^20, and then wanders.
func (h *Hunter) large(luck *rand.Rand) iter.Seq[input] {
	const middle, styles = 1<<17 + 2, 16
	return func(yield func(input) bool) {
		sizes := slices.Concat(h.constantSizes(), []int{10007, 1 << 14, 1<<15 + 1, 1 << 16, 70001, 100000, 1 << 17, 1<<17 + 1, 1 << 18, 500009, 1<<20 + 1})
		more := h.climb(sizes, largestMedium, middle, luck, yield)
		for i := 0; more && i < styles; i++ {
			more = yield(h.draw(h.notableSize(1<<16, middle, luck), h.anyStyle(luck), luck))
		}
		more = more && h.climb(sizes, middle, largestLarge, luck, yield)
		for h.climbed = true; more; {
			more = yield(h.draw(h.notableSize(largestMedium, 1<<18, luck), h.anyStyle(luck), luck))
		}
	}
}

// climb yields the sizes in (lo, hi] in ascending order. Where the program refuses the
// plain style, it tries some that were accepted.
func (h *Hunter) climb(sizes []int, lo, hi int, luck *rand.Rand, yield func(input) bool) bool {
	const retries = 3
	slices.Sort(sizes)
	for _, n := range slices.Compact(sizes) {
		for try, style := 0, uint64(plain); lo < n && n <= hi && try <= retries; try++ {
			in := h.draw(n, style, luck)
			if !yield(in) {
				return false
			}
			if !h.refused[n] || len(h.accepted) == 0 {
				break
			}
			style = pick(luck, h.accepted...)
		}
	}
	return true
}

// constantSizes returns sizes round the constants of the program's own file.
func (s *space) constantSizes() (sizes []int) {
	for _, c := range s.integers[:s.own] {
		if c > 0 && c < largestMedium {
			sizes = append(sizes, c-1, 2*c, 2*c+1, c*c+1)
		}
		sizes = append(sizes, c, c+1, c+2)
	}
	return sizes
}

// notableSize draws one in (lo, hi]: a prime, a square, or near a power of two or a multiple of a constant.
func (h *Hunter) notableSize(lo, hi int, luck *rand.Rand) int {
	if hi = min(hi, h.ceiling); hi <= lo {
		return lo + 1
	}
	top := min(hi, lo<<(1+luck.IntN(arith.Log2(hi/lo)+1)))
	n := max(lo, top/2) + 1 + luck.IntN(top-max(lo, top/2))
	notable := n
	switch c := h.constant(luck); luck.IntN(6) {
	case 0:
		for !big.NewInt(int64(notable)).ProbablyPrime(0) {
			notable++
		}
	case 1:
		notable = arith.Sqrt(n) * arith.Sqrt(n)
	case 2:
		notable = 1<<arith.Log2(n) + pick(luck, -1, 0, 0, 1)
	case 3, 4:
		if c > 0 {
			notable = max(n/c, 1)*c + pick(luck, -1, 0, 0, 1, h.constant(luck)%c)
		}
	}
	if lo < notable && notable <= hi {
		return notable
	}
	return n
}
