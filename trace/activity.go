package trace

import (
	"math"

	"github.com/pramlab/pramlab/internal/engine/observe"
)

const maxBuckets = 1024

// activity is the number of active processors over a whole run, in buckets of Width
// steps. The last may be short.
type activity struct {
	Width int       `json:"width"`
	Mean  []float64 `json:"mean"`
	Peak  []int     `json:"peak"`
}

// A timeline gathers activity. Its buckets double in width as the run goes on.
type timeline struct {
	observe.Clock
	width, steps, work int
	sums, peaks        []int
}

func newTimeline() *timeline {
	t := &timeline{width: 1}
	t.Each = t.add
	return t
}

func (t *timeline) add(load observe.Load) {
	if t.steps == t.width*maxBuckets {
		for i := range maxBuckets / 2 {
			t.sums[i], t.peaks[i] = t.sums[2*i]+t.sums[2*i+1], max(t.peaks[2*i], t.peaks[2*i+1])
		}
		t.sums, t.peaks, t.width = t.sums[:maxBuckets/2], t.peaks[:maxBuckets/2], 2*t.width
	}
	if t.steps == t.width*len(t.sums) {
		t.sums, t.peaks = append(t.sums, 0), append(t.peaks, 0)
	}
	last := len(t.sums) - 1
	t.sums[last], t.peaks[last] = t.sums[last]+load.Processors, max(t.peaks[last], load.Processors)
	t.steps, t.work = t.steps+1, t.work+load.Work
}

func (t *timeline) finish() activity {
	t.Flush()
	a := activity{Width: t.width, Mean: []float64{}, Peak: append([]int{}, t.peaks...)}
	for i, sum := range t.sums {
		a.Mean = append(a.Mean, math.Round(100*float64(sum)/float64(min(t.width, t.steps-i*t.width)))/100)
	}
	return a
}
