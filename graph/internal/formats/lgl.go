package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// LGL is the format of Large Graph Layout.
var LGL = &Format{
	Name:       "lgl",
	extensions: []string{"lgl"},
	read:       readLGL,
}

// lglVertex returns the name in a line "# name", or nil.
func lglVertex(line []byte) []byte {
	if fields := bytes.Fields(line); len(fields) == 2 && string(fields[0]) == "#" {
		return fields[1]
	}
	return nil
}

// lglWidth returns 1 if lines look like LGL, 2 if they do with weights, and else 0.
func lglWidth(p *parse.Parser, head *parse.Lines) (width int) {
	if len(p.Preamble) == 0 || slices.ContainsFunc(p.Preamble, func(c parse.Comment) bool { return lglVertex([]byte(c.Text)) == nil }) {
		return 0
	}
	groups := 1
	for head.Scan() {
		switch fields := bytes.Fields(head.Line); {
		case len(fields) == 0:
		case lglVertex(head.Line) != nil:
			groups++
		case len(fields) > 2 || len(fields) == 2 && !decimal.IsNumber(string(fields[1])) || bytes.ContainsAny(fields[0], ",;|"):
			return 0
		default:
			width = max(width, len(fields))
		}
	}
	if groups == 1 {
		return 0
	}
	return width
}

// readLGL reads lines "# name", each above that vertex's neighbours and their weights.
func readLGL(p *parse.Parser) (err error) {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	var from build.Key
	for _, c := range p.Preamble {
		if name := lglVertex([]byte(c.Text)); name != nil && err == nil {
			from, err = p.Vertices.ByName(name)
		}
	}
	if len(p.Preamble) > parse.KeptComments {
		p.WarnAt(p.Number, "of the vertices without neighbours above this line, only the first %d are read", parse.KeptComments)
	}
	for err == nil && p.Scan() {
		switch fields := bytes.Fields(p.Line); {
		case len(fields) == 0:
		case lglVertex(p.Line) != nil:
			from, err = p.Vertices.ByName(fields[1])
		case p.Vertices.Count == 0 || len(fields) > 2 || fields[0][0] == '#':
			return fmt.Errorf(`LGL has lines "# VERTEX", each above lines "NEIGHBOUR [WEIGHT]", and not %s; correct it, or give --format`, cells.Quote(p.Line))
		default:
			var to build.Key
			if to, err = p.Vertices.ByName(fields[0]); err == nil {
				err = p.AddText(build.Link{From: from, To: to}, parse.CellAt(fields, 1), true, p.Number)
			}
		}
	}
	return cmp.Or(err, p.Err)
}
