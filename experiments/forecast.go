package experiments

import "time"

// A forecast estimates the time that tasks will take. It takes a task's time to be
// in proportion to its size, at the rate of the largest that its family has run.
type forecast struct {
	jobs     int
	families map[family]*pace
	waiting  map[*task]bool
}

type pace struct {
	size, runs int     // the largest size so far, and how many runs had it
	seconds    float64 // that they took
	// The sizes of the waiting tasks, where one that shares the machine counts for less.
	load  float64
	count int
}

func newForecast(jobs int) *forecast {
	return &forecast{jobs: jobs, families: map[family]*pace{}, waiting: map[*task]bool{}}
}

func (f *forecast) paceOf(t *task) *pace {
	if f.families[t.family] == nil {
		f.families[t.family] = &pace{}
	}
	return f.families[t.family]
}

func (f *forecast) weigh(t *task) float64 {
	if t.id.Timed() {
		return float64(max(t.size, 1))
	}
	return float64(max(t.size, 1)) / float64(f.jobs)
}

func (f *forecast) expect(t *task) {
	p := f.paceOf(t)
	f.waiting[t], p.load, p.count = true, p.load+f.weigh(t), p.count+1
}

func (f *forecast) observe(t *task, seconds float64) {
	p := f.paceOf(t)
	if f.waiting[t] {
		delete(f.waiting, t)
		p.load, p.count = p.load-f.weigh(t), p.count-1
	}
	if size := max(t.size, 1); size > p.size {
		p.size, p.runs, p.seconds = size, 1, seconds
	} else if size == p.size {
		p.runs, p.seconds = p.runs+1, p.seconds+seconds
	}
}

// left returns 0 until a run has ended. A task of a family that has not started
// counts as the mean of the other families' largest runs.
func (f *forecast) left() time.Duration {
	var seconds, largest, started, unknown float64
	for _, p := range f.families {
		if p.runs == 0 {
			unknown += float64(p.count) / float64(f.jobs)
			continue
		}
		each := p.seconds / float64(p.runs)
		if largest, started = largest+each, started+1; p.count > 0 {
			seconds += p.load * each / float64(p.size)
		}
	}
	if started == 0 {
		return 0
	}
	const century = 100 * 365 * 24 * 3600
	return time.Duration(min(seconds+unknown*largest/started, century) * float64(time.Second))
}
