// Package parse has what the readers of all formats share: decoded text in lines,
// the counts in headers, and the choice of a weight among named attributes.
package parse

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Options are what the user says about a file.
type Options struct {
	build.Options
	Format   string // the name of one, or "" to detect it
	Encoding string
	Columns  []string
}

// A Parser holds what the readers of all formats share.
type Parser struct {
	*build.Builder
	*Lines
	Path string
	// Preamble holds comments that precede all else: the first few, and the last.
	Preamble    []Comment
	GivenFormat string   // by --format, or ""
	Picked      []string // by --columns

	stream *stream
}

// A Comment includes its mark.
type Comment struct {
	Text string
	Line int
}

// New returns a parser that stands after the preamble of a file's text.
func New(path string, content io.Reader, opts Options, limits *budget.Budget) (*Parser, error) {
	text, err := newStream(content, opts.Encoding, limits)
	if err != nil {
		return nil, err
	}
	p := &Parser{Builder: build.New(opts.Options, limits), Lines: newLines(text), Path: path, GivenFormat: opts.Format, Picked: opts.Columns, stream: text}
	if err := p.SkipPreamble(); err != nil {
		return nil, err
	}
	if head, err := p.Head(); len(head) == 0 && len(p.Preamble) == 0 {
		return nil, cmp.Or(err, errors.New("the file has no arcs: it is empty"))
	}
	return p, nil
}

// Finish makes the graph, and lets review, unless nil, check it and add warnings.
func (p *Parser) Finish(review func(*Parser, *build.Graph) error) (*build.Graph, error) {
	if p.Arcs == 0 {
		return nil, ErrNoArcs
	}
	decoded := p.stream.decoded
	p.Origin.Encoding = decoded.Encoding()
	g, err := p.FileGraph(p.Path)
	if err == nil && review != nil {
		err = review(p, g)
	}
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(g.Names.Texts, func(name string) bool { return !build.IsASCII(name) }); i >= 0 && decoded.Guessed() {
		g.Origin.Warnings = append(g.Origin.Warnings, fmt.Sprintf("read as %s; if %s is misspelt, give --encoding", g.Origin.Encoding, cells.Quote(g.Names.Texts[i])))
	}
	for i, warning := range g.Origin.Warnings {
		g.Origin.Warnings[i] = p.Path + ": " + warning
	}
	return g, nil
}

// ErrNoArcs refuses a file, whatever else it holds.
var ErrNoArcs = errors.New("the file has no arcs")

// Extension returns that of a path in lower case, without its point. It looks past those of compression.
func Extension(path string) string {
	path = strings.ToLower(path)
	for _, packed := range []string{".gz", ".bz2", ".xz", ".zst", ".zstd"} {
		path = strings.TrimSuffix(path, packed)
	}
	return strings.TrimPrefix(filepath.Ext(path), ".")
}

// WeightAttribute returns the attribute that the user picked, or "".
func (p *Parser) WeightAttribute() (string, error) {
	if len(p.Picked) > 1 {
		return "", build.AtLine(0, fmt.Errorf("for the format %s, --columns takes one name: the attribute that holds the weight", p.Origin.Format))
	}
	return strings.Join(p.Picked, ""), nil
}

// KeptComments is how many comments the preamble holds, beside the last.
const KeptComments = 32

// SkipPreamble consumes the blank lines and comments at the start, which all formats allow.
func (p *Parser) SkipPreamble() error {
	const longest, indent = 1 << 10, 128
	for {
		ahead, _ := p.Text.Peek(indent) // an error comes again to whoever reads on
		for len(ahead) > 0 && (ahead[0] == ' ' || ahead[0] == '\t') {
			ahead = ahead[1:]
		}
		if len(ahead) == 0 || ahead[0] != '\n' && !StartsComment(ahead[0]) {
			return nil
		}
		isComment := ahead[0] != '\n'
		if !p.Scan() {
			return p.Err
		}
		if isComment {
			text := strings.TrimSpace(string(p.Line[:min(len(p.Line), longest)]))
			p.Preamble = append(p.Preamble[:min(len(p.Preamble), KeptComments)], Comment{text, p.Number})
		}
	}
}

// RefuseColumns is for the formats that leave no choice.
func (p *Parser) RefuseColumns() error {
	if len(p.Picked) > 0 {
		return build.AtLine(0, fmt.Errorf("the format %s has no columns to pick: leave out --columns", p.Origin.Format))
	}
	return nil
}
