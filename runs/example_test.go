package runs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func ExampleRun() {
	p, err := programs.Load("prim/hillis-steele")
	if err != nil {
		log.Fatal(err)
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"a": "iota:8"}})
	if err != nil {
		log.Fatal(err)
	}
	record, err := runs.Run(context.Background(), job, runs.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Status, record.Outcome.Cost.Work, record.Outcome.Cost.Span)
	// Output: ok 116 29
}
