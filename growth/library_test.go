package growth_test

import (
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

var further = flag.Int("further", 0, "run the library for so many more doublings")

// The inputs are those on which the bounds are tight. A word is an argument, a graph, or a
// model that leaves no write to chance.
var library = []struct {
	programs, input string
	from, to        int // powers of two
}{
	{"classic/max-tree classic/max-combining classic/or-constant classic/or-tree prim/reduce prim/broadcast prim/stack prim/hillis-steele", "a=random:{n}", 6, 13},
	{"classic/bitonic-sort prim/sort classic/merge-sort", "a=random:{n}", 4, 13},
	{"prim/hashset", "a=random:{n}", 6, 14},
	{"prim/prefix-sums prim/compact prim/segmented-sums classic/max-doubly-log", "a=random:{n}", 4, 19},
	{"prim/concat", "a=random:{n}:{n^3}", 4, 17},
	{"prim/radix-sort", "a=random:{n}:16 width=4", 8, 18},
	{"classic/max-crew classic/max-constant", "a=random:{n}", 3, 9},
	{"classic/tree-minimum", "a=random:{n} shape=perfect", 6, 12},
	{"classic/tree-minimum", "a=random:{n} shape=degenerate", 6, 12},
	{"classic/pointer-jumping", "parent=tree:{n}:path", 6, 13},
	{"classic/list-ranking-wyllie", "next=list:{n}", 6, 13},
	{"classic/merge", "a=sorted:{n} b=sorted:{n}", 7, 15},
	{"classic/matrix-product", "a=matrix:{n} b=matrix:{n}", 2, 8},
	{"classic/priority-on-erew", "read=random:{n} write=random:{n} value=iota:{n} memory=iota:{n}", 4, 15},
	{"classic/bfs-printed", "dense:n={n},m={all}", 4, 12},
	{"classic/bfs-repaired", "layered:n={n},width={n-2},degree=1", 4, 19},
	{"classic/connected-components", "path:n={n} model=CRCW-priority", 2, 17},
	{"classic/minimum-spanning-forest", "path:n={n},weights=1..1000000", 2, 16},
}

// randomised programs promise their bounds only in expectation or with high probability.
const randomised = "classic/list-ranking classic/euler-tour classic/tree-contraction classic/random-permutation classic/maximal-independent-set"

func measure(t *testing.T, p *programs.Program, input string, n int) (work, span growth.Sample) {
	in := programs.Input{Args: map[string]string{}, Seed: 1}
	for _, word := range strings.Fields(strings.NewReplacer("{n}", strconv.Itoa(n), "{n-2}", strconv.Itoa(n-2), "{all}", strconv.Itoa(n*(n-1)/2), "{n^3}", strconv.Itoa(n*n*n)).Replace(input)) {
		if name, value, _ := strings.Cut(word, "="); name == "model" {
			in.Model = models.Model(value)
		} else if !strings.Contains(name, ":") {
			in.Args[name] = value
		} else if g, err := graph.Open(word, 1); err == nil {
			in.Graph = g
		} else {
			t.Fatal(err)
		}
	}
	job, err := p.Bind(in)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := sim.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	values := map[string]float64{"m": float64(job.M)}
	for _, v := range append(job.Arguments(), outcome.Results...) {
		if x, err := strconv.ParseFloat(v.Value.String(), 64); err == nil {
			values[v.Name] = x
		}
	}
	return growth.Sample{X: float64(job.N), Y: float64(outcome.Cost.Work), Values: values}, growth.Sample{X: float64(job.N), Y: float64(outcome.Cost.Span), Values: values}
}

func TestTheLibrarysBoundsAreTightToALogarithm(t *testing.T) {
	covered := randomised
	for _, c := range library {
		covered += " " + c.programs
		for name := range strings.FieldsSeq(c.programs) {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				p := enginetest.Load(t, name)
				var works, spans []growth.Sample
				for n := 1 << c.from; n <= 1<<(c.to+*further); n *= 2 {
					work, span := measure(t, p, c.input, n)
					works, spans = append(works, work), append(spans, span)
				}
				judge := func(metric string, samples []growth.Sample, bound string) {
					for bound, want := range map[string]growth.Verdict{bound: growth.Within, "(" + bound + ")/log(n)": growth.Exceeds} {
						if j, err := growth.Judge("n", samples, bound); err != nil || j.Verdict != want {
							t.Errorf("%s ≈ %v is %s against %s; %s (rival %v, error %v)", metric, j.Law, j.Verdict, bound, j.Advice, j.Rival, err)
						}
					}
				}
				judge("work", works, p.Work)
				judge("span", spans, p.Span)
			})
		}
	}
	for _, name := range programs.Catalogue() {
		if (strings.HasPrefix(name, "classic/") || strings.HasPrefix(name, "prim/")) && !strings.Contains(covered+" ", name+" ") {
			t.Errorf("%s is not tested", name)
		}
	}
}
