package prove

import (
	"cmp"
	"iter"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
)

// A meeting is two events in two branches of a split, which a model forbids to touch one cell.
type meeting struct {
	split
	region   *scope // the split's loop, or the If whose arms they are in
	x, y     *event
	ifDiffer bool // only different values are forbidden
}

// meetings yields them all. In a step only an access and itself can meet, and in tasks or
// arms any two. Processors differ first in one of the pardos around them.
func (p *prover) meetings() iter.Seq[meeting] {
	return func(yield func(meeting) bool) {
		goOn := true
		offer := func(s split, region *scope, x, y *event) {
			if m := (meeting{split: s, region: region, x: x, y: y}); goOn && x.column == y.column && m.forbidden() {
				goOn = yield(m)
			}
		}
		for _, r := range p.regions {
			events := p.events[r.first:r.end]
			for i, x := range events {
				switch {
				case r.Op == ir.Pardo && p.survey.plan.Need(x.instrs[0])&watch.Step != 0:
					offer(split{r, x.scope}, r, x, x)
				case r.Op == ir.Fork && p.survey.plan.Need(r.Instr) != 0:
					for _, y := range events[i:] {
						offer(split{loop: r}, r, x, y)
					}
				case r.Op == ir.If && r.first+i < r.middle:
					for _, y := range p.events[r.middle:r.end] {
						for team := r.nearest(ir.Pardo); team != nil; team = team.outer.nearest(ir.Pardo) {
							offer(split{team, r}, r, x, y)
						}
					}
				}
			}
		}
	}
}

// forbidden asks the models that bind the split's loop.
func (m *meeting) forbidden() bool {
	sharing := models.Reads
	if m.x.write != m.y.write {
		sharing = models.ReadAndWrite
	} else if m.x.write {
		leaf := m.x.column.Class.Elem.Leaves[m.x.column.Leaf].Type.Kind
		sharing = models.Writes | map[ir.Kind]models.Sharing{ir.Slice: models.Header, ir.Bool: models.NonInteger, ir.Float: models.NonInteger}[leaf]
		if m.region.Op != ir.Pardo {
			sharing |= models.AcrossTasks
		}
	}
	forbids := func(s models.Sharing) bool {
		return slices.ContainsFunc(m.loop.models, func(model models.Model) bool { return model.Objection(s, m.loop.models[0]) != "" })
	}
	if forbids(sharing) {
		return true
	}
	m.ifDiffer = sharing&models.Writes != 0 && forbids(sharing|models.Unequal)
	return m.ifDiffer
}

// clash returns the terms that say that a meeting happens, and the facts of both branches.
func (p *prover) clash(m meeting) (terms []*smt.Term, facts func() []fact) {
	if p.sharing[m.split] == nil {
		p.sharing[m.split] = p.shares(m.split)
	}
	shared := p.sharing[m.split]
	first, second := p.instance(nil), p.instance(func(t *smt.Term) bool { return !shared(t) })
	i, j := first(m.loop.index), second(m.loop.index)
	terms = []*smt.Term{p.Ne(i, j), p.New(smt.Eq, first(m.x.array), second(m.y.array)), p.New(smt.Eq, first(m.x.cell), second(m.y.cell))}
	if m.x == m.y {
		terms[0] = p.New(smt.Lt, i, j)
	}
	if m.ifDiffer {
		terms = append(terms, p.Ne(first(m.x.written), second(m.y.written)))
	}
	if m.region.Op != ir.Pardo && (p.isOwn(m.x, m.region) || p.isOwn(m.y, m.region)) {
		terms = append(terms, p.False)
	}
	return terms, func() []fact { return interleave(p.factsOf(m.x.path, first), p.factsOf(m.y.path, second)) }
}

// isOwn reports whether an event is of an array that its task or arm made.
func (p *prover) isOwn(e *event, region *scope) bool {
	return e.array.Op == smt.Var && p.symbolOf(e.array).kind == newArray && e.array.Value/2 >= region.symbols
}

// interleave keeps the latest facts of both first, where a goal looks first.
func interleave(a, b []fact) (both []fact) {
	for i := range max(len(a), len(b)) {
		both = append(append(both, a[min(i, len(a)):min(i+1, len(a))]...), b[min(i, len(b)):min(i+1, len(b))]...)
	}
	return both
}

func (p *prover) isOpen(e *event) bool {
	return !slices.ContainsFunc(e.instrs, func(in *ir.Instr) bool { return p.doubts[in] == nil })
}

// glance returns the meetings that linear arithmetic cannot rule out without guesses.
func (p *prover) glance() (left []meeting) {
	for m := range p.meetings() {
		terms, facts := p.clash(m)
		if !slices.Contains(terms, p.False) && (p.ctx.Err() != nil || p.check(p.terms(p.newGoal(terms, facts(), near)), smt.Linear, p.Patience/8) != smt.Impossible) {
			left = append(left, m)
		}
	}
	// What depends on data will mostly stay open, so it gets the time that is left.
	var fromData []meeting
	left = slices.DeleteFunc(left, func(m meeting) bool {
		if p.dependence(m) != FromData {
			return false
		}
		fromData = append(fromData, m)
		return true
	})
	return append(left, fromData...)
}

func (p *prover) questionSuspects() {
	for m := range p.meetings() {
		suspected := slices.ContainsFunc(m.x.instrs, func(x *ir.Instr) bool {
			return slices.ContainsFunc(m.y.instrs, func(y *ir.Instr) bool { return p.Suspects(x.Site, y.Site) })
		})
		if suspected {
			if p.settle(m); len(p.doubts) > 0 {
				return
			}
		}
	}
}

// settle rules a meeting out, or leaves its accesses open.
func (p *prover) settle(m meeting) {
	if p.isOpen(m.x) && p.isOpen(m.y) {
		return
	}
	answer := smt.Undecided
	terms, facts := p.clash(m)
	if slices.Contains(terms, p.False) {
		return
	}
	if p.ctx.Err() == nil && p.solver != nil {
		known := facts()
		for _, how := range []reach{near, far} {
			g, effort := p.newGoal(terms, known, how), smt.Thorough
			if how == far && p.dependence(m) == FromData {
				effort = smt.Linear
			}
			p.checkGuesses(g)
			if answer = p.check(p.terms(g, holds), effort, p.Patience); answer == smt.Impossible {
				return
			}
		}
	}
	cause := p.cause(m, answer)
	for _, pair := range [2][2]*event{{m.x, m.y}, {m.y, m.x}} {
		for _, in := range pair[0].instrs {
			if p.doubts[in] == nil {
				p.doubts[in] = &Doubt{cause, pair[1].instrs[0].Site, m.region.Site}
			}
		}
	}
	const mostHints = 6
	if p.Hints && answer == smt.Possible && p.hinted < mostHints {
		p.hinted++
		p.hint(p.terms(&goal{terms, facts()}, holds))
	}
}

func (p *prover) cause(m meeting, answer smt.Answer) Cause {
	switch {
	case p.solver == nil:
		return NoSolver
	case answer == smt.Undecided && p.ctx.Err() != nil:
		return NotTried
	case m.x.inCall || m.y.inCall:
		return WithinCall
	}
	cause := MayMeet
	if answer == smt.Undecided {
		cause = SolverSlow
	} else if m.ifDiffer {
		cause = ValuesMay
	}
	return cmp.Or(p.dependence(m), cause)
}

// dependence says what a meeting's cells come from that the prover knows little of, if anything.
func (p *prover) dependence(m meeting) (cause Cause) {
	// Through the loops that carry them, an index has all that their registers were given.
	sources := []*smt.Term{m.x.cell, m.y.cell, m.x.array, m.y.array}
	for count := 0; count < len(sources); {
		count = len(sources)
		smt.Visit(sources, func(t *smt.Term) {
			l, isLoad := p.asLoad(t)
			switch {
			case t.Op == smt.Var:
				add(&sources, p.symbolOf(t).feeds...)
			case t.Op == smt.Apply && t.Value == int(ir.Random) && cause != FromData:
				cause = Random
			case isLoad && l.column.Class.Inner(l.column.Leaf) == nil:
				cause = FromData
			case isLoad && cause != FromData:
				cause = StoredSlice
			}
		})
	}
	return cause
}
