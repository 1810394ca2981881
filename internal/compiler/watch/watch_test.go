package watch_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

const helpers = `
func same(s []int) []int { return s }
func set(s []int, i int) { s[i] = 1 }
//pram:model EREW
func first(s []int) { for range pardo(2) { _ = s[0] } }
//pram:model EREW
func firstInTasks(s []int) { for range fork(2) { peek(s) } }
func peek(s []int) { _ = s[0] }
func again(s []int, depth int) {
	for i := range fork(2) { s[i] = 1; if depth > 0 && i == 0 { again(s, depth-1) } }
}
func againBoxed(box [][]int, depth int) {
	s := box[0]
	for i := range fork(2) { s[i] = 1; if depth > 0 && i == 0 { againBoxed([][]int{s}, depth-1) } }
}
func fresh(depth int) int {
	s := make([]int, 2)
	for i := range fork(2 * min(depth, 1)) { s[i] = fresh(depth-1) }
	return s[0] + s[1]
}`

func bind(t *testing.T, model models.Model, body string) *programs.Job {
	p := enginetest.Load(t, "func Main(a, b []int) {"+body+"}"+helpers)
	return enginetest.Bind(t, p, programs.Input{Model: model}, "a=0,0,0,0,0,0", "b=0,0,0,0,0,0")
}

func TestWhatIsWatched(t *testing.T) {
	for _, c := range []struct {
		model         models.Model
		body, watched string
	}{
		{models.EREW, `a[0] = a[1]`, ""},
		{models.EREW, `for i := range pardo(5) { a[i] = a[i+1] }`, ""},
		{models.CREW, `for i := range pardo(5) { a[b[i]] = a[0] }`, "write a"},
		{models.EREW, `for i := range pardo(5) { a[b[i]] = a[0] }`, "read a, write a"},
		{models.CREW, `for i := range fork(5) { a[i] += b[0] }`, ""},
		{models.EREW, `for i := range fork(5) { a[i] += b[0] }`, "read b"},
		{models.CREW, `for i := range fork(5) { a[i] = a[i+1] }`, "read a, write a"},
		{models.EREW, `for i := range fork(3) { s := a[2*i:]; s[0] = a[2*i+1] }`, ""},
		{models.EREW, `for range fork(3) { s := make([]int, 1); set(s, s[0]) }`, ""},
		{models.EREW, `for range pardo(3) { s := make([]int, 1); set(s, s[0]) }`, ""},
		{models.EREW, `for i := range pardo(5) { if i < 2 { a[i] = 1 } else { a[i] = 2 } }`, ""},
		{models.CREW, `for i := range pardo(5) { if i < 2 { a[i] = b[0] } else { _ = a[i+1] } }`, "write a, read a"},
		{models.CREW, `for range fork(2) { _ = b[0] }; first(a)`, "read s"},
		{models.EREW, `for range fork(2) { assert(a[0] == 0) }`, ""},
		{models.EREW, `fresh(3)`, ""},
	} {
		code, _ := machine.Open(bind(t, c.model, c.body).Call)
		plan := watch.Find(code, alias.Divide(code), c.model.SharedReads())
		var watched []string
		for _, f := range code.Funcs {
			ir.Walk(f.Body, func(in *ir.Instr) {
				if in.Accesses() && plan.Need(in) != 0 {
					watched = append(watched, map[ir.Op]string{ir.Load: "read ", ir.Store: "write "}[in.Op]+in.Text)
				}
			})
		}
		if got := strings.Join(watched, ", "); got != c.watched {
			t.Errorf("%s under %s: watches %q, want %q", c.body, c.model, got, c.watched)
		}
	}
}

// Each program looks as if one of the reasons to drop a check held, and has a conflict.
func TestNoNeededCheckIsDropped(t *testing.T) {
	const (
		rows  = `rows := make([][]int, 2); `
		boxes = `boxes := make([][][]int, 2); `
	)
	long := strings.Repeat(`a[i]++; `, 40)
	for _, body := range []string{
		// Recursion and calls.
		`again(a, 1)`,
		`againBoxed([][]int{a}, 1)`,
		`for i := range fork(2) { a[i] = 1; if i == 0 { set(a, 1) } }`,
		`for i := range fork(2) { s := same(make([]int, 1)); s = same(a); s[0] = i }`,
		// Stored headers.
		rows + `for i := range pardo(2) { rows[i] = make([]int, 1); rows[0][0] = 1 }`,
		rows + `for i := range pardo(2) { s := make([]int, 1); rows[i] = s; if i == 0 { s[0] = 1 } else { _ = rows[0][0] } }`,
		boxes + `for i := range pardo(2) { own := make([][]int, 1); boxes[i] = own; boxes[1-i][0] = a; own[0][0] = 1 }`,
		boxes + `for i := range pardo(2) { s := make([]int, 1); own := [][]int{s}; boxes[i] = own
			if i == 0 { boxes[1][0] = s }; own[0][0] = 1 }`,
		rows + `for i := range fork(2) { if i == 0 { rows[0] = make([]int, 1) } else { _ = len(rows[0]) } }`,
		rows + `for range 2 { for i := range fork(2) { if len(rows[i]) == 0 { rows[i] = make([]int, 1) } else { rows[i][0] = 1 } }; rows[1] = rows[0] }`,
		`for range fork(2) { own := [][]int{a}; own[0][0] = 1 }`,
		// Arms and nesting.
		`for i := range pardo(2) { if i == 0 { a[i+1] = 1 } else { _ = a[i] } }`,
		`for i := range pardo(2) { if i == 0 { ` + long + `a[i+1] = 1 } else { ` + long + ` } }`,
		`for i := range pardo(2) { for j := range pardo(2) { if i == 0 { a[j] = 1 } else { _ = a[j] } } }`,
		`for i := range pardo(2) { for j := range pardo(2) { a[i+j] = 1 } }`,
		`for i := range fork(2) { for j := range fork(2) { a[i+j] = 1 } }`,
		`for range pardo(1) { s := make([]int, 1); for range pardo(2) { s[0] = 1 } }`,
		// Helpers' models.
		`first(a)`,
		`for range pardo(1) { first(make([]int, 1)) }`,
		`firstInTasks(make([]int, 1))`,
		// Indices that only seem distinct.
		`for i := range fork(5) { if i%4 == 0 { a[i*(1<<62)] = 1 } }`,
		`for i := range pardo(3) { if i != 1 { a[i*(-1<<63)] = 1 } }`,
		`for i := range fork(3) { if i != 1 { a[i*65536*65536*65536*32768] = 1 } }`,
		`for i := range fork(2) { a[2*i] = a[2*i+2] }`,
		`for i := range fork(2) { a[i-i] = 1 }`,
		`for i := range pardo(2) { a[i*b[0]] = 1 }`,
		`for i := range fork(2) { a[i+len(a[i:])-1] = 1 }`,
		`for i := range fork(2) { a[i+len(a)-6] = a[i+len(a[1:])-4] }`,
		// Reassignment and loops.
		`s := a[1:]; for i := range fork(2) { a[i] = s[i] }`,
		`for i := range pardo(2) { s := a; if i == 0 { s = a[1:] }; s[i] = 1 }`,
		`for i := range pardo(2) { i /= 2; a[i] = 1 }`,
		`for i := range fork(2) { for k := range 2 { a[i+k] = 1 } }`,
		`for i := range fork(2) { k := i; for range 2 { a[k] = 1; k++ } }`,
		`for range pardo(2) { s := make([]int, 1); for range 2 { s[0] = 1; s = a } }`,
	} {
		if result, err := sim.Run(t.Context(), bind(t, models.CREW, body)); err != nil || len(result.Conflicts) == 0 {
			t.Errorf("%s: no conflict, and the error is %v", body, err)
		}
	}
}
