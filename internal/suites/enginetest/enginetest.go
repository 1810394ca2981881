// Package enginetest helps tests run programs on both engines.
package enginetest

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// Load compiles a program of the catalogue or, if it is not a name, source text
// without its package clause. Its first line is then line 1 of t.pram.
func Load(t testing.TB, nameOrSource string) *programs.Program {
	t.Helper()
	load := programs.Load
	if strings.Contains(nameOrSource, "func ") {
		load = func(source string) (*programs.Program, error) {
			return programs.Compile("t.pram", []byte("package t;"+source))
		}
	}
	p, err := load(nameOrSource)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Bind binds p to the input and to arguments of the form NAME=VALUE.
func Bind(t testing.TB, p *programs.Program, in programs.Input, args ...string) *programs.Job {
	t.Helper()
	in.Args = map[string]string{}
	for _, arg := range args {
		name, value, _ := strings.Cut(arg, "=")
		in.Args[name] = value
	}
	job, err := p.Bind(in)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// JSON spells results as one object.
func JSON(results []programs.Result) string { return string(boundary.AppendObject(nil, results)) }

// Clean interprets a job, which must have no conflict and pass its checker.
func Clean(t testing.TB, job *programs.Job) *sim.Result {
	t.Helper()
	result, err := sim.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Conflicts) > 0 {
		t.Fatal(result.Conflicts[0])
	}
	if answer := job.Check(&result.Outcome); answer.Wrong != nil || answer.Unchecked != nil {
		t.Fatal(answer.Wrong, answer.Unchecked)
	}
	return result
}

// Both is Clean, and then requires the same of a native run on three workers:
// the same results, counts and tallies, unless the write rule is arbitrary.
func Both(t testing.TB, job *programs.Job) *sim.Result {
	t.Helper()
	want := Clean(t, job)
	got, err := native.Run(t.Context(), job, native.Options{Workers: 3})
	if err != nil {
		t.Fatal(err)
	}
	if wrong := job.Check(got).Wrong; wrong != nil {
		t.Fatal("native:", wrong)
	}
	if job.Model.Writes() == models.Arbitrary {
		return want
	}
	if got.Cost != want.Cost {
		t.Fatalf("native counted %+v, and sim %+v", got.Cost, want.Cost)
	}
	if got, want := JSON(got.Results), JSON(want.Results); got != want {
		t.Fatalf("native returned %.500s, and sim %.500s", got, want)
	}
	if diff := cmp.Diff(want.Tallies, got.Tallies); diff != "" {
		t.Fatalf("tallies (-sim +native):\n%s", diff)
	}
	return want
}

// SharedGraph returns the path of a file in the folder of real graphs beside
// the repository, or skips the test if there is no such folder.
func SharedGraph(t testing.TB, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	folder := filepath.Join(filepath.Dir(here), "..", "..", "..", "..", "shared", "graphs")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the real graphs are not here:", err)
	}
	return filepath.Join(folder, name)
}
