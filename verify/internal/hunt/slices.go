package hunt

import (
	"cmp"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// shaped draws a slice of about n elements that suits the problem.
func (d *drawer) shaped(p param, n int) value {
	t := p.t
	switch p.shape {
	case notEmpty:
		n = max(n, 1)
	case ascending:
		return d.ordered(t, n, 1)
	case linkedList, forest:
		return d.links(t, n, p.shape == linkedList)
	case childLists:
		return formed(t, "tree", n, pick(d.style, "random", "star", "binary", "balanced", "caterpillar", "path"))
	case binaryChildLists:
		return formed(t, "tree", n, pick(d.style, "binary", "binary", "balanced", "caterpillar", "path"))
	case square:
		return d.rows(t, side(n), side(n), false)
	case addresses:
		return formed(t, "random", n, -1, pick(d.luck, n, n, n/2, min(n, 2)))
	}
	return d.slice(t, n)
}

// side returns that of a square for an input of size n.
func side(n int) int {
	const largestWhole = 20
	if n <= largestWhole {
		return n
	}
	return arith.Sqrt(n) + n%7
}

func (d *drawer) slice(t *ir.Type, n int) value {
	switch {
	case d.depth > 3: // the type may contain itself
		return value{t: t}
	case t.Elem.Kind == ir.Slice:
		return d.nested(t, n)
	case t.Elem.Kind == ir.Struct:
		return d.records(t, n)
	}
	v := d.scalars(t, n)
	if rare := pick(d.style, constantNumbers, constantNumbers, extremeNumbers, signedNumbers, indexNumbers); oneIn(d.style, 4) && n > 0 && !d.isPlain {
		for range 1 + d.luck.IntN(2) {
			v = v.with(pick(d.luck, 0, -1, d.luck.IntN(n), d.luck.IntN(n)), d.scalar(t.Elem, rare))
		}
	}
	return v
}

func (d *drawer) scalars(t *ir.Type, n int) value {
	kind, p := d.style.IntN(12), d.palette()
	isInt := t.Elem.Kind == ir.Int
	switch {
	case d.isPlain && isInt, kind == 0 && isInt:
		return formed[int](t, "permutation", n)
	case d.isPlain, kind == 0:
		return formed[int](t, "random", n)
	case kind == 1 || kind == 2 && t.Elem.Kind == ir.Bool:
		return repeated(t, n, d.finite(t.Elem, p))
	case t.Elem.Kind == ir.Bool:
	case kind == 2 || kind == 3:
		return d.ordered(t, n, pick(d.style, 1, 1, -1))
	case kind == 4:
		return pick(d.style, formed[int](t, "iota", n), formed(t, "steps", n, n-1, -1), formed(t, "steps", n, 1, 1), formed(t, "steps", n, -n/2, 1))
	case kind == 5 && isInt:
		return d.links(t, n, oneIn(d.style, 2))
	case kind == 5:
		return pick(d.style, formed[int](t, "uniform", n), formed(t, "uniform", n, -1, 1))
	case kind == 6 && n > 0:
		return repeated(t, n, listOf(t, 2+d.luck.IntN(3), func(int) value { return d.finite(t.Elem, p) }).items...)
	}
	if n <= short {
		return listOf(t, n, func(int) value { return d.scalar(t.Elem, p) })
	}
	if ends, has := d.interval(p); has && t.Elem.Kind != ir.Bool {
		return formed(t, "random", n, ends[0], ends[1])
	}
	return repeated(t, n, listOf(t, 1+d.luck.IntN(short), func(int) value { return d.finite(t.Elem, p) }).items...)
}

// finite draws a scalar for the options of a form, where nothing looks for an infinity.
func (d *drawer) finite(t *ir.Type, p palette) value {
	if v := d.scalar(t, p); !v.notFinite() {
		return v
	}
	return zero(t)
}

// interval returns a range for random:N:LO:LIMIT that stands for a palette, if there is one.
func (d *drawer) interval(p palette) (ends [2]int, has bool) {
	n := max(d.n, 1)
	ends, has = map[palette][2]int{
		indexNumbers: {0, n}, bitNumbers: {0, 2}, smallNumbers: {0, pick(d.luck, 4, 10, 300)},
		positiveNumbers: {1, pick(d.luck, 100, 1<<20)}, signedNumbers: {-n, n}, negativeNumbers: {-n, 0},
		wideNumbers: pick(d.luck, [2]int{0, math.MaxInt}, [2]int{-1 << 62, 1<<62 - 1}, [2]int{0, 1 << 33}),
	}[p]
	return ends, has
}

// ordered draws numbers that ascend, or with direction -1 descend.
func (d *drawer) ordered(t *ir.Type, n, direction int) value {
	p := d.palette()
	switch {
	case n <= short:
		v := listOf(t, n, func(int) value { return d.finite(t.Elem, p) })
		slices.SortFunc(v.items, func(a, b value) int {
			if t.Elem.Kind == ir.Float {
				return direction * cmp.Compare(arith.Float(a.word), arith.Float(b.word))
			}
			return direction * cmp.Compare(a.word, b.word)
		})
		return v
	case direction > 0 && t.Elem.Kind == ir.Int && p < signedNumbers:
		ends, _ := d.interval(p)
		return formed(t, "sorted", n, ends[1])
	case p == extremeNumbers:
		return formed(t, "steps", n, -direction*math.MaxInt, direction*(math.MaxInt/n*2))
	}
	step := d.luck.IntN(4)
	return formed(t, "steps", n, pick(d.luck, 0, -n*step/2, -n*step)*direction, direction*step)
}

// links draws the successors in a list, or the parents in a forest.
func (d *drawer) links(t *ir.Type, n int, oneList bool) value {
	kind := d.style.IntN(4)
	switch {
	case n <= short:
		order, items := d.luck.Perm(n), make([]value, n)
		if kind == 0 {
			slices.Sort(order)
		}
		for i, v := range order {
			if items[v] = whole(t.Elem, order[max(i-1, 0)]); !oneList {
				items[v].word = order[d.luck.IntN(i+1)]
			}
		}
		return value{t: t, items: items}
	case kind == 0:
		return formed(t, "steps", n, 1, 1).with(-1, whole(t.Elem, n-1))
	case oneList:
		return formed[int](t, "list", n)
	}
	return formed(t, "tree", n, pick(d.luck, "random", "star", "binary", "path"))
}

func (d *drawer) nested(t *ir.Type, n int) value {
	switch kind := d.style.IntN(8); {
	case d.isPlain || kind < 3:
		return d.rows(t, side(n), side(n), false)
	case kind == 3 && t.Shape() == "[][]int":
		return formed(t, "tree", n, pick(d.luck, "random", "star", "binary", "path"))
	case kind < 5:
		return d.rows(t, side(n), d.luck.IntN(2*side(n)+1), false)
	case kind == 5:
		few := 1 + d.luck.IntN(3)
		return pick(d.style, d.rows(t, n, few, false), d.rows(t, few, n, false))
	}
	return d.rows(t, side(n), side(n)+1, true)
}

// rows draws a slice of slices that have the given width, or if ragged at most that.
func (d *drawer) rows(t *ir.Type, n, width int, ragged bool) value {
	if t.Shape() == "[][]int" && n == width && !ragged && (d.isPlain || n > short && oneIn(d.luck, 2)) {
		return formed[int](t, "matrix", n)
	}
	inner, style := *d, d.style.Uint64()
	inner.depth, inner.n = d.depth+1, n
	return d.several(t, n, func() value {
		inner.style = styled(style, 0)
		if ragged {
			return inner.slice(t.Elem, d.luck.IntN(width+1))
		}
		return inner.slice(t.Elem, width)
	})
}

func (d *drawer) records(t *ir.Type, n int) value {
	p := d.palette()
	if ends, has := d.interval(p); has && n > short && t.Elem.Slices == 0 && t.Elem.Words > 0 {
		return formed(t, "random", n, ends[0], ends[1])
	}
	inner := *d
	inner.depth++
	var element func(*ir.Type) value
	element = func(t *ir.Type) value {
		switch t.Kind {
		case ir.Struct:
			return listOf(t, len(t.Fields), func(i int) value { return element(t.Fields[i].Type) })
		case ir.Slice:
			return inner.slice(t, d.luck.IntN(max(min(n, 4)-d.depth, 0)+1))
		}
		return d.finite(t, p)
	}
	if oneIn(d.style, 8) && !d.isPlain {
		return repeated(t, n, element(t.Elem))
	}
	return d.several(t, n, func() value { return element(t.Elem) })
}

// several returns n elements, of which only a few differ if n is large.
func (d *drawer) several(t *ir.Type, n int, element func() value) value {
	distinct := n
	if n > short>>(2*d.depth) {
		distinct = min(n, 1+d.luck.IntN(7))
	}
	return repeated(t, n, listOf(t, distinct, func(int) value { return element() }).items...)
}
