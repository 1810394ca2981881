package build

// An Arc leads from one vertex to another.
type Arc struct{ From, To, Weight int }

// An Adjacency is in compressed sparse row form, and each of its lists is sorted.
type Adjacency struct{ Offset, Vertex, Weight []int }

// A Graph is what a [Builder] makes, and what package graph presents.
type Graph struct {
	N       int
	Out, In Adjacency
	Names   Names
	Source  int
	Origin  Origin

	Unusable, negative error  // see CheckWeights
	heaviestAt         string // "path:line: " of a file's largest weight
	fixedDecimals      bool   // by Options.Round
	vanished           bool   // see WeightState
}

// An Origin is what only loading knows of a graph. The fields that graph.Info has too are described there.
type Origin struct {
	Family                              string
	Path, Format, Compression, Encoding string

	Columns, Attributes []string
	Skipped             int
	Undirected          bool
	Read, Loops         int
	Weights             WeightOrigin
	Target              string
	Warnings            []string
}

// A WeightOrigin is the part of an [Origin] that is about weights.
type WeightOrigin struct {
	Given, Rounded    bool
	Missing, Decimals int
	From              string
	Guessed           string // the attribute or column that they are from, if its name does not say so
}

// M returns the number of arcs.
func (g *Graph) M() int { return len(g.Out.Vertex) }

// Lookup returns the vertex with the given name, or 0 and false.
func (g *Graph) Lookup(name string) (int, bool) {
	if v, ok := g.Names.lookup(name); ok {
		return v, true
	}
	return 0, false
}

// Isolated reports whether no arc leaves or enters v.
func (g *Graph) Isolated(v int) bool {
	return g.Out.Offset[v] == g.Out.Offset[v+1] && g.In.Offset[v] == g.In.Offset[v+1]
}

// CountIsolated returns the number of vertices without arcs.
func (g *Graph) CountIsolated() (count int) {
	for v := range g.N {
		if g.Isolated(v) {
			count++
		}
	}
	return count
}
