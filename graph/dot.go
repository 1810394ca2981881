package graph

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A dotWalker turns the statements of a DOT graph into arcs.
type dotWalker struct {
	*parser
	ids        []dotID
	isEdge     bool
	attributes *attributeTable
}

// A dotScope is the graph or a subgraph. One that has a name can be opened again.
type dotScope struct {
	defaults  []attributeValue // for edges, as far as they are set here
	parent    *dotScope
	members   []key
	subgraphs map[string]*dotScope
}

func (p *parser) dot() error {
	wanted, err := p.weightAttribute()
	if err != nil {
		return err
	}
	s := &dotScanner{text: p.text, limits: p.limits, line: p.number + 1, out: bytes.Repeat([]byte{'\n'}, p.number)}
	if err := s.scan(); err != nil {
		return err
	}
	w := &dotWalker{parser: p, ids: s.ids, attributes: newAttributeTable(p.builder, strings.ToLower(wanted))}
	file, err := dot.ParseBytes(bytes.TrimRight(s.out, "\n"))
	switch {
	case err != nil:
		return w.explain(err)
	case len(file.Graphs) > 1:
		return atLine(0, fmt.Errorf("the file has %d graphs, and must hold one", len(file.Graphs)))
	}
	if w.isEdge = !file.Graphs[0].Directed; file.Graphs[0].Strict {
		w.attributes.firstOf = map[link]int{}
	}
	if err := w.statements(file.Graphs[0].Stmts, &dotScope{}); err != nil {
		return err
	}
	return w.attributes.finish()
}

var dotSyntaxError = regexp.MustCompile(`^(\d+):\d+: error: (.*); got: "?(.*?)"?$`)

// explain restates an error of the parser in terms of the user's text.
func (w *dotWalker) explain(err error) error {
	match := dotSyntaxError.FindStringSubmatch(err.Error())
	if match == nil {
		return atLine(0, fmt.Errorf("bad DOT: %w", err))
	}
	line, _ := strconv.Atoi(match[1])
	expected, got := strings.NewReplacer("graphx", "graph", "id", "a name", "␚", "the end").Replace(match[2]), match[3]
	if got == "end-of-file" {
		return atLine(line, errors.New("the file is truncated: "+expected))
	}
	if index, ok := parseNatural(strings.TrimPrefix(got, "i")); ok {
		got = w.ids[index].text
	}
	return atLine(line, fmt.Errorf("bad DOT at %s: %s", cells.Quote(got), expected))
}

// from returns the identifiers from the one that a stand-in is for.
func (w *dotWalker) from(standIn string) []dotID {
	index, _ := parseNatural(standIn[1:])
	return w.ids[index:]
}

func (w *dotWalker) statements(list []ast.Stmt, scope *dotScope) (err error) {
	for _, statement := range list {
		switch s := statement.(type) {
		case *ast.NodeStmt:
			_, err = w.ends(s.Node, scope)
		case *ast.Subgraph:
			_, err = w.ends(s, scope)
		case *ast.EdgeStmt:
			err = w.edges(s, scope)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				scope.defaults = overlay(scope.defaults, w.values(s.Attrs))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *dotWalker) values(attributes []*ast.Attr) (values []attributeValue) {
	for _, a := range attributes {
		if column, id := w.attributes.column(strings.ToLower(w.from(a.Key)[0].text)), w.from(a.Val)[0]; column != nil {
			values = append(values, attributeValue{column, strings.TrimSpace(id.text), id.line})
		}
	}
	return overlay(nil, values)
}

// overlay puts newer values in the place of those with the same names.
func overlay(values, newer []attributeValue) []attributeValue {
	for _, v := range newer {
		if i := slices.IndexFunc(values, func(old attributeValue) bool { return old.column == v.column }); i >= 0 {
			values[i] = v
		} else {
			values = append(values, v)
		}
	}
	return values
}

// inForce returns the defaults of a scope and those around it.
func (scope *dotScope) inForce() []attributeValue {
	if scope == nil {
		return nil
	}
	return overlay(scope.parent.inForce(), scope.defaults)
}

// edges joins every vertex of each end to every vertex of the next.
func (w *dotWalker) edges(s *ast.EdgeStmt, scope *dotScope) error {
	defaults, own := scope.inForce(), w.values(s.Attrs)
	tails, err := w.ends(s.From, scope)
	for edge := s.To; edge != nil && err == nil; edge = edge.To {
		var heads []key
		heads, err = w.ends(edge.Vertex, scope)
		if err == nil && len(tails)*len(heads) > 1 {
			err = w.limits.check(w.vertices.count, w.count+len(w.attributes.waiting)+len(tails)*len(heads))
		}
		for _, from := range tails {
			for i := 0; i < len(heads) && err == nil; i++ {
				err = w.attributes.addArc(link{from, heads[i]}, w.isEdge, defaults, own, w.number)
			}
		}
		tails = heads
	}
	return err
}

// ends returns the vertices that a node, a list of nodes or a subgraph stands for.
func (w *dotWalker) ends(end ast.Vertex, scope *dotScope) (vertices []key, err error) {
	switch end := end.(type) {
	case *ast.Node:
		for _, id := range w.from(end.ID) {
			w.number = id.line
			k, err := w.vertices.byName([]byte(id.text))
			if err != nil {
				return nil, err
			}
			if vertices = append(vertices, k); !id.more {
				break
			}
		}
	case *ast.Subgraph:
		inner := w.open(end.ID, scope)
		if err := w.statements(end.Stmts, inner); err != nil {
			return nil, err
		}
		slices.Sort(inner.members)
		inner.members = slices.Compact(inner.members)
		vertices = slices.Clone(inner.members)
	}
	if scope.parent != nil {
		scope.members = append(scope.members, vertices...)
	}
	const bytesPerMember = 8
	return vertices, w.limits.take(bytesPerMember * len(vertices))
}

func (w *dotWalker) open(standIn string, parent *dotScope) *dotScope {
	if standIn == "" {
		return &dotScope{parent: parent}
	}
	name := w.from(standIn)[0].text
	if parent.subgraphs == nil {
		parent.subgraphs = map[string]*dotScope{}
	}
	if parent.subgraphs[name] == nil {
		parent.subgraphs[name] = &dotScope{parent: parent}
	}
	return parent.subgraphs[name]
}
