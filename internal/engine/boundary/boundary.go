// Package boundary is where the engines meet the public types of package
// programs, which package machine cannot import.
package boundary

import (
	"context"
	"fmt"
	"io"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
)

// Results divides leaves among the results of Main.
func Results(fields []ir.Field, data machine.Data) []programs.Result {
	results := make([]programs.Result, len(fields))
	for i, r := range machine.Split(fields, data) {
		results[i] = programs.Result{Name: r.Name, Value: programs.Value(r.Value)}
	}
	return results
}

// AppendObject appends the results as a JSON object, in their order.
func AppendObject(out []byte, results []programs.Result) []byte {
	return machine.AppendObject(out, inner(results))
}

// WriteObject is AppendObject without holding the text.
func WriteObject(w io.Writer, results []programs.Result) error {
	return machine.WriteObject(w, inner(results))
}

func inner(results []programs.Result) []machine.Result {
	fields := make([]machine.Result, len(results))
	for i, r := range results {
		fields[i] = machine.Result{Name: r.Name, Value: machine.Value(r.Value)}
	}
	return fields
}

// Locate is machine.Locate.
func Locate(site *ir.Site) []programs.Location { return machine.Locate[programs.Location](site) }

// WorkExceeded returns the error for l.Work.
func WorkExceeded(l programs.Limits) *programs.LimitError {
	return &programs.LimitError{Flag: "--max-work", Message: fmt.Sprintf("the run passed its work limit of %d", l.Work)}
}

// MemoryExceeded returns the error for l.Memory.
func MemoryExceeded(l programs.Limits) *programs.LimitError {
	return machine.MemoryExceeded(l).Unwrap().(*programs.LimitError)
}

// MemoryRefused returns the error for an allocation that a ledger did not allow.
func MemoryRefused(l programs.Limits, ledger *heap.Ledger) *programs.LimitError {
	err := MemoryExceeded(l)
	if ledger.Crowded {
		err.Crowded, err.Message = true, "the process is out of memory, though the run is within its limit of "+machine.Bytes(l.Memory)
	}
	return err
}

// DepthExceeded returns the error for l.Depth.
func DepthExceeded(l programs.Limits) *programs.LimitError {
	return &programs.LimitError{Flag: "--max-depth", Message: fmt.Sprintf("the recursion passed its limit of %d nested calls", l.Depth)}
}

// Interruption returns the error of a run whose context has ended.
func Interruption(ctx context.Context) error {
	err := machine.Interruption(ctx)
	if limit, is := err.(*machine.LimitError); is {
		return limit.Unwrap()
	}
	return err
}
