package sim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/advice"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// A meeting is a conflict whose accesses are known only by their stamps.
type meeting struct {
	Conflict
	stamps  [2]stamp
	birth   birth
	broken  models.Model
	sharing models.Sharing
}

// A birth all but identifies an array, in each run of a job.
type birth struct {
	by   *ir.Instr // nil for an input
	born stamp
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
		Origin: Origin{Kind: Input, Name: from.name, Index: x.cell / len(leaves)}, Field: leaves[x.cell%len(leaves)].Path,
	}
	if l.helper != "" {
		c.Rule += ", and it is the model of " + l.helper
	}
	m.meetingAt[key] = &meeting{c, [2]stamp{earlier, x.stamp}, birth{from.by, x.array.born}, l.model, sharing}
	m.meetings = append(m.meetings, m.meetingAt[key])
}

// A witness describes the accesses with the wanted stamps as a run makes them.
type witness struct {
	next   stamp // the serial number of wanted[0], or endOfTime
	wanted []stamp
	seen   map[stamp]testimony
	births map[birth]*origin // of the arrays in question, each with its latest origin
	slice  slice             // that the lone processor is about to index
}

// A testimony is an access, with what else explains its conflict.
type testimony struct {
	Access
	in    *ir.Instr
	tasks []int
	array *origin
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
	w.births = map[birth]*origin{}
	for _, meeting := range meetings {
		w.wanted = append(w.wanted, meeting.stamps[:]...)
		w.births[meeting.birth] = nil
	}
	slices.Sort(w.wanted)
	w.wanted = slices.Compact(w.wanted)
	w.next, w.seen = w.wanted[0]/tick*tick, map[stamp]testimony{}
	_ = m.guard(func() { m.runEntry(m.load(job.Call, job.Seed)) }) // the first run reported any error

	code, _ := machine.Open(job.Call)
	arms := armsIn(code)
	conflicts := make([]Conflict, len(meetings))
	for i, meeting := range meetings {
		conflicts[i] = meeting.report(w.seen[meeting.stamps[0]], w.seen[meeting.stamps[1]], arms)
	}
	return conflicts
}

func (m *meeting) report(first, second testimony, arms map[*ir.Instr]*arm) Conflict {
	c, named := m.Conflict, second
	c.Accesses = [2]Access{first.Access, second.Access}
	if by := m.birth.by; by != nil {
		stack := boundary.Locate(by.Site)
		if c.Origin.Kind = Made; by.Free {
			c.Origin.Kind = Variable
		}
		if second.array != nil {
			for _, call := range slices.Backward(second.array.calls) {
				stack = append(stack, boundary.Locate(call)...)
			}
		}
		c.Origin.At, c.Origin.Calls = stack[0], stack[1:]
	}
	if first.in == nil || second.in == nil { // the replay met a limit
		c.Array, c.Index = c.Origin.Name, c.Origin.Index
		return c
	}
	if isUsers(first.At) && !isUsers(second.At) {
		named = first
	}
	c.Array, c.Index = named.Array, named.Index

	// Within one task, only arms make different instructions parallel.
	const anyTwo = "so any two of their accesses count as simultaneous, whatever the steps"
	var parting *ir.Instr
	if slices.Equal(first.tasks, second.tasks) {
		parting = arms[first.in].partingFrom(arms[second.in])
	}
	if parting != nil {
		c.Why = fmt.Sprintf("the arms of the branch at %s run at the same time, %s", boundary.Locate(parting.Site)[0], anyTwo)
	} else if first.Step != second.Step {
		c.Why = "the tasks of a fork run at their own pace, " + anyTwo
	}
	c.Repair = advice.Repair(m.broken, m.sharing, parting != nil, first.in, second.in)
	return c
}

// An arm is one side of an If, within another or nil.
type arm struct {
	of    *ir.Instr
	outer *arm
}

// armsIn returns the innermost arm around each access.
func armsIn(code *ir.Program) map[*ir.Instr]*arm {
	arms := map[*ir.Instr]*arm{}
	var visit func([]*ir.Instr, *arm)
	visit = func(body []*ir.Instr, around *arm) {
		for _, in := range body {
			switch {
			case in.Accesses():
				arms[in] = around
			case in.Op == ir.If:
				visit(in.Body, &arm{in, around})
				visit(in.Else, &arm{in, around})
			default:
				visit(in.Body, around)
			}
		}
	}
	for _, f := range code.Funcs {
		visit(f.Body, nil)
	}
	return arms
}

// partingFrom returns the If that has a in one arm and b in the other, or nil.
func (a *arm) partingFrom(b *arm) *ir.Instr {
	sides := map[*ir.Instr]*arm{}
	for ; a != nil; a = a.outer {
		sides[a.of] = a
	}
	for ; b != nil; b = b.outer {
		if side := sides[b.of]; side != nil && side != b {
			return b.of
		}
	}
	return nil
}

// attend gives a new array an origin with the running calls, if a conflict may be on it.
func (m *interpreter) attend(a *array) {
	const maxCalls = 32
	key, calls := birth{a.origin.by, a.born}, m.calls[max(len(m.calls)-maxCalls, 0):]
	latest, wanted := m.witness.births[key]
	if !wanted {
		return
	}
	if latest == nil || !slices.Equal(latest.calls, calls) {
		latest = new(*a.origin)
		latest.calls, m.witness.births[key] = slices.Clone(calls), latest
	}
	a.origin = latest
}

// testify describes the running processor's access as the next one wanted.
func (m *interpreter) testify(in *instr, s slice, index int) {
	w, stack := &m.witness, m.stack(in.Instr)
	w.seen[w.wanted[0]] = testimony{
		Access: Access{
			Write: in.Op == ir.Store, Processor: m.processor(), Step: m.clock - 1, At: stack[0], Calls: stack[1:],
			Array: cmp.Or(in.Text, s.array.origin.name), Index: index,
		},
		in: in.Instr, tasks: slices.Clone(m.tasks), array: s.array.origin,
	}
	if w.wanted = w.wanted[1:]; len(w.wanted) == 0 {
		panic(halt{})
	}
	w.next = w.wanted[0] / tick * tick
}
