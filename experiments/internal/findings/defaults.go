package findings

import (
	"cmp"
	"slices"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/number"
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
	// Along a parameter, all sizes at once would crowd the figure.
	var largest map[string]string
	if sizes := valuesOf("n", cases); len(sizes) > 1 {
		largest = map[string]string{"n": slices.MaxFunc(sizes, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })}
	}
	if len(variables) == 0 {
		// Files, say, may still differ in size.
		return costFigures(store.Figure{X: cmp.Or(d.plan.Against, "n"), Along: store.AlongGraphs}, "")
	}
	for _, name := range variables {
		f, suffix := store.Figure{X: name, Along: name}, "-"+name
		if name != "n" {
			f.Where = largest
		}
		if name == "workers" {
			figures = append(figures, store.Figure{Name: "speed-up", Kind: store.SpeedUp, Where: largest})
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

func costFigures(f store.Figure, suffix string) (figures []store.Figure) {
	for _, figure := range [][2]string{{"work", "work"}, {"span", "span"}, {"work-ratio", "work/work_bound"}, {"span-ratio", "span/span_bound"}} {
		f.Name, f.Y = figure[0]+suffix, figure[1]
		figures = append(figures, f)
	}
	return figures
}
