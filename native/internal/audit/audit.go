// Package audit decides, within a generated program, whether its run is clean. It
// is compiled into audited programs, with Go 1.22 or later.
//
// The method is the interpreter's (sim/audit.go): branches that may meet run one after
// another, depth first, and a cell remembers one read and one write. As only the verdict
// is wanted, a stamp names a stretch of a branch and not an access, and it lies beside
// its cell. The rules come from package models, as a table that the generator fills.
package audit

import (
	"fmt"
	"sync"
)

// A Stamp tells when an access was made. Zero is never.
type Stamp interface{ uint32 | uint64 }

// Marks are what a cell remembers.
type Marks[S Stamp] struct{ Read, Write S }

// A Sharing is a models.Sharing.
type Sharing uint

// The ways to share a cell.
const (
	Reads Sharing = 1 << iota
	ReadAndWrite
	Writes
	Unequal
	AcrossTasks
	NonInteger
	Header
)

// Rules are what a model forbids.
type Rules struct {
	Model     int       // its place in models.All
	Forbidden [2]uint64 // a bit for each Sharing
}

func (r *Rules) judge(s Sharing) {
	if r.Forbidden[s/64%2]>>(s%64)&1 != 0 {
		panic(Conflict{r.Model, s})
	}
}

// A Conflict is the panic value of an access that a model forbids.
type Conflict struct {
	Model   int
	Sharing Sharing
}

// ConflictFormat spells a Conflict for the parent process.
const ConflictFormat = "conflict %d %d"

func (c Conflict) String() string { return fmt.Sprintf(ConflictFormat, c.Model, c.Sharing) }

// OutOfStamps is the panic value of a run that needs wider stamps.
const OutOfStamps = "out of stamps"

// Stamps from start up to branch are in the earlier branches of a fork or a pair of arms.
type interval[S Stamp] struct{ start, branch S }

// An Auditor is the state of one run's audit. Several workers may call Read and Write at
// once, for accesses that cannot meet each other; one calls the rest.
//
// Generated code itself handles a cell whose marks are both surely not parallel: a stamp
// s can be only if s-Oldest < Width, or if it is that of the running step.
type Auditor[S Stamp] struct {
	Now, Oldest, Width S

	top     interval[S]
	below   []interval[S] // the first is a stand-in for no region
	rules   Rules
	helpers []*Helper[S] // the calls in progress that forbid more than those around them
	mutex   sync.Mutex   // for their tables
}

// Start begins a run. Tests give a first stamp that is near the last.
func (a *Auditor[S]) Start(rules Rules, first S) { a.rules, a.Now = rules, max(first, 1) }

// Steps returns the first of count stamps, one for each step of a phase in which
// processors may meet.
func (a *Auditor[S]) Steps(count S) S {
	first := a.Now + 1
	if a.Now = first + count; a.Now < first || first == 0 {
		panic(OutOfStamps)
	}
	return first
}

// Split opens a fork or a pair of arms. Each branch starts with Branch.
func (a *Auditor[S]) Split() {
	start := a.Steps(0)
	if a.below = append(a.below, a.top); len(a.below) == 1 {
		a.Oldest = start
	}
	a.top = interval[S]{start, start}
}

// Branch starts the next task or arm.
func (a *Auditor[S]) Branch() {
	now := a.Now + 1
	if now == 0 {
		panic(OutOfStamps)
	}
	a.Now, a.top.branch, a.Width = now, now, now-a.Oldest
}

// Rejoin closes what Split opened.
func (a *Auditor[S]) Rejoin() {
	last := len(a.below) - 1
	if a.top, a.below = a.below[last], a.below[:last]; last == 0 {
		a.Oldest = 0
	}
	a.Width = a.top.branch - a.Oldest
}

// elsewhere reports whether s was made in a parallel task or arm.
func (a *Auditor[S]) elsewhere(s S) bool {
	if s-a.Oldest >= a.Width {
		return false
	}
	return s >= a.top.start || a.outside(s)
}

func (a *Auditor[S]) outside(s S) bool {
	open := a.below
	low, high := 0, len(open)-1
	for high-low > 8 { // a deep recursion
		if middle := (low + high) / 2; s < open[middle].start {
			high = middle
		} else {
			low = middle
		}
	}
	for s < open[high].start {
		high--
	}
	return s < open[high].branch
}

// Alone stands for the step of an access that no other processor of that step can meet.
const Alone = 0

func (a *Auditor[S]) parallel(s, step S) bool { return s == step && step != Alone || a.elsewhere(s) }

func (a *Auditor[S]) stamp(step S) S {
	if step == Alone {
		return a.Now
	}
	return step
}

// Read audits a read where parallel reads are allowed.
func (a *Auditor[S]) Read(m *Marks[S]) {
	if a.elsewhere(m.Write) {
		a.rules.judge(ReadAndWrite)
	}
	if !a.elsewhere(m.Read) {
		m.Read = a.Now
	}
}

// ReadExclusively audits a read where the run or a helper may forbid parallel reads.
func (a *Auditor[S]) ReadExclusively(m *Marks[S], step S) {
	if a.elsewhere(m.Write) {
		a.rules.judge(ReadAndWrite)
	}
	if !a.parallel(m.Read, step) {
		m.Read = a.stamp(step)
		return
	}
	a.rules.judge(Reads)
	for _, h := range a.helpers {
		if m.Read >= h.since {
			h.rules.judge(Reads)
		} else if step != Alone || a.top.branch > h.since {
			h.Read(m, 0, step)
		}
	}
}

// A Change describes a write.
type Change struct {
	Kind     Sharing // NonInteger, Header or 0
	Old, New int     // equal where no rule compares values
}

// Write audits a write. Where a rule compares values, differs is the cell's third stamp:
// that of the write to remember among those of another value than the cell's.
//
// Where values matter, parallel writes that differ are a conflict. So until the first,
// the cell holds the value of the write that it remembers.
func (a *Auditor[S]) Write(m *Marks[S], differs *S, step S, c Change) {
	if a.elsewhere(m.Read) {
		a.rules.judge(ReadAndWrite)
	}
	if !a.parallel(m.Write, step) {
		if c.Old != c.New {
			*differs = m.Write
		}
		m.Write = a.stamp(step)
		return
	}
	var other S
	if differs != nil {
		other = *differs
	}
	a.rules.judge(a.sharing(m.Write, other, step, c))
	for _, h := range a.helpers {
		if other < h.since {
			other = 0
		}
		if m.Write >= h.since {
			h.rules.judge(a.sharing(m.Write, other, step, c))
		} else if step != Alone || a.top.branch > h.since {
			h.Write(m, 0, step, c)
		}
	}
}

// sharing describes how a write meets an earlier, parallel one.
func (a *Auditor[S]) sharing(earlier, differs, step S, c Change) Sharing {
	s := Writes | c.Kind
	if c.Old != c.New {
		s |= Unequal
	} else if a.elsewhere(differs) {
		s |= Unequal | AcrossTasks
	}
	if earlier != step {
		s |= AcrossTasks
	}
	return s
}
