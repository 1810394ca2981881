package programs

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs/internal/check"
)

// summarise replaces the first result by the checker's figures. Those win over
// any of the program's own results with the same name.
func (a *Answer) summarise(figures ...Result) {
	for _, result := range a.Summary[1:] {
		if !slices.ContainsFunc(figures, func(f Result) bool { return f.Name == result.Name }) {
			figures = append(figures, result)
		}
	}
	a.Summary = figures
}

// checkClaim holds Main's bool result of the given name, if it has one, to the
// truth. An earlier objection stands.
func (a *Answer) checkClaim(name string, truth bool) {
	for _, result := range a.Summary {
		if a.Wrong == nil && result.Name == name && result.Value.Type() == "bool" && result.Value.Bool() != truth {
			a.Wrong = fmt.Errorf("the result %s is %t and should be %t", name, !truth, truth)
		}
	}
}

// search is the search that Main's parameters source and backward ask for.
func (job *Job) search() check.Search {
	backward, has := job.args["backward"]
	return check.Search{Source: job.args["source"].Int(), Backward: has && backward.Type() == "bool" && backward.Bool()}
}

// vertexName also copes with the vertices of a wrong answer.
func (job *Job) vertexName(v int) string {
	if v < 0 || v >= job.graph.N() {
		return fmt.Sprintf("(no vertex: %d)", v)
	}
	return job.graph.Name(v)
}

// presentSet gives a set of vertices as its size, under a name, and as a table.
func (job *Job) presentSet(answer *Answer, name string, members []bool) {
	count := 0
	for _, member := range members {
		if member {
			count++
		}
	}
	answer.summarise(Result{Name: name, Value: intValue(count)})
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex"})
		for v := 0; more && v < len(members); v++ {
			more = !members[v] || yield([]string{job.vertexName(v)})
		}
	}
}

func judgeReach(job *Job, result Value, answer *Answer) {
	reached := elements(result, Value.Bool)
	answer.Wrong = check.Reach(job.graph, job.search(), reached)
	job.presentSet(answer, "reached", reached)
}

func judgeShortcuts(job *Job, result Value, answer *Answer) {
	ends := machine.DataOf(machine.Value(result)).Slices[0].Words
	shortcuts := make([]check.Arc, result.Len())
	for i := range shortcuts {
		shortcuts[i] = check.Arc{From: ends[2*i], To: ends[2*i+1]}
	}
	figures := []Result{{Name: "shortcuts", Value: intValue(len(shortcuts))}}
	if answer.Wrong = check.Shortcuts(job.graph, shortcuts); answer.Wrong == nil {
		hops, exact := check.Hopbound(job.graph, shortcuts)
		figures = append(figures, job.judgeHops(answer, len(shortcuts), hops, exact)...)
	}
	answer.summarise(figures...)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to"})
		for i := 0; more && i < len(shortcuts); i++ {
			more = yield([]string{job.vertexName(shortcuts[i].From), job.vertexName(shortcuts[i].To)})
		}
	}
}

func judgeSpanningTree(job *Job, result Value, answer *Answer) {
	parent, count := result.Ints(), 0
	for _, p := range parent {
		if p != check.NoParent {
			count++
		}
	}
	answer.Wrong = check.SpanningTree(job.graph, job.search(), parent)
	answer.summarise(Result{Name: "reached", Value: intValue(count)})
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "parent"})
		for v := 0; more && v < len(parent); v++ {
			if parent[v] == v {
				more = yield([]string{job.vertexName(v), ""})
			} else if parent[v] != check.NoParent {
				more = yield([]string{job.vertexName(v), job.vertexName(parent[v])})
			}
		}
	}
}

func judgeComponents(job *Job, result Value, answer *Answer) {
	component := result.Ints()
	sizes, count, largest := make([]int, len(component)), 0, 0
	for _, c := range component {
		if c >= 0 && c < len(sizes) {
			sizes[c]++
			count, largest = max(count, c+1), max(largest, sizes[c])
		}
	}
	acyclic := largest <= 1 // a graph has no loops
	answer.Wrong = check.Components(job.graph, component)
	answer.checkClaim("acyclic", acyclic)
	answer.summarise(
		Result{Name: "components", Value: intValue(count)},
		Result{Name: "largest", Value: intValue(largest)},
		Result{Name: "acyclic", Value: boolValue(acyclic)},
	)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "component"})
		for v := 0; more && v < len(component); v++ {
			more = yield([]string{job.vertexName(v), strconv.Itoa(component[v])})
		}
	}
}

func judgeEars(job *Job, result Value, answer *Answer) {
	fields := machine.DataOf(machine.Value(result)).Slices[0].Words
	arcs, ears := make([]check.EarArc, result.Len()), 0
	for i := range arcs {
		arcs[i] = check.EarArc{Ear: fields[3*i], From: fields[3*i+1], To: fields[3*i+2]}
		if i == 0 || arcs[i].Ear != arcs[i-1].Ear {
			ears++
		}
	}
	answer.Wrong = check.Ears(job.graph, job.args["source"].Int(), arcs)
	// Each ear has one more arc than new vertices, so right ears count the component.
	answer.checkClaim("strong", 1+len(arcs)-ears == job.graph.N())
	answer.summarise(Result{Name: "ears", Value: intValue(ears)})
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"ear", "from", "to"})
		for i := 0; more && i < len(arcs); i++ {
			more = yield([]string{strconv.Itoa(arcs[i].Ear), job.vertexName(arcs[i].From), job.vertexName(arcs[i].To)})
		}
	}
}
