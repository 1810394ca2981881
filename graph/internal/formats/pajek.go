package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Pajek is the format of networks and projects in the program of that name.
var Pajek = &Format{
	Name:       "pajek",
	extensions: []string{"net", "paj"},
	mark:       regexp.MustCompile(`(?im)^\*(vertices|network)\b|^[ \t]+\*vertices[ \t]+\d`),
	strength:   syntaxMark,
	read:       readPajek,
}

// A pajekParser reads sections, each of which starts with a *keyword.
type pajekParser struct {
	*parse.Parser
	row    func(line []byte) error // reads a line of the current section
	fields [][]byte
	isEdge bool
	aside  bool // in a part of a project that is no network

	n, firstMode int // the vertices, or -1; those of the first side in a two-mode network, or 0
	labels       map[int]string
	keys         []build.Key // of the vertices, if their labels name them
	named        bool
	relation     string

	inMatrix bool
	matrices int
	entries  int // of the latest matrix so far
}

// drawingKey matches what may follow the ends of an arc that has no weight: a
// parameter of its drawing, or the times at which it exists.
var drawingKey = regexp.MustCompile(`^(?i:[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12])$|^\[`)

func readPajek(p *parse.Parser) error {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	j := &pajekParser{Parser: p, n: -1, labels: map[int]string{}}
	j.row = j.stray
	for p.Scan() {
		var err error
		switch line := bytes.TrimSpace(p.Line); {
		case len(line) == 0 || parse.StartsComment(line[0]):
		case line[0] == '*':
			err = cmp.Or(j.endMatrix(), j.section(parse.AppendFields(nil, line)))
		case !j.aside:
			err = j.row(line)
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(p.Err, j.endMatrix())
}

func (j *pajekParser) stray([]byte) error {
	return errors.New("a Pajek file starts with *Vertices and their number")
}

func (j *pajekParser) section(header [][]byte) error {
	keyword := strings.ToLower(string(header[0]))
	switch keyword {
	case "*network":
		j.aside, j.row = false, j.stray
		return nil
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		j.aside = true
	}
	if j.aside {
		return nil
	}
	switch keyword {
	case "*vertices":
		return j.startVertices(header[1:])
	case "*arcs", "*edges":
		j.row, j.isEdge = j.arc, keyword == "*edges"
	case "*arcslist", "*edgeslist":
		j.row, j.isEdge = j.arcList, keyword == "*edgeslist"
	case "*matrix":
		j.row, j.isEdge, j.inMatrix, j.entries = j.matrixRow, j.firstMode > 0, true, 0
		j.matrices++
	default:
		return fmt.Errorf("unknown section %s; those that are read are *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix", cells.Quote(header[0]))
	}
	if j.n < 0 {
		return j.stray(nil)
	}
	if relation, ok := bytes.CutPrefix(parse.CellAt(header, 1), []byte(":")); ok {
		j.noteRelation(relation)
	}
	return j.name()
}

func (j *pajekParser) noteRelation(relation []byte) {
	const merged = "the network has several relations, which are read as one"
	if j.relation != "" && j.relation != merged && j.relation != string(relation) {
		j.relation = merged
		j.Warn(merged)
	}
	j.relation = cmp.Or(j.relation, string(relation))
}

func (j *pajekParser) startVertices(fields [][]byte) error {
	if j.n >= 0 {
		return errors.New("a second network; a file must hold one")
	}
	sizes, err := parse.Counts(fields[:min(len(fields), 2)])
	switch {
	case err != nil:
		return err
	case len(sizes) == 0:
		return j.stray(nil)
	case len(sizes) == 2 && sizes[1] > sizes[0]:
		return fmt.Errorf("the first mode cannot have %d of %d vertices", sizes[1], sizes[0])
	case len(sizes) == 2 && sizes[1] < sizes[0]:
		j.firstMode = sizes[1]
	}
	j.n, j.row = sizes[0], j.vertex
	return j.Declare(1, j.n, 0)
}

// vertex reads a number and perhaps a label, and ignores how the vertex is drawn.
func (j *pajekParser) vertex(line []byte) error {
	j.fields = parse.AppendFields(j.fields[:0], line)
	v, err := j.DeclaredVertex(j.fields[0])
	if err != nil {
		return err
	}
	if _, listed := j.labels[int(v)]; listed {
		return fmt.Errorf("vertex %d is listed twice; if arcs start here, put *Arcs or *Edges above them", v+1)
	}
	label := bytes.TrimSpace(line[len(j.fields[0]):])
	if quoted, ok := bytes.CutPrefix(label, []byte{'"'}); ok {
		if label, _, ok = bytes.Cut(quoted, []byte{'"'}); !ok {
			return cells.ErrOpenQuote
		}
	} else if end := bytes.IndexAny(label, " \t"); end >= 0 {
		label = label[:end]
	}
	j.labels[int(v)] = unescapeLabel(string(label))
	j.Limits.Earn()
	return j.Limits.Take(budget.BytesPerName + len(label))
}

// name settles what the vertices are called, once all are listed.
func (j *pajekParser) name() (err error) {
	if j.named || len(j.labels) == 0 {
		return nil
	}
	j.named = true
	if err := j.Limits.Take(budget.BytesPerName * (j.n - len(j.labels))); err != nil {
		return err
	}
	names := make([]string, j.n)
	for v := range names {
		names[v] = cmp.Or(j.labels[v], strconv.Itoa(v+1))
	}
	if clash := checkDistinct(names); clash != nil {
		j.Warn(clash.Error())
		return nil
	}
	j.keys, err = j.NameVertices(names)
	return err
}

func (j *pajekParser) join(l build.Link, weight []byte) error {
	if j.keys != nil {
		l = build.Link{From: j.keys[l.From], To: j.keys[l.To]}
	}
	return j.AddText(l, weight, j.isEdge, j.Number)
}

func (j *pajekParser) arc(line []byte) error {
	j.fields = parse.AppendFields(j.fields[:0], line)
	fields := j.fields
	if relation, ok := bytes.CutSuffix(fields[0], []byte(":")); ok {
		j.noteRelation(relation)
		fields = fields[1:]
	}
	if len(fields) < 2 {
		return errors.New("an arc needs the numbers of two vertices")
	}
	l, err := j.DeclaredEnds(fields[0], fields[1])
	if err != nil {
		return err
	}
	weight := parse.CellAt(fields, 2)
	if len(weight) > 0 && weight[0] > '9' && drawingKey.Match(weight) {
		weight = nil
	}
	return j.join(l, weight)
}

// arcList reads a vertex and all its neighbours.
func (j *pajekParser) arcList(line []byte) error {
	var tail []byte
	for field := range bytes.FieldsSeq(line) {
		if parse.StartsComment(field[0]) {
			break
		}
		isHead := tail != nil
		if !isHead {
			tail = field
		}
		l, err := j.DeclaredEnds(tail, field)
		if err == nil && isHead {
			err = j.join(l, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// shape is that of a matrix. In a two-mode network its columns are the second side.
func (j *pajekParser) shape() (rows, columns int) { return cmp.Or(j.firstMode, j.n), j.n - j.firstMode }

// matrixRow counts entries, not lines, since long rows may be wrapped.
func (j *pajekParser) matrixRow(line []byte) error {
	rows, columns := j.shape()
	for field := range bytes.FieldsSeq(line) {
		if parse.StartsComment(field[0]) {
			break
		}
		if j.entries == rows*columns {
			return parse.CheckCount("entries of the matrix", j.entries+1, rows*columns)
		}
		l := build.Link{From: build.Key(j.entries / columns), To: build.Key(j.firstMode + j.entries%columns)}
		j.entries++
		// Zeros take no memory, so only one matrix may bring text along.
		if j.matrices == 1 {
			j.Limits.Earn()
		}
		if decimal.IsNonZero(field) {
			if err := j.join(l, field); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *pajekParser) endMatrix() error {
	if !j.inMatrix {
		return nil
	}
	j.inMatrix = false
	rows, columns := j.shape()
	return parse.CheckCount("entries of the matrix", j.entries, rows*columns)
}
