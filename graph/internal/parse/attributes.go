package parse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
)

// An Attributes finds the weight among the named attributes of arcs, as a
// header does among columns. Any arc may bring a better name, so arcs wait here
// until the wanted one shows up or the file ends.
type Attributes struct {
	*build.Builder
	wanted  string
	picked  bool // by the user
	columns []*Attribute
	chosen  *Attribute // once settled, or nil
	waiting []waitingArc
	firstOf map[build.Link]int // nil unless repeats overwrite
}

// An Attribute gathers the values of one name.
type Attribute struct {
	name            string
	Fallback        string // for arcs without the attribute
	filled, numbers int
	faulty          bool // cells holds a text that is no number; one is enough, unless it can be overwritten
	cells           []attributeCell
}

// An attributeCell is the value that a waiting arc has.
type attributeCell struct {
	arc, line int
	text      string
}

// An Value is what a parser found on an arc. One without a column is ignored.
type Value struct {
	Column *Attribute
	Text   string
	Line   int
}

type waitingArc struct {
	build.Link
	isEdge      bool
	first, line int // first is the arc whose attributes it has
}

// notWeights identify or draw an arc, in Graphviz, Gephi, Cytoscape and OSMnx.
var notWeights = strings.Fields(`suid osmid name sharedname label edgelabel xlabel headlabel taillabel tooltip comment
	type color colour fillcolor fontcolor r g b penwidth arrowsize fontsize labelfontsize labelangle labeldistance minlen
	constraint dir decorate headport tailport samehead sametail lhead ltail layer pos lp xlp headlp taillp selected`)

// NewAttributes takes the name that the user picked, or "".
func NewAttributes(b *build.Builder, picked string) *Attributes {
	if picked == "" {
		return &Attributes{Builder: b, wanted: "weight"}
	}
	return &Attributes{Builder: b, wanted: picked, picked: true}
}

// OverwriteRepeats makes a repeated arc the same arc, whose attributes it overwrites.
func (a *Attributes) OverwriteRepeats() { a.firstOf = map[build.Link]int{} }

// Total counts the arcs, with those that wait.
func (a *Attributes) Total() int { return a.Arcs + len(a.waiting) }

// Column returns nil if there are so many names that this one cannot matter.
func (a *Attributes) Column(name string) *Attribute {
	const many = 100
	for _, c := range a.columns {
		if c.name == name {
			return c
		}
	}
	if len(a.columns) >= many && name != a.wanted {
		if position, _ := NamedWeight([]string{name}); len(a.columns) >= 2*many || position < 0 && !strings.EqualFold(name, a.wanted) {
			return nil
		}
	}
	a.columns = append(a.columns, &Attribute{name: name})
	return a.columns[len(a.columns)-1]
}

// AddArc takes the defaults in force and the arc's own values. The last of a name counts.
func (a *Attributes) AddArc(l build.Link, isEdge bool, defaults, own []Value, line int) error {
	const bytesPerEntry = 64
	first, repeated := a.firstOf[l.Identity(isEdge)]
	if repeated {
		defaults = nil
	} else if first = len(a.waiting); a.firstOf != nil {
		a.firstOf[l.Identity(isEdge)] = first
	}
	if a.chosen != nil {
		weight := Value{Text: a.chosen.Fallback, Line: line}
		for _, values := range [][]Value{defaults, own} {
			for _, v := range values {
				if v.Column == a.chosen {
					weight = v
				}
			}
		}
		return a.AddText(l, []byte(weight.Text), isEdge, weight.Line)
	}

	a.waiting = append(a.waiting, waitingArc{l, isEdge, first, line})
	a.Limits.Earn()
	size := bytesPerEntry
	var settled *Attribute
	for _, v := range slices.Concat(defaults, own) {
		if v.Column != nil && v.Column.note(attributeCell{first, v.Line, v.Text}, l.From == l.To, a.firstOf != nil) {
			size += bytesPerEntry + len(v.Text)
		}
		if v.Column != nil && v.Column.name == a.wanted && a.firstOf == nil {
			settled = v.Column
		}
	}
	if err := a.Limits.Take(size); err != nil || settled == nil {
		return err
	}
	return a.release(settled)
}

// note counts a value, and reports whether it had to be kept.
func (c *Attribute) note(cell attributeCell, isLoop, overwrites bool) (kept bool) {
	switch {
	case cell.text == "":
		if c.Fallback == "" && len(c.cells) == 0 {
			return false
		}
	case decimal.IsNumber(cell.text):
		c.filled, c.numbers = c.filled+1, c.numbers+1
	default:
		if c.filled++; c.faulty && !overwrites || isLoop {
			return false
		}
		c.faulty = true
	}
	c.cells = append(c.cells, cell)
	return true
}

// release hands the waiting arcs to the builder, with the weights of a column or none.
func (a *Attributes) release(chosen *Attribute) error {
	latest := make([]*attributeCell, len(a.waiting))
	fallback := ""
	if a.chosen = chosen; chosen != nil {
		a.Origin.Weights.From, fallback = chosen.name, chosen.Fallback
		for i, cell := range chosen.cells {
			latest[cell.arc] = &chosen.cells[i]
		}
	}
	for _, arc := range a.waiting {
		weight, line := fallback, arc.line
		if cell := latest[arc.first]; cell != nil {
			weight, line = cell.text, cell.line
		}
		if err := a.AddText(arc.Link, []byte(weight), arc.isEdge, line); err != nil {
			return err
		}
	}
	a.waiting = nil
	for _, c := range a.columns {
		c.cells = nil
	}
	return nil
}

// Finish chooses the weight, if that is still open.
func (a *Attributes) Finish() error {
	var all, used, numeric []string
	for _, c := range a.columns {
		if all = append(all, c.name); c.filled > 0 || c.Fallback != "" {
			used = append(used, c.name)
		}
		if (2*c.numbers > c.filled || c.filled == 0 && decimal.IsNumber(c.Fallback)) && !LabelsRows(c.name) && !slices.Contains(notWeights, Simplify(c.name)) {
			numeric = append(numeric, c.name)
		}
	}
	if a.Origin.Attributes = all; a.chosen != nil {
		return nil
	}
	if a.picked {
		position := IndexFold(all, a.wanted)
		if position < 0 {
			return build.AtLine(0, fmt.Errorf("--columns: no edge has the attribute %q; they have: %s", a.wanted, ListNames(all)))
		}
		return a.release(a.columns[position])
	}
	position, doubt := NamedWeight(used)
	switch {
	case position >= 0:
		return a.release(a.Column(used[position]))
	case doubt == nil && len(numeric) == 1:
		a.Origin.Weights.Guessed = numeric[0]
		return a.release(a.Column(numeric[0]))
	case doubt == nil && len(numeric) > 1:
		doubt = WhichWeight(numeric)
	}
	if doubt != nil && len(a.waiting) > 0 {
		a.Spoil(a.waiting[0].line, doubt)
	}
	return a.release(nil)
}

// Overlay puts newer values in the place of those with the same names.
func Overlay(values, newer []Value) []Value {
	for _, v := range newer {
		if i := slices.IndexFunc(values, func(old Value) bool { return old.Column == v.Column }); i >= 0 {
			values[i] = v
		} else {
			values = append(values, v)
		}
	}
	return values
}
