package graph

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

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

func (p *parser) findBanner() (matrixKind, error) {
	for _, c := range p.preamble {
		if bannerStart.MatchString(c.text) {
			kind, err := parseBanner(c.text)
			return kind, atLine(c.line, err)
		}
	}
	// Titles may come first, but no numbers.
	for p.scan() {
		if bannerStart.Match(p.line) {
			return parseBanner(string(p.line))
		}
		if fields := appendFields(nil, p.line); len(fields) > 0 && isDigits(fields[0]) {
			break
		}
	}
	return matrixKind{}, cmp.Or(p.err, errors.New("a Matrix Market file starts with a banner such as "+bannerExample+"; add one, or give --format"))
}

// matrixMarket reads the entry in row i and column j as an arc from i to j.
func (p *parser) matrixMarket() error {
	if err := p.refuseColumns(); err != nil {
		return err
	}
	kind, err := p.findBanner()
	if err != nil {
		return err
	}
	declared, err := p.matrixSize(kind)
	if err != nil {
		return err
	}
	width, entries := kind.values+2, 0
	var place link // of the next value of an array, which goes down the columns
	if kind.dense {
		width, place.from = kind.values, kind.firstRow(0)
	}
	for fields := range p.fieldRows() {
		if entries++; entries > declared {
			break
		}
		if len(fields) != width {
			return fmt.Errorf("the entry has %d fields, and by the banner it needs %d; correct one or the other", len(fields), width)
		}
		value, l := fields[width-kind.values:], place
		if kind.dense {
			if place.from++; int(place.from) == p.vertices.count {
				place = link{kind.firstRow(place.to + 1), place.to + 1}
			}
			if p.limits.earn(); !slices.ContainsFunc(value, isNonZero) {
				continue
			}
		} else if l, err = p.declaredEnds(fields[0], fields[1]); err != nil {
			return err
		}
		if err := p.addEntry(kind, l, value); err != nil {
			return err
		}
	}
	return cmp.Or(p.err, checkCount("entries", entries, declared))
}

// firstRow returns where an array starts to list a column.
func (kind matrixKind) firstRow(column key) key {
	switch {
	case kind.skew:
		return column + 1
	case kind.mirrored:
		return column
	}
	return 0
}

// matrixSize reads the size line, and returns the number of entries that follow.
func (p *parser) matrixSize(kind matrixKind) (entries int, err error) {
	form := "rows columns entries"
	if kind.dense {
		form = "rows columns"
	}
	size, err := p.commentedSize(kind)
	if err != nil {
		return 0, err
	}
	if size == nil {
		if size, err = p.sizeLine(form); err != nil {
			return 0, err
		}
	}
	n := size[0]
	switch {
	case n != size[1]:
		return 0, fmt.Errorf("the matrix is %d by %d, and only a square one is a graph", n, size[1])
	case !kind.dense:
		return size[2], p.declare(1, n, size[2])
	case kind.skew:
		entries = n * (n - 1) / 2
	case kind.mirrored:
		entries = n * (n + 1) / 2
	default:
		entries = n * n
	}
	return entries, p.declare(1, n, 0)
}

func (p *parser) sizeLine(form string) ([]int, error) {
	for fields := range p.fieldRows() {
		size, err := parseCounts(fields)
		if err != nil || len(size) != len(strings.Fields(form)) {
			return nil, fmt.Errorf("the size line must be %q", form)
		}
		return size, nil
	}
	return nil, cmp.Or(p.err, fmt.Errorf("the file is truncated: the size line %q is missing", form))
}

// commentedSize returns the sizes in a comment, where Network Repository puts
// them, or nil if there are none or the next line can be the size line.
func (p *parser) commentedSize(kind matrixKind) ([]int, error) {
	if err := p.skipPreamble(); err != nil {
		return nil, err
	}
	head, err := p.head()
	if err != nil || kind.startsWithSize(p.preview(head), len(head) < headSize) {
		return nil, err
	}
	for _, c := range slices.Backward(p.preamble) {
		if size := kind.parseSize(appendFields(nil, []byte(strings.TrimLeft(c.text, "%#")))); size != nil {
			p.warnAt(c.line, "this comment is taken as the size line")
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
	if size, err := parseCounts(fields); err == nil && len(size) == width && size[0] == size[1] {
		return size
	}
	return nil
}

// startsWithSize tells a size line from the entry "1 1 5" by the rows below it.
func (kind matrixKind) startsWithSize(head *lines, whole bool) bool {
	var size []int
	entries := 0
	for fields := range head.fieldRows() {
		if size == nil {
			if size = kind.parseSize(fields); size == nil || kind.dense || kind.values != 1 {
				return size != nil
			}
			continue
		}
		row, _ := parseNatural(fields[0])
		column, _ := parseNatural(cellAt(fields, 1))
		if entries++; entries > size[2] || max(row, column) > size[0] {
			return false
		}
	}
	return size == nil || !whole || entries == size[2]
}

func (p *parser) addEntry(kind matrixKind, l link, value [][]byte) error {
	var field []byte
	if len(value) > 0 {
		field = value[0]
	}
	if len(value) == 2 && l.from != l.to && isNonZero(value[1]) && p.weights.unusable == nil {
		p.spoil(p.number, errors.New("a complex value is no weight; use a real matrix"))
	}
	if !kind.skew || field == nil || l.from == l.to {
		return p.addText(l, field, kind.mirrored, p.number)
	}
	weight := p.weigh(field, false, p.number)
	if weight > 0 && p.weights.negative == nil {
		p.noteNegative(append([]byte("-"), field...), p.number)
	}
	return cmp.Or(p.add(l, weight, false), p.add(link{l.to, l.from}, -weight, false))
}

func isNonZero(field []byte) bool {
	d, err := parseDecimal(field, nil)
	return err != nil || d.units != 0
}

// refuseColumns is for the formats that leave no choice.
func (p *parser) refuseColumns() error {
	if len(p.opts.Columns) > 0 {
		return atLine(0, fmt.Errorf("the format %s has no columns to pick: leave out --columns", p.info.Format))
	}
	return nil
}
