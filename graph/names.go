package graph

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// names translates between vertices and what a file calls them. The vertices
// that are named by a number, their id, come first.
type names struct {
	numbered int
	ids      []int       // increasing; nil if they count up from first
	first    int         // see ids
	digits   map[int]int // the written length of each id that has leading zeros
	texts    []string    // the other names, sorted
}

func (ns names) count() int { return ns.numbered + len(ns.texts) }

// countsFrom reports whether the names are just the numbers from first on.
func (ns names) countsFrom(first int) bool {
	return ns.ids == nil && ns.first == first && len(ns.digits) == 0 && len(ns.texts) == 0
}

func (ns names) name(v int) string {
	if v >= ns.numbered {
		return ns.texts[v-ns.numbered]
	}
	id := ns.first + v
	if ns.ids != nil {
		id = ns.ids[v]
	}
	name := strconv.Itoa(id)
	return strings.Repeat("0", max(ns.digits[id]-len(name), 0)) + name
}

func (ns names) lookup(name string) (v int, ok bool) {
	for _, spelling := range []string{name, string(tidyName([]byte(name)))} {
		if i, found := slices.BinarySearch(ns.texts, spelling); found {
			return ns.numbered + i, true
		}
	}
	id, ok := parseNatural(name)
	if ok && ns.ids != nil {
		return slices.BinarySearch(ns.ids, id)
	}
	return id - ns.first, ok && id >= ns.first && id-ns.first < ns.numbered
}

// suspicions points out names in a table that may be slips of typing or export.
func (ns names) suspicions() (warnings []string) {
	if few := len(ns.texts); few > 0 && few <= 2 && ns.numbered > few {
		warnings = append(warnings, fmt.Sprintf("the vertex %s is text, though nearly all others are numbers", cells.Quote(ns.texts[0])))
	}
	spellings := make(map[string]string, len(ns.texts))
	for _, name := range ns.texts {
		folded := strings.ToLower(name)
		other, clash := spellings[folded]
		if id, isNumber := parseID([]byte(name)); isNumber && !clash {
			other = strconv.Itoa(id)
			_, clash = ns.lookup(other)
		}
		if clash {
			return append(warnings, fmt.Sprintf("%s and %s are read as two vertices; if they are one, spell them alike", cells.Quote(other), cells.Quote(name)))
		}
		spellings[folded] = name
	}
	return warnings
}

// tidyName undoes what spreadsheets and keyboards do unseen to a name in a table:
// odd or doubled spaces, accents apart from their letters, and the apostrophe that
// keeps a cell from being evaluated.
func tidyName(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == '\'' && strings.IndexByte("=+-@", cell[1]) >= 0 {
		cell = cell[1:]
	}
	if isASCII(cell) && !bytes.Contains(cell, []byte("  ")) {
		return cell
	}
	return norm.NFC.Bytes(bytes.Join(bytes.Fields(cell), []byte(" ")))
}

func isASCII[Text string | []byte](name Text) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// parseID also reads an id that numerical tools have written as "7.0" or "7.0e+00".
func parseID(field []byte) (id int, ok bool) {
	if id, ok := parseNatural(field); ok || !slices.Contains(field, '.') {
		return id, ok
	}
	d, err := parseDecimal(field, nil)
	return d.units, err == nil && !d.negative && d.places == 0
}
