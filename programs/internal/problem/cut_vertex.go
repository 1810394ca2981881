package problem

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var vertexCutProblem = &Problem{
	signature: "(g graph.Graph, k int, ...) (cut []int, found bool, ...)",
	graph:     true, params: map[string]string{"k": "int"}, result: regexp.MustCompile(`^\[\]int$`), second: "bool",
	judge: judgeVertexCut,
}

func judgeVertexCut(in *Instance, result Value, answer *Answer) {
	cut, found, k := result.Ints(), answer.Summary[1].Value.Bool(), in.Args["k"].Int()
	if found {
		answer.settle(checkSeparator(in.Graph, cut, k))
	} else {
		answer.settle(checkNoSeparator(in.Graph, k))
	}
	in.presentVertexCut(answer, cut, found)
}

var stCutProblem = &Problem{
	signature: "(g graph.Graph, source, target, k int, ...) (cut []int, found bool, paths [][]int, ...)",
	graph:     true, params: map[string]string{"source": "int", "target": "int", "k": "int"},
	result: regexp.MustCompile(`^\[\]int$`), second: "bool", third: "[][]int",
	judge: judgeSTCut,
}

func judgeSTCut(in *Instance, result Value, answer *Answer) {
	cut, found, given := result.Ints(), answer.Summary[1].Value.Bool(), answer.Summary[2].Value
	s, t, k := in.Args["source"].Int(), in.Args["target"].Int(), in.Args["k"].Int()
	paths := elements(given, Value.Ints)
	if found {
		answer.settle(cmp.Or(checkSeparatorBetween(in.Graph, s, t, cut, k), checkDisjointPaths(in.Graph, s, t, paths, 0)))
	} else {
		answer.settle(checkDisjointPaths(in.Graph, s, t, paths, k))
	}
	figures := []Result{{Name: "paths", Value: in.nameLists(paths)}}
	if out := in.Graph.Out(); slices.Contains(out.Vertex[out.Offset[s]:out.Offset[s+1]], t) {
		figures = append(figures, Result{Name: "note", Value: machine.NewText("no s-t cut exists: an arc leads from the source to the target")})
	}
	in.presentVertexCut(answer, cut, found, figures...)
}

var vertexConnectivityProblem = &Problem{
	signature: "(g graph.Graph, ...) (cut []int, found bool, connectivity int, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]int$`), second: "bool", third: "int",
	judge: judgeVertexConnectivity,
}

func judgeVertexConnectivity(in *Instance, result Value, answer *Answer) {
	cut, found, connectivity := result.Ints(), answer.Summary[1].Value.Bool(), answer.Summary[2].Value
	answer.settle(checkVertexConnectivity(in.Graph, connectivity.Int(), cut, found))
	in.presentVertexCut(answer, cut, found, Result{Name: "connectivity", Value: connectivity})
}

// cutPhases names the values of a result called phase, in the order of cut/separator.
var cutPhases = []string{"none", "disconnected", "degree", "balanced", "local", "reach"}

func (in *Instance) presentVertexCut(answer *Answer, cut []int, found bool, figures ...Result) {
	cut = slices.Sorted(slices.Values(cut))
	answer.checkEmpty(len(cut), found)
	answer.summarise(append([]Result{{Name: "found", Value: machine.Bool(found)}, {Name: "cut", Value: in.names(cut)}}, figures...)...)
	for i, result := range answer.Summary {
		if result.Name == "phase" && result.Value.Type() == "int" {
			if phase := result.Value.Int(); phase >= 0 && phase < len(cutPhases) {
				answer.Summary[i].Value = machine.NewText(cutPhases[phase])
			}
		}
	}
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex"})
		for i := 0; more && i < len(cut); i++ {
			more = yield([]string{in.vertexName(cut[i])})
		}
	}
}

// checkSeparator checks that cut has fewer than k vertices, and that the rest of g is
// not strongly connected. That takes two vertices at least.
func checkSeparator(g *graph.Graph, cut []int, k int) error {
	removed, err := cutSet(g, cut, k)
	if err != nil {
		return err
	}
	if start := slices.Index(removed, false); start >= 0 {
		for _, side := range []graph.Adjacency{g.Out(), g.In()} {
			if slices.Contains(flood(side, start, removed), false) {
				return nil
			}
		}
	}
	return errors.New("the graph is still strongly connected without the cut")
}

// checkSeparatorBetween checks that cut has fewer than k vertices, not s or t, and that
// it meets every path from s to t.
func checkSeparatorBetween(g *graph.Graph, s, t int, cut []int, k int) error {
	removed, err := cutSet(g, cut, k)
	switch {
	case err != nil:
		return err
	case removed[s] || removed[t]:
		return errors.New("the cut contains the source or the target")
	case flood(g.Out(), s, removed)[t]:
		return fmt.Errorf("%s still reaches %s without the cut", g.Name(s), g.Name(t))
	}
	return nil
}

func cutSet(g *graph.Graph, cut []int, k int) (removed []bool, err error) {
	if len(cut) >= k {
		return nil, fmt.Errorf("the cut has %d vertices, and should have fewer than %d", len(cut), k)
	}
	removed = make([]bool, g.N())
	for _, v := range cut {
		if !isVertex(g, v) {
			return nil, fmt.Errorf("the cut has %d, which is outside the graph's %d vertices", v, g.N())
		}
		if removed[v] {
			return nil, fmt.Errorf("the cut has %s twice", g.Name(v))
		}
		removed[v] = true
	}
	return removed, nil
}

// flood marks the removed vertices, and those that start reaches without them.
func flood(side graph.Adjacency, start int, removed []bool) []bool {
	marked := slices.Clone(removed)
	marked[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, v := range neighbours(side, queue[0]) {
			if !marked[v] {
				marked[v], queue = true, append(queue, v)
			}
		}
	}
	return marked
}

// checkDisjointPaths checks that the paths lead from s to t and share no other vertex,
// and that they rule out a cut of fewer than k: there are k, or one is a single arc.
func checkDisjointPaths(g *graph.Graph, s, t int, paths [][]int, k int) error {
	used, direct := map[int]bool{s: true, t: true}, false
	for i, path := range paths {
		if len(path) < 2 || path[0] != s || path[len(path)-1] != t {
			return fmt.Errorf("path %d does not lead from %s to %s", i, g.Name(s), g.Name(t))
		}
		for j, v := range path[1:] {
			if _, found := findArc(g.Out(), path[j], v); !found {
				return fmt.Errorf("path %d leaves %s by an arc that the graph lacks", i, g.Name(path[j]))
			}
			if used[v] && j+2 < len(path) {
				return fmt.Errorf("the paths use %s twice", g.Name(v))
			}
			used[v] = true
		}
		direct = direct || len(path) == 2
	}
	if len(paths) < k && !direct {
		return fmt.Errorf("there is no cut, but only %d of %d paths", len(paths), k)
	}
	return nil
}

// checkVertexConnectivity checks that g has the given connectivity, and that cut is a
// separator of that size if one was found. Only a complete graph has none.
func checkVertexConnectivity(g *graph.Graph, connectivity int, cut []int, found bool) error {
	size := max(g.N()-1, 0)
	if found {
		if err := checkSeparator(g, cut, len(cut)+1); err != nil {
			return err
		}
		size = len(cut)
	} else if !isComplete(g) {
		return errors.New("no cut was found, but the graph is not complete")
	}
	if connectivity != size {
		return fmt.Errorf("the connectivity is given as %d, but the cut shows %d", connectivity, size)
	}
	return checkNoSeparator(g, size)
}

func isComplete(g *graph.Graph) bool { return g.M() == g.N()*(g.N()-1) }

// checkNoSeparator checks that g has no separator of fewer than k vertices. It may
// return ErrTooCostly.
func checkNoSeparator(g *graph.Graph, k int) error { return noSeparator(g, k, flowBudget) }

// noSeparator is Even's test. A separator either parts two of the first k vertices,
// or parts some later vertex from all those before it, in one direction.
func noSeparator(g *graph.Graph, k, budget int) error {
	if k <= 0 || isComplete(g) {
		return nil
	}
	order, place := scattered(g.N())
	for _, sides := range [][2]graph.Adjacency{{g.Out(), g.In()}, {g.In(), g.Out()}} {
		ahead, behind := sides[0], sides[1]
		split := splitNetwork(ahead, &budget)
		// fan wants k paths from v to different ends.
		fan := func(v int, isEnd func(w int) bool) error {
			paths, err := split.flow(2*v+1, func(node int) bool { return node%2 == 1 && isEnd(node/2) }, k)
			if err == nil && paths < k {
				err = fmt.Errorf("a separator of size %d was missed, with %s on one side", paths, g.Name(v))
			}
			return err
		}
		for i, v := range order {
			if i >= k {
				if err := fan(v, func(w int) bool { return place[w] < i }); err != nil {
					return err
				}
				continue
			}
			for _, t := range order[:i] {
				if _, adjacent := findArc(ahead, v, t); adjacent {
					continue
				}
				if err := fan(v, func(w int) bool { _, found := findArc(behind, t, w); return found }); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// splitNetwork lets one unit through each vertex v, from node 2v to node 2v+1.
func splitNetwork(side graph.Adjacency, budget *int) *network {
	n := len(side.Offset) - 1
	split := newNetwork(2*n, budget)
	for u := range n {
		split.join(2*u, 2*u+1, 1, 0)
		for _, v := range neighbours(side, u) {
			split.join(2*u+1, 2*v, 1, 0)
		}
	}
	return split
}
