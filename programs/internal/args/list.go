package args

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A listReader reads scalars between commas, semicolons, spaces and line ends.
type listReader struct {
	elem *ir.Type
	// saved says that the list is from a file, which may have titles, and commas
	// that are part of a number.
	saved     bool
	separator byte

	words []int
	marks cells.Marks
	line  int

	title                  []string // the cells of the last one
	gapLine                int      // of the first empty cell above the values
	rows, widest           int
	commas                 string // the first number, or numbers, with a comma in doubt
	commasLine             int
	commasSeparate, padded bool // some comma cannot be part of a number; some group of digits starts with 0
}

var (
	decimalComma = regexp.MustCompile(`^[+-]?\d+,\d+([eE][+-]?\d+)?$`)
	// Three zeros after a point may be thousands.
	wholeNumber = regexp.MustCompile(`^[+-]?(\d{1,20}\.(00?|0{4,20})|\d(\.\d{1,20})?[eE]\+?\d\d?)$`)
	thousands   = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	// These stand where a value should, and are no titles.
	notTitles = []string{"na", "n/a", "nan", "null", "none", "nil", "inf", "infinity", "yes", "no", "y", "true", "false"}
)

var errGap = errors.New("a value is missing; fill it in, or remove the row")

// readList returns the line with an error.
func readList(elem *ir.Type, text []byte, saved bool) (words []int, line int, err error) {
	r := listReader{elem: elem, saved: saved, separator: ','}
	for row := range bytes.Lines(text) {
		// A title may have a semicolon of its own.
		if row = content(row); bytes.IndexByte(row, ';') >= 0 && (elem.Kind == ir.Bool || !startsWithLetter(row)) {
			r.separator = ';'
			break
		}
	}
	for row := range bytes.Lines(text) {
		r.line++
		if err := r.readRow(content(row)); err != nil {
			return nil, r.line, err
		}
	}
	line, err = r.doubt()
	return r.words, line, err
}

// content strips a row of its comment. Spreadsheets write errors as "#N/A", which is none.
func content(row []byte) []byte {
	if before, comment, found := bytes.Cut(row, []byte("#")); found && !spreadsheetError.Match(comment) {
		row = before
	}
	return bytes.TrimSpace(row)
}

var spreadsheetError = regexp.MustCompile(`^(N/A|NAME\?|[A-Z/0]+!)`)

func startsWithLetter(row []byte) bool {
	first, _ := utf8.DecodeRune(bytes.TrimLeft(row, `",; `))
	return unicode.IsLetter(first)
}

func (r *listReader) readRow(row []byte) error {
	split, err := cells.Split(nil, row, r.separator)
	// This is how one empty cell is saved. Around a title it is spacing, and among values a gap.
	if string(row) == `""` && (!r.saved || r.rows > 0) {
		return errGap
	} else if string(row) == `""` && r.gapLine == 0 {
		r.gapLine = r.line
	}
	if err != nil || len(split) == 0 {
		return err
	}
	if r.saved && r.rows == 0 && r.isTitle(row, split) {
		r.title = strings.FieldsFunc(string(row), func(c rune) bool { return strings.ContainsRune(",;\t", c) })
		if len(r.title) == 1 {
			r.title = strings.Fields(r.title[0])
		}
		return nil
	}
	if r.gapLine > 0 && r.title == nil {
		r.line = r.gapLine
		return errGap
	}
	if r.saved && r.separator == ',' {
		r.noteCommas(row)
	}
	before := len(r.words)
	for _, cell := range split {
		if len(cell) == 0 {
			return fmt.Errorf("a value is missing before a %s", map[byte]string{',': "comma", ';': "semicolon"}[r.separator])
		}
		if err := r.readCell(cell); err != nil && r.saved && len(r.words) == 0 && startsWithLetter(row) {
			return fmt.Errorf("%w; if the line is a title, start it with #", err)
		} else if err != nil {
			return err
		}
	}
	r.rows, r.widest = r.rows+1, max(r.widest, len(r.words)-before)
	return nil
}

func (r *listReader) readCell(cell []byte) error {
	// A space that does not break may group thousands, so it does not separate.
	for field := range bytes.FieldsFuncSeq(cell, func(c rune) bool { return c < utf8.RuneSelf && unicode.IsSpace(c) }) {
		text := r.respell(string(bytes.Trim(field, `"`)))
		word, err := parseWord(r.elem, text)
		if err != nil {
			return err
		}
		if r.elem.Kind == ir.Float && (r.saved || bytes.IndexByte(field, ',') >= 0) {
			r.marks.Note(field, r.line)
		}
		r.words = append(r.words, word)
	}
	return nil
}

// respell turns a number as spreadsheets and numerical tools write it into Go's form.
func (r *listReader) respell(number string) string {
	number = strings.Replace(number, "\u2212", "-", 1)
	switch {
	case r.elem.Kind == ir.Float && strings.Contains(number, ",") && decimalComma.MatchString(number):
		return strings.Replace(number, ",", ".", 1)
	case r.elem.Kind == ir.Int && r.saved && strings.ContainsAny(number, ".eE") && wholeNumber.MatchString(number):
		if x, ok := new(big.Rat).SetString(number); ok && x.IsInt() {
			return x.Num().String()
		}
	}
	return number
}

// isTitle reports whether a row is words, with at most a few numbers among them.
func (r *listReader) isTitle(row []byte, split [][]byte) bool {
	if !startsWithLetter(row) {
		return false
	}
	isValue := func(field []byte) bool {
		_, err := parseWord(r.elem, string(field))
		return err == nil || slices.Contains(notTitles, strings.ToLower(string(field)))
	}
	fields := bytes.Fields(row)
	values := len(fields) - len(slices.DeleteFunc(slices.Clone(fields), isValue))
	return !isValue(split[0]) && (len(split) == 1 || !isValue(split[1])) && 2*values < len(fields)
}

// noteCommas watches for commas that may not separate values.
func (r *listReader) noteCommas(row []byte) {
	if r.commasSeparate || bytes.IndexByte(row, ',') < 0 {
		return
	}
	for field := range bytes.FieldsSeq(bytes.TrimRight(row, ", ")) {
		switch {
		case bytes.IndexByte(field, ',') < 0:
		case thousands.Match(field), r.elem.Kind == ir.Float && decimalComma.Match(field):
			r.padded = r.padded || bytes.Contains(field, []byte(",0"))
			if r.commas == "" {
				r.commas, r.commasLine = string(field), r.line
			}
		default:
			r.commasSeparate = true
		}
	}
}

// doubt judges what only the whole list shows.
func (r *listReader) doubt() (line int, err error) {
	switch {
	case r.rows == 0 && r.saved:
		return 0, fmt.Errorf("the file has no value of type %s; for an empty list, write []", r.elem.Shape())
	case r.commas != "" && !r.commasSeparate && (r.rows > 1 || r.padded || r.elem.Kind == ir.Float && r.widest == 2):
		return r.commasLine, fmt.Errorf("%s may be one number or several; write decimals with a point and no thousands separators, and a space after each comma between values", cells.Quote(r.commas))
	case r.rows > 1 && r.widest > 1 && r.widest == len(r.title):
		return 1, errors.New("this is a table of several columns; keep one, or remove the header to read it row by row")
	}
	return r.marks.Doubt(r.separator)
}
