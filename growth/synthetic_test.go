package growth

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

var trials = flag.Int("trials", 25, "how many series of each kind to judge")

// known lists growths from the slowest, each as a bound and as a program would count it.
var known = []struct {
	bound string
	count func(n float64, round func(float64) float64) float64
}{
	{"1", func(float64, func(float64) float64) float64 { return 1 }},
	{"log(log(n))", func(n float64, round func(float64) float64) float64 { return round(math.Log2(math.Log2(n))) }},
	{"log(n)", counting(0, 1)}, {"log(n)^2", counting(0, 2)}, {"log(n)^3", counting(0, 3)},
	{"n^(1/3)", counting(1./3, 0)}, {"sqrt(n)", counting(0.5, 0)}, {"sqrt(n)*log(n)", counting(0.5, 1)}, {"n^(2/3)", counting(2./3, 0)},
	{"n", counting(1, 0)}, {"n*log(n)", counting(1, 1)}, {"n*log(n)^2", counting(1, 2)}, {"n^1.5", counting(1.5, 0)},
	{"n^2", counting(2, 0)}, {"n^2*log(n)", counting(2, 1)}, {"n^2.807", counting(math.Log2(7), 0)}, {"n^3", counting(3, 0)},
}

func counting(power, log float64) func(float64, func(float64) float64) float64 {
	return func(n float64, round func(float64) float64) float64 {
		return round(math.Round(math.Pow(n, power)*1e6)/1e6) * math.Pow(round(math.Log2(n)), log)
	}
}

// A puzzle is a series whose law is known.
type puzzle struct {
	lead    int // in known
	samples []Sample
	text    string
}

// newPuzzle draws a leading term, up to two lower ones and a constant, each of which may be
// far larger at these sizes. Noise multiplies the leading term.
func newPuzzle(random *rand.Rand, doubling bool, noise float64, seeds int) puzzle {
	p := puzzle{lead: random.IntN(len(known))}
	round := []func(float64) float64{math.Floor, math.Ceil}[random.IntN(2)]
	magnitude := func(most float64) float64 { return math.Round(math.Pow(most, random.Float64())) }
	coefficients := make([]float64, p.lead+1)
	coefficients[p.lead] = 1 + magnitude(30)
	for range min(p.lead, random.IntN(3)) {
		coefficients[max(0, p.lead-1-random.IntN(4))] = magnitude(300)
	}
	coefficients[0] += magnitude(1e5)
	first, count := 4+random.IntN(6), 5+random.IntN(7)
	// No method finds a leading term that does not rise within the range, or one beside a
	// lower term that keeps pace with it there, as log³ n does with roots, or one that is lost in the rounding of a larger root.
	at := func(i, size int) float64 { return known[i].count(math.Exp2(float64(size)), round) }
	last, isRoot := first+count-1, func(i int) bool {
		return strings.Contains(known[i].bound, "/3") || strings.Contains(known[i].bound, "sqrt")
	}
	if p.lead > 0 && at(p.lead, last) == at(p.lead, first+1) {
		return newPuzzle(random, doubling, noise, seeds)
	}
	for i := 1; i < p.lead; i++ {
		if known[i].bound == "log(n)^3" || 1.3*at(i, last)/at(i, first) > at(p.lead, last)/at(p.lead, first) {
			coefficients[i] = 0
		} else if isRoot(i) || isRoot(p.lead) || noise > 0 {
			coefficients[i] = min(coefficients[i], math.Floor(coefficients[p.lead]*at(p.lead, last)/at(i, last)))
		}
	}
	p.text = fmt.Sprintf("%d sizes from 2^%d:", count, first)
	for i, c := range coefficients {
		if c != 0 {
			p.text += fmt.Sprintf(" + %v*%s", c, known[i].bound)
		}
	}
	for i := range count {
		n := math.Exp2(float64(first + i))
		if !doubling {
			n = math.Round(n * (1 + 0.6*random.Float64()))
		}
		for range seeds {
			y := 0.0
			for j, c := range coefficients {
				if j == p.lead {
					c *= math.Exp(noise * random.NormFloat64())
				}
				y += c * known[j].count(n, round)
			}
			p.samples = append(p.samples, Sample{X: n, Y: math.Round(y)})
		}
	}
	return p
}

func TestKnownLawsGetNoWrongVerdict(t *testing.T) {
	for i, kind := range []struct {
		name     string
		doubling bool
		noise    float64
		seeds    int
		decided  float64 // the least share
	}{
		{"powers of two", true, 0, 1, 0.8}, {"other sizes", false, 0, 1, 0.8},
		{"slight noise", true, 0.01, 3, 0.6}, {"much noise", true, 0.1, 5, 0.15}, {"noise and one seed", false, 0.05, 1, 0.15},
	} {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			random, decided, judged := rand.New(rand.NewPCG(1, uint64(i))), 0.0, 0.0
			for range *trials {
				p := newPuzzle(random, kind.doubling, kind.noise, kind.seeds)
				// The hardest bounds are the law's own and the next below.
				for b := max(p.lead-1, 0); b <= p.lead; b++ {
					j, err := Judge("n", p.samples, known[b].bound)
					want := map[bool]Verdict{true: Within, false: Exceeds}[b == p.lead]
					if judged++; j.Verdict == want {
						decided++
					} else if err != nil || j.Verdict != Undecided || j.Advice == "" {
						t.Errorf("%s against %s: %s by %v, %v", p.text, known[b].bound, j.Verdict, j.Law, err)
					}
				}
			}
			if t.Logf("%v of %v are decided", decided, judged); decided < kind.decided*judged {
				t.Fail()
			}
		})
	}
}
