package formats_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

var matrixMarketCases = []graphtest.Case{
	{Text: graphtest.Banner + "coordinate pattern symmetric /  / 3 3 2 /  / 2 1 /  / 3 2 / ", Want: "3: 1>2:1 2>1:1 2>3:1 3>2:1"},
	{Text: graphtest.Banner + "coordinate real general / % c / 4 4 2 / 1 2 0 / 2 3 1.5D+01", Want: "4: 1>2:0 2>3:15"},
	{Text: "Title / %MatrixMarket MATRIX Coordinate Integer Skew-Symmetric / 2 2 1 / 2 1 3", Want: "2: 1>2:-3 2>1:3"},
	{Text: graphtest.Banner + "array real general / 2 2 / 0 / 3 / 0.0 / 0", Want: "2: 2>1:3"},
	{Text: graphtest.Banner + "array integer symmetric / 3 3 / 1 / 0 / 2 / 0 / 3 / 0", Want: "3: 1>3:2 2>3:3 3>1:2 3>2:3"},
	{Text: graphtest.Banner + "array integer skew-symmetric / 3 3 / 0 / 0 / 4", Want: "3: 2>3:-4 3>2:4"},
	{Text: graphtest.Banner + "coordinate complex hermitian / 2 2 1 / 2 1 3 1", Want: "weights stdin:3: a complex value"},

	{Text: graphtest.Banner + "coordinate pattern general / 3 3 3 / 1 2 / 2 3", Want: "error stdin:4: the file is truncated: it has 2 of the 3"},
	{Text: graphtest.Banner + "coordinate pattern general / 3 3 1 / 1 2 / 2 3", Want: "error stdin:4: the file has more than the 1"},
	{Text: graphtest.Banner + "coordinate real general / 3 3 1 / 1 2", Want: "error stdin:3: the entry has 2 fields"},
	{Text: graphtest.Banner + "coordinate pattern general / 3 3 1 / 0 2", Want: "error stdin:3: vertex 0 in a 1-based file"},
	{Text: graphtest.Banner + "coordinate pattern general / 3 3 1 / 1 4", Want: "error stdin:3: vertex 4 is beyond the 3"},
	{Text: graphtest.Banner + "coordinate pattern general / 3 4 1 / 1 2", Want: "error stdin:2: the matrix is 3 by 4"},
	{Text: graphtest.Banner + "coordinate pattern general / 3 3 0", Want: "error stdin: the file has no arcs"},
	{Text: graphtest.Banner + "coordinate pattern general", Want: "error stdin:1: the file is truncated"},
	{Text: graphtest.Banner + "coordinate pattern odd / 2 2 1 / 1 2", Want: "error stdin:1: the symmetry"},
}

var dimacsCases = []graphtest.Case{
	{Text: "c roads / p sp 3 2 / c / a 1 2 0 /  / A 2 1 5", Want: "3: 1>2:0 2>1:5"},
	{Text: "p edge 3 2 / n 1 7 / e 1 2 / e 2 3", Want: "3: 1>2:1 2>1:1 2>3:1 3>2:1"},
	{Text: "p col 2 1 / e 1 2 / e 2 1", Want: "2: 1>2:1 2>1:1"},
	{Text: "p s27.p 2 1 / a 1 2 681 18", Want: "2: 1>2:681"},
	{Text: "p s27.p 2 1 / a 1 2 681 18", Want: "2: 1>2:18", Opts: graphtest.Picking("4")},
	{Text: "p min 2 1 / n 1 4 / a 1 2 0 4 7", Want: "2: 1>2:7"},

	{Text: "p sp 2 1 / a 0 2 5", Want: "error stdin:2: vertex 0 in a 1-based file"},
	{Text: "p sp 2 2 / a 1 2 5", Want: "error stdin:2: the file is truncated"},
	{Text: "p sp 2 1 / a 1 2 5 / a 2 1 5", Want: "error stdin:3: the file has more than the 1"},
	{Text: "p sp 2 1 / a 1", Want: "error stdin:2: the line must be"},
	{Text: "p sp 2 1 / 1 2 5", Want: `error stdin:2: a line starts with "1"`},
	{Text: "p sp 2 / a 1 2 5", Want: "error stdin:1: this is not a problem line"},
	{Text: "a 1 2 5 / p sp 2 1", Want: "error stdin:1: a DIMACS file needs a problem line"},
	{Text: "c x / e 1 2 / e 2 3", Want: "error stdin:2: a DIMACS file needs a problem line"},
}

const pathOfThree = "3: 1>2:1 2>1:1 2>3:1 3>2:1"

var metisCases = []graphtest.Case{
	{Text: "% c / 3 2 /  2 / % c / 1 3 / 2", Want: pathOfThree},
	{Text: "3 2 /  / 2 /  / 1 3 /  / 2 /  / ", Want: pathOfThree},
	{Text: "4 1 / 3 /  / 1", Want: "4: 1>3:1 3>1:1"},
	{Text: "3 2 1 / 2 5 / 1 5 3 7 / 2 7", Want: "3: 1>2:5 2>1:5 2>3:7 3>2:7"},
	{Text: "2 1 111 2 / 9 8 8 2 5 / 9 8 8 1 5", Want: "2: 1>2:5 2>1:5"},
	{Text: "3 2 010 / 9 2 / 9 1 3 / 9 2", Want: pathOfThree, Opts: graph.Options{Format: graph.METIS}},

	{Text: "3 2 / 2 / 1 3", Want: "error stdin:3: the file is truncated"},
	{Text: "3 2 / 2 / 1 3 / 1", Want: "error stdin: vertex 2 lists 3, but not the reverse"},
	{Text: "3 1 /  / 3 /  / 1", Want: "error stdin:5: there are more lines than vertices"},
	{Text: "2 1 1 / 2 / 1 5", Want: "error stdin:2: the line lacks a weight", Opts: graph.Options{Format: graph.METIS}},
	{Text: "2 1 / 0 / 1", Want: "error stdin:2: vertex 0 in a 1-based file", Opts: graph.Options{Format: graph.METIS}},
}

var adjacencyCases = []graphtest.Case{
	{Text: "AdjacencyGraph / 4 / 3 / 0 / 2 / 2 / 3 / 1 / 2 / 0", Want: "4: 0>1:1 0>2:1 2>0:1"},
	{Text: "weightedadjacencygraph 2 2 0 1\t1 0 0 2.5", Want: "2: 0>1:0 1>0:2.5"},

	{Text: "AdjacencyGraph / 2 / 2 / 0 / 1 / 1", Want: "error stdin:6: the file is truncated"},
	{Text: "AdjacencyGraph / 2 / 1 / 0 / 1 / 1 / 7", Want: "error stdin:7: the file has more"},
	{Text: "AdjacencyGraph / 2 / 1 / 0 / 2 / 1", Want: `error stdin:5: offset "2" is out of order`},
	{Text: "AdjacencyGraph / 2 / 1 / 0 / 1 /  / 2", Want: "error stdin:7: vertex 2 is beyond"},
}

var dotCases = []graphtest.Case{
	{Text: "digraph{p->{q r}->s}", Want: "4: p>q:1 p>r:1 q>s:1 r>s:1"},
	{Text: "/* c */ STRICT Graph g { / a -- b [weight=\"2.5\"]; z / } // end", Want: "3: a>b:2.5 b>a:2.5"},
	{Text: "# cpp / digraph { a:p:n -> \"a\" + \"b\":s; \"q\\\"\" -> <x<i>y</i>>; \"long\\\nname\" -> -1.5 }", Want: `6: a>ab:1 longname>-1.5:1 q">x<i>y</i>:1`},
	{Text: "digraph { a, b -> {c, d}; \"node\" -> Zürich }", Want: "6: a>c:1 a>d:1 b>c:1 b>d:1 node>Zürich:1"},
	{Text: "digraph { a->b; edge [weight=2]; {edge [weight=3]; b->c} c->d [color=red][weight=0] d->e }", Want: "5: a>b:1 b>c:3 c>d:0 d>e:2"},
	{Text: "digraph { subgraph s {a {b->c}} x -> subgraph s {} }", Want: "4: b>c:1 x>a:1 x>b:1 x>c:1"},
	{Text: "digraph { rankdir=LR; node [weight=9]; 007 -> 7 [label=4] }", Want: "2: 007>7:4", Opts: graphtest.Picking("label")},

	{Text: "digraph { / a -> b [weight=heavy] }", Want: `weights stdin:2: weight "heavy" is not a number`},
	{Text: "digraph { a; b }", Want: "error stdin: the file has no arcs"},
	{Text: "digraph { / a -- b }", Want: "error stdin:2: -- does not fit"},
	{Text: "digraph { / a -> 1b }", Want: `error stdin:2: the name at "1b" must be in double quotes`},
	{Text: "digraph { / a -> new-york }", Want: `error stdin:2: the name at "new" must be in double quotes`},
	{Text: "digraph { / a -> “b c” }", Want: "error stdin:2:…curly"},
	{Text: "digraph { / a -> b [red blue] }", Want: `error stdin:2: bad DOT at "blue"`},
	{Text: "digraph { / a -> b", Want: "error stdin:2: the file is truncated"},
	{Text: "digraph { / a -> \"b }", Want: "error stdin:2: a quotation mark is never closed"},
	{Text: "digraph {a->b} digraph {c->d}", Want: "error stdin: the file has 2 graphs"},
	{Text: "digraph " + strings.Repeat("{", 2*budget.MaxNesting), Want: "error stdin:1: subgraphs are nested"},
}

func graphMLOf(keys, edgeDefault, body string) string {
	return `<?xml version="1.0" encoding="UTF-8"?> / <graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys +
		`<graph edgedefault="` + edgeDefault + `"> / ` + body + ` / <node id="a"/><node id="é"/></graph></graphml>`
}

const (
	lengthKey = `<key id="n" for="node" attr.name="weight"/><key id="k" for="edge" attr.name="length"><default>7</default></key>`
	timeKey   = `<key id="t" attr.name="time"/>`
	edgeAE    = `<edge source="a" target="é"/>`
)

var graphMLCases = []graphtest.Case{
	{Text: graphMLOf("", "undirected", edgeAE), Want: "2: a>é:1 é>a:1"},
	{Text: graphMLOf("", "undirected", `<edge source="a" target="é" directed="true"/>`), Want: "2: a>é:1"},
	{Text: graphMLOf(lengthKey, "directed", edgeAE+`<edge source="é" target="a"><data key="k"> 0.5 </data></edge>`), Want: "2: a>é:7 é>a:0.5"},
	{Text: graphMLOf(lengthKey+timeKey, "directed", `<edge source="a" target="é"><data key="t">3</data></edge>`), Want: "2: a>é:3", Opts: graphtest.Picking("time")},
	{Text: graphMLOf("", "directed", `<node id="g"><data key="x"><node id="no"/></data><graph edgedefault="undirected">`+edgeAE+`</graph></node>`), Want: "3: a>é:1 é>a:1"},

	{Text: graphMLOf(lengthKey, "directed", `<edge source="a" target="é"> / <data key="k">NaN</data></edge>`), Want: `weights stdin:4: weight "NaN"`},
	{Text: graphMLOf("", "", edgeAE), Want: "error stdin:3: the edge's direction is unknown"},
	{Text: graphMLOf("", "directed", `<edge source="a" target="b"/>`), Want: `error stdin:3: the edge ends at "b"`},
	{Text: graphMLOf("", "directed", `<edge source="a"/>`), Want: "error stdin:3: the <edge> lacks its attribute target"},
	{Text: graphMLOf("", "directed", `<hyperedge/>`), Want: "error stdin:3: a <hyperedge> cannot be read"},
	{Text: graphMLOf("", "directed", edgeAE+`</graph><graph>`), Want: "error stdin:3: a second graph"},
	{Text: graphMLOf("", "directed", strings.Repeat("<x>", 2*budget.MaxNesting)), Want: "error stdin:3: elements are nested"},
	{Text: strings.TrimSuffix(graphMLOf("", "directed", edgeAE), "</graphml>"), Want: "error stdin:…the file is truncated"},
}

func TestMatrixMarket(t *testing.T) { graphtest.CheckCases(t, matrixMarketCases) }

func TestDIMACS(t *testing.T) { graphtest.CheckCases(t, dimacsCases) }

func TestMETIS(t *testing.T) { graphtest.CheckCases(t, metisCases) }

func TestAdjacencyGraph(t *testing.T) { graphtest.CheckCases(t, adjacencyCases) }

func TestDOT(t *testing.T) { graphtest.CheckCases(t, dotCases) }

func TestGraphML(t *testing.T) { graphtest.CheckCases(t, graphMLCases) }
