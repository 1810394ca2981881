// Package observe is how the interpreter tells of each step that it takes.
//
// The interpreter runs tasks and arms one after another, depth first. So the clock
// that an observer sees goes back at the start of each.
package observe

import "github.com/pramlab/pramlab/internal/compiler/ir"

// An Observer is told of a run. A run that stops early leaves its scopes open.
type Observer interface {
	// Step is called before a counted instruction runs. It must not keep its argument.
	Step(*Step)
	// Open and Close bracket a scope, with the clock at its start and its end.
	Open(scope Scope, in *ir.Instr, clock int)
	Close(scope Scope, clock int)
	// Made is called for each new array. Those of the input are filled by the first Step.
	Made(*Array)
	// Returned is called at the end for each result of Main, or field of one, that is a slice of an array.
	Returned(name string, a *Array)
	// Held returns about how many bytes it keeps, apart from Notes. They count against
	// the run's memory.
	Held() int
}

// A Scope is a part of a run.
type Scope uint8

// The scopes.
const (
	Call  Scope = iota // one that was not inlined: the others show in each Site
	Team               // the body of a pardo
	Split              // holds tasks or arms, which start together
	Task               // of a fork
	Arm                // of an if in a pardo, where both are taken
)

// A Step is one instruction, for all the processors that run it in lock step.
type Step struct {
	In    *ir.Instr
	Clock int
	Count int // of processors
	Work  int // one for each, and for each processor that they start or cell that they make
	Lanes
}

// Lanes describes the processors of the step in progress, numbered from 0.
type Lanes interface {
	// Processor appends to path the processor's index in each enclosing parallel loop.
	Processor(lane int, path []int) []int
	// Access describes a Load or a Store. Its array is nil if the index is bad.
	Access(lane int) Access
	// Register returns what a register of one of the step's visible variables holds.
	Register(lane int, r *ir.Reg) Value
	// Poll stops the run if it is past a limit. It is for an observer that keeps much
	// of one step.
	Poll()
	// Spares reports whether the run can spare so many words of Notes.
	Spares(words int) bool
}

// An Access is a read or a write of one cell.
type Access struct {
	Array *Array
	Cell  int   // the element times the leaves of one, plus the leaf
	Value Value // that is read, or offered
}

// A Value is a scalar's word, or a slice of an array, which is nil if it is empty.
type Value struct {
	Word           int
	Array          *Array
	Offset, Length int
}

// An Array is the memory of one make or input.
type Array struct {
	Serial int // from 1, and the same in each run of a job
	Name   string
	Elem   *ir.Type
	Length int
	Input  bool
	Born   int // the step that made it, or for a shared variable the one before its loop
	Read   func(cell int) Value
	Notes  []int // for the observer's own use; they are freed with the array
}

// Nothing is an observer that does nothing, for others to embed.
type Nothing struct{}

func (Nothing) Step(*Step)                 {}
func (Nothing) Open(Scope, *ir.Instr, int) {}
func (Nothing) Close(Scope, int)           {}
func (Nothing) Made(*Array)                {}
func (Nothing) Returned(string, *Array)    {}
func (Nothing) Held() int                  { return 0 }

// All tells each of several observers.
type All []Observer

func (all All) Step(s *Step) {
	for _, o := range all {
		o.Step(s)
	}
}

func (all All) Open(scope Scope, in *ir.Instr, clock int) {
	for _, o := range all {
		o.Open(scope, in, clock)
	}
}

func (all All) Close(scope Scope, clock int) {
	for _, o := range all {
		o.Close(scope, clock)
	}
}

func (all All) Made(a *Array) {
	for _, o := range all {
		o.Made(a)
	}
}

func (all All) Returned(name string, a *Array) {
	for _, o := range all {
		o.Returned(name, a)
	}
}

func (all All) Held() (bytes int) {
	for _, o := range all {
		bytes += o.Held()
	}
	return bytes
}
