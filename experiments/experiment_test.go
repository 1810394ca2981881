package experiments_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/runs"
)

// A lab is a folder with an experiment's file, whose results go to its folder out.
type lab struct {
	*testing.T
	dir, out string
}

// newLab takes the text of e.toml, and then the names and texts of other files.
func newLab(t *testing.T, file string, others ...string) lab {
	t.Parallel()
	dir := t.TempDir()
	l := lab{t, dir, filepath.Join(dir, "out")}
	l.write("e.toml", file)
	for pair := range slices.Chunk(others, 2) {
		l.write(pair[0], pair[1])
	}
	return l
}

func (l lab) write(name, text string) {
	if err := os.WriteFile(filepath.Join(l.dir, name), []byte(text), 0o666); err != nil {
		l.Fatal(err)
	}
}

func (l lab) read(name string) string {
	text, err := os.ReadFile(filepath.Join(l.dir, name))
	if err != nil {
		l.Fatal(err)
	}
	return string(text)
}

func (l lab) open() *experiments.Experiment {
	l.Helper()
	e, err := experiments.Open(filepath.Join(l.dir, "e.toml"), experiments.Quick)
	if err != nil {
		l.Fatal(err)
	}
	return e
}

// run returns the summary, and how many runs were made.
func (l lab) run(schedule experiments.Schedule) (summary *experiments.Summary, made int) {
	l.Helper()
	schedule.Progress = func(p experiments.Progress) {
		if p.Record != nil {
			made++
		}
	}
	summary, err := l.open().Run(l.Context(), l.out, schedule)
	if err != nil {
		l.Fatal(err)
	}
	return summary, made
}

func (l lab) expectRuns(want int) *experiments.Summary {
	l.Helper()
	summary, made := l.run(experiments.Schedule{})
	if made != want {
		l.Fatalf("%d runs were made, want %d", made, want)
	}
	return summary
}

// columns returns some columns of a table in out, a row to a string.
func (l lab) columns(table string, names ...string) (rows []string) {
	l.Helper()
	records, err := csv.NewReader(strings.NewReader(l.read("out/" + table))).ReadAll()
	if err != nil {
		l.Fatal(err)
	}
	for _, record := range records[1:] {
		var cells []string
		for _, name := range names {
			cells = append(cells, record[slices.Index(records[0], name)])
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return rows
}

func (l lab) expect(got []string, want ...string) {
	l.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		l.Errorf("(-want +got):\n%s", diff)
	}
}

func (l lab) runFiles() []string {
	files, _ := filepath.Glob(filepath.Join(l.out, "runs", "*.jsonl"))
	return files
}

const scans = `
programs = ["prim/hillis-steele", "prim/prefix-sums"]
args.a = "random:{n}"
sizes = "8..32"
seeds = 2
[[figure]]
name = "work"
y = "work"
`

var counts = []string{"program", "n", "seed", "work", "span", "status"}

func TestAnInterruptedExperimentResumes(t *testing.T) {
	l := newLab(t, scans)
	ctx, interrupt := context.WithCancel(t.Context())
	_, err := l.open().Run(ctx, l.out, experiments.Schedule{Progress: func(p experiments.Progress) {
		if p.Done == 5 {
			interrupt()
		}
		if p.Total != 12 || (p.Left > 0) != (p.Done > 0) {
			t.Errorf("progress %+v", p)
		}
	}})
	if stored := l.columns("results.csv", "program"); !errors.Is(err, context.Canceled) || len(stored) != 5 {
		t.Fatalf("got %v, and %d rows", err, len(stored))
	}
	if summary, err := experiments.Plot(l.out); err != nil || summary.Missing != 7 || !strings.Contains(l.read("out/report.html"), "7 runs are yet to be made") {
		t.Errorf("plot gave %+v, %v", summary, err)
	}
	l.expectRuns(7)
	l.expectRuns(0)
	if rows := l.columns("results.csv", counts...); len(rows) != 12 || rows[0] != "prim/hillis-steele 8 1 116 29 ok" {
		t.Errorf("the rows are %q", rows)
	}
}

func TestATornOrDamagedRowIsRunAgain(t *testing.T) {
	l := newLab(t, scans)
	l.expectRuns(12)
	want := l.columns("results.csv", counts...)
	name, _ := filepath.Rel(l.dir, l.runFiles()[0])
	text := l.read(name)
	l.write(name, text[:len(text)-30])
	l.expect(l.expectRuns(1).Warnings)
	l.write(name, "?"+l.read(name))
	if warnings := l.expectRuns(1).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], ".jsonl:1: a damaged row") {
		t.Errorf("the warnings are %q", warnings)
	}
	l.expect(l.columns("results.csv", counts...), want...)

	l.write(name, `{"format":2,"work":"other"}`+"\n")
	if _, err := experiments.Plot(l.out); err == nil || !strings.Contains(err.Error(), ".jsonl:1: this is format 2") {
		t.Errorf("a later format gave %v", err)
	}
}

func TestChangesAreRerunAndNeverMixed(t *testing.T) {
	l := newLab(t, `programs = ["p.pram", "reach/bfs"]
		graphs = "g.txt"
		args.a = "@a.txt"`,
		"p.pram", `package p; import "./util"; func Main(a []int) (x int) { return util.X + len(a) }`,
		"util.pram", "package util; const X = 10", "a.txt", "1,2", "g.txt", "0 1\n")
	results := func() []string { return l.columns("results.csv", "program", "n", "result.x") }
	l.expectRuns(2)
	l.expect(results(), "p.pram 2 12", "reach/bfs 2 ")
	for _, change := range []struct{ file, text, p, bfs string }{
		{"util.pram", "package util; const X = 20", "p.pram 2 22", "reach/bfs 2 "},
		{"a.txt", "1,2,3", "p.pram 3 23", "reach/bfs 2 "},
		{"g.txt", "0 1\n1 2\n", "p.pram 3 23", "reach/bfs 3 "},
	} {
		l.write(change.file, change.text)
		l.expectRuns(1)
		l.expect(results(), change.p, change.bfs)
	}
	l.write("g.txt", "0 1\n")
	l.expectRuns(0) // nothing was lost
	l.expect(results(), "p.pram 3 23", "reach/bfs 2 ")
}

func TestAFigureOfAnOlderProgramIsRemoved(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		args.n = "{n}"
		sizes = [1, 2]`, "p.pram", "package p; func Main(n int) (x int) { return n + 1 }")
	l.expectRuns(2)
	l.read("out/work.pdf")
	l.write("p.pram", "package p; func Main(n int) (x int) { assert(false); return }")
	l.expectRuns(2)
	if left, _ := filepath.Glob(filepath.Join(l.out, "work*")); left != nil {
		t.Errorf("%v are left", left)
	}
}

func TestFailuresAreRowsAndALargerBudgetRerunsItsOwn(t *testing.T) {
	const file = `programs = "p.pram"
		args.k = "{n}"
		sizes = [1, 2, 3, 4, 5, 6]
		max_work = %d`
	l := newLab(t, fmt.Sprintf(file, 100), "p.pram", `package p
		func Main(k int) (x int) {
			require(k != 2, "not two")
			x = 1 / (k - 3)
			for range 100 * (k / 5 * (6 - k)) { x++ }
			for i := range pardo(max(1, 2*(k/4)*(5-k))) { x = i }
			return x
		}`)
	if summary := l.expectRuns(6); summary.Status != runs.Refused {
		t.Errorf("the first failure is %s", summary.Status)
	}
	l.expect(l.columns("results.csv", "size", "status"), "1 ok", "2 refused", "3 fault", "4 conflict", "5 limit", "6 ok")
	for i, reason := range []string{"", "not two", "division by zero", "write-write", "work limit of 100"} {
		if got := l.columns("results.csv", "error")[i]; !strings.Contains(got, reason) || !strings.Contains(l.read("out/report.html"), reason) {
			t.Errorf("the reason %q, or the report, lacks %q", got, reason)
		}
	}
	l.expectRuns(0)
	l.write("e.toml", fmt.Sprintf(file, 1000))
	l.expectRuns(1)
	l.expect(l.columns("results.csv", "status")[4:], "ok", "ok")
}

func TestAnInputThatFailsAtOneSizeIsARow(t *testing.T) {
	l := newLab(t, `programs = "reach/bfs"
		graphs = "random:n={n},m=20"
		sizes = [3, 10, "2^40"]`)
	l.expectRuns(3)
	if got := l.columns("results.csv", "status"); got[0] != "refused" || got[1] != "ok" || got[2] == "ok" {
		t.Errorf("the statuses are %q", got)
	}
}

func TestShardsJobsAndWritersAgreeWithOneRun(t *testing.T) {
	l := newLab(t, scans)
	l.expectRuns(12)
	want := l.columns("results.csv", counts...)
	for name, schedules := range map[string][]experiments.Schedule{
		"jobs":          {{Jobs: 4}},
		"writers":       {{}, {Jobs: 2}, {}},
		"shard and all": {{Shard: 1, Shards: 2}, {}},
		"shards from 1": {{Shard: 1, Shards: 3}, {Shard: 2, Shards: 3}, {Shard: 3, Shards: 3, Jobs: 2}},
		"shards from 0": {{Shard: 0, Shards: 2}, {Shard: 1, Shards: 2}, {Shard: 1, Shards: 2}},
	} {
		if err := os.RemoveAll(l.out); err != nil {
			t.Fatal(err)
		}
		var writers sync.WaitGroup
		for _, schedule := range schedules {
			e := l.open()
			writers.Go(func() {
				if _, err := e.Run(t.Context(), l.out, schedule); err != nil {
					t.Error(name, err)
				}
			})
		}
		writers.Wait()
		l.expect(l.columns("results.csv", counts...), want...)
		lines := 0
		for _, file := range l.runFiles() {
			lines += strings.Count(l.read("out/runs/"+filepath.Base(file)), "\n")
		}
		if lines != 12 || !strings.Contains(l.read("out/report.html"), "12 runs took") {
			t.Errorf("%s: %d runs were made, or the report lacks some", name, lines)
		}
	}
}

func TestAnotherCommandsRunsAreKept(t *testing.T) {
	l := newLab(t, scans)
	l.expectRuns(12)
	l.write("e.toml", `programs = "prim/sort"`+"\n"+`args.a = [3, 1]`)
	l.expectRuns(1)
	if rows := l.columns("results.csv", "program"); len(rows) != 13 || !strings.Contains(l.read("out/report.html"), "holds 12 more runs") {
		t.Errorf("the rows are %q", rows)
	}
}

func TestARunWhoseProcessDiedIsMadeAgain(t *testing.T) {
	l := newLab(t, `programs = "prim/sort"`+"\n"+`args.a = [3, 1]`)
	l.expectRuns(1)
	name, _ := filepath.Rel(l.dir, l.runFiles()[0])
	l.write(name, strings.Replace(l.read(name), `"status":"ok"`, `"status":"fault","died":true`, 1))
	l.expectRuns(1)
	l.expect(l.columns("results.csv", "status"), "ok")
}

func TestSomeoneElsesTableIsNotReplaced(t *testing.T) {
	l := newLab(t, scans, "results.csv", "mine")
	if _, err := l.open().Run(t.Context(), l.dir, experiments.Schedule{}); err == nil || l.read("results.csv") != "mine" {
		t.Errorf("got %v", err)
	}
}

func TestTimedRunsAreAloneAndNativeOnesAreAudited(t *testing.T) {
	l := newLab(t, `engine = "native"
		args.a = "iota:{n}"
		[[sweep]]
		programs = "prim/hillis-steele"
		sizes = 4096
		grid.workers = [1, 2]
		timings = 2
		[[sweep]]
		programs = ["prim/hillis-steele", "racy.pram"]
		sizes = [8, 64]
		audit_work = 116`,
		"racy.pram", "package p; func Main(a []int) (x int) { for i := range pardo(len(a)) { x = a[i] }; return x }")
	running, timed := 0, 0
	var mutex sync.Mutex
	e := l.open()
	for i := range e.Sweeps {
		e.Sweeps[i].Options.Progress = func(stage string, _ int) {
			mutex.Lock()
			defer mutex.Unlock()
			if running += map[string]int{"building": 1}[stage]; i == 0 && stage == "running" {
				if timed++; running > 2 { // its own two timings
					t.Errorf("a timed run has company")
				}
			}
		}
	}
	_, err := e.Run(t.Context(), l.out, experiments.Schedule{Jobs: 3, Progress: func(p experiments.Progress) {
		mutex.Lock()
		defer mutex.Unlock()
		if running = 0; timed > 0 && p.Done <= 4 {
			t.Errorf("a timed run began before the others had ended")
		}
	}})
	if err != nil || timed != 4 {
		t.Fatalf("%d timings, %v", timed, err)
	}
	l.expect(l.columns("results.csv", "n", "workers", "alone", "audited", "status"),
		"4096 1 true false ok", "4096 2 true false ok", "8  false true ok", "8  false true conflict", "64  false false ok", "64  false false ok")
	if figure := l.read("out/speed-up.svg"); !strings.Contains(figure, "Brent") || !strings.Contains(figure, "span law") {
		t.Error("the speed-up lacks the laws")
	}
}

func TestGridsAndPlaceholders(t *testing.T) {
	l := newLab(t, `programs = ["p.pram", "prim/reduce"]
		sizes = 10
		args = { a = "iota:{n*k}", rate = "{k/4}", half = "{k/2}", pairs = '[{"X":{k}}]' }
		[grid]
		k = "1..3"
		inner.on = [true]
		fork_cost = ["unit", "log"]`, "p.pram", `package p
		//pram:param on=false
		type Inner struct{ On bool }
		//pram:param k=0
		type Outer struct{ Inner Inner; K int }
		func Main(rate float64, half int, pairs []struct{ X int }, o Outer) (x int) { return pairs[0].X }`)
	l.expectRuns(8)
	rows := l.columns("results.csv", "program", "fork_cost", "args")
	l.expect(rows[:4], `p.pram unit half=1 inner.on=true k=1 pairs=[{"X":1}] rate=0.25`, "prim/reduce unit a=iota:10",
		`p.pram unit half=1 inner.on=true k=2 pairs=[{"X":2}] rate=0.5`, "prim/reduce unit a=iota:20")
	l.expect(rows[7:], "prim/reduce log a=iota:20")
}
