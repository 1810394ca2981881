// Package cells reads the rows of tables as people and spreadsheets save them.
package cells

import (
	"bytes"
	"errors"
	"strconv"
	"unicode"
)

// Blanks is the separator that stands for any run of spaces and tabs.
const Blanks = ' '

// ErrOpenQuote says that a row ends inside quotes, and may go on in the next line.
var ErrOpenQuote = errors.New("a quotation mark is never closed")

// Split appends the cells of row to list, without their quotes and outer spaces,
// and without the empty ones at the end. The cells may share row's memory.
//
// Quoting is that of RFC 4180. Unlike encoding/csv, Split allows spaces around
// quotes and can split at runs of blanks, where a cell that starts with # begins
// a comment.
func Split(list [][]byte, row []byte, separator byte) ([][]byte, error) {
	first := len(list)
	for len(row) > 0 {
		row = bytes.TrimLeftFunc(row, func(r rune) bool { return unicode.IsSpace(r) && (r != '\t' || separator != '\t') })
		if len(row) == 0 || separator == Blanks && row[0] == '#' {
			break
		}
		var quoted []byte
		isQuoted := row[0] == '"'
		if isQuoted {
			var closed bool
			if quoted, row, closed = cutQuoted(row[1:]); !closed {
				return nil, ErrOpenQuote
			}
		}
		end := 0
		for end < len(row) && row[end] != separator && (separator != Blanks || row[end] != '\t') {
			end++
		}
		cell := bytes.TrimSpace(row[:end])
		if isQuoted {
			if len(cell) > 0 {
				return nil, errors.New(Quote(cell) + " follows a closing quotation mark; inside quotes, write the mark twice")
			}
			cell = bytes.TrimSpace(quoted)
		}
		list, row = append(list, cell), row[min(end+1, len(row)):]
	}
	for len(list) > first && len(list[len(list)-1]) == 0 {
		list = list[:len(list)-1]
	}
	return list, nil
}

// cutQuoted splits text at the first quotation mark that is not doubled.
func cutQuoted(text []byte) (inside, rest []byte, closed bool) {
	doubled := false
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case i+1 < len(text) && text[i+1] == '"':
			doubled = true
			i++
		case doubled:
			return bytes.ReplaceAll(text[:i], []byte(`""`), []byte(`"`)), text[i+1:], true
		default:
			return text[:i], text[i+1:], true
		}
	}
	return nil, nil, false
}

// Quote makes a cell fit for a message, however long or odd it is.
func Quote[Text string | []byte](cell Text) string {
	const longest = 40
	if len(cell) > longest {
		return strconv.Quote(string(bytes.ToValidUTF8([]byte(cell[:longest]), nil))) + "..."
	}
	return strconv.Quote(string(cell))
}
