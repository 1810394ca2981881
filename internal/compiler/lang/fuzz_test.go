package lang

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

// FuzzCompile requires any text to compile to valid IR, or to get errors that
// have positions.
func FuzzCompile(f *testing.F) {
	library := os.DirFS("../../../programs")
	for _, chunk := range errorChunks(f) {
		source, _ := program(chunk)
		f.Add(source)
	}
	names, _ := fs.Glob(library, "prim/*.pram")
	for _, name := range names {
		text, err := fs.ReadFile(library, name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	for _, body := range oddBodies {
		f.Add("package t\n" + oddDeclarations + "func Main(a []int, n int, x float64) (r int) {\n" + body + "\nreturn\n}")
	}
	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(source, `"../`) || strings.Contains(source, "`../") {
			t.Skip("it would read files outside the package")
		}
		_, err := Compile(Source{"t.pram", []byte(source)}, library)
		var list ErrorList
		if err != nil && (!errors.As(err, &list) || len(list) == 0 || list[0].At.Line == 0) {
			t.Fatal(err)
		}
	})
}

const oddDeclarations = `type P struct{ x, y int; s []int }
type E struct{}
type F func(int) int
type N int
type B[T any] struct{ P; v T }
type A = B[N]
const c = 1 << 70
func (f F) m() int { return f(1) }
func (E) m() {}
func (_ B[_]) m() {}
func two() (int, int) { return 1, 2 }
func id[T any](x T) T { return x }
func size[S ~[]T, T any](s S) int { for range s {}; return len(s[:1]) + len(make(S, 1)) + len(S{}) }
func conv[T ~int | ~float64](x T) T { x++; return T(2) * x / 3 + abs(x) + max(x, 1) }
`

// oddBodies are legal Go at the edge of the language.
var oddBodies = []string{
	`r = F(func(i int) int { return i }).m()`,
	`E{}.m(); A{}.m(); A.m(A{}); B[[]int]{}.m()`,
	`r = min(two()); for range pardo(two()) {}`,
	`r = id(id[int])(n); r = size(a) + int(conv(x)) + int(conv(N(n)))`,
	`var _, _ = two(); var _ = nil == nil`,
	`var s []int; s, r = nil, 1; s = id[[]int](nil); _ = nil`,
	`r = c >> 68; r = 1.0 << n; r = n << 2.0; x = 'a'; _ = a[1.0]`,
	`for r = range a {}; for a[0], a[1] = range a {}; for r = range pardo(n) {}`,
	`for _ = range 3 {}; for _, _ = range a {}; for range "ab" {}`,
	`switch {}; switch n {}; switch x := 1; { default: }; switch true { case n > 0: }`,
	`_ = len("ab"); _ = "a" + "b"; tally("a" + "b", 1); _ = 1i`,
	`(assert)(true); (a)[0]++; (r) = 1; _ = ((func() {}))`,
	`func() { r++ }(); f := func(g func()) { g() }; f(func() {}); var g = f; _ = g`,
	`_ = P{}.s[0]; _ = []P{{}}[0].s; _ = struct{ _, _ int }{1, 2} == struct{ _, _ int }{}`,
	`_ = E{} == E{}; switch (E{}) { case E{}: }; _ = any(1); _ = error(nil)`,
	`l: for { l2: switch { default: break l2 }; continue l }`,
	`type L struct{ k []L }; var l L; _ = l.k[0].k; const k = iota`,
	`for i := range fork(n) { i++; for range pardo(i) { i = 0; a = a[1:] } }`,
	`return; for {}; r = 1`,
}
