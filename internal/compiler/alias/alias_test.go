package alias_test

import (
	"testing"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func TestWhatMayShareMemory(t *testing.T) {
	const helpers = `
type pair struct{ left, right []int }
func same(s []int) []int { return s }`
	for body, shares := range map[string]bool{
		`x, y = a, b`:             false,
		`y = make([]int, len(x))`: false,
		`y = x[1:]`:               true,
		`y = same(x)`:             true,
		`if a[0] > 0 { y = x }`:   true,
		`p := []pair{{a, b}}; x, y = p[0].left, p[0].right`:                            false,
		`p := [][]int{a}; q := [][]int{b}; x, y = p[0], q[0]`:                          false,
		`p := [][]int{a}; x, y = a, p[0]`:                                              true,
		`p := [][][]int{{a}}; q := [][][]int{{b}}; x, y = p[0][0], q[0][0]; p = q[0:]`: true,
	} {
		p := enginetest.Load(t, "func Main(a, b []int) (x, y []int) {"+body+"; return }"+helpers)
		code, _ := machine.Open(enginetest.Bind(t, p, programs.Input{}, "a=1", "b=1").Call)
		classes := alias.Divide(code)
		results := code.Funcs[0].Results
		if got := classes.Of(results[0]) == classes.Of(results[1]); got != shares {
			t.Errorf("%s: x and y are of one class: %t, want %t", body, got, shares)
		}
	}
}
