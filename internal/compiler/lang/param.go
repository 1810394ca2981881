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
	"unicode"
	"unicode/utf8"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// A Param gives defaults to a parameter of Main. For a choice or a bool, the
// formulas evaluate to a position in Choices.
type Param struct {
	Name           string
	Default, Paper *formula.Formula // Paper may be nil
	Choices        []string
	// Scope stands before the names of the parameters that its formulas use.
	Scope string
}

// A member is a parameter as the user sets it. A group of parameters, which is
// a struct type with param directives, stands for one member per field.
type member struct {
	name string
	typ  types.Type
	pos  token.Pos
}

// members returns the members of some parameters or fields, and the defaults
// that their groups declare. The members of a group that is a named field get
// that name in front, as in jls.k. So does a member whose name one of vars has, if
// no default uses it: a group can then gain a field without breaking its users.
func (w *world) members(vars []*types.Var, scope string) (members []member, defaults []Param) {
	for _, v := range vars {
		name, group := memberName(v), w.groupOf(v.Type())
		if group == nil {
			members = append(members, member{scope + name, v.Type(), v.Pos()})
			continue
		}
		inner := scope
		if v.IsField() && !v.Embedded() {
			inner += name + "."
		}
		fields, declared := w.members(fieldsOf(v.Type()), inner)
		for _, p := range group.Params {
			p.Name, p.Scope = inner+p.Name, inner
			declared = append(declared, p)
		}
		for _, other := range vars {
			taken := scope + memberName(other)
			at := slices.IndexFunc(fields, func(m member) bool { return m.name == taken })
			if at < 0 || w.groupOf(other.Type()) != nil || slices.ContainsFunc(declared, func(p Param) bool { return p.uses(taken) }) {
				continue
			}
			fields[at].name = scope + name + "." + memberName(other)
			if i := slices.IndexFunc(declared, func(p Param) bool { return p.Name == taken }); i >= 0 {
				declared[i].Name = fields[at].name
			}
		}
		members, defaults = append(members, fields...), append(defaults, declared...)
	}
	return members, defaults
}

func memberName(v *types.Var) string {
	if !v.IsField() {
		return v.Name()
	}
	first, size := utf8.DecodeRuneInString(v.Name())
	return string(unicode.ToLower(first)) + v.Name()[size:]
}

// groupOf returns the directives of a group of parameters, or nil for another type.
func (w *world) groupOf(t types.Type) *Directives {
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return w.groups[named.Obj()]
	}
	return nil
}

// uses reports whether a default of p needs the parameter with that full name.
func (p Param) uses(name string) bool {
	short, inScope := strings.CutPrefix(name, p.Scope)
	return inScope && (slices.Contains(p.Default.Variables, short) || p.Paper != nil && slices.Contains(p.Paper.Variables, short))
}

// endsShortGroup reports whether a literal of an imported group closes at pos. It may
// leave out the last fields, which the group may have gained since it was written.
func (w *world) endsShortGroup(file *ast.File, pos token.Pos) bool {
	for node := range ast.Preorder(file) {
		if literal, ok := node.(*ast.CompositeLit); ok && literal.Rbrace == pos {
			return w.groupOf(w.info.TypeOf(literal)) != nil
		}
	}
	return false
}

func fieldsOf(t types.Type) []*types.Var {
	return slices.Collect(t.Underlying().(*types.Struct).Fields())
}

func kindOf(t types.Type) types.BasicKind {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return basic.Kind()
	}
	return types.Invalid
}

var paramPattern = regexp.MustCompile(`^([^ =]+)=(\S+)(?: paper=(\S+))?(?: of (\S+))?(?: paper=(\S+))?$`)

// addParam reads a param directive about one of members. Its formulas may use
// the parameters that are inherited from groups or declared above it.
func (d *Directives) addParam(text string, members []member, inherited []Param) error {
	match := paramPattern.FindStringSubmatch(text)
	if match == nil || match[3] != "" && match[5] != "" {
		return errors.New("write //pram:param NAME=VALUE [paper=VALUE] [of A,B,C], with no spaces inside a value")
	}
	p := Param{Name: match[1]}
	var earlier []string
	for _, other := range slices.Concat(inherited, d.Params) {
		if other.Name == p.Name {
			return fmt.Errorf("parameter %s is declared twice", p.Name)
		}
		earlier = append(earlier, other.Name)
	}
	var kind types.BasicKind
	if i := slices.IndexFunc(members, func(m member) bool { return m.name == p.Name }); i >= 0 {
		kind = kindOf(members[i].typ)
	}
	switch {
	case kind == types.Invalid:
		return fmt.Errorf("%s is not an int, float64 or bool parameter here", p.Name)
	case match[4] != "" && kind != types.Int:
		return fmt.Errorf("the choice %s must be an int", p.Name)
	case match[4] != "":
		p.Choices = strings.Split(match[4], ",")
	case kind == types.Bool:
		p.Choices = []string{"false", "true"}
	}
	var err error
	if p.Default, err = p.parseValue(match[2], earlier); err != nil {
		return err
	}
	if paper := match[3] + match[5]; paper != "" {
		if p.Paper, err = p.parseValue(paper, earlier); err != nil {
			return err
		}
	}
	d.Params = append(d.Params, p)
	return nil
}

func (p Param) parseValue(text string, known []string) (*formula.Formula, error) {
	if p.Choices == nil {
		f, err := parseFormula(text, known)
		if err == nil && f.HidesLogarithms() {
			return nil, errPolylog
		}
		return f, err
	}
	position := slices.Index(p.Choices, text)
	if position < 0 {
		return nil, fmt.Errorf("%s is not one of %s", text, strings.Join(p.Choices, ", "))
	}
	f, err := formula.Parse(fmt.Sprint(position))
	if err == nil {
		f.Text = text
	}
	return f, err
}
