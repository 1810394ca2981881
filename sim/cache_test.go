package sim_test

import (
	"runtime"
	"testing"
	"weak"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func TestLaterRunsDoNotCompile(t *testing.T) {
	job := enginetest.Bind(t, enginetest.Load(t, "prim/radix-sort"), programs.Input{}, "a=3,1,2")
	if count := testing.AllocsPerRun(10, func() { enginetest.Clean(t, job) }); count > 300 {
		t.Errorf("a tiny run makes %v allocations", count)
	}
}

func TestBytecodeGoesWithItsProgram(t *testing.T) {
	job := enginetest.Bind(t, enginetest.Load(t, "func Main(x int) (y int) { return x + 1 }"), programs.Input{}, "x=1")
	enginetest.Clean(t, job)
	code, _ := machine.Open(job.Call)
	instruction := weak.Make(code.Funcs[0].Body[0]) // the bytecode points to it
	for tries := 0; instruction.Value() != nil; tries++ {
		if tries == 1000 {
			t.Fatal("the program is still held")
		}
		runtime.GC()
		runtime.Gosched()
	}
}
