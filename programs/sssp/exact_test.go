package sssp_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

// Tests of the reduction from exact distances to approximate ones.

// noisyOracle is an oracle to be appended to a program. Its noise is none, the most
// allowed, random, one extreme or the other, or the most at every other vertex.
const noisyOracle = `
func noisy(g graph.Graph, source, k, noise int) []int {
	distance, _, _ := dijkstra.Main(g, source)
	for v, d := range distance {
		if most := d / k; d > 0 {
			choices := []int{0, most, random(most + 1), most * random(2), v % 2 * most}
			distance[v] += choices[noise]
		}
	}
	return distance
}`

const noises = 5

func TestSmoothingHalvesTheSlack(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/sssp/dijkstra"; "pram/sssp/exact")
func Main(g graph.Graph, p []int, a, slack, k, noise int) (smoother []int) {
	return exact.Smooth(g, p, a, slack, func(h graph.Graph, source int) []int { return noisy(h, source, 8*k, noise) })
}`+noisyOracle)
	const k = 40
	lowered := 0
	for seed := range harness.Scaled[uint64](25, 200) {
		r, g := rand.New(rand.NewPCG(seed, 22)), harness.WeightedGraph(t, seed, 24)
		slack := 1 << r.IntN(36)
		labels := harness.RandomInts(r, g.N(), slack+1)
		for a := k + 1; slack > 0; a, slack = a+1, slack/2 {
			// Shift the labels so that one of them begins a level of one copy or the other.
			h, pick := a*slack, labels[r.IntN(g.N())]
			shift := (2+r.IntN(2))*h - pick%(2*h)
			for v := range labels {
				labels[v] += shift
			}
			// q(v) is the least p(x) + a·d(x,v).
			q := make([]harness.RoundedTag, g.N())
			for v := range q {
				q[v].Level = labels[v]
			}
			harness.LeastTags(g.Out(), q, func(weight int) int { return a * weight })
			got := harness.Audit(t, p, g, seed, "p="+harness.ListOf(labels...), fmt.Sprint("a=", a), fmt.Sprint("slack=", slack), fmt.Sprint("k=", k), fmt.Sprint("noise=", seed/5%noises)).Results[0].Value.Ints()
			for u := range got {
				if got[u] < q[u].Level || got[u] > min(labels[u], q[u].Level+slack/2) {
					t.Fatalf("seed %d, slack %d: p(%d) goes from %d to %d, where q is %d", seed, slack, u, labels[u], got[u], q[u].Level)
				}
				if labels[u] > q[u].Level+slack/2 {
					lowered++
				}
				for v, d := range harness.LengthsFrom(g.Out(), u) {
					if d != harness.Unreachable && got[v]-got[u] > a*d+slack/2 {
						t.Fatalf("seed %d: p rises by %d over the distance %d, with a = %d and slack %d", seed, got[v]-got[u], d, a, slack/2)
					}
				}
			}
			labels = got
		}
	}
	if lowered < 50 {
		t.Errorf("only %d labels had to fall", lowered)
	}
}

// reduction runs exact.Reduce and logs its calls. Until spoilt phases have failed,
// the oracle of the smoothing is useless. If wild, so are the first estimates.
const reduction = `
import ("pram/graph"; "pram/prim/array"; "pram/prim/reduce"; "pram/prim/stack"; "pram/sssp/dijkstra"; "pram/sssp/exact")
type call struct{ K, Farthest int }
//pram:problem approximate-sssp
//pram:param eps=0
//pram:param early=false
//pram:param spoilt=0
//pram:param wild=false
func Main(g graph.Graph, source, noise, spoilt int, early, wild bool, eps float64) (distance []int, calls, phases int, log []call) {
	made := stack.New[call]()
	distance, calls, phases = exact.Reduce(g, source, early, func(h graph.Graph, source, k, failures int) []int {
		estimate := noisy(h, source, k, noise)
		if k > 8 && failures < spoilt || wild && made.Len() == 0 {
			estimate = array.Filled(h.N, 1<<57)
		}
		made.Push(call{k, reduce.Max(estimate, 0)})
		return estimate
	})
	return distance, calls, phases, made.Items()
}` + noisyOracle

func TestReductionIsExactWithANoisyOracle(t *testing.T) {
	t.Parallel()
	p, most := enginetest.Load(t, reduction), 0
	for seed := range harness.Scaled[uint64](25, 200) {
		g := harness.WeightedGraph(t, seed, 12)
		run := harness.Audit(t, p, g, seed, fmt.Sprint("noise=", seed/5%noises))
		got := harness.ResultsOf[struct {
			Calls, Phases int
			Log           []struct{ K, Farthest int }
		}](t, run)
		// A phase makes a call for each bit of KU, and then one that finds the next U.
		at, phases := 0, 0
		for ; got.Log[at].Farthest > 0; phases++ {
			farthest, k := got.Log[at].Farthest, 1
			for k < bits.Len(uint(k*farthest)) {
				k++
			}
			for range bits.Len(uint(k * farthest)) {
				if at++; got.Log[at].K != 8*k {
					t.Fatalf("seed %d: call %d has k = %d, want %d", seed, at, got.Log[at].K, 8*k)
				}
			}
			if at++; got.Log[at].K != 8 {
				t.Fatalf("seed %d: call %d has k = %d, want 8", seed, at, got.Log[at].K)
			}
		}
		halvings := bits.Len(uint(run.Figure("dist_max")))
		if got.Calls != at+1 || got.Calls != len(got.Log) || got.Phases != phases || phases > halvings || run.Tallies["failed phases"].Count > 0 {
			t.Fatalf("seed %d: %d calls and %d phases are reported, %d and %d are due, and %d calls ran", seed, got.Calls, got.Phases, at+1, phases, len(got.Log))
		}
		most = max(most, got.Calls)
		if early := harness.Audit(t, p, g, seed, "noise=0", "early=true").Figure("calls"); early != 1 {
			t.Errorf("seed %d: stopping early takes %d calls of an exact oracle", seed, early)
		}
		harness.Audit(t, p, g, seed, "noise=2", "early=true")
	}
	if most < 300 {
		t.Errorf("no run made more than %d calls", most)
	}
}

func TestReductionRedoesASpoiltPhase(t *testing.T) {
	t.Parallel()
	p, g := enginetest.Load(t, reduction), harness.EdgeList(t, "1 2 800 / 2 3 0 / 3 2 0 / 3 4 1")
	for _, early := range []string{"early=false", "early=true"} {
		if failed := harness.Audit(t, p, g, 1, "noise=4", "spoilt=2", early).Tallies["failed phases"].Count; failed != 2 {
			t.Errorf("with %s, %d phases failed", early, failed)
		}
	}
}

func TestExactRefusesJustTheLongDistances(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, reduction)
	// Neither an estimate beyond the limit nor a heavy arc matters.
	g := harness.EdgeList(t, fmt.Sprintf("1 2 %d / 2 3 1 / 1 3 %d", 1<<44-2, 1<<58))
	harness.Audit(t, p, g, 1, "noise=1")
	harness.Audit(t, p, harness.EdgeList(t, "1 2 5 / 2 3 1"), 1, "noise=0", "wild=true")
	harness.Audit(t, harness.Catalogued(t, "sssp/exact"), g, 1)
	for _, weight := range []int{1<<44 - 1, 1 << 58} {
		in := programs.Input{Graph: harness.EdgeList(t, fmt.Sprintf("1 2 %d / 2 3 1", weight))}
		for _, job := range []*programs.Job{enginetest.Bind(t, harness.Catalogued(t, "sssp/exact"), in), enginetest.Bind(t, p, in, "noise=1")} {
			if _, err := sim.Run(t.Context(), job); !harness.Refuses(err, "below 2^44") {
				t.Errorf("the distance %d gives %v", weight+1, err)
			}
		}
	}
}

// A bare search of β = 1 hops misses a long path of weight 0, until β has doubled
// often enough.
func TestExactOutlastsItsOwnOracle(t *testing.T) {
	t.Parallel()
	p := harness.Inside(t, "sssp/exact", `
//pram:problem sssp
func Main(g graph.Graph, source int, c Constants) (distance, parent []int, calls, phases int) { return libraryMain(g, source, c) }`,
		"estimate, _, _ := approx.Distances(h, source, own)", "estimate, _ := approx.Search(h, source, own.Beta, 2, 0.5)")
	const n = 40
	var arcs []graph.Arc
	for v := 1; v < n; v++ {
		arcs = append(arcs, graph.Arc{From: v - 1, To: v}, graph.Arc{To: v, Weight: 1})
	}
	if harness.Audit(t, p, harness.GraphOf(t, n, arcs), 1, "beta=1").Tallies["failed phases"].Count == 0 {
		t.Error("no phase failed")
	}
}

// Section 7 of ABPS lets each vertex choose any tight in-arc.
func TestTightParentsCanMakeACycle(t *testing.T) {
	t.Parallel()
	g := harness.GraphOf(t, 4, []graph.Arc{{From: 0, To: 3, Weight: 1}, {From: 3, To: 2, Weight: 2}, {From: 2, To: 1}, {From: 1, To: 2}})
	got := harness.ResultsOf[struct{ Distance, Parent []int }](t, harness.Audit(t, harness.Catalogued(t, "sssp/exact"), g, 1))
	in := g.In()
	firstTight := func(v int) int {
		e := in.Offset[v]
		for got.Distance[in.Vertex[e]]+in.Weight[e] != got.Distance[v] {
			e++
		}
		return in.Vertex[e]
	}
	if firstTight(1) != 2 || firstTight(2) != 1 || !slices.Equal(got.Parent, []int{0, 2, 3, 0}) {
		t.Errorf("the first tight arcs into 1 and 2 are from %d and %d, and the tree is %v", firstTight(1), firstTight(2), got.Parent)
	}
}

func TestExactBoostsWhereRoundingCannotTell(t *testing.T) {
	t.Parallel()
	got := harness.Natively(t, harness.Catalogued(t, "sssp/exact"), programs.Input{Graph: harness.Open(t, "near:n=256,degree=2"), Seed: 1})
	if phases, failed := got.Figure("phases"), got.Tallies["failed phases"].Count; phases-failed < 3 {
		t.Errorf("%d phases ran, of which %d failed", phases, failed)
	}
}
