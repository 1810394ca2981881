package args_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func TestTablesOfStructs(t *testing.T) {
	const point, two = "[]struct{ X int; Y float64 }", `[{"X":1,"Y":2.5},{"X":3,"Y":4}]`
	path := filepath.Join(t.TempDir(), "a.csv")
	for _, c := range []struct{ goType, text, want string }{
		{point, "1,2.5\n3,4\n", two},
		{point, "# points\n1 2.5\n\n3.0  4", two},
		{point, "\ufeffname,y,x\r\n\"Ayr,\r\nthe town\",2.5,1\r\nBath,4,3\r\n", two},
		{point, ",X,Y\n0,1,2.5\n1,3,4", two},
		{point, "x;y\n1;2,5\n3;4", two},
		{point, "x\ty\tnote\n1\t2.5\ta, b\n3\t4", two},
		{point, "x,y\n", "[]"},
		{point, two, two},
		{"[]struct{ P struct{ X, x int }; Ok bool }", "ok,P.x,P.X\nTRUE,1,2", `[{"P":{"X":2,"x":1},"Ok":true}]`},
		{"[]struct{ X int }", "x\n1\n2", `[{"X":1},{"X":2}]`},

		{point, "", "error: the file has no row"},
		{point, "lon,lat\n1,2", "error: a.csv:1: the header has no column X"},
		{point, "x,y,x\n1,2,3", "error: a.csv:1: two columns are called X"},
		{point, "1,2,3", "error: a.csv:1: the row has 3 cells"},
		{point, "x,y\n1,2,5", "error: a.csv:2: the row has 3 cells"},
		{point, "1,2\n3,", "error: a.csv:2: the field Y has no value"},
		{point, "1,2\n#N/A,4", "error: a.csv:2: the field X"},
		{point, "1,2\n3.5,4", `error: a.csv:2: the field X: "3.5" is not of type int`},
		{point, "1,2\n\"3,4\n5,6\n", "error: a.csv:2: a quotation mark is never closed"},
	} {
		if err := os.WriteFile(path, []byte(c.text), 0o666); err != nil {
			t.Fatal(err)
		}
		checkArgument(t, c.goType, "@"+path, c.want)
	}
	checkArgument(t, point, "1,2.5; 3,4", two)
	checkArgument(t, point, "", "[]")
}

func TestTextIsItsBytes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.txt")
	if err := os.WriteFile(path, []byte("\xff\x00a\r\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	checkArgument(t, "[]int", "text:@"+path, "[255,0,97,13,10]")
	checkArgument(t, "[]int", "text: é,@ ", "[32,195,169,44,64,32]")
	checkArgument(t, "[]int", "text:", "[]")
	checkArgument(t, "[]bool", "text:a", "error: is for type []int")
}

func drawn(t *testing.T, goType, text string, seed uint64) programs.Value {
	p := enginetest.Load(t, "func Main(x "+goType+") (y "+goType+") { return x }")
	return enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Seed: seed}, "x="+text)).Results[0].Value
}

func TestEveryPermutationIsAsLikely(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(600) {
		seen[drawn(t, "[]int", "permutation:3", seed).String()]++
	}
	for _, order := range []string{"[0,1,2]", "[0,2,1]", "[1,0,2]", "[1,2,0]", "[2,0,1]", "[2,1,0]"} {
		if len(seen) != 6 || seen[order] < 70 {
			t.Fatalf("drew %v", seen)
		}
	}
	checkArgument(t, "[]int", "permutation:0", "[]")
	checkArgument(t, "[]int", "permutation:3:2", "error: is not permutation:N")
}

func TestUniformFloatsFillTheirRange(t *testing.T) {
	for text, ends := range map[string][2]float64{"uniform:4000": {0, 1}, "uniform:4000:0.5": {0, 0.5}, "uniform:4000:-3:1e1": {-3, 10}} {
		var quarters [4]int
		for values, i := drawn(t, "[]float64", text, 1), 0; i < 4000; i++ {
			quarters[int(math.Floor(4*(values.Index(i).Float()-ends[0])/(ends[1]-ends[0])))]++
		}
		if min(quarters[0], quarters[1], quarters[2], quarters[3]) < 900 {
			t.Errorf("%s: the quarters have %v", text, quarters)
		}
	}
	checkArgument(t, "[]struct{ X, Y float64 }", "uniform:1:1:1.0000000000000002", `[{"X":1,"Y":1}]`)
	checkArgument(t, "[]struct{ X int; Y float64 }", "random:2:1", `[{"X":0,"Y":0},{"X":0,"Y":0}]`)
	checkArgument(t, "[]int", "uniform:3", "error: is for type []float64")
	checkArgument(t, "[]float64", "uniform:3:2:1", "error: LO < HI")
	checkArgument(t, "[]float64", "uniform:10^15", "error: --max-memory")
}
