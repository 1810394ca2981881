package formats

import (
	"bytes"
	"cmp"
	"errors"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// TGF is the Trivial Graph Format.
var TGF = &Format{
	Name:       "tgf",
	extensions: []string{"tgf"},
	read:       readTGF,
}

// startsAsTGF looks for numbered vertices, of which some have a word or nothing
// for a label, then a line "#", then arcs between them.
func startsAsTGF(head *parse.Lines) bool {
	ids, labelled, arcs := map[string]bool{}, false, -1
	for head.Scan() {
		switch fields := bytes.Fields(head.Line); {
		case len(fields) == 0:
		case arcs >= 0:
			if arcs++; !ids[string(fields[0])] || !ids[string(parse.CellAt(fields, 1))] {
				return false
			}
		case len(fields) == 1 && string(fields[0]) == "#":
			arcs = 0
		case ids[string(fields[0])] || len(fields) > 1 && !decimal.IsDigits(fields[0]):
			return false
		default:
			ids[string(fields[0])], labelled = true, labelled || !decimal.IsNumber(string(parse.CellAt(fields, 1)))
		}
	}
	return labelled && arcs > 0
}

// readTGF reads "id label" lines, "#", and "from to label" lines.
func readTGF(p *parse.Parser) error {
	wanted, err := p.WeightAttribute()
	if err != nil {
		return err
	}
	attributes, inArcs := parse.NewAttributes(p.Builder, wanted), false
	for p.Scan() {
		fields := bytes.Fields(p.Line)
		if len(fields) == 0 {
			continue
		}
		if fields[0][0] == '#' {
			inArcs = true
			continue
		}
		from, err := p.Vertices.ByName(fields[0])
		if err != nil {
			return err
		} else if !inArcs {
			continue
		} else if len(fields) < 2 {
			return errors.New(`below the line "#", each line must be "FROM TO", and perhaps a label`)
		}
		var label []parse.Value
		if len(fields) > 2 {
			label = []parse.Value{{Column: attributes.Column("label"), Text: string(bytes.Join(fields[2:], []byte(" "))), Line: p.Number}}
		}
		to, err := p.Vertices.ByName(fields[1])
		if err := cmp.Or(err, attributes.AddArc(build.Link{From: from, To: to}, false, nil, label, p.Number)); err != nil {
			return err
		}
	}
	if p.Err == nil && !inArcs {
		return build.AtLine(0, errors.New(`TGF needs a line "#" between its vertices and its arcs; add one or, for arcs alone, give --format edge-list`))
	}
	return cmp.Or(p.Err, attributes.Finish())
}
