package programs_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// A pathProgram is a weighted program, with how hard to test it.
type pathProgram struct {
	name      string
	args      []string
	sim, both int // how many random graphs it runs on: on sim alone, and on both engines
	vertices  int // the most that one of those has
	realArcs  int // the most arcs of a real graph that it runs on
}

func pathPrograms() []pathProgram {
	abps := []string{"hopset=abps"}
	return []pathProgram{
		{name: "sssp/dijkstra", sim: 280, both: 20, vertices: 100, realArcs: math.MaxInt},
		{name: "sssp/bellman-ford", sim: 280, both: 20, vertices: 100, realArcs: math.MaxInt},
		{name: "sssp/delta-stepping", sim: 280, both: 20, vertices: 100, realArcs: math.MaxInt},
		{name: "sssp/delta-stepping", args: []string{"delta=1"}, sim: 60, both: 5, vertices: 60},
		{name: "sssp/delta-stepping", args: []string{"delta=7"}, sim: 60, both: 5, vertices: 60},
		{name: "sssp/delta-stepping", args: []string{"delta=9223372036854775807"}, sim: 60, both: 5, vertices: 60},
		{name: "sssp/hubs", sim: 100, both: 10, vertices: 60, realArcs: scaled(1000, 9000)},
		{name: "sssp/hubs", args: []string{"hops=2", "oversample=0.1"}, sim: 60, both: 3, vertices: 60},
		{name: "hopset/folklore", sim: 280, both: 20, vertices: 100},
		{name: "hopset/folklore", args: []string{"samples=0", "eps=0.25"}, sim: 10, vertices: 20},
		{name: "hopset/cfr", sim: scaled(5, 100), both: scaled(10, 100), vertices: 24},
		{name: "hopset/cfr", args: []string{"fineness=1", "k=2", "ahead=1"}, sim: scaled(5, 100), both: scaled(3, 20), vertices: 24},
		{name: "hopset/cfr", args: []string{"rho=3", "runs=2", "repeats=2"}, both: scaled(3, 20), vertices: 12},
		{name: "hopset/abps", sim: scaled(2, 100), both: scaled(8, 100), vertices: 12},
		{name: "hopset/abps", args: []string{"rho=2", "beta=2", "lambda=3"}, both: scaled(3, 20), vertices: 16},
		{name: "sssp/approx", sim: scaled(5, 100), both: scaled(10, 100), vertices: 24, realArcs: scaled(1000, math.MaxInt)},
		{name: "sssp/approx", args: []string{"finish=rounded"}, sim: scaled(5, 100), both: scaled(5, 100), vertices: 24, realArcs: scaled(1000, 9000)},
		{name: "sssp/approx", args: []string{"hopset=none", "beta=60"}, sim: 20, vertices: 60},
		{name: "sssp/approx", args: []string{"hopset=none", "beta=60", "finish=rounded"}, sim: 30, vertices: 60},
		{name: "sssp/approx", args: abps, sim: scaled(0, 100), both: scaled(8, 100), vertices: 10, realArcs: scaled(100, 6000)},
		{name: "sssp/exact", sim: scaled(5, 100), both: scaled(10, 100), vertices: 16, realArcs: scaled(1000, 9000)},
		{name: "sssp/exact", args: []string{"hopset=abps", "finish=rounded"}, sim: scaled(0, 100), both: scaled(5, 100), vertices: 8, realArcs: scaled(100, 1000)},
	}
}

func eachPathProgram(t *testing.T, test func(*testing.T, pathProgram, *programs.Program)) {
	for _, c := range pathPrograms() {
		t.Run(strings.Join(append([]string{c.name}, c.args...), " "), func(t *testing.T) {
			t.Parallel()
			test(t, c, catalogued(t, c.name))
		})
	}
}

// summaryInt returns an int that the checker or the program reports.
func summaryInt(job *programs.Job, outcome *programs.Outcome, name string) int {
	summary := job.Check(outcome).Summary
	return summary[slices.IndexFunc(summary, func(r programs.Result) bool { return r.Name == name })].Value.Int()
}

// weightedGraph has from 1 to most vertices, and just one for seed 0. The seed also
// picks its weights, and whether it has a long path, a hub, cycles of weight zero,
// and vertices that 0 cannot reach.
func weightedGraph(t *testing.T, seed uint64, most int) *graph.Graph {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 1))
	n := 1 + r.IntN(most)
	if seed == 0 {
		n = 1
	}
	weight := []func() int{
		func() int { return 1 + r.IntN(255) },
		func() int { return r.IntN(3) },
		func() int { return int(math.Round(math.Pow(10, 9*r.Float64()))) },
		func() int { return []int{0, 1, 1e9}[r.IntN(3)] },
		func() int { return int(seed / 5 % 2) },
	}[seed%5]
	var arcs []graph.Arc
	join := func(u, v, weight int) { arcs = append(arcs, graph.Arc{From: u, To: v, Weight: weight}) }
	for range r.IntN(1 + n<<r.IntN(4)) {
		join(r.IntN(n), r.IntN(n), weight())
	}
	if r.IntN(3) > 0 {
		for v := 1; v < n; v++ {
			join(v-1, v, weight())
		}
		arcs = slices.DeleteFunc(arcs, func(a graph.Arc) bool { return seed%2 == 0 && a.To > a.From+2 })
	}
	if hub := r.IntN(n); seed%7 == 3 {
		for v := range n {
			join(v, hub, weight())
			join(hub, v, weight())
		}
	}
	if seed%3 == 1 {
		for cycle := range slices.Chunk(r.Perm(n)[:n/2], 2+r.IntN(4)) {
			for i, u := range cycle {
				join(u, cycle[(i+1)%len(cycle)], 0)
			}
		}
	}
	if cutOff := n - n/4; seed%4 == 2 {
		arcs = slices.DeleteFunc(arcs, func(a graph.Arc) bool { return a.From < cutOff && a.To >= cutOff })
	}
	g, err := graph.FromArcs(n, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestPathProgramsOnRandomGraphs(t *testing.T) {
	eachPathProgram(t, func(t *testing.T, c pathProgram, p *programs.Program) {
		var seed uint64
		defer func() {
			if t.Failed() {
				t.Log("the seed is", seed)
			}
		}()
		for seed = range uint64(c.both + c.sim) {
			run := enginetest.Clean
			if int(seed) < c.both {
				run = enginetest.Both
			}
			run(t, enginetest.Bind(t, p, programs.Input{Graph: weightedGraph(t, seed, c.vertices), Seed: seed}, c.args...))
		}
	})
}

func TestPathProgramsOnAZeroCycle(t *testing.T) {
	eachPathProgram(t, func(t *testing.T, c pathProgram, p *programs.Program) {
		g := edgeList(t, "1 2 3 / 2 3 0 / 3 2 0 / 3 4 2")
		got := enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Graph: g}, c.args...)).Results
		if p.Problem == "sssp" && got[0].Value.String()+got[1].Value.String() != "[0,3,3,5][0,0,1,2]" ||
			p.Problem == "approximate-sssp" && got[0].Value.String() != "[0,3,3,5]" {
			t.Errorf("got %s", enginetest.JSON(got))
		}
	})
}

func TestPathProgramsOnTheHeaviestWeights(t *testing.T) {
	in := programs.Input{Graph: edgeList(t, fmt.Sprintf("1 2 1 / 2 3 %d / 3 1 0 / 3 4 1", 1<<59-3))}
	for _, name := range []string{"sssp/dijkstra", "sssp/bellman-ford", "sssp/delta-stepping", "sssp/hubs", "sssp/approx", "hopset/folklore", "hopset/cfr", "hopset/abps"} {
		enginetest.Clean(t, enginetest.Bind(t, catalogued(t, name), in))
	}
}

// A knownDistances is an entry of expected.json. Sum is 0 if it has no distances.
type knownDistances struct {
	File, Source  string
	Arcs, Reached int
	Sum           int `json:"dist_sum"`
	Max           int `json:"dist_max"`
}

func realDistances(t *testing.T) (known []knownDistances) {
	t.Helper()
	text, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	if err == nil {
		err = json.Unmarshal(text, &known)
	}
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(known, func(k knownDistances) bool { return k.Sum == 0 })
}

// TestPathProgramsOnRealGraphs allows an approximate program the factor 1+eps.
func TestPathProgramsOnRealGraphs(t *testing.T) {
	known := realDistances(t)
	eachPathProgram(t, func(t *testing.T, c pathProgram, p *programs.Program) {
		for _, want := range known {
			if want.Arcs > c.realArcs {
				continue
			}
			job := enginetest.Bind(t, p, programs.Input{Graph: open(t, enginetest.SharedGraph(t, want.File)), Source: want.Source, Seed: 1}, c.args...)
			got, err := native.Run(t.Context(), job, native.Options{})
			if err != nil {
				t.Fatal(want.File, err)
			}
			if wrong := job.Check(got).Wrong; wrong != nil {
				t.Fatal(want.File, wrong)
			}
			stretch := 1.0
			for _, param := range job.Parameters() {
				if param.Name == "eps" && p.Problem == "approximate-sssp" {
					stretch += param.Value.Float()
				}
			}
			near := func(name string, want int) bool {
				x := summaryInt(job, got, name)
				return x >= want && float64(x) <= stretch*float64(want)
			}
			if summaryInt(job, got, "reached") != want.Reached || !near("dist_sum", want.Sum) || !near("dist_max", want.Max) {
				t.Errorf("got %s, want %+v", enginetest.JSON(job.Check(got).Summary), want)
			}
		}
	})
}

func TestPathProgramsRefuseBadParameters(t *testing.T) {
	for name, args := range map[string]string{
		"sssp/delta-stepping": "delta=-1",
		"sssp/approx":         "eps=0 eps=1e-18 stride=1 stride=9223372036854775807,finish=rounded beta=0",
		"sssp/hubs":           "hops=0 oversample=-1",
		"sssp/exact":          "rho=0.5 beta=-1 stride=0",
		"hopset/folklore":     "samples=-1 eps=-0.5",
		"hopset/cfr":          "eps=2 rho=0.5 k=1 ahead=-1 oversample=0 divisor=0 fineness=0 decay=0.5 decay=1e300 eta=3 eta=1e300 base=1 runs=0 repeats=0",
		"hopset/abps":         "lambda=2 samples=0 cut=0",
	} {
		for arg := range strings.FieldsSeq(args) {
			_, err := sim.Run(t.Context(), enginetest.Bind(t, catalogued(t, name), programs.Input{Graph: edgeList(t, "1 2 3")}, strings.Split(arg, ",")...))
			if param, _, _ := strings.Cut(arg, "="); !refuses(err, param) {
				t.Errorf("%s with %s: got %v", name, arg, err)
			}
		}
	}
}

// refuses reports whether err blames the input, and says what it must be.
func refuses(err error, name string) bool {
	var fault *programs.Fault
	return errors.As(err, &fault) && fault.Refusal && strings.Contains(fault.Message, name) && strings.Contains(fault.Message, " must ")
}

func TestPathProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	for name, settings := range map[string][]string{
		"hopset/cfr":  {"rho=inf", "ahead=" + huge + " rho=4", "ahead=0 eta=4", "k=" + huge + " eta=8", "oversample=5e-324", "oversample=1e300", "divisor=1e-300", "fineness=1e-300"},
		"hopset/abps": {"rho=inf", "beta=" + huge + " lambda=" + huge, "cut=1e300"},
		"sssp/approx": {"eps=1 stride=2 finish=rounded", "eps=1e-12", "eps=1e-12 finish=rounded", "beta=" + huge},
		"sssp/hubs":   {"hops=" + huge, "oversample=0", "oversample=inf"},
		"sssp/exact":  {"beta=1"},
	} {
		for seed := range scaled[uint64](2, 10) {
			for _, setting := range settings {
				audit(t, catalogued(t, name), weightedGraph(t, 5*seed+1, 8), seed, strings.Fields(setting)...)
			}
		}
	}
	for _, name := range []string{"hopset/cfr", "hopset/abps"} {
		audit(t, catalogued(t, name), graphOf(t, 0, nil), 1)
	}
}

// The weights are small, as the paper's sssp/exact makes log²(nW) calls.
func TestPathProgramsWithThePapersConstants(t *testing.T) {
	t.Parallel()
	graphs := []string{"1 2 1 / 2 1 0", "1 2 3 / 2 3 0 / 3 2 0 / 3 4 2", "1 2 1 / 2 3 1 / 1 3 3 / 4 1 0"}
	for _, variant := range []string{"hopset/cfr", "hopset/abps", "sssp/approx", "sssp/approx hopset=abps", "sssp/exact", "sssp/exact hopset=abps"} {
		words := strings.Fields(variant)
		count := len(graphs)
		if words[0] == "sssp/exact" {
			count = scaled(1, count)
		}
		for _, lines := range graphs[:count] {
			in := programs.Input{Graph: edgeList(t, lines), Constants: programs.Paper}
			enginetest.Both(t, enginetest.Bind(t, catalogued(t, words[0]), in, words[1:]...))
		}
	}
}

// spokes has arcs from vertex 0 to the n others, of the given weights, and from
// those to one more.
func spokes(t *testing.T, n int, weight func(i int) int) *graph.Graph {
	var arcs []graph.Arc
	for i := range n {
		arcs = append(arcs, graph.Arc{To: i + 1, Weight: weight(i)}, graph.Arc{From: i + 1, To: n + 1, Weight: 1})
	}
	g, err := graph.FromArcs(n+2, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRoundsHaveLogarithmicSpanAtAnyDegree(t *testing.T) {
	for _, name := range []string{"sssp/bellman-ford", "sssp/delta-stepping"} {
		span := func(n int) int {
			in := programs.Input{Graph: spokes(t, n, func(int) int { return 1 })}
			return enginetest.Both(t, enginetest.Bind(t, enginetest.Load(t, name), in)).Cost.Span
		}
		if small, large := span(1<<7), span(1<<14); large > 3*small {
			t.Errorf("the span of %s goes from %d to %d", name, small, large)
		}
	}
}

func TestDeltaSteppingPaysOnlyForBucketsInUse(t *testing.T) {
	p := enginetest.Load(t, "sssp/delta-stepping")
	work := func(n int) int {
		job := enginetest.Bind(t, p, programs.Input{Graph: spokes(t, n, func(i int) int { return 1 + i*(1e9/n) })}, "delta=1")
		got := enginetest.Clean(t, job)
		if rounds := summaryInt(job, &got.Outcome, "rounds"); rounds != n+2 {
			t.Errorf("%d rounds for %d distances", rounds, n+2)
		}
		return got.Cost.Work
	}
	if small, large := work(1<<7), work(1<<11); large > 24*small {
		t.Errorf("16 times the buckets take the work from %d to %d", small, large)
	}
}

func TestFolkloreHopsetShortensAPath(t *testing.T) {
	in := programs.Input{Graph: open(t, "path:n=512,weights=1..255"), Seed: 1}
	for samples, most := range map[int]int{23: 256, 512: 1} {
		job := enginetest.Bind(t, enginetest.Load(t, "hopset/folklore"), in, fmt.Sprint("samples=", samples))
		if hops := summaryInt(job, &enginetest.Clean(t, job).Outcome, "hopbound"); hops > most {
			t.Errorf("%d samples leave %d hops", samples, hops)
		}
	}
}
