package formats_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

var asMatrix = graph.Options{Format: graph.AdjacencyMatrix}

var formatGuesses = []graphtest.Guess{
	{Text: "0 5 0 / 0 0 2 / 1 0 0", Want: "error stdin:1: this may be an adjacency matrix…--format adjacency-matrix"},
	{Text: "3 3 / 0 5 0 / 0 0 2 / 1 0 0", Want: "error stdin:1: this may be an adjacency matrix"},
	{Text: "3 / 0 5 0 / 0 0 2 / 1 0 0", Want: "error stdin:2: this may be an adjacency matrix"},
	{Text: "A,B,C / 0,5,0 / 0,0,2 / 1,0,0", Want: "error stdin:2: this may be an adjacency matrix"},
	{Text: "1 2 3 4 / 1 2 3 4 / 1 2 3 4 / 1 2 3 4", Want: "error stdin:1: this may be an adjacency matrix"},
	{File: "g.wel", Text: "0 5 0 / 0 0 2 / 1 0 0", Want: "3: 0>5:0 1>0:0", Warning: "adjacency matrix"},
	{Text: "3 / 0 5 0 / 0.0 0 2.5 / 1 inf 0", Want: "3: 0>1:5 1>2:2.5 2>0:1", Opts: asMatrix},
	{Text: "A,B / 0,5 / 3,", Want: "2: A>B:5 B>A:3", Opts: asMatrix},
	{Text: ",a,b,c / a,,5, / b,0,0,2 / c,1,,", Want: "3: a>b:5 b>c:2 c>a:1", Warning: "taken as an adjacency matrix"},
	{Text: `"1" "2" / "1" 0 5 / "2" 3 0`, Want: "2: 1>2:5 2>1:3", Warning: "taken as an adjacency matrix"},
	{Text: ",a,b / a,0,x / b,3,0", Want: "error stdin:1: this may be an adjacency matrix…--columns"},
	{Text: "Roads / ,A,B / a,0,5 / b,3,0", Want: "error stdin:2: this may be an adjacency matrix"},
	{Text: "0 1 2 / 1 2 5 / 2 0 3", Want: "3: 0>1:2 1>2:5 2>0:3"},
	{Text: "0 1 / 1 0 / 1 1", Want: "error stdin:3: the matrix has more rows", Opts: asMatrix},
	{Text: "0 1 1 / 1 0 1", Want: "error stdin:2: the matrix has 2 rows and 3 columns", Opts: asMatrix},
	{Text: "0 1 1 / 1 0 / 0 0 0", Want: "error stdin:2: the row has 2 values", Opts: asMatrix},

	{File: "g.adjlist", Text: "1 2 3 / 2 3 # c / 4", Want: "4: 1>2:1 1>3:1 2>3:1"},
	{Text: "#x.py / # GMT Mon Jan  1 00:00:00 2024 / #  / a b c / b c", Want: "3: a>b:1 a>c:1 b>c:1"},
	{Text: "a: b, c / b -> c", Want: "3: a>b:1 a>c:1 b>c:1", Opts: graph.Options{Format: graph.AdjacencyList}},
	{File: "g.adjlist", Text: "a 1 / b {}", Want: "error g.adjlist:2:…multiline"},
	{File: "g.tgf", Text: "1 10 / 2 20 / 3 30 / # / 1 2", Want: "3: 1>2:1"},
	{Text: "1 Bern / 2 New York / 3 / # / 1 2 by air", Want: "3: 1>2:1"},
	{Text: "1 a / 2 b / # / 1 2 7", Want: "2: 1>2:7", Opts: graphtest.Picking("label")},
	{Text: "1 2 / 2 1 / # / 1 2", Want: "2: 1>2:1 2>1:1"},
	{File: "g.tgf", Text: "1 2 / 2 3", Want: `error g.tgf: TGF needs a line "#"`},
	{File: "g.lgl", Text: "# z / # a / b 2.5 / # b / c", Want: "4: a>b:2.5 b>a:2.5 b>c:1 c>b:1"},
	{Text: "# 1 / 2 / # 2 / 3", Want: pathOfThree},
	{Text: "# 1 / 2 5 / # 2 / 3 7", Want: "4: 2>5:1 3>7:1", Warning: "--format lgl"},
	{File: "g.lgl", Text: "# a / b c d", Want: "error g.lgl:2: LGL has lines"},

	{Text: "c PACE / p tw 3 2 / 1 2 / c x / 2 3", Want: pathOfThree},
	{Text: "p tw 3 2 / 1 2", Want: "3: 1>2:1 2>1:1", Warning: "count each twice"},
	{Text: "p tw 3 3 / 1 2 / 2 3", Want: "error stdin:3: the file is truncated"},
	{Text: "p cnf 3 1 / 1 2 0", Want: `error stdin:2: a line starts with "1"`},
	{Text: "p edge 3 4 / e 1 2 / e 2 3", Want: pathOfThree, Warning: "line 1: the file has 2 edges"},
	{Text: "p max 2 1 / n 9 s / a 1 2 5", Want: "2: 1>2:5", Warning: "line 2: the line is ignored"},
	{Text: graphtest.Banner + "coordinate pattern symmetric / %3 3 2 / 2 1 / 3 2", Want: pathOfThree, Warning: "line 2: this comment is taken as the size line"},
	{Text: graphtest.Banner + "coordinate integer general / % 3 3 2 / % c / 1 1 1 / 1 3 4", Want: "3: 1>3:4", Warning: "size line"},
	{Text: graphtest.Banner + "coordinate integer general / % 3 3 2 / 3 3 7 / 1 3 4", Want: "3: 1>3:4", Warning: "size line"},
	{Text: graphtest.Banner + "coordinate integer general / % 9 9 2 / 3 3 1 / 1 3 4", Want: "3: 1>3:4"},
	{Text: graphtest.Banner + "array real general / % 2 2 / 0 / 3 / 0 / 0", Want: "2: 2>1:3", Warning: "size line"},
	{Text: graphtest.Banner + "coordinate pattern general / % 3 3 2 / 1 2", Want: "error stdin:3: the file is truncated"},
}

func TestFormatGuesses(t *testing.T) { graphtest.CheckGuesses(t, formatGuesses) }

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
		"1 2\n3 4\n5 6\n7 8\x00\n":               "stdin:4: a zero byte",
		"from,to\né,a\n\xe9,b":                   "stdin:3: byte 0xE9 is not UTF-8",
		strings.Repeat("x", 257) + "ustar\x00":   "tar archive",
	} {
		_, err := graphtest.Read(text, graph.Options{})
		graphtest.WantError(t, err, want)
	}
}
