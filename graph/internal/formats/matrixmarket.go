package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// MatrixMarket is the format of SuiteSparse and Network Repository.
var MatrixMarket = &Format{
	Name:       "matrix-market",
	extensions: []string{"mtx", "mm"},
	mark:       bannerStart,
	strength:   syntaxMark,
	read:       readMatrixMarket,
	write:      (*writer).matrixMarket,
}

// A matrixKind is what the banner of a Matrix Market file says.
type matrixKind struct {
	dense          bool
	values         int // fields per value: 0 for a pattern, 2 for complex numbers
	mirrored, skew bool
}

const bannerExample = `"%%MatrixMarket matrix coordinate real general"`

// Some collections write the banner with one percent sign.
var bannerStart = regexp.MustCompile(`(?im)^[ \t]*%%?MatrixMarket\b`)

func parseBanner(line string) (kind matrixKind, err error) {
	words := strings.Fields(strings.ToLower(line))
	if len(words) != 5 || words[1] != "matrix" || words[2] != "coordinate" && words[2] != "array" {
		return kind, errors.New("the banner is not of the form " + bannerExample)
	}
	values, known := map[string]int{"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}[words[3]]
	kind = matrixKind{dense: words[2] == "array", values: values, mirrored: words[4] != "general", skew: words[4] == "skew-symmetric"}
	switch {
	case !known || kind.dense && values == 0:
		return kind, fmt.Errorf("the field %.40q is not real, integer, complex or, for coordinates, pattern", words[3])
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, words[4]):
		return kind, fmt.Errorf("the symmetry %.40q is not general, symmetric, skew-symmetric or hermitian", words[4])
	}
	return kind, nil
}

func findBanner(p *parse.Parser) (matrixKind, error) {
	for _, c := range p.Preamble {
		if bannerStart.MatchString(c.Text) {
			kind, err := parseBanner(c.Text)
			return kind, build.AtLine(c.Line, err)
		}
	}
	// Titles may come first, but no numbers.
	for p.Scan() {
		if bannerStart.Match(p.Line) {
			return parseBanner(string(p.Line))
		}
		if fields := parse.AppendFields(nil, p.Line); len(fields) > 0 && decimal.IsDigits(fields[0]) {
			break
		}
	}
	return matrixKind{}, cmp.Or(p.Err, errors.New("a Matrix Market file starts with a banner such as "+bannerExample+"; add one, or give --format"))
}

// readMatrixMarket reads the entry in row i and column j as an arc from i to j.
func readMatrixMarket(p *parse.Parser) error {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	kind, err := findBanner(p)
	if err != nil {
		return err
	}
	declared, err := matrixSize(p, kind)
	if err != nil {
		return err
	}
	width, entries := kind.values+2, 0
	var place build.Link // of the next value of an array, which goes down the columns
	if kind.dense {
		width, place.From = kind.values, kind.firstRow(0)
	}
	for fields := range p.FieldRows() {
		if entries++; entries > declared {
			break
		}
		if len(fields) != width {
			return fmt.Errorf("the entry has %d fields, and by the banner it needs %d; correct one or the other", len(fields), width)
		}
		value, l := fields[width-kind.values:], place
		if kind.dense {
			if place.From++; int(place.From) == p.Vertices.Count {
				place = build.Link{From: kind.firstRow(place.To + 1), To: place.To + 1}
			}
			if p.Limits.Earn(); !slices.ContainsFunc(value, decimal.IsNonZero) {
				continue
			}
		} else if l, err = p.DeclaredEnds(fields[0], fields[1]); err != nil {
			return err
		}
		if err := addEntry(p, kind, l, value); err != nil {
			return err
		}
	}
	return cmp.Or(p.Err, parse.CheckCount("entries", entries, declared))
}

// firstRow returns where an array starts to list a column.
func (kind matrixKind) firstRow(column build.Key) build.Key {
	switch {
	case kind.skew:
		return column + 1
	case kind.mirrored:
		return column
	}
	return 0
}

// matrixSize reads the size line, and returns the number of entries that follow.
func matrixSize(p *parse.Parser, kind matrixKind) (entries int, err error) {
	form := "rows columns entries"
	if kind.dense {
		form = "rows columns"
	}
	size, err := commentedSize(p, kind)
	if err != nil {
		return 0, err
	}
	if size == nil {
		if size, err = sizeLine(p, form); err != nil {
			return 0, err
		}
	}
	n := size[0]
	switch {
	case n != size[1]:
		return 0, fmt.Errorf("the matrix is %d by %d, and only a square one is a graph", n, size[1])
	case !kind.dense:
		return size[2], p.Declare(1, n, size[2])
	case kind.skew:
		entries = n * (n - 1) / 2
	case kind.mirrored:
		entries = n * (n + 1) / 2
	default:
		entries = n * n
	}
	return entries, p.Declare(1, n, 0)
}

func sizeLine(p *parse.Parser, form string) ([]int, error) {
	for fields := range p.FieldRows() {
		size, err := parse.Counts(fields)
		if err != nil || len(size) != len(strings.Fields(form)) {
			return nil, fmt.Errorf("the size line must be %q", form)
		}
		return size, nil
	}
	return nil, cmp.Or(p.Err, fmt.Errorf("the file is truncated: the size line %q is missing", form))
}

// commentedSize returns the sizes in a comment, where Network Repository puts
// them, or nil if there are none or the next line can be the size line.
func commentedSize(p *parse.Parser, kind matrixKind) ([]int, error) {
	if err := p.SkipPreamble(); err != nil {
		return nil, err
	}
	head, err := p.Head()
	if err != nil || kind.startsWithSize(p.Preview(head), len(head) < parse.HeadSize) {
		return nil, err
	}
	for _, c := range slices.Backward(p.Preamble) {
		if size := kind.parseSize(parse.AppendFields(nil, []byte(strings.TrimLeft(c.Text, "%#")))); size != nil {
			p.WarnAt(c.Line, "this comment is taken as the size line")
			return size, nil
		}
	}
	return nil, nil
}

// parseSize returns nil unless the fields are the sizes of a square matrix.
func (kind matrixKind) parseSize(fields [][]byte) []int {
	width := 3
	if kind.dense {
		width = 2
	}
	if size, err := parse.Counts(fields); err == nil && len(size) == width && size[0] == size[1] {
		return size
	}
	return nil
}

// startsWithSize tells a size line from the entry "1 1 5" by the rows below it.
func (kind matrixKind) startsWithSize(head *parse.Lines, whole bool) bool {
	var size []int
	entries := 0
	for fields := range head.FieldRows() {
		if size == nil {
			if size = kind.parseSize(fields); size == nil || kind.dense || kind.values != 1 {
				return size != nil
			}
			continue
		}
		row, _ := decimal.Natural(fields[0])
		column, _ := decimal.Natural(parse.CellAt(fields, 1))
		if entries++; entries > size[2] || max(row, column) > size[0] {
			return false
		}
	}
	return size == nil || !whole || entries == size[2]
}

func addEntry(p *parse.Parser, kind matrixKind, l build.Link, value [][]byte) error {
	var field []byte
	if len(value) > 0 {
		field = value[0]
	}
	if len(value) == 2 && l.From != l.To && decimal.IsNonZero(value[1]) && p.Weights.Unusable == nil {
		p.Spoil(p.Number, errors.New("a complex value is no weight; use a real matrix"))
	}
	if !kind.skew || field == nil || l.From == l.To {
		return p.AddText(l, field, kind.mirrored, p.Number)
	}
	weight := p.Weigh(field, false, p.Number)
	if weight > 0 && p.Weights.Negative == nil {
		p.NoteNegative(append([]byte("-"), field...), p.Number)
	}
	return cmp.Or(p.Add(l, weight, false), p.Add(build.Link{From: l.To, To: l.From}, -weight, false))
}

func (w *writer) matrixMarket() {
	field := "pattern"
	if w.g.Decimals() > 0 {
		field = "real"
	} else if w.weighted {
		field = "integer"
	}
	w.line(" ", "%%MatrixMarket matrix coordinate", field, "general")
	fmt.Fprintln(w, w.g.N, w.g.N, w.g.M())
	w.eachRow(w.numbers(1), func(row []string) { w.line(" ", row...) })
}
