package programs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func Example() {
	g, err := graph.Open("grid:n=100", 1)
	if err != nil {
		log.Fatal(err)
	}
	p, err := programs.Load("reach/bfs")
	if err != nil {
		log.Fatal(err)
	}
	job, err := p.Bind(programs.Input{Graph: g})
	if err != nil {
		log.Fatal(err)
	}
	run, err := sim.Run(context.Background(), job)
	if err != nil {
		log.Fatal(err)
	}
	answer := job.Check(&run.Outcome)
	fmt.Println(answer.Summary, answer.Wrong, len(run.Conflicts))
	fmt.Println(run.Cost.Work > run.Cost.Span)
	// Output:
	// [{reached 100} {passes 0} {shortcuts 0} {rounds 19} {depth 18}] <nil> 0
	// true
}

// A run's results can be the arguments of the next.
func ExampleValueOf() {
	run := func(name string, a programs.Value) programs.Value {
		p, err := programs.Load(name)
		if err != nil {
			log.Fatal(err)
		}
		job, err := p.Bind(programs.Input{Values: map[string]programs.Value{"a": a}})
		if err != nil {
			log.Fatal(err)
		}
		result, err := sim.Run(context.Background(), job)
		if err != nil {
			log.Fatal(err)
		}
		return result.Results[0].Value
	}
	a := []int{30, 10, 20}
	sorted := run("classic/merge-sort", programs.ValueOf(a))
	fmt.Println(a, sorted.Ints(), run("classic/max-tree", sorted).Int())

	type arc struct{ From, To int }
	arcs := programs.ValueOf([]arc{{0, 1}, {1, 2}})
	fmt.Println(arcs.Type(), arcs)
	// Output:
	// [30 10 20] [10 20 30] 30
	// []{From int, To int} [{"From":0,"To":1},{"From":1,"To":2}]
}
