package formats

import (
	"bytes"
	"errors"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// AdjacencyList is NetworkX's.
var AdjacencyList = &Format{
	Name:       "adjacency-list",
	extensions: []string{"adjlist"},
	read:       readAdjacencyList,
}

// readAdjacencyList reads a vertex and the heads of its arcs on each line.
func readAdjacencyList(p *parse.Parser) error {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	for p.Scan() {
		line, _, _ := bytes.Cut(p.Line, []byte("#"))
		if bytes.ContainsAny(line, "{}") {
			return errors.New("this looks like NetworkX's multiline adjacency list, which cannot be read; save it with write_edgelist or write_graphml")
		}
		var from build.Key
		first := true
		for name := range bytes.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t\u00a0,;", r) }) {
			if first {
				name = bytes.TrimSuffix(name, []byte(":"))
			}
			if len(name) == 0 || string(name) == ":" || string(name) == "->" {
				continue
			}
			v, err := p.Vertices.ByName(name)
			if first {
				from, first = v, false
			} else if err == nil {
				err = p.AddText(build.Link{From: from, To: v}, nil, false, p.Number)
			}
			if err != nil {
				return err
			}
		}
	}
	return p.Err
}
