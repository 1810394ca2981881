package graph

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A tableParser reads edge lists and CSV files, which differ only in their separators.
type tableParser struct {
	*parser
	layout
	reader rowReader

	attributes            *attributeTable  // from the first dictionary on
	values                []attributeValue // of the latest row
	started, oddDirection bool
	held                  row // the first, if it may be no arc
	// These describe the rows after the first.
	later, laterCells, largestID int
	secondTail                   string
}

func (p *parser) table() error {
	head, err := p.head()
	if err != nil {
		return err
	}
	separator := p.findSeparator(head)
	sample := sampleRows(p.preview(head), separator)
	if p.opts.Format != EdgeList && p.opts.Columns == nil && matrixLabels(sample) != nil {
		p.warnAt(sample[0].line, "the table is taken as an adjacency matrix, with arcs from rows to columns; if each row is an arc, give --format edge-list")
		p.info.Format = AdjacencyMatrix
		return p.adjacencyMatrix()
	}
	l, err := p.findLayout(head, separator, sample)
	if err != nil {
		return err
	}
	t := &tableParser{parser: p, layout: l, reader: rowReader{lines: p.lines, separator: l.separator}}
	p.weights.separator = l.separator
	if p.info.Format = CSV; l.separator == cells.Blanks || l.separator == '\t' && l.numbered {
		p.info.Format = EdgeList
	}
	if l.konect != "" && l.konect != "bip" && l.vertices > 0 {
		if err := p.declare(1, l.vertices, l.rows); err != nil {
			return err
		}
	}
	// Large files are nearly all rows of two or three plain numbers.
	quick := l.from == 0 && l.to == 1 && (l.weight == 2 || l.weight < 0) && l.konect != "bip" && !p.vertices.declared
	for p.scan() {
		if p.number < l.firstLine || len(p.line) == 0 {
			continue
		}
		taken := false
		if quick && t.later > 0 && t.attributes == nil {
			taken, err = t.plainRow(p.line)
		}
		if !taken {
			err = t.anyRow()
		}
		if err != nil {
			return err
		}
	}
	if p.err != nil {
		return p.err
	}
	if found := t.later + 1; found < l.rows {
		p.info.Warnings = append(p.info.Warnings, fmt.Sprintf("the file may be truncated: it has %d of the %d rows that its header declares", found, l.rows))
	}
	return t.finish()
}

// finish judges what only the whole table shows.
func (t *tableParser) finish() (err error) {
	if t.held.cells != nil {
		err = atLine(t.held.line, t.settleFirstRow())
	} else if t.counts != nil {
		err = t.checkCounts()
	}
	if err != nil || t.attributes == nil {
		return err
	}
	return t.attributes.finish()
}

// plainRow takes a row of two ids and perhaps an unsigned weight, with single separators.
func (t *tableParser) plainRow(line []byte) (taken bool, err error) {
	from, line := t.cutID(line)
	to, weight := t.cutID(line)
	if from < 0 || to < 0 || len(weight) > 0 && (t.weight < 0 || t.widest < 3) {
		return false, nil
	}
	for _, c := range weight {
		if c-'0' > 9 && c != '.' {
			return false, nil
		}
	}
	t.later, t.laterCells, t.largestID = t.later+1, t.laterCells+2+min(len(weight), 1), max(t.largestID, from, to)
	l, vertices := link{key(from), key(to)}, &t.parser.vertices
	if !vertices.hasDirect(from) || !vertices.hasDirect(to) {
		if l.from, err = vertices.byID(from); err != nil {
			return true, err
		}
		if l.to, err = vertices.byID(to); err != nil {
			return true, err
		}
	}
	return true, t.add(l, t.weigh(weight, from == to, t.number), t.undirected)
}

// cutID splits off a plain number and its separator. If there is none, the id is -1.
func (t *tableParser) cutID(line []byte) (id int, rest []byte) {
	const safeDigits = 18
	end := 0
	for ; end < len(line) && line[end]-'0' <= 9; end++ {
		id = id*10 + int(line[end]-'0')
	}
	switch {
	case end == 0 || end > safeDigits || end > 1 && line[0] == '0':
	case end == len(line):
		return id, nil
	case line[end] == t.separator || line[end] == '\t' && t.separator == cells.Blanks:
		return id, line[end+1:]
	}
	return -1, nil
}

func (t *tableParser) anyRow() error {
	if isComment(t.line, t.separator) {
		return nil
	}
	if start := bytes.TrimLeft(t.line, " \t"); len(start) > 0 && startsComment(start[0]) {
		if t.numbered {
			return nil
		} else if t.header == nil {
			return errCommentOrArc
		}
	}
	if ends, _, found := bytes.Cut(t.line, []byte("#")); found && t.numbered && t.widest <= 3 && (bytes.IndexByte(ends, '{') < 0 || bytes.IndexByte(ends, '}') >= 0) {
		t.line = ends
	}
	split, err := t.reader.split()
	if err == nil && len(split) == 1 && t.numbered {
		split = appendFields(nil, split[0]) // typed with other blanks than the rest
	}
	if err != nil || len(split) == 0 || t.repeatsHeader(split) {
		return err
	}
	return atLine(t.reader.start, t.addRow(split))
}

// repeatsHeader finds the seams of joined files.
func (t *tableParser) repeatsHeader(split [][]byte) bool {
	return t.info.Skipped > 0 && slices.EqualFunc(split, t.header, func(cell []byte, name string) bool { return string(cell) == name })
}

var errOneColumn = errors.New("only one column; a row needs the two ends of an arc, and a comment starts with #; for adjacency lists, give --format adjacency-list")

func (t *tableParser) addRow(split [][]byte) error {
	switch {
	case len(split) == 1:
		return errOneColumn
	case len(split) > t.widest && t.header != nil:
		return fmt.Errorf("the row has %d columns, and the header %d; put quotes round a cell that holds the separator, or pick positions with --columns", len(split), t.widest)
	case len(split) > t.widest:
		return errors.New("more than three columns; pick some, as in --columns 1,2,3, or name another format with --format, such as adjacency-list or adjacency-matrix")
	}
	if t.started {
		if t.later, t.laterCells = t.later+1, t.laterCells+len(split); t.later == 1 {
			t.secondTail = string(split[0])
		}
	} else if t.started = true; (t.mayBeHeader || t.mayBeCounts) && len(split) > max(t.from, t.to) {
		t.held = row{cells: toStrings(split), line: t.reader.start}
		return nil
	}
	return t.addArc(split, t.reader.start)
}

func (t *tableParser) addArc(split [][]byte, line int) error {
	from, fromErr := t.vertex(cellAt(split, t.from), "L")
	to, toErr := t.vertex(cellAt(split, t.to), "R")
	if err := cmp.Or(fromErr, toErr); err != nil {
		return err
	}
	l, weight, isEdge := link{from, to}, cellAt(split, t.weight), t.isEdge(split, line)
	switch {
	case isDictionary(weight):
		if t.attributes == nil {
			t.attributes = newAttributeTable(t.builder, t.attribute)
		}
		t.values = t.attributes.dictionaryValues(t.values[:0], weight, line)
	case t.attributes == nil:
		return t.addText(l, weight, isEdge, line)
	case len(weight) == 0:
		t.values = t.values[:0]
	default:
		t.values = append(t.values[:0], attributeValue{t.attributes.column("weight"), string(weight), line})
	}
	return t.attributes.addArc(l, isEdge, nil, t.values, line)
}

// isEdge reports whether a row stands for both arcs.
func (t *tableParser) isEdge(split [][]byte, line int) bool {
	cell := cellAt(split, t.direction)
	if len(cell) == 0 {
		return t.undirected
	}
	isEdge, known := readDirection(t.header[t.direction], string(cell))
	if !known && !t.oddDirection {
		t.oddDirection = true
		t.warnAt(line, "%s is no direction, so the row is read as one arc; write Directed or Undirected", cells.Quote(cell))
	}
	return isEdge
}

// vertex reads an end of an arc. KONECT numbers the two sides of a bipartite
// graph apart, so there the side starts the name.
func (t *tableParser) vertex(cell []byte, side string) (key, error) {
	vertices := &t.parser.vertices
	switch {
	case len(cell) == 0:
		return 0, errors.New("an end of the arc is missing; fill it in, or remove the row")
	case bytes.IndexByte(cell, '\n') >= 0:
		return 0, fmt.Errorf("vertex %s goes on over several lines; look for a stray quotation mark", cells.Quote(cell))
	case vertices.declared:
		return t.declaredVertex(cell)
	case !t.numbered:
		if id, ok := parseID(cell); ok && t.wholeIDs && !isDigits(cell) {
			return vertices.byID(id)
		}
		return vertices.byName(tidyName(cell))
	}
	id, ok := parseID(cell)
	t.largestID = max(t.largestID, id)
	switch {
	case !ok:
		return 0, fmt.Errorf(`vertex %s is not a number from 0 to %d like the others; correct it or, if names are text, start with the header "from%cto"`, cells.Quote(cell), math.MaxInt, t.separator)
	case t.konect == "bip":
		return vertices.byName(fmt.Append(nil, side, id))
	case isPadded(cell) && isDigits(cell):
		return vertices.byPaddedID(id, len(cell))
	}
	return vertices.byID(id)
}
