package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/slurm"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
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

// Submit is [Experiment.Run] as a Slurm job array. It builds the native programs
// first, so that nodes which see their cache need no Go. It waits for the tasks, and
// cancels them if ctx ends; so it does with an array that a killed call has left.
// Their script and output stay in dir/slurm.
func (e *Experiment) Submit(ctx context.Context, dir string, array JobArray) (*Summary, error) {
	if err := slurm.Check(); err != nil {
		return nil, err
	}
	if len(array.Command) < 3 {
		return nil, errors.New("a job array's command is an executable, a subcommand and its arguments")
	}
	if array.Notice == nil {
		array.Notice = func(string) {}
	}
	folder := store.Folder(dir)
	p, err := e.prepare(ctx, folder, array.Notice)
	if err != nil {
		return nil, err
	}
	if len(p.inputs.streams) > 0 {
		return nil, errors.New("a job array cannot read a graph from a pipe: save it as a file")
	}
	unlock, err := folder.Lock(ctx, "array", store.Exclusive, func() { array.Notice("waiting for another pramlab to finish in " + dir) })
	if err != nil {
		return nil, err
	}
	defer unlock()
	if err := array.awaitEarlier(ctx, folder.Path("slurm")); err != nil {
		return nil, err
	}
	before, _, err := folder.ReadRows()
	if err = cmp.Or(err, p.adopt(folder)); err != nil {
		return nil, err
	}
	pending := slices.DeleteFunc(slices.Clone(p.tasks), func(t *task) bool { return t.doneBy(before[t.key]) && !t.restsOnDefaultMemory(before[t.key]) })
	if len(pending) == 0 {
		return publish(folder, p.plan, report)
	}
	if err := p.build(ctx, pending); errors.Is(err, native.ErrNoToolchain) {
		array.Notice("there is no go command here, so the nodes must build the native programs")
	} else if err != nil {
		return nil, err
	}
	array.Tasks = min(cmp.Or(array.Tasks, 16), len(pending))
	job, err := array.submit(ctx, folder.Path("slurm"), needsOf(pending, array.Jobs))
	if err != nil {
		return nil, err
	}
	state, err := array.await(ctx, job)
	if err != nil {
		return nil, err
	}
	summary, err := publish(folder, p.plan, reportIfComplete)
	if err != nil {
		return summary, err
	}
	after, _, err := folder.ReadRows()
	if err != nil {
		return summary, err
	}
	return summary, array.explain(job, state, p.tasks, func(t *task) bool {
		old, row := before[t.key], after[t.key]
		return row == nil || old != nil && row.Finished.Equal(old.Finished) && row.Stopped() && !t.doneBy(row) && !t.restsOnDefaultMemory(row)
	})
}

// build builds each variant of a program that the tasks run natively.
func (p *planner) build(ctx context.Context, tasks []*task) error {
	type variant struct {
		program            *programs.Program
		model, forkCost    string
		noCount, limitWork bool
	}
	built, unfit := map[variant]bool{}, map[variant]int{}
	for _, t := range tasks {
		v := variant{t.program, t.id.Model, t.id.ForkCost, t.id.NoCount, t.input.Limits.Work != 0}
		if t.options.Engine != runs.Native || built[v] || unfit[v] > 100 {
			continue
		}
		job, err := p.inputs.bind(ctx, t)
		if err != nil { // its task will store the reason
			unfit[v]++
			continue
		}
		if t.options.Progress != nil {
			t.options.Progress("building", 0)
		}
		if err := native.Build(ctx, job, t.options.Native); err != nil {
			return err
		}
		built[v] = true
	}
	return ctx.Err()
}

// explain returns an error if runs are missing, with the last words of a task that was to make one.
func (a JobArray) explain(job *slurm.Job, state slurm.State, tasks []*task, isMissing func(*task) bool) error {
	missing, first := 0, 0
	for i, t := range slices.Backward(tasks) {
		if isMissing(t) {
			missing, first = missing+1, i
		}
	}
	if missing == 0 {
		return nil
	}
	message := fmt.Sprintf("%d runs are missing, and the same command submits them again; the tasks' output is in %s", missing, job.Folder)
	if state.Mishaps != nil {
		message += "\nSlurm ended tasks as " + strings.Join(state.Mishaps, ", ")
	}
	shard := cmp.Or(shardOf(first, a.Tasks), a.Tasks)
	output, _ := os.ReadFile(job.Output(shard))
	if lines := strings.Split(strings.TrimSpace(string(output)), "\n"); lines[0] != "" {
		// Go's report of a crash has its cause at the top.
		from := slices.IndexFunc(lines, func(line string) bool {
			return strings.HasPrefix(line, "fatal error: ") || strings.HasPrefix(line, "panic: ")
		})
		const shown = 5
		if from < 0 {
			from = max(len(lines)-shown, 0)
		}
		message += fmt.Sprintf("\ntask %d ended with:\n    %s", shard, strings.Join(lines[from:min(from+shown, len(lines))], "\n    "))
	}
	return errors.New(message)
}
