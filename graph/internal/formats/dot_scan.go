package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// gonum's parser knows the grammar of DOT. It keeps no positions, though, has no
// bounds, and lacks some of what Graphviz accepts: "a" + "b", lists such as a, b,
// and keywords in any case. So a scanner first rewrites the text, line for line,
// with each identifier replaced by its index in a table.

// A dotID is an identifier without its quotes.
type dotID struct {
	text string
	line int
	more bool // a comma joins the next identifier to it
}

const (
	bytesPerDOTToken = 96      // mostly in the syntax tree
	maxDOTChain      = 1 << 20 // the parser recurses along a -> b -> c
)

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

type dotScanner struct {
	text   *bufio.Reader
	limits *budget.Budget
	line   int
	err    error // of reading

	out []byte
	ids []dotID
	// previous is the last token: 'i' for an identifier, 'k' for a keyword, or else its first byte.
	previous      byte
	inAttributes  bool
	directed      bool
	depth, chains int
	chain         [budget.MaxNesting + 1]int // edge operators in the current statement, by depth
}

// peek returns the next byte, or 0 at the end.
func (s *dotScanner) peek() byte {
	ahead, err := s.text.Peek(1)
	if err == nil {
		return ahead[0]
	}
	if err != io.EOF {
		s.err = err
	}
	return 0
}

func (s *dotScanner) next() byte {
	c := s.peek()
	if c != 0 {
		s.text.Discard(1)
	}
	if c == '\n' {
		s.line++
		s.out = append(s.out, c)
	}
	return c
}

func (s *dotScanner) skipIf(prefix string) bool {
	if ahead, _ := s.text.Peek(len(prefix)); string(ahead) != prefix {
		return false
	}
	s.text.Discard(len(prefix))
	return true
}

// scan rewrites the whole text.
func (s *dotScanner) scan() error {
	for {
		err := s.skipSpace()
		if err == nil && s.peek() == 0 {
			return s.err
		}
		if err == nil {
			err = s.token()
		}
		if s.err != nil {
			return s.err
		}
		if s.limits.Earn(); err == nil {
			err = s.limits.Take(bytesPerDOTToken)
		}
		if err != nil {
			return build.AtLine(s.line, err)
		}
	}
}

func (s *dotScanner) skipSpace() error {
	for {
		switch c := s.peek(); {
		case c == ' ' || c >= '\t' && c <= '\r':
			s.next()
		case c == 0xc2 && s.skipIf("\u00a0"):
		case c == '#' || c == '/' && s.skipIf("//"):
			for c != '\n' && c != 0 {
				c = s.next()
			}
		case c == '/' && s.skipIf("/*"):
			for start := s.line; s.peek() != '*' || !s.skipIf("*/"); {
				if s.next() == 0 {
					return build.AtLine(start, errors.New("a comment is never closed"))
				}
			}
		default:
			return nil
		}
	}
}

func (s *dotScanner) token() error {
	c := s.peek()
	switch {
	case c == '-' && s.skipIf("->"):
		return s.edgeOperator("->")
	case c == '-' && s.skipIf("--"):
		return s.edgeOperator("--")
	case (c == ':' || c == ',') && s.previous == 'i' && !s.inAttributes:
		return s.extendNode()
	case strings.IndexByte("{}[];,=:", c) < 0:
		return s.word()
	}
	switch c {
	case '[', ']':
		s.inAttributes = c == '['
	case '{':
		if s.depth++; s.depth > budget.MaxNesting {
			return fmt.Errorf("subgraphs are nested more than %d deep", budget.MaxNesting)
		}
	case '}':
		s.endStatement()
		s.depth = max(s.depth-1, 0)
	case ';':
		s.endStatement()
	}
	s.out, s.previous = append(s.out, s.next()), c
	return nil
}

func (s *dotScanner) endStatement() {
	s.chains -= s.chain[s.depth]
	s.chain[s.depth] = 0
}

func (s *dotScanner) edgeOperator(operator string) error {
	if s.directed != (operator == "->") {
		return fmt.Errorf("%s does not fit this kind of graph: a digraph takes ->, and a graph takes --", operator)
	}
	s.chain[s.depth]++
	if s.chains++; s.chains > maxDOTChain {
		return fmt.Errorf("a statement chains more than %d edges; split it", maxDOTChain)
	}
	s.out, s.previous = append(s.out, operator...), '-'
	return nil
}

// extendNode drops a port, or joins the node after a comma to the one before.
func (s *dotScanner) extendNode() error {
	mark := s.next()
	if err := s.skipSpace(); err != nil {
		return err
	}
	if mark == ',' && strings.IndexByte("};", s.peek()) >= 0 {
		return nil
	}
	id, _, err := s.identifier()
	if mark == ',' {
		s.ids[len(s.ids)-1].more = true
		s.ids = append(s.ids, id)
	}
	return err
}

func (s *dotScanner) word() error {
	if s.previous != '-' {
		s.endStatement()
	}
	// Line ends within the word must come after its stand-in.
	start := len(s.out)
	id, bare, err := s.identifier()
	if err != nil {
		return err
	}
	standIn := " i" + strconv.Itoa(len(s.ids)) + " "
	if keyword := strings.ToLower(id.text); bare && slices.Contains(dotKeywords, keyword) {
		standIn, s.previous = " "+keyword+" ", 'k'
		if s.depth == 0 {
			s.directed = keyword == "digraph"
		}
	} else {
		s.ids, s.previous = append(s.ids, id), 'i'
	}
	s.out = slices.Insert(s.out, start, []byte(standIn)...)
	return nil
}

// identifier reads a name, a numeral, an HTML string or quoted strings joined by +.
func (s *dotScanner) identifier() (id dotID, bare bool, err error) {
	id.line = s.line
	var text []byte
	switch s.peek() {
	case '"':
		text, err = s.quoted()
	case '<':
		text, err = s.html()
	default:
		text, err = s.bare()
		bare = true
	}
	if id.text = string(text); err == nil {
		err = s.limits.Take(len(text))
	}
	return id, bare, build.AtLine(id.line, err)
}

func (s *dotScanner) quoted() (text []byte, err error) {
	for more := true; more; {
		if s.next() != '"' {
			return nil, errors.New("+ joins only quoted strings")
		}
		for c := s.next(); c != '"'; c = s.next() {
			switch {
			case c == 0:
				return nil, cells.ErrOpenQuote
			case c != '\\':
				text = append(text, c)
			case s.peek() == '"':
				text = append(text, s.next())
			case s.peek() == '\n':
				s.next()
			default:
				text = append(text, c, s.next())
			}
		}
		if err := s.skipSpace(); err != nil {
			return nil, err
		}
		if more = s.skipIf("+"); more {
			if err := s.skipSpace(); err != nil {
				return nil, err
			}
		}
	}
	return text, nil
}

func (s *dotScanner) html() (text []byte, err error) {
	for open := 0; len(text) == 0 || open > 0; {
		c := s.next()
		switch c {
		case 0:
			return nil, errors.New("an HTML string is never closed")
		case '<':
			open++
		case '>':
			open--
		}
		text = append(text, c)
	}
	return text[1 : len(text)-1], nil
}

// bare refuses what Graphviz would split in two, such as 1a and a.b.
func (s *dotScanner) bare() (text []byte, err error) {
	if s.peek() == '-' {
		text = append(text, s.next())
	}
	letters := false
	for {
		c := s.peek()
		isLetter := c == '_' || c >= utf8.RuneSelf || c|0x20 >= 'a' && c|0x20 <= 'z'
		if !isLetter && c != '.' && (c < '0' || c > '9') || c == 0xc2 && s.skipIf("\u00a0") {
			break
		}
		text, letters = append(text, s.next()), letters || isLetter
	}
	points := bytes.Count(text, []byte("."))
	switch {
	case len(text) == 0 && s.peek() == 0:
		return nil, errors.New("the file is truncated: a name is missing")
	case len(text) == 0:
		return nil, fmt.Errorf("unexpected %q; put a name that has it in double quotes", s.peek())
	case bytes.ContainsAny(text, "“”„"):
		return nil, fmt.Errorf("%s has curly quotation marks; use straight ones", cells.Quote(text))
	case letters && (points > 0 || text[0] <= '9'), !letters && (points > 1 || !bytes.ContainsAny(text, "0123456789")), s.hyphenFollows():
		return nil, fmt.Errorf("the name at %s must be in double quotes", cells.Quote(text))
	}
	return text, nil
}

func (s *dotScanner) hyphenFollows() bool {
	ahead, _ := s.text.Peek(2)
	return len(ahead) == 2 && ahead[0] == '-' && ahead[1] != '-' && ahead[1] != '>'
}
