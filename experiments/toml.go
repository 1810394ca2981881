package experiments

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// A node is a value of a TOML file that knows its line. The library tells the line
// of a key only for the last table of an array, so it is looked up in the text.
type node struct {
	file  *tomlFile
	key   string
	line  int // from 1
	value any // as the library decodes it
}

type tomlFile struct {
	name  string
	lines []string
}

func parseTOML(name, text string) (node, error) {
	if line, err := checkNesting(text); err != nil {
		return node{}, fmt.Errorf("%s:%d: %w", name, line, err)
	}
	var root map[string]any
	var syntax toml.ParseError
	if _, err := toml.Decode(text, &root); errors.As(err, &syntax) {
		return node{}, fmt.Errorf("%s:%d: %s", name, syntax.Position.Line, syntax.Message)
	} else if err != nil {
		return node{}, fmt.Errorf("%s: %w", name, err)
	}
	lines, inString := strings.Split(text, "\n"), false
	for i, line := range lines { // blank what could be taken for a key
		if inString || strings.HasPrefix(strings.TrimSpace(line), "#") {
			lines[i] = ""
		}
		inString = inString != ((strings.Count(line, `"""`)+strings.Count(line, "'''"))%2 == 1)
	}
	return node{file: &tomlFile{name, lines}, line: 1, value: root}, nil
}

// find returns the first line from the given one on that matches, or else that one.
func (f *tomlFile) find(from int, pattern string) int {
	if i := slices.IndexFunc(f.lines[min(from-1, len(f.lines)):], regexp.MustCompile(pattern).MatchString); i >= 0 {
		return from + i
	}
	return min(from, len(f.lines))
}

func (n node) place() string { return fmt.Sprintf("%s:%d", n.file.name, n.line) }

// A placedError names its line already.
type placedError struct{ error }

func (n node) blame(err error) error {
	if placed := new(placedError); err == nil || errors.As(err, placed) {
		return err
	}
	return placedError{fmt.Errorf("%s: %s: %w", n.place(), n.key, err)}
}

// members returns the entries of a table, in the order of their keys.
func (n node) members() ([]node, error) {
	table, isTable := n.value.(map[string]any)
	if !isTable {
		return nil, n.blame(errors.New("write a table, such as { name = 1 }"))
	}
	var members []node
	for _, key := range slices.Sorted(maps.Keys(table)) {
		line := n.file.find(n.line, `(^|[{,.\[])\s*["']?`+regexp.QuoteMeta(key)+`["']?\s*[=\].]`)
		members = append(members, node{n.file, key, line, table[key]})
	}
	return members, nil
}

// A schema says how to take each key of a table.
type schema map[string]func(node) error

// read applies the schemas to a table, which may have no other keys.
func (n node) read(schemas ...schema) error {
	members, err := n.members()
	known := schema{}
	for _, s := range schemas {
		maps.Copy(known, s)
	}
	for _, member := range members {
		take := known[member.key]
		if take == nil {
			return placedError{fmt.Errorf("%s: unknown key %q; the keys here are %s", member.place(), member.key, strings.Join(slices.Sorted(maps.Keys(known)), ", "))}
		}
		if err := take(member); err != nil {
			return member.blame(err)
		}
	}
	return err
}

// items returns the elements of an array, or else the node alone.
func (n node) items() (items []node) {
	switch list := n.value.(type) {
	case []map[string]any:
		line := n.line - 1
		for _, table := range list {
			line = n.file.find(line+1, `^\s*\[\[(.*\.)?\s*`+regexp.QuoteMeta(n.key)+`\s*\]\]`)
			items = append(items, node{n.file, n.key, line, table})
		}
	case []any:
		for _, item := range list {
			items = append(items, node{n.file, n.key, n.line, item})
		}
	default:
		return []node{n}
	}
	return items
}

func (n node) isArray() bool { _, is := n.value.([]any); return is }

func (n node) isTable() bool { _, is := n.value.(map[string]any); return is }

// text spells a scalar as a flag would have it.
func (n node) text() (string, error) {
	switch value := n.value.(type) {
	case string, int64, bool:
		return fmt.Sprint(value), nil
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64), nil
	}
	return "", errors.New("write one string, number or boolean")
}

func (n node) texts() (texts []string, err error) {
	for _, item := range n.items() {
		text, err := item.text()
		if err != nil {
			return nil, errors.New("write a string or a number, or a list of them")
		}
		texts = append(texts, text)
	}
	return texts, nil
}

func parsed[T any](target *T, parse func(string) (T, error)) func(node) error {
	return func(n node) error {
		text, err := n.text()
		if err == nil {
			*target, err = parse(text)
		}
		return err
	}
}

func textInto[T ~string](target *T) func(node) error {
	return parsed(target, func(text string) (T, error) { return T(text), nil })
}

func textsInto(target *[]string) func(node) error {
	return func(n node) (err error) {
		*target, err = n.texts()
		return err
	}
}

func boolInto(target *bool) func(node) error {
	return func(n node) error {
		value, isBool := n.value.(bool)
		if *target = value; !isBool {
			return errors.New("write true or false")
		}
		return nil
	}
}

// entries takes a table with keys of the user's choice. Dots in a key need no quotes.
func entries(take func(key string, n node) error) func(node) error {
	var walk func(prefix string, n node) error
	walk = func(prefix string, n node) error {
		members, err := n.members()
		for _, member := range members {
			if member.isTable() {
				err = walk(prefix+member.key+".", member)
			} else {
				err = member.blame(take(prefix+member.key, member))
			}
			if err != nil {
				break
			}
		}
		return err
	}
	return func(n node) error { return walk("", n) }
}
