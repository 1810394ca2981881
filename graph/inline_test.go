package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

func TestASpecListsItsArcs(t *testing.T) {
	for spec, want := range map[string]string{
		"arcs:n=4,2-0=-5,0-1":           "4 {[0 1 1 2 2] [1 0] [1 -5]}",
		"arcs:0-2":                      "3 {[0 1 1 1] [2] [1]}",
		"arcs:n=0":                      "0 {[0] [] []}",
		"arcs:n=2,0-2":                  "n is 2, so there is no vertex 2",
		"arcs:n=-1":                     "n must be a non-negative integer",
		"arcs:0>1":                      "is not FROM-TO or FROM-TO=WEIGHT",
		"arcs:":                         "is not FROM-TO or FROM-TO=WEIGHT",
		"arcs:0-99999999999":            "too large",
		"arcs:0-1=99999999999999999999": "too large",
	} {
		g, err := graph.Open(spec, 1)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(g.N(), g.Out())
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", spec, got, want)
		}
	}
}
