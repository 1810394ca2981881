// Package findings turns an experiment's stored runs into figures, fitted
// laws and a report. It runs nothing.
package findings

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/plots"
)

type data struct {
	plan   *store.Plan
	rows   store.Rows
	judged map[string]*growth.Judgement // by question, as several figures may ask one
}

func newData(plan *store.Plan, rows store.Rows) data {
	return data{plan, rows, map[string]*growth.Judgement{}}
}

// An analysis is all that is made of the data.
type analysis struct {
	data
	charts      []*chart
	fits        []exponent
	comparisons [][]string
	warnings    []string
}

func analyse(d data) *analysis {
	a := &analysis{data: d}
	// Work and span are fitted and judged, whichever figures the plan asks for.
	for _, f := range d.defaultFigures() {
		for _, c := range d.charts(f) {
			if len(d.plan.Figures) > 0 { // then one point means that its sweep is about something else
				c.fits = slices.DeleteFunc(c.fits, func(e exponent) bool { return e.Points <= 1 })
			}
			if a.addFits(c); len(d.plan.Figures) == 0 && len(c.marks) > 0 {
				a.addChart(c)
			} else if f.Name == "work" && c.problem != nil && d.plan.Against != "" {
				a.warnings = append(a.warnings, fmt.Sprintf("the figure %s has nothing to show: %v", c.name, c.problem))
			}
		}
	}
	for _, f := range d.plan.Figures {
		charts := d.charts(f)
		if len(charts) == 0 {
			charts = []*chart{{name: f.Name}}
		}
		for _, c := range charts {
			if a.addFits(c); len(c.marks) > 0 {
				if a.addChart(c); c.problem != nil {
					a.warnings = append(a.warnings, fmt.Sprintf("the figure %s leaves something out: %v", c.name, c.problem))
				}
			} else {
				a.warnings = append(a.warnings, fmt.Sprintf("the figure %s has nothing to show: %v", c.name, cmp.Or(c.problem, errors.New("it selects no run that ended well"))))
			}
		}
	}
	a.keepStyles()
	if d.plan.Baseline != "" {
		a.comparisons = d.comparisons()
	}
	return a
}

// keepStyles draws a series alike in every figure, if there are markers enough.
func (a *analysis) keepStyles() {
	const markers = 10
	var names []string
	for _, c := range a.charts {
		for _, s := range c.drawing.Series {
			if !slices.Contains(names, s.Name) {
				names = append(names, s.Name)
			}
		}
	}
	for _, c := range a.charts {
		for i := 0; i < len(c.drawing.Series) && len(names) <= markers; i++ {
			c.drawing.Series[i].Style = slices.Index(names, c.drawing.Series[i].Name) + 1
		}
	}
}

func (a *analysis) addFits(c *chart) {
	for _, e := range c.fits {
		repeats := func(known exponent) bool {
			if e.bound == "" {
				known.bound, known.claimed, known.Judgement = "", fit.Power{}, e.Judgement
			}
			return known == e
		}
		if !slices.ContainsFunc(a.fits, repeats) {
			a.fits = append(a.fits, e)
		}
	}
}

// addChart gives the chart a name of its own, even where case does not count.
func (a *analysis) addChart(c *chart) {
	base := slug(c.name)
	c.name = base
	for n := 2; slices.ContainsFunc(a.charts, func(other *chart) bool { return strings.EqualFold(other.name, c.name) }); n++ {
		c.name = fmt.Sprint(base, "-", n)
	}
	a.charts = append(a.charts, c)
}

// A Finding is the growth law of one series, with the verdict on one bound if it has any.
type Finding struct {
	Program, Input string
	Metric         string // such as work
	Bound          string // a formula, or ""
	growth.Judgement
}

// Written says what Write did.
type Written struct {
	Paths, Warnings []string
	Findings        []Finding
}

// Write writes the tables, figures and report into the folder, where so many of the
// plan's runs are missing. It adds its own warnings to those given.
func Write(folder store.Folder, plan *store.Plan, rows store.Rows, missing int, warnings []string) (Written, error) {
	a := analyse(newData(plan, rows))
	a.warnings = slices.Concat(warnings, a.warnings)
	if missing > 0 {
		a.warnings = append(a.warnings, fmt.Sprintf("%d runs are yet to be made, so the figures are incomplete", missing))
	}
	paths, kept, err := writeOutputs(folder, a.outputs())
	a.warnings = append(a.warnings, kept...)
	return a.written(paths), err
}

// Draw returns the figures that Write would save, by name, and what it would say.
func Draw(plan *store.Plan, rows store.Rows) (map[string]plots.Figure, Written) {
	a, figures := analyse(newData(plan, rows)), map[string]plots.Figure{}
	for _, c := range a.charts {
		figures[c.name] = c.drawing
	}
	return figures, a.written(nil)
}

func (a *analysis) written(paths []string) Written {
	written := Written{Paths: paths, Warnings: a.warnings}
	for _, e := range a.laws() {
		written.Findings = append(written.Findings, Finding{e.program, e.input(), e.metric, e.bound, *e.Judgement})
		if e.Verdict == growth.Exceeds {
			written.Warnings = append(written.Warnings, e.warning(e.bound, e.input(), e.equation()))
		}
	}
	return written
}

func (a *analysis) outputs() (outputs []output) {
	table := func(name string, whole [][]string) {
		outputs = append(outputs, output{name, func(path string) error { return store.WriteCSV(path, whole) }})
	}
	column, format := []string{"format"}, []string{strconv.Itoa(store.Format)}
	fits := [][]string{slices.Concat(fitColumns, column, lawColumns)}
	for _, e := range a.fits {
		fits = append(fits, slices.Concat(e.cells(), format, e.lawCells()))
	}
	marks := [][]string{slices.Concat([]string{"figure"}, markColumns, column)}
	for _, c := range a.charts {
		for _, m := range c.marks {
			marks = append(marks, slices.Concat([]string{c.name}, m.cells(decimal), format))
		}
	}
	comparisons := [][]string{slices.Concat(comparisonColumns, column)}
	for _, row := range a.comparisons {
		comparisons = append(comparisons, slices.Concat(row, format))
	}
	table("fits.csv", fits)
	if table("figures.csv", marks); a.plan.Baseline != "" {
		table("comparison.csv", comparisons)
	}
	for _, c := range a.charts {
		for _, extension := range []string{".png", ".svg", ".pdf", ".tex"} {
			outputs = append(outputs, output{c.name + extension, c.drawing.Save})
		}
	}
	return append(outputs, output{"report.html", a.report().Save})
}
