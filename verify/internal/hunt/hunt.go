// Package hunt looks for an input on which a program fails, and shrinks it.
//
// The space (space.go, valid.go) says what may vary. The plan (plan.go) picks sizes and
// styles, for which draw.go, slices.go and graphs.go make inputs; hint.go makes them of the
// solver's models. What fails goes to shrink.go.
package hunt

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/proof/prove"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// Settings are the flags of a run. Those that the user gives hold for every input.
type Settings struct {
	Args           map[string]string
	Graph          string
	Reading        graph.Options
	Source, Target string
	Model          models.Model
	Constants      programs.Constants
	Seed           uint64
	Limits         programs.Limits
	CheckWork      int
}

// Tried sums up a hunt. Each input is finished, discarded or limited, or it failed.
type Tried struct {
	Inputs, Finished, Discarded, Limited int
	Checked                              int      // finished, and found right by a checker
	Hinted                               int      // made of the solver's models
	Largest                              int      // the greatest n of a finished run
	Refusal                              string   // why the first was discarded
	Limit                                string   // what stopped the smallest that was limited
	LimitFlags                           []string // and its flags
}

// A Hunter hunts in one program. It is for one goroutine.
type Hunter struct {
	*space
	// Timeout, if positive, ends a single run once another has finished.
	Timeout time.Duration
	// Progress, if set, is told how many inputs have been tried.
	Progress func(inputs int)
	// Sample is a job with all that the user has fixed, or nil if no input could be bound.
	Sample *programs.Job

	tried     Tried
	seen      map[uint64]bool
	hashing   maphash.Seed
	accepted  []uint64     // styles
	refused   map[int]bool // by size, whether the latest input was
	leastWork int          // that a run may do
	limitSize int          // of the input in Tried.LimitFlags

	reached, tooCostly int  // the largest size that finished, and the least above it that did not
	ceiling            int  // of the sizes
	checkCeiling       int  // from this size on, the checker takes too long
	climbed            bool // the large stream has been through its sizes
}

// The limits of a run, unless the user sets them, and what a run costs beyond its steps.
const (
	leastWork, workPerWord, mostWork = 1 << 22, 1 << 13, 1 << 28
	bytesPerStep, mostMemory         = 16, 1 << 29
	stepsPerCall                     = 1 << 8
	costPerRun, costPerWord          = 30_000, 40
)

// New prepares a hunt. It fails if the settings do not suit the program.
func New(ctx context.Context, p *programs.Program, fixed Settings) (*Hunter, error) {
	s, err := newSpace(ctx, p, fixed)
	if err != nil {
		return nil, err
	}
	h := &Hunter{
		space: s, seen: map[uint64]bool{}, hashing: maphash.MakeSeed(), refused: map[int]bool{}, leastWork: leastWork,
		tooCostly: math.MaxInt, ceiling: largestLarge, checkCeiling: math.MaxInt, limitSize: math.MaxInt,
	}
	if s.drawsGraph {
		h.ceiling = cmp.Or(s.domain.vertices, 1<<18)
	}
	luck := rand.New(rand.NewPCG(fixed.Seed, 0))
	var misuse error
	for _, n := range []int{4, 1, 2, 3, 8, 16, 100, 1024} {
		if h.Sample, err = s.bind(ctx, h.limited(s.settings(s.draw(n, plain, luck)), n)); err == nil {
			h.anchor()
			return h, nil
		}
		_, faulted := errors.AsType[*programs.Fault](err)
		if _, limited := errors.AsType[*programs.LimitError](err); s.generates && (faulted || limited) {
			return h, nil // other inputs may suit the generator
		}
		misuse = cmp.Or(misuse, err)
	}
	return nil, misuse
}

// anchor notes the sizes of what the user has fixed, for the rest to agree with.
func (h *Hunter) anchor() {
	if h.Graph != "" {
		h.anchors = append(h.anchors, min(h.Sample.N, largestLarge))
	}
	for _, arg := range h.Sample.Arguments() {
		field, _ := ir.Named(h.unit.Code.Params, arg.Name)
		switch _, fixed := h.Args[arg.Name]; {
		case fixed && field.Type.Kind == ir.Slice:
			h.anchors = append(h.anchors, arg.Value.Len())
		case fixed && field.Type.Kind == ir.Int && arg.Value.Int() >= 0 && arg.Value.Int() <= largestLarge:
			h.anchors = append(h.anchors, arg.Value.Int())
		}
	}
}

// Tried returns what has been tried so far.
func (h *Hunter) Tried() Tried { return h.tried }

// News is what the proof has to tell the hunt.
type News struct {
	Proved bool // so a shorter hunt will do
	Hints  []prove.Hint
}

// A Failure is an input on which the program fails.
type Failure struct {
	Flags  []string // for pramlab run
	Record *runs.Record
	in     input
}

// Hunt tries inputs until one fails, ctx ends, none is left, or most have been tried if that
// is positive. Unless ctx ends, it waits for the news and follows its hints. An error is pramlab's own.
func (h *Hunter) Hunt(ctx context.Context, most int, news <-chan News) (*Failure, error) {
	streams := h.streams()
	for i, s := range streams {
		var stop func()
		s.next, stop = iter.Pull(s.inputs(rand.New(rand.NewPCG(h.Seed, uint64(i+1)))))
		defer stop()
	}
	proved := false
	for ctx.Err() == nil {
		streams = slices.DeleteFunc(streams, func(s *stream) bool { return s.ended || proved && h.enough(s) })
		done := len(streams) == 0 || most > 0 && h.tried.Inputs >= most
		if told, has := receive(ctx, news, done); has {
			proved, news = told.Proved, nil
			if failure, err := h.followHints(ctx, told.Hints); failure != nil || err != nil {
				return failure, err
			}
		}
		if done {
			break
		}
		s := slices.MinFunc(streams, func(a, b *stream) int { return a.spent/a.share - b.spent/b.share })
		in, more := s.next()
		if s.ended = !more; !more {
			continue
		}
		before, start := h.tried.Inputs, time.Now()
		failure, cost, err := h.try(ctx, in)
		if failure != nil || err != nil {
			return failure, err
		}
		if most == 0 && in.size > largestSmall {
			cost = withHiddenWork(cost, time.Since(start))
		}
		const mostStale = 2000
		if s.spent, s.stale = s.spent+cost, s.stale+1; h.tried.Inputs > before {
			s.stale = 0
		}
		s.ended = s.stale > mostStale
	}
	return nil, nil
}

// withHiddenWork goes by the clock where a run took far longer than its steps explain. Those
// of a require and of a checker are not counted, and may be most of them.
func withHiddenWork(cost int, took time.Duration) int {
	const noise, usualStep, slowestStep = 50 * time.Millisecond, 5 * time.Nanosecond, 100 * time.Nanosecond
	if took > noise && int(took/slowestStep) > cost {
		return int(took / usualStep)
	}
	return cost
}

// receive returns the news, if there is any. It waits for it only if asked to.
func receive(ctx context.Context, news <-chan News, wait bool) (told News, has bool) {
	if news == nil || !wait && len(news) == 0 {
		return told, false
	}
	select {
	case told = <-news:
		return told, true
	case <-ctx.Done():
		return told, false
	}
}

func (h *Hunter) followHints(ctx context.Context, hints []prove.Hint) (*Failure, error) {
	luck, before := rand.New(rand.NewPCG(h.Seed, 0)), h.tried.Inputs
	defer func() { h.tried.Hinted += h.tried.Inputs - before }()
	for _, hint := range hints {
		for _, in := range h.hinted(hint, luck) {
			if failure, _, err := h.try(ctx, in); failure != nil || err != nil {
				return failure, err
			}
		}
	}
	return nil, nil
}

// try runs an input unless it is old or too large, and keeps the books. It returns the cost in steps.
func (h *Hunter) try(ctx context.Context, in input) (_ *Failure, cost int, _ error) {
	if in.size > h.ceiling {
		return nil, 0, nil
	}
	all := h.settings(in)
	key := maphash.String(h.hashing, h.key(in, all))
	if h.seen[key] {
		return nil, costPerRun / 10, nil
	}
	h.seen[key] = true
	t, err := h.run(ctx, in, all)
	if err != nil || t.invalid || t.failure == nil && ctx.Err() != nil {
		return nil, t.cost, err
	}
	if h.tried.Inputs++; h.Progress != nil {
		h.Progress(h.tried.Inputs)
	}
	h.refused[in.size] = t.refusal != nil
	switch {
	case t.failure != nil:
	case t.refusal != nil:
		h.tried.Discarded++
		h.tried.Refusal = cmp.Or(h.tried.Refusal, t.refusal.Error())
	case t.limit != nil:
		h.noteLimit(in, all, t.limit, key)
	default:
		h.noteFinish(in, t.record)
	}
	return t.failure, t.cost, nil
}

func (h *Hunter) noteFinish(in input, r *runs.Record) {
	const mostStyles, telling = 4096, 5 // any kind of array may pass a require if it is shorter
	h.tried.Finished++
	h.tried.Largest, h.reached = max(h.tried.Largest, r.Job.N), max(h.reached, in.size)
	if r.Answer.Checked {
		h.tried.Checked++
	}
	if r.Status == runs.Limited && in.size > largestSmall {
		h.checkCeiling = min(h.checkCeiling, in.size)
	}
	if in.size >= telling && in.style != plain && len(h.accepted) < mostStyles {
		h.accepted = append(h.accepted, in.style)
	}
}

func (h *Hunter) noteLimit(in input, all Settings, limit error, key uint64) {
	if h.tried.Limited++; in.size < h.limitSize {
		h.limitSize, h.tried.Limit, h.tried.LimitFlags = in.size, limit.Error(), h.flags(all)
	}
	// A program may need much work on any input.
	if h.tried.Finished == 0 && h.leastWork < 4*mostWork && h.Limits.Work == 0 {
		const tolerated = 4 // the first inputs are empty, on which a program may well be endless
		if h.tried.Limited > tolerated {
			h.leastWork *= 2
		}
		delete(h.seen, key)
	}
	// One run that is too costly may be an endless loop. Two beyond all that finished mark the end of the sizes.
	if in.size > max(h.reached, largestSmall) {
		if h.tooCostly > h.reached && h.tooCostly < math.MaxInt {
			h.ceiling = min(h.ceiling, max(in.size, h.tooCostly)-1)
		}
		h.tooCostly = in.size
	}
}

// A trial is how one input fared. At most one of invalid, failure, refusal and limit is set.
type trial struct {
	invalid        bool // it could not be bound, or is no instance of the problem
	failure        *Failure
	refusal, limit error
	record         *runs.Record
	cost           int
}

func (h *Hunter) workFor(words int) int {
	return max(h.leastWork, min(leastWork+min(words, mostWork)*workPerWord, mostWork))
}

// limitsFor returns the limits of a run on so many words.
func (h *Hunter) limitsFor(words int) programs.Limits {
	const bytesPerWord = 1 << 8
	work, usual := h.workFor(words), machine.WithDefaults(programs.Limits{})
	return programs.Limits{
		Work:   cmp.Or(h.Limits.Work, work),
		Memory: cmp.Or(h.Limits.Memory, min(max(min(work*bytesPerStep, mostMemory), words*bytesPerWord), usual.Memory)),
		Depth:  cmp.Or(h.Limits.Depth, min(work/stepsPerCall, usual.Depth)),
	}
}

// limited adds the limits for binding an input of some size.
func (h *Hunter) limited(all Settings, size int) Settings {
	if h.Graph == "" && len(h.Args) == 0 {
		all.Limits.Memory = h.limitsFor(size).Memory
	}
	for _, text := range h.Args {
		n, _ := number.Parse(text) // it may be the generator's size
		size = max(size, n)
	}
	all.CheckWork = cmp.Or(all.CheckWork, h.workFor(size))
	return all
}

func (h *Hunter) run(ctx context.Context, in input, all Settings) (t trial, _ error) {
	options := runs.Options{}
	if h.tried.Finished > 0 {
		options.Timeout = h.Timeout
	}
	binding, cancel := options.Deadline(ctx)
	job, err := h.bind(binding, h.limited(all, in.size))
	cancel()
	t.cost = costPerRun + in.size*costPerWord
	if _, limited := errors.AsType[*programs.LimitError](err); limited {
		t.limit, t.cost = err, t.cost+h.workFor(in.size)
		return t, nil
	} else if _, faulted := errors.AsType[*programs.Fault](err); faulted { // in the generator
		t.refusal = err
		return t, nil
	} else if t.invalid = err != nil || !h.valid(job); t.invalid {
		return t, nil
	}

	words := wordsOf(job)
	t.cost += words * costPerWord
	size := slices.Max(append([]int{words, in.size}, h.anchors...))
	work := h.workFor(size)
	job.Limits, job.CheckWork = h.limitsFor(size), cmp.Or(h.CheckWork, work/2)
	if in.size >= h.checkCeiling && h.CheckWork == 0 {
		job.CheckWork = leastWork
	}
	r, err := runs.Run(ctx, job, options)
	if ctx.Err() != nil && err != nil {
		return t, nil
	} else if err != nil {
		return t, err
	}
	t.record, t.cost = r, t.cost+r.Outcome.Cost.Work
	limit, limited := errors.AsType[*programs.LimitError](r.Err)
	if limited && limit.Flag != "--max-memory" {
		t.cost += work
	}
	switch {
	case h.fails(in, r):
		// Without the limit that ended it, the run might go on for ever.
		if limited && r.Answer == nil {
			all.Limits = job.Limits
		} else if limited {
			all.CheckWork = job.CheckWork
		}
		t.failure = &Failure{Flags: h.flags(all), Record: r, in: in}
	case r.Status == runs.Limited && r.Answer == nil:
		t.limit = r.Err
	case r.Status != runs.OK && r.Status != runs.Limited:
		t.refusal, t.invalid = r.Err, r.Status != runs.Refused
	}
	return t, nil
}

func wordsOf(job *programs.Job) int {
	words := job.M
	for _, arg := range job.Arguments() {
		count, _ := machine.Unfolded(machine.Value(arg.Value))
		words += count
	}
	return words
}

// fails reports whether a run counts against the program. A checker is not asked about
// infinities and NaN. Only the solver takes a parameter with a default below 1, to show a conflict.
func (h *Hunter) fails(in input, r *runs.Record) bool {
	if r.Status != runs.Faulted && r.Status != runs.Wrong {
		return r.Status == runs.Conflicted
	}
	for i, p := range h.params {
		if v := in.args.items[i]; p.hasDefault && !p.generators && p.choices == nil && v.is(ir.Int) && v.word < 1 {
			return false
		}
	}
	return r.Status == runs.Faulted || !in.args.contains(value.notFinite)
}

// Recurrence runs a failing input with some more seeds, if the program's own luck may
// matter. It returns how many it tried, and how many of those failed.
func (h *Hunter) Recurrence(ctx context.Context, f *Failure) (seeds, failed int) {
	const most = 20
	for in := f.in; h.random && seeds < most; seeds++ {
		in.seed++
		t, err := h.run(ctx, in, h.settings(in))
		if err != nil || ctx.Err() != nil {
			break
		} else if t.failure != nil {
			failed++
		}
	}
	return seeds, failed
}
