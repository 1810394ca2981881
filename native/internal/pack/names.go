package pack

import (
	"fmt"
	"go/token"
	"strconv"
	"strings"
	"unicode"
)

// The user's text reaches the output in three ways only: as an identifier from
// exported, as a comment from comment, and quoted with %q.

// camel keeps the letters and digits of text, and starts each run of them with a capital.
func camel(text string) string {
	var name strings.Builder
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		letters := []rune(word)
		letters[0] = unicode.ToUpper(letters[0])
		name.WriteString(string(letters))
	}
	return name.String()
}

func exported(text string) string {
	name := camel(text)
	if !token.IsExported(name) {
		return "X" + name
	}
	return name
}

// A scope is a set of names that are taken.
type scope map[string]bool

// claim takes the exported form of the first free candidate, or else numbers the last.
func (s scope) claim(candidates ...string) string {
	var stem string
	for _, text := range candidates {
		if stem = exported(text); !s[stem] {
			break
		}
	}
	name := stem
	for i := 2; s[name]; i++ {
		name = fmt.Sprint(stem, i)
	}
	s[name] = true
	return name
}

// comment returns text as line comments. The space keeps a line from being a
// directive, but Go's tools see build constraints even after one.
func comment(text string) string {
	var lines strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		unprintable := strings.ContainsFunc(line, func(r rune) bool { return r != '\t' && (!unicode.IsGraphic(r) || r == unicode.ReplacementChar) })
		if unprintable || strings.Contains(line, "+build") || strings.Contains(line, "go:build") {
			line = strconv.Quote(line)
		}
		lines.WriteString("// " + line + "\n")
	}
	return lines.String()
}
