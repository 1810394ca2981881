package prove

import (
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/proof/smt"
)

// A guess is a claim that may be used wherever it is a fact, if all its duties can be
// shown from facts and from guesses that hold. It is checked only when a question needs it.
type guess struct {
	duties    []duty
	needsBits bool
	standing  standing
	goals     []*goal
	users     []*guess // whose duties may lean on it
}

type standing int

const (
	unchecked standing = iota
	pending
	holds
	fails
)

// A duty is something to show at a place.
type duty struct {
	path  *path
	claim *smt.Term
}

// A goal is to show that some terms cannot hold together with the facts that bear on them.
type goal struct {
	refuted []*smt.Term
	facts   []fact
}

// A reach says which facts a goal gets. The nearest decide most, and far sooner.
type reach struct {
	facts  int
	widely bool
}

var near, far = reach{80, false}, reach{160, true}

// newGoal keeps the facts that are linked to the terms by their unknowns. A loaded value
// counts as one unknown, which leaves out most of what a program does with its data.
func (p *prover) newGoal(refuted []*smt.Term, known []fact, how reach) *goal {
	g, linked := &goal{refuted: refuted}, map[*smt.Term]bool{}
	link := func(t *smt.Term) {
		smt.Visit([]*smt.Term{t}, func(part *smt.Term) { linked[part] = true })
	}
	for _, t := range refuted {
		link(t)
	}
	seen := map[fact]bool{}
	known = slices.DeleteFunc(slices.Clone(known), func(f fact) bool {
		needless := seen[f] || f.holds == p.True || f.guess != nil && f.guess.standing == fails
		seen[f] = true
		return needless
	})
	for before := -1; len(g.facts) > before && len(g.facts) < how.facts; {
		before = len(g.facts)
		known = slices.DeleteFunc(known, func(f fact) bool {
			if len(g.facts) >= how.facts || !p.bearsOn(f.holds, linked, how.widely) {
				return false
			}
			g.facts = append(g.facts, f)
			return true
		})
		for _, f := range g.facts[before:] {
			link(f.holds)
		}
	}
	return g
}

// bearsOn reports whether a fact tells of something linked. Most tell of their newest
// unknown, and of the older ones only by the way.
func (p *prover) bearsOn(t *smt.Term, linked map[*smt.Term]bool, widely bool) bool {
	unknowns := p.unknownsOf(t)
	age := func(u *smt.Term) int {
		if u.Op == smt.Apply {
			return math.MaxInt
		}
		return p.symbolOf(u).age
	}
	newest := 0
	for _, u := range unknowns {
		newest = max(newest, age(u))
	}
	return len(unknowns) == 0 || slices.ContainsFunc(unknowns, func(u *smt.Term) bool { return linked[u] && (widely || age(u) == newest) })
}

func (p *prover) unknownsOf(t *smt.Term) []*smt.Term {
	unknowns, known := p.unknowns[t]
	if known {
		return unknowns
	}
	if t.Op == smt.Var || t.Op == smt.Apply {
		unknowns = []*smt.Term{t}
	} else {
		for _, arg := range t.Args {
			add(&unknowns, p.unknownsOf(arg)...)
		}
	}
	p.unknowns[t] = unknowns
	return unknowns
}

// terms returns what to ask the solver, with the guesses that have one of the given standings.
func (p *prover) terms(g *goal, usable ...standing) []*smt.Term {
	terms := slices.Clone(g.refuted)
	for _, f := range g.facts {
		if f.guess == nil || slices.Contains(usable, f.guess.standing) {
			terms = append(terms, f.holds)
		}
	}
	return append(terms, p.memoryLaws(terms)...)
}

// checkGuesses decides the guesses that a goal may use, and all that those may use.
func (p *prover) checkGuesses(g *goal) {
	var group []*guess
	enlist := func(g *goal, user *guess) {
		for _, f := range g.facts {
			if f.guess != nil && f.guess.standing == unchecked {
				f.guess.standing, group = pending, append(group, f.guess)
			}
			if f.guess != nil && f.guess.standing == pending && user != nil {
				add(&f.guess.users, user)
			}
		}
	}
	enlist(g, nil)
	spell := p.instance(nil)
	for i := 0; i < len(group) && p.ctx.Err() == nil; i++ {
		for _, d := range group[i].duties {
			if claim := spell(d.claim); claim != p.True {
				needed := p.newGoal([]*smt.Term{p.New(smt.Not, claim)}, p.factsOf(d.path, spell), near)
				group[i].goals = append(group[i].goals, needed)
				enlist(needed, group[i])
			}
		}
	}
	p.dropUntilRestHold(group)
}

func (p *prover) dropUntilRestHold(group []*guess) {
	waiting := slices.Clone(group)
	for len(waiting) > 0 {
		g := waiting[0]
		effort := smt.Linear
		if waiting = waiting[1:]; g.needsBits {
			effort = smt.WithBits
		}
		unmet := func(needed *goal) bool {
			return p.check(p.terms(needed, pending, holds), effort, p.Patience/4) != smt.Impossible
		}
		if g.standing == pending && (p.ctx.Err() != nil || slices.ContainsFunc(g.goals, unmet)) {
			g.standing = fails
			add(&waiting, g.users...)
		}
	}
	for _, g := range group {
		if g.goals, g.users = nil, nil; g.standing == pending {
			g.standing = holds
		}
	}
}

func (p *prover) factsOf(at *path, spell func(*smt.Term) *smt.Term) []fact {
	facts := p.gather(at, nil, p.True, nil)
	for i := range facts {
		facts[i].holds = spell(facts[i].holds)
	}
	return facts
}
