package experiments

import (
	"context"
	"errors"
	"fmt"

	"github.com/pramlab/pramlab/experiments/internal/findings"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/plots"
	"github.com/pramlab/pramlab/programs"
)

// A Preview is what an experiment found, without a folder.
type Preview struct {
	Figures  map[string]plots.Figure // by the names that their files would have
	Findings []Finding
	Warnings []string
}

// Preview makes the runs one after another, and stores nothing. Once a run meets a limit,
// it skips those of the same program and graph that are as large. progress may be nil.
func (e *Experiment) Preview(ctx context.Context, progress func(Progress)) (*Preview, error) {
	p, err := e.expand(ctx, func(string) {})
	if err != nil {
		return nil, err
	}
	rows, tooLarge, skipped := store.Rows{}, map[family]int{}, 0
	for i, t := range p.tasks {
		if size, limited := tooLarge[t.family]; limited && t.size >= size {
			skipped++
			continue
		}
		job, err := p.inputs.bind(ctx, t)
		record, row, err := t.attemptOn(ctx, job, err, 1)
		if err != nil {
			return nil, err
		}
		rows.Add(row)
		if _, limited := errors.AsType[*programs.LimitError](record.Err); limited { // a conflict would hide it in the status
			tooLarge[t.family] = t.size
		}
		if progress != nil {
			progress(Progress{Done: i + 1, Total: len(p.tasks), Run: t.String(), Record: record})
		}
	}
	figures, said := findings.Draw(p.plan, rows)
	preview := &Preview{Figures: figures, Findings: exported(said.Findings), Warnings: said.Warnings}
	if skipped > 0 {
		preview.Warnings = append(preview.Warnings, fmt.Sprintf("%d runs were skipped, as one that is no larger met a limit", skipped))
	}
	return preview, nil
}
