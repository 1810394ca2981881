package trace

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func profileOf(t *testing.T, job *programs.Job) *Profile {
	t.Helper()
	p, _, err := Measure(t.Context(), job, runs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A loop of n rounds costs 3n+2. Each task pays 2 for the test and 1 for its call.
const wideAndDeep = `func Main(rounds int) { for i := range fork(3) { if i == 1 { deep(rounds) } else { wide() } } }
	func deep(n int) { for range n {} }
	func wide() { for range pardo(1000) {} }`

func TestTheCriticalPathIsNotWhereTheWorkIs(t *testing.T) {
	for _, rounds := range []int{10, 10 * shortPath} {
		var got []string
		for _, s := range profileOf(t, jobOf(t, wideAndDeep, fmt.Sprint("rounds=", rounds))).Functions {
			got = append(got, fmt.Sprint(s.Function, " ", s.Work, s.Span, s.TotalWork, s.TotalSpan))
		}
		loop := 3*rounds + 2
		want := []string{fmt.Sprint("deep ", loop, loop, loop, loop), fmt.Sprint("Main 13 4 ", loop+2015, loop+4), "wide 2002 0 2002 0"}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestRecursionIsCountedOnce(t *testing.T) {
	p := profileOf(t, jobOf(t, "func Main() { down(5000) }\nfunc down(n int) { if n > 0 { down(n - 1) } }"))
	if down := p.Functions[0]; down.Function != "down" || down.TotalWork != p.Work-1 || len(p.nodes) > 20 {
		t.Errorf("%+v of %d, in %d nodes", down, p.Work, len(p.nodes))
	}
}

func TestContention(t *testing.T) {
	p := profileOf(t, jobOf(t, `
		//pram:model CRCW-common
		func Main(a []int) {
			for range 50 { a[0]++ }
			for i := range pardo(len(a)) { _ = a[i/2]; _ = a[7] }
			for i := range fork(3) { for range i { }; a[3] = 1 }
		}`, "a=iota:1000"))
	want := []Cell{{"a[7]", 1002, 1000, 0, 1000, "t.pram:5"}, {"a[3]", 5, 3, 2, 2, "t.pram:6"}, {"a[0]", 102, 1, 0, 2, "t.pram:5"}}
	// The third is one of many that tie.
	if diff := cmp.Diff(want, p.Cells[:3]); diff != "" || len(p.Cells) != maxHotCells {
		t.Error(diff)
	}
}

func TestActivityKeepsTheTotalsOfALongRun(t *testing.T) {
	p := profileOf(t, jobOf(t, `func Main() { for range 3000 {}; for i := range pardo(40) { _ = i * i } }`))
	a := p.activity
	if p.Span != 9004 || a.Width != 16 || len(a.Mean) != 563 || slices.Index(a.Peak, 40) != 562 || a.Mean[0] != 1 || a.Mean[562] != (11+40)/12.0 {
		t.Errorf("span %d: %d buckets of %d, the last %v", p.Span, len(a.Mean), a.Width, a.Mean[len(a.Mean)-1])
	}
}

func TestGoToolPprofOpensIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.pprof")
	if _, err := profileOf(t, jobOf(t, wideAndDeep, "rounds=10")).Save(path); err != nil {
		t.Fatal(err)
	}
	for index, want := range map[string]string{"work": `of 2047 total(?s:.*)\n +2002 .* wide\n`, "span": `of 36 total(?s:.*)\n +32 .* deep\n`} {
		output, err := exec.Command("go", "tool", "pprof", "-top", "-sample_index", index, path).CombinedOutput()
		if err != nil || !regexp.MustCompile(want).Match(output) {
			t.Errorf("%v\n%s", err, output)
		}
	}
}

func TestAnArrayTooLargeToWatchIsCounted(t *testing.T) {
	job := jobOf(t, `func Main() { a := make([]int, 1<<24); for range pardo(2) { _ = a[0] } }`)
	job.Limits.Memory = 1 << 30
	if p := profileOf(t, job); p.Unwatched != 1 || len(p.Cells) != 0 {
		t.Errorf("%d arrays unwatched, and the cells %v", p.Unwatched, p.Cells)
	}
}
