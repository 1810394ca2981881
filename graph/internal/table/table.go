// Package table reads edge lists, CSV files and adjacency matrices. Nothing in
// them says how to, so it guesses the separator, the header and the columns.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// The names of the formats that are tables.
const (
	EdgeList        = "edge-list"
	CSV             = "csv"
	AdjacencyMatrix = "adjacency-matrix"
)

// Lookalikes recognise the formats whose lines can pass for arcs.
type Lookalikes struct {
	// METIS returns how many vertices and cells follow a row, if it can be a header of METIS.
	METIS func(row []string) (vertices, cells int, ok bool)
	// LGL reports whether the head of a file can be LGL with weights.
	LGL func(p *parse.Parser, head *parse.Lines) bool
}

// A tableParser reads edge lists and CSV files, which differ only in their separators.
type tableParser struct {
	*parse.Parser
	layout
	reader     rowReader
	lookalikes Lookalikes

	attributes            *parse.Attributes // from the first dictionary on
	values                []parse.Value     // of the latest row
	started, oddDirection bool
	held                  row // the first, if it may be no arc
	// These describe the rows after the first.
	later, laterCells, largestID int
	secondTail                   string
}

// Read reads an edge list, a CSV file or a matrix with labels, and notes which it was.
func Read(p *parse.Parser, lookalikes Lookalikes) error {
	head, err := p.Head()
	if err != nil {
		return err
	}
	separator := findSeparator(p, head)
	sample := sampleRows(p.Preview(head), separator)
	if p.GivenFormat != EdgeList && p.Picked == nil && matrixLabels(sample) != nil {
		p.WarnAt(sample[0].line, "the table is taken as an adjacency matrix, with arcs from rows to columns; if each row is an arc, give --format edge-list")
		p.Origin.Format = AdjacencyMatrix
		return ReadMatrix(p)
	}
	l, err := findLayout(p, head, separator, sample, lookalikes)
	if err != nil {
		return err
	}
	t := &tableParser{Parser: p, layout: l, lookalikes: lookalikes, reader: rowReader{Lines: p.Lines, separator: l.separator}}
	p.Weights.Separator = l.separator
	if p.Origin.Format = CSV; l.separator == cells.Blanks || l.separator == '\t' && l.numbered {
		p.Origin.Format = EdgeList
	}
	if l.KONECT != "" && l.KONECT != "bip" && l.vertices > 0 {
		if err := p.Declare(1, l.vertices, l.rows); err != nil {
			return err
		}
	}
	// Large files are nearly all rows of two or three plain numbers.
	quick := l.From == 0 && l.To == 1 && (l.Weight == 2 || l.Weight < 0) && l.KONECT != "bip" && !p.Vertices.Declared
	for p.Scan() {
		if p.Number < l.firstLine || len(p.Line) == 0 {
			continue
		}
		taken := false
		if quick && t.later > 0 && t.attributes == nil {
			taken, err = t.plainRow(p.Line)
		}
		if !taken {
			err = t.anyRow()
		}
		if err != nil {
			return err
		}
	}
	if p.Err != nil {
		return p.Err
	}
	if found := t.later + 1; found < l.rows {
		p.Warn(fmt.Sprintf("the file may be truncated: it has %d of the %d rows that its header declares", found, l.rows))
	}
	return t.finish()
}

// finish judges what only the whole table shows.
func (t *tableParser) finish() (err error) {
	if t.held.cells != nil {
		err = build.AtLine(t.held.line, t.settleFirstRow())
	} else if t.counts != nil {
		err = t.checkCounts()
	}
	if err != nil || t.attributes == nil {
		return err
	}
	return t.attributes.Finish()
}

// plainRow takes a row of two ids and perhaps an unsigned weight, with single separators.
func (t *tableParser) plainRow(line []byte) (taken bool, err error) {
	from, line := t.cutID(line)
	to, weight := t.cutID(line)
	if from < 0 || to < 0 || len(weight) > 0 && (t.Weight < 0 || t.widest < 3) {
		return false, nil
	}
	for _, c := range weight {
		if c-'0' > 9 && c != '.' {
			return false, nil
		}
	}
	t.later, t.laterCells, t.largestID = t.later+1, t.laterCells+2+min(len(weight), 1), max(t.largestID, from, to)
	l, vertices := build.Link{From: build.Key(from), To: build.Key(to)}, &t.Parser.Vertices
	if !vertices.HasDirect(from) || !vertices.HasDirect(to) {
		if l.From, err = vertices.ByID(from); err != nil {
			return true, err
		}
		if l.To, err = vertices.ByID(to); err != nil {
			return true, err
		}
	}
	return true, t.Add(l, t.Weigh(weight, from == to, t.Number), t.undirected)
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
	if IsComment(t.Line, t.separator) {
		return nil
	}
	if start := bytes.TrimLeft(t.Line, " \t"); len(start) > 0 && parse.StartsComment(start[0]) {
		if t.numbered {
			return nil
		} else if t.header == nil {
			return errCommentOrArc
		}
	}
	if ends, _, found := bytes.Cut(t.Line, []byte("#")); found && t.numbered && t.widest <= 3 && (bytes.IndexByte(ends, '{') < 0 || bytes.IndexByte(ends, '}') >= 0) {
		t.Line = ends
	}
	split, err := t.reader.split()
	if err == nil && len(split) == 1 && t.numbered {
		split = parse.AppendFields(nil, split[0]) // typed with other blanks than the rest
	}
	if err != nil || len(split) == 0 || t.repeatsHeader(split) {
		return err
	}
	return build.AtLine(t.reader.start, t.addRow(split))
}

// repeatsHeader finds the seams of joined files.
func (t *tableParser) repeatsHeader(split [][]byte) bool {
	return t.Origin.Skipped > 0 && slices.EqualFunc(split, t.header, func(cell []byte, name string) bool { return string(cell) == name })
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
	} else if t.started = true; (t.mayBeHeader || t.mayBeCounts) && len(split) > max(t.From, t.To) {
		t.held = row{cells: toStrings(split), line: t.reader.start}
		return nil
	}
	return t.addArc(split, t.reader.start)
}

func (t *tableParser) addArc(split [][]byte, line int) error {
	from, fromErr := t.vertex(parse.CellAt(split, t.From), "L")
	to, toErr := t.vertex(parse.CellAt(split, t.To), "R")
	if err := cmp.Or(fromErr, toErr); err != nil {
		return err
	}
	l, weight, isEdge := build.Link{From: from, To: to}, parse.CellAt(split, t.Weight), t.isEdge(split, line)
	switch {
	case isDictionary(weight):
		if t.attributes == nil {
			t.attributes = parse.NewAttributes(t.Builder, t.attribute)
		}
		t.values = dictionaryValues(t.attributes, t.values[:0], weight, line)
	case t.attributes == nil:
		return t.AddText(l, weight, isEdge, line)
	case len(weight) == 0:
		t.values = t.values[:0]
	default:
		t.values = append(t.values[:0], parse.Value{Column: t.attributes.Column("weight"), Text: string(weight), Line: line})
	}
	return t.attributes.AddArc(l, isEdge, nil, t.values, line)
}

// isEdge reports whether a row stands for both arcs.
func (t *tableParser) isEdge(split [][]byte, line int) bool {
	cell := parse.CellAt(split, t.direction)
	if len(cell) == 0 {
		return t.undirected
	}
	isEdge, known := readDirection(t.header[t.direction], string(cell))
	if !known && !t.oddDirection {
		t.oddDirection = true
		t.WarnAt(line, "%s is no direction, so the row is read as one arc; write Directed or Undirected", cells.Quote(cell))
	}
	return isEdge
}

// vertex reads an end of an arc. KONECT numbers the two sides of a bipartite
// graph apart, so there the side starts the name.
func (t *tableParser) vertex(cell []byte, side string) (build.Key, error) {
	vertices := &t.Parser.Vertices
	switch {
	case len(cell) == 0:
		return 0, errors.New("an end of the arc is missing; fill it in, or remove the row")
	case bytes.IndexByte(cell, '\n') >= 0:
		return 0, fmt.Errorf("vertex %s goes on over several lines; look for a stray quotation mark", cells.Quote(cell))
	case vertices.Declared:
		return t.DeclaredVertex(cell)
	case !t.numbered:
		if id, ok := decimal.ID(cell); ok && t.wholeIDs && !decimal.IsDigits(cell) {
			return vertices.ByID(id)
		}
		return vertices.ByName(build.TidyName(cell))
	}
	id, ok := decimal.ID(cell)
	t.largestID = max(t.largestID, id)
	switch {
	case !ok:
		return 0, fmt.Errorf(`vertex %s is not a number from 0 to %d like the others; correct it or, if names are text, start with the header "from%cto"`, cells.Quote(cell), math.MaxInt, t.separator)
	case t.KONECT == "bip":
		return vertices.ByName(fmt.Append(nil, side, id))
	case decimal.IsPadded(cell) && decimal.IsDigits(cell):
		return vertices.ByPaddedID(id, len(cell))
	}
	return vertices.ByID(id)
}
