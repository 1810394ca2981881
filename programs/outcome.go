package programs

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
)

// An Outcome is what a run returned and cost.
type Outcome struct {
	Results []Result // nil if the run did not finish
	Cost    models.Cost
	Counted bool    // false if the run was told not to count
	Seconds float64 // without loading, building and checking
	Tallies map[string]Tally
}

// A Result is one of the named results of Main.
type Result struct {
	Name  string
	Value Value
}

// A Tally sums up the calls of the tally built-in with one name.
type Tally struct {
	Count int `json:"count"`
	Sum   int `json:"sum"`
	Max   int `json:"max"`
}

// Limits bound a run. A zero field takes its default. Time is bounded by the
// run's context.
type Limits struct {
	Work   int // processor-steps; unlimited by default
	Memory int // bytes; by default half of what the process may have
	Depth  int // nested calls; 2^20 by default
}

// A LimitError says that a run was stopped at a limit. The errors of
// [Program.Bind] and of package graph may wrap one.
type LimitError struct {
	Flag    string   // the command-line flag that sets the limit
	Message string   // what went past it
	At      Location // where the run was, if known
	// Crowded says that the run was within its own limit, but the process had no more
	// memory. Alone or elsewhere, it may finish.
	Crowded bool
}

func init() {
	machine.PublicLimit = func(e *machine.LimitError) error { return &LimitError{Flag: e.Flag, Message: e.Message} }
}

// Error gives the message and the flag, and the line with a caret if it is known.
func (e *LimitError) Error() string {
	text := (&machine.LimitError{Flag: e.Flag, Message: e.Message}).Error()
	if e.At.Line == 0 {
		return text
	}
	return fmt.Sprintf("%s: %s\n%s", e.At, text, machine.Describe(e.At, nil, "    "))
}

// A Fault is an error of the running program, such as a bad index.
type Fault struct {
	Message   string
	Refusal   bool   // the program refused its input, with require
	Processor string // "" if the engine cannot tell
	At        Location
	Calls     []Location // innermost first
}

// Error gives the position and the message, then the line with a caret and the calls.
func (f *Fault) Error() string {
	if f.At.Line == 0 {
		return f.Message
	}
	if f.Refusal {
		return fmt.Sprintf("the program refuses this input: %s (%s)", f.Message, f.At)
	}
	who := ""
	if f.Processor != "" {
		who = "processor " + f.Processor + ": "
	}
	return fmt.Sprintf("%s: %s%s\n%s", f.At, who, f.Message, machine.Describe(f.At, f.Calls, "    "))
}

// A Location is a place in a program's source.
type Location struct {
	File         string
	Line, Column int
	Function     string
	Source       string // the text of the line
}

// String returns file:line:column.
func (l Location) String() string { return machine.Position(l) }
