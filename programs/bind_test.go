package programs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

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

// approx.Constants had no field Finish when it was released.
func TestAGroupMayGainAField(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/graph"; "pram/sssp/approx")
//pram:param finish=0.5
func Main(g graph.Graph, c approx.Constants, finish float64) (own float64, given, short int) {
	old := approx.Constants{c.Constants, approx.CFR, 1, 8, 4, c.Shallow}
	return finish, c.Finish, old.Finish
}`)
	g := harness.Open(t, "path:n=2")
	if got := enginetest.JSON(harness.Audit(t, p, g, 1).Results); got != `{"own":0.5,"given":1,"short":0}` {
		t.Errorf("the defaults give %s", got)
	}
	if got := enginetest.JSON(harness.Audit(t, p, g, 1, "finish=2", "c.finish=rounded").Results); got != `{"own":2,"given":0,"short":0}` {
		t.Errorf("the arguments give %s", got)
	}
	for source, want := range map[string]string{
		`import "pram/shortcut/jls"; func Main(c jls.Constants, k int) {}`: "two parameters called k",
		`import "pram/graph"; func Main() { _ = graph.Arc{1} }`:            "too few values",
	} {
		if _, err := programs.Compile("p.pram", []byte("package p; "+source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", source, err)
		}
	}
}
