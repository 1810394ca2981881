// Package graph holds the directed, weighted graphs that PRAM programs take as
// input. [Load] reads one from a file or generates one from a seeded family;
// [FromArcs] builds one from a list of arcs; [Graph.Write] saves one.
package graph

import (
	"context"
	"fmt"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/engine/heap"
)

// An Arc leads from one vertex to another.
type Arc struct{ From, To, Weight int }

// An Adjacency lists the neighbours of all n vertices in compressed sparse row
// form. Those of v are Vertex[Offset[v]:Offset[v+1]], in increasing order, and
// the same range of Weight holds the weights of their arcs. Offset has n+1
// elements.
type Adjacency struct{ Offset, Vertex, Weight []int }

// A Graph is a directed graph on the vertices 0 to N()-1, with integer weights
// and without loops or parallel arcs. It is safe for concurrent use.
type Graph struct {
	built build.Graph
}

// FromArcs returns the graph with the given arcs on n vertices, named "0" to
// "n-1". It drops loops and keeps the lightest of parallel arcs. It takes time
// O(n + len(arcs)), and neither changes nor retains arcs.
//
// It fails if n is negative, if an arc has an end that is not a vertex, or if
// the graph would take more than half of the memory that the process may have.
func FromArcs(n int, arcs []Arc) (*Graph, error) {
	if n < 0 {
		return nil, fmt.Errorf("a graph has 0 or more vertices, not %d", n)
	}
	for i, a := range arcs {
		if a.From < 0 || a.From >= n || a.To < 0 || a.To >= n {
			return nil, fmt.Errorf("arc %d (%d -> %d) has an end outside the graph's %d vertices", i, a.From, a.To, n)
		}
	}
	built, err := build.FromArcs(n, arcs, build.Options{}, budget.New(context.Background(), heap.DefaultLimit()))
	if err != nil {
		return nil, err
	}
	built.Source = 0
	return &Graph{*built}, nil
}

// N returns the number of vertices.
func (g *Graph) N() int { return g.built.N }

// M returns the number of arcs.
func (g *Graph) M() int { return g.built.M() }

// Out returns the heads of the arcs that leave each vertex.
// The slices belong to the graph: copy them before writing to them.
func (g *Graph) Out() Adjacency { return Adjacency(g.built.Out) }

// In returns the tails of the arcs that enter each vertex.
// The slices belong to the graph: copy them before writing to them.
func (g *Graph) In() Adjacency { return Adjacency(g.built.In) }

// Name returns the name of v: what the file that the graph was read from calls it,
// and otherwise v in decimal. It panics if v is not a vertex.
func (g *Graph) Name(v int) string {
	if v < 0 || v >= g.N() {
		panic(fmt.Sprintf("graph: no vertex %d in a graph of %d vertices", v, g.N()))
	}
	return g.built.Names.Name(v)
}

// Lookup returns the vertex with the given name, and whether there is one.
func (g *Graph) Lookup(name string) (int, bool) { return g.built.Lookup(name) }

// Generated reports whether g is from a family, and so depends on the seed.
func (g *Graph) Generated() bool { return g.built.Origin.Family != "" }

// DefaultSource returns the vertex to search from when the user names none:
// the source of a flow problem, or else the tail of a file's first arc, a vertex
// that reaches far in a generated graph, and 0 for a graph made by [FromArcs].
func (g *Graph) DefaultSource() int { return g.built.Source }

// DefaultTarget returns the sink of a flow problem, and whether the file names one.
func (g *Graph) DefaultTarget() (int, bool) {
	if g.built.Origin.Target == "" {
		return 0, false
	}
	return g.Lookup(g.built.Origin.Target)
}
