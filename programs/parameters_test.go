package programs_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func TestGraphProgramsRejectBadParameters(t *testing.T) {
	t.Parallel()
	for name, args := range map[string]string{
		"reach/uy":              "rho=0 oversample=0 oversample=-1",
		"reach/spencer":         "rho=0",
		"reach/jls":             "hops=0",
		"reach/abps-limited":    "rho=0.5 k=1 hops=0",
		"shortcut/folklore":     "samples=-1",
		"shortcut/fineman-seq":  "runs=0 levels=0",
		"shortcut/fineman":      "growth=0 layers=1 scale=0.5 repeats=0 copies=0",
		"shortcut/jls":          "k=1 oversample=0 kappa=3 shrink=0.5 scale=0 repeats=0 copies=-1 lastRate=-1",
		"shortcut/jls-seq":      "k=1 oversample=0 runs=0",
		"shortcut/cfr":          "rho=0.5 k=1 oversample=0",
		"shortcut/abps-bfs":     "rho=0 k=0 runs=0",
		"shortcut/abps":         "rho=0.5 k=1 runs=0 beta=0 lambda=2 samples=0 cut=0 repeats=0",
		"digraph/spanning-tree": "hops=0",
	} {
		for arg := range strings.FieldsSeq(args) {
			_, err := sim.Run(t.Context(), enginetest.Bind(t, catalogued(t, name), programs.Input{Graph: open(t, "path:n=8")}, arg))
			parameter, _, _ := strings.Cut(arg, "=")
			if err == nil || !strings.Contains(err.Error(), parameter+" ") || !strings.Contains(err.Error(), " must ") {
				t.Errorf("%s with %s: %v", name, arg, err)
			}
		}
	}
}

func TestGraphProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	for name, settings := range map[string][]string{
		"reach/uy":              {"rho=1", "rho=" + huge, "rho=9 product=strassen", "oversample=1e-9", "oversample=1e300"},
		"reach/spencer":         {"rho=1", "rho=" + huge},
		"reach/jls":             {"hops=1", "hops=" + huge},
		"shortcut/folklore":     {"samples=0", "samples=300"},
		"shortcut/fineman-seq":  {"truncate=false", "levels=1", "levels=" + huge, "runs=3"},
		"shortcut/fineman":      {"growth=1e-300", "growth=1e300", "layers=2", "layers=" + huge, "scale=1e300", "budget=0"},
		"shortcut/jls":          {"k=" + huge, "k=2 oversample=1e-9", "oversample=1e300 kappa=4", "kappa=1e300 scale=1e300", "shrink=1e300", "scale=1e-300", "lastRate=inf", "lastRate=1e-300", "minHops=-1", "minHops=" + huge},
		"reach/abps-limited":    {"rho=inf", "ball=0", "rho=4 product=strassen"},
		"shortcut/cfr":          {"rho=1", "rho=inf", "k=2 rho=5"},
		"shortcut/abps-bfs":     {"rho=1", "rho=inf"},
		"shortcut/abps":         {"rho=inf", "ball=0", "beta=1 lambda=3", "beta=" + huge + " lambda=" + huge, "beta=2 samples=1 cut=1e-300", "cut=1e300"},
		"digraph/spanning-tree": {"hops=1 jls.copies=2", "hops=1 method=fineman fineman.budget=2", "hops=" + huge},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range scaled[uint64](6, 60) {
				for _, setting := range settings {
					audit(t, catalogued(t, name), shallowGraph(t, seed, 40), seed, strings.Fields(setting)...)
				}
			}
		})
	}
}

// approx.Constants had no field Finish when it was released.
func TestAGroupMayGainAField(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/sssp/approx")
//pram:param finish=0.5
func Main(g graph.Graph, c approx.Constants, finish float64) (own float64, given, short int) {
	old := approx.Constants{c.Constants, approx.CFR, 1, 8, 4, c.Shallow}
	return finish, c.Finish, old.Finish
}`)
	g := open(t, "path:n=2")
	if got := enginetest.JSON(audit(t, p, g, 1).Results); got != `{"own":0.5,"given":1,"short":0}` {
		t.Errorf("the defaults give %s", got)
	}
	if got := enginetest.JSON(audit(t, p, g, 1, "finish=2", "c.finish=rounded").Results); got != `{"own":2,"given":0,"short":0}` {
		t.Errorf("the arguments give %s", got)
	}
	for source, want := range map[string]string{
		`import "pram/shortcut/jls"; func Main(c jls.Constants, k int) {}`: "two parameters called k",
		`import "pram/graph"; func Main() { _ = graph.Arc{1} }`:            "too few values",
	} {
		if _, err := programs.Compile("p.pram", []byte("package p; "+source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", source, err)
		}
	}
}
