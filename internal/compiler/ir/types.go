package ir

import (
	"slices"
	"strings"
)

// A Kind is the outer form of a type.
type Kind uint8

// The kinds. Int, Bool and Float each fit in a word.
const (
	Int Kind = iota
	Bool
	Float
	Slice
	Struct
)

// A Type is the shape of a value. Slices whose Elem are different pointers
// never share memory.
type Type struct {
	Kind   Kind
	Name   string // as the source spells it
	Elem   *Type
	Fields []Field
	// Leaves are the scalars and slice headers of a value, in field order:
	// its registers, or its cells.
	Leaves        []Leaf
	Words, Slices int // how many leaves are of each sort
}

// A Field is a named part of a struct or of a signature.
type Field struct {
	Name string
	Type *Type
}

// IsGraph reports whether f has the type graph.Graph.
func (f Field) IsGraph() bool { return f.Type.Shape() == GraphShape }

// Named returns the field with a name, and whether there is one.
func Named(fields []Field, name string) (Field, bool) {
	if i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return fields[i], true
	}
	return Field{}, false
}

// A Leaf is one scalar or slice header within a type.
type Leaf struct {
	Type *Type
	Path string // ".From", or "" if the type is its own leaf
	Slot int    // its position among the type's words, or among its slices
}

// The scalar types.
var (
	IntType   = NewLeaf(Int, "int")
	BoolType  = NewLeaf(Bool, "bool")
	FloatType = NewLeaf(Float, "float64")
)

// NewLeaf returns a scalar type, or a slice type whose Elem the caller sets.
func NewLeaf(kind Kind, name string) *Type {
	t := &Type{Kind: kind, Name: name}
	t.addLeaf(t, "")
	return t
}

// SliceOf returns a new slice type.
func SliceOf(elem *Type) *Type {
	t := NewLeaf(Slice, "[]"+elem.Name)
	t.Elem = elem
	return t
}

// NewStruct returns a struct type.
func NewStruct(name string, fields []Field) *Type {
	t := &Type{Kind: Struct, Name: name, Fields: fields}
	for _, f := range fields {
		for _, leaf := range f.Type.Leaves {
			t.addLeaf(leaf.Type, "."+f.Name+leaf.Path)
		}
	}
	return t
}

func (t *Type) addLeaf(leaf *Type, path string) {
	count := &t.Words
	if leaf.Kind == Slice {
		count = &t.Slices
	}
	t.Leaves = append(t.Leaves, Leaf{Type: leaf, Path: path, Slot: *count})
	*count++
}

// FirstLeaf returns the position in t.Leaves at which a field starts.
func (t *Type) FirstLeaf(field int) int {
	first := 0
	for _, f := range t.Fields[:field] {
		first += len(f.Type.Leaves)
	}
	return first
}

// The shapes by which the library's graph.Adjacency and graph.Graph are known.
const (
	AdjacencyShape = "{Offset []int, Vertex []int, Weight []int}"
	GraphShape     = "{N int, Out " + AdjacencyShape + ", In " + AdjacencyShape + "}"
)

// Shape spells out a type that is not recursive, without its names, as in
// "[]{From int, To int}".
func (t *Type) Shape() string {
	switch t.Kind {
	case Slice:
		return "[]" + t.Elem.Shape()
	case Struct:
		var fields []string
		for _, f := range t.Fields {
			fields = append(fields, f.Name+" "+f.Type.Shape())
		}
		return "{" + strings.Join(fields, ", ") + "}"
	}
	return [...]string{Int: "int", Bool: "bool", Float: "float64"}[t.Kind]
}

// Recursive reports whether t, or a type within it, contains itself.
func (t *Type) Recursive() bool {
	finished := map[*Type]bool{}
	var visit func(*Type) bool
	visit = func(t *Type) bool {
		if done, seen := finished[t]; seen {
			return !done
		}
		finished[t] = false
		for _, leaf := range t.Leaves {
			if leaf.Type.Kind == Slice && visit(leaf.Type.Elem) {
				return true
			}
		}
		finished[t] = true
		return false
	}
	return visit(t)
}
