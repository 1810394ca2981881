package harness

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// A PathProgram is a weighted program, with how hard to test it.
type PathProgram struct {
	Name      string
	Args      []string
	Sim, Both int // how many random graphs it runs on: on sim alone, and on both engines
	Vertices  int // the most that one of those has
	RealArcs  int // the most arcs of a real graph that it runs on
}

// PathPrograms tests weighted programs on random and real graphs, and on a cycle of weight zero.
func PathPrograms(t *testing.T, table []PathProgram) {
	t.Run("OnRandomGraphs", func(t *testing.T) { pathsOnRandomGraphs(t, table) })
	t.Run("OnAZeroCycle", func(t *testing.T) { pathsOnAZeroCycle(t, table) })
	t.Run("OnRealGraphs", func(t *testing.T) { pathsOnRealGraphs(t, table) })
}

func eachPathProgram(t *testing.T, table []PathProgram, test func(*testing.T, PathProgram, *programs.Program)) {
	for _, c := range table {
		t.Run(strings.Join(append([]string{c.Name}, c.Args...), " "), func(t *testing.T) {
			t.Parallel()
			test(t, c, Catalogued(t, c.Name))
		})
	}
}

func pathsOnRandomGraphs(t *testing.T, table []PathProgram) {
	eachPathProgram(t, table, func(t *testing.T, c PathProgram, p *programs.Program) {
		var seed uint64
		defer func() {
			if t.Failed() {
				t.Log("the seed is", seed)
			}
		}()
		for seed = range uint64(c.Both + c.Sim) {
			run := enginetest.Clean
			if int(seed) < c.Both {
				run = enginetest.Both
			}
			run(t, enginetest.Bind(t, p, programs.Input{Graph: WeightedGraph(t, seed, c.Vertices), Seed: seed}, c.Args...))
		}
	})
}

func pathsOnAZeroCycle(t *testing.T, table []PathProgram) {
	eachPathProgram(t, table, func(t *testing.T, c PathProgram, p *programs.Program) {
		g := EdgeList(t, "1 2 3 / 2 3 0 / 3 2 0 / 3 4 2")
		got := enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Graph: g}, c.Args...)).Results
		if p.Problem == "sssp" && got[0].Value.String()+got[1].Value.String() != "[0,3,3,5][0,0,1,2]" ||
			p.Problem == "approximate-sssp" && got[0].Value.String() != "[0,3,3,5]" {
			t.Errorf("got %s", enginetest.JSON(got))
		}
	})
}

// OnTheHeaviestWeights audits programs on a graph whose weights have the largest sum allowed.
func OnTheHeaviestWeights(t *testing.T, names ...string) {
	in := programs.Input{Graph: EdgeList(t, fmt.Sprintf("1 2 1 / 2 3 %d / 3 1 0 / 3 4 1", 1<<59-3))}
	for _, name := range names {
		enginetest.Clean(t, enginetest.Bind(t, Catalogued(t, name), in))
	}
}

// A knownDistances is an entry of expected.json. Sum is 0 if it has no distances.
type knownDistances struct {
	File, Source  string
	Arcs, Reached int
	Sum           int `json:"dist_sum"`
	Max           int `json:"dist_max"`
}

func realDistances(t *testing.T) (known []knownDistances) {
	t.Helper()
	text, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	if err == nil {
		err = json.Unmarshal(text, &known)
	}
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(known, func(k knownDistances) bool { return k.Sum == 0 })
}

// pathsOnRealGraphs allows an approximate program the factor 1+eps.
func pathsOnRealGraphs(t *testing.T, table []PathProgram) {
	known := realDistances(t)
	eachPathProgram(t, table, func(t *testing.T, c PathProgram, p *programs.Program) {
		for _, want := range known {
			if want.Arcs > c.RealArcs {
				continue
			}
			job := enginetest.Bind(t, p, programs.Input{Graph: Open(t, enginetest.SharedGraph(t, want.File)), Source: want.Source, Seed: 1}, c.Args...)
			got, err := native.Run(t.Context(), job, native.Options{})
			if err != nil {
				t.Fatal(want.File, err)
			}
			if wrong := job.Check(got).Wrong; wrong != nil {
				t.Fatal(want.File, wrong)
			}
			stretch := 1.0
			for _, param := range job.Parameters() {
				if param.Name == "eps" && p.Problem == "approximate-sssp" {
					stretch += param.Value.Float()
				}
			}
			near := func(name string, want int) bool {
				x := SummaryInt(job, got, name)
				return x >= want && float64(x) <= stretch*float64(want)
			}
			if SummaryInt(job, got, "reached") != want.Reached || !near("dist_sum", want.Sum) || !near("dist_max", want.Max) {
				t.Errorf("got %s, want %+v", enginetest.JSON(job.Check(got).Summary), want)
			}
		}
	})
}

// WithThePapersConstants runs weighted programs, each named with any arguments, under
// that preset. The weights are small, as the paper's sssp/exact makes log²(nW) calls.
func WithThePapersConstants(t *testing.T, variants ...string) {
	graphs := []string{"1 2 1 / 2 1 0", "1 2 3 / 2 3 0 / 3 2 0 / 3 4 2", "1 2 1 / 2 3 1 / 1 3 3 / 4 1 0"}
	for _, variant := range variants {
		words := strings.Fields(variant)
		count := len(graphs)
		if words[0] == "sssp/exact" {
			count = Scaled(1, count)
		}
		for _, lines := range graphs[:count] {
			in := programs.Input{Graph: EdgeList(t, lines), Constants: programs.Paper}
			enginetest.Both(t, enginetest.Bind(t, Catalogued(t, words[0]), in, words[1:]...))
		}
	}
}
