package harness

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

// GraphPrograms tests each program of a folder on random, extreme and real graphs,
// and on each family. Their checkers judge the answers.
func GraphPrograms(t *testing.T, folder string) {
	EachProgram(t, folder, func(t *testing.T, p *programs.Program) {
		t.Run("OnRandomGraphs", func(t *testing.T) { onRandomGraphs(t, p) })
		t.Run("OnExtremeGraphs", func(t *testing.T) { onExtremeGraphs(t, p) })
		t.Run("OnEveryFamily", func(t *testing.T) { onEveryFamily(t, p) })
		t.Run("OnRealGraphs", func(t *testing.T) { onRealGraphs(t, p) })
	})
}

// variants lists the combinations of a program's direction and choices, as arguments.
func variants(p *programs.Program) [][]string {
	all := [][]string{nil}
	for _, param := range p.Params {
		values := param.Choices
		if param.Name == "backward" {
			values = []string{"false", "true"}
		}
		var longer [][]string
		for _, value := range values {
			for _, args := range all {
				longer = append(longer, append(slices.Clone(args), param.Name+"="+value))
			}
		}
		if longer != nil {
			all = longer
		}
	}
	return all
}

// repetitions sets each of a program's repeats, copies and runs to count.
func repetitions(p *programs.Program, count uint64) (args []string) {
	for _, param := range p.Params {
		if slices.Contains([]string{"repeats", "copies", "runs"}, param.Name[strings.LastIndex(param.Name, ".")+1:]) {
			args = append(args, fmt.Sprint(param.Name, "=", count))
		}
	}
	return args
}

// Each variant runs under both presets on both engines, on shallow and deep graphs
// in turn. The paper preset asks for up to 100 log² n runs. So it is used in full on
// graphs of up to 4 vertices, and with only its repetitions lowered, to 1 or 2, on
// larger ones. With -thorough a program gets 200 graphs per preset, so they are smaller.
func onRandomGraphs(t *testing.T, p *programs.Program) {
	all := variants(p)
	count := Scaled(max(3, 6/uint64(len(all))), 199/uint64(len(all))+1)
	for i, args := range all {
		t.Run(cmp.Or(strings.Join(args, ","), "defaults"), func(t *testing.T) {
			first := uint64(1000 * i)
			for seed := first; seed < first+count; seed++ {
				run := func(constants programs.Constants, most int, more ...string) {
					g := ShallowGraph(t, seed, most)
					if seed%2 == 1 {
						g = DeepGraph(t, rand.New(rand.NewPCG(seed, 0)), most)
					}
					in := programs.Input{Graph: g, Seed: seed, Constants: constants}
					t.Run(fmt.Sprintf("%s,n=%d,seed=%d", constants, g.N(), seed), func(t *testing.T) {
						enginetest.Both(t, enginetest.Bind(t, p, in, slices.Concat(args, more)...))
					})
				}
				run(programs.Practical, Scaled(120, 40))
				run(programs.Paper, Scaled(40, 12), repetitions(p, 1+seed/2%2)...)
				if (seed-first)%Scaled[uint64](3, 25) == 0 {
					run(programs.Paper, 4)
				}
			}
		})
	}
}

func onExtremeGraphs(t *testing.T, p *programs.Program) {
	graphs := map[string]*graph.Graph{
		"one vertex": GraphOf(t, 1, nil), "no arcs": GraphOf(t, 4, nil), "one cycle": Open(t, "cycles:n=40,size=40"),
		"complete": Open(t, "random:n=20,m=380"), "hubs": HubGraph(t, 40),
	}
	for _, args := range variants(p) {
		for name, g := range graphs {
			t.Run(strings.Join(append([]string{name}, args...), ","), func(t *testing.T) {
				Audit(t, p, g, 1, args...)
				AuditInput(t, p, programs.Input{Graph: g, Constants: programs.Paper}, slices.Concat(args, repetitions(p, 1))...)
			})
		}
	}
	if !p.TakesVertex("source") {
		Audit(t, p, GraphOf(t, 0, nil), 1)
	}
}

func onEveryFamily(t *testing.T, p *programs.Program) {
	n, run := 100, enginetest.Clean
	if *Thorough || strings.HasPrefix(p.Name, "reach/bfs") {
		n, run = 2000, enginetest.Both
	}
	for _, family := range graph.Families() {
		t.Run(family.Name, func(t *testing.T) {
			run(t, enginetest.Bind(t, p, programs.Input{Graph: Open(t, fmt.Sprint(family.Name, ":n=", n))}))
		})
	}
}
