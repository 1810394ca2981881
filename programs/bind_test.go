package programs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func TestArguments(t *testing.T) {
	file, broken := filepath.Join(t.TempDir(), "a.txt"), filepath.Join(t.TempDir(), "b.txt")
	for path, text := range map[string]string{file: "\ufeff# sizes\r\n1, 2,\r\n\r\n3 4", broken: "1\n2\n3.5\n"} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ goType, text, want string }{
		{"int", "2^10", "1024"},
		{"float64", "1e-3", "0.001"},
		{"bool", "true", "true"},
		{"[]int", "3, -1,2", "[3,-1,2]"},
		{"[]int", "", "[]"},
		{"[]int", "[1,2]", "[1,2]"},
		{"[]int", "@" + file, "[1,2,3,4]"},
		{"[]float64", "iota:3", "[0,1,2]"},
		{"[]int", "random:3:1", "[0,0,0]"},
		{"[]bool", "1,false", "[true,false]"},
		{"int", "1,2", `error: "1,2" is not of type int`},
		{"int", "2^63", "error: too large"},
		{"[]int", "1,,2", "error: a value is missing"},
		{"[]int", "@" + broken, `error: b.txt:3: "3.5" is not of type int`},
		{"[]int", "iota:-1", "error: N ≥ 0"},
		{"[]int", "random:10^15", "error: --max-memory"},
		{"[][]int", "1,2", "error: not JSON for type [][]int"},
	} {
		checkArgument(t, c.goType, c.text, c.want)
	}
}

func TestArraysAsPeopleSaveThem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	for _, c := range []struct{ goType, text, want string }{
		{"[]int", "\xff\xfe1\x00\r\x00\n\x002\x00", "[1,2]"},
		{"[]int", "Gr\xf6\xdfen im Jahr 2024\r\r\"value\"\r\" 1\"\r,,\r2\r", "[1,2]"},
		{"[]int", "1;2;\n;;\n3\t4", "[1,2,3,4]"},
		{"[]int", "1.0\n1.5e+03\n\u22122", "[1,1500,-2]"},
		{"[]int", "100,200,300", "[100,200,300]"},
		{"[]int", "a,b\n1,2", "[1,2]"},
		{"[]int", "\ufeff[1, 2]\r\n", "[1,2]"},
		{"[]float64", "1,5;2\n-0,25", "[1.5,2,-0.25]"},
		{"[]float64", "x\n\"1,5\"\n2", "[1.5,2]"},
		{"[]float64", "1.5,2\n3,4", "[1.5,2,3,4]"},
		{"[]bool", "Flag\nTRUE\nfAlSe", "[true,false]"},
		{"int", "# size\nn\n12\n", "12"},

		{"[]float64", "2\n1,5\n", `error: a.csv:2: "1,5" may be one number or several`},
		{"[]float64", "1.234;5", `error: a.csv:1: "1.234" may have a decimal mark or a thousands separator`},
		{"[]int", "1,234\n56\n", `error: a.csv:1: "1,234" may be one number or several`},
		{"[]int", "1.000\n", `error: a.csv:1: "1.000" is not of type int`},
		{"[]int", "1\u00a0000\n", "error: is not of type int"},
		{"[]int", "id,value\n1,5\n2,7", "error: a.csv:1: this is a table of several columns"},
		{"[]int", "about 5\n6", "error: if the line is a title, start it with #"},
		{"[]int", "NA\n6", `error: a.csv:1: "NA" is not of type int`},
		{"[]int", "5\n#N/A\n6", `error: a.csv:2: "#N/A" is not of type int`},
		{"[]int", "5\n\"\"\n6", "error: a.csv:2: a value is missing"},
		{"[]int", "", "error: the file has no value"},
		{"[]int", "PK\x03\x04", "error: workbook"},
		{"[]int", strings.Repeat("1\n", 1<<16), "error: --max-memory"},
		{"int", "1 2", "error: the file has 2 values"},
	} {
		if err := os.WriteFile(path, []byte(c.text), 0o666); err != nil {
			t.Fatal(err)
		}
		checkArgument(t, c.goType, "@"+path, c.want)
	}
}

// checkArgument expects a value as JSON, or "error: " and a part of the message.
func checkArgument(t *testing.T, goType, text, want string) {
	t.Helper()
	p := enginetest.Load(t, "func Main(x "+goType+") (y "+goType+") { return x }")
	job, err := p.Bind(programs.Input{Args: map[string]string{"x": text}, Limits: programs.Limits{Memory: 1 << 20}})
	if message, fails := strings.CutPrefix(want, "error: "); err != nil || fails {
		if err == nil || !fails || !strings.Contains(err.Error(), message) {
			t.Errorf("%s %q: got error %v, want %s", goType, text, err, want)
		}
		return
	}
	job.Limits.Memory = 0
	if got := enginetest.Clean(t, job).Results[0].Value.String(); got != want {
		t.Errorf("%s %q: got %s, want %s", goType, text, got, want)
	}
}

func TestSourcesAsPeopleSaveThem(t *testing.T) {
	dir := t.TempDir()
	helper := "package helper\r// Gr\xf6\xdfe\rfunc Two() int {\r\xa0\xa0return 2\r}"
	if err := os.WriteFile(filepath.Join(dir, "helper.pram"), []byte(helper), 0o666); err != nil {
		t.Fatal(err)
	}
	var wide []byte
	for _, c := range []byte("package p\r\nimport \"./helper\"\r\n//pram:model EREW\r\nfunc Main() (x int) { return helper.Two() }") {
		wide = append(wide, c, 0)
	}
	p, err := programs.Compile(filepath.Join(dir, "main.pram"), wide)
	if err != nil {
		t.Fatal(err)
	}
	if got := enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{})).Results[0].Value.Int(); got != 2 || p.Model != "EREW" {
		t.Errorf("got %d under %s", got, p.Model)
	}
	if _, err := programs.Compile("mixed.pram", []byte("package p // é\n// \xe9")); err == nil || !strings.HasPrefix(err.Error(), "mixed.pram:2:4: byte 0xE9") {
		t.Errorf("got error %v", err)
	}
}

func TestParameters(t *testing.T) {
	p := enginetest.Load(t, `
//pram:param k=n^(2/3) paper=log(n)+0.5
//pram:param eps=1/k
//pram:param method=jls of bfs,fineman,jls paper=fineman
//pram:param check=false paper=true
func Main(a []int, k int, eps float64, method int, check bool) {}`)
	for _, c := range []struct {
		constants programs.Constants
		args      []string
		want      string
	}{
		{"", []string{"a=iota:1000"}, `{"k":100,"eps":0.01,"method":2,"check":false}`},
		{programs.Paper, []string{"a=iota:8"}, `{"k":4,"eps":0.25,"method":1,"check":true}`},
		{programs.Paper, []string{"a=", "k=2", "method=bfs", "check=false"}, `{"k":2,"eps":0.5,"method":0,"check":false}`},
	} {
		if got := enginetest.JSON(enginetest.Bind(t, p, programs.Input{Constants: c.constants}, c.args...).Parameters()); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

// Each program is wrong in one small way, which its problem's checker must see.
func TestCheckersRejectWrongPrograms(t *testing.T) {
	t.Parallel()
	for _, name := range generic() {
		p := catalogued(t, name)
		in, args := programs.Input{}, []string{"a=3,0,12,3"}
		source, err := programs.Source(name)
		if err != nil {
			t.Fatal(err)
		}
		if p.TakesGraph() {
			in.Graph, args = open(t, "path:n=9"), nil
		}
		if p.Problem == "ears" {
			in.Graph = open(t, "cycles:n=9")
		}
		right := enginetest.Clean(t, enginetest.Bind(t, p, in, args...)).Results[0]
		spoil := map[string]string{
			"int": "R++", "[]int": "R[len(R)-1]++", "[]bool": "R[0] = !R[0]",
			"[]{From int, To int}":          "R[0].From, R[0].To = R[0].To, R[0].From",
			"[]{Ear int, From int, To int}": "R[0].From, R[0].To = R[0].To, R[0].From",
		}[right.Value.Type()]
		head, body, _ := strings.Cut(string(source), "\nfunc Main(")
		signature, body, _ := strings.Cut(body, " {\n")
		body, rest, _ := strings.Cut(body, "\n}\n")
		_, results, _ := strings.Cut(signature, ") ")
		var names []string
		for result := range strings.SplitSeq(strings.Trim(results, "()"), ", ") {
			names = append(names, strings.Fields(result)[0])
		}
		wrong, err := programs.Compile("wrong.pram", []byte(head+"\nfunc Main("+signature+" {\n"+
			strings.Join(names, ", ")+" = func() "+results+" {\n"+body+"\n}()\n"+strings.ReplaceAll(spoil, "R", right.Name)+"\nreturn\n}\n"+rest))
		if err != nil {
			t.Fatal(err)
		}
		job := enginetest.Bind(t, wrong, in, args...)
		result, err := sim.Run(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		if answer := job.Check(&result.Outcome); !answer.Checked || answer.Wrong == nil {
			t.Errorf("the checker of %s accepts %v", name, result.Results[0].Value)
		}
	}
}

func TestGroupsOfParameters(t *testing.T) {
	p := enginetest.Load(t, `
//pram:param k=2 paper=n
//pram:param twice=2*k
type inner struct{ K, Twice int }

//pram:param more=twice+1
type outer struct { inner; Other inner; More int }

//pram:param last=more*10
//pram:work k
func Main(n int, c outer, last int) (got outer) { return c }`)
	job := enginetest.Bind(t, p, programs.Input{Constants: programs.Paper}, "n=5", "other.k=7")
	if got, want := enginetest.JSON(job.Parameters()), `{"n":5,"k":5,"twice":10,"other.k":7,"other.twice":14,"more":11,"last":110}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := enginetest.Both(t, job).Results[0].Value.String(), `{"inner":{"K":5,"Twice":10},"Other":{"K":7,"Twice":14},"More":11}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
