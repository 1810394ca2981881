package programs

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs/internal/check"
)

var (
	vertexCutProblem = &problem{
		signature: "(g graph.Graph, k int, ...) (cut []int, found bool, ...)",
		graph:     true, params: map[string]string{"k": "int"}, result: regexp.MustCompile(`^\[\]int$`), second: "bool",
		judge: judgeVertexCut,
	}
	stCutProblem = &problem{
		signature: "(g graph.Graph, source, target, k int, ...) (cut []int, found bool, paths [][]int, ...)",
		graph:     true, params: map[string]string{"source": "int", "target": "int", "k": "int"},
		result: regexp.MustCompile(`^\[\]int$`), second: "bool", third: "[][]int",
		judge: judgeSTCut,
	}
	vertexConnectivityProblem = &problem{
		signature: "(g graph.Graph, ...) (cut []int, found bool, connectivity int, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]int$`), second: "bool", third: "int",
		judge: judgeVertexConnectivity,
	}
	edgeCutProblem = &problem{
		signature: "(g graph.Graph, ...) (cut []graph.Arc, found bool, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]\{\S+ int, \S+ int\}$`), second: "bool",
		judge: judgeEdgeCut,
	}
)

// cutPhases names the values of a result called phase, in the order of cut/separator.
var cutPhases = []string{"none", "disconnected", "degree", "balanced", "local", "reach"}

func judgeVertexCut(job *Job, result Value, answer *Answer) {
	cut, found, k := result.Ints(), answer.Summary[1].Value.Bool(), job.args["k"].Int()
	if found {
		answer.settle(check.Separator(job.graph, cut, k))
	} else {
		answer.settle(check.NoSeparator(job.graph, k))
	}
	job.presentVertexCut(answer, cut, found)
}

func judgeVertexConnectivity(job *Job, result Value, answer *Answer) {
	cut, found, connectivity := result.Ints(), answer.Summary[1].Value.Bool(), answer.Summary[2].Value
	answer.settle(check.VertexConnectivity(job.graph, connectivity.Int(), cut, found))
	job.presentVertexCut(answer, cut, found, Result{Name: "connectivity", Value: connectivity})
}

func judgeSTCut(job *Job, result Value, answer *Answer) {
	cut, found, given := result.Ints(), answer.Summary[1].Value.Bool(), answer.Summary[2].Value
	s, t, k := job.args["source"].Int(), job.args["target"].Int(), job.args["k"].Int()
	paths := elements(given, Value.Ints)
	if found {
		answer.settle(cmp.Or(check.SeparatorBetween(job.graph, s, t, cut, k), check.DisjointPaths(job.graph, s, t, paths, 0)))
	} else {
		answer.settle(check.DisjointPaths(job.graph, s, t, paths, k))
	}
	figures := []Result{{Name: "paths", Value: job.nameLists(paths)}}
	if out := job.graph.Out(); slices.Contains(out.Vertex[out.Offset[s]:out.Offset[s+1]], t) {
		figures = append(figures, Result{Name: "note", Value: Value(machine.NewText("no s-t cut exists: an arc leads from the source to the target"))})
	}
	job.presentVertexCut(answer, cut, found, figures...)
}

func judgeEdgeCut(job *Job, result Value, answer *Answer) {
	found := answer.Summary[1].Value.Bool()
	ends := machine.DataOf(machine.Value(result)).Slices[0].Words
	pairs, cut := slices.Collect(slices.Chunk(ends, 2)), make([]check.Arc, result.Len())
	for i, pair := range pairs {
		cut[i] = check.Arc{From: pair[0], To: pair[1]}
	}
	answer.settle(check.MinimumEdgeCut(job.graph, cut, found))
	answer.checkEmpty(len(cut), found)
	answer.summarise(
		Result{Name: "found", Value: boolValue(found)},
		Result{Name: "cut", Value: job.nameLists(pairs)},
		Result{Name: "connectivity", Value: intValue(len(cut))},
	)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to"})
		for i := 0; more && i < len(cut); i++ {
			more = yield([]string{job.vertexName(cut[i].From), job.vertexName(cut[i].To)})
		}
	}
}

// settle records a checker's verdict, or that it could reach none.
func (a *Answer) settle(verdict error) {
	if errors.Is(verdict, check.ErrTooCostly) {
		a.Checked = false
	} else {
		a.Wrong = verdict
	}
}

// checkEmpty objects to a cut that is returned as not found.
func (a *Answer) checkEmpty(size int, found bool) {
	if a.Wrong == nil && !found && size > 0 {
		a.Checked, a.Wrong = true, fmt.Errorf("found is false, but the cut has size %d", size)
	}
}

func (job *Job) presentVertexCut(answer *Answer, cut []int, found bool, figures ...Result) {
	cut = slices.Sorted(slices.Values(cut))
	answer.checkEmpty(len(cut), found)
	answer.summarise(append([]Result{{Name: "found", Value: boolValue(found)}, {Name: "cut", Value: job.names(cut)}}, figures...)...)
	for i, result := range answer.Summary {
		if result.Name == "phase" && result.Value.Type() == "int" {
			if phase := result.Value.Int(); phase >= 0 && phase < len(cutPhases) {
				answer.Summary[i].Value = Value(machine.NewText(cutPhases[phase]))
			}
		}
	}
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"vertex"})
		for i := 0; more && i < len(cut); i++ {
			more = yield([]string{job.vertexName(cut[i])})
		}
	}
}

func (job *Job) names(vertices []int) Value {
	names := make([]machine.Value, len(vertices))
	for i, v := range vertices {
		names[i] = machine.NewText(job.vertexName(v))
	}
	return Value(machine.NewList("string", names))
}

func (job *Job) nameLists(lists [][]int) Value {
	named := make([]machine.Value, len(lists))
	for i, vertices := range lists {
		named[i] = machine.Value(job.names(vertices))
	}
	return Value(machine.NewList("[]string", named))
}
