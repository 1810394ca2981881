package problem_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// echoing returns a program for a problem that hands back the answer it is given.
func echoing(t *testing.T, problem string) *programs.Program {
	return enginetest.Load(t, "import \"pram/graph\"\ntype arc struct{ From, To, Weight int }\n//pram:problem "+problem+"\nfunc Main"+map[string]string{
		"sssp":             "(g graph.Graph, source int, given, tree []int) (d, p []int, rounds int) { return given, tree, 7 }",
		"approximate-sssp": "(g graph.Graph, source int, eps float64, given []int) (d []int) { return given }",
		"hopset":           "(g graph.Graph, eps float64, given []arc) (h []arc) { return given }",
	}[problem])
}

func TestPathProblemsPresentAndJudgeAnswers(t *testing.T) {
	const whole, decimal = "1 2 3 / 2 3 1 / 4 1 1", "1 2 0.25 / 2 3 1.5"
	for _, c := range []struct{ problem, graph, given, arg, summary, csv, objection string }{
		{"sssp", whole, "0,3,4,-1", "tree=0,0,1,-1", `{"reached":3,"dist_sum":7,"dist_max":4,"rounds":7}`, "vertex,distance,parent 1,0, 2,3,1 3,4,2", ""},
		{"sssp", decimal, "0,25,175", "tree=0,0,1", `{"reached":3,"dist_sum":2,"dist_max":1.75,"rounds":7}`, "vertex,distance,parent 1,0, 2,0.25,1 3,1.75,2", ""},
		{"sssp", whole, "0,3,4,-1", "tree=9", `{"reached":3,"dist_sum":7,"dist_max":4,"rounds":7}`, "vertex,distance,parent 1,0,(no vertex: 9) 2,3, 3,4,", "1 elements"},
		{"approximate-sssp", whole, "0,3,5,-1", "eps=0.25", `{"reached":3,"dist_sum":8,"dist_max":5,"stretch":1.25}`, "vertex,distance 1,0 2,3 3,5", ""},
		{"approximate-sssp", whole, "0,5000000000000000000,5000000000000000000,-1", "eps=0.25",
			`{"reached":3,"dist_sum":10000000000000000000,"dist_max":5000000000000000000}`, "vertex,distance 1,0 2,5000000000000000000 3,5000000000000000000", "should be 3"},
		{"hopset", decimal, `[{"From":0,"To":2,"Weight":180}]`, "eps=0.1", `{"shortcuts":1,"hopbound":1,"hopbound_exact":true}`, "from,to,weight 1,3,1.8", ""},
		{"hopset", decimal, `[{"From":0,"To":2,"Weight":180}]`, "eps=0", `{"shortcuts":1,"hopbound":2,"hopbound_exact":true}`, "from,to,weight 1,3,1.8", ""},
		{"hopset", decimal, `[{"From":0,"To":2,"Weight":174}]`, "eps=0", `{"shortcuts":1}`, "from,to,weight 1,3,1.74", "the distance is 1.75"},
	} {
		job := enginetest.Bind(t, echoing(t, c.problem), programs.Input{Graph: harness.EdgeList(t, c.graph)}, "given="+c.given, c.arg)
		expectAnswer(t, job, fmt.Sprintf("%+v", c), c.objection, c.summary, c.csv)
	}
}

func TestShortestPathsNeedATree(t *testing.T) {
	_, err := programs.Compile("t.pram", []byte("package t\nimport \"pram/graph\"\n//pram:problem sssp\nfunc Main(g graph.Graph, source int) (d []int) { return }"))
	if err == nil || !strings.Contains(err.Error(), "(distance, parent []int, ...)") {
		t.Errorf("got %v", err)
	}
}

const unreadableWeights = "1 2 5 / 2 3 7 / 3 4 1e400 / 4 5 -1"

func TestPathProblemsRefuseWeights(t *testing.T) {
	for _, problem := range []string{"sssp", "approximate-sssp", "hopset"} {
		p := echoing(t, problem)
		for lines, want := range map[string]string{
			"1 2 5 / 2 3 -4":                         ":2: weight -4 is negative",
			"1 2 5 / 2 3 1e400":                      ":2: weight \"1e400\" does not fit",
			"1 2 1 / 3 4 576460752303423486 / 4 1 1": "t.pram cannot take these weights: the weights must sum to less than 2^59, and the arc from 3 to 4, the heaviest, has 576460752303423486",
			"1 2 0.5 / 2 3 57646075230342349":        "--round",
			"1 2 1 / 3 4 576460752303423486":         "needs its parameter", // the weights pass
		} {
			if _, err := p.Bind(programs.Input{Graph: harness.EdgeList(t, lines)}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s on %s: got %v", problem, lines, err)
			}
		}
	}
}

func TestWeightsMatterOnlyWhereUsed(t *testing.T) {
	unreadable := programs.Input{Graph: harness.EdgeList(t, unreadableWeights)}
	for _, name := range programs.Catalogue() {
		if strings.HasPrefix(name, "reach/") || strings.HasPrefix(name, "shortcut/") {
			t.Run(name, func(t *testing.T) { enginetest.Clean(t, enginetest.Bind(t, enginetest.Load(t, name), unreadable)) })
		}
	}
	p := enginetest.Load(t, "import \"pram/graph\"\nfunc Main(a []int, g graph.Graph) (w int) { return g.In.Weight[1] }")
	if _, err := p.Bind(unreadable); err == nil || !strings.Contains(err.Error(), ":3: ") {
		t.Errorf("got %v", err)
	}
	job := enginetest.Bind(t, p, programs.Input{Graph: harness.EdgeList(t, "1 2 5 / 2 3 -4")}, "a=1")
	if got := enginetest.JSON(enginetest.Both(t, job).Results); got != `{"w":-4}` {
		t.Errorf("got %s", got)
	}
	if _, args := machine.Open(job.Call); args[1].Field("Out").Field("Vertex").Len() > 0 {
		t.Error("an ignored slice is passed")
	}
}
