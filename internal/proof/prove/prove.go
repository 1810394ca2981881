// Package prove shows from the IR that no run on any input breaks a model.
//
// Package watch clears the plain cases. For the rest, the program is run once on
// unknowns (walk.go), with loops (loop.go) and recursion (call.go) cut off by guesses at
// what they keep true. Two accesses are parallel because of one fork, pardo or pair of
// arms; pair.go takes two copies of what its branches do not share, and asks the solver
// whether they can touch one cell. The guesses that such a question needs are then checked
// together, and dropped until the rest hold (guess.go), as in Flanagan and Leino 2001.
//
// An access is proved if it cannot be part of a run's first conflict. So the argument may
// take everything before it to be clean: two tasks that read one cell see one value, and
// no task holds an array that a parallel one made.
package prove

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
)

// Assumptions are what every proof rests on, in words.
var Assumptions = []string{
	"every array has fewer than 2^31 elements, every parallel loop fewer than 2^31 processors, and every other loop fewer than 2^62 rounds",
	"a graph is as pram/graph describes it, and source and target are among its vertices",
}

const (
	longest    = 1<<31 - 1
	mostRounds = 1 << 62
)

// A Question asks whether a program obeys a model on all inputs.
type Question struct {
	Code  *ir.Program
	Model models.Model
	// Fixed gives some of the entry's parameter registers, by position: a scalar's word,
	// or a slice's length.
	Fixed map[int]int
	// Patience is the solver's time for one attempt at one question.
	Patience time.Duration
	// Hints asks for inputs on which the open accesses may meet.
	Hints bool
	// Suspects, if set, asks only whether the accesses at some two places may meet. The
	// proof then ends at its first doubt, and says nothing of the other accesses.
	Suspects func(a, b *ir.Site) bool
}

// A Proof is the verdict on each access of a program.
type Proof struct {
	Accesses []Access // by file and position
	Hints    []Hint
}

// Complete reports whether every access is proved.
func (p *Proof) Complete() bool {
	return !slices.ContainsFunc(p.Accesses, func(a Access) bool { return a.Open != nil })
}

// An Access is a place in the source that reads or writes, in all its calls.
type Access struct {
	Site  *ir.Site
	Array string // as the source spells it there
	Write bool
	Open  *Doubt // nil if it is proved
}

// A Doubt says why an access is open.
type Doubt struct {
	Cause   Cause
	Partner *ir.Site // the access that it may meet
	Loop    *ir.Site // the fork, pardo or if that makes the two parallel
}

// A Cause is a reason for doubt, in words.
type Cause string

// The causes.
const (
	MayMeet     Cause = "nothing known keeps the indices apart"
	FromData    Cause = "the index comes from data"
	StoredSlice Cause = "the slice comes from memory"
	Random      Cause = "the index is random"
	ValuesMay   Cause = "the values written may differ"
	WithinCall  Cause = "it is not known which part of the array a call keeps to"
	SolverSlow  Cause = "the solver ran out of time"
	NotTried    Cause = "the budget ended before its turn"
	NoSolver    Cause = "it needs the solver"
)

// A Hint is part of an input, by position among the entry's parameter registers.
type Hint struct {
	Words map[int]int // a scalar's word, or a slice's length
	Cells []Cell
}

// A Cell is one scalar of an input slice.
type Cell struct{ Param, Index, Leaf, Word int }

// Prove answers a question. Whatever is left when ctx ends is open. Without a solver, it
// proves only what needs none.
func Prove(ctx context.Context, solver *smt.Solver, q Question) (*Proof, error) {
	p := &prover{
		Question: q, ctx: ctx, solver: solver, walker: newWalker(q),
		doubts: map[*ir.Instr]*Doubt{}, sharing: map[split]func(*smt.Term) bool{}, unknowns: map[*smt.Term][]*smt.Term{},
	}
	p.start()
	if q.Suspects == nil {
		p.questionAll()
	} else {
		p.questionSuspects()
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Proof{Accesses: p.accesses(), Hints: p.hints}, nil
}

type prover struct {
	Question
	*walker
	ctx    context.Context
	solver *smt.Solver
	err    error // the solver's first
	doubts map[*ir.Instr]*Doubt
	hints  []Hint
	hinted int

	sharing  map[split]func(*smt.Term) bool
	unknowns map[*smt.Term][]*smt.Term
}

func (p *prover) check(facts []*smt.Term, effort smt.Effort, limit time.Duration) smt.Answer {
	if slices.Contains(facts, p.False) {
		return smt.Impossible
	}
	if p.solver == nil || p.err != nil {
		return smt.Undecided
	}
	answer, err := p.solver.Check(p.ctx, facts, effort, limit)
	if p.err = err; err != nil {
		return smt.Undecided
	}
	return answer
}

func (p *prover) accesses() []Access {
	type position struct {
		file         string
		line, column int
		write        bool
	}
	var accesses []Access
	numbers := map[position]int{}
	for _, f := range p.Code.Funcs {
		ir.Walk(f.Body, func(in *ir.Instr) {
			if !in.Accesses() || in.Free {
				return
			}
			at := position{in.Site.File, in.Site.Line, in.Site.Column, in.Op == ir.Store}
			if _, known := numbers[at]; !known {
				numbers[at], accesses = len(accesses), append(accesses, Access{Site: in.Site, Array: in.Text, Write: at.write})
			}
			accesses[numbers[at]].Open = cmp.Or(accesses[numbers[at]].Open, p.doubts[in])
		})
	}
	slices.SortStableFunc(accesses, func(a, b Access) int {
		return cmp.Or(cmp.Compare(a.Site.File, b.Site.File), a.Site.Line-b.Site.Line, a.Site.Column-b.Site.Column)
	})
	return accesses
}
