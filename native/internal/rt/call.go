package rt

import (
	"context"
	"runtime"
	"sync"

	"github.com/pramlab/pramlab/internal/engine/heap"
)

// Counts are what a finished run counted.
type Counts struct {
	Work, Span int
	Tallies    []Tally
}

// Call runs a program, whose code is in the given file, within this process. It
// returns once every worker has ended. The error is a *Failure or the context's.
func Call(ctx context.Context, settings Settings, tallies int, file string, run func(*Task) (span int)) (Counts, error) {
	if err := ctx.Err(); err != nil {
		return Counts{}, err
	}
	p, base := newPool(settings, tallies), heap.InUse()
	for _, t := range p.workers {
		t.budget.Base = base
		t.ceiling.Store(int64(settings.MaxWork))
	}

	// The first to end the run says why. The others only notice that it has ended.
	ended := make(chan error, 1)
	end := func(err error) {
		select {
		case ended <- err:
		default:
		}
	}
	var running sync.WaitGroup
	start := func(work func()) {
		running.Add(1)
		go func() {
			defer running.Done()
			defer func() {
				if cause := recover(); cause != nil {
					end(capture(cause, func(name string) bool { return name == file }))
				}
			}()
			work()
		}()
	}
	p.recruit = func() {
		for _, t := range p.workers[1:] {
			start(func() { t.helpWhile(func() bool { return t.ceiling.Load() >= 0 }) })
		}
	}
	var counts Counts
	start(func() {
		counts.Span = run(p.workers[0])
		end(nil)
	})

	var err error
	select {
	case err = <-ended:
	case <-ctx.Done():
		err = ctx.Err()
	}
	for _, t := range p.workers {
		t.ceiling.Store(-1)
	}
	running.Wait()
	if err != nil {
		return Counts{}, err
	}
	if counts.Work, counts.Tallies = p.totals(); counts.Work > settings.MaxWork {
		return Counts{}, &Failure{Status: TooMuchWork}
	}
	return counts, nil
}

// Push begins a recursive call under Call, which ends with Pop. It keeps the
// stack from overflowing, as that would end the whole process.
func (t *Task) Push() {
	if t.frames++; t.frames&511 == 0 {
		checkStacks()
	}
}

// Pop undoes Push.
func (t *Task) Pop() { t.frames-- }

// checkStacks stops a run whose stack may have doubled for the last time that Go
// allows. It is then about half full, so there is room until the next check.
func checkStacks() {
	const largest = 512 << 20
	if heap.Stacks() < largest {
		return
	}
	runtime.GC() // frees the stacks that were outgrown
	if heap.Stacks() >= largest {
		panic(OutOfStack)
	}
}
