package difftest

import (
	"errors"
	"flag"
	"fmt"
	"os/exec"
	"strconv"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

var auditPackSize = flag.Int("audit-pack", 6, "how many random programs one audited build holds")

// The programs are made as those that the interpreter gets, so about half have a conflict.
func TestNativeAuditAgreesWithReference(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the native engine needs a Go toolchain")
	}
	t.Setenv("PRAMLAB_CACHE", t.TempDir())
	seed, verdicts := *firstSeed, map[string]int{}
	for range *packCount {
		for _, model := range models.All() {
			var pack []member
			for i := range *auditPackSize {
				o := options{model: model, prefix: fmt.Sprint("p", i), cells: usualCells, risky: i%7 == 0}
				pack = append(pack, member{generate(seed, o), seed})
				seed++
			}
			compiled, err := compile(packSource(pack))
			if err != nil {
				t.Fatal(err)
			}
			for which, m := range pack {
				t.Setenv("PRAMLAB_SCRAMBLE", strconv.Itoa(which%2))
				verdict, err := checkAudit(t, compiled, m, which)
				if verdicts[verdict]++; err != nil {
					t.Fatalf("seed %d under %s: %v\ninput %v\n%s", m.seed, m.model, err, m.args(), m.source())
				}
			}
		}
	}
	t.Log(verdicts)
	if all := seed - *firstSeed; verdicts["clean"] < all/5 || verdicts["conflict"] < all/5 || verdicts["helper's conflict"] == 0 {
		t.Errorf("too few of some verdict: %v", verdicts)
	}
}

// checkAudit returns the reference's verdict on a member, and how the native audit's differs.
func checkAudit(t *testing.T, compiled *programs.Program, m member, which int) (string, error) {
	want := judge(m.program, m.model)
	if want.guess != nil {
		return "unpredictable", nil
	}
	input := programs.Input{Args: m.args(), Model: m.model, Seed: uint64(m.seed)}
	input.Args["which"] = strconv.Itoa(which)
	job, err := compiled.Bind(input)
	if err != nil {
		return "", err
	}
	got, err := native.Run(t.Context(), job, native.Options{Audit: true, Workers: 2})
	_, conflicted := errors.AsType[*native.ConflictError](err)
	_, faulted := errors.AsType[*programs.Fault](err)
	switch {
	case want.fault != nil && !faulted && !(conflicted && len(want.conflicts) > 0):
		return "", fmt.Errorf("no fault, but %v", err)
	case want.fault != nil:
		return "fault", nil
	case len(want.conflicts) > 0 && !conflicted && !(faulted && m.risk != nil):
		return "", fmt.Errorf("got %v, want a conflict of %v", err, linesOf(want.conflicts))
	case len(filter(want.conflicts, func(c conflict) bool { return !c.helperOnly })) > 0:
		return "conflict", nil
	case len(want.conflicts) > 0:
		return "helper's conflict", nil
	case err != nil:
		return "", err
	}
	// The pack's own switch costs two steps for each case that it tries, and the call one.
	dispatch := 2*(which+1) + 1
	if cost := (models.Cost{Work: want.cost.Work + dispatch, Span: want.cost.Span + dispatch}); got.Cost != cost {
		return "", fmt.Errorf("cost %+v, want %+v", got.Cost, cost)
	}
	return "clean", compareResults(got.Results, got.Tallies, want)
}
