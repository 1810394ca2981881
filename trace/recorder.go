package trace

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// A recorder keeps the events of a window of steps.
type recorder struct {
	*selector
	window    interval
	conflicts []sim.Conflict
	involved  map[int][]string  // the processors of the conflicts, by step
	values    map[moment]string // of their accesses

	source     *source
	memory     *memory
	scopes     *scopes
	variables  *variables
	drafter    *drafter
	events     []event
	processors map[string]int
	paths      [][]int
	active     map[int]int // by step
	kept       map[int]int
	crowded    bool   // whether some step had too many processors to keep
	skipped    bool   // whether a step within a primitive was left out
	shortfall  string // what a limit kept out of the window
}

type moment struct {
	step      int
	processor string
}

func newRecorder(job *programs.Job, s *selector, window interval, conflicts []sim.Conflict, shown map[int]bool) *recorder {
	r := &recorder{
		selector: s, window: window, conflicts: conflicts, involved: map[int][]string{}, values: map[moment]string{},
		source: newSource(job.Program),
		memory: newMemory(s, window, shown), processors: map[string]int{}, active: map[int]int{}, kept: map[int]int{},
	}
	r.scopes, r.variables, r.drafter = newScopes(s, window, r.source), newVariables(r.memory), newDrafter(job, s.Colour)
	for _, c := range conflicts {
		for _, a := range c.Accesses {
			r.involved[a.Step] = append(r.involved[a.Step], a.Processor)
		}
	}
	return r
}

// Held allows for the copies that finishing and writing the trace make.
func (r *recorder) Held() int {
	return 256*(len(r.events)+len(r.paths)) + 128*(len(r.active)+len(r.memory.changes)+len(r.memory.arrays)) + 32*r.memory.cells + r.variables.held()
}

// freeze reads what the last step left, before the run goes on unobserved.
func (r *recorder) freeze() {
	r.memory.freeze()
	r.drafter.settle()
}

func (r *recorder) Made(a *observe.Array) { r.memory.made(a) }

func (r *recorder) Returned(string, *observe.Array) {}

func (r *recorder) Open(kind observe.Scope, in *ir.Instr, clock int) { r.scopes.open(kind, in, clock) }

func (r *recorder) Close(_ observe.Scope, clock int) { r.scopes.close(clock) }

func (r *recorder) Step(s *observe.Step) {
	r.memory.step(s)
	r.scopes.step(s)
	r.drafter.step(s)
	involved := r.involved[s.Clock]
	for lane := 0; involved != nil && isAccess(s) && lane < s.Count; lane++ {
		if name, x := processorName(s.Processor(lane, nil)), s.Access(lane); slices.Contains(involved, name) && x.Array != nil {
			r.values[moment{s.Clock, name}] = spell(x.Array, x.Cell, x.Value)
		}
	}
	if !r.window.has(s.Clock) {
		return
	}
	r.active[s.Clock] += s.Count
	skipped := r.skips(s)
	if r.skipped = r.skipped || skipped; skipped && involved == nil {
		return
	}
	for lane := range s.Count {
		full := r.kept[s.Clock] >= r.MaxProcessors
		if full && r.crowded && involved == nil {
			return
		}
		selected := !skipped && r.selects(s, lane)
		r.crowded = r.crowded || selected && full
		if selected && !full || involved != nil && slices.Contains(involved, processorName(s.Processor(lane, nil))) {
			r.keep(s, lane)
		}
	}
}

var ops = map[ir.Op]op{ir.Load: read, ir.Store: write, ir.Make: create, ir.Pardo: start, ir.Fork: start, ir.If: branch, ir.Call: call}

func (r *recorder) keep(s *observe.Step, lane int) {
	path := s.Processor(lane, nil)
	name := processorName(path)
	if _, known := r.processors[name]; !known {
		r.processors[name], r.paths = len(r.paths), append(r.paths, path)
	}
	e := event{Step: s.Clock, Processor: r.processors[name], Place: r.scopes.placeOf(s.In.Site), Op: cmp.Or(ops[s.In.Op], compute), Array: none}
	if s.In.Op == ir.Step && s.In.Text != "" {
		e.Op = call
	}
	if isAccess(s) {
		if x := s.Access(lane); x.Array != nil {
			e.Array, e.Cell, e.Value = r.memory.touch(x.Array, s.In.Text), x.Cell, spell(x.Array, x.Cell, x.Value)
		}
	}
	if s.In.Visible != nil {
		e.Binding = new(r.variables.bind(s, lane, s.In.Visible))
	}
	r.events = append(r.events, e)
	if r.kept[s.Clock]++; len(r.events)%1024 == 0 {
		s.Poll()
	}
}

func (r *recorder) finish(d *document) {
	d.From, d.To = r.window.from, r.window.to
	ordered := slices.SortedFunc(slices.Values(r.paths), slices.Compare)
	d.Processors = make([]string, len(ordered))
	position := make([]int, len(ordered))
	for i, path := range ordered {
		d.Processors[i] = processorName(path)
		position[r.processors[d.Processors[i]]] = i
	}
	for i := range r.events {
		r.events[i].Processor = position[r.events[i].Processor]
	}
	slices.SortStableFunc(r.events, func(a, b event) int { return cmp.Or(a.Step-b.Step, a.Processor-b.Processor) })
	d.Events, d.Steps, d.Conflicts = append([]event{}, r.events...), []step{}, []conflict{}
	for _, number := range slices.Sorted(maps.Keys(r.kept)) {
		d.Steps = append(d.Steps, step{number, r.active[number]})
	}
	for _, c := range r.conflicts {
		kept := conflict{Kind: string(c.Kind), Rule: c.Rule, Cell: fmt.Sprintf("%s[%d]%s", c.Array, c.Index, c.Field), Count: c.Count}
		for i, a := range c.Accesses {
			made := slices.IndexFunc(d.Events, func(e event) bool { return e.Step == a.Step && d.Processors[e.Processor] == a.Processor })
			kept.Accesses[i] = access{a.Write, a.Processor, a.Step, r.source.stack(append([]programs.Location{a.At}, a.Calls...)), r.values[moment{a.Step, a.Processor}], made}
		}
		d.Conflicts = append(d.Conflicts, kept)
	}
	d.Arrays, d.Changes = r.memory.finish()
	d.Scopes = r.scopes.finish()
	d.Files, d.Places = r.source.files, r.source.places
	d.Variables, d.Bindings, d.OverPrimitives = r.variables.declared, r.variables.bindings, r.skipped
	d.LeftOut = r.leftOut(d)
	r.drafter.finish(d)
}

func (r *recorder) leftOut(d *document) []string {
	sentences := []string{}
	say := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	say(r.shortfall != "", fmt.Sprintf("The steps %d to %d of %d are here. %s", d.From, d.To, d.Span, r.shortfall))
	say(r.shortfall == "" && (d.From > 0 || d.To < d.Span-1), fmt.Sprintf("Only the steps %d to %d of %d are here: --steps picks others, and --max-events allows more.", d.From, d.To, d.Span))
	say(r.skipped, "The steps within the library's primitives are left out, though memory shows what they wrote: --into-primitives keeps them.")
	say(r.Processors != nil, "Only the processors "+strings.Join(r.Processors, ", ")+" are here, with those that they start.")
	say(r.Arrays != nil, "Only the accesses to "+strings.Join(r.Arrays, ", ")+" are here.")
	say(r.crowded, fmt.Sprintf("A step shows at most %d processors, and those of a conflict: --only picks others, and --max-processors allows more.", r.MaxProcessors))
	long, bare := 0, 0
	for _, a := range d.Arrays {
		if len(a.Initial) == 0 {
			bare++
		} else if len(a.Initial) < a.Length*len(a.Fields) {
			long++
		}
	}
	say(long > 0, fmt.Sprintf("Of a longer array, the values of the first %d cells are kept: --max-cells allows more.", r.MaxCells))
	say(bare > 0, fmt.Sprintf("The contents of %d arrays are left out, though their accesses are here: --arrays picks them.", bare))
	say(r.memory.existing > len(d.Arrays), fmt.Sprintf("Arrays that no kept step touches are left out: %d in all.", r.memory.existing-len(d.Arrays)))
	say(r.scopes.dropped > 0, fmt.Sprintf("%d calls and tasks are left out of the timeline.", r.scopes.dropped))
	say(r.scopes.tooDeep, fmt.Sprintf("Calls nested more than %d deep are left out.", maxCallDepth))
	return sentences
}
