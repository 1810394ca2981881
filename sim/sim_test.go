package sim_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func Example() {
	p, err := programs.Load("prim/hillis-steele")
	if err != nil {
		panic(err)
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"a": "iota:8"}})
	if err != nil {
		panic(err)
	}
	result, err := sim.Run(context.Background(), job)
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Results[0].Value, result.Cost.Work, result.Cost.Span, len(result.Conflicts))
	// Output: [0,1,3,6,10,15,21,28] 116 29 0
}

// audit runs the statements with a = 5,7,7,3 and an int r.
func audit(t *testing.T, model models.Model, seed uint64, body, helpers string) *sim.Result {
	t.Helper()
	p := enginetest.Load(t, "func Main(a []int) (r int) {\n"+body+"\nreturn }\n"+helpers)
	result, err := sim.Audit(t.Context(), enginetest.Bind(t, p, programs.Input{Model: model, Seed: seed}, "a=5,7,7,3"))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func kinds(result *sim.Result) string {
	var kinds []string
	for _, c := range result.Conflicts {
		kinds = append(kinds, string(c.Kind))
	}
	return strings.Join(kinds, " ")
}

func TestVerdicts(t *testing.T) {
	const helpers = `
//pram:model EREW
func own(a []int) { for i := range pardo(len(a)) { _ = a[i] } }
//pram:model EREW
func first(a []int) { for range pardo(2) { _ = a[0] } }
//pram:model CRCW-sum
func count(a []int) { for range pardo(2) { a[0] = 1 } }`
	for _, c := range []struct {
		model   models.Model
		body    string
		kinds   string
		weakest models.Model
		r       int
	}{
		{models.EREW, `for i := range pardo(3) { _ = a[i] + a[i+1] }`, "", models.EREW, 0},
		{models.EREW, `for i := range fork(3) { _ = a[i] + a[i+1] }`, "read-read", models.CREW, 0},
		{models.EREW, `for i := range pardo(2) { if i == 0 { _ = a[0] } else { _ = 1 + i + a[0] } }`, "read-read", models.CREW, 0},
		{models.EREW, `for i := range pardo(2) { if i == 0 { a[0] = 1; continue }; r = a[0] }`, "", models.EREW, 1},
		{models.EREW, `for range pardo(2) { assert(a[0] == 5) }`, "", models.EREW, 0},
		{models.CREW, `for range pardo(2) { r = 1 }`, "write-write", models.CRCWCommon, 1},
		{models.CREW, `b := a[1:]; for i := range fork(2) { if i == 0 { a[1] = 0 } else { _ = b[0] } }`, "read-write", "", 0},
		{models.CRCWCommon, `for i := range fork(2) { if i == 0 { r = 1 }; r = 2 }`, "write-write", "", 2},
		{models.CRCWCommon, `for range fork(2) { r = 2; r = 2 }`, "", models.CRCWCommon, 2},
		{models.CRCWArbitrary, `var s []int; for range pardo(2) { s = a }`, "write-write", "", 0},
		{models.CRCWPriority, `for i := range pardo(1, 3) { for j := range pardo(3-i, 4) { r = 10*i + j } }`, "", models.CRCWPriority, 12},
		{models.CRCWPriority, `for range fork(2) { r = 1 }`, "write-write", models.CRCWCommon, 1},
		{models.CRCWMin, `r = -1; for i := range pardo(4) { r = a[i] }`, "", models.CRCWMin, 3},
		{models.ERCWMax, `r = 99; for i := range pardo(4) { r = a[i] }`, "", models.ERCWMax, 7},
		{models.CRCWSum, `r = 99; for range pardo(4) { r = 1 }`, "", models.CRCWSum, 4},
		{models.CRCWSum, `x := 0.0; for range pardo(2) { x = 1 }`, "write-write", "", 0},
		{models.CREW, `for range fork(2) { own(a) }`, "", models.CREW, 0},
		{models.CREW, `for range pardo(2) { own(a) }`, "", models.CREW, 0},
		{models.CREW, `for range fork(2) { first(a) }`, "read-read", "", 0},
		{models.EREW, `first(a)`, "read-read", "", 0},
		{models.CRCWArbitrary, `count(a)`, "write-write", "", 0},
		{models.CRCWSum, `count(a); r = a[0]`, "", models.CRCWSum, 2},
	} {
		got := audit(t, c.model, 1, c.body, helpers)
		if r := got.Results[0].Value.Int(); kinds(got) != c.kinds || got.Weakest != c.weakest || r != c.r {
			t.Errorf("%s under %s:\ngot conflicts %q, weakest %q, r = %d; want %q, %q, %d", c.body, c.model, kinds(got), got.Weakest, r, c.kinds, c.weakest, c.r)
		}
	}
}

func TestSeedPicksAmongLastWrites(t *testing.T) {
	for _, loop := range []string{"pardo", "fork"} {
		var winners []int
		for seed := range uint64(40) {
			got := audit(t, models.CRCWArbitrary, seed, "for i := range "+loop+"(4) { r = -1; r = i }", "")
			winners = append(winners, got.Results[0].Value.Int())
		}
		if slices.Sort(winners); !slices.Equal(slices.Compact(winners), []int{0, 1, 2, 3}) {
			t.Errorf("%s: the winners are %v", loop, winners)
		}
	}
}

// A stored seed must keep its winners, whichever checks the audit can drop.
func TestWinnersOfASeedAreFixed(t *testing.T) {
	const body = `own := make([]int, 9)
for i := range fork(9) { own[i] = a[i%4]; for j := range pardo(2) { _ = a[j] }; r = i }`
	var winners []int
	for seed := range uint64(8) {
		job := enginetest.Bind(t, enginetest.Load(t, "func Main(a []int) (r int) {"+body+"; return }"),
			programs.Input{Model: models.CRCWArbitrary, Seed: seed}, "a=5,7,7,3")
		winner := enginetest.Clean(t, job).Results[0].Value.Int()
		if audited := audit(t, models.CRCWArbitrary, seed, body, "").Results[0].Value.Int(); audited != winner {
			t.Errorf("seed %d: %d wins in Run, and %d in Audit", seed, winner, audited)
		}
		winners = append(winners, winner)
	}
	if want := []int{0, 2, 7, 1, 7, 7, 0, 3}; !slices.Equal(winners, want) {
		t.Errorf("the winners are %v, want %v", winners, want)
	}
}

func TestColumnsDivideAsGoDoes(t *testing.T) {
	p := enginetest.Load(t, `func Main(a []int, b int) (out []int) {
		out = make([]int, 2*len(a))
		for i := range pardo(len(a)) { out[2*i], out[2*i+1] = a[i]/b, a[i]%b }
		return
	}`)
	a := []int{math.MinInt, math.MinInt + 1, -9, -8, -7, -1, 0, 1, 7, 8, 9, math.MaxInt}
	for _, b := range []int{math.MinInt, -8, -1, 1, 2, 3, 8, 1 << 62, math.MaxInt} {
		var want []int
		for _, x := range a {
			want = append(want, x/b, x%b)
		}
		job := enginetest.Bind(t, p, programs.Input{Values: map[string]programs.Value{"a": programs.ValueOf(a), "b": programs.ValueOf(b)}})
		if got := enginetest.Clean(t, job).Results[0].Value.Ints(); !slices.Equal(got, want) {
			t.Errorf("by %d: got %v, want %v", b, got, want)
		}
	}
}

func TestReport(t *testing.T) {
	got := audit(t, models.CREW, 1, `cells := make([]cell, 9)
for task := range fork(5, 7) {
	if task == 5 { deep(cells[2:], 1) } else {
		for i := range pardo(3) { _ = cells[4+i%2].y }
	}
}`, `type cell struct{ x, y int }
func deep(s []cell, n int) {
	if n > 0 { deep(s, n-1); return }
	for i := range pardo(2, 3) { s[i].y = 1 }
}`)
	const want = `read-write conflict on cells[4].y: no model lets one task or arm write a cell that a parallel one reads (2 times)
  processor 5.2 writes it as s[2].y in step 12 at t.pram:12:31
      for i := range pardo(2, 3) { s[i].y = 1 }
                                   ^
      called from deep at t.pram:11:13
      called from Main at t.pram:4:17
  processor 6.0 reads in step 7 at t.pram:5:33
      for i := range pardo(3) { _ = cells[4+i%2].y }
                                    ^
  array: cells is the array made at t.pram:2:10
  why: the tasks of a fork run at their own pace, so any two of their accesses count as simultaneous, whatever the steps
  repair: write to a second array, or read in one parallel loop and write in the next`
	if len(got.Conflicts) != 1 || got.Conflicts[0].String() != want {
		t.Errorf("got\n%v\nwant\n%s", got.Conflicts, want)
	}
}

func TestConflictAcrossDeepRecursion(t *testing.T) {
	const helper = `func down(a []int, depth, at int) {
		if depth == 0 { _ = a[0]; return }
		for i := range fork(2) {
			if i == 1 { down(a, depth-1, at) } else if depth == at { a[0] = 1 }
		}
	}`
	for at, want := range map[int]string{0: "", 1: "read-write", 17: "read-write", 5000: "read-write"} {
		if got := audit(t, models.CREW, 1, fmt.Sprintf("for range fork(1) { a[0] = 2; down(a, 5000, %d) }", at), helper); kinds(got) != want {
			t.Errorf("with the write at depth %d: got %q, want %q", at, kinds(got), want)
		}
	}
}

func TestFaultNamesTheProcessorAndKeepsConflicts(t *testing.T) {
	p := enginetest.Load(t, `func Main() (r int) {
		for i := range pardo(2) { r = i }
		for i := range fork(3) { for j := range pardo(4) { _ = 1 / (i*j - 6) } }
		return
	}`)
	result, err := sim.Run(t.Context(), enginetest.Bind(t, p, programs.Input{}))
	var fault *programs.Fault
	if !errors.As(err, &fault) || fault.Processor != "2.3" || fault.At.Line != 3 || kinds(result) != "write-write" {
		t.Errorf("got %v, with conflicts %q", err, kinds(result))
	}
}
