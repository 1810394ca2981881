package difftest

// This file runs statements for the reference. A statement is run by a crew:
// the processors that are in lock step at it, lowest index first. Sequential
// code and each task have a crew of one.

import (
	"go/token"

	"github.com/pramlab/pramlab/models"
)

// A verdict is what the reference says about a run.
type verdict struct {
	cost      models.Cost
	results   []result
	tallies   map[string]tally
	conflicts []conflict
	weakest   models.Model
	shares    map[feature]bool // the ways in which cells were shared lawfully
	executed  map[stmt]bool

	// fault is a statement that faulted. The reference carries on, to learn
	// whether an engine that takes the tasks in another order must get there.
	fault stmt

	// guess is a statement at which an unpredictable value steered the run.
	// If there is one, the rest of the verdict is only one possibility.
	guess stmt

	// racy holds the serial numbers of the accesses whose outcome a conflict
	// leaves open.
	racy map[int]bool
}

type result struct {
	variable *variable
	cells    []cell
}

type tally struct{ count, sum, max int }

type reference struct {
	verdict
	machine models.Model
	doubted map[int]bool // the racy accesses of an earlier run

	current stmt
	path    []turn
	free    bool // inside the arguments of assert or tally
	serials int
	touched []*cell
}

type processor struct {
	env     *binding
	shared  []*cell     // the variables that enclosing parallel loops assign
	calls   []*boundary // the unfinished calls of helpers with a model
	results []*variable // of the function that it is in
	jump    *jump       // set while it skips to the jump's target
}

// A boundary stands for one processor's one call of a helper with a model.
type boundary struct{ model models.Model }

type binding struct {
	variable *variable
	cells    []cell
	outer    *binding
}

func (b *binding) find(v *variable) []cell {
	for ; b != nil; b = b.outer {
		if b.variable == v {
			return b.cells
		}
	}
	return nil
}

// declare gives p a new variable, zero unless the value is given.
func (p *processor) declare(v *variable, value ...word) {
	p.env = &binding{v, newCells(v.typ, 1), p.env}
	for i, w := range value {
		p.env.cells[i].word = w
	}
}

// judge runs the program on the machine.
func judge(p *program, machine models.Model) *verdict { return interpret(p, machine, nil) }

// conflictsAreCertain reports whether v's conflicts are those of every run,
// because nothing that a conflict leaves open steers the program.
func (v *verdict) conflictsAreCertain(p *program, machine models.Model) bool {
	return len(v.racy) == 0 || interpret(p, machine, v.racy).guess == nil
}

func interpret(p *program, machine models.Model, doubted map[int]bool) *verdict {
	r := &reference{machine: machine, doubted: doubted, verdict: verdict{
		tallies:  map[string]tally{},
		shares:   map[feature]bool{},
		executed: map[stmt]bool{},
		racy:     map[int]bool{},
	}}
	first := &processor{results: p.main.results}
	for i, input := range p.inputs {
		slice := newSlice(intType, len(input))
		for j, n := range input {
			slice.cells[j].n = n
		}
		first.declare(p.main.params[i], slice)
	}
	for _, v := range p.main.results {
		first.declare(v)
		r.results = append(r.results, result{v, first.env.cells})
	}
	r.block(p.main.body, []*processor{first})
	r.compareAllPairs()
	return &r.verdict
}

// step charges one step of the crew.
func (r *reference) step(crew []*processor) {
	if len(crew) > 0 && !r.free {
		r.cost.Work += len(crew)
		r.cost.Span++
	}
}

func running(crew []*processor) []*processor {
	return filter(crew, func(p *processor) bool { return p.jump == nil })
}

// land resumes the processors that are on their way to target by op.
func land(crew []*processor, op token.Token, target stmt) {
	for _, p := range crew {
		if p.jump != nil && p.jump.op == op && p.jump.target == target {
			p.jump = nil
		}
	}
}

func (r *reference) block(list []stmt, crew []*processor) {
	outer := r.current
	for _, s := range list {
		if crew = running(crew); len(crew) > 0 && !s.at().dropped {
			r.current, r.executed[s] = s, true
			r.stmt(s, crew)
		}
	}
	r.current = outer
}

func (r *reference) stmt(s stmt, crew []*processor) {
	switch s := s.(type) {
	case *define:
		var value []column
		if s.value != nil {
			value = r.eval(s.value, crew)
		}
		for i, p := range crew {
			p.declare(s.variable, row(value, i)...)
		}
	case *assign:
		r.assign(s, crew)
	case *callStmt:
		r.eval(s.call, crew)
	case *tallyStmt:
		for _, w := range r.freely(s.value, crew) {
			n := r.steer(w)
			t, seen := r.tallies[s.name]
			if !seen {
				t.max = n
			}
			r.tallies[s.name] = tally{t.count + 1, t.sum + n, max(t.max, n)}
		}
	case *assertStmt:
		for _, w := range r.freely(s.cond, crew) {
			if r.steer(w) == 0 {
				r.fault = s
			}
		}
	case *ifStmt:
		yes, no := r.branch(s.cond, crew)
		r.sideBySide(2, func(arm int) {
			if arm == 0 {
				r.block(s.then, yes)
			} else {
				r.block(s.otherwise, no)
			}
		})
	case *switchStmt:
		r.switchStmt(s, crew)
	case *forStmt:
		for i, w := range r.scalar(s.from, crew) {
			crew[i].declare(s.counter, w)
		}
		r.rounds(s, crew, s.cond, s.post, func(crew []*processor) { r.block(s.body, crew) })
	case *rangeStmt:
		r.rangeStmt(s, crew)
	case *parallel:
		r.parallel(s, crew)
	case *jump:
		if s.value != nil {
			r.assign(set(crew[0].results[0], s.value), crew)
		}
		for _, p := range crew {
			p.jump = s
		}
	}
}

func (r *reference) freely(e expr, crew []*processor) column {
	r.free = true
	defer func() { r.free = false }()
	return r.scalar(e, crew)
}

func (r *reference) assign(s *assign, crew []*processor) {
	var places []place
	for _, target := range s.targets {
		places = append(places, r.locate(target, crew)...)
	}
	var values []column
	for _, value := range s.values {
		values = append(values, r.eval(value, crew)...)
	}
	if s.op != token.ASSIGN {
		values[0] = r.operate(s.op, r.load(places[0], crew), values[0])
		r.step(crew)
	}
	for i, place := range places {
		r.store(place, values[i], crew)
	}
}

// branch tests cond and splits the crew by it.
func (r *reference) branch(cond expr, crew []*processor) (yes, no []*processor) {
	for i, w := range r.scalar(cond, crew) {
		if r.steer(w) != 0 {
			yes = append(yes, crew[i])
		} else {
			no = append(no, crew[i])
		}
	}
	r.step(crew)
	return yes, no
}

// sideBySide runs n tasks or arms, which start in the same step.
func (r *reference) sideBySide(n int, run func(branch int)) {
	r.serials++
	node, path, start, end := r.serials, r.path, r.cost.Span, r.cost.Span
	for branch := range n {
		r.path, r.cost.Span = with(path, turn{node, branch}), start
		run(branch)
		end = max(end, r.cost.Span)
	}
	r.path, r.cost.Span = path, end
}

func (r *reference) switchStmt(s *switchStmt, crew []*processor) {
	var tag *variable
	if s.tag != nil {
		tag = r.register(r.scalar(s.tag, crew), crew)
	}
	var cases []*clause
	var fallback []stmt
	for _, c := range kept(s.clauses) {
		if c := c.(*clause); len(c.values) > 0 {
			cases = append(cases, c)
		} else {
			fallback = c.body
		}
	}
	r.chain(tag, cases, fallback, crew)
	land(crew, token.BREAK, s)
}

// chain runs the cases as a chain of if and else if.
func (r *reference) chain(tag *variable, cases []*clause, fallback []stmt, crew []*processor) {
	if len(cases) == 0 || len(crew) == 0 {
		r.block(fallback, crew)
		return
	}
	var cond expr
	for _, test := range cases[0].values {
		if tag != nil {
			test = binary{token.EQL, tag, test}
		}
		if cond != nil {
			test = binary{token.LOR, cond, test}
		}
		cond = test
	}
	r.current, r.executed[cases[0]] = cases[0], true
	yes, no := r.branch(cond, crew)
	r.sideBySide(2, func(arm int) {
		if arm == 0 {
			r.block(cases[0].body, yes)
		} else {
			r.chain(tag, cases[1:], fallback, no)
		}
	})
}

// register keeps a word per processor in a variable that the source lacks.
func (r *reference) register(words column, crew []*processor) *variable {
	v := &variable{typ: intType}
	for i, p := range crew {
		p.declare(v, words[i])
	}
	return v
}

// rounds runs a three-clause loop whose counter has been declared.
func (r *reference) rounds(s stmt, all []*processor, cond expr, post *assign, body func([]*processor)) {
	if cond == nil {
		cond = truth(true)
	}
	for crew := all; ; {
		crew, _ = r.branch(cond, crew)
		body(crew)
		land(crew, token.CONTINUE, s)
		if crew = running(crew); len(crew) == 0 {
			break
		}
		r.assign(post, crew)
	}
	land(all, token.BREAK, s)
}

func (r *reference) rangeStmt(s *rangeStmt, crew []*processor) {
	over := r.register(r.scalar(s.over, crew), crew)
	counter := r.register(make(column, len(crew)), crew)
	var limit expr = over
	if s.overSlice {
		limit = builtin{"len", []expr{over}}
	}
	body := func(crew []*processor) {
		if len(crew) == 0 {
			return
		}
		r.stmt(&define{variable: s.index, value: counter}, crew)
		if s.item != nil {
			r.stmt(&define{variable: s.item, value: element{over, counter}}, crew)
		}
		r.block(s.body, crew)
	}
	r.rounds(s, crew, binary{token.LSS, counter, limit}, update(counter, token.ADD, 1), body)
}

func (r *reference) parallel(s *parallel, crew []*processor) {
	lo := make(column, len(crew))
	if s.lo != nil {
		lo = r.scalar(s.lo, crew)
	}
	hi := r.scalar(s.hi, crew)
	var started []*processor
	for i, p := range crew {
		shared := with(p.shared, assignedCells(s.body, p.env)...)
		for index, end := r.steer(lo[i]), r.steer(hi[i]); index < end; index++ {
			child := &processor{env: p.env, shared: shared, calls: p.calls}
			child.declare(s.index, word{n: index})
			started = append(started, child)
		}
	}
	r.step(crew)
	r.cost.Work += len(started)
	if s.fork {
		r.sideBySide(len(started), func(task int) { r.block(s.body, started[task:task+1]) })
	} else {
		r.block(s.body, started)
	}
}

// assignedCells returns the variables and fields of env that body assigns,
// itself or through a function literal. Only literals without a result assign
// to outer variables, so calls within expressions need no visit.
func assignedCells(body []stmt, env *binding) (cells []*cell) {
	walk(body, func(s stmt) {
		switch s := s.(type) {
		case *assign:
			for _, target := range s.targets {
				cells = append(cells, variableCells(target, env)...)
			}
		case *callStmt:
			switch action := actionOf(s.call).(type) {
			case *function:
				cells = append(cells, assignedCells(action.body, env)...)
			case *variable:
				literal := env.find(action)[0].closure
				cells = append(cells, assignedCells(literal.function.body, literal.env)...)
			}
		}
	})
	return cells
}

// actionOf returns the literal or parameter without a result that c may run.
// It returns nil if there is none, or if the callee's text never calls it.
func actionOf(c call) expr {
	helper, ok := c.callee.(*function)
	if !ok {
		return c.callee
	}
	if param := helper.params[len(helper.params)-1]; param.typ == actionType && mayRun(helper.body, param) {
		return c.lastArg()
	}
	return nil
}

func mayRun(body []stmt, param *variable) (found bool) {
	walk(body, func(s stmt) {
		if s, ok := s.(*callStmt); ok {
			switch action := actionOf(s.call).(type) {
			case *function:
				found = found || mayRun(action.body, param)
			case *variable:
				found = found || action == param
			}
		}
	})
	return found
}

// variableCells returns the cells of target if it is a variable of env or a
// field of one.
func variableCells(target expr, env *binding) (cells []*cell) {
	switch target := target.(type) {
	case *variable:
		found := env.find(target)
		for i := range found {
			cells = append(cells, &found[i])
		}
	case field:
		if whole := variableCells(target.pair, env); whole != nil {
			return whole[target.index : target.index+1]
		}
	}
	return cells
}
