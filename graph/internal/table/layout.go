package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// mostTitles bounds the rows that may stand above a table's header.
const mostTitles = 20

// A layout says how the rows of an edge list or a CSV file hold arcs. It is
// guessed from the first rows; what stays in doubt is an error, never a choice.
type layout struct {
	Hints
	Columns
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

func findLayout(p *parse.Parser, head []byte, separator byte, sample []row, lookalikes Lookalikes) (l layout, err error) {
	l = layout{Hints: ReadHints(p), Columns: Columns{0, 1, 2}, separator: separator, widest: 3, direction: -1, firstLine: p.Number + 1}
	if separatorLine.Match(head) {
		l.firstLine++
	}
	var data []row
	l.counts, data = cutCounts(sample)
	var header row
	// Below "# from_name to_name", as Write puts it, even a row of words is an arc.
	if commented := commentedHeader(p, data, separator).cells; !headsNames(parse.CellAt(commented, 0)) || len(data) > 0 && slices.Equal(commented, data[0].cells) {
		header, data = splitHeader(data, p.Picked)
	}
	if p.Origin.Skipped = len(sample) - len(data); p.Origin.Skipped > 0 {
		l.firstLine = sample[p.Origin.Skipped-1].line + 1
		if len(data) > 0 {
			l.firstLine = data[0].line
		}
	}
	written := header.cells != nil
	if !written {
		header = commentedHeader(p, data, l.separator)
	}
	l.header = header.cells
	if err := chooseColumns(p, &l, header, data); err != nil {
		return l, build.AtLine(cmp.Or(header.line, l.firstLine), err)
	}

	picked := len(p.Picked) > 1
	byName := headsNames(parse.CellAt(l.header, l.From))
	l.wholeIDs = l.allIDs(data)
	l.numbered = l.KONECT != "" || !written && !byName && (!picked || l.wholeIDs) && l.mostlyIDs(data)
	if !written {
		l.firstRowDoubt = doubtFirstRow(p, l, data)
	}
	if picked || len(data) == 0 {
		return l, nil
	}
	assured := p.GivenFormat == EdgeList || l.KONECT != ""
	if _, named := namedEnds(l.header); !assured && !named {
		if err := checkShape(p, l, head, data, lookalikes); err != nil {
			return l, build.AtLine(data[0].line, err)
		}
	}
	if l.header != nil || l.numbered || assured || namedEdgeList(p) {
		return l, nil
	}
	return l, checkNamed(p, l, data)
}

func headsNames(header string) bool { return strings.HasSuffix(parse.Simplify(header), "name") }

// namedEdgeList reports whether the file's extension is used for nothing else.
func namedEdgeList(p *parse.Parser) bool {
	return slices.Contains([]string{"el", "wel"}, parse.Extension(p.Path))
}

// checkShape looks for signs that a table holds something else than its columns are taken for.
func checkShape(p *parse.Parser, l layout, head []byte, data []row, lookalikes Lookalikes) error {
	const matrixDoubt = "this may be an adjacency matrix; if so, give --format adjacency-matrix, and if these are arcs, --format edge-list"
	switch matrix := l.From == 0 && p.Picked == nil && mayBeMatrix(data); {
	case matrix && !namedEdgeList(p):
		return errors.New(matrixDoubt)
	case matrix:
		p.WarnAt(data[0].line, matrixDoubt)
	case l.From == 0 && l.To == 1 && p.Picked == nil && leadsRows(data):
		p.WarnAt(data[0].line, "the first column is read as the tails, but may hold row numbers or times; if so give --columns 2,3, and if not --columns 1,2,3")
	case l.header == nil && lookalikes.LGL(p, p.Preview(head)):
		p.WarnAt(data[0].line, "this is read as an edge list with comments, but may be LGL; settle it with --format lgl or --format edge-list")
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
	numbered := Columns{0, 0, -1}.allIDs(data)
	if top.cells[0] == "" && numbered {
		return top.cells
	}
	quoted := top.quoted && !slices.ContainsFunc(data, func(r row) bool { return !r.quoted })
	if countRows(data, func(cells []string) bool { return len(cells) == len(top.cells)+1 }) < len(data) || slices.ContainsFunc(top.cells, decimal.IsNumber) {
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
		if namesEnds(r.cells, picked) && !slices.ContainsFunc(r.cells, decimal.IsNumber) && !isProse(r, sample[i+1:]) && (len(picked) > 0 || !isArc(r, sample)) {
			return r, sample[i+1:]
		}
		if len(r.cells) > 1 && decimal.IsID(r.cells[0]) && decimal.IsID(r.cells[1]) {
			break
		}
	}

	// Above a table of numbers, words are titles, and the last may be a header.
	words := slices.IndexFunc(top, func(r row) bool { return decimal.IsNumber(r.cells[0]) })
	if words > 0 && (Columns{0, 1, -1}).allIDs(sample[words:]) {
		data = sample[words:]
		width := widthOf(data)
		likeArc := func(r row) bool { return len(r.cells) <= width && slices.ContainsFunc(r.cells, decimal.IsNumber) }
		if !slices.ContainsFunc(top[:words], likeArc) {
			if last := top[words-1]; len(last.cells) == width {
				header = last
			}
			return header, data
		}
	}

	// Otherwise a title has one cell, and a header has words above numbers.
	titles := slices.IndexFunc(top, func(r row) bool { return len(r.cells) > 1 || decimal.IsNumber(r.cells[0]) })
	if titles < 0 {
		return row{}, sample
	}
	for i := titles; i < len(top) && !slices.ContainsFunc(top[i].cells, decimal.IsNumber); i++ {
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
		if cell != "" && !isMissing(cell) && holdsNumbers(below, column) && (column > 1 || (Columns{column, column, -1}).allIDs(below)) {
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
		return slices.Contains(cells[:min(2, len(cells))], parse.CellAt(r.cells, column)) && !slices.Equal(cells, r.cells)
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
	return slices.Contains([]string{"na", "nan", "null", "none", "inf"}, parse.Simplify(cell))
}

func widthOf(rows []row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	return width
}

// commentedHeader returns the last comment above the data, if it names their columns.
func commentedHeader(p *parse.Parser, data []row, separator byte) row {
	if len(p.Preamble) == 0 {
		return row{}
	}
	last := p.Preamble[len(p.Preamble)-1]
	split, _ := cells.Split(nil, []byte(last.Text[1:]), separator)
	if header := toStrings(split); len(header) == widthOf(data) && namesEnds(header, p.Picked) {
		return row{cells: header, line: last.Line}
	}
	return row{}
}

func chooseColumns(p *parse.Parser, l *layout, header row, data []row) (err error) {
	picked := l.pickAttribute(p.Picked, data)
	switch {
	case l.header != nil:
		l.widest = len(l.header)
	case len(picked) > 0 || l.KONECT != "":
		l.widest = math.MaxInt
	}
	guessed := false
	if l.header != nil && len(picked) < 2 {
		if l.Columns, guessed, err = endsByHeader(l.header, data); err != nil {
			return err
		} else if guessed {
			p.WarnAt(header.line, "%s and %s are taken as the ends of arcs; --columns %d,%d says so, or picks others", cells.Quote(l.header[l.From]), cells.Quote(l.header[l.To]), l.From+1, l.To+1)
		}
	}
	l.direction = directionColumn(l.header, data)
	if l.header != nil && len(picked) == 0 {
		others := slices.Clone(l.header)
		if l.direction >= 0 {
			others[l.direction] = ""
		}
		if guessed {
			clear(others[:l.To]) // what was passed over labels the rows
		}
		var doubt error
		if l.Weight, doubt = l.weightByHeader(others, data); doubt != nil {
			p.Spoil(header.line, doubt)
		}
		// A first column that is the weight only for want of another may as well number the rows.
		if named, _ := parse.NamedWeight(others); l.Weight == 0 && named < 0 {
			p.Origin.Weights.Guessed = l.header[0]
		}
	}
	if l.Columns, err = l.Override(picked, l.header); err != nil {
		return err
	}
	width := max(widthOf(data), len(l.header))
	if last := max(l.From, l.To, l.Weight); len(picked) > 0 && len(data) > 0 && last >= width {
		return fmt.Errorf("--columns: there is no column %d, as the rows have %d", last+1, width)
	}
	if l.widest = max(l.widest, l.From+1, l.To+1, l.Weight+1); l.direction == l.From || l.direction == l.To {
		l.direction = -1
	}
	for column := range width {
		switch name := parse.CellAt(l.header, column); {
		case column == l.From || column == l.To:
		case name != "":
			p.Origin.Attributes = append(p.Origin.Attributes, name)
		case l.header == nil && column != l.Weight:
			p.Origin.Attributes = append(p.Origin.Attributes, "column "+strconv.Itoa(column+1))
		}
	}
	for _, column := range []int{l.From, l.To, l.Weight} {
		if name := parse.CellAt(l.header, column); name != "" {
			p.Origin.Columns = append(p.Origin.Columns, name)
		} else if column >= 0 && column < width {
			p.Origin.Columns = append(p.Origin.Columns, strconv.Itoa(column+1))
		}
	}
	return nil
}

// pickAttribute replaces a weight that names a key of the rows' dictionaries by their column.
func (l *layout) pickAttribute(picked []string, data []row) []string {
	if len(picked) != 1 && len(picked) != 3 || countRows(data, func(cells []string) bool { return isDictionary(parse.CellAt(cells, 2)) }) == 0 {
		return picked
	}
	last := len(picked) - 1
	if name := strings.TrimSpace(picked[last]); !decimal.IsDigits([]byte(name)) && parse.IndexFold(l.header, name) < 0 {
		l.attribute = name
		return append(picked[:last:last], "3")
	}
	return picked
}

func (c Columns) allIDs(rows []row) bool {
	return len(rows) > 0 && countRows(rows, c.hasIDs) == len(rows)
}

func (c Columns) hasIDs(cells []string) bool {
	return decimal.IsID(parse.CellAt(cells, c.From)) && decimal.IsID(parse.CellAt(cells, c.To))
}

// mostlyIDs reports whether text among the vertices is likelier a slip than a name.
func (c Columns) mostlyIDs(rows []row) bool {
	return len(rows) == 0 || 2*countRows(rows, c.hasIDs) >= len(rows)
}

// checkNamed looks for signs that rows of text without a header are not all arcs.
func checkNamed(p *parse.Parser, l layout, data []row) error {
	for _, c := range p.Preamble {
		if !IsComment([]byte(c.Text), l.separator) {
			return build.AtLine(c.Line, errCommentOrArc)
		}
	}
	if punctuated := func(cells []string) bool { return notation.MatchString(strings.Join(cells, " ")) }; countRows(data, punctuated) == len(data) {
		return build.AtLine(data[0].line, errors.New(`brackets, arrows and colons would be taken as parts of names; write each arc as "from to"`))
	}
	third := func(cells []string) bool { return len(cells) > 2 }
	weighted := func(cells []string) bool {
		return third(cells) && (decimal.IsNumber(cells[2]) || strings.HasPrefix(cells[2], "{"))
	}
	if countRows(data, third) > 0 && countRows(data, weighted) == 0 {
		wordy := data[slices.IndexFunc(data, func(r row) bool { return third(r.cells) })]
		return build.AtLine(wordy.line, errors.New(`this is not "from to" or "from to weight", nor any known format; start a title with #, or pick the ends of arcs with --columns FROM,TO`))
	}
	return nil
}

// notation matches rows such as "(1, 2)", "1 -> 2" and "1: 2 3".
var notation = regexp.MustCompile(`^([(\[{][^ )\]}]* .*[)\]}]$|\S+ (-+>?|=>|→|:) |\S+:( |$))`)

var errCommentOrArc = errors.New("this may be a comment or an arc; put a space after a comment's first character, or a name in quotes")
