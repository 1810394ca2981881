package machine

import (
	"reflect"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
)

// ValueOf copies a Go value, as programs.ValueOf describes.
func ValueOf(x reflect.Value) Value {
	if !x.IsValid() {
		return Value{}
	}
	t := typeOf(x.Type(), nil)
	switch {
	case x.Kind() == reflect.String:
		return NewText(x.String())
	case t == nil:
		return Value{text: &text{shape: x.Type().String(), value: "<" + x.Type().String() + ">"}}
	}
	var data Data
	data.add(x)
	return NewValue(t, data)
}

// typeOf returns nil if the language has no such type for an argument.
func typeOf(t reflect.Type, enclosing []reflect.Type) *ir.Type {
	if slices.Contains(enclosing, t) {
		return nil
	}
	enclosing = append(enclosing, t)
	switch t.Kind() {
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return ir.IntType
	case reflect.Float32, reflect.Float64:
		return ir.FloatType
	case reflect.Bool:
		return ir.BoolType
	case reflect.Slice:
		if elem := typeOf(t.Elem(), enclosing); elem != nil {
			return ir.SliceOf(elem)
		}
	case reflect.Struct:
		var fields []ir.Field
		for field := range t.Fields() {
			inner := typeOf(field.Type, enclosing)
			if inner == nil {
				return nil
			}
			fields = append(fields, ir.Field{Name: field.Name, Type: inner})
		}
		return ir.NewStruct(t.Name(), fields)
	}
	return nil
}

// add appends the leaves of x, whose type typeOf has accepted.
func (d *Data) add(x reflect.Value) {
	switch {
	case x.CanInt():
		d.Words = append(d.Words, int(x.Int()))
	case x.CanFloat():
		d.Words = append(d.Words, arith.FloatWord(x.Float()))
	case x.Kind() == reflect.Bool:
		d.Words = append(d.Words, arith.BoolWord(x.Bool()))
	case x.Kind() == reflect.Struct:
		for i := range x.NumField() {
			d.add(x.Field(i))
		}
	default:
		elements := Data{Len: x.Len()}
		for i := range elements.Len {
			elements.add(x.Index(i))
		}
		d.Slices = append(d.Slices, elements)
	}
}
