package native_test

import (
	"fmt"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

func TestLogForksChargeTheRoundsOfDoubling(t *testing.T) {
	p := choice(t, []string{
		`for range pardo(zero) {}; for range fork(5, 3) {}; for range pardo(1) {}`,
		`for range pardo(8) {}`,
		`for range fork(-4, 5) {}`,
		`for i := range pardo(4) { for range pardo(i+1) {} }`,
		`for i := range fork(2) { wide(100 * i) }`,
		`assert(wide(100))`,
	}, `func wide(n int) bool { for range pardo(n) {}; return true }`)
	for which, want := range []models.Cost{
		{}, {Work: 3, Span: 3}, {Work: 4, Span: 4}, {Work: 2 + 0 + 1 + 2 + 2, Span: 2 + 2}, {Work: 1 + 7, Span: 1 + 7}, {},
	} {
		cost := func(forks programs.ForkCost) models.Cost {
			job := enginetest.Bind(t, p, programs.Input{ForkCost: forks}, fmt.Sprint("which=", which), "zero=0", "a=")
			return enginetest.Both(t, job).Cost
		}
		unit, log := cost(programs.UnitForks), cost(programs.LogForks)
		if got := (models.Cost{Work: log.Work - unit.Work, Span: log.Span - unit.Span}); got != want {
			t.Errorf("case %d costs %+v more, want %+v", which, got, want)
		}
	}
}

func TestLogForksKeepTheAnswer(t *testing.T) {
	g, err := graph.Open("grid:n=100", 1)
	if err != nil {
		t.Fatal(err)
	}
	p := enginetest.Load(t, "reach/jls")
	unit := enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Graph: g}))
	log := enginetest.Both(t, enginetest.Bind(t, p, programs.Input{Graph: g, ForkCost: programs.LogForks}))
	if enginetest.JSON(log.Results) != enginetest.JSON(unit.Results) || log.Cost.Span <= unit.Cost.Span {
		t.Errorf("with log forks: %+v; without: %+v", log.Outcome, unit.Outcome)
	}
}
