package problem_test

import (
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

// Each program is wrong in one small way, which its problem's checker must see.
func TestCheckersRejectWrongPrograms(t *testing.T) {
	t.Parallel()
	for _, name := range generic() {
		p := harness.Catalogued(t, name)
		in, args := programs.Input{}, []string{"a=3,0,12,3"}
		source, err := programs.Source(name)
		if err != nil {
			t.Fatal(err)
		}
		if p.TakesGraph() {
			in.Graph, args = harness.Open(t, "path:n=9"), nil
		}
		if p.Problem == "ears" {
			in.Graph = harness.Open(t, "cycles:n=9")
		}
		right := enginetest.Clean(t, enginetest.Bind(t, p, in, args...)).Results[0]
		spoil := map[string]string{
			"int": "R++", "[]int": "R[len(R)-1]++", "[]bool": "R[0] = !R[0]",
			"[]{From int, To int}":          "R[0].From, R[0].To = R[0].To, R[0].From",
			"[]{Ear int, From int, To int}": "R[0].From, R[0].To = R[0].To, R[0].From",
		}[right.Value.Type()]
		head, body, _ := strings.Cut(string(source), "\nfunc Main(")
		signature, body, _ := strings.Cut(body, " {\n")
		body, rest, _ := strings.Cut(body, "\n}\n")
		_, results, _ := strings.Cut(signature, ") ")
		var names []string
		for result := range strings.SplitSeq(strings.Trim(results, "()"), ", ") {
			names = append(names, strings.Fields(result)[0])
		}
		wrong, err := programs.Compile("wrong.pram", []byte(head+"\nfunc Main("+signature+" {\n"+
			strings.Join(names, ", ")+" = func() "+results+" {\n"+body+"\n}()\n"+strings.ReplaceAll(spoil, "R", right.Name)+"\nreturn\n}\n"+rest))
		if err != nil {
			t.Fatal(err)
		}
		job := enginetest.Bind(t, wrong, in, args...)
		result, err := sim.Run(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		if answer := job.Check(&result.Outcome); !answer.Checked || answer.Wrong == nil {
			t.Errorf("the checker of %s accepts %v", name, result.Results[0].Value)
		}
	}
}

func TestMaximumCheckerRejects(t *testing.T) {
	for _, wrong := range []string{"a[0]", "a[1] + 1"} {
		p := enginetest.Load(t, "\n//pram:problem maximum\nfunc Main(a []int) (largest int) { return "+wrong+" }")
		job := enginetest.Bind(t, p, programs.Input{}, "a=1,5,2")
		result, err := sim.Run(t.Context(), job)
		if err != nil || job.Check(&result.Outcome).Wrong == nil {
			t.Errorf("%s passed as the maximum, or failed to run: %v", wrong, err)
		}
	}
}

// generic lists the catalogue, but for the folders whose results it takes more to spoil.
func generic() []string {
	return slices.DeleteFunc(programs.Catalogue(), func(name string) bool {
		return slices.Contains([]string{"sssp", "hopset", "cut", "classic"}, path.Dir(name))
	})
}
