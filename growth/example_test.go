package growth_test

import (
	"fmt"
	"log"
	"math"

	"github.com/pramlab/pramlab/growth"
)

func ExampleJudge() {
	var samples []growth.Sample
	for n := 64.0; n <= 4096; n *= 2 {
		samples = append(samples, growth.Sample{X: n, Y: 5*n*math.Log2(n) - 4*n + 90000})
	}
	fmt.Println("work ≈", growth.Fit("n", samples))
	for _, bound := range []string{"n", "n*log(n)", "n*polylog(n)"} {
		j, err := growth.Judge("n", samples, bound)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(j.Verdict, bound)
	}
	// Output:
	// work ≈ 5·n·log n − 4n + 90000
	// exceeds n
	// within n*log(n)
	// within n*polylog(n)
}
