package experiments_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/experiments"
)

// editRows rewrites the stored runs.
func (l lab) editRows(pattern, replacement string) {
	for _, file := range l.runFiles() {
		name, _ := filepath.Rel(l.dir, file)
		l.write(name, regexp.MustCompile(pattern).ReplaceAllString(l.read(name), replacement))
	}
}

func TestADamagedArchiveCostsOnlyItsOwnRuns(t *testing.T) {
	l := newLab(t, scans)
	l.expectRuns(12)
	want := l.columns("results.csv", counts...)
	name, _ := filepath.Rel(l.dir, l.runFiles()[0])
	text := l.read(name)
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.NoCompression)
	_, _ = packer.Write([]byte(text))
	_ = packer.Close()
	whole := packed.String()
	for archive, lost := range map[string]int{
		"": 12, whole[:5]: 12, whole[:len(whole)-40]: 1, whole[:len(whole)-2]: 0, whole + "trailing rubbish": 0,
		strings.Replace(whole, `"work":116`, `"work":117`, 1): 12,
	} {
		for _, file := range l.runFiles() {
			_ = os.Remove(file)
		}
		l.write("out/runs/old.jsonl.gz", archive)
		if warnings := l.expectRuns(lost).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "old.jsonl.gz") {
			t.Errorf("the warnings are %q", warnings)
		}
		if l.expect(l.columns("results.csv", counts...), want...); l.read("out/runs/old.jsonl.gz") != archive {
			t.Error("the archive was changed")
		}
	}
}

func TestAMemoryVerdictStandsOnlyIfItIsTheRunsOwn(t *testing.T) {
	const file = "programs = 'p.pram'\nargs.n = '2^50'\n"
	l := newLab(t, file+"max_memory = '64M'", "p.pram", "package p; func Main(n int) (x int) { return len(make([]int, n)) }")
	l.expectRuns(1)
	l.expectRuns(0)
	l.editRows(`"own_memory":\d+,`, "") // as the first release stored it
	l.expectRuns(1)
	l.expectRuns(0)

	l.write("e.toml", file)
	l.expectRuns(1)
	l.expectRuns(0)
	l.editRows(`"own_memory":\d+`, `"own_memory":1000`) // the default of a smaller machine
	l.expectRuns(1)
	l.expect(l.columns("results.csv", "status"), "limit")
}

func TestALargePlanIsAnnouncedAndIsNotChargedToARun(t *testing.T) {
	l := newLab(t, `programs = "p.pram"
		args.n = 20000
		seeds = "2^16"
		max_memory = "4M"`, "p.pram", "package p; func Main(n int) (x int) { for range n { a := make([]int, 1000); x += len(a) }; return x }")
	ctx, interrupt := context.WithCancel(t.Context())
	_, err := l.open().Run(ctx, l.out, experiments.Schedule{Notice: func(string) { interrupt() }})
	if _, absent := os.Stat(l.out); !errors.Is(err, context.Canceled) || absent == nil {
		t.Fatalf("planning was silent, or could not be stopped: %v", err)
	}
	ctx, interrupt = context.WithCancel(t.Context())
	_, _ = l.open().Run(ctx, l.out, experiments.Schedule{Progress: func(p experiments.Progress) {
		if p.Done == 2 {
			interrupt()
		}
	}})
	l.expect(l.columns("results.csv", "status"), "ok", "ok")
}

// TestCrashingSweep is the process of TestASweepGetsPastARunThatKillsIt.
func TestCrashingSweep(t *testing.T) {
	dir := os.Getenv("PRAMLAB_TEST_CRASH")
	if dir == "" {
		t.Skip("another test starts this one")
	}
	l := lab{t, dir, filepath.Join(dir, "out")}
	e := l.open()
	e.Sweeps[0].Options.Progress = func(string, int) { os.Exit(99) }
	e.Sweeps[0].GraphOptions.Progress = func(_, _ int64) { os.Exit(99) }
	if _, err := e.Run(t.Context(), l.out, experiments.Schedule{}); err != nil {
		t.Fatal(err)
	}
}

func TestASweepGetsPastARunThatKillsIt(t *testing.T) {
	for name, first := range map[string]string{
		"running": "programs = 'prim/sort'\nargs.a = [2, 1]",
		"loading": "programs = 'reach/bfs'\ngraphs = 'g.txt'",
	} {
		t.Run(name, func(t *testing.T) {
			file := fmt.Sprintf("[[sweep]]\n%s\n[[sweep]]\nprograms = 'prim/reduce'\nargs.a = [1]", first)
			l := newLab(t, file, "g.txt", "0 1\n")
			for crashes := 0; ; crashes++ {
				sweep := exec.Command(os.Args[0], "-test.run=^TestCrashingSweep$")
				sweep.Env = append(sweep.Environ(), "PRAMLAB_TEST_CRASH="+l.dir)
				output, err := sweep.CombinedOutput()
				if err == nil && crashes >= 2 {
					break
				} else if sweep.ProcessState.ExitCode() != 99 || crashes == 3 {
					t.Fatalf("after %d crashes: %v\n%s", crashes, err, output)
				}
			}
			l.expect(l.columns("results.csv", "status"), "fault", "ok")
			if l.expectRuns(0); !strings.Contains(l.read("out/report.html"), "died twice") {
				t.Error("the report lacks the reason")
			}
			l.write("e.toml", "timeout = '1h'\n"+file)
			l.expectRuns(1)
			l.expect(l.columns("results.csv", "status"), "ok", "ok")
			if left, _ := filepath.Glob(filepath.Join(l.out, "runs", "*.started")); left != nil {
				t.Errorf("%v are left", left)
			}
		})
	}
}
