package ir

import "fmt"

// Verify checks the invariants in the package comment. An error is a bug in
// the front end, caught before an engine can turn it into a wrong answer.
func (p *Program) Verify() error {
	for _, f := range p.Funcs {
		v := verifier{level: map[*Reg]int{}, ended: map[*Reg]bool{}, labels: map[Label]int{}}
		for _, r := range f.Params {
			v.level[r] = 0
		}
		v.list(f.Body, 0, false, f.Results)
		if v.problem != "" {
			return fmt.Errorf("internal error in the compiled form of %s: %s", f.Name, v.problem)
		}
	}
	return nil
}

type verifier struct {
	level   map[*Reg]int // how many parallel loops enclose each register in scope
	ended   map[*Reg]bool
	labels  map[Label]int
	problem string
}

func (v *verifier) require(ok bool, problem string) {
	if !ok && v.problem == "" {
		v.problem = problem
	}
}

func (v *verifier) use(regs []*Reg) {
	for _, r := range regs {
		_, inScope := v.level[r]
		v.require(r.Const || inScope, "a register is used outside its scope")
	}
}

func (v *verifier) list(body []*Instr, level int, lockStep bool, usedAtEnd []*Reg) {
	var declared []*Reg
	for _, in := range body {
		v.use(in.Args)
		inner := level
		if in.Parallel() {
			inner++
		}
		for _, r := range in.Dst {
			at, inScope := v.level[r]
			v.require(!r.Const && !v.ended[r], "a register is assigned outside its scope")
			v.require(!inScope || at == inner, "a parallel loop assigns an outer register")
			if !inScope {
				v.level[r] = inner
				declared = append(declared, r)
			}
		}
		v.require(!lockStep || in.Op != Call && in.Op != Fork, "a pardo holds a call or a fork")
		switch in.Op {
		case Block:
			v.labels[in.Label] = level
		case Exit:
			at, open := v.labels[in.Label]
			v.require(open && at == level, "an exit has no block to leave")
		}
		v.list(in.Body, inner, lockStep || in.Op == Pardo, nil)
		v.list(in.Else, inner, lockStep, nil)
		if in.Op == Block {
			delete(v.labels, in.Label)
		}
	}
	v.use(usedAtEnd)
	for _, r := range declared {
		delete(v.level, r)
		v.ended[r] = true
	}
}
