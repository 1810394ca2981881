// Package slurm submits, watches and cancels a job with Slurm's own commands.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// The files of a job's folder.
const (
	Script  = "job.sh"
	Receipt = "submitted" // what sbatch printed
)

// Check returns an error unless Slurm's commands are there.
func Check() error {
	for _, command := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(command); err != nil {
			return fmt.Errorf("--slurm needs Slurm's %s on the PATH; under another scheduler, give each task --shard I/N", command)
		}
	}
	return nil
}

// A Job is one that Slurm has accepted.
type Job struct {
	Folder      string
	ID, Cluster string // the cluster is "" for the default one
}

func (j *Job) String() string {
	if j.Cluster == "" {
		return j.ID
	}
	return j.ID + " on " + j.Cluster
}

// Submit submits the script of a folder, which gets the job's output. It also returns
// what sbatch had to say. A job may come with ctx's end, and is then to be cancelled.
func Submit(ctx context.Context, folder string, options []string) (job *Job, remarks string, err error) {
	// Sbatch writes the receipt itself, so no kill of this process loses the job's number.
	receipt, err := os.Create(filepath.Join(folder, Receipt))
	if err != nil {
		return nil, "", err
	}
	defer receipt.Close()
	withholdsNumber := func(option string) bool { return slices.Contains([]string{"--quiet", "-Q", "--wait", "-W"}, option) }
	options = slices.DeleteFunc(slices.Clone(options), withholdsNumber)
	sbatch := command(ctx, "sbatch", slices.Concat([]string{"--parsable"}, options, []string{filepath.Join(folder, Script)})...)
	var said strings.Builder
	sbatch.Dir, sbatch.Stdout, sbatch.Stderr = folder, receipt, &said
	sbatch.Cancel = nil // a request that is under way gets WaitDelay to be answered
	runErr := sbatch.Run()
	remarks = strings.TrimSpace(said.String())
	switch job, err = Find(folder); {
	case job != nil || err != nil:
		return job, remarks, err
	case runErr == nil:
		runErr = errors.New("sbatch gave no job's number")
	}
	printed, _ := os.ReadFile(receipt.Name())
	remarks = strings.TrimSpace(remarks + "\n" + string(printed))
	return nil, remarks, errors.New(strings.TrimSpace(fmt.Sprintf("%s\nthe job array was not submitted: %v", remarks, runErr)))
}

// Find returns the job that was submitted from a folder, or nil if its receipt names none.
func Find(folder string) (*Job, error) {
	receipt, err := os.ReadFile(filepath.Join(folder, Receipt))
	// A site's wrapper may print more.
	match := regexp.MustCompile(`(?m)^(\d+)(?:;(\S+))?\s*$`).FindStringSubmatch(string(receipt))
	if match == nil {
		return nil, err
	}
	return &Job{Folder: folder, ID: match[1], Cluster: match[2]}, nil
}

// command leaves out the user's standing filters, which could hide a job.
func command(ctx context.Context, name string, args ...string) *exec.Cmd {
	c := exec.CommandContext(ctx, name, args...)
	c.WaitDelay = 10 * time.Second
	c.Env = slices.DeleteFunc(os.Environ(), regexp.MustCompile(`^(SQUEUE_|SCANCEL_|SBATCH_WAIT=)`).MatchString)
	return c
}

func (j *Job) ask(ctx context.Context, name string, args ...string) (string, error) {
	if j.Cluster != "" {
		args = slices.Insert(args, 0, "--clusters="+j.Cluster)
	}
	output, err := command(ctx, name, args...).Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); failed && len(exit.Stderr) > 0 {
		return "", errors.New(strings.TrimSpace(string(exit.Stderr)))
	} else if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return string(output), nil
}

// Cancel cancels the job.
func (j *Job) Cancel() error {
	ctx, stop := context.WithTimeout(context.Background(), time.Minute)
	defer stop()
	_, err := j.ask(ctx, "scancel", j.ID)
	return err
}

// A State is what Slurm knows of a job.
type State struct {
	Active bool // some task waits or runs
	// Ours says that the job runs its folder's script, as numbers get used again.
	Ours bool
	// Mishaps are the ways in which Slurm ended tasks, such as TIMEOUT.
	Mishaps []string
}

// State asks for the job's state.
func (j *Job) State(ctx context.Context) (state State, err error) {
	output, err := j.ask(ctx, "squeue", "--noheader", "--all", "--states=all", "--format=%F %T %o", "--jobs="+j.ID)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return state, nil // it ended a while ago
	}
	for line := range strings.Lines(output) {
		words := strings.Fields(line)
		if len(words) < 2 || words[0] != j.ID {
			continue
		}
		state.Ours = state.Ours || strings.Contains(line, filepath.Base(j.Folder))
		switch words[1] {
		case "COMPLETED", "FAILED": // a task also fails when a run does
		case "BOOT_FAIL", "CANCELLED", "DEADLINE", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT":
			state.Mishaps = append(state.Mishaps, words[1])
		default:
			state.Active = true
		}
	}
	slices.Sort(state.Mishaps)
	state.Mishaps = slices.Compact(state.Mishaps)
	return state, err
}

// Wait returns the job's last state. It asks ever less often, and outlasts some
// minutes in which Slurm does not answer.
func (j *Job) Wait(ctx context.Context) (State, error) {
	const patience = 30
	for pause, failures := 100*time.Millisecond, 0; ; pause = min(pause*3/2, 30*time.Second) {
		state, err := j.State(ctx)
		if failures++; err == nil {
			failures = 0
		}
		if err == nil && !state.Active || failures == patience {
			return state, err
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return state, ctx.Err()
		}
	}
}

// Output returns the path of a task's output, unless an option has moved it.
func (j *Job) Output(task int) string {
	return filepath.Join(j.Folder, fmt.Sprintf("slurm-%s_%d.out", j.ID, task))
}
