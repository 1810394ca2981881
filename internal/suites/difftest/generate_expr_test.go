package difftest

// This file generates expressions. The depth parameter bounds their nesting.

import (
	"go/token"
	"math/bits"
)

func plus(e expr, n int) expr {
	switch {
	case n > 0:
		return binary{token.ADD, e, number(n)}
	case n < 0:
		return binary{token.SUB, e, number(-n)}
	}
	return e
}

func times(n int, e expr) expr {
	if n == 1 {
		return e
	}
	return binary{token.MUL, number(n), e}
}

// valueLike returns a value that v may take.
func (g *generator) valueLike(sc scope, v *variable) expr { return g.value(sc, v, 2) }

func (g *generator) value(sc scope, like *variable, depth int) expr {
	switch {
	case like.bounded:
		return plus(g.index(sc, like.hi-like.lo+1, 0, depth-1), like.lo)
	case like.typ.isSlice():
		return g.slice(sc, like.typ, like.length, depth)
	case like.typ == pairType:
		return g.pairExpr(sc, depth)
	case like.typ == boolType && g.chance(g.sameness):
		return truth(g.chance(85))
	case like.typ == boolType:
		return g.boolExpr(sc, depth-1)
	case g.chance(g.sameness):
		return number(pick(g, 1, 1, 1, 1, 2))
	}
	return g.intExpr(sc, depth)
}

// index returns a number in [0, n). The indices from sc.indices[owner] on tell
// apart the processors that may use it on one slice.
func (g *generator) index(sc scope, n, owner, depth int) expr {
	if own := sc.indices[min(owner, len(sc.indices)):]; len(own) > 0 && g.chance(g.tidiness) {
		if e := g.ownIndex(own, n); e != nil {
			return e
		}
	}
	bounded := sc.where(func(v *variable) bool { return v.bounded })
	switch roll := g.rng.IntN(100); {
	case roll < 15 && depth > 0:
		g.note(dataIndex)
		return binary{token.AND, g.intExpr(sc, depth-1), number(1<<(bits.Len(uint(n))-1) - 1)}
	case roll < 20 && g.random && !sc.pure:
		return builtin{"random", []expr{number(n)}}
	case roll < 30 || len(bounded) == 0:
		return number(g.between(0, pick(g, min(1, n-1), n-1)))
	}
	return g.affine(g.recent(bounded), n)
}

// ownIndex numbers the processors in mixed radix, leaving out outer indices
// that do not fit below n. It returns nil if none fits.
func (g *generator) ownIndex(indices []*variable, n int) (e expr) {
	count := 1
	for i := len(indices) - 1; i >= 0; i-- {
		v := indices[i]
		width := v.hi - v.lo + 1
		if count*width > n {
			break
		}
		digit := times(count, plus(v, -v.lo))
		if len(indices) == 1 && v.lo >= 0 && v.hi < n {
			digit = v
		}
		if e != nil {
			digit = binary{token.ADD, digit, e}
		}
		e, count = digit, count*width
	}
	return e
}

// affine returns a simple function of v with values in [0, n).
func (g *generator) affine(v *variable, n int) expr {
	spread := v.hi - v.lo
	offset := func(least, most int) int { // near zero more often than not
		return min(max(pick(g, -1, 0, 1, g.between(least, most)), least), most)
	}
	switch roll := g.rng.IntN(100); {
	case spread >= n || roll < 8:
		return binary{token.REM, plus(v, g.between(0, 2)-v.lo), number(n)}
	case roll < 20:
		return binary{token.QUO, plus(v, -v.lo), number(2)}
	case roll < 35:
		g.note(reversedIndex)
		return binary{token.SUB, number(v.hi + offset(0, n-1-spread)), v}
	case roll < 55 && 2*spread < n:
		g.note(stridedIndex)
		stride := g.between(2, min(3, max(2, (n-1)/max(1, spread))))
		return plus(times(stride, v), offset(-stride*v.lo, n-1-stride*v.hi))
	}
	g.note(shiftedIndex)
	return plus(v, offset(-v.lo, n-1-v.hi))
}

// element returns an element of a slice of type t, of which sc must have one.
func (g *generator) element(sc scope, t typ, depth int) expr {
	if rows := sc.ofType(rowsType); t == intsType && len(rows) > 0 && g.chance(8) {
		return element{g.element(sc, rowsType, depth), g.index(sc, rowLength, 0, depth)}
	}
	g.note(feature("element of " + t))
	v := g.recent(sc.ofType(t))
	return element{v, g.index(sc, v.length, v.depth, depth)}
}

// slice returns a slice of exactly the given length.
func (g *generator) slice(sc scope, t typ, length, depth int) expr {
	if e := g.callFor(sc, &variable{typ: t, length: length}, depth); e != nil {
		return e
	}
	if t == intsType && length == rowLength && len(sc.ofType(rowsType)) > 0 && g.chance(20) {
		return g.element(sc, rowsType, depth-1)
	}
	longEnough := sc.where(func(v *variable) bool { return v.typ == t && v.length >= length })
	if len(longEnough) == 0 || g.chance(20) {
		if t == intsType && length == 2 && g.chance(50) {
			return composite{t, []expr{g.intExpr(sc, depth-1), g.intExpr(sc, depth-1)}}
		}
		g.note(placeFeature("make", sc))
		return makeSlice{t, number(length)}
	}
	v := g.recent(longEnough)
	room := v.length - length
	if room == 0 {
		return v
	}
	g.note(overlappingSlice)
	if len(sc.indices) > 0 && g.chance(40) {
		if i := sc.indices[len(sc.indices)-1]; length*(i.hi-i.lo) <= room {
			g.note(processorSlice)
			lo := times(length, plus(i, -i.lo))
			return window{v, lo, plus(lo, length)}
		}
	}
	if g.chance(50) {
		lo := g.between(0, pick(g, 1, room))
		return window{v, number(lo), number(lo + length)}
	}
	return window{window{v, g.index(sc, room+1, v.depth, depth-1), nil}, nil, number(length)}
}

// varying returns an int that is not a constant.
func (g *generator) varying(sc scope) expr {
	if len(sc.indices) > 0 && g.chance(45) {
		return g.recent(sc.indices)
	}
	if ints := sc.ofType(intType); len(ints) > 0 && g.chance(30) {
		return g.recent(ints)
	}
	return g.element(sc, intsType, 0)
}

func (g *generator) intExpr(sc scope, depth int) expr {
	if e := g.callFor(sc, &variable{typ: intType}, depth); e != nil {
		return e
	}
	if mappers := sc.ofType(mapperType); len(mappers) > 0 && !sc.pure && g.chance(35) {
		return call{mappers[0], []expr{g.index(sc, callbacks, 0, depth-1)}}
	}
	switch roll := g.rng.IntN(100); {
	case roll < 30 && depth > 0:
		op := pick(g, token.ADD, token.ADD, token.ADD, token.SUB, token.MUL, token.XOR)
		return binary{op, g.intExpr(sc, depth-1), g.intExpr(sc, depth-1)}
	case roll < 35 && depth > 0:
		return binary{pick(g, token.QUO, token.REM, token.SHL, token.SHR), g.intExpr(sc, depth-1), number(g.between(1, 3))}
	case roll < 39 && depth > 0:
		args := []expr{g.intExpr(sc, depth-1), g.intExpr(sc, 0), g.intExpr(sc, 0)}
		return builtin{pick(g, "min", "max"), args[:g.between(2, 3)]}
	case roll < 41 && depth > 0:
		return pick[expr](g, unary{token.SUB, g.intExpr(sc, 0)}, builtin{"abs", []expr{g.varying(sc)}})
	}
	switch roll := g.rng.IntN(100); {
	case roll < 40:
		return g.element(sc, intsType, depth)
	case roll < 48 && len(sc.ofType(pairsType)) > 0:
		return field{g.element(sc, pairsType, depth), g.between(0, 1)}
	case roll < 53 && len(sc.ofType(pairType)) > 0:
		return field{g.recent(sc.ofType(pairType)), g.between(0, 1)}
	case roll < 55:
		return builtin{"len", []expr{g.recent(sc.ofType(intsType))}}
	case roll < 63 && g.random && !sc.pure:
		return builtin{"random", []expr{number(pick(g, 2, 1000))}}
	case roll < 88 && len(sc.ofType(intType)) > 0:
		return g.recent(sc.ofType(intType))
	}
	return number(g.between(-2, 9))
}

func (g *generator) pairExpr(sc scope, depth int) expr {
	if e := g.callFor(sc, &variable{typ: pairType}, depth); e != nil {
		return e
	}
	switch roll := g.rng.IntN(100); {
	case roll < 35 && len(sc.ofType(pairsType)) > 0:
		return g.element(sc, pairsType, depth-1)
	case roll < 55 && len(sc.ofType(pairType)) > 0:
		return g.recent(sc.ofType(pairType))
	}
	part := &variable{typ: intType}
	return composite{pairType, []expr{g.value(sc, part, depth-1), g.value(sc, part, depth-1)}}
}

func (g *generator) boolExpr(sc scope, depth int) expr {
	if e := g.callFor(sc, &variable{typ: boolType}, depth); e != nil {
		return e
	}
	switch roll := g.rng.IntN(100); {
	case roll < 22 && depth > 0:
		op := pick(g, token.LAND, token.LOR)
		g.note(feature(op.String()))
		return binary{op, g.boolExpr(sc, depth-1), g.boolExpr(sc, depth-1)}
	case roll < 26 && depth > 0:
		return unary{token.NOT, g.boolExpr(sc, depth-1)}
	case roll < 29 && depth > 0:
		return binary{pick(g, token.EQL, token.NEQ), g.pairExpr(sc, 0), g.pairExpr(sc, 0)}
	}
	switch roll := g.rng.IntN(100); {
	case roll < 10 && len(sc.ofType(boolsType)) > 0:
		return g.element(sc, boolsType, depth)
	case roll < 16 && len(sc.ofType(boolType)) > 0:
		return g.recent(sc.ofType(boolType))
	case roll < 26 && len(sc.indices) > 0:
		return g.singleOut(sc)
	case roll < 85:
		return g.comparison(sc, g.varying(sc))
	}
	return g.comparison(sc, g.intExpr(sc, depth))
}

// comparison returns a test of x that is likely to split the processors.
func (g *generator) comparison(sc scope, x expr) expr {
	op := pick(g, token.LSS, token.LEQ, token.GTR, token.GEQ, token.NEQ)
	switch roll := g.rng.IntN(100); {
	case roll < 45:
		return binary{token.EQL, binary{token.AND, x, number(pick(g, 1, 1, 2))}, number(0)}
	case roll < 80:
		return binary{op, x, number(g.between(1, 3))}
	}
	return binary{op, x, g.intExpr(sc, 0)}
}

// singleOut returns a test that one processor of the innermost loop passes.
func (g *generator) singleOut(sc scope) expr {
	i := sc.indices[len(sc.indices)-1]
	return binary{token.EQL, i, number(g.between(i.lo, i.hi))}
}

// callable returns the helpers that suit and that sc may call.
func (g *generator) callable(sc scope, suits func(*function) bool) []*function {
	return filter(g.helpers, func(f *function) bool {
		return !sc.pure && !(sc.lockStep && f.forks) && sc.load*f.load <= 2*g.maxLoad && suits(f)
	})
}

// callFor now and then returns a call whose result like may take, else nil.
func (g *generator) callFor(sc scope, like *variable, depth int) expr {
	if depth <= 0 || !g.chance(20) {
		return nil
	}
	helpers := g.callable(sc, func(f *function) bool {
		return len(f.results) > 0 && f.results[0].typ == like.typ && f.results[0].length == like.length
	})
	if len(helpers) == 0 {
		return nil
	}
	return g.call(sc, pick(g, helpers...), depth-1)
}

func (g *generator) call(sc scope, f *function, depth int) call {
	g.note(placeFeature("call", sc))
	if f.model != "" {
		g.note(placeFeature("call with a model", sc))
	}
	g.function.forks = g.function.forks || f.forks
	g.function.load = max(g.function.load, sc.load*f.load)
	c := call{callee: f}
	for _, param := range f.params {
		switch own := sc.ofType(param.typ); {
		case !param.typ.isFunc():
			c.args = append(c.args, g.value(sc, param, depth))
		case len(own) > 0 && g.chance(50):
			c.args = append(c.args, own[0])
		default:
			c.args = append(c.args, g.literal(sc, param.typ, f))
		}
	}
	return c
}
