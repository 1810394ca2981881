package findings

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
)

var comparisonColumns = []string{
	"graph", "program", "baseline", "n", "work", "span", "work_ratio", "span_ratio", "overtakes_at", "processors_to_win", "fewest_processors", "at_n",
}

const comparisonMethod = "Work and span are medians at the largest n that the program shares with the baseline, and the ratios are to the baseline's. " +
	"A program overtakes at the least n from which its span stays below the baseline's. " +
	"It wins on P processors if Brent's bound on its time, S + (W − S)/P, is below the baseline's span, which no number of processors improves. " +
	"The last two columns give the least such P at any size, and that size."

type cost struct{ work, span float64 }

func costsByN(s *series) map[int]cost {
	costs := map[int]cost{}
	for _, at := range s.stations {
		var works, spans []float64
		for _, row := range at.rows {
			works, spans = append(works, float64(*row.Work)), append(spans, float64(*row.Span))
		}
		if first := at.rows[0]; s.sizeIsN() {
			costs[first.N] = cost{fit.Median(works), fit.Median(spans)}
		} else {
			costs[first.Size] = cost{fit.Median(works), fit.Median(spans)}
		}
	}
	return costs
}

// processorsToWin returns the least P for which Brent's bound is below the given
// span, or +Inf.
func processorsToWin(c cost, span float64) float64 {
	if c.span >= span {
		return math.Inf(1)
	}
	return math.Floor((c.work-c.span)/(span-c.span)) + 1
}

// comparisons sets each series along n against that of the plan's baseline.
func (d data) comparisons() (table [][]string) {
	for _, p := range d.panels(store.Figure{Along: "n"}, isCounted) {
		for _, s := range p.series {
			// It is set against each form of the baseline that no setting tells it from.
			for _, b := range p.series {
				differs := slices.ContainsFunc(slices.Collect(maps.Keys(b.settings)), func(name string) bool {
					value, has := s.settings[name]
					return has && value != b.settings[name]
				})
				if cells := compare(costsByN(s), costsByN(b)); b.program == d.plan.Baseline && !differs && cells != nil {
					table = append(table, append([]string{p.graph, s.label, b.label}, cells...))
				}
			}
		}
	}
	return table
}

func compare(own, baseline map[int]cost) []string {
	maps.DeleteFunc(own, func(n int, _ cost) bool { _, shared := baseline[n]; return !shared })
	sizes := slices.Sorted(maps.Keys(own))
	if len(sizes) == 0 {
		return nil
	}
	overtakes, fewest, fewestAt := "", math.Inf(1), ""
	for i, n := range sizes {
		if own[n].span >= baseline[n].span {
			overtakes = ""
		} else if overtakes == "" && i == 0 {
			overtakes = fmt.Sprint("≤", n)
		} else if overtakes == "" {
			overtakes = fmt.Sprint(n)
		}
		if needed := processorsToWin(own[n], baseline[n].span); needed < fewest {
			fewest, fewestAt = needed, fmt.Sprint(n)
		}
	}
	finite := func(x float64) string {
		if math.IsInf(x, 1) {
			return ""
		}
		return decimal(x)
	}
	n := sizes[len(sizes)-1]
	c, b := own[n], baseline[n]
	return []string{
		fmt.Sprint(n), decimal(c.work), decimal(c.span), decimal(c.work / b.work), decimal(c.span / b.span),
		overtakes, finite(processorsToWin(c, b.span)), finite(fewest), fewestAt,
	}
}
