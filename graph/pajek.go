package graph

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

var pajekStart = regexp.MustCompile(`(?im)^\*(vertices|network)\b|^[ \t]+\*vertices[ \t]+\d`)

// A pajekParser reads sections, each of which starts with a *keyword.
type pajekParser struct {
	*parser
	row    func(line []byte) error // reads a line of the current section
	fields [][]byte
	isEdge bool
	aside  bool // in a part of a project that is no network

	n, firstMode int // the vertices, or -1; those of the first side in a two-mode network, or 0
	labels       map[int]string
	keys         []key // of the vertices, if their labels name them
	named        bool
	relation     string

	inMatrix bool
	matrices int
	entries  int // of the latest matrix so far
}

// drawingKey matches what may follow the ends of an arc that has no weight: a
// parameter of its drawing, or the times at which it exists.
var drawingKey = regexp.MustCompile(`^(?i:[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12])$|^\[`)

func (p *parser) pajek() error {
	if err := p.refuseColumns(); err != nil {
		return err
	}
	j := &pajekParser{parser: p, n: -1, labels: map[int]string{}}
	j.row = j.stray
	for p.scan() {
		var err error
		switch line := bytes.TrimSpace(p.line); {
		case len(line) == 0 || startsComment(line[0]):
		case line[0] == '*':
			err = cmp.Or(j.endMatrix(), j.section(appendFields(nil, line)))
		case !j.aside:
			err = j.row(line)
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(p.err, j.endMatrix())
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
	if relation, ok := bytes.CutPrefix(cellAt(header, 1), []byte(":")); ok {
		j.noteRelation(relation)
	}
	return j.name()
}

func (j *pajekParser) noteRelation(relation []byte) {
	const merged = "the network has several relations, which are read as one"
	if j.relation != "" && j.relation != merged && j.relation != string(relation) {
		j.relation, j.info.Warnings = merged, append(j.info.Warnings, merged)
	}
	j.relation = cmp.Or(j.relation, string(relation))
}

func (j *pajekParser) startVertices(fields [][]byte) error {
	if j.n >= 0 {
		return errors.New("a second network; a file must hold one")
	}
	sizes, err := parseCounts(fields[:min(len(fields), 2)])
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
	return j.declare(1, j.n, 0)
}

// vertex reads a number and perhaps a label, and ignores how the vertex is drawn.
func (j *pajekParser) vertex(line []byte) error {
	j.fields = appendFields(j.fields[:0], line)
	v, err := j.declaredVertex(j.fields[0])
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
	j.limits.earn()
	return j.limits.take(bytesPerName + len(label))
}

// name settles what the vertices are called, once all are listed.
func (j *pajekParser) name() (err error) {
	if j.named || len(j.labels) == 0 {
		return nil
	}
	j.named = true
	if err := j.limits.take(bytesPerName * (j.n - len(j.labels))); err != nil {
		return err
	}
	names := make([]string, j.n)
	for v := range names {
		names[v] = cmp.Or(j.labels[v], strconv.Itoa(v+1))
	}
	if clash := checkDistinct(names); clash != nil {
		j.info.Warnings = append(j.info.Warnings, clash.Error())
		return nil
	}
	j.vertices = vertexTable{limits: j.limits}
	j.keys, err = j.nameVertices(names)
	// declaredVertex goes on checking numbers against the header.
	j.vertices.first = 1
	return err
}

func (j *pajekParser) join(l link, weight []byte) error {
	if j.keys != nil {
		l = link{j.keys[l.from], j.keys[l.to]}
	}
	return j.addText(l, weight, j.isEdge, j.number)
}

func (j *pajekParser) arc(line []byte) error {
	j.fields = appendFields(j.fields[:0], line)
	fields := j.fields
	if relation, ok := bytes.CutSuffix(fields[0], []byte(":")); ok {
		j.noteRelation(relation)
		fields = fields[1:]
	}
	if len(fields) < 2 {
		return errors.New("an arc needs the numbers of two vertices")
	}
	l, err := j.declaredEnds(fields[0], fields[1])
	if err != nil {
		return err
	}
	weight := cellAt(fields, 2)
	if len(weight) > 0 && weight[0] > '9' && drawingKey.Match(weight) {
		weight = nil
	}
	return j.join(l, weight)
}

// arcList reads a vertex and all its neighbours.
func (j *pajekParser) arcList(line []byte) error {
	var tail []byte
	for field := range bytes.FieldsSeq(line) {
		if startsComment(field[0]) {
			break
		}
		isHead := tail != nil
		if !isHead {
			tail = field
		}
		l, err := j.declaredEnds(tail, field)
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
		if startsComment(field[0]) {
			break
		}
		if j.entries == rows*columns {
			return checkCount("entries of the matrix", j.entries+1, rows*columns)
		}
		l := link{key(j.entries / columns), key(j.firstMode + j.entries%columns)}
		j.entries++
		// Zeros take no memory, so only one matrix may bring text along.
		if j.matrices == 1 {
			j.limits.earn()
		}
		if isNonZero(field) {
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
	return checkCount("entries of the matrix", j.entries, rows*columns)
}
