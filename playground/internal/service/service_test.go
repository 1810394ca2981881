package service

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// serve takes flags as name=value, and arguments as arg.name=value.
func serve(t *testing.T, action Action, source string, fields ...string) Response {
	in := Input{Args: map[string]string{}, Flags: map[string]string{"timeout": "5m"}}
	for _, field := range fields {
		name, value, _ := strings.Cut(field, "=")
		if arg, isArg := strings.CutPrefix(name, "arg."); isArg {
			in.Args[arg] = value
		} else {
			in.Flags[name] = value
		}
	}
	return Serve(t.Context(), Request{Action: action, Source: source, Input: in}, func(string) {})
}

func TestEveryProgramRunsOnABlankForm(t *testing.T) {
	examples, _ := filepath.Glob("../../../examples/*.pram")
	for _, name := range append(programs.Catalogue(), examples...) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := programs.Source(name)
			if err != nil {
				t.Fatal(err)
			}
			want := runs.OK
			if name == "classic/bfs-printed" {
				want = runs.Conflicted
			}
			if r := serve(t, Run, string(source)); r.Outcome == nil || r.Outcome.Status != want || r.Warnings != nil {
				t.Errorf("%s %q %+v", r.Error, r.Warnings, r.Outcome)
			}
		})
	}
}

func TestMarksAreOnTheProgramsOwnLines(t *testing.T) {
	for body, want := range map[string]Mark{
		`print("é𝄞", b)`:                           {4, 13, "undefined: b"},
		"a[len(a)]++":                              {4, 0, "bad index 16"},
		"for range pardo(2) { a[0]++ }":            {4, 21, "write-write conflict on a[0]"},
		"for range fork(2) { sort.By(a, less) }":   {4, 20, ", at pram/prim/sort.pram:"},
		"_ = array.Gather(a, []int{len(a)})":       {4, 4, ", at pram/prim/array.pram:"},
		`require(len(a) == 0, "a must be empty") `: {4, 0, "a must be empty"},
	} {
		source := "package p\nimport (\"pram/prim/sort\"; \"pram/prim/array\")\nfunc Main(a []int) { if false { sort.By(array.Iota(1), less) }\n" + body + "\n}\nfunc less(x, y int) bool { return x < y }"
		r := serve(t, Run, source)
		if !slices.ContainsFunc(r.Marks, func(m Mark) bool {
			return m.Line == want.Line && m.Column == want.Column && strings.Contains(m.Message, want.Message)
		}) {
			t.Errorf("%s has the marks %+v, want %+v; %s", body, r.Marks, want, r.Error)
		}
	}
}

const loop = "package p\n//pram:work n\nfunc Main(a []int) {\n\tfor i := range pardo(len(a)) {\n\t\ta[i]++\n\t}\n}"

func TestABadFieldIsNamed(t *testing.T) {
	for field, want := range map[string]string{
		"n=many": "n: ", "seed=-1": "seed: ", "timeout=0": "timeout: ", "model=PRAM": "model: ", "constants=x": "constants", "fork-cost=x": "fork",
		"arg.a=random:{k}": "k", "arg.a=random:{n+}": "random:{n+}", "arg.a=@absent": "absent", "sizes=9..1": "sizes: ", "seeds=0": "seeds: ", "budget=soon": "budget: ",
	} {
		action := map[string]Action{"siz": Sweep, "bud": Hunt}[field[:3]]
		if strings.HasPrefix(field, "seeds") {
			action = Sweep
		} else if action == "" {
			action = Run
		}
		if r := serve(t, action, loop, field); !strings.Contains(r.Error, want) {
			t.Errorf("%s gives the error %q", field, r.Error)
		}
	}
}

func TestTheFormMayHaveWhatTheProgramDoesNotTake(t *testing.T) {
	r := serve(t, Run, loop, "graph=grid:n=9", "source=3", "undirected=true", "arg.k=2", "arg.a=iota:{2*n}", "n=3")
	if r.Error != "" || r.Outcome.Command != "pramlab run p.pram --arg a=iota:6 --seed 1" {
		t.Errorf("%s %+v", r.Error, r.Outcome)
	}
	// A given array replaces the generator, which then needs no n.
	source, err := os.ReadFile("../../../examples/suffix-array.pram")
	if r := serve(t, Run, string(source), "arg.text=text:banana"); err != nil || r.Warnings != nil || !strings.Contains(r.Outcome.Report, "[5 3 1 0 4 2]") {
		t.Errorf("%v %q %+v", err, r.Warnings, r.Outcome)
	}
}

func TestTheFormReadsWhatTheCommandReads(t *testing.T) {
	if r := serve(t, Run, loop, "arg.a=text:{[()]}"); r.Outcome == nil || r.Outcome.Cost.Work != 1+4*6 {
		t.Errorf("braces in a text: %s %+v", r.Error, r.Outcome)
	}
	flow := filepath.Join(t.TempDir(), "flow.max")
	if err := os.WriteFile(flow, []byte("p max 3 2\nn 1 s\nn 3 t\na 1 2 1\na 2 3 1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	source, _ := programs.Source("cut/st")
	if r := serve(t, Run, string(source), "graph="+flow); r.Outcome == nil || !strings.Contains(r.Outcome.Report, `["2"]`) {
		t.Errorf("a file's own target: %s %+v", r.Error, r.Outcome)
	}
}

func TestLineCosts(t *testing.T) {
	// Starting is a step of each of the 16 processors, and a[i]++ is a read, a sum and a write.
	r := serve(t, Profile, loop)
	slices.SortFunc(r.Lines, func(a, b LineCost) int { return a.Line - b.Line })
	if want := []LineCost{{4, Cost{17, 1}}, {5, Cost{48, 3}}}; !reflect.DeepEqual(r.Lines, want) {
		t.Errorf("got %v, want %v", r.Lines, want)
	}
}

func TestASweepGoesNoFurtherThanItsLimit(t *testing.T) {
	r := serve(t, Sweep, "package p\n//pram:span 1\nfunc Main(n int) { for range n {}; if n > 100 { _ = make([]int, 1<<40) } }", "sizes=2^2..2^9")
	if len(r.Plots) != 2 || r.Plots[1].Law != "span ≈ 3n + 4: exceeds the bound 1" || r.Outcome.Status != runs.Limited {
		t.Fatalf("%s %+v", r.Error, r.Outcome)
	}
	if !slices.Contains(r.Warnings, "2 runs were skipped, as one that is no larger met a limit") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestAConflictHidesNoLimit(t *testing.T) {
	const greedy = "package p\nfunc Main(n int) (x int) { for i := range pardo(2) { x = i }; _ = make([]int, n<<40); return x }"
	if r := serve(t, Sweep, greedy, "sizes=1..4"); !slices.Contains(r.Warnings, "2 runs were skipped, as one that is no larger met a limit") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	if r := serve(t, Profile, greedy); r.Lines != nil || r.Error == "" {
		t.Errorf("a part of a run has the profile %v", r.Lines)
	}
}

func TestACounterexampleFailsInTheForm(t *testing.T) {
	for _, source := range []string{
		"package p\nfunc Main(a []int) (x int) { return a[0] }", // on the empty array
		"package p\nimport \"pram/graph\"\nfunc Main(g graph.Graph, source int) { assert(len(g.Out.Of(source)) < 3) }",
		"package p\n//pram:input\nfunc made(n int) (a []int) { return make([]int, n) }\nfunc Main(a []int) { assert(len(a) != 5) }",
	} {
		found := serve(t, Hunt, source, "budget=1m")
		if found.Verdict == nil || found.Verdict.Input == nil {
			t.Fatalf("%s %+v", found.Error, found.Verdict)
		}
		again := Serve(t.Context(), Request{Action: Run, Source: source, Input: *found.Verdict.Input}, func(string) {})
		if again.Outcome == nil || again.Outcome.Error == "" || again.Outcome.Error != found.Outcome.Error {
			t.Errorf("%+v gives %s %+v", found.Verdict.Input, again.Error, again.Outcome)
		}
	}
}
