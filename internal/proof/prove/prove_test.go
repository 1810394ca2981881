package prove_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/proof/prove"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
	"github.com/rogpeppe/go-internal/txtar"
)

func newSolver(t *testing.T) *smt.Solver {
	path, err := exec.LookPath("z3")
	if err != nil {
		t.Skip("the prover needs Z3")
	}
	solver := &smt.Solver{Path: path}
	t.Cleanup(solver.Close)
	return solver
}

func attempt(t *testing.T, solver *smt.Solver, p *programs.Program) *prove.Proof {
	unit, _ := lang.Unseal(p.Compiled())
	proof, err := prove.Prove(t.Context(), solver, prove.Question{Code: unit.Code, Model: p.Model, Patience: 20 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

func eachProgram(t *testing.T, archive string, test func(t *testing.T, source string)) {
	files, err := txtar.ParseFile("testdata/" + archive)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files.Files {
		t.Run(file.Name, func(t *testing.T) { test(t, "\n"+string(file.Data)) })
	}
}

func TestItProves(t *testing.T) {
	solver := newSolver(t)
	eachProgram(t, "proved.txtar", func(t *testing.T, source string) {
		for _, a := range attempt(t, solver, enginetest.Load(t, source)).Accesses {
			if a.Open != nil {
				t.Errorf("%s, against line %d: %s", strings.TrimSpace(a.Site.Source), a.Open.Partner.Line, a.Open.Cause)
			}
		}
	})
}

// Each of these programs starts with the arguments on which it has a conflict.
func TestBothAccessesOfARealConflictStayOpen(t *testing.T) {
	solver := newSolver(t)
	eachProgram(t, "faulty.txtar", func(t *testing.T, source string) {
		args, _, _ := strings.Cut(strings.TrimPrefix(source, "\n//"), "\n")
		p := enginetest.Load(t, source)
		result, _ := sim.Run(t.Context(), enginetest.Bind(t, p, programs.Input{}, strings.Fields(args)...))
		if len(result.Conflicts) == 0 {
			t.Fatal("the run is clean")
		}
		open := map[string]bool{}
		for _, a := range attempt(t, solver, p).Accesses {
			open[fmt.Sprint(a.Site.Line, a.Site.Column, a.Write)] = a.Open != nil
		}
		for _, a := range result.Conflicts[0].Accesses {
			if !open[fmt.Sprint(a.At.Line, a.At.Column, a.Write)] {
				t.Errorf("it is proved: %s", a.At.Source)
			}
		}
	})
}
