package gen

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A team emits one pardo: the starter's code, which keeps the list of active
// lanes and runs phases over it, with a barrier after each. Stretches without a
// hazard become one phase. An If, Loop or Block with a hazard inside is opened:
// the starter follows its control flow, as the interpreter does.
type team struct {
	*nest
	number  int
	parent  *team
	index   *ir.Reg
	columns []*ir.Reg          // its registers that outlive a phase
	exits   bool               // whether lanes leave blocks that were opened
	final   map[*ir.Instr]bool // after these, no lane has anything left to do
	thinned bool               // whether some lanes may be inactive at this point
}

// A nest is what a pardo and those nested in it have in common.
type nest struct {
	g         *generator
	teams     map[*ir.Instr]*team
	owners    map[*ir.Reg]*team // nil for constants and registers from outside
	declarers map[*ir.Reg]*ir.Instr
	origins   map[*ir.Reg]origin
	lines     map[*ir.Reg]linear
	calls     []helperCall
}

// name returns the starter's variable for this team, such as its width.
func (t *team) name(what string) string { return fmt.Sprint(what, t.number) }

func (n *nest) survey(pardo *ir.Instr, parent *team) *team {
	n.g.lifted++
	t := &team{nest: n, number: n.g.lifted, parent: parent, index: pardo.Dst[0], final: map[*ir.Instr]bool{}}
	t.markFinal(pardo.Body)
	n.teams[pardo], n.owners[t.index] = t, t
	if parent == nil {
		n.lines[t.index] = linear{t.name("lo"), unitStride}
	}
	var visit func([]*ir.Instr)
	visit = func(body []*ir.Instr) {
		for _, in := range body {
			if in.Op == ir.Pardo {
				n.survey(in, t)
				continue
			}
			for _, r := range in.Dst {
				if n.owners[r] == nil {
					n.owners[r], n.declarers[r] = t, in
				}
			}
			t.trace(in)
			visit(in.Body)
			visit(in.Else)
		}
	}
	visit(pardo.Body)
	return t
}

func (t *team) markFinal(body []*ir.Instr) {
	if len(body) == 0 {
		return
	}
	last := body[len(body)-1]
	if t.final[last] = true; last.Op != ir.Loop && last.Op != ir.Pardo {
		t.markFinal(last.Body)
		t.markFinal(last.Else)
	}
}

func (g *generator) pardo(in *ir.Instr) {
	n := &nest{
		g: g, teams: map[*ir.Instr]*team{}, owners: map[*ir.Reg]*team{}, declarers: map[*ir.Reg]*ir.Instr{},
		origins: map[*ir.Reg]origin{}, lines: map[*ir.Reg]linear{},
	}
	t := n.survey(in, nil)
	g.emit("if %s := t.Start(arith.Range(%s, %s)); %[1]s > 0 {", t.name("width"), g.operand(in.Args[0]), g.operand(in.Args[1]))
	g.emit("%s := %s; _ = %[1]s", t.name("lo"), g.operand(in.Args[0]))
	t.run(in)
	g.emit("}")
}

// run emits the life of a team whose width is known and positive.
func (t *team) run(pardo *ir.Instr) {
	g, width := t.g, t.name("width")
	g.counting("t.Work += %s * %d", width, pardo.Steps())
	g.emit("%s := rt.All(%s); _ = %[1]s", t.name("active"), width)

	// Only the body tells which columns to declare before it.
	before := g.lines
	g.lines = nil
	t.steps(pardo.Body, true)
	body := g.lines
	g.lines, g.from = before, pardo
	for _, r := range t.columns {
		g.emit("var %s []%s", t.column(r), g.goType(r))
	}
	if t.exits {
		g.emit("%s := rt.Column[int32](t, nil, %s); clear(%[1]s)", t.name("exits"), width)
	}
	g.lines = append(g.lines, body...)
	if t.exits {
		g.emit("rt.Release(t, %s)", t.name("exits"))
	}
	for _, r := range slices.Backward(t.columns) {
		if r.Type.Kind != ir.Slice {
			g.emit("rt.Release(t, %s)", t.column(r))
		}
	}
}

func (t *team) column(r *ir.Reg) string { return t.g.operand(r) + "s" }

// fetch returns the value of a register in the lane called lane, as a Go
// expression, and tells need about each of the starter's variables in it.
func (t *team) fetch(r *ir.Reg, need func(variable)) string {
	owner, goType := t.owners[r], t.g.goType(r)
	if owner == nil {
		if !r.Const {
			need(variable{t.g.operand(r), goType})
		}
		return t.g.operand(r)
	}
	lane, t := t.laneIn(owner, need), owner
	from := variable{t.column(r), "[]" + goType}
	switch {
	case r == t.index && t.parent == nil:
		need(variable{t.name("lo"), "int"})
		return fmt.Sprintf("%s + int(%s)", t.name("lo"), lane)
	case r == t.index:
		from.name = t.name("indices")
	}
	need(from)
	return fmt.Sprintf("%s[%s]", from.name, lane)
}

// laneIn returns the lane of an enclosing team that the lane called lane stems from.
func (t *team) laneIn(enclosing *team, need func(variable)) string {
	lane := "lane"
	for ; t != enclosing; t = t.parent {
		need(variable{t.name("starters"), "[]int32"})
		lane = fmt.Sprintf("%s[%s]", t.name("starters"), lane)
	}
	return lane
}

func (t *team) value(r *ir.Reg) string { return t.fetch(r, func(variable) {}) }

// steps emits body for the active lanes, in as few phases as it can.
func (t *team) steps(body []*ir.Instr, hopeful bool) {
	var s stretch
	for _, in := range body {
		longer, ok := t.extend(s, in, hopeful)
		if !ok {
			t.stretch(s)
			longer, ok = t.extend(stretch{}, in, hopeful)
		}
		if s = longer; !ok {
			s = stretch{}
			t.open(in, hopeful)
		}
	}
	t.stretch(s)
}

func (t *team) stretch(s stretch) {
	t.provided(s.conditions, func() { t.phase(s.body) }, func() { t.steps(s.body, false) })
}

// provided emits the fused form of some code where the conditions hold, and else the cut form.
func (t *team) provided(conditions []string, fused, cut func()) {
	if len(conditions) == 0 {
		fused()
		return
	}
	t.g.emit("if true &&")
	for _, condition := range conditions {
		t.g.emit("\t%s &&", condition)
	}
	t.g.emit("\ttrue {")
	fused()
	t.g.emit("} else {")
	cut()
	t.g.emit("}")
}

// open emits an instruction that no phase can hold.
func (t *team) open(in *ir.Instr, hopeful bool) {
	g, active := t.g, t.name("active")
	g.from = in
	if in.Op == ir.Store {
		t.resolvedStore(in)
		return
	}
	if in.Op == ir.If || in.Op == ir.Loop {
		before := t.thinned
		defer func() { t.thinned = before || t.exits }()
		t.thinned = true
	}
	g.emit("if %s.Count > 0 {", active)
	if in.Steps() > 0 {
		g.counting("t.Work += %s.Count; s++", active)
		if g.LimitWork {
			g.emit("t.Spend(%s.Count)", active)
		}
	}
	switch in.Op {
	case ir.Bind:
		t.bind(in, func() { t.steps(in.Body, hopeful) })
	case ir.Loop:
		g.emit("for %s.Count > 0 {", active)
		g.poll("c")
		if s, ok := t.extend(stretch{window: in}, in, hopeful); ok && g.Count {
			t.provided(s.conditions, func() { t.window(in) }, func() { t.steps(in.Body, false) })
		} else {
			t.steps(in.Body, hopeful)
		}
		g.emit("}")
	case ir.Block:
		g.emit("entered := %s", active)
		t.steps(in.Body, hopeful)
		t.rejoin(in, active+".Count")
	case ir.Print:
		t.print(in)
	case ir.If:
		t.arms(in, hopeful)
	case ir.Pardo:
		inner := t.teams[in]
		starters, indices := inner.name("starters"), inner.name("indices")
		g.emit("%s, %s := %s.Nest(t, func(lane int) (int, int) { return %s, %s })",
			starters, indices, active, t.value(in.Args[0]), t.value(in.Args[1]))
		g.emit("if %s := len(%s); %[1]s > 0 {", inner.name("width"), starters)
		inner.run(in)
		g.emit("}")
		g.emit("rt.Release(t, %s); rt.Release(t, %s)", indices, starters)
	}
	g.emit("}")
}

func (t *team) arms(in *ir.Instr, hopeful bool) {
	g, active := t.g, t.name("active")
	g.emit("entered := %s", active)
	g.emit("yes, no := entered.Split(t, func(lane int) bool { return %s })", t.value(in.Args[0]))
	g.counting("start := s")
	g.emit("%s = yes", active)
	g.branching(in, "Split")
	g.branching(in, "Branch")
	t.steps(in.Body, hopeful)
	g.counting("end := s; s = start")
	g.emit("yes, %s = %[1]s, no", active)
	g.branching(in, "Branch")
	t.steps(in.Else, hopeful)
	g.branching(in, "Rejoin")
	g.counting("s = max(s, end)")
	t.rejoin(in, "yes.Count+"+active+".Count")
}

// rejoin makes active the lanes that entered a construct and came out at its
// end, where arrived is how many did not take an Exit.
func (t *team) rejoin(in *ir.Instr, arrived string) {
	g, active := t.g, t.name("active")
	if !t.exits || t.final[in] {
		g.emit("%s = entered", active)
		return
	}
	g.emit("if %s == entered.Count {", arrived)
	g.emit("%s = entered", active)
	g.emit("} else {")
	g.emit("%s = entered.Rejoin(t, %s, %d)", active, t.name("exits"), in.Label)
	g.emit("}")
}
