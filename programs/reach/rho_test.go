package reach_test

import (
	"fmt"
	"testing"

	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestRhoBuysSpan(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, spec string
		rhos       []int
		gain       float64
	}{
		{"reach/cfr", "grid:n=16384", []int{1, 2, 4, 8}, 2.5},
		{"reach/abps-limited", "grid:n=16384", []int{1, 2, 4, 8}, 1.7},
		{"reach/abps", "layered:n=8192", []int{1, 4}, 1.5},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			var runs []harness.Run
			for i, rho := range c.rhos {
				got := harness.Natively(t, harness.Catalogued(t, c.name), harness.DeepInput(t, c.spec), fmt.Sprint("rho=", rho))
				if got.Figure("passes") != 1 || got.Figure("depth") > 128 || i > 0 && got.Cost.Span >= runs[i-1].Cost.Span {
					t.Errorf("ρ = %d: %d passes leave %d hops, in span %d", rho, got.Figure("passes"), got.Figure("depth"), got.Cost.Span)
				}
				runs = append(runs, got)
			}
			if first, last := runs[0].Cost.Span, runs[len(runs)-1].Cost.Span; float64(first) < c.gain*float64(last) {
				t.Errorf("the span falls from %d to %d", first, last)
			}
		})
	}
}

// The controls have the same short searches, without what ρ adds to them.
func TestShortcuttersAndClosedBallsDoTheirJob(t *testing.T) {
	t.Parallel()
	in := harness.DeepInput(t, "grid:n=16384")
	control := harness.Natively(t, harness.Catalogued(t, "reach/jls"), in, "scale=0.5", "minHops=2", "lastRate=0.003", "hops=999").Figure("depth")
	if with := harness.Natively(t, harness.Catalogued(t, "reach/cfr"), in, "rho=8").Figure("depth"); 2*with > control {
		t.Errorf("shortcutters leave %d hops, and the pivots alone %d", with, control)
	}
	control = harness.Natively(t, harness.Catalogued(t, "reach/jls"), in, "scale=0.5", "minHops=2", "hops=999").Figure("depth")
	pruned := harness.Natively(t, harness.Catalogued(t, "reach/abps-limited"), in, "rho=8")
	if with := pruned.Figure("depth"); 10*with > 7*control || pruned.Tallies["closed balls"].Count == 0 {
		t.Errorf("closed balls leave %d hops, and the pivots alone %d", with, control)
	}
}
