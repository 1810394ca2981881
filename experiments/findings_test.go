package experiments_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/experiments"
)

// claiming returns a program that starts the given number of processors, so that
// its work is one more than that and its span 1, all else being free.
func claiming(work string) string {
	return fmt.Sprintf("package p\n//pram:work %s\n//pram:span 1\nfunc Main(n, count int) { for range pardo(count) {} }", work)
}

func TestExponentsAndVerdicts(t *testing.T) {
	l := newLab(t, `args.n = "{n}"
		sizes = "2^6..2^12"
		[[sweep]]
		programs = ["linear.pram", "root.pram"]
		args.count = "{n-1}"
		[[sweep]]
		programs = "log.pram"
		args.count = "{n*log(n)-1}"
		[[sweep]]
		programs = "two.pram"
		args.count = "{n-1}"
		sizes = [64, 128]`,
		"linear.pram", claiming("n"), "root.pram", claiming("sqrt(n)"), "log.pram", claiming("n"), "two.pram", claiming("1"))
	summary := l.expectRuns(23)
	fits := l.columns("fits.csv", "program", "metric", "exponent", "from", "to", "bound_exponent", "verdict")
	l.expect(fits[:5], "linear.pram work 1.000 64 4096 1.000 within", "root.pram work 1.000 64 4096 0.500 exceeds",
		"log.pram work 1.165 64 4096 1.000 exceeds", "two.pram work  64 128  too few points", "linear.pram span 0.000 64 4096 0.000 within")
	if len(summary.Warnings) != 2 || !strings.HasPrefix(summary.Warnings[0], "root.pram plainly exceeds its work bound sqrt(n)") {
		t.Errorf("the warnings are %q", summary.Warnings)
	}
	for file, texts := range map[string][]string{"report.html": {"root.pram plainly exceeds"}, "work.svg": {"plainly exceeds", "too few points", "fitted", "work ≈ n·log n"}} {
		for _, text := range texts {
			if !strings.Contains(l.read("out/"+file), text) {
				t.Errorf("%s lacks %q", file, text)
			}
		}
	}
}

func TestOnlySizesAreJudged(t *testing.T) {
	// With n fixed, k and m may be no larger than the bound allows. In k.pram, k is the size.
	l := newLab(t, `[[sweep]]
		programs = ["n.pram", "k.pram"]
		args.n = 1000
		grid.k = "16..512"
		[[sweep]]
		programs = "m.pram"
		graphs = "random:n=100,m={m}"
		grid.m = "32..512"`,
		"n.pram", "package p\n//pram:work n\nfunc Main(n, k int) { for range pardo(k) {} }",
		"k.pram", "package p\n//pram:work k\nfunc Main(k int) { for range pardo(k * k) {} }",
		"m.pram", "package p\nimport \"pram/graph\"\n//pram:work n^2\nfunc Main(g graph.Graph) { for range pardo(g.M()) {} }")
	var got []string
	for _, f := range l.expectRuns(17).Findings {
		if f.Metric == "work" {
			got = append(got, fmt.Sprint(f.Program, " ", f.Law.Leading(), " ", f.Verdict))
		}
	}
	l.expect(got, "n.pram k ", "k.pram k^2 exceeds", "m.pram m undecided")
}

func TestComparisonWithABaseline(t *testing.T) {
	// The loop takes 3n+2 steps. The other takes 302 and then 1, with work 303+10n.
	l := newLab(t, `programs = ["loop.pram", "wide.pram"]
		baseline = "loop.pram"
		args = { n = "{n}", count = "{10*n}" }
		sizes = [50, 100, 200, 400]`,
		"loop.pram", "package p; func Main(n int) { for range n {} }",
		"wide.pram", "package p; func Main(n, count int) { for range 100 {}; for range pardo(count) {} }")
	l.expectRuns(8)
	// At n = 400, 303 + 4000/P < 1202 from P = 5 on. At 200 it takes 7.
	l.expect(l.columns("comparison.csv", "n", "work", "span", "overtakes_at", "processors_to_win", "fewest_processors", "at_n"),
		"400 1202 1202    ", "400 4303 303 200 5 5 400")
}

func TestWhichToPick(t *testing.T) {
	l := newLab(t, `args.n = "{n}"
		sizes = [200, 400]
		[[sweep]]
		programs = "loop.pram"
		[[sweep]]
		programs = "wide.pram"
		label = "{program}, the control"
		args.count = "{10*n}"
		grid.unused = [1, 2]
		[[figure]]
		name = "time"
		kind = "processors"
		where.unused = 2`,
		"loop.pram", "package p; func Main(n int) { for range n {} }",
		"wide.pram", "package p; func Main(n, count, unused int) { for range 100 {}; for range pardo(count) {} }")
	l.expectRuns(6)
	// As above, 303 + 4000/P < 1202 from P = 5 on.
	for _, text := range []string{"Least time: loop.pram from P = 1; wide.pram, the control unused=2 from P = 5.", "6 of 6 counted runs were audited, with 100.0% of the 15,016 processor-steps"} {
		if !strings.Contains(regexp.MustCompile(`(<[^>]*>|\s)+`).ReplaceAllString(l.read("out/time.svg")+l.read("out/report.html"), " "), text) {
			t.Errorf("the report lacks %q", text)
		}
	}
	l.expect(l.columns("figures.csv", "x", "y")[4:7], "1 4303", "4 1303", "16 553")
}

func TestChosenFigures(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		grid.k = [1, 2, 4]
		seeds = 4
		[[figure]]
		name = "tally"
		x = "k"
		y = "heads_count"
		linear_y = true
		[[figure]]
		name = "share"
		kind = "share"
		x = "k"
		y = "big"
		[[figure]]
		name = "path"
		kind = "path"
		x = "2*k"
		y = "work"
		where.k = 4
		[[figure]]
		name = "slip"
		y = "wrok"`,
		"p.pram", `package p; func Main(k int) (big bool) { if k > 1 { tally("heads", 1) }; return k > 2 }`)
	summary := l.expectRuns(12)
	l.expect(l.columns("figures.csv", "figure", "x", "y", "seeds"),
		"tally 1 0 4", "tally 2 1 4", "tally 4 1 4", "share 1 0 4", "share 2 0 4", "share 4 1 4", "path 8 3 4")
	if len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], "slip has nothing to show: a run has no quantity \"wrok\"") {
		t.Errorf("the warnings are %q", summary.Warnings)
	}
}

func TestPlotNeedsOnlyTheFolder(t *testing.T) {
	l := newLab(t, `title = "<script>alert(1)</script>"
		programs = "=a&b_%.pram"
		args = { n = "{n}", count = "{n}" }
		sizes = "1..8"`, "=a&b_%.pram", claiming("n"))
	summary := l.expectRuns(4)
	before := map[string]string{}
	for _, path := range summary.Paths {
		name := "out/" + filepath.Base(path)
		before[name] = l.read(name)
	}
	for _, path := range append(summary.Paths, filepath.Join(l.dir, "e.toml"), filepath.Join(l.dir, "=a&b_%.pram")) {
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := experiments.Plot(l.out); err != nil || len(before) != 4+4*4 {
		t.Fatalf("%d files, %v", len(before), err)
	}
	for name, text := range before {
		if l.read(name) != text {
			t.Errorf("%s differs", name)
		}
	}
	if report := before["out/report.html"]; regexp.MustCompile(`<script|(src|href)="[^d#]`).MatchString(report) || !strings.Contains(before["out/fits.csv"], "\n'=a&b") {
		t.Error("the report has a script or an outside link, or a cell is a formula")
	}
}

func TestSweepsThatDifferInAnOptionStayApart(t *testing.T) {
	l := newLab(t, `programs = "reach/bfs"
		graphs = "path:n={n}"
		sizes = [8, 16]
		[[sweep]]
		source = 1
		[[sweep]]
		source = 2
		[[figure]]
		name = "work"
		y = "work"`)
	l.expectRuns(4)
	l.expect(l.columns("figures.csv", "series", "x"), "reach/bfs source=1 8", "reach/bfs source=1 16", "reach/bfs source=2 8", "reach/bfs source=2 16")
}

func TestAPointWithARunAtItsLimitIsLeftOut(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		args.n = "{n}"
		sizes = [2, 100]
		seeds = 12
		max_work = 50
		[[figure]]
		name = "work"
		y = "work"`, "p.pram", "package p; func Main(n int) { for range pardo(random(n)) {} }")
	l.expectRuns(24)
	if statuses := strings.Join(l.columns("results.csv", "n", "status"), ","); !strings.Contains(statuses, "100 ok") || !strings.Contains(l.read("out/work.svg"), "met a limit") {
		t.Errorf("no seed passed, or the figure is silent: %s", statuses)
	}
	l.expect(l.columns("figures.csv", "x", "seeds"), "2 12")
}

func TestABoundIsJudgedAgainstM(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		graphs = "random:n=100,m={m}"
		grid.m = "32..512"`, "p.pram", "package p\nimport \"pram/graph\"\n//pram:work m\nfunc Main(g graph.Graph) { for range pardo(g.M() * g.M()) {} }")
	if warnings := l.expectRuns(5).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "plainly exceeds its work bound m") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestOnlyItsOwnFilesAreReplacedOrRemoved(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		args = { n = "{n}", count = "{n}" }
		sizes = [1, 2]`, "p.pram", claiming("n"))
	if err := os.Mkdir(l.out, 0o777); err != nil {
		t.Fatal(err)
	}
	l.write("out/work.tex", "my paper")
	if warnings := l.expectRuns(2).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "work.tex is left as it is") {
		t.Errorf("the warnings are %q", warnings)
	}
	l.write("p.pram", claiming("2*n"))
	l.run(experiments.Schedule{Shard: 1, Shards: 2})
	if left, _ := filepath.Glob(filepath.Join(l.out, "[^.]*.*")); len(left) != 3 || l.read("out/work.tex") != "my paper" {
		t.Errorf("beside the plan, the results and the user's file, a changed program left %v", left)
	}
}
