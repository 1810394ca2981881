package lang

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

// chain repeats a line, with # counting from 1 and @ one behind.
func chain(count int, line string) string {
	var lines strings.Builder
	for i := 1; i <= count; i++ {
		lines.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(line) + "\n")
	}
	return lines.String()
}

func TestGrowthIsRefused(t *testing.T) {
	const (
		parts  = "more than 65536 parts"
		shared = `
type T0 struct{ x int }
type G0[X any] struct{ a, b X }
type P[A, B any] struct{ a []A; b []B }
func pair[A, B any](a A, b B) (p P[A, B]) { return }
func swap[A, B any](p P[A, B]) (q P[B, A]) { return }
func f0[X any]() { var x X; _ = x }
const s0 = "ab"
`
	)
	doubling, throughSlices := chain(40, "type T# struct{ a, b T@ }"), chain(40, "type T# struct{ a, b []T@ }")
	library := fstest.MapFS{"big.pram": {Data: []byte("package big\ntype T0 int\n" + chain(12, "type T# struct{ a, b T@ }"))}}
	for _, c := range []struct{ imports, top, body, want string }{
		{top: doubling, want: parts},
		{body: doubling, want: parts},
		{top: chain(40, "type T# struct{ a, b [1]T@ }"), want: parts},
		{top: chain(40, "type T# interface{ T@; T@ }"), want: parts},
		{top: chain(40, "type T# = struct{ a, b []T@ }"), want: parts},
		{top: chain(40, "type G#[X any] struct{ a G@[G@[X]] }"), want: parts},
		{top: chain(600, "type T# struct{ a T@ }"), want: "nests more than 500"},
		{imports: `import "pram/big"`, top: "type U0 big.T12\n" + chain(12, "type U# struct{ a, b U@ }"), want: parts},
		{body: "var x " + strings.Repeat("G0[", 40) + "int" + strings.Repeat("]", 40), want: parts},
		{body: "var x " + strings.Repeat("struct{ a, b []", 40) + "int" + strings.Repeat("}", 40), want: parts},
		{body: "x0 := 1\n" + chain(40, "x# := pair(x@, x@)"), want: parts},
		{top: chain(40, "func f#[X any]() { f@[P[X, X]]() }"), body: "f40[int]()", want: parts},
		{top: "func g[X any]() {\n" + throughSlices + "var x T40; _ = x }", body: "g[int]()", want: parts},
		{top: throughSlices + "func Main() (r T40) { return }", want: parts},
		{top: chain(40, "const s# = s@ + s@"), want: "more than 65536 bytes"},

		{top: chain(12, "type T# struct{ a, b T@ }"), body: "var x T12; _ = x"},
		{top: throughSlices, body: "var x T40; _ = x"},
		{top: chain(40, "func g#() { type T struct{ a, b T0 }; { type T0 struct{ a, b T } } }")},
		{top: "type Tree struct{ kids P[Tree, Tree] }", body: "var x Tree; _ = x"},
		{body: "x0 := pair(1, true)\n" + chain(40, "x# := swap(x@)")},
		{top: "const n0 = len(s0)\n" + chain(40, "const n# = n@ + n@")},
	} {
		source := "package t\n" + c.imports + shared + c.top
		if !strings.Contains(source, "func Main") {
			source += "\nfunc Main() {\n" + c.body + "\n}"
		}
		_, err := Compile(Source{"t.pram", []byte(source)}, library)
		list, _ := errors.AsType[ErrorList](err)
		if c.want == "" && err != nil || c.want != "" && (list == nil || list[0].At.Line == 0 || !strings.Contains(list[0].Message, c.want)) {
			t.Errorf("%.80s%.80s: got %.300v, want %q", c.top, c.body, err, c.want)
		}
	}
}
