package difftest

import (
	"context"
	"flag"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/proof/prove"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

var (
	proofCount = flag.Int("proofs", 280, "how many random programs the prover gets")
	// It shares no factor with the number of models.
	cleanEvery = flag.Int("clean-every", 9, "a whole proof is tried for one clean program in so many")
)

func TestNoProgramWithAConflictIsProved(t *testing.T) {
	path, err := exec.LookPath("z3")
	if err != nil {
		t.Skip("the prover needs Z3")
	}
	solver := &smt.Solver{Path: path}
	defer solver.Close()
	var faulty, clean, cleanTried, cleanProved int
	for seed := *firstSeed; seed < *firstSeed+*proofCount; seed++ {
		p := generate(seed, options{model: modelOf(seed), cells: usualCells, risky: seed%5 == 0})
		compiled, err := compile(p.source())
		if err != nil {
			t.Fatal(err)
		}
		want := judge(p, p.model)
		conflicts := linesOf(want.conflicts)
		if want.fault != nil {
			// The reference carries on past a fault, to conflicts that no run reaches.
			job, err := compiled.Bind(programs.Input{Args: p.args()})
			if err != nil {
				t.Fatal(err)
			}
			if result, _ := sim.Run(t.Context(), job); len(result.Conflicts) == 0 {
				continue
			}
		}
		proved := func(suspects func(a, b *ir.Site) bool) bool {
			unit, _ := lang.Unseal(compiled.Compiled())
			ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
			defer cancel()
			proof, err := prove.Prove(ctx, solver, prove.Question{Code: unit.Code, Model: p.model, Patience: time.Second, Suspects: suspects})
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			return proof.Complete()
		}
		// A doubt about the lines in conflict is one of the whole proof's, and far quicker to find.
		inConflict := func(a, b *ir.Site) bool {
			return slices.ContainsFunc(conflicts, func(c conflictLines) bool {
				return c.first == a.Line && c.second == b.Line || c.first == b.Line && c.second == a.Line
			})
		}
		if len(conflicts) == 0 {
			if clean++; seed%*cleanEvery == 0 {
				cleanTried, cleanProved = cleanTried+1, cleanProved+bit(proved(nil))
			}
		} else if faulty++; proved(inConflict) && proved(nil) {
			t.Errorf("seed %d is proved under %s, but has the conflicts %v\n%s", seed, p.model, conflicts, p.source())
		}
	}
	t.Logf("%d programs have a conflict; of the %d others, %d were tried and %d proved", faulty, clean, cleanTried, cleanProved)
	if faulty < *proofCount/3 || cleanProved < cleanTried/5 {
		t.Error("too few have a conflict, or too few of the others are proved, for this to show anything")
	}
}
