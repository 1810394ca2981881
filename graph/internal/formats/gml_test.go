package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

const gmlNodes = "node [ id 1 ] / node [ id 2 ] / "

var gmlCases = []graphtest.Case{
	// NetworkX
	{Text: `graph [ /   directed 1 /   multigraph 1 /   node [ /     id 0 /     label "Z&#252;rich" /   ] /   node [ /     id 1 /     label "R&#38;D [#1]" /   ] / ` +
		`  edge [ /     source 0 /     target 1 /     key 0 /     weight 1.5E-1 /   ] /   edge [ /     source 0 /     target 1 /     key 1 /     weight 7 /   ] / ]`, Want: "2: Zürich>R&D [#1]:0.15"},
	// igraph
	{Text: `Creator "igraph version 0.10.4 Mon Jan  1" / Version 1 / graph / [ /   directed 0 /   node /   [ /     id 0 /     name "a&quot;" /   ] /   node /   [ /     id 1 /     name "b" /   ] / ` +
		`  edge /   [ /     source 1 /     target 0 /     weight 2 /   ] / ]`, Want: `2: a">b:2 b>a":2`},
	{Text: "graph [ directed 1 / " + gmlNodes + "edge [ source 1 target 2 weight NaN ] edge [ source 2 target 1 weight 3 ] ]", Want: "2: 1>2:1 2>1:3"},
	// Gephi, with a mixed graph
	{Text: `graph / [ / Creator "Gephi" / node / [ / id n1 / label "A" / graphics / [ / x -1.5 / w 10.0 / fill "#999999" / ] / ] / node [ id "n2" label "B" ] / node [ id n3 label "C" ] / ` +
		`edge [ id 0 source n1 target n2 value 2.0 directed 1 ] / edge [ id 1 source n3 target "n2" value 3.0 directed 0 ] / ]`, Want: "3: A>B:2 B>C:3 C>B:3"},
	// Newman
	{Text: `Creator "Mark Newman" / graph / [ / node / [ / id 1 / ] / node / [ / id 2 / value 7 / source "Blogarama" / ] / node [ id 5 ] / edge / [ / source 2 / target 1 / value 0.25 / ] / ]`, Want: "3: 1>2:0.25 2>1:0.25"},

	{Text: `graph[edge[source 02 target -1]node[id -1]node[id 2]directed 1]`, Want: "2: 2>-1:1"},
	{Text: "# by hand / graph [ # ] / comment \"two / lines ]\" directed 1 / " + gmlNodes + "edge [ source 1 target 2 graphics [ weight 9 ] ] ]", Want: "2: 1>2:1"},
	{Text: `graph [ directed 1 node [ ID 77 id 1 ] node [ id 2 ID 78 ] node [ ID 3 ] edge [ source 1 target 3 ] ]`, Want: "3: 1>3:1"},
	{Text: `graph [ directed 1 node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 ] ]`, Want: "2: a>2:1"},
	{Text: `graph [ directed 1 node [ id 1 label "2" ] node [ id 2 label "1" ] edge [ source 1 target 2 ] ]`, Want: "2: 2>1:1"},
	{Text: `graph [ directed 1 node [ id 1 label "x" name "a" ] node [ id 2 label "x" name "b" ] edge [ source 1 target 2 ] ]`, Want: "2: a>b:1"},
	{Text: "graph [ directed 1 / " + gmlNodes + "edge [ source 1 target 2 length 4 weight 5 ] ]", Want: "2: 1>2:5"},
	{Text: "graph [ directed 1 / " + gmlNodes + "edge [ source 1 target 2 length 4 weight 5 ] ]", Want: "2: 2>1:4", Opts: graph.Options{Columns: []string{"length"}, Reverse: true}},
	{Text: "graph [ directed 1 / " + gmlNodes + `edge [ id 7 source 1 target 2 key 3 label "9" minutes 4 ] ]`, Want: "2: 1>2:4"},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 target 2 length 4 cost 5 ] ]", Want: "weights stdin:4: the weight may be any of length, cost"},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 target 2 / weight +INF ] ]", Want: `weights stdin:5: weight "+INF" is not a number`},

	{Text: "graph [ / " + gmlNodes + "edge [ source 1 target 2 cost 5 ] ]", Want: `error stdin: --columns: no edge has the attribute "km"; they have: cost`, Opts: graphtest.Picking("km")},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 / target 3 ] ]", Want: `error stdin:5: the edge ends at "3", which is the id of no node`},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 / ] ]", Want: "error stdin:4: the edge needs a source and a target"},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 target 2 target 1 ] ]", Want: "error stdin:4: the edge has a second target"},
	{Text: "graph [ / " + gmlNodes + "node [ id 1 ] ]", Want: `error stdin:4: a second node has the id "1"`},
	{Text: "graph [ / node [ label \"a\" ] ]", Want: "error stdin:2: the node has no id"},
	{Text: "graph [ / node [ id 1 / id 2 ] ]", Want: "error stdin:3: the node has a second id"},
	{Text: "graph [ / node [ id [ ] ] ]", Want: "error stdin:2: the id must be a number or a string"},
	{Text: "graph [ / " + gmlNodes + "edge [ source 1 target 2 ]", Want: "error stdin:4: the file is truncated"},
	{Text: "graph [ / node [ id 1 label \"a / ] ]", Want: "error stdin:2: a quotation mark is never closed"},
	{Text: "graph [ / node [ id 1 2 ] ]", Want: `error stdin:2: bad GML at "2": expected a key`},
	{Text: "graph [ / node [ id ] ]", Want: `error stdin:2: bad GML: the key "id" has no value`},
	{Text: "graph [ / directed 2 ]", Want: `error stdin:2: directed is 0 or 1, not "2"`},
	{Text: "graph [ / ] / graph [ ]", Want: "error stdin:3: a second graph"},
	{Text: "graph [ / " + gmlNodes + "]", Want: "error stdin: the file has no arcs"},
	{Text: "graph [ / " + strings.Repeat("a [ ", 2000), Want: "error stdin:2: lists are nested more than 1000 deep"},
	{Text: "Version 1", Want: "error stdin:1: a GML file needs a list graph", Opts: graph.Options{Format: graph.GML}},
}

func TestGML(t *testing.T) { graphtest.CheckCases(t, gmlCases) }

func TestSharedLabelsGiveWayToIDs(t *testing.T) {
	for _, text := range []string{
		`graph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]`,
		"*Vertices 2\n1 a\n2 a\n*Arcs\n1 2",
	} {
		g, err := graphtest.Read(text, graph.Options{})
		want := `stdin: the vertices are named by their ids, as several have the label "a"`
		if got := graphtest.Outcome(g, err); got != "2: 1>2:1" || !slices.Equal(g.Info().Warnings, []string{want}) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestEndlessGMLIsRefused(t *testing.T) {
	for _, body := range []string{"edge [ source 1 target 1 ] ", "a 1 ", "a", "\n", "#"} {
		graphtest.WantLimit(t, body, graphtest.Endless("graph [\n", body), 1<<20)
	}
	graphtest.WantLimit(t, "attributes", graphtest.Endless("graph [\nedge [ ", "a 1 "), 1<<20)
}

func FuzzGML(f *testing.F) { graphtest.Fuzz(f, graph.GML, gmlCases) }
