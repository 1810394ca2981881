package table_test

import (
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// NumPy's savetxt passes that size with 2,622 columns. Longer cells keep this test small.
func TestMatrixRowsMayBeLongerThanTheHead(t *testing.T) {
	zero := "0." + strings.Repeat("0", parse.HeadSize/2)
	for text, want := range map[string]string{
		"Z Z Z 5\nZ Z Z Z\nZ Z Z Z\n2 Z Z Z":                   "4: 0>3:5 3>0:2",
		"4\nZ Z Z 5\nZ Z Z Z\nZ Z Z Z\n2 Z Z Z":                "4: 0>3:5 3>0:2",
		",a,b,c,d\na,Z,Z,Z,5\nb,Z,Z,Z,Z\nc,Z,Z,Z,Z\nd,2,Z,Z,Z": "4: a>d:5 d>a:2",
	} {
		got := graphtest.Outcome(graphtest.Read(strings.ReplaceAll(text, "Z", zero), graph.Options{Format: graph.AdjacencyMatrix}))
		if got != want {
			t.Errorf("%q:\n got %.200s\nwant %s", text, got, want)
		}
	}
}
