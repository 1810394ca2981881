package lang

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

var missingBuiltins = map[string]string{
	"append":  "make a slice of the final length, or use pram/prim/concat or pram/prim/stack",
	"copy":    "copy the elements in a pardo",
	"clear":   "zero the elements in a pardo, or make a new slice",
	"cap":     "slices have only a length; write len",
	"new":     "make a slice of one element",
	"delete":  "use a slice or pram/prim/hashset",
	"close":   "processors communicate through slices",
	"panic":   `write assert(false, "why")`,
	"recover": "a fault ends the run",
	"complex": "use a struct of two float64",
	"real":    "use a struct of two float64",
	"imag":    "use a struct of two float64",
}

const (
	noPointers   = "pointers are not in the language: pass a slice, or return the new value"
	noChannels   = "channels are not in the language: processors communicate through slices"
	noInterfaces = "interface values are not in the language: use a type parameter or a function argument"
	noStrings    = "strings are not in the language, except as constants in print, assert and tally: number the items"
	noFuncValues = "a function cannot be stored, returned or reassigned: pass it as an argument, or name it once with :="
)

// checkSubset reports the Go constructs in file that the language lacks,
// whether or not Main reaches them.
func (w *world) checkSubset(file *ast.File) {
	ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
		if problem := w.subsetProblem(n, stack); problem != "" {
			w.errorf(n.Pos(), "%s", problem)
		}
		return true
	})
}

func (w *world) subsetProblem(n ast.Node, stack []ast.Node) string {
	switch n := n.(type) {
	case *ast.Ident:
		return w.identProblem(n, stack)
	case *ast.GenDecl:
		if n.Tok == token.VAR && len(stack) == 1 {
			return "package-level variables are not in the language: use a constant, or pass the value as an argument"
		}
	case *ast.FuncDecl:
		if n.Body == nil {
			return "a function needs a body"
		}
		if n.Recv == nil && n.Name.Name == "init" {
			return "init functions are not in the language: do the work in Main"
		}
	case *ast.StarExpr:
		return noPointers
	case *ast.UnaryExpr:
		return map[token.Token]string{token.AND: noPointers, token.ARROW: noChannels}[n.Op]
	case *ast.MapType:
		return "maps are not in the language: index a slice, or use pram/prim/hashset"
	case *ast.ChanType, *ast.SendStmt, *ast.SelectStmt:
		return noChannels
	case *ast.GoStmt:
		return "goroutines are not in the language: write for i := range fork(n)"
	case *ast.DeferStmt:
		return "defer is not in the language: put the call before each return"
	case *ast.TypeAssertExpr, *ast.TypeSwitchStmt:
		return noInterfaces
	case *ast.Ellipsis:
		return "... is not in the language: use a slice"
	case *ast.ArrayType:
		if n.Len != nil {
			return "arrays are not in the language: use a slice or a struct"
		}
	case *ast.SliceExpr:
		if n.Slice3 {
			return "slices have no capacity: write a[lo:hi]"
		}
	case *ast.BinaryExpr:
		if w.info.Types[n.X].IsNil() || w.info.Types[n.Y].IsNil() {
			return "comparison with nil is not in the language: test len(a) == 0"
		}
	case *ast.CallExpr:
		return w.callProblem(n)
	case *ast.RangeStmt:
		if t := w.info.TypeOf(n.X); t != nil && isFunction(t) {
			return "range over a function is not in the language: range over an int, a slice, pardo or fork"
		}
	case *ast.ReturnStmt:
		return w.jumpProblem("return", stack, func(ast.Node) bool { return false })
	case *ast.BranchStmt:
		return w.branchProblem(n, stack)
	}
	return ""
}

func (w *world) identProblem(id *ast.Ident, stack []ast.Node) string {
	if v, ok := w.info.Defs[id].(*types.Var); ok {
		if v.IsField() && isFunction(v.Type()) {
			return noFuncValues
		}
		return typeProblem(v.Type())
	}
	if name, ok := w.info.Uses[id].(*types.TypeName); ok && name.Parent() == types.Universe {
		if basic, ok := name.Type().(*types.Basic); ok {
			return typeProblem(basic)
		}
	}
	name := w.builtinName(id)
	if instead, missing := missingBuiltins[name]; missing {
		return name + " is not in the language: " + instead
	}
	if name == "pardo" || name == "fork" {
		for _, n := range slices.Backward(stack) {
			if loop, ok := n.(*ast.RangeStmt); ok {
				if call, _ := w.parallelCall(loop); call != nil && ast.Unparen(call.Fun) == id {
					return ""
				}
			}
		}
		return name + " is a loop, not a value: write for i := range " + name + "(n) { ... }"
	}
	return ""
}

// typeProblem judges the outer form of t; its parts are judged where declared.
func typeProblem(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
	case *types.Basic:
		switch t.Kind() {
		case types.Int, types.Bool, types.Float64, types.Invalid:
		case types.String:
			return noStrings
		default:
			return t.Name() + " is not in the language: use int, which has 64 bits, or float64"
		}
	case *types.Slice:
		if isFunction(t.Elem()) {
			return noFuncValues
		}
		return typeProblem(t.Elem())
	default:
		if types.IsInterface(t) {
			return noInterfaces
		}
	}
	return ""
}

func isFunction(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

func (w *world) callProblem(call *ast.CallExpr) string {
	name := w.builtinName(call.Fun)
	switch {
	case call.Ellipsis.IsValid():
		return "... is not in the language: pass the arguments one by one"
	case name == "make" && len(call.Args) > 2:
		return "slices have no capacity: write make([]T, n)"
	case (name == "pardo" || name == "fork") && (len(call.Args) < 1 || len(call.Args) > 2):
		return name + " takes a count, or the bounds lo and hi"
	case name == "require" && len(call.Args) < 2:
		return "require takes a condition, and then says what the input lacks"
	}
	return ""
}

func (w *world) branchProblem(s *ast.BranchStmt, stack []ast.Node) string {
	switch s.Tok {
	case token.GOTO:
		return "goto is not in the language: use a loop with a labelled break or continue"
	case token.FALLTHROUGH:
		return "fallthrough is not in the language: list the values in one case"
	}
	isTarget := func(n ast.Node) bool {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		case *ast.SwitchStmt:
			return s.Tok == token.BREAK
		}
		return false
	}
	if s.Label != nil {
		var target ast.Node
		for _, n := range stack {
			if labelled, ok := n.(*ast.LabeledStmt); ok && labelled.Label.Name == s.Label.Name {
				target = labelled.Stmt
			}
		}
		isTarget = func(n ast.Node) bool { return n == target }
	}
	return w.jumpProblem(s.Tok.String(), stack, isTarget)
}

// jumpProblem objects to a jump that leaves a parallel loop.
func (w *world) jumpProblem(jump string, stack []ast.Node, isTarget func(ast.Node) bool) string {
	for _, n := range slices.Backward(stack) {
		if _, ok := n.(*ast.FuncLit); ok || jump == "continue" && isTarget(n) {
			break
		}
		if loop, ok := n.(*ast.RangeStmt); ok {
			if call, name := w.parallelCall(loop); call != nil {
				return jump + " cannot leave a " + name + ", as one processor cannot stop the others: a plain continue ends this one"
			}
		}
		if isTarget(n) {
			break
		}
	}
	return ""
}
