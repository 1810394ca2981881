package difftest

// This file generates programs and their functions. Every loop is bounded, and
// every index is in range whatever the memory holds, so a program neither hangs
// nor faults after a conflict.

import (
	"fmt"
	"go/token"
	"math/rand/v2"

	"github.com/pramlab/pramlab/models"
)

const (
	rowLength  = 4 // of every element of a [][]int
	rowCount   = 4
	callbacks  = 8 // a function literal's argument is below this
	maxNesting = 4
)

type options struct {
	model  models.Model
	prefix string // of the names of helpers
	cells  int    // the least length of the inputs
	random bool   // may call random
	risky  bool   // may have one statement that faults
}

type generator struct {
	options
	rng      *rand.Rand
	names    int
	helpers  []*function
	function *function // the named function being generated
	site     *site     // the statement being generated
	risk     stmt
	maxLoad  int

	// strictHelpers gives every helper an exclusive model, and has Main call them often.
	strictHelpers bool

	// A program's temperament, in percent.
	tidiness int // indices that give each processor a cell of its own
	focus    int // uses of the latest variable, which crowd accesses into few cells
	flatness int // statements that are plain assignments, beyond the usual share
	sameness int // written values that are the same for all processors
}

// A scope is what a statement may use and do.
type scope struct {
	variables []*variable
	indices   []*variable // those that tell processors apart, outermost first
	exits     []stmt      // what break and continue may name, outermost first
	frozen    int         // how many of the first variables may not be assigned
	returns   *function   // what a return would leave; nil in a parallel loop
	lockStep  bool
	inTask    bool
	pure      bool // in the arguments of tally or assert
	load      int  // how often the statement may run
	nesting   int
}

func (sc *scope) add(v *variable) {
	v.depth = len(sc.indices)
	sc.variables = with(sc.variables, v)
}

func (sc *scope) addIndex(v *variable) {
	sc.indices = with(sc.indices, v)
	sc.add(v)
}

func (sc scope) where(keep func(*variable) bool) []*variable { return filter(sc.variables, keep) }

func (sc scope) ofType(t typ) []*variable {
	return sc.where(func(v *variable) bool { return v.typ == t })
}

func (g *generator) chance(percent int) bool { return g.rng.IntN(100) < percent }
func (g *generator) between(lo, hi int) int  { return lo + g.rng.IntN(hi-lo+1) }

func pick[T any](g *generator, choices ...T) T { return choices[g.rng.IntN(len(choices))] }

// recent picks a variable, with a bias towards the latest.
func (g *generator) recent(variables []*variable) *variable {
	if g.chance(g.focus) {
		return variables[len(variables)-1]
	}
	return pick(g, variables...)
}

func (g *generator) note(f feature) { g.site.features = append(g.site.features, f) }

func (g *generator) newVariable(stem string, t typ) *variable {
	g.names++
	return &variable{name: fmt.Sprint(stem, g.names), typ: t}
}

func (g *generator) newBounded(stem string, lo, hi int) *variable {
	v := g.newVariable(stem, intType)
	v.bounded, v.lo, v.hi, v.fixed = true, lo, max(lo, hi), true
	return v
}

func (g *generator) newSlice(t typ, length int) *variable {
	v := g.newVariable("s", t)
	v.length = length
	return v
}

// generate returns the seed's program, pruned to a random degree.
func generate(seed int, o options) *program {
	g := newGenerator(seed, o)
	p := g.program()
	switch roll := g.rng.IntN(100); {
	case roll < 35:
		g.prune(p, false)
	case roll < 92:
		g.prune(p, true)
	}
	return p
}

// generateClean returns the seed's program, pruned of all conflicts.
func generateClean(seed int, o options) *program {
	g := newGenerator(seed, o)
	p := g.program()
	g.prune(p, false)
	return p
}

func newGenerator(seed int, o options) *generator {
	g := &generator{options: o, rng: rand.New(rand.NewPCG(uint64(seed), 0)), site: &site{}, maxLoad: 60 + o.cells}
	g.tidiness, g.sameness = pick(g, 15, 45, 75), pick(g, 10, 30, 70)
	g.focus, g.flatness = pick(g, 30, 60, 90), pick(g, 0, 25, 50)
	g.strictHelpers = g.chance(15)
	return g
}

func (g *generator) program() *program {
	for range g.between(2*bit(g.strictHelpers), 3) {
		g.helpers = append(g.helpers, g.helper())
	}
	if g.chance(20) {
		g.helpers = append(g.helpers, g.recursiveHelper())
	}

	n := g.cells + g.between(0, 8)
	a, b := &variable{name: "a", typ: intsType, length: n}, &variable{name: "b", typ: intsType, length: n}
	// The results keep hold of the inputs, since a and b may be assigned.
	finalA, finalB := &variable{name: "finalA", typ: intsType}, &variable{name: "finalB", typ: intsType}
	flags := &variable{name: "flags", typ: boolsType, length: n}
	pairs := &variable{name: "pairs", typ: pairsType, length: n}
	rows := &variable{name: "rows", typ: rowsType, length: rowCount}
	state := []*variable{
		flags, pairs, rows,
		{name: "total", typ: intType}, {name: "seen", typ: boolType}, {name: "best", typ: pairType},
	}
	main := &function{name: "Main", params: []*variable{a, b}, results: with(state, finalA, finalB)}
	g.function = main
	main.body = []stmt{pinned(finalA, a), pinned(finalB, b), pinned(flags, blank(flags)), pinned(pairs, blank(pairs))}
	rowValues := composite{typ: rowsType}
	for range rowCount {
		lo := g.between(0, n-rowLength)
		rowValues.parts = append(rowValues.parts, pick[expr](g,
			window{pick(g, a, b), number(lo), number(lo + rowLength)},
			makeSlice{intsType, number(rowLength)}))
	}
	main.body = append(main.body, pinned(rows, rowValues))

	sc := scope{variables: with(state, b, a), load: 1}
	for range g.between(2, 4) {
		if g.chance(35) {
			main.body = append(main.body, g.stmt(&sc))
		}
		if len(g.helpers) > 0 && (g.strictHelpers || g.chance(15)) {
			main.body = append(main.body, g.sited(func() stmt { return &callStmt{call: g.call(sc, pick(g, g.helpers...), 1)} }))
		}
		main.body = append(main.body, g.sited(func() stmt { return g.parallel(sc) }))
	}
	return &program{main: main, inputs: [][]int{g.input(n), g.input(n)}, model: g.model, risk: g.risk}
}

func (g *generator) input(n int) []int {
	lo, hi := pick(g, 0, 0, -5), pick(g, 1, 7, 99)
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = g.between(lo, hi)
	}
	return numbers
}

func pinned(target, value expr) stmt {
	s := set(target, value)
	s.pinned = true
	return s
}

// blank returns a value for v that reads nothing, or nil if zero will do.
func blank(v *variable) expr {
	switch {
	case v.typ.isSlice():
		return makeSlice{v.typ, number(v.length)}
	case v.bounded:
		return number(v.lo)
	}
	return nil
}

// beginHelper starts a helper that takes a slice and a processor's index.
func (g *generator) beginHelper(length, indices int) (*function, scope) {
	g.names++
	f := &function{name: fmt.Sprint(g.prefix, "helper", g.names), load: 1}
	if g.strictHelpers {
		f.model = pick(g, models.EREW, models.CREW)
	} else if g.chance(50) {
		f.model = pick(g, models.EREW, models.CREW, g.model, pick(g, models.All()...), pick(g, models.All()...))
	}
	g.function = f
	f.params = []*variable{g.newSlice(intsType, length), g.newBounded("k", 0, indices-1)}
	sc := scope{returns: f, load: 1, nesting: 1}
	sc.add(f.params[0])
	sc.addIndex(f.params[1])
	return f, sc
}

func (g *generator) helper() *function {
	f, sc := g.beginHelper(pick(g, 2, 4, 8, 8), pick(g, 2, 4, 8))
	if g.chance(50) {
		f.params[0].depth = 1 // each caller is expected to bring its own
	}
	extras := []*variable{
		g.newSlice(intsType, pick(g, 4, 8)), g.newSlice(pairsType, 8), g.newSlice(boolsType, 8),
		g.newVariable("x", intType), g.newVariable("p", pairType),
	}
	f.params = append(f.params, filter(extras, func(*variable) bool { return g.chance(30) })...)
	higherOrder := g.chance(30)
	if higherOrder {
		callback := g.newVariable("f", pick(g, actionType, mapperType))
		callback.fixed = true
		f.params = append(f.params, callback)
	} else if g.chance(70) {
		f.results = []*variable{g.newVariable("r", pick(g, intType, intType, intType, boolType, pairType, intsType))}
	}
	for _, v := range with(f.params[2:], f.results...) {
		sc.variables = with(sc.variables, v)
	}
	if len(f.results) > 0 && f.results[0].typ == intsType {
		f.results[0].length = f.params[0].length
		f.body = []stmt{pinned(f.results[0], f.params[0])}
	}
	sc.lockStep = g.chance(70 - 40*bit(g.strictHelpers)) // so that a pardo may call it
	sc.load = 4                                          // so that a few processors may
	f.body = append(f.body, g.statements(&sc, g.between(0, 2))...)
	if f.model != "" || higherOrder || g.chance(30) {
		f.body = append(f.body, g.sited(func() stmt { return g.parallel(sc) }))
	}
	f.body = append(f.body, g.statements(&sc, g.between(0, 2))...)
	if len(f.results) > 0 {
		f.body = append(f.body, g.sited(func() stmt { return g.returnStmt(sc) }))
	}
	f.load = max(1, f.load/4)
	return f
}

// recursiveHelper returns a helper that visits a binary tree of seven nodes,
// numbered as in a heap, and forks for the children.
func (g *generator) recursiveHelper() *function {
	const nodes = 7
	f, sc := g.beginHelper(8, nodes)
	slice, node := f.params[0], f.params[1]
	f.results, f.forks = []*variable{g.newVariable("r", intType)}, true
	slice.fixed = true
	sc.variables = with(sc.variables, f.results[0])
	sc.inTask, sc.load = true, nodes
	f.load = nodes
	parts := g.newSlice(intsType, 2)
	f.body = append(g.statements(&sc, g.between(0, 2)), &define{variable: parts, value: blank(parts)})
	sc.add(parts)

	child := g.newBounded("t", 0, 1)
	descend := call{f, []expr{slice, plus(binary{token.ADD, times(2, node), child}, 1)}}
	visit := set(element{parts, child}, descend)
	visit.features = []feature{recursion}
	children := &parallel{fork: true, index: child, hi: number(2), body: []stmt{visit}}
	f.body = append(f.body, &ifStmt{cond: binary{token.LSS, node, number(nodes / 2)}, then: []stmt{children}})
	f.body = append(f.body, g.statements(&sc, g.between(1, 2))...)
	f.body = append(f.body, g.sited(func() stmt { return g.returnStmt(sc) }))
	return f
}

// literal returns a function literal to pass to callee.
func (g *generator) literal(sc scope, t typ, callee *function) *function {
	g.note(functionLiteral)
	f := &function{params: []*variable{g.newBounded("k", 0, callbacks-1)}}
	sc.addIndex(f.params[0])
	sc.exits, sc.returns, sc.lockStep = nil, f, true
	sc.load *= callee.load
	sc.nesting++
	if t == actionType {
		f.body = g.statements(&sc, g.between(1, 3))
		return f
	}
	// Go leaves open when an expression reads a variable that a call in it assigns.
	sc.frozen = len(sc.variables)
	f.results = []*variable{g.newVariable("r", intType)}
	f.body = g.statements(&sc, g.between(0, 1))
	f.body = append(f.body, g.sited(func() stmt { return g.returnStmt(sc) }))
	return f
}
