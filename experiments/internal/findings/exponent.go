package findings

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/fit"
	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/growth"
	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// An exponent is a row of fits.csv.
type exponent struct {
	program, metric, x string
	graph, settings    string
	fit.Power
	bound             string
	claimed           fit.Power // the bound's own slope over the same points
	*growth.Judgement           // its Verdict is "" if there is no bound, or x is no size
}

// fitSeries returns one exponent for each bound, or one alone.
func (d data) fitSeries(f store.Figure, s *series, readings []reading, bounds []bound) (fits []exponent) {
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
	// A ratio's law follows from those of its parts.
	if e.Judgement = new(growth.Judgement); strings.HasSuffix(f.Y, "_bound") {
		return []exponent{e}
	}
	for _, b := range bounds {
		claimed := fit.Samples{}
		for _, r := range readings {
			for _, values := range r.values {
				if y, err := b.quantity.of(values); err == nil {
					claimed.Add(r.x, y)
				}
			}
		}
		if len(claimed) == 0 {
			continue // the chart says why
		}
		judged := e
		judged.bound, judged.claimed, judged.Judgement = b.formula, fit.PowerLaw(claimed), d.judge(f.X, readings, b)
		fits = append(fits, judged)
	}
	if fits == nil {
		e.Judgement = d.judge(f.X, readings, bound{})
		return []exponent{e}
	}
	return fits
}

func (e exponent) remark() string {
	if !e.Enough() {
		return string(growth.TooFew)
	}
	return fmt.Sprintf("exponent %s, %s", e.interval(), e.sizes())
}

func signed(exponent float64) string { return strings.Replace(places(exponent, 2), "-", "−", 1) }

func (e exponent) interval() string {
	return fmt.Sprintf("%s [%s, %s]", signed(e.Exponent), signed(e.Low), signed(e.High))
}

func (e exponent) input() string { return joinWords(e.graph, e.settings) }

// equation writes the law as in work ≈ 5·n·log n − 4n.
func (e exponent) equation() string {
	if e.Law.Terms == nil {
		return ""
	}
	return formula.Typeset(e.metric) + " ≈ " + e.Law.String()
}

func (e exponent) warning(bound, input, equation string) string {
	if input != "" {
		input = " on " + input
	}
	return fmt.Sprintf("%s plainly exceeds its %s bound %s%s: %s, for %s = %s to %s",
		e.program, e.metric, bound, input, equation, shortLabel(e.x), pretty(e.From), pretty(e.To))
}

var fitColumns = []string{
	"program", "metric", "exponent", "low", "high", "x", "from", "to", "points",
	"graph", "settings", "bound", "bound_exponent", "verdict",
}

// lawColumns come after the format, so that the others stay where they have always been.
var lawColumns = []string{"law", "law_formula", "leading_term", "law_error", "to_decide"}

func (e exponent) lawCells() []string {
	if e.Law.Terms == nil {
		return []string{"", "", "", "", e.Advice}
	}
	return []string{e.Law.String(), e.Law.Formula(), e.Law.Leading(), places(e.Law.Error, 4), e.Advice}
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
		strconv.Itoa(e.Points), e.graph, e.settings, e.bound, slope(e.claimed, e.claimed.Exponent), string(e.Verdict),
	}
}
