package parse

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"math"
)

// HeadSize is how much text detection looks at.
const HeadSize = 64 << 10

// Lines splits text into lines and counts them.
type Lines struct {
	Text   *bufio.Reader
	Line   []byte // the latest, without its end; valid until the next Scan
	Number int    // of the latest line, from 1
	Err    error  // why Scan stopped early
	long   []byte // a line that outgrew the buffer
}

func newLines(text io.Reader) *Lines { return &Lines{Text: bufio.NewReaderSize(text, HeadSize)} }

// Scan moves to the next line, and reports whether there is one.
func (l *Lines) Scan() bool {
	line, err := l.Text.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		l.long = append(l.long[:0], line...)
		for err == bufio.ErrBufferFull {
			line, err = l.Text.ReadSlice('\n')
			l.long = append(l.long, line...)
		}
		line = l.long
	}
	switch {
	case err == nil:
		line = line[:len(line)-1]
	case err != io.EOF:
		l.Err = err
		return false
	case len(line) == 0:
		return false
	}
	l.Line = line
	l.Number++
	return true
}

// Head returns the start of the remaining text without consuming it.
func (l *Lines) Head() ([]byte, error) {
	head, err := l.Text.Peek(l.Text.Size())
	if err == io.EOF {
		err = nil
	}
	return head, err
}

// HeadOfLines is Head, which it first lengthens to hold so many whole lines, or all that are left.
func (l *Lines) HeadOfLines(count int) ([]byte, error) {
	for {
		head, err := l.Head()
		if err != nil || len(head) < l.Text.Size() || bytes.Count(head, []byte{'\n'}) >= count {
			return head, err
		}
		l.Text = bufio.NewReaderSize(l.Text, 2*l.Text.Size())
	}
}

// Preview returns the whole lines of the head, numbered as in the file.
func (l *Lines) Preview(head []byte) *Lines {
	if end := bytes.LastIndexByte(head, '\n'); len(head) == l.Text.Size() && end >= 0 {
		head = head[:end+1]
	}
	return &Lines{Text: bufio.NewReader(bytes.NewReader(head)), Number: l.Number}
}

// FieldRows yields the fields of the remaining lines, but for blank lines and
// comments. The fields are valid until the next row.
func (l *Lines) FieldRows() iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) {
		var fields [][]byte
		for l.Scan() {
			if fields = AppendFields(fields[:0], l.Line); len(fields) > 0 && !StartsComment(fields[0][0]) && !yield(fields) {
				return
			}
		}
	}
}

// StartsComment knows the marks that all formats allow.
func StartsComment(c byte) bool { return c == '#' || c == '%' }

// AppendFields splits a line at blanks. It leaves out a comment at the end, and
// the fields beyond what any format has a use for.
func AppendFields(fields [][]byte, line []byte) [][]byte {
	const most = 64
	for field := range bytes.FieldsSeq(line) {
		if len(fields) == most || len(fields) > 0 && StartsComment(field[0]) {
			break
		}
		fields = append(fields, field)
	}
	return fields
}

// Words splits the remaining text at white space, and keeps the line number up to
// date. A whole file may be one line.
func (l *Lines) Words() *bufio.Scanner {
	words := bufio.NewScanner(l.Text)
	words.Buffer(make([]byte, HeadSize), math.MaxInt)
	next := l.Number + 1
	words.Split(func(data []byte, atEOF bool) (advance int, word []byte, err error) {
		advance, word, err = bufio.ScanWords(data, atEOF)
		if word != nil {
			start := cap(data) - cap(word)
			l.Number = next + bytes.Count(data[:start], []byte{'\n'})
		}
		next += bytes.Count(data[:advance], []byte{'\n'})
		return advance, word, err
	})
	return words
}

// CellAt returns a cell of a row, or the empty one if there is no such column.
func CellAt[Text string | []byte](row []Text, column int) (cell Text) {
	if column < 0 || column >= len(row) {
		return cell
	}
	return row[column]
}
