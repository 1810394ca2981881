package formats

import (
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// GML and Pajek refer to vertices by number, and may give them labels too.

var entity = regexp.MustCompile(`&#?\w+;`)

// unescapeLabel undoes the entities in which NetworkX and igraph write quotes and accents.
func unescapeLabel(label string) string {
	if strings.Contains(label, "&") {
		label = entity.ReplaceAllStringFunc(label, html.UnescapeString)
	}
	return strings.TrimSpace(label)
}

// checkDistinct says why labels cannot be the names of vertices.
func checkDistinct(labels []string) error {
	seen := make(map[string]bool, len(labels))
	for _, label := range labels {
		if seen[label] {
			return fmt.Errorf("the vertices are named by their ids, as several have the label %s", cells.Quote(label))
		}
		seen[label] = true
	}
	return nil
}
