package problem

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var edgeCutProblem = &Problem{
	signature: "(g graph.Graph, ...) (cut []graph.Arc, found bool, ...)",
	graph:     true, result: regexp.MustCompile(`^\[\]\{\S+ int, \S+ int\}$`), second: "bool",
	judge: judgeEdgeCut,
}

func judgeEdgeCut(in *Instance, result Value, answer *Answer) {
	found := answer.Summary[1].Value.Bool()
	ends := machine.DataOf(result).Slices[0].Words
	pairs, cut := slices.Collect(slices.Chunk(ends, 2)), make([]Arc, result.Len())
	for i, pair := range pairs {
		cut[i] = Arc{From: pair[0], To: pair[1]}
	}
	answer.settle(checkMinimumEdgeCut(in.Graph, cut, found))
	answer.checkEmpty(len(cut), found)
	answer.summarise(
		Result{Name: "found", Value: machine.Bool(found)},
		Result{Name: "cut", Value: in.nameLists(pairs)},
		Result{Name: "connectivity", Value: machine.Int(len(cut))},
	)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to"})
		for i := 0; more && i < len(cut); i++ {
			more = yield([]string{in.vertexName(cut[i].From), in.vertexName(cut[i].To)})
		}
	}
}

// checkMinimumEdgeCut checks that cut is a smallest set of edges that disconnects the
// undirected graph beneath g. Only a graph of under two vertices has none. It may
// return ErrTooCostly, once it knows that the edges are a cut.
func checkMinimumEdgeCut(g *graph.Graph, cut []Arc, found bool) error {
	return minimumEdgeCut(g, cut, found, flowBudget)
}

func minimumEdgeCut(g *graph.Graph, cut []Arc, found bool, budget int) error {
	if !found {
		if g.N() > 1 {
			return errors.New("no cut was found, but the graph has two vertices or more")
		}
		return nil
	}
	removed := map[Arc]bool{}
	for _, a := range cut {
		if !isVertex(g, a.From) || !isVertex(g, a.To) {
			return fmt.Errorf("the edge from %d to %d is outside the graph's %d vertices", a.From, a.To, g.N())
		}
		_, forward := findArc(g.Out(), a.From, a.To)
		_, backward := findArc(g.In(), a.From, a.To)
		if !forward && !backward {
			return fmt.Errorf("no edge joins %s and %s", g.Name(a.From), g.Name(a.To))
		}
		if removed[a] {
			return fmt.Errorf("the cut has the edge between %s and %s twice", g.Name(a.From), g.Name(a.To))
		}
		removed[a], removed[Arc{From: a.To, To: a.From}] = true, true
	}
	if g.N() == 0 || edgeNetwork(g, removed, new(int)).reach(0) == g.N() {
		return errors.New("the graph is still connected without the cut")
	}
	return edgeConnected(g, edgeNetwork(g, nil, &budget), len(cut))
}

// edgeConnected wants k units from each vertex to those before it. A smaller cut
// would part some vertex from all of them.
func edgeConnected(g *graph.Graph, edges *network, k int) error {
	order, place := scattered(g.N())
	for i := 1; i < len(order); i++ {
		units, err := edges.flow(order[i], func(v int) bool { return place[v] < i }, k)
		if err != nil {
			return err
		}
		if units < k {
			return fmt.Errorf("a cut of size %d was missed, with %s on one side", units, g.Name(order[i]))
		}
	}
	return nil
}

func edgeNetwork(g *graph.Graph, removed map[Arc]bool, budget *int) *network {
	edges := newNetwork(g.N(), budget)
	for u := range g.N() {
		for _, v := range neighbours(g.Out(), u) {
			if _, mutual := findArc(g.Out(), v, u); (u < v || !mutual) && !removed[Arc{From: u, To: v}] {
				edges.join(u, v, 1, 1)
			}
		}
	}
	return edges
}
