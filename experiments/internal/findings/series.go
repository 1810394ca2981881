package findings

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// A panel is what one drawing shows.
type panel struct {
	graph    string
	along    string            // the variable that the series follow
	common   map[string]string // the settings that all of them have
	series   []*series
	cutShort int // cases that are left out
}

// A series is the cases of one program that differ only along a variable.
type series struct {
	program, graph string
	settings       map[string]string
	label          string
	sweep          *store.Sweep // that it first came from
	stations       []*station
	tallies        map[string]bool // the names that any of its runs has
}

// A station is the runs at one value of that variable, or at "" if the program
// does not depend on it.
type station struct {
	at   string
	rows []*store.Row
}

func selects(f store.Figure, c store.Case) bool {
	for name, wanted := range f.Where {
		if value, has := c.Settings[name]; has && !number.Same(value, wanted) {
			return false
		}
	}
	return len(f.Programs) == 0 || slices.Contains(f.Programs, c.Program)
}

// panels groups the runs that a figure selects and keep accepts.
func (d data) panels(f store.Figure, keep func(*store.Row) bool) (panels []*panel) {
	var cases []store.Case
	var sweeps []*store.Sweep // of each case
	var variables []string
	for i, sweep := range d.plan.Sweeps {
		if len(f.Sweeps) > 0 && !slices.Contains(f.Sweeps, sweep.Name) {
			continue
		}
		variables = append(variables, sweep.Variables...)
		for _, c := range sweep.Cases {
			if selects(f, c) {
				cases, sweeps = append(cases, c), append(sweeps, &d.plan.Sweeps[i])
			}
		}
	}
	along := cmp.Or(f.Along, defaultAlong(f, variables, cases))
	for i, c := range cases {
		if along == store.AlongGraphs {
			settings := map[string]string{along: c.Graph}
			maps.Copy(settings, c.Settings)
			c.Graph, c.Settings = "", settings
		}
		graph := c.Graph
		if f.Together {
			graph = ""
		}
		p := findOrAdd(&panels, func(p *panel) bool { return p.graph == graph }, panel{graph: graph, along: along})
		if slices.ContainsFunc(c.Keys, func(key store.Key) bool { return d.rows[key] != nil && d.rows[key].Stopped() }) {
			p.cutShort++
			continue
		}
		for _, key := range c.Keys {
			if row := d.rows[key]; row != nil && keep(row) {
				p.add(sweeps[i], c, row, f.Kind == store.SpeedUp || strings.Contains(f.X+f.Y, "seconds"))
			}
		}
	}
	for _, p := range panels {
		p.finish(f.Together)
	}
	return panels
}

// defaultAlong returns X if it is a variable, and else the first that varies.
func defaultAlong(f store.Figure, variables []string, cases []store.Case) string {
	if slices.Contains(variables, f.X) {
		return f.X
	}
	for _, name := range variables {
		if len(valuesOf(name, cases)) > 1 {
			return name
		}
	}
	return "n"
}

func valuesOf(variable string, cases []store.Case) (values []string) {
	for _, c := range cases {
		if value, has := c.Settings[variable]; has && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}

func findOrAdd[T panel | series | station](list *[]*T, matches func(*T) bool, fresh T) *T {
	if i := slices.IndexFunc(*list, matches); i >= 0 {
		return (*list)[i]
	}
	*list = append(*list, &fresh)
	return &fresh
}

func (p *panel) add(sweep *store.Sweep, c store.Case, row *store.Row, byEngine bool) {
	settings := map[string]string{}
	maps.Copy(settings, c.Settings)
	if delete(settings, p.along); byEngine {
		settings["engine"] = row.Engine
	}
	if row.Reading != "" {
		settings["read"] = row.Reading
	}
	s := findOrAdd(&p.series, func(s *series) bool {
		return s.program == c.Program && s.graph == c.Graph && maps.Equal(s.settings, settings)
	}, series{program: c.Program, graph: c.Graph, settings: settings, sweep: sweep, tallies: map[string]bool{}})
	for name := range row.Tallies {
		s.tallies[name] = true
	}
	at := findOrAdd(&s.stations, func(s *station) bool { return number.Same(s.at, c.Settings[p.along]) }, station{at: c.Settings[p.along]})
	// A seed that two sweeps have run is still one sample.
	if !slices.ContainsFunc(at.rows, func(r *store.Row) bool { return r.Seed == row.Seed }) {
		at.rows = append(at.rows, row)
	}
}

// finish orders the stations, and labels each series by what sets it apart.
func (p *panel) finish(nameGraphs bool) {
	p.common = map[string]string{}
	for _, s := range p.series {
		slices.SortStableFunc(s.stations, func(a, b *station) int {
			x, _ := number.Float(a.at)
			y, _ := number.Float(b.at)
			return cmp.Compare(x, y)
		})
		own := map[string]string{}
		for name, value := range s.settings {
			if slices.ContainsFunc(p.series, func(other *series) bool { return other.settings[name] != value }) {
				own[name] = value
			} else {
				p.common[name] = value
			}
		}
		name := s.program
		if s.sweep.Label != "" { // it speaks for the sweep's fixed settings
			name = strings.ReplaceAll(s.sweep.Label, "{program}", s.program)
			maps.DeleteFunc(own, func(setting, _ string) bool { return !slices.Contains(s.sweep.Variables, setting) })
		}
		if s.label = strings.TrimSpace(name + " " + readable(store.Spell(own), nil)); nameGraphs && s.graph != "" {
			s.label += " on " + readable(s.graph, nil)
		}
	}
}

// values returns those of the variable that the series follow.
func (p *panel) values() (values []string) {
	for _, s := range p.series {
		for _, at := range s.stations {
			if at.at != "" && !slices.Contains(values, at.at) {
				values = append(values, at.at)
			}
		}
	}
	return values
}

// subject describes the panel's input.
func (p *panel) subject() string {
	rest := maps.Clone(p.common)
	graph := readable(p.graph, rest)
	return joinWords(graph, readable(store.Spell(rest), nil))
}

// sizeIsN reports whether the runs' n follows the size, as it does unless the
// size went to some other argument.
func (s *series) sizeIsN() bool {
	first := s.stations[0].rows[0]
	for _, at := range s.stations {
		if at.rows[0].N != first.N {
			return true
		}
	}
	return first.N > 0 && s.stations[len(s.stations)-1].rows[0].Size == first.Size
}

// quantities returns what a formula may use of a run.
func (s *series) quantities(along, at string, row *store.Row) formula.Values {
	values := formula.Values{}
	// A run that never reached a tally counts as 0, or the medians would be too high.
	for name := range s.tallies {
		t := row.Tallies[name]
		name = strings.NewReplacer(" ", "_", "-", "_").Replace(name)
		values[name+"_count"], values[name+"_sum"], values[name+"_max"] = float64(t.Count), float64(t.Sum), float64(t.Max)
	}
	note := func(name, text string) {
		if x, numeric := number.Float(cmp.Or(map[string]string{"true": "1", "false": "0"}[text], text)); numeric {
			values[name] = x
		}
	}
	for _, scalars := range []map[string]json.RawMessage{row.Parameters, row.Result} {
		for name, text := range scalars {
			note(name, string(text))
		}
	}
	for name, text := range s.settings {
		if _, taken := values[name]; !taken {
			note(name, text)
		}
	}
	note(along, at)
	values["n"], values["ok"] = float64(row.N), 0
	if _, own := values["m"]; !own || row.Graph != "" {
		values["m"] = float64(row.M)
	}
	if row.Size > 0 && !s.sizeIsN() {
		values["n"] = float64(row.Size)
	}
	if row.Status == store.OK {
		values["ok"] = 1
	}
	if row.Work != nil && row.Span != nil {
		values["work"], values["span"] = float64(*row.Work), float64(*row.Span)
	}
	for name, x := range map[string]float64{"work_bound": row.WorkBound, "span_bound": row.SpanBound} {
		if x > 0 {
			values[name] = x
		}
	}
	if row.Seconds != nil {
		values["seconds"] = *row.Seconds
	}
	return values
}

// A quantity is a formula, or a name that no formula can spell, such as jls.k.
type quantity struct {
	text    string
	formula *formula.Formula
	err     error
}

func newQuantity(text string) quantity {
	f, err := formula.Parse(text)
	return quantity{text, f, err}
}

func (q quantity) of(values formula.Values) (float64, error) {
	if x, named := values[q.text]; named {
		return x, nil
	} else if q.err != nil {
		return 0, q.err
	}
	for _, name := range q.formula.Variables {
		if _, has := values[name]; !has {
			return 0, fmt.Errorf("a run has no quantity %q", name)
		}
	}
	return q.formula.Eval(values)
}
