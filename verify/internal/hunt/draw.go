package hunt

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// plain is the style of the mildest inputs: equal lengths, distinct values and the defaults.
const plain = 0

// A drawer makes one input. Its style decides the kind of each value, such as sorted or
// negative, so that a kind which the program accepts can be had again in another size.
type drawer struct {
	*space
	n       int
	isPlain bool
	style   *rand.Rand
	luck    *rand.Rand
	depth   int // of slices within slices
}

func pick[T any](r *rand.Rand, among ...T) T { return among[r.IntN(len(among))] }

func styled(style, part uint64) *rand.Rand { return rand.New(rand.NewPCG(style, part)) }

func oneIn(r *rand.Rand, n int) bool { return r.IntN(n) == 0 }

// The ways in which the lengths of slices go with each other and with integers.
const (
	equalLengths = iota
	freeLengths
	relatedLengths // n+1, 2n and the like
	productLengths // of the integers, as for a flat matrix
)

func (s *space) draw(n int, style uint64, luck *rand.Rand) input {
	const seeds = 1000
	in := input{seed: s.Seed + luck.Uint64N(seeds), size: n, style: style}
	d := &drawer{space: s, n: n, isPlain: style == plain, style: styled(style, 0), luck: luck}
	if d.isPlain {
		in.seed = s.Seed
	}
	lengths := pick(d.style, equalLengths, equalLengths, equalLengths, equalLengths, freeLengths, freeLengths, relatedLengths, productLengths)
	alike, keepsDefaults := oneIn(d.style, 2), d.isPlain || oneIn(d.style, 2)
	if d.isPlain {
		lengths = equalLengths
	}
	d.drawGraph(&in)

	var factors []int
	if lengths == productLengths {
		factors, d.n = d.factors()
	}
	items, first := make([]value, len(s.params)), true
	for i, p := range s.params {
		d.style = styled(style, uint64(i+1))
		switch {
		case p.t.Kind == ir.Slice:
			length := d.n
			if !first && !slices.Contains(s.domain.agree, p.name) {
				length = d.otherLength(lengths)
			}
			if first = false; alike {
				d.style = styled(style, math.MaxUint64)
			}
			items[i] = d.shaped(p, length)
		case len(factors) > 0 && p.t.Kind == ir.Int && p.choices == nil && (!p.hasDefault || p.isSize):
			items[i], factors = whole(p.t, factors[0]), factors[1:]
		case p.isSize && (!p.hasDefault || n > 0 || p.generators) && (d.isPlain || p.hasDefault || p.generators || !oneIn(d.style, 4)):
			items[i] = whole(p.t, n)
		case !p.hasDefault:
			items[i] = d.parameter(p)
		case !keepsDefaults && (p.choices != nil || d.style.IntN(max(len(s.params)/2, 1)) == 0):
			items[i] = d.nearDefault(p)
		}
	}
	in.args = value{items: items}
	return in
}

// factors returns values for the integer parameters, and a length of about n that is their product or the first's square.
func (d *drawer) factors() (factors []int, product int) {
	side := d.n
	if d.n > 8 {
		side = arith.Sqrt(d.n) + d.luck.IntN(2)
	}
	other := pick(d.style, side, d.luck.IntN(2*side+1), d.luck.IntN(2*side+1))
	if len(d.anchors) > 0 {
		other = min(pick(d.style, d.anchors...), 1<<20/max(side, 1))
	}
	return []int{side, other}, side * other
}

func (d *drawer) otherLength(lengths int) int {
	switch lengths {
	case freeLengths:
		return pick(d.luck, d.luck.IntN(d.n+2), d.luck.IntN(2*d.n+2), d.luck.IntN(4))
	case relatedLengths:
		return pick(d.style, d.n+1, max(d.n-1, 0), 2*d.n, d.n/2, d.n)
	case productLengths:
		return pick(d.style, d.n, d.n, arith.Sqrt(d.n))
	}
	return d.n
}

// parameter draws one that is no slice, and has no default.
func (d *drawer) parameter(p param) value {
	switch {
	case p.t.Kind == ir.Struct:
		return d.record(p.t, d.n)
	case p.t.Kind == ir.Float && (p.shape != anything || p.generators || d.isPlain):
		return value{t: p.t, word: arith.FloatWord(pick(d.luck, 0.5, 0.25, 0.1, 1, 2, d.luck.Float64()))}
	case p.t.Kind != ir.Int:
		return d.scalar(p.t, d.palette())
	}
	x := d.integer()
	if p.generators || p.shape != anything {
		x = max(x, -(x + 1))
	}
	return whole(p.t, x)
}

// integer draws one that may be a length, an index, a count or a value.
func (d *drawer) integer() int {
	const kinds, wildKinds = 9, 3
	kind := d.style.IntN(kinds + wildKinds)
	switch {
	case d.isPlain:
		return min(2, max(d.n-1, 1))
	case kind < 2:
		return d.n
	case kind == 2:
		return pick(d.style, d.n-1, d.n+1, d.n/2, 2*d.n)
	case kind < 5:
		return d.luck.IntN(max(d.n, 1))
	case kind < 7:
		return 1 + d.luck.IntN(8)
	case kind == 7:
		return d.luck.IntN(2*d.n + 2)
	case kind == 8 || d.n > largestSmall:
		return 1 << d.luck.IntN(arith.Log2(d.n+1)+2)
	}
	return d.number(pick(d.luck, signedNumbers, constantNumbers, constantNumbers, extremeNumbers, wideNumbers))
}

// nearDefault draws a choice, or a small positive value.
func (d *drawer) nearDefault(p param) value {
	switch {
	case p.t.Kind == ir.Bool:
		return whole(p.t, d.luck.IntN(2))
	case p.choices != nil:
		return whole(p.t, d.luck.IntN(len(p.choices)))
	case p.t.Kind == ir.Float && p.usual > 0:
		return value{t: p.t, word: arith.FloatWord(p.usual * pick(d.luck, 0.5, 0.75, 1.5, 2))}
	case p.t.Kind == ir.Float:
		return value{t: p.t, word: arith.FloatWord(pick(d.luck, 0.5, 1, 2, 4))}
	}
	usual := int(min(max(p.usual, 1), 1<<60))
	return whole(p.t, max(1, pick(d.luck, 1+d.luck.IntN(4), 1+d.luck.IntN(16), usual-1, usual+1, usual/2, 2*usual, 1+d.luck.IntN(2*usual))))
}

func (d *drawer) record(t *ir.Type, n int) value {
	return listOf(t, len(t.Fields), func(i int) value {
		switch field := t.Fields[i].Type; field.Kind {
		case ir.Slice:
			return d.slice(field, n)
		case ir.Struct:
			return d.record(field, n)
		case ir.Int:
			return whole(field, d.integer())
		default:
			return d.scalar(field, d.palette())
		}
	})
}

// A palette is a kind of number.
type palette int

const (
	indexNumbers palette = iota
	bitNumbers
	smallNumbers
	positiveNumbers
	signedNumbers
	negativeNumbers
	constantNumbers
	extremeNumbers
	wideNumbers
	mixedNumbers
	palettes
)

func (d *drawer) palette() palette {
	if d.isPlain {
		return indexNumbers
	}
	return palette(d.style.IntN(int(palettes)))
}

func (d *drawer) number(p palette) int {
	r := d.luck
	switch p {
	case indexNumbers:
		return r.IntN(max(d.n, 1))
	case bitNumbers:
		return r.IntN(2)
	case smallNumbers:
		return r.IntN(pick(r, 4, 10, 300))
	case positiveNumbers:
		return 1 + r.IntN(pick(r, 3, 100, 1<<20))
	case signedNumbers:
		return r.IntN(2*d.n+5) - d.n - 2
	case negativeNumbers:
		return -1 - r.IntN(pick(r, 3, 1000))
	case constantNumbers:
		return d.nearConstant()
	case extremeNumbers:
		power := 1 << pick(r, 7, 8, 15, 16, 31, 32, 32, 53, 61, 62, 62, r.IntN(63))
		return pick(r, math.MaxInt, math.MinInt, math.MaxInt-r.IntN(3), math.MinInt+r.IntN(3), power, power+r.IntN(3)-1, -power-r.IntN(2))
	case wideNumbers:
		return int(r.Uint64()) >> r.IntN(64)
	}
	return d.number(palette(r.IntN(int(mixedNumbers))))
}

func (s *space) constant(r *rand.Rand) int {
	switch {
	case len(s.integers) == 0:
		return r.IntN(4)
	case s.own > 0 && !oneIn(r, 5):
		return s.integers[r.IntN(s.own)]
	}
	return pick(r, s.integers...)
}

// nearConstant draws a constant, a neighbour, or what solves a short equation in two of them.
func (d *drawer) nearConstant() int {
	c, other := d.constant(d.luck), pick(d.luck, d.constant(d.luck), d.constant(d.luck), 2, d.n)
	switch {
	case oneIn(d.luck, 2):
		return c
	case oneIn(d.luck, 2) || other == 0:
		return pick(d.luck, c-1, c+1, c-1, c+1, -c, 0)
	}
	return pick(d.luck, c+other, c-other, c*other, c/other, c^other, c/other+1, arith.Sqrt(max(c, 0)), (c-d.constant(d.luck))/other)
}

func (d *drawer) scalar(t *ir.Type, p palette) value {
	if t.Kind != ir.Float {
		return whole(t, d.number(p))
	}
	x, r := float64(d.number(p)), d.luck
	switch {
	case p == bitNumbers:
		x = pick(r, 0, r.Float64(), r.Float64())
	case p == extremeNumbers:
		x = pick(r, x, math.MaxFloat64, math.SmallestNonzeroFloat64, 1e16, 1e-16, 1e160, 0, math.Inf(1), math.NaN()) * pick(r, 1.0, -1)
	case p == constantNumbers && len(d.floats) > 0:
		c := pick(r, d.floats...)
		x = pick(r, c, c, -c, math.Nextafter(c, math.Inf(1)), math.Nextafter(c, math.Inf(-1)), x)
	case p != indexNumbers:
		x /= pick(r, 1.0, 1, 2, 10)
	}
	return value{t: t, word: arith.FloatWord(x)}
}
