package audit

// A Helper judges the processors of one call of a function that has a model of its own.
//
// Mostly a cell's own marks serve it too. But a cell keeps an access from before the call
// if that is parallel to the call, and the calls that the processors of a pardo make run
// side by side. Then the helper keeps marks of its own, in a table.
type Helper[S Stamp] struct {
	auditor *Auditor[S]
	rules   Rules
	since   S
	table   map[callerCell[S]]shadow[S]
}

type callerCell[S Stamp] struct {
	cell   *Marks[S]
	caller int
}

type shadow[S Stamp] struct {
	Marks[S]
	differs S
	value   int
}

// Bind starts a call by one processor, and returns the argument for Unbind.
func (a *Auditor[S]) Bind(rules Rules) int {
	count, more := len(a.helpers), rules.Forbidden
	for _, h := range a.helpers {
		more[0], more[1] = more[0]&^h.rules.Forbidden[0], more[1]&^h.rules.Forbidden[1]
	}
	if more != [2]uint64{} {
		a.helpers = append(a.helpers, a.Calls(rules))
	}
	return count
}

// Unbind ends a call.
func (a *Auditor[S]) Unbind(count int) {
	clear(a.helpers[count:])
	a.helpers = a.helpers[:count]
}

// Calls starts a call by each processor of a pardo. Generated code tells the helper of
// each access by the processors that those start.
func (a *Auditor[S]) Calls(rules Rules) *Helper[S] {
	return &Helper[S]{auditor: a, rules: rules, since: a.Steps(0)}
}

func (h *Helper[S]) update(key callerCell[S], change func(*shadow[S])) {
	h.auditor.mutex.Lock()
	defer h.auditor.mutex.Unlock()
	if h.table == nil {
		h.table = map[callerCell[S]]shadow[S]{}
	}
	marks := h.table[key]
	change(&marks)
	h.table[key] = marks
}

// Read audits a read within the call that the given lane made.
func (h *Helper[S]) Read(cell *Marks[S], caller int, step S) {
	if h.rules.Forbidden[0]>>Reads&1 == 0 {
		return
	}
	h.update(callerCell[S]{cell, caller}, func(m *shadow[S]) {
		if h.auditor.parallel(m.Read, step) {
			h.rules.judge(Reads)
		}
		m.Read = h.auditor.stamp(step)
	})
}

// Write is Read for a write.
func (h *Helper[S]) Write(cell *Marks[S], caller int, step S, c Change) {
	h.update(callerCell[S]{cell, caller}, func(m *shadow[S]) {
		if c.Old = m.value; h.auditor.parallel(m.Write, step) {
			h.rules.judge(h.auditor.sharing(m.Write, m.differs, step, c))
			return
		}
		if c.Old != c.New {
			m.value, m.differs = c.New, m.Write
		}
		m.Write = h.auditor.stamp(step)
	})
}
