package prove

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
	"github.com/pramlab/pramlab/models"
)

// A walker runs a program on unknowns, as one processor that stands for all.
type walker struct {
	*smt.Terms
	memory
	question Question
	survey   *survey
	symbols  []*symbol
	regions  []*scope // the parallel loops, and the Ifs within pardos
	events   []*event
	inputs   []value
	graphs   []inputGraph

	contracts map[*function]*contract
	waiting   []*function // that are yet to be walked apart

	// Where the walk is.
	scope    *scope
	models   []models.Model
	frame    *frame
	compared *[]*smt.Term // what the innermost loop has compared
}

// An event is a watched access, or those of one kind within a call.
type event struct {
	instrs      []*ir.Instr
	column      alias.Column
	write       bool
	inCall      bool
	array, cell *smt.Term
	written     *smt.Term
	roots       []root // for the function that is being walked apart
	path        *path
	scope       *scope
}

func newWalker(q Question) *walker {
	return &walker{Terms: smt.NewTerms(), memory: newMemory(), question: q, survey: newSurvey(q), contracts: map[*function]*contract{}}
}

// start walks the entry, and each function that is walked apart.
func (w *walker) start() {
	st, entry := &state{path: &path{}}, w.survey.funcs[w.question.Code.Funcs[0]]
	w.bindInputs(st)
	w.models, w.frame = []models.Model{w.question.Model}, &frame{}
	w.call(st, entry, w.inputs, make([][]root, len(w.inputs)))
	for i := 0; i < len(w.waiting); i++ {
		w.walkApart(w.waiting[i])
	}
}

func (w *walker) enter(in *ir.Instr) *scope {
	w.scope = &scope{Instr: in, outer: w.scope, models: w.models, symbols: len(w.symbols), first: len(w.events)}
	if in.Op != ir.Loop {
		w.regions = append(w.regions, w.scope)
	}
	return w.scope
}

func (w *walker) leave() { w.scope.end, w.scope = len(w.events), w.scope.outer }

func (w *walker) inLockStep() bool { return w.scope.nearest(ir.Pardo) != nil }

func (w *walker) operand(st *state, r *ir.Reg) value {
	switch {
	case !r.Const:
		return st.regs[r]
	case r.Type.Kind == ir.Slice:
		return value{nil, w.Int(-1), w.Int(0), w.Int(0)}
	}
	return w.typed(r.Type, w.Int(r.Word))
}

// typed returns the scalar that a word holds.
func (w *walker) typed(t *ir.Type, word *smt.Term) value {
	if t.Kind == ir.Bool {
		word = w.Ne(word, w.Int(0))
	}
	return value{word: word}
}

var lengths = smt.Range{Low: 0, High: longest}

// unknown returns any value of a type.
func (w *walker) unknown(t *ir.Type, k kind) value {
	if t.Kind == ir.Slice {
		return value{nil, w.newSymbol(k, smt.Any), w.newSymbol(k, lengths), w.newSymbol(k, lengths)}
	}
	return w.typed(t, w.newSymbol(k, smt.Any))
}

// list returns the state after body. It may change st.
func (w *walker) list(body []*ir.Instr, st *state) *state {
	for _, in := range body {
		if st == nil {
			break
		}
		st = w.instruction(in, st)
	}
	return st
}

func (w *walker) instruction(in *ir.Instr, st *state) *state {
	var args []value
	for _, r := range in.Args {
		args = append(args, w.operand(st, r))
	}
	zero := w.Int(0)
	switch in.Op {
	case ir.Step, ir.Tally, ir.Print:
	case ir.Move:
		st.regs[in.Dst[0]] = args[0]
	case ir.Len:
		st.regs[in.Dst[0]] = value{word: args[0].length}
	case ir.Reslice:
		s, lo, hi := args[0], args[1].word, args[2].word
		st.know(w.New(smt.Le, zero, lo), w.New(smt.Le, lo, hi), w.New(smt.Le, hi, s.length))
		st.regs[in.Dst[0]] = value{nil, s.array, w.New(smt.Add, s.offset, lo), w.New(smt.Sub, hi, lo)}
	case ir.Make:
		st.know(w.New(smt.Le, zero, args[0].word), w.New(smt.Le, args[0].word, w.Int(longest)))
		st.regs[in.Dst[0]] = value{nil, w.newSymbol(newArray, smt.Any), zero, args[0].word}
	case ir.Load, ir.Store:
		w.access(in, st, args)
	case ir.Assert:
		st.know(smt.Conjuncts(args[0].word)...)
	case ir.Call:
		return w.callFrom(in, st, args)
	case ir.If:
		return w.arms(in, st, args[0].word)
	case ir.Loop:
		w.loop(in, st)
		return nil
	case ir.Block:
		st = w.list(in.Body, st)
		st, w.frame.exits[in.Label] = w.join(st, w.frame.exits[in.Label]), nil
	case ir.Exit:
		w.frame.exits[in.Label] = w.join(w.frame.exits[in.Label], st)
		return nil
	case ir.Bind:
		outer := w.models
		w.models = append(slices.Clip(outer), in.Model)
		st, w.models = w.list(in.Body, st), outer
	case ir.Pardo, ir.Fork:
		w.parallel(in, st.copy(), args[0].word, args[1].word)
	default:
		st.regs[in.Dst[0]] = value{word: w.arithmetic(in, st, args)}
	}
	return st
}

func (w *walker) arms(in *ir.Instr, st *state, holds *smt.Term) *state {
	s := &scope{}
	if w.inLockStep() {
		s = w.enter(in)
		defer w.leave()
	}
	arm := func(body []*ir.Instr, st *state, taken *smt.Term) *state {
		if taken == w.False {
			return nil
		}
		st.path = st.path.then(path{branch: taken})
		return w.list(body, st)
	}
	yes := arm(in.Body, st.copy(), holds)
	s.middle = len(w.events)
	return w.join(yes, arm(in.Else, st, w.New(smt.Not, holds)))
}

func (w *walker) parallel(in *ir.Instr, st *state, lo, hi *smt.Term) {
	s, count := w.enter(in), w.New(smt.Sub, hi, lo)
	s.index = w.newSymbol(personal, smt.Any)
	st.know(w.New(smt.Le, lo, s.index), w.New(smt.Lt, s.index, hi), w.New(smt.Le, w.Int(0), count), w.New(smt.Le, count, w.Int(longest)))
	st.regs[in.Dst[0]] = value{word: s.index}
	w.list(in.Body, st)
	w.leave()
	w.age(w.survey.storesIn(in.Body)...)
}
