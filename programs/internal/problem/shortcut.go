package problem

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var shortcutProblem = &Problem{
	signature: "(g graph.Graph, ...) (shortcuts []graph.Arc, ...)",
	graph:     true, Hops: true, result: regexp.MustCompile(`^\[\]\{\S+ int, \S+ int\}$`),
	judge: judgeShortcuts,
}

func judgeShortcuts(in *Instance, result Value, answer *Answer) {
	ends := machine.DataOf(result).Slices[0].Words
	shortcuts := make([]Arc, result.Len())
	for i := range shortcuts {
		shortcuts[i] = Arc{From: ends[2*i], To: ends[2*i+1]}
	}
	figures := []Result{{Name: "shortcuts", Value: machine.Int(len(shortcuts))}}
	if answer.Wrong = checkShortcuts(in.Graph, shortcuts); answer.Wrong == nil {
		hops, exact := Hopbound(in.Graph, shortcuts)
		figures = append(figures, in.presentHops(answer, len(shortcuts), hops, exact)...)
	}
	answer.summarise(figures...)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to"})
		for i := 0; more && i < len(shortcuts); i++ {
			more = yield([]string{in.vertexName(shortcuts[i].From), in.vertexName(shortcuts[i].To)})
		}
	}
}

// An Arc is a shortcut.
type Arc struct{ From, To int }

// checkShortcuts checks that the tail of every shortcut reaches its head in g.
//
// It takes the strong components 64 at a time in topological order, and sweeps
// their bits down that order only as far as their shortcuts go.
func checkShortcuts(g *graph.Graph, shortcuts []Arc) error {
	for _, a := range shortcuts {
		if !isVertex(g, a.From) || !isVertex(g, a.To) {
			return fmt.Errorf("the shortcut from %d to %d has an end outside the graph's %d vertices", a.From, a.To, g.N())
		}
	}
	order, component := strongComponents(g)
	batches := make([][]Arc, g.N()/64+1)
	for _, a := range shortcuts {
		batches[component[a.From]/64] = append(batches[component[a.From]/64], a)
	}
	reachedBy := make([]uint64, g.N()) // by component
	out := g.Out()
	for number, batch := range batches {
		if len(batch) == 0 {
			continue
		}
		first, last := number*64, 0
		for _, a := range batch {
			last = max(last, component[a.From], component[a.To])
			reachedBy[component[a.From]] = 1 << (component[a.From] - first)
		}
		start, _ := slices.BinarySearchFunc(order, first, func(v, c int) int { return component[v] - c })
		for _, u := range order[start:] {
			if component[u] > last {
				break
			}
			for _, v := range neighbours(out, u) {
				if component[v] <= last {
					reachedBy[component[v]] |= reachedBy[component[u]]
				}
			}
		}
		for _, a := range batch {
			if reachedBy[component[a.To]]>>(component[a.From]-first)&1 == 0 {
				return fmt.Errorf("there is a shortcut from %s to %s, but no path", g.Name(a.From), g.Name(a.To))
			}
		}
		clear(reachedBy[first : last+1])
	}
	return nil
}
