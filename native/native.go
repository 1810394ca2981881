// Package native runs a PRAM program as compiled Go on goroutines. It counts
// work and span as package sim does, and audits if it is asked to. Without that, its
// results mean nothing on a program with a conflict.
//
// A program is built once, offline, with the go command on the PATH, and kept
// in the folder $PRAMLAB_CACHE, by default pramlab in the user's cache folder.
// A binary is checked before each use, and unused ones are removed in time.
// A program runs as a child process. [Compile] writes it as a Go package instead.
package native

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"sync"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native/internal/gen"
	"github.com/pramlab/pramlab/native/internal/rt"
	"github.com/pramlab/pramlab/programs"
	_ "github.com/pramlab/pramlab/sim" // runs the checkers and generators of either engine's jobs
)

// Options say how to run. The zero value counts, on every core.
type Options struct {
	Workers int
	NoCount bool // leave the counting out, for pure timing
	// Audit checks each access as package sim does, and stops at the first conflict.
	Audit bool
}

// ErrNoToolchain says that a program needs building and Go is not installed.
var ErrNoToolchain = errors.New("the native engine needs the Go toolchain, 1.22 or later, and there is no go command on the PATH: install Go, or use --engine sim")

// Run builds a job if it must, and runs it. If the run stops early, the error
// is a *programs.Fault, a *programs.LimitError, a *ConflictError or the context's error.
// The outcome is then nil, or holds only the tallies so far.
func Run(ctx context.Context, job *programs.Job, options Options) (*programs.Outcome, error) {
	if options.Workers < 0 || options.Workers > rt.MaxWorkers {
		return nil, fmt.Errorf("the number of workers must be from 1 to %d, not %d", rt.MaxWorkers, options.Workers)
	}
	printer := machine.NewPrinter(job.Print, job.MaxPrint)
	outcome, err := run(ctx, job, options, narrowStamps, printer)
	if errors.Is(err, errOutOfStamps) {
		return run(ctx, job, options, wideStamps, printer)
	}
	return outcome, err
}

// Narrow stamps halve what an audit adds to a cell, and last for billions of tasks.
type stampSize bool

const narrowStamps, wideStamps stampSize = false, true

func run(ctx context.Context, job *programs.Job, options Options, stamps stampSize, printer *machine.Printer) (*programs.Outcome, error) {
	v, binary, err := prepare(ctx, job, options, stamps)
	if err != nil {
		return nil, err
	}
	if options.Workers == 0 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	limits := machine.WithDefaults(job.Limits)
	c := child{job: job, variant: v, limits: limits, settings: rt.Settings{
		Workers: options.Workers, RandomState: arith.Mix(int(job.Seed)), Scramble: os.Getenv("PRAMLAB_SCRAMBLE") == "1",
		LargeInput: job.N+job.M > 1<<15, MaxWork: limits.Work, MaxMemory: limits.Memory, MaxDepth: limits.Depth, FirstStamp: firstStamp(),
		Messages: gen.Messages(v.program),
	}}
	if printer != nil {
		c.printer, c.settings.MaxPrint = printer, printer.Max
	}
	defer hold(binary)()
	outcome, err := c.run(ctx, binary)
	if errors.Is(err, fs.ErrNotExist) { // another process has just trimmed or deleted the cache
		if _, binary, err = prepare(ctx, job, options, stamps); err == nil {
			defer hold(binary)()
			outcome, err = c.run(ctx, binary)
		}
	}
	if err != nil {
		return outcome, err
	}
	if outcome.Cost.Work > limits.Work {
		return &programs.Outcome{Tallies: outcome.Tallies}, boundary.WorkExceeded(limits)
	}
	if outcome.Counted = !options.NoCount; options.NoCount {
		outcome.Cost = models.Cost{}
	}
	return outcome, nil
}

// Build builds a job without running it, so that a later Run's deadline need
// not allow for the compiler.
func Build(ctx context.Context, job *programs.Job, options Options) error {
	_, _, err := prepare(ctx, job, options, narrowStamps)
	return err
}

func prepare(ctx context.Context, job *programs.Job, options Options, stamps stampSize) (v variant, binary string, err error) {
	if !slices.Contains(models.All(), job.Model) {
		return v, "", fmt.Errorf("unknown model %q", job.Model)
	}
	if options.NoCount && job.Limits.Work != 0 {
		return v, "", errors.New("--max-work needs the counts that --no-count leaves out: use --timeout")
	}
	program, _ := machine.Open(job.Call)
	v = variant{program, gen.Options{Count: !options.NoCount, LimitWork: job.Limits.Work != 0, Writes: job.Model.Writes()}}
	v.options.Print = job.Print != nil && program.Prints()
	if options.Audit {
		v.options.Count, v.options.Audit, v.options.WideStamps = true, job.Model, stamps == wideStamps
	}
	c, err := openCache()
	if err != nil {
		return v, "", err
	}
	// Runs that start together would each build the same program.
	turn, _ := building.LoadOrStore(fmt.Sprint(program.Digest, v.options), new(sync.Mutex))
	turn.(*sync.Mutex).Lock()
	defer turn.(*sync.Mutex).Unlock()
	binary, err = c.binary(ctx, v)
	return v, binary, err
}

var building sync.Map

type variant struct {
	program *ir.Program
	options gen.Options
}

// recent spares a sweep generating the same code for each of its runs.
var recent = struct {
	sync.Mutex
	code map[variant]*gen.Code
}{code: map[variant]*gen.Code{}}

func generate(v variant) *gen.Code {
	recent.Lock()
	defer recent.Unlock()
	if recent.code[v] == nil {
		if len(recent.code) >= 32 {
			clear(recent.code)
		}
		recent.code[v] = gen.Generate(v.program, v.options)
	}
	return recent.code[v]
}
