package service

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// A Description says which fields the page needs for a program, and what a blank one stands for.
type Description struct {
	File   string       `json:"file"`
	Model  models.Model `json:"model"`
	Fields []Field      `json:"fields"`
	Sizes  string       `json:"sizes"` // of a sweep
}

// A Field is the graph, a vertex or a parameter.
type Field struct {
	Kind    FieldKind `json:"kind"`
	Name    string    `json:"name"`
	Type    string    `json:"type,omitempty"`
	Choices []string  `json:"choices,omitempty"`
	// Suggestion is what a blank field gives a program that needs a value. Links rely on it, so it never changes.
	Suggestion string `json:"suggestion,omitempty"`
	// Default says what the program itself does without one.
	Default string `json:"default,omitempty"`
}

// A FieldKind is the flag that a field stands for.
type FieldKind string

// The kinds of field.
const (
	GraphField  FieldKind = "graph"
	SourceField FieldKind = "source"
	TargetField FieldKind = "target"
	ArgField    FieldKind = "arg"
)

const sizeName = "n"

func describe(p *programs.Program) *Description {
	d := &Description{File: p.Name, Model: p.Model, Fields: []Field{}, Sizes: "2^4..2^12"}
	params := p.Params
	if p.Generator != nil {
		params = slices.Concat(params, p.Generator.Params)
	}
	if p.TakesGraph() {
		d.Sizes = "2^4..2^9"
	}
	for _, param := range params {
		f := Field{Kind: ArgField, Name: param.Name, Type: param.Type, Choices: param.Choices, Default: param.Default}
		switch {
		case p.TakesVertex(param.Name):
			f = Field{Kind: FieldKind(param.Name), Name: param.Name, Default: "automatic"}
		case !p.TakesArg(param.Name):
			f = Field{Kind: GraphField, Name: "graph"}
		}
		if p.Generator != nil && slices.Contains(p.Generator.Feeds, param.Name) {
			f.Default = "from " + p.Generator.Name
		} else if f.Default == "" {
			f.Suggestion = suggest(p.Problem, f)
		}
		if !slices.ContainsFunc(d.Fields, func(known Field) bool { return known.Kind == f.Kind && known.Name == f.Name }) {
			d.Fields = append(d.Fields, f)
		}
	}
	return d
}

// suggestions are by problem and name, by name, or by type. They make valid instances of the library's problems.
var suggestions = map[string]string{
	"merge a": "sorted:{n}", "merge b": "sorted:{n}", "expression children": "tree:{n}:binary",
	"st-cut graph": "circulant:n={n},degree=3", "ears graph": "circulant:n={n},degree=2", "scc graph": "cycles:n={n},size=4",
	"vertex-cut graph": planted, "vertex-connectivity graph": planted, "edge-cut graph": planted,
	"sssp graph": weighted, "approximate-sssp graph": weighted, "hopset graph": weighted, "minimum-spanning-forest graph": weighted,

	"graph":      "layered:n={n},width=2",
	"next []int": "list:{n}", "parent []int": "tree:{n}", "children [][]int": "tree:{n}",

	"int": "{n}", "float64": "0.5", "bool": "false", "[]float64": "uniform:{n}", "[][]int": "matrix:{n}",
}

const (
	planted  = "planted:n={n},s=2"
	weighted = "layered:n={n},width=2,weights=1..9"
)

func suggest(problem string, f Field) string {
	if len(f.Choices) > 0 {
		return f.Choices[0]
	}
	fallback := ""
	if strings.HasPrefix(f.Type, "[]") && !strings.HasPrefix(f.Type, "[][]") {
		fallback = "random:{n}"
	}
	return cmp.Or(suggestions[problem+" "+f.Name], suggestions[strings.TrimSpace(f.Name+" "+f.Type)], suggestions[f.Type], fallback)
}
