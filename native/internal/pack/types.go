package pack

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

const arcShape = "{From int, To int, Weight int}"

// A typeSet declares the exported types that mirror those of Main.
type typeSet struct {
	scope  scope
	graphs bool // the package has Graph, Adjacency and Arc
	names  map[*ir.Type]string
	decls  strings.Builder
}

func mentionsGraph(t *ir.Type) bool {
	if t.Kind == ir.Slice {
		return mentionsGraph(t.Elem)
	}
	return t.Shape() == ir.GraphShape || slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return mentionsGraph(f.Type) })
}

// spell returns the Go type for t. A struct without a name is called after its use.
func (s *typeSet) spell(t *ir.Type, use string) string {
	switch {
	case t.Kind == ir.Slice:
		return "[]" + s.spell(t.Elem, use)
	case t.Kind != ir.Struct:
		return t.Shape()
	case s.names[t] != "":
		return s.names[t]
	case t.Shape() == ir.GraphShape:
		return "Graph"
	case s.graphs && t.Name == "graph.Adjacency" && t.Shape() == ir.AdjacencyShape:
		return "Adjacency"
	case s.graphs && strings.HasSuffix(t.Name, ".Arc") && t.Shape() == arcShape:
		return "Arc"
	}
	if strings.HasPrefix(t.Name, "struct{") {
		s.names[t] = s.scope.claim(use + " struct")
	} else {
		_, unqualified, _ := strings.Cut(t.Name, ".")
		s.names[t] = s.scope.claim(unqualified, t.Name)
	}
	var fields strings.Builder
	for i, name := range fieldNames(t.Fields) {
		fmt.Fprintf(&fields, "%s %s\n", name, s.spell(t.Fields[i].Type, name))
	}
	name := s.names[t]
	fmt.Fprintf(&s.decls, "\n%stype %s struct {\n%s}\n", comment(name+" is the program's "+t.Name+"."), name, &fields)
	return name
}

// fieldNames returns distinct exported names. Those that need no change keep theirs.
func fieldNames(fields []ir.Field) []string {
	taken, names := scope{}, make([]string, len(fields))
	for _, unchanged := range []bool{true, false} {
		for i, f := range fields {
			if unchanged == (exported(f.Name) == f.Name) {
				names[i] = taken.claim(f.Name)
			}
		}
	}
	return names
}

// leaves returns an expression for each leaf of a value of type t.
func leaves(value string, t *ir.Type) []string {
	if t.Kind != ir.Struct {
		return []string{value}
	}
	var all []string
	for i, name := range fieldNames(t.Fields) {
		all = append(all, leaves(value+"."+name, t.Fields[i].Type)...)
	}
	return all
}
