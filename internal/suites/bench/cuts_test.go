package bench

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// regularEdges returns a random simple graph of one degree. It joins random free
// ends, and starts again if the last few do not fit.
func regularEdges(n, degree int, r *rand.Rand) (edges [][2]int) {
	ends := r.Perm(n * degree)
	for failures := 0; len(ends) > 0; {
		i := 1 + r.IntN(len(ends)-1)
		edge := [2]int{min(ends[0]%n, ends[i]%n), max(ends[0]%n, ends[i]%n)}
		if edge[0] != edge[1] && !slices.Contains(edges, edge) {
			ends[i] = ends[1]
			edges, ends = append(edges, edge), ends[2:]
		} else if failures++; failures > n {
			return regularEdges(n, degree, r)
		}
	}
	return edges
}

// joinedHalves returns two random 6-regular graphs, and 3 more vertices that each
// have 6 neighbours in both. Together they have n vertices.
func joinedHalves(n int) (edges [][2]int) {
	const degree, joints = 6, 3
	r, first := rand.New(rand.NewPCG(1, 1)), joints
	for _, size := range []int{(n - joints) / 2, (n - joints + 1) / 2} {
		for _, e := range regularEdges(size, degree, r) {
			edges = append(edges, [2]int{first + e[0], first + e[1]})
		}
		for i, v := range r.Perm(size)[:joints*degree] {
			edges = append(edges, [2]int{i % joints, first + v})
		}
		first += size
	}
	name := r.Perm(n)
	for i, e := range edges {
		edges[i] = [2]int{name[e[0]], name[e[1]]}
	}
	return edges
}

const (
	debianPython = "/usr/bin/python3"
	timeNetworkx = `
import sys, time, networkx
g = networkx.parse_edgelist(sys.stdin, nodetype=int)
start = time.perf_counter()
print(networkx.node_connectivity(g), time.perf_counter() - start)`
)

// BenchmarkConnectivity reports the time of cut/connectivity over that of networkx.
func BenchmarkConnectivity(b *testing.B) {
	if exec.Command(debianPython, "-c", "import networkx").Run() != nil {
		b.Skip("it needs Debian's python3-networkx")
	}
	const n = 1000
	var arcs []graph.Arc
	var list strings.Builder
	for _, e := range joinedHalves(n) {
		arcs = append(arcs, graph.Arc{From: e[0], To: e[1]}, graph.Arc{From: e[1], To: e[0]})
		fmt.Fprintln(&list, e[0], e[1])
	}
	g, err := graph.FromArcs(n, arcs)
	if err != nil {
		b.Fatal(err)
	}
	networkx := func() (seconds float64) {
		python := exec.CommandContext(b.Context(), debianPython, "-c", timeNetworkx)
		python.Stdin = strings.NewReader(list.String())
		output, err := python.Output()
		var connectivity int
		if err == nil {
			_, err = fmt.Sscan(string(output), &connectivity, &seconds)
		}
		if err != nil || connectivity != 3 {
			b.Fatalf("networkx printed %q: %v", output, err)
		}
		return seconds
	}
	medians := compare(b, networkx, side{"ratio", onNative(b, bind(b, "cut/connectivity", g), native.Options{})})
	b.ReportMetric(medians[0]/medians[1], "speed-up")
}

// decideCut reports the time and counts of a native run with k = 4, within 2 GB.
func decideCut(b *testing.B, program, spec string, args ...string) {
	in := programs.Input{Graph: generate(b, spec), Seed: 1, Limits: programs.Limits{Memory: 2e9}}
	job := enginetest.Bind(b, enginetest.Load(b, program), in, append(args, "k=4")...)
	for b.Loop() {
		outcome, err := native.Run(b.Context(), job, native.Options{})
		if err == nil {
			err = job.Check(outcome).Wrong
		}
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(outcome.Seconds, "seconds")
		b.ReportMetric(float64(outcome.Cost.Work), "work")
		b.ReportMetric(float64(outcome.Cost.Span), "span")
	}
	b.ReportMetric(0, "ns/op")
}

func BenchmarkLocalEdge(b *testing.B) {
	for _, c := range [][2]string{{"none", "s=4"}, {"balanced", "s=3"}, {"tiny-R", "s=3,r=8"}, {"small-L", "s=3,l=300"}} {
		b.Run(c[0], func(b *testing.B) { decideCut(b, "cut/local-edge", "planted:n=100000,"+c[1]) })
	}
}
