package lang

import (
	"go/ast"
	"go/types"
	"strconv"
)

const builtinDeclarations = `package builtin
func pardo(bounds ...int) int
func fork(bounds ...int) int
func random(n int) int
func assert(ok bool, why ...any)
func require(ok bool, why ...any)
func tally(name string, x int)
func abs[T ~int | ~float64](x T) T { return x }
func ilog2(n int) int
func isqrt(n int) int
func ipow(base, exponent int) int
func muldiv(a, b, c int) int
func log2(x float64) float64
func ln(x float64) float64
func exp(x float64) float64
func sqrt(x float64) float64
func pow(x, y float64) float64
func floor(x float64) float64
func ceil(x float64) float64
func sin(x float64) float64
func cos(x float64) float64
func atan2(y, x float64) float64
`

func (w *world) declareBuiltins() {
	file := w.parse(Source{Name: "built-in", Text: []byte(builtinDeclarations)})
	pkg, err := new(types.Config).Check("built-in", w.fset, []*ast.File{file}, nil)
	if err != nil {
		panic(err)
	}
	w.builtins, w.texts = pkg, nil
}

// offerBuiltins puts in pkg's scope the built-ins whose names the file does not
// take, so that a new built-in cannot break an old program.
func (w *world) offerBuiltins(pkg *types.Package, file *ast.File, imported imports) {
	taken := map[string]bool{}
	for _, decl := range file.Decls {
		ast.Inspect(decl, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				taken[n.Name.Name] = taken[n.Name.Name] || n.Recv == nil
			case *ast.TypeSpec:
				taken[n.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range n.Names {
					taken[name.Name] = true
				}
			case *ast.ImportSpec:
				if path, _ := strconv.Unquote(n.Path.Value); n.Name == nil {
					taken[imported[path].Name()] = true
				} else {
					taken[n.Name.Name] = true
				}
			}
			return false
		})
	}
	for _, name := range w.builtins.Scope().Names() {
		if !taken[name] {
			pkg.Scope().Insert(w.builtins.Scope().Lookup(name))
		}
	}
}

// builtinName returns the name of the built-in that e denotes, or "".
func (w *world) builtinName(e ast.Expr) string {
	e = ast.Unparen(e)
	if instance, ok := e.(*ast.IndexExpr); ok {
		e = instance.X
	}
	id, ok := e.(*ast.Ident)
	if !ok {
		return ""
	}
	switch obj := w.info.Uses[id].(type) {
	case *types.Builtin:
		return obj.Name()
	case *types.Func:
		if obj.Pkg() == w.builtins {
			return obj.Name()
		}
	}
	return ""
}

// parallelCall returns the pardo or fork that a range statement ranges over.
func (w *world) parallelCall(s *ast.RangeStmt) (call *ast.CallExpr, name string) {
	if call, ok := ast.Unparen(s.X).(*ast.CallExpr); ok {
		if name := w.builtinName(call.Fun); name == "pardo" || name == "fork" {
			return call, name
		}
	}
	return nil, ""
}
