package graph_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestFromArcsAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n := r.IntN(10)
		var arcs, reversed []graph.Arc
		for range r.IntN(5*n + 1) {
			a := graph.Arc{r.IntN(n), r.IntN(n), r.IntN(9) - 3}
			arcs, reversed = append(arcs, a), append(reversed, graph.Arc{a.To, a.From, a.Weight})
		}
		before := slices.Clone(arcs)
		g, err := graph.FromArcs(n, arcs)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(arcs, before) {
			t.Fatal("FromArcs changed its argument")
		}
		want := graphtest.Simplified(arcs)
		if g.N() != n || g.M() != len(want) || len(g.Out().Offset) != n+1 || len(g.In().Offset) != n+1 {
			t.Fatalf("arcs %v on %d vertices: wrong sizes in %+v", arcs, n, g)
		}
		if !slices.Equal(graphtest.ArcsOf(g.Out()), want) || !slices.Equal(graphtest.ArcsOf(g.In()), graphtest.Simplified(reversed)) {
			t.Fatalf("arcs %v: got out %v and in %v", arcs, g.Out(), g.In())
		}
	}
}

func TestFromArcsErrors(t *testing.T) {
	for _, test := range []struct {
		n    int
		arcs []graph.Arc
		want string
	}{
		{-1, nil, "not -1"},
		{1 << 40, nil, "memory limit"},
		{2, []graph.Arc{{0, 1, 1}, {1, 2, 1}}, "arc 1 (1 -> 2)"},
		{2, []graph.Arc{{-1, 1, 1}}, "arc 0 (-1 -> 1)"},
	} {
		_, err := graph.FromArcs(test.n, test.arcs)
		graphtest.WantError(t, err, test.want)
	}
}

func TestVerticesAreNamedByNumber(t *testing.T) {
	g, err := graph.FromArcs(12, nil)
	if err != nil {
		t.Fatal(err)
	}
	for v := range g.N() {
		if found, ok := g.Lookup(strconv.Itoa(v)); !ok || found != v || g.Name(v) != strconv.Itoa(v) {
			t.Errorf("vertex %d: Name = %q, Lookup = %d, %t", v, g.Name(v), found, ok)
		}
	}
	for _, name := range []string{"", "12", "-1", "+1", "1.0", "a", "18446744073709551615"} {
		if v, ok := g.Lookup(name); ok {
			t.Errorf("Lookup(%q) found vertex %d", name, v)
		}
	}
}

func TestCaveats(t *testing.T) {
	for text, want := range map[string]string{
		"1 2 5":                   "",
		"1 2\n2 2":                "stdin: a loop was dropped|stdin: no weights were found, so all are 1; the arcs have no attributes",
		"from,to,year\na,b,2020":  "stdin: no weights were found, so all are 1; the attributes are year, and --columns picks the weight",
		"digraph{a->b[label=5]}":  "stdin: no weights were found, so all are 1; the attributes are label, and --columns picks the weight",
		"from,to,km\na,b,\nb,c,2": "stdin: 1 of the weights are missing, and taken as 1; the attributes are km, and --columns picks the weight",
		"a b {'km': 2}":           "stdin: the weights are taken from km, for want of another attribute; --columns picks the weight",
		"nr,from,to\n7,a,b":       "stdin: the weights are taken from nr, for want of another attribute; --columns picks the weight",
		"1 2 5\n2 3 1e-30":        "stdin: the weights are rounded to 12 decimals so that their sums fit, which makes some 0; choose how many with --round DIGITS",
	} {
		g, err := graphtest.Read(text, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(g.Caveats(true), "|"); got != want || len(g.Caveats(false)) != g.Info().Loops {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
	if caveats := graphtest.MustOpen(t, "path:n=3", 1).Caveats(true); caveats != nil {
		t.Errorf("a family has the caveats %q", caveats)
	}
}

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
		g, err := graphtest.Read(c.text, graph.Options{Reverse: c.reverse})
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
