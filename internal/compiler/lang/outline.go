package lang

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// An outline resolves the names of a file before go/types has seen it. It knows only
// what growth.go needs: types, functions, and names that are declared with a value.
type outline struct {
	declared map[string][]*declaration // top-level ones first, then in source order
	imported map[string]*outline
}

type declaration struct {
	home  *outline
	scope [2]token.Pos // zero at the top level
	typ   *ast.TypeSpec
	fn    *ast.FuncDecl
	value ast.Expr
}

func (w *world) outlineOf(file *ast.File, imported imports) *outline {
	o := &outline{declared: map[string][]*declaration{}, imported: map[string]*outline{}}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		name, other := imported[path].Name(), w.outlines[imported[path]]
		if spec.Name != nil {
			name = spec.Name.Name
		}
		o.imported[name] = other
	}
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		declare := func(name ast.Expr, from token.Pos, d declaration) {
			if id, ok := name.(*ast.Ident); ok {
				at := 0
				if d.home = o; len(stack) > 2 {
					d.scope, at = [2]token.Pos{from, blockEnd(stack)}, len(o.declared[id.Name])
				}
				o.declared[id.Name] = slices.Insert(o.declared[id.Name], at, &d)
			}
		}
		switch n := n.(type) {
		case *ast.TypeSpec:
			declare(n.Name, n.Pos(), declaration{typ: n})
		case *ast.FuncDecl:
			if n.Recv == nil {
				declare(n.Name, n.Pos(), declaration{fn: n})
			}
		case *ast.ValueSpec:
			for i := 0; i < len(n.Names) && len(n.Values) > 0; i++ {
				declare(n.Names[i], n.End(), declaration{value: n.Values[i%len(n.Values)]})
			}
		case *ast.AssignStmt:
			for i := 0; i < len(n.Lhs) && n.Tok == token.DEFINE; i++ {
				declare(n.Lhs[i], n.End(), declaration{value: n.Rhs[i%len(n.Rhs)]})
			}
		}
		return true
	})
	return o
}

// blockEnd returns where a declaration within the given nodes goes out of scope.
func blockEnd(stack []ast.Node) token.Pos {
	for _, n := range slices.Backward(stack) {
		switch n.(type) {
		case *ast.GenDecl, *ast.DeclStmt, *ast.LabeledStmt:
		default:
			return n.End()
		}
	}
	return token.NoPos
}

// resolve returns what e names, or nil.
func (o *outline) resolve(e ast.Expr) *declaration {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		for _, d := range slices.Backward(o.declared[e.Name]) {
			if d.scope[0] == token.NoPos || d.scope[0] <= e.Pos() && e.Pos() < d.scope[1] {
				return d
			}
		}
		return o.imported["."].exported(e.Name)
	case *ast.SelectorExpr:
		if pkg, ok := e.X.(*ast.Ident); ok {
			return o.imported[pkg.Name].exported(e.Sel.Name)
		}
	}
	return nil
}

func (o *outline) exported(name string) *declaration {
	if o == nil || len(o.declared[name]) == 0 || o.declared[name][0].scope[0] != token.NoPos {
		return nil
	}
	return o.declared[name][0]
}
