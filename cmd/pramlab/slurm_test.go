//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// These stand in for Slurm. The array waits while the file hold exists, and else runs
// at the next squeue, on nodes that have no Go and no home.
var mockSlurm = map[string]string{
	"sbatch": `echo sbatch "$@" >>log; for script; do :; done
		if [ -f reject ] && grep -q -e "$(head -n 1 reject)" "$script"; then tail -n 1 reject >&2; exit 1; fi
		echo "$script" >queued; echo 'Welcome'; echo '77;far'`,
	"scancel": `[ "$*" = '--clusters=far 77' ] && rm queued`,
	"squeue": `[ ! -f down ] || { echo 'Unable to contact slurm controller' >&2; exit 1; }
		[ "$1" = --clusters=far ] && [ -f queued ] || { echo 'error: Invalid job id specified' >&2; exit 1; }
		script=$(cat queued); echo 'CLUSTER: far'
		if [ -f hold ]; then echo "77 PENDING $script"; exit; fi
		for i in 1 2; do
			env -i PATH=/nowhere SLURM_ARRAY_TASK_ID=$i /bin/sh "$script" >"${script%/*}/slurm-77_$i.out" 2>&1
		done
		rm queued; echo "77 COMPLETED $script"`,
}

type cluster struct {
	*testing.T
	dir string
}

func newCluster(t *testing.T) cluster {
	c := cluster{t, t.TempDir()}
	for name, body := range mockSlurm {
		c.write(name, "#!/bin/sh\ncd \"$MOCK\"\n"+body+"\n")
	}
	return c
}

func (c cluster) write(name, text string) {
	if err := os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o777); err != nil {
		c.Fatal(err)
	}
}

func (c cluster) remove(name string) { _ = os.Remove(filepath.Join(c.dir, name)) }

// read joins the files that match a pattern.
func (c cluster) read(pattern string) (all string) {
	paths, _ := filepath.Glob(filepath.Join(c.dir, pattern))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		all += string(text)
	}
	return all
}

func (c cluster) sweep(more string) *exec.Cmd {
	command := inFolder(c.T, c.dir, strings.Fields("sweep prim/reduce --arg a=iota:{n} --n 4,8 --slurm --out out "+more)...)
	command.Env = append(command.Environ(), "MOCK="+c.dir, "PATH="+c.dir+":"+os.Getenv("PATH"), "PRAMLAB_CACHE=")
	return command
}

func (c cluster) run(status int, more string) string {
	c.Helper()
	command := c.sweep(more)
	output, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != status {
		c.Fatalf("%v\n%s", command.ProcessState, output)
	}
	return string(output)
}

// startUntil returns once the sweep has said something.
func (c cluster) startUntil(words string) *exec.Cmd {
	c.Helper()
	command := c.sweep("")
	stderr, _ := command.StderrPipe()
	if err := command.Start(); err != nil {
		c.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.Contains(lines.Text(), words) {
			return command
		}
	}
	c.Fatalf("it never said %q", words)
	return nil
}

func (c cluster) expect(text string, times int, part string) {
	c.Helper()
	if strings.Count(text, part) != times {
		c.Errorf("want %q %d times in\n%s", part, times, text)
	}
}

func (c cluster) expectNoExecutable() {
	c.Helper()
	if left, _ := filepath.Glob(filepath.Join(c.dir, "out/slurm/*/pramlab")); left != nil {
		c.Errorf("%v are left", left)
	}
}

func TestASignalCancelsTheArrayOnItsCluster(t *testing.T) {
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGTERM} {
		if signal.Ignored(s) {
			continue
		}
		c := newCluster(t)
		c.write("hold", "")
		sweep := c.startUntil("submitted job array 77 on far")
		if _, _ = sweep.Process.Signal(s), sweep.Wait(); sweep.ProcessState.ExitCode() != 130 || c.read("queued") != "" {
			t.Errorf("%v gave %v, and left %q queued", s, sweep.ProcessState, c.read("queued"))
		}
		c.expectNoExecutable()
	}
}

func TestTheArrayOfAKilledCommandIsNotSubmittedAgain(t *testing.T) {
	c := newCluster(t)
	c.write("hold", "")
	first := c.startUntil("submitted job array")
	second := c.startUntil("waiting for another pramlab")
	for _, sweep := range []*exec.Cmd{second, first} {
		_, _ = sweep.Process.Kill(), sweep.Wait()
	}
	c.write("down", "")
	c.expect(c.run(2, ""), 1, "may still be queued")
	c.remove("down")
	third := c.startUntil("waiting for job array 77")
	c.remove("hold")
	if err := third.Wait(); err != nil || storedRows(filepath.Join(c.dir, "out")) != 2 || c.read("out/report.html") == "" {
		t.Errorf("%v, or runs are missing", err)
	}
	c.expect(c.read("log"), 1, "sbatch --")
	c.expectNoExecutable()
}

func TestAJobWithAnOldNumberIsLeftAlone(t *testing.T) {
	c := newCluster(t)
	c.write("hold", "")
	first := c.startUntil("submitted job array")
	_, _ = first.Process.Kill(), first.Wait()
	c.write("queued", "/someone/else.sh")
	second := c.startUntil("job array")
	_, _ = second.Process.Kill(), second.Wait()
	c.expect(c.read("log"), 2, "sbatch --")
}

func TestTimedRunsAreAloneOnNodesWithoutGo(t *testing.T) {
	c := newCluster(t)
	c.run(0, "--engine native --workers 1")
	c.expect(c.read("out/runs/*.jsonl"), 2, `"alone":true`)
	c.expect(c.read("out/slurm/*/job.sh"), 1, "--mem=0\n#SBATCH --exclusive")
	c.run(0, "--engine native --workers 2 --sbatch=--oversubscribe")
	c.expect(c.read("out/runs/*.jsonl"), 2, `"alone":false`)
}

func TestAFailedTaskSaysWhy(t *testing.T) {
	c := newCluster(t)
	c.write("go", "#!/bin/sh\necho 'a broken compiler' >&2; exit 1")
	c.expect(c.run(2, "--engine native"), 1, "a broken compiler")
	c.expect(c.read("log"), 0, "sbatch")

	c.write("squeue", "#!/bin/sh\nscript=$(cat queued); echo 'no such folder here' >\"${script%/*}/slurm-77_2.out\"; echo \"77 TIMEOUT $script\"")
	output := c.run(2, "")
	for _, part := range []string{"2 runs are missing", "TIMEOUT", "task 2 ended with:\n    no such folder here"} {
		c.expect(output, 1, part)
	}
}

func TestTasksAskForMemory(t *testing.T) {
	for more, want := range map[string]string{
		"": "#SBATCH --mem=4352M\n", "--max-memory 1G --jobs 3": "#SBATCH --mem=6400M\n", "--sbatch=--mem-per-cpu=1G": "#SBATCH --cpus-per-task=1\n",
	} {
		c := newCluster(t)
		c.write("reject", "job-name\nsbatch: error: invalid partition specified: lng")
		output := c.run(2, more)
		if c.expect(c.read("out/slurm/*/job.sh"), 1, want); !strings.HasPrefix(output, "sbatch: error: invalid partition") {
			t.Errorf("a rejection reads\n%s", output)
		}
		c.expect(c.read("out/slurm/*/job.sh"), strings.Count(want, "--mem"), "--mem=")
		c.expect(output, 0, "missing")
		c.expectNoExecutable()
	}
	c := newCluster(t)
	c.write("reject", "--mem\nsbatch: error: Memory specification can not be satisfied")
	c.expect(c.run(0, ""), 1, "submitting without --mem=4352M")
	c.expect(c.read("out/runs/*.jsonl"), 2, `"alone":false`)
}
