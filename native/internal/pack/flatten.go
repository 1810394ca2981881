package pack

import (
	"embed"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A flat holds the declarations of several of this module's packages as those of
// one. The name X of package p becomes p_X, which is unexported and so cannot be
// one that comes from the user. Only package api keeps its names.
type flat struct {
	imports map[string]bool // of the standard library
	names   []string
	text    strings.Builder
}

func newFlat(imports ...string) *flat {
	f := &flat{imports: map[string]bool{}}
	for _, name := range imports {
		f.imports[name] = true
	}
	return f
}

func prefix(pkg string) string {
	if pkg == "api" {
		return ""
	}
	return pkg + "_"
}

// noImports suffices to tell which identifiers are a package's own, and needs no Go installation.
type noImports struct{}

func (noImports) Import(string) (*types.Package, error) { return nil, errors.ErrUnsupported }

// add appends some files of one package. They are pramlab's own, so they parse.
func (f *flat) add(source embed.FS, names ...string) {
	positions := token.NewFileSet()
	var files []*ast.File
	var texts []string
	for _, name := range names {
		text, _ := source.ReadFile(name)
		file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
		if err != nil {
			panic(err)
		}
		files, texts = append(files, file), append(texts, string(text))
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: noImports{}, Error: func(error) {}}
	pkg, _ := config.Check("", positions, files, info)
	for _, name := range pkg.Scope().Names() {
		f.names = append(f.names, prefix(pkg.Name())+name)
	}
	for i, file := range files {
		f.addFile(file, texts[i], func(name *ast.Ident) bool {
			// The checker skips the type arguments of what it could not import.
			object, global := info.ObjectOf(name), pkg.Scope().Lookup(name.Name)
			return global != nil && (object == nil || object == global)
		})
	}
}

func (f *flat) addFile(file *ast.File, text string, isGlobal func(*ast.Ident) bool) {
	siblings := map[string]bool{}
	for _, spec := range file.Imports {
		if name, _ := strconv.Unquote(spec.Path.Value); strings.HasPrefix(name, "github.com/") {
			siblings[path.Base(name)] = true
		} else {
			f.imports[name] = true
		}
	}
	copied := file.Name.End()
	replace := func(from, to token.Pos, with string) {
		f.text.WriteString(text[copied-file.FileStart:from-file.FileStart] + with)
		copied = to
	}
	for _, decl := range file.Decls {
		if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.IMPORT {
			copied = d.End()
			continue
		}
		members := map[*ast.Ident]bool{}
		ast.Inspect(decl, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.SelectorExpr:
				members[node.Sel] = true
				if pkg, ok := node.X.(*ast.Ident); ok && siblings[pkg.Name] {
					replace(node.Pos(), node.Sel.Pos(), prefix(pkg.Name))
					return false
				}
			case *ast.Ident:
				if !members[node] && isGlobal(node) {
					replace(node.Pos(), node.Pos(), prefix(file.Name.Name))
				}
			}
			return true
		})
	}
	replace(file.FileEnd, file.FileEnd, "")
}

func (f *flat) importDecl() string {
	var lines strings.Builder
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		fmt.Fprintf(&lines, "%q\n", name)
	}
	return "import (\n" + lines.String() + ")\n"
}
