package trace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/programs"
)

// variablesAt returns the variables of each write to the array out, the first declared first.
func (d *document) variablesAt(out string) (rows []string) {
	for _, e := range d.Events {
		if e.Op != write || d.Arrays[e.Array].Name != out {
			continue
		}
		row := ""
		for i := *e.Binding; i != none; i = d.Bindings[i].Outer {
			b := d.Bindings[i]
			if v := d.Variables[b.Variable]; v.Name != out {
				row = fmt.Sprintf(" %s%s=%s%s", v.Name, strings.Repeat("*", len(v.Shared)), strings.Join(b.Values, ","), row)
			}
		}
		rows = append(rows, d.Processors[e.Processor]+":"+row)
	}
	return rows
}

func TestVariables(t *testing.T) {
	for name, c := range map[string]struct {
		source string
		want   []string
	}{
		"copies, constants and dead values": {`
			type P struct { X int; F float64; B bool }
			func Main(out []int) {
				k := 3; same := k; unused := same * 2; p := P{k, 0.5, true}; part := out[1:]
				out[0] = 0
				k, p.X, part = 9, 4, nil
				out[0] = 0
			}`, []string{"main: k=3 same=3 unused=6 p=3,0.5,true part=out#1[1:4]", "main: k=9 same=3 unused=6 p=4,0.5,true part=[]"}},
		"scopes end": {`func Main(out []int) {
				x := 1
				if y := 2; y > x { x := 3; out[0] = x }
				for i := 0; i < 1; i++ { z := i; out[0] = z }
				{ w := 5; _ = w }
				out[0] = 0
			}`, []string{"main: x=1 y=2 x=3", "main: x=1 i=0 z=0", "main: x=1"}},
		"arms, and nested pardos": {`func Main(out []int) {
				outer := 7
				for i := range pardo(2) {
					own := 10 * i
					if i == 0 { a := own + 1; out[0] = a } else { b := own + 2; own = 5; out[1] = b }
					for j := range pardo(i, 2) { out[2*i+j] = 0 }
				}
			}`, []string{
			"0: outer=7 i=0 own=0 a=1", "1: outer=7 i=1 own=5 b=12",
			"0.0: outer=7 i=0 own=0 j=0", "0.1: outer=7 i=0 own=0 j=1", "1.1: outer=7 i=1 own=5 j=1",
		}},
		"inlined calls and literals": {`
			func put[T any](out []int, at int, ignored T) (r int) { r = at + 1; out[at] = r; return }
			func Main(out []int) {
				c, unseen := 4, 5
				for i := range pardo(2) { put(out, i, i == 1) }
				func(n int) { out[0] = c }(unseen)
			}`, []string{"0: at=0 ignored=false r=1", "1: at=1 ignored=true r=2", "main: c=4 n=5"}},
		"recursion, with a parameter that nothing needs": {`
			func down(out []int, n, spare int) { if n > 0 { down(out, n-1, spare+1) }; out[0] = 0 }
			func Main(out []int) { down(out, 1, 20) }`, []string{"main: n=0 spare=21", "main: n=1 spare=20"}},
		"shared": {`func Main(out []int) {
				x := 1
				for i := range fork(1) { x = 8; out[0] = i }
				out[0] = 0
			}`, []string{"0: x*=x#2[0:1] i=0", "main: x=8"}},
	} {
		if diff := cmp.Diff(c.want, documentOf(t, jobOf(t, c.source, "out=iota:4"), Filter{}).variablesAt("out")); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestTracingCompilesTheTextsThatWereLoaded(t *testing.T) {
	dir := t.TempDir()
	helper := filepath.Join(dir, "helper.pram")
	if err := os.WriteFile(helper, []byte("package helper\nfunc Put(out []int) { x := 5; out[0] = x }"), 0o666); err != nil {
		t.Fatal(err)
	}
	p, err := programs.Compile(filepath.Join(dir, "main.pram"), []byte("package p\nimport \"./helper\"\nfunc Main(out []int) { helper.Put(out) }"))
	if err != nil || os.Remove(helper) != nil {
		t.Fatal(err)
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"out": "0"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := documentOf(t, job, Filter{}).variablesAt("out"); !slices.Equal(got, []string{"main: x=5"}) {
		t.Error(got)
	}
}
