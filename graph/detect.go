package graph

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
)

// signatures recognise formats by the text after the preamble. Those that match
// any line allow for a title above it.
var signatures = []struct {
	format  Format
	pattern *regexp.Regexp
}{
	{GraphML, regexp.MustCompile(`(?i)\A\s*<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)`)},
	{DOT, regexp.MustCompile(`(?i)\A(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(strict\s+)?(digraph(\s*[{"<]|\s+[^\s{]*\s*[{/])|graph(\s*("[^"]*"|<.*>)|\s+[^\s{]+)?\s*(\{\s*([^'\s]|\z)|/[/*]))`)},
	{MatrixMarket, bannerStart},
	{GML, gmlStart},
	{Pajek, pajekStart},
	{AdjacencyGraph, regexp.MustCompile(`(?im)^[ \t]*(Weighted)?AdjacencyGraph(\s|\z)`)},
	{DIMACS, regexp.MustCompile(`(?im)^[ \t]*p[ \t]+[^\s\d]\S*[ \t]+\d+[ \t]+\d+[ \t]*$`)},
	// A file that lacks its problem line, or has not got to it yet.
	{DIMACS, regexp.MustCompile(`\A(c( .*)?\n+)*(p (sp|edge) |(e \d+ \d+\n+)+e[ \d]*\n*\z)|\A(c( .*)?\n+){64,}(c.*)?\z`)},
}

// strangers recognise formats that are not read, lest they pass for edge lists.
var strangers = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"UCINET's DL format", regexp.MustCompile(`(?i)\A\s*dl[\s,]+((n|nr|nc|nm|format)\s*=|n\s+\d+[\s,]+(format|labels|data)\b)`)},
	{"GUESS's GDF format", regexp.MustCompile(`(?i)\A\s*nodedef>`)},
	{"LEDA's format", regexp.MustCompile(`\A\s*LEDA\.GRAPH\s`)},
	{"JSON", regexp.MustCompile(`\A\s*(\{\s*"|\[\s*[\[{"\]\d])`)},
	{"a Git LFS pointer", regexp.MustCompile(`\Aversion https://git-lfs`)},
}

// detect finds the format from the content and, where that has no mark, the name.
func (p *parser) detect() (Format, error) {
	if slices.ContainsFunc(p.preamble, func(c comment) bool { return bannerStart.MatchString(c.text) }) {
		return MatrixMarket, nil
	}
	head, err := p.head()
	if err != nil {
		return "", err
	}
	for _, signature := range signatures {
		if signature.pattern.Match(head) {
			return signature.format, nil
		}
	}
	for _, stranger := range strangers {
		if stranger.pattern.Match(head) {
			return "", fmt.Errorf("this looks like %s; the formats that can be read are %s", stranger.name, formatNames(false))
		}
	}
	named := formatOf(p.path)
	if named == Pajek {
		named = "" // it lacks the mark, and edge lists are called .net too
	}
	if named == LGL && len(p.preamble) == 0 {
		named = ""
	}
	if list := p.detectList(head); list != "" && (named == "" || extension(p.path) == "txt") && len(p.opts.Columns) < 2 {
		return list, nil
	}
	switch hints := p.readHints(); {
	case hints.konect != "" || named == METIS && hints.snap:
		return EdgeList, nil
	case (named == "" || extension(p.path) == "txt") && p.opts.Columns == nil && startsAsMETIS(p.preview(head)):
		return METIS, nil
	}
	return cmp.Or(named, EdgeList), nil
}
