package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/graph/internal/table"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// DIMACS is the format of the DIMACS and PACE challenges.
var DIMACS = &Format{
	Name:       "dimacs",
	extensions: []string{"gr", "col", "clq", "dimacs"},
	mark: regexp.MustCompile(`(?im:^[ \t]*p[ \t]+[^\s\d]\S*[ \t]+\d+[ \t]+\d+[ \t]*$)|` +
		// A file that lacks its problem line, or has not got to it yet.
		`\A(c( .*)?\n+)*(p (sp|edge) |(e \d+ \d+\n+)+e[ \d]*\n*\z)|\A(c( .*)?\n+){64,}(c.*)?\z`),
	strength: letterMark,
	read:     readDIMACS,
	write:    (*writer).dimacs,
}

const problemLine = `a problem line such as "p sp VERTICES ARCS"`

// bareProblems are those of the PACE challenges, whose edges have no letter.
var bareProblems = []string{"tw", "td", "tdp", "tww", "ds", "vc", "cep", "edge"}

// readDIMACS reads "a" lines as arcs and "e" lines as edges, whatever the problem.
func readDIMACS(p *parse.Parser) error {
	problem, declared, err := dimacsProblem(p)
	if err != nil {
		return err
	}
	// Columns count from after the letter.
	columns := table.Columns{From: 0, To: 1, Weight: 2}
	if problem == "min" {
		columns.Weight = 4 // after the bounds on the flow
	}
	if columns, err = columns.Override(p.Picked, nil); err != nil {
		return err
	}
	found, bare, problemAt := 0, slices.Contains(bareProblems, problem), p.Number
	for fields := range p.FieldRows() {
		letter, values := designator(fields[0]), fields[1:]
		if bare && decimal.IsDigits(fields[0]) && len(fields) == 2 {
			letter, values = 'e', fields
		}
		switch letter {
		case 'n':
			if problem == "max" {
				terminal(p, values)
			}
		case 'c', 'd', 'v', 'x': // comments, and facts about vertices
		case 'a', 'e':
			if len(values) <= max(columns.From, columns.To) {
				return fmt.Errorf(`the line must be "%c FROM TO", and perhaps a weight`, letter)
			}
			l, err := p.DeclaredEnds(values[columns.From], values[columns.To])
			if err == nil {
				err = p.AddText(l, parse.CellAt(values, columns.Weight), letter == 'e', p.Number)
			}
			if err != nil {
				return err
			}
			if found++; found > 2*declared {
				return parse.CheckCount("arcs or edges", found, declared)
			}
		case 'p':
			return errors.New("a second problem line; a file holds one graph")
		default:
			return fmt.Errorf("a line starts with %s, not with a, e, n or c; start a comment with c", cells.Quote(fields[0]))
		}
	}
	if p.Origin.Undirected && found == 2*declared {
		found = declared // each edge is listed from both ends, and counted once
	} else if p.Origin.Undirected && 2*found == declared {
		p.WarnAt(problemAt, "the file has %d edges, so the %d here is taken to count each twice; if it does not, the file is truncated", found, declared)
		found = declared
	}
	return cmp.Or(p.Err, parse.CheckCount("arcs or edges", found, declared))
}

// terminal reads the rest of "n 1 s" or "n 9 t": the source or the sink of a flow.
func terminal(p *parse.Parser, values [][]byte) {
	role := strings.ToLower(string(parse.CellAt(values, 1)))
	if role != "s" && role != "t" {
		return
	}
	name, flag := &p.Source, "--source"
	if (role == "t") != p.Options.Reverse {
		name, flag = &p.Target, "--target"
	}
	v, err := p.DeclaredVertex(values[0])
	switch {
	case err == nil && *name == "":
		*name = strconv.Itoa(int(v) + 1)
	case len(p.Origin.Warnings) == 0:
		p.WarnAt(p.Number, "the line is ignored, as it names no vertex or a second %s; choose with %s", role, flag)
	}
}

// dimacsProblem reads up to the problem line, past comments and titles.
func dimacsProblem(p *parse.Parser) (problem string, arcs int, err error) {
	for fields := range p.FieldRows() {
		switch letter := designator(fields[0]); {
		case (letter == 'a' || letter == 'e') && decimal.IsDigits(parse.CellAt(fields, 1)), decimal.IsDigits(fields[0]):
			return "", 0, errors.New("a DIMACS file needs " + problemLine + " before its arcs; add one, or give --format")
		case letter == 'p':
			size, err := parse.Counts(fields[min(2, len(fields)):])
			if err != nil || len(size) != 2 {
				return "", 0, errors.New("this is not " + problemLine)
			}
			return strings.ToLower(string(fields[1])), size[1], p.Declare(1, size[0], size[1])
		}
	}
	return "", 0, cmp.Or(p.Err, errors.New("the file has no arcs, nor "+problemLine))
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

func (w *writer) dimacs() {
	ns := w.numbers(1)
	w.integerWeights()
	fmt.Fprintln(w, "p sp", w.g.N, w.g.M())
	w.eachArc(func(from, to, weight int) { w.line(" ", "a", ns.Name(from), ns.Name(to), strconv.Itoa(weight)) })
}
