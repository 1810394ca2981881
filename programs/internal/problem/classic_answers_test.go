package problem_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

// judged runs a Main that returns the given expressions, on a graph or on arguments.
func judged(t *testing.T, problem, signature, input, returned string) *programs.Answer {
	t.Helper()
	p := enginetest.Load(t, "import \"pram/graph\"\ntype e struct{ From, To, Weight int }\n//pram:problem "+problem+"\nfunc Main"+signature+" { return "+returned+" }")
	in, args := programs.Input{}, strings.Fields(input)
	if p.TakesGraph() {
		in.Graph, args = harness.EdgeList(t, input), nil
	}
	job := enginetest.Bind(t, p, in, args...)
	result, err := sim.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return job.Check(&result.Outcome)
}

func TestClassicProblemsJudgeAnswers(t *testing.T) {
	t.Parallel()
	// The vertices 0 to 4 are a to e.
	const triangleAndPair = "from,to,weight / a,b,0.5 / b,c,-1 / c,a,0.5 / d,e,2 / e,d,0"
	for _, c := range []struct {
		problem, signature, input string
		right, wrong              []string // with < for []int{ and > for }
		summary, csv              string   // of the first right answer, if given
	}{
		{problem: "minimum", signature: "(a []int) (r int)", input: "a=4,2,7", right: []string{"2"}, wrong: []string{"4", "1"}},
		{problem: "or", signature: "(a []bool) (r bool)", input: "a=0,1", right: []string{"true"}, wrong: []string{"false"}},
		{problem: "or", signature: "(a []bool) (r bool)", input: "a=0,0", right: []string{"false"}, wrong: []string{"true"}},
		{
			problem: "roots", signature: "(parent []int) (r, d []int)", input: "parent=0,0,1,3", right: []string{"<0,0,0,3>, <0,1,2,0>"},
			wrong: []string{"<0,0,1,3>, <0,1,2,0>", "<0,0,0,0>, <0,1,2,0>", "<0,0,0,3>, <0,1,1,0>", "<0,0,0,3>, <1,2,3,0>", "<>, <0,1,2,0>", "<0,0,0,3>, <>"},
		},
		{problem: "list-ranking", signature: "(next []int) (r []int)", input: "next=2,1,1", right: []string{"<2,0,1>"}, wrong: []string{"<0,2,1>", "<3,1,2>", "<2,0>"}},
		{problem: "list-ranking", signature: "(next []int) (r []int)", input: "next=7", wrong: []string{"<0>"}},
		{
			problem: "tree-numbering", signature: "(children [][]int) (p, d, s []int)", input: "children=[[2,1],[],[3],[]]",
			right: []string{"<0,3,1,2>, <0,1,1,2>, <4,1,2,1>"},
			wrong: []string{
				"<0,1,2,3>, <0,1,1,2>, <4,1,2,1>", "<1,4,2,3>, <0,1,1,2>, <4,1,2,1>", "<0,3,1,2>, <0,1,1,1>, <4,1,2,1>",
				"<0,3,1,2>, <0,1,1,2>, <5,2,2,1>", "<0,3,1,2>, <0,1,1,2>, <>",
			},
		},
		{
			problem: "expression", signature: "(children [][]int, a []int, times []bool) (r int)",
			input: "children=[[1,2],[],[3,4],[],[]] a=9,2,9,3,4 times=1,0,0,0,0", right: []string{"14"}, wrong: []string{"9", "24"},
		},
		{problem: "expression", signature: "(children [][]int, a []int, times []bool) (r int)", input: "children=[[1],[1]] a=1,1 times=0,0", wrong: []string{"1"}},
		{problem: "merge", signature: "(a, b []int) (r []int)", input: "a=1,3 b=1,2", right: []string{"<1,1,2,3>"}, wrong: []string{"<1,3,1,2>", "<1,2,3>", "<1,2,2,3>"}},
		{problem: "permutation", signature: "(n int) (r []int)", input: "n=3", right: []string{"<2,0,1>", "<0,1,2>"}, wrong: []string{"<0,1>", "<0,1,1>", "<1,2,3>", "<-1,0,1>"}},
		{
			problem: "matrix-product", signature: "(a, b [][]int) (c [][]int)", input: "a=[[1,2],[3,4]] b=[[0,1],[1,0]]",
			right: []string{"[][]int{{2,1},{4,3}}"}, wrong: []string{"[][]int{{3,4},{1,2}}", "[][]int{{2,1}}", "[][]int{{2,1},{4}}"},
			summary: `{"c":[[2,1],[4,3]]}`, csv: "row,column,value 0,0,2 0,1,1 1,0,4 1,1,3",
		},
		{
			problem: "priority-step", signature: "(read, write, value, memory []int) (after, seen []int)", input: "read=1,-1 write=1,1 value=5,6 memory=8,9",
			right: []string{"<8,5>, <9,0>"}, wrong: []string{"<8,6>, <9,0>", "<8,5>, <5,0>", "<0,5>, <9,0>", "<8,5>, <>"},
		},
		{
			"levels", "(g graph.Graph, source int) (r []int)", triangleAndPair,
			[]string{"<0,1,2,-1,-1>"}, []string{"<0,1,1,-1,-1>", "<0,1,-1,-1,-1>", "<0,1,2,3,-1>", "<0>"},
			`{"reached":3,"depth":2}`, "vertex,level a,0 b,1 c,2",
		},
		{
			"components", "(g graph.Graph) (r []int)", triangleAndPair,
			[]string{"<1,1,1,4,4>", "<0,0,0,3,3>"}, []string{"<0,0,0,0,0>", "<0,0,2,3,3>", "<0,0,0,9,9>", "<0>"},
			`{"components":2,"largest":3}`, "vertex,component a,b b,b c,b d,e e,e",
		},
		{
			"minimum-spanning-forest", "(g graph.Graph) (r []e)", triangleAndPair,
			[]string{"[]e{{0,1,5},{1,2,-10},{4,3,0}}", "[]e{{3,4,0},{0,2,5},{2,1,-10}}"},
			[]string{
				"[]e{{0,1,5},{2,0,5},{4,3,0}}", "[]e{{0,1,5},{1,2,-10},{3,4,20}}", "[]e{{0,1,5},{1,2,-10}}", "[]e{{0,1,4},{1,2,-10},{4,3,0}}",
				"[]e{{0,1,5},{1,2,-10},{2,0,5},{4,3,0}}", "[]e{{0,1,5},{1,2,-10},{4,3,0},{0,3,0}}", "[]e{{0,9,5}}",
			},
			`{"edges":3,"trees":2,"weight":-0.5}`, "from,to,weight a,b,0.5 b,c,-1 e,d,0",
		},
		{
			"maximal-independent-set", "(g graph.Graph) (r []bool)", triangleAndPair,
			[]string{"[]bool{false,true,false,true,false}", "[]bool{true,false,false,false,true}"},
			[]string{"[]bool{true,true,false,true,false}", "[]bool{true,false,false,false,false}", "[]bool{true}"},
			`{"size":2}`, "vertex b d",
		},
	} {
		spell := strings.NewReplacer("<", "[]int{", ">", "}").Replace
		for i, returned := range append(c.right, c.wrong...) {
			answer := judged(t, c.problem, c.signature, c.input, spell(returned))
			if !answer.Checked || (answer.Wrong == nil) != (i < len(c.right)) {
				t.Errorf("%s on %s: the objection to %s is %v", c.problem, c.input, returned, answer.Wrong)
			}
			var csv strings.Builder
			if err := answer.WriteCSV(&csv); err != nil {
				t.Fatal(err)
			}
			summary := enginetest.JSON(answer.Summary)
			if i == 0 && c.summary != "" && (summary != c.summary || strings.ReplaceAll(csv.String(), "\n", " ") != c.csv+" ") {
				t.Errorf("%s: got %s and %q", c.problem, summary, csv.String())
			}
		}
	}
}
