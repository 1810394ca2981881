package graph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// mostTitles bounds the rows that may stand above a table's header.
const mostTitles = 20

// A layout says how the rows of an edge list or a CSV file hold arcs. It is
// guessed from the first rows; what stays in doubt is an error, never a choice.
type layout struct {
	hints
	columns
	separator byte
	header    []string // or nil
	firstLine int      // of the arcs
	widest    int      // how many cells a row may have
	wholeIDs  bool     // "7.0" is the vertex 7
	numbered  bool     // every vertex must be a number
	direction int      // the column that says whether a row is an edge, or -1
	attribute string   // of the dictionaries, if the user picked one
	counts    []row    // above the arcs, each in a row of its own
	firstRowDoubt
}

func (p *parser) findLayout(head []byte, separator byte, sample []row) (l layout, err error) {
	l = layout{hints: p.readHints(), columns: columns{0, 1, 2}, separator: separator, widest: 3, direction: -1, firstLine: p.number + 1}
	if separatorLine.Match(head) {
		l.firstLine++
	}
	var data []row
	l.counts, data = cutCounts(sample)
	var header row
	// Below "# from_name to_name", as Write puts it, even a row of words is an arc.
	if commented := p.commentedHeader(data, separator).cells; !headsNames(cellAt(commented, 0)) || len(data) > 0 && slices.Equal(commented, data[0].cells) {
		header, data = splitHeader(data, p.opts.Columns)
	}
	if p.info.Skipped = len(sample) - len(data); p.info.Skipped > 0 {
		l.firstLine = sample[p.info.Skipped-1].line + 1
		if len(data) > 0 {
			l.firstLine = data[0].line
		}
	}
	written := header.cells != nil
	if !written {
		header = p.commentedHeader(data, l.separator)
	}
	l.header = header.cells
	if err := p.chooseColumns(&l, header, data); err != nil {
		return l, atLine(cmp.Or(header.line, l.firstLine), err)
	}

	picked := len(p.opts.Columns) > 1
	byName := headsNames(cellAt(l.header, l.from))
	l.wholeIDs = l.allIDs(data)
	l.numbered = l.konect != "" || !written && !byName && (!picked || l.wholeIDs) && l.mostlyIDs(data)
	if !written {
		l.firstRowDoubt = p.doubtFirstRow(l, data)
	}
	if picked || len(data) == 0 {
		return l, nil
	}
	assured := p.opts.Format == EdgeList || l.konect != ""
	if _, named := namedEnds(l.header); !assured && !named {
		if err := p.checkShape(l, head, data); err != nil {
			return l, atLine(data[0].line, err)
		}
	}
	if l.header != nil || l.numbered || assured || p.namedEdgeList() {
		return l, nil
	}
	return l, p.checkNamed(l, data)
}

func headsNames(header string) bool { return strings.HasSuffix(simplify(header), "name") }

// namedEdgeList reports whether the file's extension is used for nothing else.
func (p *parser) namedEdgeList() bool {
	return slices.Contains([]string{"el", "wel"}, extension(p.path))
}

// checkShape looks for signs that a table holds something else than its columns are taken for.
func (p *parser) checkShape(l layout, head []byte, data []row) error {
	const matrixDoubt = "this may be an adjacency matrix; if so, give --format adjacency-matrix, and if these are arcs, --format edge-list"
	switch matrix := l.from == 0 && p.opts.Columns == nil && mayBeMatrix(data); {
	case matrix && !p.namedEdgeList():
		return errors.New(matrixDoubt)
	case matrix:
		p.warnAt(data[0].line, matrixDoubt)
	case l.from == 0 && l.to == 1 && p.opts.Columns == nil && leadsRows(data):
		p.warnAt(data[0].line, "the first column is read as the tails, but may hold row numbers or times; if so give --columns 2,3, and if not --columns 1,2,3")
	case l.header == nil && p.lglWidth(p.preview(head)) == 2:
		p.warnAt(data[0].line, "this is read as an edge list with comments, but may be LGL; settle it with --format lgl or --format edge-list")
	}
	return nil
}

// rowNamesHeader returns the header of a table whose first column has names for
// the rows, as R and pandas write them, or nil. R leaves out that column's header.
func rowNamesHeader(sample []row) []string {
	if len(sample) < 2 || len(sample[0].cells) < 2 {
		return nil
	}
	top, data := sample[0], sample[1:]
	numbered := columns{0, 0, -1}.allIDs(data)
	if top.cells[0] == "" && numbered {
		return top.cells
	}
	quoted := top.quoted && !slices.ContainsFunc(data, func(r row) bool { return !r.quoted })
	if countRows(data, func(cells []string) bool { return len(cells) == len(top.cells)+1 }) < len(data) || slices.ContainsFunc(top.cells, isNumber) {
		return nil
	}
	if quoted && (numbered || namesEnds(top.cells, nil)) || (quoted || numbered) && top.cells[0] == "V1" && top.cells[1] == "V2" {
		return append([]string{""}, top.cells...)
	}
	return nil
}

// splitHeader takes titles and a header off the top of a sample.
func splitHeader(sample []row, picked []string) (header row, data []row) {
	if names := rowNamesHeader(sample); names != nil {
		return row{cells: names, line: sample[0].line}, sample[1:]
	}
	top := sample[:min(len(sample), mostTitles+1)]
	for i, r := range top {
		// Words such as "from A to B" make a title, and "u v 3" is an arc.
		if namesEnds(r.cells, picked) && !slices.ContainsFunc(r.cells, isNumber) && !isProse(r, sample[i+1:]) && (len(picked) > 0 || !isArc(r, sample)) {
			return r, sample[i+1:]
		}
		if len(r.cells) > 1 && isID(r.cells[0]) && isID(r.cells[1]) {
			break
		}
	}

	// Above a table of numbers, words are titles, and the last may be a header.
	words := slices.IndexFunc(top, func(r row) bool { return isNumber(r.cells[0]) })
	if words > 0 && (columns{0, 1, -1}).allIDs(sample[words:]) {
		data = sample[words:]
		width := widthOf(data)
		likeArc := func(r row) bool { return len(r.cells) <= width && slices.ContainsFunc(r.cells, isNumber) }
		if !slices.ContainsFunc(top[:words], likeArc) {
			if last := top[words-1]; len(last.cells) == width {
				header = last
			}
			return header, data
		}
	}

	// Otherwise a title has one cell, and a header has words above numbers.
	titles := slices.IndexFunc(top, func(r row) bool { return len(r.cells) > 1 || isNumber(r.cells[0]) })
	if titles < 0 {
		return row{}, sample
	}
	for i := titles; i < len(top) && !slices.ContainsFunc(top[i].cells, isNumber); i++ {
		if headsNumbers(top[i], sample[i+1:]) && !endsRecur(top[i], sample[i+1:]) {
			return top[i], sample[i+1:]
		}
		if len(top[i].cells) >= widthOf(sample[i+1:]) {
			break
		}
	}
	return row{}, sample[titles:]
}

// headsNumbers reports whether a row has a word above a column of numbers.
func headsNumbers(r row, below []row) bool {
	for column, cell := range r.cells {
		if cell != "" && !isMissing(cell) && holdsNumbers(below, column) && (column > 1 || (columns{column, column, -1}).allIDs(below)) {
			return true
		}
	}
	return false
}

// endsRecur reports whether a row's first two cells are vertices of other rows,
// which makes even "start end" an arc. Copies of the row do not count.
func endsRecur(r row, rows []row) bool { return recurs(r, 0, rows) && recurs(r, 1, rows) }

func recurs(r row, column int, rows []row) bool {
	return countRows(rows, func(cells []string) bool {
		return slices.Contains(cells[:min(2, len(cells))], cellAt(r.cells, column)) && !slices.Equal(cells, r.cells)
	}) > 0
}

// isArc reports whether a row that has the usual headers is an arc after all. One
// sign is enough for u and v, which are usual names of vertices too.
func isArc(r row, rows []row) bool {
	return len(r.cells) == 2 && (endsRecur(r, rows) || r.cells[0] == "u" && (recurs(r, 0, rows) || recurs(r, 1, rows)))
}

// isProse reports whether a row that mentions the ends of arcs is followed by a better header.
func isProse(r row, below []row) bool {
	return len(below) > 0 && len(r.cells) > widthOf(below) && (namesEnds(below[0].cells, nil) || slices.Index(r.cells, "to")-slices.Index(r.cells, "from") > 1)
}

func isMissing(cell string) bool {
	return slices.Contains([]string{"na", "nan", "null", "none", "inf"}, simplify(cell))
}

func widthOf(rows []row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	return width
}

// commentedHeader returns the last comment above the data, if it names their columns.
func (p *parser) commentedHeader(data []row, separator byte) row {
	if len(p.preamble) == 0 {
		return row{}
	}
	last := p.preamble[len(p.preamble)-1]
	split, _ := cells.Split(nil, []byte(last.text[1:]), separator)
	if header := toStrings(split); len(header) == widthOf(data) && namesEnds(header, p.opts.Columns) {
		return row{cells: header, line: last.line}
	}
	return row{}
}

func (p *parser) chooseColumns(l *layout, header row, data []row) (err error) {
	picked := l.pickAttribute(p.opts.Columns, data)
	switch {
	case l.header != nil:
		l.widest = len(l.header)
	case len(picked) > 0 || l.konect != "":
		l.widest = math.MaxInt
	}
	guessed := false
	if l.header != nil && len(picked) < 2 {
		if l.columns, guessed, err = endsByHeader(l.header, data); err != nil {
			return err
		} else if guessed {
			p.warnAt(header.line, "%s and %s are taken as the ends of arcs; --columns %d,%d says so, or picks others", cells.Quote(l.header[l.from]), cells.Quote(l.header[l.to]), l.from+1, l.to+1)
		}
	}
	l.direction = directionColumn(l.header, data)
	if l.header != nil && len(picked) == 0 {
		others := slices.Clone(l.header)
		if l.direction >= 0 {
			others[l.direction] = ""
		}
		if guessed {
			clear(others[:l.to]) // what was passed over labels the rows
		}
		var doubt error
		if l.weight, doubt = l.weightByHeader(others, data); doubt != nil {
			p.spoil(header.line, doubt)
		}
		// A first column that is the weight only for want of another may as well number the rows.
		if named, _ := namedWeight(others); l.weight == 0 && named < 0 {
			p.weights.guessed = l.header[0]
		}
	}
	if l.columns, err = l.override(picked, l.header); err != nil {
		return err
	}
	width := max(widthOf(data), len(l.header))
	if last := max(l.from, l.to, l.weight); len(picked) > 0 && len(data) > 0 && last >= width {
		return fmt.Errorf("--columns: there is no column %d, as the rows have %d", last+1, width)
	}
	if l.widest = max(l.widest, l.from+1, l.to+1, l.weight+1); l.direction == l.from || l.direction == l.to {
		l.direction = -1
	}
	for column := range width {
		switch name := cellAt(l.header, column); {
		case column == l.from || column == l.to:
		case name != "":
			p.info.Attributes = append(p.info.Attributes, name)
		case l.header == nil && column != l.weight:
			p.info.Attributes = append(p.info.Attributes, "column "+strconv.Itoa(column+1))
		}
	}
	for _, column := range []int{l.from, l.to, l.weight} {
		if name := cellAt(l.header, column); name != "" {
			p.info.Columns = append(p.info.Columns, name)
		} else if column >= 0 && column < width {
			p.info.Columns = append(p.info.Columns, strconv.Itoa(column+1))
		}
	}
	return nil
}

// pickAttribute replaces a weight that names a key of the rows' dictionaries by their column.
func (l *layout) pickAttribute(picked []string, data []row) []string {
	if len(picked) != 1 && len(picked) != 3 || countRows(data, func(cells []string) bool { return isDictionary(cellAt(cells, 2)) }) == 0 {
		return picked
	}
	last := len(picked) - 1
	if name := strings.TrimSpace(picked[last]); !isDigits([]byte(name)) && indexFold(l.header, name) < 0 {
		l.attribute = name
		return append(picked[:last:last], "3")
	}
	return picked
}

func (c columns) allIDs(rows []row) bool {
	return len(rows) > 0 && countRows(rows, c.hasIDs) == len(rows)
}

func (c columns) hasIDs(cells []string) bool {
	return isID(cellAt(cells, c.from)) && isID(cellAt(cells, c.to))
}

// mostlyIDs reports whether text among the vertices is likelier a slip than a name.
func (c columns) mostlyIDs(rows []row) bool {
	return len(rows) == 0 || 2*countRows(rows, c.hasIDs) >= len(rows)
}

// checkNamed looks for signs that rows of text without a header are not all arcs.
func (p *parser) checkNamed(l layout, data []row) error {
	for _, c := range p.preamble {
		if !isComment([]byte(c.text), l.separator) {
			return atLine(c.line, errCommentOrArc)
		}
	}
	if punctuated := func(cells []string) bool { return notation.MatchString(strings.Join(cells, " ")) }; countRows(data, punctuated) == len(data) {
		return atLine(data[0].line, errors.New(`brackets, arrows and colons would be taken as parts of names; write each arc as "from to"`))
	}
	third := func(cells []string) bool { return len(cells) > 2 }
	weighted := func(cells []string) bool {
		return third(cells) && (isNumber(cells[2]) || strings.HasPrefix(cells[2], "{"))
	}
	if countRows(data, third) > 0 && countRows(data, weighted) == 0 {
		wordy := data[slices.IndexFunc(data, func(r row) bool { return third(r.cells) })]
		return atLine(wordy.line, errors.New(`this is not "from to" or "from to weight", nor any known format; start a title with #, or pick the ends of arcs with --columns FROM,TO`))
	}
	return nil
}

// notation matches rows such as "(1, 2)", "1 -> 2" and "1: 2 3".
var notation = regexp.MustCompile(`^([(\[{][^ )\]}]* .*[)\]}]$|\S+ (-+>?|=>|→|:) |\S+:( |$))`)

var errCommentOrArc = errors.New("this may be a comment or an arc; put a space after a comment's first character, or a name in quotes")
