package build

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Names translates between vertices and what a file calls them. The vertices
// that are named by a number, their id, come first.
type Names struct {
	numbered int
	ids      []int       // increasing; nil if they count up from first
	first    int         // see ids
	digits   map[int]int // the written length of each id that has leading zeros
	Texts    []string    // the other names, sorted
}

// Numbers returns the names of n vertices that count from first on.
func Numbers(first, n int) Names { return Names{first: first, numbered: n} }

func (ns Names) count() int { return ns.numbered + len(ns.Texts) }

// CountsFrom reports whether the names are just the numbers from first on.
func (ns Names) CountsFrom(first int) bool {
	return ns.ids == nil && ns.first == first && len(ns.digits) == 0 && len(ns.Texts) == 0
}

func (ns Names) Name(v int) string {
	if v >= ns.numbered {
		return ns.Texts[v-ns.numbered]
	}
	id := ns.first + v
	if ns.ids != nil {
		id = ns.ids[v]
	}
	name := strconv.Itoa(id)
	return strings.Repeat("0", max(ns.digits[id]-len(name), 0)) + name
}

func (ns Names) lookup(name string) (v int, ok bool) {
	for _, spelling := range []string{name, string(TidyName([]byte(name)))} {
		if i, found := slices.BinarySearch(ns.Texts, spelling); found {
			return ns.numbered + i, true
		}
	}
	id, ok := decimal.Natural(name)
	if ok && ns.ids != nil {
		return slices.BinarySearch(ns.ids, id)
	}
	return id - ns.first, ok && id >= ns.first && id-ns.first < ns.numbered
}

// Suspicions points out names in a table that may be slips of typing or export.
func (ns Names) Suspicions() (warnings []string) {
	if few := len(ns.Texts); few > 0 && few <= 2 && ns.numbered > few {
		warnings = append(warnings, fmt.Sprintf("the vertex %s is text, though nearly all others are numbers", cells.Quote(ns.Texts[0])))
	}
	spellings := make(map[string]string, len(ns.Texts))
	for _, name := range ns.Texts {
		folded := strings.ToLower(name)
		other, clash := spellings[folded]
		if id, isNumber := decimal.ID([]byte(name)); isNumber && !clash {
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

// TidyName undoes what spreadsheets and keyboards do unseen to a name in a table:
// odd or doubled spaces, accents apart from their letters, and the apostrophe that
// keeps a cell from being evaluated.
func TidyName(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == '\'' && strings.IndexByte("=+-@", cell[1]) >= 0 {
		cell = cell[1:]
	}
	if IsASCII(cell) && !bytes.Contains(cell, []byte("  ")) {
		return cell
	}
	return norm.NFC.Bytes(bytes.Join(bytes.Fields(cell), []byte(" ")))
}

func IsASCII[Text string | []byte](name Text) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
