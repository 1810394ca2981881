package lang

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

func (l *lowerer) call(call *ast.CallExpr) []value {
	if name := l.builtinName(call.Fun); name != "" {
		return l.builtin(name, call)
	}
	if l.info.Types[call.Fun].IsType() {
		return []value{l.convert(call)}
	}
	pos := call.Pos()
	fn := l.expr(call.Fun).fn
	args := l.values(call.Args)
	if fn.owner != nil {
		receiver := place{pos: pos, shape: fn.owner, regs: args[0].as(fn.owner)}.field(fn.embedded...)
		bound := binding{l.signature(fn).Recv(), variable{value: value{regs: receiver.regs}}}
		fn, args = &function{decl: fn.decl, subst: fn.subst, bound: []binding{bound}}, args[1:]
	}
	for i, param := range slices.Collect(l.signature(fn).Params().Variables()) {
		if args[i].fn == nil {
			args[i].regs = args[i].as(l.shapeIn(fn, param.Type(), pos))
		}
	}

	if fn.decl != nil && isMain(l.entry) && l.forbidden[l.info.Defs[fn.decl.Name].Pkg()] {
		l.fatalAt(l.site(pos), libraryForbidden+", and Main reaches its "+fn.name())
	}
	key := l.key(fn, args)
	pinned := l.pinned(fn) || slices.ContainsFunc(args, func(arg value) bool { return l.pinned(arg.fn) })
	recursive := false
	for f := l.frame; f != nil; f = f.outer {
		// The pardo's own function is no recursion until it is met again.
		recursive = recursive || f.key == key && (f.call != nil || !l.lockStep)
	}
	switch {
	case recursive && l.lockStep:
		l.fatalAt(l.site(pos), fmt.Sprintf("%s recurses, so it cannot run inside a pardo: make that loop a fork", fn.name()))
	case recursive && pinned:
		l.fatalAt(l.site(pos), fmt.Sprintf("%s recurses, so it cannot take a function that uses a variable which a literal or a parallel loop assigns: keep that value in a slice", fn.name()))
	case !recursive && (l.lockStep || pinned || fn.lit != nil || l.small(fn)):
		l.emit(pos, &ir.Instr{Op: ir.Step, Text: fn.name()})
		return l.expand(fn, args, &frame{key: key, outer: l.frame, call: l.site(pos)})
	}

	in := &ir.Instr{Op: ir.Call, Callee: l.instance(fn, args)}
	for _, arg := range append([]value{{fn: fn}}, args...) {
		arg.mapRegs(func(r *ir.Reg) *ir.Reg { in.Args = append(in.Args, r); return r })
	}
	var results []value
	for result := range l.signature(fn).Results().Variables() {
		results = append(results, value{regs: newRegs(l.shapeIn(fn, result.Type(), pos), "")})
	}
	in.Dst = flatten(results)
	l.emit(pos, in)
	return results
}

// shapeIn returns the shape of a type in fn's signature.
func (l *lowerer) shapeIn(fn *function, t types.Type, pos token.Pos) *ir.Type {
	outer := l.frame
	l.frame = &frame{subst: fn.subst}
	defer func() { l.frame = outer }()
	return l.shape(l.concrete(t, pos), pos)
}

// small reports whether fn is worth inlining for speed. That changes no cost.
func (l *lowerer) small(fn *function) bool {
	const maxNodes, maxDepth = 80, 3
	depth := 0
	for f := l.frame; f.outer != nil; f = f.outer {
		depth++
	}
	_, body := fn.syntax()
	nodes := 0
	for n := range ast.Preorder(body) {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return false
		}
		nodes++
	}
	return nodes <= maxNodes && depth < maxDepth
}

// instance returns the function specialised to fn and its arguments. Its body
// is lowered later, so that a recursive call finds it.
func (l *lowerer) instance(fn *function, args []value) *ir.Func {
	key, free, observer := l.key(fn, args), l.free, l.observer
	instanceKey := fmt.Sprint(key, free)
	if f := l.instances[instanceKey]; f != nil {
		return f
	}
	f := &ir.Func{Name: fn.name()}
	l.instances[instanceKey] = f
	l.program.Funcs = append(l.program.Funcs, f)
	var params []value
	for _, arg := range append([]value{{fn: fn}}, args...) {
		params = append(params, arg.mapRegs(func(r *ir.Reg) *ir.Reg {
			param := &ir.Reg{Type: r.Type}
			f.Params = append(f.Params, param)
			return param
		}))
	}
	l.waiting = append(l.waiting, func() {
		l.list, l.free, l.observer, l.lockStep = &f.Body, free, observer, false
		f.Results = flatten(l.expand(params[0].fn, params[1:], &frame{key: key}))
	})
	return f
}

// expand lowers the body of fn in a new frame, and returns its results.
func (l *lowerer) expand(fn *function, args []value, f *frame) []value {
	outer := l.frame
	l.frame = f
	defer func() { l.frame = outer }()
	f.name, f.subst, f.vars = fn.name(), fn.subst, map[*types.Var]variable{}
	signature := l.signature(fn)
	for _, b := range fn.bound {
		if fn.lit != nil {
			f.vars[b.name] = b.variable
			l.reveal(b.name, b.regs)
		} else {
			l.declare(b.name, b.value)
		}
	}
	for i, arg := range args {
		l.declare(signature.Params().At(i), arg)
	}
	for result := range signature.Results().Variables() {
		f.results = append(f.results, l.declare(result, value{}))
	}
	_, body := fn.syntax()
	list := l.list
	if model := l.directives[fn.decl].Model; model != "" && fn.decl != l.entry {
		list = &l.emit(body.Pos(), &ir.Instr{Op: ir.Bind, Model: model, Text: f.name}).Body
	}
	l.into(list, func() {
		l.block(body.Pos(), func(exit ir.Label) {
			f.exit = exit
			l.stmts(body.List)
		})
	})
	return f.results
}
