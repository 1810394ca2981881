package findings

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// defaultFigures returns what is drawn of a plan that names no figures: all that its
// variables and results allow.
func (d data) defaultFigures() (figures []store.Figure) {
	var cases []store.Case
	var variables []string
	for _, sweep := range d.plan.Sweeps {
		cases = append(cases, sweep.Cases...)
		for _, name := range sweep.Variables {
			if !slices.Contains(variables, name) {
				variables = append(variables, name)
			}
		}
	}
	notNumber := func(value string) bool { _, numeric := number.Float(value); return !numeric }
	variables = slices.DeleteFunc(variables, func(name string) bool {
		values := valuesOf(name, cases)
		return slices.ContainsFunc(values, notNumber) || len(values) < 2
	})
	if len(variables) == 0 {
		return costFigures(store.Figure{X: cmp.Or(d.plan.Against, "n"), Together: true}, "")
	}
	for _, name := range variables {
		f, suffix := store.Figure{X: name, Along: name}, "-"+name
		if name != "n" {
			f.Where = largestSize(name, cases)
		}
		if name == "workers" {
			figures = append(figures, store.Figure{Name: "speed-up", Kind: store.SpeedUp, Where: f.Where})
			continue
		}
		if !slices.ContainsFunc(figures, func(f store.Figure) bool { return f.Name == "work" }) {
			f.X, suffix = cmp.Or(d.plan.Against, name), ""
		}
		figures = append(figures, costFigures(f, suffix)...)
		path := func(name, x, y string) store.Figure {
			return store.Figure{Name: name + suffix, Kind: store.Path, X: x, Y: y, Along: f.Along, Where: f.Where}
		}
		if name != "n" {
			figures = append(figures, path("frontier", "span", "work"))
		}
		figures = append(figures, path("hopbound", "shortcuts", "hopbound"))
	}
	return figures
}

// largestSize selects the largest size at which a variable varies, as all sizes
// at once would crowd the figure.
func largestSize(variable string, cases []store.Case) map[string]string {
	largest := 0
	for _, c := range cases {
		if size, _ := strconv.Atoi(c.Settings["n"]); c.Settings[variable] != "" {
			largest = max(largest, size)
		}
	}
	if largest == 0 {
		return nil
	}
	return map[string]string{"n": strconv.Itoa(largest)}
}

func costFigures(f store.Figure, suffix string) (figures []store.Figure) {
	for _, figure := range [][2]string{{"work", "work"}, {"span", "span"}, {"work-ratio", "work/work_bound"}, {"span-ratio", "span/span_bound"}} {
		f.Name, f.Y = figure[0]+suffix, figure[1]
		figures = append(figures, f)
	}
	return figures
}
