package store

import "iter"

// A Plan says which runs an experiment consists of, and what to draw from them.
// With the rows, it is all that redrawing needs.
type Plan struct {
	Format      int      `json:"format"`
	Title       string   `json:"title"`
	Description string   `json:"description,omitempty"`
	Command     string   `json:"command,omitempty"`
	File        string   `json:"file,omitempty"` // the text of the experiment's file
	Baseline    string   `json:"baseline,omitempty"`
	Against     string   `json:"against,omitempty"` // replaces n as the X of the default figures
	Figures     []Figure `json:"figures,omitempty"`
	// Programs gives the declared bounds, by name.
	Programs map[string]Claims `json:"programs"`
	Sweeps   []Sweep           `json:"sweeps"`
}

// Claims are a program's declared bounds, or "".
type Claims struct {
	Hash string `json:"hash"`
	Work string `json:"work,omitempty"`
	Span string `json:"span,omitempty"`
}

// A Sweep is a named part of a plan.
type Sweep struct {
	Name      string   `json:"name,omitempty"`
	Label     string   `json:"label,omitempty"` // of its series, in place of the program and the fixed settings
	Variables []string `json:"variables"`
	MayMiss   bool     `json:"may_miss,omitempty"`
	Cases     []Case   `json:"cases"`
}

// A Case is one program on one input, with a run for each seed.
type Case struct {
	Program string `json:"program"`
	Graph   string `json:"graph,omitempty"` // with its braces still in it
	// Settings are the variables and arguments that reach the program.
	Settings map[string]string `json:"settings,omitempty"`
	Keys     []Key             `json:"keys"`
}

// Runs yields each key once, with the first sweep that has it.
func (p *Plan) Runs() iter.Seq2[Key, *Sweep] {
	return func(yield func(Key, *Sweep) bool) {
		seen := map[Key]bool{}
		for i, sweep := range p.Sweeps {
			for _, c := range sweep.Cases {
				for _, key := range c.Keys {
					if !seen[key] && !yield(key, &p.Sweeps[i]) {
						return
					}
					seen[key] = true
				}
			}
		}
	}
}

// A Figure says what to draw. docs/guides/experiments.md describes its fields, as the
// keys of a [[figure]] table.
type Figure struct {
	Name     string            `json:"name"`
	Title    string            `json:"title,omitempty"`
	Kind     Kind              `json:"kind,omitempty"`
	Sweeps   []string          `json:"sweeps,omitempty"`
	Programs []string          `json:"programs,omitempty"`
	Where    map[string]string `json:"where,omitempty"`
	X        string            `json:"x,omitempty"`
	Y        string            `json:"y,omitempty"`
	Along    string            `json:"along,omitempty"`
	XLabel   string            `json:"x_label,omitempty"`
	YLabel   string            `json:"y_label,omitempty"`
	LinearX  bool              `json:"linear_x,omitempty"`
	LinearY  bool              `json:"linear_y,omitempty"`
	Together bool              `json:"together,omitempty"`
	NoBounds bool              `json:"no_bounds,omitempty"`
	Bounds   []Curve           `json:"bounds,omitempty"`
	Curves   []Curve           `json:"curves,omitempty"`
	Note     string            `json:"note,omitempty"`
}

// AlongGraphs, as a figure's Along, makes one series of a program's runs on all graphs.
const AlongGraphs = "graph"

// A Kind says how a figure is drawn.
type Kind string

// The kinds. The zero value is Line.
const (
	Line       Kind = "line"       // Y against X
	Path       Kind = "path"       // the points (X, Y), joined along a variable
	Share      Kind = "share"      // how often Y is not zero
	SpeedUp    Kind = "speed-up"   // against workers, beside the laws
	Processors Kind = "processors" // Brent's bound against their number
)

// A Curve is a named formula. As a bound, it may be for some programs only.
type Curve struct {
	Name     string   `json:"name,omitempty"`
	Formula  string   `json:"formula"`
	Programs []string `json:"programs,omitempty"`
}
