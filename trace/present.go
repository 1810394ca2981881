package trace

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/plots"
)

func grouped(x int) string { return message.NewPrinter(language.English).Sprint(x) }

func percent(part, whole int) string {
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(max(whole, 1)))
}

// leading returns the top shares by span and by work, and one for the rest.
func leading(shares []Share, top int) (shown []Share, rest Share, others int) {
	byWork := slices.SortedStableFunc(slices.Values(shares), func(a, b Share) int { return b.Work - a.Work })
	for i, s := range shares {
		if i < top || slices.Contains(byWork[:min(top/2+1, len(byWork))], s) {
			shown = append(shown, s)
		} else {
			rest.Work, rest.Span, others = rest.Work+s.Work, rest.Span+s.Span, others+1
		}
	}
	return shown, rest, others
}

func (p *Profile) shareTable(caption, what string, shares []Share, top int) plots.Table {
	table := plots.Table{Caption: caption, Header: []string{"span", "share", "work", "share", "span with calls", "work with calls", what}}
	own := func(s Share) []string {
		return []string{grouped(s.Span), percent(s.Span, p.Span), grouped(s.Work), percent(s.Work, p.Work)}
	}
	shown, rest, others := leading(shares, top)
	for _, s := range shown {
		name := qualified(s.Function, s.File)
		if s.Line > 0 {
			name = fmt.Sprintf("%s:%d  %s", s.File, s.Line, s.Source)
		}
		table.Rows = append(table.Rows, append(own(s), percent(s.TotalSpan, p.Span), percent(s.TotalWork, p.Work), name))
	}
	if others > 0 {
		table.Rows = append(table.Rows, append(own(rest), "", "", fmt.Sprintf("%d others", others)))
	}
	table.Rows = append(table.Rows, append(own(Share{Work: p.Work, Span: p.Span}), "", "", "total"))
	return table
}

func (p *Profile) tables(top int) []plots.Table {
	cells := plots.Table{Caption: "Cells with the most shared accesses", Header: []string{"shared", "writes", "at once", "accesses", "cell"}}
	for _, c := range p.Cells[:min(len(p.Cells), top)] {
		cells.Rows = append(cells.Rows, []string{grouped(c.Shared), grouped(c.Writes), grouped(c.AtOnce), grouped(c.Accesses), c.Name + "  at " + c.At})
	}
	if cells.Rows == nil {
		cells = plots.Table{Caption: "No cell was shared"}
	}
	if p.Unwatched > 0 {
		cells.Caption += fmt.Sprintf("; %d arrays were too large to watch within --max-memory", p.Unwatched)
	}
	return []plots.Table{p.shareTable("By function", "function", p.Functions, top), p.shareTable("By line", "line", p.Lines, top), cells}
}

// WriteText writes the top so many functions, lines and cells, and a chart of the
// active processors.
func (p *Profile) WriteText(w io.Writer, top int) error {
	var text strings.Builder
	for _, table := range p.tables(max(top, 0)) {
		fmt.Fprintf(&text, "\n%s\n", table.Caption)
		columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
		for _, row := range append([][]string{table.Header}, table.Rows...) {
			if last := len(row) - 1; last >= 0 {
				fmt.Fprintf(columns, "%s\t  %s\n", strings.Join(row[:last], "\t"), printable(row[last]))
			}
		}
		_ = columns.Flush() // a builder cannot fail
	}
	p.activity.chart(&text, p.Span)
	_, err := io.WriteString(w, text.String())
	return err
}

// chart draws the means with bars, on a logarithmic scale.
func (a activity) chart(w io.Writer, span int) {
	const rows, widest = 6, 64
	if len(a.Mean) == 0 {
		return
	}
	means := make([]float64, min(len(a.Mean), widest))
	for i := range means {
		part := a.Mean[i*len(a.Mean)/len(means) : (i+1)*len(a.Mean)/len(means)]
		for _, mean := range part {
			means[i] += mean / float64(len(part))
		}
	}
	most := slices.Max(means)
	fmt.Fprintf(w, "\nActive processors over %s steps, on a log scale; at most %s\n", grouped(span), grouped(slices.Max(a.Peak)))
	bars := []rune(" ▁▂▃▄▅▆▇█")
	for row := rows - 1; row >= 0; row-- {
		line := []rune(fmt.Sprintf("%10s │", map[int]string{rows - 1: grouped(int(math.Round(most))), 0: "1"}[row]))
		for _, mean := range means {
			eighths := 1 + int(math.Round((8*rows-1)*math.Log(mean)/math.Log(max(most, 2))))
			line = append(line, bars[min(max(eighths-8*row, 0), 8)])
		}
		fmt.Fprintln(w, strings.TrimRight(string(line), " "))
	}
}

func (p *Profile) figure() plots.Figure {
	a := p.activity
	mean, peak := plots.Series{Name: "active processors", Bare: true}, plots.Series{Name: fmt.Sprintf("the most in %d steps", a.Width), Bare: true}
	for i := range a.Mean {
		// Two points make each bucket a level stretch.
		for _, x := range []float64{float64(i * a.Width), float64(min((i+1)*a.Width, p.Span)) - 1e-3} {
			mean.Samples, peak.Samples = append(mean.Samples, plots.Point{X: x, Y: a.Mean[i]}), append(peak.Samples, plots.Point{X: x, Y: float64(a.Peak[i])})
		}
	}
	f := plots.Figure{Title: "Active processors of " + p.program, XLabel: "step", YLabel: "processors", XScale: plots.Linear, Series: []plots.Series{mean}}
	if a.Width > 1 {
		mean.Name = fmt.Sprintf("the mean of %d steps", a.Width)
		f.Series = []plots.Series{mean, peak}
	}
	return f
}

const savedRows = 100

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || err != nil && filepath.Ext(path) == ""
}

func saverFor(path string) (func(*Profile, string) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".pprof", ".prof", ".pb", ".gz", ".out":
		return func(p *Profile, path string) error { return atomicfile.Write(path, p.writePprof) }, nil
	case ".png", ".svg", ".pdf", ".tex":
		return func(p *Profile, path string) error { return p.figure().Save(path) }, nil
	case ".html":
		return (*Profile).savePage, nil
	case ".txt":
		return func(p *Profile, path string) error {
			return atomicfile.Write(path, func(w io.Writer) error { return p.WriteText(w, savedRows) })
		}, nil
	}
	return nil, fmt.Errorf("%s: a profile's name ends in .pprof, .html, .txt, .png, .svg, .pdf or .tex, or is a folder's", path)
}

// CheckProfileName returns the error that [Profile.Save] would give for a file's extension.
func CheckProfileName(path string) error {
	if _, err := saverFor(path); !isFolder(path) {
		return err
	}
	return nil
}

// Save writes, by the extension of path, a profile for pprof (.pprof, .prof, .pb.gz),
// the figure of active processors (.png, .svg, .pdf, .tex), a page with it and the
// tables (.html), or the text (.txt). Into a folder, or a new path without an
// extension, it writes the page, the profile and a figure. It returns what it wrote.
func (p *Profile) Save(path string) ([]string, error) {
	paths := []string{path}
	if isFolder(path) {
		if err := os.MkdirAll(path, 0o777); err != nil {
			return nil, err
		}
		if paths = []string{filepath.Join(path, "profile.html"), filepath.Join(path, "profile.pprof")}; p.Span > 0 {
			paths = append(paths, filepath.Join(path, "processors.png"))
		}
	}
	for _, path := range paths {
		save, err := saverFor(path)
		if err == nil {
			err = save(p, path)
		}
		if err != nil {
			return nil, err
		}
	}
	return paths, nil
}

func (p *Profile) savePage(path string) error {
	summary := fmt.Sprintf("Work %s and span %s. A share of the span is that of the critical path, which runs through the longest of parallel tasks or arms.", grouped(p.Work), grouped(p.Span))
	section := plots.Section{Paragraphs: []string{summary}, Figures: []plots.Figure{p.figure()}, Tables: p.tables(savedRows)}
	return plots.Report{Title: "Profile of " + p.program, Sections: []plots.Section{section}}.Save(path)
}
