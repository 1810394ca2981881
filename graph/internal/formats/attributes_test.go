package formats_test

import (
	"testing"

	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func edgeWith(source, target string, keysAndValues ...string) string {
	text := `<edge source="` + source + `" target="` + target + `">`
	for i := 0; i < len(keysAndValues); i += 2 {
		text += `<data key="` + keysAndValues[i] + `">` + keysAndValues[i+1] + `</data>`
	}
	return text + `</edge>`
}

func keyFor(domain, id, name string) string {
	return `<key id="` + id + `" for="` + domain + `" attr.name="` + name + `"/>`
}

var attributeCases = []graphtest.Case{
	{Text: "a b {'length': 5}", Want: "2: a>b:5"},
	{Text: "a\tb\t{'length': 5} / b\tNew York\t{'length': 2, 'lanes': 3}", Want: "3: a>b:5 b>New York:2"},
	{Text: "a,b,{'name': 'x, y: 3', 'length': 5}", Want: "2: a>b:5"},
	{Text: "from,to,data / a,b,\"{'c': 'red', 'km': 5}\"", Want: "2: a>b:5"},
	{Text: "1 2 {'color': '#fff', 'pos': {'weight': 9}, 'km': np.float64(2.5)} / 2 3 {} # c / 3 4 {'km': '4'}", Want: "4: 1>2:2.5 2>3:1 3>4:4"},
	{Text: "1 2 {'length': 9} / 2 3 {'length': 9, 'weight': 2} / 3 4 7 / 4 5 {'length': 9}", Want: "5: 1>2:1 2>3:2 3>4:7 4>5:1"},
	{Text: "a b {'color': 'red', 'year': 2020, 'id': 7}", Want: "2: a>b:1"},
	{Text: "a b {'x': 5, 'y': 6}", Want: "2: a>b:6", Opts: graphtest.Picking("y")},
	{Text: "a b {'x': 5, 'y': 6}", Want: "2: b>a:6", Opts: graphtest.Picking("2", "1", "Y")},
	{Text: "a b {'weight': 5}", Want: "2: a>b:1", Opts: graphtest.Picking("1", "2")},
	{Text: "a b {'x': 5, 'y': 6}", Want: "weights stdin:1: the weight may be any of x, y"},
	{Text: "a b {'km': 5} / b c {'km': 6} / c d {'km': None}", Want: `weights stdin:3: weight "None"`},
	{Text: "a b {'x': 5}", Want: `error stdin: --columns: no edge has the attribute "z"; they have: x`, Opts: graphtest.Picking("z")},

	{Text: "digraph { a -> b [length=5, color=red] }", Want: "2: a>b:5"},
	{Text: "digraph { edge [km=2]; a -> b; b -> c [KM=3, penwidth=4] }", Want: "3: a>b:2 b>c:3"},
	{Text: "digraph { a -> b [label=5, penwidth=2, minlen=3] }", Want: "2: a>b:1"},
	{Text: "digraph { a -> b [len=5]; b -> c [len=5, weight=2] }", Want: "3: a>b:1 b>c:2"},
	{Text: "digraph { a -> b [cost=5, length=2] }", Want: "weights stdin:1: the weight may be any of cost, length"},
	{Text: "digraph {a->b[weight=2]; a->b[weight=5]}", Want: "2: a>b:2"},
	{Text: "strict digraph {a->b[weight=2]; a->b[weight=5]}", Want: "2: a>b:5"},
	{Text: "strict digraph {a->b[weight=5]; edge [weight=2]; a->b; b->a}", Want: "2: a>b:5 b>a:2"},
	{Text: "strict graph {a--b; b--a[weight=5]}", Want: "2: a>b:5 b>a:5"},
	{Text: "strict digraph {a->b[weight=x]; a->b[weight=2]; / b->c[weight=y]}", Want: `weights stdin:2: weight "y"`},

	{Text: graphMLOf(keyFor("edge", "d1", "weight")+keyFor("edge", "d0", "weight"), "directed", edgeWith("a", "é", "d0", "5")+edgeWith("é", "a", "d1", "7.5")), Want: "2: a>é:5 é>a:7.5"},
	{Text: graphMLOf(keyFor("node", "w", "weight")+keyFor("edge", "s", "SUID"), "directed", edgeWith("a", "é", "s", "88", "w", "5")), Want: "2: a>é:5"},
	{Text: graphMLOf(keyFor("node", "w", "weight"), "directed", edgeWith("a", "é", "w", "5")), Want: "2: a>é:5", Opts: graphtest.Picking("weight")},
	{Text: graphMLOf(`<key id="w" for="node" attr.name="weight"><default>9</default></key>`, "directed", edgeAE), Want: "2: a>é:1"},
	{Text: graphMLOf(keyFor("edge", "t", "travel_time")+keyFor("edge", "h", "highway"), "directed", edgeWith("a", "é", "t", "5", "h", "primary")), Want: "2: a>é:5"},
	{Text: graphMLOf(keyFor("edge", "s", "SUID"), "directed", edgeWith("a", "é", "s", "88")), Want: "2: a>é:1"},
	{Text: graphMLOf("", "directed", edgeWith("a", "é", "weight", "5")), Want: "2: a>é:5"},
	{Text: graphMLOf(keyFor("edge", "x", "x")+timeKey, "directed", edgeWith("a", "é", "x", "5", "t", "6")), Want: "weights stdin:3: the weight may be any of x, time"},
}

func TestAttributes(t *testing.T) { graphtest.CheckCases(t, attributeCases) }
