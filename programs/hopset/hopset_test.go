package hopset_test

import (
	"fmt"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestPathPrograms(t *testing.T) {
	harness.PathPrograms(t, []harness.PathProgram{
		{Name: "hopset/folklore", Sim: 280, Both: 20, Vertices: 100},
		{Name: "hopset/folklore", Args: []string{"samples=0", "eps=0.25"}, Sim: 10, Vertices: 20},
		{Name: "hopset/cfr", Sim: harness.Scaled(5, 100), Both: harness.Scaled(10, 100), Vertices: 24},
		{Name: "hopset/cfr", Args: []string{"fineness=1", "k=2", "ahead=1"}, Sim: harness.Scaled(5, 100), Both: harness.Scaled(3, 20), Vertices: 24},
		{Name: "hopset/cfr", Args: []string{"rho=3", "runs=2", "repeats=2"}, Both: harness.Scaled(3, 20), Vertices: 12},
		{Name: "hopset/abps", Sim: harness.Scaled(2, 100), Both: harness.Scaled(8, 100), Vertices: 12},
		{Name: "hopset/abps", Args: []string{"rho=2", "beta=2", "lambda=3"}, Both: harness.Scaled(3, 20), Vertices: 16},
	})
}

func TestPathProgramsRefuseBadParameters(t *testing.T) {
	harness.BadPathParameters(t, map[string]string{
		"hopset/folklore": "samples=-1 eps=-0.5",
		"hopset/cfr":      "eps=2 rho=0.5 k=1 ahead=-1 oversample=0 divisor=0 fineness=0 decay=0.5 decay=1e300 eta=3 eta=1e300 base=1 runs=0 repeats=0",
		"hopset/abps":     "lambda=2 samples=0 cut=0",
	})
}

func TestPathProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	harness.UnusualPathParameters(t, map[string][]string{
		"hopset/cfr":  {"rho=inf", "ahead=" + huge + " rho=4", "ahead=0 eta=4", "k=" + huge + " eta=8", "oversample=5e-324", "oversample=1e300", "divisor=1e-300", "fineness=1e-300"},
		"hopset/abps": {"rho=inf", "beta=" + huge + " lambda=" + huge, "cut=1e300"},
	})
	for _, name := range []string{"hopset/cfr", "hopset/abps"} {
		harness.Audit(t, harness.Catalogued(t, name), harness.GraphOf(t, 0, nil), 1)
	}
}

func TestPathProgramsOnTheHeaviestWeights(t *testing.T) {
	harness.OnTheHeaviestWeights(t, "hopset/folklore", "hopset/cfr", "hopset/abps")
}

func TestPathProgramsWithThePapersConstants(t *testing.T) {
	t.Parallel()
	harness.WithThePapersConstants(t, "hopset/cfr", "hopset/abps")
}

func TestFolkloreHopsetShortensAPath(t *testing.T) {
	in := programs.Input{Graph: harness.Open(t, "path:n=512,weights=1..255"), Seed: 1}
	for samples, most := range map[int]int{23: 256, 512: 1} {
		job := enginetest.Bind(t, enginetest.Load(t, "hopset/folklore"), in, fmt.Sprint("samples=", samples))
		if hops := harness.SummaryInt(job, &enginetest.Clean(t, job).Outcome, "hopbound"); hops > most {
			t.Errorf("%d samples leave %d hops", samples, hops)
		}
	}
}
