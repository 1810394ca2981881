package api

import "fmt"

// Options say how to run. The zero value is ready to use.
type Options struct {
	// Seed decides every random draw. The default of pramlab run is 1, not 0.
	Seed uint64
	// Workers is the number of goroutines, at most 4096; GOMAXPROCS by default.
	Workers int
	// Constants picks the defaults of the parameters; Practical by default.
	Constants Constants
	// MaxWork fails a run whose work passes it; there is none by default. Each
	// worker may do about that much before the run stops. It needs Counted.
	MaxWork int
	// MaxMemory is how many bytes the heap of the whole process may grow by
	// during the call; by default, half of what the process may have.
	MaxMemory int
	// MaxDepth is the most nested recursive calls; 2^20 by default.
	MaxDepth int
}

// Constants name a preset of the parameters' defaults.
type Constants string

// The presets.
const (
	Practical Constants = "practical" // values that work at sizes that fit in memory
	Paper     Constants = "paper"     // as printed
)

// Ptr returns a pointer to x, to set a parameter that has a default.
func Ptr[T any](x T) *T { return &x }

// Stats are what a run counted.
type Stats struct {
	// Work is processor-steps, and Span is steps. Both are 0 unless Counted.
	Work, Span int
	// Tallies has an entry for each name that the run recorded a value under.
	Tallies map[string]Tally
}

// A Tally sums up the values that the program recorded under one name.
type Tally struct{ Count, Sum, Max int }

// A Location is a place in a .pram file.
type Location struct {
	File         string
	Line, Column int
	Function     string
}

// String returns file:line:column.
func (l Location) String() string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

// A Fault is an error of the running program, such as a bad index.
type Fault struct {
	Message string
	Refusal bool // the program refused its input, with require
	At      Location
	// Calls led to At, innermost first. The list may end at a parallel loop.
	Calls []Location
}

// Error returns the place and the cause.
func (f *Fault) Error() string {
	if f.Refusal {
		return fmt.Sprintf("%s: the program refuses this input: %s", f.At, f.Message)
	}
	return fmt.Sprintf("%s: %s", f.At, f.Message)
}

// A LimitError says that a run was stopped at a limit.
type LimitError struct {
	Option  string // the field of Options: "MaxWork", "MaxMemory" or "MaxDepth"
	Message string
}

// Error returns the message.
func (e *LimitError) Error() string { return e.Message }
