package problem_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func TestGraphProblemsPresentAndJudgeAnswers(t *testing.T) {
	g, err := graph.FromArcs(3, []graph.Arc{{From: 0, To: 1}, {From: 1, To: 0}, {From: 1, To: 2}})
	if err != nil {
		t.Fatal(err)
	}
	// Each Main hands back the answer and the flag that it is given.
	mains := map[string]string{
		"reach":         "(g graph.Graph, source int, given []bool, backward bool) (r []bool) { return given }",
		"spanning-tree": "(g graph.Graph, source int, given []int, backward bool) (r []int) { return given }",
		"scc":           "(g graph.Graph, given []int, claim bool) (r []int, acyclic bool) { return given, claim }",
		"ears":          "(g graph.Graph, source int, given []arc, claim bool) (r []arc, strong bool) { return given, claim }",
	}
	const cycle = `[{"Ear":0,"From":0,"To":1},{"Ear":0,"From":1,"To":0}]`
	for _, c := range []struct{ problem, given, flag, summary, csv, objection string }{
		{"reach", "1,1,1", "backward=false", `{"reached":3}`, "vertex 0 1 2", ""},
		{"reach", "1,1,0", "backward=true", `{"reached":2}`, "vertex 0 1", ""},
		{"reach", "1,1,1", "backward=true", `{"reached":3}`, "vertex 0 1 2", "2 does not reach 0"},
		{"spanning-tree", "0,0,1", "backward=false", `{"reached":3}`, "vertex,parent 0, 1,0 2,1", ""},
		{"spanning-tree", "0,0,-1", "backward=true", `{"reached":2}`, "vertex,parent 0, 1,0", ""},
		{"spanning-tree", "7", "backward=false", `{"reached":1}`, "vertex,parent 0,(no vertex: 7)", "1 elements"},
		{"scc", "0,0,1", "claim=false", `{"components":2,"largest":2,"acyclic":false}`, "vertex,component 0,0 1,0 2,1", ""},
		{"scc", "0,0,1", "claim=true", `{"components":2,"largest":2,"acyclic":false}`, "vertex,component 0,0 1,0 2,1", "acyclic is true"},
		{"scc", "0,0,9", "claim=true", `{"components":1,"largest":2,"acyclic":false}`, "vertex,component 0,0 1,0 2,9", "component 9"},
		{"ears", cycle, "claim=false", `{"ears":1,"strong":false}`, "ear,from,to 0,0,1 0,1,0", ""},
		{"ears", cycle, "claim=true", `{"ears":1,"strong":true}`, "ear,from,to 0,0,1 0,1,0", "strong is true"},
		{"ears", "[]", "claim=false", `{"ears":0,"strong":false}`, "ear,from,to", "in no ear"},
	} {
		p := enginetest.Load(t, "import \"pram/graph\"\ntype arc struct{ Ear, From, To int }\n//pram:problem "+c.problem+"\nfunc Main"+mains[c.problem])
		job := enginetest.Bind(t, p, programs.Input{Graph: g}, "given="+c.given, c.flag)
		expectAnswer(t, job, fmt.Sprintf("%+v", c), c.objection, c.summary, c.csv)
	}
}

// expectAnswer runs a job, and compares how it is judged and presented. The table's
// lines are divided by spaces.
func expectAnswer(t *testing.T, job *programs.Job, name, objection, summary, table string) {
	t.Helper()
	result, err := sim.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	answer := job.Check(&result.Outcome)
	if wrong := answer.Wrong; (wrong == nil) != (objection == "") || wrong != nil && !strings.Contains(wrong.Error(), objection) {
		t.Errorf("%s: the objection is %v", name, wrong)
	}
	var csv strings.Builder
	if err := answer.WriteCSV(&csv); err != nil {
		t.Fatal(err)
	}
	if got := enginetest.JSON(answer.Summary); got != summary || strings.ReplaceAll(csv.String(), "\n", " ") != table+" " {
		t.Errorf("%s: got %s and %q", name, got, csv.String())
	}
}
