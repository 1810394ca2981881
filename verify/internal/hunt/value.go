package hunt

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/programs"
)

// A value is an argument, or a part of one. It never changes. The zero value leaves a parameter unset.
type value struct {
	t     *ir.Type
	word  int
	items []value // a slice's elements, or a struct's fields
	form  *form   // in place of a slice's elements
}

// A form is a generator of --arg, as in random:100:5/0=7.
type form struct {
	kind    string
	n       int
	options string // with their colons
	patches []patch
}

// A patch replaces one element. A negative index counts from the end.
type patch struct {
	index int
	to    value
}

// short is the most elements that are always written out.
const short = 32

func isScalar(t *ir.Type) bool { return t.Kind != ir.Slice && t.Kind != ir.Struct }

func (v value) is(kind ir.Kind) bool { return v.t != nil && v.t.Kind == kind }

func (v value) length() int {
	if v.form != nil {
		return v.form.n
	}
	return len(v.items)
}

// whole returns x as a scalar of type t.
func whole(t *ir.Type, x int) value {
	switch t.Kind {
	case ir.Float:
		x = arith.FloatWord(float64(x))
	case ir.Bool:
		x &= 1
	}
	return value{t: t, word: x}
}

func zero(t *ir.Type) value {
	v := value{t: t}
	for _, field := range t.Fields {
		v.items = append(v.items, zero(field.Type))
	}
	return v
}

func listOf(t *ir.Type, n int, element func(i int) value) value {
	items := make([]value, n)
	for i := range items {
		items[i] = element(i)
	}
	return value{t: t, items: items}
}

func formed[T int | string](t *ir.Type, kind string, n int, options ...T) value {
	f := &form{kind: kind, n: n}
	for _, option := range options {
		f.options += fmt.Sprint(":", option)
	}
	return value{t: t, form: f}
}

// repeated returns n elements that go round the given ones.
func repeated(t *ir.Type, n int, round ...value) value {
	if n <= short {
		return listOf(t, n, func(i int) value { return round[i%len(round)] })
	}
	return formed(t, "repeat", n, value{t: t, items: round}.String())
}

// with returns a slice or a struct with one item replaced.
func (v value) with(index int, to value) value {
	if v.form != nil {
		f := *v.form
		f.patches = append(slices.Clip(f.patches), patch{index, to})
		return value{t: v.t, form: &f}
	}
	v.items = slices.Clone(v.items)
	v.items[(index+len(v.items))%len(v.items)] = to
	return v
}

// cut returns a slice of n elements, which is no longer than v.
func (v value) cut(n int) value {
	if v.form == nil {
		return value{t: v.t, items: v.items[:n]}
	}
	f := *v.form
	f.n, f.patches = n, slices.DeleteFunc(slices.Clone(f.patches), func(p patch) bool { return p.index >= n || p.index < -n })
	return value{t: v.t, form: &f}
}

// rewritten applies change to v's parts, and then to v.
func (v value) rewritten(change func(value) value) value {
	if len(v.items) > 0 && !(v.is(ir.Slice) && isScalar(v.t.Elem)) {
		v = listOf(v.t, len(v.items), func(i int) value { return v.items[i].rewritten(change) })
	}
	return change(v)
}

func (v value) contains(match func(value) bool) bool {
	has := func(part value) bool { return part.contains(match) }
	return match(v) || slices.ContainsFunc(v.items, has) ||
		v.form != nil && slices.ContainsFunc(v.form.patches, func(p patch) bool { return has(p.to) })
}

func (v value) notFinite() bool {
	x := arith.Float(v.word)
	return v.is(ir.Float) && (math.IsNaN(x) || math.IsInf(x, 0))
}

// writtenOut returns a bound argument with all its elements.
func writtenOut(t *ir.Type, bound programs.Value) value {
	switch t.Kind {
	case ir.Slice:
		return listOf(t, bound.Len(), func(i int) value { return writtenOut(t.Elem, bound.Index(i)) })
	case ir.Struct:
		return listOf(t, len(t.Fields), func(i int) value { return writtenOut(t.Fields[i].Type, bound.Field(t.Fields[i].Name)) })
	case ir.Float:
		return value{t: t, word: arith.FloatWord(bound.Float())}
	case ir.Bool:
		return value{t: t, word: arith.BoolWord(bound.Bool())}
	}
	return value{t: t, word: bound.Int()}
}

// String spells the value for --arg.
func (v value) String() string {
	switch v = v.condensed(); {
	case v.form != nil:
		text := fmt.Sprint(v.form.kind, ":", v.form.n, v.form.options)
		for _, p := range v.form.patches {
			text += fmt.Sprint("/", p.index, "=", p.to)
		}
		return text
	case v.is(ir.Int):
		return strconv.Itoa(v.word)
	case v.is(ir.Bool):
		return strconv.FormatBool(v.word != 0)
	case v.is(ir.Float):
		return strconv.FormatFloat(arith.Float(v.word), 'g', -1, 64)
	case v.is(ir.Slice) && isScalar(v.t.Elem):
		return v.joined(func(_ int, item value) string { return item.String() })
	}
	return v.json()
}

func (v value) json() string {
	switch v = v.condensed(); {
	case v.form != nil || v.notFinite():
		return strconv.Quote(v.String())
	case v.is(ir.Slice):
		return "[" + v.joined(func(_ int, item value) string { return item.json() }) + "]"
	case v.is(ir.Struct):
		return "{" + v.joined(func(i int, item value) string { return strconv.Quote(v.t.Fields[i].Name) + ":" + item.json() }) + "}"
	}
	return v.String()
}

func (v value) joined(spell func(int, value) string) string {
	texts := make([]string, len(v.items))
	for i, item := range v.items {
		texts[i] = spell(i, item)
	}
	return strings.Join(texts, ",")
}

// condensed turns a long slice of scalars that are nearly all equal into a form.
func (v value) condensed() value {
	n := len(v.items)
	if n <= short || !v.is(ir.Slice) || !isScalar(v.t.Elem) {
		return v
	}
	for _, usual := range []value{v.items[n/2], v.items[0], zero(v.t.Elem)} {
		f := repeated(v.t, n, usual)
		for i := 0; i < n && len(f.form.patches) <= short/4; i++ {
			if v.items[i].word != usual.word {
				f = f.with(i, v.items[i])
			}
		}
		if len(f.form.patches) <= short/4 {
			return f
		}
	}
	return v
}
