package experiments_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/programs"
)

func ExampleExperiment_Run() {
	dir, err := os.MkdirTemp("", "sweep")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	p, err := programs.Load("prim/hillis-steele")
	if err != nil {
		log.Fatal(err)
	}
	e := experiments.Experiment{Sweeps: []experiments.Sweep{{
		Programs: []*programs.Program{p},
		Input:    programs.Input{Args: map[string]string{"a": "iota:{n}"}},
		Seeds:    []uint64{1},
		Sizes:    []int{64, 256, 1024},
	}}}
	summary, err := e.Run(context.Background(), dir, experiments.Schedule{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Runs, summary.Status)
	// Output: 3 ok
}
