package table

import (
	"bytes"

	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// NetworkX ends the rows of an edge list with a Python dictionary: a b {'weight': 3}.

func isDictionary[Text string | []byte](cell Text) bool {
	return len(cell) > 1 && cell[0] == '{' && cell[len(cell)-1] == '}'
}

// splitAtDictionary returns two ends and a dictionary, whatever separators are in
// that, or nil if the line is something else.
func splitAtDictionary(list [][]byte, line []byte, separator byte) [][]byte {
	start := bytes.Index(line, []byte{separator, '{'}) + 1
	if start == 0 && separator == cells.Blanks {
		start = bytes.Index(line, []byte("\t{")) + 1
	}
	dictionary := bytes.TrimSpace(line[start:])
	if start == 0 || !isDictionary(dictionary) || separator != cells.Blanks && bytes.IndexByte([]byte(`'"}`), dictionary[1]) < 0 {
		return nil
	}
	if ends, err := cells.Split(list, line[:start], separator); err == nil && len(ends) == 2 {
		return append(ends, dictionary)
	}
	return nil
}

// dictionaryValues appends the entries of a dictionary, but not those nested in them.
func dictionaryValues(a *parse.Attributes, values []parse.Value, dictionary []byte, line int) []parse.Value {
	for rest := dictionary[1 : len(dictionary)-1]; len(rest) > 0; {
		var entry []byte
		entry, rest = cutOutside(rest, ',')
		if name, value := cutOutside(entry, ':'); value != nil {
			values = append(values, parse.Value{Column: a.Column(pythonText(name)), Text: pythonText(value), Line: line})
		}
	}
	return values
}

// cutOutside cuts at the first mark that is outside quotes and brackets.
func cutOutside(text []byte, mark byte) (before, after []byte) {
	var quote byte
	for i, depth := 0, 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == mark && depth == 0:
			return text[:i], text[i+1:]
		}
	}
	return text, nil
}

// pythonText takes off what repr puts round a value, as in np.float64(2.5) and u'a'.
func pythonText(text []byte) string {
	text = bytes.TrimSpace(text)
	if bytes.HasPrefix(text, []byte("np.")) || bytes.HasPrefix(text, []byte("Decimal(")) {
		_, inner, _ := bytes.Cut(text, []byte("("))
		text = bytes.TrimSuffix(inner, []byte(")"))
	}
	if bytes.HasPrefix(text, []byte("u'")) {
		text = text[1:]
	}
	return string(bytes.Trim(text, `'"`))
}
