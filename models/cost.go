package models

// Cost is what a run was counted to take.
type Cost struct {
	Work int // processor-steps
	Span int // steps
}

// Parallelism returns work over span: the most processors that the run keeps
// busy on average. It is 0 for a run of no steps.
func (c Cost) Parallelism() float64 {
	if c.Span == 0 {
		return 0
	}
	return float64(c.Work) / float64(c.Span)
}

// A Schedule is a run on a bounded machine, which plays each step in as many rounds
// as its work needs. The measures are those of Xanthopoulos 2024, section 3.2. For a
// run of no steps the ratios are 0.
type Schedule struct {
	Work, Span int
	Processors int
	Time       int // rounds
}

// Cost returns processors times time, idle processors included. It is a float, as
// it may pass the range of an int.
func (s Schedule) Cost() float64 { return float64(s.Processors) * float64(s.Time) }

// SpeedUp returns the time on one processor, which is the work, over the time.
func (s Schedule) SpeedUp() float64 { return Cost{s.Work, s.Time}.Parallelism() }

// Efficiency returns the speed-up for each processor.
func (s Schedule) Efficiency() float64 { return s.SpeedUp() / float64(s.Processors) }

// Slackness returns the parallelism for each processor. Below 1, the speed-up cannot be perfect.
func (s Schedule) Slackness() float64 {
	return Cost{s.Work, s.Span}.Parallelism() / float64(s.Processors)
}

// TimeBounds returns the range in which the time of a greedy schedule on p ≥ 1
// processors lies: the work and span laws below, and Brent's bound above.
func (c Cost) TimeBounds(p int) (least, most int) {
	return max(c.Span, c.Work/p+min(c.Work%p, 1)), c.Span + (c.Work-c.Span)/p
}
