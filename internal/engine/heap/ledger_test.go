package heap

import (
	"math"
	"testing"
)

func TestLedgerGoesByTheCensus(t *testing.T) {
	held := 0
	l := Ledger{Limit: 1 << 20, Census: func() int { return held }}
	defer l.Close()
	for range 100 {
		if !l.Allows(1<<16, 8) {
			t.Fatal("what was freed counts")
		}
	}
	held = 1 << 19
	if l.Allows(1<<16+1, 8) || l.Allows(math.MaxInt, math.MaxInt) || l.Spares(1, 8) || l.Crowded || !l.Allows(1<<16, 8) {
		t.Error("just half of the limit must be left, and none of it spare")
	}
}

func TestRunsThatCannotAllFitAreCrowded(t *testing.T) {
	first, second := Ledger{Limit: physical() / 2}, Ledger{Limit: physical() / 2}
	defer second.Close()
	if !first.Allows(first.Limit, 1) {
		t.Skip("a ulimit is in the way")
	}
	if second.Allows(second.Limit, 1) || !second.Crowded {
		t.Error("two runs were promised all the memory")
	}
	if first.Close(); !second.Allows(second.Limit, 1) {
		t.Error("a run that has ended is in the way")
	}
}
