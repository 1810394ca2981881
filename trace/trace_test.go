package trace

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func ExampleRecord() {
	p, err := programs.Compile("shift.pram", []byte(`package shift
func Main(a []int) {
	for i := range pardo(1, len(a)) {
		a[i] = a[i-1]
	}
}`))
	if err != nil {
		panic(err)
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"a": "7,8,9"}})
	if err != nil {
		panic(err)
	}
	t, _, err := Record(context.Background(), job, Filter{}, runs.Options{})
	if err != nil {
		panic(err)
	}
	_ = t.WriteTable(os.Stdout)
	// Output:
	// shift.pram (CREW, seed 0): ok, work 9, span 4
	//
	// step  processors  op       at               source, or access
	// 0     main        start    shift.pram:3:17  for i := range pardo(1, len(a)) {
	// 1     1, 2        compute  shift.pram:4:13  a[i] = a[i-1]
	// 2     1, 2        read     shift.pram:4:10  a[i] = a[i-1]
	//                                               1: a[0] is 7
	//                                               2: a[1] is 8
	// 3     1, 2        write    shift.pram:4:3   a[i] = a[i-1]
	//                                               1: a[1] gets 7
	//                                               2: a[2] gets 8
}

func jobOf(t *testing.T, source string, args ...string) *programs.Job {
	return enginetest.Bind(t, enginetest.Load(t, source), programs.Input{Seed: 1}, args...)
}

func documentOf(t *testing.T, job *programs.Job, filter Filter) *document {
	t.Helper()
	recorded, _, err := Record(t.Context(), job, filter, runs.Options{})
	if err == nil {
		err = recorded.doc.check()
	}
	if err != nil {
		t.Fatal(err)
	}
	return &recorded.doc
}

func TestChangesAreWhatTheModelLeaves(t *testing.T) {
	d := documentOf(t, jobOf(t, "\n//pram:model CRCW-sum\nfunc Main() (x int) { x = 9; for i := range pardo(1, 5) { x = i }; return x }"), Filter{})
	if diff := cmp.Diff([]change{{Step: 1, Value: "10"}}, d.Changes); diff != "" || d.Arrays[0].Initial[0] != "9" || d.Events[4].Value != "4" {
		t.Errorf("%s%+v", diff, d)
	}
}

func TestALargeRunKeepsItsConflictAndStaysBounded(t *testing.T) {
	job := jobOf(t, `func Main(a []int) {
		for range 300 { for i := range pardo(len(a)) { a[i]++ } }
		for i := range pardo(len(a)) { a[min(i, 2990)] = i }
		for range 300 { a[0]++ }
	}`, "a=iota:3000")
	d := documentOf(t, job, Filter{MaxEvents: 2000, MaxProcessors: 4, MaxCells: 10})
	if len(d.Events) > 2002 || len(d.Changes) > 2000 || d.From == 0 || d.To == d.Span-1 || len(d.Arrays[0].Initial) != 10 {
		t.Errorf("%d events and %d changes, in the steps %d to %d of %d", len(d.Events), len(d.Changes), d.From, d.To, d.Span)
	}
	for i, a := range d.Conflicts[0].Accesses {
		if e := d.Events[a.Event]; d.cellName(e) != "a[2990]" || e.Value != fmt.Sprint(2990+i) {
			t.Errorf("access %d is %+v", i, e)
		}
	}
	if said := strings.Join(d.LeftOut, " "); len(d.LeftOut) != 3 || !strings.Contains(said, "at most 4 processors") || !strings.Contains(said, "first 10 cells") {
		t.Errorf("left out: %q", d.LeftOut)
	}
	if early := documentOf(t, job, Filter{Steps: "..5"}); early.To != 5 || early.Conflicts[0].Accesses[0].Event != none || early.Conflicts[0].Accesses[1].Value != "2991" {
		t.Errorf("the first steps end at %d, with %+v", early.To, early.Conflicts)
	}
}

func TestFilters(t *testing.T) {
	job := jobOf(t, `func Main(a, b []int) { for i := range fork(3) { for j := range pardo(2) { a[2*i+j] = b[0] } } }`, "a=iota:6", "b=5")
	for want, filter := range map[string]Filter{
		"main 0 0.0 0.1 1 1.0 1.1 2 2.0 2.1": {},
		"main 1 1.0 1.1":                     {Processors: []string{"main", "1"}},
		"1.1 2.1":                            {Processors: []string{"1..2.1"}},
		"0.0 1.0 2.0":                        {Processors: []string{"*.0"}, Arrays: []string{"b"}},
		"0 1 2":                              {Steps: "1"},
	} {
		d := documentOf(t, job, filter)
		if got := strings.Join(d.Processors, " "); got != want || filter.Arrays != nil && len(d.Events) != 3 {
			t.Errorf("%+v keeps %d events, of %s", filter, len(d.Events), got)
		}
	}
	for want, filter := range map[string]Filter{
		`no array "c"; its arrays have the names: a, b`: {Arrays: []string{"c"}},
		"not a range": {Steps: "9..3"}, "after the run": {Steps: "99.."}, "not a processor": {Processors: []string{"1."}}, "takes none": {Colour: "a"},
	} {
		if _, _, err := Record(t.Context(), job, filter, runs.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v", filter, err)
		}
	}
}

func TestRunsThatStopAreTracedToTheirEnd(t *testing.T) {
	faulty := documentOf(t, jobOf(t, `func Main(a []int) { for i := range 1000 { a[i/900] = i } }`, "a=0"), Filter{MaxEvents: 50})
	if last := faulty.Events[len(faulty.Events)-1]; faulty.Status != "fault" || last.Op != write || last.Array != none || last.Step != faulty.Span-1 {
		t.Errorf("the last event is %+v", last)
	}
	endless := jobOf(t, `func Main(a []int) { for i := range fork(2) { for { a[i]++ } } }`, "a=0,0")
	endless.Limits.Work = 100_000
	if d := documentOf(t, endless, Filter{MaxEvents: 100}); d.Status != "limit" || d.From != 0 || len(d.Events) < 50 || len(d.Events) > 100 {
		t.Errorf("%s, with %d events from step %d", d.Status, len(d.Events), d.From)
	}
}

func TestChromeEventsHaveTasksAndCallsOnTheClock(t *testing.T) {
	job := jobOf(t, `func Main() (x int) { for i := range fork(2) { down(i) }; return twice(1) }
		func down(n int) { if n > 0 { down(n - 1) } }
		func twice(n int) int { return n + n }`)
	var out strings.Builder
	var file struct{ TraceEvents []chromeEvent }
	if err := (&Trace{doc: *documentOf(t, job, Filter{})}).writeChromeEvents(&out); err != nil || json.Unmarshal([]byte(out.String()), &file) != nil {
		t.Fatal(err)
	}
	var got []string
	tracks := map[int]string{}
	for _, e := range file.TraceEvents {
		if e.Name == "thread_name" {
			tracks[e.Thread] = e.Args.Name
		} else if e.Phase == "X" {
			got = append(got, fmt.Sprintf("%s: %s %d+%d", tracks[e.Thread], e.Name, e.Time, e.Duration))
		}
	}
	want := []string{
		"main: Main 0+10", "main: twice 9+1", "task 0: down 2+2", "task 0: task 0 1+3", "task 1: down 2+6", "task 1: down 6+2", "task 1: task 1 1+7",
	}
	if diff := cmp.Diff(want, slices.Sorted(slices.Values(got))); diff != "" {
		t.Error(diff)
	}
}

func TestDamagedTracesAreRefused(t *testing.T) {
	recorded, _, err := Record(t.Context(), jobOf(t, "func Main(a []int) { a[0] = 1 }", "a=0"), Filter{}, runs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "stored"+Extension)
	if err := recorded.Save(path); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile(path)
	for want, text := range map[string]string{
		"this is format 2":  strings.Replace(string(before), `"format":1`, `"format":2`, 1),
		"no place 9999":     strings.Replace(string(before), `"place":0`, `"place":9999`, 1),
		"is no trace":       string(before[:len(before)/2]),
		"no format version": "{}",
	} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnUntouchedArrayIsShownOrSaidToBeLeftOut(t *testing.T) {
	job := jobOf(t, `func Main() (b []int) { b = make([]int, 2); for range 3 {}; return b }`)
	if whole := documentOf(t, job, Filter{}); len(whole.Arrays) != 1 || len(whole.LeftOut) != 0 {
		t.Errorf("%+v, without %q", whole.Arrays, whole.LeftOut)
	}
	if later := documentOf(t, job, Filter{Steps: "2.."}); !slices.Contains(later.LeftOut, "Arrays that no kept step touches are left out: 1 in all.") {
		t.Errorf("%+v, without %q", later.Arrays, later.LeftOut)
	}
}
