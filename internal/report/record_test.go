package report

import (
	"testing"

	"github.com/pramlab/pramlab/programs"
)

func TestSampledHopsAreMarkedAsALowerBound(t *testing.T) {
	const left = "at least 1,200 left (a lower bound from a sample); "
	for want, hops := range map[string]programs.Hops{
		"the promise of 2,000 by beta is not confirmed": {Left: 1200, Promised: 2000, Verdict: programs.PromiseUnconfirmed},
		"the promise of 1,000 by beta is MISSED":        {Left: 1200, Promised: 1000, Verdict: programs.PromiseMissed},
		"the program makes no promise":                  {Left: 1200, Verdict: programs.NoPromise},
	} {
		if got := describeHops(&hops, "beta"); got != left+want {
			t.Errorf("got %q, want %q", got, left+want)
		}
	}
}
