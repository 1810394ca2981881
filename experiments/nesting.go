package experiments

import (
	"fmt"
	"strings"
)

// The TOML library recurses into each array and table, and keeps the whole path of
// every key, so these bound its stack and its memory.
const (
	maxNesting = 32
	maxKeyPath = 1024 // bytes
)

// A keyPath is how far into a TOML document a value lies.
type keyPath struct{ depth, bytes int }

// checkNesting returns the first line that lies too deep. It follows only the
// punctuation, and leaves all other mistakes to the parser.
func checkNesting(text string) (line int, err error) {
	var table, key, value keyPath // the last header; the text since a separator; where a value would go
	var open []keyPath
	afterEquals := false
	enclosing := func() keyPath {
		if len(open) == 0 {
			return table
		}
		return open[len(open)-1]
	}
	for i := 0; i < len(text); i++ {
		inHeader := len(open) == 0 && !afterEquals
		switch c := text[i]; {
		case c == '#':
			comment, _, _ := strings.Cut(text[i:], "\n")
			i += len(comment) - 1
		case c == '"' || c == '\'':
			length := quotedLength(text[i:])
			i, key.bytes = i+length-1, key.bytes+length
		case c == '.':
			key.depth++
		case c == '=':
			value = keyPath{enclosing().depth + key.depth + 1, enclosing().bytes + key.bytes}
			key, afterEquals = keyPath{}, true
		case c == ']' && inHeader:
			table = keyPath{key.depth + 1, key.bytes}
			value = table
		case (c == '[' || c == '{') && !inHeader:
			value.depth++
			open, key = append(open, value), keyPath{}
		case (c == ']' || c == '}') && len(open) > 0:
			open = open[:len(open)-1]
		case c == ',' || c == '\n' && len(open) == 0:
			key, value, afterEquals = keyPath{}, enclosing(), afterEquals && c == ','
		case c > ' ':
			key.bytes++
		}
		if value.depth > maxNesting {
			err = fmt.Errorf("tables, lists and dotted keys are nested more than %d deep", maxNesting)
		} else if value.bytes > maxKeyPath {
			err = fmt.Errorf("a key, with those of its tables, is longer than %d bytes", maxKeyPath)
		}
		if err != nil {
			return strings.Count(text[:i], "\n") + 1, err
		}
	}
	return 0, nil
}

// quotedLength returns the length of the TOML string that the text starts with.
func quotedLength(text string) int {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for i := len(quote); i < len(text); i++ {
		if text[i] == '\\' && quote[0] == '"' {
			i++
		} else if strings.HasPrefix(text[i:], quote) {
			if len(quote) == 1 {
				return i + 1
			}
			return len(text) - len(strings.TrimLeft(text[i:], quote[:1])) // its own last characters may be quotes
		}
	}
	return len(text)
}
