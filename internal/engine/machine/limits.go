package machine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"github.com/pramlab/pramlab/internal/engine/heap"
)

// Limits has the fields of programs.Limits. As it has no name of its own, either
// can be assigned to the other.
type Limits = struct{ Work, Memory, Depth int }

// WithDefaults returns the limits in force.
func WithDefaults(l Limits) Limits {
	return Limits{cmp.Or(l.Work, math.MaxInt), min(cmp.Or(l.Memory, heap.DefaultLimit()), heap.MostLimit()), cmp.Or(l.Depth, 1<<20)}
}

// A LimitError is a limit that was met below package programs, as in reading a
// graph or an argument. It wraps the *programs.LimitError that callers look for.
type LimitError struct {
	Flag    string // the command-line flag that sets the limit
	Message string // what went past it
}

// PublicLimit makes that *programs.LimitError. Package programs sets it; without
// that package, nothing can ask for the type.
var PublicLimit = func(*LimitError) error { return nil }

func (e *LimitError) Error() string { return fmt.Sprintf("%s (%s sets it)", e.Message, e.Flag) }

func (e *LimitError) Unwrap() error { return PublicLimit(e) }

// MemoryExceeded returns the error for l.Memory.
func MemoryExceeded(l Limits) *LimitError {
	message := "the run would pass its memory limit of " + Bytes(l.Memory)
	if l.Memory == heap.MostLimit() && l.Memory < math.MaxInt {
		message += ", the most that ulimit leaves"
	}
	return &LimitError{Flag: "--max-memory", Message: message}
}

// Yield does nothing but in WebAssembly, which preempts no goroutine. There it lets
// deadlines pass, and it empties the browser's stack, which is far smaller than Go's.
func Yield() {
	if runtime.GOARCH == "wasm" {
		runtime.Gosched()
	}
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
