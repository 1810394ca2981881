package weighted_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestRoundedSearchIsDijkstraOnRoundedWeights(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/weighted/rounded")
func Main(g graph.Graph, scale, levels, limit int, starts []rounded.Start) (tags [][]rounded.Tag, rounds int) {
	return rounded.Search(g, rounded.Rounding{scale, levels}, starts, limit)
}`)
	rounds, levelsInUse := 0, 0
	for seed := range harness.Scaled[uint64](100, 500) {
		r, g := rand.New(rand.NewPCG(seed, 21)), harness.WeightedGraph(t, seed, 50)
		scale, levels := []int{1, 7, 600, 1e9}[r.IntN(4)], 1+r.IntN(200)
		limit := r.IntN(5 * levels)
		reach := min(limit, 4*levels)
		want, starts, busy := make([][]harness.RoundedTag, g.N()), "", map[int]bool{}
		for source := range min(g.N(), 3) {
			tags := harness.UnreachedTags(g.N())
			for _, v := range r.Perm(g.N())[:min(g.N(), 1+source)] {
				tags[v] = harness.RoundedTag{Source: source, Level: r.IntN(1 + reach/2)}
				starts += fmt.Sprintf(`,{"Vertex":%d,"Source":%d,"Level":%d}`, v, source, tags[v].Level)
			}
			for v, tag := range harness.LeastTags(g.Out(), tags, func(weight int) int { return weight*levels/scale + 1 }) {
				if tag.Level <= reach {
					want[v], busy[tag.Level] = append(want[v], tag), true
				}
			}
		}
		run := harness.Audit(t, p, g, seed, fmt.Sprint("scale=", scale), fmt.Sprint("levels=", levels), fmt.Sprint("limit=", limit), "starts=["+starts[1:]+"]")
		if got := harness.ResultsOf[struct{ Tags [][]harness.RoundedTag }](t, run).Tags; !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: the tags are\n%v, want\n%v", seed, got, want)
		}
		if run.Figure("rounds") > reach+1 {
			t.Fatalf("seed %d: %d rounds for the levels up to %d", seed, run.Figure("rounds"), reach)
		}
		rounds, levelsInUse = rounds+run.Figure("rounds"), levelsInUse+len(busy)
	}
	if 2*rounds > levelsInUse {
		t.Errorf("the windows take %d rounds for %d levels in use", rounds, levelsInUse)
	}
}

func TestLoneSearchesFindWhatSharedOnesDo(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/weighted/balls"; "pram/weighted/rounded")
func Main(g graph.Graph, scale, levels, limit int, sources []int) (lone, shared [][][]rounded.Tag) {
	r := rounded.Rounding{scale, levels}
	above, below, _ := balls.BothWays(r.Within(g, limit), r, sources, limit)
	sharedAbove, sharedBelow, _ := rounded.BothWays(g, r, sources, limit)
	return [][][]rounded.Tag{above, below}, [][][]rounded.Tag{sharedAbove, sharedBelow}
}`)
	narrow, wide := 0, 0
	for seed := range harness.Scaled[uint64](80, 500) {
		r, g := rand.New(rand.NewPCG(seed, 24)), harness.WeightedGraph(t, seed, 90)
		scale, levels := []int{1, 7, 600, 1e9}[r.IntN(4)], 1+r.IntN(200)
		run := harness.Audit(t, p, g, seed, fmt.Sprint("scale=", scale), fmt.Sprint("levels=", levels), fmt.Sprint("limit=", r.IntN(5*levels)), "sources="+harness.ListOf(r.Perm(g.N())[:min(g.N(), 5)]...))
		if lone, shared := run.Results[0].Value.String(), run.Results[1].Value.String(); lone != shared {
			t.Fatalf("seed %d: the tags are\n%s, want\n%s", seed, lone, shared)
		}
		narrow, wide = narrow+run.Tallies["narrow balls"].Sum, wide+run.Tallies["wide balls"].Sum
	}
	if narrow < 100 || wide < 20 {
		t.Errorf("%d balls were narrow and %d wide", narrow, wide)
	}
}

func TestRelaxingFindsThePathsOfSoManyHops(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/weighted/relax")
func Main(g graph.Graph, pause, hops int) (distance []int) { return relax.Prepare(g).From(0).Until(pause).Until(hops).Distances() }`)
	for seed := range harness.Scaled[uint64](100, 500) {
		g, hops := harness.WeightedGraph(t, seed, 40), int(seed%11)
		out, want := g.Out(), slices.Repeat([]int{-1}, g.N())
		want[0] = 0
		for range hops {
			for u, length := range slices.Clone(want) {
				for e := out.Offset[u]; e < out.Offset[u+1] && length >= 0; e++ {
					if v := out.Vertex[e]; want[v] < 0 || length+out.Weight[e] < want[v] {
						want[v] = length + out.Weight[e]
					}
				}
			}
		}
		if got := harness.Audit(t, p, g, seed, fmt.Sprint("pause=", hops/2), fmt.Sprint("hops=", hops)).Results[0].Value.Ints(); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d rounds give\n%v, want\n%v", seed, hops, got, want)
		}
	}
}

const pruning = `
import ("pram/graph"; "pram/weighted/arcs"; "pram/weighted/nearest")
func Main(g graph.Graph, count int) (found []arcs.Arc) { return nearest.BothWays(g, count) }`

// Dijkstra's algorithm, which the paper prunes by, takes 16 times the span for 16
// times the count. The proof of Theorem 7 leaves that out.
func TestPruningHasPolylogarithmicSpan(t *testing.T) {
	t.Parallel()
	p, g := enginetest.Load(t, pruning), harness.Open(t, "path:n=300,weights=1..9")
	few, many := harness.Audit(t, p, g, 1, "count=16"), harness.Audit(t, p, g, 1, "count=256")
	if found := many.Results[0].Value.Len(); many.Cost.Span > 5*few.Cost.Span || found != 2*(45*255+255*254/2) {
		t.Errorf("the span goes from %d to %d, for %d arcs", few.Cost.Span, many.Cost.Span, found)
	}
}

func TestPruningJoinsTheNearestVertices(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, pruning)
	for seed := range harness.Scaled[uint64](80, 400) {
		g, count := harness.WeightedGraph(t, seed, 30), 1+int(seed%19)
		found := harness.ResultsOf[struct{ Found []graph.Arc }](t, harness.Audit(t, p, g, seed, fmt.Sprint("count=", count))).Found
		// The arcs come by side, then by vertex, then by distance.
		for backward, side := range []graph.Adjacency{g.Out(), g.In()} {
			for v := range g.N() {
				distance, seen := harness.LengthsFrom(side, v), []int{v}
				for _, d := range slices.Sorted(slices.Values(distance))[1:min(count, g.N())] {
					if d == harness.Unreachable {
						break
					}
					ends := []int{found[0].From, found[0].To}
					other := ends[1-backward]
					if ends[backward] != v || found[0].Weight != d || distance[other] != d || slices.Contains(seen, other) {
						t.Fatalf("seed %d: got %+v, want a new vertex at distance %d from %d", seed, found[0], d, v)
					}
					found, seen = found[1:], append(seen, other)
				}
			}
		}
		if len(found) > 0 {
			t.Fatalf("seed %d: the arcs %v are too many", seed, found)
		}
	}
}
