package graph_test

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
)

type knownAnswers struct {
	File, Source            string
	Undirected              bool
	Vertices, Arcs, Reached int
	MaxLevel                int `json:"max_level"`
	DistanceSum             int `json:"dist_sum"`
}

// Each file is read by its name, and from standard input, where only its content tells the format.
func TestRealFiles(t *testing.T) {
	data, err := os.ReadFile(enginetest.SharedGraph(t, "expected.json"))
	var files []knownAnswers
	if err := errors.Join(err, json.Unmarshal(data, &files)); err != nil {
		t.Fatal(err)
	}
	for _, want := range files {
		t.Run(want.File, func(t *testing.T) {
			path := enginetest.SharedGraph(t, want.File)
			stdin, err := os.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			defer stdin.Close()
			for _, spec := range []string{path, "-"} {
				g, err := graph.Load(t.Context(), spec, graph.Options{Stdin: stdin, Warn: func(warning string) { t.Error(warning) }})
				if err != nil {
					t.Fatal(err)
				}
				source, ok := g.Lookup(want.Source)
				if !ok {
					t.Fatalf("no vertex %s", want.Source)
				}
				got := want
				got.Vertices, got.Arcs, got.Undirected = g.N(), g.M(), g.Info().Undirected
				if got.Reached, got.MaxLevel = graphtest.Search(g, source); want.DistanceSum > 0 {
					got.DistanceSum = distanceSum(g, source)
				}
				if got != want {
					t.Errorf("%s: got %+v, want %+v", spec, got, want)
				}
			}
		})
	}
}

func distanceSum(g *graph.Graph, source int) (sum int) {
	out := g.Out()
	distance := map[int]int{source: 0}
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		for i := out.Offset[u]; i < out.Offset[u+1]; i++ {
			v := out.Vertex[i]
			old, known := distance[v]
			if !known {
				old = math.MaxInt
			}
			if d := distance[u] + out.Weight[i]; d < old {
				distance[v], queue = d, append(queue, v)
			}
		}
	}
	for _, d := range distance {
		sum += d
	}
	return sum
}
