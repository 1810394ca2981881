package main

// The guards build this file into the command, of today and of each release. So it may
// use only what the first release has, and its lines must keep their form.

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
)

// withNames adds a command that prints a line for each thing that users rely on.
func withNames(root *cobra.Command) *cobra.Command {
	root.AddCommand(&cobra.Command{Use: "released-names", Hidden: true, RunE: func(self *cobra.Command, _ []string) error {
		root.RemoveCommand(self)
		root.InitDefaultVersionFlag()
		nameCommand(root)
		for _, name := range programs.Catalogue() {
			if err := nameProgram(name); err != nil {
				return err
			}
		}
		return nameGraphs()
	}})
	return root
}

func nameCommand(c *cobra.Command) {
	fmt.Println("command", c.CommandPath())
	nameFlag := func(f *pflag.Flag) {
		fmt.Printf("flag %s --%s %s\n", c.CommandPath(), f.Name, f.Value.Type())
		if f.Shorthand != "" {
			fmt.Printf("shorthand %s --%s -%s\n", c.CommandPath(), f.Name, f.Shorthand)
		}
	}
	c.InitDefaultHelpFlag()
	c.LocalFlags().VisitAll(nameFlag)
	c.InheritedFlags().VisitAll(nameFlag)
	for _, sub := range c.Commands() {
		nameCommand(sub)
	}
}

func nameProgram(name string) error {
	p, err := programs.Load(name)
	if err != nil {
		return err
	}
	var required []string
	for _, param := range p.Params {
		fmt.Println("parameter", name, param.Name, param.Type)
		if param.Default == "" {
			required = append(required, param.Name)
		}
		for _, choice := range param.Choices {
			fmt.Println("choice", name, param.Name, choice)
		}
	}
	fmt.Println("program", name, "solves", p.Problem, "in", p.Model, "given", required)

	source, err := programs.Source(name)
	if err != nil {
		return err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, 0)
	if err != nil {
		return err
	}
	for _, field := range file.Scope.Lookup("Main").Decl.(*ast.FuncDecl).Type.Results.List {
		for _, result := range field.Names {
			fmt.Println("result", name, result.Name)
		}
	}
	return nil
}

// familyKeys sets each key of a family. One that a release lacks is passed over.
var familyKeys = map[string][]string{
	"layered":   {"n=300,width=7,degree=3"},
	"random":    {"n=300,m=700", "n=30,m=800"},
	"dense":     {"n=300,m=2000"},
	"broom":     {"n=300,spine=11"},
	"lattice":   {"r=3,d=2", "r=1,d=2,product=1"},
	"cycles":    {"n=300,size=7"},
	"planted":   {"l=20,s=3,r=50,degree=6", "n=300,l=9,directed=0"},
	"circulant": {"n=300,degree=3"},
	"trap":      {"n=300,degree=7"},
	"mesh":      {"n=300,degree=7"},
	"near":      {"n=300,degree=7"},
}

func nameGraphs() error {
	for _, family := range graph.Families() {
		for _, keys := range append([]string{"n=100", "n=2^12,weights=1..100", "n=100,seed=5"}, familyKeys[family.Name]...) {
			for seed := uint64(1); seed <= 2; seed++ {
				g, err := graph.Open(family.Name+":"+keys, seed)
				if err != nil {
					return err
				}
				out := g.Out()
				hash := sha256.Sum256(fmt.Append(nil, g.DefaultSource(), out.Offset, out.Vertex, out.Weight))
				fmt.Printf("graph %s:%s seed %d %x\n", family.Name, keys, seed, hash[:8])
			}
		}
	}
	return nil
}
