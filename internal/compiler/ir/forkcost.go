package ir

// WithLogForks returns a copy of p in which starting n processors or tasks takes
// ⌈log₂ n⌉ more steps of their starter's: the rounds in which they would double.
func (p *Program) WithLogForks() *Program {
	c := copier{copies: map[*Func]*Func{}}
	charged := *p
	charged.Funcs, charged.Digest = nil, p.Digest+" with log forks"
	for _, f := range p.Funcs {
		c.copies[f] = new(*f)
		charged.Funcs = append(charged.Funcs, c.copies[f])
		Walk(f.Body, func(in *Instr) { c.lastLabel = max(c.lastLabel, in.Label) })
	}
	for _, f := range charged.Funcs {
		f.Body = c.list(f.Body)
	}
	return &charged
}

type copier struct {
	copies    map[*Func]*Func
	lastLabel Label
}

func (c *copier) list(body []*Instr) (copied []*Instr) {
	for _, original := range body {
		in := new(*original)
		in.Body, in.Else, in.Callee = c.list(in.Body), c.list(in.Else), c.copies[in.Callee]
		if in.Parallel() && !in.Free {
			copied = append(copied, c.doubling(in)...)
		}
		copied = append(copied, in)
	}
	return copied
}

// doubling returns a loop of one step for each bit of n−1.
func (c *copier) doubling(loop *Instr) []*Instr {
	c.lastLabel++
	zero, one := &Reg{Type: IntType, Const: true}, &Reg{Type: IntType, Const: true, Word: 1}
	end, count, waiting, more := &Reg{Type: IntType}, &Reg{Type: IntType}, &Reg{Type: IntType}, &Reg{Type: BoolType}
	free := func(op Op, dst, a, b *Reg) *Instr {
		return &Instr{Op: op, Dst: []*Reg{dst}, Args: []*Reg{a, b}, Free: true, Site: loop.Site}
	}
	round := []*Instr{
		free(Lt, more, zero, waiting),
		{Op: If, Args: []*Reg{more}, Free: true, Site: loop.Site, Else: []*Instr{{Op: Exit, Label: c.lastLabel, Site: loop.Site}}},
		{Op: Shr, Dst: []*Reg{waiting}, Args: []*Reg{waiting, one}, Site: loop.Site, Visible: loop.Visible},
	}
	lo, hi := loop.Args[0], loop.Args[1]
	return []*Instr{
		free(Max, end, lo, hi), free(Sub, count, end, lo), free(Sub, waiting, count, one),
		{Op: Block, Label: c.lastLabel, Site: loop.Site, Body: []*Instr{{Op: Loop, Body: round, Site: loop.Site}}},
	}
}
