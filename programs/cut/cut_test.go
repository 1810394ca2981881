package cut_test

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
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func TestCutsAgreeWithBruteForce(t *testing.T) {
	cutEach(t, cutPrograms, func(t *testing.T, p *programs.Program) {
		count := cutCount(30, 1000)
		if p.TakesArg("alpha") {
			count = cutCount(12, 1000)
		}
		for seed := range count {
			r := rand.New(rand.NewPCG(seed, 6))
			g := cutDraw(seed, r)
			n, in := len(g), programs.Input{Graph: cutGraph(t, len(g), g.has), Seed: seed}
			least := g.leastBoundary(func(_, rest uint) bool { return rest != 0 })
			var args []string
			switch p.Problem {
			case "edge-cut":
				least = g.leastEdgeCut()
				fallthrough
			case "vertex-connectivity":
				if got, want := cutOnBoth(t, p, in).Connectivity, min(least, n-1); got != want {
					t.Fatalf("seed %d: the connectivity is %d, want %d", seed, got, want)
				}
				continue
			case "st-cut":
				ends := r.Perm(n)
				for tries := 0; tries < 4 && g.has(ends[0], ends[1]); tries++ {
					ends = r.Perm(n)
				}
				least = g.leastBoundary(func(side, rest uint) bool { return side>>ends[0]&(rest>>ends[1])&1 == 1 })
				in.Source, in.Target = fmt.Sprint(ends[0]), fmt.Sprint(ends[1])
				args = append(args, "method="+[]string{"bfs", "fineman", "jls"}[r.IntN(3)])
			}
			if p.TakesArg("alpha") {
				args = append(args, fmt.Sprint("alpha=", 1<<r.IntN(5)), "direct=12")
			}
			k := max(1, min(least, n)+r.IntN(2))
			got := cutOnBoth(t, p, in, append(args, fmt.Sprint("k=", k))...)
			if got.Found != (least < k) || got.Found && got.size() != least {
				t.Fatalf("seed %d, k = %d: found is %t with %s, and the least cut has size %d", seed, k, got.Found, got.Cut, least)
			}
		}
	})
}

func TestCutsOnCornerCases(t *testing.T) {
	sevenArcs := cutTiny{0b0110, 0b1100, 0b1001, 0b0010}
	cases := []struct {
		name          string
		g             *graph.Graph
		vertex, edges int
		separable     bool
	}{
		{"no vertex", cutGraph(t, 0, nil), 0, 0, false},
		{"one vertex", cutGraph(t, 1, func(_, _ int) bool { return true }), 0, 0, false},
		{"two vertices with loops", cutGraph(t, 2, func(_, _ int) bool { return true }), 1, 1, false},
		{"complete", cutGraph(t, 6, func(_, _ int) bool { return true }), 5, 5, false},
		{"no arcs", cutGraph(t, 3, func(_, _ int) bool { return false }), 0, 0, true},
		{"acyclic", cutGraph(t, 4, func(u, v int) bool { return u < v }), 0, 3, true},
		{"seven arcs", cutGraph(t, 4, sevenArcs.has), 1, 2, true},
	}
	cutEach(t, cutPrograms[1:], func(t *testing.T, p *programs.Program) {
		for _, c := range cases {
			for _, constants := range []programs.Constants{programs.Practical, programs.Paper} {
				in := programs.Input{Graph: c.g, Constants: constants}
				if p.Problem != "vertex-cut" {
					want := map[string]int{"edge-cut": c.edges, "vertex-connectivity": c.vertex}[p.Problem]
					if got := cutOnBoth(t, p, in).Connectivity; got != want {
						t.Errorf("%s, %s: the connectivity is %d, want %d", c.name, constants, got, want)
					}
					continue
				}
				var args []string
				if p.TakesArg("alpha") { // the printed counts are 100 log² n runs for each search
					args = []string{"jls.repeats=1", "jls.copies=1"}
				}
				for _, k := range map[programs.Constants][]int{programs.Practical: {1, 2, 1 << 62}, programs.Paper: {2}}[constants] {
					got := cutOnBoth(t, p, in, append(args, fmt.Sprint("k=", k))...)
					if got.Found != (c.separable && c.vertex < k) || got.ErrorBound != 0 {
						t.Errorf("%s, %s, k = %d: found is %t, with the error bound %g", c.name, constants, k, got.Found, got.ErrorBound)
					}
				}
			}
		}
	})
}

// cutSides returns the option of a planted graph of degree 4 whose L weighs so much.
func cutSides(p *programs.Program, weight int) string {
	if strings.HasSuffix(p.Name, "edge") {
		weight /= 4
	}
	return fmt.Sprint("l=", weight)
}

// cutPlanted runs k = 3 on 100 vertices that 2 separate.
func cutPlanted(t *testing.T, p *programs.Program, sides string, seed uint64, args ...string) cutRun {
	t.Helper()
	run := cutOnSim // which is quicker than starting a process
	if p.TakesArg("alpha") {
		run = cutOnNative
	}
	return run(t, p, cutInput(t, "planted:n=100,s=2,degree=4,"+sides, seed), append(args, "k=3")...)
}

func cutAlpha(p *programs.Program) (alpha int, args []string) {
	if alpha = 16; strings.HasSuffix(p.Name, "edge") {
		alpha = 64
	}
	if p.TakesArg("alpha") {
		args = []string{fmt.Sprint("alpha=", alpha), "direct=100"}
	}
	return alpha, args
}

func TestCutsThatArePlantedAreFound(t *testing.T) {
	cutEach(t, cutDeciders, func(t *testing.T, p *programs.Program) {
		alpha, args := cutAlpha(p)
		seeds := cutCount(20, 100)
		if p.TakesArg("alpha") {
			seeds = cutCount(2, 100)
		}
		for _, sides := range []string{"directed=1", "directed=0", "l=3", "r=3", cutSides(p, alpha*15/16), cutSides(p, alpha*17/16)} {
			args, phases := args, map[string]uint64{}
			if !strings.HasPrefix(sides, "directed") { // on so few vertices, pairs would find most of these
				args = append(args, "pairs=0")
			}
			for seed := range seeds {
				got := cutPlanted(t, p, sides, seed, args...)
				if phases[got.Phase]++; got.Found && got.answer.Wrong != nil {
					t.Fatal(got.answer.Wrong)
				}
			}
			if t.Log(sides, phases); phases["none"] > seeds/100 {
				t.Errorf("%s: missed in %d of %d seeds", sides, phases["none"], seeds)
			}
		}
	})
}

func TestCutPhasesDoTheirJobs(t *testing.T) {
	cutEach(t, cutDeciders, func(t *testing.T, p *programs.Program) {
		alpha, args := cutAlpha(p)
		aboveAlpha := map[bool]string{false: "local", true: "reach"}[p.TakesArg("alpha")]
		for _, c := range []struct {
			sides, without, phase string
			reversed              bool
			lowest, highest       int // scales
		}{
			{"directed=1", "samples=0", "balanced", false, 0, 0},
			{"l=4", "pairs=0", "local", false, 2, alpha / 2},
			{"r=4", "pairs=0", "local", true, 2, alpha / 2},
			{cutSides(p, alpha*3/2), "pairs=0", aboveAlpha, false, alpha, 2 * alpha},
		} {
			for seed := range cutCount(2, 10) {
				got := cutPlanted(t, p, c.sides, seed, append(args, c.without, "repeats=3")...)
				if got.Phase != c.phase || got.Reversed != c.reversed || got.Scale < c.lowest || got.Scale > c.highest {
					t.Errorf("%+v, seed %d: got the phase %s, scale %d, reversed %t", c, seed, got.Phase, got.Scale, got.Reversed)
				}
			}
		}
		if got := cutPlanted(t, p, "l=1", 1, args...); got.Phase != "degree" {
			t.Errorf("one vertex was cut off in the phase %s", got.Phase)
		}
	})
}

func TestCutErrorBoundsHold(t *testing.T) {
	cutEach(t, cutDeciders[:2], func(t *testing.T, p *programs.Program) {
		for _, sides := range []string{"l=3", "r=8", "l=19"} {
			const seeds = 100
			in, misses, bound := cutInput(t, "planted:n=40,s=2,degree=4,"+sides, 1), 0.0, 0.0
			for in.Seed = range seeds {
				if got := cutOnSim(t, p, in, "k=3", "pairs=0.5", "samples=0.5"); !got.Found {
					misses, bound = misses+1, got.ErrorBound
				}
			}
			if t.Log(sides, misses, bound); misses == 0 || misses > seeds*bound+10 || bound > 0.8 {
				t.Errorf("%s: %g misses in %d seeds, and the bound is %g", sides, misses, seeds, bound)
			}
		}
		in := cutInput(t, "planted:n=40,s=3,degree=5", 1)
		for _, c := range []struct {
			args   string
			lo, hi float64
		}{{"k=3", 1e-9, 0.003}, {"k=3 pairs=0 samples=0", 1, 1}, {"k=3 samples=0", 0.1, 1}, {"k=3 pairs=30 samples=30", 0, 1e-9}} {
			if got := cutOnSim(t, p, in, strings.Fields(c.args)...).ErrorBound; got < c.lo || got > c.hi {
				t.Errorf("%s: the bound is %g", c.args, got)
			}
		}
	})
	cutEach(t, []string{"cut/karger", "cut/karger-stein"}, func(t *testing.T, p *programs.Program) {
		const seeds = 100
		cliques := cutGraph(t, 12, func(u, v int) bool { return u/6 == v/6 || v == u+6 && u < 4 })
		misses, bound := 0.0, 0.0
		for seed := range uint64(seeds) {
			got := cutOnSim(t, p, programs.Input{Graph: cliques, Seed: seed}, "confidence=0.2")
			if bound = got.ErrorBound; got.Connectivity != 4 {
				misses++
			}
		}
		if t.Log(misses, bound); misses > seeds*bound || bound > math.Exp(-0.2) {
			t.Errorf("%g misses in %d seeds, and the bound is %g", misses, seeds, bound)
		}
	})
}

// cutNearMain makes local searches from the source of a graph of least degree 4.
const cutNearMain = `
func Main(g graph.Graph, source, k, scale, unit, repeats int) (cut []int, found bool) {
	return Near(g, source, scale, sampling.Plan{Unit: sampling.Unit(unit), K: k, Repeats: repeats, Lightest: 4 - 3*unit})
}`

// cutVariant compiles a package of cut/ with a Main, after replacing pairs of texts.
func cutVariant(t *testing.T, name, main string, edits ...string) *programs.Program {
	t.Helper()
	text, err := programs.Source(name)
	if err != nil {
		t.Fatal(err)
	}
	for edit := range slices.Chunk(edits, 2) {
		if strings.Count(string(text), edit[0]) != 1 {
			t.Fatalf("%s should have %q once", name, edit[0])
		}
	}
	p, err := programs.Compile("variant.pram", []byte(strings.NewReplacer(edits...).Replace(string(text))+main))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestCutSearchCostsWhatItExplores(t *testing.T) {
	p := cutVariant(t, "cut/local", cutNearMain)
	small, large := cutInput(t, "planted:n=2^12,s=3,degree=4", 1), cutInput(t, "planted:n=2^16,s=3,degree=4", 1)
	for _, unit := range []string{"unit=0", "unit=1"} {
		work := func(in programs.Input, scale string) float64 {
			return float64(enginetest.Clean(t, enginetest.Bind(t, p, in, "k=3", "repeats=8", unit, scale)).Cost.Work)
		}
		if base, larger, wider := work(small, "scale=16"), work(large, "scale=16"), work(large, "scale=256"); larger > 1.3*base || wider > 24*larger {
			t.Errorf("%s: the work is %g, %g with 16 times the vertices, and %g with 16 times the scale too", unit, base, larger, wider)
		}
	}
}

// Each case takes one correction back, and wants a wrong answer where there was none.
func TestCutCorrectionsAreNeeded(t *testing.T) {
	const findMain = `
//pram:problem vertex-cut
func Main(g graph.Graph, k int, c sampling.Constants) (cut []int, found bool) {
	r := Find(g, k, sampling.Vertices, c, Sequential{})
	return r.Cut, r.Found()
}`
	const nearMain = "\n//pram:problem vertex-cut" + cutNearMain
	const fresh = "f := newFlow(g, x, p.K, budget/p.Lightest+1)"
	for _, c := range []struct {
		slip, file, main, graph, args string
		edits                         []string
	}{
		{"a cut when the flow check is true", "cut/separator", findMain, "n=40,s=3", "k=3",
			[]string{"local.Between(g, s, t, k)\n", "local.Between(g, s, t, k)\nfound = !found\n"}},
		{"no reversed graph", "cut/separator", findMain, "n=400,s=2,r=3", "k=3 pairs=1",
			[]string{"unit, c), 2", "unit, c), 1"}},
		{"stuck after seeing everything", "cut/separator", findMain, "n=33,s=3", "k=3",
			[]string{"directions*p.Scales", "directions*(p.Scales+1)"}},
		{"reversals that stay", "cut/local", nearMain, "n=400,s=4,degree=5", "k=3 scale=8 unit=1 repeats=8", []string{
			"for range p.Repeats {\n\t\t" + fresh, "f := newFlow(g, x, 1, g.N)\nfor j := range p.Repeats {",
			"f.search(round, func(place, v", "f.search(j*p.K+round, func(place, v"}},
	} {
		in, args := cutInput(t, "planted:"+c.graph, 1), strings.Fields(c.args)
		if wrong := cutOnSim(t, cutVariant(t, c.file, c.main), in, args...).answer.Wrong; wrong != nil {
			t.Errorf("%s: wrong even when corrected: %v", c.slip, wrong)
		}
		if cutOnSim(t, cutVariant(t, c.file, c.main, c.edits...), in, args...).answer.Wrong == nil {
			t.Errorf("%s: the answer is right all the same", c.slip)
		}
	}
}

// cutRing joins each vertex to the next two, so it is 2-connected, and deep.
func cutRing(t *testing.T, n int) programs.Input {
	return programs.Input{Graph: cutGraph(t, n, func(u, v int) bool { return (v-u+n)%n <= 2 }), Seed: 1}
}

func TestCutsRecoverPathsFromShortcuts(t *testing.T) {
	unpacked := func(r cutRun) int { return r.outcome.Tallies["unpacked shortcuts"].Sum }
	st, in := enginetest.Load(t, "cut/st"), cutRing(t, 200)
	in.Source, in.Target = "0", "190"
	for _, method := range []string{"bfs", "fineman", "jls"} {
		paths, cut := cutOnBoth(t, st, in, "k=2", "method="+method), cutOnBoth(t, st, in, "k=3", "method="+method)
		if len(paths.Paths) != 2 || cut.size() != 2 || (unpacked(paths) > 0) != (method != "bfs") {
			t.Errorf("%s: %d paths by %d shortcuts, and the cut %s", method, len(paths.Paths), unpacked(paths), cut.Cut)
		}
	}
	cutEach(t, cutDeciders[2:], func(t *testing.T, p *programs.Program) {
		// With k = 1 only the test of strong connectivity searches.
		ring := cutRing(t, 36)
		if all, first := cutOnBoth(t, p, ring, "k=2", "pairs=0.5", "samples=0.2"), cutOnBoth(t, p, ring, "k=1"); unpacked(all) <= unpacked(first) {
			t.Error("a deep graph got no shortcuts")
		}
		for phase, without := range map[string]string{"balanced": "samples=0", "reach": "pairs=0"} {
			in := cutInput(t, "planted:n=24,s=1,degree=2,l=5", 1)
			if got := cutOnNative(t, p, in, "k=2", "alpha=1", "direct=0", without); got.Phase != phase || unpacked(got) == 0 {
				t.Errorf("with %s, the phase %s found %s by %d shortcuts", without, got.Phase, got.Cut, unpacked(got))
			}
		}
	})
}

// A search that its shortcuts leave deeper than hops tries again, and is right all
// the same. None has done so if a run costs just what it does without that limit.
func TestCutShortcutsFlattenADeepGraphByDefault(t *testing.T) {
	// Only the vertices 0 and 201 separate this ring, as no edge passes over them. It is
	// about 200 levels deep, where direct is 28 and hops is 112.
	const n = 784
	ahead := func(u, v int) bool { return v == (u+1)%n || v == (u+2)%n && v != 1 && v != 202 }
	in := programs.Input{Graph: cutGraph(t, n, func(u, v int) bool { return ahead(u, v) || ahead(v, u) }), Seed: 2}
	cutEach(t, cutDeciders[2:], func(t *testing.T, p *programs.Program) {
		alpha := map[bool]string{false: "alpha=128", true: "alpha=512"}[strings.HasSuffix(p.Name, "edge")]
		run := func(args string) cutRun { return cutOnNative(t, p, in, append(strings.Fields(args), alpha)...) }
		for phase, args := range map[string]string{"balanced": "k=3 pairs=1 samples=0", "reach": "k=3 pairs=0 samples=1"} {
			got, unlimited := run(args), run(args+" hops=1024")
			if searches := got.outcome.Tallies["method searches"].Count; got.Phase != phase || searches <= 2 {
				t.Errorf("%s: the phase is %s, after %d searches by shortcuts", args, got.Phase, searches)
			}
			if got.outcome.Cost != unlimited.outcome.Cost {
				t.Errorf("%s: the cost is %+v, and %+v without a limit on hops", args, got.outcome.Cost, unlimited.outcome.Cost)
			}
		}
		if run("k=1 hops=1").outcome.Cost == run("k=1 hops=1024").outcome.Cost {
			t.Error("a second try does not show in the cost")
		}
		shallow := cutOnNative(t, p, cutInput(t, "planted:n=100,s=2", 1), "k=1").outcome.Tallies
		if shallow["direct searches"].Count != 2 || shallow["method searches"].Count != 0 {
			t.Errorf("a shallow graph has the tallies %v", shallow)
		}
	})
}

func TestCutAlphaTradesWorkForSpan(t *testing.T) {
	cutEach(t, cutDeciders[2:], func(t *testing.T, p *programs.Program) {
		in := cutInput(t, "planted:n=1024,s=4,directed=0", 1)
		cost := func(alpha string) (work, span int) {
			got := cutOnNative(t, p, in, "pairs=0.25", "samples=0.25", alpha).outcome.Cost
			return got.Work, got.Span
		}
		lowWork, lowSpan := cost("alpha=64")
		highWork, highSpan := cost("alpha=1024")
		if 2*highWork > lowWork || 10*highSpan < 11*lowSpan {
			t.Errorf("work went from %d to %d, and span from %d to %d", lowWork, highWork, lowSpan, highSpan)
		}
	})
}

func TestCutConnectivityOfRealGraphs(t *testing.T) {
	text, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var files []struct {
		File         string
		Connectivity *int `json:"vertex_connectivity"`
	}
	if err := json.Unmarshal(text, &files); err != nil {
		t.Fatal(err)
	}
	p := enginetest.Load(t, "cut/connectivity")
	for _, want := range files {
		if want.Connectivity == nil {
			continue
		}
		got := cutOnNative(t, p, cutInput(t, enginetest.SharedGraph(t, want.File), 1))
		if t.Logf("%s: %d in %.3f s", want.File, got.Connectivity, got.outcome.Seconds); got.Connectivity != *want.Connectivity {
			t.Errorf("%s has connectivity %d, want %d", want.File, got.Connectivity, *want.Connectivity)
		}
	}
}

// cutBowTie is two triangles that share a vertex. No program may mind its weights.
const cutBowTie = `from,to,weight
a,b,heavy
b,"the ""hub""",1
"the ""hub""",a,1
"the ""hub""",c,1
c,d,-1
d,"the ""hub""",1
`

func TestCutSummariesUseNames(t *testing.T) {
	const hub = `["the \"hub\""]`
	const hubTable = "vertex\n\"the \"\"hub\"\"\"\n"
	for _, c := range []struct{ program, more, target, arg, summary, table string }{
		{"cut/local-vertex", "", "", "k=2", `{"found":true,"cut":["b"],"phase":"degree","scale":0,"reversed":false,"error_bound":0}`, "vertex\nb\n"},
		{"cut/local-edge", "", "", "k=1", `{"found":false,"cut":[],"phase":"none",`, "vertex\n"},
		{"cut/connectivity", "b,a,1\nd,c,1\na,\"the \"\"hub\"\"\",1\nc,\"the \"\"hub\"\"\",1\n\"the \"\"hub\"\"\",b,1\n\"the \"\"hub\"\"\",d,1\n", "", "repeats=1",
			`{"found":true,"cut":` + hub + `,"connectivity":1,`, hubTable},
		{"cut/st", "", "c", "k=2", `{"found":true,"cut":["b"],"paths":[]}`, "vertex\nb\n"},
		{"cut/st", "", "c", "k=1", `{"found":false,"cut":[],"paths":[["a","b","the \"hub\"","c"]]}`, "vertex\n"},
		{"cut/st", "", "b", "k=9", `{"found":false,"cut":[],"paths":[["a","b"]],"note":"no s-t cut exists: an arc leads from the source to the target"}`, "vertex\n"},
		{"cut/karger", "e,d,1\n", "", "confidence=10", `{"found":true,"cut":[["d","e"]],"connectivity":1,`, "from,to\nd,e\n"},
	} {
		in := cutFile(t, cutBowTie+c.more)
		in.Target = c.target
		answer, table := cutOnBoth(t, enginetest.Load(t, c.program), in, c.arg).answer, &strings.Builder{}
		if err := answer.WriteCSV(table); err != nil {
			t.Fatal(err)
		}
		if got := enginetest.JSON(answer.Summary); !strings.HasPrefix(got, c.summary) || table.String() != c.table {
			t.Errorf("%s with %s gives %s and %q", c.program, c.arg, got, table)
		}
	}
}

func TestCutsAreDocumentedAndIgnoreWeights(t *testing.T) {
	manual, err := os.ReadFile("../../docs/library/cuts.md")
	if err != nil {
		t.Fatal(err)
	}
	cutEach(t, cutPrograms, func(t *testing.T, p *programs.Program) {
		if !strings.Contains(string(manual), "`"+p.Name+"`") || p.Work == "" || p.Span == "" {
			t.Error("the manual lacks it, or it lacks a bound")
		}
		for _, param := range p.Params {
			if p.TakesArg(param.Name) && !strings.Contains(param.Name, ".") && !strings.Contains(string(manual), "`"+param.Name+"`") {
				t.Errorf("the manual lacks %s", param.Name)
			}
		}
		in := cutFile(t, cutBowTie)
		if p.TakesVertex("target") {
			in.Target = "d"
		}
		enginetest.Bind(t, p, in)
	})
}

func TestCutsRefuseBadParameters(t *testing.T) {
	for _, c := range []struct{ program, target, arg, reason string }{
		{"cut/st", "a", "k=2", "must differ"},
		{"cut/st", "c", "k=0", "k must"},
		{"cut/local-edge", "", "k=-1", "k must"},
		{"cut/local-vertex", "", "samples=-1", "samples must"},
		{"cut/connectivity", "", "repeats=0", "repeats must"},
		{"cut/parallel-edge", "", "alpha=0", "alpha must"},
		{"cut/parallel-vertex", "", "direct=-1", "direct cannot"},
		{"cut/karger-stein", "", "confidence=0", "confidence must"},
	} {
		in := cutFile(t, cutBowTie)
		in.Target = c.target
		_, err := sim.Run(t.Context(), enginetest.Bind(t, enginetest.Load(t, c.program), in, c.arg))
		if fault := (*programs.Fault)(nil); !errors.As(err, &fault) || !fault.Refusal || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s with %s: %v", c.program, c.arg, err)
		}
	}
}

func TestCutProblemsJudgeAUsersProgram(t *testing.T) {
	for _, c := range []struct{ problem, main, objection string }{
		{"vertex-cut", "k int) (cut []int, found bool) { return cut, false }", "was missed"},
		{"vertex-cut", "k int) (cut []int, found bool) { return []int{-1}, true }", "outside the graph"},
		{"vertex-connectivity", ") (cut []int, found bool, size int) { return []int{1, 4}, true, 2 }", "was missed"},
		{"st-cut", "source, target, k int) (cut []int, found bool, paths [][]int) { return cut, false, [][]int{{0, 9, 2}} }", "an arc that the graph lacks"},
		{"st-cut", "source, target, k int) (cut []int, found bool, paths [][]int) { return cut, true, paths }", "still reaches"},
		{"st-cut", "source, target, k int) (cut []int, found bool, paths [][]int) { return []int{1}, true, [][]int{{0, 3}} }", "does not lead"},
		{"edge-cut", ") (cut []graph.Arc, found bool) { return []graph.Arc{{0, 1}}, true }", "still connected"},
	} {
		p := enginetest.Load(t, "import \"pram/graph\"\n//pram:problem "+c.problem+"\nfunc Main(g graph.Graph, "+c.main)
		in, args := cutFile(t, cutBowTie), []string(nil)
		if p.TakesVertex("target") {
			in.Target = "c"
		}
		if p.TakesArg("k") {
			args = []string{"k=2"}
		}
		if wrong := cutOnSim(t, p, in, args...).answer.Wrong; wrong == nil || !strings.Contains(wrong.Error(), c.objection) {
			t.Errorf("%s: the objection is %v", c.main, wrong)
		}
	}
}
