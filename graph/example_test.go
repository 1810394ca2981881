package graph_test

import (
	"fmt"
	"log"

	"github.com/pramlab/pramlab/graph"
)

func ExampleOpen() {
	g, err := graph.Open("grid:n=2^12", 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.N(), "vertices,", g.M(), "arcs")
	// Output: 4096 vertices, 8064 arcs
}

func ExampleFromArcs() {
	g, err := graph.FromArcs(3, []graph.Arc{
		{From: 0, To: 2, Weight: 9},
		{From: 0, To: 1, Weight: 5},
		{From: 0, To: 2, Weight: 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	out := g.Out()
	for i := out.Offset[0]; i < out.Offset[1]; i++ {
		fmt.Println("to", g.Name(out.Vertex[i]), "weight", out.Weight[i])
	}
	// Output:
	// to 1 weight 5
	// to 2 weight 4
}

func ExampleFamilies() {
	for _, f := range graph.Families() {
		fmt.Printf("%s (%s)\n", f.Name, f.Params)
	}
	// Output:
	// path (n)
	// layered (n, width=4, degree=2)
	// grid (n)
	// random (n, m=4n)
	// dense (n, m=n^1.5/4)
	// broom (n, spine=n^(2/3))
	// lattice (n, r=to fit, d=to fit, product=0)
	// cycles (n, size=16)
	// circulant (n, degree=4)
	// planted (n, l=(n-s)/2, s=4, r=n-l-s, degree=s+4, directed=1)
	// trap (n, degree=4)
	// mesh (n, degree=4)
	// near (n, degree=4)
}
