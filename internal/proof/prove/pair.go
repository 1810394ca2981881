package prove

import (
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
		sharing = models.Writes | m.x.instrs[0].CellSharing()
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
