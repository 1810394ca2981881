package native_test

import (
	"encoding/json"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

func goCommand(t *testing.T, dir string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir = dir
	command.Env = append(command.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("go %v: %v\n%.3000s", args, err, output)
	}
	return string(output)
}

func compileTo(t *testing.T, p *programs.Program, dir string, options native.CompileOptions) {
	t.Helper()
	if _, _, err := native.Compile(p, dir, options); err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	for _, file := range files {
		text, _ := os.ReadFile(file)
		if formatted, err := format.Source(text); err != nil || string(formatted) != string(text) {
			t.Errorf("%s is not as gofmt leaves it: %v", file, err)
		}
		if found := regexp.MustCompile(`os\.Exit|debug\.Set|GOMAXPROCS\([^0]|(?m)^//go:[^b]`).Find(text); found != nil {
			t.Errorf("%s holds %s", file, found)
		}
	}
}

// A transcript holds each line that the user's program printed, by its first word.
type transcript map[string]string

var jsonKey = regexp.MustCompile(`"[\pL\d]+":`)

func (got transcript) expect(t *testing.T, name, want string) {
	t.Helper()
	if got[name] != want {
		t.Errorf("%s:\n got %.600s\nwant %.600s", name, got[name], want)
	}
}

// expectSim compares a run with the interpreter's, but for the names of fields.
func (got transcript) expectSim(t *testing.T, name string, job *programs.Job) {
	t.Helper()
	want := enginetest.Clean(t, job)
	tallies, _ := json.Marshal(want.Tallies)
	got[name] = jsonKey.ReplaceAllString(got[name], "")
	got.expect(t, name, jsonKey.ReplaceAllString(fmt.Sprintf("[%s,{%d,%d,%s},null]", enginetest.JSON(want.Results), want.Cost.Work, want.Cost.Span, tallies), ""))
}

func TestCompiledPackages(t *testing.T) {
	const hostileName = "a \"b\"\n//go:build ignore\n*/%d.pram"
	dir := t.TempDir()
	archive, err := txtar.ParseFile("testdata/user.txtar")
	if err == nil {
		err = txtar.Write(archive, dir)
	}
	if err != nil {
		t.Fatal(err)
	}
	load := func(file, as string) *programs.Program {
		text, _ := os.ReadFile(filepath.Join(dir, file))
		p, err := programs.Compile(as, text)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	points, hostile := load("points.pram", "points.pram"), load("hostile.pram", hostileName)
	jls, sssp := enginetest.Load(t, "reach/jls"), enginetest.Load(t, "sssp/bellman-ford")
	compileTo(t, points, filepath.Join(dir, "points"), native.CompileOptions{ForkCost: programs.LogForks, Model: models.CRCWSum})
	compileTo(t, hostile, filepath.Join(dir, "hostile"), native.CompileOptions{})
	compileTo(t, jls, filepath.Join(dir, "jls"), native.CompileOptions{})
	compileTo(t, sssp, filepath.Join(dir, "sssp"), native.CompileOptions{NoCount: true})
	goCommand(t, dir, "vet", "./...")
	got := transcript{}
	for line := range strings.Lines(goCommand(t, dir, "run", ".")) {
		name, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		got[name] = rest
	}

	t.Run("structs and defaults", func(t *testing.T) {
		bind := func(in programs.Input, args ...string) *programs.Job {
			in.ForkCost, in.Model = programs.LogForks, models.CRCWSum
			return enginetest.Bind(t, points, in, append(args, "a=2,3,4", "b=1,2,3", "rows=[[1,2,3,4],[1,2,3,4],[]]", `o={"min":9,"Min":2}`, "inner.k=10",
				`ps=[{"x":1,"y":2,"weight":0.5,"tags":[false]},{"x":0,"y":0,"weight":0,"tags":[false,true]}]`)...)
		}
		got.expectSim(t, "points", bind(programs.Input{Seed: 5}))
		got.expectSim(t, "points-paper", bind(programs.Input{Constants: programs.Paper}))
		got.expectSim(t, "points-given", bind(programs.Input{}, "mode=go_on", "k=30"))
		got.expect(t, "untouched", "[1 2 3 4] [{1 2 0.5 [false]} {0 0 0 [false true]}] true")
		got.expect(t, "bad-choice", "Mode is 3, which is not one of the 3 choices")
	})

	t.Run("graphs", func(t *testing.T) {
		var arcs []graph.Arc
		for i := range 900 {
			arcs = append(arcs, graph.Arc{From: i * i % 300, To: (i*7 + 1) % 300, Weight: 1 + i%11})
		}
		g, err := graph.FromArcs(300, arcs)
		if err != nil {
			t.Fatal(err)
		}
		out, _ := json.Marshal(g.Out())
		in, _ := json.Marshal(g.In())
		got.expect(t, "graph", fmt.Sprintf(`[{"N":300,"Out":%s,"In":%s}]`, out, in))
		for seed := uint64(1); seed <= 3; seed++ {
			got.expectSim(t, fmt.Sprint("jls-", seed), enginetest.Bind(t, jls, programs.Input{Graph: g, Source: "1", Seed: seed}))
		}
		want := enginetest.Clean(t, enginetest.Bind(t, sssp, programs.Input{Graph: g, Source: "1"}))
		got.expect(t, "uncounted", fmt.Sprint(want.Results[0].Value.Ints(), " 0 0 <nil>"))
		got.expect(t, "bad-source", "Source is 300, which is not one of the 300 vertices")
		got.expect(t, "no-graph", "G is not a well-formed graph: make it with NewGraph")
		got.expect(t, "uncounted-limit", "a package that was compiled with --no-count cannot limit work: use a context's deadline")
		got.expect(t, "negative", "the arc from 0 to 1 has the negative weight -1, and this program needs weights of 0 or more")
	})

	t.Run("faults and hostile text", func(t *testing.T) {
		got.expectSim(t, "hostile", enginetest.Bind(t, hostile, programs.Input{},
			"which=-1", "t=0", "in=1", "string=2", "nil=3", "名前=4", "ért=5", "f=[]", "error_bound=0", "errorBound=0"))
		for which, want := range map[int]struct {
			line    int
			message string
		}{
			0:  {21, "assertion failed: \"quoted\" %d\n//go:build x\n*/ rt.Var"},
			1:  {23, `t must be positive, "%d" */ not 0 [0 0 0] {名前:0 rt:1 _:0} 0`},
			2:  {25, "bad index 3: the length of a is 3"},
			3:  {47, "division by zero"},
			4:  {29, "assertion failed"}, // while another worker is in an endless loop
			10: {41, "bad slice bounds out of range [:1] with length 0"},
		} {
			got.expect(t, fmt.Sprint("fault-", which), fmt.Sprintf("%q %d %q %t", hostileName, want.line, want.message, which == 1))
		}
	})

	t.Run("limits", func(t *testing.T) {
		for which := 5; which <= 7; which++ {
			got.expect(t, fmt.Sprint("work-", which), "MaxWork the run passed its work limit of 1000")
			got.expect(t, fmt.Sprint("time-", which), "context deadline exceeded")
		}
		got.expect(t, "exact--1", "<nil>")
		if !strings.HasPrefix(got["short--1"], "MaxWork") {
			t.Errorf("one step short of the work: %s", got["short--1"])
		}
		got.expect(t, "depth-8", "MaxDepth the recursion passed its limit of 100 nested calls")
		got.expect(t, "stack-8", "MaxDepth the recursion is too deep for a goroutine's stack")
		got.expect(t, "memory-9", "MaxMemory the run would pass its memory limit of 1048576 bytes")
		got.expect(t, "goroutines", "1")
	})
}
