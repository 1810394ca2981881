package findings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/plots"
)

var fitMethod = fmt.Sprintf("An exponent is the least-squares slope through the medians on log-log axes, and needs %d values of x. "+
	"Its interval holds 95%% of bootstrap resamples of those values and of the seeds. It describes this range alone: logarithmic factors raise it. "+
	"Against n or m, a bound is plainly exceeded if the measurement over the bound grows faster than log² does, over the whole interval.", fit.MinPoints)

func (a *analysis) report() plots.Report {
	planned, others := a.plan.Current(a.rows)
	summary := plots.Section{Heading: "Summary", Warnings: a.warnings}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(a.plan.Description), "\n\n") {
		if paragraph != "" {
			summary.Paragraphs = append(summary.Paragraphs, paragraph)
		}
	}
	if summary.Paragraphs = append(summary.Paragraphs, provenance(planned)); len(others) > 0 {
		summary.Paragraphs = append(summary.Paragraphs, fmt.Sprintf("The folder holds %d more runs, of other commands. They are in results.csv, and not in this report.", len(others)))
	}
	sections := []plots.Section{summary, auditSection(planned)}
	if a.comparisons != nil {
		sections = append(sections, plots.Section{
			Heading: "Against " + a.plan.Baseline, Paragraphs: []string{comparisonMethod},
			Tables: []plots.Table{{Header: spaced(comparisonColumns), Rows: a.comparisons}},
		})
	}
	for _, c := range a.charts {
		table := plots.Table{Caption: "The values drawn", Header: markColumns, Folded: true}
		for _, m := range c.marks {
			table.Rows = append(table.Rows, m.cells())
		}
		sections = append(sections, plots.Section{Heading: c.name, Figures: []plots.Figure{c.drawing}, Tables: []plots.Table{table}})
	}
	if a.fits != nil {
		table := plots.Table{Header: spaced(fitColumns)}
		for _, e := range a.fits {
			table.Rows = append(table.Rows, e.cells())
		}
		sections = append(sections, plots.Section{Heading: "Exponents", Paragraphs: []string{fitMethod}, Tables: []plots.Table{table}})
	}
	if a.plan.Command != "" {
		sections = append(sections, plots.Section{
			Heading: "To repeat it", Command: a.plan.Command,
			Paragraphs: []string{"Counts are the same on any machine, except under arbitrary writes. Runs that the folder holds are not made again."},
		})
	}
	if a.plan.File != "" {
		sections = append(sections, plots.Section{Heading: "The experiment's file", Command: a.plan.File})
	}
	return plots.Report{Title: cmp.Or(a.plan.Title, "Experiment"), Sections: sections}
}

func spaced(columns []string) (header []string) {
	for _, name := range columns {
		header = append(header, strings.ReplaceAll(name, "_", " "))
	}
	return header
}

func provenance(rows []*store.Row) string {
	if len(rows) == 0 {
		return "No runs are stored."
	}
	versions, machines, seconds := map[string]bool{}, map[string]bool{}, 0.0
	for _, row := range rows {
		versions[row.Version], machines[row.Machine], seconds = true, true, seconds+row.Elapsed
	}
	list := func(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), " and ") }
	return fmt.Sprintf("%d runs took %.1f s in all, with pramlab %s, on: %s.", len(rows), seconds, list(versions), list(machines))
}

func auditSection(rows []*store.Row) plots.Section {
	type group struct{ program, hash, model string }
	type counts struct{ runs, clean, conflicts, right, wrong, unfinished int }
	var order []group
	tallies := map[group]*counts{}
	const shown = 200
	failures := plots.Table{Header: []string{"program", "input", "seed", "status", "reason"}}
	add := func(count *int, holds bool) {
		if holds {
			*count++
		}
	}
	for _, row := range rows {
		g := group{row.Program, row.ProgramHash, row.Model}
		if tallies[g] == nil {
			order, tallies[g] = append(order, g), &counts{}
		}
		c := tallies[g]
		c.runs++
		add(&c.clean, row.Audited && row.Status != store.Conflict)
		add(&c.conflicts, row.Status == store.Conflict)
		add(&c.right, row.Verified != nil && *row.Verified)
		add(&c.wrong, row.Verified != nil && !*row.Verified)
		if add(&c.unfinished, row.Seconds == nil); !isOK(row) {
			failures.Rows = append(failures.Rows, []string{row.Program, joinWords(row.Graph, store.Spell(row.Args)), fmt.Sprint(row.Seed), row.Status, row.Reason()})
		}
	}
	status := plots.Table{Header: []string{"program", "hash", "model", "runs", "audited clean", "conflicts", "not audited", "checked right", "wrong", "unfinished"}}
	for _, g := range order {
		c, cells := tallies[g], []string{g.program, g.hash[:min(len(g.hash), 8)], g.model}
		for _, count := range []int{c.runs, c.clean, c.conflicts, c.runs - c.clean - c.conflicts, c.right, c.wrong, c.unfinished} {
			cells = append(cells, fmt.Sprint(count))
		}
		status.Rows = append(status.Rows, cells)
	}
	section := plots.Section{Heading: "Audit and checks", Tables: []plots.Table{status}, Paragraphs: []string{
		"Native runs are audited only on request, and an audit speaks of its own run alone. Runs that failed are left out of the figures, except wrong answers where a figure counts them.",
	}}
	if count := len(failures.Rows); count > 0 {
		failures.Caption, failures.Folded = fmt.Sprintf("%d runs failed", count), count > 10
		if count > shown {
			failures.Caption, failures.Rows = fmt.Sprintf("The first %d of %d runs that failed", shown, count), failures.Rows[:shown]
		}
		section.Tables = append(section.Tables, failures)
	}
	return section
}
