package sim

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
)

// An interpreter is the state of one run.
type interpreter struct {
	auditor
	program *program
	ctx     context.Context
	limits  programs.Limits
	fuel    int // counts down to the next look at the limits

	progress   func(work int)
	nextReport int

	// clock is the step that the running processor has reached. Work is
	// clock+surplus, so a lone processor need keep only one count.
	clock, surplus int
	tallies        []programs.Tally
	printer        *machine.Printer // nil if nothing is printed

	// Who is running, and what.
	tasks []int // its index in each enclosing fork
	calls []*ir.Site
	team  *team // nil outside a pardo
	lane  int
	doing *ir.Instr // set before whatever may panic

	chunk      *chunk // the top of the stack
	free       frame  // what is left of it
	spareChunk *chunk // the last one popped, or calls at a chunk's end would each make one

	teams   []*team  // by nesting depth, kept for their buffers
	scratch [4][]int // each with room for a tile of any team

	ledger heap.Ledger
	loose  int // bytes in use that a census cannot reach

	observation *observation // nil unless the run is observed
}

func newInterpreter(ctx context.Context, job *programs.Job, p *program, classify bool) *interpreter {
	m := &interpreter{program: p, ctx: ctx, progress: job.Progress, limits: machine.WithDefaults(job.Limits)}
	m.ledger = heap.Ledger{Limit: m.limits.Memory, Census: m.census}
	m.tallies = slices.Repeat([]programs.Tally{{Max: math.MinInt}}, len(p.tallyNames))
	m.printer = machine.NewPrinter(job.Print, job.MaxPrint)
	m.startAudit(job, classify)
	return m
}

func (m *interpreter) work() int { return m.clock + m.surplus }

// A halt is the panic value that ends a run early.
type halt struct{ err error }

// guard runs f, and returns the error that halted it, if any.
func (m *interpreter) guard(f func()) (err error) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case halt:
			err = stop.err
		case arith.Fault:
			err = m.faultAt(m.doing, string(stop))
		case outOfRange:
			err = m.faultAt(stop.in.Instr, fmt.Sprintf("bad index %d: the length of %s is %d", stop.index, stop.in.Text, stop.length))
		default:
			panic(stop)
		}
	}()
	f()
	return nil
}

func (m *interpreter) faultAt(in *ir.Instr, message string) *programs.Fault {
	stack := m.stack(in)
	return &programs.Fault{Message: message, Refusal: in.BlamesInput, Processor: m.processor(), At: stack[0], Calls: stack[1:]}
}

func (m *interpreter) fail(in *ir.Instr, message string) { panic(halt{m.faultAt(in, message)}) }

func (m *interpreter) stopAt(in *ir.Instr, limit *programs.LimitError) {
	if in != nil {
		limit.At = boundary.Locate(in.Site)[0]
	}
	panic(halt{limit})
}

// stack returns the location of an instruction, then those of its calls.
func (m *interpreter) stack(in *ir.Instr) []programs.Location {
	stack := boundary.Locate(in.Site)
	for _, call := range slices.Backward(m.calls) {
		stack = append(stack, boundary.Locate(call)...)
	}
	return stack
}

// processor names the running processor by its index in each parallel loop.
func (m *interpreter) processor() string {
	var names []string
	for _, index := range m.team.appendIndices(slices.Clone(m.tasks), m.lane) {
		names = append(names, strconv.Itoa(index))
	}
	if names == nil {
		return "main"
	}
	return strings.Join(names, ".")
}

// burn accounts for rounds, calls and processors, and now and then looks at
// the limits. It does not go by work, as a loop within an assert does none.
func (m *interpreter) burn(amount int, in *ir.Instr) {
	if m.fuel -= amount; m.fuel < 0 {
		m.refuel(in)
	}
}

func (m *interpreter) refuel(in *ir.Instr) {
	m.fuel = 1 << 12
	m.checkWork(in)
	m.observation.charge()
	if m.progress != nil && m.work() >= m.nextReport {
		m.nextReport = m.work() + 1<<22
		m.progress(m.work())
	}
	if machine.Yield(); m.ctx.Err() != nil {
		panic(halt{boundary.Interruption(m.ctx)})
	}
}

func (m *interpreter) checkWork(in *ir.Instr) {
	if m.work() > m.limits.Work {
		m.stopAt(in, boundary.WorkExceeded(m.limits))
	}
}

// reserve halts the run unless count items of the given size fit in memory.
func (m *interpreter) reserve(count, size int) {
	if !m.ledger.Allows(count, size) {
		m.stopAt(m.doing, boundary.MemoryRefused(m.limits, &m.ledger))
	}
}

// A join tracks the clocks of tasks or arms that start in the same step.
type join struct{ start, end int }

// rewind ends one branch of j, and sets the clock back for the next.
func (m *interpreter) rewind(j *join) {
	j.end = max(j.end, m.clock)
	m.surplus += m.clock - j.start
	m.clock = j.start
}

// finish sets the clock to the end of j's longest branch.
func (m *interpreter) finish(j join) {
	m.surplus -= j.end - m.clock
	m.clock = j.end
}

func (m *interpreter) tally(number, x int) {
	t := &m.tallies[number]
	t.Count, t.Sum, t.Max = t.Count+1, t.Sum+x, max(t.Max, x)
}

func (m *interpreter) recordedTallies() map[string]programs.Tally {
	recorded := map[string]programs.Tally{}
	for i, t := range m.tallies {
		if t.Count > 0 {
			recorded[m.program.tallyNames[i]] = t
		}
	}
	return recorded
}
