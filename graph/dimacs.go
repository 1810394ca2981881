package graph

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

const problemLine = `a problem line such as "p sp VERTICES ARCS"`

// bareProblems are those of the PACE challenges, whose edges have no letter.
var bareProblems = []string{"tw", "td", "tdp", "tww", "ds", "vc", "cep", "edge"}

// dimacs reads "a" lines as arcs and "e" lines as edges, whatever the problem.
func (p *parser) dimacs() error {
	problem, declared, err := p.dimacsProblem()
	if err != nil {
		return err
	}
	// Columns count from after the letter.
	columns := columns{from: 0, to: 1, weight: 2}
	if problem == "min" {
		columns.weight = 4 // after the bounds on the flow
	}
	if columns, err = columns.override(p.opts.Columns, nil); err != nil {
		return err
	}
	found, bare, problemAt := 0, slices.Contains(bareProblems, problem), p.number
	for fields := range p.fieldRows() {
		letter, values := designator(fields[0]), fields[1:]
		if bare && isDigits(fields[0]) && len(fields) == 2 {
			letter, values = 'e', fields
		}
		switch letter {
		case 'n':
			if problem == "max" {
				p.terminal(values)
			}
		case 'c', 'd', 'v', 'x': // comments, and facts about vertices
		case 'a', 'e':
			if len(values) <= max(columns.from, columns.to) {
				return fmt.Errorf(`the line must be "%c FROM TO", and perhaps a weight`, letter)
			}
			l, err := p.declaredEnds(values[columns.from], values[columns.to])
			if err == nil {
				err = p.addText(l, cellAt(values, columns.weight), letter == 'e', p.number)
			}
			if err != nil {
				return err
			}
			if found++; found > 2*declared {
				return checkCount("arcs or edges", found, declared)
			}
		case 'p':
			return errors.New("a second problem line; a file holds one graph")
		default:
			return fmt.Errorf("a line starts with %s, not with a, e, n or c; start a comment with c", cells.Quote(fields[0]))
		}
	}
	if p.info.Undirected && found == 2*declared {
		found = declared // each edge is listed from both ends, and counted once
	} else if p.info.Undirected && 2*found == declared {
		p.warnAt(problemAt, "the file has %d edges, so the %d here is taken to count each twice; if it does not, the file is truncated", found, declared)
		found = declared
	}
	return cmp.Or(p.err, checkCount("arcs or edges", found, declared))
}

// terminal reads the rest of "n 1 s" or "n 9 t": the source or the sink of a flow.
func (p *parser) terminal(values [][]byte) {
	role := strings.ToLower(string(cellAt(values, 1)))
	if role != "s" && role != "t" {
		return
	}
	name, flag := &p.source, "--source"
	if (role == "t") != p.opts.Reverse {
		name, flag = &p.target, "--target"
	}
	v, err := p.declaredVertex(values[0])
	switch {
	case err == nil && *name == "":
		*name = strconv.Itoa(int(v) + 1)
	case len(p.info.Warnings) == 0:
		p.warnAt(p.number, "the line is ignored, as it names no vertex or a second %s; choose with %s", role, flag)
	}
}

// dimacsProblem reads up to the problem line, past comments and titles.
func (p *parser) dimacsProblem() (problem string, arcs int, err error) {
	for fields := range p.fieldRows() {
		switch letter := designator(fields[0]); {
		case (letter == 'a' || letter == 'e') && isDigits(cellAt(fields, 1)), isDigits(fields[0]):
			return "", 0, errors.New("a DIMACS file needs " + problemLine + " before its arcs; add one, or give --format")
		case letter == 'p':
			size, err := parseCounts(fields[min(2, len(fields)):])
			if err != nil || len(size) != 2 {
				return "", 0, errors.New("this is not " + problemLine)
			}
			return strings.ToLower(string(fields[1])), size[1], p.declare(1, size[0], size[1])
		}
	}
	return "", 0, cmp.Or(p.err, errors.New("the file has no arcs, nor "+problemLine))
}

// designator returns the letter that tells a line's kind, in lower case, or 0.
func designator(field []byte) byte {
	const lowerCase = 0x20
	// A comment's text may follow its letter at once.
	if letter := field[0] | lowerCase; len(field) == 1 || letter == 'c' && !bytes.ContainsAny(field[1:2], "0123456789") {
		return letter
	}
	return 0
}
