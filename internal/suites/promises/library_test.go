package promises

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/programs"
)

const libraryPrefix = "pram/"

// A library holds .pram files by their paths, such as "reach/jls.pram".
type library fstest.MapFS

// archiveLibrary collects the files that package programs embeds.
func archiveLibrary(root string) (*txtar.Archive, error) {
	listing, err := run(root, "go", "list", "-f", `{{join .EmbedFiles "\n"}}`, "./programs")
	if err != nil {
		return nil, err
	}
	archive := &txtar.Archive{}
	for name := range strings.FieldsSeq(string(listing)) {
		text, err := os.ReadFile(filepath.Join(root, "programs", name))
		if err != nil {
			return nil, err
		}
		archive.Files = append(archive.Files, txtar.File{Name: name, Data: text})
	}
	return archive, nil
}

func libraryOf(archive *txtar.Archive) library {
	files := library{}
	for _, file := range archive.Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	return files
}

// A checker finds the types of a library's packages.
type checker struct {
	files    library
	packages map[string]*types.Package
	groups   map[string]bool // the types that are groups of parameters, by their full names
}

func (l library) checker() *checker {
	return &checker{l, map[string]*types.Package{}, map[string]bool{}}
}

func (c *checker) Import(path string) (*types.Package, error) {
	if pkg := c.packages[path]; pkg != nil {
		return pkg, nil
	}
	text, err := fs.ReadFile(fstest.MapFS(c.files), strings.TrimPrefix(path, libraryPrefix)+".pram")
	if err != nil {
		return nil, err
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	isParam := func(comment *ast.Comment) bool { return strings.HasPrefix(comment.Text, "//pram:param") }
	for _, decl := range file.Decls {
		if d, ok := decl.(*ast.GenDecl); ok && d.Tok == token.TYPE && d.Doc != nil && slices.ContainsFunc(d.Doc.List, isParam) {
			c.groups[path+"."+d.Specs[0].(*ast.TypeSpec).Name.Name] = true
		}
	}
	config := types.Config{Importer: c, IgnoreFuncBodies: true}
	pkg, err := config.Check(path, positions, []*ast.File{file}, nil)
	if err == nil {
		c.packages[path] = pkg
	}
	return pkg, err
}

// changedSignatures returns what the importers of released packages would miss today.
func changedSignatures(released, now library) (broken []string) {
	before, after := released.checker(), now.checker()
	var olds, news []*types.Package
	for _, name := range slices.Sorted(maps.Keys(released)) {
		path := libraryPrefix + strings.TrimSuffix(name, ".pram")
		old := must(before.Import(path))
		new, err := after.Import(path)
		if err != nil {
			broken = append(broken, fmt.Sprintf("%s cannot be imported: %v", path, err))
			continue
		}
		if new.Name() != old.Name() {
			broken = append(broken, fmt.Sprintf("%s is no longer package %s", path, old.Name()))
		}
		olds, news = append(olds, old), append(news, new)
		broken = append(broken, changedLiterals(old, new, after.groups)...)
	}
	return append(broken, incompatible(flatten(olds), flatten(news), nil)...)
}

// changedLiterals guards the literals without keys, which apidiff does not, and which
// .pram programs are full of. Only a group may gain fields, and only at its end.
func changedLiterals(old, new *types.Package, groups map[string]bool) (broken []string) {
	for _, name := range old.Scope().Names() {
		before, after := fieldNames(old.Scope().Lookup(name)), fieldNames(new.Scope().Lookup(name))
		if !token.IsExported(name) || slices.ContainsFunc(before, func(field string) bool { return !token.IsExported(field) }) {
			continue
		}
		if groups[new.Path()+"."+name] {
			after = after[:min(len(before), len(after))]
		}
		if !slices.Equal(before, after) {
			broken = append(broken, fmt.Sprintf("a literal of %s.%s took %v, and takes %v", old.Path(), name, before, after))
		}
	}
	return broken
}

func fieldNames(object types.Object) (names []string) {
	if name, ok := object.(*types.TypeName); ok {
		if fields, ok := name.Type().Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				names = append(names, field.Name())
			}
		}
	}
	return names
}

// failedCopies compiles each released file as a user's own, against today's library.
func failedCopies(released, now library) (broken []string) {
	for name, file := range released {
		text := string(file.Data)
		if !strings.Contains(text, "\nfunc Main(") {
			text += "\nfunc Main() {}\n"
		}
		if _, err := lang.Compile(lang.Source{Name: "copied/" + name, Text: []byte(text)}, fstest.MapFS(now)); err != nil {
			broken = append(broken, err.Error())
		}
	}
	return broken
}

func TestLibrary(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		released, now := libraryOf(txtar.Parse(r.read(t, libraryFile))), libraryOf(must(archiveLibrary(today)))
		for name := range released {
			if _, err := programs.Source(strings.TrimSuffix(name, ".pram")); err != nil {
				t.Error(err)
			}
		}
		report(t, changedSignatures(released, now))
		report(t, failedCopies(released, now))

		edited := func(name, old, new string) library {
			files := maps.Clone(now)
			files[name] = &fstest.MapFile{Data: []byte(replace(t, string(now[name].Data), old, new))}
			return files
		}
		withoutSort := maps.Clone(now)
		delete(withoutSort, "prim/sort.pram")
		renamed := edited("prim/sort.pram", "By", "With")
		for want, damaged := range map[string]library{
			"pram/prim/sort cannot be imported":     withoutSort,
			"Prim_sort_By: removed":                 renamed,
			"pram/prim/sort is no longer package":   edited("prim/sort.pram", "package sort", "package bitonic"),
			"Degree: changed":                       edited("graph.pram", "Degree(v int)", "Degree(v, w int)"),
			"pram/graph.Arc took [From To], and":    edited("graph.pram", "From, To int", "From, To, Weight int"),
			"pram/shortcut/jls.Constants took [K O": edited("shortcut/jls.pram", "type Constants struct {", "type Constants struct {\nFirst int"),
		} {
			wantBroken(t, changedSignatures(released, damaged), want)
		}
		user := library{"bitonic.pram": released["classic/bitonic-sort.pram"]}
		wantBroken(t, failedCopies(user, withoutSort), `the library has no file "pram/prim/sort"`)
		wantBroken(t, failedCopies(user, renamed), "undefined: sort.By")
	})
}
