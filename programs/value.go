package programs

import (
	"reflect"

	"github.com/pramlab/pramlab/internal/engine/machine"
)

// A Value is an argument or a result of Main: an int, a float64, a bool, or a slice
// or a struct of those. A summary may also hold strings. A Value never changes. A
// method that does not suit its type panics, as in package reflect.
type Value machine.Value

// ValueOf copies a Go value for [Input.Values]: a signed integer, a float, a bool,
// or slices and structs of those, nested at will. A struct's fields must have the
// names and the order of those in the program. A string names one of a parameter's
// choices, and a Value stays as it is. [Program.Bind] refuses any other type.
func ValueOf[T any](x T) Value {
	if v, is := any(x).(Value); is {
		return v
	}
	return Value(machine.ValueOf(reflect.ValueOf(x)))
}

// Type spells out the type without its names, as in "[]{From int, To int}".
func (v Value) Type() string { return machine.Value(v).Type() }

// Int returns the value of an int.
func (v Value) Int() int { return machine.Value(v).Int() }

// Float returns the value of a float64.
func (v Value) Float() float64 { return machine.Value(v).Float() }

// Bool returns the value of a bool.
func (v Value) Bool() bool { return machine.Value(v).Bool() }

// Text returns the value of a string.
func (v Value) Text() string { return machine.Value(v).Text() }

// Len returns the length of a slice.
func (v Value) Len() int { return machine.Value(v).Len() }

// Index returns an element of a slice.
func (v Value) Index(i int) Value { return Value(machine.Value(v).Index(i)) }

// Ints returns the elements of a []int. The caller must not change them.
func (v Value) Ints() []int { return machine.Value(v).Ints() }

// Field returns the field of a struct with the given name.
func (v Value) Field(name string) Value { return Value(machine.Value(v).Field(name)) }

// String returns the value as JSON. [Input.Args] and --arg read that back, except
// for a parameter with choices, where they take the choice's bare name.
func (v Value) String() string { return machine.Value(v).String() }

// MarshalJSON writes slices as arrays and structs as objects. A float that is
// not finite becomes one of the strings "NaN", "+Inf" and "-Inf".
func (v Value) MarshalJSON() ([]byte, error) { return machine.Value(v).MarshalJSON() }
