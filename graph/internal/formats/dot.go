package formats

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

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// DOT is the language of Graphviz.
var DOT = &Format{
	Name:       "dot",
	extensions: []string{"dot", "gv"},
	mark:       regexp.MustCompile(`(?i)\A(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(strict\s+)?(digraph(\s*[{"<]|\s+[^\s{]*\s*[{/])|graph(\s*("[^"]*"|<.*>)|\s+[^\s{]+)?\s*(\{\s*([^'\s]|\z)|/[/*]))`),
	strength:   openingMark,
	read:       readDOT,
	write:      (*writer).dot,
}

// A dotWalker turns the statements of a DOT graph into arcs.
type dotWalker struct {
	*parse.Parser
	ids        []dotID
	isEdge     bool
	attributes *parse.Attributes
}

// A dotScope is the graph or a subgraph. One that has a name can be opened again.
type dotScope struct {
	defaults  []parse.Value // for edges, as far as they are set here
	parent    *dotScope
	members   []build.Key
	subgraphs map[string]*dotScope
}

func readDOT(p *parse.Parser) error {
	wanted, err := p.WeightAttribute()
	if err != nil {
		return err
	}
	s := &dotScanner{text: p.Text, limits: p.Limits, line: p.Number + 1, out: bytes.Repeat([]byte{'\n'}, p.Number)}
	if err := s.scan(); err != nil {
		return err
	}
	w := &dotWalker{Parser: p, ids: s.ids, attributes: parse.NewAttributes(p.Builder, strings.ToLower(wanted))}
	file, err := dot.ParseBytes(bytes.TrimRight(s.out, "\n"))
	switch {
	case err != nil:
		return w.explain(err)
	case len(file.Graphs) > 1:
		return build.AtLine(0, fmt.Errorf("the file has %d graphs, and must hold one", len(file.Graphs)))
	}
	if w.isEdge = !file.Graphs[0].Directed; file.Graphs[0].Strict {
		w.attributes.OverwriteRepeats()
	}
	if err := w.statements(file.Graphs[0].Stmts, &dotScope{}); err != nil {
		return err
	}
	return w.attributes.Finish()
}

var dotSyntaxError = regexp.MustCompile(`^(\d+):\d+: error: (.*); got: "?(.*?)"?$`)

// explain restates an error of the parser in terms of the user's text.
func (w *dotWalker) explain(err error) error {
	match := dotSyntaxError.FindStringSubmatch(err.Error())
	if match == nil {
		return build.AtLine(0, fmt.Errorf("bad DOT: %w", err))
	}
	line, _ := strconv.Atoi(match[1])
	expected, got := strings.NewReplacer("graphx", "graph", "id", "a name", "␚", "the end").Replace(match[2]), match[3]
	if got == "end-of-file" {
		return build.AtLine(line, errors.New("the file is truncated: "+expected))
	}
	if index, ok := decimal.Natural(strings.TrimPrefix(got, "i")); ok {
		got = w.ids[index].text
	}
	return build.AtLine(line, fmt.Errorf("bad DOT at %s: %s", cells.Quote(got), expected))
}

// from returns the identifiers from the one that a stand-in is for.
func (w *dotWalker) from(standIn string) []dotID {
	index, _ := decimal.Natural(standIn[1:])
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
				scope.defaults = parse.Overlay(scope.defaults, w.values(s.Attrs))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *dotWalker) values(attributes []*ast.Attr) (values []parse.Value) {
	for _, a := range attributes {
		if column, id := w.attributes.Column(strings.ToLower(w.from(a.Key)[0].text)), w.from(a.Val)[0]; column != nil {
			values = append(values, parse.Value{Column: column, Text: strings.TrimSpace(id.text), Line: id.line})
		}
	}
	return parse.Overlay(nil, values)
}

// inForce returns the defaults of a scope and those around it.
func (scope *dotScope) inForce() []parse.Value {
	if scope == nil {
		return nil
	}
	return parse.Overlay(scope.parent.inForce(), scope.defaults)
}

// edges joins every vertex of each end to every vertex of the next.
func (w *dotWalker) edges(s *ast.EdgeStmt, scope *dotScope) error {
	defaults, own := scope.inForce(), w.values(s.Attrs)
	tails, err := w.ends(s.From, scope)
	for edge := s.To; edge != nil && err == nil; edge = edge.To {
		var heads []build.Key
		heads, err = w.ends(edge.Vertex, scope)
		if err == nil && len(tails)*len(heads) > 1 {
			err = w.Limits.Check(w.Vertices.Count, w.attributes.Total()+len(tails)*len(heads))
		}
		for _, from := range tails {
			for i := 0; i < len(heads) && err == nil; i++ {
				err = w.attributes.AddArc(build.Link{From: from, To: heads[i]}, w.isEdge, defaults, own, w.Number)
			}
		}
		tails = heads
	}
	return err
}

// ends returns the vertices that a node, a list of nodes or a subgraph stands for.
func (w *dotWalker) ends(end ast.Vertex, scope *dotScope) (vertices []build.Key, err error) {
	switch end := end.(type) {
	case *ast.Node:
		for _, id := range w.from(end.ID) {
			w.Number = id.line
			k, err := w.Vertices.ByName([]byte(id.text))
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
	return vertices, w.Limits.Take(bytesPerMember * len(vertices))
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

// DOT has no escape for a backslash: an odd one would take in a quotation mark or a line end.
var unquotable = regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|\n|$)|\r`)

func (w *writer) dot() {
	ns := w.namesIf(func(name string) bool { return !unquotable.MatchString(name) })
	quote := func(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }
	// Graphviz expands escapes and entities when it draws a name.
	literal := strings.NewReplacer(`\`, `\\`, "&", "&amp;")
	w.line("", "digraph {")
	for v := range w.g.N {
		if name := ns.Name(v); strings.ContainsAny(name, `\&`) {
			w.line("", "\t", quote(name), " [label=", quote(literal.Replace(name)), "];")
		} else if w.g.Isolated(v) {
			w.line("", "\t", quote(name), ";")
		}
	}
	w.eachRow(ns, func(row []string) {
		attributes := ""
		if w.weighted {
			attributes = " [weight=" + row[2] + "]"
		}
		w.line("", "\t", quote(row[0]), " -> ", quote(row[1]), attributes, ";")
	})
	w.line("", "}")
}
