package search_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestManySearchesEqualSeparateOnes(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/search/many")
func Main(g graph.Graph, sources []int, radius int) (tags [][]many.Tag, rounds int) {
	return many.Search(g, sources, func(int) int { return radius })
}`)
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		g := harness.DeepGraph(t, r, 100)
		sources, radius := harness.SampleOf(r, g.N(), 24), []int{0, 1, 2, 3, 7, g.N()}[seed%6]
		want, deepest := make([][]searchTag, g.N()), 0
		for _, s := range slices.Sorted(slices.Values(sources)) {
			for v, hops := range harness.HopsFrom(g.Out(), s) {
				if hops <= radius {
					want[v], deepest = append(want[v], searchTag{s, hops}), max(deepest, hops)
				}
			}
		}
		got := harness.ResultsOf[struct {
			Tags   [][]searchTag
			Rounds int
		}](t, harness.Audit(t, p, g, seed, "sources="+harness.ListOf(sources...), fmt.Sprint("radius=", radius)))
		if !slices.EqualFunc(got.Tags, want, slices.Equal) {
			t.Fatalf("seed %d: the tags are\n%v, want\n%v", seed, got.Tags, want)
		}
		if got.Rounds < deepest || got.Rounds > deepest+1 {
			t.Fatalf("seed %d: %d rounds for searches of %d hops", seed, got.Rounds, deepest)
		}
	}
}

func TestExtendedAndMissing(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/search/derive")
func Main(g graph.Graph, ends []int) (derived graph.Graph, arcs []graph.Arc) {
	more := make([]graph.Arc, len(ends)/2)
	for i := range more {
		more[i] = graph.Arc{From: ends[2*i], To: ends[2*i+1]}
	}
	derived = derive.Extended(g, more)
	return derived, derive.Missing(derived, g)
}`)
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := harness.DeepGraph(t, r, []int{4, 18, 70}[seed%3])
		own := harness.ArcsOf(g.Out())
		var ends []int
		var fresh []harness.Arc
		for range r.IntN(5 * g.N()) {
			a := harness.Arc{From: r.IntN(g.N()), To: r.IntN(g.N())}
			if ends = append(ends, a.From, a.To); a.From != a.To && !slices.Contains(own, a) {
				fresh = append(fresh, a)
			}
		}
		got := harness.ResultsOf[struct {
			Derived harness.ReturnedGraph
			Arcs    []harness.Arc
		}](t, harness.Audit(t, p, g, seed, "ends="+harness.ListOf(ends...)))
		if arcs, want := got.Derived.Arcs(t), harness.ArcSet(slices.Concat(own, fresh)); got.Derived.N != g.N() || !slices.Equal(arcs, want) {
			t.Fatalf("seed %d: Extended gives %d vertices and\n%v, want %d and\n%v", seed, got.Derived.N, arcs, g.N(), want)
		}
		if want := harness.ArcSet(fresh); !slices.Equal(got.Arcs, want) {
			t.Fatalf("seed %d: Missing gives\n%v, want\n%v", seed, got.Arcs, want)
		}
	}
}

func TestStaggeredSearchUnitesBalls(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/search/staggered")
func Main(g graph.Graph, centres, starts []int, limit int) (reached []bool) {
	return staggered.Union(g, centres, starts, limit)
}`)
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 5))
		g, limit := harness.DeepGraph(t, r, 100), r.IntN(12)
		centres := harness.SampleOf(r, g.N(), 6)
		starts, want := make([]int, len(centres)), make([]bool, g.N())
		for i := range starts {
			starts[i] = r.IntN(limit + 1)
		}
		slices.Sort(starts)
		for i, centre := range centres {
			for v, hops := range harness.HopsFrom(g.Out(), centre) {
				want[v] = want[v] || hops <= limit-starts[i]
			}
		}
		run := harness.Audit(t, p, g, seed, "centres="+harness.ListOf(centres...), "starts="+harness.ListOf(starts...), fmt.Sprint("limit=", limit))
		if got := harness.ResultsOf[struct{ Reached []bool }](t, run).Reached; !slices.Equal(got, want) {
			t.Fatalf("seed %d: the union is\n%v, want\n%v", seed, got, want)
		}
	}
}

type searchTag struct{ Source, Hops int }
