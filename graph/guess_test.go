package graph

import (
	"cmp"
	"strings"
	"testing"
)

// A guessCase also has the file's name, and a part of its warning. Without one, there must be none.
type guessCase struct {
	file, text, want, warning string
	opts                      Options
}

func casesOf(guesses []guessCase) (cases []readCase) {
	for _, c := range guesses {
		cases = append(cases, readCase{c.text, c.want, c.opts})
	}
	return cases
}

const (
	pathOfFive = "5: 0>1:1 1>2:1 2>3:1 3>4:1"
	asCounts   = "the row is taken as the numbers of vertices and arcs"
	asArc      = "is read as an arc"
	flights    = "3: GVA>LHR:1 ZRH>GVA:1"
)

var tableGuesses = []guessCase{
	{text: "Source,Target,Type,Weight / A,B,Undirected,1 / C,B,Undirected,2", want: "3: A>B:1 B>A:1 B>C:2 C>B:2"},
	{text: "Source;Target;Type / 1;2;Directed / 2;3;undirected / 3;4;Mutual / 4;5;", want: "5: 1>2:1 2>3:1 3>2:1 3>4:1 4>3:1 4>5:1"},
	{text: "from,to,km,directed / 1,2,5,1 / 2,3,6,1 / 3,4,7,0", want: "4: 1>2:5 2>3:6 3>4:7 4>3:7"},
	{text: "Source,Target,Type / A,B,Undirected", want: "2: A>B:1 B>A:1", opts: picking("1", "2")},
	{text: "from,to,type / a,b,Directed / b,c,Directed / c,d,Both", want: "4: a>b:1 b>c:1 c>d:1", warning: `line 4: "Both" is no direction`},

	{text: "timestamp,sender,receiver / 1000,4,5", want: "2: 4>5:1"},
	{text: "receiver,sender / 5,4", want: "2: 4>5:1"},
	{text: "timestamp,a,b / 1000,4,5", want: "2: 4>5:1", warning: `"a" and "b" are taken as the ends`},
	{text: "a,time,b / 4,1000,5", want: "2: 4>5:1", warning: "--columns 1,3"},
	{text: "date,a,b,km / 2020-01-01,4,5,7", want: "2: 4>5:7", warning: "--columns 2,3"},
	{text: "id,p,q / 1,4,5", want: "2: 4>5:1", warning: "--columns 2,3"},
	{text: "mail,user1,user2 / 9,4,5", want: "2: 4>5:1", warning: "--columns 2,3"},
	{text: "id,who,whom / 1,4,5 / 2,5,6", want: "3: 4>5:1 5>6:1", warning: "--columns 2,3"},
	{text: "author,year,count / ann,2020,3", want: "2: ann>2020:3"},
	{text: `"V1" "V2" / "1" 4 5`, want: "2: 4>5:1"},
	{text: "V1 V2 V3 / 1 4 5 7 / 2 5 6 8", want: "3: 4>5:7 5>6:8"},
	{text: `"to" "from" "km" / "7" "a" "b" 2`, want: "2: b>a:2"},
	{text: `"","V1","V2" / "1",4,5`, want: "2: 4>5:1"},
	{text: ",0,1 / 0,4,5 / 1,5,6", want: "3: 4>5:1 5>6:1"},
	{text: ",a,b / 0,x,y", want: "2: x>y:1"},
	{text: "from to / 1 4 5", want: "error g:2: the row has 3 columns…--columns"},
	{text: "from to / 1 4 5", want: "2: 4>5:1", opts: picking("2", "3")},
	{text: "Old roads / 1 2 5 / 2 3 7", want: "3: 1>2:5 2>3:7"},
	{text: "1 4 5 / 2 5 6 / 3 6 4", want: "6: 1>4:5 2>5:6 3>6:4", warning: "--columns 2,3"},
	{text: "1082040961 4 5", want: "2: 1082040961>4:5", warning: "--columns 2,3"},
	{text: "1 2 3 / 2 3 4 / 3 4 5", want: "4: 1>2:3 2>3:4 3>4:5"},

	{file: "g.el", text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", want: pathOfFive, warning: asCounts},
	{text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", want: pathOfFive, warning: asCounts},
	{file: "g.csv", text: "5,4 / 0,1 / 1,2 / 2,3 / 3,4", want: pathOfFive, warning: asCounts},
	{text: "# a path / 5 4 / 0 1 / 1 2 / 2 3 / 3 4", want: pathOfFive, warning: "line 2: " + asCounts},
	{text: "# u v / 5 4 / 0 1 / 1 2 / 2 3 / 3 4", want: pathOfFive, warning: asCounts},
	{text: "3 2 / 1 2 / 2 1 / 2 3 / 3 2", want: pathOfThree, warning: asCounts},
	{text: "4 2 / 1 2 7 / 2 3 8", want: "4: 1>2:7 2>3:8", warning: asCounts},
	{text: "2 1 / 0 1 7", want: "2: 0>1:7", warning: asCounts},
	{text: "3 2 / a b / b c", want: "3: a>b:1 b>c:1", warning: asCounts},
	{text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", want: "6: 0>1:1 1>2:1 2>3:1 3>4:1 5>4:1", opts: Options{Format: EdgeList}},
	{file: "g.el", text: "3 2 / 2 1 / 1 3", want: "3: 1>3:1 2>1:1 3>2:1", warning: asArc},
	{file: "g.el", text: "3 2 / 2 1 / 1 0", want: "4: 1>0:1 2>1:1 3>2:1", warning: asArc},
	{text: "3 9 / 1 2 7 / 2 3 8", want: "4: 1>2:7 2>3:8 3>9:1", warning: asArc},
	{text: "1 2 / 2 3 / 3 4", want: "4: 1>2:1 2>3:1 3>4:1"},
	{text: "# from to / 3 2 / 4 2 / 5 2", want: "4: 3>2:1 4>2:1 5>2:1"},
	{text: "4 / 2 / 0 1 0.5 / 1 2 2", want: "4: 0>1:0.5 1>2:2"},
	{text: "3 / 2 / 1,2 / 2,1 / 2,3 / 3,2", want: pathOfThree},
	{text: "3 / 1 2 / 2 3", want: "3: 1>2:1 2>3:1", warning: "the number of vertices"},
	{text: "3 / 3 / 0 1 / 1 2", want: "error g:4: the file is truncated: it has 2 of the 3"},
	{text: "2 / 2 / 0 1 / 1 2", want: "error g:1: the file has more than the 2 vertices"},
	{text: "1 / 2 3 / 3 4", want: "error g:1: only one column"},

	{text: "airline,dep,arr / LX,ZRH,GVA / LX,GVA,LHR", want: flights, warning: "taken as a header", opts: picking("2", "3")},
	{text: "id,dep,arr / x,zrh,gva", want: "2: zrh>gva:1", warning: "taken as a header", opts: picking("2", "3")},
	{text: "airline,dep,arr / LX,ZRH,GVA / LX,GVA,LHR", want: flights, opts: picking("dep", "arr")},
	{text: "LX,ZRH,GVA / LX,GVA,LHR", want: flights, opts: picking("2", "3")},
	{text: "BA,JFK,SFO / LX,ZRH,GVA", want: "4: JFK>SFO:1 ZRH>GVA:1", warning: "if they are headers", opts: picking("2", "3")},
	{text: "# from_name to_name / a b / c 0", want: "4: a>b:1 c>0:1"},
	{text: "from,to,2020 / a,b,5", want: "4: a>b:5 from>to:2020", warning: "if they are headers"},
	{file: "g.el", text: "person friend / a b", want: "4: a>b:1 person>friend:1", warning: "if they are headers"},
}

var asMatrix = Options{Format: AdjacencyMatrix}

var formatGuesses = []guessCase{
	{text: "0 5 0 / 0 0 2 / 1 0 0", want: "error g:1: this may be an adjacency matrix…--format adjacency-matrix"},
	{text: "3 3 / 0 5 0 / 0 0 2 / 1 0 0", want: "error g:1: this may be an adjacency matrix"},
	{text: "3 / 0 5 0 / 0 0 2 / 1 0 0", want: "error g:2: this may be an adjacency matrix"},
	{text: "A,B,C / 0,5,0 / 0,0,2 / 1,0,0", want: "error g:2: this may be an adjacency matrix"},
	{text: "1 2 3 4 / 1 2 3 4 / 1 2 3 4 / 1 2 3 4", want: "error g:1: this may be an adjacency matrix"},
	{file: "g.wel", text: "0 5 0 / 0 0 2 / 1 0 0", want: "3: 0>5:0 1>0:0", warning: "adjacency matrix"},
	{text: "3 / 0 5 0 / 0.0 0 2.5 / 1 inf 0", want: "3: 0>1:5 1>2:2.5 2>0:1", opts: asMatrix},
	{text: "A,B / 0,5 / 3,", want: "2: A>B:5 B>A:3", opts: asMatrix},
	{text: ",a,b,c / a,,5, / b,0,0,2 / c,1,,", want: "3: a>b:5 b>c:2 c>a:1", warning: "taken as an adjacency matrix"},
	{text: `"1" "2" / "1" 0 5 / "2" 3 0`, want: "2: 1>2:5 2>1:3", warning: "taken as an adjacency matrix"},
	{text: ",a,b / a,0,x / b,3,0", want: "error g:1: this may be an adjacency matrix…--columns"},
	{text: "Roads / ,A,B / a,0,5 / b,3,0", want: "error g:2: this may be an adjacency matrix"},
	{text: "0 1 2 / 1 2 5 / 2 0 3", want: "3: 0>1:2 1>2:5 2>0:3"},
	{text: "0 1 / 1 0 / 1 1", want: "error g:3: the matrix has more rows", opts: asMatrix},
	{text: "0 1 1 / 1 0 1", want: "error g:2: the matrix has 2 rows and 3 columns", opts: asMatrix},
	{text: "0 1 1 / 1 0 / 0 0 0", want: "error g:2: the row has 2 values", opts: asMatrix},

	{file: "g.adjlist", text: "1 2 3 / 2 3 # c / 4", want: "4: 1>2:1 1>3:1 2>3:1"},
	{text: "#x.py / # GMT Mon Jan  1 00:00:00 2024 / #  / a b c / b c", want: "3: a>b:1 a>c:1 b>c:1"},
	{text: "a: b, c / b -> c", want: "3: a>b:1 a>c:1 b>c:1", opts: Options{Format: AdjacencyList}},
	{file: "g.adjlist", text: "a 1 / b {}", want: "error g.adjlist:2:…multiline"},
	{file: "g.tgf", text: "1 10 / 2 20 / 3 30 / # / 1 2", want: "3: 1>2:1"},
	{text: "1 Bern / 2 New York / 3 / # / 1 2 by air", want: "3: 1>2:1"},
	{text: "1 a / 2 b / # / 1 2 7", want: "2: 1>2:7", opts: picking("label")},
	{text: "1 2 / 2 1 / # / 1 2", want: "2: 1>2:1 2>1:1"},
	{file: "g.tgf", text: "1 2 / 2 3", want: `error g.tgf: TGF needs a line "#"`},
	{file: "g.lgl", text: "# z / # a / b 2.5 / # b / c", want: "4: a>b:2.5 b>a:2.5 b>c:1 c>b:1"},
	{text: "# 1 / 2 / # 2 / 3", want: pathOfThree},
	{text: "# 1 / 2 5 / # 2 / 3 7", want: "4: 2>5:1 3>7:1", warning: "--format lgl"},
	{file: "g.lgl", text: "# a / b c d", want: "error g.lgl:2: LGL has lines"},

	{text: "c PACE / p tw 3 2 / 1 2 / c x / 2 3", want: pathOfThree},
	{text: "p tw 3 2 / 1 2", want: "3: 1>2:1 2>1:1", warning: "count each twice"},
	{text: "p tw 3 3 / 1 2 / 2 3", want: "error g:3: the file is truncated"},
	{text: "p cnf 3 1 / 1 2 0", want: `error g:2: a line starts with "1"`},
	{text: "p edge 3 4 / e 1 2 / e 2 3", want: pathOfThree, warning: "line 1: the file has 2 edges"},
	{text: "p max 2 1 / n 9 s / a 1 2 5", want: "2: 1>2:5", warning: "line 2: the line is ignored"},
	{text: mm + "coordinate pattern symmetric / %3 3 2 / 2 1 / 3 2", want: pathOfThree, warning: "line 2: this comment is taken as the size line"},
	{text: mm + "coordinate integer general / % 3 3 2 / % c / 1 1 1 / 1 3 4", want: "3: 1>3:4", warning: "size line"},
	{text: mm + "coordinate integer general / % 3 3 2 / 3 3 7 / 1 3 4", want: "3: 1>3:4", warning: "size line"},
	{text: mm + "coordinate integer general / % 9 9 2 / 3 3 1 / 1 3 4", want: "3: 1>3:4"},
	{text: mm + "array real general / % 2 2 / 0 / 3 / 0 / 0", want: "2: 2>1:3", warning: "size line"},
	{text: mm + "coordinate pattern general / % 3 3 2 / 1 2", want: "error g:3: the file is truncated"},
}

func checkGuesses(t *testing.T, cases []guessCase) {
	for _, c := range cases {
		read := readCase{c.text, c.want, c.opts}
		for way, save := range savings {
			g, err := parse(cmp.Or(c.file, "g"), save(read.content()), c.opts)
			got, warnings := outcome(g, err), ""
			if err == nil {
				warnings = strings.Join(g.Info().Warnings, "\n")
			}
			if !read.matches(got) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("%q, %s:\n got %s (%s)\nwant %s (%s)", c.text, way, got, warnings, c.want, c.warning)
				break
			}
		}
	}
}

func TestTableGuesses(t *testing.T)  { checkGuesses(t, tableGuesses) }
func TestFormatGuesses(t *testing.T) { checkGuesses(t, formatGuesses) }

func TestDefaultVertices(t *testing.T) {
	const flow = "p max 3 2\nn 3 s\nn 1 t\na 2 1 5\na 3 2 5"
	for _, c := range []struct {
		text, want string
		reverse    bool
	}{
		{flow, "3 1", false},
		{flow, "1 3", true},
		{"7 8\n1 2", "7", false},
		{"7 8\n1 2", "8", true},
		{"7 7\n1 2", "1", false},
		{"y,z\nx,y", "y", false},
		{"3 2\n1 2\n0 1", "1", false},
	} {
		g, err := parse("g", c.text, Options{Reverse: c.reverse})
		if err != nil {
			t.Fatal(err)
		}
		got := g.Name(g.DefaultSource())
		if target, ok := g.DefaultTarget(); ok {
			got += " " + g.Name(target)
		}
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
