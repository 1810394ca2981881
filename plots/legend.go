package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/pramlab/pramlab/plots/internal/sheet"
)

const (
	entrySize    vg.Length = 9
	boundSize    vg.Length = 8
	noteSize     vg.Length = 8
	legendSample vg.Length = 26 // length of a sample of a line
	legendGap    vg.Length = 5
	entryIndent            = legendSample + legendGap
	rowGap       vg.Length = 1
)

// An entry is a sample of a line and its caption.
type entry struct {
	line    draw.LineStyle // no width, for a curve that is not drawn
	marker  *style
	caption paragraph
	x       vg.Length
}

func newEntry(line draw.LineStyle, caption string, size, x vg.Length) entry {
	return entry{line: line, caption: wrap(caption, size, innerWidth-x-entryIndent), x: x}
}

func (e entry) end() vg.Length { return e.x + entryIndent + e.caption.width() }

// A legend has a row for each curve with its law and bounds below it, then
// the references, then notes.
type legend struct {
	rows  [][]entry
	notes []paragraph
}

func newLegend(c chart, notes []string) (l legend) {
	var groups [][]entry
	for _, curve := range c.curves {
		groups = append(groups, curve.entries())
	}
	for _, g := range c.guides {
		groups = append(groups, []entry{g.entry(c.window)})
	}
	l.rows = arrange(groups)
	for _, note := range append(c.notes(), notes...) {
		l.notes = append(l.notes, wrap(note, noteSize, innerWidth))
	}
	return l
}

func (c curve) entries() []entry {
	caption := c.name
	if c.remark != "" {
		caption += " — " + c.remark
	}
	if !c.hasData() {
		caption += " (nothing to show)"
	}
	entries := []entry{newEntry(c.joiningLine(), caption, entrySize, 0)}
	entries[0].marker = &c.style
	if c.law.lines != nil {
		entries = append(entries, newEntry(c.law.style, c.law.name, boundSize, entryIndent))
	}
	for i, f := range c.fits {
		e := newEntry(c.style.boundLine(i), f.caption(), boundSize, entryIndent)
		if f.line == nil {
			e.line.Width = 0
		}
		entries = append(entries, e)
	}
	return entries
}

func (g guide) entry(w window) entry {
	caption := g.name
	switch {
	case len(g.lines) == 0:
		caption += " (nothing to show)"
	case slices.ContainsFunc(g.lines, func(line []position) bool { return w.clip(line) != nil }):
	case !slices.ContainsFunc(slices.Concat(g.lines...), func(p position) bool { return p.y <= w.y.hi }):
		caption += " (above the chart)"
	case !slices.ContainsFunc(slices.Concat(g.lines...), func(p position) bool { return p.y >= w.y.lo }):
		caption += " (below the chart)"
	default:
		caption += " (outside the chart)"
	}
	return newEntry(g.style, caption, entrySize, 0)
}

// arrange makes rows of the groups, each a curve and its bounds. To save height,
// a row holds two bounds of one curve, or two curves without any, if they fit.
func arrange(groups [][]entry) (rows [][]entry) {
	const column = innerWidth/2 + entryIndent/2
	open := false // whether the last row can take an entry of the same kind
	add := func(e entry, mayShare bool) {
		moved := e
		moved.x = column
		if open && mayShare && len(e.caption.lines) == 1 && moved.end() <= innerWidth {
			rows[len(rows)-1], open = append(rows[len(rows)-1], moved), false
			return
		}
		rows, open = append(rows, []entry{e}), mayShare && e.end()+2*legendGap <= column
	}
	for _, group := range groups {
		add(group[0], len(group) == 1 && len(groups) > 4)
		for _, bound := range group[1:] {
			add(bound, true)
		}
		open = open && len(group) == 1
	}
	return rows
}

func rowHeight(row []entry) vg.Length {
	return max(row[0].caption.height(), row[0].caption.size*leading) + rowGap
}

func (l legend) height() vg.Length {
	height := legendGap
	for _, row := range l.rows {
		height += rowHeight(row)
	}
	for _, note := range l.notes {
		height += note.height()
	}
	return height
}

// draw puts the legend's top left corner at the given point.
func (l legend) draw(canvas draw.Canvas, at vg.Point) {
	for _, row := range l.rows {
		for _, e := range row {
			x, y := at.X+e.x, at.Y-e.caption.size*(1-middleHeight)
			if e.line.Width > 0 {
				canvas.StrokeLine2(e.line, x, y, x+legendSample, y)
			}
			if e.marker != nil {
				e.marker.drawMarker(canvas, vg.Point{X: x + legendSample/2, Y: y})
			}
			e.caption.draw(canvas, vg.Point{X: x + entryIndent, Y: at.Y}, sheet.FlushLeft, sheet.Black)
		}
		at.Y -= rowHeight(row)
	}
	at.Y -= legendGap
	for _, note := range l.notes {
		note.draw(canvas, at, sheet.FlushLeft, grey(0x48))
		at.Y -= note.height()
	}
}
