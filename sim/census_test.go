package sim_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func TestMemoryVerdictsAreTheRunsOwn(t *testing.T) {
	foreign := make([]byte, 64<<20)
	defer runtime.KeepAlive(foreign)
	const helpers = `
type node struct{ next []node }
func deep(n, size int) int { a := make([]int, size); if n > 0 { a[0] = deep(n-1, size) }; return a[0] }`
	for body, fits := range map[string]bool{
		`for range 10000 { a := make([]int, 1000); x += len(a) }`:                          true,
		`for range 100 { x += deep(100, 1000) }`:                                           true,
		`for range 100 { for i := range pardo(100) { a := make([]int, 1000); a[0] = i } }`: true,
		`for range 300000 { a := make([]node, 1); a[0].next = a }`:                         true,
		`a, b := make([][]int, 1000), make([]int, 1<<19); for i := range a { a[i] = b[i:] }
		 for range 100 { x += len(make([]int, 1<<16)) }`: true,
		`x = deep(2000, 1000)`: false,
		`x = deep(1<<19, 0)`:   false,
		`a := make([][]int, 2000); for i := range a { a[i] = make([]int, 1000)[:1] }`:    false,
		`var head []node; for range 100000 { head = []node{{head}} }`:                    false,
		`for i := range pardo(2000) { a := make([]int, 1000); a[0] = i }`:                false,
		`a := make([]int, 1<<19); for i := range fork(2) { a[i*i] = a[i] + 1 }`:          false, // by its stamps
		`a := make([]int, 1<<19); for i := range pardo(len(a)) { a[i] = i*i + i*i*i%7 }`: false, // by its columns
	} {
		p := enginetest.Load(t, "func Main() (x int) {"+body+"; return }"+helpers)
		_, err := sim.Run(t.Context(), enginetest.Bind(t, p, programs.Input{Limits: programs.Limits{Memory: 8 << 20}}))
		if limit, stopped := errors.AsType[*programs.LimitError](err); fits && err != nil || !fits && (!stopped || limit.Crowded) {
			t.Errorf("%s: %v", body, err)
		}
	}
}
