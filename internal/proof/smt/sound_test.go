package smt

import (
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

var boundaries = []int{
	0, 0, 1, 1, -1, -1, 2, -2, 3, -3, 4, 7, 8, 31, 32, 62, 63, 64, 1<<31 - 1, 1 << 31, 1 << 32, -1 << 32,
	3037000499, 3037000500, 1 << 62, -1 << 62, math.MaxInt - 1, math.MaxInt, math.MinInt, math.MinInt + 1,
}

// meanings is Go's own arithmetic, made total as the package comment says.
var meanings = map[Op]func(a, b int) int{
	Add: func(a, b int) int { return a + b },
	Sub: func(a, b int) int { return a - b },
	Mul: func(a, b int) int { return a * b },
	Div: unlessByZero(func(a, b int) int { return a / b }),
	Rem: unlessByZero(func(a, b int) int { return a % b }),
	And: func(a, b int) int { return a & b },
	Or:  func(a, b int) int { return a | b },
	Xor: func(a, b int) int { return a ^ b },
	Shr: func(a, b int) int { return a >> uint(b) },

	Pow2: func(a, _ int) int { return 1 << uint(a) },
	Log2: func(a, _ int) int { return big.NewInt(int64(max(a, 1))).BitLen() - 1 },
	Sqrt: func(a, _ int) int { return int(new(big.Int).Sqrt(big.NewInt(int64(max(a, 0)))).Int64()) },
}

func unlessByZero(f func(a, b int) int) func(a, b int) int {
	return func(a, b int) int {
		if b == 0 {
			return 0
		}
		return f(a, b)
	}
}

// A sample is a term with its value in a world.
type sample struct {
	*Term
	value int
}

// A world gives its unknowns values, and makes terms and true facts about them.
type world struct {
	*Terms
	random  *rand.Rand
	samples []sample
}

func (w *world) boundary() int { return boundaries[w.random.IntN(len(boundaries))] }

func (w *world) constant(x int) sample { return sample{w.Int(x), x} }

func (w *world) around(x int) Range {
	if w.random.IntN(3) == 0 {
		return Any
	}
	return Range{min(x, w.boundary()), max(x, w.boundary())}
}

func (w *world) pick() sample {
	if w.random.IntN(4) == 0 {
		return w.constant(w.boundary())
	}
	return w.samples[w.random.IntN(len(w.samples))]
}

func (w *world) compare(a, b sample) (claim *Term, holds bool) {
	switch w.random.IntN(3) {
	case 0:
		return w.New(Eq, a.Term, b.Term), a.value == b.value
	case 1:
		return w.New(Lt, a.Term, b.Term), a.value < b.value
	}
	return w.New(Le, a.Term, b.Term), a.value <= b.value
}

func (w *world) claim() (claim *Term, holds bool) {
	a, b := w.pick(), w.pick()
	switch w.random.IntN(8) {
	case 0:
		x, xHolds := w.claim()
		y, yHolds := w.claim()
		return w.New(Both, x, y), xHolds && yHolds
	case 1:
		x, xHolds := w.claim()
		y, yHolds := w.claim()
		return w.Implies(x, y), !xHolds || yHolds
	case 2:
		step, rounds := w.pick(), w.pick()
		sum := big.NewInt(int64(step.value))
		sum.Mul(sum, big.NewInt(int64(rounds.value))).Add(sum, big.NewInt(int64(a.value)))
		return w.New(Progress, w.Int(a.value+step.value*rounds.value), a.Term, step.Term, rounds.Term), sum.IsInt64()
	case 3, 4:
		b = w.constant(a.value + w.random.IntN(3) - 1)
	}
	return w.compare(a, b)
}

// term favours a few operations, so that the laws about pairs of them come to apply.
func (w *world) term(favourites []Op) sample {
	op, a, b := favourites[w.random.IntN(len(favourites))], w.pick(), w.pick()
	switch op {
	case Apply:
		return sample{w.Apply(0, Range{0, 7}, a.Term), a.value & 7}
	case Ite:
		when, holds := w.compare(a, b)
		if w.random.IntN(2) == 0 {
			a, b = w.pick(), a
		}
		if holds {
			return sample{w.Choose(when, a.Term, b.Term), a.value}
		}
		return sample{w.Choose(when, a.Term, b.Term), b.value}
	case Pow2, Log2, Sqrt:
		return sample{w.New(op, a.Term), meanings[op](a.value, 0)}
	}
	return sample{w.New(op, a.Term, b.Term), meanings[op](a.value, b.value)}
}

// trueFacts returns facts that hold together. Those that pin the terms to their values
// hide in a disjunction, or the ranges would settle everything before the laws could.
func trueFacts(seed uint64) (*world, []*Term) {
	w := &world{Terms: NewTerms(), random: rand.New(rand.NewPCG(seed, 0))}
	for number := range 3 {
		x := w.boundary()
		w.samples = append(w.samples, sample{w.Var(number, w.around(x)), x})
	}
	var favourites []Op
	for range 3 {
		favourites = append(favourites, Apply+Op(w.random.IntN(int(Truth-Apply))))
	}
	for range 5 {
		w.samples = append(w.samples, w.term(favourites))
	}
	pinned := w.True
	for _, s := range w.samples {
		pinned = w.All(pinned, w.New(Eq, s.Term, w.Int(s.value)))
	}
	zero := w.Var(3, Range{0, 0})
	facts := []*Term{w.New(Either, w.Ne(zero, w.Int(0)), pinned)}
	for range w.random.IntN(5) {
		claim, holds := w.claim()
		if !holds {
			claim = w.New(Not, claim)
		}
		facts = append(facts, claim)
	}
	return w, facts
}

func TestRangesHoldTheTrueValues(t *testing.T) {
	for seed := range uint64(20000) {
		w, facts := trueFacts(seed)
		q := pose(facts, nil)
		if q.bounds.impossible {
			t.Fatalf("seed %d: true facts are called impossible", seed)
		}
		for _, s := range w.samples {
			if r, known := q.bounds.of[s.Term]; known && (s.value < r.Low || s.value > r.High) {
				t.Fatalf("seed %d: operation %d gives %d, outside %v", seed, s.Op, s.value, r)
			}
		}
	}
}

func TestTrueFactsAreNeverImpossible(t *testing.T) {
	path, err := exec.LookPath("z3")
	if err != nil {
		t.Skip("this needs Z3")
	}
	z := &Solver{Path: path}
	defer z.Close()
	encodings := []struct {
		name, command string
		seeds         uint64
		spell         func(question) *script
	}{
		{"laws", quickly, 400, func(q question) *script { return &inIntegers(q.terms, q.bounds, false).script }},
		{"products", nonlinear, 80, func(q question) *script { return &inIntegers(q.terms, q.bounds, true).script }},
		{"bits", bitByBit, 40, func(q question) *script { return inVectors(q.terms, q.bounds, false) }},
		{"bits and products", bitByBit, 40, func(q question) *script { return inVectors(q.terms, q.bounds, true) }},
	}
	for _, e := range encodings {
		decided := uint64(0)
		for seed := range e.seeds {
			_, facts := trueFacts(seed)
			q := pose(facts, nil)
			s := e.spell(q)
			answer, _, err := z.decide(t.Context(), s, q, e.command, nil, 300*time.Millisecond)
			if err != nil || answer == Impossible {
				t.Fatalf("%s, seed %d: answer %d and error %v for\n%s", e.name, seed, answer, err, s)
			}
			if answer == Possible {
				decided++
			}
		}
		if decided < e.seeds/2 {
			t.Errorf("%s: only %d of %d were decided", e.name, decided, e.seeds)
		}
	}
}

func TestASolverThatFailsProvesNothing(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for Z3 is a shell script")
	}
	for name, reply := range map[string]string{
		"an error first":   `echo '(error "unknown constant")'; echo unsat; echo end-of-reply`,
		"an error after":   `echo unsat; echo '(error "out of memory")'; echo end-of-reply`,
		"it dies":          `echo unsat; exit 1`,
		"it never ends":    `echo unsat`,
		"it does not know": `echo unknown; echo end-of-reply`,
	} {
		const greeting = "#!/bin/sh\nread line; read line; echo sat; echo end-of-reply\n"
		z := &Solver{Path: filepath.Join(t.TempDir(), "z3")}
		if err := os.WriteFile(z.Path, []byte(greeting+"while read line; do case $line in *end-of-reply*) "+reply+";; esac; done\n"), 0o755); err != nil {
			t.Fatal(err)
		}
		s := NewTerms()
		answer, err := z.Check(t.Context(), []*Term{s.New(Lt, s.Var(0, Any), s.Var(1, Any))}, Thorough, 200*time.Millisecond)
		if z.Close(); answer != Undecided || z.Exchanges < 2 {
			t.Errorf("%s: answer %d and error %v, after %d exchanges", name, answer, err, z.Exchanges)
		}
	}
}
