// Package graphtest is the harness for the tests of package graph and its parts.
// It loads every case through the public API.
package graphtest

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/pramlab/pramlab/graph"
)

// Read loads content from a pipe, so that messages call it "stdin".
func Read(content string, opts graph.Options) (*graph.Graph, error) {
	opts.Stdin = strings.NewReader(content)
	return graph.Load(context.Background(), "-", opts)
}

// ReadFile loads content from a file of that name, in a new folder that becomes the current one.
func ReadFile(t *testing.T, name, content string, opts graph.Options) (*graph.Graph, error) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return graph.Load(t.Context(), name, opts)
}

// Gzipped compresses a text.
func Gzipped(text string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.DefaultCompression)
	w.Write([]byte(text))
	w.Close()
	return b.String()
}

// Outcome is what the cases expect: "vertices: arcs", and then any fault of the weights.
func Outcome(g *graph.Graph, err error) string {
	if err != nil {
		return "error " + err.Error()
	}
	text := fmt.Sprintf("%d: %s", g.N(), ListArcs(g))
	if err := g.CheckWeights(false); err != nil {
		return "weights " + err.Error()
	}
	return text
}

// A Case has " / " for each line end. A want that starts with "error" or
// "weights" need only be a prefix, and has "…" for any text.
type Case struct {
	Text, Want string
	Opts       graph.Options
}

func (c Case) content() string { return strings.ReplaceAll(c.Text, " / ", "\n") }

// Matches reports whether an outcome is the wanted one.
func (c Case) Matches(got string) bool {
	if !strings.HasPrefix(c.Want, "error") && !strings.HasPrefix(c.Want, "weights") {
		return got == c.Want
	}
	for i, part := range strings.Split(c.Want, "…") {
		before, after, found := strings.Cut(got, part)
		if !found || i == 0 && before != "" {
			return false
		}
		got = after
	}
	return true
}

// savings are ways to store a text that must not change what is read.
var savings = map[string]func(string) string{
	"as it is":     func(s string) string { return s },
	"last newline": func(s string) string { return s + "\n" },
	"gzip":         Gzipped,
	"CRLF and BOM": func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":           func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"UTF-16": func(s string) string {
		s, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
		return s
	},
	"UTF-16 without BOM": func(s string) string {
		s, _ = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s)
		return s
	},
	"Windows-1252": func(s string) string {
		if encoded, err := charmap.Windows1252.NewEncoder().String(s); err == nil {
			return encoded
		}
		return s
	},
}

// CheckCases reads each case in all the ways to store it.
func CheckCases(t *testing.T, cases []Case) {
	for _, c := range cases {
		for way, save := range savings {
			if got := Outcome(Read(save(c.content()), c.Opts)); !c.Matches(got) {
				t.Errorf("%q, %s:\n got %s\nwant %s", c.Text, way, got, c.Want)
				break
			}
		}
	}
}

// Picking is the flag --columns.
func Picking(columns ...string) graph.Options { return graph.Options{Columns: columns} }

// Banner starts a file of Matrix Market.
const Banner = "%%MatrixMarket matrix "

// A Guess also has the file's name, and a part of its warning. Without one, there must be none.
type Guess struct {
	File, Text, Want, Warning string
	Opts                      graph.Options
}

// CasesOf leaves out the names and the warnings.
func CasesOf(guesses []Guess) (cases []Case) {
	for _, c := range guesses {
		cases = append(cases, Case{c.Text, c.Want, c.Opts})
	}
	return cases
}

func (c Guess) load(t *testing.T, content string) (*graph.Graph, error) {
	if c.File == "" {
		return Read(content, c.Opts)
	}
	return ReadFile(t, c.File, content, c.Opts)
}

// CheckGuesses is [CheckCases] with warnings.
func CheckGuesses(t *testing.T, cases []Guess) {
	for _, c := range cases {
		read := Case{c.Text, c.Want, c.Opts}
		for way, save := range savings {
			g, err := c.load(t, save(read.content()))
			got, warnings := Outcome(g, err), ""
			if err == nil {
				warnings = strings.Join(g.Info().Warnings, "\n")
			}
			if !read.Matches(got) || !strings.Contains(warnings, c.Warning) || c.Warning == "" && warnings != "" {
				t.Errorf("%q, %s:\n got %s (%s)\nwant %s (%s)", c.Text, way, got, warnings, c.Want, c.Warning)
				break
			}
		}
	}
}
