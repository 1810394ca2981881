package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// METIS lists the neighbours of each vertex of an undirected graph.
var METIS = &Format{
	Name:       "metis",
	extensions: []string{"graph", "metis"},
	read:       readMETIS,
	review:     checkSymmetry,
}

// A metisHeader is the line "n m [fmt [ncon]]".
type metisHeader struct {
	n, m        int
	leading     int // fields before the neighbours: the vertex's size and weights
	edgeWeights bool
}

const otherFormatAdvice = "if this is no METIS file, give --format"

func parseMETISHeader(fields [][]byte) (h metisHeader, err error) {
	counts, err := parse.Counts(fields)
	if err != nil || len(counts) < 2 || len(counts) > 4 {
		return h, errors.New(`the header must be "VERTICES EDGES", and perhaps fmt and ncon; ` + otherFormatAdvice)
	}
	counts = append(counts, 0, 0)
	code, constraints := counts[2], counts[3]
	sizes, vertexWeights := code/100, code/10%10
	if sizes > 1 || vertexWeights > 1 || code%10 > 1 || constraints > 0 && vertexWeights == 0 || constraints > budget.MaxVertices {
		return h, errors.New("fmt must be up to three digits 0 or 1, and ncon needs vertex weights; " + otherFormatAdvice)
	}
	return metisHeader{n: counts[0], m: counts[1], leading: sizes + vertexWeights*max(constraints, 1), edgeWeights: code%10 == 1}, nil
}

// metisSizes returns how many vertices and fields follow a row, if it can be a header.
func metisSizes(row []string) (vertices, fields int, ok bool) {
	h, err := parseMETISHeader(bytes.Fields([]byte(strings.Join(row, " "))))
	if h.edgeWeights {
		h.m *= 2
	}
	return h.n, h.n*h.leading + 2*h.m, err == nil
}

// neighbours calls visit on each neighbour in a vertex's line, with its weight or nil.
func (h metisHeader) neighbours(line []byte, visit func(neighbour, weight []byte) error) error {
	var neighbour []byte
	skip := h.leading
	for field := range bytes.FieldsSeq(line) {
		var err error
		switch {
		case skip > 0:
			skip--
		case !h.edgeWeights:
			err = visit(field, nil)
		case neighbour == nil:
			neighbour = field
		default:
			err, neighbour = visit(neighbour, field), nil
		}
		if err != nil {
			return err
		}
	}
	if skip > 0 || neighbour != nil {
		return errors.New("the line lacks a weight that the header's fmt promises; " + otherFormatAdvice)
	}
	return nil
}

// startsAsMETIS reports whether lines could start a METIS file, but not an edge list.
func startsAsMETIS(head *parse.Lines) bool {
	var h metisHeader
	const many = 100
	var arcShaped [2]int // rows of two fields, and of three
	rows, unlikeArcs := -1, false
	for fields := range head.FieldRows() {
		var err error
		if rows++; rows == 0 {
			h, err = parseMETISHeader(fields)
		} else {
			err = h.neighbours(head.Line, func(neighbour, _ []byte) error {
				if id, _ := decimal.Natural(neighbour); id < 1 || id > h.n {
					return errors.ErrUnsupported
				}
				return nil
			})
		}
		if err != nil || rows > h.n {
			return false
		}
		if len(fields) < 2 || len(fields) > 3 {
			unlikeArcs = true
		} else if rows > 0 {
			arcShaped[len(fields)-2]++
		}
	}
	// A mesh may start with thousands of low degrees; a long list rarely has only some weights.
	return unlikeArcs && rows > 1 || rows >= many && min(arcShaped[0], arcShaped[1]) > 0
}

// readMETIS reads a line for each vertex. A blank line is a vertex without neighbours,
// unless all vertices have a line without it. Only the end of the file tells, so
// until then a tail is n plus its place among the other lines.
func readMETIS(p *parse.Parser) error {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	h, err := readMETISHeader(p)
	if err != nil {
		return err
	}
	p.Options.Undirected, p.Origin.Undirected = false, true // the file lists both directions
	var vertexOf []build.Key                                // for each line that is not blank, if blank ones count
	vertex, entries := 0, 0
	visit := func(neighbour, weight []byte) error {
		to, err := p.DeclaredVertex(neighbour)
		if err != nil {
			return fmt.Errorf("%w; %s", err, otherFormatAdvice)
		}
		entries++
		return p.AddText(build.Link{From: build.Key(h.n + len(vertexOf) - 1), To: to}, weight, false, p.Number)
	}
	for p.Scan() {
		line := bytes.TrimSpace(p.Line)
		if len(line) > 0 && parse.StartsComment(line[0]) {
			continue
		}
		if vertex < h.n {
			p.Limits.Earn()
		}
		if len(line) > 0 {
			if vertexOf = append(vertexOf, build.Key(vertex)); len(vertexOf) > h.n {
				return fmt.Errorf("%w; %s", parse.CheckCount("vertices", len(vertexOf), h.n), otherFormatAdvice)
			}
			if err := h.neighbours(line, visit); err != nil {
				return err
			}
		}
		vertex = min(vertex+1, h.n)
	}
	if p.Err != nil {
		return p.Err
	}
	if len(vertexOf) < h.n && slices.Contains(vertexOf, build.Key(h.n)) {
		return errors.New("there are more lines than vertices; a blank line is a vertex without neighbours, so remove those that are not")
	}
	if loops := placeTails(p, h.n, vertexOf); entries+loops == 2*h.m {
		return nil // a loop is listed once
	}
	return parse.CheckCount("neighbours, two for each edge,", entries, 2*h.m)
}

func readMETISHeader(p *parse.Parser) (metisHeader, error) {
	for fields := range p.FieldRows() {
		h, err := parseMETISHeader(fields)
		if err != nil {
			return h, err
		}
		return h, cmp.Or(p.Declare(1, h.n, h.m), p.Limits.Check(h.n, 2*h.m))
	}
	return metisHeader{}, cmp.Or(p.Err, parse.ErrNoArcs)
}

// placeTails gives the tails their final numbers, and counts the loops.
func placeTails(p *parse.Parser, n int, vertexOf []build.Key) (loops int) {
	for _, block := range p.Blocks {
		for i := range block.Links {
			l := &block.Links[i]
			if l.From -= build.Key(n); len(vertexOf) < n {
				l.From = vertexOf[l.From]
			}
			if l.From == l.To {
				loops++
			}
		}
	}
	return loops
}

// checkSymmetry finds what a shifted or lost line does to a METIS file.
func checkSymmetry(p *parse.Parser, g *build.Graph) error {
	out, in := g.Out, g.In
	if p.Options.Reverse {
		out, in = in, out
	}
	if slices.Equal(out.Offset, in.Offset) && slices.Equal(out.Vertex, in.Vertex) {
		return nil
	}
	for u := range g.N {
		for _, v := range out.Vertex[out.Offset[u]:out.Offset[u+1]] {
			if _, mutual := slices.BinarySearch(in.Vertex[in.Offset[u]:in.Offset[u+1]], v); !mutual {
				return fmt.Errorf("vertex %d lists %d, but not the reverse, as METIS requires; look for a lost or a blank line, or %s", u+1, v+1, otherFormatAdvice)
			}
		}
	}
	return nil
}
