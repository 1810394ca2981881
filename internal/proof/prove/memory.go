package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

// A loaded value is an unknown function of an age, an array and a cell. A column has a
// new age wherever the walk has passed something that may store to it, so what is stored
// is forgotten, but two reads of one cell in one age agree. Ages follow the text and not
// the path: in a pardo, a processor that waits is affected by those that go on.
type memory struct {
	ages    map[alias.Column]*smt.Term // without an entry, it is 0: as the input was
	columns []alias.Column             // by the numbers of their functions
}

func newMemory() memory { return memory{ages: map[alias.Column]*smt.Term{}} }

// The functions of a column: a scalar's word, or the three parts of a slice.
const (
	wordOrArray = iota
	offsetPart
	lengthPart
	parts
	firstLoad = 256 // below it, functions are operations
)

func (w *walker) age(columns ...alias.Column) {
	for _, column := range columns {
		w.ages[column] = w.newSymbol(timely, smt.Any)
	}
}

// A load is a term that reads memory, taken apart.
type load struct {
	value            *smt.Term
	column           alias.Column
	part             int
	age, array, cell *smt.Term
}

func (w *walker) asLoad(t *smt.Term) (l load, is bool) {
	if t.Op != smt.Apply || t.Value < firstLoad {
		return l, false
	}
	number := t.Value - firstLoad
	return load{t, w.columns[number/parts], number % parts, t.Args[0], t.Args[1], t.Args[2]}, true
}

func (w *walker) access(in *ir.Instr, st *state, args []value) {
	s, index, column := args[0], args[1].word, w.survey.classes.Touched(in)
	st.know(w.New(smt.Le, w.Int(0), index), w.New(smt.Lt, index, s.length))
	cell := w.New(smt.Add, s.offset, index)
	if w.survey.plan.Need(in) != 0 {
		e := &event{instrs: []*ir.Instr{in}, column: column, write: in.Op == ir.Store, array: s.array, cell: cell, roots: w.rootsOf(in.Args[0])}
		if e.write && !args[2].isSlice() {
			e.written = w.Word(args[2].word)
		}
		w.record(e, st.path)
	}
	switch {
	case in.Op == ir.Store:
		w.age(column)
	case in.Free && w.mayRace(column):
		st.regs[in.Dst[0]] = w.unknown(in.Dst[0].Type, personal)
	default:
		loaded := w.load(column, s.array, cell)
		if st.regs[in.Dst[0]] = loaded; loaded.isSlice() && !w.inLockStep() {
			w.knowOld(st, loaded)
		}
	}
}

func (w *walker) record(e *event, p *path) {
	e.path, e.scope = p, w.scope
	w.events = append(w.events, e)
}

// mayRace reports whether an unaudited read may see what a parallel task or arm writes.
func (w *walker) mayRace(column alias.Column) bool {
	return w.survey.stored[column] && (w.frame.apart || w.scope.nearest(ir.Fork) != nil || w.scope.nearest(ir.If) != nil)
}

func (w *walker) load(column alias.Column, array, cell *smt.Term) value {
	add(&w.columns, column)
	age := w.ages[column]
	if age == nil {
		age = w.Int(0)
	}
	part := func(part int, within smt.Range) *smt.Term {
		return w.Apply(firstLoad+parts*slices.Index(w.columns, column)+part, within, age, array, cell)
	}
	t := column.Class.Elem.Leaves[column.Leaf].Type
	if t.Kind == ir.Slice {
		return value{nil, part(wordOrArray, smt.Any), part(offsetPart, lengths), part(lengthPart, lengths)}
	}
	return w.typed(t, part(wordOrArray, smt.Any))
}

// knowOld notes that a slice is of no array that the walk has yet to make. In a pardo
// that would be false after a loop, which processors leave in different rounds.
func (w *walker) knowOld(st *state, s value) {
	st.know(w.New(smt.Lt, s.array, w.Int(2*len(w.symbols))))
}

// memoryLaws returns what is known of the values that some facts load.
func (w *walker) memoryLaws(facts []*smt.Term) (laws []*smt.Term) {
	const most = 24 // as they are taken in pairs
	var rows, scalars []load
	smt.Visit(facts, func(t *smt.Term) {
		switch l, is := w.asLoad(t); {
		case !is || l.part != wordOrArray:
		case l.column.Class.Inner(l.column.Leaf) == nil:
			scalars = append(scalars, l)
		case !w.survey.aliased[l.column] && len(rows) < most:
			rows = append(rows, l)
		}
	})
	for i, x := range rows {
		for _, y := range rows[:i] {
			if x.column == y.column {
				length := w.Apply(x.value.Value+lengthPart, lengths, x.value.Args...)
				shared := w.All(w.New(smt.Eq, x.value, y.value), w.New(smt.Lt, w.Int(0), length))
				laws = append(laws, w.Implies(shared, w.All(w.New(smt.Eq, x.array, y.array), w.New(smt.Eq, x.cell, y.cell))))
			}
		}
	}
	for _, g := range w.graphs {
		laws = append(laws, w.graphLaws(g, scalars[:min(len(scalars), most)])...)
	}
	return laws
}
