package formats_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestRoundTrips(t *testing.T) {
	for _, name := range []string{`=1+1`, `'=x`, `a\\b`, `a\"b`, `x];y`, `#`, `# c`, `%d,e`, `a;b`, `digraph`, `&lt;`, ` `, ``, "a\nb", `from`, `1.0`, `007`, `{`} {
		g, err := graphtest.Read(`digraph{"`+name+`"->7->"`+name+`"; 8->7}`, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		graphtest.CheckRoundTrip(t, g)
	}
}

func TestLossesAreReported(t *testing.T) {
	g, err := graphtest.Read(`digraph { a -> "=b" [weight=0.5]; alone }`, graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		format       graph.Format
		text, losses string
	}{
		{graph.EdgeList, "# from_name to_name weight\na =b 0.5\n", "without arcs"},
		{graph.CSV, "from,to,weight\na,'=b,0.5\n", "without arcs"},
		{graph.MatrixMarket, graphtest.Banner + "coordinate real general\n3 3 1\n2 1 0.5\n", `"a" is now 2`},
		{graph.DIMACS, "p sp 3 1\na 2 1 5\n", "multiplied by 10^1"},
		{graph.DOT, "digraph {\n\t\"alone\";\n\t\"a\" -> \"=b\" [weight=0.5];\n}\n", ""},
	} {
		var text strings.Builder
		losses, err := g.Write(&text, c.format)
		if got := strings.Join(losses, "\n"); err != nil || text.String() != c.text || !strings.Contains(got, c.losses) || c.losses == "" && got != "" {
			t.Errorf("%s: got %q, losses %q, error %v", c.format, &text, losses, err)
		}
	}
	_, err = g.Write(&strings.Builder{}, graph.METIS)
	graphtest.WantError(t, err, "cannot write")
}
