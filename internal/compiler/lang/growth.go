package lang

import (
	"go/ast"
	"go/token"
)

// Forty short lines can each double a type or a string. go/types walks them in full and
// cannot be stopped, so they are measured first, on the syntax alone.

const (
	maxParts   = 1 << 16 // of a type written out, or bytes of a constant
	maxNesting = 500     // go/types takes cubic time in it
	maxVisits  = 1 << 23 // to measure one file
)

// A measure is one way in which go/types unfolds what it is given.
type measure int

const (
	contained measure = iota // a type's fields and theirs, but not the elements of slices
	spelled                  // a type's text, with aliases but no other names replaced
	inferred                 // the text of a value's type, as generic calls build it up
	length                   // a constant string
)

type extent struct{ parts, depth int }

var atom = extent{1, 0}

// with adds so many copies of a part.
func (x extent) with(part extent, copies int) extent {
	return extent{min(x.parts+copies*part.parts, maxParts+1), max(x.depth, part.depth)}
}

// typeArguments gives the extents of the type parameters in scope.
type typeArguments map[string]extent

type measured struct {
	*declaration
	measure
}

type gauge struct {
	known  map[measured]extent
	open   map[measured]bool
	visits int
}

// checkGrowth stops at the first thing in a file that is too large to check.
func (w *world) checkGrowth(file *ast.File, o *outline) {
	g := &gauge{known: map[measured]extent{}, open: map[measured]bool{}}
	check := func(at token.Pos, what string, x extent) {
		switch {
		case x.parts > maxParts || g.visits > maxVisits:
			w.fatalf(at, tooManyParts, what, maxParts)
		case x.depth > maxNesting:
			w.fatalf(at, "%s nests more than %d types in each other", what, maxNesting)
		}
	}
	checkType := func(at token.Pos, what string, e ast.Expr) {
		check(at, what, g.ofType(o, e, contained, nil))
		check(at, what, g.ofType(o, e, spelled, nil))
	}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.TypeSpec:
			checkType(n.Pos(), "the type "+n.Name.Name, n.Type)
		case *ast.StructType, *ast.InterfaceType, *ast.FuncType, *ast.IndexExpr, *ast.IndexListExpr:
			checkType(n.Pos(), "this type", n.(ast.Expr))
		case *ast.CallExpr:
			check(n.Pos(), "the type of this call", g.ofValue(o, n, inferred))
		case *ast.GenDecl:
			for i := 0; i < len(n.Specs) && n.Tok == token.CONST; i++ {
				for _, value := range n.Specs[i].(*ast.ValueSpec).Values {
					if _, literal := value.(*ast.BasicLit); !literal && g.ofValue(o, value, length).parts > maxParts {
						w.fatalf(value.Pos(), "this constant has more than %d bytes", maxParts)
					}
				}
			}
		}
	}
}

const tooManyParts = "%s has more than %d parts when written out: keep like parts in one slice"

// once measures a declaration, unless that is in progress. Only what has no type
// arguments is remembered.
func (g *gauge) once(key measured, remember bool, find func() extent) extent {
	if x, found := g.known[key]; found && remember {
		return x
	}
	if g.open[key] {
		return atom
	}
	g.open[key] = true
	x := find()
	if delete(g.open, key); remember {
		g.known[key] = x
	}
	return x
}

func (g *gauge) ofType(o *outline, e ast.Expr, m measure, args typeArguments) extent {
	if g.visits++; g.visits > maxVisits {
		return atom
	}
	x := atom
	add := func(e ast.Expr, copies int) { x = x.with(g.ofType(o, e, m, args), copies) }
	addFields := func(list *ast.FieldList) {
		for i := 0; list != nil && i < len(list.List); i++ {
			add(list.List[i].Type, max(len(list.List[i].Names), 1))
		}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.StructType:
		addFields(e.Fields)
	case *ast.InterfaceType:
		addFields(e.Methods)
	case *ast.BinaryExpr:
		add(e.X, 1)
		add(e.Y, 1)
		return x
	case *ast.UnaryExpr:
		add(e.X, 1)
	case *ast.ArrayType:
		if e.Len != nil || m == spelled {
			add(e.Elt, 1)
		}
	case *ast.FuncType:
		if m == spelled {
			addFields(e.Params)
			addFields(e.Results)
		}
	case *ast.StarExpr, *ast.MapType, *ast.ChanType, *ast.Ellipsis: // refused only after go/types
		for _, inner := range referents(e) {
			if m == spelled {
				add(inner, 1)
			}
		}
	default:
		return g.ofName(o, e, m, args)
	}
	x.depth++
	return x
}

func referents(e ast.Expr) []ast.Expr {
	switch e := e.(type) {
	case *ast.StarExpr:
		return []ast.Expr{e.X}
	case *ast.MapType:
		return []ast.Expr{e.Key, e.Value}
	case *ast.ChanType:
		return []ast.Expr{e.Value}
	}
	return []ast.Expr{e.(*ast.Ellipsis).Elt}
}

// instantiation splits f[A, B] into its name and its arguments.
func instantiation(e ast.Expr) (name ast.Expr, args []ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.IndexExpr:
		return e.X, []ast.Expr{e.Index}
	case *ast.IndexListExpr:
		return e.X, e.Indices
	}
	return e, nil
}

func (g *gauge) ofName(o *outline, e ast.Expr, m measure, args typeArguments) extent {
	if id, ok := e.(*ast.Ident); ok {
		if x, isParameter := args[id.Name]; isParameter {
			return x
		}
	}
	name, given := instantiation(e)
	d := o.resolve(name)
	if d == nil || d.typ == nil {
		return atom
	}
	text, inner := atom, bindAll(d.typ.TypeParams, atom)
	for i, param := range namesOf(d.typ.TypeParams) {
		if i < len(given) {
			inner[param] = g.ofType(o, given[i], m, args)
			text = text.with(inner[param], 1)
		}
	}
	if m == spelled && !d.typ.Assign.IsValid() {
		return text
	}
	return g.once(measured{d, m}, given == nil, func() extent { return g.ofType(d.home, d.typ.Type, m, inner) })
}

func namesOf(list *ast.FieldList) (names []string) {
	for i := 0; list != nil && i < len(list.List); i++ {
		for _, name := range list.List[i].Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func bindAll(params *ast.FieldList, x extent) typeArguments {
	args := typeArguments{}
	for _, name := range namesOf(params) {
		args[name] = x
	}
	return args
}

func (g *gauge) ofValue(o *outline, e ast.Expr, m measure) extent {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if m == length && e.Kind == token.STRING {
			return extent{parts: len(e.Value)}
		}
	case *ast.BinaryExpr:
		if m == length && e.Op == token.ADD {
			return g.ofValue(o, e.X, m).with(g.ofValue(o, e.Y, m), 1)
		}
	case *ast.IndexExpr:
		return g.ofValue(o, e.X, m)
	case *ast.SliceExpr:
		return g.ofValue(o, e.X, m)
	case *ast.CallExpr:
		name, _ := instantiation(e.Fun)
		if d := o.resolve(name); d != nil && d.fn != nil && d.fn.Type.TypeParams != nil && m == inferred {
			return g.ofCall(o, e, d)
		}
		if id, _ := name.(*ast.Ident); m == length && len(e.Args) == 1 && (id == nil || id.Name != "len") {
			return g.ofValue(o, e.Args[0], m) // a conversion
		}
	default:
		if d := o.resolve(e); d != nil && d.value != nil {
			return g.once(measured{d, m}, true, func() extent { return g.ofValue(d.home, d.value, m) })
		}
	}
	return extent{}
}

// ofCall estimates the largest result of a generic function. What an argument has beyond
// the text of its parameter's type goes to the type parameters there, in equal shares.
func (g *gauge) ofCall(o *outline, call *ast.CallExpr, d *declaration) (largest extent) {
	signature, given := d.fn.Type, call.Args
	args, nothing := bindAll(signature.TypeParams, atom), bindAll(signature.TypeParams, extent{})
	for _, param := range signature.Params.List {
		var uses []string
		for n := range ast.Preorder(param.Type) {
			if id, ok := n.(*ast.Ident); ok && args[id.Name] != (extent{}) {
				uses = append(uses, id.Name)
			}
		}
		fixed := g.ofType(d.home, param.Type, spelled, nothing).parts
		for i := 0; i < max(len(param.Names), 1) && len(given) > 0; i, given = i+1, given[1:] {
			parts := g.ofValue(o, given[0], inferred).parts
			for _, name := range uses {
				args[name] = extent{parts: max(args[name].parts, (parts-fixed)/len(uses))}
			}
		}
	}
	for i := 0; signature.Results != nil && i < len(signature.Results.List); i++ {
		largest.parts = max(largest.parts, g.ofType(d.home, signature.Results.List[i].Type, spelled, args).parts)
	}
	return largest
}
