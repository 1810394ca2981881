package native_test

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

// In each program g.In.Vertex may have narrow cells, and g.Out.Vertex may not.
func TestListsOfVerticesStayWideWhereTheyMust(t *testing.T) {
	g, err := graph.Open("random:n=3000,m=9000,weights=4000000000..5000000000", 1)
	must(t, err)
	for name, body := range map[string]string{
		"stored to":   `list[0] = 1 << 40`,
		"with a make": `list = []int{1 << 40}`,
		"with input":  `list = rows[0]`,
		"with weight": `list = g.Out.Weight`,
		"returned":    `back = [][]int{list}`,
	} {
		t.Run(name, func(t *testing.T) {
			p := enginetest.Load(t, `import "pram/graph"
			func Main(g graph.Graph, a []int) (first, sum int, back [][]int) {
				list, rows, held := g.Out.Vertex, [][]int{a}, [][]int{g.In.Vertex}
				`+body+`
				for _, v := range held[0] { sum = 3*sum + v }
				return list[0], sum, back
			}`)
			enginetest.Both(t, enginetest.Bind(t, p, programs.Input{Graph: g}, "a=1099511627776,1"))
		})
	}
}
