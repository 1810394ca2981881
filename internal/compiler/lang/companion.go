package lang

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/models"
)

// A Companion is a checker or a generator. Each is an entry of its own, so
// neither can change Main's code.
type Companion struct {
	Name    string
	Code    *ir.Program
	Model   models.Model // or ""
	Params  []Param
	Imposed bool // by [Rules]
}

// A role is what a companion does, spelled as its directive.
type role string

const (
	checking   role = "check"
	generating role = "input"
)

func (r role) noun() string {
	if r == checking {
		return "checker"
	}
	return "generator"
}

// candidates returns the functions that a file offers in a role: the one that its Main
// names, or else those that it marks, or else those of its problem's file or its imports.
// Another program may be imported just for its helpers, so fits must accept what it lends.
func (w *world) candidates(f *sourceFile, r role, fits func(*ast.FuncDecl) bool) []*ast.FuncDecl {
	found := map[*sourceFile][]*ast.FuncDecl{}
	var offer func(*sourceFile) []*ast.FuncDecl
	offer = func(f *sourceFile) []*ast.FuncDecl {
		if decls, known := found[f]; known {
			return decls
		}
		main := w.directives[f.main]
		decls := w.marked(f, r)
		switch named, names := main.named[r]; {
		case names:
			decls = []*ast.FuncDecl{w.findFunction(f, named)}
		case decls != nil, r == checking && main.Problem != "":
		case f.problem != nil:
			decls = offer(f.problem)
		default:
			for _, imported := range f.imports {
				for _, decl := range offer(imported.file) {
					if !slices.Contains(decls, decl) && (imported.file.main == nil || imported.name == "_" || fits(decl)) {
						decls = append(decls, decl)
					}
				}
			}
		}
		found[f] = decls
		return decls
	}
	return offer(f)
}

func (w *world) marked(f *sourceFile, r role) (decls []*ast.FuncDecl) {
	for _, decl := range f.syntax.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && w.directives[function].role == r {
			decls = append(decls, function)
		}
	}
	return decls
}

// findFunction resolves the NAME or PACKAGE.NAME of a directive in f.
func (w *world) findFunction(f *sourceFile, named reference) *ast.FuncDecl {
	home, name := f, named.text
	if qualifier, rest, qualified := strings.Cut(name, "."); qualified {
		i := slices.IndexFunc(f.imports, func(imported fileImport) bool {
			return imported.name == qualifier || imported.name == "_" && imported.file.pkg.Name() == qualifier
		})
		if i < 0 {
			w.fatalf(named.pos, "%s is not a function of this file, or PACKAGE.NAME of one that it imports", named.text)
		}
		home, name = f.imports[i].file, rest
	}
	function, _ := home.pkg.Scope().Lookup(name).(*types.Func)
	if decl := w.decls[function]; decl != nil && !isMain(decl) {
		return decl
	}
	w.fatalf(named.pos, "there is no function %s, other than a Main", named.text)
	return nil
}

// choose returns the one function that f offers in a role, or nil.
func (w *world) choose(f *sourceFile, r role, fits func(*ast.FuncDecl) bool) *ast.FuncDecl {
	decls := w.candidates(f, r, fits)
	if len(decls) == 0 {
		return nil
	}
	if len(decls) > 1 {
		at := f.syntax.Name.Pos()
		if f.main != nil {
			at = f.main.Name.Pos()
		}
		w.fatalf(at, "there are two %ss, %s and %s: keep one, or write %s%s NAME or PACKAGE.NAME above Main",
			r.noun(), w.cite(decls[0]), w.cite(decls[1]), directivePrefix, r)
	}
	return decls[0]
}

func (w *world) cite(decl *ast.FuncDecl) string {
	site := w.siteAt(decl.Name.Pos())
	return fmt.Sprintf("%s (%s:%d)", decl.Name.Name, site.File, site.Line)
}

// companion compiles what f offers in a role to the program in main, or returns nil.
func (w *world) companion(f, main *sourceFile, code *ir.Program, r role) *Companion {
	decl := w.choose(f, r, func(decl *ast.FuncDecl) bool { return misfit(r, w.lowerCompanion(decl, r), code) == "" })
	if decl == nil {
		return nil
	}
	d := w.directives[decl]
	c := &Companion{Name: decl.Name.Name, Code: w.lowerCompanion(decl, r), Model: d.Model, Params: d.Params}
	if why := misfit(r, c.Code, code); why != "" {
		if slices.Contains(main.syntax.Decls, ast.Decl(decl)) {
			w.fatalf(decl.Name.Pos(), "the %s %s %s", r.noun(), c.Name, why)
		}
		w.fatalf(main.main.Name.Pos(), "the %s %s %s", r.noun(), w.cite(decl), why)
	}
	return c
}

func (w *world) lowerCompanion(decl *ast.FuncDecl, r role) *ir.Program {
	switch results := decl.Type.Results.NumFields(); {
	case r == checking && results > 0:
		w.fatalf(decl.Type.Results.Pos(), `a checker returns nothing: it rejects an answer by assert(ok, "why")`)
	case r == generating && results == 0:
		w.fatalf(decl.Name.Pos(), "a generator needs results, named after the parameters of Main that they feed")
	}
	code := w.lower(decl)
	if r == generating && (slices.ContainsFunc(code.Params, ir.Field.IsGraph) || countFunc(code.Results, ir.Field.IsGraph) > 1) {
		w.fatalf(decl.Name.Pos(), "a generator takes no graph, and returns at most one")
	}
	return code
}

func countFunc(fields []ir.Field, match func(ir.Field) bool) (count int) {
	for _, f := range fields {
		if match(f) {
			count++
		}
	}
	return count
}

// misfit says why a companion does not go with main, or returns "". Types match by
// their shapes, so that a program need not import its problem.
func misfit(r role, companion, main *ir.Program) string {
	compare := func(verb string, own, mains ir.Field) string {
		if own.Type.Shape() == mains.Type.Shape() {
			return ""
		}
		return fmt.Sprintf("%s %s of type %s, but in Main it has type %s", verb, own.Name, own.Type.Shape(), mains.Type.Shape())
	}
	for _, param := range companion.Params {
		input, isInput := ir.Named(main.Params, param.Name)
		result, isResult := ir.Named(main.Results, param.Name)
		switch {
		case r == checking && isResult && (!isInput || compare("takes", param, input) != ""):
			input = result
		case r == checking && isResult && compare("takes", param, result) == "":
			return fmt.Sprintf("takes %s, which is both a parameter and a result of Main: rename the result", param.Name)
		case r == checking && !isInput:
			return fmt.Sprintf("takes %s, which is no parameter or result of Main; it has: %s", param.Name, listNames(slices.Concat(main.Params, main.Results)))
		case !isInput:
			continue
		}
		if why := compare("takes", param, input); why != "" {
			return why
		}
	}
	for _, result := range companion.Results {
		input, isInput := ir.Named(main.Params, result.Name)
		if !isInput {
			return fmt.Sprintf("returns %s, which is no parameter of Main; it has: %s", result.Name, listNames(main.Params))
		}
		if why := compare("returns", result, input); why != "" {
			return why
		}
	}
	return ""
}

func listNames(fields []ir.Field) string {
	if len(fields) == 0 {
		return "none"
	}
	var names []string
	for _, f := range fields {
		names = append(names, f.Name)
	}
	return strings.Join(names, ", ")
}
