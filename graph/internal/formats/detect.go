package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/graph/internal/table"
)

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
func detect(p *parse.Parser) (*Format, error) {
	if slices.ContainsFunc(p.Preamble, func(c parse.Comment) bool { return bannerStart.MatchString(c.Text) }) {
		return MatrixMarket, nil
	}
	head, err := p.Head()
	if err != nil {
		return nil, err
	}
	for strength := openingMark; strength >= letterMark; strength-- {
		for _, format := range all {
			if format.mark != nil && format.strength == strength && format.mark.Match(head) {
				return format, nil
			}
		}
	}
	for _, stranger := range strangers {
		if stranger.pattern.Match(head) {
			return nil, fmt.Errorf("this looks like %s; the formats that can be read are %s", stranger.name, names(false))
		}
	}
	named := Of(p.Path)
	if named == Pajek {
		named = nil // it lacks the mark, and edge lists are called .net too
	}
	if named == LGL && len(p.Preamble) == 0 {
		named = nil
	}
	if list := detectList(p, head); list != nil && (named == nil || parse.Extension(p.Path) == "txt") && len(p.Picked) < 2 {
		return list, nil
	}
	switch hints := table.ReadHints(p); {
	case hints.KONECT != "" || named == METIS && hints.SNAP:
		return EdgeList, nil
	case (named == nil || parse.Extension(p.Path) == "txt") && p.Picked == nil && startsAsMETIS(p.Preview(head)):
		return METIS, nil
	}
	return cmp.Or(named, EdgeList), nil
}

// detectList recognises adjacency lists, TGF and LGL, which have no mark, and whose
// lines can pass for arcs. It returns nil for anything else.
func detectList(p *parse.Parser, head []byte) *Format {
	// NetworkX starts with the command, the time and the graph's name.
	stamped := len(p.Preamble) == 3 && strings.HasPrefix(p.Preamble[1].Text, "# GMT ")
	switch {
	case stamped:
		return AdjacencyList
	case startsAsTGF(p.Preview(head)):
		return TGF
	case lglWidth(p, p.Preview(head)) == 1:
		return LGL
	}
	return nil
}
