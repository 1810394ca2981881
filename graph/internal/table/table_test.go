package table_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

var edgeListCases = []graphtest.Case{
	{Text: "1 2 0 / 2 3 4 / 1 3 9", Want: "3: 1>2:0 1>3:9 2>3:4"},
	{Text: "# a /  /   1\t 2  /  \t / 2 3 # b / 3 4#c / % d / 4\u00a05", Want: "5: 1>2:1 2>3:1 3>4:1 4>5:1"},
	{Text: "1\t2\t5 / 2\t3 / 3\t4\t6", Want: "4: 1>2:5 2>3:1 3>4:6"},
	{Text: "1\t\t2 / 2\t\t3", Want: "3: 1>2:1 2>3:1"},
	{Text: "1 2 7 / 2 2 1 / 1 2 3 / 1 2 5", Want: "2: 1>2:3"},
	{Text: "9223372036854775807 10 / 9 10", Want: "3: 9>10:1 9223372036854775807>10:1"},
	{Text: "007 010 / 10 0", Want: "3: 007>010:1 010>0:1"},
	{Text: "1.000e+00 2.000e+00 5.0e-01 / 2.0 3 1", Want: "3: 1>2:0.5 2>3:1"},
	{Text: "# Undirected graph: a.txt / 1 2 5", Want: "2: 1>2:5 2>1:5"},
	{Text: "# SRC DST UNIXTS / 1 2 1082040961", Want: "2: 1>2:1"},
	{Text: "Roads of the old town /  / 1 2 / 2 3", Want: "3: 1>2:1 2>3:1"},
	{Text: "Flights from A to B / 1 2 / 2 3", Want: "3: 1>2:1 2>3:1"},
	{Text: "WeightedEdgeArray / 0 1 2.5e0", Want: "2: 0>1:2.5"},
	{Text: "To From Weight / 1 2 3", Want: "2: 2>1:3"},
	{Text: "a b / b c / c 1", Want: "4: a>b:1 b>c:1 c>1:1"},
	{Text: "u v 3 / v w 4", Want: "3: u>v:3 v>w:4"},
	{Text: "s u / u v / v s", Want: "3: s>u:1 u>v:1 v>s:1"},
	{Text: `"New York" Boston 4 / Boston "Zürich" 2`, Want: "3: Boston>Zürich:2 New York>Boston:4"},
	{Text: "a b {'weight': 2.5, 'c': 1} / b c {}", Want: "3: a>b:2.5 b>c:1"},
	{Text: "a b 0,5 / b c 1,25", Want: "3: a>b:0.5 b>c:1.25"},
	{Text: "1 2 3 4 / 2 3 5 6", Want: "3: 1>2:4 2>3:6", Opts: graphtest.Picking("1", "2", "4")},

	{Text: "% sym positive / % 1 3 3 / 1 2 5 1200000", Want: "3: 1>2:5 2>1:5"},
	{Text: "% bip unweighted / % 2 1 2 / 1 1 / 1 2", Want: "3: L1>R1:1 L1>R2:1 R1>L1:1 R2>L1:1"},
	{Text: "% asym unweighted / % 1 2 2 / 0 1", Want: "error stdin:3: vertex 0 in a 1-based file"},

	{Text: "", Want: "error stdin: the file has no arcs"},
	{Text: "# nothing /  / ", Want: "error stdin: the file has no arcs"},
	{Text: "1 2 / 3", Want: "error stdin:2: only one column"},
	{Text: "1 2 3 4", Want: "error stdin:1: more than three columns…--columns"},
	{Text: "1 2 / 2 x", Want: `error stdin:2: vertex "x" is not a number`},
	{Text: "l 2 / 2 3 / 3 4", Want: `error stdin:1: vertex "l" is not a number`},
	{Text: "1 2 / -1 2", Want: `error stdin:2: vertex "-1" is not a number`},
	{Text: "1 2 / 1 9223372036854775808", Want: "error stdin:2: vertex…to 9223372036854775807"},
	{Text: "hello world / not a graph", Want: "error stdin:2: this is not"},
	{Text: "4 3 / 1 2 / 2 3 / 3 4", Want: "error stdin:1: this may be the numbers of vertices and arcs"},
	{Text: "3 3 2 / 1 2 7 / 2 3 8", Want: "error stdin:1: this may be the numbers of vertices and arcs"},
	{Text: "4 4 / 2 4 / 1 3 / 2 4 / 1 3", Want: "error stdin:1: this may be the header of a METIS file"},
	{Text: "(1, 2) / (2, 3) / (1, 3)", Want: "error stdin:1: brackets, arrows and colons"},
	{Text: "1 -> 2 / 2 -> 3", Want: "error stdin:1: brackets, arrows and colons"},
	{Text: "1: 2 3 / 2: 3", Want: "error stdin:1: brackets, arrows and colons"},
	{Text: "0 1 1 / 1 0 0 / 0 1 0", Want: "error stdin:1: this may be an adjacency matrix"},
	{Text: "# / 3 3 / 2 3 / 1 3 / 1 2", Want: "3: 1>2:1 1>3:1 2>3:1"},
}

const twoFlights = "3: Bern>São Paulo:1.5 São Paulo>Zürich:2"

var csvCases = []graphtest.Case{
	{Text: "from,to,km / Bern,São Paulo,1.5 / São Paulo,Zürich,2", Want: twoFlights},
	{Text: "Bern,São Paulo,1.5 / São Paulo,Zürich,2", Want: twoFlights},
	{Text: "a\tb\tc / Bern\tSão Paulo\t1.5 / São Paulo\tZürich\t2", Want: twoFlights},
	{Text: "Flights, 2024;; / ;; / SOURCE;Target;Cost; / Bern;São Paulo;1,5; / ;; / São Paulo;Zürich;2;", Want: twoFlights},
	{Text: "Flights / von;nach;km / Bern;São Paulo;1,5 / São Paulo;Zürich;2", Want: twoFlights},
	{Text: "Flights, by route / von,nach,km / Bern,São Paulo,1.5 / São Paulo,Zürich,2", Want: twoFlights},
	{Text: "sep=| / from|to|w / Bern|São Paulo|1.5 / São Paulo|Zürich|2", Want: twoFlights},
	{Text: ` "from" , "to" , "w"  /  "Bern" , "São Paulo" , "1,5" / São Paulo ,` + "Zürich\u00a0, 2 ", Want: twoFlights},
	{Text: ",weight,note,target,source / 0,1.5,\"a, / b\",São Paulo,Bern / 1,2,,Zürich,São Paulo", Want: twoFlights},
	{Text: "from,to,w / Bern,São Paulo,1.5 / \ufefffrom,to,w / São Paulo,Zürich,2", Want: twoFlights},
	{Text: "# source, target, weight / 0,1,2", Want: "2: 0>1:2"},
	{Text: "from,to / 1.0,2.0 / 2,3.0", Want: "3: 1>2:1 2>3:1"},
	{Text: "from,to / São  Paulo,'=a / =a,Sa\u0303o\u00a0Paulo", Want: "2: =a>São Paulo:1 São Paulo>=a:1"},
	{Text: "1,2 / 2,3", Want: "3: 1>2:1 2>3:1"},
	{Text: "a,b / 1,2", Want: "2: 1>2:1"},
	{Text: "x,y / y,z", Want: "3: x>y:1 y>z:1"},
	{Text: "from,to / 007,7 / #tag,\"a \"\"b\"\"\" / # comment, this", Want: `4: #tag>a "b":1 007>7:1`},
	{Text: "from,to,w / a,b, / b,c,0.5", Want: "3: a>b:1 b>c:0.5"},
	{Text: "from,to,year,km / a,b,2020,7", Want: "2: a>b:7"},
	{Text: "id,p,q,x,y / 1,a,b,5,6", Want: "2: b>a:6", Opts: graphtest.Picking("Q", "p", "y")},
	{Text: "from,to,x,y / a,b,5,6", Want: "2: a>b:6", Opts: graphtest.Picking("y")},
	{Text: "from,to,x / a,b,5", Want: "2: a>b:1", Opts: graphtest.Picking("from", "to")},
	{Text: "ann,bob / cy,di", Want: "4: ann>bob:1 cy>di:1", Opts: graphtest.Picking("1", "2")},
	{Text: "person,friend / ann,bob", Want: "2: ann>bob:1", Opts: graphtest.Picking("person", "friend")},

	{Text: "from,to", Want: "error stdin: the file has no arcs"},
	{Text: "person,friend / ann,bob", Want: "error stdin:1:…may be headers"},
	{Text: "id,boss,pay / 1,2,3", Want: "error stdin:1: which columns"},
	{Text: "head,relation,tail / a,likes,b / b,likes,c", Want: "error stdin:1:…--columns"},
	{Text: "from,to / a,b", Want: `error stdin:1: --columns: there is no column "w"`, Opts: graphtest.Picking("w")},
	{Text: "1,2", Want: "error stdin:1: --columns: there is no column 3", Opts: graphtest.Picking("1", "3")},
	{Text: "from,to,w / a,b,1,5", Want: "error stdin:2: the row has 4 columns"},
	{Text: "from,to,w / a,b,1 / Total,,1", Want: "error stdin:3: an end of the arc is missing"},
	{Text: "from,to / a,\"b / c,d", Want: "error stdin:2: a quotation mark is never closed"},
	{Text: "from,to / a,\"b / c,d\"", Want: "error stdin:2:…stray quotation mark"},
	{Text: "#a,#b / c,d / d,c", Want: "error stdin:1: this may be a comment or an arc"},
	{Text: "A,B,x / B,D,2 / D,A,3", Want: `weights stdin:1: weight "x"`},
	{Text: "from,to,x,y / a,b,5,6", Want: "weights stdin:1: the weight may be any of x, y"},
	{Text: "from;to;w / a;b;1.234 / b;c;17", Want: "weights stdin:2:…thousands separator"},
	{Text: "from,to,w / a,b,\"1,234\"", Want: "weights stdin:2:…thousands separator"},
	{Text: "from;to;w / a;b;1.234 / b;c;0,5", Want: "weights stdin:3:…one decimal mark"},
	{Text: "from;to;w / a;b;1.234,5", Want: "weights stdin:2:…thousands separators"},
}

func TestEdgeLists(t *testing.T) { graphtest.CheckCases(t, edgeListCases) }

func TestCSV(t *testing.T) { graphtest.CheckCases(t, csvCases) }

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"from,to\nRome,Oslo\nOslo,rome":  `"Rome" and "rome" are read as two vertices`,
		"from,to\nZ\xfcrich,a":           `if "Zürich" is misspelt, give --encoding`,
		"from,to\n1,a\nb,1.0":            `"1" and "1.0" are read as two vertices`,
		"from,to\n1,2\n2,3\nTotal,2":     `"Total" is text`,
		"# Nodes: 3 Edges: 3\n1 2\n2 3":  "it has 2 of the 3 rows",
		"% asym positive\n% 2 3 3\n1 2 ": "it has 1 of the 2 rows",
	} {
		g, err := graphtest.Read(text, graph.Options{})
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
		g, err := graphtest.Read(text, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		graphtest.CheckNames(t, g)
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
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 3 * build.BlockSize {
		from, to, weight := r.IntN(500)<<(i%2*30), r.IntN(500), ""
		if i > build.BlockSize {
			weight = decimal.Format(r.IntN(1000), i/build.BlockSize)
		}
		fmt.Fprintln(&tidy, from, to, weight)
		fmt.Fprintln(&untidy, "", from, "\t", to, "", weight)
	}
	got, want := graphtest.Outcome(graphtest.Read(tidy.String(), graph.Options{})), graphtest.Outcome(graphtest.Read(untidy.String(), graph.Options{}))
	if got != want || !strings.Contains(got, ":1 ") || !strings.Contains(got, ":0.") {
		t.Errorf("got %.200s\nand %.200s", got, want)
	}
}

func TestRowsDoNotAllocate(t *testing.T) {
	allocations := func(rows int) float64 {
		text := strings.Repeat("10\t20\t3.5\n", rows)
		return testing.AllocsPerRun(1, func() { graphtest.Read(text, graph.Options{}) })
	}
	if more := allocations(40000) - allocations(20000); more > 500 {
		t.Errorf("%v allocations for 20000 rows", more)
	}
}

func FuzzTable(f *testing.F) {
	graphtest.Fuzz(f, graph.CSV, edgeListCases, csvCases, graphtest.CasesOf(tableGuesses))
}

func FuzzTableDetection(f *testing.F) {
	graphtest.Fuzz(f, "", edgeListCases, csvCases, graphtest.CasesOf(tableGuesses))
}
