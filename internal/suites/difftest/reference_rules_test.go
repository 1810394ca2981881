package difftest

// This file holds the reference's own conflict rules, and applies them to all
// pairs of accesses.

import (
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
)

type conflictKind string

const (
	readRead   conflictKind = "read-read"
	readWrite  conflictKind = "read-write"
	writeWrite conflictKind = "write-write"
)

// A meeting describes two parallel accesses to one cell.
type meeting struct {
	kind   conflictKind
	timing timing
	cell   typ
	equal  bool // two writes of one value
}

type conflict struct {
	first, second stmt // the read comes first in a read-write conflict
	kind          conflictKind
	timing        timing
	helperOnly    bool // the machine allows it, but a helper's model does not
}

// allows reports whether the meeting satisfies model when machine resolves the
// writes.
func allows(model, machine models.Model, m meeting) bool {
	switch {
	case m.kind == readWrite:
		return false
	case m.kind == readRead:
		return strings.HasPrefix(string(model), "CR")
	case m.cell.isSlice():
		return false
	}
	rule, resolver := writeRule(model), writeRule(machine)
	var permitted bool
	switch rule {
	case "common":
		permitted = m.equal
	case "arbitrary":
		permitted = true
	case "priority":
		permitted = m.timing == oneStep
	case "min", "max", "sum":
		permitted = m.timing == oneStep && m.cell == intType
	}
	faithful := rule == resolver ||
		resolver != "sum" && rule == "arbitrary" ||
		resolver != "sum" && rule != "sum" && m.equal
	return permitted && faithful
}

// helpersAllow reports whether the meeting satisfies the model of every helper
// call that started both processors.
func (r *reference) helpersAllow(a, b *access, m meeting) bool {
	for _, call := range a.calls {
		if slices.Contains(b.calls, call) && !allows(call.model, r.machine, m) {
			return false
		}
	}
	return true
}

func (r *reference) compareAllPairs() {
	var meetings []meeting
	helpersSatisfied := true
	for _, c := range r.touched {
		for i, a := range c.accesses {
			for _, b := range c.accesses[i+1:] {
				if m, met := r.meet(c, a, b); met {
					if !slices.Contains(meetings, m) {
						meetings = append(meetings, m)
					}
					helpersSatisfied = helpersSatisfied && r.helpersAllow(a, b, m)
					r.rule(a, b, m)
				}
			}
		}
	}
	for _, m := range meetings {
		r.shares[sharingFeature(m)] = true
	}
	if !helpersSatisfied {
		return
	}
	for _, model := range []models.Model{models.EREW, models.CREW, models.CRCWCommon, r.machine} {
		satisfied := true
		for _, m := range meetings {
			satisfied = satisfied && allows(model, r.machine, m)
		}
		if satisfied {
			r.weakest = model
			return
		}
	}
}

// meet describes two accesses to c, if they are parallel and audited.
func (r *reference) meet(c *cell, a, b *access) (m meeting, met bool) {
	m = meeting{kind: readRead, timing: timingOf(a, b), cell: c.typ}
	if m.timing == ordered {
		return m, false
	}
	if a.write && b.write {
		m.kind, m.equal = writeWrite, a.value.n == b.value.n
	} else if a.write || b.write {
		m.kind = readWrite
	}
	for _, side := range [...]*access{a, b} {
		if side.free && m.kind == readWrite && r.guess == nil {
			r.guess = side.stmt
		}
	}
	return m, !a.free && !b.free
}

// rule records the conflict, if the meeting of a and b is one.
func (r *reference) rule(a, b *access, m meeting) {
	lawful := func(m meeting) bool { return allows(r.machine, r.machine, m) && r.helpersAllow(a, b, m) }
	if a.value.unsure || b.value.unsure {
		other := m
		other.equal = !m.equal
		if lawful(other) != lawful(m) && r.guess == nil {
			r.guess = b.stmt
		}
	}
	if lawful(m) {
		return
	}
	if a.write {
		a, b = b, a
	}
	found := conflict{a.stmt, b.stmt, m.kind, m.timing, allows(r.machine, r.machine, m)}
	if !slices.Contains(r.conflicts, found) {
		r.conflicts = append(r.conflicts, found)
	}
	switch {
	case m.kind == readWrite:
		r.racy[a.serial] = true
	case m.kind == writeWrite && (!m.equal || m.cell.isSlice() || writeRule(r.machine) == "sum"):
		r.racy[a.serial], r.racy[b.serial] = true, true
	}
}
