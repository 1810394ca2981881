package findings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/plots"
)

// A chart is a drawing with the numbers behind it.
type chart struct {
	name    string // of its files
	subject string // what sets it apart from others of its title
	drawing plots.Figure
	fits    []exponent
	marks   []mark
	problem error // why a run gave no sample
}

// A mark is what one marker shows.
type mark struct {
	series, at string
	x          float64
	ys         []float64
	share      bool
}

func isOK(row *store.Row) bool { return row.Status == store.OK }

func isCounted(row *store.Row) bool { return isOK(row) && row.Work != nil && *row.Span > 0 }

func (d data) charts(f store.Figure) (charts []*chart) {
	switch f.Kind {
	case store.SpeedUp:
		return d.speedUps(f)
	case store.Processors:
		return d.races(f)
	}
	keep := isOK
	if f.Kind == store.Share {
		keep = func(row *store.Row) bool { return isOK(row) || row.Status == store.Wrong }
	}
	panels := d.panels(f, keep)
	for _, p := range panels {
		c := &chart{name: chartName(f, p, panels), subject: p.subject(), drawing: frame(f, p)}
		curves := make([]map[float64][]float64, len(f.Curves))
		for _, s := range p.series {
			readings := c.read(f, p, s)
			for i := range readings {
				if f.Kind == store.Path && len(p.values()) == 1 {
					readings[i].at = "" // the note gives it
				}
			}
			d.addSeries(c, f, s, readings)
			for i, curve := range f.Curves {
				curves[i] = c.gather(curves[i], readings, newQuantity(curve.Formula))
			}
		}
		for i, curve := range f.Curves {
			reference := plots.Reference{Name: cmp.Or(curve.Name, typeset(curve.Formula))}
			for _, x := range slices.Sorted(maps.Keys(curves[i])) {
				reference.Points = append(reference.Points, plots.Point{X: x, Y: fit.Median(curves[i][x])})
			}
			c.drawing.References = append(c.drawing.References, reference)
		}
		if c.problem != nil {
			c.drawing.Notes = append(c.drawing.Notes, fmt.Sprintf("Something is left out: %v.", c.problem))
		}
		charts = append(charts, c)
	}
	return charts
}

func chartName(f store.Figure, p *panel, all []*panel) string {
	if len(all) == 1 {
		return f.Name
	}
	return f.Name + "-" + graphName(p.graph)
}

func frame(f store.Figure, p *panel) plots.Figure {
	drawing := plots.Figure{
		Title:  cmp.Or(f.Title, capital(shortLabel(f.Y))+" against "+shortLabel(f.X)),
		XLabel: cmp.Or(f.XLabel, axisLabel(f.X)), YLabel: cmp.Or(f.YLabel, axisLabel(f.Y)), Shares: f.Kind == store.Share,
	}
	if subject := p.subject(); subject != "" {
		drawing.Notes = append(drawing.Notes, "Input: "+subject)
	}
	if p.cutShort > 0 {
		drawing.Notes = append(drawing.Notes, fmt.Sprintf("%d points are left out, as a run of theirs met a limit: the other seeds alone would make them too low.", p.cutShort))
	}
	if values := p.values(); f.Kind == store.Path && len(values) > 1 {
		drawing.Notes = append(drawing.Notes, "Labels give "+shortLabel(p.along)+".")
	} else if f.Kind == store.Path && len(values) == 1 {
		drawing.Notes = append(drawing.Notes, shortLabel(p.along)+" = "+values[0])
	}
	if f.Note != "" {
		drawing.Notes = append(drawing.Notes, f.Note)
	}
	if f.LinearX {
		drawing.XScale = plots.Linear
	}
	if f.LinearY || f.Kind == store.Share {
		drawing.YScale = plots.Linear
	}
	return drawing
}

// A reading is a station's runs, placed on the figure.
type reading struct {
	at      string
	x       float64 // the median, as m may vary with the seed
	samples []plots.Point
	values  []formula.Values
}

func (c *chart) read(f store.Figure, p *panel, s *series) (readings []reading) {
	stations := s.stations
	// A program that does not depend on the variable is drawn level across the others.
	if stations[0].at == "" && f.X == p.along {
		stations = nil
		for _, value := range p.values() {
			stations = append(stations, &station{value, s.stations[0].rows})
		}
	}
	xOf, yOf := newQuantity(f.X), newQuantity(f.Y)
	for _, at := range stations {
		r := reading{at: at.at}
		var xs []float64
		for _, row := range at.rows {
			values := s.quantities(p.along, at.at, row)
			x, xErr := xOf.of(values)
			y, yErr := yOf.of(values)
			if f.Kind == store.Share && y != 0 {
				y = 1
			}
			if err := cmp.Or(xErr, yErr); err != nil {
				c.problem = err
				continue
			}
			xs, r.samples, r.values = append(xs, x), append(r.samples, plots.Point{X: x, Y: y}), append(r.values, values)
		}
		if len(xs) > 0 {
			r.x = fit.Median(xs)
			readings = append(readings, r)
		}
	}
	return readings
}

// gather adds the values of q at each x to those known.
func (c *chart) gather(known map[float64][]float64, readings []reading, q quantity) map[float64][]float64 {
	if known == nil {
		known = map[float64][]float64{}
	}
	for _, r := range readings {
		for _, values := range r.values {
			if y, err := q.of(values); err == nil {
				known[r.x] = append(known[r.x], y)
			} else if !strings.HasSuffix(q.text, "_bound") { // a declared one need not apply
				c.problem = err
			}
		}
	}
	return known
}

// A bound is a claim, with the quantity that evaluates it.
type bound struct {
	name, formula string
	quantity      quantity
}

func (d data) bounds(f store.Figure, program string) (bounds []bound) {
	if f.NoBounds || cmp.Or(f.Kind, store.Line) != store.Line {
		return nil
	}
	for _, b := range f.Bounds {
		if len(b.Programs) == 0 || slices.Contains(b.Programs, program) {
			bounds = append(bounds, bound{b.Name, b.Formula, newQuantity(b.Formula)})
		}
	}
	claims := d.plan.Programs[program]
	if declared := map[string]string{"work": claims.Work, "span": claims.Span}[f.Y]; bounds == nil && declared != "" {
		bounds = []bound{{"", declared, newQuantity(f.Y + "_bound")}}
	}
	return bounds
}

func (d data) addSeries(c *chart, f store.Figure, s *series, readings []reading) {
	if len(readings) == 0 {
		return
	}
	drawn, bounds := plots.Series{Name: s.label}, d.bounds(f, s.program)
	for _, r := range readings {
		m := mark{series: s.label, at: r.at, x: r.x, share: f.Kind == store.Share}
		for _, sample := range r.samples {
			if m.ys = append(m.ys, sample.Y); f.Kind != store.Path {
				drawn.Samples = append(drawn.Samples, plots.Point{X: r.x, Y: sample.Y})
			}
		}
		if c.marks = append(c.marks, m); f.Kind == store.Path {
			drawn.Stops = append(drawn.Stops, plots.Stop{Label: r.at, Samples: r.samples})
		}
	}
	for _, b := range bounds {
		curve := plots.Bound{Name: b.name, Formula: typeset(b.formula)}
		values := c.gather(nil, readings, b.quantity)
		for _, x := range slices.Sorted(maps.Keys(values)) {
			curve.Values = append(curve.Values, plots.Point{X: x, Y: fit.Median(values[x])})
		}
		drawn.Bounds = append(drawn.Bounds, curve)
	}
	if powerLaw := cmp.Or(f.Kind, store.Line) == store.Line && !f.LinearX && !f.LinearY; powerLaw && s.stations[0].at != "" {
		fits := d.fitSeries(f, s, readings, bounds)
		drawn.Remark, drawn.Law = fits[0].remark(), fits[0].curve()
		for _, e := range fits {
			if i := slices.IndexFunc(bounds, func(b bound) bool { return b.formula == e.bound }); i >= 0 && e.Enough() && e.Verdict != "" {
				drawn.Bounds[i].Name = strings.TrimPrefix(bounds[i].name+", "+string(e.Verdict), ", ")
			}
			if e.Verdict == growth.Exceeds {
				c.drawing.Notes = append(c.drawing.Notes, fmt.Sprintf("%s plainly exceeds the bound %s.", s.label, typeset(e.bound)))
			}
		}
		// The ratio's slope follows from the other two.
		if !strings.HasSuffix(f.Y, "_bound") {
			c.fits = append(c.fits, fits...)
		}
	}
	c.drawing.Series = append(c.drawing.Series, drawn)
}

// middle returns what the marker shows.
func (m mark) middle() float64 {
	if !m.share {
		return fit.Median(m.ys)
	}
	ones := 0.0
	for _, y := range m.ys {
		ones += y
	}
	return ones / float64(len(m.ys))
}

var markColumns = []string{"series", "at", "x", "y", "least", "greatest", "seeds"}

func (m mark) cells(spell func(float64) string) []string {
	return []string{m.series, m.at, spell(m.x), spell(m.middle()), spell(slices.Min(m.ys)), spell(slices.Max(m.ys)), fmt.Sprint(len(m.ys))}
}
