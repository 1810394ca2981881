package problem

import (
	"fmt"
	"regexp"

	"github.com/pramlab/pramlab/graph"
)

var reachProblem = &Problem{
	signature: "(g graph.Graph, source int, ...) (reached []bool, ...)",
	graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]bool$`),
	searches: true, judge: judgeReach,
}

func judgeReach(in *Instance, result Value, answer *Answer) {
	reached := elements(result, Value.Bool)
	answer.Wrong = checkReach(in.Graph, in.search(), reached)
	in.presentSet(answer, "reached", reached)
}

// search is the search that Main's parameters source and backward ask for.
func (in *Instance) search() Search {
	backward, has := in.Args["backward"]
	return Search{Source: in.Args["source"].Int(), Backward: has && backward.Type() == "bool" && backward.Bool()}
}

// A Search finds the vertices that Source reaches or, if Backward, that reach it.
type Search struct {
	Source   int
	Backward bool
}

// ends returns the tail and head of the arc or path that leads the search from near to far.
func (s Search) ends(near, far int) (tail, head int) {
	if s.Backward {
		return far, near
	}
	return near, far
}

// finds checks that the search finds just the vertices for which listed holds.
// The word says, for the message, what it is to be listed.
func (s Search) finds(g *graph.Graph, word string, listed func(v int) bool) error {
	side := g.Out()
	if s.Backward {
		side = g.In()
	}
	truth := newSearcher(side)
	truth.from(s.Source)
	for v := range g.N() {
		tail, head := s.ends(s.Source, v)
		switch found := truth.hops[v] > 0; {
		case listed(v) && !found:
			return fmt.Errorf("vertex %s is %s, but %s does not reach %s", g.Name(v), word, g.Name(tail), g.Name(head))
		case found && !listed(v):
			return fmt.Errorf("vertex %s is not %s, but %s reaches %s", g.Name(v), word, g.Name(tail), g.Name(head))
		}
	}
	return nil
}

// checkReach checks that reached marks just the vertices that the search finds.
func checkReach(g *graph.Graph, search Search, reached []bool) error {
	if err := onePerVertex(g, len(reached)); err != nil {
		return err
	}
	return search.finds(g, "marked", func(v int) bool { return reached[v] })
}
