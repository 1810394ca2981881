package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Only the whole file can tell whether a table's first row is an arc, if it is words
// that may be headers or numbers that may be counts. Such a row is held back.
type firstRowDoubt struct {
	mayBeHeader, mayBeCounts bool
	likeHeader               bool // it is spelt unlike the rows below
	lenient                  bool // something speaks for an arc, so a doubt is only a warning
}

const orArc = "if it is an arc, give --format edge-list"

// doubtFirstRow takes the rows of a table without a written header.
func doubtFirstRow(p *parse.Parser, l layout, data []row) (d firstRowDoubt) {
	if p.GivenFormat == EdgeList || l.KONECT != "" || l.counts != nil || len(data) == 0 {
		return d
	}
	first, picked := data[0].cells, len(p.Picked) > 1
	d.lenient = picked || namedEdgeList(p)
	if !slices.ContainsFunc(first, func(cell string) bool { return !decimal.IsDigits([]byte(cell)) || decimal.IsPadded([]byte(cell)) }) {
		d.mayBeCounts = len(first) > 1 && l.From == 0 && l.To == 1 && (l.numbered || l.header == nil)
		d.lenient = d.lenient || l.hashed || l.header != nil || !l.numbered || l.separator != cells.Blanks
		return d
	}
	ends := []string{parse.CellAt(first, l.From), parse.CellAt(first, l.To)}
	switch {
	case l.header != nil || l.numbered || slices.Contains(ends, "") || slices.ContainsFunc(first, isDictionary):
	case slices.ContainsFunc(first, decimal.IsNumber):
		d.mayBeHeader, d.lenient = !picked && namesEnds(ends, nil) && ends[0] != "u", true // as in "from,to,2020"
	case picked:
		// --columns 1,2 is how to say that a row of two words is an arc.
		d.mayBeHeader = len(first) > 2 && len(data) > 1
		d.likeHeader = d.mayBeHeader && (first[0] != "" && parse.LabelsRows(first[0]) || oddCells(first, data[1:]) > 1)
	default:
		d.mayBeHeader = !d.lenient || len(data) > 1
	}
	return d
}

// oddCells counts the cells that are spelt unlike all those below, which are alike.
func oddCells(top []string, below []row) (odd int) {
	shape := func(cell string) [3]bool {
		return [3]bool{strings.ContainsFunc(cell, unicode.IsUpper), strings.ContainsFunc(cell, unicode.IsLower), strings.ContainsFunc(cell, unicode.IsDigit)}
	}
	for i, cell := range top {
		usual := shape(parse.CellAt(below[0].cells, i))
		if shape(cell) != usual && countRows(below, func(cells []string) bool { return shape(parse.CellAt(cells, i)) == usual }) == len(below) {
			odd++
		}
	}
	return odd
}

// settleFirstRow adds the row that was held back, unless it is no arc.
func (t *tableParser) settleFirstRow() error {
	judge := t.judgeCounts
	if t.mayBeHeader {
		judge = t.judgeHeader
	}
	isArc, err := judge()
	if err != nil {
		return err
	}
	if !isArc {
		t.Origin.Skipped++
		return nil
	}
	split := make([][]byte, len(t.held.cells))
	for i, cell := range t.held.cells {
		split[i] = []byte(cell)
	}
	if from, to := string(build.TidyName(split[t.From])), string(build.TidyName(split[t.To])); from != to {
		if t.Source = from; t.Options.Reverse {
			t.Source = to
		}
	}
	return t.addArc(split, t.held.line)
}

func (t *tableParser) judgeHeader() (isArc bool, err error) {
	from, to := t.held.cells[t.From], t.held.cells[t.To]
	for _, name := range []string{from, to} {
		if t.Parser.Vertices.HasText(build.TidyName([]byte(name))) {
			return true, nil
		}
	}
	doubt := fmt.Sprintf("%s and %s occur nowhere else", cells.Quote(from), cells.Quote(to))
	switch names := cells.Quote(from + "," + to); {
	case t.likeHeader:
		t.WarnAt(t.held.line, "%s, so the row is taken as a header; %s", doubt, orArc)
		return false, nil
	case t.lenient:
		t.WarnAt(t.held.line, "%s, and are read as an arc; if they are headers, put # before them or give --columns %s, and if not --format edge-list", doubt, names)
		return true, nil
	default:
		return false, fmt.Errorf("%s, and may be headers; if so give --columns %s, and if not --columns 1,2", doubt, names)
	}
}

func (t *tableParser) judgeCounts() (isArc bool, err error) {
	first, distinct := t.held.cells, t.Parser.Vertices.Count
	n, nFits := decimal.Natural(first[0])
	m, mFits := decimal.Natural(first[1])
	if !nFits || !mFits || t.later == 0 || t.rows == t.later+1 {
		return true, nil
	}
	if !t.lenient && t.later > 1 && t.mayBeMETIS() {
		return false, errors.New("this may be the header of a METIS file; if so, give --format metis; " + orArc)
	}
	square := len(first) == 3 && n == m // the sizes of a matrix
	if square {
		m, _ = decimal.Natural(first[2])
	}
	narrow := len(first) == 2 && t.laterCells >= 3*t.later
	if len(first) > 2 && !square || t.later == 1 && !narrow {
		return true, nil
	}
	bothWays := t.later%2 == 0 && m == t.later/2 && t.IsSymmetric()
	bounded := t.numbered && t.largestID <= n
	// Among so many rows, an arc would hardly match their number by chance.
	const many = 8
	exact := distinct == n || bounded && t.later >= many && n/2 <= distinct
	// A list that counts down starts with its largest vertex, and goes on from there.
	goesOn := t.secondTail == first[1] || t.secondTail == first[0]
	foreign := !t.numbered || bounded && (t.largestID < n || m > t.largestID) && !goesOn

	const doubt = "this may be the numbers of vertices and arcs"
	switch matches := m == t.later || bothWays; {
	case matches && (narrow && (bounded || exact) || exact && (foreign || bothWays && !t.Options.Undirected)):
		t.WarnAt(t.held.line, "the row is taken as the numbers of vertices and arcs; %s", orArc)
		return false, t.addIsolated(n)
	case m == t.later && bounded && !t.lenient && t.later > 1:
		return false, errors.New(doubt + "; if so, put # before it; " + orArc)
	case t.header == nil && (matches && (bounded || exact) || narrow && t.later > 1 && bounded && n/2 <= distinct && distinct <= n):
		t.WarnAt(t.held.line, "%s, and is read as an arc; if it is none, put # before it; %s", doubt, orArc)
	}
	return true, nil
}

func (t *tableParser) mayBeMETIS() bool {
	n, cells, ok := t.lookalikes.METIS(t.held.cells)
	return ok && t.later <= n && t.Number-t.held.line >= n && t.laterCells == cells && (t.largestID <= n || len(t.held.cells) > 2)
}

// addIsolated completes the vertices to n, if they count from 0 or from 1.
func (t *tableParser) addIsolated(n int) error {
	vertices, first := &t.Parser.Vertices, 1
	if vertices.HasDirect(0) {
		first = 0
	}
	if !t.numbered || t.largestID-first >= n {
		return nil
	}
	err := t.Limits.Check(n, t.Arcs)
	for v := 0; v < n && err == nil; v++ {
		_, err = vertices.ByID(first + v)
	}
	return err
}

// cutCounts takes the rows "n" and "m", or just one, off the top of a sample.
func cutCounts(sample []row) (counts []row, rest []row) {
	top := slices.IndexFunc(sample, func(r row) bool { return len(r.cells) > 1 || !decimal.IsDigits([]byte(r.cells[0])) })
	if top < 1 || top > 2 || len(sample[top].cells) < 2 {
		return nil, sample
	}
	return sample[:top], sample[top:]
}

// checkCounts holds the table to the counts that have rows of their own.
func (t *tableParser) checkCounts() error {
	counts, _ := parse.Counts([][]byte{[]byte(t.counts[0].cells[0]), []byte(t.counts[len(t.counts)-1].cells[0])})
	n, m, rows, line := counts[0], counts[1], t.later+1, t.counts[0].line
	distinct := t.Parser.Vertices.Count
	switch {
	case len(t.counts) == 2 && rows != m && (rows != 2*m || !t.IsSymmetric()):
		return parse.CheckCount("arcs", rows, m)
	case len(t.counts) == 2 && distinct > n:
		return build.AtLine(line, parse.CheckCount("vertices", distinct, n))
	case len(t.counts) == 2:
	case rows == m:
		t.WarnAt(line, "the row is taken as the number of arcs; if it is half an arc, complete it")
		return nil
	case distinct == n || t.numbered && t.largestID <= n && distinct < n && n/2 <= distinct:
		t.WarnAt(line, "the row is taken as the number of vertices; if it is half an arc, complete it")
	default:
		return build.AtLine(line, errOneColumn)
	}
	return t.addIsolated(n)
}
