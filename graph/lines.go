package graph

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// headSize is how much text detection looks at.
const headSize = 64 << 10

// lines splits text into lines and counts them.
type lines struct {
	text   *bufio.Reader
	line   []byte // the latest, without its end; valid until the next scan
	number int    // of the latest line, from 1
	err    error  // why scan stopped early
	long   []byte // a line that outgrew the buffer
}

func newLines(text io.Reader) *lines { return &lines{text: bufio.NewReaderSize(text, headSize)} }

// scan moves to the next line, and reports whether there is one.
func (l *lines) scan() bool {
	line, err := l.text.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		l.long = append(l.long[:0], line...)
		for err == bufio.ErrBufferFull {
			line, err = l.text.ReadSlice('\n')
			l.long = append(l.long, line...)
		}
		line = l.long
	}
	switch {
	case err == nil:
		line = line[:len(line)-1]
	case err != io.EOF:
		l.err = err
		return false
	case len(line) == 0:
		return false
	}
	l.line = line
	l.number++
	return true
}

// head returns the start of the remaining text without consuming it.
func (l *lines) head() ([]byte, error) {
	head, err := l.text.Peek(headSize)
	if err == io.EOF {
		err = nil
	}
	return head, err
}

// preview returns the whole lines of the head, numbered as in the file.
func (l *lines) preview(head []byte) *lines {
	if end := bytes.LastIndexByte(head, '\n'); len(head) == headSize && end >= 0 {
		head = head[:end+1]
	}
	return &lines{text: bufio.NewReader(bytes.NewReader(head)), number: l.number}
}

// fieldRows yields the fields of the remaining lines, but for blank lines and
// comments. The fields are valid until the next row.
func (l *lines) fieldRows() iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) {
		var fields [][]byte
		for l.scan() {
			if fields = appendFields(fields[:0], l.line); len(fields) > 0 && !startsComment(fields[0][0]) && !yield(fields) {
				return
			}
		}
	}
}

func startsComment(c byte) bool { return c == '#' || c == '%' }

// appendFields splits a line at blanks. It leaves out a comment at the end, and
// the fields beyond what any format has a use for.
func appendFields(fields [][]byte, line []byte) [][]byte {
	const most = 64
	for field := range bytes.FieldsSeq(line) {
		if len(fields) == most || len(fields) > 0 && startsComment(field[0]) {
			break
		}
		fields = append(fields, field)
	}
	return fields
}

// keptComments is how many comments the preamble holds, beside the last.
const keptComments = 32

// skipPreamble consumes the blank lines and comments at the start, which all formats allow.
func (p *parser) skipPreamble() error {
	const longest, indent = 1 << 10, 128
	for {
		ahead, _ := p.text.Peek(indent) // an error comes again to whoever reads on
		for len(ahead) > 0 && (ahead[0] == ' ' || ahead[0] == '\t') {
			ahead = ahead[1:]
		}
		if len(ahead) == 0 || ahead[0] != '\n' && !startsComment(ahead[0]) {
			return nil
		}
		isComment := ahead[0] != '\n'
		if !p.scan() {
			return p.err
		}
		if isComment {
			text := strings.TrimSpace(string(p.line[:min(len(p.line), longest)]))
			p.preamble = append(p.preamble[:min(len(p.preamble), keptComments)], comment{text, p.number})
		}
	}
}

// parseNatural reads a field of digits alone, if it fits in an int.
func parseNatural[Text string | []byte](field Text) (n int, ok bool) {
	for i := range len(field) {
		digit := int(field[i] - '0')
		if digit > 9 || n >= math.MaxInt/10 && n > (math.MaxInt-digit)/10 {
			return 0, false
		}
		n = n*10 + digit
	}
	return n, len(field) > 0
}

// parseCounts reads the sizes in a header. One too large for an int becomes the
// largest, which the budget then refuses.
func parseCounts(fields [][]byte) ([]int, error) {
	counts := make([]int, len(fields))
	for i, field := range fields {
		var ok bool
		if counts[i], ok = parseNatural(field); !ok {
			if !isDigits(field) {
				return nil, fmt.Errorf("%s is not a count", cells.Quote(field))
			}
			counts[i] = math.MaxInt
		}
	}
	return counts, nil
}

func isDigits(field []byte) bool {
	return len(field) > 0 && !bytes.ContainsFunc(field, func(r rune) bool { return r < '0' || r > '9' })
}

// checkCount compares the number of things in a whole file with what its header declares.
func checkCount(things string, found, declared int) error {
	switch {
	case found < declared:
		return fmt.Errorf("the file is truncated: it has %d of the %d %s that its header declares; get it again, or correct the header", found, declared, things)
	case found > declared:
		return fmt.Errorf("the file has more than the %d %s that its header declares; correct the header", declared, things)
	}
	return nil
}
