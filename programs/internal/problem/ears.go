package problem

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var earsProblem = &Problem{
	signature: "(g graph.Graph, source int, ...) (arcs []struct{ Ear, From, To int }, ...)",
	graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]\{Ear int, From int, To int\}$`),
	judge: judgeEars,
}

func judgeEars(in *Instance, result Value, answer *Answer) {
	fields := machine.DataOf(result).Slices[0].Words
	arcs, ears := make([]EarArc, result.Len()), 0
	for i := range arcs {
		arcs[i] = EarArc{Ear: fields[3*i], From: fields[3*i+1], To: fields[3*i+2]}
		if i == 0 || arcs[i].Ear != arcs[i-1].Ear {
			ears++
		}
	}
	answer.Wrong = checkEars(in.Graph, in.Args["source"].Int(), arcs)
	// Each ear has one more arc than new vertices, so right ears count the component.
	answer.checkClaim("strong", 1+len(arcs)-ears == in.Graph.N())
	answer.summarise(Result{Name: "ears", Value: machine.Int(ears)})
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"ear", "from", "to"})
		for i := 0; more && i < len(arcs); i++ {
			more = yield([]string{strconv.Itoa(arcs[i].Ear), in.vertexName(arcs[i].From), in.vertexName(arcs[i].To)})
		}
	}
}

// An EarArc is an arc with the number of its ear.
type EarArc struct{ Ear, From, To int }

// checkEars checks that arcs is an ear decomposition of the strong component of
// source. It lists each arc of the component once, ear by ear from number 0, and
// each ear from its start to its end. An ear is a path or cycle whose ends are
// the source or on earlier ears, and whose other vertices are not.
func checkEars(g *graph.Graph, source int, arcs []EarArc) error {
	firstEar := slices.Repeat([]int{math.MaxInt}, g.N()) // of each vertex
	firstEar[source] = -1
	listed := make([]bool, g.M())
	ear := -1
	for i, a := range arcs {
		if !isVertex(g, a.From) || !isVertex(g, a.To) {
			return fmt.Errorf("the arc from %d to %d has an end outside the graph's %d vertices", a.From, a.To, g.N())
		}
		starts, ends := i == 0 || arcs[i-1].Ear != a.Ear, i == len(arcs)-1 || arcs[i+1].Ear != a.Ear
		if starts {
			ear++
		}
		switch place, found := findArc(g.Out(), a.From, a.To); {
		case a.Ear != ear:
			return fmt.Errorf("ear %d comes where ear %d should", a.Ear, ear)
		case !found:
			return fmt.Errorf("ear %d goes from %s to %s, but there is no such arc", ear, g.Name(a.From), g.Name(a.To))
		case listed[place]:
			return fmt.Errorf("the arc from %s to %s is listed again in ear %d", g.Name(a.From), g.Name(a.To), ear)
		case starts && firstEar[a.From] >= ear:
			return fmt.Errorf("ear %d starts at %s, which is neither the source nor on an earlier ear", ear, g.Name(a.From))
		case !starts && arcs[i-1].To != a.From:
			return fmt.Errorf("ear %d jumps from %s to %s", ear, g.Name(arcs[i-1].To), g.Name(a.From))
		case ends && firstEar[a.To] >= ear:
			return fmt.Errorf("ear %d ends at %s, which is neither the source nor on an earlier ear", ear, g.Name(a.To))
		case !ends && firstEar[a.To] <= ear:
			return fmt.Errorf("ear %d passes through %s, which is not new", ear, g.Name(a.To))
		default:
			listed[place], firstEar[a.To] = true, min(firstEar[a.To], ear)
		}
	}
	// Ears cannot leave the component, so only omissions remain.
	_, component := strongComponents(g)
	for u := range g.N() {
		for i, v := range neighbours(g.Out(), u) {
			if component[u] == component[source] && component[v] == component[source] && !listed[g.Out().Offset[u]+i] {
				return fmt.Errorf("the arc from %s to %s is in the strong component of %s, but in no ear", g.Name(u), g.Name(v), g.Name(source))
			}
		}
	}
	return nil
}
