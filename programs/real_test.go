package programs_test

import (
	"os"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

// knownAnswers are those of one real graph.
type knownAnswers struct {
	File, Source            string
	Vertices, Arcs, Reached int
	Depth                   int `json:"max_level"`
	Components              int `json:"scc_count"`
	Largest                 int `json:"largest_scc"`
}

// fits reports whether the tests have time to run a program on this graph.
func (a knownAnswers) fits(name string) bool {
	switch {
	case strings.HasPrefix(name, "reach/bfs"):
		return true
	case !*thorough:
		return a.Vertices <= 1000 && a.Arcs <= 2500
	}
	return name != "reach/closure" || a.Vertices <= 8000
}

// figures returns what a program's record must say.
func (a knownAnswers) figures(p *programs.Program) map[string]int {
	switch {
	case strings.HasPrefix(p.Name, "reach/bfs"):
		return map[string]int{"reached": a.Reached, "depth": a.Depth}
	case p.Problem == "reach" || p.Problem == "spanning-tree":
		return map[string]int{"reached": a.Reached}
	case p.Problem == "scc":
		return map[string]int{"components": a.Components, "largest": a.Largest}
	case p.Problem == "ears" && a.Components == 1:
		return map[string]int{"ears": a.Arcs - a.Vertices + 1}
	}
	return nil
}

// reachedWith counts what the source reaches in g with shortcuts.
func (a knownAnswers) reachedWith(t *testing.T, g *graph.Graph, shortcuts []plainArc) (count int) {
	source, _ := g.Lookup(a.Source)
	for _, hops := range hopsFrom(withArcs(t, g, shortcuts).Out(), source) {
		if hops != unreachable {
			count++
		}
	}
	return count
}

func TestRealGraphs(t *testing.T) {
	text, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	files, graphs := decoded[[]knownAnswers](t, string(text)), map[string]*graph.Graph{}
	for _, want := range files {
		graphs[want.File] = open(t, enginetest.SharedGraph(t, want.File))
	}
	eachProgram(t, true, func(t *testing.T, p *programs.Program) {
		for _, want := range files {
			if !want.fits(p.Name) {
				continue
			}
			t.Run(want.File, func(t *testing.T) {
				in := programs.Input{Graph: graphs[want.File], Seed: 1}
				if p.TakesVertex("source") {
					in.Source = want.Source
				}
				got := natively(t, p, in)
				for name, want := range want.figures(p) {
					if got := got.figure(name); got != want {
						t.Errorf("%s is %d, want %d", name, got, want)
					}
				}
				switch p.Problem {
				case "ears":
					if strong := got.value("strong").Bool(); strong != (want.Components == 1) {
						t.Errorf("strong is %t with %d components", strong, want.Components)
					}
				case "shortcut":
					if reached := want.reachedWith(t, in.Graph, got.arcs(t)); reached != want.Reached {
						t.Errorf("with the shortcuts %d vertices are reached, want %d", reached, want.Reached)
					}
				}
			})
		}
	})
}

func TestWikiVoteOnBothEngines(t *testing.T) {
	t.Parallel()
	in := programs.Input{Graph: open(t, enginetest.SharedGraph(t, "wiki-Vote.txt.gz")), Source: "457", Seed: 1}
	for _, name := range []string{"reach/bfs", "reach/bfs-crcw", "reach/jls"} {
		enginetest.Both(t, enginetest.Bind(t, catalogued(t, name), in))
	}
}
