package prove

import (
	"cmp"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

func (p *prover) isOpen(e *event) bool {
	return !slices.ContainsFunc(e.instrs, func(in *ir.Instr) bool { return p.doubts[in] == nil })
}

// questionAll makes cheap attempts at all meetings first, so that a hard one cannot starve the others.
func (p *prover) questionAll() {
	var likely, fromData []meeting
	for m := range p.meetings() {
		if machine.Yield(); p.ctx.Err() != nil {
			p.leaveOpen(m, NotTried)
		} else if p.glance(m, false) {
			continue
		} else if p.dependence(m) == FromData { // it will mostly stay open, so it comes last
			fromData = append(fromData, m)
		} else {
			likely = append(likely, m)
		}
	}
	for _, left := range [][]meeting{likely, fromData} {
		for _, m := range slices.DeleteFunc(left, func(m meeting) bool { return p.ctx.Err() == nil && p.glance(m, true) }) {
			p.settle(m)
		}
	}
}

// glance reports whether linear arithmetic soon rules a meeting out.
func (p *prover) glance(m meeting, withGuesses bool) bool {
	terms, facts := p.clash(m)
	if slices.Contains(terms, p.False) || p.solver == nil {
		return slices.Contains(terms, p.False)
	}
	g := p.newGoal(terms, facts(), near)
	if withGuesses {
		p.checkGuesses(g)
	}
	return p.check(p.terms(g, holds), smt.Linear, p.Patience/8) == smt.Impossible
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
	if p.ctx.Err() != nil {
		p.leaveOpen(m, p.cause(m, smt.Undecided))
		return
	}
	answer := smt.Undecided
	terms, facts := p.clash(m)
	if slices.Contains(terms, p.False) {
		return
	}
	if p.solver != nil {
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
	p.leaveOpen(m, p.cause(m, answer))
	const mostHints = 6
	if p.Hints && answer == smt.Possible && p.hinted < mostHints {
		p.hinted++
		p.hint(p.terms(&goal{terms, facts()}, holds))
	}
}

func (p *prover) leaveOpen(m meeting, cause Cause) {
	for _, pair := range [2][2]*event{{m.x, m.y}, {m.y, m.x}} {
		for _, in := range pair[0].instrs {
			if p.doubts[in] == nil {
				p.doubts[in] = &Doubt{cause, pair[1].instrs[0].Site, m.region.Site}
			}
		}
	}
}

func (p *prover) cause(m meeting, answer smt.Answer) Cause {
	switch {
	case p.solver == nil:
		return NoSolver
	case answer == smt.Undecided && p.ctx.Err() != nil && p.dependence(m) != FromData:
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
