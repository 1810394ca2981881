package difftest

// This file generates statements.

import (
	"go/token"
	"slices"
)

// sited builds a statement, and gives it the features noted meanwhile.
func (g *generator) sited(build func() stmt) stmt {
	outer := g.site
	g.site = &site{}
	s := build()
	s.at().features = g.site.features
	g.site = outer
	return s
}

func (g *generator) statements(sc *scope, count int) (list []stmt) {
	for range count {
		list = append(list, g.stmt(sc))
	}
	return list
}

// block returns the body of an arm or a loop.
func (g *generator) block(sc scope, most int) []stmt {
	sc.nesting++
	return g.statements(&sc, g.between(1, most))
}

func (g *generator) stmt(sc *scope) stmt {
	g.function.load = max(g.function.load, sc.load)
	return g.sited(func() stmt {
		for {
			if s := g.attempt(sc); s != nil {
				return s
			}
		}
	})
}

// attempt returns a statement of a random kind, or nil if sc rules it out.
func (g *generator) attempt(sc *scope) stmt {
	mayNest := sc.nesting < maxNesting && g.chance(100-15*sc.nesting)
	mayLoop := mayNest && 2*sc.load <= g.maxLoad
	switch roll := g.rng.IntN(100); {
	case roll < 6 && len(sc.indices) > 0:
		return g.crowdedWrite(*sc)
	case roll < 28 || g.chance(g.flatness):
		return g.assignment(*sc, g.elementTarget)
	case roll < 35:
		return g.variableAssignment(*sc)
	case roll < 44:
		return g.define(sc)
	case roll < 47:
		g.note(tallying)
		return &tallyStmt{name: pick(g, "one", "two"), value: g.intExpr(sc.asPure(), 1)}
	case roll < 48:
		return g.check(*sc)
	case roll < 59:
		return g.callStmt(*sc)
	case roll < 66:
		return g.guardedJump(*sc)
	case roll < 77 && mayNest:
		return g.ifStmt(*sc)
	case roll >= 77 && roll < 81 && mayNest:
		return g.switchStmt(*sc)
	case roll >= 81 && roll < 86 && mayLoop:
		return g.forStmt(*sc)
	case roll >= 86 && roll < 91 && mayLoop:
		return g.rangeStmt(*sc)
	case roll >= 91 && mayLoop:
		return g.parallel(*sc)
	}
	return nil
}

func (sc scope) asPure() scope {
	sc.pure = true
	return sc
}

// A target is something to assign, with a variable that describes the values
// it may take.
type target struct {
	place expr
	like  *variable
}

func (g *generator) elementTarget(sc scope) target {
	t := pick(g, intsType, intsType, intsType, intsType, intsType, intsType, boolsType, pairsType, pairsType, rowsType)
	if len(sc.ofType(t)) == 0 {
		t = intsType
	}
	place := g.element(sc, t, 1)
	if t == pairsType && g.chance(60) {
		return target{field{place, g.between(0, 1)}, &variable{typ: intType}}
	}
	if t == rowsType {
		g.note(headerWrite)
	}
	return target{place, &variable{typ: t.elem(), length: rowLength}}
}

func (g *generator) assignment(sc scope, choose func(scope) target) stmt {
	first := choose(sc)
	s := set(first.place, g.valueLike(sc, first.like))
	switch {
	case first.like.typ == intType && !first.like.bounded && g.chance(25):
		g.note(opAssignment)
		s.op = pick(g, token.ADD, token.ADD, token.ADD, token.SUB, token.MUL, token.XOR, token.OR)
	case g.chance(15):
		g.note(tupleAssignment)
		second := g.elementTarget(sc)
		s.targets, s.values = append(s.targets, second.place), append(s.values, g.valueLike(sc, second.like))
		swappable := first.like.typ == second.like.typ && !first.like.bounded &&
			(!first.like.typ.isSlice() || first.like.length == rowLength)
		if swappable && g.chance(50) {
			s.values = []expr{second.place, first.place}
		}
	}
	return s
}

// crowdedWrite returns a write by which neighbours are sure to share a cell.
func (g *generator) crowdedWrite(sc scope) stmt {
	slice, i := g.recent(sc.ofType(intsType)), g.recent(sc.indices)
	group := binary{pick(g, token.QUO, token.REM), plus(i, -i.lo), number(g.between(2, 3))}
	place := element{slice, binary{token.REM, group, number(slice.length)}}
	value := pick[expr](g, number(1), g.varying(sc), binary{token.XOR, g.recent(sc.indices), number(g.between(1, 7))})
	return set(place, value)
}

func (g *generator) variableAssignment(sc scope) stmt {
	// A sum of writes could take a bounded variable out of its bounds, so only
	// its own processor assigns it.
	assignable := filter(sc.variables[sc.frozen:], func(v *variable) bool {
		return !v.fixed && v.typ != rowsType && (!v.bounded || v.depth == len(sc.indices))
	})
	if len(assignable) == 0 {
		return nil
	}
	v := g.recent(assignable)
	if scalars := filter(assignable, func(v *variable) bool { return !v.typ.isSlice() }); len(scalars) > 0 && g.chance(60) {
		v = g.recent(scalars)
	}
	outer := v.depth < len(sc.indices) && (sc.returns == nil || sc.returns.name == "")
	s := g.sited(func() stmt {
		if outer && v.typ.isSlice() {
			g.note(sharedSliceVariable)
		} else if outer {
			g.note(sharedVariable)
		}
		return g.assignment(sc, func(scope) target {
			if v.typ == pairType && g.chance(60) {
				return target{field{v, g.between(0, 1)}, &variable{typ: intType}}
			}
			return target{v, v}
		})
	})
	if outer && g.chance(50) {
		return &ifStmt{cond: g.singleOut(sc), then: []stmt{s}}
	}
	g.site.features = s.at().features
	return s
}

func (g *generator) define(sc *scope) stmt {
	var v *variable
	switch roll := g.rng.IntN(100); {
	case roll < 30:
		v = g.newVariable("x", intType)
	case roll < 50:
		v = g.newBounded("j", 0, pick(g, 1, 3, 7))
		v.fixed = g.chance(50)
	case roll < 57:
		v = g.newVariable("ok", boolType)
	case roll < 65:
		v = g.newVariable("p", pairType)
	default:
		v = g.newSlice(pick(g, intsType, intsType, intsType, intsType, pairsType, boolsType), pick(g, 2, 4, 8))
	}
	s := &define{variable: v}
	if v.typ.isSlice() || g.chance(85) {
		s.value = g.valueLike(*sc, v)
	}
	sc.add(v)
	return s
}

// check returns an assertion that holds or, once in a risky program, a
// statement that may fault.
func (g *generator) check(sc scope) stmt {
	if !g.risky || g.risk != nil {
		index := g.index(sc.asPure(), 4, 0, 1)
		return &assertStmt{cond: binary{token.LSS, index, number(4)}}
	}
	slice := pick(g, sc.ofType(intsType)...)
	g.risk = pick[stmt](g,
		&assertStmt{cond: g.boolExpr(sc.asPure(), 1)},
		&define{variable: g.newVariable("x", intType), value: element{slice, g.varying(sc)}},
		&define{variable: g.newVariable("x", intType), value: binary{token.QUO, number(7), g.varying(sc)}})
	return g.risk
}

func (g *generator) callStmt(sc scope) stmt {
	if actions := sc.ofType(actionType); len(actions) > 0 && sc.frozen == 0 && g.chance(80) {
		return &callStmt{call: call{actions[0], []expr{g.index(sc, callbacks, 0, 1)}}}
	}
	helpers := g.callable(sc, func(f *function) bool {
		last := f.params[len(f.params)-1].typ
		return !last.isFunc() || sc.nesting < maxNesting && sc.frozen == 0
	})
	if len(helpers) == 0 {
		return nil
	}
	return &callStmt{call: g.call(sc, pick(g, helpers...), 1)}
}

func (g *generator) returnStmt(sc scope) stmt {
	s := &jump{op: token.RETURN}
	if len(sc.returns.results) > 0 && g.chance(85) {
		s.value = g.valueLike(sc, sc.returns.results[0])
	}
	return s
}

// guardedJump returns an if that ends in break, continue or return.
func (g *generator) guardedJump(sc scope) stmt {
	var jumps []*jump
	for i, exit := range sc.exits {
		_, isSwitch := exit.(*switchStmt)
		_, isParallel := exit.(*parallel)
		inner := sc.exits[i+1:]
		if !isParallel {
			jumps = append(jumps, &jump{op: token.BREAK, target: exit, labelled: len(inner) > 0})
		}
		if !isSwitch {
			isLoop := func(s stmt) bool { _, isSwitch := s.(*switchStmt); return !isSwitch }
			jumps = append(jumps, &jump{op: token.CONTINUE, target: exit, labelled: slices.ContainsFunc(inner, isLoop)})
		}
	}
	if len(jumps) == 0 && sc.returns == nil {
		return nil
	}
	s := &ifStmt{cond: g.boolExpr(sc, 1)}
	sc.nesting++
	if g.chance(30) {
		s.otherwise = g.block(sc, 1)
	}
	s.then = g.statements(&sc, g.between(0, 1))
	s.then = append(s.then, g.sited(func() stmt {
		if len(jumps) == 0 || sc.returns != nil && g.chance(40) {
			g.note(earlyReturn)
			return g.returnStmt(sc)
		}
		j := pick(g, jumps...)
		j.labelled = j.labelled || g.chance(10)
		g.note(jumpFeature(j))
		return j
	}))
	return s
}

func (g *generator) ifStmt(sc scope) stmt {
	s := &ifStmt{cond: g.boolExpr(sc, 2), then: g.block(sc, 2)}
	switch roll := g.rng.IntN(100); {
	case roll < 50:
		g.note(ifElse)
		s.otherwise = g.block(sc, 2)
	case roll < 70:
		s.otherwise = []stmt{g.sited(func() stmt { g.note(elseIf); return g.ifStmt(sc) })}
	}
	return s
}

func (g *generator) switchStmt(sc scope) stmt {
	s := &switchStmt{}
	if g.chance(60) {
		g.note(taggedSwitch)
		s.tag = binary{token.AND, g.varying(sc), number(pick(g, 3, 7))}
	} else {
		g.note(taglessSwitch)
	}
	sc.exits = with(sc.exits, stmt(s))
	constants := g.rng.Perm(9)
	slices.SortStableFunc(constants, func(x, y int) int { return x/4 - y/4 })
	for range g.between(1, 3) {
		s.clauses = append(s.clauses, g.sited(func() stmt {
			c := &clause{body: g.block(sc, 2)}
			for range pick(g, 1, 1, 1, 2, 3) {
				switch {
				case s.tag == nil:
					c.values = append(c.values, g.comparison(sc, g.varying(sc)))
				case g.chance(15):
					c.values = append(c.values, g.varying(sc))
				default:
					c.values, constants = append(c.values, number(constants[0])), constants[1:]
				}
			}
			if len(c.values) > 1 {
				g.note(caseList)
			}
			return c
		}))
	}
	if g.chance(60) {
		s.clauses = slices.Insert(s.clauses, g.between(0, len(s.clauses)), stmt(&clause{body: g.block(sc, 2)}))
	}
	return s
}

// trips returns a number of rounds or processors that sc can afford.
func (g *generator) trips(sc scope, most int) int {
	return g.between(2, max(2, min(most, g.maxLoad/sc.load)))
}

func (sc scope) inLoop(s stmt, trips int) scope {
	sc.exits = with(sc.exits, s)
	sc.load *= trips
	return sc
}

func (g *generator) forStmt(sc scope) stmt {
	g.note(threeClauseLoop)
	trips := g.trips(sc, 4)
	s := &forStmt{counter: g.newBounded("k", 0, trips-1), from: number(0)}
	s.post = update(s.counter, token.ADD, pick(g, 1, 1, 1, 2))
	var guard []stmt
	switch roll := g.rng.IntN(100); {
	case roll < 20:
		s.from, s.post = g.index(sc, trips, 0, 1), update(s.counter, token.SUB, 1)
		s.cond = binary{token.GEQ, s.counter, number(0)}
	case roll < 35:
		g.note(endlessLoop)
		leave := &jump{site: site{pinned: true}, op: token.BREAK, target: s}
		guard = []stmt{&ifStmt{site: site{pinned: true}, cond: binary{token.GEQ, s.counter, number(trips)}, then: []stmt{leave}}}
	case roll < 55:
		s.cond = binary{token.LAND, binary{token.LSS, s.counter, number(trips)}, g.boolExpr(sc, 1)}
	default:
		s.cond = binary{token.LEQ, s.counter, g.limit(sc, trips-1)}
	}
	sc = sc.inLoop(s, trips)
	sc.add(s.counter)
	s.body = append(guard, g.loopBody(sc)...)
	return s
}

// loopBody favours the inner loops and jumps that labels need.
func (g *generator) loopBody(sc scope) []stmt {
	body := g.block(sc, 2)
	sc.nesting++
	if sc.nesting < maxNesting && 2*sc.load <= g.maxLoad && g.chance(25) {
		inner := g.sited(func() stmt { return pick(g, g.forStmt, g.rangeStmt)(sc) })
		body = slices.Insert(body, g.between(0, len(body)), inner)
	}
	if g.chance(40) {
		body = slices.Insert(body, g.between(0, len(body)), g.sited(func() stmt { return g.guardedJump(sc) }))
	}
	return body
}

// limit returns a bound of at most n, which may differ between processors.
func (g *generator) limit(sc scope, n int) expr {
	if g.chance(35) {
		return number(n)
	}
	return g.index(sc, n+1, 0, 1)
}

func (g *generator) rangeStmt(sc scope) stmt {
	trips := g.trips(sc, 4)
	s := &rangeStmt{index: g.newBounded("k", 0, trips-1), overSlice: g.chance(50)}
	s.index.fixed = g.chance(85)
	if s.overSlice {
		g.note(rangeOverSlice)
		t := pick(g, intsType, intsType, pairsType, boolsType)
		s.over = g.slice(sc, t, trips, 1)
		if g.chance(30) {
			s.over = window{s.over, nil, plus(g.index(sc, trips, 0, 1), 1)}
		}
		if g.chance(80) {
			s.item = g.newVariable("v", t.elem())
		}
	} else {
		g.note(rangeOverInt)
		s.over = g.limit(sc, trips)
	}
	sc = sc.inLoop(s, trips)
	sc.add(s.index)
	if s.item != nil {
		sc.add(s.item)
	}
	s.body = g.loopBody(sc)
	return s
}

func (g *generator) parallel(sc scope) stmt {
	s := &parallel{fork: !sc.lockStep && g.chance(40)}
	g.note(nestingFeature(s, sc))
	slice := g.recent(sc.ofType(intsType))
	width := g.trips(sc, pick(g, 2, 4, 4, 8, slice.length))
	lo, hi := 0, width
	s.hi = number(hi)
	switch roll := g.rng.IntN(100); {
	case roll < 25 && slice.length*sc.load <= g.maxLoad:
		lo, hi = g.between(0, 1), slice.length
		s.hi = builtin{"len", []expr{slice}}
		if lo > 0 {
			s.lo = number(lo)
		}
	case roll < 45:
		lo = g.between(-1, 2)
		hi = lo + width
		s.lo, s.hi = number(lo), number(hi)
	case roll < 53:
		s.hi = g.index(sc, width+1, 0, 1)
	case roll < 60:
		s.lo = g.index(sc, width+2, 0, 1)
	case roll < 62:
		g.note(emptyParallelLoop)
		s.lo, s.hi = pick[expr](g, nil, number(2)), number(g.between(-1, 0))
	}
	if s.lo != nil {
		g.note(twoBounds)
	}
	s.index = g.newBounded("i", lo, hi-1)
	s.index.fixed = g.chance(90)

	sc.exits, sc.returns = nil, nil
	sc = sc.inLoop(s, hi-lo)
	sc.addIndex(s.index)
	sc.lockStep, sc.inTask = !s.fork, sc.inTask || s.fork
	g.function.forks = g.function.forks || s.fork
	if g.chance(20) || s.fork && g.chance(40) {
		s.body = []stmt{g.sited(func() stmt { return g.ownSlice(&sc) })}
	}
	s.body = append(s.body, g.block(sc, 4)...)
	return s
}

// ownSlice gives each processor a part of a slice, if there is enough of it.
func (g *generator) ownSlice(sc *scope) stmt {
	whole, index := g.recent(sc.ofType(intsType)), sc.indices[len(sc.indices)-1]
	share := min(8, whole.length/(index.hi-index.lo+1))
	if share < 2 {
		return g.define(sc)
	}
	g.note(processorSlice)
	v := g.newSlice(intsType, share)
	lo := times(share, plus(index, -index.lo))
	sc.add(v)
	return &define{variable: v, value: window{whole, lo, plus(lo, share)}}
}
