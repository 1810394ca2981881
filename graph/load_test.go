package graph_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestCancellingStopsALoad(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := graph.Load(ctx, "-", graph.Options{Stdin: graphtest.Endless("", "1 2\n"), Progress: func(_, _ int64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("while reading: got %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	stuck := graphtest.ReaderFunc(func([]byte) (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, io.EOF
	})
	if _, err := graph.Load(ctx, "-", graph.Options{Stdin: stuck}); !errors.Is(err, context.Canceled) {
		t.Errorf("while waiting: got %v", err)
	}
}

func TestOverrides(t *testing.T) {
	graphtest.CheckCases(t, []graphtest.Case{
		{Text: "1 2 5 / 2 1 3 / 2 3 4", Want: "3: 1>2:3 2>1:3 2>3:4 3>2:4", Opts: graph.Options{Undirected: true}},
		{Text: "p sp 3 2 / a 1 2 5 / a 2 3 4", Want: "3: 2>1:5 3>2:4", Opts: graph.Options{Reverse: true}},
		{Text: "3 3 / 2 3 / 1 3 / 1 2", Want: "3: 1>2:1 1>3:1 2>3:1", Opts: graph.Options{Format: "el"}},
		{Text: "3 3 / 2 3 / 1 3 / 1 2", Want: "3: 1>2:1 1>3:1 2>1:1 2>3:1 3>1:1 3>2:1", Opts: graph.Options{Format: "METIS"}},
		{Text: "1 2", Want: "error unknown graph format", Opts: graph.Options{Format: "xlsx"}},
		{Text: "1 2", Want: "error stdin:1: a Matrix Market file starts with a banner", Opts: graph.Options{Format: graph.MatrixMarket}},
		{Text: "1 2", Want: "error stdin:1: a DIMACS file needs a problem line", Opts: graph.Options{Format: graph.DIMACS}},
	})
	g, err := graphtest.Read("from,to\n\xa3\xf3d\xbc,Brno", graph.Options{Encoding: "iso-8859-2", Reverse: true})
	if err != nil || graphtest.Describe(g) != "from Brno Brno>Łódź:1" {
		t.Errorf("got %s", graphtest.Outcome(g, err))
	}
}

func TestOpenTellsFilesFromFamilies(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"grid", "grid:n=9", "run:1"} {
		if err := os.WriteFile(name, []byte("1 2\n"), 0o666); err != nil {
			t.Skip(err)
		}
	}
	for spec, n := range map[string]int{"grid": 2, "grid:n=9": 9, "./grid:n=9": 2, "run:1": 2} {
		if g, err := graph.Open(spec, 1); err != nil || g.N() != n {
			t.Errorf("Open(%q) = %v, %v, want %d vertices", spec, g, err, n)
		}
	}
	for _, spec := range []string{"absent.txt", "absent"} {
		if _, err := graph.Open(spec, 1); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("Open(%q): got %v, want fs.ErrNotExist", spec, err)
		}
	}
	_, err := graph.Open(".", 1)
	graphtest.WantError(t, err, "folder")
}

func TestResolveLooksInTheGivenFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.MkdirAll("plan/random", 0o777); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"path", "run:1", "plan/grid", "plan/grid:n=9", "plan/run:2"} {
		if err := os.WriteFile(name, []byte("1 2\n"), 0o666); err != nil {
			t.Skip(err)
		}
	}
	for _, c := range []struct {
		spec, want string
		generated  bool
	}{
		{"-", "-", false},
		{"g.txt", "plan/g.txt", false},
		{"/g.txt", "/g.txt", false},
		{"grid", "plan/grid", false},
		{"run:2", "plan/run:2", false},
		{"grid:n=9", "grid:n=9", true},
		{"random", "random", true},
		{"gird:n=9", "gird:n=9", false},
		// These must not lead to the files of the current folder.
		{"path", "path:", true},
		{"run:1", "plan/run:1", false},
	} {
		if got, generated := graph.Resolve("plan", c.spec); got != c.want || generated != c.generated {
			t.Errorf("%s: got %s, %t, want %s, %t", c.spec, got, generated, c.want, c.generated)
		}
	}
}
