package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A gmlScanner reads the syntax of GML: a list has keys, each with a word, a
// string or a list in brackets. Its Number is the line of the latest token.
type gmlScanner struct {
	*parse.Parser
	line  int // of the next byte
	depth int
	token []byte
}

type gmlToken int

const (
	gmlEnd gmlToken = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

func (s *gmlScanner) next() (gmlToken, error) {
	for inComment := false; ; {
		c, err := s.Text.ReadByte()
		switch {
		case err == io.EOF:
			return gmlEnd, nil
		case err != nil:
			return gmlEnd, err
		case c == '\n':
			s.line, inComment = s.line+1, false
		case c == '#':
			inComment = true
		case c > ' ' && !inComment:
			s.Number, s.token = s.line, append(s.token[:0], c)
			switch c {
			case '[':
				return gmlOpen, nil
			case ']':
				return gmlClose, nil
			case '"':
				return gmlString, s.quoted()
			}
			return gmlWord, s.word()
		}
	}
}

func (s *gmlScanner) word() error {
	for {
		c, err := s.Text.ReadByte()
		switch {
		case err == io.EOF:
			return nil
		case err != nil:
			return err
		case c <= ' ' || c == '[' || c == ']' || c == '"':
			return s.Text.UnreadByte()
		}
		s.token = append(s.token, c)
	}
}

// quoted reads to the closing mark. GML has no escapes but entities.
func (s *gmlScanner) quoted() error {
	text, err := s.Text.ReadBytes('"')
	if err == io.EOF {
		return cells.ErrOpenQuote
	}
	s.line += bytes.Count(text, []byte{'\n'})
	s.token = bytes.TrimSuffix(text, []byte{'"'})
	return err
}

// A gmlPair is a key in a list. Unless its value is a list, that is text.
type gmlPair struct {
	key, text      string
	isList, quoted bool
}

// list reads to the end of the current list, or of the file. Where a value is a
// list, visit must read it, as skip does.
func (s *gmlScanner) list(visit func(gmlPair) error) error {
	if s.depth++; s.depth > budget.MaxNesting {
		return fmt.Errorf("lists are nested more than %d deep", budget.MaxNesting)
	}
	defer func() { s.depth-- }()
	truncated := func(err error) error {
		return cmp.Or(err, errors.New("the file is truncated: a list is never closed"))
	}
	for {
		kind, err := s.next()
		switch outermost := s.depth == 1; {
		case err != nil, kind == gmlEnd && outermost, kind == gmlClose && !outermost:
			return err
		case kind == gmlEnd:
			return truncated(nil)
		case kind != gmlWord || !startsGMLKey(s.token[0]):
			return fmt.Errorf("bad GML at %s: expected a key", cells.Quote(s.token))
		}
		pair := gmlPair{key: string(s.token)}
		if kind, err = s.next(); err != nil || kind == gmlEnd && s.depth > 1 {
			return truncated(err)
		}
		if kind == gmlEnd || kind == gmlClose {
			return fmt.Errorf("bad GML: the key %s has no value", cells.Quote(pair.key))
		}
		if pair.isList, pair.quoted = kind == gmlOpen, kind == gmlString; !pair.isList {
			pair.text = string(s.token)
		}
		if err := visit(pair); err != nil {
			return err
		}
	}
}

func startsGMLKey(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= 0x80
}

func (s *gmlScanner) skip(pair gmlPair) error {
	if pair.isList {
		return s.list(s.skip)
	}
	return nil
}
