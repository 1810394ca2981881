package graph

import (
	"fmt"
	"slices"
	"strings"
)

// An attributeTable finds the weight among the named attributes of arcs, as a
// header does among columns. Any arc may bring a better name, so arcs wait here
// until the wanted one shows up or the file ends.
type attributeTable struct {
	*builder
	wanted  string
	picked  bool // by the user
	columns []*attributeColumn
	chosen  *attributeColumn // once settled, or nil
	waiting []waitingArc
	// firstOf is set where a repeated arc is the same arc, and overwrites its attributes.
	firstOf map[link]int
}

type attributeColumn struct {
	name            string
	fallback        string // for arcs without the attribute
	filled, numbers int
	faulty          bool // cells holds a text that is no number; one is enough, unless it can be overwritten
	cells           []attributeCell
}

// An attributeCell is the value that a waiting arc has.
type attributeCell struct {
	arc, line int
	text      string
}

// An attributeValue is what a parser found on an arc. One without a column is ignored.
type attributeValue struct {
	column *attributeColumn
	text   string
	line   int
}

type waitingArc struct {
	link
	isEdge      bool
	first, line int // first is the arc whose attributes it has
}

// notWeights identify or draw an arc, in Graphviz, Gephi, Cytoscape and OSMnx.
var notWeights = strings.Fields(`suid osmid name sharedname label edgelabel xlabel headlabel taillabel tooltip comment
	type color colour fillcolor fontcolor r g b penwidth arrowsize fontsize labelfontsize labelangle labeldistance minlen
	constraint dir decorate headport tailport samehead sametail lhead ltail layer pos lp xlp headlp taillp selected`)

// newAttributeTable takes the name that the user picked, or "".
func newAttributeTable(b *builder, picked string) *attributeTable {
	if picked == "" {
		return &attributeTable{builder: b, wanted: "weight"}
	}
	return &attributeTable{builder: b, wanted: picked, picked: true}
}

// column returns nil if there are so many names that this one cannot matter.
func (a *attributeTable) column(name string) *attributeColumn {
	const many = 100
	for _, c := range a.columns {
		if c.name == name {
			return c
		}
	}
	if len(a.columns) >= many && name != a.wanted {
		if position, _ := namedWeight([]string{name}); len(a.columns) >= 2*many || position < 0 && !strings.EqualFold(name, a.wanted) {
			return nil
		}
	}
	a.columns = append(a.columns, &attributeColumn{name: name})
	return a.columns[len(a.columns)-1]
}

// identity is the same for both ways to write an edge.
func (l link) identity(isEdge bool) link {
	if isEdge && l.from > l.to {
		return link{l.to, l.from}
	}
	return l
}

// addArc takes the defaults in force and the arc's own values. The last of a name counts.
func (a *attributeTable) addArc(l link, isEdge bool, defaults, own []attributeValue, line int) error {
	const bytesPerEntry = 64
	first, repeated := a.firstOf[l.identity(isEdge)]
	if repeated {
		defaults = nil
	} else if first = len(a.waiting); a.firstOf != nil {
		a.firstOf[l.identity(isEdge)] = first
	}
	if a.chosen != nil {
		weight := attributeValue{text: a.chosen.fallback, line: line}
		for _, values := range [][]attributeValue{defaults, own} {
			for _, v := range values {
				if v.column == a.chosen {
					weight = v
				}
			}
		}
		return a.addText(l, []byte(weight.text), isEdge, weight.line)
	}

	a.waiting = append(a.waiting, waitingArc{l, isEdge, first, line})
	a.limits.earn()
	size := bytesPerEntry
	var settled *attributeColumn
	for _, v := range slices.Concat(defaults, own) {
		if v.column != nil && v.column.note(attributeCell{first, v.line, v.text}, l.from == l.to, a.firstOf != nil) {
			size += bytesPerEntry + len(v.text)
		}
		if v.column != nil && v.column.name == a.wanted && a.firstOf == nil {
			settled = v.column
		}
	}
	if err := a.limits.take(size); err != nil || settled == nil {
		return err
	}
	return a.release(settled)
}

// note counts a value, and reports whether it had to be kept.
func (c *attributeColumn) note(cell attributeCell, isLoop, overwrites bool) (kept bool) {
	switch {
	case cell.text == "":
		if c.fallback == "" && len(c.cells) == 0 {
			return false
		}
	case isNumber(cell.text):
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
func (a *attributeTable) release(chosen *attributeColumn) error {
	latest := make([]*attributeCell, len(a.waiting))
	fallback := ""
	if a.chosen = chosen; chosen != nil {
		a.info.Weights.From, fallback = chosen.name, chosen.fallback
		for i, cell := range chosen.cells {
			latest[cell.arc] = &chosen.cells[i]
		}
	}
	for _, arc := range a.waiting {
		weight, line := fallback, arc.line
		if cell := latest[arc.first]; cell != nil {
			weight, line = cell.text, cell.line
		}
		if err := a.addText(arc.link, []byte(weight), arc.isEdge, line); err != nil {
			return err
		}
	}
	a.waiting = nil
	for _, c := range a.columns {
		c.cells = nil
	}
	return nil
}

// finish chooses the weight, if that is still open.
func (a *attributeTable) finish() error {
	var all, used, numeric []string
	for _, c := range a.columns {
		if all = append(all, c.name); c.filled > 0 || c.fallback != "" {
			used = append(used, c.name)
		}
		if (2*c.numbers > c.filled || c.filled == 0 && isNumber(c.fallback)) && !labelsRows(c.name) && !slices.Contains(notWeights, simplify(c.name)) {
			numeric = append(numeric, c.name)
		}
	}
	if a.info.Attributes = all; a.chosen != nil {
		return nil
	}
	if a.picked {
		position := indexFold(all, a.wanted)
		if position < 0 {
			return atLine(0, fmt.Errorf("--columns: no edge has the attribute %q; they have: %s", a.wanted, listNames(all)))
		}
		return a.release(a.columns[position])
	}
	position, doubt := namedWeight(used)
	switch {
	case position >= 0:
		return a.release(a.column(used[position]))
	case doubt == nil && len(numeric) == 1:
		a.weights.guessed = numeric[0]
		return a.release(a.column(numeric[0]))
	case doubt == nil && len(numeric) > 1:
		doubt = whichWeight(numeric)
	}
	if doubt != nil && len(a.waiting) > 0 {
		a.spoil(a.waiting[0].line, doubt)
	}
	return a.release(nil)
}

// weightAttribute returns the attribute that the user picked, or "".
func (p *parser) weightAttribute() (string, error) {
	if len(p.opts.Columns) > 1 {
		return "", atLine(0, fmt.Errorf("for the format %s, --columns takes one name: the attribute that holds the weight", p.info.Format))
	}
	return strings.Join(p.opts.Columns, ""), nil
}
