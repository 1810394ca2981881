package shortcut_test

import (
	"testing"

	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestGraphPrograms(t *testing.T) { harness.GraphPrograms(t, "shortcut") }

func TestGraphProgramsRejectBadParameters(t *testing.T) {
	t.Parallel()
	harness.BadParameters(t, map[string]string{
		"shortcut/folklore":    "samples=-1",
		"shortcut/fineman-seq": "runs=0 levels=0",
		"shortcut/fineman":     "growth=0 layers=1 scale=0.5 repeats=0 copies=0",
		"shortcut/jls":         "k=1 oversample=0 kappa=3 shrink=0.5 scale=0 repeats=0 copies=-1 lastRate=-1",
		"shortcut/jls-seq":     "k=1 oversample=0 runs=0",
		"shortcut/cfr":         "rho=0.5 k=1 oversample=0",
		"shortcut/abps-bfs":    "rho=0 k=0 runs=0",
		"shortcut/abps":        "rho=0.5 k=1 runs=0 beta=0 lambda=2 samples=0 cut=0 repeats=0",
	})
}

func TestGraphProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	harness.UnusualParameters(t, map[string][]string{
		"shortcut/folklore":    {"samples=0", "samples=300"},
		"shortcut/fineman-seq": {"truncate=false", "levels=1", "levels=" + huge, "runs=3"},
		"shortcut/fineman":     {"growth=1e-300", "growth=1e300", "layers=2", "layers=" + huge, "scale=1e300", "budget=0"},
		"shortcut/jls":         {"k=" + huge, "k=2 oversample=1e-9", "oversample=1e300 kappa=4", "kappa=1e300 scale=1e300", "shrink=1e300", "scale=1e-300", "lastRate=inf", "lastRate=1e-300", "minHops=-1", "minHops=" + huge},
		"shortcut/cfr":         {"rho=1", "rho=inf", "k=2 rho=5"},
		"shortcut/abps-bfs":    {"rho=1", "rho=inf"},
		"shortcut/abps":        {"rho=inf", "ball=0", "beta=1 lambda=3", "beta=" + huge + " lambda=" + huge, "beta=2 samples=1 cut=1e-300", "cut=1e300"},
	})
}
