package sim

import (
	"math"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

// A team is the processors of one pardo, one to a lane. A nested pardo makes
// one team of all the processors that its parent team starts, in order.
type team struct {
	width  int
	words  []column
	slices []sliceColumn
	// exits holds, for a lane that has left, the label where it rejoins.
	exits      []int32
	spareLists [][]int32 // for partition

	depth    int
	parent   *team
	starters []int32 // each lane's starter in the parent team
	index    column  // each lane's loop index
}

// appendIndices appends the loop indices of a lane and its starters, outermost first.
func (t *team) appendIndices(path []int, lane int) []int {
	if t == nil {
		return path
	}
	if t.parent != nil {
		path = t.parent.appendIndices(path, int(t.starters[lane]))
	}
	return append(path, t.index.at(lane))
}

// ancestor returns the lane in an enclosing team that a lane stems from.
func (t *team) ancestor(lane int, in *team) int {
	for ; t != in; t = t.parent {
		lane = int(t.starters[lane])
	}
	return lane
}

// newTeam returns a team for a pardo, with its constants set.
func (m *interpreter) newTeam(in *instr, width int) *team {
	if width > math.MaxInt32 {
		m.stopAt(in.Instr, boundary.MemoryExceeded(m.limits))
	}
	depth := 0
	if m.team != nil {
		depth = m.team.depth + 1
	}
	if depth == len(m.teams) {
		m.teams = append(m.teams, &team{depth: depth, parent: m.team})
	}
	if len(m.scratch[0]) < min(width, tileSize) {
		for i := range m.scratch {
			m.scratch[i] = make([]int, min(2*width, tileSize))
		}
	}
	t, p := m.teams[depth], in.plan
	t.width, t.exits = width, t.exits[:0]
	t.words = append(t.words, make([]column, max(p.words-len(t.words), 0))...)
	t.slices = append(t.slices, make([]sliceColumn, max(p.slices-len(t.slices), 0))...)
	for i, constant := range p.constants {
		t.words[i].setSymbolic(constant, 0)
	}
	t.slices[0].uniform = true
	return t
}

func (m *interpreter) runTeam(t *team, in *instr) {
	p := in.plan
	m.team = t
	m.observation.enter(observe.Team, in)
	m.steps(p.body, selection{count: t.width})
	m.observation.leave(observe.Team, in)
	m.team = t.parent
	for i := range t.slices[:p.slices] { // let go of the arrays
		c := &t.slices[i]
		clear(c.buffer)
		c.value, c.buffer = slice{}, c.buffer[:0]
	}
}

// pardo runs a pardo that one processor starts.
func (m *interpreter) pardo(in *instr, f frame) {
	lo := f.words[in.args[0].index]
	width := arith.Range(lo, f.words[in.args[1].index])
	if m.startProcessors(in, width); width == 0 {
		return
	}
	t, p := m.newTeam(in, width), in.plan
	for i, input := range p.inputs {
		if outer := p.outer[i].index; input.isSlice {
			t.slices[input.index].uniform, t.slices[input.index].value = true, f.slices[outer]
		} else {
			t.words[input.index].setSymbolic(f.words[outer], 0)
		}
	}
	t.index.setSymbolic(lo, 1)
	t.words[p.index.index].setSymbolic(lo, 1)
	m.runTeam(t, in)
}

// nestedPardo runs a pardo that the active lanes of a team start.
func (m *interpreter) nestedPardo(in *instr, active selection) {
	outer, p := m.team, in.plan
	lo, hi := &outer.words[in.args[0].index], &outer.words[in.args[1].index]
	width := 0
	for i := range active.count {
		count := arith.Range(lo.at(active.lane(i)), hi.at(active.lane(i)))
		m.startProcessors(in, count)
		width = min(width+count, math.MaxInt32+1)
	}
	if width == 0 {
		return
	}
	t := m.newTeam(in, width)
	t.starters = grown(m, t.starters, width, 4)[:0]
	t.index = column{buffer: grown(m, t.index.buffer, width, wordSize)[:0]}
	for i := range active.count {
		starter := active.lane(i)
		for index, end := lo.at(starter), hi.at(starter); index < end; index++ {
			t.starters, t.index.buffer = append(t.starters, int32(starter)), append(t.index.buffer, index)
		}
	}
	index := &t.words[p.index.index]
	index.symbolic, index.buffer = false, grown(m, index.buffer, width, wordSize)
	copy(index.buffer, t.index.buffer)
	for i, input := range p.inputs {
		if input.isSlice {
			from, to := &outer.slices[p.outer[i].index], &t.slices[input.index]
			if to.uniform, to.value = from.uniform, from.value; !to.uniform {
				to.buffer = grown(m, to.buffer, width, sliceSize)
				for lane, starter := range t.starters {
					to.buffer[lane] = from.buffer[starter]
				}
			}
			continue
		}
		from, to := &outer.words[p.outer[i].index], &t.words[input.index]
		if to.setSymbolic(from.base, 0); !from.uniform() {
			to.symbolic, to.buffer = false, grown(m, to.buffer, width, wordSize)
			for lane, starter := range t.starters {
				to.buffer[lane] = from.at(int(starter))
			}
		}
	}
	m.runTeam(t, in)
}

// steps runs instructions on the active lanes, and returns the lanes that
// reach their end.
func (m *interpreter) steps(body []*instr, active selection) selection {
	for _, in := range body {
		if active.count == 0 {
			break
		}
		if m.observation != nil && in.steps > 0 {
			m.observation.tellStep(in, nil, active)
		}
		m.clock += in.steps
		m.surplus += in.steps * (active.count - 1)
		m.doing, m.lane = in.Instr, active.lane(0)
		m.burn(active.count, in.Instr)
		switch in.Op {
		case ir.Step:
		case ir.If:
			active = m.arms(in, active)
		case ir.Loop:
			for active.count > 0 {
				active = m.steps(in.body, active)
			}
		case ir.Block:
			if m.steps(in.body, active).count < active.count {
				active = m.team.rejoining(active, int32(in.Label))
			}
		case ir.Exit:
			m.leave(active, in.Label)
			return selection{}
		case ir.Bind:
			layers := m.bind(in.Instr)
			active = m.steps(in.body, active)
			m.unbind(layers)
		case ir.Pardo:
			m.nestedPardo(in, active)
		case ir.Load, ir.Store:
			m.memoryStep(in, active)
		default:
			m.registerStep(in, active)
		}
	}
	return active
}

// arms runs an If. Its arms start in the same step, as parallel branches.
func (m *interpreter) arms(in *instr, active selection) selection {
	yes, no, lanes := m.partition(&m.team.words[in.args[0].index], active)
	if no.count == 0 {
		return m.steps(in.body, active)
	}
	if yes.count == 0 {
		return m.steps(in.alt, active)
	}
	if in.contestedArm {
		m.split()
		defer m.rejoin()
	}
	j := join{m.clock, m.clock}
	arm := func(body []*instr, lanes selection) selection {
		if in.contestedArm {
			m.nextBranch()
		}
		m.observation.enter(observe.Arm, in)
		lanes = m.steps(body, lanes)
		m.observation.leave(observe.Arm, in)
		m.rewind(&j)
		return lanes
	}
	m.observation.enter(observe.Split, in)
	m.loose += 4 * active.count // the lists of lanes
	yes, no = arm(in.body, yes), arm(in.alt, no)
	m.loose -= 4 * active.count
	m.finish(j)
	m.observation.leave(observe.Split, in)
	switch {
	case yes.count == 0:
		return no
	case no.count == 0:
		return yes
	}
	if m.team.spareLists = append(m.team.spareLists, lanes); yes.count+no.count == active.count {
		return active
	}
	return m.team.rejoining(active, 0)
}

// partition divides the active lanes by a condition. If it needs lists, they are the
// two parts of lanes.
func (m *interpreter) partition(cond *column, active selection) (yes, no selection, lanes []int32) {
	holds := 0
	if cond.uniform() {
		holds = cond.base * active.count
	}
	for i := 0; i < active.count && !cond.uniform(); i += tileSize {
		for _, c := range cond.gather(active.tile(i), m.scratch[0]) {
			holds += c
		}
	}
	switch holds {
	case 0:
		return selection{}, active, nil
	case active.count:
		return active, selection{}, nil
	}
	t := m.team
	if last := len(t.spareLists) - 1; last >= 0 {
		lanes, t.spareLists[last], t.spareLists = t.spareLists[last], nil, t.spareLists[:last]
	}
	lanes = grown(m, lanes, active.count, 4)
	active.divide(cond.buffer, lanes, holds)
	return selectListed(lanes[:holds]), selectListed(lanes[holds:]), lanes
}

func (m *interpreter) leave(active selection, label ir.Label) {
	t := m.team
	if len(t.exits) == 0 {
		t.exits = grown(m, t.exits, t.width, 4)
		clear(t.exits)
	}
	for i := range active.count {
		t.exits[active.lane(i)] = int32(label)
	}
}

// rejoining returns the lanes that entered a construct and either have not left
// it or wait at the given label.
func (t *team) rejoining(entered selection, label int32) selection {
	count := 0
	for i := range entered.count {
		exit := &t.exits[entered.lane(i)]
		if *exit == label || *exit == 0 {
			*exit = 0
			count++
		}
	}
	if count == entered.count {
		return entered
	}
	lanes := make([]int32, 0, count)
	for i := range entered.count {
		if lane := entered.lane(i); t.exits[lane] == 0 {
			lanes = append(lanes, int32(lane))
		}
	}
	return selectListed(lanes)
}
