package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

// A loop is walked once, from a round in which each register that it assigns may hold
// anything. The guesses here say what they do hold.

// A moment is the registers and the round's number at the start of a round.
type moment struct {
	values []value
	round  *smt.Term
}

// A part picks one integer of a moment.
type part func(moment) *smt.Term

// A loopWalk holds the three moments that an invariant is about.
type loopWalk struct {
	*walker
	scope               *scope
	first, current      moment
	next                moment // without values, if the loop never goes round
	entering, repeating *path
	invariants          *path
}

func (w *walker) loop(in *ir.Instr, st *state) {
	var regs []*ir.Reg
	moved := map[*ir.Reg]bool{} // slices that may come to be of another array
	ir.Walk(in.Body, func(inner *ir.Instr) {
		for _, r := range inner.Dst {
			if _, outside := st.regs[r]; outside {
				add(&regs, r)
				moved[r] = moved[r] || inner.Op != ir.Reslice || inner.Args[0] != r
			}
		}
	})
	stores, lockStep := w.survey.storesIn(in.Body), w.inLockStep()
	l := &loopWalk{walker: w, scope: w.enter(in), entering: st.path}
	l.first.round, l.current.round = w.Int(0), w.newSymbol(timely, smt.Range{Low: 0, High: mostRounds})
	for _, r := range regs {
		first, current := st.regs[r], w.unknown(r.Type, carried)
		if current.isSlice() && !moved[r] {
			current.array = first.array
		} else if current.isSlice() && !lockStep {
			w.knowOld(st, current)
		}
		l.first.values, l.current.values, st.regs[r] = append(l.first.values, first), append(l.current.values, current), current
	}
	w.together(l.scope.symbols)
	w.age(stores...)
	st.know()
	l.invariants = st.path

	outer, compared := w.compared, []*smt.Term{}
	w.compared = &compared
	if st = w.list(in.Body, st); st != nil {
		l.repeating, l.next.round = st.path, w.New(smt.Add, l.current.round, w.Int(1))
		for _, r := range regs {
			l.next.values = append(l.next.values, st.regs[r])
		}
	}
	w.compared = outer
	w.leave()
	w.age(stores...)

	l.noteFeeds()
	limits := slices.DeleteFunc(compared, func(t *smt.Term) bool { return !older(t, l.scope) || t == w.Int(0) })
	l.guessAll(regs, limits[:min(len(limits), 4)])
}

func (v value) terms() []*smt.Term {
	if v.isSlice() {
		return []*smt.Term{v.array, v.offset, v.length}
	}
	return []*smt.Term{v.word}
}

func (l *loopWalk) noteFeeds() {
	for i, current := range l.current.values {
		feeds := l.first.values[i].terms()
		if l.next.values != nil {
			feeds = append(feeds, l.next.values[i].terms()...)
		}
		smt.Visit(current.terms(), func(t *smt.Term) {
			if t.Op == smt.Var && t.Value/2 >= l.scope.symbols {
				l.symbolOf(t).feeds = feeds
			}
		})
	}
}

// guess adds a claim about every round.
func (l *loopWalk) guess(claim func(moment) *smt.Term) *guess {
	g := &guess{duties: []duty{{l.entering, claim(l.first)}}}
	if l.next.values != nil {
		g.duties = append(g.duties, duty{l.repeating, claim(l.next)})
	}
	l.invariants.facts = append(l.invariants.facts, fact{claim(l.current), g})
	return g
}

func (l *loopWalk) relate(a part, op smt.Op, b part) {
	l.guess(func(m moment) *smt.Term { return l.New(op, a(m), b(m)) })
}

func fixed(t *smt.Term) part { return func(moment) *smt.Term { return t } }

func (l *loopWalk) guessAll(regs []*ir.Reg, limits []*smt.Term) {
	const mostRelated = 4
	var counters, arrays, sizes []part
	for i, r := range regs {
		switch r.Type.Kind {
		case ir.Int:
			counter := func(m moment) *smt.Term { return m.values[i].word }
			if l.guessCounter(counter, limits) {
				counters = append(counters, counter)
			}
		case ir.Slice:
			array := func(m moment) *smt.Term { return m.values[i].array }
			size := func(m moment) *smt.Term { return m.values[i].length }
			l.guessSlice(i)
			arrays, sizes = append(arrays, array), append(sizes, size)
		}
	}
	for i, a := range arrays[:min(len(arrays), mostRelated)] {
		for j, b := range arrays[:i] { // two buffers that swap
			l.guess(func(m moment) *smt.Term { return l.Ne(a(m), b(m)) })
			l.relate(sizes[i], smt.Eq, sizes[j])
		}
	}
	for i, a := range counters[:min(len(counters), mostRelated)] {
		for _, b := range counters[:i] {
			l.relate(a, smt.Le, b)
			l.relate(b, smt.Le, a)
			// Each round moves one of the two, as in a merge.
			l.guess(func(m moment) *smt.Term {
				return l.New(smt.Progress, l.New(smt.Add, a(m), b(m)), l.New(smt.Add, a(l.first), b(l.first)), l.Int(1), m.round)
			})
		}
	}
}

// guessCounter makes the guesses about one integer, unless it takes its values from data.
func (l *loopWalk) guessCounter(x part, limits []*smt.Term) bool {
	first, current := x(l.first), x(l.current)
	next := current
	if l.next.values != nil {
		next = x(l.next)
	}
	if next.Op == smt.Apply {
		return false
	}
	step := l.step(current, next)
	rises, falls := step != nil && step.Op == smt.Const && step.Value > 0, step != nil && step.Op == smt.Const && step.Value < 0
	if !falls {
		l.relate(fixed(first), smt.Le, x)
	}
	if !rises {
		l.relate(x, smt.Le, fixed(first))
	}
	for _, least := range []int{0, 1} {
		if !rises && (first.Op != smt.Const || first.Value > least) {
			l.relate(fixed(l.Int(least)), smt.Le, x)
		}
	}
	for _, limit := range limits {
		if !falls {
			l.relate(x, smt.Le, fixed(l.Choose(l.New(smt.Lt, first, limit), limit, first)))
		}
		if !rises {
			l.relate(fixed(l.Choose(l.New(smt.Lt, first, limit), first, limit)), smt.Le, x)
		}
	}
	if next.Op == smt.Mul { // it doubles past a length once
		l.relate(x, smt.Le, fixed(l.Int(2*longest)))
	}
	if step != nil {
		l.guess(func(m moment) *smt.Term { return l.New(smt.Progress, x(m), first, step, m.round) })
	} else if next.Op == smt.Ite { // it may count some of the rounds
		l.guess(func(m moment) *smt.Term { return l.New(smt.Le, l.New(smt.Sub, x(m), first), m.round) })
	} else if l.survey.usesBits && (next.Op == smt.Mul || next.Op == smt.Div || next.Op == smt.Shr) {
		l.guess(func(m moment) *smt.Term { // a power of two, or 0
			return l.New(smt.Eq, l.New(smt.And, x(m), l.New(smt.Sub, x(m), l.Int(1))), l.Int(0))
		}).needsBits = true
	}
	return true
}

// step returns what each round adds, if that is always the same.
func (l *loopWalk) step(current, next *smt.Term) *smt.Term {
	if next.Op != smt.Add && next.Op != smt.Sub {
		return nil
	}
	switch a, b := next.Args[0], next.Args[1]; {
	case a == current && older(b, l.scope) && next.Op == smt.Sub:
		return l.New(smt.Sub, l.Int(0), b)
	case a == current && older(b, l.scope):
		return b
	case b == current && older(a, l.scope) && next.Op == smt.Add:
		return a
	}
	return nil
}

// guessSlice guesses that a slice stays within what it was.
func (l *loopWalk) guessSlice(i int) {
	array := func(m moment) *smt.Term { return m.values[i].array }
	offset := func(m moment) *smt.Term { return m.values[i].offset }
	length := func(m moment) *smt.Term { return m.values[i].length }
	end := func(m moment) *smt.Term { return l.New(smt.Add, offset(m), length(m)) }
	if array(l.current) != array(l.first) {
		l.relate(array, smt.Eq, fixed(array(l.first)))
	}
	l.relate(fixed(offset(l.first)), smt.Le, offset)
	l.relate(offset, smt.Le, fixed(offset(l.first)))
	l.relate(end, smt.Le, fixed(end(l.first)))
	l.relate(fixed(end(l.first)), smt.Le, end)
	l.relate(length, smt.Le, fixed(length(l.first)))
	if l.next.values == nil {
		return
	}
	if step := l.step(offset(l.current), offset(l.next)); step != nil {
		l.guess(func(m moment) *smt.Term { return l.New(smt.Progress, offset(m), offset(l.first), step, m.round) })
	}
}
