package problem

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var levelsProblem = &Problem{
	signature: "(g graph.Graph, source int, ...) (level []int, ...)",
	graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`),
	judge: judgeLevels,
}

func judgeLevels(in *Instance, result Value, answer *Answer) {
	level, reached, depth := result.Ints(), 0, 0
	for _, hops := range level {
		if hops != Unreached {
			reached, depth = reached+1, max(depth, hops)
		}
	}
	answer.Wrong = checkLevels(in.Graph, in.Args["source"].Int(), level)
	answer.summarise(Result{Name: "reached", Value: machine.Int(reached)}, Result{Name: "depth", Value: machine.Int(depth)})
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "level"})
		for v := 0; more && v < len(level); v++ {
			more = level[v] == Unreached || yield([]string{in.vertexName(v), strconv.Itoa(level[v])})
		}
	}
}

// checkLevels checks the hops from source to each vertex, or Unreached.
func checkLevels(g *graph.Graph, source int, level []int) error {
	if err := onePerVertex(g, len(level)); err != nil {
		return err
	}
	truth := newSearcher(g.Out())
	truth.from(source)
	for v, got := range level {
		if want := int(truth.hops[v]) - 1; got != want {
			return fmt.Errorf("vertex %s has level %d and should have %d", g.Name(v), got, want)
		}
	}
	return nil
}
