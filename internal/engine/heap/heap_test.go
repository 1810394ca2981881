package heap

import (
	"math"
	"testing"
)

func TestBudget(t *testing.T) {
	b := Budget{Limit: 1 << 30}
	if !b.Allows(1<<20, 8) || b.Allows(1<<27, 8) || b.Allows(math.MaxInt, math.MaxInt) || !b.Allows(math.MaxInt>>40, 0) {
		t.Error("a gibibyte must hold 8 MiB, and not a gibibyte more than is in use")
	}
}
