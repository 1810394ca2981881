package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// isNoArc reports whether a cell of an adjacency matrix is 0, empty, or a word such as inf.
func isNoArc(cell string) bool {
	if d, err := decimal.Parse([]byte(cell), nil); err != decimal.ErrSyntax {
		return err == nil && d.Units == 0
	}
	return cell == "" || cell == "-" || isMissing(cell)
}

func isMatrixCell(cell string) bool { return decimal.IsNumber(cell) || isNoArc(cell) }

func allMatrixCells(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isMatrixCell(cell) })
}

// cutMatrixSize takes a row "n" or "n n" off the top of a matrix.
func cutMatrixSize(rows []row) []row {
	if len(rows) > 1 && len(rows[0].cells) <= 2 && len(rows[1].cells) > len(rows[0].cells) {
		if n, _ := decimal.Natural(rows[0].cells[0]); n == len(rows[1].cells) {
			return rows[1:]
		}
	}
	return rows
}

// mayBeMatrix recognises a square of numbers. Three arcs with weights are one too,
// so that size also needs zeros on the diagonal, or nothing but zeros and ones.
func mayBeMatrix(data []row) bool {
	data = cutMatrixSize(data)
	n, hollow, binary := len(data), true, true
	for i, r := range data {
		if len(r.cells) != n || !allMatrixCells(r.cells) {
			return false
		}
		hollow = hollow && isNoArc(r.cells[i])
		binary = binary && !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "0" && cell != "1" })
	}
	return n > 3 || n == 3 && (hollow || binary)
}

// matrixLabels returns the names in the first row, if the rows below start with the same.
func matrixLabels(sample []row) []string {
	if len(sample) < 2 {
		return nil
	}
	top, data := sample[0], sample[1:]
	numbered := slices.ContainsFunc(top.cells, decimal.IsNumber)
	if numbered && top.cells[0] != "" && !top.quoted {
		return nil
	}
	// R leaves out the corner.
	for _, labels := range [][]string{top.cells[1:], top.cells} {
		n := len(labels)
		fits := n > 1 && (len(data) == n || len(data) < n && n > 3)
		for i := 0; fits && i < len(data); i++ {
			// So few numbers may as well label the rows and columns of an edge list.
			hollow := isNoArc(parse.CellAt(data[i].cells, i+1)) || !numbered || n > 3
			fits = data[i].cells[0] == labels[i] && len(data[i].cells) <= n+1 && allMatrixCells(data[i].cells[1:]) && hollow
		}
		if fits && (len(data) > 1 || len(data[0].cells) == n+1) && widthOf(data) > 2 {
			return labels
		}
	}
	return nil
}

// ReadMatrix reads the cell in row i and column j as an arc from i to j.
func ReadMatrix(p *parse.Parser) error {
	const telling = 4 // the size, the labels and two rows
	head, err := p.HeadOfLines(telling)
	if err := cmp.Or(err, p.RefuseColumns()); err != nil {
		return err
	}
	reader := rowReader{Lines: p.Lines, separator: findSeparator(p, head)}
	p.Weights.Separator = reader.separator
	sample := cutMatrixSize(sampleRows(p.Preview(head), reader.separator))
	if len(sample) == 0 {
		return parse.ErrNoArcs
	}
	labels, firstLine, lead := matrixLabels(sample), sample[0].line, 1
	if labels == nil {
		if lead = 0; !allMatrixCells(sample[0].cells) {
			labels = sample[0].cells
		}
	}
	n := widthOf(sample)
	if labels != nil {
		n, firstLine = len(labels), firstLine+1
	}
	vertices, err := matrixVertices(p, n, labels)
	if err != nil {
		return build.AtLine(sample[0].line, err)
	}
	rows := 0
	for p.Scan() {
		if p.Number < firstLine || IsComment(p.Line, reader.separator) {
			continue
		}
		split, err := reader.split()
		switch {
		case err != nil:
			return err
		case len(split) == 0:
			continue
		case rows == n:
			return fmt.Errorf("the matrix has more rows than its %d columns, and only a square one is a graph", n)
		case len(split) > lead+n || len(split) < lead+n && reader.separator == cells.Blanks:
			return fmt.Errorf("the row has %d values, and the matrix %d columns", len(split)-lead, n)
		case lead > 0 && string(split[0]) != labels[rows]:
			return fmt.Errorf("row %s is in the place of column %s; put rows and columns in one order", cells.Quote(split[0]), cells.Quote(labels[rows]))
		}
		for column, cell := range split[lead:] {
			if p.Limits.Earn(); isNoArc(string(cell)) {
				continue
			}
			if err := p.AddText(build.Link{From: vertices[rows], To: vertices[column]}, cell, false, reader.start); err != nil {
				return err
			}
		}
		rows++
	}
	if p.Err == nil && rows < n {
		return fmt.Errorf("the matrix has %d rows and %d columns, and only a square one is a graph", rows, n)
	}
	return p.Err
}

// matrixVertices numbers the vertices from 0, unless they have labels.
func matrixVertices(p *parse.Parser, n int, labels []string) (vertices []build.Key, err error) {
	vertices = make([]build.Key, n)
	for i := 0; i < n && err == nil; i++ {
		if labels == nil {
			vertices[i], err = p.Vertices.ByID(i)
		} else if vertices[i], err = p.Vertices.ByName(build.TidyName([]byte(labels[i]))); labels[i] == "" || p.Vertices.Count <= i {
			return nil, fmt.Errorf("column %d needs a name of its own, and has %s; the rows must start with the same names in the same order", i+1, cells.Quote(labels[i]))
		}
	}
	return vertices, err
}
