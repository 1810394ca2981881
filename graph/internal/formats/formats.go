// Package formats detects, reads and writes the formats of graph files. A new
// format is a file that declares a [Format], and a line in the list below.
package formats

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// all has them in the order that messages list them.
var all = []*Format{
	EdgeList,
	CSV,
	MatrixMarket,
	DIMACS,
	METIS,
	AdjacencyGraph,
	DOT,
	GraphML,
	GML,
	Pajek,
	AdjacencyList,
	AdjacencyMatrix,
	TGF,
	LGL,
}

// A Format is a kind of graph file.
type Format struct {
	Name       string
	extensions []string
	// mark, unless nil, recognises the format by the text after the preamble. One
	// that matches any line allows for a title above it.
	mark     *regexp.Regexp
	strength strength

	read   func(*parse.Parser) error
	review func(*parse.Parser, *build.Graph) error // makes the checks that need the whole graph; or nil
	write  func(*writer)                           // or nil
}

// A strength decides between marks that both match, as one format may quote another.
// Among equals, the earlier format wins.
type strength int

const (
	letterMark  strength = iota // a line that starts with a certain letter
	wordMark                    // a line that starts with a certain word
	syntaxMark                  // a keyword with its punctuation
	openingMark                 // the very start of the text
)

// Read parses the text of a file, or of an archive's member.
func Read(path string, content io.Reader, opts parse.Options, limits *budget.Budget) (g *build.Graph, err error) {
	defer func() { err = build.InFile(path, err) }()
	p, err := parse.New(path, content, opts, limits)
	if err != nil {
		return nil, err
	}
	format := find(opts.Format)
	if format == nil {
		if format, err = detect(p); err != nil {
			return nil, err
		}
	}
	p.Origin.Format = format.Name
	if err := format.read(p); err != nil {
		return nil, build.AtLine(p.Number, err)
	}
	// A table may have turned out to be another format.
	return p.Finish(find(p.Origin.Format).review)
}

// Of returns the format that a file's extension stands for, or nil.
func Of(path string) *Format { return find(parse.Extension(path)) }

// Named returns the format that has the given name or extension.
func Named(name string) (*Format, error) {
	if format := find(name); format != nil {
		return format, nil
	}
	return nil, fmt.Errorf("unknown graph format %q; the formats are %s", name, names(false))
}

var withoutBreaks = strings.NewReplacer("-", "", "_", "", " ", "")

func find(name string) *Format {
	wanted := withoutBreaks.Replace(strings.ToLower(name))
	for _, format := range all {
		if wanted == withoutBreaks.Replace(format.Name) || slices.Contains(format.extensions, wanted) {
			return format
		}
	}
	return nil
}

func names(onlyWritable bool) string {
	var names []string
	for _, format := range all {
		if format.write != nil || !onlyWritable {
			names = append(names, format.Name)
		}
	}
	return strings.Join(names, ", ")
}
