package graph

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// blockSize is the number of arcs in a block. Blocks are never copied as the list grows.
const blockSize = 1 << 12

type link struct{ from, to key }

// A block holds arcs in the order of reading. It has weights once any arc has one.
type block struct {
	links   []link
	weights []int
}

// A builder gathers vertices and arcs, and makes the graph.
type builder struct {
	opts     Options
	limits   *budget
	vertices vertexTable
	weights  weightState
	blocks   []block
	count    int // of arcs in the blocks
	info     Info
	// source and target name the default vertices, where the first arc does not.
	source, target string
}

func newBuilder(opts Options, limits *budget) *builder {
	return &builder{opts: opts, limits: limits, vertices: vertexTable{limits: limits}, weights: weightState{unit: 1}}
}

// declare fixes the vertices as n numbers from first on, and checks that they fit
// with the arcs that are to come.
func (b *builder) declare(first, n, arcs int) error {
	b.vertices.declared, b.vertices.first, b.vertices.count = true, first, n
	return b.limits.check(n, arcs)
}

// declaredVertex reads the number of a vertex, after declare.
func (b *builder) declaredVertex(field []byte) (key, error) {
	first, n := b.vertices.first, b.vertices.count
	id, ok := parseNatural(field)
	switch {
	case !ok && !isDigits(field):
		return 0, fmt.Errorf("vertex %s is not a number from %d to %d", cells.Quote(field), first, first+n-1)
	case ok && id < first:
		return 0, fmt.Errorf("vertex 0 in a 1-based file; number the vertices from 1 to %d", n)
	case !ok || id-first >= n:
		return 0, fmt.Errorf("vertex %.40s is beyond the %d vertices that the header declares; correct one or the other", field, n)
	}
	return key(id - first), nil
}

// declaredEnds reads the numbers of two vertices, after declare.
func (b *builder) declaredEnds(from, to []byte) (l link, err error) {
	if l.from, err = b.declaredVertex(from); err == nil {
		l.to, err = b.declaredVertex(to)
	}
	return l, err
}

// addText adds an arc, or for an edge both its arcs, with a weight as the file
// spells it. An empty weight is missing.
func (b *builder) addText(l link, weight []byte, isEdge bool, line int) error {
	return b.add(l, b.weigh(weight, l.from == l.to, line), isEdge)
}

// add adds an arc, or for an edge both its arcs, with a weight in the current scale.
func (b *builder) add(l link, weight int, isEdge bool) error {
	if isEdge {
		b.info.Undirected = true
	}
	if err := b.push(l, weight); err != nil || l.from == l.to || !isEdge && !b.opts.Undirected {
		return err
	}
	return b.push(link{l.to, l.from}, weight)
}

func (b *builder) push(l link, weight int) error {
	if b.count%blockSize == 0 {
		if err := b.limits.check(b.vertices.count, b.count); err != nil {
			return err
		}
		b.blocks = append(b.blocks, block{links: make([]link, 0, blockSize)})
	}
	last := &b.blocks[len(b.blocks)-1]
	last.links = append(last.links, l)
	if b.weights.kept {
		if last.weights == nil {
			last.weights = make([]int, 0, blockSize)
		}
		last.weights = append(last.weights, weight)
	}
	b.count++
	b.limits.earn()
	return nil
}

// graph uses up the builder.
func (b *builder) graph() (*Graph, error) {
	n := b.vertices.count
	if err := b.limits.check(n, b.count); err != nil {
		return nil, err
	}
	b.settleWeights()
	g := &Graph{names: b.vertices.renumber(b.blocks), info: b.info, unusable: b.weights.unusable, negative: b.weights.negative}
	g.n = g.names.count()
	g.info.Read, g.info.Undirected = b.count, b.info.Undirected || b.opts.Undirected
	g.info.Weights.Decimals, g.info.Weights.Missing = b.weights.decimals, b.weights.missing
	g.info.Weights.Rounded, g.vanished, g.guessed, g.fixedDecimals = b.weights.rounded, b.weights.vanished, b.weights.guessed, b.opts.Round != nil
	first := b.firstArc()

	var err error
	if g.out, g.in, g.info.Loops, err = adjacencies(b.limits.ctx, g.n, b.blocks, b.weights.kept); err != nil {
		return nil, err
	}
	g.source = int(first.from)
	if b.opts.Reverse {
		g.out, g.in, g.source = g.in, g.out, int(first.to)
	}
	if b.source != "" {
		g.source, _ = g.Lookup(b.source)
	}
	g.info.Target = b.target
	g.settleDecimals()
	return g, nil
}

// warnAt notes a guess or a suspicion about a line.
func (b *builder) warnAt(line int, format string, args ...any) {
	b.info.Warnings = append(b.info.Warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

// firstArc skips loops.
func (b *builder) firstArc() link {
	for _, block := range b.blocks {
		for _, l := range block.links {
			if l.from != l.to {
				return l
			}
		}
	}
	return link{}
}

// fromArcs builds the graph of arcs whose ends are among n numbered vertices.
func (b *builder) fromArcs(n int, arcs []Arc) (*Graph, error) {
	if err := b.declare(0, n, len(arcs)); err != nil {
		return nil, err
	}
	for _, a := range arcs {
		if a.Weight != 1 {
			b.keepWeights()
		}
		if err := b.add(link{key(a.From), key(a.To)}, a.Weight, false); err != nil {
			return nil, err
		}
	}
	return b.graph()
}
