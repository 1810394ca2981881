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
	"slices"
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
	rules      Rules
	forbidden  map[*types.Package]bool // by the rules, to Main
	fset       *token.FileSet
	info       *types.Info
	lines      map[string][]string
	files      map[string]*sourceFile // by name; nil while it is loading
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
	// tracing keeps the source's variables. The files are then those that were loaded
	// before, whatever has become of them since.
	tracing bool
	loaded  []Source
}

// A sourceFile is a file that has been loaded.
type sourceFile struct {
	syntax    *ast.File
	pkg       *types.Package
	main      *ast.FuncDecl // or nil
	imports   []fileImport
	problem   *sourceFile // the file that its Main names with //pram:problem, or nil
	number    int         // in world.texts
	inLibrary bool
}

type fileImport struct {
	file *sourceFile
	name string
	pos  token.Pos
}

func newWorld(library fs.FS, rules Rules) *world {
	w := &world{
		library: library,
		rules:   rules,
		fset:    token.NewFileSet(),
		info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Instances:  map[*ast.Ident]types.Instance{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
		lines:      map[string][]string{},
		files:      map[string]*sourceFile{},
		forbidden:  map[*types.Package]bool{},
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
func (w *world) load(source Source, inLibrary bool) *sourceFile {
	key := filepath.Clean(source.Name)
	w.files[key] = nil
	loaded := &sourceFile{number: len(w.texts), inLibrary: inLibrary}
	file := w.parse(source)
	imported := imports{}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		other, err := w.importFile(source.Name, path)
		if err != nil {
			w.fatalf(spec.Path.Pos(), "%v", err)
		}
		name := other.pkg.Name()
		if spec.Name != nil {
			name = spec.Name.Name
		}
		imported[path], loaded.imports = other.pkg, append(loaded.imports, fileImport{other, name, spec.Path.Pos()})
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
	loaded.syntax, loaded.pkg = file, pkg
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && isMain(f) {
			loaded.main = f
		}
	}
	// A program's own problem may be out of reach where another is imposed.
	if named := w.directives[loaded.main].problemFile; named.text != "" && (loaded.number > 0 || !w.rules.imposes()) {
		var err error
		if loaded.problem, err = w.importFile(source.Name, named.text); err != nil {
			w.fatalf(named.pos, "%v", err)
		}
		w.requireChecker(loaded.problem)
	}
	w.files[key] = loaded
	return loaded
}

var hints = map[string]string{
	"undefined: graph": `: add import "pram/graph"`,
	"undefined: build": `: add import "pram/graph/build"`,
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

func (w *world) importFile(from, path string) (*sourceFile, error) {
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
	if file, known := w.files[key]; known {
		if file == nil {
			return nil, fmt.Errorf("import cycle: %s imports this file, directly or not", name)
		}
		return file, nil
	}
	var text []byte
	var err error
	if i := slices.IndexFunc(w.loaded, func(s Source) bool { return s.Name == name }); i >= 0 {
		text = w.loaded[i].Text
	} else if isLibrary {
		if text, err = fs.ReadFile(w.library, inLibrary); err != nil {
			return nil, fmt.Errorf("the library has no file %q: see pramlab list", path)
		}
	} else if text, err = os.ReadFile(name); err != nil {
		return nil, fmt.Errorf("cannot import %q: %w", path, err)
	}
	return w.load(Source{Name: name, Text: text}, isLibrary), nil
}
