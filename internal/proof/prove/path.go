package prove

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

// A value is what a register holds: a word, or a window on an array. Arrays are told
// apart by numbers.
type value struct {
	word                  *smt.Term
	array, offset, length *smt.Term
}

func (v value) isSlice() bool { return v.word == nil }

// A fact holds wherever it is on the path, provided that its guess does, if it has one.
type fact struct {
	holds *smt.Term
	guess *guess
}

// A path is what is known of one processor at a place in the program, latest first.
type path struct {
	before *path
	depth  int
	branch *smt.Term // which way it went here, if there was a choice
	facts  []fact    // a loop adds its own when its body has been seen
	// Where ways have joined, each says what holds if it was the one taken.
	ways []way
}

type way struct {
	taken *smt.Term
	path  *path // as far back as the join's before
}

func (p *path) then(next path) *path {
	next.before, next.depth = p, p.depth+1
	return &next
}

// A state is one processor's registers and path. It is nil where no processor gets.
type state struct {
	regs map[*ir.Reg]value
	path *path
}

func (s *state) know(facts ...*smt.Term) {
	s.path = s.path.then(path{})
	for _, holds := range facts {
		s.path.facts = append(s.path.facts, fact{holds: holds})
	}
}

func (s *state) copy() *state { return &state{maps.Clone(s.regs), s.path} }

// gather returns the latest facts of a path, as far back as another.
func (w *walker) gather(p, until *path, when *smt.Term, facts []fact) []fact {
	const most = 1 << 14 // ways repeat what they have in common, so nested ones multiply
	for ; p != until && len(facts) < most; p = p.before {
		if p.branch != nil {
			for _, part := range smt.Conjuncts(p.branch) {
				facts = append(facts, fact{holds: w.Implies(when, part)})
			}
		}
		for _, f := range p.facts {
			facts = append(facts, fact{w.Implies(when, f.holds), f.guess})
		}
		for _, way := range p.ways {
			facts = w.gather(way.path, p.before, w.All(when, way.taken), facts)
		}
	}
	return facts
}

// join returns the state of a processor that has come one of two ways. Of any two, one
// has taken a branch that the other has not, so the branches tell which it was.
func (w *walker) join(a, b *state) *state {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	common := a.path
	for other := b.path; common != other; {
		if common.depth >= other.depth {
			common = common.before
		} else {
			other = other.before
		}
	}
	first, second := w.branches(a.path, common), w.branches(b.path, common)
	joined := &state{regs: a.regs, path: common.then(path{
		branch: w.New(smt.Either, first, second), ways: []way{{first, a.path}, {second, b.path}},
	})}
	maps.DeleteFunc(joined.regs, func(r *ir.Reg, _ value) bool { _, both := b.regs[r]; return !both })
	var differing []*ir.Reg
	for r, v := range joined.regs {
		if v != b.regs[r] {
			differing = append(differing, r)
		}
	}
	// In a fixed order, so that the solver gets the same questions each time.
	slices.SortFunc(differing, func(x, y *ir.Reg) int { return w.survey.numbers[x] - w.survey.numbers[y] })
	for _, r := range differing {
		if x, y := a.regs[r], b.regs[r]; x.isSlice() {
			joined.regs[r] = value{nil, w.Choose(first, x.array, y.array), w.Choose(first, x.offset, y.offset), w.Choose(first, x.length, y.length)}
		} else {
			joined.regs[r] = value{word: w.Choose(first, x.word, y.word)}
		}
	}
	return joined
}

func (w *walker) branches(p, until *path) *smt.Term {
	taken := w.True
	for ; p != until; p = p.before {
		if p.branch != nil {
			taken = w.All(p.branch, taken)
		}
	}
	return taken
}
