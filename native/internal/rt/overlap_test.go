package rt_test

import (
	"runtime"
	"testing"

	"github.com/pramlab/pramlab/native/internal/rt"
)

func growStack(depth int) int {
	if depth == 0 {
		return 0
	}
	return growStack(depth-1) + 1
}

// An audited pardo may run on one worker only, and then nothing else keeps its slices off the stack.
func TestAFootprintOutlastsAMoveOfTheStack(t *testing.T) {
	s := make([][]int, 4)
	before := rt.Anywhere(s)
	runtime.KeepAlive(growStack(1 << 16))
	if rt.Apart(before, rt.Sweep(s, 0, 1, 4)) {
		t.Error("a slice is apart from itself")
	}
}
