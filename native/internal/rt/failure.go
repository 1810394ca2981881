package rt

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// A Status says how a run ended.
type Status int

// The ways a run ends. Those from AssertionFailed to OutOfStack are also panic values.
const (
	Finished Status = iota + 1
	Faulted
	AssertionFailed
	OutOfMemory
	TooDeep
	TooMuchWork
	OutOfStack
	Objected // an assert with values failed, and its Message is whole
	Printed  // no end: a line of print, after which the run goes on
)

func negativeLength(n int) error { return fmt.Errorf("make with the negative length %d", n) }

// A Failure is a worker's panic.
type Failure struct {
	Status  Status
	Message string
	Lines   []int // the generated lines on the stack, innermost first
}

func (f *Failure) Error() string { return f.Message }

// capture describes a panic, from within the deferred call that recovered it.
func capture(cause any, generated func(file string) bool) *Failure {
	status, known := cause.(Status)
	if _, objected := cause.(objection); objected {
		status = Objected
	} else if !known {
		status = Faulted
	}
	failure := &Failure{Status: status, Message: fmt.Sprint(cause)}
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for {
		frame, more := frames.Next()
		if generated(frame.File) {
			failure.Lines = append(failure.Lines, frame.Line)
		}
		// The calls below helpWhile are another task's.
		if !more || strings.HasSuffix(frame.Function, ".helpWhile") {
			return failure
		}
	}
}

// Explain restates Go's message for a fault in the language's terms, given how
// the source spells the slice that was accessed, if any.
func Explain(message, slice string) string {
	badIndex := regexp.MustCompile(`index out of range \[(-?\d+)\](?: with length (\d+))?`)
	switch index := badIndex.FindStringSubmatch(message); {
	case index != nil && index[2] != "":
		return fmt.Sprintf("bad index %s: the length of %s is %s", index[1], slice, index[2])
	case index != nil:
		return fmt.Sprintf("bad index %s of %s", index[1], slice)
	case strings.Contains(message, "slice bounds"):
		return "bad " + strings.NewReplacer("runtime error: ", "", "capacity", "length", "::", ":").Replace(message)
	case strings.Contains(message, "divide by zero"):
		return string(arith.DivisionByZero)
	case strings.Contains(message, "negative shift"):
		return string(arith.NegativeShift)
	}
	return message
}
