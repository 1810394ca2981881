// Package harness serves the tests in the library's folders. It runs programs on
// top of package enginetest, and has test graphs, sequential references that share
// no code with the programs, and the suites that whole folders go through.
package harness

import (
	"encoding/json"
	"flag"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// EachProgram runs a test on each program of a folder, side by side.
func EachProgram(t *testing.T, folder string, test func(*testing.T, *programs.Program)) {
	t.Parallel()
	names := slices.DeleteFunc(programs.Catalogue(), func(name string) bool { return path.Dir(name) != folder })
	if len(names) == 0 {
		t.Fatalf("the catalogue has no folder %s", folder)
	}
	for _, name := range names {
		t.Run(path.Base(name), func(t *testing.T) {
			t.Parallel()
			test(t, Catalogued(t, name))
		})
	}
}

// PerBound returns a run's work and span over their declared bounds.
func PerBound(t *testing.T, p *programs.Program, arg string) (work, span float64) {
	job := enginetest.Bind(t, p, programs.Input{}, arg)
	got := enginetest.Clean(t, job)
	work, span = job.Bounds(&got.Outcome)
	return float64(got.Cost.Work) / work, float64(got.Cost.Span) / span
}

// SummaryInt returns an int that the checker or the program reports.
func SummaryInt(job *programs.Job, outcome *programs.Outcome, name string) int {
	summary := job.Check(outcome).Summary
	return summary[slices.IndexFunc(summary, func(r programs.Result) bool { return r.Name == name })].Value.Int()
}

// Thorough is the flag -thorough.
var Thorough = flag.Bool("thorough", false, "run each program on hundreds of random graphs and on all the real ones")

// Scaled returns the usual size of a test, or its full size under -thorough.
func Scaled[T int | uint64](usual, full T) T {
	if *Thorough {
		return full
	}
	return usual
}

var compiled = struct {
	sync.Mutex
	byName map[string]*programs.Program
}{byName: map[string]*programs.Program{}}

// Catalogued returns a program of the catalogue, compiled once for all tests.
func Catalogued(t *testing.T, name string) *programs.Program {
	t.Helper()
	compiled.Lock()
	defer compiled.Unlock()
	if compiled.byName[name] == nil {
		compiled.byName[name] = enginetest.Load(t, name)
	}
	return compiled.byName[name]
}

// Inside compiles a library file with another Main, which sees its unexported
// names. Each pair of edits replaces a text that must occur exactly once.
func Inside(t *testing.T, name, main string, edits ...string) *programs.Program {
	t.Helper()
	text, err := programs.Source(name)
	if err != nil {
		t.Fatal(err)
	}
	source := string(text)
	if head, rest, found := strings.Cut(source, "\nfunc Main("); found {
		source = strings.ReplaceAll(head, "//pram:", "// ") + "\nfunc libraryMain(" + rest
	}
	for edit := range slices.Chunk(edits, 2) {
		if count := strings.Count(source, edit[0]); count != 1 {
			t.Fatalf("%s has %q %d times, want once", name, edit[0], count)
		}
		source = strings.Replace(source, edit[0], edit[1], 1)
	}
	p, err := programs.Compile("driver.pram", []byte(source+main))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A Run is a run that has passed its checker.
type Run struct {
	*programs.Outcome
	Job     *programs.Job
	Summary []programs.Result
}

// Audit interprets p, which must have no conflict and pass its checker.
func Audit(t *testing.T, p *programs.Program, g *graph.Graph, seed uint64, args ...string) Run {
	t.Helper()
	return AuditInput(t, p, programs.Input{Graph: g, Seed: seed}, args...)
}

// AuditInput is Audit on any input.
func AuditInput(t *testing.T, p *programs.Program, in programs.Input, args ...string) Run {
	t.Helper()
	in.Limits.Work = 1 << 30 // a run that blows up fails instead of hanging
	return AuditJob(t, enginetest.Bind(t, p, in, args...))
}

// AuditJob is AuditInput for a job that is bound, with its own limits.
func AuditJob(t *testing.T, job *programs.Job) Run {
	t.Helper()
	outcome := &enginetest.Clean(t, job).Outcome
	return Run{outcome, job, job.Check(outcome).Summary}
}

// Natively runs p, which must pass its checker, in the build that enginetest.Both uses.
func Natively(t *testing.T, p *programs.Program, in programs.Input, args ...string) Run {
	t.Helper()
	job := enginetest.Bind(t, p, in, args...)
	outcome, err := native.Run(t.Context(), job, native.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	answer := job.Check(outcome)
	if answer.Wrong != nil {
		t.Fatal(answer.Wrong)
	}
	return Run{outcome, job, answer.Summary}
}

// Value returns a result as the run's record has it.
func (r Run) Value(name string) programs.Value {
	return r.Summary[slices.IndexFunc(r.Summary, func(f programs.Result) bool { return f.Name == name })].Value
}

// Figure is Value for an int.
func (r Run) Figure(name string) int { return r.Value(name).Int() }

// PerBound returns the work and span over those declared.
func (r Run) PerBound() (work, span float64) {
	work, span = r.Job.Bounds(r.Outcome)
	return float64(r.Cost.Work) / work, float64(r.Cost.Span) / span
}

// Arcs returns the first result, a list of arcs.
func (r Run) Arcs(t *testing.T) []Arc {
	t.Helper()
	return decoded[[]Arc](t, r.Results[0].Value.String())
}

// ResultsOf returns the results of Main in the fields of the same names.
func ResultsOf[T any](t *testing.T, r Run) T {
	t.Helper()
	return decoded[T](t, enginetest.JSON(r.Results))
}

// decoded reads JSON.
func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// ListOf spells numbers as the value of an argument.
func ListOf(numbers ...int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ",") }
