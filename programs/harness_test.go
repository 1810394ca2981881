package programs_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

var thorough = flag.Bool("thorough", false, "run each program on hundreds of random graphs and on all the real ones")

// scaled returns the usual size of a test, or its full size under -thorough.
func scaled[T int | uint64](usual, full T) T {
	if *thorough {
		return full
	}
	return usual
}

var compiled = struct {
	sync.Mutex
	byName map[string]*programs.Program
}{byName: map[string]*programs.Program{}}

// catalogued returns a program of the catalogue, compiled once for all tests.
func catalogued(t *testing.T, name string) *programs.Program {
	t.Helper()
	compiled.Lock()
	defer compiled.Unlock()
	if compiled.byName[name] == nil {
		compiled.byName[name] = enginetest.Load(t, name)
	}
	return compiled.byName[name]
}

// inside compiles a library file with another Main, which sees its unexported
// names. Each pair of edits replaces a text that must occur exactly once.
func inside(t *testing.T, name, main string, edits ...string) *programs.Program {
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

// A checkedRun is a run that has passed its checker.
type checkedRun struct {
	*programs.Outcome
	job     *programs.Job
	summary []programs.Result
}

// audit interprets p, which must have no conflict and pass its checker.
func audit(t *testing.T, p *programs.Program, g *graph.Graph, seed uint64, args ...string) checkedRun {
	t.Helper()
	return auditInput(t, p, programs.Input{Graph: g, Seed: seed}, args...)
}

func auditInput(t *testing.T, p *programs.Program, in programs.Input, args ...string) checkedRun {
	t.Helper()
	in.Limits.Work = 1 << 30 // a run that blows up fails instead of hanging
	job := enginetest.Bind(t, p, in, args...)
	outcome := &enginetest.Clean(t, job).Outcome
	return checkedRun{outcome, job, job.Check(outcome).Summary}
}

// natively runs p, which must pass its checker, in the build that enginetest.Both uses.
func natively(t *testing.T, p *programs.Program, in programs.Input, args ...string) checkedRun {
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
	return checkedRun{outcome, job, answer.Summary}
}

// value returns a result as the run's record has it.
func (r checkedRun) value(name string) programs.Value {
	return r.summary[slices.IndexFunc(r.summary, func(f programs.Result) bool { return f.Name == name })].Value
}

func (r checkedRun) figure(name string) int { return r.value(name).Int() }

// perBound returns the work and span over those declared.
func (r checkedRun) perBound() (work, span float64) {
	work, span = r.job.Bounds(r.Outcome)
	return float64(r.Cost.Work) / work, float64(r.Cost.Span) / span
}

// arcs returns the first result, a list of arcs.
func (r checkedRun) arcs(t *testing.T) []plainArc {
	t.Helper()
	return decoded[[]plainArc](t, r.Results[0].Value.String())
}

// resultsOf returns the results of Main in the fields of the same names.
func resultsOf[T any](t *testing.T, r checkedRun) T {
	t.Helper()
	return decoded[T](t, enginetest.JSON(r.Results))
}

func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// listOf spells numbers as the value of an argument.
func listOf(numbers ...int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ",") }
