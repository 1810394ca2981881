package findings

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/plots"
)

// speedUps draws each series alone, as each has laws of its own.
func (d data) speedUps(f store.Figure) (charts []*chart) {
	f.X, f.Along, f.LinearX, f.LinearY = "workers", "workers", true, true
	f.YLabel = cmp.Or(f.YLabel, "speed-up over one worker")
	f.Title = cmp.Or(f.Title, "Native speed-up against workers")
	var names []string
	for _, p := range d.panels(f, isOK) {
		for _, s := range p.series {
			c := &chart{name: f.Name, subject: joinWords(s.label, p.subject()), drawing: frame(f, p)}
			c.addSpeedUp(s)
			charts, names = append(charts, c), append(names, joinWords(s.label, graphName(p.graph)))
		}
	}
	for i, c := range charts {
		if len(charts) > 1 {
			c.name += "-" + names[i]
		}
	}
	return charts
}

func (c *chart) addSpeedUp(s *series) {
	var times, works, spans []float64
	for _, at := range s.stations {
		for _, row := range at.rows {
			if row.Workers == 1 {
				times = append(times, *row.Seconds)
			}
			if row.Work != nil && *row.Span > 0 {
				works, spans = append(works, float64(*row.Work)), append(spans, float64(*row.Span))
			}
		}
	}
	if times == nil {
		c.problem = errors.New("a speed-up needs runs on one worker")
		return
	}
	alone := fit.Median(times)
	drawn := plots.Series{Name: s.label, Remark: fmt.Sprintf("%.3g s on one worker", alone)}
	workLaw, spanLaw, brent := plots.Reference{Name: "work law: at most P"}, plots.Reference{}, plots.Reference{Name: "Brent's bound: at least W/(S + (W − S)/P)"}
	for _, at := range s.stations {
		workers := at.rows[0].Workers
		m := mark{series: s.label, at: at.at, x: float64(workers)}
		for _, row := range at.rows {
			m.ys = append(m.ys, alone / *row.Seconds)
			drawn.Samples = append(drawn.Samples, plots.Point{X: m.x, Y: alone / *row.Seconds})
		}
		c.marks, workLaw.Points = append(c.marks, m), append(workLaw.Points, plots.Point{X: m.x, Y: m.x})
		if works != nil && workers > 0 {
			cost := models.Cost{Work: int(fit.Median(works)), Span: int(fit.Median(spans))}
			_, most := cost.TimeBounds(workers)
			spanLaw.Name = "span law: at most W/S = " + legible(cost.Parallelism())
			spanLaw.Points = append(spanLaw.Points, plots.Point{X: m.x, Y: cost.Parallelism()})
			brent.Points = append(brent.Points, plots.Point{X: m.x, Y: float64(cost.Work) / float64(most)})
		}
	}
	c.drawing.Series, c.drawing.References = []plots.Series{drawn}, []plots.Reference{workLaw}
	if works != nil {
		c.drawing.References = append(c.drawing.References, spanLaw, brent)
	}
	c.drawing.Notes = append(c.drawing.Notes, "The laws are for P processors whose steps all take the same time. Machine: "+s.stations[0].rows[0].Machine+".")
}
