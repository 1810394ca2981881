package problem

import (
	"fmt"
	"iter"
	"regexp"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var hopsetProblem = &Problem{
	signature: "(g graph.Graph, ...) (hopset []struct{ From, To, Weight int }, ...)",
	graph:     true, Lengths: true, Hops: true, result: regexp.MustCompile(`^\[\]\{From int, To int, Weight int\}$`),
	judge: judgeHopset,
}

func judgeHopset(in *Instance, result Value, answer *Answer) {
	fields := machine.DataOf(result).Slices[0].Words
	hopset := make([]graph.Arc, result.Len())
	for i := range hopset {
		hopset[i] = graph.Arc{From: fields[3*i], To: fields[3*i+1], Weight: fields[3*i+2]}
	}
	figures := []Result{{Name: "shortcuts", Value: machine.Int(len(hopset))}}
	if answer.Wrong = checkHopset(in.Graph, hopset); answer.Wrong == nil {
		hops, exact := StretchHopbound(in.Graph, hopset, in.Eps)
		figures = append(figures, in.presentHops(answer, len(hopset), hops, exact)...)
	}
	answer.summarise(figures...)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to", "weight"})
		for i := 0; more && i < len(hopset); i++ {
			a := hopset[i]
			more = yield([]string{in.vertexName(a.From), in.vertexName(a.To), in.Graph.FormatWeight(a.Weight)})
		}
	}
}

// checkHopset checks that no arc is lighter than the distance in g from its tail to
// its head.
//
// Each arc goes to the end that has more of them. One search from each such end
// confirms its arcs, and goes no farther than the heaviest.
func checkHopset(g *graph.Graph, hopset []graph.Arc) error {
	n := g.N()
	leaving, entering := make([]int, n), make([]int, n)
	for _, a := range hopset {
		if !isVertex(g, a.From) || !isVertex(g, a.To) {
			return fmt.Errorf("the hopset arc from %d to %d has an end outside the graph's %d vertices", a.From, a.To, n)
		}
		leaving[a.From]++
		entering[a.To]++
	}
	// Group v holds arcs from v, and group n+v arcs to v.
	groups := gather(2*n, n, func(yield func(graph.Arc) bool) {
		for _, a := range hopset {
			if leaving[a.From] < entering[a.To] {
				a.From, a.To = n+a.To, a.From
			}
			if !yield(a) {
				return
			}
		}
	})
	var crew team[confirmer]
	faults := make([]error, 2*n)
	crew.share(2*n, func(c *confirmer, group int) bool {
		faults[group] = c.confirm(g, Search{Source: group % n, Backward: group >= n}, neighbours(groups, group), weightsOf(groups, group))
		return faults[group] == nil
	})
	for _, fault := range faults {
		if fault != nil {
			return fault
		}
	}
	return nil
}

// A confirmer is the room that one goroutine needs to check groups of arcs.
type confirmer struct {
	search *dijkstra
	wanted []bool
}

// confirm checks the arcs between the search's source and the distinct ends.
func (c *confirmer) confirm(g *graph.Graph, search Search, ends, weights []int) error {
	if len(ends) == 0 {
		return nil
	}
	if c.search == nil {
		c.search, c.wanted = newDijkstra(g.N()), make([]bool, g.N())
	}
	side := g.Out()
	if search.Backward {
		side = g.In()
	}
	for _, v := range ends {
		c.wanted[v] = true
	}
	left := len(ends)
	for v := range c.search.from(side, search.Source, slices.Max(weights)) {
		if c.wanted[v] {
			if left--; left == 0 {
				break
			}
		}
	}
	for _, v := range ends {
		c.wanted[v] = false
	}
	for i, v := range ends {
		if length := c.search.length[v]; length == far || length > weights[i] {
			tail, head := search.ends(search.Source, v)
			return tooLight(g, graph.Arc{From: tail, To: head, Weight: weights[i]})
		}
	}
	return nil
}

func tooLight(g *graph.Graph, a graph.Arc) error {
	distance := distancesFrom(g, a.From)[a.To]
	if distance == far {
		return fmt.Errorf("there is a hopset arc from %s to %s, but no path", g.Name(a.From), g.Name(a.To))
	}
	return fmt.Errorf("the hopset arc from %s to %s has the weight %s, but the distance is %s",
		g.Name(a.From), g.Name(a.To), g.FormatWeight(a.Weight), g.FormatWeight(distance))
}

// gather groups arcs by their tails, and keeps the lightest of parallel ones.
// Their ends are below tails and heads. It goes through them twice.
func gather(tails, heads int, arcs iter.Seq[graph.Arc]) graph.Adjacency {
	offset := make([]int, tails+1)
	for a := range arcs {
		offset[a.From+1]++
	}
	for u := range tails {
		offset[u+1] += offset[u]
	}
	vertex, weight, next := make([]int, offset[tails]), make([]int, offset[tails]), slices.Clone(offset)
	for a := range arcs {
		vertex[next[a.From]], weight[next[a.From]] = a.To, a.Weight
		next[a.From]++
	}
	kept, place := 0, slices.Repeat([]int{-1}, heads) // of the last arc kept into each head
	for u := range tails {
		first := offset[u]
		offset[u] = kept
		for i := first; i < next[u]; i++ {
			if v := vertex[i]; place[v] >= offset[u] {
				weight[place[v]] = min(weight[place[v]], weight[i])
			} else {
				vertex[kept], weight[kept], place[v] = v, weight[i], kept
				kept++
			}
		}
	}
	offset[tails] = kept
	return graph.Adjacency{Offset: offset, Vertex: vertex[:kept], Weight: weight[:kept]}
}

// A team holds the working memory of one goroutine per core.
type team[Room any] []Room

// share does the tasks 0 to n-1, which start in that order, until one returns false.
func (t *team[Room]) share(n int, task func(room *Room, i int) bool) {
	if *t == nil {
		*t = make([]Room, runtime.GOMAXPROCS(0))
	}
	var next atomic.Int64
	var running sync.WaitGroup
	for member := range min(len(*t), n) {
		running.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if !task(&(*t)[member], i) {
					next.Store(int64(n))
				}
			}
		})
	}
	running.Wait()
}
