// Package findings turns an experiment's stored runs into figures, fitted
// exponents and a report. It runs nothing.
package findings

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/atomicfile"
	"github.com/pramlab/pramlab/plots"
)

type data struct {
	plan *store.Plan
	rows store.Rows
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
				a.addChart(c)
			} else {
				a.warnings = append(a.warnings, fmt.Sprintf("the figure %s has nothing to show: %v", c.name, cmp.Or(c.problem, errors.New("none of its runs ended well"))))
			}
		}
	}
	for _, e := range a.fits {
		if e.verdict == fit.Exceeds {
			a.warnings = append(a.warnings, e.warning())
		}
	}
	if d.plan.Baseline != "" {
		a.comparisons = d.comparisons()
	}
	return a
}

func (a *analysis) addFits(c *chart) {
	for _, e := range c.fits {
		if !slices.Contains(a.fits, e) {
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

// Write writes the tables, figures and report into the folder. It returns their
// paths, and the given warnings with its own.
func Write(folder store.Folder, plan *store.Plan, rows store.Rows, warnings []string) (paths, allWarnings []string, err error) {
	a := analyse(data{plan, rows})
	a.warnings = slices.Concat(warnings, a.warnings)
	missing := 0
	for key := range plan.Runs() {
		if rows[key] == nil {
			missing++
		}
	}
	if missing > 0 {
		a.warnings = append(a.warnings, fmt.Sprintf("%d runs are yet to be made, so the figures are incomplete", missing))
	}
	names, err := a.writeTables(folder)
	if err != nil {
		return nil, a.warnings, err
	}
	figures, err := a.writeFigures(folder)
	if err != nil {
		return nil, a.warnings, err
	}
	names = slices.Concat(names, figures, []string{"report.html"})
	if err := a.report().Save(folder.Path("report.html")); err != nil {
		return nil, a.warnings, err
	}
	for _, name := range names {
		paths = append(paths, folder.Path(name))
	}
	return paths, a.warnings, removeOutdated(folder, names)
}

func (a *analysis) writeTables(folder store.Folder) (names []string, err error) {
	format := strconv.Itoa(store.Format)
	write := func(name string, table [][]string) {
		names, err = append(names, name), cmp.Or(err, store.WriteCSV(folder.Path(name), table))
	}
	fits := [][]string{fitColumns}
	for _, e := range a.fits {
		fits = append(fits, e.cells())
	}
	write("fits.csv", fits)
	marks := [][]string{slices.Concat([]string{"figure"}, markColumns, []string{"format"})}
	for _, c := range a.charts {
		for _, m := range c.marks {
			marks = append(marks, slices.Concat([]string{c.name}, m.cells(), []string{format}))
		}
	}
	write("figures.csv", marks)
	if a.plan.Baseline != "" {
		table := [][]string{slices.Concat(comparisonColumns, []string{"format"})}
		for _, row := range a.comparisons {
			table = append(table, slices.Concat(row, []string{format}))
		}
		write("comparison.csv", table)
	}
	return names, err
}

func (a *analysis) writeFigures(folder store.Folder) (names []string, err error) {
	extensions := []string{".png", ".svg", ".pdf", ".tex"}
	errs := make([]error, len(a.charts))
	places := make(chan struct{}, runtime.GOMAXPROCS(0))
	var drawing sync.WaitGroup
	for i, c := range a.charts {
		places <- struct{}{}
		drawing.Go(func() {
			defer func() { <-places }()
			for _, extension := range extensions {
				errs[i] = cmp.Or(errs[i], c.drawing.Save(folder.Path(c.name+extension)))
			}
		})
	}
	drawing.Wait()
	for i, c := range a.charts {
		if errors.Is(errs[i], plots.ErrNothingToDraw) {
			continue // the report says so
		} else if errs[i] != nil {
			return nil, errs[i]
		}
		for _, extension := range extensions {
			names = append(names, c.name+extension)
		}
	}
	return names, nil
}

// removeOutdated deletes what the last call wrote and this one did not, lest a
// figure of an older program stand beside the new ones.
func removeOutdated(folder store.Folder, written []string) error {
	list := folder.Path("runs", "drawn.txt")
	before, _ := os.ReadFile(list) // the first call finds none
	for _, name := range strings.Fields(string(before)) {
		if name == filepath.Base(name) && !slices.ContainsFunc(written, func(w string) bool { return strings.EqualFold(w, name) }) {
			_ = os.Remove(folder.Path(name)) // the user may have done so
		}
	}
	return atomicfile.Write(list, func(w io.Writer) error {
		_, err := fmt.Fprintln(w, strings.Join(written, "\n"))
		return err
	})
}
