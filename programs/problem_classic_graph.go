package programs

import (
	"math/big"
	"regexp"
	"strconv"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/check"
)

var (
	levelsProblem = &problem{
		signature: "(g graph.Graph, source int, ...) (level []int, ...)",
		graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: judgeLevels,
	}
	connectedProblem = &problem{
		signature: "(g graph.Graph, ...) (component []int, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]int$`),
		judge: judgeConnected,
	}
	forestProblem = &problem{
		signature: "(g graph.Graph, ...) (forest []struct{ From, To, Weight int }, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]\{From int, To int, Weight int\}$`),
		judge: judgeForest,
	}
	independentSetProblem = &problem{
		signature: "(g graph.Graph, ...) (chosen []bool, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]bool$`),
		judge: judgeIndependentSet,
	}
)

func judgeLevels(job *Job, result Value, answer *Answer) {
	level, reached, depth := result.Ints(), 0, 0
	for _, hops := range level {
		if hops != check.Unreached {
			reached, depth = reached+1, max(depth, hops)
		}
	}
	answer.Wrong = check.Levels(job.graph, job.args["source"].Int(), level)
	answer.summarise(Result{Name: "reached", Value: intValue(reached)}, Result{Name: "depth", Value: intValue(depth)})
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "level"})
		for v := 0; more && v < len(level); v++ {
			more = level[v] == check.Unreached || yield([]string{job.vertexName(v), strconv.Itoa(level[v])})
		}
	}
}

func judgeConnected(job *Job, result Value, answer *Answer) {
	component, sizes, largest := result.Ints(), map[int]int{}, 0
	for _, c := range component {
		sizes[c]++
		largest = max(largest, sizes[c])
	}
	answer.Wrong = check.ConnectedComponents(job.graph, component)
	answer.summarise(Result{Name: "components", Value: intValue(len(sizes))}, Result{Name: "largest", Value: intValue(largest)})
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex", "component"})
		for v := 0; more && v < len(component); v++ {
			more = yield([]string{job.vertexName(v), job.vertexName(component[v])})
		}
	}
}

func judgeForest(job *Job, result Value, answer *Answer) {
	forest := elements(result, func(e Value) graph.Arc {
		return graph.Arc{From: e.Field("From").Int(), To: e.Field("To").Int(), Weight: e.Field("Weight").Int()}
	})
	var weight, term big.Int
	for _, e := range forest {
		weight.Add(&weight, term.SetInt64(int64(e.Weight)))
	}
	answer.Wrong = check.MinimumSpanningForest(job.graph, forest)
	answer.summarise(
		Result{Name: "edges", Value: intValue(len(forest))},
		Result{Name: "trees", Value: intValue(job.graph.N() - len(forest))},
		Result{Name: "weight", Value: lengthValue(job.graph, &weight)},
	)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to", "weight"})
		for i := 0; more && i < len(forest); i++ {
			e := forest[i]
			more = yield([]string{job.vertexName(e.From), job.vertexName(e.To), job.graph.FormatWeight(e.Weight)})
		}
	}
}

func judgeIndependentSet(job *Job, result Value, answer *Answer) {
	chosen := elements(result, Value.Bool)
	answer.Wrong = check.MaximalIndependentSet(job.graph, chosen)
	job.presentSet(answer, "size", chosen)
}
