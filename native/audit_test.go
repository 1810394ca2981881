package native_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

const auditHelpers = `
//pram:model EREW
func twice(a []int) { for range fork(2) { _ = a[0] } }
//pram:model EREW
func once(a []int) { for i := range fork(2) { _ = a[i] } }
//pram:model EREW
func column(a []int, stride int) { for i := range pardo(2) { _ = a[i*stride] } }
//pram:model CRCW-common
func agree(a []int, step int) { for i := range fork(2) { a[0] = i * step } }
func again(a []int, depth int) { for i := range fork(2) { if a[i] = 1; depth > 0 { again(a, depth-1) } } }
func deep(a []int, depth int) {
	if depth == 0 { _ = a[0]; return }
	for i := range fork(2) { if i == 1 { deep(a, depth-1) } else if depth == 30 { a[0] = 1 } }
}
`

// Each body is clean under the models that the letters say: E for EREW, R for CREW, C for
// CRCW-common and A for CRCW-arbitrary.
var auditCases = []struct{ clean, body string }{
	{"ERCA", `for i := range pardo(1, 8) { a[i] = a[i-1] }`},
	{"RCA", `for i := range pardo(8) { _ = a[i/2] }`},
	{"RCA", `for i := range pardo(3) { _ = a[i%2] + a[1-i%2+i/2*2] }`},
	{"CA", `for i := range pardo(8) { a[i/2] = 1 }`},
	{"A", `for i := range fork(2) { a[0] = 1 + i; a[0] = 2 }`},
	{"", `for i := range pardo(2) { if i == 0 { a[0] = 1 } else { _ = a[i-1] } }`},
	{"RCA", `for i := range pardo(2) { if i == 0 { _ = a[0] } else { _ = a[i-1] } }`},
	{"ERCA", `for i := range pardo(8) { for k := range 600 * i { a[i] += k } }`},
	{"RCA", `for i := range pardo(2) { for k := range 600 { _ = a[i*(1-k/599)] } }`},
	{"", `rows := make([][]int, 1); for range fork(2) { rows[0] = a }`},
	{"", `again(a, 1); for i := range fork(2) { if i == 0 { again(a, 0) } else { _ = a[1] } }`},
	{"CA", `again(a, 1)`},
	{"", `deep(a, 40)`},
	{"RCA", `for i := range fork(2) { if i == 0 { _ = a[0] } else { once(a) } }`},
	{"", `for i := range fork(2) { if i == 0 { _ = a[0] } else { twice(a) } }`},
	{"RCA", `for range pardo(2) { column(a, 1) }`},
	{"", `for i := range pardo(2) { column(a, 1-i) }`},
	{"A", `for i := range fork(2) { if i == 0 { a[0] = 7 } else { agree(a, 0) } }`},
	{"", `for i := range fork(2) { if i == 0 { a[0] = 7 } else { agree(a, 1) } }`},
}

func TestTheAuditHasTheInterpretersVerdictAndCounts(t *testing.T) {
	var cases strings.Builder
	for i, c := range auditCases {
		fmt.Fprintf(&cases, "case %d: %s\n", i, c.body)
	}
	p := enginetest.Load(t, "func Main(which int) { a := make([]int, 8); switch which {\n"+cases.String()+"} }"+auditHelpers)
	for letter, model := range map[string]models.Model{"E": models.EREW, "R": models.CREW, "C": models.CRCWCommon, "A": models.CRCWArbitrary} {
		for i, c := range auditCases {
			job := enginetest.Bind(t, p, programs.Input{Model: model}, fmt.Sprint("which=", i))
			want, simErr := sim.Run(t.Context(), job)
			got, err := native.Run(t.Context(), job, native.Options{Audit: true})
			conflict, _ := errors.AsType[*native.ConflictError](err)
			switch clean := strings.Contains(c.clean, letter); {
			case simErr != nil || clean != (len(want.Conflicts) == 0):
				t.Errorf("%s under %s: sim found %v, %v", c.body, model, want.Conflicts, simErr)
			case clean && (err != nil || got.Cost != want.Cost):
				t.Errorf("%s under %s: %+v, %v; want %+v", c.body, model, got, err, want.Cost)
			case !clean && (conflict == nil || conflict.Rule == "" || conflict.At.Line == 0):
				t.Errorf("%s under %s: no conflict, but %v", c.body, model, err)
			}
		}
	}
}

func TestAnAuditOutlastsItsNarrowStamps(t *testing.T) {
	t.Setenv("PRAMLAB_FIRST_STAMP", fmt.Sprint(1<<32-50))
	p := enginetest.Load(t, `func Main(cells int) { a := make([]int, cells); for i := range fork(100) { a[i%cells]++ } }`)
	if _, err := native.Run(t.Context(), enginetest.Bind(t, p, programs.Input{}, "cells=100"), native.Options{Audit: true}); err != nil {
		t.Error(err)
	}
	// The first task and the last meet, on either side of the last narrow stamp.
	_, err := native.Run(t.Context(), enginetest.Bind(t, p, programs.Input{}, "cells=99"), native.Options{Audit: true})
	if _, conflicted := errors.AsType[*native.ConflictError](err); !conflicted {
		t.Errorf("no conflict, but %v", err)
	}
}
