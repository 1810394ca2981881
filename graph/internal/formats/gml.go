package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// GML is the Graph Modelling Language.
var GML = &Format{
	Name:       "gml",
	extensions: []string{"gml"},
	// A Creator or a Version may stand above the graph.
	mark:     regexp.MustCompile(`(?im)\A\s*graph\s*\[\s|(^|"[ \t]|\d[ \t])[ \t]*graph\s*\[\s*(\w+\s+[^\[\]]*)?\b(node|edge)\s*\[|^\s*graph\s*\[\s*($|(node|directed|multigraph|id|comment|label)\s)`),
	strength: syntaxMark,
	read:     readGML,
}

// A gmlParser keeps nodes and edges until the end, as only the whole graph shows
// its direction, and whether labels can be names.
type gmlParser struct {
	gmlScanner
	graphs     int
	direction  gmlDirection
	nodes      []gmlNode
	positions  map[string]int32 // in nodes, by id
	edges      []gmlEdge
	values     []parse.Value // of all edges, in their order
	attributes *parse.Attributes
}

type gmlDirection int8

const (
	gmlUnstated gmlDirection = iota
	gmlDirected
	gmlUndirected
)

type gmlNode struct {
	id, label, name string
	line            int // of the first mention
	declared        bool
}

type gmlEdge struct {
	from, to  int32 // positions in nodes
	values    int32 // how many of the parser's are this edge's
	direction gmlDirection
	line      int
}

// What the lists above take, with room to grow.
const (
	bytesPerGMLNode  = 2 * budget.BytesPerName
	bytesPerGMLEntry = 48
)

func readGML(p *parse.Parser) error {
	wanted, err := p.WeightAttribute()
	if err != nil {
		return err
	}
	g := &gmlParser{gmlScanner: gmlScanner{Parser: p, line: p.Number + 1}, positions: map[string]int32{}, attributes: parse.NewAttributes(p.Builder, wanted)}
	err = g.list(func(pair gmlPair) error {
		if !pair.isList || !strings.EqualFold(pair.key, "graph") {
			return g.skip(pair)
		}
		if g.graphs++; g.graphs > 1 {
			return errors.New("a second graph; a file must hold one")
		}
		return g.list(g.statement)
	})
	if err == nil && g.graphs == 0 {
		err = errors.New("a GML file needs a list graph [ ... ]")
	}
	if err != nil {
		return err
	}
	return g.build()
}

func (g *gmlParser) statement(pair gmlPair) (err error) {
	switch key := strings.ToLower(pair.key); {
	case key == "node" && pair.isList:
		return g.node()
	case key == "edge" && pair.isList:
		return g.edge()
	case key == "directed":
		g.direction, err = pair.direction()
		return err
	}
	return g.skip(pair)
}

func (pair gmlPair) direction() (gmlDirection, error) {
	switch strings.ToLower(pair.text) {
	case "1", "true":
		return gmlDirected, nil
	case "0", "false":
		return gmlUndirected, nil
	}
	return 0, fmt.Errorf("directed is 0 or 1, not %s", cells.Quote(pair.text))
}

// id returns the value as that of a node's id, a source or a target.
func (pair gmlPair) id() (string, error) {
	id := unescapeLabel(pair.text)
	if number, err := strconv.Atoi(id); err == nil && !pair.quoted {
		id = strconv.Itoa(number)
	}
	if id == "" {
		return "", fmt.Errorf("the %s must be a number or a string that is not empty", pair.key)
	}
	return id, nil
}

// mention returns the position of the node that an id refers to.
func (g *gmlParser) mention(pair gmlPair) (int32, error) {
	id, err := pair.id()
	if err != nil {
		return 0, err
	}
	position, known := g.positions[id]
	if known {
		return position, nil
	}
	position = int32(len(g.nodes))
	g.positions[id], g.nodes = position, append(g.nodes, gmlNode{id: id, line: g.Number})
	return position, cmp.Or(g.Limits.Take(bytesPerGMLNode+len(id)), g.Limits.Check(len(g.nodes), len(g.edges)))
}

func (g *gmlParser) node() error {
	var label, name string
	var id gmlPair // one in another case is an attribute, unless there is no other
	line := g.Number
	err := g.list(func(pair gmlPair) (err error) {
		switch key := strings.ToLower(pair.key); {
		case pair.key == "id" && id.key == "id" && pair != id:
			err = errors.New("the node has a second id")
		case pair.key == "id" || key == "id" && id.key == "":
			id = pair
			_, err = pair.id()
		case pair.isList:
			err = g.skip(pair)
		case pair.key == "label" || key == "label" && label == "":
			label = unescapeLabel(pair.text)
		case key == "name":
			name = unescapeLabel(pair.text)
		}
		return err
	})
	if err != nil {
		return err
	}
	if id.key == "" {
		return build.AtLine(line, errors.New("the node has no id"))
	}
	position, err := g.mention(id)
	if err != nil {
		return err
	}
	n := &g.nodes[position]
	if n.declared {
		return build.AtLine(line, fmt.Errorf("a second node has the id %s", cells.Quote(n.id)))
	}
	n.label, n.name, n.declared = label, name, true
	g.Limits.Earn()
	return g.Limits.Take(len(label) + len(name))
}

func (g *gmlParser) edge() error {
	e := gmlEdge{from: -1, to: -1, line: g.Number}
	err := g.list(func(pair gmlPair) (err error) {
		switch key := strings.ToLower(pair.key); {
		case key == "source" && e.from < 0:
			e.from, err = g.mention(pair)
		case key == "target" && e.to < 0:
			e.to, err = g.mention(pair)
		case pair.key == "source" || pair.key == "target":
			err = fmt.Errorf("the edge has a second %s", key)
		case pair.isList:
			err = g.skip(pair)
		case key == "directed":
			e.direction, err = pair.direction()
		case pair.text != "NaN": // which igraph writes where an edge lacks an attribute
			e.values++
			g.values = append(g.values, parse.Value{Column: g.attributes.Column(pair.key), Text: strings.TrimSpace(pair.text), Line: g.Number})
			err = g.Limits.Take(bytesPerGMLEntry + len(pair.text))
		}
		return err
	})
	if err != nil {
		return err
	}
	if e.from < 0 || e.to < 0 {
		return build.AtLine(e.line, errors.New("the edge needs a source and a target"))
	}
	g.edges = append(g.edges, e)
	g.Limits.Earn()
	return cmp.Or(g.Limits.Take(bytesPerGMLEntry), g.Limits.Check(len(g.nodes), len(g.edges)))
}

// names prefers labels, as NetworkX and Gephi write them, then igraph's names, then ids.
func (g *gmlParser) names() []string {
	column := func(field func(gmlNode) string) []string {
		names := make([]string, len(g.nodes))
		for i, n := range g.nodes {
			names[i] = cmp.Or(field(n), n.id)
		}
		return names
	}
	var clash error
	for _, field := range []func(gmlNode) string{func(n gmlNode) string { return n.label }, func(n gmlNode) string { return n.name }} {
		if !slices.ContainsFunc(g.nodes, func(n gmlNode) bool { return field(n) != "" }) {
			continue
		}
		names := column(field)
		err := checkDistinct(names)
		if err == nil {
			return names
		}
		clash = cmp.Or(clash, err)
	}
	if clash != nil {
		g.Warn(clash.Error())
	}
	return column(func(n gmlNode) string { return n.id })
}

func (g *gmlParser) build() error {
	for _, n := range g.nodes {
		if !n.declared {
			return build.AtLine(n.line, fmt.Errorf("the edge ends at %s, which is the id of no node; add the node", cells.Quote(n.id)))
		}
	}
	keys, err := g.NameVertices(g.names())
	if err != nil {
		return err
	}
	values := g.values
	for _, e := range g.edges {
		isEdge := cmp.Or(e.direction, g.direction) != gmlDirected
		if err := g.attributes.AddArc(build.Link{From: keys[e.from], To: keys[e.to]}, isEdge, nil, values[:e.values], e.line); err != nil {
			return err
		}
		values = values[e.values:]
	}
	return g.attributes.Finish()
}
