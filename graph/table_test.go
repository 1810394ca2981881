package graph

import (
	"fmt"
	"strings"
	"testing"
)

var edgeListCases = []readCase{
	{text: "1 2 0 / 2 3 4 / 1 3 9", want: "3: 1>2:0 1>3:9 2>3:4"},
	{text: "# a /  /   1\t 2  /  \t / 2 3 # b / 3 4#c / % d / 4\u00a05", want: "5: 1>2:1 2>3:1 3>4:1 4>5:1"},
	{text: "1\t2\t5 / 2\t3 / 3\t4\t6", want: "4: 1>2:5 2>3:1 3>4:6"},
	{text: "1\t\t2 / 2\t\t3", want: "3: 1>2:1 2>3:1"},
	{text: "1 2 7 / 2 2 1 / 1 2 3 / 1 2 5", want: "2: 1>2:3"},
	{text: "9223372036854775807 10 / 9 10", want: "3: 9>10:1 9223372036854775807>10:1"},
	{text: "007 010 / 10 0", want: "3: 007>010:1 010>0:1"},
	{text: "1.000e+00 2.000e+00 5.0e-01 / 2.0 3 1", want: "3: 1>2:0.5 2>3:1"},
	{text: "# Undirected graph: a.txt / 1 2 5", want: "2: 1>2:5 2>1:5"},
	{text: "# SRC DST UNIXTS / 1 2 1082040961", want: "2: 1>2:1"},
	{text: "Roads of the old town /  / 1 2 / 2 3", want: "3: 1>2:1 2>3:1"},
	{text: "Flights from A to B / 1 2 / 2 3", want: "3: 1>2:1 2>3:1"},
	{text: "WeightedEdgeArray / 0 1 2.5e0", want: "2: 0>1:2.5"},
	{text: "To From Weight / 1 2 3", want: "2: 2>1:3"},
	{text: "a b / b c / c 1", want: "4: a>b:1 b>c:1 c>1:1"},
	{text: "u v 3 / v w 4", want: "3: u>v:3 v>w:4"},
	{text: "s u / u v / v s", want: "3: s>u:1 u>v:1 v>s:1"},
	{text: `"New York" Boston 4 / Boston "Zürich" 2`, want: "3: Boston>Zürich:2 New York>Boston:4"},
	{text: "a b {'weight': 2.5, 'c': 1} / b c {}", want: "3: a>b:2.5 b>c:1"},
	{text: "a b 0,5 / b c 1,25", want: "3: a>b:0.5 b>c:1.25"},
	{text: "1 2 3 4 / 2 3 5 6", want: "3: 1>2:4 2>3:6", opts: picking("1", "2", "4")},

	{text: "% sym positive / % 1 3 3 / 1 2 5 1200000", want: "3: 1>2:5 2>1:5"},
	{text: "% bip unweighted / % 2 1 2 / 1 1 / 1 2", want: "3: L1>R1:1 L1>R2:1 R1>L1:1 R2>L1:1"},
	{text: "% asym unweighted / % 1 2 2 / 0 1", want: "error g:3: vertex 0 in a 1-based file"},

	{text: "", want: "error g: the file has no arcs"},
	{text: "# nothing /  / ", want: "error g: the file has no arcs"},
	{text: "1 2 / 3", want: "error g:2: only one column"},
	{text: "1 2 3 4", want: "error g:1: more than three columns…--columns"},
	{text: "1 2 / 2 x", want: `error g:2: vertex "x" is not a number`},
	{text: "l 2 / 2 3 / 3 4", want: `error g:1: vertex "l" is not a number`},
	{text: "1 2 / -1 2", want: `error g:2: vertex "-1" is not a number`},
	{text: "1 2 / 1 9223372036854775808", want: "error g:2: vertex…to 9223372036854775807"},
	{text: "hello world / not a graph", want: "error g:2: this is not"},
	{text: "4 3 / 1 2 / 2 3 / 3 4", want: "error g:1: this may be the numbers of vertices and arcs"},
	{text: "3 3 2 / 1 2 7 / 2 3 8", want: "error g:1: this may be the numbers of vertices and arcs"},
	{text: "4 4 / 2 4 / 1 3 / 2 4 / 1 3", want: "error g:1: this may be the header of a METIS file"},
	{text: "(1, 2) / (2, 3) / (1, 3)", want: "error g:1: brackets, arrows and colons"},
	{text: "1 -> 2 / 2 -> 3", want: "error g:1: brackets, arrows and colons"},
	{text: "1: 2 3 / 2: 3", want: "error g:1: brackets, arrows and colons"},
	{text: "0 1 1 / 1 0 0 / 0 1 0", want: "error g:1: this may be an adjacency matrix"},
	{text: "# / 3 3 / 2 3 / 1 3 / 1 2", want: "3: 1>2:1 1>3:1 2>3:1"},
}

const twoFlights = "3: Bern>São Paulo:1.5 São Paulo>Zürich:2"

var csvCases = []readCase{
	{text: "from,to,km / Bern,São Paulo,1.5 / São Paulo,Zürich,2", want: twoFlights},
	{text: "Bern,São Paulo,1.5 / São Paulo,Zürich,2", want: twoFlights},
	{text: "a\tb\tc / Bern\tSão Paulo\t1.5 / São Paulo\tZürich\t2", want: twoFlights},
	{text: "Flights, 2024;; / ;; / SOURCE;Target;Cost; / Bern;São Paulo;1,5; / ;; / São Paulo;Zürich;2;", want: twoFlights},
	{text: "Flights / von;nach;km / Bern;São Paulo;1,5 / São Paulo;Zürich;2", want: twoFlights},
	{text: "Flights, by route / von,nach,km / Bern,São Paulo,1.5 / São Paulo,Zürich,2", want: twoFlights},
	{text: "sep=| / from|to|w / Bern|São Paulo|1.5 / São Paulo|Zürich|2", want: twoFlights},
	{text: ` "from" , "to" , "w"  /  "Bern" , "São Paulo" , "1,5" / São Paulo ,` + "Zürich\u00a0, 2 ", want: twoFlights},
	{text: ",weight,note,target,source / 0,1.5,\"a, / b\",São Paulo,Bern / 1,2,,Zürich,São Paulo", want: twoFlights},
	{text: "from,to,w / Bern,São Paulo,1.5 / \ufefffrom,to,w / São Paulo,Zürich,2", want: twoFlights},
	{text: "# source, target, weight / 0,1,2", want: "2: 0>1:2"},
	{text: "from,to / 1.0,2.0 / 2,3.0", want: "3: 1>2:1 2>3:1"},
	{text: "from,to / São  Paulo,'=a / =a,Sa\u0303o\u00a0Paulo", want: "2: =a>São Paulo:1 São Paulo>=a:1"},
	{text: "1,2 / 2,3", want: "3: 1>2:1 2>3:1"},
	{text: "a,b / 1,2", want: "2: 1>2:1"},
	{text: "x,y / y,z", want: "3: x>y:1 y>z:1"},
	{text: "from,to / 007,7 / #tag,\"a \"\"b\"\"\" / # comment, this", want: `4: #tag>a "b":1 007>7:1`},
	{text: "from,to,w / a,b, / b,c,0.5", want: "3: a>b:1 b>c:0.5"},
	{text: "from,to,year,km / a,b,2020,7", want: "2: a>b:7"},
	{text: "id,p,q,x,y / 1,a,b,5,6", want: "2: b>a:6", opts: picking("Q", "p", "y")},
	{text: "from,to,x,y / a,b,5,6", want: "2: a>b:6", opts: picking("y")},
	{text: "from,to,x / a,b,5", want: "2: a>b:1", opts: picking("from", "to")},
	{text: "ann,bob / cy,di", want: "4: ann>bob:1 cy>di:1", opts: picking("1", "2")},
	{text: "person,friend / ann,bob", want: "2: ann>bob:1", opts: picking("person", "friend")},

	{text: "from,to", want: "error g: the file has no arcs"},
	{text: "person,friend / ann,bob", want: "error g:1:…may be headers"},
	{text: "id,boss,pay / 1,2,3", want: "error g:1: which columns"},
	{text: "head,relation,tail / a,likes,b / b,likes,c", want: "error g:1:…--columns"},
	{text: "from,to / a,b", want: `error g:1: --columns: there is no column "w"`, opts: picking("w")},
	{text: "1,2", want: "error g:1: --columns: there is no column 3", opts: picking("1", "3")},
	{text: "from,to,w / a,b,1,5", want: "error g:2: the row has 4 columns"},
	{text: "from,to,w / a,b,1 / Total,,1", want: "error g:3: an end of the arc is missing"},
	{text: "from,to / a,\"b / c,d", want: "error g:2: a quotation mark is never closed"},
	{text: "from,to / a,\"b / c,d\"", want: "error g:2:…stray quotation mark"},
	{text: "#a,#b / c,d / d,c", want: "error g:1: this may be a comment or an arc"},
	{text: "A,B,x / B,D,2 / D,A,3", want: `weights g:1: weight "x"`},
	{text: "from,to,x,y / a,b,5,6", want: "weights g:1: the weight may be any of x, y"},
	{text: "from;to;w / a;b;1.234 / b;c;17", want: "weights g:2:…thousands separator"},
	{text: "from,to,w / a,b,\"1,234\"", want: "weights g:2:…thousands separator"},
	{text: "from;to;w / a;b;1.234 / b;c;0,5", want: "weights g:3:…one decimal mark"},
	{text: "from;to;w / a;b;1.234,5", want: "weights g:2:…thousands separators"},
}

func TestEdgeLists(t *testing.T) { checkCases(t, edgeListCases) }
func TestCSV(t *testing.T)       { checkCases(t, csvCases) }

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"from,to\nRome,Oslo\nOslo,rome":  `"Rome" and "rome" are read as two vertices`,
		"from,to\nZ\xfcrich,a":           `if "Zürich" is misspelt, give --encoding`,
		"from,to\n1,a\nb,1.0":            `"1" and "1.0" are read as two vertices`,
		"from,to\n1,2\n2,3\nTotal,2":     `"Total" is text`,
		"# Nodes: 3 Edges: 3\n1 2\n2 3":  "it has 2 of the 3 rows",
		"% asym positive\n% 2 3 3\n1 2 ": "it has 1 of the 2 rows",
	} {
		g, err := parse("g", text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(g.Info().Warnings, "\n"); !strings.Contains(got, want) {
			t.Errorf("%q: got warnings %q, want %q", text, got, want)
		}
	}
}

func TestLookupKnowsOnlyTheFilesNames(t *testing.T) {
	for _, text := range []string{"3 4\n4 6", "6 7\n7 8", "from,to\n4,a\n06,b"} {
		g, err := parse("g", text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkNames(t, g)
		for _, name := range []string{"0", "5", "9", "A", ""} {
			if _, ok := g.Lookup(name); ok {
				t.Errorf("%q: Lookup found %q", text, name)
			}
		}
	}
}

// The quick path takes the rows that are tidy, and must agree with the general one.
func TestTidyAndUntidyRowsAgree(t *testing.T) {
	var tidy, untidy strings.Builder
	r := newRNG(1)
	for i := range 3 * blockSize {
		from, to, weight := r.below(500)<<(i%2*30), r.below(500), ""
		if i > blockSize {
			weight = formatDecimal(r.below(1000), i/blockSize)
		}
		fmt.Fprintln(&tidy, from, to, weight)
		fmt.Fprintln(&untidy, "", from, "\t", to, "", weight)
	}
	got, want := outcome(parse("g", tidy.String(), Options{})), outcome(parse("g", untidy.String(), Options{}))
	if got != want || !strings.Contains(got, ":1 ") || !strings.Contains(got, ":0.") {
		t.Errorf("got %.200s\nand %.200s", got, want)
	}
}

func TestRowsDoNotAllocate(t *testing.T) {
	allocations := func(rows int) float64 {
		text := strings.Repeat("10\t20\t3.5\n", rows)
		return testing.AllocsPerRun(1, func() { parse("g", text, Options{}) })
	}
	if more := allocations(40000) - allocations(20000); more > 500 {
		t.Errorf("%v allocations for 20000 rows", more)
	}
}
