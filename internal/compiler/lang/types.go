package lang

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A substitution gives the type arguments of the function being lowered.
type substitution map[*types.TypeParam]types.Type

// concrete returns t with the type arguments filled in.
func (l *lowerer) concrete(t types.Type, pos token.Pos) types.Type {
	if len(l.frame.subst) == 0 {
		return t
	}
	var open []*types.Named
	var fill func(types.Type) types.Type
	filled := 0
	fill = func(t types.Type) types.Type {
		if filled++; filled > maxParts {
			l.fatalf(pos, tooManyParts, "this type", maxParts)
		}
		switch t := types.Unalias(t).(type) {
		case *types.TypeParam:
			return l.frame.subst[t]
		case *types.Slice:
			return types.NewSlice(fill(t.Elem()))
		case *types.Struct:
			var fields []*types.Var
			for f := range t.Fields() {
				fields = append(fields, types.NewField(f.Pos(), f.Pkg(), f.Name(), fill(f.Type()), f.Embedded()))
			}
			return types.NewStruct(fields, nil)
		case *types.Named:
			if t.TypeArgs().Len() > 0 {
				if !isLocal(t.Obj()) {
					return instantiate(t, fill)
				}
				l.fatalf(pos, "declare the generic type %s outside the generic function", t.Obj().Name())
			}
			if !isLocal(t.Obj()) {
				return t
			}
			// A local type may mention the function's type parameters.
			if slices.Contains(open, t) {
				l.fatalf(pos, "declare the recursive type %s outside the generic function", t.Obj().Name())
			}
			open = append(open, t)
			defer func() { open = open[:len(open)-1] }()
			return fill(t.Underlying())
		default:
			return t
		}
	}
	t = fill(t)
	l.checkSpelling(t, pos)
	return t
}

// checkSpelling refuses a type that type arguments have made too large to compare or name.
func (l *lowerer) checkSpelling(t types.Type, pos token.Pos) {
	parts := 0
	var visit func(types.Type)
	visit = func(t types.Type) {
		if parts++; parts > maxParts {
			l.fatalf(pos, tooManyParts, "this type, with its type arguments,", maxParts)
		}
		switch t := types.Unalias(t).(type) {
		case *types.Slice:
			visit(t.Elem())
		case *types.Struct:
			for f := range t.Fields() {
				visit(f.Type())
			}
		case *types.Named:
			for arg := range t.TypeArgs().Types() {
				visit(arg)
			}
		}
	}
	visit(t)
}

// withinParts reports whether a type that is not recursive has few enough parts, those
// of its slices' elements included, for its Shape to be spelled.
func withinParts(t *ir.Type, left *int) bool {
	if *left--; *left < 0 || t.Kind == ir.Slice && !withinParts(t.Elem, left) {
		return false
	}
	return !slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return !withinParts(f.Type, left) })
}

func isLocal(name *types.TypeName) bool {
	return name.Pkg() != nil && name.Parent() != name.Pkg().Scope()
}

func instantiate(t *types.Named, fill func(types.Type) types.Type) types.Type {
	var args []types.Type
	for arg := range t.TypeArgs().Types() {
		args = append(args, fill(arg))
	}
	instance, _ := types.Instantiate(nil, t.Origin(), args, false) // it cannot fail without validation
	return instance
}

func (l *lowerer) typeOf(e ast.Expr) types.Type { return l.concrete(l.info.TypeOf(e), e.Pos()) }

func (l *lowerer) shapeOf(e ast.Expr) *ir.Type { return l.shape(l.typeOf(e), e.Pos()) }

// A typeTable numbers concrete types, and holds the shape of each.
type typeTable struct {
	types  []types.Type
	shapes map[int]*ir.Type
}

// maxTypes stops generic functions that each call the next with two new types.
const maxTypes = 4096

func (l *lowerer) typeNumber(t types.Type, pos token.Pos) int {
	table := &l.table
	n := slices.IndexFunc(table.types, func(known types.Type) bool { return types.IdenticalIgnoreTags(known, t) })
	if n < 0 {
		if l.checkSpelling(t, pos); len(table.types) == maxTypes {
			l.fatalf(pos, "the program has more than %d types once its generic functions are specialised", maxTypes)
		}
		n = len(table.types)
		table.types = append(table.types, t)
	}
	return n
}

// maxLeaves stops structs of structs from doubling without end.
const maxLeaves = 4096

// shape returns the form of a concrete type in the IR.
func (l *lowerer) shape(t types.Type, pos token.Pos) *ir.Type {
	// Elements wait until the structs around them are whole, as they may be
	// those very structs.
	var waiting []func()
	var build func(types.Type) *ir.Type
	build = func(t types.Type) *ir.Type {
		n := l.typeNumber(t, pos)
		if known := l.table.shapes[n]; known != nil {
			return known
		}
		name := types.TypeString(t, (*types.Package).Name)
		var shape *ir.Type
		switch u := t.Underlying().(type) {
		case *types.Basic:
			if problem := typeProblem(types.Default(u)); problem != "" {
				l.fatalf(pos, "%s", problem)
			}
			shape = map[types.Type]*ir.Type{
				types.Typ[types.Int]: ir.IntType, types.Typ[types.Bool]: ir.BoolType, types.Typ[types.Float64]: ir.FloatType,
			}[types.Default(u)]
		case *types.Slice:
			shape = ir.NewLeaf(ir.Slice, name)
			waiting = append(waiting, func() { shape.Elem = build(u.Elem()) })
		case *types.Struct:
			var fields []ir.Field
			for f := range u.Fields() {
				fields = append(fields, ir.Field{Name: f.Name(), Type: build(f.Type())})
			}
			if shape = ir.NewStruct(name, fields); len(shape.Leaves) > maxLeaves {
				l.fatalf(pos, "%s has more than %d scalars and slices: keep them in a slice", name, maxLeaves)
			}
		case *types.Signature:
			l.fatalf(pos, "%s", noFuncValues)
		}
		if shape == nil {
			l.fatalf(pos, "%s", noInterfaces)
		}
		l.table.shapes[n] = shape
		return shape
	}
	shape := build(t)
	for i := 0; i < len(waiting); i++ {
		waiting[i]()
	}
	return shape
}
