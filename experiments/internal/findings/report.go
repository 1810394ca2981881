package findings

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/plots"
)

const lawMethod = "A law is the sum of terms that best predicts each size from the smaller ones. Its error is how far it misses the largest size when fitted without it. " +
	"A bound is judged by the law's leading term, or by its power alone if the bound has a factor polylog. " +
	"A verdict needs nearly all laws that predict well to agree, and speaks of these sizes and inputs alone."

var fitMethod = fmt.Sprintf("An exponent is the least-squares slope through the medians on log-log axes, and needs %d values of x. "+
	"Its interval holds 95%% of bootstrap resamples of those values and of the seeds. It describes this range alone: logarithmic factors raise it, and constant terms lower it.", fit.MinPoints)

func (a *analysis) report() plots.Report {
	planned, others := a.plan.Current(a.rows)
	summary := plots.Section{Heading: "Summary", Warnings: slices.Clone(a.warnings)}
	for _, e := range a.laws() {
		if e.Verdict == growth.Exceeds {
			summary.Warnings = append(summary.Warnings, e.warning(typeset(e.bound), e.readableInput(), plots.Superscripts(e.equation())))
		}
	}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(a.plan.Description), "\n\n") {
		if paragraph != "" {
			summary.Paragraphs = append(summary.Paragraphs, paragraph)
		}
	}
	if summary.Paragraphs = append(summary.Paragraphs, provenance(planned)); len(others) > 0 {
		summary.Paragraphs = append(summary.Paragraphs, fmt.Sprintf("The folder holds %d more runs, of other commands. They are in results.csv, and not in this report.", len(others)))
	}
	sections := []plots.Section{summary}
	if a.laws() != nil {
		sections = append(sections, a.lawSection())
	}
	sections = append(sections, auditSection(planned))
	if a.comparisons != nil {
		sections = append(sections, plots.Section{
			Heading: "Against " + a.plan.Baseline, Paragraphs: []string{comparisonMethod},
			Tables: splitBy(0, a.comparisonTable()),
		})
	}
	for _, c := range a.charts {
		sections = append(sections, plots.Section{Heading: a.heading(c), Figures: []plots.Figure{c.drawing}, Tables: []plots.Table{c.table()}})
	}
	if a.fits != nil {
		sections = append(sections, a.exponentSection())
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

// heading returns a chart's title, with its input if another chart has that title too.
func (a *analysis) heading(c *chart) string {
	if c.subject != "" && slices.ContainsFunc(a.charts, func(other *chart) bool { return other != c && other.drawing.Title == c.drawing.Title }) {
		return c.drawing.Title + ": " + c.subject
	}
	return c.drawing.Title
}

func (c *chart) table() plots.Table {
	table := plots.Table{
		Caption: "The values drawn in " + c.name + ".svg", Folded: true,
		Header: []string{"series", "at", c.drawing.XLabel, c.drawing.YLabel, "least", "greatest", "seeds"},
	}
	for _, m := range c.marks {
		row := m.cells(legible)
		if at, numeric := number.Float(m.at); numeric && at == m.x {
			row[1] = ""
		} else if numeric {
			row[1] = legible(at)
		}
		table.Rows = append(table.Rows, row)
	}
	return withoutBlankColumns(table)
}

// splitBy makes a narrower table for each value of a column, which becomes its caption.
func splitBy(column int, whole plots.Table) (tables []plots.Table) {
	without := func(row []string) []string { return slices.Concat(row[:column], row[column+1:]) }
	for _, row := range whole.Rows {
		i := slices.IndexFunc(tables, func(t plots.Table) bool { return t.Caption == row[column] })
		if i < 0 {
			i, tables = len(tables), append(tables, plots.Table{Caption: row[column], Header: without(whole.Header)})
		}
		tables[i].Rows = append(tables[i].Rows, without(row))
	}
	for i, t := range tables {
		tables[i] = withoutBlankColumns(t)
	}
	return tables
}

func withoutBlankColumns(t plots.Table) plots.Table {
	for i := len(t.Header) - 1; i >= 0; i-- {
		if !slices.ContainsFunc(t.Rows, func(row []string) bool { return row[i] != "" }) {
			t.Header = slices.Delete(t.Header, i, i+1)
			for j, row := range t.Rows {
				t.Rows[j] = slices.Delete(row, i, i+1)
			}
		}
	}
	return t
}

// sizes writes the range of a fit, in a way that no line breaks.
func (e exponent) sizes() string {
	return strings.ReplaceAll(fmt.Sprintf("%s = %s to %s", shortLabel(e.x), pretty(e.From), pretty(e.To)), " ", "\u00a0")
}

func (e exponent) readableInput() string {
	return joinWords(readable(e.graph, nil), readable(e.settings, nil))
}

// unbroken lets a formula break only before the sign between two terms.
func unbroken(formula string) string {
	return strings.NewReplacer(" + ", " +\u00a0", " − ", " −\u00a0", " ", "\u00a0").Replace(formula)
}

func (a *analysis) lawSection() plots.Section {
	table := plots.Table{Header: []string{"program", "input", "range", "law", "error", "bound", "verdict"}}
	for _, e := range a.laws() {
		miss, verdict := "", string(e.Verdict)
		if e.Law.Exact {
			miss = "exact"
		} else if e.Law.Terms != nil {
			miss = places(100*e.Law.Error, 1) + "%"
		}
		if e.Advice != "" {
			verdict += ": " + plots.Superscripts(e.Advice)
		}
		table.Rows = append(table.Rows, []string{e.program, e.readableInput(), e.sizes(), unbroken(plots.Superscripts(e.equation())), miss, unbroken(typeset(e.bound)), verdict})
	}
	return plots.Section{Heading: "Growth laws and verdicts", Paragraphs: []string{lawMethod}, Tables: splitBy(1, table)}
}

func (a *analysis) exponentSection() plots.Section {
	table := plots.Table{Header: []string{"program", "input", "range", "of", "exponent", "bound", "its exponent"}}
	for _, e := range a.fits {
		measured, claimed := string(growth.TooFew), ""
		if e.Enough() {
			measured = e.interval()
		}
		if e.claimed.Enough() {
			claimed = signed(e.claimed.Exponent)
		}
		table.Rows = append(table.Rows, []string{e.program, e.readableInput(), e.sizes(), shortLabel(e.metric), measured, unbroken(typeset(e.bound)), claimed})
	}
	return plots.Section{Heading: "Exponents", Paragraphs: []string{fitMethod}, Tables: splitBy(1, table)}
}

func (a *analysis) comparisonTable() (table plots.Table) {
	for _, name := range comparisonColumns {
		table.Header = append(table.Header, strings.ReplaceAll(name, "_", " "))
	}
	for _, cells := range a.comparisons {
		row := slices.Clone(cells)
		if row[0] = readable(row[0], nil); row[2] == a.plan.Baseline {
			row[2] = "" // the heading gives it
		}
		for i := slices.Index(comparisonColumns, "n"); i < len(row); i++ {
			digits := strings.TrimPrefix(row[i], "≤")
			if x, numeric := number.Float(digits); numeric {
				spell := legible
				if slices.Contains([]string{"n", "overtakes_at", "at_n"}, comparisonColumns[i]) {
					spell = pretty
				}
				row[i] = strings.TrimSuffix(row[i], digits) + spell(x)
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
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
	return fmt.Sprintf("%s runs took %s s in all, with pramlab %s, on: %s.", legible(float64(len(rows))), legible(seconds), list(versions), list(machines))
}

// auditedShare says how much of the counted runs an audit saw. The large runs are the likeliest to lack one.
func auditedShare(rows []*store.Row) string {
	var runs, auditedRuns, steps, auditedSteps float64
	for _, row := range rows {
		if row.Work == nil {
			continue
		}
		if runs, steps = runs+1, steps+float64(*row.Work); row.Audited {
			auditedRuns, auditedSteps = auditedRuns+1, auditedSteps+float64(*row.Work)
		}
	}
	if steps == 0 {
		return ""
	}
	return fmt.Sprintf("%s of %s counted runs were audited, with %s%% of the %s processor-steps. ",
		legible(auditedRuns), legible(runs), places(math.Floor(1000*auditedSteps/steps)/10, 1), legible(steps))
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
			cells = append(cells, legible(float64(count)))
		}
		status.Rows = append(status.Rows, cells)
	}
	section := plots.Section{Heading: "Audit and checks", Tables: []plots.Table{status}, Paragraphs: []string{
		auditedShare(rows) + "Native runs are audited only on request, and an audit speaks of its own run alone. Runs that failed are left out of the figures, except wrong answers where a figure counts them.",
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
