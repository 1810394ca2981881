package machine

import (
	"fmt"
	"unsafe"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// Data holds the leaves of Len values of one type, value after value: scalars
// in Words, and the contents of slices in Slices. Aliases may share them.
type Data struct {
	Len    int
	Words  []int
	Slices []Data
}

// DataSize is the bytes of a Data, without what it refers to.
const DataSize = int(unsafe.Sizeof(Data{}))

// A Result is a value with a name.
type Result struct {
	Name  string
	Value Value
}

// A Value is what a programs.Value holds, and has the same methods.
type Value struct {
	typ  *ir.Type
	data Data
	text *text // in place of the other two
}

// NewValue returns the one value of type t that data holds.
func NewValue(t *ir.Type, data Data) Value {
	data.Len = 1
	return Value{typ: t, data: data}
}

// DataOf returns the leaves of v.
func DataOf(v Value) Data { return v.data }

// Type spells out the type without its names, as in "[]{From int, To int}".
func (v Value) Type() string {
	switch {
	case v.text != nil:
		return v.text.shape
	case v.typ == nil:
		return "nil"
	}
	return v.typ.Shape()
}

func (v Value) expect(kind ir.Kind, method string) {
	if v.typ == nil || v.typ.Kind != kind {
		panic(fmt.Sprintf("Value.%s on a value of type %s", method, v.Type()))
	}
}

// Int returns the value of an int.
func (v Value) Int() int { v.expect(ir.Int, "Int"); return v.data.Words[0] }

// Bool returns the value of a bool.
func (v Value) Bool() bool { v.expect(ir.Bool, "Bool"); return v.data.Words[0] != 0 }

// Float returns the value of a float64.
func (v Value) Float() float64 { v.expect(ir.Float, "Float"); return arith.Float(v.data.Words[0]) }

// Len returns the length of a slice.
func (v Value) Len() int {
	if v.isList() {
		return len(v.text.items)
	}
	v.expect(ir.Slice, "Len")
	return v.data.Slices[0].Len
}

// Ints returns the elements of a []int. The caller must not change them.
func (v Value) Ints() []int {
	v.expect(ir.Slice, "Ints")
	Value{typ: v.typ.Elem}.expect(ir.Int, "Ints")
	return v.data.Slices[0].Words
}

// Index returns an element of a slice.
func (v Value) Index(i int) Value {
	if i < 0 || i >= v.Len() {
		panic(fmt.Sprintf("Value.Index(%d) on a slice of length %d", i, v.Len()))
	}
	if v.isList() {
		return v.text.items[i]
	}
	elem := v.typ.Elem
	return part(elem, v.data.Slices[0], i*elem.Words, i*elem.Slices)
}

// Field returns the field of a struct with the given name.
func (v Value) Field(name string) Value {
	v.expect(ir.Struct, "Field")
	for _, field := range Split(v.typ.Fields, v.data) {
		if field.Name == name {
			return field.Value
		}
	}
	panic(fmt.Sprintf("Value.Field(%q) on a value of type %s", name, v.Type()))
}

func part(t *ir.Type, data Data, word, slice int) Value {
	return NewValue(t, Data{Words: data.Words[word : word+t.Words], Slices: data.Slices[slice : slice+t.Slices]})
}

// Split divides leaves among the fields that they belong to.
func Split(fields []ir.Field, data Data) []Result {
	results := make([]Result, len(fields))
	word, slice := 0, 0
	for i, f := range fields {
		results[i] = Result{f.Name, part(f.Type, data, word, slice)}
		word, slice = word+f.Type.Words, slice+f.Type.Slices
	}
	return results
}

// Join is the inverse of Split.
func Join(values []Value) Data {
	data := Data{Len: 1}
	for _, v := range values {
		data.Words, data.Slices = append(data.Words, v.data.Words...), append(data.Slices, v.data.Slices...)
	}
	return data
}

// Int returns a value of type int.
func Int(x int) Value { return NewValue(ir.IntType, Data{Words: []int{x}}) }

// Float returns a value of type float64.
func Float(x float64) Value { return NewValue(ir.FloatType, Data{Words: []int{arith.FloatWord(x)}}) }

// Bool returns a value of type bool.
func Bool(b bool) Value { return NewValue(ir.BoolType, Data{Words: []int{arith.BoolWord(b)}}) }

// Scalars returns the contents of a slice of scalars.
func Scalars(words []int) Data { return Data{Len: len(words), Words: words} }
