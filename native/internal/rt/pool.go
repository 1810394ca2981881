package rt

import (
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pramlab/pramlab/internal/engine/spell"
)

// Settings say how to run.
type Settings struct {
	Workers                      int
	RandomState                  int
	MaxWork, MaxMemory, MaxDepth int
	// Scramble splits even tiny loops and shuffles their iterations, so that
	// tests notice a missing barrier.
	Scramble   bool
	LargeInput bool
	FirstStamp int // of an audit
	MaxPrint   int
	Messages   []spell.Message // of print, and of assert with values
}

// MaxWorkers is the most that Settings may ask for.
const MaxWorkers = 4096

// A worker runs its parallel loops itself, and offers at most one of them, the
// outermost with iterations left, to idle workers. They poll for offers, so a
// loop that nobody joins costs its owner no system call and no channel.
type pool struct {
	settings Settings
	workers  []*Task
	crowded  bool   // there are more workers than can run at once
	recruit  func() // if set, starts the other workers when a loop is first offered
	spent    atomic.Int64
}

const (
	// grain is the least work, in instructions, that repays a second worker.
	grain = 1 << 13
	// patience is how long a loop of unknown weight must last to be joined.
	patience = 5 * time.Microsecond
	// An idle worker spins for this long before it takes naps.
	spinning = 300 * time.Microsecond
	nap      = 100 * time.Microsecond
)

func newPool(settings Settings, tallies int) *pool {
	p := &pool{settings: settings, crowded: settings.Workers > min(runtime.NumCPU(), runtime.GOMAXPROCS(0))}
	for range settings.Workers {
		t := &Task{pool: p, grain: grain, maxDepth: settings.MaxDepth, tallies: newTallies(tallies)}
		t.budget.Limit, t.budget.Sharers = settings.MaxMemory, settings.Workers
		t.ceiling.Store(math.MaxInt64)
		if settings.Scramble {
			t.grain = 0
		} else if settings.Workers == 1 {
			t.grain = math.MaxInt
		}
		p.workers = append(p.workers, t)
	}
	return p
}

// totals adds up what the workers have counted.
func (p *pool) totals() (work int, tallies []Tally) {
	tallies = newTallies(len(p.workers[0].tallies))
	for _, t := range p.workers {
		work += t.Work
		for i := range tallies {
			tallies[i].add(t.tallies[i])
		}
	}
	return work, tallies
}

// A Body runs the iterations in [lo, hi) and returns their summary: a fork's
// longest span, or the set of a pardo's runs of instructions that were reached.
type Body func(t *Task, lo, hi int) int

// Longest merges the summaries of a fork.
func Longest(a, b int) int { return max(a, b) }

// Reached merges the summaries of a pardo.
func Reached(a, b int) int { return a | b }

type loop struct {
	body             Body
	merge            func(a, b int) int
	lo, count, chunk int
	depth            int
	wide             bool  // known to be worth joining
	order            []int // of the iterations, when scrambled

	owner             *Task
	front             int          // chunks taken by the owner
	back              atomic.Int64 // and by others
	claimed, finished atomic.Int64
	mutex             sync.Mutex
	summary           int
}

func (l *loop) open() bool { return l != nil && int(l.claimed.Load()) < l.count }

// next returns the start of a chunk that t has claimed. The owner takes them from the
// front and helpers from the back, so loops in a row tend to find their data in cache.
func (l *loop) next(t *Task) int {
	if t == l.owner {
		l.front++
		return (l.front - 1) * l.chunk
	}
	return ((l.count-1)/l.chunk + 1 - int(l.back.Add(1))) * l.chunk
}

// Alone reports whether to run a loop without offering it. Its weight is the
// work of one iteration, or 0 if that is unknown.
func (t *Task) Alone(count, weight int) bool {
	if weight > 0 && count*weight < t.grain {
		return true
	}
	return count < 2 || t.grain == math.MaxInt || t.grain > 0 && t.offer.Load().open()
}

// Share runs count iterations from lo on, with whichever workers are idle.
func (t *Task) Share(lo, count, weight int, merge func(a, b int) int, body Body) int {
	l := &loop{owner: t, body: body, merge: merge, lo: lo, count: count, depth: t.Depth, wide: weight > 0}
	l.chunk = max(count/(8*len(t.pool.workers)), 1)
	if weight > 0 {
		l.chunk = max(l.chunk, grain/4/weight)
	}
	if t.pool.settings.Scramble {
		l.chunk, l.wide, l.order = 1, true, rand.Perm(count)
	}
	if recruit := t.pool.recruit; recruit != nil {
		t.pool.recruit = nil
		recruit()
	}
	t.offer.Store(l)
	t.join(l)
	t.offer.Store(nil)
	if int(l.finished.Load()) < count {
		t.helpWhile(func() bool {
			t.Poll(0) // a worker that failed never finishes its chunk
			return int(l.finished.Load()) < count
		})
	}
	return l.summary
}

// join runs chunks of l until none is left.
func (t *Task) join(l *loop) {
	depth := t.Depth
	t.Depth = l.depth
	summary, done := 0, 0
	for int(l.claimed.Add(int64(l.chunk)))-l.chunk < l.count {
		from := l.next(t)
		t.Poll(0)
		size := min(l.chunk, l.count-from)
		if l.order != nil {
			from = l.order[from]
			runtime.Gosched()
		}
		summary = l.merge(summary, l.body(t, l.lo+from, l.lo+from+size))
		done += size
	}
	t.Depth = depth
	if done > 0 {
		l.mutex.Lock()
		l.summary = l.merge(l.summary, summary)
		l.mutex.Unlock()
		l.finished.Add(int64(done))
	}
}

// helpWhile joins other workers' loops for as long as waiting says so.
func (t *Task) helpWhile(waiting func() bool) {
	var watched *loop
	idleSince := time.Now()
	watchedSince := idleSince
	for waiting() {
		now := time.Now()
		if !watched.open() {
			watched, watchedSince = t.pool.anyOffer(), now
		}
		switch {
		case watched != nil && (watched.wide || now.Sub(watchedSince) >= patience):
			t.join(watched)
			idleSince = time.Now()
		case watched == nil && now.Sub(idleSince) > spinning:
			time.Sleep(nap)
		default:
			// Looking often would keep stealing the owners' cache lines.
			for waiting() && time.Since(now) < patience/4 {
			}
			if t.pool.crowded {
				runtime.Gosched()
			}
		}
	}
}

func (p *pool) anyOffer() *loop {
	first := rand.IntN(len(p.workers))
	for i := range p.workers {
		if l := p.workers[(first+i)%len(p.workers)].offer.Load(); l.open() {
			return l
		}
	}
	return nil
}
