package unpack

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pramlab/pramlab/graph/internal/formats"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

const (
	mostListed     = 12
	mostCandidates = 1000
)

// A memberChoice picks the graph among the files of an archive by their names.
type memberChoice struct {
	files      int
	first      []string // for messages
	candidates []string // whose names are those of graphs
	unknown    []string // up to two whose names say nothing
	lastResort []string // up to two that are named like both prose and a graph, as citation.gml is
}

var (
	prose = regexp.MustCompile(`(?i)^(read[-_ ]?me|licen[cs]e|copying|copyright|citation|changelog|changes|authors|notice|(md5|sha\d+)sums?)([^a-z]|$)|[-_. ]readme(\.\w+)?$|\.(md|rst|html?|pdf|bib|png|jpe?g|svg)$`)
	// SuiteSparse's right-hand sides, solutions, coordinates and names.
	matrixCompanion = regexp.MustCompile(`^(b|x|coord|nodename)\.`)
)

// memberName makes a name fit for a message.
func memberName(stored string) string {
	const longest = 300
	name := path.Clean(strings.ReplaceAll(stored, `\`, "/"))
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, name[max(len(name)-longest, 0):])
}

// offer notes a file, and reports whether it is the one to read if no more follow.
func (c *memberChoice) offer(name string) bool {
	base := path.Base(name)
	if strings.HasPrefix(base, ".") {
		return false // such as the ._NAME that macOS adds to each file
	}
	if c.files++; c.files <= mostListed {
		c.first = append(c.first, name)
	}
	switch isProse, format := prose.MatchString(base), formats.Of(base); {
	case isProse && (format == nil || parse.Extension(base) == "txt"):
		return false
	case isProse:
		c.lastResort = append(c.lastResort[:min(len(c.lastResort), 1)], name)
		return len(c.candidates)+len(c.unknown) == 0 && len(c.lastResort) == 1
	case format == nil && !strings.HasPrefix(base, "out."):
		if isKONECTCompanion(base) {
			return false
		}
		c.unknown = append(c.unknown[:min(len(c.unknown), 1)], name)
		return len(c.candidates) == 0 && len(c.unknown) == 1
	case slices.ContainsFunc(c.candidates, func(graph string) bool { return accompanies(name, graph) }):
		return false
	}
	c.candidates = append(slices.DeleteFunc(c.candidates, func(other string) bool { return accompanies(other, name) }), name)
	return len(c.candidates) == 1
}

// hopeless says that further names need not be looked at.
func (c *memberChoice) hopeless() bool { return len(c.candidates) > mostCandidates }

func isKONECTCompanion(base string) bool {
	kind, _, _ := strings.Cut(base, ".")
	return kind == "meta" || kind == "ent" || kind == "rel"
}

// accompanies reports whether a file, though named like a graph, only describes the given one.
func accompanies(file, graph string) bool {
	folder, base := path.Split(graph)
	other, beside := strings.CutPrefix(file, folder)
	if !beside {
		return false
	}
	if strings.HasPrefix(base, "out.") && isKONECTCompanion(other) {
		return true
	}
	stem := strings.TrimSuffix(base, path.Ext(base))
	if part, ok := strings.CutPrefix(other, stem+"_"); ok && formats.Of(base) == formats.MatrixMarket {
		return path.Base(folder) == stem || matrixCompanion.MatchString(part)
	}
	// Newman's NAME.gml comes with its description in NAME.txt.
	return other == stem+".txt" && !slices.Contains([]*formats.Format{nil, formats.EdgeList, formats.CSV}, formats.Of(base))
}

// confirm fails unless the file that was read is the only choice.
func (c *memberChoice) confirm(read string) error {
	choices := c.candidates
	if len(choices) == 0 {
		choices = c.unknown
	}
	if len(choices) == 0 {
		choices = c.lastResort
	}
	switch {
	case len(choices) == 1 && choices[0] == read:
		return nil
	case len(c.candidates) > 1:
		return fmt.Errorf("the archive holds several graphs: %s; unpack the one to read", listSome(c.candidates, len(c.candidates)))
	case c.files == 0:
		return errors.New("the archive holds no graph: it has no files")
	}
	return fmt.Errorf("the archive holds no file that is named like a graph, only %s; if one is a graph, unpack it", listSome(c.first, c.files))
}

func listSome(names []string, total int) string {
	list := strings.Join(names[:min(total, mostListed)], ", ")
	if total > mostListed {
		return list + " and more"
	}
	return list
}
