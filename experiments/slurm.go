package experiments

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/text"
)

// A JobArray says how to run an experiment on Slurm, one shard to a task. The
// nodes must see the executable, the working folder and the experiment's folder.
type JobArray struct {
	// Command is the executable and arguments that run this same experiment into
	// the same folder. Each task adds --shard I/N.
	Command []string
	Tasks   int      // 16 by default, and never more than there are runs to make
	Jobs    int      // the cores to ask for in each task
	Options []string // for sbatch, such as --partition=long
	Notice  func(string)
}

// Submit is [Experiment.Run] as a Slurm job array. It waits for the tasks, and
// cancels them if ctx ends. Their script and output stay in dir/slurm.
func (e *Experiment) Submit(ctx context.Context, dir string, array JobArray) (*Summary, error) {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return nil, errors.New("--slurm needs Slurm's sbatch on the PATH; under another scheduler, give each task --shard I/N")
	}
	folder := store.Folder(dir)
	p, pending, err := e.prepare(ctx, folder)
	if err != nil {
		return nil, err
	}
	if len(p.inputs.streams) > 0 {
		return nil, errors.New("a job array cannot read a graph from a pipe: save it as a file")
	}
	if err := adopt(folder, p.plan); err != nil {
		return nil, err
	}
	var failure error
	if len(pending) > 0 {
		array.Tasks = min(cmp.Or(array.Tasks, 16), len(pending))
		failure = array.submit(ctx, folder.Path("slurm"), slices.ContainsFunc(pending, func(t *task) bool { return t.id.Timed() }))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	summary, err := publish(folder, p.plan, reportIfComplete)
	if err == nil && summary.Missing > 0 {
		// A task also exits with a failure when a run does, which the summary tells.
		err = fmt.Errorf("%d runs are missing, and the same command submits them again; the tasks' output is in %s: %w",
			summary.Missing, folder.Path("slurm"), cmp.Or(failure, errors.New("no task failed, so a program or an input may have changed")))
	}
	return summary, err
}

// script returns the batch script. Users' text is in it only as quoted words.
func (a JobArray) script(workingFolder string, timed bool) string {
	lines := []string{
		"#!/bin/sh",
		"#SBATCH --job-name=pramlab",
		fmt.Sprintf("#SBATCH --array=1-%d", a.Tasks),
		fmt.Sprintf("#SBATCH --cpus-per-task=%d", max(a.Jobs, 1)),
	}
	if timed {
		lines = append(lines, "#SBATCH --exclusive")
	}
	return strings.Join(append(lines,
		text.ShellCommand("cd", workingFolder)+" || exit 2",
		fmt.Sprintf(`exec %s --shard "$SLURM_ARRAY_TASK_ID/%d" %s`, text.ShellCommand(a.Command[:2]...), a.Tasks, text.ShellCommand(a.Command[2:]...)),
	), "\n") + "\n"
}

func (a JobArray) submit(ctx context.Context, folder string, timed bool) error {
	workingFolder, err := os.Getwd()
	if len(a.Command) < 3 {
		err = errors.New("a job array's command is an executable, a subcommand and its arguments")
	}
	if err = cmp.Or(err, os.MkdirAll(folder, 0o777)); err != nil {
		return err
	}
	// Each submission gets a folder, with the executable as it is now: it may be
	// rebuilt while the tasks wait, or lie in a temporary folder of this node.
	if folder, err = os.MkdirTemp(folder, "array-"); err != nil {
		return err
	}
	executable, err := filepath.Abs(filepath.Join(folder, "pramlab"))
	if err = cmp.Or(err, copyExecutable(a.Command[0], executable)); err != nil {
		return err
	}
	defer os.Remove(executable)
	a.Command = slices.Concat([]string{executable}, a.Command[1:])
	if err := os.WriteFile(filepath.Join(folder, "job.sh"), []byte(a.script(workingFolder, timed)), 0o777); err != nil {
		return err
	}

	sbatch := exec.CommandContext(ctx, "sbatch", slices.Concat([]string{"--wait", "--parsable"}, a.Options, []string{"job.sh"})...)
	var complaints strings.Builder
	sbatch.Dir, sbatch.Stderr = folder, &complaints
	output, err := sbatch.StdoutPipe()
	if err != nil {
		return err
	}
	if err := sbatch.Start(); err != nil {
		return err
	}
	line, _ := bufio.NewReader(output).ReadString('\n')
	id, _, _ := strings.Cut(strings.TrimSpace(line), ";")
	if id != "" && a.Notice != nil {
		a.Notice(fmt.Sprintf("submitted job array %s of %d tasks, whose output goes to %s", id, a.Tasks, folder))
	}
	err = sbatch.Wait()
	if ctx.Err() != nil && id != "" {
		return exec.Command("scancel", id).Run()
	}
	if err != nil {
		return fmt.Errorf("sbatch: %w %s", err, strings.TrimSpace(complaints.String()))
	}
	return nil
}

func copyExecutable(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o777)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Close())
}
