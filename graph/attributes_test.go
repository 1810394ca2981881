package graph

import (
	"strings"
	"testing"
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

var attributeCases = []readCase{
	{text: "a b {'length': 5}", want: "2: a>b:5"},
	{text: "a\tb\t{'length': 5} / b\tNew York\t{'length': 2, 'lanes': 3}", want: "3: a>b:5 b>New York:2"},
	{text: "a,b,{'name': 'x, y: 3', 'length': 5}", want: "2: a>b:5"},
	{text: "from,to,data / a,b,\"{'c': 'red', 'km': 5}\"", want: "2: a>b:5"},
	{text: "1 2 {'color': '#fff', 'pos': {'weight': 9}, 'km': np.float64(2.5)} / 2 3 {} # c / 3 4 {'km': '4'}", want: "4: 1>2:2.5 2>3:1 3>4:4"},
	{text: "1 2 {'length': 9} / 2 3 {'length': 9, 'weight': 2} / 3 4 7 / 4 5 {'length': 9}", want: "5: 1>2:1 2>3:2 3>4:7 4>5:1"},
	{text: "a b {'color': 'red', 'year': 2020, 'id': 7}", want: "2: a>b:1"},
	{text: "a b {'x': 5, 'y': 6}", want: "2: a>b:6", opts: picking("y")},
	{text: "a b {'x': 5, 'y': 6}", want: "2: b>a:6", opts: picking("2", "1", "Y")},
	{text: "a b {'weight': 5}", want: "2: a>b:1", opts: picking("1", "2")},
	{text: "a b {'x': 5, 'y': 6}", want: "weights g:1: the weight may be any of x, y"},
	{text: "a b {'km': 5} / b c {'km': 6} / c d {'km': None}", want: `weights g:3: weight "None"`},
	{text: "a b {'x': 5}", want: `error g: --columns: no edge has the attribute "z"; they have: x`, opts: picking("z")},

	{text: "digraph { a -> b [length=5, color=red] }", want: "2: a>b:5"},
	{text: "digraph { edge [km=2]; a -> b; b -> c [KM=3, penwidth=4] }", want: "3: a>b:2 b>c:3"},
	{text: "digraph { a -> b [label=5, penwidth=2, minlen=3] }", want: "2: a>b:1"},
	{text: "digraph { a -> b [len=5]; b -> c [len=5, weight=2] }", want: "3: a>b:1 b>c:2"},
	{text: "digraph { a -> b [cost=5, length=2] }", want: "weights g:1: the weight may be any of cost, length"},
	{text: "digraph {a->b[weight=2]; a->b[weight=5]}", want: "2: a>b:2"},
	{text: "strict digraph {a->b[weight=2]; a->b[weight=5]}", want: "2: a>b:5"},
	{text: "strict digraph {a->b[weight=5]; edge [weight=2]; a->b; b->a}", want: "2: a>b:5 b>a:2"},
	{text: "strict graph {a--b; b--a[weight=5]}", want: "2: a>b:5 b>a:5"},
	{text: "strict digraph {a->b[weight=x]; a->b[weight=2]; / b->c[weight=y]}", want: `weights g:2: weight "y"`},

	{text: graphMLOf(keyFor("edge", "d1", "weight")+keyFor("edge", "d0", "weight"), "directed", edgeWith("a", "é", "d0", "5")+edgeWith("é", "a", "d1", "7.5")), want: "2: a>é:5 é>a:7.5"},
	{text: graphMLOf(keyFor("node", "w", "weight")+keyFor("edge", "s", "SUID"), "directed", edgeWith("a", "é", "s", "88", "w", "5")), want: "2: a>é:5"},
	{text: graphMLOf(keyFor("node", "w", "weight"), "directed", edgeWith("a", "é", "w", "5")), want: "2: a>é:5", opts: picking("weight")},
	{text: graphMLOf(`<key id="w" for="node" attr.name="weight"><default>9</default></key>`, "directed", edgeAE), want: "2: a>é:1"},
	{text: graphMLOf(keyFor("edge", "t", "travel_time")+keyFor("edge", "h", "highway"), "directed", edgeWith("a", "é", "t", "5", "h", "primary")), want: "2: a>é:5"},
	{text: graphMLOf(keyFor("edge", "s", "SUID"), "directed", edgeWith("a", "é", "s", "88")), want: "2: a>é:1"},
	{text: graphMLOf("", "directed", edgeWith("a", "é", "weight", "5")), want: "2: a>é:5"},
	{text: graphMLOf(keyFor("edge", "x", "x")+timeKey, "directed", edgeWith("a", "é", "x", "5", "t", "6")), want: "weights g:3: the weight may be any of x, time"},
}

func TestAttributes(t *testing.T) { checkCases(t, attributeCases) }

func TestCaveats(t *testing.T) {
	for text, want := range map[string]string{
		"1 2 5":                   "",
		"1 2\n2 2":                "g: a loop was dropped|g: no weights were found, so all are 1; the arcs have no attributes",
		"from,to,year\na,b,2020":  "g: no weights were found, so all are 1; the attributes are year, and --columns picks the weight",
		"digraph{a->b[label=5]}":  "g: no weights were found, so all are 1; the attributes are label, and --columns picks the weight",
		"from,to,km\na,b,\nb,c,2": "g: 1 of the weights are missing, and taken as 1; the attributes are km, and --columns picks the weight",
		"a b {'km': 2}":           "g: the weights are taken from km, for want of another attribute; --columns picks the weight",
		"nr,from,to\n7,a,b":       "g: the weights are taken from nr, for want of another attribute; --columns picks the weight",
		"1 2 5\n2 3 1e-30":        "g: the weights are rounded to 12 decimals so that their sums fit, which makes some 0; choose how many with --round DIGITS",
	} {
		g, err := parse("g", text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(g.Caveats(true), "|"); got != want || len(g.Caveats(false)) != g.Info().Loops {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
	if caveats := mustOpen(t, "path:n=3", 1).Caveats(true); caveats != nil {
		t.Errorf("a family has the caveats %q", caveats)
	}
}
