package graph

import (
	"strings"
	"testing"
)

var pajekCases = []readCase{
	// NetworkX
	{text: `*vertices 3 / 1 Bern 0.0 0.0 ellipse / 2 "St. Gallen #1" 0.0 0.0 ellipse / 3 0 0.0 0.0 ellipse / *arcs / 1 2 1.5 / 3 1 1.0 color red`, want: "3: 0>Bern:1 Bern>St. Gallen #1:1.5"},
	// igraph
	{text: "*Vertices 3 / *Edges / 1 2", want: "3: 1>2:1 2>1:1"},
	{text: `*Vertices 2 / 1 "a&#34;" / 2 "ä" / *Arcs / 2 1 4`, want: `2: ä>a":4`},
	// Gephi
	{text: `*Vertices 2 / 1 "A" 0.1 0.2 0.0 / 2 "B" 0.3 0.4 0.0 / *Edges / *Arcs / 1 2 2.0`, want: "2: A>B:2"},
	// Pajek
	{text: `% a comment / *Network roads /  / *Vertices      3 /     3 "c" ic Red /     1 "a" / *Arcs /  1 2 c Blue /  2 3 5 l "x y" / *Edges /  1 3 [1-4]`, want: "3: 2>c:5 a>2:1 a>c:1 c>a:1"},
	{text: "*Vertices 4 / *Arcslist / 1 2 3 / 4 / *Edgeslist / 3 4", want: "4: 1>2:1 1>3:1 3>4:1 4>3:1"},
	{text: "*Vertices 3 / *Matrix / 0 2 0.0 / 0 0 / 1 / -1 0 0", want: "3: 1>2:2 2>3:1 3>1:-1"},
	{text: "*Vertices 3 1 / 1 p / 2 x / 3 y / *Matrix / 0 7", want: "3: p>y:7 y>p:7"},
	{text: `*Vertices 2 / *Arcs :1 "likes" / 1 2 3 / *Arcs :2 "knows" / 1 2 2 / *Arcs / 2: 2 1`, want: "2: 1>2:2 2>1:1"},
	{text: "*Network n / *Vertices 2 / *Arcs / 1 2 / *Partition p / *Vertices 2 / 1 / 1 / *Vector v / *Vertices 2 / 0.5 / 2", want: "2: 1>2:1"},
	{text: `*Vertices 2 / 1 "2" / 2 "1" / *Arcs / 1 2`, want: "2: 2>1:1"},
	{text: "*Vertices 2 / *Arcs / 1 2 3", want: "2: 1>2:3 2>1:3", opts: Options{Undirected: true}},
	{text: "*Vertices 2 / *Arcs / 1 2 nan", want: `weights g:3: weight "nan" is not a number`},

	{text: "*Vertices 2 / *Arcs / 0 1", want: "error g:3: vertex 0 in a 1-based file"},
	{text: "*Vertices 2 / 1 a / 2 b / *Arcslist / 1 2 3", want: "error g:5: vertex 3 is beyond the 2 vertices"},
	{text: "*Vertices 2 / *Arcs / 1", want: "error g:3: an arc needs the numbers of two vertices"},
	{text: "*Vertices 2 / 1 a / 1 2", want: "error g:3: vertex 1 is listed twice"},
	{text: `*Vertices 2 / 1 "a`, want: "error g:2: a quotation mark is never closed"},
	{text: "*Vertices 2 / *Matrix / 0 1 / 1", want: "error g:4: the file is truncated: it has 3 of the 4 entries"},
	{text: "*Vertices 2 / *Matrix / 0 1 / 1 0 / 1", want: "error g:5: the file has more than the 4 entries"},
	{text: "*Vertices 0 / *Matrix / 1", want: "error g:3: the file has more than the 0 entries"},
	{text: "*Vertices 2 3", want: "error g:1: the first mode cannot have 3 of 2 vertices"},
	{text: "*Vertices two", want: `error g:1: "two" is not a count`},
	{text: "*Network n / *Arcs / 1 2", want: "error g:2: a Pajek file starts with *Vertices"},
	{text: "*Vertices 2 / *Events", want: `error g:2: unknown section "*Events"`},
	{text: "*Vertices 2 / *Arcs / 1 2 / *Network other / *Vertices 2", want: "error g:5: a second network"},
	{text: "*Vertices 2 / *Arcs / 1 2", want: "error g: the format pajek has no columns", opts: picking("3")},
}

func TestPajek(t *testing.T) { checkCases(t, pajekCases) }

func TestAnEdgeListMayBeCalledNet(t *testing.T) {
	if got := outcome(parse("g.net", "10 20\n20 30\n", Options{})); got != "3: 10>20:1 20>30:1" {
		t.Errorf("got %s", got)
	}
}

func TestHugePajekIsRefused(t *testing.T) {
	wantLimit(t, "header", strings.NewReader("*Vertices 99999999999999999999\n*Arcs\n1 2"), 0)
	wantLimit(t, "labels", strings.NewReader("*Vertices 30000\n1 a\n*Arcs\n1 2"), 1<<20)
	for _, c := range [][2]string{{"*Arcs\n", "1 2\n"}, {"*Arcslist\n", "1\n"}, {"", "*Arcs\n"}, {"*Vector\n", "1\n"}, {"", "*Matrix\n0 0 0 0\n"}} {
		wantLimit(t, c[0]+c[1], endless("*Vertices 2\n"+c[0], c[1]), 1<<20)
	}
}

func FuzzPajek(f *testing.F) { fuzzReader(f, Pajek, pajekCases) }
