package classic_test

import (
	"fmt"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

func TestMaximumOnEachModel(t *testing.T) {
	t.Parallel()
	for name, weakest := range map[string]models.Model{
		"max-tree": "EREW", "max-crew": "CREW", "max-constant": "CRCW-common", "max-doubly-log": "CRCW-common", "max-combining": "CRCW-max",
	} {
		p := harness.Catalogued(t, "classic/"+name)
		for n := 1; n < 70; n++ {
			enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Seed: uint64(n)}, fmt.Sprintf("a=random:%d:%d", n, 2+n%5*n)))
		}
		enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, "a=-9223372036854775808,-5,-7,-5"))
		audited, err := sim.Audit(t.Context(), enginetest.Bind(t, p, programs.Input{}, "a=random:100"))
		if err != nil || audited.Weakest != weakest {
			t.Errorf("%s needs %s, %v; want %s", name, audited.Weakest, err, weakest)
		}
		smallWork, smallSpan := harness.PerBound(t, p, "a=random:16")
		if work, span := harness.PerBound(t, p, "a=random:512"); work > 1.5*smallWork || span > 1.5*smallSpan {
			t.Errorf("%s: over its bounds, work went from %.1f to %.1f and span from %.1f to %.1f", name, smallWork, work, smallSpan, span)
		}
	}
}
