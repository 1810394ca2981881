package sim

import (
	"math"
	"sort"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// The interpreter runs parallel things one after another, depth first, and
// numbers their accesses. The earlier accesses parallel to the running one
// then form a few intervals: for each enclosing fork or pair of arms, its
// earlier branches, and in a pardo step, its earlier processors.
//
// A cell remembers one read and one write. A new access replaces the one of
// its kind only if it comes after it; if they are parallel, the old one stays.
// As in Feng and Leiserson 1997, whatever is later parallel to the access that
// was dropped is also parallel to the one kept, so no conflict is missed.
//
// Package watch names the accesses that can meet another, and only those get stamps.
// The others still take their serial numbers, by which the arbitrary rule ranks writes,
// so what the pass can prove never changes a result.
//
// The run spares two more kinds of access. An array that the running task made
// can reach a parallel task only through a stored header, which is a conflict by
// itself; so outside any fork or pair of arms, no array needs stamps. And the
// processors of a step whose indices are distinct cannot meet each other.

// A stamp is an access's serial number above the number of its instruction.
// Zero is no access.
type stamp uint64

const (
	tick      stamp = 1 << 20 // the front end allows no more instructions
	endOfTime stamp = math.MaxUint64
)

// Accesses from start up to branch are in the earlier branches of one fork or
// pair of arms.
type interval struct{ start, branch stamp }

// A window is a range of stamps.
type window struct{ start, width stamp }

func (w window) holds(s stamp) bool { return s-w.start < w.width }

// A shadow holds an array's stamps, one per cell. Each part is made on demand.
type shadow struct {
	reads, writes []stamp
	values        []written
	next          *shadow // that of the next layer
}

// written is what rules that allow shared writes must know of a cell.
type written struct {
	value   int   // of the remembered write
	differs stamp // the write to remember among those of other values
	holder  stamp // the write whose value the cell holds, under the arbitrary rule
}

// follow notes a write that comes after the remembered one.
func (w *written) follow(remembered stamp, value int) {
	if w.value != value {
		w.value, w.differs = value, remembered
	}
}

// A layer judges accesses by one model: the run's, or that of a helper whose
// call is in progress and that forbids more than the layers below it.
type layer struct {
	model         models.Model
	helper        string
	since         stamp
	reads, writes bool // which accesses it must look at
	values        bool // whether it compares the values of writes
	objections    objections
	covered       objections // what it and the layers below it object to
	// A helper called in a pardo is one call per processor of this team, and
	// each of those calls has stamps of its own.
	callers *team
	stamps  map[callerCell]*shadow
}

type callerCell struct {
	array      *array
	cell, lane int
}

// objections is a set of values of models.Sharing that describe two reads or
// two writes.
type objections uint64

const sharedRead objections = 1 << models.Reads

type auditor struct {
	model  models.Model
	rule   models.WriteRule
	seed   int
	now    stamp // the next serial number
	open   []interval
	branch stamp  // where the innermost open branch starts, or 0
	doubt  window // from the start of the outermost open fork or arms up to branch
	step   stamp  // where the running pardo step starts, or endOfTime
	layers []layer
	plain  bool // whether the run's own layer is the only one

	exclusiveReads bool
	objectionsOf   map[models.Model]objections
	sharing        models.Sharing // all that the run has done
	helperBroken   bool
	meetings       []*meeting
	meetingAt      map[meetingKey]*meeting
	witness        witness
}

func (m *interpreter) startAudit(job *programs.Job, classify bool) {
	m.auditor = auditor{
		model: job.Model, rule: job.Model.Writes(), seed: arith.Mix(int(job.Seed)), now: tick, step: endOfTime,
		objectionsOf: map[models.Model]objections{}, meetingAt: map[meetingKey]*meeting{},
		witness: witness{next: endOfTime},
	}
	m.exclusiveReads = !job.Model.SharedReads()
	run := layer{
		model: job.Model, objections: m.objections(job.Model),
		reads: true, writes: true, values: classify || m.rule != models.Exclusive,
	}
	if !classify { // to classify, a helper's verdict must not hide behind the run's
		run.covered = run.objections
	}
	m.layers, m.plain = []layer{run}, true
}

func (m *interpreter) objections(model models.Model) objections {
	set, known := m.objectionsOf[model]
	if known {
		return set
	}
	if !model.SharedReads() {
		set = sharedRead
	}
	// The three qualifiers of Writes are the next three bits.
	for s := models.Writes; s < models.Header; s += models.Unequal {
		if model.Objection(s, m.model) != "" {
			set |= 1 << s
		}
	}
	m.objectionsOf[model] = set
	return set
}

// bind starts a helper's call, and returns the argument for unbind.
func (m *interpreter) bind(in *ir.Instr) (layers int) {
	layers = len(m.layers)
	below := m.layers[layers-1].covered
	if more := m.objections(in.Model) &^ below; more != 0 {
		m.layers = append(m.layers, layer{
			model: in.Model, helper: in.Text, since: m.now, objections: more, covered: below | more, callers: m.team,
			reads: more&sharedRead != 0, writes: more != sharedRead, values: in.Model.Writes() != models.Exclusive,
		})
		if m.plain = false; m.team != nil {
			m.layers[layers].stamps = map[callerCell]*shadow{}
		}
	}
	return layers
}

func (m *interpreter) unbind(layers int) {
	clear(m.layers[layers:])
	m.layers, m.plain = m.layers[:layers], layers == 1
}

// split opens a fork or a pair of arms. Each branch starts with nextBranch.
func (m *interpreter) split() { m.open = append(m.open, interval{start: m.now}) }

func (m *interpreter) nextBranch() {
	m.now += tick // so that the branch is younger than every array so far
	m.open[len(m.open)-1].branch = m.now
	m.enterBranch()
}

func (m *interpreter) rejoin() {
	m.open = m.open[:len(m.open)-1]
	m.enterBranch()
}

func (m *interpreter) enterBranch() {
	if m.branch, m.doubt = 0, (window{}); len(m.open) > 0 {
		m.branch = m.open[len(m.open)-1].branch
		m.doubt = window{m.open[0].start, m.branch - m.open[0].start}
	}
}

// parallel reports whether an earlier access is parallel to the running one.
func (m *interpreter) parallel(s stamp) bool {
	return s >= m.step || m.acrossBranches(s)
}

// acrossBranches is parallel for an access of an earlier step.
func (m *interpreter) acrossBranches(s stamp) bool { return m.doubt.holds(s) && m.inEarlierBranch(s) }

func (m *interpreter) inEarlierBranch(s stamp) bool {
	open := m.open
	i := len(open) - 1
	if i >= 8 && s < open[i].start {
		i = sort.Search(i, func(i int) bool { return open[i].start > s }) - 1
	}
	for s < open[i].start {
		i--
	}
	return s < open[i].branch
}

// watches reports whether layer l must see an access to a. It is crowded if
// other processors may touch the same cell in this step.
func (m *interpreter) watches(l *layer, a *array, write, crowded bool) bool {
	switch {
	case write && !l.writes, !write && !l.reads, l.callers != nil && l.callers == m.team:
		return false
	case max(a.born, l.since) < m.branch:
		return true
	}
	// Once the run has shared a read, another tells nothing new.
	return crowded && (write || l.helper != "" || m.sharing&models.Reads == 0 || m.exclusiveReads)
}

// watched reports whether any layer must see an access to a.
func (m *interpreter) watched(a *array, write, crowded bool) bool {
	for i := range m.layers {
		if m.watches(&m.layers[i], a, write, crowded) {
			return true
		}
	}
	return false
}

// shadowOf returns where layer number i keeps the stamps of x's cell, and the
// cell's position there. The stamps of x's kind are sure to exist.
func (m *interpreter) shadowOf(i int, x access, write bool) (sh *shadow, at int) {
	a, l := x.array, &m.layers[i]
	cells := 1
	if l.callers == nil {
		for link, layer := &a.stamps, 0; layer <= i; link, layer = &sh.next, layer+1 {
			if *link == nil {
				m.reserve(1, shadowSize)
				*link = &shadow{}
			}
			sh = *link
		}
		at, cells = x.cell, a.length*len(a.origin.elem.Leaves)
	} else {
		key := callerCell{a, x.cell, m.team.ancestor(m.lane, l.callers)}
		if sh = l.stamps[key]; sh == nil {
			m.reserve(1, callerCellSize)
			sh = &shadow{}
			l.stamps[key] = sh
		}
	}
	stamps := &sh.reads
	if write {
		stamps = &sh.writes
	}
	if *stamps == nil {
		m.reserve(cells, wordSize)
		*stamps = make([]stamp, cells)
	}
	if write && l.values && sh.values == nil {
		m.reserve(cells, 3*wordSize)
		sh.values = make([]written, cells)
	}
	return sh, at
}

// An access is a read or write in progress.
type access struct {
	array *array
	cell  int
	stamp stamp
}

// read audits a read. The run's own layer is taken to watch it.
func (m *interpreter) read(x access, crowded bool) {
	sh, _ := m.shadowOf(0, x, false)
	if sh.writes != nil && m.parallel(sh.writes[x.cell]) {
		m.meet(0, models.ReadAndWrite, sh.writes[x.cell], x)
	}
	if earlier := sh.reads[x.cell]; !m.parallel(earlier) {
		sh.reads[x.cell] = x.stamp
	} else if m.sharing |= models.Reads; m.exclusiveReads {
		m.meet(0, models.Reads, earlier, x)
	}
	for i := 1; i < len(m.layers); i++ {
		if l := &m.layers[i]; m.watches(l, x.array, false, crowded) {
			if sh, at := m.shadowOf(i, x, false); sh.reads[at] >= l.since && m.parallel(sh.reads[at]) {
				m.meet(i, models.Reads, sh.reads[at], x)
			} else {
				sh.reads[at] = x.stamp
			}
		}
	}
}

// write audits a write of value to a cell that holds old, and returns what the
// cell is to hold. For a slice header both are 0.
func (m *interpreter) write(x access, kind models.Sharing, old, value int, crowded bool) int {
	sharing := m.writeIn(0, x, kind, value)
	sh := x.array.stamps
	if sh.reads != nil && m.parallel(sh.reads[x.cell]) {
		m.meet(0, models.ReadAndWrite, sh.reads[x.cell], x)
	}
	if m.rule == models.Arbitrary {
		// The seed ranks parallel writes. A write that follows the holder
		// must replace it, or the cell could end with a value that no
		// schedule leaves.
		holder := &sh.values[x.cell].holder
		if m.parallel(*holder) && arith.Split(m.seed, int(x.stamp)) < arith.Split(m.seed, int(*holder)) {
			sharing = models.Writes
		} else {
			sharing, *holder = 0, x.stamp
		}
	}
	for i := 1; i < len(m.layers); i++ {
		if m.watches(&m.layers[i], x.array, true, crowded) {
			m.writeIn(i, x, kind, value)
		}
	}
	switch {
	case sharing == 0 || sharing&models.AcrossTasks != 0:
		return value
	case kind != 0 || !m.rule.Combines():
		return old // the lowest processor wrote first
	case m.rule == models.Min:
		return min(old, value)
	case m.rule == models.Max:
		return max(old, value)
	}
	return old + value
}

// writeIn audits a write against earlier writes in layer number i, and returns
// how it shares its cell with them.
func (m *interpreter) writeIn(i int, x access, kind models.Sharing, value int) models.Sharing {
	l := &m.layers[i]
	sh, at := m.shadowOf(i, x, true)
	earlier := sh.writes[at]
	if earlier < l.since || !m.parallel(earlier) {
		if l.values {
			sh.values[at].follow(earlier, value)
		}
		sh.writes[at] = x.stamp
		return 0
	}
	sharing := models.Writes | kind
	if l.values {
		if w := sh.values[at]; w.value != value {
			sharing |= models.Unequal
		} else if w.differs >= l.since && m.parallel(w.differs) {
			sharing, earlier = sharing|models.Unequal, w.differs
		}
	}
	if earlier < m.step {
		sharing |= models.AcrossTasks
	}
	if i == 0 {
		m.sharing |= sharing
	}
	if sharing&models.Header != 0 || l.objections&(1<<sharing) != 0 {
		m.meet(i, sharing, earlier, x)
	}
	return sharing
}
