package findings

import (
	"fmt"
	"strconv"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
)

// An exponent is a row of fits.csv.
type exponent struct {
	program, metric, x string
	graph, settings    string
	fit.Power
	bound   string
	claimed fit.Power   // the bound's own slope over the same points
	verdict fit.Verdict // or "" if there is no bound, or x is no size
}

// fitSeries returns one exponent for each bound, or one alone.
func fitSeries(f store.Figure, s *series, readings []reading, bounds []bound) (fits []exponent) {
	measured := fit.Samples{}
	for _, r := range readings {
		for _, sample := range r.samples {
			measured.Add(r.x, sample.Y)
		}
	}
	e := exponent{program: s.program, metric: f.Y, x: f.X, graph: s.graph, settings: store.Spell(s.settings), Power: fit.PowerLaw(measured)}
	if s.stations[0].rows[0].Graph == "" {
		e.graph = "" // the program takes none
	}
	if !e.Enough() {
		e.verdict = fit.TooFew
	}
	for _, b := range bounds {
		claimed, ratio := fit.Samples{}, fit.Samples{}
		for _, r := range readings {
			for i, values := range r.values {
				if y, err := b.quantity.of(values); err == nil {
					claimed.Add(r.x, y)
					ratio.Add(r.x, r.samples[i].Y/y)
				}
			}
		}
		if len(claimed) == 0 {
			continue // the chart says why
		}
		judged := e
		// Along a parameter, terms whose constants are unknown decide the slope.
		if judged.bound, judged.claimed = b.formula, fit.PowerLaw(claimed); f.X == "n" || f.X == "m" {
			// A cost that falls may only be rising to a bound that was slack.
			if judged.verdict = fit.Judge(fit.PowerLaw(ratio)); judged.verdict == fit.Exceeds && e.High < 0 {
				judged.verdict = fit.Undecided
			}
		}
		fits = append(fits, judged)
	}
	if fits == nil {
		return []exponent{e}
	}
	return fits
}

func (e exponent) remark() string {
	if !e.Enough() {
		return string(fit.TooFew)
	}
	return fmt.Sprintf("exponent %s [%s, %s], %s = %s to %s", places(e.Exponent, 2), places(e.Low, 2), places(e.High, 2), shortLabel(e.x), pretty(e.From), pretty(e.To))
}

func (e exponent) warning() string {
	where := ""
	if input := joinWords(e.graph, e.settings); input != "" {
		where = " on " + input
	}
	return fmt.Sprintf("%s plainly exceeds its %s bound %s%s: it has the %s, and the bound has %s",
		e.program, e.metric, e.bound, where, e.remark(), places(e.claimed.Exponent, 2))
}

var fitColumns = []string{
	"program", "metric", "exponent", "low", "high", "x", "from", "to", "points",
	"graph", "settings", "bound", "bound_exponent", "verdict",
}

func (e exponent) cells() []string {
	slope := func(p fit.Power, x float64) string {
		if !p.Enough() {
			return ""
		}
		return places(x, 3)
	}
	return []string{
		e.program, e.metric, slope(e.Power, e.Exponent), slope(e.Power, e.Low), slope(e.Power, e.High), e.x, decimal(e.From), decimal(e.To),
		strconv.Itoa(e.Points), e.graph, e.settings, e.bound, slope(e.claimed, e.claimed.Exponent), string(e.verdict),
	}
}
