package programs_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// generic lists the catalogue, but for the folders that have tests of their own.
func generic() []string {
	return slices.DeleteFunc(programs.Catalogue(), func(name string) bool {
		return slices.Contains([]string{"sssp", "hopset", "cut", "classic"}, path.Dir(name))
	})
}

func eachProgram(t *testing.T, takesGraph bool, test func(*testing.T, *programs.Program)) {
	t.Parallel()
	for _, name := range generic() {
		if p := catalogued(t, name); p.TakesGraph() == takesGraph {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				test(t, p)
			})
		}
	}
}

func TestCatalogueIsDeclaredAndDocumented(t *testing.T) {
	var manual []byte
	for _, page := range []string{"../docs/library/README.md", "../docs/library/classics.md"} {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual = append(manual, text...)
	}
	for _, name := range programs.Catalogue() {
		p := catalogued(t, name)
		if p.Problem == "" || p.Work == "" || p.Span == "" || p.Doc == "" {
			t.Errorf("%s lacks a problem, a bound or a comment: %+v", name, p)
		}
		if strings.HasPrefix(name, "prim/") && p.Model != models.EREW {
			t.Errorf("%s is %s", name, p.Model)
		}
		if !strings.Contains(string(manual), "`"+name+"`") {
			t.Errorf("docs/library/README.md and docs/library/classics.md lack %s", name)
		}
	}
}

func TestArrayPrograms(t *testing.T) {
	eachProgram(t, false, func(t *testing.T, p *programs.Program) {
		for n := range 70 {
			enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Seed: uint64(n)}, fmt.Sprintf("a=random:%d:%d", n, 2+n%5*n)))
		}
		for _, a := range []string{"", "0", "7", "0,0,0", "-9223372036854775808,5,9223372036854775807,-1,0", "random:1000:2^62", "iota:1024", "random:20011"} {
			enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, "a="+a))
		}
	})
}

// perBound returns a run's work and span over their declared bounds.
func perBound(t *testing.T, p *programs.Program, arg string) (work, span float64) {
	job := enginetest.Bind(t, p, programs.Input{}, arg)
	got := enginetest.Clean(t, job)
	work, span = job.Bounds(&got.Outcome)
	return float64(got.Cost.Work) / work, float64(got.Cost.Span) / span
}

func TestArrayProgramsKeepToTheirBounds(t *testing.T) {
	eachProgram(t, false, func(t *testing.T, p *programs.Program) {
		smallWork, smallSpan := perBound(t, p, fmt.Sprintf("a=random:%d:2^30", 1<<7))
		largeWork, largeSpan := perBound(t, p, fmt.Sprintf("a=random:%d:2^30", 1<<15))
		// One more factor of log n would double a ratio.
		if largeWork > 1.5*smallWork || largeSpan > 1.5*smallSpan {
			t.Errorf("over their bounds, work went from %.1f to %.1f and span from %.1f to %.1f", smallWork, largeWork, smallSpan, largeSpan)
		}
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
func TestGraphPrograms(t *testing.T) {
	eachProgram(t, true, func(t *testing.T, p *programs.Program) {
		all := variants(p)
		count := scaled(max(3, 6/uint64(len(all))), 199/uint64(len(all))+1)
		for i, args := range all {
			t.Run(cmp.Or(strings.Join(args, ","), "defaults"), func(t *testing.T) {
				first := uint64(1000 * i)
				for seed := first; seed < first+count; seed++ {
					run := func(constants programs.Constants, most int, more ...string) {
						g := shallowGraph(t, seed, most)
						if seed%2 == 1 {
							g = deepGraph(t, rand.New(rand.NewPCG(seed, 0)), most)
						}
						in := programs.Input{Graph: g, Seed: seed, Constants: constants}
						t.Run(fmt.Sprintf("%s,n=%d,seed=%d", constants, g.N(), seed), func(t *testing.T) {
							enginetest.Both(t, enginetest.Bind(t, p, in, slices.Concat(args, more)...))
						})
					}
					run(programs.Practical, scaled(120, 40))
					run(programs.Paper, scaled(40, 12), repetitions(p, 1+seed/2%2)...)
					if (seed-first)%scaled[uint64](3, 25) == 0 {
						run(programs.Paper, 4)
					}
				}
			})
		}
	})
}

func TestGraphProgramsOnExtremeGraphs(t *testing.T) {
	graphs := map[string]*graph.Graph{
		"one vertex": graphOf(t, 1, nil), "no arcs": graphOf(t, 4, nil), "one cycle": open(t, "cycles:n=40,size=40"),
		"complete": open(t, "random:n=20,m=380"), "hubs": baselineHubs(t, 40),
	}
	eachProgram(t, true, func(t *testing.T, p *programs.Program) {
		for _, args := range variants(p) {
			for name, g := range graphs {
				t.Run(strings.Join(append([]string{name}, args...), ","), func(t *testing.T) {
					audit(t, p, g, 1, args...)
					auditInput(t, p, programs.Input{Graph: g, Constants: programs.Paper}, slices.Concat(args, repetitions(p, 1))...)
				})
			}
		}
		if !p.TakesVertex("source") {
			audit(t, p, graphOf(t, 0, nil), 1)
		}
	})
}

func TestGraphProgramsOnEveryFamily(t *testing.T) {
	eachProgram(t, true, func(t *testing.T, p *programs.Program) {
		n, run := 100, enginetest.Clean
		if *thorough || strings.HasPrefix(p.Name, "reach/bfs") {
			n, run = 2000, enginetest.Both
		}
		for _, family := range graph.Families() {
			t.Run(family.Name, func(t *testing.T) {
				run(t, enginetest.Bind(t, p, programs.Input{Graph: open(t, fmt.Sprint(family.Name, ":n=", n))}))
			})
		}
	})
}

func TestBFSWorkFollowsTheFrontier(t *testing.T) {
	for _, name := range []string{"reach/bfs", "reach/bfs-crcw"} {
		for _, spec := range []string{"path:n=4096", "layered:n=4096,width=4", "layered:n=4096,width=64,degree=8", "grid:n=4096"} {
			job := enginetest.Bind(t, catalogued(t, name), programs.Input{Graph: open(t, spec)})
			if work := enginetest.Clean(t, job).Cost.Work; work > 130*job.M {
				t.Errorf("%s on %s does work %d for %d arcs", name, spec, work, job.M)
			}
		}
	}
}

func TestJLSNeedsItsShortcutsOnADeepGraph(t *testing.T) {
	t.Parallel()
	in := programs.Input{Graph: open(t, "layered:n=65536,width=4"), Seed: 1}
	jls, bfs := natively(t, catalogued(t, "reach/jls"), in), natively(t, catalogued(t, "reach/bfs"), in)
	if reached, passes := jls.figure("reached"), jls.figure("passes"); reached != 65536 || passes != 1 {
		t.Errorf("reached %d vertices in %d passes", reached, passes)
	}
	if with, without := jls.figure("depth"), bfs.figure("depth"); with > 1024 || without != 16384 {
		t.Errorf("the depth is %d with shortcuts and %d without", with, without)
	}
	if jls.Cost.Span >= bfs.Cost.Span {
		t.Errorf("the span is %d, and that of BFS %d", jls.Cost.Span, bfs.Cost.Span)
	}
	if *thorough {
		enginetest.Both(t, jls.job)
		enginetest.Both(t, bfs.job)
	}
}
