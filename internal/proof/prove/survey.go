package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/models"
)

// A survey is what can be told of a program without its values.
type survey struct {
	classes *alias.Classes
	plan    *watch.Plan
	numbers map[*ir.Reg]int
	funcs   map[*ir.Func]*function
	roots   map[*ir.Reg][]root
	stored  map[alias.Column]bool
	// aliased holds the columns of slices in which two cells may lead to one array.
	aliased map[alias.Column]bool
	// An array that never escapes its call holds only what that call has stored in it.
	escapes  map[*alias.Class]bool
	held     map[alias.Column][]root
	usesBits bool
}

// A root is where a function has a slice from: the parameter at that position, or else this.
type root int

const (
	made   root = -1 // in this call
	loaded root = -2
)

type function struct {
	*ir.Func
	// apart says that it is walked once, for all its calls, and not within each.
	apart   bool
	size    int
	callers int
	callees []*function    // direct or not
	bound   []models.Model // of the helpers that it may run within
	stores  []alias.Column
	touches []*touch
}

// A touch is the watched accesses of one kind that a call makes to an array from before it.
type touch struct {
	root   root
	column alias.Column
	write  bool
	instrs []*ir.Instr
}

func add[T comparable](set *[]T, items ...T) (grew bool) {
	for _, item := range items {
		if !slices.Contains(*set, item) {
			*set, grew = append(*set, item), true
		}
	}
	return grew
}

func newSurvey(q Question) *survey {
	classes := alias.Divide(q.Code)
	s := &survey{
		classes: classes, plan: watch.Find(q.Code, classes, q.Model.SharedReads()), numbers: map[*ir.Reg]int{},
		funcs: map[*ir.Func]*function{}, roots: map[*ir.Reg][]root{}, stored: map[alias.Column]bool{}, aliased: map[alias.Column]bool{},
		escapes: map[*alias.Class]bool{}, held: map[alias.Column][]root{},
	}
	for _, f := range q.Code.Funcs {
		s.funcs[f] = &function{Func: f}
		for i, r := range f.Params {
			s.roots[r], s.numbers[r] = []root{root(i)}, len(s.numbers)
		}
		for _, r := range slices.Concat(f.Params, f.Results) {
			s.escapes[classes.Of(r)] = true
		}
	}
	for _, f := range q.Code.Funcs {
		ir.Walk(f.Body, s.count)
	}
	for grew := true; grew; {
		grew = false
		for _, f := range slices.Backward(q.Code.Funcs) {
			grew = s.spread(s.funcs[f], f.Body, nil) || grew
		}
	}
	for _, f := range q.Code.Funcs {
		s.measure(s.funcs[f])
	}
	s.findAliased(q.Code)
	return s
}

func (s *survey) count(in *ir.Instr) {
	for _, r := range in.Dst {
		if _, known := s.numbers[r]; !known {
			s.numbers[r] = len(s.numbers)
		}
	}
	if in.Accesses() {
		s.escapes[s.classes.Of(in.Args[0]).Inner(in.Leaf)] = true
	}
	switch in.Op {
	case ir.And, ir.Or, ir.Xor, ir.AndNot:
		s.usesBits = true
	case ir.Call:
		s.funcs[in.Callee].callers++
	case ir.Store:
		s.stored[s.classes.Touched(in)] = true
	}
}

// passed returns the roots, for the caller, of what has the given roots for the callee.
func (s *survey) passed(call *ir.Instr, roots ...root) (outer []root) {
	for _, r := range roots {
		if r < 0 {
			add(&outer, r)
		} else {
			add(&outer, s.roots[call.Args[r]]...)
		}
	}
	return outer
}

// spread makes one pass towards the least solution, and reports whether it learnt anything.
func (s *survey) spread(f *function, body []*ir.Instr, bound []models.Model) (grew bool) {
	note := func(more bool) { grew = grew || more }
	assign := func(r *ir.Reg, roots ...root) {
		if known := s.roots[r]; r.Type.Kind == ir.Slice && add(&known, roots...) {
			s.roots[r], grew = known, true
		}
	}
	for _, in := range body {
		inner := bound
		switch in.Op {
		case ir.Make:
			assign(in.Dst[0], made)
		case ir.Move, ir.Reslice:
			assign(in.Dst[0], s.roots[in.Args[0]]...)
		case ir.Load, ir.Store:
			switch column := s.classes.Touched(in); {
			case in.Op == ir.Store:
				held := s.held[column]
				note(add(&held, s.roots[in.Args[2]]...))
				note(add(&f.stores, column))
				s.held[column] = held
			case s.escapes[column.Class]:
				assign(in.Dst[0], loaded)
			default:
				assign(in.Dst[0], s.held[column]...)
			}
			if s.plan.Need(in)&watch.Branches != 0 {
				note(f.touch(s.roots[in.Args[0]], touch{column: s.classes.Touched(in), write: in.Op == ir.Store, instrs: []*ir.Instr{in}}))
			}
		case ir.Bind:
			inner = append(slices.Clip(bound), in.Model)
		case ir.Call:
			callee := s.funcs[in.Callee]
			for i, r := range in.Dst {
				assign(r, s.passed(in, s.roots[callee.Results[i]]...)...)
			}
			for _, t := range callee.touches {
				note(f.touch(s.passed(in, t.root), *t))
			}
			note(add(&f.callees, append(slices.Clip(callee.callees), callee)...))
			note(add(&f.stores, callee.stores...))
			note(add(&callee.bound, slices.Concat(f.bound, bound)...))
		}
		note(s.spread(f, in.Body, inner))
		note(s.spread(f, in.Else, inner))
	}
	return grew
}

func (f *function) touch(roots []root, like touch) (grew bool) {
	for _, r := range roots {
		if r == made {
			continue
		}
		i := slices.IndexFunc(f.touches, func(t *touch) bool { return t.root == r && t.column == like.column && t.write == like.write })
		if i < 0 {
			i, f.touches = len(f.touches), append(f.touches, &touch{root: r, column: like.column, write: like.write})
		}
		grew = add(&f.touches[i].instrs, like.instrs...) || grew
	}
	return grew
}

// measure decides whether f is walked apart, and returns what a call of it adds to a walk.
func (s *survey) measure(f *function) int {
	const largest = 250 // instructions, for a function that is walked more than once
	if f.size == 0 {
		f.size, f.apart = 1, slices.Contains(f.callees, f)
		ir.Walk(f.Body, func(in *ir.Instr) {
			if f.size++; in.Op == ir.Call {
				f.size += s.measure(s.funcs[in.Callee])
			}
		})
		f.apart = f.apart || f.callers > 1 && f.size > largest
	}
	if f.apart {
		return 0
	}
	return f.size
}

// storesIn returns the columns that body may store to, with what it calls.
func (s *survey) storesIn(body []*ir.Instr) (columns []alias.Column) {
	ir.Walk(body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Store:
			add(&columns, s.classes.Touched(in))
		case ir.Call:
			add(&columns, s.funcs[in.Callee].stores...)
		}
	})
	return columns
}
