package problem

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

func mustGraph(t *testing.T, n int, arcs []graph.Arc) *graph.Graph {
	t.Helper()
	g, err := graph.FromArcs(n, arcs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// A tiny graph is small enough to try every answer on.
type tiny struct {
	*graph.Graph
	seed     uint64
	arcs     []graph.Arc
	distance [][]int
}

func (g tiny) reaches(u, v int) bool { return g.distance[u][v] < g.N() }
func (g tiny) mutual(u, v int) bool  { return g.reaches(u, v) && g.reaches(v, u) }

func tinyGraphs(t *testing.T) []tiny {
	var graphs []tiny
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(4)
		var arcs []graph.Arc
		for _, pair := range r.Perm(n * n)[:r.IntN(1+n*n)] {
			if pair/n != pair%n && len(arcs) < 5 {
				arcs = append(arcs, graph.Arc{From: pair / n, To: pair % n})
			}
		}
		graphs = append(graphs, tiny{mustGraph(t, n, arcs), seed, arcs, distances(n, arcs)})
	}
	return graphs
}

// sequences yields every list of the given length over lo to hi, in one slice.
func sequences(length, lo, hi int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		list := slices.Repeat([]int{lo}, length)
		for yield(list) {
			i := 0
			for ; i < length && list[i] == hi; i++ {
				list[i] = lo
			}
			if i == length {
				return
			}
			list[i]++
		}
	}
}

func TestReachOnEveryAnswer(t *testing.T) {
	for _, g := range tinyGraphs(t) {
		for marks := range sequences(g.N(), 0, 1) {
			reached, forward, backward := make([]bool, g.N()), true, true
			for v := range reached {
				reached[v] = marks[v] == 1
				forward, backward = forward && reached[v] == g.reaches(0, v), backward && reached[v] == g.reaches(v, 0)
			}
			if (checkReach(g.Graph, Search{}, reached) == nil) != forward || (checkReach(g.Graph, Search{Backward: true}, reached) == nil) != backward {
				t.Fatalf("seed %d: wrong verdict on %v", g.seed, reached)
			}
		}
	}
}

func TestSpanningTreeOnEveryAnswer(t *testing.T) {
	for _, g := range tinyGraphs(t) {
		n := g.N()
		for _, search := range []Search{{Source: n / 2}, {Source: n / 2, Backward: true}} {
			distance := func(near, far int) int {
				if search.Backward {
					return g.distance[far][near]
				}
				return g.distance[near][far]
			}
			for parent := range sequences(n, -2, n) {
				right := parent[search.Source] == search.Source
				for v := range n {
					top := v
					for range n {
						if p := parent[top]; p >= 0 && p < n && distance(p, top) == 1 {
							top = p
						}
					}
					right = right && (top == search.Source || parent[v] == NoParent && distance(search.Source, v) == n)
				}
				if err := checkSpanningTree(g.Graph, search, parent); (err == nil) != right {
					t.Fatalf("seed %d, %+v, parents %v: %v", g.seed, search, parent, err)
				}
			}
		}
	}
}

func TestComponentsOnEveryAnswer(t *testing.T) {
	for _, g := range tinyGraphs(t) {
		for component := range sequences(g.N(), -1, g.N()) {
			right := true
			for u, c := range component {
				right = right && (c == 0 || c > 0 && slices.Contains(component, c-1))
				for v, d := range component {
					right = right && (c == d) == g.mutual(u, v) && (c <= d || !g.reaches(u, v))
				}
			}
			if err := checkComponents(g.Graph, component); (err == nil) != right {
				t.Fatalf("seed %d, components %v: %v", g.seed, component, err)
			}
		}
	}
}

// isEarDecomposition judges arcs of g, rooted at vertex 0, one whole ear at a time.
func isEarDecomposition(g tiny, ears [][]graph.Arc) bool {
	all := slices.Concat(ears...)
	for _, a := range g.arcs {
		if slices.Contains(all, a) != (g.mutual(0, a.From) && g.mutual(0, a.To)) {
			return false
		}
	}
	old := []int{0}
	for _, ear := range ears {
		if !slices.Contains(old, ear[0].From) || !slices.Contains(old, ear[len(ear)-1].To) {
			return false
		}
		for i, a := range ear[1:] {
			if a.From != ear[i].To || slices.Contains(old, a.From) {
				return false
			}
			old = append(old, a.From)
		}
	}
	return true
}

func TestEarsOnEveryOrderAndDivisionOfArcs(t *testing.T) {
	severalEars := 0
	for _, g := range tinyGraphs(t) {
		var extend func(arcs []EarArc, unused []graph.Arc, ears int)
		extend = func(arcs []EarArc, unused []graph.Arc, ears int) {
			byEar := make([][]graph.Arc, ears)
			for _, a := range arcs {
				byEar[a.Ear] = append(byEar[a.Ear], graph.Arc{From: a.From, To: a.To})
			}
			if err := checkEars(g.Graph, 0, arcs); (err == nil) != isEarDecomposition(g, byEar) {
				t.Fatalf("seed %d, ears %v: %v", g.seed, arcs, err)
			} else if err == nil && ears > 1 {
				severalEars++
			}
			for i, a := range unused {
				for ear := max(0, ears-1); ear <= ears; ear++ {
					extend(append(arcs, EarArc{ear, a.From, a.To}), slices.Concat(unused[:i], unused[i+1:]), ear+1)
				}
			}
		}
		extend(nil, g.arcs, 0)
	}
	if severalEars == 0 {
		t.Error("no graph had several ears")
	}
}

func TestObjectionsNameTheFault(t *testing.T) {
	// The cycles 0-1-2 and 1-2, then 3 below them and 4 above.
	var arcs []graph.Arc
	for _, a := range []Arc{{0, 1}, {1, 2}, {2, 0}, {2, 1}, {2, 3}, {4, 3}} {
		arcs = append(arcs, graph.Arc{From: a.From, To: a.To})
	}
	g := mustGraph(t, 5, arcs)
	tree := func(parent ...int) error { return checkSpanningTree(g, Search{}, parent) }
	components := func(component ...int) error { return checkComponents(g, component) }
	afterFirstEar := func(more ...EarArc) error {
		return checkEars(g, 0, append([]EarArc{{0, 0, 1}, {0, 1, 2}, {0, 2, 0}}, more...))
	}
	for want, err := range map[string]error{
		"4 is not marked, but 4 reaches 3": checkReach(g, Search{Source: 3, Backward: true}, []bool{true, true, true, true, false}),
		"0 elements for 5":                 tree(),
		"its own parent":                   tree(2, 0, 1, 2, -1),
		"which is outside":                 tree(0, 0, 1, math.MinInt, -1),
		"no arc from 0 to 3":               tree(0, 0, 1, 0, -1),
		"4, which is not in the tree":      tree(0, 0, 1, 4, -1),
		"its own ancestor":                 tree(0, 2, 1, 2, -1),
		"3 is not in the tree":             tree(0, 0, 1, -1, -1),
		"1 elements for 5":                 components(0),
		"the components are 0 to 2":        components(0, 0, 0, math.MaxInt, 1),
		"do not reach each other":          components(0, 0, 0, 1, 0),
		"from component 2 back to 1":       components(0, 0, 0, 1, 2),
		"has an end outside":               afterFirstEar(EarArc{1, 2, math.MaxInt}),
		"ear 2 comes where ear 1":          afterFirstEar(EarArc{2, 2, 1}),
		"ear -1 comes where ear 0":         checkEars(g, 0, []EarArc{{-1, 0, 1}}),
		"no such arc":                      afterFirstEar(EarArc{1, 1, 0}),
		"listed again":                     afterFirstEar(EarArc{1, 2, 1}, EarArc{2, 2, 1}),
		"starts at 4":                      afterFirstEar(EarArc{1, 4, 3}),
		"ends at 3":                        afterFirstEar(EarArc{1, 2, 3}),
		"ends at 1":                        checkEars(g, 0, []EarArc{{0, 0, 1}, {0, 1, 2}, {0, 2, 1}, {1, 2, 0}}),
		"jumps from 1 to 2":                checkEars(g, 0, []EarArc{{0, 0, 1}, {0, 2, 0}}),
		"passes through 0":                 afterFirstEar(EarArc{0, 2, 1}),
		"from 2 to 1 is in the strong":     afterFirstEar(),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
