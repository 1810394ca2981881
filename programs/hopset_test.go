package programs_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
)

// Tests of the mechanisms in the hopsets, and of the searches that they stand on.

// A roundedTag is a rounded.Tag. Tags are ordered by level, then by length.
type roundedTag struct{ Source, Level, Length int }

func compareTags(a, b roundedTag) int { return cmp.Or(a.Level-b.Level, a.Length-b.Length) }

// leastTags is Dijkstra's algorithm, in which an arc takes cost(weight) levels. It
// lowers the given tags, of which those not yet reached have the level unreachable.
func leastTags(side graph.Adjacency, tags []roundedTag, cost func(weight int) int) []roundedTag {
	for settled := make([]bool, len(tags)); ; {
		u := -1
		for v, tag := range tags {
			if !settled[v] && tag.Level != unreachable && (u < 0 || compareTags(tag, tags[u]) < 0) {
				u = v
			}
		}
		if u < 0 {
			return tags
		}
		settled[u] = true
		for e := side.Offset[u]; e < side.Offset[u+1]; e++ {
			v, weight := side.Vertex[e], side.Weight[e]
			if through := (roundedTag{tags[u].Source, tags[u].Level + cost(weight), tags[u].Length + weight}); compareTags(through, tags[v]) < 0 {
				tags[v] = through
			}
		}
	}
}

func unreachedTags(n int) []roundedTag { return slices.Repeat([]roundedTag{{Level: unreachable}}, n) }

// levelsFrom returns the distances from source when an arc takes cost(weight).
func levelsFrom(side graph.Adjacency, source int, cost func(weight int) int) (levels []int) {
	tags := unreachedTags(len(side.Offset) - 1)
	tags[source].Level = 0
	for _, tag := range leastTags(side, tags, cost) {
		levels = append(levels, tag.Level)
	}
	return levels
}

func lengthsFrom(side graph.Adjacency, source int) []int {
	return levelsFrom(side, source, func(weight int) int { return weight })
}

// unitPath has arcs of weight 1 from each vertex to the next, and the others given.
func unitPath(t *testing.T, n int, more ...graph.Arc) *graph.Graph {
	for v := 1; v < n; v++ {
		more = append(more, graph.Arc{From: v - 1, To: v, Weight: 1})
	}
	return graphOf(t, n, more)
}

func randomInts(r *rand.Rand, count, limit int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = r.IntN(limit)
	}
	return numbers
}

func TestMergingIsStableAndTheHeapSorts(t *testing.T) {
	t.Parallel()
	// The items are positions in keys. The heap pops once after every third push.
	p := enginetest.Load(t, `
import ("pram/prim/array"; "pram/prim/heap"; "pram/prim/merge"; "pram/prim/stack")
func Main(keys []int, cut int) (sorted, merged, popped []int) {
	less := func(i, j int) bool { return keys[i] < keys[j] }
	items, queue, out := array.Iota(len(keys)), heap.New[int](), stack.New[int]()
	pop := func() {
		key, i := queue.Pop()
		assert(key == keys[i])
		out.Push(i)
	}
	for i, key := range keys {
		if queue.Push(key, i); i%3 == 2 {
			pop()
		}
	}
	for queue.Len() > 0 {
		pop()
	}
	return merge.Sort(array.Iota(len(keys)), less), merge.Two(merge.Sort(items[:cut], less), merge.Sort(items[cut:], less), less), out.Items()
}`)
	for n := range 150 {
		r := rand.New(rand.NewPCG(uint64(n), 20))
		keys := randomInts(r, n, 1+n%4*n/3)
		run := audit(t, p, nil, 1, fmt.Sprint("cut=", r.IntN(n+1)), "keys="+listOf(keys...))
		got := resultsOf[struct{ Sorted, Merged, Popped []int }](t, run)
		var items, waiting, wantPopped, gotPopped []int
		for i, key := range keys {
			items, waiting = append(items, i), append(waiting, key)
			if slices.Sort(waiting); i%3 == 2 {
				wantPopped, waiting = append(wantPopped, waiting[0]), waiting[1:]
			}
		}
		for _, i := range got.Popped {
			gotPopped = append(gotPopped, keys[i])
		}
		if slices.Sort(got.Popped); !slices.Equal(gotPopped, append(wantPopped, waiting...)) || !slices.Equal(got.Popped, items) {
			t.Fatalf("the heap turns %v into %v", keys, gotPopped)
		}
		if slices.SortStableFunc(items, func(i, j int) int { return keys[i] - keys[j] }); !slices.Equal(got.Sorted, items) || !slices.Equal(got.Merged, items) {
			t.Fatalf("the order of %v is %v, not %+v", keys, items, got)
		}
	}
}

func TestRoundedSearchIsDijkstraOnRoundedWeights(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/weighted/rounded")
func Main(g graph.Graph, scale, levels, limit int, starts []rounded.Start) (tags [][]rounded.Tag, rounds int) {
	return rounded.Search(g, rounded.Rounding{scale, levels}, starts, limit)
}`)
	rounds, levelsInUse := 0, 0
	for seed := range scaled[uint64](100, 500) {
		r, g := rand.New(rand.NewPCG(seed, 21)), weightedGraph(t, seed, 50)
		scale, levels := []int{1, 7, 600, 1e9}[r.IntN(4)], 1+r.IntN(200)
		limit := r.IntN(5 * levels)
		reach := min(limit, 4*levels)
		want, starts, busy := make([][]roundedTag, g.N()), "", map[int]bool{}
		for source := range min(g.N(), 3) {
			tags := unreachedTags(g.N())
			for _, v := range r.Perm(g.N())[:min(g.N(), 1+source)] {
				tags[v] = roundedTag{Source: source, Level: r.IntN(1 + reach/2)}
				starts += fmt.Sprintf(`,{"Vertex":%d,"Source":%d,"Level":%d}`, v, source, tags[v].Level)
			}
			for v, tag := range leastTags(g.Out(), tags, func(weight int) int { return weight*levels/scale + 1 }) {
				if tag.Level <= reach {
					want[v], busy[tag.Level] = append(want[v], tag), true
				}
			}
		}
		run := audit(t, p, g, seed, fmt.Sprint("scale=", scale), fmt.Sprint("levels=", levels), fmt.Sprint("limit=", limit), "starts=["+starts[1:]+"]")
		if got := resultsOf[struct{ Tags [][]roundedTag }](t, run).Tags; !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: the tags are\n%v, want\n%v", seed, got, want)
		}
		if run.figure("rounds") > reach+1 {
			t.Fatalf("seed %d: %d rounds for the levels up to %d", seed, run.figure("rounds"), reach)
		}
		rounds, levelsInUse = rounds+run.figure("rounds"), levelsInUse+len(busy)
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
	for seed := range scaled[uint64](80, 500) {
		r, g := rand.New(rand.NewPCG(seed, 24)), weightedGraph(t, seed, 90)
		scale, levels := []int{1, 7, 600, 1e9}[r.IntN(4)], 1+r.IntN(200)
		run := audit(t, p, g, seed, fmt.Sprint("scale=", scale), fmt.Sprint("levels=", levels), fmt.Sprint("limit=", r.IntN(5*levels)), "sources="+listOf(r.Perm(g.N())[:min(g.N(), 5)]...))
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
	for seed := range scaled[uint64](100, 500) {
		g, hops := weightedGraph(t, seed, 40), int(seed%11)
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
		if got := audit(t, p, g, seed, fmt.Sprint("pause=", hops/2), fmt.Sprint("hops=", hops)).Results[0].Value.Ints(); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d rounds give\n%v, want\n%v", seed, hops, got, want)
		}
	}
}

func TestRadiiMinimiseTheirFringes(t *testing.T) {
	t.Parallel()
	p := inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants, pivots []int, unit int) (radii []partition.Radius) {
	above, below, _ := rounded.BothWays(g, rounded.Rounding{1000, 1000}, pivots, 4000)
	return array.Gather(chooseRadii(c, pivots, distances(above), distances(below), float64(unit)), pivots)
}`)
	const eta, window, unit = 32, 8, 5
	g, cost := open(t, "grid:n=400,weights=1..60"), func(weight int) int { return weight + 1 }
	pivots := rand.New(rand.NewPCG(1, 23)).Perm(g.N())[:40]
	radii := resultsOf[struct {
		Radii []struct{ Inner, Core, Outer int }
	}](t, audit(t, p, g, 1, "k=2", fmt.Sprint("eta=", eta), "pivots="+listOf(pivots...), fmt.Sprint("unit=", unit))).Radii
	chosen, printed, windows := 0, 0, map[int]bool{}
	for i, r := range radii {
		from, to := levelsFrom(g.Out(), pivots[i], cost), levelsFrom(g.In(), pivots[i], cost)
		fringe := func(eta, unit int) (size int) {
			for v := range from {
				if d := min(from[v], to[v]); d > (eta-1)*unit && d <= (eta+1)*unit {
					size++
				}
			}
			return size
		}
		best := func(lowest, unit int) int {
			best := lowest
			for eta := lowest; eta <= lowest+window; eta++ {
				if fringe(eta, unit) < fringe(best, unit) {
					best = eta
				}
			}
			return best
		}
		// Two windows share each multiple of their width.
		own := r.Core / unit
		lowest := min(own/window*window, 2*eta-window)
		if own == lowest && own > eta && best(lowest, unit) != own {
			lowest -= window
		}
		if lowest < eta || r.Core != best(lowest, unit)*unit || r.Inner != r.Core-unit || r.Outer != r.Core+unit {
			t.Errorf("pivot %d has the radii %+v, but η = %d is best from %d on", pivots[i], r, best(lowest, unit), lowest)
		}
		chosen, printed, windows[lowest] = chosen+fringe(own, unit), printed+fringe(best(lowest, 1), unit), true
	}
	// Step 3(b) as printed, without D_r, minimises some other set.
	if chosen == 0 || 4*printed < 5*chosen || len(windows) != eta/window {
		t.Errorf("the fringes have %d vertices, or %d without D_r, and %d windows were drawn", chosen, printed, len(windows))
	}
}

func TestCFRRecursesIntoFringes(t *testing.T) {
	t.Parallel()
	// The pivot 0 labels the path up to η·unit, and its fringe lies across that point.
	p := inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants) (union graph.Graph, original []int) {
	union, original, _ = split(g, c, rounded.Rounding{1000, 1000}, []int{0}, 4)
	return union, original
}`)
	const n = 200
	got := resultsOf[struct {
		Union    returnedGraph
		Original []int
	}](t, audit(t, p, unitPath(t, n), 1))
	copies := make([]int, n-1)
	for _, a := range got.Union.arcs(t) {
		copies[got.Original[a.From]]++
	}
	want := append([]int{0}, slices.Repeat([]int{1}, n-2)...)
	if at := slices.Index(copies, 2); at >= 0 {
		want[at], want[at+2] = 2, 2
	}
	if !slices.Contains(copies, 2) || !slices.Equal(copies, want) {
		t.Errorf("the arcs of the path have %v copies", copies)
	}
}

func TestShortcuttersSearchBeforeTheyArePivots(t *testing.T) {
	t.Parallel()
	p := inside(t, "hopset/cfr", `
func Main(g graph.Graph, c Constants) (hopset []arcs.Arc, rounds int) {
	return recurse(g, c, array.Of(g.N, levelOf), rounded.Rounding{1 << 20, 1 << 20}, func(graph.Graph) []arcs.Arc { return nil })
}
func levelOf(v int) int {
	switch v {
	case 16:
		return 0
	case 40:
		return 1
	case 30:
		return 2
	case 50:
		return 3
	}
	return 60
}`)
	for ahead, spans := range []map[int][2]int{
		{16: {0, 63}, 40: {17, 63}, 30: {17, 39}, 50: {41, 63}},
		{16: {0, 63}, 40: {0, 63}, 30: {17, 63}, 50: {41, 63}},
		{16: {0, 63}, 40: {0, 63}, 30: {0, 63}, 50: {17, 63}},
	} {
		var want []plainArc
		for centre, span := range spans {
			for v := span[0]; v <= span[1]; v++ {
				want = append(want, plainArc{min(v, centre), max(v, centre)})
			}
		}
		isLoop := func(a plainArc) bool { return a.From == a.To }
		got := audit(t, p, unitPath(t, 64), 1, fmt.Sprint("ahead=", ahead)).arcs(t)
		sameArcs(t, uint64(ahead), slices.DeleteFunc(got, isLoop), slices.DeleteFunc(want, isLoop))
	}
}

const pruning = `
import ("pram/graph"; "pram/weighted/arcs"; "pram/weighted/nearest")
func Main(g graph.Graph, count int) (found []arcs.Arc) { return nearest.BothWays(g, count) }`

// Dijkstra's algorithm, which the paper prunes by, takes 16 times the span for 16
// times the count. The proof of Theorem 7 leaves that out.
func TestPruningHasPolylogarithmicSpan(t *testing.T) {
	t.Parallel()
	p, g := enginetest.Load(t, pruning), open(t, "path:n=300,weights=1..9")
	few, many := audit(t, p, g, 1, "count=16"), audit(t, p, g, 1, "count=256")
	if found := many.Results[0].Value.Len(); many.Cost.Span > 5*few.Cost.Span || found != 2*(45*255+255*254/2) {
		t.Errorf("the span goes from %d to %d, for %d arcs", few.Cost.Span, many.Cost.Span, found)
	}
}

func TestPruningJoinsTheNearestVertices(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, pruning)
	for seed := range scaled[uint64](80, 400) {
		g, count := weightedGraph(t, seed, 30), 1+int(seed%19)
		found := resultsOf[struct{ Found []graph.Arc }](t, audit(t, p, g, seed, fmt.Sprint("count=", count))).Found
		// The arcs come by side, then by vertex, then by distance.
		for backward, side := range []graph.Adjacency{g.Out(), g.In()} {
			for v := range g.N() {
				distance, seen := lengthsFrom(side, v), []int{v}
				for _, d := range slices.Sorted(slices.Values(distance))[1:min(count, g.N())] {
					if d == unreachable {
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

// The graphs that sssp/exact makes may have paths too long for an int.
func TestPruningDoesNotWrap(t *testing.T) {
	t.Parallel()
	p := inside(t, "hopset/abps", `
func Main(n int) (found []arcs.Arc) {
	return nearest.BothWays(arcs.Graph(n, array.Of(n-1, func(v int) arcs.Arc { return arcs.Arc{v, v + 1, 1 << 58} })), n)
}`)
	for _, a := range resultsOf[struct{ Found []graph.Arc }](t, audit(t, p, nil, 1, "n=40")).Found {
		if a.Weight < 1<<58 {
			t.Fatalf("the arc %+v is too light", a)
		}
	}
}

func TestWeightedClustersGetStars(t *testing.T) {
	t.Parallel()
	// Nothing is added within blocks, which leaves the stars.
	p := inside(t, "hopset/abps", `
func Main(g graph.Graph, s shallow.Constants, promise int) (stars []arcs.Arc, rounds int) {
	return pass(g, rounded.Rounding{1000, 1000}, promise, nil, s, func(int, graph.Graph) ([]arcs.Arc, int) { return nil, 0 })
}`, "DownTo(promise/2,", "DownTo(1,")
	const n, size, promise = 120, 6, 200
	g := open(t, fmt.Sprintf("cycles:n=%d,size=%d,weights=0..5", n, size))
	run := audit(t, p, g, 1, fmt.Sprint("promise=", promise))
	stars := resultsOf[struct{ Stars []graph.Arc }](t, run).Stars
	for _, a := range stars {
		d := lengthsFrom(g.Out(), a.From)[a.To]
		if a.Weight != d || d > promise/2 || !slices.ContainsFunc(stars, func(b graph.Arc) bool { return b.From == a.To && b.To == a.From }) {
			t.Errorf("the arc %+v of a star spans the distance %d, or has no twin", a, d)
		}
	}
	clusters := run.Tallies["cluster size"]
	if clusters.Max != size || len(stars) == 0 || len(stars) != 2*(clusters.Sum-clusters.Count) {
		t.Errorf("the clusters are %+v, and their stars have %d arcs", clusters, len(stars))
	}
	if rounds := run.figure("rounds"); rounds < size {
		t.Errorf("the decomposition reports %d rounds", rounds)
	}
	// This cycle is too long for a cluster, so it must be cut.
	ring := audit(t, p, open(t, "cycles:n=200,size=200,weights=0..5"), 1, fmt.Sprint("promise=", promise))
	if cut := ring.Tallies["backward arcs"].Sum; cut == 0 || cut > 200/4 {
		t.Errorf("%d arcs of the cycle point backwards", cut)
	}
}
