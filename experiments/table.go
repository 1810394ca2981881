package experiments

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/atomicfile"
	"github.com/pramlab/pramlab/internal/csvtext"
	"github.com/pramlab/pramlab/plots"
	"github.com/pramlab/pramlab/programs"
)

// A row is what a sweep keeps of a record, which also holds the whole input.
type row struct {
	program    *programs.Program
	size       int
	cells      []string
	drawn      bool // it ended well and was counted
	work, span metric
}

// A metric is a measured cost beside the value of its declared bound, or 0.
type metric struct{ measured, bound float64 }

type table []row

var columns = []string{
	"program", "n", "m", "seed", "work", "span", "seconds", "status",
	"size", "engine", "model", "constants", "graph", "args", "error", "format",
}

func newRow(r *Record, size int, graph string, in programs.Input) row {
	job, cost := r.Job, r.Outcome.Cost
	kept := row{program: job.Program, size: size, drawn: r.Status == OK && r.Outcome.Counted}
	var work, span, seconds, reason string
	if r.Answer != nil {
		seconds = strconv.FormatFloat(r.Outcome.Seconds, 'g', 6, 64)
		if r.Outcome.Counted {
			work, span = strconv.Itoa(cost.Work), strconv.Itoa(cost.Span)
		}
	}
	if len(r.Conflicts) > 0 {
		reason = r.Conflicts[0].String()
	} else if r.Err != nil {
		reason = r.Err.Error()
	}
	reason, _, _ = strings.Cut(reason, "\n")
	if in.Graph == nil {
		graph = ""
	}
	kept.cells = []string{
		job.Program.Name, strconv.Itoa(job.N), strconv.Itoa(job.M), fmt.Sprint(job.Seed), work, span, seconds, string(r.Status),
		strconv.Itoa(size), string(r.Engine), string(job.Model), string(cmp.Or(in.Constants, programs.Practical)),
		graph, spell(in.Args), reason, strconv.Itoa(format),
	}
	for i, cell := range kept.cells {
		kept.cells[i] = csvtext.Cell(cell)
	}
	kept.work.measured, kept.span.measured = float64(cost.Work), float64(cost.Span)
	kept.work.bound, kept.span.bound = job.Bounds(&r.Outcome)
	return kept
}

func (t table) save(dir string) (paths []string, err error) {
	path := filepath.Join(dir, "results.csv")
	return []string{path}, atomicfile.Write(path, func(w io.Writer) error {
		lines := [][]string{columns}
		for _, r := range t {
			lines = append(lines, r.cells)
		}
		return csv.NewWriter(w).WriteAll(lines)
	})
}

// draw writes the figures of the rows that can be drawn, if there are any.
func (t table) draw(dir, subject string) (paths []string, err error) {
	for _, figure := range []struct {
		name, unit string
		of         func(row) (value metric, formula string)
	}{
		{"work", "processor-steps", func(r row) (metric, string) { return r.work, r.program.Work }},
		{"span", "steps", func(r row) (metric, string) { return r.span, r.program.Span }},
	} {
		drawing := plots.Figure{
			Title: fmt.Sprintf("Counted %s on %s", figure.name, subject), XLabel: "n",
			YLabel: fmt.Sprintf("%s (%s)", figure.name, figure.unit), Series: t.series(figure.of),
		}
		for _, extension := range []string{".png", ".svg"} {
			if path := filepath.Join(dir, figure.name+extension); len(drawing.Series) > 0 {
				if err := drawing.Save(path); err != nil {
					return paths, err
				}
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}

func (t table) series(of func(row) (metric, string)) []plots.Series {
	var series []plots.Series
	for _, r := range t {
		value, formula := of(r)
		if !r.drawn || value.measured == 0 {
			continue
		}
		i := slices.IndexFunc(series, func(s plots.Series) bool { return s.Name == r.program.Name })
		if i < 0 {
			i, series = len(series), append(series, plots.Series{Name: r.program.Name, Bounds: []plots.Bound{{Formula: formula}}})
		}
		s, x := &series[i], float64(r.size)
		s.Samples = append(s.Samples, plots.Point{X: x, Y: value.measured})
		if value.bound > 0 {
			s.Bounds[0].Values = append(s.Bounds[0].Values, plots.Point{X: x, Y: value.bound})
		}
	}
	return series
}
