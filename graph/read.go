package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A file is read in these stages:
//
//   - stream.go unpacks and decodes it, within the limits of budget.go.
//   - archive.go finds the graph in a tar or zip.
//   - detect.go finds its format.
//   - That format's parser hands vertices and arcs to a builder, which keeps
//     them with the help of vertices.go and weights.go.
//   - csr.go sorts the arcs into lists.

// A parser holds what the parsers of all formats share.
type parser struct {
	*builder
	*lines
	path string
	// preamble holds comments that precede all else: the first few, and the last.
	preamble []comment
}

type comment struct {
	text string
	line int
}

// readText parses a file, or the member of an archive, that is text once unpacked.
func readText(path string, content *unpacked, opts Options, limits *budget) (g *Graph, err error) {
	defer func() { err = inFile(path, err) }()
	text, err := newStream(content, opts, limits)
	if err != nil {
		return nil, err
	}
	p := &parser{builder: newBuilder(opts, limits), lines: newLines(text), path: path}
	if err := p.skipPreamble(); err != nil {
		return nil, err
	}
	if head, err := p.head(); len(head) == 0 && len(p.preamble) == 0 {
		return nil, cmp.Or(err, errors.New("the file has no arcs: it is empty"))
	}
	format := opts.Format
	if format == "" {
		if format, err = p.detect(); err != nil {
			return nil, err
		}
	}
	p.info.Format = format
	if err := describeFormat(format).parse(p); err != nil {
		return nil, atLine(p.number, err)
	}
	if p.count == 0 {
		return nil, errors.New("the file has no arcs")
	}
	p.info.Encoding, p.info.Compression = text.decoded.Encoding(), text.compression
	if g, err = p.graph(); err != nil {
		return nil, err
	}
	g.unusable, g.negative = inFile(path, g.unusable), inFile(path, g.negative)
	g.path, g.heaviestAt = path, fmt.Sprintf("%s:%d: ", path, p.weights.largestLine)
	if err := p.review(g); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(g.names.texts, func(name string) bool { return !isASCII(name) }); i >= 0 && text.decoded.Guessed() {
		g.info.Warnings = append(g.info.Warnings, fmt.Sprintf("read as %s; if %s is misspelt, give --encoding", g.info.Encoding, cells.Quote(g.names.texts[i])))
	}
	for i, warning := range g.info.Warnings {
		g.info.Warnings[i] = path + ": " + warning
	}
	return g, nil
}

// review makes the checks that need the whole graph.
func (p *parser) review(g *Graph) error {
	switch g.info.Format {
	case METIS:
		return checkSymmetry(g, p.opts.Reverse)
	case EdgeList, CSV:
		g.info.Warnings = append(g.info.Warnings, g.names.suspicions()...)
	}
	return nil
}

// A lineError is a cause at a line of the file or, if that is 0, in the whole.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return e.cause.Error() }
func (e *lineError) Unwrap() error { return e.cause }

// atLine places an error that has no place yet. It leaves nil alone.
func atLine(line int, err error) error {
	if _, placed := errors.AsType[*lineError](err); placed || err == nil {
		return err
	}
	return &lineError{line, err}
}

// inFile puts the path and the line in front of an error. It leaves nil alone.
func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	if placed, ok := errors.AsType[*lineError](err); ok && placed.line > 0 {
		return fmt.Errorf("%s:%d: %w", path, placed.line, err)
	}
	return fmt.Errorf("%s: %w", path, err)
}
