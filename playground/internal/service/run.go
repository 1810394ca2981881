package service

import (
	"context"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/trace"
)

// An Outcome is what one run did, in the command's words.
type Outcome struct {
	Status    runs.Status `json:"status"`
	Cost      *Cost       `json:"cost,omitempty"` // if it finished
	Conflicts []Conflict  `json:"conflicts,omitempty"`
	Error     string      `json:"error,omitempty"`
	Report    string      `json:"report"`
	Printed   string      `json:"printed,omitempty"`
	Command   string      `json:"command,omitempty"`
}

// A Cost is counted work and span.
type Cost struct {
	Work int `json:"work"`
	Span int `json:"span"`
}

// A Conflict is a report, and the step of its later access.
type Conflict struct {
	Text string `json:"text"`
	Step int    `json:"step"`
}

// A LineCost is the cost of a line of the program's own file, with what it calls.
type LineCost struct {
	Line int `json:"line"`
	Cost
}

const conflictsShown = 20

// show describes a record, and marks what went wrong in it.
func (s *session) show(r *runs.Record) {
	s.Outcome = &Outcome{Status: r.Status}
	if r.Answer != nil {
		s.Outcome.Cost = &Cost{r.Outcome.Cost.Work, r.Outcome.Cost.Span}
	}
	for _, c := range r.Conflicts[:min(len(r.Conflicts), conflictsShown)] {
		s.Outcome.Conflicts = append(s.Outcome.Conflicts, Conflict{c.String(), max(c.Accesses[0].Step, c.Accesses[1].Step)})
		s.markConflict(c)
	}
	if more := len(r.Conflicts) - conflictsShown; more > 0 {
		s.warn(report.Grouped.Sprintf("%d more conflicts are not shown", more))
	}
	if r.Err != nil {
		s.Outcome.Error = r.Err.Error()
		s.markError(r.Err)
	}
}

func (s *session) run(ctx context.Context) error {
	set, err := s.single()
	if err != nil {
		return err
	}
	var printed, text strings.Builder
	set.input.Print = &printed
	job, err := s.bind(ctx, set)
	if err != nil {
		return err
	}
	var record *runs.Record
	if seeds := []uint64{job.Seed}; s.Action == Audit {
		if record, err = runs.Audit(ctx, seeds, func(uint64) (*programs.Job, error) { return job, nil }, set.options); err != nil {
			return err
		}
		report.Audit(&text, record, seeds)
	} else {
		if record, err = runs.Run(ctx, job, set.options); err != nil {
			return err
		}
		report.Record(&text, record)
	}
	s.show(record)
	s.Outcome.Report, s.Outcome.Printed, s.Outcome.Command = text.String(), printed.String(), s.command(set)
	return nil
}

func (s *session) job(ctx context.Context) (*programs.Job, runs.Options, error) {
	set, err := s.single()
	if err != nil {
		return nil, runs.Options{}, err
	}
	job, err := s.bind(ctx, set)
	return job, set.options, err
}

func (s *session) profile(ctx context.Context) error {
	job, options, err := s.job(ctx)
	if err != nil {
		return err
	}
	profile, record, err := trace.Measure(ctx, job, options)
	if err != nil {
		return err
	} else if record.Answer == nil { // the shares of a part would pass for those of the whole
		return record.Err
	}
	for _, share := range profile.Lines {
		if share.File != s.program.Name {
			continue
		}
		// A function literal shares a line with the call that runs it, whose cost includes its own.
		i := slices.IndexFunc(s.Lines, func(l LineCost) bool { return l.Line == share.Line })
		if i < 0 {
			i, s.Lines = len(s.Lines), append(s.Lines, LineCost{Line: share.Line})
		}
		s.Lines[i].Cost = Cost{max(s.Lines[i].Work, share.TotalWork), max(s.Lines[i].Span, share.TotalSpan)}
	}
	return nil
}

func (s *session) trace(ctx context.Context) error {
	job, options, err := s.job(ctx)
	if err != nil {
		return err
	}
	recorded, _, err := trace.Record(ctx, job, trace.Filter{Steps: strings.TrimSpace(s.Steps), OverPrimitives: !s.IntoPrimitives}, options)
	if err != nil {
		return err
	}
	var page strings.Builder
	err = recorded.WritePage(&page)
	s.Page = page.String()
	return err
}
