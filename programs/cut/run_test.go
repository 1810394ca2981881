package cut_test

import (
	"encoding/json"
	"flag"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
	"github.com/pramlab/pramlab/sim"
)

var cutThorough = flag.Bool("thorough-cuts", false, "run each cut program on 1,000 small graphs, and each planted case on 100 seeds")

func cutCount(usual, full uint64) uint64 {
	if *cutThorough {
		return full
	}
	return usual
}

var (
	cutDeciders = []string{"cut/local-edge", "cut/local-vertex", "cut/parallel-edge", "cut/parallel-vertex"}
	cutPrograms = append([]string{"cut/st", "cut/connectivity", "cut/karger", "cut/karger-stein"}, cutDeciders...)
)

func cutEach(t *testing.T, names []string, test func(*testing.T, *programs.Program)) {
	for _, name := range names {
		t.Run(strings.TrimPrefix(name, "cut/"), func(t *testing.T) {
			t.Parallel()
			test(t, harness.Catalogued(t, name))
		})
	}
}

// A cutRun is the summary of a run, with the checker's verdict.
type cutRun struct {
	Found, Reversed     bool
	Cut                 json.RawMessage
	Paths               [][]string
	Connectivity, Scale int
	Phase, Note         string
	ErrorBound          float64 `json:"error_bound"`

	outcome *programs.Outcome
	answer  *programs.Answer
}

func cutJudged(t *testing.T, job *programs.Job, outcome *programs.Outcome) cutRun {
	t.Helper()
	r := cutRun{outcome: outcome, answer: job.Check(outcome)}
	if err := json.Unmarshal([]byte(enginetest.JSON(r.answer.Summary)), &r); err != nil {
		t.Fatal(err)
	}
	if !r.answer.Checked {
		t.Fatal("the checker reached no verdict")
	}
	return r
}

func (r cutRun) size() int { return r.outcome.Results[0].Value.Len() }

// cutOnBoth wants a clean audit, a right answer, and the same from both engines.
func cutOnBoth(t *testing.T, p *programs.Program, in programs.Input, args ...string) cutRun {
	t.Helper()
	job := enginetest.Bind(t, p, in, args...)
	return cutJudged(t, job, &enginetest.Both(t, job).Outcome)
}

// cutOnSim wants a clean audit, and leaves the verdict to the caller.
func cutOnSim(t *testing.T, p *programs.Program, in programs.Input, args ...string) cutRun {
	t.Helper()
	job := enginetest.Bind(t, p, in, args...)
	result, err := sim.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Conflicts) > 0 {
		t.Fatal(result.Conflicts[0])
	}
	return cutJudged(t, job, &result.Outcome)
}

// cutOnNative allows a miss, but no false separator.
func cutOnNative(t *testing.T, p *programs.Program, in programs.Input, args ...string) cutRun {
	t.Helper()
	job := enginetest.Bind(t, p, in, args...)
	outcome, err := native.Run(t.Context(), job, native.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	r := cutJudged(t, job, outcome)
	if r.Found && r.answer.Wrong != nil {
		t.Fatal(r.answer.Wrong)
	}
	return r
}

func cutInput(t *testing.T, spec string, seed uint64) programs.Input {
	t.Helper()
	g, err := graph.Open(spec, seed)
	if err != nil {
		t.Fatal(err)
	}
	return programs.Input{Graph: g, Seed: seed}
}

func cutFile(t *testing.T, text string) programs.Input {
	t.Helper()
	path := filepath.Join(t.TempDir(), "arcs.csv")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return cutInput(t, path, 1)
}

// cutGraph asks about each ordered pair of vertices, loops included.
func cutGraph(t *testing.T, n int, has func(u, v int) bool) *graph.Graph {
	t.Helper()
	var arcs []graph.Arc
	for i := range n * n {
		if has(i/n, i%n) {
			arcs = append(arcs, graph.Arc{From: i / n, To: i % n, Weight: 1})
		}
	}
	return harness.GraphOf(t, n, arcs)
}

// A cutTiny is a graph that is small enough to try every set of vertices. It has
// the heads of each vertex's arcs as bits.
type cutTiny []uint

// cutDraw returns an undirected graph for an even seed. Two in three have sides with
// no arc from one to the other, so that the least degree seldom settles them.
func cutDraw(seed uint64, r *rand.Rand) cutTiny {
	n, density, left, right := 2+r.IntN(7), 0.3+0.7*r.Float64(), 0, 0
	if seed%3 > 0 {
		left, right, density = 2+r.IntN(3), 2+r.IntN(3), 0.8+0.2*r.Float64()
		n = left + right + 1 + r.IntN(2)
	}
	g, name := make(cutTiny, n), r.Perm(n)
	for i := range n * n {
		u, v := i/n, i%n
		if u == v || u < left && v >= n-right || seed%2 == 0 && u > v || r.Float64() > density {
			continue
		}
		if g[name[u]] |= 1 << name[v]; seed%2 == 0 {
			g[name[v]] |= 1 << name[u]
		}
	}
	return g
}

func (g cutTiny) has(u, v int) bool { return g[u]>>v&1 == 1 }

// leastBoundary returns the fewest out-neighbours of a set whose rest is wanted.
func (g cutTiny) leastBoundary(wanted func(side, rest uint) bool) int {
	least, all := math.MaxInt, uint(1)<<len(g)-1
	for side := uint(1); side < all; side++ {
		closed := side
		for v, heads := range g {
			closed |= heads * (side >> v & 1)
		}
		if wanted(side, all&^closed) {
			least = min(least, bits.OnesCount(closed&^side))
		}
	}
	return least
}

func (g cutTiny) leastEdgeCut() int {
	least, n := math.MaxInt, len(g)
	for side := 1; side < 1<<(n-1); side++ {
		size := 0
		for i := range n * n {
			if u, v := i/n, i%n; side>>u&1 > side>>v&1 && (g.has(u, v) || g.has(v, u)) {
				size++
			}
		}
		least = min(least, size)
	}
	return least
}
