package table

import (
	"strings"

	"github.com/pramlab/pramlab/graph/internal/parse"
)

// directionColumn finds a column such as Gephi's Type, or returns -1.
func directionColumn(header []string, data []row) int {
	for i, name := range header {
		filled := countRows(data, func(cells []string) bool { return parse.CellAt(cells, i) != "" })
		if 2*countRows(data, func(cells []string) bool { _, known := readDirection(name, parse.CellAt(cells, i)); return known }) > filled {
			return i
		}
	}
	return -1
}

// readDirection takes a cell and its header.
func readDirection(header, cell string) (isEdge, known bool) {
	switch word := strings.ToLower(cell); word {
	case "undirected":
		return true, true
	case "directed":
		return false, true
	case "mutual":
		known = strings.EqualFold(header, "type")
		return known, known
	case "true", "yes", "1", "false", "no", "0":
		name, yes := strings.TrimPrefix(parse.Simplify(header), "is"), word == "true" || word == "yes" || word == "1"
		known = name == "directed" || name == "undirected"
		return known && yes == (name == "undirected"), known
	}
	return false, false
}
