package harness

import (
	"os"
	"strings"
	"sync"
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
	case !*Thorough:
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
func (a knownAnswers) reachedWith(t *testing.T, g *graph.Graph, shortcuts []Arc) (count int) {
	source, _ := g.Lookup(a.Source)
	for _, hops := range HopsFrom(WithArcs(t, g, shortcuts).Out(), source) {
		if hops != Unreachable {
			count++
		}
	}
	return count
}

var realGraphs sync.Map // of file names to functions that read the file once

func realGraph(t *testing.T, file string) *graph.Graph {
	path := enginetest.SharedGraph(t, file)
	read, _ := realGraphs.LoadOrStore(file, sync.OnceValues(func() (*graph.Graph, error) { return graph.Open(path, 1) }))
	g, err := read.(func() (*graph.Graph, error))()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func onRealGraphs(t *testing.T, p *programs.Program) {
	text, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range decoded[[]knownAnswers](t, string(text)) {
		if !want.fits(p.Name) {
			continue
		}
		t.Run(want.File, func(t *testing.T) {
			in := programs.Input{Graph: realGraph(t, want.File), Seed: 1}
			if p.TakesVertex("source") {
				in.Source = want.Source
			}
			got := Natively(t, p, in)
			for name, want := range want.figures(p) {
				if got := got.Figure(name); got != want {
					t.Errorf("%s is %d, want %d", name, got, want)
				}
			}
			switch p.Problem {
			case "ears":
				if strong := got.Value("strong").Bool(); strong != (want.Components == 1) {
					t.Errorf("strong is %t with %d components", strong, want.Components)
				}
			case "shortcut":
				if reached := want.reachedWith(t, in.Graph, got.Arcs(t)); reached != want.Reached {
					t.Errorf("with the shortcuts %d vertices are reached, want %d", reached, want.Reached)
				}
			}
		})
	}
}
