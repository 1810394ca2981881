package findings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/plots"
)

// time is Brent's bound on the steps that so many processors take.
func (c cost) time(processors float64) float64 { return c.span + (c.work-c.span)/processors }

// A lead says that a cost has the least time from a number of processors on.
type lead struct {
	index int
	from  float64
}

// leads returns who has the least time, as the processors grow. The earlier of two equals leads.
func leads(costs []cost) (found []lead) {
	for from := 1.0; !math.IsInf(from, 1); {
		best := 0
		for i, c := range costs {
			if c.time(from) < costs[best].time(from) {
				best = i
			}
		}
		if found == nil || found[len(found)-1].index != best {
			found = append(found, lead{best, from})
		}
		b, next := costs[best], math.Inf(1)
		for _, c := range costs {
			if c.span < b.span {
				crossing := ((c.work - c.span) - (b.work - b.span)) / (b.span - c.span)
				next = min(next, max(math.Floor(crossing), from)+1)
			}
		}
		from = max(next, math.Nextafter(from, math.Inf(1)))
	}
	return found
}

// races draws each graph's series against the number of processors, and says which to pick.
func (d data) races(f store.Figure) (charts []*chart) {
	f.X, f.Along = "processors", "n"
	f.Title = cmp.Or(f.Title, "Time against the number of processors")
	f.YLabel = cmp.Or(f.YLabel, "Brent's bound S + (W − S)/P, in steps")
	panels := d.panels(f, isCounted)
	for _, p := range panels {
		c := &chart{name: chartName(f, p, panels), subject: p.subject(), drawing: frame(f, p)}
		c.addRace(p.series)
		charts = append(charts, c)
	}
	return charts
}

func (c *chart) addRace(all []*series) {
	var bySize []map[int]cost
	var shared []int
	for i, s := range all {
		if bySize = append(bySize, costsByN(s)); i == 0 {
			shared = slices.Sorted(maps.Keys(bySize[0]))
		}
		shared = slices.DeleteFunc(shared, func(n int) bool { _, has := bySize[i][n]; return !has })
	}
	if len(shared) == 0 {
		c.problem = errors.New("there is no size at which every program was counted")
		return
	}
	n, useful := slices.Max(shared), 1.0
	var costs []cost
	for _, sizes := range bySize {
		costs, useful = append(costs, sizes[n]), max(useful, sizes[n].work/sizes[n].span)
	}
	var ranges []string
	for _, l := range leads(costs) {
		ranges, useful = append(ranges, fmt.Sprintf("%s from P = %s", all[l.index].label, legible(l.from))), max(useful, l.from)
	}
	for i, s := range all {
		drawn := plots.Series{Name: s.label, Remark: fmt.Sprintf("work %s, span %s", legible(costs[i].work), legible(costs[i].span))}
		for processors := 1.0; processors < 16*useful; processors *= 4 {
			time := costs[i].time(processors)
			drawn.Samples = append(drawn.Samples, plots.Point{X: processors, Y: time})
			c.marks = append(c.marks, mark{series: s.label, at: fmt.Sprint(n), x: processors, ys: []float64{time}})
		}
		c.drawing.Series = append(c.drawing.Series, drawn)
	}
	c.drawing.Notes = append(c.drawing.Notes, fmt.Sprintf("From the medians at n = %s. Least time: %s.", pretty(float64(n)), strings.Join(ranges, "; ")))
}
