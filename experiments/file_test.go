package experiments_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/programs"
)

func TestErrorsInFiles(t *testing.T) {
	l := newLab(t, "", "bad.pram", "package p\nfunc Main() { x := }")
	const good = "programs = 'prim/sort'\nargs.a = 'iota:{n}'\nsizes = 4\n" // three lines
	for file, want := range map[string]string{
		"":                                               `e.toml:1: a sweep needs a program`,
		good + "seedz = 3":                               `e.toml:4: unknown key "seedz"; the keys here are against, args,`,
		good + "seeds = ":                                `e.toml:4: `,
		good + "seeds = 0":                               `e.toml:4: seeds: "0" is not a positive integer`,
		good + "seeds = [1, -2]":                         `e.toml:4: seeds: "-2" is not a seed`,
		good + "seeds = 2e9":                             `the number of seeds must be from 1`,
		good + "timeout = 30":                            `e.toml:4: timeout: "30" is not a time`,
		good + "engine = 'gpu'":                          `e.toml:4: engine: "gpu" is not one of`,
		good + "no_count = 'yes'":                        `e.toml:4: no_count: write true or false`,
		good + "grid = 3":                                `e.toml:4: grid: write a table`,
		good + "grid.k = [[1]]":                          `e.toml:4: k: write a string or a number, or a list`,
		good + "grid.k = '8..2'":                         `e.toml:4: k: the range 8..2 is empty`,
		good + "grid.k = [1]":                            `nothing depends on the grid's variable k`,
		good + "grid.a = [1]":                            `a is both an argument and a variable`,
		good + "grid.model = []":                         `model has no values`,
		good + "grid.model = ['QRQW']":                   `e.toml:4: model: `,
		good + "seeds = []":                              `e.toml:4: seeds: the list is empty`,
		good + "[[figure]]\nwhere.n = 5":                 `e.toml:5: n: no sweep gives it the value 5`,
		good + "grid.workers = [2]":                      `need --engine native`,
		good + "graphs = 'path:n=3'":                     `none of the programs takes a graph`,
		good + "baseline = 'reach/bfs'":                  `e.toml:4: baseline: reach/bfs is not one of the programs`,
		good + "format = 2\nnew_key = 1":                 `e.toml:4: format: this pramlab reads format 1`,
		good + "[full]\nsizes = 'many'":                  `e.toml:5: sizes: "many" is not a positive integer`,
		good + "[full]\ntitle = 'x'":                     `e.toml:5: unknown key "title"`,
		good + "[[figure]]\nname = '../x'":               `e.toml:5: name: "../x" names files`,
		good + "[[figure]]\nname = 'x'":                  `e.toml:4: figure: it needs a name and a y`,
		good + "[[figure]]\ny = 'work/'":                 `e.toml:5: y: formula "work/"`,
		good + "[[figure]]\nsweeps = 'none'":             `e.toml:5: sweeps: the experiment has no sweep "none"`,
		good + "[[figure]]\nbounds = [{ formla = 'n' }]": `e.toml:5: unknown key "formla"`,
		good + "[[sweep]]\nseeds = 1\n[[sweep]]\n# seeds = 1\nseeds = 'x'\n[[sweep]]\nseeds = 1": `e.toml:8: seeds:`,
		good + "[[sweep]]\n[[sweep]]\nargs.a = 'iota:{m}'":                                       `e.toml:5: iota:{m}: m is not a variable`,
		good + "[[sweep]]\nargs.a = 'iotta:{n}'":                                                 `e.toml:4: --arg a`,
		"programs = 'bad.pram'":                                                                  `bad.pram:2:`,
		"programs = 'reach/bfs'\ngraphs = 'gird:n=4'":                                            `unknown graph family "gird"`,
		"programs = 'reach/bfs'\ngraphs = 'absent.txt'":                                          `absent.txt`,
		"programs = 'reach/bfs'\ngraphs = 'path:n=4'\nsource = 9":                                `"9" is not a vertex`,
	} {
		l.write("e.toml", file)
		e, err := experiments.Open(filepath.Join(l.dir, "e.toml"), experiments.Quick)
		if err == nil {
			_, err = e.Run(t.Context(), l.out, experiments.Schedule{})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\ngave %v\nwant %s", file, err, want)
		}
	}
	if made, _ := filepath.Glob(l.out); made != nil {
		t.Error("a faulty experiment made its folder")
	}
}

func TestTheNearestAndFullestValueCounts(t *testing.T) {
	l := newLab(t, "\ufeff"+strings.ReplaceAll(`programs = "prim/sort"
		args.a = "iota:{n}"
		sizes = 1
		full.sizes = 2
		[[sweep]]
		[[sweep]]
		sizes = 3
		[[sweep]]
		sizes = 4
		[sweep.full]
		sizes = 5`, "\n", "\r\n"))
	for size, want := range map[experiments.Size][3]int{experiments.Quick: {1, 3, 4}, experiments.Full: {2, 3, 5}} {
		e, err := experiments.Open(filepath.Join(l.dir, "e.toml"), size)
		if err != nil {
			t.Fatal(err)
		}
		if got := [3]int{e.Sweeps[0].Sizes[0], e.Sweeps[1].Sizes[0], e.Sweeps[2].Sizes[0]}; got != want {
			t.Errorf("size %d has %v, want %v", size, got, want)
		}
	}
}

func TestReadyMadeExperimentsAreThosePublished(t *testing.T) {
	t.Parallel()
	for _, name := range experiments.ReadyMade() {
		source, _ := experiments.Source(name)
		var plan struct{ File string }
		stored, err := os.ReadFile(filepath.Join("../docs/findings/results", name, "plan.json"))
		if err = errors.Join(err, json.Unmarshal(stored, &plan)); err != nil || plan.File != string(source) {
			t.Errorf("%s has changed since its full size was run: %v", name, err)
		}
		if _, err := experiments.Open(name, experiments.Quick); err != nil {
			t.Error(err)
		}
	}
}

func TestASweepRefusesTypedValues(t *testing.T) {
	p, err := programs.Load("prim/hillis-steele")
	if err != nil {
		t.Fatal(err)
	}
	in := programs.Input{Values: map[string]programs.Value{"a": programs.ValueOf([]int{1})}}
	e := experiments.Experiment{Sweeps: []experiments.Sweep{{Programs: []*programs.Program{p}, Input: in, Seeds: []uint64{1}}}}
	if _, err := e.Run(t.Context(), t.TempDir(), experiments.Schedule{}); err == nil || !strings.Contains(err.Error(), "Input.Args") {
		t.Errorf("got error %v", err)
	}
}
