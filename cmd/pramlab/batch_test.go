package main

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// inFolder returns a pramlab process, which TestMain has put on the PATH.
func inFolder(t *testing.T, dir string, args ...string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "pramlab", args...)
	command.Dir = dir
	return command
}

// countsIn returns the columns of results.csv that do not depend on the machine.
func countsIn(t *testing.T, dir string) (counts []string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "results.csv"))
	rows, parseErr := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || parseErr != nil {
		t.Fatal(err, parseErr)
	}
	for _, row := range rows[1:] {
		counts = append(counts, strings.Join(slices.Delete(row[:16], 6, 7), " "))
	}
	return counts
}

func storedRows(dir string) (count int) {
	files, _ := filepath.Glob(filepath.Join(dir, "runs", "*.jsonl"))
	for _, file := range files {
		text, _ := os.ReadFile(file)
		count += strings.Count(string(text), "\n")
	}
	return count
}

func TestASweepThatIsKilledLosesAndRepeatsNothing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	sweep := strings.Fields("sweep prim/sort prim/prefix-sums --arg a=random:{n} --n 2^8..2^11 --seeds 10 --jobs 2 --out")
	killed, interrupted := filepath.Join(dir, "killed"), 0
	for target := 1; target < 80; target += 13 {
		process := inFolder(t, dir, append(sweep, "killed")...)
		if err := process.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); storedRows(killed) < target && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		if _, _ = process.Process.Kill(), process.Wait(); storedRows(killed) < 80 {
			interrupted++
		}
	}
	for _, out := range []string{"killed", "whole"} {
		if output, err := inFolder(t, dir, append(sweep, out)...).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}
	if diff := cmp.Diff(countsIn(t, filepath.Join(dir, "whole")), countsIn(t, killed)); diff != "" || storedRows(killed) != 80 || interrupted == 0 {
		t.Errorf("after %d kills, %d rows are stored (-whole +killed):\n%s", interrupted, storedRows(killed), diff)
	}
	temporary, _ := filepath.Glob(filepath.Join(killed, ".pramlab-*.tmp"))
	if started, _ := filepath.Glob(filepath.Join(killed, "runs", "*.started")); started != nil || temporary != nil && runtime.GOOS != "windows" {
		t.Errorf("the kills left %v and %v", started, temporary)
	}
}

func TestAJobArrayCountsAsALocalSweepDoes(t *testing.T) {
	if os.Getenv("PRAMLAB_TEST_SLURM") == "" {
		t.Skip("this submits jobs to Slurm: .ci/run starts one, and sets PRAMLAB_TEST_SLURM")
	}
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "it's $(touch oops) 100%j")
	program := "a b;`touch oops`.pram"
	source := "package p; func Main(n int) (x int) { assert(n != 64); for range n { x += random(n) }; return x }"
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, program), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	run := func(more ...string) string {
		sweep := append([]string{"sweep", "reach/jls", program}, strings.Fields("--graph grid:n={n} --arg n={n} --n 16..128 --seeds 2")...)
		process := inFolder(t, dir, append(sweep, more...)...)
		output, _ := process.CombinedOutput()
		if process.ProcessState.ExitCode() != 1 { // as two runs fail
			t.Fatalf("%v gave %v\n%s", more, process.ProcessState, output)
		}
		return string(output)
	}
	run("--out", "local")
	array := []string{"--slurm", "--tasks", "3", "--sbatch=--time=5", "--out", "array"}
	if output := run(array...); !strings.Contains(output, "submitted job array") || !strings.Contains(output, "report.html") {
		t.Errorf("the output is\n%s", output)
	}
	got := countsIn(t, filepath.Join(dir, "array"))
	if diff := cmp.Diff(countsIn(t, filepath.Join(dir, "local")), got); diff != "" || len(got) != 16 {
		t.Errorf("%d rows (-local +array):\n%s", len(got), diff)
	}
	writers, _ := os.ReadDir(filepath.Join(dir, "array", "runs"))
	writers = slices.DeleteFunc(writers, func(file os.DirEntry) bool { return filepath.Ext(file.Name()) != ".jsonl" })
	if _, err := os.Stat(filepath.Join(dir, "oops")); err == nil || len(writers) != 3 {
		t.Errorf("%d tasks stored runs, or a name was taken for a command", len(writers))
	}
	if output := run(array...); strings.Contains(output, "submitted") {
		t.Errorf("a finished sweep was submitted again:\n%s", output)
	}
}
