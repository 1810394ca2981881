// Package build makes a graph of the vertices and arcs that a file or a family
// gives: it numbers the vertices, brings the weights to one scale, and sorts the
// arcs into lists.
package build

import (
	"fmt"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// BlockSize is the number of arcs in a block. Blocks are never copied as the list grows.
const BlockSize = 1 << 12

// A Link is an arc without its weight.
type Link struct{ From, To Key }

// A Block holds arcs in the order of reading. It has weights once any arc has one.
type Block struct {
	Links   []Link
	weights []int
}

// Options are the user's changes to a graph, wherever it comes from.
type Options struct {
	Undirected, Reverse bool
	Round               *int // the decimal places of weights, or nil
}

// A Builder gathers vertices and arcs, and makes the graph.
type Builder struct {
	Options  Options
	Limits   *budget.Budget
	Vertices VertexTable
	Weights  WeightState
	Blocks   []Block
	Arcs     int // in the blocks
	Origin   Origin
	// Source and target name the default vertices, where the first arc does not.
	Source, Target string
}

// New returns a builder without vertices.
func New(opts Options, limits *budget.Budget) *Builder {
	return &Builder{Options: opts, Limits: limits, Vertices: VertexTable{limits: limits}, Weights: WeightState{unit: 1}}
}

// Declare fixes the vertices as n numbers from first on, and checks that they fit
// with the arcs that are to come.
func (b *Builder) Declare(first, n, arcs int) error {
	b.Vertices.Declared, b.Vertices.first, b.Vertices.Count = true, first, n
	return b.Limits.Check(n, arcs)
}

// DeclaredVertex reads the number of a vertex, after Declare.
func (b *Builder) DeclaredVertex(field []byte) (Key, error) {
	first, n := b.Vertices.first, b.Vertices.Count
	id, ok := decimal.Natural(field)
	switch {
	case !ok && !decimal.IsDigits(field):
		return 0, fmt.Errorf("vertex %s is not a number from %d to %d", cells.Quote(field), first, first+n-1)
	case ok && id < first:
		return 0, fmt.Errorf("vertex 0 in a 1-based file; number the vertices from 1 to %d", n)
	case !ok || id-first >= n:
		return 0, fmt.Errorf("vertex %.40s is beyond the %d vertices that the header declares; correct one or the other", field, n)
	}
	return Key(id - first), nil
}

// DeclaredEnds reads the numbers of two vertices, after Declare.
func (b *Builder) DeclaredEnds(from, to []byte) (l Link, err error) {
	if l.From, err = b.DeclaredVertex(from); err == nil {
		l.To, err = b.DeclaredVertex(to)
	}
	return l, err
}

// NameVertices adds vertices of these distinct names, and returns their keys. They take
// the place of declared ones, and DeclaredVertex then returns an index into the keys.
func (b *Builder) NameVertices(names []string) (keys []Key, err error) {
	b.Vertices = VertexTable{limits: b.Limits, first: b.Vertices.first}
	keys = make([]Key, len(names))
	for i := 0; i < len(names) && err == nil; i++ {
		keys[i], err = b.Vertices.ByName([]byte(names[i]))
	}
	return keys, err
}

// AddText adds an arc, or for an edge both its arcs, with a weight as the file
// spells it. An empty weight is missing.
func (b *Builder) AddText(l Link, weight []byte, isEdge bool, line int) error {
	return b.Add(l, b.Weigh(weight, l.From == l.To, line), isEdge)
}

// Add adds an arc, or for an edge both its arcs, with a weight in the current scale.
func (b *Builder) Add(l Link, weight int, isEdge bool) error {
	if isEdge {
		b.Origin.Undirected = true
	}
	if err := b.push(l, weight); err != nil || l.From == l.To || !isEdge && !b.Options.Undirected {
		return err
	}
	return b.push(Link{l.To, l.From}, weight)
}

func (b *Builder) push(l Link, weight int) error {
	if b.Arcs%BlockSize == 0 {
		if err := b.Limits.Check(b.Vertices.Count, b.Arcs); err != nil {
			return err
		}
		b.Blocks = append(b.Blocks, Block{Links: make([]Link, 0, BlockSize)})
	}
	last := &b.Blocks[len(b.Blocks)-1]
	last.Links = append(last.Links, l)
	if b.Weights.kept {
		if last.weights == nil {
			last.weights = make([]int, 0, BlockSize)
		}
		last.weights = append(last.weights, weight)
	}
	b.Arcs++
	b.Limits.Earn()
	return nil
}

// Graph uses up the builder.
func (b *Builder) Graph() (*Graph, error) {
	n := b.Vertices.Count
	if err := b.Limits.Check(n, b.Arcs); err != nil {
		return nil, err
	}
	b.settleWeights()
	g := &Graph{Names: b.Vertices.renumber(b.Blocks), Origin: b.Origin, Unusable: b.Weights.Unusable, negative: b.Weights.Negative}
	g.N = g.Names.count()
	g.Origin.Read, g.Origin.Undirected = b.Arcs, b.Origin.Undirected || b.Options.Undirected
	g.Origin.Weights.Decimals, g.Origin.Weights.Missing = b.Weights.decimals, b.Weights.missing
	g.Origin.Weights.Rounded, g.vanished, g.fixedDecimals = b.Weights.rounded, b.Weights.vanished, b.Options.Round != nil
	first := b.firstArc()

	var err error
	if g.Out, g.In, g.Origin.Loops, err = adjacencies(b.Limits.Ctx, g.N, b.Blocks, b.Weights.kept); err != nil {
		return nil, err
	}
	g.Source = int(first.From)
	if b.Options.Reverse {
		g.Out, g.In, g.Source = g.In, g.Out, int(first.To)
	}
	if b.Source != "" {
		g.Source, _ = g.Lookup(b.Source)
	}
	g.Origin.Target = b.Target
	g.settleDecimals()
	return g, nil
}

// FileGraph is Graph for a file, whose path then starts the faults of the weights.
func (b *Builder) FileGraph(path string) (*Graph, error) {
	g, err := b.Graph()
	if err != nil {
		return nil, err
	}
	g.Unusable, g.negative = InFile(path, g.Unusable), InFile(path, g.negative)
	g.Origin.Path, g.heaviestAt = path, fmt.Sprintf("%s:%d: ", path, b.Weights.largestLine)
	return g, nil
}

// Warn notes a guess or a suspicion about the whole file.
func (b *Builder) Warn(warning string) { b.Origin.Warnings = append(b.Origin.Warnings, warning) }

// WarnAt notes a guess or a suspicion about a line.
func (b *Builder) WarnAt(line int, format string, args ...any) {
	b.Warn(fmt.Sprintf("line %d: ", line) + fmt.Sprintf(format, args...))
}

// firstArc skips loops.
func (b *Builder) firstArc() Link {
	for _, block := range b.Blocks {
		for _, l := range block.Links {
			if l.From != l.To {
				return l
			}
		}
	}
	return Link{}
}

// FromArcs builds the graph of arcs whose ends are among n numbered vertices.
// It takes a graph.Arc as well as an [Arc], so that neither list is copied.
func FromArcs[A ~struct{ From, To, Weight int }](n int, arcs []A, opts Options, limits *budget.Budget) (*Graph, error) {
	b := New(opts, limits)
	if err := b.Declare(0, n, len(arcs)); err != nil {
		return nil, err
	}
	for _, arc := range arcs {
		a := Arc(arc)
		if a.Weight != 1 {
			b.keepWeights()
		}
		if err := b.Add(Link{Key(a.From), Key(a.To)}, a.Weight, false); err != nil {
			return nil, err
		}
	}
	return b.Graph()
}

// Identity is the same for both ways to write an edge.
func (l Link) Identity(isEdge bool) Link {
	if isEdge && l.From > l.To {
		return Link{l.To, l.From}
	}
	return l
}

// IsSymmetric reports whether each arc so far comes with its reverse, by a checksum.
func (b *Builder) IsSymmetric() bool {
	hash := func(from, to Key) uint64 {
		x := (uint64(from)<<32 | uint64(to)) * 0x9e3779b97f4a7c15
		return (x ^ x>>29) * (x | 1)
	}
	var sum uint64
	onlyLoops := true
	for _, block := range b.Blocks {
		for _, l := range block.Links {
			sum += hash(l.From, l.To) - hash(l.To, l.From)
			onlyLoops = onlyLoops && l.From == l.To
		}
	}
	return sum == 0 && !onlyLoops
}
