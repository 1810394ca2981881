package rt

import (
	"reflect"
	"unsafe"

	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/spell"
)

// An objection is the panic value of an assert with values: its whole message.
type objection string

// Object fails an assert that has the message with the given number.
func (t *Task) Object(message int, values ...any) {
	panic(objection(t.pool.settings.Messages[message].Line(reflected(values), spell.AssertElements)))
}

// shown is some registers or an element, as a message reads them.
type shown []reflect.Value

func reflected(values []any) (leaves shown) {
	for _, v := range values {
		leaves = append(leaves, reflect.ValueOf(v))
	}
	return leaves
}

func (s shown) Word(i int) int {
	switch s[i].Kind() {
	case reflect.Bool:
		return arith.BoolWord(s[i].Bool())
	case reflect.Float64:
		return arith.FloatWord(s[i].Float())
	}
	return int(s[i].Int())
}

// elementsOf takes a slice or a Stored.
func elementsOf(v reflect.Value) (length int, at func(int) reflect.Value) {
	if v.Kind() == reflect.Slice {
		return v.Len(), v.Index
	}
	first := v.Field(0)
	return int(v.Field(1).Int()), func(index int) reflect.Value {
		t := first.Type().Elem()
		return reflect.NewAt(t, unsafe.Add(first.UnsafePointer(), index*int(t.Size()))).Elem()
	}
}

func (s shown) Slice(i int) (int, func(int) spell.Leaves) {
	length, at := elementsOf(s[i])
	return length, func(index int) spell.Leaves {
		element := at(index)
		if element.Kind() != reflect.Struct {
			return shown{element}
		}
		var leaves shown
		for f := range element.NumField() {
			if element.Type().Field(f).Name[0] == 'f' { // the others are the audit's
				leaves = append(leaves, element.Field(f))
			}
		}
		return leaves
	}
}
