package lang

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/textio/text"
)

// LibraryPrefix starts the import path and the file name of library files.
const LibraryPrefix = "pram/"

// A world holds the files of one compilation and what is known about them.
type world struct {
	library    fs.FS
	fset       *token.FileSet
	info       *types.Info
	lines      map[string][]string
	packages   map[string]*types.Package // by file; nil while it is loading
	outlines   map[*types.Package]*outline
	decls      map[*types.Func]*ast.FuncDecl
	directives map[*ast.FuncDecl]Directives
	groups     map[*types.TypeName]*Directives
	builtins   *types.Package
	// volatile variables are assigned in a parallel loop or function literal
	// that does not declare them.
	volatile map[*types.Var]bool
	// arrayNames gives each make or slice literal the name it is assigned to.
	arrayNames map[ast.Expr]string
	errors     ErrorList
	texts      []Source // as decoded, in the order of loading
}

func newWorld(library fs.FS) *world {
	w := &world{
		library: library,
		fset:    token.NewFileSet(),
		info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Instances:  map[*ast.Ident]types.Instance{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
		lines:      map[string][]string{},
		packages:   map[string]*types.Package{},
		outlines:   map[*types.Package]*outline{},
		decls:      map[*types.Func]*ast.FuncDecl{},
		directives: map[*ast.FuncDecl]Directives{},
		groups:     map[*types.TypeName]*Directives{},
		volatile:   map[*types.Var]bool{},
		arrayNames: map[ast.Expr]string{},
	}
	w.declareBuiltins()
	return w
}

// load parses and checks a file, after its imports.
func (w *world) load(source Source) *ast.File {
	key := filepath.Clean(source.Name)
	w.packages[key] = nil
	file := w.parse(source)
	imported := imports{}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		pkg, err := w.importFile(source.Name, path)
		if err != nil {
			w.fatalf(spec.Path.Pos(), "%v", err)
		}
		imported[path] = pkg
	}

	pkg := types.NewPackage(key, file.Name.Name)
	w.outlines[pkg] = w.outlineOf(file, imported)
	w.checkGrowth(file, w.outlines[pkg])
	w.offerBuiltins(pkg, file, imported)
	var typeErrors []types.Error
	config := types.Config{
		Importer: imported,
		Sizes:    types.SizesFor("gc", "amd64"),
		Error:    func(err error) { typeErrors = append(typeErrors, err.(types.Error)) },
	}
	_ = types.NewChecker(&config, w.fset, pkg, w.info).Files([]*ast.File{file}) // config.Error has them all

	// The subset's errors go first, as they say what to write instead.
	w.checkSubset(file)
	for _, e := range typeErrors {
		unused := e.Soft && strings.HasSuffix(e.Msg, "not used") || strings.HasPrefix(e.Msg, "declared and not used")
		if !unused && !(strings.HasPrefix(e.Msg, "too few values") && w.endsShortGroup(file, e.Pos)) {
			w.errorf(e.Pos, "%s%s", strings.TrimSpace(e.Msg), hints[e.Msg])
		}
	}
	w.stopOnErrors()
	w.readDirectives(file)
	w.stopOnErrors()
	w.survey(file)
	w.packages[key] = pkg
	return file
}

var hints = map[string]string{
	"undefined: graph": `: add import "pram/graph"`,
	"undefined: log":   ": write ilog2(n) for an int, log2(x) or ln(x) for a float64",
	"undefined: math":  ": sqrt, pow, exp, ln, log2, sin, cos, atan2, floor, ceil and abs are built in",
	"undefined: fmt":   `: write print("x is", x)`,
	"undefined: rand":  ": write random(n)",
}

func (w *world) parse(source Source) *ast.File {
	decoded, decodeErr := text.Decode(bytes.NewReader(source.Text))
	// Code that is pasted from a page or a slide is indented with no-break spaces.
	decoded = bytes.ReplaceAll(decoded, []byte("\u00a0"), []byte(" "))
	w.lines[source.Name] = strings.Split(string(decoded), "\n")
	if lines := w.lines[source.Name]; decodeErr != nil {
		last := lines[len(lines)-1]
		w.fatalAt(&ir.Site{File: source.Name, Line: len(lines), Column: len(last) + 1, Source: last}, decodeErr.Error())
	}
	w.texts = append(w.texts, Source{source.Name, decoded})
	base := w.fset.Base()
	file, err := parser.ParseFile(w.fset, source.Name, decoded, parser.ParseComments|parser.SkipObjectResolution)
	var list scanner.ErrorList
	if errors.As(err, &list) {
		// Later syntax errors mostly follow from the first.
		w.fatalf(token.Pos(base+list[0].Pos.Offset), "%s", list[0].Msg)
	}
	file.GoVersion = "" // a //go:build line must not change the language
	return file
}

// imports resolves the import paths of one file.
type imports map[string]*types.Package

func (m imports) Import(path string) (*types.Package, error) { return m[path], nil }

func (w *world) importFile(from, path string) (*types.Package, error) {
	name := strings.TrimSuffix(path, ".pram") + ".pram"
	inLibrary, isLibrary := strings.CutPrefix(name, LibraryPrefix)
	switch {
	case isLibrary:
	case strings.HasPrefix(path, "./") || strings.HasPrefix(path, "../"):
		name = filepath.Join(filepath.Dir(from), name)
		if strings.HasPrefix(filepath.ToSlash(name), LibraryPrefix) {
			name, _ = filepath.Abs(name) // keep it apart from the library's names
		}
	default:
		return nil, fmt.Errorf(`cannot import %q: import the library as "pram/..." and your own files as "./name"; sqrt, pow, log2 and random are built in`, path)
	}
	key := filepath.Clean(name)
	if pkg, known := w.packages[key]; known {
		if pkg == nil {
			return nil, fmt.Errorf("import cycle: %s imports this file, directly or not", name)
		}
		return pkg, nil
	}
	var text []byte
	var err error
	if isLibrary {
		if text, err = fs.ReadFile(w.library, inLibrary); err != nil {
			return nil, fmt.Errorf("the library has no file %q: see pramlab list", path)
		}
	} else if text, err = os.ReadFile(name); err != nil {
		return nil, fmt.Errorf("cannot import %q: %w", path, err)
	}
	w.load(Source{Name: name, Text: text})
	return w.packages[key], nil
}
