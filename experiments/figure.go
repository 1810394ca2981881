package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/programs"
)

// checkFormula also lets a parameter's name through, which may have dots.
func checkFormula(text string) (string, error) {
	if _, err := formula.Parse(text); err != nil && !regexp.MustCompile(`^\pL[\pL\pN_.]*$`).MatchString(text) {
		return "", err
	}
	return text, nil
}

func checkFigureName(text string) (string, error) {
	if !regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]*$`).MatchString(text) {
		return "", fmt.Errorf("%q names files, so use only letters, digits, - and _", text)
	}
	return text, nil
}

// readFigure reads a [[figure]] table of an experiment whose sweeps are known.
func readFigure(table node, size Size, e *Experiment) (f store.Figure, err error) {
	f.Where = map[string]string{}
	wanted := map[string]node{}
	someSweep := func(has func(Sweep) bool) bool { return slices.ContainsFunc(e.Sweeps, has) }
	namesOf := func(what string, target *[]string, has func(s Sweep, name string) bool) func(node) error {
		return func(n node) (err error) {
			*target, err = n.texts()
			for _, name := range *target {
				if !someSweep(func(s Sweep) bool { return has(s, name) }) {
					return fmt.Errorf("the experiment has no %s %q", what, name)
				}
			}
			return err
		}
	}
	programsInto := func(target *[]string) func(node) error {
		return namesOf("program", target, func(s Sweep, name string) bool {
			return slices.ContainsFunc(s.Programs, func(p *programs.Program) bool { return p.Name == name }) ||
				slices.ContainsFunc(s.Uncompiled, func(u Uncompiled) bool { return u.Name == name })
		})
	}
	checkVariable := func(name string) (string, error) {
		if name != store.AlongGraphs && !someSweep(func(s Sweep) bool { return slices.Contains(s.variables(), name) }) {
			return "", fmt.Errorf("no sweep has the variable %q", name)
		}
		return name, nil
	}
	curvesInto := func(target *[]store.Curve, forPrograms bool) func(node) error {
		return func(n node) error {
			*target = nil
			for _, item := range n.items() {
				var c store.Curve
				keys := schema{"name": textInto(&c.Name), "formula": parsed(&c.Formula, checkFormula)}
				if forPrograms {
					keys["programs"] = programsInto(&c.Programs)
				}
				read := keys["formula"]
				if item.isTable() {
					read = func(n node) error { return n.read(keys) }
				}
				if err := read(item); err != nil || c.Formula == "" {
					return cmp.Or(err, errors.New("each needs a formula"))
				}
				*target = append(*target, c)
			}
			return nil
		}
	}
	err = table.readSized(size, schema{
		"title": textInto(&f.Title), "note": textInto(&f.Note), "x_label": textInto(&f.XLabel), "y_label": textInto(&f.YLabel),
		"kind":   oneOf(&f.Kind, store.Line, store.Path, store.Share, store.SpeedUp, store.Processors),
		"sweeps": namesOf("sweep", &f.Sweeps, func(s Sweep, name string) bool { return s.Name == name }), "programs": programsInto(&f.Programs),
		"x": parsed(&f.X, checkFormula), "y": parsed(&f.Y, checkFormula), "along": parsed(&f.Along, checkVariable),
		"linear_x": boolInto(&f.LinearX), "linear_y": boolInto(&f.LinearY), "together": boolInto(&f.Together), "no_bounds": boolInto(&f.NoBounds),
		"bounds": curvesInto(&f.Bounds, true), "curves": curvesInto(&f.Curves, false),
		"where": entries(func(name string, n node) (err error) {
			if _, err = checkVariable(name); err == nil {
				f.Where[name], err = n.text()
				wanted[name] = n
			}
			return err
		}),
	}, schema{"name": parsed(&f.Name, checkFigureName)})
	for name, n := range wanted {
		if err == nil && name != store.AlongGraphs && !someSweep(func(s Sweep) bool { return s.takesValue(name, f.Where[name]) }) {
			err = n.blame(fmt.Errorf("no sweep gives it the value %s", f.Where[name]))
		}
	}
	switch f.X = cmp.Or(f.X, sizeVariable); {
	case err != nil:
	case f.Name == "" || f.Y == "" && f.Kind != store.SpeedUp && f.Kind != store.Processors:
		err = table.blame(errors.New("it needs a name and a y"))
	case slices.ContainsFunc(e.figures, func(other store.Figure) bool { return other.Name == f.Name }):
		err = table.blame(fmt.Errorf("the name %s is taken", f.Name))
	}
	return f, err
}
