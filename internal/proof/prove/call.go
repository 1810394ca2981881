package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
)

// Most calls are walked in place. A function that recurses, or is large and has several
// callers, is walked once, apart, under a contract of guesses: what every call may count
// on, and which part of each slice it keeps to. That is induction on the depth of calls.

// A frame is a call that is being walked.
type frame struct {
	exits map[ir.Label]*state
	roots [][]root // of each parameter, for the function that is being walked apart
	apart bool     // whether there is such a function
}

func (w *walker) rootsOf(r *ir.Reg) (roots []root) {
	for _, own := range w.survey.roots[r] {
		if own < 0 {
			add(&roots, own)
		} else {
			add(&roots, w.frame.roots[own]...)
		}
	}
	return roots
}

type contract struct {
	given   []givenClause
	windows map[*touch][]windowClause
}

// A givenClause is a guess about the arguments.
type givenClause struct {
	*guess
	claim func(args []value) *smt.Term
}

// A windowClause is a guess about an index of a parameter that the function touches.
type windowClause struct {
	*guess
	claim func(args []value, index *smt.Term) *smt.Term
}

func (w *walker) callFrom(in *ir.Instr, st *state, args []value) *state {
	var roots [][]root
	for _, r := range in.Args {
		roots = append(roots, w.rootsOf(r))
	}
	results, returns := w.call(st, w.survey.funcs[in.Callee], args, roots)
	if !returns {
		return nil
	}
	for i, r := range in.Dst {
		st.regs[r] = results[i]
	}
	return st
}

func (w *walker) call(st *state, f *function, args []value, roots [][]root) (results []value, returns bool) {
	if f.apart {
		return w.callApart(st, f, args, roots), true
	}
	return w.body(st, f, args, &frame{roots: roots, apart: w.frame.apart})
}

func (w *walker) body(st *state, f *function, args []value, inner *frame) (results []value, returns bool) {
	outer, own := w.frame, &state{regs: map[*ir.Reg]value{}, path: st.path}
	for i, r := range f.Params {
		own.regs[r] = args[i]
	}
	w.frame, inner.exits = inner, map[ir.Label]*state{}
	own, w.frame = w.list(f.Body, own), outer
	if own == nil {
		return nil, false
	}
	for _, r := range f.Results {
		results = append(results, w.operand(own, r))
	}
	st.path = own.path
	return results, true
}

func (w *walker) callApart(st *state, f *function, args []value, roots [][]root) (results []value) {
	c := w.contractOf(f)
	for _, clause := range c.given {
		clause.duties = append(clause.duties, duty{st.path, clause.claim(args)})
	}
	for _, t := range f.touches {
		e := &event{instrs: t.instrs, column: t.column, write: t.write, inCall: true, written: w.newSymbol(personal, smt.Any)}
		index, within := w.newSymbol(personal, lengths), &state{path: st.path}
		if t.root == loaded {
			e.array, e.cell, e.roots = w.newSymbol(personal, smt.Any), index, []root{loaded}
		} else {
			s := args[t.root]
			e.array, e.cell, e.roots = s.array, w.New(smt.Add, s.offset, index), roots[t.root]
			within.know(w.New(smt.Lt, index, s.length))
			for _, clause := range c.windows[t] {
				within.path.facts = append(within.path.facts, fact{clause.claim(args, index), clause.guess})
			}
		}
		w.record(e, within.path)
	}
	w.age(f.stores...)
	// Results of one class may be one new array.
	newArrays := map[*alias.Class]bool{}
	for _, r := range f.Results {
		v := w.unknown(r.Type, personal)
		if results = append(results, v); v.isSlice() {
			class := w.survey.classes.Of(r)
			w.knowResult(st, v, w.survey.roots[r], args, !newArrays[class])
			newArrays[class] = true
		}
	}
	return results
}

// knowResult notes that a slice is empty, new, or part of an argument.
func (w *walker) knowResult(st *state, v value, roots []root, args []value, firstOfClass bool) {
	if !firstOfClass && slices.Contains(roots, made) || slices.Contains(roots, loaded) {
		w.knowOld(st, v)
		return
	}
	cases := w.New(smt.Eq, v.length, w.Int(0))
	for _, r := range roots {
		if r == made {
			cases = w.New(smt.Either, cases, w.New(smt.Eq, v.array, w.newSymbol(newArray, smt.Any)))
			continue
		}
		s := args[r]
		cases = w.New(smt.Either, cases, w.All(w.New(smt.Eq, v.array, s.array), w.New(smt.Le, s.offset, v.offset),
			w.New(smt.Le, w.New(smt.Add, v.offset, v.length), w.New(smt.Add, s.offset, s.length))))
	}
	st.know(cases)
}

func (w *walker) walkApart(f *function) {
	c, st, inner := w.contracts[f], &state{path: &path{}}, &frame{apart: true}
	var args []value
	symbols := len(w.symbols)
	for i, r := range f.Params {
		args, inner.roots = append(args, w.unknown(r.Type, personal)), append(inner.roots, []root{root(i)})
	}
	w.together(symbols)
	for _, arg := range args {
		if arg.isSlice() {
			w.knowOld(st, arg)
		}
	}
	st.know()
	for _, clause := range c.given {
		st.path.facts = append(st.path.facts, fact{clause.claim(args), clause.guess})
	}
	for _, other := range w.question.Code.Funcs { // anything may have happened before the call
		w.age(w.survey.funcs[other].stores...)
	}
	w.models = append([]models.Model{w.question.Model}, f.bound...)
	first := len(w.events)
	w.body(st, f, args, inner)
	for _, e := range w.events[first:] {
		for _, t := range f.touches {
			if t.root < 0 || t.column != e.column || t.write != e.write || !slices.Contains(e.roots, t.root) {
				continue
			}
			s := args[t.root]
			for _, clause := range c.windows[t] {
				keeps := w.Implies(w.New(smt.Eq, e.array, s.array), clause.claim(args, w.New(smt.Sub, e.cell, s.offset)))
				clause.duties = append(clause.duties, duty{e.path, keeps})
			}
		}
	}
}

func (w *walker) contractOf(f *function) *contract {
	const most = 4 // parameters of each kind
	if c := w.contracts[f]; c != nil {
		return c
	}
	c := &contract{windows: map[*touch][]windowClause{}}
	w.contracts[f], w.waiting = c, append(w.waiting, f)
	var ints, arrays []int
	for i, r := range f.Params {
		if r.Type.Kind == ir.Int && len(ints) < most {
			ints = append(ints, i)
		} else if r.Type.Kind == ir.Slice && len(arrays) < most {
			arrays = append(arrays, i)
		}
	}
	w.guessGiven(c, ints, arrays)
	for _, t := range f.touches {
		c.windows[t] = w.guessWindows(ints)
	}
	return c
}

func (w *walker) guessGiven(c *contract, ints, arrays []int) {
	given := func(claim func(a []value) *smt.Term) { c.given = append(c.given, givenClause{&guess{}, claim}) }
	for _, i := range ints {
		given(func(a []value) *smt.Term { return w.New(smt.Le, w.Int(0), a[i].word) })
		given(func(a []value) *smt.Term { return w.New(smt.Le, w.Int(-1), a[i].word) })
		given(func(a []value) *smt.Term { return w.New(smt.Le, a[i].word, w.Int(longest)) })
		for _, j := range ints {
			if i != j {
				given(func(a []value) *smt.Term { return w.New(smt.Le, a[i].word, a[j].word) })
			}
		}
	}
	for k, i := range arrays {
		for _, j := range arrays[:k] {
			given(func(a []value) *smt.Term { return w.Ne(a[i].array, a[j].array) })
			given(func(a []value) *smt.Term { return w.New(smt.Eq, a[i].length, a[j].length) })
			given(func(a []value) *smt.Term { return w.New(smt.Eq, a[i].offset, a[j].offset) })
		}
	}
}

// guessWindows covers a range that is given by its ends, or by its start and length.
func (w *walker) guessWindows(ints []int) (clauses []windowClause) {
	window := func(claim func(a []value, index *smt.Term) *smt.Term) {
		clauses = append(clauses, windowClause{&guess{}, claim})
	}
	for k, i := range ints {
		window(func(a []value, index *smt.Term) *smt.Term { return w.New(smt.Le, a[i].word, index) })
		window(func(a []value, index *smt.Term) *smt.Term { return w.New(smt.Lt, index, a[i].word) })
		window(func(a []value, index *smt.Term) *smt.Term { return w.New(smt.Le, index, a[i].word) })
		for _, j := range ints[:k] {
			window(func(a []value, index *smt.Term) *smt.Term {
				return w.New(smt.Lt, index, w.New(smt.Add, a[i].word, a[j].word))
			})
		}
	}
	return clauses
}
