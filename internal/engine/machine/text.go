package machine

import "fmt"

// A text is a Value that the language has no type for. Summaries use strings and
// lists of them for the names of vertices; ValueOf keeps only a foreign type's name.
type text struct {
	shape string
	value string
	items []Value
	list  bool
}

const stringShape = "string"

// NewText returns a value of the type "string".
func NewText(s string) Value { return Value{text: &text{shape: stringShape, value: s}} }

// NewList returns a slice of texts, whose own type is elem.
func NewList(elem string, items []Value) Value {
	return Value{text: &text{shape: "[]" + elem, items: items, list: true}}
}

// Text returns the value of a string.
func (v Value) Text() string {
	if v.Type() != stringShape {
		panic(fmt.Sprintf("Value.Text on a value of type %s", v.Type()))
	}
	return v.text.value
}

func (v Value) isList() bool { return v.text != nil && v.text.list }
