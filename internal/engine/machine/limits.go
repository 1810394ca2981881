package machine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pramlab/pramlab/internal/engine/heap"
)

// Limits bound a run. A zero field takes its default. Time is bounded by the
// run's context.
type Limits struct {
	Work   int // processor-steps; unlimited by default
	Memory int // bytes; by default half of what the process may have
	Depth  int // nested calls; 2^20 by default
}

// WithDefaults returns the limits in force.
func WithDefaults(l Limits) Limits {
	return Limits{cmp.Or(l.Work, math.MaxInt), min(cmp.Or(l.Memory, heap.DefaultLimit()), heap.MostLimit()), cmp.Or(l.Depth, 1<<20)}
}

// A LimitError says that a run was stopped at a limit.
type LimitError struct {
	Flag    string   // the command-line flag that sets the limit
	Message string   // what went past it
	At      Location // where the run was, if known
	// Crowded says that the run was within its own limit, but the process had no more
	// memory. Alone or elsewhere, it may finish.
	Crowded bool
}

func (e *LimitError) Error() string {
	text := fmt.Sprintf("%s (%s sets it)", e.Message, e.Flag)
	if e.At.Line == 0 {
		return text
	}
	return fmt.Sprintf("%s: %s\n%s", e.At, text, Describe(e.At, nil, "    "))
}

// WorkExceeded returns the error for l.Work.
func WorkExceeded(l Limits) *LimitError {
	return &LimitError{Flag: "--max-work", Message: fmt.Sprintf("the run passed its work limit of %d", l.Work)}
}

// MemoryExceeded returns the error for l.Memory.
func MemoryExceeded(l Limits) *LimitError {
	message := "the run would pass its memory limit of " + Bytes(l.Memory)
	if l.Memory == heap.MostLimit() && l.Memory < math.MaxInt {
		message += ", the most that ulimit leaves"
	}
	return &LimitError{Flag: "--max-memory", Message: message}
}

// MemoryRefused returns the error for an allocation that a ledger did not allow.
func MemoryRefused(l Limits, ledger *heap.Ledger) *LimitError {
	if ledger.Crowded {
		return &LimitError{Flag: "--max-memory", Crowded: true, Message: "the process is out of memory, though the run is within its limit of " + Bytes(l.Memory)}
	}
	return MemoryExceeded(l)
}

// DepthExceeded returns the error for l.Depth.
func DepthExceeded(l Limits) *LimitError {
	return &LimitError{Flag: "--max-depth", Message: fmt.Sprintf("the recursion passed its limit of %d nested calls", l.Depth)}
}

// Interruption returns the error of a run whose context has ended.
func Interruption(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return &LimitError{Flag: "--timeout", Message: "the run passed its time limit"}
	}
	return ctx.Err()
}

// Bytes formats a size, as in "1.5 GiB".
func Bytes(n int) string {
	size, units := float64(n), []string{"B", "KiB", "MiB", "GiB", "TiB"}
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.4g %s", size, units[0])
}
