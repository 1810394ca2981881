package table_test

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

const (
	pathOfThree = "3: 1>2:1 2>1:1 2>3:1 3>2:1"
	pathOfFive  = "5: 0>1:1 1>2:1 2>3:1 3>4:1"
	asCounts    = "the row is taken as the numbers of vertices and arcs"
	asArc       = "is read as an arc"
	flights     = "3: GVA>LHR:1 ZRH>GVA:1"
)

var tableGuesses = []graphtest.Guess{
	{Text: "Source,Target,Type,Weight / A,B,Undirected,1 / C,B,Undirected,2", Want: "3: A>B:1 B>A:1 B>C:2 C>B:2"},
	{Text: "Source;Target;Type / 1;2;Directed / 2;3;undirected / 3;4;Mutual / 4;5;", Want: "5: 1>2:1 2>3:1 3>2:1 3>4:1 4>3:1 4>5:1"},
	{Text: "from,to,km,directed / 1,2,5,1 / 2,3,6,1 / 3,4,7,0", Want: "4: 1>2:5 2>3:6 3>4:7 4>3:7"},
	{Text: "Source,Target,Type / A,B,Undirected", Want: "2: A>B:1 B>A:1", Opts: graphtest.Picking("1", "2")},
	{Text: "from,to,type / a,b,Directed / b,c,Directed / c,d,Both", Want: "4: a>b:1 b>c:1 c>d:1", Warning: `line 4: "Both" is no direction`},

	{Text: "timestamp,sender,receiver / 1000,4,5", Want: "2: 4>5:1"},
	{Text: "receiver,sender / 5,4", Want: "2: 4>5:1"},
	{Text: "timestamp,a,b / 1000,4,5", Want: "2: 4>5:1", Warning: `"a" and "b" are taken as the ends`},
	{Text: "a,time,b / 4,1000,5", Want: "2: 4>5:1", Warning: "--columns 1,3"},
	{Text: "date,a,b,km / 2020-01-01,4,5,7", Want: "2: 4>5:7", Warning: "--columns 2,3"},
	{Text: "id,p,q / 1,4,5", Want: "2: 4>5:1", Warning: "--columns 2,3"},
	{Text: "mail,user1,user2 / 9,4,5", Want: "2: 4>5:1", Warning: "--columns 2,3"},
	{Text: "id,who,whom / 1,4,5 / 2,5,6", Want: "3: 4>5:1 5>6:1", Warning: "--columns 2,3"},
	{Text: "author,year,count / ann,2020,3", Want: "2: ann>2020:3"},
	{Text: `"V1" "V2" / "1" 4 5`, Want: "2: 4>5:1"},
	{Text: "V1 V2 V3 / 1 4 5 7 / 2 5 6 8", Want: "3: 4>5:7 5>6:8"},
	{Text: `"to" "from" "km" / "7" "a" "b" 2`, Want: "2: b>a:2"},
	{Text: `"","V1","V2" / "1",4,5`, Want: "2: 4>5:1"},
	{Text: ",0,1 / 0,4,5 / 1,5,6", Want: "3: 4>5:1 5>6:1"},
	{Text: ",a,b / 0,x,y", Want: "2: x>y:1"},
	{Text: "from to / 1 4 5", Want: "error stdin:2: the row has 3 columns…--columns"},
	{Text: "from to / 1 4 5", Want: "2: 4>5:1", Opts: graphtest.Picking("2", "3")},
	{Text: "Old roads / 1 2 5 / 2 3 7", Want: "3: 1>2:5 2>3:7"},
	{Text: "1 4 5 / 2 5 6 / 3 6 4", Want: "6: 1>4:5 2>5:6 3>6:4", Warning: "--columns 2,3"},
	{Text: "1082040961 4 5", Want: "2: 1082040961>4:5", Warning: "--columns 2,3"},
	{Text: "1 2 3 / 2 3 4 / 3 4 5", Want: "4: 1>2:3 2>3:4 3>4:5"},

	{File: "g.el", Text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", Want: pathOfFive, Warning: asCounts},
	{Text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", Want: pathOfFive, Warning: asCounts},
	{File: "g.csv", Text: "5,4 / 0,1 / 1,2 / 2,3 / 3,4", Want: pathOfFive, Warning: asCounts},
	{Text: "# a path / 5 4 / 0 1 / 1 2 / 2 3 / 3 4", Want: pathOfFive, Warning: "line 2: " + asCounts},
	{Text: "# u v / 5 4 / 0 1 / 1 2 / 2 3 / 3 4", Want: pathOfFive, Warning: asCounts},
	{Text: "3 2 / 1 2 / 2 1 / 2 3 / 3 2", Want: pathOfThree, Warning: asCounts},
	{Text: "4 2 / 1 2 7 / 2 3 8", Want: "4: 1>2:7 2>3:8", Warning: asCounts},
	{Text: "2 1 / 0 1 7", Want: "2: 0>1:7", Warning: asCounts},
	{Text: "3 2 / a b / b c", Want: "3: a>b:1 b>c:1", Warning: asCounts},
	{Text: "5 4 / 0 1 / 1 2 / 2 3 / 3 4", Want: "6: 0>1:1 1>2:1 2>3:1 3>4:1 5>4:1", Opts: graph.Options{Format: graph.EdgeList}},
	{File: "g.el", Text: "3 2 / 2 1 / 1 3", Want: "3: 1>3:1 2>1:1 3>2:1", Warning: asArc},
	{File: "g.el", Text: "3 2 / 2 1 / 1 0", Want: "4: 1>0:1 2>1:1 3>2:1", Warning: asArc},
	{Text: "3 9 / 1 2 7 / 2 3 8", Want: "4: 1>2:7 2>3:8 3>9:1", Warning: asArc},
	{Text: "1 2 / 2 3 / 3 4", Want: "4: 1>2:1 2>3:1 3>4:1"},
	{Text: "# from to / 3 2 / 4 2 / 5 2", Want: "4: 3>2:1 4>2:1 5>2:1"},
	{Text: "4 / 2 / 0 1 0.5 / 1 2 2", Want: "4: 0>1:0.5 1>2:2"},
	{Text: "3 / 2 / 1,2 / 2,1 / 2,3 / 3,2", Want: pathOfThree},
	{Text: "3 / 1 2 / 2 3", Want: "3: 1>2:1 2>3:1", Warning: "the number of vertices"},
	{Text: "3 / 3 / 0 1 / 1 2", Want: "error stdin:4: the file is truncated: it has 2 of the 3"},
	{Text: "2 / 2 / 0 1 / 1 2", Want: "error stdin:1: the file has more than the 2 vertices"},
	{Text: "1 / 2 3 / 3 4", Want: "error stdin:1: only one column"},

	{Text: "airline,dep,arr / LX,ZRH,GVA / LX,GVA,LHR", Want: flights, Warning: "taken as a header", Opts: graphtest.Picking("2", "3")},
	{Text: "id,dep,arr / x,zrh,gva", Want: "2: zrh>gva:1", Warning: "taken as a header", Opts: graphtest.Picking("2", "3")},
	{Text: "airline,dep,arr / LX,ZRH,GVA / LX,GVA,LHR", Want: flights, Opts: graphtest.Picking("dep", "arr")},
	{Text: "LX,ZRH,GVA / LX,GVA,LHR", Want: flights, Opts: graphtest.Picking("2", "3")},
	{Text: "BA,JFK,SFO / LX,ZRH,GVA", Want: "4: JFK>SFO:1 ZRH>GVA:1", Warning: "if they are headers", Opts: graphtest.Picking("2", "3")},
	{Text: "# from_name to_name / a b / c 0", Want: "4: a>b:1 c>0:1"},
	{Text: "from,to,2020 / a,b,5", Want: "4: a>b:5 from>to:2020", Warning: "if they are headers"},
	{File: "g.el", Text: "person friend / a b", Want: "4: a>b:1 person>friend:1", Warning: "if they are headers"},
}

func TestTableGuesses(t *testing.T) { graphtest.CheckGuesses(t, tableGuesses) }
