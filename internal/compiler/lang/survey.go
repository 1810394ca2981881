package lang

import (
	"go/ast"
	"go/token"
	"go/types"
)

// survey notes what lowering needs to know of a file ahead of time: its
// functions, its volatile variables and the names of its arrays.
func (w *world) survey(file *ast.File) {
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if f, ok := w.info.Defs[n.Name].(*types.Func); ok {
				w.decls[f] = n
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				w.noteAssignment(target, stack)
				if len(n.Lhs) == len(n.Rhs) {
					w.arrayNames[n.Rhs[i]] = types.ExprString(target)
				}
			}
		case *ast.IncDecStmt:
			w.noteAssignment(n.X, stack)
		case *ast.RangeStmt:
			if n.Tok == token.ASSIGN {
				w.noteAssignment(n.Key, append(stack, n))
				w.noteAssignment(n.Value, append(stack, n))
			}
		case *ast.ValueSpec:
			for i, value := range n.Values {
				w.arrayNames[value] = n.Names[i].Name
			}
		case *ast.KeyValueExpr:
			if field, ok := n.Key.(*ast.Ident); ok {
				w.arrayNames[n.Value] = field.Name
			}
		}
		return true
	})
}

func (w *world) noteAssignment(target ast.Expr, stack []ast.Node) {
	switch target := ast.Unparen(target).(type) {
	case *ast.SelectorExpr:
		w.noteAssignment(target.X, stack)
	case *ast.Ident:
		v, ok := w.info.Uses[target].(*types.Var)
		if !ok {
			return
		}
		for _, n := range stack {
			if v.Pos() < n.Pos() && w.runsApart(n) {
				w.volatile[v] = true
			}
		}
	}
}

// runsApart reports whether n is a function literal or a parallel loop.
func (w *world) runsApart(n ast.Node) bool {
	if loop, ok := n.(*ast.RangeStmt); ok {
		call, _ := w.parallelCall(loop)
		return call != nil
	}
	_, ok := n.(*ast.FuncLit)
	return ok
}

// captures returns the outer variables that a literal uses, in order of use.
func (w *world) captures(lit *ast.FuncLit) []*types.Var {
	var vars []*types.Var
	seen := map[*types.Var]bool{}
	for n := range ast.Preorder(lit.Body) {
		if id, ok := n.(*ast.Ident); ok {
			if v, ok := w.info.Uses[id].(*types.Var); ok && !v.IsField() && v.Pos() < lit.Pos() && !seen[v] {
				seen[v] = true
				vars = append(vars, v)
			}
		}
	}
	return vars
}
