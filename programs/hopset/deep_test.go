package hopset_test

import (
	"testing"

	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestHopsetsKeepTheirPromiseOnDeepGraphs(t *testing.T) {
	t.Parallel()
	for _, spec := range []string{"path:n=4096", "path:n=4096,weights=1..100", "layered:n=2048,weights=1..100", "trap:n=700,degree=2"} {
		in := harness.DeepInput(t, spec)
		bare := harness.Natively(t, harness.Catalogued(t, "hopset/folklore"), in, "samples=0", "eps=0.25").Figure("hopbound")
		for _, name := range []string{"hopset/cfr", "hopset/abps"} {
			got := harness.Natively(t, harness.Catalogued(t, name), in)
			hops, beta := got.Figure("hopbound"), got.Figure("hopbound_promised")
			if hops > beta || !got.Value("hopbound_exact").Bool() || bare < 2*beta {
				t.Errorf("on %s, %s leaves %d of %d hops, and promises %d", spec, name, hops, bare, beta)
			}
		}
	}
}

func TestCFRsRecursionBeatsItsFirstLevel(t *testing.T) {
	t.Parallel()
	first := harness.Inside(t, "hopset/cfr", `
//pram:problem hopset
//pram:param rho=1
//pram:param beta=4*sqrt(n)
func Main(g graph.Graph, c Constants, rho float64, beta int) (hopset []arcs.Arc, rounds int) { return libraryMain(g, c, rho, beta) }`,
		"max(reduce.Max(level, 0)-c.Ahead, 0)", "0")
	// On a shorter path, the shortcutters of level 0 are within reach of each other.
	in := harness.DeepInput(t, "path:n=65536")
	whole := harness.Natively(t, harness.Catalogued(t, "hopset/cfr"), in)
	with, without := whole.Figure("hopbound"), harness.Natively(t, first, in).Figure("hopbound")
	if fringes := whole.Tallies["fringe nodes"].Count; 4*with > without || fringes == 0 {
		t.Errorf("the recursion leaves %d hops, with %d vertices in fringes, and its first level %d", with, fringes, without)
	}
}

func TestRhoShortensTheSearchesOfCFR(t *testing.T) {
	t.Parallel()
	in, p := harness.DeepInput(t, "grid:n=1024,weights=1..100"), harness.Catalogued(t, "hopset/cfr")
	plain, oversampled := harness.Natively(t, p, in), harness.Natively(t, p, in, "rho=2")
	if hops, beta := oversampled.Figure("hopbound"), oversampled.Figure("hopbound_promised"); hops > beta {
		t.Errorf("ρ = 2 leaves %d hops, and promises %d", hops, beta)
	}
	if before, after := plain.Figure("rounds"), oversampled.Figure("rounds"); 10*after > 6*before {
		t.Errorf("ρ = 1 takes %d rounds, and ρ = 2 takes %d", before, after)
	}
}

func TestPruningShortensADenseMesh(t *testing.T) {
	t.Parallel()
	in, p := harness.DeepInput(t, "mesh:n=1024,degree=64"), harness.Catalogued(t, "hopset/abps")
	pruned, control := harness.Natively(t, p, in), harness.Natively(t, p, in, "rho=1")
	if with, without := pruned.Figure("hopbound"), control.Figure("hopbound"); 10*with > 7*without || control.Tallies["pruning arcs"].Sum > 0 {
		t.Errorf("pruning leaves %d hops, and the control %d", with, without)
	}
	if all, first := pruned.Figure("rounds"), pruned.Tallies["decomposition rounds"].Max; first == 0 || all <= first {
		t.Errorf("of %d rounds, %d are the decomposition's", all, first)
	}
}
