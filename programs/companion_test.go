package programs_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

const doubling = `
func Main(a []int) (b []int, count int) {
	for i := range pardo(len(a)) { a[i] *= 2 }
	return a, len(a)
}
`

func runJob(t *testing.T, job *programs.Job) *runs.Record {
	t.Helper()
	record, err := runs.Run(t.Context(), job, runs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func TestCheckerVerdicts(t *testing.T) {
	plain := runJob(t, enginetest.Bind(t, enginetest.Load(t, doubling), programs.Input{}, "a=3,1,2"))
	for _, c := range []struct {
		checker string
		status  runs.Status
		message string
	}{
		{`(b, a []int) { for i := range a { assert(b[i] == 2*a[i]); a[i], b[i] = 0, 0 }; tally("t", 1) }`, runs.OK, ""},
		{`() { x := make([]int, 1); for i := range pardo(5) { x[0] = i + 1 }; assert(x[0] == 1) }`, runs.OK, ""},
		{`(a []int) { assert(func() bool { a[0] = 7; return true }()) }`, runs.OK, ""},
		{`(count int) { assert(count == 4, "the count is", count) }`, runs.Wrong, "the count is 3"},
		{`(b []int) { assert(b[3] == 0) }`, runs.Wrong, "bad index 3"},
		{`(a []int) { require(a[0] < 3, "too large") }`, runs.Refused, "too large"},
		{`() { for {} }`, runs.Limited, "--max-check-work"},
		{`() { assert(func() bool { for {} }()) }`, runs.Limited, "the checker check reached no verdict"},
		{`() { check() }`, runs.Limited, "--max-check-work"},
	} {
		p := enginetest.Load(t, doubling+"//pram:check\nfunc check"+c.checker)
		in := programs.Input{CheckWork: 10000, Limits: programs.Limits{Work: plain.Outcome.Cost.Work}}
		r := runJob(t, enginetest.Bind(t, p, in, "a=3,1,2"))
		if r.Status != c.status || !strings.Contains(fmt.Sprint(r.Err), c.message) || r.Answer.Checked != (c.status == runs.OK || c.status == runs.Wrong) {
			t.Errorf("%s: %s, %v, checked %t", c.checker, r.Status, r.Err, r.Answer.Checked)
		}
		if r.Outcome.Cost != plain.Outcome.Cost || len(r.Outcome.Tallies) > 0 || enginetest.JSON(r.Outcome.Results) != `{"b":[6,2,4],"count":3}` {
			t.Errorf("%s changed the outcome to %+v", c.checker, r.Outcome)
		}
		if p.Hash == plain.Job.Program.Hash {
			t.Errorf("%s left the hash as it was", c.checker)
		}
	}
}

func TestCompanionsStopWithTheirContext(t *testing.T) {
	p := enginetest.Load(t, doubling+"//pram:check\nfunc check() { for {} }\n//pram:input\nfunc endless() (a []int) { for {} }")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.BindContext(ctx, programs.Input{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the generator gave %v", err)
	}
	job := enginetest.Bind(t, p, programs.Input{CheckWork: 1 << 20}, "a=1")
	if answer := job.CheckContext(ctx, &runJob(t, job).Outcome); answer.Checked || !errors.Is(answer.Unchecked, context.Canceled) {
		t.Errorf("the checker gave %+v", answer)
	}
}

func TestGeneratorFeedsWhatIsNotGiven(t *testing.T) {
	p := enginetest.Load(t, `
//pram:param step=2
//pram:param k=9
func Main(a []int, step, k int) {}

//pram:input
//pram:param first=n+1 paper=0
func ramp(n, first, step int) (a []int, k int) {
	require(n >= 0, "n is negative")
	a = make([]int, n)
	for i := range a { a[i] = first + i*step }
	return a, 6 / n
}`)
	for args, want := range map[string]string{
		"n=3":                 `{"a":[4,6,8],"step":2,"k":2} {"step":2,"k":2,"n":3,"first":4} [a k] 3 []`,
		"n=2 step=5 first=0":  `{"a":[0,5],"step":5,"k":3} {"step":5,"k":3,"n":2,"first":0} [a k] 2 []`,
		"n=2 a=7":             `{"a":[7],"step":2,"k":3} {"step":2,"k":3,"n":2,"first":3} [k] 1 []`,
		"a=7":                 `{"a":[7],"step":2,"k":9} {"step":2,"k":9} [] 1 []`,
		"n=0 a=7 k=1":         `{"a":[7],"step":2,"k":1} {"step":2,"k":1} [] 1 [n has no effect`,
		"":                    "the generator ramp of t.pram needs its parameter n",
		"first=1":             "the generator ramp of t.pram needs its parameter n",
		"n=-1":                "the generator ramp stopped: the program refuses this input: n is negative",
		"n=0":                 "the generator ramp stopped: t.pram:12:14: division by zero",
		"n=1 size=1":          "t.pram has no parameter \"size\" for --arg; it has: a, step, k, n, first",
		"n=10000000000000000": "the generator ramp stopped: t.pram:10:6: the run would pass its memory limit",
	} {
		in := programs.Input{Args: map[string]string{}}
		for arg := range strings.FieldsSeq(args) {
			name, value, _ := strings.Cut(arg, "=")
			in.Args[name] = value
		}
		job, err := p.Bind(in)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(enginetest.JSON(job.Arguments()), " ", enginetest.JSON(job.Parameters()), " ", job.Generated, job.N, job.Warnings())
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s gives\n%s\nwant\n%s", args, got, want)
		}
	}
}

func TestGeneratorDrawsApartFromMain(t *testing.T) {
	p := enginetest.Load(t, "func Main(x int) (given, drawn int) { return x, random(1<<60) }\n//pram:input\nfunc draw() (x int) { return random(1<<60) }")
	seen := map[int]bool{}
	for _, seed := range []uint64{1, 2, 1} {
		for _, result := range enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Seed: seed})).Results {
			seen[result.Value.Int()] = true
		}
	}
	if len(seen) != 4 {
		t.Errorf("two seeds, one of them twice, gave %d numbers", len(seen))
	}
}

func TestGeneratedGraphs(t *testing.T) {
	const main = "import (\"pram/graph\"; \"pram/graph/build\")\nfunc Main(g graph.Graph, source int) (all graph.Graph, from int) { return g, source }\n"
	for result, want := range map[string]string{
		"graph.Graph{N: 3, Out: graph.Adjacency{Offset: []int{0, 4, 4, 4}, Vertex: []int{2, 0, 1, 2}}}, 2": `{"all":{"N":3,"Out":{"Offset":[0,2,2,2],"Vertex":[1,2],"Weight":[1,1]},"In":{"Offset":[0,0,1,2],"Vertex":[0,0],"Weight":[1,1]}},"from":2}`,
		"build.FromEdges(2, []graph.Arc{{0, 1}}), 0":                                                       `"In":{"Offset":[0,1,2],"Vertex":[1,0]`,
		"graph.Graph{N: 1}, 0":  `"Offset":[0,0]`,
		"graph.Graph{N: 1}, 1":  "the generator generate returned the source 1",
		"graph.Graph{N: -1}, 0": "0 or more vertices",
		"graph.Graph{N: 2, Out: graph.Adjacency{Offset: []int{0, 0}}}, 0":                      "not N+1",
		"graph.Graph{N: 2, Out: graph.Adjacency{Offset: []int{0, 5, 1}, Vertex: []int{1}}}, 0": "must ascend",
		"graph.Graph{N: 1, Out: graph.Adjacency{Offset: []int{0, 1}, Vertex: []int{1}}}, 0":    "an end outside",
		"graph.Graph{N: 1, Out: graph.Adjacency{[]int{0, 1}, []int{0}, []int{1, 2}}}, 0":       "Out.Weight",
		"build.FromArcs(2, []graph.Arc{{0, 2}}), 0":                                            "no vertex",
	} {
		job, err := enginetest.Load(t, main+"//pram:input\nfunc generate() (g graph.Graph, source int) { return "+result+" }").Bind(programs.Input{})
		got := fmt.Sprint(err)
		if err == nil {
			got = enginetest.JSON(enginetest.Clean(t, job).Results)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s\nwant\n%s", result, got, want)
		}
	}
}

func TestTheCheckerSeesWhatMainIgnoresOfAGraph(t *testing.T) {
	g, _ := graph.FromArcs(2, []graph.Arc{{From: 0, To: 1, Weight: 7}})
	p := enginetest.Load(t, "import \"pram/graph\"\nfunc Main(g graph.Graph) (n int) { return g.N }\n//pram:check\nfunc check(g graph.Graph) { assert(g.In.Weight[0] == 7) }")
	job := enginetest.Bind(t, p, programs.Input{Graph: g})
	if answer := job.Check(&enginetest.Both(t, job).Outcome); !answer.Checked {
		t.Error("there is no verdict")
	}
}

func TestFromWeightedArcsAgreesWithGo(t *testing.T) {
	p := enginetest.Load(t, "import (\"pram/graph\"; \"pram/graph/build\")\nfunc Main(n int, arcs []graph.Arc, weights []int) (g graph.Graph) { return build.FromWeightedArcs(n, arcs, weights) }")
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 30 {
		var arcs []graph.Arc
		var ends []struct{ From, To int }
		var weights []int
		for range random.IntN(n*n + 1) {
			a := graph.Arc{From: random.IntN(n), To: random.IntN(n), Weight: random.IntN(9)}
			arcs, ends, weights = append(arcs, a), append(ends, struct{ From, To int }{a.From, a.To}), append(weights, a.Weight)
		}
		g, _ := graph.FromArcs(n, arcs)
		want := programs.ValueOf(struct {
			N       int
			Out, In graph.Adjacency
		}{n, g.Out(), g.In()})
		values := map[string]programs.Value{"n": programs.ValueOf(n), "arcs": programs.ValueOf(ends), "weights": programs.ValueOf(weights)}
		got := enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Values: values})).Results[0].Value
		if diff := cmp.Diff(want.String(), got.String()); diff != "" {
			t.Fatal(diff)
		}
	}
}

func TestWhichCompanionsAProgramGets(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"one":     "//pram:check\nfunc first(b []int) {}\n//pram:input\nfunc Numbers() (a []int) { return nil }",
		"two":     "//pram:check\nfunc second(a []int) {}\nfunc Plain() {}",
		"through": `import _ "./one"`,
		"other":   "func Main(x int) {}\n//pram:check\nfunc others(x int) {}",
		"similar": doubling + "//pram:check\nfunc similar(b []int) {}",
		"sorting": "//pram:problem sort" + doubling + "//pram:input\nfunc unsorted() (a []int) { return nil }",
	} {
		if err := os.WriteFile(filepath.Join(dir, name+".pram"), []byte("package "+name+"\n"+text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for head, want := range map[string]string{
		`import "./one"`:                "first Numbers .",
		`import _ "./one"`:              "first Numbers .",
		`import ("./through"; "./one")`: "first Numbers .",
		`import "./other"`:              "  .",
		`import "./similar"`:            "similar  .",
		`import _ "./other"`:            "takes x, which is no parameter or result of Main; it has: a, b, count",
		`import ("./one"; "./two")`:     "there are two checkers, first (",
		"import (\"./one\"; \"./two\")\n//pram:check two.second":       "second Numbers .",
		"import x \"./two\"\n//pram:check x.Plain":                     "Plain  .",
		"import \"./two\"\n//pram:check two.Absent":                    "there is no function two.Absent",
		"//pram:check two.Plain":                                       "two.Plain is not a function of this file",
		"import (\"./one\"; \"./two\")\n//pram:check\nfunc own() {}\n": "own Numbers .",
		"import \"./one\"\n//pram:problem sort":                        " Numbers sort.",
		"import \"./two\"\n//pram:problem ./one":                       "first Numbers .",
		"//pram:problem sorting.pram":                                  " unsorted sort.",
		"//pram:problem ./absent":                                      "cannot import",
	} {
		p, err := programs.Compile(filepath.Join(dir, "main.pram"), []byte("package main\n"+head+doubling))
		got := fmt.Sprint(err)
		if err == nil {
			if got = p.Checker + " "; p.Generator != nil {
				got += p.Generator.Name
			}
			got += " " + p.Problem + "."
		}
		if got != want && (err == nil || !strings.Contains(got, want)) {
			t.Errorf("%s gives %q, want %q", head, got, want)
		}
	}
}
