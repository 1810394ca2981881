package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/plots"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A Plot is work or span against n.
type Plot struct {
	Law     string         `json:"law"` // with the verdict on the bound
	Verdict growth.Verdict `json:"verdict"`
	SVG     string         `json:"svg"`
}

func (s *session) sweep(ctx context.Context) error {
	set, err := s.settings()
	count := parse(s, "seeds", number.Count, &err)
	sizes, sizesErr := number.Sizes(cmp.Or(s.flag("sizes"), s.Program.Sizes))
	if err != nil {
		return err
	} else if sizesErr != nil {
		return fmt.Errorf("sizes: %w", sizesErr)
	}
	seeds, err := number.Seeds(set.input.Seed, count)
	if err != nil {
		return fmt.Errorf("seeds %w", err)
	}
	s.dropIdleArgs(&set)
	sweep := experiments.Sweep{
		Programs: []*programs.Program{s.program}, GraphOptions: set.reading, Input: set.input,
		Sizes: sizes, Seeds: seeds, Options: runs.Options{Timeout: set.options.Timeout},
	}
	if set.graph != "" {
		sweep.Graphs = []string{set.graph}
	}
	preview, err := (&experiments.Experiment{Sweeps: []experiments.Sweep{sweep}}).Preview(ctx, func(p experiments.Progress) {
		if s.progress(fmt.Sprintf("%d of %d runs done", p.Done, p.Total)); p.Record.Status != runs.OK && s.Outcome == nil {
			s.show(p.Record)
			s.warn("The plots leave out the runs that failed. The first was " + p.Run)
		}
	})
	if err != nil {
		return err
	}
	for _, warning := range preview.Warnings {
		s.warn(warning)
	}
	return s.addPlots(preview)
}

func (s *session) addPlots(preview *experiments.Preview) error {
	for _, metric := range []string{"work", "span"} {
		var svg strings.Builder
		if err := preview.Figures[metric].WriteSVG(&svg); errors.Is(err, plots.ErrNothingToDraw) {
			continue
		} else if err != nil {
			return err
		}
		plot := Plot{Law: metric + ": no law", SVG: svg.String()}
		for _, f := range preview.Findings {
			if f.Metric == metric {
				f.Bound = formula.Typeset(f.Bound)
				plot.Law, plot.Verdict = plots.Superscripts(report.Law(f)), f.Verdict
			}
		}
		s.Plots = append(s.Plots, plot)
	}
	return nil
}
