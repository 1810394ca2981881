package sim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// A Kind says which accesses met in a conflict.
type Kind string

// The kinds of conflict.
const (
	ReadRead   Kind = "read-read"
	WriteWrite Kind = "write-write"
	ReadWrite  Kind = "read-write"
)

// A Conflict is the first breach of its kind between two source positions.
type Conflict struct {
	Kind Kind
	Rule string // the rule broken, in words
	// Array is the name that the array or shared variable was made under, and
	// Index counts from its start, whatever slices of it the accesses used. It is -1
	// if only the native audit met the conflict, which knows only the second access.
	Array    string
	Index    int
	Field    string // the cell within a struct element, as in ".From"
	Accesses [2]Access
	Count    int // how many accesses repeated it, this one included
}

// An Access is one side of a conflict.
type Access struct {
	Write bool
	// Processor is its index in each enclosing parallel loop, outermost
	// first, as in "3.0".
	Processor string
	Step      int // how many steps came before it
	At        programs.Location
	Calls     []programs.Location // innermost first
}

// String returns a report of several lines.
func (c Conflict) String() string {
	var b strings.Builder
	if c.Index < 0 {
		a := c.Accesses[1]
		return fmt.Sprintf("%s conflict on %s: %s\n  at %s\n%s", c.Kind, c.Array, c.Rule, a.At, machine.Describe(a.At, a.Calls, "      "))
	}
	fmt.Fprintf(&b, "%s conflict on %s[%d]%s: %s", c.Kind, c.Array, c.Index, c.Field, c.Rule)
	if c.Count > 1 {
		fmt.Fprintf(&b, " (%d times)", c.Count)
	}
	for _, a := range c.Accesses {
		verb := "reads"
		if a.Write {
			verb = "writes"
		}
		fmt.Fprintf(&b, "\n  processor %s %s in step %d at %s\n%s", a.Processor, verb, a.Step, a.At, machine.Describe(a.At, a.Calls, "      "))
	}
	return b.String()
}

// A meeting is a conflict whose accesses are known only by their stamps.
type meeting struct {
	Conflict
	stamps [2]stamp
}

type meetingKey struct {
	kind      Kind
	positions [2]int
}

// meet records that layer number i objects to x and an earlier access.
func (m *interpreter) meet(i int, sharing models.Sharing, earlier stamp, x access) {
	if i == 0 {
		m.sharing |= sharing
	} else if m.helperBroken = true; m.layers[0].objections&(1<<sharing) != 0 || sharing&models.Header != 0 {
		return // the run's own layer has reported it
	}
	kind := WriteWrite
	switch sharing {
	case models.Reads:
		kind = ReadRead
	case models.ReadAndWrite:
		kind = ReadWrite
	}
	first, second := m.program.accesses[earlier%tick], m.program.accesses[x.stamp%tick]
	key := meetingKey{kind, [2]int{min(first.position, second.position), max(first.position, second.position)}}
	if known := m.meetingAt[key]; known != nil {
		known.Count++
		return
	}
	l, from := &m.layers[i], x.array.origin
	leaves := from.elem.Leaves
	c := Conflict{
		Kind: kind, Rule: l.model.Objection(sharing, m.model), Count: 1,
		Array: cmp.Or(from.name, second.Text), Index: x.cell / len(leaves), Field: leaves[x.cell%len(leaves)].Path,
	}
	if l.helper != "" {
		c.Rule += ", and it is the model of " + l.helper
	}
	m.meetingAt[key] = &meeting{c, [2]stamp{earlier, x.stamp}}
	m.meetings = append(m.meetings, m.meetingAt[key])
}

// A witness describes the accesses with the wanted stamps as a run makes them.
type witness struct {
	next   stamp // the serial number of wanted[0], or endOfTime
	wanted []stamp
	seen   map[stamp]Access
}

// explain runs the job again, as far as the last access in meetings, to learn
// who made each, when, and from where. Runs are deterministic, so a clean one
// need not pay for keeping all that beside each stamp.
func explain(job *programs.Job, p *program, meetings []*meeting) []Conflict {
	unhurried := *job
	unhurried.Limits.Work, unhurried.Progress, unhurried.Print = 0, nil, nil
	m := newInterpreter(context.Background(), &unhurried, p, false)
	defer m.ledger.Close()
	// It holds no more than the first run, but meets the limit at other moments.
	m.ledger.Limit += min(m.ledger.Limit/4, math.MaxInt-m.ledger.Limit)
	w := &m.witness
	for _, meeting := range meetings {
		w.wanted = append(w.wanted, meeting.stamps[:]...)
	}
	slices.Sort(w.wanted)
	w.wanted = slices.Compact(w.wanted)
	w.next, w.seen = w.wanted[0]/tick*tick, map[stamp]Access{}
	_ = m.guard(func() { m.runEntry(m.load(job.Call, job.Seed)) }) // the first run reported any error

	conflicts := make([]Conflict, len(meetings))
	for i, meeting := range meetings {
		conflicts[i] = meeting.Conflict
		conflicts[i].Accesses = [2]Access{w.seen[meeting.stamps[0]], w.seen[meeting.stamps[1]]}
	}
	return conflicts
}

// testify describes the running processor's access as the next one wanted.
func (m *interpreter) testify(in *instr) {
	w, stack := &m.witness, m.stack(in.Instr)
	w.seen[w.wanted[0]] = Access{
		Write: in.Op == ir.Store, Processor: m.processor(), Step: m.clock - 1, At: stack[0], Calls: stack[1:],
	}
	if w.wanted = w.wanted[1:]; len(w.wanted) == 0 {
		panic(halt{})
	}
	w.next = w.wanted[0] / tick * tick
}
