package lang

import (
	"go/ast"
	"go/token"
	"go/types"
	"runtime"
	"slices"
	"sync"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A lowerer translates checked syntax to IR.
//
// Every read of a variable is a Move into a fresh register, and every write a
// Move back. That fixes the order of evaluation, and leaves share.go one kind
// of instruction to turn into loads and stores.
type lowerer struct {
	*world
	entry     *ast.FuncDecl
	program   *ir.Program
	table     typeTable
	instances map[string]*ir.Func
	waiting   []func() // bodies of instances still to lower
	labels    ir.Label
	size      int
	lastSite  *ir.Site
	lastPos   token.Pos
	lastFrame *frame
	cells     map[*ir.Instr]map[*ir.Reg]*ir.Reg // of the variables that each parallel loop shares

	// The place at which instructions are added.
	list     *[]*ir.Instr
	frame    *frame
	free     bool     // within the arguments of assert, print or tally
	observer *ir.Site // that call
	lockStep bool     // within a pardo
}

// A frame is one function body being lowered, on its own or inlined.
type frame struct {
	name    string
	key     string // identifies the specialisation
	subst   substitution
	vars    map[*types.Var]variable
	outer   *frame   // the frame it is inlined in
	call    *ir.Site // and where
	results []value
	exit    ir.Label
	jumps   []jumpTarget
	visible *ir.Variable
	loop    *ir.Site
}

// A value is an expression's registers, one per leaf, or else a function.
type value struct {
	regs []*ir.Reg
	fn   *function
}

type variable struct {
	value
	free bool // declared within the arguments of assert, print or tally
}

// maxSize bounds the instructions of a program, as inlining can multiply them.
const maxSize = 1 << 20

func (w *world) lower(entry *ast.FuncDecl) *ir.Program {
	l := &lowerer{
		world: w, entry: entry, program: &ir.Program{}, frame: &frame{},
		table: typeTable{shapes: map[int]*ir.Type{}}, instances: map[string]*ir.Func{},
		cells: map[*ir.Instr]map[*ir.Reg]*ir.Reg{},
	}
	if entry.Type.TypeParams != nil {
		l.fatalf(entry.Name.Pos(), "%s cannot be generic: call a generic helper from it", entry.Name.Name)
	}
	signature := l.info.Defs[entry.Name].Type().(*types.Signature)
	params := slices.Collect(signature.Params().Variables())
	members, _ := l.members(params, "")
	l.program.Params = l.entryFields(members, "parameters of "+entry.Name.Name+", as they are bound by name")
	members = nil
	for v := range signature.Results().Variables() {
		members = append(members, member{v.Name(), v.Type(), v.Pos()})
	}
	l.program.Results = l.entryFields(members, "results of "+entry.Name.Name+", as in (sums []int): they are known by name")
	var args []value
	for _, v := range params {
		args = append(args, value{regs: newRegs(l.shape(v.Type(), v.Pos()), "")})
	}
	l.instance(&function{decl: entry}, args)
	for i := 0; i < len(l.waiting); i++ {
		l.waiting[i]()
	}
	for _, f := range l.program.Funcs {
		l.shareVariables(f)
	}
	threadRandomState(l.program)
	if l.tracing {
		for _, f := range l.program.Funcs {
			f.Body = l.keepVariables(trimJumps(f.Body, nil), rehousing{})
		}
		return l.program
	}
	var simplifying sync.WaitGroup
	functions := make(chan *ir.Func, len(l.program.Funcs))
	for _, f := range l.program.Funcs {
		functions <- f
	}
	close(functions)
	for range min(runtime.GOMAXPROCS(0), 4) {
		simplifying.Go(func() {
			for f := range functions {
				simplify(f)
			}
		})
	}
	simplifying.Wait()
	pruneRegisters(l.program)
	return l.program
}

func (l *lowerer) entryFields(members []member, what string) []ir.Field {
	var fields []ir.Field
	for _, m := range members {
		shape := l.shape(m.typ, m.pos)
		switch {
		case m.name == "" || m.name == "_":
			l.fatalf(m.pos, "name the %s", what)
		case shape.Recursive():
			l.fatalf(m.pos, "%s cannot take or return the recursive type %s: use indices into a slice", l.entry.Name.Name, shape.Name)
		case !withinParts(shape, new(maxParts)):
			l.fatalf(m.pos, tooManyParts, "the type of "+m.name, maxParts)
		case slices.ContainsFunc(fields, func(f ir.Field) bool { return f.Name == m.name }):
			l.fatalf(l.entry.Name.Pos(), "%s has two parameters called %s: put a group in a named field of another", l.entry.Name.Name, m.name)
		}
		fields = append(fields, ir.Field{Name: m.name, Type: shape})
	}
	return fields
}

func (l *lowerer) site(pos token.Pos) *ir.Site {
	// The leaves of a struct make many instructions in a row at one position.
	if l.lastSite == nil || pos != l.lastPos || l.frame != l.lastFrame {
		site := l.siteAt(pos)
		site.Function, site.Caller, site.Loop = l.frame.name, l.frame.call, l.frame.loop
		l.lastSite, l.lastPos, l.lastFrame = &site, pos, l.frame
	}
	return l.lastSite
}

func (l *lowerer) emit(pos token.Pos, in *ir.Instr) *ir.Instr {
	if l.size++; l.size > maxSize {
		l.fatalf(l.entry.Name.Pos(), "the program passes %d instructions once the calls in its pardos are expanded: use fork for the outer loops", maxSize)
	}
	in.Site, in.Visible = l.site(pos), l.frame.visible
	in.Free = in.Free || l.free
	*l.list = append(*l.list, in)
	return in
}

// compute emits an instruction whose result is a new register of type t.
func (l *lowerer) compute(pos token.Pos, t *ir.Type, in *ir.Instr) *ir.Reg {
	in.Dst = []*ir.Reg{{Type: t}}
	return l.emit(pos, in).Dst[0]
}

func (l *lowerer) op(pos token.Pos, op ir.Op, t *ir.Type, args ...*ir.Reg) *ir.Reg {
	return l.compute(pos, t, &ir.Instr{Op: op, Args: args})
}

func (l *lowerer) freeOp(pos token.Pos, op ir.Op, t *ir.Type, args ...*ir.Reg) *ir.Reg {
	return l.compute(pos, t, &ir.Instr{Op: op, Args: args, Free: true})
}

func (l *lowerer) move(pos token.Pos, dst, src []*ir.Reg) {
	for i := range dst {
		l.emit(pos, &ir.Instr{Op: ir.Move, Dst: []*ir.Reg{dst[i]}, Args: []*ir.Reg{src[i]}})
	}
}

// into makes fill add its instructions to list.
func (l *lowerer) into(list *[]*ir.Instr, fill func()) {
	outer, visible := l.list, l.frame.visible
	l.list = list
	fill()
	l.list = outer
	l.frame.endScope(visible)
}

// block wraps what fill emits in a Block, whose label it passes on.
func (l *lowerer) block(pos token.Pos, fill func(ir.Label)) {
	l.labels++
	in := l.emit(pos, &ir.Instr{Op: ir.Block, Label: l.labels})
	l.into(&in.Body, func() { fill(in.Label) })
}

func (l *lowerer) exit(pos token.Pos, label ir.Label) {
	l.emit(pos, &ir.Instr{Op: ir.Exit, Label: label})
}

// branch emits an If on cond. Either arm may be nil.
func (l *lowerer) branch(pos token.Pos, cond *ir.Reg, then, otherwise func()) {
	in := l.emit(pos, &ir.Instr{Op: ir.If, Args: []*ir.Reg{cond}})
	if then != nil {
		l.into(&in.Body, then)
	}
	if otherwise != nil {
		l.into(&in.Else, otherwise)
	}
}

func newRegs(t *ir.Type, name string) []*ir.Reg {
	var regs []*ir.Reg
	for _, leaf := range t.Leaves {
		regs = append(regs, &ir.Reg{Type: leaf.Type, Name: name + leaf.Path})
	}
	return regs
}

func zeroes(t *ir.Type) []*ir.Reg {
	var regs []*ir.Reg
	for _, leaf := range t.Leaves {
		regs = append(regs, &ir.Reg{Type: leaf.Type, Const: true})
	}
	return regs
}

func intConst(n int) *ir.Reg { return &ir.Reg{Type: ir.IntType, Const: true, Word: n} }

// declare gives v registers of its own, holding the initial value.
func (l *lowerer) declare(v *types.Var, initial value) value {
	if initial.fn == nil {
		shape := l.shape(l.concrete(v.Type(), v.Pos()), v.Pos())
		regs := newRegs(shape, v.Name())
		l.move(v.Pos(), regs, initial.as(shape))
		l.reveal(v, regs)
		initial = value{regs: regs}
	}
	l.frame.vars[v] = variable{value: initial, free: l.free}
	return initial
}

// as returns v's registers as a value of the given shape. It matters for nil,
// which has no registers and stands for any zero value.
func (v value) as(shape *ir.Type) []*ir.Reg {
	if v.regs == nil {
		return zeroes(shape)
	}
	return v.regs
}
