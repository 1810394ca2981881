package lang

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A jumpTarget is an enclosing loop or switch. A switch has no next round.
type jumpTarget struct {
	name        string // its label in the source
	leave, next ir.Label
}

func (l *lowerer) stmts(list []ast.Stmt) {
	for _, s := range list {
		l.stmt(s, "")
	}
}

func (l *lowerer) stmt(s ast.Stmt, label string) {
	if l.tracing && hasScope(s) {
		defer l.frame.endScope(l.frame.visible)
	}
	switch s := s.(type) {
	case nil, *ast.EmptyStmt:
	case *ast.BlockStmt:
		l.stmts(s.List)
	case *ast.LabeledStmt:
		l.stmt(s.Stmt, s.Label.Name)
	case *ast.ExprStmt:
		l.values([]ast.Expr{s.X})
	case *ast.DeclStmt:
		l.declStmt(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
			l.assign(s.Lhs, func() []value { return l.values(s.Rhs) })
			if s.Tok == token.ASSIGN && len(s.Lhs) == 1 {
				l.markUpdate(l.updateIn(types.ExprString(ast.Unparen(s.Lhs[0])), s.Rhs[0]))
			}
		} else {
			// go/token lists the op= tokens in the order of their operators.
			l.update(s.Lhs[0], s.TokPos, s.Tok-token.ADD_ASSIGN+token.ADD, func() *ir.Reg { return l.scalar(s.Rhs[0]) })
		}
	case *ast.IncDecStmt:
		op := map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok]
		l.update(s.X, s.TokPos, op, func() *ir.Reg { return one(l.shapeOf(s.X)) })
	case *ast.IfStmt:
		l.stmt(s.Init, "")
		l.branch(s.Pos(), l.scalar(s.Cond), func() { l.stmts(s.Body.List) }, func() { l.stmt(s.Else, "") })
	case *ast.SwitchStmt:
		l.switchStmt(s, label)
	case *ast.ForStmt:
		l.forStmt(s, label)
	case *ast.RangeStmt:
		if call, name := l.parallelCall(s); call != nil {
			l.parallelLoop(s, call, name, label)
		} else {
			l.rangeStmt(s, label)
		}
	case *ast.BranchStmt:
		l.jump(s)
	case *ast.ReturnStmt:
		for i, v := range l.values(s.Results) {
			result := l.frame.results[i].regs
			if v.regs == nil && len(result) > 0 {
				v.regs = zeroes(result[0].Type)
			}
			l.move(s.Pos(), result, v.regs)
		}
		l.exit(s.Pos(), l.frame.exit)
	default:
		l.fatalf(s.Pos(), "this statement is not in the language")
	}
}

func (l *lowerer) declStmt(decl *ast.GenDecl) {
	if decl.Tok != token.VAR {
		return
	}
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		values := l.values(spec.Values)
		if values == nil {
			values = make([]value, len(spec.Names))
		}
		for i, name := range spec.Names {
			l.declare(l.info.Defs[name].(*types.Var), values[i])
		}
	}
}

// assign evaluates the targets' operands, then the values, and then writes.
// A target may be nil, blank, or a variable that the statement declares.
func (l *lowerer) assign(targets []ast.Expr, values func() []value) {
	writers := make([]func(value), len(targets))
	for i, target := range targets {
		id, _ := ast.Unparen(target).(*ast.Ident)
		if isBlank(target) {
			writers[i] = func(value) {}
		} else if v, declared := l.info.Defs[id].(*types.Var); declared {
			writers[i] = func(initial value) { l.declare(v, initial) }
		} else {
			p := l.place(target)
			writers[i] = func(v value) { l.write(p, v) }
		}
	}
	for i, v := range values() {
		writers[i](v)
	}
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return e == nil || ok && id.Name == "_"
}

func (l *lowerer) update(target ast.Expr, pos token.Pos, op token.Token, operand func() *ir.Reg) {
	p := l.place(target)
	y := operand()
	l.write(p, single(l.binary(pos, op, l.read(p).regs[0], y)))
	l.markUpdate(updateBy(op))
}

func (l *lowerer) switchStmt(s *ast.SwitchStmt, label string) {
	l.stmt(s.Init, "")
	matches := l.scalar
	if s.Tag != nil {
		tag := l.expr(s.Tag)
		matches = func(e ast.Expr) *ir.Reg { return l.equal(e.Pos(), token.EQL, tag, l.expr(e)) }
	}
	var cases []*ast.CaseClause
	var fallback []ast.Stmt
	for _, clause := range s.Body.List {
		if clause := clause.(*ast.CaseClause); clause.List == nil {
			fallback = clause.Body
		} else {
			cases = append(cases, clause)
		}
	}
	var chain func([]*ast.CaseClause)
	chain = func(cases []*ast.CaseClause) {
		if len(cases) == 0 {
			l.stmts(fallback)
			return
		}
		cond := matches(cases[0].List[0])
		for _, e := range cases[0].List[1:] {
			cond = l.shortCircuit(e.Pos(), token.LOR, cond, func() *ir.Reg { return matches(e) })
		}
		l.branch(cases[0].Pos(), cond, func() { l.stmts(cases[0].Body) }, func() { chain(cases[1:]) })
	}
	l.block(s.Pos(), func(leave ir.Label) {
		l.within(jumpTarget{name: label, leave: leave}, func() { chain(cases) })
	})
}

func (l *lowerer) within(target jumpTarget, fill func()) {
	f := l.frame
	f.jumps = append(f.jumps, target)
	fill()
	f.jumps = f.jumps[:len(f.jumps)-1]
}

func (l *lowerer) jump(s *ast.BranchStmt) {
	for _, target := range slices.Backward(l.frame.jumps) {
		to := target.leave
		if s.Tok == token.CONTINUE {
			to = target.next
		}
		if to != 0 && (s.Label == nil || s.Label.Name == target.name) {
			l.exit(s.Pos(), to)
			return
		}
	}
}

// loop emits a sequential loop. Its test returns nil if there is no condition.
func (l *lowerer) loop(pos token.Pos, label string, test func() *ir.Reg, body, post func()) {
	l.block(pos, func(leave ir.Label) {
		l.into(&l.emit(pos, &ir.Instr{Op: ir.Loop}).Body, func() {
			defer l.leaveLoop(l.enterLoop(pos))
			if cond := test(); cond != nil {
				l.branch(pos, cond, nil, func() { l.exit(pos, leave) })
			} else {
				l.emit(pos, &ir.Instr{Op: ir.Step})
			}
			l.block(pos, func(next ir.Label) { l.within(jumpTarget{label, leave, next}, body) })
			post()
		})
	})
}

func (l *lowerer) forStmt(s *ast.ForStmt, label string) {
	l.stmt(s.Init, "")
	test := func() *ir.Reg {
		if s.Cond == nil {
			return nil
		}
		return l.scalar(s.Cond)
	}
	l.loop(s.Pos(), label, test, func() { l.stmts(s.Body.List) }, func() { l.stmt(s.Post, "") })
}

func (l *lowerer) rangeStmt(s *ast.RangeStmt, label string) {
	pos := s.Pos()
	over := l.scalar(s.X)
	end := over
	if over.Type.Kind == ir.Slice {
		end = l.op(pos, ir.Len, ir.IntType, over)
	}
	counter := l.op(pos, ir.Move, ir.IntType, intConst(0))
	test := func() *ir.Reg { return l.op(pos, ir.Lt, ir.BoolType, counter, end) }
	body := func() {
		l.assign([]ast.Expr{s.Key, s.Value}, func() []value {
			if isBlank(s.Value) {
				return []value{single(counter)}
			}
			element := place{pos: s.X.Pos(), shape: over.Type.Elem, slice: over, index: counter, text: types.ExprString(s.X)}
			return []value{single(counter), l.read(element)}
		})
		l.stmts(s.Body.List)
	}
	post := func() {
		l.emit(pos, &ir.Instr{Op: ir.Add, Dst: []*ir.Reg{counter}, Args: []*ir.Reg{counter, intConst(1)}})
	}
	l.loop(pos, label, test, body, post)
}

func (l *lowerer) parallelLoop(s *ast.RangeStmt, call *ast.CallExpr, name, label string) {
	if name == "fork" && l.lockStep {
		l.fatalAt(l.site(call.Pos()), "fork cannot run inside a pardo: make this loop a pardo, or the outer one a fork")
	}
	bounds := flatten(l.values(call.Args))
	if len(bounds) > 2 {
		l.fatalf(call.Pos(), "%s takes a count, or the bounds lo and hi", name)
	}
	if len(bounds) == 1 {
		bounds = []*ir.Reg{intConst(0), bounds[0]}
	}
	index := &ir.Reg{Type: ir.IntType}
	op := map[string]ir.Op{"pardo": ir.Pardo, "fork": ir.Fork}[name]
	in := l.emit(call.Pos(), &ir.Instr{Op: op, Dst: []*ir.Reg{index}, Args: bounds})
	outer := l.lockStep
	l.lockStep = op == ir.Pardo
	l.into(&in.Body, func() {
		l.assign([]ast.Expr{s.Key}, func() []value { return []value{single(index)} })
		l.block(s.Pos(), func(next ir.Label) {
			l.within(jumpTarget{name: label, next: next}, func() { l.stmts(s.Body.List) })
		})
	})
	l.lockStep = outer
}
