package graph

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Adjacency lists, TGF and LGL have no mark, and their lines can pass for arcs.

// detectList returns the format that the content shows to be one of them, or "".
func (p *parser) detectList(head []byte) Format {
	// NetworkX starts with the command, the time and the graph's name.
	stamped := len(p.preamble) == 3 && strings.HasPrefix(p.preamble[1].text, "# GMT ")
	switch {
	case stamped:
		return AdjacencyList
	case startsAsTGF(p.preview(head)):
		return TGF
	case p.lglWidth(p.preview(head)) == 1:
		return LGL
	}
	return ""
}

// adjacencyList reads a vertex and the heads of its arcs on each line.
func (p *parser) adjacencyList() error {
	if err := p.refuseColumns(); err != nil {
		return err
	}
	for p.scan() {
		line, _, _ := bytes.Cut(p.line, []byte("#"))
		if bytes.ContainsAny(line, "{}") {
			return errors.New("this looks like NetworkX's multiline adjacency list, which cannot be read; save it with write_edgelist or write_graphml")
		}
		var from key
		first := true
		for name := range bytes.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t\u00a0,;", r) }) {
			if first {
				name = bytes.TrimSuffix(name, []byte(":"))
			}
			if len(name) == 0 || string(name) == ":" || string(name) == "->" {
				continue
			}
			v, err := p.vertices.byName(name)
			if first {
				from, first = v, false
			} else if err == nil {
				err = p.addText(link{from, v}, nil, false, p.number)
			}
			if err != nil {
				return err
			}
		}
	}
	return p.err
}

// startsAsTGF looks for numbered vertices, of which some have a word or nothing
// for a label, then a line "#", then arcs between them.
func startsAsTGF(head *lines) bool {
	ids, labelled, arcs := map[string]bool{}, false, -1
	for head.scan() {
		switch fields := bytes.Fields(head.line); {
		case len(fields) == 0:
		case arcs >= 0:
			if arcs++; !ids[string(fields[0])] || !ids[string(cellAt(fields, 1))] {
				return false
			}
		case len(fields) == 1 && string(fields[0]) == "#":
			arcs = 0
		case ids[string(fields[0])] || len(fields) > 1 && !isDigits(fields[0]):
			return false
		default:
			ids[string(fields[0])], labelled = true, labelled || !isNumber(string(cellAt(fields, 1)))
		}
	}
	return labelled && arcs > 0
}

// tgf reads the Trivial Graph Format: "id label" lines, "#", and "from to label" lines.
func (p *parser) tgf() error {
	wanted, err := p.weightAttribute()
	if err != nil {
		return err
	}
	attributes, inArcs := newAttributeTable(p.builder, wanted), false
	for p.scan() {
		fields := bytes.Fields(p.line)
		if len(fields) == 0 {
			continue
		}
		if fields[0][0] == '#' {
			inArcs = true
			continue
		}
		from, err := p.vertices.byName(fields[0])
		if err != nil {
			return err
		} else if !inArcs {
			continue
		} else if len(fields) < 2 {
			return errors.New(`below the line "#", each line must be "FROM TO", and perhaps a label`)
		}
		var label []attributeValue
		if len(fields) > 2 {
			label = []attributeValue{{attributes.column("label"), string(bytes.Join(fields[2:], []byte(" "))), p.number}}
		}
		to, err := p.vertices.byName(fields[1])
		if err := cmp.Or(err, attributes.addArc(link{from, to}, false, nil, label, p.number)); err != nil {
			return err
		}
	}
	if p.err == nil && !inArcs {
		return atLine(0, errors.New(`TGF needs a line "#" between its vertices and its arcs; add one or, for arcs alone, give --format edge-list`))
	}
	return cmp.Or(p.err, attributes.finish())
}

// lglVertex returns the name in a line "# name", or nil.
func lglVertex(line []byte) []byte {
	if fields := bytes.Fields(line); len(fields) == 2 && string(fields[0]) == "#" {
		return fields[1]
	}
	return nil
}

// lglWidth returns 1 if lines look like LGL, 2 if they do with weights, and else 0.
func (p *parser) lglWidth(head *lines) (width int) {
	if len(p.preamble) == 0 || slices.ContainsFunc(p.preamble, func(c comment) bool { return lglVertex([]byte(c.text)) == nil }) {
		return 0
	}
	groups := 1
	for head.scan() {
		switch fields := bytes.Fields(head.line); {
		case len(fields) == 0:
		case lglVertex(head.line) != nil:
			groups++
		case len(fields) > 2 || len(fields) == 2 && !isNumber(string(fields[1])) || bytes.ContainsAny(fields[0], ",;|"):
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

// lgl reads lines "# name", each above that vertex's neighbours and their weights.
func (p *parser) lgl() (err error) {
	if err := p.refuseColumns(); err != nil {
		return err
	}
	var from key
	for _, c := range p.preamble {
		if name := lglVertex([]byte(c.text)); name != nil && err == nil {
			from, err = p.vertices.byName(name)
		}
	}
	if len(p.preamble) > keptComments {
		p.warnAt(p.number, "of the vertices without neighbours above this line, only the first %d are read", keptComments)
	}
	for err == nil && p.scan() {
		switch fields := bytes.Fields(p.line); {
		case len(fields) == 0:
		case lglVertex(p.line) != nil:
			from, err = p.vertices.byName(fields[1])
		case p.vertices.count == 0 || len(fields) > 2 || fields[0][0] == '#':
			return fmt.Errorf(`LGL has lines "# VERTEX", each above lines "NEIGHBOUR [WEIGHT]", and not %s; correct it, or give --format`, cells.Quote(p.line))
		default:
			var to key
			if to, err = p.vertices.byName(fields[0]); err == nil {
				err = p.addText(link{from, to}, cellAt(fields, 1), true, p.number)
			}
		}
	}
	return cmp.Or(err, p.err)
}
