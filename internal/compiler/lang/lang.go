// Package lang compiles .pram source to the costed form of package ir.
//
// The phases, in order:
//
//   - load.go parses and type-checks a file and its imports with go/types.
//   - growth.go first refuses types too large for that, using outline.go.
//   - predeclared.go declares the built-ins to it.
//   - subset.go refuses the parts of Go that the language lacks.
//   - directive.go reads the //pram: comments.
//   - companion.go finds the checker and the generator, and rules.go imposes others.
//   - lower.go and its neighbours translate Main and what it reaches,
//     specialising each function to its type and function arguments.
//   - share.go turns the variables that parallel loops assign into cells.
//   - random.go threads each processor's random state through the calls.
//   - simplify.go removes the free copies and jumps that lowering leaves.
//   - prune.go removes the parameters and results that nothing needs.
//   - variables.go takes the place of those two in a program for tracing.
package lang

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"io/fs"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A Source is the text of one file.
type Source struct {
	Name string // as shown in messages; relative imports start from it
	Text []byte
}

// A Unit is a compiled program with what its entry declares.
type Unit struct {
	Code  *ir.Program
	Doc   string
	Files []Source // Main's file, then all that it imports, as UTF-8
	Directives
	Checker, Generator *Companion // or nil

	library fs.FS
	rules   Rules
}

// A Sealed is a unit as a public package hands it on, opaque outside this module.
type Sealed struct {
	unit       *Unit
	lengthBits int
}

// Seal wraps a unit. If lengthBits is not 0, its graph's weights must be 0 or more
// and sum to less than 2^lengthBits.
func Seal(unit *Unit, lengthBits int) Sealed { return Sealed{unit, lengthBits} }

// Unseal returns what Seal was given.
func Unseal(s Sealed) (unit *Unit, lengthBits int) { return s.unit, s.lengthBits }

// Compile compiles the program whose entry is Main in the given source. An
// import of "pram/x" reads x.pram from library. Faults in the source come back
// as an [ErrorList].
func Compile(main Source, library fs.FS) (*Unit, error) { return Rules{}.Compile(main, library) }

// Compile is [Compile] under the rules.
func (r Rules) Compile(main Source, library fs.FS) (_ *Unit, err error) {
	w := newWorld(library, r)
	defer w.catch(&err)
	file := w.load(main, false)
	if file.main == nil {
		w.fatalf(file.syntax.Name.Pos(), "there is no entry: declare func Main, with a capital M")
	}
	if r.NoLibrary {
		w.forbidLibrary(file)
	}
	unit := &Unit{Code: w.lower(file.main), Doc: strings.TrimSpace(file.main.Doc.Text()), Directives: w.directives[file.main], library: library, rules: r}
	variant := w.accompany(unit, file)
	unit.Files, unit.Code.Digest = w.texts, digest(w.texts, variant)
	for _, c := range []*Companion{unit.Checker, unit.Generator} {
		if c != nil {
			err = cmp.Or(err, c.Code.Verify())
		}
	}
	if err := cmp.Or(unit.Code.Verify(), err); err != nil {
		return nil, err
	}
	return unit, nil
}

// digest leaves out the files' names, so that a program can be moved.
func digest(files []Source, variant string) string {
	hash := sha256.New()
	for _, file := range files {
		fmt.Fprintf(hash, "%d %s", len(file.Text), file.Text)
	}
	fmt.Fprint(hash, variant)
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

func isMain(f *ast.FuncDecl) bool { return f.Recv == nil && f.Name.Name == "Main" }
