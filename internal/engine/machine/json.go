package machine

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// MarshalJSON writes slices as arrays and structs as objects. A float that is
// not finite becomes one of the strings "NaN", "+Inf" and "-Inf".
func (v Value) MarshalJSON() ([]byte, error) {
	var e encoder
	e.value(v)
	return e.out, nil
}

// String returns the value as JSON.
func (v Value) String() string {
	text, _ := v.MarshalJSON()
	return string(text)
}

// Start is String, but ends with "..." once it has about so many bytes.
func Start(v Value, bytes int) string {
	e := encoder{batch: bytes, drain: func([]byte) error { return io.ErrShortWrite }}
	if e.value(v); e.err != nil {
		return string(e.out) + "..."
	}
	return string(e.out)
}

// AppendObject appends the named values as a JSON object, in their order.
func AppendObject(out []byte, fields []Result) []byte {
	e := encoder{out: out}
	e.object(fields)
	return e.out
}

// WriteObject is AppendObject without holding the text.
func WriteObject(w io.Writer, fields []Result) error {
	e := encoder{batch: 64 << 10, drain: func(text []byte) error {
		_, err := w.Write(text)
		return err
	}}
	if e.object(fields); e.err != nil {
		return e.err
	}
	return e.drain(e.out)
}

// An encoder gathers JSON. If it has a drain, it hands that each batch of bytes,
// and adds nothing after an error.
type encoder struct {
	out   []byte
	batch int
	drain func([]byte) error
	err   error
}

// next precedes item number i of an array or object, and reports whether to go on.
func (e *encoder) next(i int) bool {
	if e.err == nil && e.drain != nil && len(e.out) >= e.batch {
		if e.err = e.drain(e.out); e.err == nil {
			e.out = e.out[:0]
		}
	}
	if i > 0 {
		e.punctuate(',')
	}
	return e.err == nil
}

func (e *encoder) punctuate(mark byte) {
	if e.err == nil {
		e.out = append(e.out, mark)
	}
}

func (e *encoder) quote(text string) {
	quoted, _ := json.Marshal(text)
	e.out = append(e.out, quoted...)
}

func (e *encoder) value(v Value) {
	switch {
	case v.text == nil && v.typ == nil:
		e.out = append(e.out, "null"...)
	case v.isList() || v.text == nil && v.typ.Kind == ir.Slice:
		e.punctuate('[')
		for i := 0; i < v.Len() && e.next(i); i++ {
			e.value(v.Index(i))
		}
		e.punctuate(']')
	case v.text != nil:
		e.quote(v.text.value)
	case v.typ.Kind == ir.Int:
		e.out = strconv.AppendInt(e.out, int64(v.Int()), 10)
	case v.typ.Kind == ir.Bool:
		e.out = strconv.AppendBool(e.out, v.Bool())
	case v.typ.Kind == ir.Struct:
		e.object(Split(v.typ.Fields, v.data))
	case math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0):
		e.quote(fmt.Sprint(v.Float()))
	default:
		number, _ := json.Marshal(v.Float())
		e.out = append(e.out, number...)
	}
}

func (e *encoder) object(fields []Result) {
	e.punctuate('{')
	for i := 0; i < len(fields) && e.next(i); i++ {
		e.quote(fields[i].Name)
		e.punctuate(':')
		e.value(fields[i].Value)
	}
	e.punctuate('}')
}
