package promises

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
)

// apidiff looks at one package at a time. It takes a type that has moved behind an alias
// for another type, and does not look into the types of internal packages. So an API is
// first written as a single package, in which graph.Load is Graph_Load, and each type
// that can be reached from there is declared under an unexported name. apidiff pairs
// those by where they are used, whatever they are called, and compares their members.

type flattener struct {
	text     strings.Builder
	packages map[string]*types.Package // our own, by path
	imports  map[string]bool           // the others
	seen     map[*types.TypeName]bool
	pending  []*types.TypeName
}

// flatten declares all that the packages export, as the source of one package.
func flatten(public []*types.Package) string {
	f := &flattener{packages: map[string]*types.Package{}, imports: map[string]bool{}, seen: map[*types.TypeName]bool{}}
	for _, pkg := range public {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				f.export(object)
			}
			for len(f.pending) > 0 {
				next := f.pending[0]
				f.pending = f.pending[1:]
				f.declare(next)
			}
		}
	}
	header := "package api\n\n"
	for _, path := range slices.Sorted(maps.Keys(f.imports)) {
		header += fmt.Sprintf("import %q\n", path)
	}
	return header + "\n" + f.text.String()
}

// ownPath returns a path within the module or the .pram library.
func ownPath(pkg *types.Package) (string, bool) {
	if path, ok := strings.CutPrefix(pkg.Path(), module+"/"); ok {
		return path, true
	}
	return strings.CutPrefix(pkg.Path(), libraryPrefix)
}

func flatName(object types.Object) string {
	path, _ := ownPath(object.Pkg())
	return strings.NewReplacer("/", "_", "-", "_").Replace(path) + "_" + object.Name()
}

func (f *flattener) line(format string, args ...any) { fmt.Fprintf(&f.text, format+"\n", args...) }

// qualified matches a name that spell has marked as one of our own.
var qualified = regexp.MustCompile(`«([^»]+)»\.([\pL\pN_]+)`)

// spell writes a type, and notes which declarations it needs.
func (f *flattener) spell(t types.Type) string {
	text := types.TypeString(t, func(pkg *types.Package) string {
		if _, own := ownPath(pkg); !own {
			f.imports[pkg.Path()] = true
			return pkg.Name()
		}
		f.packages[pkg.Path()] = pkg
		return "«" + pkg.Path() + "»"
	})
	return qualified.ReplaceAllStringFunc(text, func(name string) string {
		parts := qualified.FindStringSubmatch(name)
		return f.use(f.packages[parts[1]].Scope().Lookup(parts[2]).(*types.TypeName))
	})
}

func (f *flattener) use(name *types.TypeName) string {
	if !f.seen[name] {
		f.seen[name], f.pending = true, append(f.pending, name)
	}
	return flatName(name)
}

// unnamedResult matches the names that the compiler makes up.
var unnamedResult = regexp.MustCompile(`#rv\d+`)

func (f *flattener) signature(function *types.Func) string {
	return unnamedResult.ReplaceAllString(strings.TrimPrefix(f.spell(function.Type()), "func"), "_")
}

// parameters writes type parameters as they are declared, and as they are used.
func (f *flattener) parameters(list *types.TypeParamList) (declared, used string) {
	if list.Len() == 0 {
		return "", ""
	}
	var names, constrained []string
	for p := range list.TypeParams() {
		names, constrained = append(names, p.Obj().Name()), append(constrained, p.Obj().Name()+" "+f.spell(p.Constraint()))
	}
	return "[" + strings.Join(constrained, ", ") + "]", "[" + strings.Join(names, ", ") + "]"
}

type generic interface{ TypeParams() *types.TypeParamList }

func (f *flattener) export(object types.Object) {
	name := flatName(object)
	name = strings.ToUpper(name[:1]) + name[1:]
	switch object := object.(type) {
	case *types.Const:
		kind, value := " "+f.spell(object.Type()), object.Val().ExactString()
		if strings.HasPrefix(kind, " untyped") {
			kind = ""
		}
		if object.Val().Kind() == constant.Float {
			value = "1.0 * " + value // which may be a fraction
		}
		f.line("const %s%s = %s", name, kind, value)
	case *types.Var:
		f.line("var %s %s", name, f.spell(object.Type()))
	case *types.Func:
		f.line("func %s%s {}", name, f.signature(object))
	case *types.TypeName:
		declared, used := f.parameters(object.Type().(generic).TypeParams())
		f.line("type %s%s = %s%s", name, declared, f.use(object), used)
	}
}

func (f *flattener) declare(object *types.TypeName) {
	name := flatName(object)
	declared, _ := f.parameters(object.Type().(generic).TypeParams())
	if alias, ok := object.Type().(*types.Alias); ok {
		f.line("type %s%s = %s", name, declared, f.spell(alias.Rhs()))
		return
	}
	named := object.Type().(*types.Named)
	if fields, ok := named.Underlying().(*types.Struct); ok {
		f.line("type %s%s struct {", name, declared)
		f.fields(fields)
		f.line("}")
	} else {
		f.line("type %s%s %s", name, declared, f.spell(named.Underlying()))
	}
	for method := range named.Methods() {
		if method.Exported() {
			_, receiver := f.parameters(method.Signature().RecvTypeParams())
			receiver = name + receiver
			if _, ok := method.Signature().Recv().Type().(*types.Pointer); ok {
				receiver = "*" + receiver
			}
			f.line("func (%s) %s%s", receiver, method.Name(), f.signature(method))
		}
	}
}

func (f *flattener) fields(fields *types.Struct) {
	if !types.Comparable(fields) {
		f.line("\t_ func()") // all that a user can tell of the unexported fields
	}
	for field := range fields.Fields() {
		switch {
		case field.Embedded():
			// Its flat name promotes its members, but is not the name of the field.
			embedded := f.spell(field.Type())
			f.line("\t%s", embedded)
			if field.Exported() && !strings.HasSuffix(embedded, "."+field.Name()) {
				f.line("\t%s %s", field.Name(), embedded)
			}
		case field.Exported():
			f.line("\t%s %s", field.Name(), f.spell(field.Type()))
		}
	}
}

// incompatible returns what apidiff holds against the change between two flattened APIs.
func incompatible(old, new string, importer types.Importer) (broken []string) {
	var sides []*types.Package
	for _, text := range []string{old, new} {
		files := token.NewFileSet()
		file := must(parser.ParseFile(files, apiFile, text, parser.SkipObjectResolution))
		config := types.Config{Importer: importer, IgnoreFuncBodies: true}
		sides = append(sides, must(config.Check("api", files, []*ast.File{file}, nil)))
	}
	for _, change := range apidiff.Changes(sides[0], sides[1]).Changes {
		if !change.Compatible {
			broken = append(broken, change.Message)
		}
	}
	return broken
}
