package experiments

import (
	"cmp"
	"context"
	"errors"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A runner makes and stores the runs of one schedule.
type runner struct {
	*planner
	folder   store.Folder
	schedule Schedule
	// unfinished are the attempts that earlier processes did not live to end.
	unfinished map[store.Key][]store.Attempt

	mutex     sync.Mutex // over what follows
	writer    store.Writer
	forecast  *forecast
	progress  Progress
	crowded   []*task   // ran out of memory beside others, and are to run alone
	nextTable time.Time // when results.csv may be written again
}

// aloneVariable tells a shard that it has its machine to itself.
const aloneVariable = "PRAMLAB_ALONE"

// shardOf deals the tasks out in turn. Each round starts one shard later, or a
// shard could get all the runs of the slowest program.
func shardOf(position, shards int) int { return (position + position/shards) % shards }

func (s Schedule) inShard(position int) bool {
	return s.Shards == 0 || shardOf(position, s.Shards) == s.Shard%s.Shards
}

func (r *runner) run(ctx context.Context) (err error) {
	rows, _, err := r.folder.ReadRows()
	if err != nil {
		return err
	}
	jobs := max(r.schedule.Jobs, 1)
	r.writer, r.forecast = store.Writer{Folder: r.folder}, newForecast(jobs)
	defer func() { err = cmp.Or(err, r.writer.Close()) }()
	r.unfinished = r.folder.Unfinished()
	var together, alone, suspects []*task
	for i, t := range r.tasks {
		if !r.schedule.inShard(i) {
			continue
		}
		r.progress.Total++
		switch {
		case t.doneBy(rows[t.key]):
			if r.unfinished[t.key] != nil { // its process was killed just as it had stored the row
				if err := r.folder.End(t.key); err != nil {
					return err
				}
			}
			r.progress.Done++
			r.forecast.observe(t, rows[t.key].Elapsed)
			continue
		case r.unfinished[t.key] != nil:
			suspects = append(suspects, t)
		case t.id.Timed() || jobs == 1:
			alone = append(alone, t)
		default:
			together = append(together, t)
		}
		r.forecast.expect(t)
	}
	// Timed runs go seed by seed, so that a drift in the machine's speed favours no setting.
	round := func(t *task) uint64 {
		if t.id.Timed() {
			return t.id.Seed
		}
		return 0
	}
	slices.SortStableFunc(alone, func(a, b *task) int { return cmp.Compare(round(a), round(b)) })
	r.tell()
	if err := r.runAll(ctx, together, jobs); err != nil {
		return err
	}
	if err := r.runAll(ctx, slices.Concat(r.crowded, alone), 1); err != nil || suspects == nil {
		return err
	}
	// One of these may have killed the process, so all else is in the table first.
	if _, err := publish(r.folder, r.plan, tableOnly); err != nil {
		return err
	}
	return r.runAll(ctx, suspects, 1)
}

func (r *runner) tell() {
	if r.schedule.Progress != nil {
		r.progress.Left = r.forecast.left()
		r.schedule.Progress(r.progress)
	}
	r.progress.Record = nil // the next run is not to carry its results
}

// runAll runs so many tasks at a time. It makes an input only when a place is free.
func (r *runner) runAll(ctx context.Context, tasks []*task, jobs int) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	places := make(chan struct{}, jobs)
	var running sync.WaitGroup
	for _, t := range tasks {
		if places <- struct{}{}; ctx.Err() != nil {
			break
		}
		if fatal := t.fatality(r.unfinished[t.key]); fatal != nil {
			if err := r.giveUp(t, fatal); err != nil {
				fail(err)
			}
			<-places
			continue
		}
		if err := r.folder.Begin(t.key, t.attempt(jobs == 1)); err != nil {
			fail(err)
			break
		}
		start := time.Now()
		job, err := r.inputs.bind(ctx, t)
		running.Go(func() {
			defer func() { <-places }()
			if err := cmp.Or(r.runOne(ctx, t, job, err, jobs, start), r.folder.End(t.key)); err != nil {
				fail(err)
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

// giveUp stores a run as one that kills the process.
func (r *runner) giveUp(t *task, reason error) error {
	record := &runs.Record{Status: runs.Faulted, Err: reason}
	row := t.newRow(record)
	row.Died, row.OwnMemory = true, t.memory()
	if err := r.finish(t, record, row, 1); err != nil {
		return err
	}
	return r.folder.End(t.key)
}

// statusOfInput returns the status of a task whose job could not be made.
func (t *task) statusOfInput(err error) runs.Status {
	if t.uncompiled != nil {
		return runs.Uncompiled
	}
	if fault, faulted := errors.AsType[*programs.Fault](err); faulted && !fault.Refusal { // in the generator
		return runs.Faulted
	}
	if limit := new(programs.LimitError); errors.As(err, &limit) {
		return runs.Limited
	}
	return runs.Refused
}

// attemptOn measures a job, or records why it could not be made.
func (t *task) attemptOn(ctx context.Context, job *programs.Job, bindErr error, jobs int) (record *runs.Record, row *store.Row, err error) {
	if bindErr != nil {
		record = &runs.Record{Status: t.statusOfInput(bindErr), Err: bindErr}
		row = t.newRow(record)
	} else if record, row, err = t.measure(ctx, shareOf(job, t, jobs), jobs); err != nil {
		return nil, nil, err
	}
	if ctx.Err() != nil && record.Status != runs.OK {
		return nil, nil, ctx.Err()
	}
	return record, row, nil
}

func (r *runner) runOne(ctx context.Context, t *task, job *programs.Job, bindErr error, jobs int, start time.Time) error {
	record, row, err := t.attemptOn(ctx, job, bindErr, jobs)
	if err != nil {
		return err
	}
	if jobs == 1 && t.passedOwnMemory(record) {
		row.OwnMemory = t.memory()
	}
	row.Alone = jobs == 1 && (r.schedule.Shards <= 1 || os.Getenv(aloneVariable) == "1")
	row.Elapsed = time.Since(start).Round(time.Microsecond).Seconds()
	return r.finish(t, record, row, jobs)
}

// shareOf divides the default memory among native runs, which are processes of their own.
func shareOf(job *programs.Job, t *task, jobs int) *programs.Job {
	if t.options.Engine == runs.Native && job.Limits.Memory == 0 {
		job.Limits.Memory = machine.WithDefaults(job.Limits).Memory / jobs
	}
	return job
}

func (t *task) optionsAmong(jobs int) runs.Options {
	options := t.options
	if options.Engine == runs.Native && jobs > 1 {
		options.Native.Workers = max(runtime.GOMAXPROCS(0)/jobs, 1)
	}
	return options
}

func (r *runner) finish(t *task, record *runs.Record, row *store.Row, jobs int) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if jobs > 1 && memoryLimit(record) != nil {
		r.crowded = append(r.crowded, t)
		return nil
	}
	if err := r.writer.Append(row); err != nil {
		return err
	}
	// Rewriting the table after every run of a large sweep would take longer than the runs.
	if start := time.Now(); start.After(r.nextTable) {
		if _, err := publish(r.folder, r.plan, tableOnly); err != nil {
			return err
		}
		if took := time.Since(start); took > 20*time.Millisecond {
			r.nextTable = time.Now().Add(20 * took)
		}
	}
	r.forecast.observe(t, row.Elapsed)
	r.progress.Done++
	r.progress.Record = record
	r.progress.Run = t.String()
	r.tell()
	return nil
}
