package lang

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/models"
)

// Directives holds a declaration's //pram: comments. What is absent is zero.
type Directives struct {
	Model      models.Model
	Work, Span *formula.Formula
	Hops       *formula.Formula
	HopsAt     ir.Site
	Problem    string
	ProblemAt  ir.Site
	Params     []Param

	role        role               // of a function that is marked as a companion
	named       map[role]reference // the companions that Main names
	problemFile reference          // in place of Problem
}

// A reference is the text of a directive that is resolved later.
type reference struct {
	text string
	pos  token.Pos
}

var directiveNames = []string{"model", "work", "span", "hops", "problem", "param", string(checking), string(generating)}

const directivePrefix = "//pram:"

// nearDirective also matches misspellings that would else be silently ignored.
var nearDirective = regexp.MustCompile(`(?i)^//\s*pram\s*:\s*(` + strings.Join(directiveNames, "|") + `)\b`)

func isDirective(c *ast.Comment) bool { return strings.HasPrefix(c.Text, directivePrefix) }

func (w *world) readDirectives(file *ast.File) {
	// Types go first, as Main's directives may use the parameters they declare.
	var readers []func()
	placed := map[*ast.CommentGroup]bool{}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			placed[decl.Doc] = true
			readers = append(readers, func() { w.readFunction(decl) })
		case *ast.GenDecl:
			if spec := soleStruct(decl); spec != nil && decl.Doc != nil && slices.ContainsFunc(decl.Doc.List, isDirective) {
				placed[decl.Doc] = true
				name := w.info.Defs[spec.Name].(*types.TypeName)
				members, inherited := w.members(fieldsOf(name.Type()), "")
				w.groups[name] = w.readComment(decl.Doc, subject{members: members, inherited: inherited, allowed: []string{"param"}})
			}
		}
	}
	for _, read := range readers {
		read()
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if !isDirective(comment) && nearDirective.MatchString(comment.Text) {
				w.errorf(comment.Pos(), "a directive starts with %s, in lower case and without spaces", directivePrefix)
			} else if isDirective(comment) && !placed[group] {
				w.errorf(comment.Pos(), "a directive stands directly above a function or a struct type, with no blank line between")
			}
		}
	}
}

func soleStruct(decl *ast.GenDecl) *ast.TypeSpec {
	if len(decl.Specs) == 1 {
		if spec, ok := decl.Specs[0].(*ast.TypeSpec); ok && spec.TypeParams == nil && !spec.Assign.IsValid() {
			if _, ok := spec.Type.(*ast.StructType); ok {
				return spec
			}
		}
	}
	return nil
}

// A subject is what directives are about.
type subject struct {
	members, results []member
	inherited        []Param
	allowed          []string // the directives that it takes, or nil for all
}

func (w *world) readFunction(f *ast.FuncDecl) {
	s := subject{allowed: []string{"model", string(checking), string(generating)}}
	generates := f.Doc != nil && slices.ContainsFunc(f.Doc.List, func(c *ast.Comment) bool {
		return isDirective(c) && slices.Equal(wordsOf(c), []string{string(generating)})
	})
	if isMain(f) {
		s.allowed = nil
	} else if generates {
		s.allowed = append(s.allowed, "param")
	}
	if isMain(f) || generates {
		signature := w.info.Defs[f.Name].Type().(*types.Signature)
		s.members, s.inherited = w.members(slices.Collect(signature.Params().Variables()), "")
		for v := range signature.Results().Variables() {
			s.results = append(s.results, member{name: v.Name(), typ: v.Type()})
		}
	}
	d := w.readComment(f.Doc, s)
	if d.role != "" && f.Recv != nil {
		w.errorf(f.Name.Pos(), "a %s is a function, not a method", d.role.noun())
	}
	d.Params = append(s.inherited, d.Params...)
	w.directives[f] = *d
}

func (w *world) readComment(doc *ast.CommentGroup, s subject) *Directives {
	d := &Directives{named: map[role]reference{}}
	for i := 0; doc != nil && i < len(doc.List); i++ {
		if comment := doc.List[i]; isDirective(comment) {
			if err := w.readDirective(d, s, comment); err != nil {
				w.errorf(comment.Pos(), "%v", err)
			}
		}
	}
	return d
}

func wordsOf(directive *ast.Comment) []string {
	return strings.Fields(strings.TrimPrefix(directive.Text, directivePrefix))
}

func (w *world) readDirective(d *Directives, s subject, comment *ast.Comment) (err error) {
	words := wordsOf(comment)
	if len(words) == 0 || !slices.Contains(directiveNames, words[0]) {
		return errors.New("unknown directive: use model, work, span, hops, problem, param, check or input")
	}
	name, text := words[0], strings.Join(words[1:], " ")
	repeated := map[string]bool{"model": d.Model != "", "work": d.Work != nil, "span": d.Span != nil, "hops": d.Hops != nil, "problem": d.Problem != "" || d.problemFile.text != ""}
	switch {
	case name == string(checking) || name == string(generating):
		return d.addRole(role(name), reference{text, comment.Pos()}, s)
	case text == "":
		return fmt.Errorf("%s%s needs a value", directivePrefix, name)
	case s.allowed != nil && !slices.Contains(s.allowed, name):
		return fmt.Errorf("only Main takes %s%s; this takes only %[1]s%[3]s", directivePrefix, name, s.allowed[0])
	case repeated[name]:
		return fmt.Errorf("%s%s is given twice", directivePrefix, name)
	}
	var numeric []string
	for _, m := range slices.Concat(s.members, s.results) {
		if kind := kindOf(m.typ); kind == types.Int || kind == types.Float64 {
			numeric = append(numeric, m.name)
		}
	}
	switch name {
	case "model":
		d.Model, err = models.Parse(text)
	case "work":
		d.Work, err = parseFormula(text, numeric)
	case "span":
		d.Span, err = parseFormula(text, numeric)
	case "hops":
		if d.Hops, err = parseFormula(text, numeric); err == nil && d.Hops.HidesLogarithms() {
			err = errPolylog
		}
		d.HopsAt = w.siteAt(comment.Pos())
	case "problem":
		switch d.ProblemAt = w.siteAt(comment.Pos()); {
		case strings.HasPrefix(text, "./") || strings.HasPrefix(text, "../"):
			d.problemFile = reference{text, comment.Pos()}
		case strings.HasSuffix(text, ".pram"):
			d.problemFile = reference{"./" + text, comment.Pos()}
		default:
			d.Problem = text
		}
	case "param":
		err = d.addParam(text, s.members, s.inherited)
	}
	return err
}

// addRole reads a check or input directive. It marks its function, or above Main names another.
func (d *Directives) addRole(r role, value reference, s subject) error {
	_, repeated := d.named[r]
	switch onMain := s.allowed == nil; {
	case !onMain && !slices.Contains(s.allowed, string(r)):
		return fmt.Errorf("%s%s stands above a function", directivePrefix, r)
	case repeated || d.role == r:
		return fmt.Errorf("%s%s is given twice", directivePrefix, r)
	case onMain && value.text == "":
		return fmt.Errorf("the function Main cannot be its own %s: put %s%s above another function, or name one after it", r.noun(), directivePrefix, r)
	case onMain:
		d.named[r] = value
	case value.text != "":
		return fmt.Errorf("%s%s takes a name only above Main; alone, it marks this function", directivePrefix, r)
	case d.role != "":
		return errors.New("a function cannot be both the checker and the generator")
	default:
		d.role = r
	}
	return nil
}

var errPolylog = errors.New("polylog has no value, so only a bound on work or span may use it")

func parseFormula(text string, known []string) (*formula.Formula, error) {
	f, err := formula.Parse(text)
	if err != nil {
		return nil, err
	}
	known = append([]string{"n", "m"}, known...)
	for _, name := range f.Variables {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("formula %q: unknown variable %s; it may use %s", text, name, strings.Join(known, ", "))
		}
	}
	return f, nil
}
