package difftest

// This file evaluates expressions for the reference, from left to right.

import (
	"go/token"
	"slices"
)

// A column holds a word for each processor of a crew. A value has one column
// per cell of its type.
type column []word

// A place holds a cell for each processor of a crew.
type place []*cell

// row returns the words of one processor's value.
func row(value []column, processor int) (words []word) {
	for _, c := range value {
		words = append(words, c[processor])
	}
	return words
}

func columnOf(crew []*processor, at func(i int) word) []column {
	c := make(column, len(crew))
	for i := range c {
		c[i] = at(i)
	}
	return []column{c}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// steer returns w's number, for a use that decides what the run does next.
func (r *reference) steer(w word) int {
	if w.unsure && r.guess == nil {
		r.guess = r.current
	}
	return w.n
}

func (r *reference) scalar(e expr, crew []*processor) column { return r.eval(e, crew)[0] }

// operator charges the step of e's outermost operator.
func (r *reference) operator(e expr, crew []*processor) {
	if !isConstant(e) {
		r.step(crew)
	}
}

func (r *reference) eval(e expr, crew []*processor) (value []column) {
	switch e := e.(type) {
	case number:
		return columnOf(crew, func(int) word { return word{n: int(e)} })
	case truth:
		return columnOf(crew, func(int) word { return word{n: bit(bool(e))} })
	case *function:
		return columnOf(crew, func(i int) word { return word{closure: &closure{e, crew[i].env}} })
	case *variable, element, field:
		for _, place := range r.locate(e, crew) {
			value = append(value, r.load(place, crew))
		}
		return value
	case unary:
		x := r.scalar(e.x, crew)
		r.operator(e, crew)
		return columnOf(crew, func(i int) word {
			if e.op == token.NOT {
				return word{n: 1 - x[i].n, unsure: x[i].unsure}
			}
			return word{n: -x[i].n, unsure: x[i].unsure}
		})
	case binary:
		return []column{r.binary(e, crew)}
	case builtin:
		return r.builtin(e, crew)
	case window:
		return r.window(e, crew)
	case makeSlice:
		lengths := r.scalar(e.length, crew)
		r.step(crew)
		return columnOf(crew, func(i int) word {
			slice := newSlice(e.typ.elem(), r.steer(lengths[i]))
			r.cost.Work += len(slice.cells)
			return slice
		})
	case composite:
		return r.composite(e, crew)
	case call:
		return r.call(e, crew)
	}
	panic("unknown expression")
}

// locate evaluates the operands of a variable, an element or a field.
func (r *reference) locate(e expr, crew []*processor) []place {
	cellsOf := func(width int, first func(i int) []cell) []place {
		places := make([]place, width)
		for j := range places {
			places[j] = make(place, len(crew))
		}
		for i := range crew {
			cells := first(i)
			for j := range places {
				places[j][i] = &cells[j]
			}
		}
		return places
	}
	switch e := e.(type) {
	case *variable:
		return cellsOf(e.typ.width(), func(i int) []cell { return crew[i].env.find(e) })
	case field:
		return r.locate(e.pair, crew)[e.index : e.index+1]
	case element:
		slice, indices := r.scalar(e.slice, crew), r.scalar(e.index, crew)
		width := slice[0].width()
		return cellsOf(width, func(i int) []cell {
			index := r.steer(indices[i])
			if index < 0 || index >= r.steer(slice[i]) {
				r.fault, index = r.current, 0
			}
			return slice[i].cells[index*width:]
		})
	}
	panic("not a place")
}

func (r *reference) binary(e binary, crew []*processor) column {
	if e.op == token.LAND || e.op == token.LOR {
		return r.shortCircuit(e, crew)
	}
	x, y := r.eval(e.x, crew), r.eval(e.y, crew)
	r.operator(e, crew)
	out := r.operate(e.op, x[0], y[0])
	if len(x) > 1 {
		join := map[token.Token]token.Token{token.EQL: token.AND, token.NEQ: token.OR}[e.op]
		out = r.operate(join, out, r.operate(e.op, x[1], y[1]))
	}
	return out
}

func (r *reference) shortCircuit(e binary, crew []*processor) column {
	out := r.scalar(e.x, crew)
	r.operator(e, crew)
	var undecided []*processor
	var positions []int
	for i, w := range out {
		if r.steer(w) == bit(e.op == token.LAND) {
			undecided, positions = append(undecided, crew[i]), append(positions, i)
		}
	}
	if len(undecided) > 0 {
		for i, w := range r.scalar(e.y, undecided) {
			out[positions[i]] = w
		}
	}
	return out
}

func (r *reference) operate(op token.Token, x, y column) column {
	out := make(column, len(x))
	for i := range out {
		if (op == token.QUO || op == token.REM) && r.steer(y[i]) == 0 {
			r.fault = r.current
			continue
		}
		out[i] = word{n: arithmetic(op, x[i].n, y[i].n), unsure: x[i].unsure || y[i].unsure}
	}
	return out
}

func arithmetic(op token.Token, x, y int) int {
	switch op {
	case token.ADD:
		return x + y
	case token.SUB:
		return x - y
	case token.MUL:
		return x * y
	case token.QUO:
		return x / y
	case token.REM:
		return x % y
	case token.AND:
		return x & y
	case token.OR:
		return x | y
	case token.XOR:
		return x ^ y
	case token.SHL:
		return x << y
	case token.SHR:
		return x >> y
	case token.EQL:
		return bit(x == y)
	case token.NEQ:
		return bit(x != y)
	case token.LSS:
		return bit(x < y)
	case token.LEQ:
		return bit(x <= y)
	case token.GTR:
		return bit(x > y)
	case token.GEQ:
		return bit(x >= y)
	}
	panic("unknown operator " + op.String())
}

func (r *reference) builtin(e builtin, crew []*processor) []column {
	var args []column
	for _, arg := range e.args {
		args = append(args, r.scalar(arg, crew))
	}
	if e.name != "len" {
		r.operator(e, crew)
	}
	return columnOf(crew, func(i int) (out word) {
		var numbers []int
		for _, w := range row(args, i) {
			numbers, out.unsure = append(numbers, w.n), out.unsure || w.unsure
		}
		switch e.name {
		case "len":
			out.n = numbers[0]
		case "min":
			out.n = slices.Min(numbers)
		case "max":
			out.n = slices.Max(numbers)
		case "abs":
			out.n = max(numbers[0], -numbers[0])
		case "random":
			// The manual fixes no value. A stand-in is good enough for pruning,
			// and programs that draw are not checked against the reference.
			out.n = (r.cost.Work + i*i/3) % numbers[0]
		}
		return out
	})
}

func (r *reference) window(e window, crew []*processor) []column {
	slice := r.scalar(e.slice, crew)
	lo, hi := make(column, len(crew)), slice
	if e.lo != nil {
		lo = r.scalar(e.lo, crew)
	}
	if e.hi != nil {
		hi = r.scalar(e.hi, crew)
	}
	return columnOf(crew, func(i int) word {
		from, to, width := r.steer(lo[i]), r.steer(hi[i]), slice[i].width()
		return word{n: to - from, cells: slice[i].cells[from*width : to*width], unsure: slice[i].unsure}
	})
}

func (r *reference) composite(e composite, crew []*processor) (value []column) {
	if e.typ == pairType {
		for _, part := range e.parts {
			value = append(value, r.scalar(part, crew))
		}
		return value
	}
	value = r.eval(makeSlice{e.typ, number(len(e.parts))}, crew)
	slice := r.register(value[0], crew)
	for i, part := range e.parts {
		r.assign(set(element{slice, number(i)}, part), crew)
	}
	return value
}

func (r *reference) call(e call, crew []*processor) (value []column) {
	callees := r.scalar(e.callee, crew)
	var args [][]column
	for _, arg := range e.args {
		args = append(args, r.eval(arg, crew))
	}
	r.step(crew)

	f := callees[0].closure.function
	inside := make([]*processor, len(crew))
	for i, caller := range crew {
		p := &processor{shared: caller.shared, calls: caller.calls, results: f.results}
		if f.name == "" {
			p.env = callees[i].closure.env
		}
		if f.model != "" {
			p.calls = with(p.calls, &boundary{f.model})
		}
		for j, param := range f.params {
			p.declare(param, row(args[j], i)...)
		}
		for _, v := range f.results {
			p.declare(v)
		}
		inside[i] = p
	}
	r.block(f.body, inside)
	for _, v := range f.results {
		value = append(value, r.eval(v, inside)...)
	}
	return value
}
