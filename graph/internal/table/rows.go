package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A rowReader splits the lines of a table into cells.
type rowReader struct {
	*parse.Lines
	separator byte
	start     int // the line where the latest row starts
	cells     [][]byte
}

// split returns the cells of the row that starts at the current line. They are
// valid until the next row.
func (r *rowReader) split() (row [][]byte, err error) {
	const mostLines, mostCells = 1000, 1 << 16
	r.start = r.Number
	for text := r.Line; ; text = append(append(text, '\n'), r.Line...) {
		if len(text) > mostCells && bytes.Count(text, []byte{r.separator})+bytes.Count(text, []byte{'\t'}) > mostCells {
			return nil, fmt.Errorf("the row has more than %d columns; write one arc a line", mostCells)
		}
		if bytes.IndexByte(text, '{') >= 0 {
			if row := splitAtDictionary(r.cells[:0], text, r.separator); row != nil {
				return row, nil
			}
		}
		if r.cells, err = cells.Split(r.cells[:0], text, r.separator); err != cells.ErrOpenQuote {
			return r.cells, err
		}
		if r.Number == r.start {
			text = bytes.Clone(text)
		}
		if r.separator == cells.Blanks || r.Number-r.start == mostLines || !r.Scan() {
			return nil, build.AtLine(r.start, cmp.Or(r.Err, err))
		}
	}
}

// IsComment reports whether a line is a comment for sure. Where cells have a
// separator, "#a,#b" may as well be an arc.
func IsComment(line []byte, separator byte) bool {
	line = bytes.TrimLeft(line, " \t")
	if len(line) == 0 || !parse.StartsComment(line[0]) {
		return bytes.HasPrefix(line, []byte("// "))
	}
	return separator == cells.Blanks || bytes.IndexByte(line, separator) < 0 || line[1] == ' ' || parse.StartsComment(line[1])
}

// A row is a row of the sample from which a table's layout is guessed.
type row struct {
	cells  []string
	line   int
	quoted bool // the first cell is
}

const sampleSize = 200

// sampleRows returns the first rows that are neither empty nor comments.
func sampleRows(head *parse.Lines, separator byte) (sample []row) {
	r := rowReader{Lines: head, separator: separator}
	for len(sample) < sampleSize && r.Scan() {
		if IsComment(r.Line, separator) || separatorLine.Match(r.Line) {
			continue
		}
		quoted := bytes.HasPrefix(r.Line, []byte(`"`))
		// Reading the table proper reports what is wrong.
		if split, _ := r.split(); len(split) > 0 {
			sample = append(sample, row{toStrings(split), r.start, quoted})
		}
	}
	return sample
}

func toStrings(cells [][]byte) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = string(cell)
	}
	return texts
}

var (
	// separatorLine is Excel's way to name the separator.
	separatorLine = regexp.MustCompile(`(?im)\A"?sep=([,;|\t])"?[,; ]*$`)
	// Blanks split these lines, whatever commas come later: two ids, a decimal
	// comma, or the attributes that NetworkX writes.
	blankSeparated = regexp.MustCompile(`^\s*(\d+\s+\d+(\s|$)|[^\s,;|]+ +[^\s,;|]+ +(\{|-?\d+,\d+\s*$))`)
	// Only tabs can leave a cell empty, or put spaces in it.
	tabSeparated = regexp.MustCompile(`^\d+\t\d+\t`)
	// A line of bare words needs no tabs to tell its cells apart, and may be aligned with several.
	twoTabs = regexp.MustCompile(`^\S+\t\t+\S+(\t+\S+)?\s*$`)
)

// findSeparator returns the separator that splits most rows of the head.
func findSeparator(p *parse.Parser, head []byte) byte {
	if match := separatorLine.FindSubmatch(head); match != nil {
		return match[1][0]
	}
	var total, byBlanks, byTabs int
	for sample := p.Preview(head); total < sampleSize && sample.Scan(); {
		if len(bytes.TrimSpace(sample.Line)) == 0 || IsComment(sample.Line, cells.Blanks) {
			continue
		}
		total++
		if tabSeparated.Match(sample.Line) {
			byTabs++
		} else if blankSeparated.Match(sample.Line) || twoTabs.Match(sample.Line) {
			byBlanks++
		} else if total == 1 && bytes.IndexByte(sample.Line, '\t') >= 0 && namesEnds(strings.Split(string(sample.Line), "\t"), p.Picked) {
			return '\t'
		}
	}
	if byBlanks > 0 && 2*(byBlanks+byTabs) >= total {
		return cells.Blanks
	}
	// Of two that split as many rows, the rarer in names and numbers wins.
	best, most := byte(cells.Blanks), 0
	for _, separator := range []byte("\t;,|") {
		sample := sampleRows(p.Preview(head), separator)
		split := countRows(sample, func(cells []string) bool { return len(cells) > 1 })
		if split > most && 2*split >= len(sample) {
			best, most = separator, split
		}
	}
	return best
}

func countRows(rows []row, holds func(cells []string) bool) (count int) {
	for _, r := range rows {
		if holds(r.cells) {
			count++
		}
	}
	return count
}

// holdsNumbers reports whether most cells of a column, but for the empty, are numbers.
func holdsNumbers(rows []row, column int) bool {
	filled := countRows(rows, func(cells []string) bool { return parse.CellAt(cells, column) != "" })
	return 2*countRows(rows, func(cells []string) bool { return decimal.IsNumber(parse.CellAt(cells, column)) }) > filled
}
