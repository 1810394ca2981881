package formats

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// GraphML takes all XML and HTML, so that its reader can say what a file is instead.
var GraphML = &Format{
	Name:       "graphml",
	extensions: []string{"graphml"},
	mark:       regexp.MustCompile(`(?i)\A\s*<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)`),
	strength:   openingMark,
	read:       readGraphML,
}

// A graphMLParser reads the elements of GraphML by recursive descent.
type graphMLParser struct {
	*parse.Parser
	decoder *xml.Decoder
	above   int // lines before the decoder's first
	depth   int

	keys       map[string]string // the names of attributes, by id
	attributes *parse.Attributes
	graphs     int
	declared   map[build.Key]bool
	undeclared map[build.Key]mention // ends of edges, until their nodes come
}

type mention struct {
	name string
	line int
}

func readGraphML(p *parse.Parser) error {
	wanted, err := p.WeightAttribute()
	if err != nil {
		return err
	}
	x := &graphMLParser{Parser: p, decoder: xml.NewDecoder(p.Text), above: p.Number, declared: map[build.Key]bool{}, undeclared: map[build.Key]mention{}}
	x.keys, x.attributes = map[string]string{}, parse.NewAttributes(p.Builder, wanted)
	// The stream is UTF-8 by now, whatever the declaration says.
	x.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	_, err = x.children(func(root xml.StartElement) error {
		if root.Name.Local != "graphml" {
			return fmt.Errorf("this is XML of the kind <%.40s>, not GraphML; export the graph as GraphML or CSV", root.Name.Local)
		}
		return x.each(x.topLevel)
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if strings.HasPrefix(syntax.Msg, "unexpected EOF") {
			return errors.New("the file is truncated: an XML element is never closed")
		}
		return fmt.Errorf("bad XML: %.200s", syntax.Msg)
	}
	if err != io.EOF {
		return err
	}
	var first *mention
	for _, m := range x.undeclared {
		if first == nil || cmp.Or(m.line-first.line, strings.Compare(m.name, first.name)) < 0 {
			first = &m
		}
	}
	if first != nil {
		return build.AtLine(first.line, fmt.Errorf("the edge ends at %s, which is the id of no <node>; add the node", cells.Quote(first.name)))
	}
	return x.attributes.Finish()
}

// children reads to the end of the current element, and returns its own text.
// It calls visit on each child, which must read to the child's end.
func (x *graphMLParser) children(visit func(xml.StartElement) error) (text []byte, err error) {
	const longestText = 1 << 10 // far more than a number needs
	if x.depth++; x.depth > budget.MaxNesting {
		return nil, fmt.Errorf("elements are nested more than %d deep", budget.MaxNesting)
	}
	defer func() { x.depth-- }()
	for {
		token, err := x.decoder.Token()
		line, _ := x.decoder.InputPos()
		x.Number = x.above + line
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(token)
		case xml.CharData:
			if trimmed := bytes.TrimSpace(token); len(text) < longestText {
				text = append(text, trimmed...)
			}
		case xml.EndElement:
			return text, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

func (x *graphMLParser) each(visit func(xml.StartElement) error) error {
	_, err := x.children(visit)
	return err
}

func (x *graphMLParser) skip(xml.StartElement) error { return x.each(x.skip) }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (x *graphMLParser) topLevel(e xml.StartElement) error {
	switch e.Name.Local {
	case "key":
		return x.key(e)
	case "graph":
		if x.graphs++; x.graphs > 1 {
			return errors.New("a second graph; a file must hold one")
		}
		return x.graph(e)
	}
	return x.skip(e)
}

// key notes the keys of nodes too, since Cytoscape uses them on edges. NetworkX
// declares a key for each type that an attribute has, so several may share a name.
func (x *graphMLParser) key(e xml.StartElement) error {
	id, domain := attribute(e, "id"), attribute(e, "for")
	name := cmp.Or(attribute(e, "attr.name"), id)
	forEdges := domain == "edge" || domain == "all" || domain == ""
	if _, known := x.keys[id]; forEdges || !known {
		x.keys[id] = name
	}
	if err := x.Limits.Take(budget.BytesPerName + len(id) + len(name)); err != nil || !forEdges {
		return cmp.Or(err, x.skip(e))
	}
	if x.graphs > 0 {
		x.Spoil(x.Number, errors.New("a <key> follows the graph; move it above"))
	}
	column := x.attributes.Column(name)
	return x.each(func(child xml.StartElement) error {
		text, err := x.children(x.skip)
		if child.Name.Local == "default" && column != nil {
			column.Fallback = string(text)
		}
		return err
	})
}

func (x *graphMLParser) graph(e xml.StartElement) error {
	edgeDefault := strings.ToLower(attribute(e, "edgedefault"))
	return x.each(func(child xml.StartElement) error {
		switch child.Name.Local {
		case "node":
			return x.node(child)
		case "edge":
			return x.edge(child, edgeDefault)
		case "hyperedge", "locator":
			return fmt.Errorf("a <%s> cannot be read; write <node> and <edge> elements", child.Name.Local)
		}
		return x.skip(child)
	})
}

// nested merges a graph inside a node or an edge into the whole.
func (x *graphMLParser) nested(e xml.StartElement) error {
	if e.Name.Local == "graph" {
		return x.graph(e)
	}
	return x.skip(e)
}

func (x *graphMLParser) vertex(e xml.StartElement, role string) (build.Key, error) {
	name := attribute(e, role)
	if name == "" {
		return 0, fmt.Errorf("the <%s> lacks its attribute %s", e.Name.Local, role)
	}
	k, err := x.Vertices.ByName([]byte(name))
	if _, mentioned := x.undeclared[k]; err == nil && !mentioned && !x.declared[k] {
		x.undeclared[k] = mention{name, x.Number}
		err = x.Limits.Take(budget.BytesPerName)
	}
	return k, err
}

func (x *graphMLParser) node(e xml.StartElement) error {
	k, err := x.vertex(e, "id")
	if err != nil {
		return err
	}
	delete(x.undeclared, k)
	x.declared[k] = true
	return x.each(x.nested)
}

func (x *graphMLParser) edge(e xml.StartElement, edgeDefault string) error {
	from, fromErr := x.vertex(e, "source")
	to, toErr := x.vertex(e, "target")
	if err := cmp.Or(fromErr, toErr); err != nil {
		return err
	}
	isEdge := true
	switch cmp.Or(strings.ToLower(attribute(e, "directed")), edgeDefault) {
	case "true", "1", "directed":
		isEdge = false
	case "false", "0", "undirected":
	default:
		if !x.Options.Undirected {
			return errors.New(`the edge's direction is unknown; write <graph edgedefault="directed">, or give --undirected`)
		}
	}
	var values []parse.Value
	line := x.Number
	err := x.each(func(child xml.StartElement) error {
		id := attribute(child, "key")
		if child.Name.Local != "data" || id == "" {
			return x.nested(child)
		}
		value := parse.Value{Column: x.attributes.Column(cmp.Or(x.keys[id], id)), Line: x.Number}
		text, err := x.children(x.skip)
		value.Text = string(text)
		values = parse.Overlay(values, []parse.Value{value})
		return err
	})
	if err != nil {
		return err
	}
	return x.attributes.AddArc(build.Link{From: from, To: to}, isEdge, nil, values, line)
}
