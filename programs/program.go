// Package programs compiles PRAM programs, binds them to their input and checks
// their answers. It holds the library of .pram files, and a checker for each
// problem that they solve.
//
// [Load] gives a [Program], [Program.Bind] makes a [Job] of it, packages sim
// and native run the job, and [Job.Check] judges the [Outcome].
package programs

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs/internal/problem"
)

//go:embed *.pram */*.pram
var library embed.FS

// A Program is a compiled .pram file. It may be bound and run many times, from
// several goroutines. Its fields describe it; changing them changes nothing.
type Program struct {
	Name       string // a catalogue name or a path
	Doc        string // the comment above Main
	Model      models.Model
	Work, Span string // the declared bounds, or ""
	Hops       string // the hopbound that a shortcut or hopset program promises, or ""
	Problem    string // or ""
	Params     []Param
	Checker    string     // the name of its //pram:check function, or ""
	Checks     []string   // the parameters and results of Main that it takes
	Generator  *Generator // or nil
	Rules      Rules      // that it was compiled under
	// Hash changes with the text of the program or of any file that it imports, and with an imposed problem.
	Hash string

	unit         *lang.Unit
	withLogForks func() *ir.Program
	problem      *problem.Problem
	rules        Rules
	catalogued   bool
}

// A Param describes a parameter of Main or of a generator.
type Param struct {
	Name    string   `json:"name"`
	Type    string   `json:"type"`
	Default string   `json:"default,omitempty"` // a formula or a choice
	Paper   string   `json:"paper,omitempty"`   // the value under the paper's constants, if it differs
	Choices []string `json:"choices,omitempty"`
}

// Catalogue returns the names of the library's programs, sorted.
func Catalogue() []string { return slices.Clone(catalogue()) }

var catalogue = sync.OnceValue(func() []string {
	var names []string
	files, _ := fs.Glob(library, "*/*.pram")
	for _, file := range files {
		if text, _ := library.ReadFile(file); strings.Contains(string(text), "\nfunc Main(") {
			names = append(names, strings.TrimSuffix(file, ".pram"))
		}
	}
	slices.Sort(names)
	return names
})

// Source returns the text of a library file, such as "reach/jls" or "graph",
// or of a file whose path ends in .pram.
func Source(name string) ([]byte, error) {
	if isPath(name) {
		return os.ReadFile(name)
	}
	if text, err := library.ReadFile(strings.TrimPrefix(name, lang.LibraryPrefix) + ".pram"); err == nil {
		return text, nil
	}
	similar := slices.DeleteFunc(Catalogue(), func(known string) bool { return !strings.Contains(known, strings.ToLower(name)) })
	if len(similar) == 0 {
		return nil, fmt.Errorf("no program %q: see pramlab list, or give a path that ends in .pram", name)
	}
	return nil, fmt.Errorf("no program %q: did you mean %s?", name, strings.Join(similar, " or "))
}

func isPath(name string) bool { return strings.HasSuffix(strings.ToLower(name), ".pram") }

// Load compiles a program of the catalogue, or a file whose path ends in .pram.
func Load(name string) (*Program, error) { return Rules{}.Load(name) }

// Load is [Load] under the rules.
func (r Rules) Load(name string) (*Program, error) {
	text, err := Source(name)
	if err != nil {
		return nil, err
	}
	if isPath(name) {
		return r.Compile(name, text)
	}
	if r.NoLibrary {
		return nil, fmt.Errorf("--no-library forbids the library, and %s is one of its programs", name)
	}
	name = strings.TrimPrefix(name, lang.LibraryPrefix)
	p, err := r.Compile(lang.LibraryPrefix+name+".pram", text)
	if err == nil {
		p.Name, p.catalogued = name, true
	}
	return p, err
}

// Compile compiles source text. The file name appears in messages, and relative
// imports start from its folder.
func Compile(filename string, source []byte) (*Program, error) {
	return Rules{}.Compile(filename, source)
}

// Compile is [Compile] under the rules.
func (r Rules) Compile(filename string, source []byte) (*Program, error) {
	rules, err := r.read()
	if err != nil {
		return nil, err
	}
	unit, err := rules.Compile(lang.Source{Name: filename, Text: source}, library)
	if err != nil {
		return nil, err
	}
	p := &Program{
		Name: filename, Doc: unit.Doc, Model: cmp.Or(unit.Model, models.CREW),
		Work: textOf(unit.Work), Span: textOf(unit.Span), Hops: textOf(unit.Hops), Problem: unit.Problem, Hash: unit.Code.Digest,
		Params: describeParams(unit.Code.Params, unit.Params), Generator: describeGenerator(unit.Generator),
		Rules: r, rules: r, unit: unit, withLogForks: sync.OnceValue(unit.Code.WithLogForks),
	}
	if unit.Checker != nil {
		p.Checker = unit.Checker.Name
		for _, param := range unit.Checker.Code.Params {
			p.Checks = append(p.Checks, param.Name)
		}
	}
	if unit.Problem != "" {
		if p.problem, err = problem.Find(unit.Problem, unit.Code); err != nil {
			return nil, lang.Error{At: unit.ProblemAt, Message: err.Error()}
		}
	}
	if unit.Hops != nil && (p.problem == nil || !p.problem.Hops) {
		if r.Problem != "" { // the promise was about the program's own problem
			unit.Hops, p.Hops = nil, ""
			return p, nil
		}
		return nil, lang.Error{At: unit.HopsAt, Message: "//pram:hops needs //pram:problem shortcut or hopset, whose checkers measure hops"}
	}
	return p, nil
}

func describeParams(fields []ir.Field, defaults []lang.Param) (params []Param) {
	for _, field := range fields {
		d := declared(defaults, field.Name)
		params = append(params, Param{
			Name: field.Name, Type: field.Type.Name,
			Default: textOf(d.Default), Paper: textOf(d.Paper), Choices: slices.Clone(d.Choices),
		})
	}
	return params
}

func textOf(f *formula.Formula) string {
	if f == nil {
		return ""
	}
	return f.Text
}

// Files yields the name and the text of the program's file, and of each that it imports.
func (p *Program) Files() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, file := range p.unit.Files {
			if !yield(file.Name, string(file.Text)) {
				return
			}
		}
	}
}

// TakesGraph reports whether Main has a parameter of type graph.Graph.
func (p *Program) TakesGraph() bool { return slices.ContainsFunc(p.unit.Code.Params, ir.Field.IsGraph) }

// Compiled is for package native, as [Job.Call] is for the engines.
func (p *Program) Compiled() lang.Sealed {
	if p.takesLengths() {
		return lang.Seal(p.unit, problem.WeightBits)
	}
	return lang.Seal(p.unit, 0)
}

// Prints reports whether the program may call print.
func (p *Program) Prints() bool { return p.unit.Code.Prints() }
