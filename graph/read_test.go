package graph

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// parse reads content as if it were a file of that name.
func parse(name, content string, opts Options) (*Graph, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	return read(name, strings.NewReader(content), 0, opts, newBudget(context.Background(), opts.MaxMemory))
}

func gzipped(text string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.DefaultCompression)
	w.Write([]byte(text))
	w.Close()
	return b.String()
}

// describe prints the default source, then each arc as from>to:weight, by name.
func describe(g *Graph) string { return "from " + g.Name(g.DefaultSource()) + " " + listArcs(g) }

func listArcs(g *Graph) string {
	var arcs []string
	for _, a := range arcsOf(g.Out()) {
		arcs = append(arcs, fmt.Sprintf("%s>%s:%s", g.Name(a.From), g.Name(a.To), g.FormatWeight(a.Weight)))
	}
	return strings.Join(arcs, " ")
}

// outcome is what the cases expect: "vertices: arcs", and then any fault of the weights.
func outcome(g *Graph, err error) string {
	if err != nil {
		return "error " + err.Error()
	}
	text := fmt.Sprintf("%d: %s", g.N(), listArcs(g))
	if err := g.CheckWeights(false); err != nil {
		return "weights " + err.Error()
	}
	return text
}

// A readCase has " / " for each line end. A want that starts with "error" or
// "weights" need only be a prefix, and has "…" for any text.
type readCase struct {
	text, want string
	opts       Options
}

func (c readCase) content() string { return strings.ReplaceAll(c.text, " / ", "\n") }

func (c readCase) matches(got string) bool {
	if !strings.HasPrefix(c.want, "error") && !strings.HasPrefix(c.want, "weights") {
		return got == c.want
	}
	for i, part := range strings.Split(c.want, "…") {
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
	"gzip":         gzipped,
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

func checkCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		for way, save := range savings {
			if got := outcome(parse("g", save(c.content()), c.opts)); !c.matches(got) {
				t.Errorf("%q, %s:\n got %s\nwant %s", c.text, way, got, c.want)
				break
			}
		}
	}
}

func picking(columns ...string) Options { return Options{Columns: columns} }

func TestOverrides(t *testing.T) {
	checkCases(t, []readCase{
		{"1 2 5 / 2 1 3 / 2 3 4", "3: 1>2:3 2>1:3 2>3:4 3>2:4", Options{Undirected: true}},
		{"p sp 3 2 / a 1 2 5 / a 2 3 4", "3: 2>1:5 3>2:4", Options{Reverse: true}},
		{"3 3 / 2 3 / 1 3 / 1 2", "3: 1>2:1 1>3:1 2>3:1", Options{Format: "el"}},
		{"3 3 / 2 3 / 1 3 / 1 2", "3: 1>2:1 1>3:1 2>1:1 2>3:1 3>1:1 3>2:1", Options{Format: "METIS"}},
		{"1 2", "error unknown graph format", Options{Format: "xlsx"}},
		{"1 2", "error g:1: a Matrix Market file starts with a banner", Options{Format: MatrixMarket}},
		{"1 2", "error g:1: a DIMACS file needs a problem line", Options{Format: DIMACS}},
	})
	g, err := parse("g", "from,to\n\xa3\xf3d\xbc,Brno", Options{Encoding: "iso-8859-2", Reverse: true})
	if err != nil || describe(g) != "from Brno Brno>Łódź:1" {
		t.Errorf("got %s", outcome(g, err))
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"DL n=3\nformat = edgelist1\ndata:\n1 2": "UCINET",
		"dl\nN=2\ndata:\n0 1\n1 0":               "UCINET",
		"nodedef>name VARCHAR\na":                "GDF",
		"LEDA.GRAPH\nvoid":                       "LEDA",
		`{"nodes": [], "links": []}`:             "JSON",
		"[[1,2],[2,3]]":                          "JSON",
		"<?xml version='1.0'?><gexf/>":           "<gexf>",
		"<!DOCTYPE html>\n<html></html>":         "<html>",
		"PK\x03\x04rest":                         "workbook",
		"1 2\n3 4\n5 6\n7 8\x00\n":               "g:4: a zero byte",
		"from,to\né,a\n\xe9,b":                   "g:3: byte 0xE9 is not UTF-8",
		strings.Repeat("x", 257) + "ustar\x00":   "tar archive",
	} {
		_, err := parse("g", text, Options{})
		wantError(t, err, want)
	}
}

func TestBrokenGzipIsRefused(t *testing.T) {
	whole := gzipped("10 20\n20 30\n30 40\n")
	for size := len(gzipMagic); size < len(whole); size++ {
		_, err := parse("g", whole[:size], Options{})
		wantError(t, err, "the gzip data is truncated")
	}
	badChecksum := []byte(whole)
	badChecksum[len(whole)-8] ^= 1
	_, err := parse("g", string(badChecksum), Options{})
	wantError(t, err, "the gzip data is damaged")
}

func TestOpenTellsFilesFromFamilies(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"grid", "grid:n=9", "run:1"} {
		if err := os.WriteFile(name, []byte("1 2\n"), 0o666); err != nil {
			t.Skip(err)
		}
	}
	for spec, n := range map[string]int{"grid": 2, "grid:n=9": 9, "./grid:n=9": 2, "run:1": 2} {
		if g, err := Open(spec, 1); err != nil || g.N() != n {
			t.Errorf("Open(%q) = %v, %v, want %d vertices", spec, g, err, n)
		}
	}
	for _, spec := range []string{"absent.txt", "absent"} {
		if _, err := Open(spec, 1); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("Open(%q): got %v, want fs.ErrNotExist", spec, err)
		}
	}
	_, err := Open(".", 1)
	wantError(t, err, "folder")
}
