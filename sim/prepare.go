package sim

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/models"
)

// A program is the IR made ready to interpret. Running does not change it.
type program struct {
	entry      *function
	accesses   []*instr // the audited instructions, by the number in their stamps
	tallyNames []string
}

// A compiler holds what is needed only to make a program.
type compiler struct {
	*program
	variant
	functions map[*ir.Func]*function
	positions map[position]int
	watch     *watch.Plan
}

type position struct {
	file         string
	line, column int
}

// A slot is where a register lives in a frame or a team. Words and slices are
// numbered apart.
type slot struct {
	index   int32
	isSlice bool
}

// An instr is an IR instruction with its operands placed.
type instr struct {
	*ir.Instr
	dst, args  []slot
	body, alt  []*instr
	steps      int
	declares   bool // no other processor's value of dst[0] is needed any more
	onlyAssign bool // and nothing else assigns it

	// For Load and Store.
	need         watch.Need
	number       stamp
	position     int
	stride, at   int // the leaf is at element*stride+at among the words or the slices
	cells        int // per element
	kind         models.Sharing
	origin       *origin   // for Make
	tally        int       // for Tally
	callee       *function // for Call
	plan         *plan     // for Pardo
	contestedArm bool      // for If: both arms touch memory
	condOnly     bool      // its result serves only the If that follows it

	slots map[*ir.Reg]slot // of its function or pardo, if it has visible variables
}

// A layout says how many slots a frame or team has, and which hold constants.
type layout struct {
	words, slices int
	constants     []int // the first words; slice 0 is the empty slice
}

// A plan is the body of a pardo, with slots of its own.
type plan struct {
	layout
	body          []*instr
	index         slot
	outer, inputs []slot // inherited registers, in the starter and in the team
}

func compile(code *ir.Program, v variant) *program {
	p := &compiler{
		program: &program{tallyNames: code.TallyNames()}, variant: v,
		functions: map[*ir.Func]*function{}, positions: map[position]int{},
		watch: watch.Find(code, alias.Divide(code), v.sharedReads),
	}
	for _, f := range code.Funcs {
		p.functions[f] = &function{}
	}
	for _, f := range code.Funcs {
		s := p.newScope(f.Body, f.Params, f.Results)
		compiled := p.functions[f]
		compiled.params = s.slotsOf(f.Params)
		compiled.code = assemble(s.prepare(f.Body), v)
		compiled.results, compiled.layout = s.slotsOf(f.Results), s.layout
	}
	p.entry = p.functions[code.Funcs[0]]
	return p.program
}

// A scope places the registers of a function or a pardo, reusing the slots of
// those that are dead. In a wide team each slot is a large buffer.
type scope struct {
	layout
	compiler *compiler
	lives    map[*ir.Reg]*ir.Life
	numbers  map[*ir.Instr]int
	slots    map[*ir.Reg]slot
	living   []*ir.Reg
	spare    []slot
}

func (p *compiler) newScope(body []*ir.Instr, entering, leaving []*ir.Reg) *scope {
	s := &scope{compiler: p, slots: map[*ir.Reg]slot{}}
	s.lives, s.numbers = ir.Lives(body, entering, leaving)
	note := func(regs []*ir.Reg) {
		for _, r := range regs {
			if r.Const && !slices.Contains(s.constants, r.Word) {
				s.constants = append(s.constants, r.Word)
			}
		}
	}
	ir.Walk(body, func(in *ir.Instr) { note(in.Args) })
	note(leaving)
	s.words, s.slices = len(s.constants), 1
	return s
}

func (s *scope) slotsOf(regs []*ir.Reg) []slot {
	slots := make([]slot, len(regs))
	for i, r := range regs {
		slots[i] = s.slotOf(r)
	}
	return slots
}

func (s *scope) slotOf(r *ir.Reg) slot {
	placed, known := s.slots[r]
	isSlice := r.Type.Kind == ir.Slice
	spare := slices.IndexFunc(s.spare, func(free slot) bool { return free.isSlice == isSlice })
	switch {
	case known:
		return placed
	case r.Const && isSlice:
		return slot{0, true}
	case r.Const:
		return slot{int32(slices.Index(s.constants, r.Word)), false}
	case spare >= 0:
		placed = s.spare[spare]
		s.spare = slices.Delete(s.spare, spare, spare+1)
	case isSlice:
		placed = slot{int32(s.slices), true}
		s.slices++
	default:
		placed = slot{int32(s.words), false}
		s.words++
	}
	s.slots[r], s.living = placed, append(s.living, r)
	return placed
}

// release frees the slots of registers that in neither assigns nor leaves live.
func (s *scope) release(in *ir.Instr) {
	s.living = slices.DeleteFunc(s.living, func(r *ir.Reg) bool {
		dead := s.lives[r].Last <= s.numbers[in] && !slices.Contains(in.Dst, r)
		if dead {
			s.spare = append(s.spare, s.slots[r])
		}
		return dead
	})
}

func (s *scope) prepare(body []*ir.Instr) []*instr {
	prepared := make([]*instr, len(body))
	for i, source := range body {
		in := &instr{Instr: source, args: s.slotsOf(source.Args), steps: source.Steps()}
		if prepared[i] = in; source.Visible != nil {
			in.slots = s.slots
		}
		if source.Op == ir.Pardo {
			in.plan = s.plan(source)
			continue
		}
		// The result may take an operand's slot: operands are read first.
		s.release(source)
		in.dst = s.slotsOf(source.Dst)
		if len(source.Dst) > 0 {
			life := s.lives[source.Dst[0]]
			in.declares = life.Assigned[0] == s.numbers[source]
			in.onlyAssign = len(life.Assigned) == 1
			in.condOnly = !s.compiler.observed && in.onlyAssign && life.Uses == 1 && i+1 < len(body) &&
				body[i+1].Op == ir.If && body[i+1].Args[0] == source.Dst[0]
		}
		s.compiler.resolve(in)
		in.body = s.prepare(source.Body)
		in.alt = s.prepare(source.Else)
	}
	return prepared
}

func (s *scope) plan(pardo *ir.Instr) *plan {
	inputs := ir.Inputs(pardo.Body, pardo.Dst[0])
	inner := s.compiler.newScope(pardo.Body, append(slices.Clone(inputs), pardo.Dst[0]), nil)
	p := &plan{outer: s.slotsOf(inputs), inputs: inner.slotsOf(inputs), index: inner.slotOf(pardo.Dst[0])}
	p.body = inner.prepare(pardo.Body)
	p.layout = inner.layout
	return p
}

func audited(in *ir.Instr) bool { return (in.Op == ir.Load || in.Op == ir.Store) && !in.Free }

// resolve fills in what an instruction's operation needs besides its operands.
func (p *compiler) resolve(in *instr) {
	switch in.Op {
	case ir.Load, ir.Store:
		elem, leaf := in.Args[0].Type.Elem, in.Cell()
		in.stride, in.at, in.cells = elem.Words, leaf.Slot, len(elem.Leaves)
		if in.kind = in.CellSharing(); in.kind == models.Header {
			in.stride = elem.Slices
		}
		if !in.Free {
			at := position{in.Site.File, in.Site.Line, in.Site.Column}
			if p.positions[at] == 0 {
				p.positions[at] = len(p.positions) + 1
			}
			in.need, in.number, in.position = p.watch.Need(in.Instr), stamp(len(p.accesses)), p.positions[at]
			p.accesses = append(p.accesses, in)
		}
	case ir.Make:
		in.origin = &origin{name: in.Text, elem: in.Dst[0].Type.Elem, by: in.Instr}
	case ir.Call:
		in.callee = p.functions[in.Callee]
	case ir.If:
		in.contestedArm = ir.Contains(in.Body, audited) && ir.Contains(in.Else, audited)
	case ir.Tally:
		in.tally = slices.Index(p.tallyNames, in.Text)
	}
}
