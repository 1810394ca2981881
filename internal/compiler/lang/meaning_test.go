package lang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

const declarations = `
type pair struct{ x, y int }
type nested struct { pair; rest []int }
type tree struct { label int; kids []tree }
type box[T any] struct{ item T }
type meters float64
type lesser[T any] interface{ less(T) bool }
const limit = 10

func (p pair) sum() int { return p.x + p.y }
func (p pair) less(q pair) bool { return p.x < q.x }
func (b box[T]) get() T { return b.item }
func (t tree) total() int {
	sum := t.label
	for _, kid := range t.kids { sum += kid.total() }
	return sum
}
func id[T any](x T) T { return x }
func least[T lesser[T]](x, y T) T {
	if y.less(x) { return y }
	return x
}
func swapped[T any](x, y T) (T, T) {
	type both struct{ first, second T }
	s := []both{{y, x}}
	return s[0].first, s[0].second
}
func twice(f func(int) int, x int) int { return f(f(x)) }
func each(n int, f func(int)) { for i := range n { f(i) } }
func eachAtOnce(n int, f func(int)) { for i := range pardo(n) { f(i) } }
func divide(x, y int) (quotient, remainder int) { quotient, remainder = x/y, x%y; return }
func sumOf(lo, hi int, f func(int) int) int {
	if hi-lo == 1 { return f(lo) }
	halves := make([]int, 2)
	for h := range fork(2) {
		middle := (lo + hi) / 2
		halves[h] = sumOf([]int{lo, middle}[h], []int{middle, hi}[h], f)
	}
	return halves[0] + halves[1]
}
func allPositive(a []int) bool {
	for _, x := range a { if x <= 0 { return false } }
	return true
}
func floor(x int) int { return x &^ 1 }
`

// The bodies run with a = 3,1,2,4 and n = 2, and leave their result in r. Each
// cost was worked out from the table in docs/reference/language.md.
var costs = []struct {
	body          string
	r, work, span int
}{
	{`r = limit*2 + int(sqrt(4)*2) + min(1, 2) + abs(-1)`, 26, 0, 0},
	{`x := 3; r = x + 1`, 4, 1, 1},
	{`r = -n; r++; r *= 5`, -5, 3, 3},
	{`r = len(a[1:n]) + int(float64(n))`, 3, 1, 1},
	{`r = max(n, 7, a[0])`, 7, 2, 2},
	{`r = random(1)`, 0, 1, 1},
	{`r = id(n)`, 2, 1, 1},
	{`if n > 5 && a[9] > 0 { r = 1 }`, 0, 3, 3},
	{`if n > 1 && a[0] > 0 { r = 1 }`, 1, 5, 5},
	{`switch n { case 0, 1: r = 1; default: r = 3; case 2: r = 2 }`, 2, 6, 6},
	{`for { r++; if r == n { break } }`, 2, 8, 8},
	{`for i := range n { i = 5; r++ }`, 2, 10, 10},
	{`for _, x := range a { r += x }`, 10, 22, 22},
	{`s := make([]pair, 3); s[0] = pair{1, 2}; r = s[0].y`, 2, 10, 4},
	{`r = len([]int{7, 3: 8})`, 4, 7, 3},
	{`if (pair{1, n}) == (pair{1, 2}) { r = 1 }`, 1, 2, 2},
	{`assert(allPositive(a) && n > 0); tally("t", a[0]+id(1))`, 0, 0, 0},
	{`for range pardo(n, 0) { r = 1 }`, 0, 1, 1},
	{`for i := range pardo(1, 4) { a[i] = a[i-1] }; r = a[3]`, 2, 14, 5},
	{`for i := range pardo(1) { r += i }`, 0, 5, 4},
	{`p := pair{1, 2}; for range fork(1) { p.x = p.y }; r = p.x`, 2, 3, 2},
	{`for i := range pardo(4) { if i < 1 { a[i] = i + 1 + 1 } else { a[i] = 0 } }`, 0, 19, 6},
	{`for i := range pardo(2) { if i == 0 { a[i] = 0 }; if i == 1 { a[i] = 0 } }`, 0, 13, 7},
	{`for i := range fork(2) { if i == 0 { a[i] = 0 }; if i == 1 { a[i] = 0 } }`, 0, 13, 6},
	{`for i := range pardo(3) { for range i { } }`, 0, 19, 9},
	{`for i := range pardo(3) { for j := range pardo(i) { _ = i + j } }`, 0, 13, 3},
}

var meanings = []struct {
	body string
	r    int
}{
	{`r = nested{pair: pair{1, 2}}.sum() + nested{}.x`, 3},
	{`r = tree{1, []tree{{2, nil}, {3, []tree{{label: 4}}}}}.total()`, 10},
	{`r = box[pair]{pair{1, 5}}.get().y + int(box[meters]{2.5}.get()*2)`, 10},
	{`r = least(pair{5, 1}, pair{4, 2}).y`, 2},
	{`p, q := swapped(pair{1, 2}, pair{3, 4}); x, _ := swapped(1, 2); r = p.x*100 + q.x*10 + x`, 312},
	{`r = twice(func(x int) int { return x * n }, 3) + twice(id, 1) + twice(id[int], 1)`, 14},
	{`p := pair{1, 2}; f := p.sum; p.x = 9; r = f()*100 + pair.sum(p) + nested.sum(nested{})`, 311},
	{`f := func() int { return n }; n = 7; r = f()`, 7},
	{`each(4, func(i int) { r += a[i] })`, 10},
	{`eachAtOnce(4, func(i int) { if a[i] == 1 { r = i } })`, 1},
	{`r = sumOf(0, 4, func(i int) int { return a[i] * n })`, 20},
	{`q, rest := divide(divide(47, 10)); r = q*10 + rest`, 4},
	{`i := 0; i, a[i] = 1, 9; r = a[0]*10 + a[1]`, 91},
	{`x, y := 1, 2; x, y = y, x; r = x*10 + y`, 21},
	{`var got []int; for i := range fork(3) { if i == 1 { got = a[i:] } }; r = got[1]`, 2},
	{`outer: for i := range 3 { for j := range 3 { if j > i { continue outer }; if i == 2 { break outer }; r++ } }`, 3},
	{`for i := range 3 { switch { case i == 1: break; default: r++ }; r += 10 }`, 32},
	{`r = floor(7)`, 6},
	{`big := 1 << 62; r = muldiv(big, 12, big) + big*4 + ilog2(1024) + isqrt(17) + ipow(n, 5)`, 58},
	{`r = int(pow(2, log2(float64(n)*4)) + ceil(ln(exp(1.5))) + abs(-float64(n)))`, 12},
	{`r = -7/n*100 + -7%n*10 + -7>>n + ^n + 1<<(n*40)`, -315},
	{`s := make([]struct{}, 3); s[2] = s[1]; r = len(s)`, 3},
	{`var s []int = nil; for _, x := range s[:0] { r = x }; unused := 1`, 0},
}

// All bodies go into one program, as each native program takes a build.
func TestCostsAndMeaningsOnBothEngines(t *testing.T) {
	var bodies []string
	for _, c := range costs {
		bodies = append(bodies, c.body)
	}
	for _, m := range meanings {
		bodies = append(bodies, m.body)
	}
	var source strings.Builder
	source.WriteString("func Main(which int, a []int, n int) (r int) {\n")
	for i := range bodies {
		fmt.Fprintf(&source, "if which == %d { r = body%[1]d(a, n) }\n", i)
	}
	source.WriteString("return\n}\n" + declarations)
	for i, body := range bodies {
		fmt.Fprintf(&source, "func body%d(a []int, n int) (r int) {\n%s\nreturn\n}\n", i, body)
	}
	p := enginetest.Load(t, source.String())
	dispatch := 2*len(bodies) + 1

	for i, body := range bodies {
		got := enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, fmt.Sprint("which=", i), "a=3,1,2,4", "n=2"))
		var want int
		if i >= len(costs) {
			want = meanings[i-len(costs)].r
		} else {
			want = costs[i].r
			cost := models.Cost{Work: got.Cost.Work - dispatch, Span: got.Cost.Span - dispatch}
			if cost != (models.Cost{Work: costs[i].work, Span: costs[i].span}) {
				t.Errorf("%s\ncosts %+v, want work %d and span %d", body, cost, costs[i].work, costs[i].span)
			}
		}
		if r := got.Results[0].Value.Int(); r != want {
			t.Errorf("%s\ngives %d, want %d", body, r, want)
		}
	}
}

func TestRandomDependsOnSeedAndPlaceAlone(t *testing.T) {
	p := enginetest.Load(t, `func Main() (draws []int) {
		draws = make([]int, 14)
		draws[0] = draw()
		for i := range fork(2) {
			for j := range pardo(2) { draws[1+4*i+2*j], draws[2+4*i+2*j] = draw(), draw() }
		}
		for round := range 2 {
			for i := range fork(2) { draws[9+2*round+i] = draw() }
		}
		draws[13] = draw()
		return draws
	}
	func draw() (x int) { for range 1 { x = random(1 << 60) }; return x }`)
	seen := map[int]bool{}
	for seed := range uint64(3) {
		for _, x := range enginetest.Both(t, enginetest.Bind(t, p, programs.Input{Seed: seed})).Results[0].Value.Ints() {
			seen[x] = true
		}
	}
	if len(seen) != 3*14 {
		t.Errorf("only %d of %d draws differ", len(seen), 3*14)
	}
}

func TestValuesCrossToTheEnginesAndBack(t *testing.T) {
	p := enginetest.Load(t, `type item struct { Ok bool; Parts [][]float64; N int }
	func Main(in []item, one item, zero float64) (out []item, same item, nan float64) { return in[1:], one, zero / zero }`)
	const first, second = `{"Ok":true,"Parts":[[1.5,-2],[]],"N":-3}`, `{"Ok":false,"Parts":[[0.1]],"N":9223372036854775807}`
	got := enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, "in=["+first+","+second+"]", "one="+first, "zero=0"))
	if got, want := enginetest.JSON(got.Results), `{"out":[`+second+`],"same":`+first+`,"nan":"NaN"}`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
