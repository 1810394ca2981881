package difftest

// This file is the syntax tree of generated programs.

import (
	"go/token"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
)

// A typ is a type, as the source spells it.
type typ string

const (
	intType    typ = "int"
	boolType   typ = "bool"
	pairType   typ = "pair"
	intsType   typ = "[]int"
	boolsType  typ = "[]bool"
	pairsType  typ = "[]pair"
	rowsType   typ = "[][]int"
	actionType typ = "func(int)"
	mapperType typ = "func(int) int"
)

var pairFields = []string{"x", "y"}

func (t typ) isSlice() bool { return strings.HasPrefix(string(t), "[]") }
func (t typ) isFunc() bool  { return t == actionType || t == mapperType }
func (t typ) elem() typ     { return t[len("[]"):] }

// width is the number of cells in a value.
func (t typ) width() int {
	if t == pairType {
		return len(pairFields)
	}
	return 1
}

type program struct {
	main   *function
	inputs [][]int // one per parameter of main
	model  models.Model
	risk   stmt // the one statement that may fault, or nil
}

// A function is Main, a helper or, without a name, a literal.
type function struct {
	name    string
	model   models.Model
	params  []*variable
	results []*variable
	body    []stmt

	// What the generator must know to call it.
	forks bool
	load  int // how often one call may run its innermost statement
}

type variable struct {
	name string
	typ  typ

	// What the generator maintains, so that no index is ever out of range.
	bounded bool // an int that stays within lo..hi
	lo, hi  int
	length  int  // of a slice
	fixed   bool // never assigned
	depth   int  // how many processor indices were in scope at its declaration
}

type expr interface{ isExpr() }

type (
	number int
	truth  bool
	unary  struct {
		op token.Token
		x  expr
	}
	binary struct {
		op   token.Token
		x, y expr
	}
	builtin struct {
		name string
		args []expr
	}
	element struct{ slice, index expr }
	field   struct {
		pair  expr // a variable or an element
		index int
	}
	window    struct{ slice, lo, hi expr } // a bound may be nil
	makeSlice struct {
		typ    typ
		length expr
	}
	composite struct {
		typ   typ
		parts []expr
	}
	call struct {
		callee expr // a helper or a parameter
		args   []expr
	}
)

func (number) isExpr()    {}
func (truth) isExpr()     {}
func (unary) isExpr()     {}
func (binary) isExpr()    {}
func (builtin) isExpr()   {}
func (element) isExpr()   {}
func (field) isExpr()     {}
func (window) isExpr()    {}
func (makeSlice) isExpr() {}
func (composite) isExpr() {}
func (call) isExpr()      {}
func (*variable) isExpr() {}
func (*function) isExpr() {}

// isConstant reports whether e is a constant expression in Go.
func isConstant(e expr) bool {
	switch e := e.(type) {
	case number, truth:
		return true
	case unary:
		return isConstant(e.x)
	case binary:
		return isConstant(e.x) && isConstant(e.y)
	case builtin:
		varies := func(arg expr) bool { return !isConstant(arg) }
		return (e.name == "min" || e.name == "max") && !slices.ContainsFunc(e.args, varies)
	}
	return false
}

// A stmt is a statement or a case clause. Each has a source line of its own.
type stmt interface{ at() *site }

type site struct {
	line     int  // set by printing
	dropped  bool // no longer part of the program
	pinned   bool // needed for termination or valid indices
	features []feature
}

func (s *site) at() *site { return s }

type (
	define struct {
		site
		variable *variable
		value    expr // nil for the zero value
	}
	assign struct {
		site
		op      token.Token // ASSIGN, or the binary operator of an op-assignment
		targets []expr
		values  []expr
	}
	callStmt struct {
		site
		call call
	}
	tallyStmt struct {
		site
		name  string
		value expr
	}
	assertStmt struct {
		site
		cond expr
	}
	ifStmt struct {
		site
		cond            expr
		then, otherwise []stmt
	}
	switchStmt struct {
		site
		tag     expr   // may be nil
		clauses []stmt // of *clause
	}
	clause struct {
		site
		values []expr // none for default
		body   []stmt
	}
	forStmt struct {
		site
		counter *variable
		from    expr
		cond    expr // may be nil
		post    *assign
		body    []stmt
	}
	rangeStmt struct {
		site
		index, item *variable // item may be nil
		over        expr
		overSlice   bool
		body        []stmt
	}
	parallel struct {
		site
		fork   bool
		index  *variable
		lo, hi expr // lo may be nil
		body   []stmt
	}
	jump struct {
		site
		op       token.Token // BREAK, CONTINUE or RETURN
		target   stmt        // nil for RETURN
		labelled bool
		value    expr // what is returned, or nil
	}
)

// lastArg returns the argument that may be a function. Every call has one.
func (c call) lastArg() expr { return c.args[len(c.args)-1] }

// kept returns the statements that have not been dropped.
func kept(list []stmt) []stmt {
	return filter(list, func(s stmt) bool { return !s.at().dropped })
}

// walk visits the kept statements of list, outer ones first. It does not enter
// function literals.
func walk(list []stmt, visit func(stmt)) {
	for _, s := range kept(list) {
		visit(s)
		switch s := s.(type) {
		case *ifStmt:
			walk(s.then, visit)
			walk(s.otherwise, visit)
		case *switchStmt:
			walk(s.clauses, visit)
		case *clause:
			walk(s.body, visit)
		case *forStmt:
			walk(s.body, visit)
		case *rangeStmt:
			walk(s.body, visit)
		case *parallel:
			walk(s.body, visit)
		}
	}
}

// update returns the statement v op= n.
func update(v *variable, op token.Token, n int) *assign {
	return &assign{op: op, targets: []expr{v}, values: []expr{number(n)}}
}

func set(target, value expr) *assign {
	return &assign{op: token.ASSIGN, targets: []expr{target}, values: []expr{value}}
}

func filter[T any](list []T, keep func(T) bool) []T {
	out := make([]T, 0, len(list))
	for _, x := range list {
		if keep(x) {
			out = append(out, x)
		}
	}
	return out
}

// with returns list extended by more, and leaves list's array alone.
func with[T any](list []T, more ...T) []T { return slices.Concat(list, more) }
