package verify_test

import (
	"context"
	"errors"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/verify"
)

// check verifies with a budget so large that only the number of inputs counts.
func check(t *testing.T, p *programs.Program, o verify.Options) *verify.Report {
	t.Helper()
	if _, err := exec.LookPath("z3"); err != nil && o.Solver == "z3" {
		t.Skip("there is no z3")
	}
	o.Budget = 10 * time.Minute
	report, err := verify.Verify(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestTheSolversModelsFindWhatChanceDoesNot(t *testing.T) {
	p := enginetest.Load(t, `func Main(a []int) (x int) {
		for i := range pardo(0, len(a)) {
			if 7*len(a)+11 == 64019 && i > 9000 && 0 < a[i] && a[i] < 1000000 && 13*a[i]-i == 1000003 {
				x = i
			}
		}
		return x
	}`)
	if blind := check(t, p, verify.Options{Solver: verify.NoSolver, Inputs: 300}); blind.Verdict != verify.Tested {
		t.Fatalf("without the solver it is %s", blind.Verdict)
	}
	r := check(t, p, verify.Options{Solver: "z3", Inputs: 1})
	if r.Verdict != verify.Failed || r.Tried.Hinted == 0 || !strings.HasPrefix(r.Counterexample.Flags[1], "a=repeat:9144:0/") {
		t.Errorf("%s after %+v: %+v", r.Verdict, r.Tried, r.Counterexample)
	}
}

func TestAFixedParameterHoldsForTheProofToo(t *testing.T) {
	p := enginetest.Load(t, `func Main(a []int, stride int) (out []int) {
		out = make([]int, 3*len(a))
		for i := range pardo(0, len(a)) {
			out[i*stride%len(out)] = a[i]
		}
		return out
	}`)
	for stride, want := range map[string]verify.Verdict{"3": verify.Proved, "0": verify.Failed} {
		if r := check(t, p, verify.Options{Solver: "z3", Inputs: 50, Args: map[string]string{"stride": stride, "a": "iota:9"}}); r.Verdict != want {
			t.Errorf("with stride %s it is %s, want %s", stride, r.Verdict, want)
		}
	}
}

func TestAProvedProgramStillMeetsLargeInputs(t *testing.T) {
	r := check(t, enginetest.Load(t, "func Main(a []int) (n int) { return len(a) }"), verify.Options{Solver: verify.NoSolver})
	if r.Verdict != verify.Proved || r.Tried.Largest <= 1<<20 {
		t.Errorf("%s after %+v", r.Verdict, r.Tried)
	}
}

// These programs refuse what is no instance of their problems, or their checkers object to it.
func TestTheLibrarysProblemsGetValidInputs(t *testing.T) {
	for _, name := range []string{
		"classic/max-tree", "classic/merge", "classic/random-permutation", "classic/matrix-product", "classic/list-ranking-wyllie",
		"classic/pointer-jumping", "classic/euler-tour", "classic/tree-contraction", "classic/priority-on-erew", "sssp/dijkstra", "cut/st",
	} {
		p, err := programs.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		r := check(t, p, verify.Options{Solver: verify.NoSolver, Inputs: 120, Limits: programs.Limits{Work: 1 << 21}})
		if r.Verdict == verify.Failed || r.Tried.Discarded > 10 || r.Tried.Checked < 80 {
			t.Errorf("%s is %s after %+v: %+v", name, r.Verdict, r.Tried, r.Counterexample)
		}
	}
}

func TestEveryTypeGetsInputs(t *testing.T) {
	for _, params := range []string{
		"a []bool, b []float64, x float64, on bool", "a [][][]int", "a [][]float64, b [][]bool", "r Record", "a []Record, k int", "a [][]Point, p Point",
	} {
		p := enginetest.Load(t, "type Point struct{ X, Y float64 }\ntype Record struct{ Key int; At Point; Tags []int }\nfunc Main("+params+") (n int) { return 0 }")
		r := check(t, p, verify.Options{Solver: verify.NoSolver, Inputs: 600})
		if r.Tried.Finished != 600 {
			t.Errorf("Main(%s): %+v", params, r.Tried)
		}
	}
}

func TestTheSeedDecidesTheHunt(t *testing.T) {
	p := enginetest.Load(t, `func Main(a []int) (n int) {
		require(len(a) == 0 || a[0] > 1, "a must start above 1")
		return 0
	}`)
	tried := func(seed uint64) verify.Tried {
		return check(t, p, verify.Options{Solver: verify.NoSolver, Inputs: 300, Seed: seed}).Tried
	}
	if first := tried(1); !reflect.DeepEqual(first, tried(1)) || !slices.ContainsFunc([]uint64{2, 3}, func(seed uint64) bool { return !reflect.DeepEqual(first, tried(seed)) }) {
		t.Errorf("seed 1 gives %+v and %+v, and seed 2 %+v", first, tried(1), tried(2))
	}
}

func TestAnInterruptionIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := enginetest.Load(t, "func Main(a []int) (n int) { return len(a) }")
	if r, err := verify.Verify(ctx, p, verify.Options{Progress: func(int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %+v and %v", r, err)
	}
}
