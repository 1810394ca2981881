package lang

import (
	"bytes"
	"fmt"
	"go/ast"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// Rules are imposed on a program from outside. Nothing in its text can lift them.
type Rules struct {
	// Problem names one of the library's, and ProblemFile offers a checker and perhaps
	// a generator. Either replaces the program's own problem and checker.
	Problem     string
	ProblemFile *Source
	NoLibrary   bool // of the library, Main may use only pram/graph
}

func (r Rules) imposes() bool { return r.Problem != "" || r.ProblemFile != nil }

// CheckProblem returns the faults that a file would have as [Rules.ProblemFile] of any program.
func CheckProblem(source Source, library fs.FS) (err error) {
	w := newWorld(library, Rules{})
	defer w.catch(&err)
	f := w.loadProblem(source)
	for _, r := range []role{checking, generating} {
		if decl := w.choose(f, r, anyFits); decl != nil {
			w.lowerCompanion(decl, r)
		}
	}
	return nil
}

func anyFits(*ast.FuncDecl) bool { return true }

func (w *world) loadProblem(source Source) *sourceFile {
	f := w.files[filepath.Clean(source.Name)]
	if f == nil {
		f = w.load(source, false)
	}
	w.requireChecker(f)
	return f
}

// libraryProblem returns the name that f's Main gives, itself or through a problem's file.
func (w *world) libraryProblem(f *sourceFile) string {
	for f.problem != nil {
		f = f.problem
	}
	return w.directives[f.main].Problem
}

func (w *world) requireChecker(f *sourceFile) {
	if w.candidates(f, checking, anyFits) == nil && w.libraryProblem(f) == "" {
		w.fatalf(f.syntax.Name.Pos(), "this file is no problem, as it has no checker: write %s%s above a function", directivePrefix, checking)
	}
}

// accompany gives a unit its problem, checker and generator. It returns what
// tells the unit from others of the same texts.
func (w *world) accompany(unit *Unit, main *sourceFile) (variant string) {
	if !w.rules.imposes() {
		unit.Checker, unit.Generator = w.companion(main, main, unit.Code, checking), w.companion(main, main, unit.Code, generating)
		unit.Problem = w.libraryProblem(main)
		return ""
	}
	unit.Problem, unit.ProblemAt, variant = w.rules.Problem, w.siteAt(main.main.Name.Pos()), w.rules.Problem
	if source := w.rules.ProblemFile; source != nil {
		f := w.loadProblem(*source)
		unit.Problem, variant = w.libraryProblem(f), fmt.Sprint("file ", f.number)
		unit.Checker, unit.Generator = w.companion(f, main, unit.Code, checking), w.companion(f, main, unit.Code, generating)
	}
	if name := withheld(unit.Checker, unit.Code); name != "" {
		w.fatalf(main.main.Name.Pos(), "the problem gives Main its %s, which must be a parameter and not a result", name)
	}
	if unit.Generator != nil {
		unit.Generator.Imposed = true
	} else {
		unit.Generator = w.companion(main, main, unit.Code, generating)
	}
	return variant
}

// withheld returns the name of the checker's graph, source or target, if a graph program
// returns it. The user does not give these by name, so nothing else would notice.
func withheld(checker *Companion, main *ir.Program) string {
	if checker == nil || !slices.ContainsFunc(main.Params, ir.Field.IsGraph) {
		return ""
	}
	params := checker.Code.Params
	for i, param := range params {
		_, isInput := ir.Named(main.Params, param.Name)
		isVertex := param.Type.Kind == ir.Int && (param.Name == "source" || param.Name == "target")
		if !isInput && (isVertex || i == slices.IndexFunc(params, ir.Field.IsGraph)) {
			return param.Name
		}
	}
	return ""
}

const libraryForbidden = "--no-library forbids the library, except pram/graph"

// isForbidden also knows a file of the library that is imported by its path on disk.
func (w *world) isForbidden(f *sourceFile) (found bool) {
	const allowed = "graph.pram"
	if f.inLibrary {
		return f.pkg.Path() != filepath.Clean(LibraryPrefix+allowed)
	}
	_ = fs.WalkDir(w.library, ".", func(path string, _ fs.DirEntry, _ error) error {
		text, err := fs.ReadFile(w.library, path)
		found = found || err == nil && path != allowed && bytes.Equal(text, w.texts[f.number].Text)
		return nil
	})
	return found
}

// forbidLibrary refuses the imports of the library by main and by the files that it imports.
// A problem's file may use it, so the lowering of Main refuses the functions too.
func (w *world) forbidLibrary(main *sourceFile) {
	for _, f := range w.files {
		w.forbidden[f.pkg] = f != main && w.isForbidden(f)
	}
	reached := []*sourceFile{main}
	for i := 0; i < len(reached); i++ {
		for _, imported := range reached[i].imports {
			switch f := imported.file; {
			case w.forbidden[f.pkg]:
				w.errorf(imported.pos, "%s", libraryForbidden)
			case !slices.Contains(reached, f) && w.marked(f, checking) == nil && w.marked(f, generating) == nil:
				reached = append(reached, f)
			}
		}
	}
	w.stopOnErrors()
}
