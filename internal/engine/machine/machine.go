// Package machine holds what goes into an engine and what comes out of it.
// It lies below the compiler, graph and programs; package boundary turns its
// types into the public ones.
package machine

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A Call is compiled code with its arguments, opaque outside this module.
type Call struct {
	code     *ir.Program
	args     []Value
	observer observe.Observer
}

// NewCall pairs a program with one value for each of its parameters.
func NewCall(code *ir.Program, args []Value) Call { return Call{code: code, args: args} }

// Open returns what NewCall was given. An engine must not change the arguments.
func Open(c Call) (*ir.Program, []Value) { return c.code, c.args }

// Observed returns a call of whose steps the interpreter tells o, besides any other observer.
func Observed(c Call, o observe.Observer) Call {
	if c.observer != nil {
		o = observe.All{c.observer, o}
	}
	c.observer = o
	return c
}

// ObserverOf returns the call's observer, or nil.
func ObserverOf(c Call) observe.Observer { return c.observer }
