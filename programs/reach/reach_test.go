package reach_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestGraphPrograms(t *testing.T) { harness.GraphPrograms(t, "reach") }

func TestGraphProgramsRejectBadParameters(t *testing.T) {
	t.Parallel()
	harness.BadParameters(t, map[string]string{
		"reach/uy":           "rho=0 oversample=0 oversample=-1",
		"reach/spencer":      "rho=0",
		"reach/jls":          "hops=0",
		"reach/abps-limited": "rho=0.5 k=1 hops=0",
	})
}

func TestGraphProgramsTakeUnusualParameters(t *testing.T) {
	t.Parallel()
	const huge = "9223372036854775807"
	harness.UnusualParameters(t, map[string][]string{
		"reach/uy":           {"rho=1", "rho=" + huge, "rho=9 product=strassen", "oversample=1e-9", "oversample=1e300"},
		"reach/spencer":      {"rho=1", "rho=" + huge},
		"reach/jls":          {"hops=1", "hops=" + huge},
		"reach/abps-limited": {"rho=inf", "ball=0", "rho=4 product=strassen"},
	})
}

func TestBFSResumesWhereItStopped(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/reach/bfs")
func Main(g graph.Graph, stride int) (stop []int) {
	stop = make([]int, g.N)
	for search, i := bfs.Start(g, []int{0}), 1; !search.Complete(); i++ {
		search = search.Until(i * stride)
		for v := range pardo(g.N) {
			if search.Reached[v] && stop[v] == 0 {
				stop[v] = i
			}
		}
	}
	return stop
}`)
	for seed := range uint64(30) {
		g, stride := harness.ShallowOrDeep(t, seed, 120), 1+int(seed%3)
		want := make([]int, g.N())
		for v, hops := range harness.HopsFrom(g.Out(), 0) {
			if hops != harness.Unreachable {
				want[v] = max(1, (hops+stride-1)/stride)
			}
		}
		if got := harness.ResultsOf[struct{ Stop []int }](t, harness.Audit(t, p, g, seed, fmt.Sprint("stride=", stride))).Stop; !slices.Equal(got, want) {
			t.Errorf("seed %d: the vertices are reached by the stops %v, want %v", seed, got, want)
		}
	}
}

func TestBFSWorkFollowsTheFrontier(t *testing.T) {
	for _, name := range []string{"reach/bfs", "reach/bfs-crcw"} {
		for _, spec := range []string{"path:n=4096", "layered:n=4096,width=4", "layered:n=4096,width=64,degree=8", "grid:n=4096"} {
			job := enginetest.Bind(t, harness.Catalogued(t, name), programs.Input{Graph: harness.Open(t, spec)})
			if work := enginetest.Clean(t, job).Cost.Work; work > 130*job.M {
				t.Errorf("%s on %s does work %d for %d arcs", name, spec, work, job.M)
			}
		}
	}
}

func TestClosureSquaresLogarithmicallyOften(t *testing.T) {
	t.Parallel()
	const n = 50
	for _, product := range []string{"product=cubic", "product=strassen"} {
		got := harness.Audit(t, harness.Catalogued(t, "reach/closure"), harness.Open(t, fmt.Sprint("path:n=", n)), 1, product)
		if passes, shortcuts := got.Figure("passes"), got.Figure("shortcuts"); passes != 6 || shortcuts != (n-1)*(n-2)/2 {
			t.Errorf("%s: %d squarings add %d arcs", product, passes, shortcuts)
		}
	}
}

func TestWikiVoteOnBothEngines(t *testing.T) {
	t.Parallel()
	in := programs.Input{Graph: harness.Open(t, enginetest.SharedGraph(t, "wiki-Vote.txt.gz")), Source: "457", Seed: 1}
	for _, name := range []string{"reach/bfs", "reach/bfs-crcw", "reach/jls"} {
		enginetest.Both(t, enginetest.Bind(t, harness.Catalogued(t, name), in))
	}
}

func TestBFSCountsTheSameLevelsInEitherDirection(t *testing.T) {
	t.Parallel()
	p := harness.Catalogued(t, "reach/bfs-direction")
	for _, spec := range []string{"random:n=64,m=200", "random:n=129,m=200", "random:n=500,m=12000", "random:n=3000,m=9000", "grid:n=400"} {
		g := harness.Open(t, spec)
		want := slices.Max(slices.DeleteFunc(harness.HopsFrom(g.Out(), g.DefaultSource()), func(hops int) bool { return hops == harness.Unreachable }))
		for _, alpha := range []int{1, 15, 1 << 20} {
			for _, beta := range []int{1, 18, 1 << 20} {
				for _, narrow := range []int{0, 20, 1500} {
					args := []string{fmt.Sprint("alpha=", alpha), fmt.Sprint("beta=", beta), fmt.Sprint("narrow=", narrow)}
					if depth := harness.Audit(t, p, g, 1, args...).Figure("depth"); depth != want {
						t.Errorf("%s with %v has depth %d, want %d", spec, args, depth, want)
					}
				}
			}
		}
	}
}
