package verify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/verify"
)

func Example() {
	p, err := programs.Compile("spread.pram", []byte(`package spread

func Main(a []int) (out []int) {
	out = make([]int, len(a))
	for i := range pardo(0, len(a)) {
		out[3*i%len(a)] = a[i]
	}
	return out
}`))
	if err != nil {
		log.Fatal(err)
	}
	report, err := verify.Verify(context.Background(), p, verify.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict, "with a", report.Counterexample.Record.Conflicts[0].Kind, "conflict")
	fmt.Println(report.Counterexample.Command())
	// Output:
	// failed with a write-write conflict
	// pramlab run spread.pram --arg a=0,0,0 --model CREW --seed 1
}
