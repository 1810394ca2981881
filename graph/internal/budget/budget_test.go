package budget_test

import (
	"io"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
)

func TestHugeHeadersAreRefused(t *testing.T) {
	for _, size := range []string{"1000000000000", "99999999999999999999999"} {
		for _, text := range []string{
			"p sp N 1\na 1 2 3", "p edge 2 N\ne 1 2", graphtest.Banner + "coordinate pattern general\nN N 1\n1 2", graphtest.Banner + "array real general\nN N\n1",
			"AdjacencyGraph N 1 0", "N 1\n2\n1\n", "% asym unweighted\n% 1 N N\n1 2",
		} {
			graphtest.WantLimit(t, text, strings.NewReader(strings.ReplaceAll(text, "N", size)), 0)
		}
	}
}

func TestEndlessInputIsRefused(t *testing.T) {
	const graphML = `<graphml><graph edgedefault="directed">`
	for _, c := range [][2]string{
		{"", "1 2\n"}, {"", "# comment\n"}, {"", "\n"}, {"", " "}, {"", "1"}, {"", "\ufeff"}, {"1 2\n", "\r\n"}, {"1 2\n", "1 "},
		{"from,to\n", "a,a\n"}, {"from,to\n", "from,to\n"}, {"p sp 2 1\n", "c\n"},
		{"3 2\n2\n1 3\n2\n", "\n"}, {"AdjacencyGraph ", " "}, {graphtest.Banner + "coordinate real general\n", "%\n"},
		{"digraph { /*", "x"}, {"digraph {", "a->b;"}, {"digraph { a", ",a"}, {"digraph { a", ":a"}, {graphML, "<!-- -->"}, {graphML, `<edge source="a" target="a"/>`},
	} {
		graphtest.WantLimit(t, c[0]+c[1], graphtest.Endless(c[0], c[1]), 1<<20)
	}
}

// A bomb is refused long before what it holds would fill the memory.
func TestGzipBombIsRefusedEarly(t *testing.T) {
	const limit, reach = 1 << 28, 64 << 10
	for _, body := range []string{"1 2\n", "#\n", "\n", "7"} {
		member := graphtest.Gzipped(strings.Repeat(body, 1<<20))
		graphtest.WantLimit(t, body, io.LimitReader(graphtest.Endless("", member), reach), limit)
	}
}

func TestProductOfSubgraphsIsRefused(t *testing.T) {
	var side strings.Builder
	for v := range 3000 {
		side.WriteString(decimal.Format(v, 0) + " ")
	}
	graphtest.WantLimit(t, "product", strings.NewReader("digraph{{"+side.String()+"}->{"+side.String()+"}}"), 1<<26)
}
