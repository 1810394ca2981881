package args

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// isRecords reports whether t is a slice of structs that hold only scalars.
func isRecords(t *ir.Type) bool {
	return t.Kind == ir.Slice && t.Elem.Kind == ir.Struct && t.Elem.Slices == 0 && t.Elem.Words > 0
}

// A tableReader reads a struct from each row of a table.
type tableReader struct {
	elem      *ir.Type
	separator byte
	columns   []int // of each leaf; nil before the first row
	width     int
	data      machine.Data
	marks     cells.Marks
}

// readTable returns the line with an error. On the command line, a semicolon ends a row.
func readTable(elem *ir.Type, text []byte, saved bool) (data machine.Data, line int, err error) {
	if !saved {
		text = bytes.ReplaceAll(text, []byte(";"), []byte("\n"))
	}
	r := tableReader{elem: elem}
	var row []byte
	for next := range bytes.Lines(text) {
		line++
		if row = append(row, next...); bytes.HasPrefix(row, []byte("#")) && !spreadsheetError.Match(row[1:]) {
			row = row[:0]
		}
		const longest = 1 << 16 // each line of an open quote is split again
		if err = r.readRow(bytes.TrimRight(row, "\r\n"), line); err == nil {
			row = row[:0]
		} else if !errors.Is(err, cells.ErrOpenQuote) || len(row) > longest {
			break
		}
	}
	switch {
	case err != nil:
		return data, line - bytes.Count(bytes.TrimRight(row, "\n"), []byte("\n")), err
	case r.columns == nil && saved:
		return data, 0, fmt.Errorf("the file has no row of type %s; for an empty list, write []", elem.Shape())
	}
	line, err = r.marks.Doubt(r.separator)
	return r.data, line, err
}

func (r *tableReader) readRow(row []byte, line int) error {
	if r.columns == nil {
		r.separator = separatorOf(row, r.elem.Words)
	}
	split, err := cells.Split(nil, row, r.separator)
	if err != nil || len(split) == 0 {
		return err
	}
	if r.columns == nil {
		if isHeader, err := r.readFirstRow(split); isHeader || err != nil {
			return err
		}
	}
	if len(split) > r.width {
		return fmt.Errorf("the row has %d cells, and the first has %d", len(split), r.width)
	}
	for i, leaf := range r.elem.Leaves {
		if r.columns[i] >= len(split) || len(split[r.columns[i]]) == 0 {
			return fmt.Errorf("the field %s has no value; fill it in, or remove the row", leaf.Path[1:])
		}
		cell := split[r.columns[i]]
		word, err := parseCell(leaf.Type, cell)
		if err != nil {
			return fmt.Errorf("the field %s: %w", leaf.Path[1:], err)
		}
		if leaf.Type.Kind == ir.Float {
			r.marks.Note(cell, line)
		}
		r.data.Words = append(r.data.Words, word)
	}
	r.data.Len++
	return nil
}

func parseCell(t *ir.Type, cell []byte) (int, error) {
	return parseWord(t, (&listReader{elem: t, saved: true}).respell(string(cell)))
}

// separatorOf picks the first separator that cuts a row into enough cells.
func separatorOf(row []byte, fields int) byte {
	for _, least := range []int{max(fields, 2), 2} {
		for _, separator := range []byte{'\t', ';', ',', cells.Blanks} {
			if split, _ := cells.Split(nil, row, separator); len(split) >= least {
				return separator
			}
		}
	}
	return ','
}

// readFirstRow finds each leaf's column: by name if the row is a header, and else by position.
func (r *tableReader) readFirstRow(split [][]byte) (isHeader bool, err error) {
	var names, missing []string
	r.width = len(split)
	for _, leaf := range r.elem.Leaves {
		name := leaf.Path[1:]
		matches := func(cell []byte) bool { return string(cell) == name }
		if !slices.ContainsFunc(split, matches) {
			matches = func(cell []byte) bool { return strings.EqualFold(string(cell), name) }
		}
		column := slices.IndexFunc(split, matches)
		if column < 0 || slices.Contains(r.columns, column) {
			missing = append(missing, name)
		} else if slices.ContainsFunc(split[column+1:], matches) {
			return true, fmt.Errorf("two columns are called %s", name)
		}
		names, r.columns = append(names, name), append(r.columns, column)
	}
	isValue := func(cell []byte) bool {
		_, notFloat := parseCell(ir.FloatType, cell)
		_, notInt := parseCell(ir.IntType, cell)
		_, notBool := parseCell(ir.BoolType, cell)
		return notFloat == nil || notInt == nil || notBool == nil
	}
	switch {
	case missing == nil:
		return true, nil
	case len(missing) < len(names) || !slices.ContainsFunc(split, isValue):
		return true, fmt.Errorf("the header has no column %s; name the columns %s, or remove the header to read them in that order", missing[0], strings.Join(names, ", "))
	case len(split) != len(names):
		return false, fmt.Errorf("the row has %d cells, for the fields %s; a header with these names picks among more", len(split), strings.Join(names, ", "))
	}
	for i := range r.columns {
		r.columns[i] = i
	}
	return false, nil
}
