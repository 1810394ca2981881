package formats_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

var pajekCases = []graphtest.Case{
	// NetworkX
	{Text: `*vertices 3 / 1 Bern 0.0 0.0 ellipse / 2 "St. Gallen #1" 0.0 0.0 ellipse / 3 0 0.0 0.0 ellipse / *arcs / 1 2 1.5 / 3 1 1.0 color red`, Want: "3: 0>Bern:1 Bern>St. Gallen #1:1.5"},
	// igraph
	{Text: "*Vertices 3 / *Edges / 1 2", Want: "3: 1>2:1 2>1:1"},
	{Text: `*Vertices 2 / 1 "a&#34;" / 2 "ä" / *Arcs / 2 1 4`, Want: `2: ä>a":4`},
	// Gephi
	{Text: `*Vertices 2 / 1 "A" 0.1 0.2 0.0 / 2 "B" 0.3 0.4 0.0 / *Edges / *Arcs / 1 2 2.0`, Want: "2: A>B:2"},
	// Pajek
	{Text: `% a comment / *Network roads /  / *Vertices      3 /     3 "c" ic Red /     1 "a" / *Arcs /  1 2 c Blue /  2 3 5 l "x y" / *Edges /  1 3 [1-4]`, Want: "3: 2>c:5 a>2:1 a>c:1 c>a:1"},
	{Text: "*Vertices 4 / *Arcslist / 1 2 3 / 4 / *Edgeslist / 3 4", Want: "4: 1>2:1 1>3:1 3>4:1 4>3:1"},
	{Text: "*Vertices 3 / *Matrix / 0 2 0.0 / 0 0 / 1 / -1 0 0", Want: "3: 1>2:2 2>3:1 3>1:-1"},
	{Text: "*Vertices 3 1 / 1 p / 2 x / 3 y / *Matrix / 0 7", Want: "3: p>y:7 y>p:7"},
	{Text: `*Vertices 2 / *Arcs :1 "likes" / 1 2 3 / *Arcs :2 "knows" / 1 2 2 / *Arcs / 2: 2 1`, Want: "2: 1>2:2 2>1:1"},
	{Text: "*Network n / *Vertices 2 / *Arcs / 1 2 / *Partition p / *Vertices 2 / 1 / 1 / *Vector v / *Vertices 2 / 0.5 / 2", Want: "2: 1>2:1"},
	{Text: `*Vertices 2 / 1 "2" / 2 "1" / *Arcs / 1 2`, Want: "2: 2>1:1"},
	{Text: "*Vertices 2 / *Arcs / 1 2 3", Want: "2: 1>2:3 2>1:3", Opts: graph.Options{Undirected: true}},
	{Text: "*Vertices 2 / *Arcs / 1 2 nan", Want: `weights stdin:3: weight "nan" is not a number`},

	{Text: "*Vertices 2 / *Arcs / 0 1", Want: "error stdin:3: vertex 0 in a 1-based file"},
	{Text: "*Vertices 2 / 1 a / 2 b / *Arcslist / 1 2 3", Want: "error stdin:5: vertex 3 is beyond the 2 vertices"},
	{Text: "*Vertices 2 / *Arcs / 1", Want: "error stdin:3: an arc needs the numbers of two vertices"},
	{Text: "*Vertices 2 / 1 a / 1 2", Want: "error stdin:3: vertex 1 is listed twice"},
	{Text: `*Vertices 2 / 1 "a`, Want: "error stdin:2: a quotation mark is never closed"},
	{Text: "*Vertices 2 / *Matrix / 0 1 / 1", Want: "error stdin:4: the file is truncated: it has 3 of the 4 entries"},
	{Text: "*Vertices 2 / *Matrix / 0 1 / 1 0 / 1", Want: "error stdin:5: the file has more than the 4 entries"},
	{Text: "*Vertices 0 / *Matrix / 1", Want: "error stdin:3: the file has more than the 0 entries"},
	{Text: "*Vertices 2 3", Want: "error stdin:1: the first mode cannot have 3 of 2 vertices"},
	{Text: "*Vertices two", Want: `error stdin:1: "two" is not a count`},
	{Text: "*Network n / *Arcs / 1 2", Want: "error stdin:2: a Pajek file starts with *Vertices"},
	{Text: "*Vertices 2 / *Events", Want: `error stdin:2: unknown section "*Events"`},
	{Text: "*Vertices 2 / *Arcs / 1 2 / *Network other / *Vertices 2", Want: "error stdin:5: a second network"},
	{Text: "*Vertices 2 / *Arcs / 1 2", Want: "error stdin: the format pajek has no columns", Opts: graphtest.Picking("3")},
}

func TestPajek(t *testing.T) { graphtest.CheckCases(t, pajekCases) }

func TestAnEdgeListMayBeCalledNet(t *testing.T) {
	if got := graphtest.Outcome(graphtest.ReadFile(t, "g.net", "10 20\n20 30\n", graph.Options{})); got != "3: 10>20:1 20>30:1" {
		t.Errorf("got %s", got)
	}
}

func TestHugePajekIsRefused(t *testing.T) {
	graphtest.WantLimit(t, "header", strings.NewReader("*Vertices 99999999999999999999\n*Arcs\n1 2"), 0)
	graphtest.WantLimit(t, "labels", strings.NewReader("*Vertices 30000\n1 a\n*Arcs\n1 2"), 1<<20)
	for _, c := range [][2]string{{"*Arcs\n", "1 2\n"}, {"*Arcslist\n", "1\n"}, {"", "*Arcs\n"}, {"*Vector\n", "1\n"}, {"", "*Matrix\n0 0 0 0\n"}} {
		graphtest.WantLimit(t, c[0]+c[1], graphtest.Endless("*Vertices 2\n"+c[0], c[1]), 1<<20)
	}
}

func FuzzPajek(f *testing.F) { graphtest.Fuzz(f, graph.Pajek, pajekCases) }
