package smt

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"
)

// An Answer says whether some facts can hold together.
type Answer int

// The answers. Only Impossible is certain: the others may come of what a script leaves out.
const (
	Undecided Answer = iota // the solver ran out of time
	Possible
	Impossible
)

// An Effort says how far to go with a question.
type Effort int

// The efforts.
const (
	Linear   Effort = iota // with products and bits known only by their laws
	WithBits               // and then with exact bits
	Thorough               // and with exact products
)

// A question is facts with their terms and bounds.
type question struct {
	facts, terms []*Term
	bounds       *bounds
}

func pose(facts, wanted []*Term) question {
	var q question
	for _, fact := range facts {
		q.facts = append(q.facts, Conjuncts(fact)...)
	}
	Visit(slices.Concat(q.facts, wanted), func(t *Term) { q.terms = append(q.terms, t) })
	q.bounds = bound(q.facts, q.terms)
	return q
}

// The commands that decide a script. The first keeps the solver's state, which is far
// quicker on small questions; the others simplify first.
const (
	quickly    = "(check-sat)"
	nonlinear  = "(check-sat-using (then simplify propagate-values solve-eqs smt))"
	bitByBit   = "(check-sat-using (then simplify propagate-values solve-eqs ackermannize_bv (or-else (then simplify bit-blast sat fail-if-undecided) smt)))"
	firstShare = 2 // the first attempt gets half the time
)

// Check asks whether the facts can hold together, and gives each attempt so long.
func (z *Solver) Check(ctx context.Context, facts []*Term, effort Effort, limit time.Duration) (Answer, error) {
	q := pose(facts, nil)
	if q.bounds.impossible {
		return Impossible, nil
	}
	s := inIntegers(q.terms, q.bounds, false)
	answer, _, err := z.decide(ctx, &s.script, q, quickly, nil, limit/firstShare)
	byBits := s.hasBits && effort >= WithBits
	// Each of these leaves out something that the others have.
	if err == nil && answer != Impossible && byBits {
		answer, _, err = z.decide(ctx, inVectors(q.terms, q.bounds, false), q, bitByBit, nil, limit)
	}
	if err == nil && effort == Thorough && (answer == Undecided || answer == Possible && s.hasProducts) {
		answer, _, err = z.decide(ctx, &inIntegers(q.terms, q.bounds, true).script, q, nonlinear, nil, limit)
	}
	if err == nil && effort == Thorough && answer != Impossible && byBits && s.hasProducts {
		answer, _, err = z.decide(ctx, inVectors(q.terms, q.bounds, true), q, bitByBit, nil, limit)
	}
	return answer, err
}

// Example returns values of the wanted integer terms with which the facts seem to hold, or nil.
func (z *Solver) Example(ctx context.Context, facts, wanted []*Term, limit time.Duration) ([]int, error) {
	q := pose(facts, wanted)
	if q.bounds.impossible || len(wanted) == 0 {
		return nil, nil
	}
	s := inIntegers(q.terms, q.bounds, true)
	script, command := &s.script, quickly
	if s.hasBits {
		script, command = inVectors(q.terms, q.bounds, true), nonlinear
	} else if s.hasProducts {
		command = nonlinear
	}
	_, values, err := z.decide(ctx, script, q, command, wanted, limit)
	return values, err
}

func (z *Solver) decide(ctx context.Context, s *script, q question, command string, wanted []*Term, limit time.Duration) (Answer, []int, error) {
	for _, fact := range q.facts {
		s.assert(s.name(fact))
	}
	text := "(push)\n" + s.String() + command
	digest := sha256.Sum256([]byte(text))
	if answer, known := z.answers[digest]; known && wanted == nil {
		return answer, nil, nil
	}
	// A command that ran out of time leaves the solver unfit, so the limit is kept by ending it.
	reply, err := z.exchange(ctx, text, limit)
	if err != nil || reply == "" {
		return Undecided, nil, err
	}
	answer, known := map[string]Answer{"sat": Possible, "unsat": Impossible, "unknown": Undecided}[reply]
	if !known {
		z.Close()
		return Undecided, nil, fmt.Errorf("%s gave an answer that pramlab does not understand: %.200q", z.Path, reply)
	}
	var values []int
	if answer == Possible && len(wanted) > 0 {
		var asked strings.Builder
		for _, t := range wanted {
			fmt.Fprintf(&asked, "(eval %s :completion true)\n", s.name(t))
		}
		if reply, err = z.exchange(ctx, asked.String(), limit); err == nil {
			values = parseValues(reply, len(wanted))
		}
	}
	if z.pending = "(pop)\n"; z.answers == nil || len(z.answers) > 1<<16 {
		z.answers = map[[sha256.Size]byte]Answer{}
	}
	z.answers[digest] = answer
	return answer, values, err
}

// parseValues reads one integer from each line, or returns nil.
func parseValues(reply string, count int) (values []int) {
	for line := range strings.Lines(reply) {
		var word uint
		if _, err := fmt.Sscanf(line, "#x%x", &word); err == nil {
			values = append(values, int(word))
		} else if _, err := fmt.Sscanf(line, "(- %d)", &word); err == nil {
			values = append(values, -int(word))
		} else if _, err := fmt.Sscanf(line, "%d", &word); err == nil {
			values = append(values, int(word))
		}
	}
	if len(values) != count {
		return nil
	}
	return values
}
