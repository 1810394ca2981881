package table

import (
	"regexp"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// Hints are what the comments above an edge list say about it.
type Hints struct {
	KONECT     string // "sym", "asym" or "bip"
	SNAP       bool
	undirected bool
	hashed     bool // there is a # comment, which rules METIS out
	// The declared sizes, or 0.
	vertices, rows int
}

var (
	konectKind  = regexp.MustCompile(`(?i)^%\s*(sym|asym|bip)(\s+\w+)?$`)
	konectSizes = regexp.MustCompile(`^%\s*(\d+)\s+(\d+)(?:\s+\d+)?$`)
	snapKind    = regexp.MustCompile(`(?i)^#\s*(un)?directed\s+graph\b`)
	snapSizes   = regexp.MustCompile(`(?i)^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

func ReadHints(p *parse.Parser) (h Hints) {
	afterKind := false
	for _, c := range p.Preamble {
		h.hashed = h.hashed || c.Text[0] == '#'
		if match := konectSizes.FindStringSubmatch(c.Text); match != nil && afterKind {
			sizes, _ := parse.Counts([][]byte{[]byte(match[1]), []byte(match[2])})
			h.rows, h.vertices = sizes[0], sizes[1]
		}
		match := konectKind.FindStringSubmatch(c.Text)
		if afterKind = match != nil; afterKind {
			h.KONECT = strings.ToLower(match[1])
			h.undirected = h.KONECT != "asym"
		}
		if match := snapKind.FindStringSubmatch(c.Text); match != nil {
			h.SNAP, h.undirected = true, match[1] != ""
		}
		if match := snapSizes.FindStringSubmatch(c.Text); match != nil {
			h.SNAP = true
			h.rows, _ = decimal.Natural(match[1])
		}
	}
	return h
}
