package prove

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
)

// A scope is one visit of the walk to a Loop, a Fork, a Pardo, or an If within a pardo.
type scope struct {
	*ir.Instr
	outer   *scope
	models  []models.Model // the run's, then those of the helpers around it
	symbols int            // how many there were when it began
	index   *smt.Term      // of a parallel loop
	// Its events are those from first to end. For an If, the Else starts at middle.
	first, middle, end int
}

func (s *scope) within(other *scope) bool {
	for s != nil && s != other {
		s = s.outer
	}
	return s != nil
}

// nearest returns the innermost scope of a kind, from s outwards.
func (s *scope) nearest(op ir.Op) *scope {
	for s != nil && s.Op != op {
		s = s.outer
	}
	return s
}

// A symbol is an unknown. Within a loop it stands for the value in one round; after the
// loop, in the round that left it.
type symbol struct {
	kind  kind
	age   int         // higher for those made later, and equal for those made together
	loop  *scope      // the innermost Loop around it
	feeds []*smt.Term // for a carried one: its first value, and its next
}

type kind int

const (
	personal kind = iota // nothing says that two processors agree on it
	timely               // all processors in one step agree on it
	carried              // a register at the start of a round
	newArray             // the number of a new array
)

// A symbol's number says when it was made, and its twin's is one more.
func (w *walker) newSymbol(k kind, within smt.Range) *smt.Term {
	w.symbols = append(w.symbols, &symbol{kind: k, age: len(w.symbols), loop: w.scope.nearest(ir.Loop)})
	return w.Var(2*(len(w.symbols)-1), within)
}

// together gives one age to the symbols from a number on.
func (w *walker) together(first int) {
	for _, sym := range w.symbols[first:] {
		sym.age = first
	}
}

func (w *walker) symbolOf(t *smt.Term) *symbol { return w.symbols[t.Value/2] }

// older reports whether t has only symbols from before a scope.
func older(t *smt.Term, s *scope) bool {
	all := true
	smt.Visit([]*smt.Term{t}, func(part *smt.Term) { all = all && (part.Op != smt.Var || part.Value/2 < s.symbols) })
	return all
}

// A split is two branches of one parallel loop. In a pardo, both are at one place in
// one round of each loop around it.
type split struct {
	loop  *scope
	place *scope // the innermost scope around that place; nil for a fork
}

// shares returns a test of whether the two branches agree on a symbol.
func (w *walker) shares(s split) func(*smt.Term) bool {
	differs := map[*symbol]bool{}
	var agreed []*symbol
	for _, sym := range w.symbols[s.loop.symbols:] {
		inStep := s.place != nil && (sym.loop == nil || s.place.within(sym.loop))
		if sym.kind == carried && inStep {
			agreed = append(agreed, sym)
		} else if sym.kind != timely || !inStep {
			differs[sym] = true
		}
	}
	// By induction on the rounds, they agree on what starts and goes on from what they agree on.
	for changed := true; changed; {
		changed = false
		for _, sym := range agreed {
			smt.Visit(sym.feeds, func(t *smt.Term) {
				if t.Op == smt.Var && !differs[sym] && t.Value/2 >= s.loop.symbols && (differs[w.symbolOf(t)] || w.finished(t, sym.loop)) {
					differs[sym], changed = true, true
				}
			})
		}
	}
	return func(t *smt.Term) bool { return !differs[w.symbolOf(t)] }
}

// finished reports whether a symbol is of a loop that has ended by the time that another
// goes round, so that processors may have it from different rounds.
func (w *walker) finished(t *smt.Term, going *scope) bool {
	loop := w.symbolOf(t).loop
	return loop != nil && !going.within(loop)
}

// instance returns how to spell terms for a solver. The symbols that twin picks are
// replaced by their twins, and each new array gets a number that no other has.
func (w *walker) instance(twin func(*smt.Term) bool) func(*smt.Term) *smt.Term {
	known := map[*smt.Term]*smt.Term{}
	var spell func(*smt.Term) *smt.Term
	spell = func(t *smt.Term) *smt.Term {
		result := known[t]
		switch {
		case result != nil:
		case t.Op == smt.Var:
			number := t.Value
			if twin != nil && twin(t) {
				number++
			}
			if result = w.Var(number, t.Range); w.symbolOf(t).kind == newArray {
				result = w.Int(number)
			}
		case len(t.Args) == 0:
			result = t
		default:
			args := make([]*smt.Term, len(t.Args))
			for i, arg := range t.Args {
				args[i] = spell(arg)
			}
			result = w.With(t, args)
		}
		known[t] = result
		return result
	}
	return spell
}
