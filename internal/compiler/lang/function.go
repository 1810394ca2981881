package lang

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A function is a function value, known at compile time: a declaration or a
// literal, with its type arguments and with what it has bound.
type function struct {
	decl     *ast.FuncDecl
	lit      *ast.FuncLit
	subst    substitution
	bound    []binding // a method's receiver, or the variables a literal captures
	embedded []int     // for a method expression, the path to the receiver
	owner    *ir.Type  // and the type that the path starts from
	home     string    // for a literal, the function around it
}

type binding struct {
	name *types.Var
	variable
}

func (fn *function) syntax() (*ast.FuncType, *ast.BlockStmt) {
	if fn.lit != nil {
		return fn.lit.Type, fn.lit.Body
	}
	return fn.decl.Type, fn.decl.Body
}

func (fn *function) name() string {
	if fn.lit != nil {
		return fn.home + ".func"
	}
	return fn.decl.Name.Name
}

func (l *lowerer) signature(fn *function) *types.Signature {
	if fn.lit != nil {
		return l.info.TypeOf(fn.lit).(*types.Signature)
	}
	return l.info.Defs[fn.decl.Name].Type().(*types.Signature)
}

// functionValue returns the function that e denotes, or nil if e is data or a
// call. It evaluates the receiver of a method.
func (l *lowerer) functionValue(e ast.Expr) *function {
	if !isFunction(l.typeOf(e)) {
		return nil
	}
	if name := l.builtinName(e); name != "" {
		l.fatalf(e.Pos(), "the built-in %s must be called: wrap it in a function literal", name)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.FuncLit:
		fn := &function{lit: e, subst: l.frame.subst, home: l.frame.name}
		for _, v := range l.captures(e) {
			fn.bound = append(fn.bound, binding{v, l.frame.vars[v]})
		}
		return fn
	case *ast.Ident:
		return l.namedFunction(e)
	case *ast.SelectorExpr:
		if selection := l.info.Selections[e]; selection != nil {
			return l.method(e, selection)
		}
		return l.namedFunction(e.Sel)
	case *ast.IndexExpr:
		return l.functionValue(e.X)
	case *ast.IndexListExpr:
		return l.functionValue(e.X)
	}
	return nil
}

func (l *lowerer) namedFunction(id *ast.Ident) *function {
	if v, ok := l.info.Uses[id].(*types.Var); ok {
		return l.frame.vars[v].fn
	}
	f := l.info.Uses[id].(*types.Func)
	fn := &function{decl: l.decls[f.Origin()], subst: substitution{}}
	for i, param := range slices.Collect(f.Origin().Signature().TypeParams().TypeParams()) {
		fn.subst[param] = l.concrete(l.info.Instances[id].TypeArgs.At(i), id.Pos())
	}
	return fn
}

// method looks the method up again, as a type parameter has only now become
// the type that declares it.
func (l *lowerer) method(e *ast.SelectorExpr, selection *types.Selection) *function {
	owner := l.typeOf(e.X)
	found, path, _ := types.LookupFieldOrMethod(owner, false, selection.Obj().Pkg(), e.Sel.Name)
	method, ok := found.(*types.Func)
	if !ok {
		l.fatalf(e.Pos(), "%s", noFuncValues)
	}
	shape, path := l.shape(owner, e.Pos()), path[:len(path)-1]
	for _, i := range path {
		owner = owner.Underlying().(*types.Struct).Field(i).Type()
	}
	fn := &function{decl: l.decls[method.Origin()], subst: substitution{}}
	declared := method.Origin().Signature()
	for i, param := range slices.Collect(declared.RecvTypeParams().TypeParams()) {
		fn.subst[param] = types.Unalias(owner).(*types.Named).TypeArgs().At(i)
	}
	if selection.Kind() == types.MethodExpr {
		fn.owner, fn.embedded = shape, path
	} else {
		fn.bound = []binding{{declared.Recv(), variable{value: l.read(l.place(e.X).field(path...))}}}
	}
	return fn
}

// key identifies the code that a call of fn with these arguments needs.
func (l *lowerer) key(fn *function, args []value) string {
	var b strings.Builder
	var describe func(*function)
	describe = func(fn *function) {
		if fn == nil {
			b.WriteByte('.')
			return
		}
		_, body := fn.syntax()
		var typeArgs []string
		for param, t := range fn.subst {
			typeArgs = append(typeArgs, fmt.Sprint(param.Index(), "=", l.typeNumber(t, body.Pos())))
		}
		slices.Sort(typeArgs)
		fmt.Fprint(&b, "(", body.Pos(), typeArgs, fn.embedded)
		if fn.owner != nil {
			fmt.Fprintf(&b, "%p", fn.owner)
		}
		for _, bound := range fn.bound {
			if b.Len() > maxKey {
				l.fatalf(body.Pos(), "function arguments nest without end: a recursive call must pass its function on, not wrap it in a new literal")
			}
			describe(bound.fn)
		}
		b.WriteByte(')')
	}
	describe(fn)
	for _, arg := range args {
		describe(arg.fn)
	}
	return b.String()
}

// maxKey is far above the length of any key that is not growing without end.
const maxKey = 4096

// pinned reports whether fn sees a volatile variable. A copy of it could go
// stale or hide a shared access, so whatever takes fn must be inlined.
func (l *lowerer) pinned(fn *function) bool {
	return fn != nil && slices.ContainsFunc(fn.bound, func(b binding) bool {
		return fn.lit != nil && l.volatile[b.name] || l.pinned(b.fn)
	})
}

// mapRegs returns v with each register, also those bound by functions,
// replaced by f of it. Passing a function means passing those registers.
func (v value) mapRegs(f func(*ir.Reg) *ir.Reg) value {
	var mapped value
	for _, r := range v.regs {
		mapped.regs = append(mapped.regs, f(r))
	}
	if v.fn != nil {
		fn := *v.fn
		fn.bound = slices.Clone(fn.bound)
		for i, b := range fn.bound {
			fn.bound[i].value = b.mapRegs(f)
		}
		mapped.fn = &fn
	}
	return mapped
}
