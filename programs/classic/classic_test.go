package classic_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

// A classic is a program of that folder, with inputs as a sweep takes them.
type classic struct {
	name     string
	weakest  models.Model
	smallest int // size that it accepts
	largest  int // size at which its bounds are tested
	inputs   []string
}

// eachShape puts each shape in the place of {shape}.
func eachShape(input string, shapes ...string) (inputs []string) {
	for _, shape := range shapes {
		inputs = append(inputs, strings.ReplaceAll(input, "{shape}", shape))
	}
	return inputs
}

var (
	binaryTrees   = []string{"binary", "balanced", "caterpillar", "path"}
	allTrees      = append([]string{"random", "star"}, binaryTrees...)
	classicGraphs = []string{"random:n={n},weights=1..9", "path:n={n},weights=1..1000", "grid:n={n}"}

	classics = []classic{
		{"tree-minimum", "EREW", 1, 1 << 13, eachShape("a=random:{n}:1000 shape={shape}", "perfect", "degenerate")},
		{"bfs-printed", "CRCW-common", 1, 1 << 10, classicGraphs},
		{"bfs-repaired", "CREW", 1, 1 << 12, classicGraphs},
		{"or-constant", "CRCW-common", 0, 1 << 13, []string{"a=random:{n}"}},
		{"or-tree", "EREW", 0, 1 << 13, []string{"a=random:{n}"}},
		{"pointer-jumping", "CREW", 0, 1 << 13, eachShape("parent=tree:{n}:{shape}", allTrees...)},
		{"list-ranking-wyllie", "EREW", 0, 1 << 14, []string{"next=list:{n}"}},
		{"list-ranking", "EREW", 0, 1 << 14, []string{"next=list:{n}"}},
		{"euler-tour", "EREW", 0, 1 << 13, eachShape("children=tree:{n}:{shape}", allTrees...)},
		{"tree-contraction", "EREW", 1, 1 << 13, eachShape("children=tree:{n}:{shape} a=random:{n}:2^62 times=random:{n}", binaryTrees...)},
		{"merge", "CREW", 0, 1 << 14, []string{"a=sorted:{n} b=sorted:{n}", "a=sorted:3:9 b=sorted:{n}:9", "a=sorted:{n} b="}},
		{"merge-sort", "CREW", 0, 1 << 13, []string{"a=random:{n}"}},
		{"bitonic-sort", "EREW", 0, 1 << 13, []string{"a=random:{n}"}},
		{"random-permutation", "CRCW-arbitrary", 0, 1 << 14, []string{"n={n}"}},
		{"matrix-product", "CREW", 0, 1 << 6, []string{"a=matrix:{n}:2^62 b=matrix:{n}"}},
		{"connected-components", "CRCW-arbitrary", 1, 1 << 12, classicGraphs},
		{"minimum-spanning-forest", "CRCW-priority", 1, 1 << 12, classicGraphs},
		{"maximal-independent-set", "CRCW-common", 1, 1 << 12, classicGraphs},
		{"priority-on-erew", "EREW", 0, 1 << 12, eachShape("read=random:{n}:{shape} write=random:{n}:{shape} value=iota:{n} memory=random:99", "99", "1")},
	}
)

// bindClassic binds a program to a graph family, or to arguments divided by spaces.
func bindClassic(t *testing.T, name, input string, n int, seed uint64) *programs.Job {
	t.Helper()
	p, in := harness.Catalogued(t, "classic/"+name), programs.Input{Seed: seed, Limits: programs.Limits{Work: 1 << 30}}
	input = strings.ReplaceAll(input, "{n}", fmt.Sprint(n))
	if name == "bfs-printed" {
		in.Model = "CRCW-common"
	}
	if !p.TakesGraph() {
		return enginetest.Bind(t, p, in, strings.Fields(input)...)
	}
	var err error
	if in.Graph, err = graph.Open(input, seed); err != nil {
		t.Fatal(err)
	}
	return enginetest.Bind(t, p, in)
}

func runClassic(t *testing.T, name, input string, n int, seed uint64) harness.Run {
	t.Helper()
	return harness.AuditJob(t, bindClassic(t, name, input, n, seed))
}

func eachClassic(t *testing.T, test func(*testing.T, classic)) {
	t.Parallel()
	for _, c := range classics {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			test(t, c)
		})
	}
}

func TestClassicsAreAllTested(t *testing.T) {
	for _, name := range programs.Catalogue() {
		name, inFolder := strings.CutPrefix(name, "classic/")
		if inFolder && !strings.HasPrefix(name, "max-") && !slices.ContainsFunc(classics, func(c classic) bool { return c.name == name }) {
			t.Errorf("classics lacks %s", name)
		}
	}
}

func TestClassicsOnSmallInputs(t *testing.T) {
	eachClassic(t, func(t *testing.T, c classic) {
		for _, input := range c.inputs {
			for n := c.smallest; n <= min(40, c.largest/4); n++ {
				for seed := range harness.Scaled[uint64](2, 100) {
					runClassic(t, c.name, input, n, seed<<8+uint64(n))
				}
			}
		}
	})
}

func TestClassicsOnBothEngines(t *testing.T) {
	eachClassic(t, func(t *testing.T, c classic) {
		enginetest.Both(t, bindClassic(t, c.name, c.inputs[0], c.largest/4+1, 1))
	})
}

func TestClassicsNeedTheirModels(t *testing.T) {
	eachClassic(t, func(t *testing.T, c classic) {
		job := bindClassic(t, c.name, c.inputs[0], min(200, c.largest/4), 1)
		audited, err := sim.Audit(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		if audited.Weakest != c.weakest || job.Model != c.weakest {
			t.Errorf("it needs %s and runs on %s, want %s", audited.Weakest, job.Model, c.weakest)
		}
	})
}

func TestClassicsKeepToTheirBounds(t *testing.T) {
	eachClassic(t, func(t *testing.T, c classic) {
		for _, input := range c.inputs {
			// The logarithm doubles, so one more factor of it would double a ratio.
			smallWork, smallSpan := runClassic(t, c.name, input, int(math.Sqrt(float64(c.largest))), 1).PerBound()
			work, span := runClassic(t, c.name, input, c.largest, 1).PerBound()
			t.Logf("%s: over the bounds, work goes from %.1f to %.1f and span from %.1f to %.1f", input, smallWork, work, smallSpan, span)
			if !(work <= 1.5*smallWork && span <= 1.5*smallSpan) {
				t.Fail()
			}
		}
	})
}

func TestClassicsRefuseBadInput(t *testing.T) {
	t.Parallel()
	lists := []string{"next=1,2,0", "next=0,1", "next=0,0,0", "next=0,2,1", "next=5", "next=-1,0", "next=1,1,3,2", "next=1,2,1,3"}
	for name, inputs := range map[string][]string{
		"tree-minimum":        {"a="},
		"pointer-jumping":     {"parent=1,0", "parent=1,2,0", "parent=1,2,3,0,4", "parent=0,2,1,1", "parent=0,2", "parent=-1"},
		"list-ranking":        lists,
		"list-ranking-wyllie": lists,
		"euler-tour": {
			"children=[[0]]", "children=[[],[]]", "children=[[2],[]]", "children=[[],[1]]", "children=[[],[2],[1]]",
			"children=[[1,1],[],[]]", "children=[[1],[],[1]]", "children=[[1,2],[2],[]]",
		},
		"tree-contraction":   {"children=[] a= times=", "children=tree:3 a=1 times=1,1,1", "children=tree:4:star a=iota:4 times=random:4", "children=[[],[1]] a=1,2 times=0,0"},
		"merge":              {"a=2,1 b=", "a=1 b=1,3,2"},
		"random-permutation": {"n=-1", "n=2^62"},
		"matrix-product":     {"a=[[1,2]] b=[[1]]", "a=matrix:2 b=matrix:3", "a=matrix:2 b=[[1,2],[3]]"},
		"priority-on-erew":   {"read=0 write= value=1 memory=1", "read=1 write=0 value=1 memory=1", "read=0 write=-2 value=1 memory=1"},
	} {
		for _, input := range inputs {
			var fault *programs.Fault
			result, err := sim.Run(t.Context(), bindClassic(t, name, input, 0, 1))
			if !errors.As(err, &fault) || !fault.Refusal || result != nil && len(result.Conflicts) > 0 {
				t.Errorf("%s on %s: got %v, want a refusal and no conflict", name, input, err)
			}
		}
	}
}

// Of the n^n arrays, n! are lists and (n+1)^(n-1) are forests.
func TestClassicsAcceptJustListsAndForests(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, param string
		want        int
	}{{"list-ranking", "next", 24}, {"list-ranking-wyllie", "next", 24}, {"pointer-jumping", "parent", 125}} {
		accepted := 0
		for code := range 256 {
			job := bindClassic(t, c.name, c.param+"="+harness.ListOf(code&3, code>>2&3, code>>4&3, code>>6), 0, 1)
			var fault *programs.Fault
			if _, err := sim.Run(t.Context(), job); !errors.As(err, &fault) || !fault.Refusal {
				enginetest.Clean(t, job)
				accepted++
			}
		}
		if accepted != c.want {
			t.Errorf("%s accepts %d arrays, want %d", c.name, accepted, c.want)
		}
	}
}

func TestClassicTreeMinimumFollowsTheHeight(t *testing.T) {
	deep := runClassic(t, "tree-minimum", "a=random:{n} shape=degenerate", 1023, 1)
	flat := runClassic(t, "tree-minimum", "a=random:{n} shape=perfect", 1023, 1)
	if deep.Figure("height") != 1022 || flat.Figure("height") != 9 || deep.Cost.Span < 50*flat.Cost.Span {
		t.Errorf("heights %d and %d give spans %d and %d", deep.Figure("height"), flat.Figure("height"), deep.Cost.Span, flat.Cost.Span)
	}
}

func TestClassicPrintedBFSFailsCREW(t *testing.T) {
	diamond := programs.Input{Graph: harness.EdgeList(t, "1 2 / 1 3 / 2 4 / 3 4")}
	result, err := sim.Run(t.Context(), enginetest.Bind(t, harness.Catalogued(t, "classic/bfs-printed"), diamond))
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, conflict := range result.Conflicts {
		cells = append(cells, fmt.Sprintf("%s %s[%d]", conflict.Kind, conflict.Array, conflict.Index))
	}
	if want := []string{"write-write level[3]", "write-write next[3]"}; !slices.Equal(cells, want) {
		t.Errorf("the conflicts are %q, want %q", cells, want)
	}
	enginetest.Clean(t, enginetest.Bind(t, harness.Catalogued(t, "classic/bfs-repaired"), diamond))
}

func TestClassicPrintedBFSIsSlowOnAStar(t *testing.T) {
	arcs := make([]graph.Arc, 4096)
	for i := range arcs {
		arcs[i].To = i + 1
	}
	star := harness.GraphOf(t, len(arcs)+1, arcs)
	printed, repaired := harness.Audit(t, harness.Catalogued(t, "classic/bfs-printed"), star, 1), harness.Audit(t, harness.Catalogued(t, "classic/bfs-repaired"), star, 1)
	if printed.Cost.Span < len(arcs) || repaired.Cost.Span > len(arcs)/4 {
		t.Errorf("the span is %d as printed, and %d repaired", printed.Cost.Span, repaired.Cost.Span)
	}
}

func TestClassicOrFindsOneTrue(t *testing.T) {
	for _, name := range []string{"or-constant", "or-tree"} {
		for at := range 12 {
			a := make([]int, 12)
			a[at] = 1
			runClassic(t, name, "a="+harness.ListOf(a[:11]...), 0, 1)
		}
	}
}

func TestClassicListRankingSavesALogarithm(t *testing.T) {
	t.Parallel()
	growth := func(name string) float64 {
		work := func(n int) float64 { return float64(runClassic(t, name, "next=list:{n}", n, 1).Cost.Work) / float64(n) }
		return work(1<<16) / work(1<<8)
	}
	if wyllie, optimal := growth("list-ranking-wyllie"), growth("list-ranking"); wyllie < 1.8 || optimal > 1.1 {
		t.Errorf("work per node grows %.2f times for Wyllie, and %.2f for Anderson and Miller", wyllie, optimal)
	}
}

func TestClassicRoundsAreLogarithmic(t *testing.T) {
	t.Parallel()
	const n, log = 1 << 12, 12
	for _, c := range []struct {
		name, input, tally string // or else the result called rounds
		least, most        int
	}{
		{"pointer-jumping", "parent=list:{n}", "jumps", log, log},
		{"pointer-jumping", "parent=tree:{n}:balanced", "jumps", 4, 4},
		{"list-ranking-wyllie", "next=list:{n}", "jumps", log, log},
		{"list-ranking", "next=list:{n}", "splicing rounds", log, 6 * log},
		{"random-permutation", "n={n}", "throws", 3, 2 * log},
		{"tree-contraction", "children=tree:{n}:caterpillar a=random:{n} times=random:{n}", "", log, log},
		{"connected-components", "path:n={n}", "", 4, 22}, // 2 + log n to the base 3/2
		{"minimum-spanning-forest", "path:n={n},weights=1..99999", "", 4, log},
		{"maximal-independent-set", "random:n={n}", "", 2, log},
	} {
		run := runClassic(t, c.name, c.input, n, 1)
		rounds := run.Tallies[c.tally].Max
		if c.tally == "" {
			rounds = run.Figure("rounds")
		}
		if rounds < c.least || rounds > c.most {
			t.Errorf("%+v: got %d", c, rounds)
		}
	}
}

func TestClassicPermutationIsUniform(t *testing.T) {
	t.Parallel()
	const orders, each = 24, 100
	counts := map[string]int{}
	for seed := range uint64(orders * each) {
		counts[runClassic(t, "random-permutation", "n=4", 0, seed).Value("order").String()]++
	}
	chiSquare := 0.0
	for _, count := range counts {
		chiSquare += math.Pow(float64(count-each), 2) / each
	}
	// With 23 degrees of freedom, 49.7 is passed with probability 0.001.
	if t.Logf("chi-square %.1f", chiSquare); len(counts) != orders || chiSquare > 49.7 {
		t.Errorf("the counts are %v", counts)
	}
}

func TestClassicsOnIrregularGraphs(t *testing.T) {
	t.Parallel()
	for seed := range harness.Scaled[uint64](210, 20000) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := int(seed % 30)
		arcs := make([]graph.Arc, r.IntN(1+n*(1+int(seed%4)))) // with loops, repeats and isolated vertices
		for i := range arcs {
			arcs[i] = graph.Arc{From: r.IntN(n), To: r.IntN(n), Weight: r.IntN(1+int(seed%7)) - 2}
		}
		g := harness.GraphOf(t, n, arcs)
		for _, name := range []string{"connected-components", "minimum-spanning-forest", "maximal-independent-set"} {
			harness.Audit(t, harness.Catalogued(t, "classic/"+name), g, seed)
		}
		if n > 0 {
			harness.Audit(t, harness.Catalogued(t, "classic/bfs-repaired"), g, seed)
			harness.AuditInput(t, harness.Catalogued(t, "classic/bfs-printed"), programs.Input{Graph: g, Model: "CRCW-common"})
		}
	}
}

func TestClassicSimulationMatchesAPriorityMachine(t *testing.T) {
	t.Parallel()
	machine := enginetest.Load(t, `
//pram:model CRCW-priority
func Main(read, write, value, memory []int) (after, seen []int) {
	seen = make([]int, len(read))
	for i := range pardo(len(read)) {
		if read[i] >= 0 {
			seen[i] = memory[read[i]]
		}
		if write[i] >= 0 {
			memory[write[i]] = value[i]
		}
	}
	return memory, seen
}`)
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, cells := r.IntN(40), r.IntN(12)
		draws := func(count, limit int) string {
			numbers := make([]int, count)
			for i := range numbers {
				numbers[i] = r.IntN(limit+1) - 1
			}
			return harness.ListOf(numbers...)
		}
		args := []string{"read=" + draws(n, cells), "write=" + draws(n, cells), "value=" + draws(n, 1000), "memory=" + draws(cells, 1000)}
		want := enginetest.JSON(harness.AuditInput(t, machine, programs.Input{}, args...).Results)
		if got := enginetest.JSON(harness.AuditInput(t, harness.Catalogued(t, "classic/priority-on-erew"), programs.Input{}, args...).Results); got != want {
			t.Fatalf("%v: got %s, want %s", args, got, want)
		}
	}
}
